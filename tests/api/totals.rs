//! Columns that keep their sum.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Column, Error, Level, ReadAs};

use crate::inputs;
use crate::reference::grid as reference;
use crate::reference::number::{nearest_double, ten_to, whole};

/// The results, or the status and index of the failure. In place, and every CPU level, must agree.
fn keep_sum(values: &[f64], digits: i32, reading: ReadAs) -> Result<Vec<f64>, (i32, usize)> {
    let (len, mut failed) = (values.len(), usize::MAX);
    let (mut out, mut in_place) = (values.to_vec(), values.to_vec());
    let mut call =
        |x, out| unsafe { roundel_keep_sum(x, len, digits, reading as i32, out, &mut failed) };
    let both = in_place.as_mut_ptr();
    let status = call(values.as_ptr(), out.as_mut_ptr());
    assert_eq!(call(both, both), status);
    assert_eq!(bits(&in_place), bits(&out));
    if status != ROUNDEL_OK {
        assert_eq!(bits(&out), bits(values), "an error must write nothing");
        return Err((status, failed));
    }
    assert_eq!(failed, len);
    for level in Level::available() {
        let mut at_level = values.to_vec();
        Column::new(values, &mut at_level).at(level).keep_sum_as(digits, reading).unwrap();
        assert_eq!(bits(&at_level), bits(&out), "{values:?} {digits} {reading:?} {}", level.name());
    }
    Ok(out)
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|x| x.to_bits()).collect()
}

#[test]
fn known_totals() {
    let written = |values: &[f64], digits| keep_sum(values, digits, ReadAs::Written).unwrap();
    assert_eq!(written(&[100.0 / 3.0; 3], 2), [33.34, 33.33, 33.33]);
    assert_eq!(written(&[-100.0 / 3.0; 3], 2), [-33.33, -33.33, -33.34]);
    assert_eq!(written(&[0.25, 7.0, 0.25], 0), [1.0, 7.0, 0.0]);
    assert_eq!(written(&[0.25, -7.0, 0.25], 0), [0.0, -7.0, 0.0]);
    assert_eq!(written(&[140.0, 140.0, 149.0], -2), [100.0, 100.0, 200.0]);
    // A speck decides the tie, across 600 orders of magnitude.
    assert_eq!(written(&[1e300, 0.5, -1e-300], 0), [1e300, 0.0, 0.0]);
    assert_eq!(written(&[0.1, 2.5], i32::MAX), [0.1, 2.5]);
    assert_eq!(written(&[0.1, 2.5], i32::MIN), [0.0, 0.0]);
    assert_eq!(written(&[], 2), []);
}

#[test]
fn infinity_and_overflow_write_nothing() {
    assert_eq!(
        keep_sum(&[0.5, f64::NAN, f64::INFINITY], 0, ReadAs::Written),
        Err((Error::NotFinite as i32, 2))
    );
    assert_eq!(keep_sum(&[0.5, f64::MAX], -308, ReadAs::Written), Err((Error::Overflow as i32, 1)));
    assert_eq!(keep_sum(&[0.5, f64::MAX], 0, ReadAs::Written), Ok(vec![1.0, f64::MAX]));
}

#[test]
fn a_result_that_no_double_is_written_as_is_an_error() {
    // Just under 2^119, this goes up to 6.646139978924579e35, whose double is written as …58e35.
    let values = [0.0, 6.6461399789245786e35];
    assert_eq!(keep_sum(&values, -20, ReadAs::Written), Err((Error::TooManyDigits as i32, 1)));
    assert_eq!(keep_sum(&values, -21, ReadAs::Written), Ok(vec![0.0, 6.64613997892458e35]));
}

#[test]
fn totals_equal_the_reference() {
    let mut rng = Rng::with_seed(19);
    for round in 0..300 {
        let digits = [2, 2, 0, -1, 7, 20][rng.usize(..6)];
        let kinds = rng.u8(1..=7);
        let value = |_| {
            let x = match rng.u8(..kinds) {
                0 => inputs::decimal(rng.u32(..3000), -digits - 1),
                1 => inputs::decimal(rng.u32(..30) * 5, -digits - 1),
                2 => f64::from(rng.u8(..20)) / 3.0,
                3 => inputs::nudge(inputs::decimal(rng.u32(..30), -digits - 1), rng.i64(-2..=2)),
                // Remainders that agree in their first 18 digits.
                4 => inputs::decimal(rng.u8(..), -digits - rng.i32(19..24)),
                5 => inputs::MARKED_NAN,
                _ if round % 4 == 0 => inputs::any_double(&mut rng),
                _ => 0.0,
            };
            if round % 3 == 0 { x } else { inputs::signed(&mut rng, x) }
        };
        let values: Vec<_> = (0..round % 50).map(value).collect();
        check(&values, digits);
    }
}

