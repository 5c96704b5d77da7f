//! Splitting a total: known answers, the reference, and the laws.

use std::ptr::null;

use fastrand::Rng;
use num_rational::BigRational as Q;
use num_traits::Signed;
use roundel::ffi::*;
use roundel::{Column, Direction, Error, Failure, Mode, ReadAs, Rule};

use crate::bad_input::assert_column_fails;
use crate::inputs::sample;
use crate::reference::grid::{self as reference, Grid};
use crate::reference::number::{nearest_double, read};
use crate::{inputs, zones};

const NAN: f64 = f64::NAN;

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|x| x.to_bits()).collect()
}

fn rule_of(grid: Grid, mode: Mode, reading: ReadAs) -> Rule {
    match grid {
        Grid::Digits(digits) => Rule::digits(digits, mode, reading),
        Grid::Multiple(step) => Rule::multiple(step, 0.0, mode, reading).unwrap(),
        _ => unreachable!(),
    }
}

fn digits(digits: i32) -> Rule {
    rule_of(Grid::Digits(digits), Mode::HalfAway, ReadAs::Written)
}

/// The Rust call. The C call and a column in place must agree, and write nothing after an error.
fn allocate(total: f64, weights: &[f64], rule: &Rule) -> Result<Vec<f64>, Failure> {
    let (len, mut out, mut index) = (weights.len(), vec![7.0; weights.len()], usize::MAX);
    let status = unsafe {
        roundel_allocate(total, weights.as_ptr(), len, rule, out.as_mut_ptr(), &mut index)
    };
    let result = rule.allocate(total, weights);
    let want = match &result {
        Ok(parts) => (ROUNDEL_OK, len, bits(parts)),
        Err(failure) => (failure.error as i32, failure.index, bits(&vec![7.0; len])),
    };
    assert_eq!((status, index, bits(&out)), want);
    let mut in_place = weights.to_vec();
    let outcome = Column::in_place(&mut in_place).allocate(total, rule);
    assert_eq!(outcome.err(), result.as_ref().err().copied());
    assert_eq!(bits(&in_place), bits(result.as_deref().unwrap_or(weights)));
    result
}

#[test]
fn known_answers() {
    let coins = rule_of(Grid::Multiple(0.05), Mode::HalfAway, ReadAs::Written);
    let thirds = rule_of(Grid::Multiple(1.0 / 3.0), Mode::HalfAway, ReadAs::Written);
    let cases: [(f64, &[f64], Rule, &[f64]); 15] = [
        (1.67, &[1.0, 8.99], digits(2), &[0.17, 1.5]),
        (99.99, &[75.0, 25.0], digits(2), &[74.99, 25.0]),
        (-5.0, &[3.0, 7.0], digits(0), &[-2.0, -3.0]),
        (1.15, &[1.0; 3], coins, &[0.4, 0.4, 0.35]),
        (10.0, &[50.0, -20.0, 0.0, 30.0], digits(2), &[8.33, -3.33, 0.0, 5.0]),
        (10.0, &[-1.0, -2.0], digits(0), &[3.0, 7.0]),
        (-1.0, &[0.0, inputs::MARKED_NAN, 1.0], digits(0), &[0.0, inputs::MARKED_NAN, -1.0]),
        (NAN, &[1.0, 0.0], digits(2), &[NAN, NAN]),
        (-0.004, &[1.0, -1.0, NAN], digits(2), &[0.0, 0.0, NAN]),
        (0.0, &[], digits(2), &[]),
        (1.0, &[1.0, 3.0], digits(i32::MAX), &[0.25, 0.75]),
        // Parts of 16 digits that doubles are written as, and a step that is no decimal.
        (1e9, &[1.0; 3], digits(7), &[333333333.3333334, 333333333.3333333, 333333333.3333333]),
        (1.0, &[1.0, 2.0], thirds, &[1.0 / 3.0, 2.0 / 3.0]),
        (1.0, &[1.0, 2.0], digits(i32::MIN), &[0.0, 0.0]),
        // A speck decides between two equal weights' neighbours.
        (1.0, &[1e300, 1e-300, 1e300], digits(0), &[1.0, 0.0, 0.0]),
    ];
    for (total, weights, rule, want) in cases {
        assert_eq!(
            bits(&allocate(total, weights, &rule).unwrap()),
            bits(want),
            "{total} by {weights:?}"
        );
    }
}