#[test]
fn noise_decides_no_total() {
    // Both are 0.45, so the earlier goes up.
    let shares = [10.45 - 10.0, 0.45];
    assert_eq!(keep_sum(&shares, 1, ReadAs::Sheet), Ok(vec![0.4, 0.5]));
    assert_eq!(keep_sum(&shares, 1, ReadAs::Noisy), Ok(vec![0.5, 0.4]));

    let mut rng = Rng::with_seed(21);
    for digits in [2, 2, 0, -3, 9, 25].repeat(8) {
        let mut values =
            inputs::near_grid(&mut rng, &whole(0), &ten_to(-digits), [0, 2, 8].into_iter());
        rng.shuffle(&mut values);
        values.truncate(rng.usize(1..30));
        check(&values, digits);
    }
}

#[test]
fn remainders_are_ranked_beyond_18_digits() {
    // These two differ by 2^-71 of a step, and one of them must go up.
    let close = [2f64.powi(-19), 2f64.powi(-19).next_up()];
    let filler = vec![2f64.powi(-20); 1 << 19];
    let results = keep_sum(&[&close[..], &filler].concat(), 0, ReadAs::Exact).unwrap();
    assert_eq!(results[..3], [0.0, 1.0, 0.0]);
}

/// A value of some `kind`, with `len` digits down to the grid's.
fn amount(rng: &mut Rng, kind: u8, len: u32, digits: i32) -> f64 {
    let index = u128::from(inputs::whole(rng, len));
    let past = |part: u64, places: u32| {
        inputs::decimal(index * 10u128.pow(places) + u128::from(part), -digits - places as i32)
    };
    match kind {
        0 => past(rng.u64(..10), 1),
        1 => past(rng.u64(..100_000), 5),
        2 => past(rng.u64(..10u64.pow(17)), 17),
        // Equal remainders, short and long, on different floors.
        3 => past(5, 1),
        4 => past(3_333_333, 7),
        5 => inputs::nudge(past(rng.u64(..4) * 25, 2), rng.i64(-3..=3)),
        6 => inputs::nudge(past(rng.u64(..2) * 5, 1), rng.i64(-60..=60)),
        // A millionth of a step from a point or a midpoint.
        7 => past([0, 5_000_000, 10_000_000][rng.usize(..3)] + rng.u64(9..=11), 7),
        8 => past([5_000_000, 10_000_000][rng.usize(..2)] - rng.u64(9..=11), 7),
        // Either side of where the ranks change buckets.
        9 => inputs::nudge(past(rng.u64(511..=513) * 9_765_625, 10), rng.i64(-2..=2)),
        10 => inputs::decimal(100, -digits) / 3.0,
        11 => inputs::decimal(rng.u8(..), [-320, -digits - 30, 13 - digits, 25][rng.usize(..4)]),
        _ => [inputs::MARKED_NAN, 0.0][rng.usize(..2)],
    }
}

#[test]
fn long_columns_and_tied_totals_equal_the_reference() {
    let mut rng = Rng::with_seed(31);
    for round in inputs::sample(0..156) {
        let digits = [2, 2, 2, 0, -3, 9, 17, 21, 22, -22][rng.usize(..10)];
        let kinds = [round % 13, rng.u8(..13), rng.u8(..13)];
        let (mixed, signs) = (rng.usize(1..=3), rng.u8(..3));
        let lens = 0..=[0, 3, 7, 9, 12, 15][rng.usize(..6)];
        let value = |_| {
            let (kind, len) = (kinds[rng.usize(..mixed)], rng.u32(lens.clone()));
            let x = amount(&mut rng, kind, len, digits);
            [x, -x, inputs::signed(&mut rng, x)][usize::from(signs)]
        };
        let mut values: Vec<_> = (0..if round % 31 == 0 { 1100 } else { 70 }).map(value).collect();
        if rng.bool() {
            // All but half a step cancels, or nearly.
            values.truncate(values.len() / 2);
            values.extend(values.clone().iter().map(|x| -x));
            let half =
                inputs::nudge(inputs::decimal(5, -digits - 1), [0, 0, 1, -1][rng.usize(..4)]);
            values.push(inputs::signed(&mut rng, half));
            rng.shuffle(&mut values);
        }
        check(&values, digits);
    }
}

#[test]
fn equal_shares_go_up_from_the_first() {
    // More than are summed at a time. 0.005 makes the total a tie.
    let len = 20_001;
    for (share, raised) in [(0.005, 10_001), (0.01 / 3.0, 6667), (0.00999, 19_981)] {
        for reading in [ReadAs::Written, ReadAs::Sheet, ReadAs::Noisy] {
            let expected = |up, down, count| [vec![up; count], vec![down; len - count]].concat();
            let results = |share| keep_sum(&vec![share; len], 2, reading).unwrap();
            assert!(results(share) == expected(0.01, 0.0, raised), "{share} {reading:?}");
            assert!(results(-share) == expected(0.0, -0.01, len - raised), "{share} {reading:?}");
        }
    }
}

fn check(values: &[f64], digits: i32) {
    for &reading in ReadAs::ALL {
        let points = reference::keep_sum(values, digits, reading);
        let doubles = points
            .iter()
            .zip(values)
            .map(|(point, &x)| point.as_ref().map_or(x, |point| nearest_double(point).copysign(x)));
        let got = keep_sum(values, digits, reading).unwrap();
        assert_eq!(
            bits(&got),
            bits(&doubles.collect::<Vec<_>>()),
            "{values:?} {digits} {reading:?}: {got:?}"
        );
    }
}