#[test]
fn each_error_has_its_status_and_its_element() {
    let (mode, reading) = (Mode::HalfAway, ReadAs::Written);
    let fails = |total, weights: &[f64], rule: Rule, error, index| {
        assert_eq!(allocate(total, weights, &rule), Err(Failure { index, error }));
    };
    for weights in [&[][..], &[NAN], &[0.0], &[0.1, 0.2, -0.3], &[1e300, 1e-300, -1e300, -1e-300]] {
        fails(1.0, weights, digits(2), Error::ZeroWeights, weights.len());
    }
    fails(f64::INFINITY, &[1.0], digits(2), Error::NotFinite, 1);
    fails(0.0, &[1.0, f64::NEG_INFINITY], digits(2), Error::NotFinite, 1);
    fails(1e308, &[0.0, 2.0, -1.0], digits(2), Error::Overflow, 1);
    fails(1e9, &[1.0; 3], digits(8), Error::TooManyDigits, 0);
    fails(1000.0, &[0.0, 1.0, 1.0, 1.0], digits(14), Error::TooManyDigits, 1);
    fails(1.0, &[1.0, 2.0], digits(i32::MAX), Error::TooManyDigits, 0);
    // Each part is under 2^53 steps, and yet 8.000000000000001 shares a double with its neighbour.
    fails(24.000000000000004, &[1.0; 3], digits(15), Error::TooManyDigits, 1);
    for rule in [
        Rule::significant(3, mode, reading).unwrap(),
        Rule::multiple(1.0, 0.99, mode, reading).unwrap(),
        Rule::points(&[1.0], mode, reading).unwrap(),
        zones::rule("D", Direction::Floor),
    ] {
        fails(NAN, &[1.0], rule, Error::NotAllocationRule, 1);
    }
    assert_column_fails(Error::NullPointer, |x, len, out, at| unsafe {
        roundel_allocate(1.0, x, len, null(), out, at)
    });
}

/// Against the reference, whose parts must add up and each be within a step of its share. A refund
/// mirrors its charge.
fn check(total: f64, weights: &[f64], grid: Grid, mode: Mode, reading: ReadAs) {
    let what = (total, weights, grid, mode, reading);
    let rule = rule_of(grid, mode, reading);
    let got = allocate(total, weights, &rule);
    let want = reference::allocate(total, weights, grid, mode, reading).and_then(|split| {
        let rows = || split.rows.iter().flatten();
        assert_eq!(rows().map(|(_, part)| part).sum::<Q>(), split.total);
        assert!(rows().all(|(share, part)| (share - part).abs() < split.step));
        let is_decimal = match grid {
            Grid::Multiple(step) => {
                reading != ReadAs::Exact && !reference::read_step(step, reading).1
            }
            _ => true,
        };
        let double = |row: &Option<(Q, Q)>| {
            let Some((_, part)) = row else { return Ok(NAN.to_bits()) };
            match nearest_double(part) + 0.0 {
                x if x.is_infinite() => Err(Error::Overflow),
                x if is_decimal && read(x, ReadAs::Written) != *part => Err(Error::TooManyDigits),
                x => Ok(x.to_bits()),
            }
        };
        split.rows.iter().map(double).collect()
    });
    assert_eq!(got.as_deref().map(bits).map_err(|failure| failure.error), want, "{what:?}");
    if let (Ok(parts), Mode::HalfAway) = (got, mode) {
        let mirrored = parts.iter().map(|&x| if x.is_nan() { x } else { 0.0 - x });
        let refund = allocate(-total, weights, &rule).unwrap();
        assert_eq!(bits(&refund), bits(&Vec::from_iter(mirrored)), "{what:?}");
    }
}

/// Of one of several kinds. Few distinct weights make equal remainders.
fn weights(rng: &mut Rng, len: usize) -> Vec<f64> {
    let (kind, credits, len_of_each) = (rng.u8(..7), rng.u8(..4) == 0, rng.u32(1..=15));
    let mut weight = || {
        let size = match kind {
            0 => f64::from(rng.u8(..4)),
            1 => f64::from(rng.u32(..10_000)) / 100.0,
            2 => f64::from(rng.u32(..1000)) / 100.0 * (f64::from(rng.u8(..)) / 10.0),
            3 => f64::from(rng.u8(1..5)) / 3.0,
            4 => inputs::decimal(inputs::whole(rng, len_of_each), -rng.i32(0..2)),
            5 => 7e13 - f64::from(rng.u8(..3)),
            _ => inputs::any_double(rng).abs(),
        };
        match rng.u8(..12) {
            0 => NAN,
            1..=3 if credits => -size,
            _ => size,
        }
    };
    Vec::from_iter((0..len).map(|_| weight()))
}

#[test]
fn any_weights_on_any_grid() {
    let mut rng = Rng::with_seed(70);
    for _ in sample(0..3000) {
        let grid = match rng.u8(..8) {
            0 => Grid::Digits(rng.i32(-20..25)),
            1 | 2 => Grid::Multiple(
                [0.05, -12.0, 1.0 / 3.0, 0.1 + 0.2, 3.141592653589793][rng.usize(..5)],
            ),
            _ => Grid::Digits(rng.i32(0..=3)),
        };
        let len = [1, 2, 3, 6, 12, 15, 17][rng.usize(..7)];
        let total = inputs::decimal(inputs::whole(&mut rng, len), -rng.i32(0..4));
        let mode = if rng.bool() { Mode::HalfAway } else { Mode::ALL[rng.usize(..10)] };
        let (len, reading) = (rng.usize(..14), ReadAs::ALL[rng.usize(..4)]);
        check(inputs::signed(&mut rng, total), &weights(&mut rng, len), grid, mode, reading);
    }
}

/// Shares that are whole, or a hair from it or from each other, where doubles alone cannot tell.
#[test]
fn computed_weights_whose_rough_shares_mislead() {
    let mut rng = Rng::with_seed(72);
    for _ in sample(0..1500) {
        let (len, unit) = (rng.usize(2..9), 1.0 / f64::from(rng.u16(3..999)));
        let counts = Vec::from_iter((0..len).map(|_| rng.i32(-3..9)));
        let weights = Vec::from_iter(counts.iter().map(|&count| {
            let weight = f64::from(count) * unit;
            weight * (1.0 + f64::from(rng.i32(-2..=2) * [1, 20][rng.usize(..2)]) * f64::EPSILON)
        }));
        let times = f64::from(rng.u32(1..10)) * 10f64.powi(rng.i32(0..12));
        let total = f64::from(counts.iter().sum::<i32>()) * times + f64::from(rng.u8(..3));
        check(total, &weights, Grid::Digits(0), Mode::HalfAway, ReadAs::ALL[rng.usize(..4)]);
    }
}

/// With a sum this large, rough ranks cannot tell apart remainders that are a few units apart.
#[test]
fn many_remainders_that_are_nearly_equal() {
    let mut rng = Rng::with_seed(71);
    for (len, size) in [(3, 6e13), (9, 6e13), (700, 6e13), (3000, 2e12), (700, 1e15)] {
        let weights = Vec::from_iter((0..len).map(|_| size - f64::from(rng.u8(..5))));
        for total in [1, 2, len / 2, len - 1, 3 * len + 1] {
            check(total.into(), &weights, Grid::Digits(0), Mode::HalfAway, ReadAs::Written);
        }
    }
}
