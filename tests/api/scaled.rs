//! Integers with a scale, against decimal text and the reference.

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use roundel::ffi::*;
use roundel::{Column, Error, Failure, Level, Mode, Property, Result, Rule};

use crate::c::{first_failure, parsed};
use crate::inputs;
use crate::reference::number::{ten_to, whole};

fn by_text(rule: &Rule, x: i128, scale: i32, out_scale: i32) -> Result<i128> {
    let text = rule.apply_text(&format!("{x}e-{scale}"))?.to_string();
    let decimals = text.split_once('.').map_or(0, |(_, rest)| rest.len() as i32);
    let count =
        whole(text.replace('.', "").parse::<BigInt>().unwrap()) * ten_to(out_scale - decimals);
    if !count.is_integer() {
        return Err(Error::NotWholeCount);
    }
    count.to_integer().try_into().or(Err(Error::Overflow))
}

/// Near the ends of each type, and near points and ties of every length.
fn counts(rng: &mut Rng) -> Vec<i128> {
    let mut counts = Vec::new();
    for end in [
        0,
        1 << 62,
        -1 << 62,
        i64::MAX.into(),
        i64::MIN.into(),
        u64::MAX.into(),
        i128::MAX,
        i128::MIN,
    ] {
        counts.extend(
            [0, 1, 2, 49, 50, 99, 4999, 10_000]
                .iter()
                .flat_map(|&off| [end.saturating_sub(off), end.saturating_add(off)]),
        );
    }
    for _ in 0..200 / inputs::one_in() {
        let unit = 10i128.pow(rng.u32(..8)) * [1, 5, 25][rng.usize(..3)];
        counts.push((rng.i128(..) >> rng.u32(1..127)) / unit * unit + rng.i128(-1..=1));
    }
    counts
}

#[test]
fn each_count_gets_the_point_of_its_text() {
    let mut rng = Rng::with_seed(80);
    let grids = "2 digits|0 digits|-3 digits|-18 digits|-38 digits|-50 digits|9 digits|45 digits|step 0.05|step 7|\
        step 0.3|step 922337203685477e4|step 1, origin 0.99|2 digits, move -3|3 figures|points -5 0.25 1e30|\
        2 digits, noisy|step 0.05, sheet";
    for (grid, &mode) in
        grids.split('|').flat_map(|grid| Mode::ALL.iter().map(move |mode| (grid, mode)))
    {
        let rule = parsed(&format!("{grid}, {mode:?}"));
        for (scale, out_scale) in
            [(0, 0), (2, 2), (4, 2), (4, 4), (3, 6), (18, 2), (38, 38), (0, 38)]
        {
            let (what, long) =
                (format!("{grid}, {mode:?}, {scale} to {out_scale}"), counts(&mut rng));
            let want = Vec::from_iter(long.iter().map(|&x| by_text(&rule, x, scale, out_scale)));
            let (mut column, mut index) = (Vec::from_iter(long.iter().map(|&x| x.into())), 0);
            let (at, len) = (column.as_mut_ptr(), column.len());
            let status = unsafe {
                roundel_apply_scaled128(at, len, scale, &rule, out_scale, at, &mut index)
            };
            let first = first_failure(&want).map(|first| (first.error as i32, first.index));
            assert_eq!((status, index), first.unwrap_or((ROUNDEL_OK, len)), "{what}");

            let (mut short, mut short_want) = (Vec::new(), Vec::new());
            for ((&x, got), want) in long.iter().zip(column).zip(want) {
                assert_eq!(i128::from(got), want.unwrap_or(0), "{what}: {x}");
                if let Ok(x) = i64::try_from(x) {
                    short.push(x);
                    short_want.push(want.and_then(|y| i64::try_from(y).or(Err(Error::Overflow))));
                }
            }
            let mut out = vec![7; short.len()];
            let failure = Column::new(&short, &mut out).apply_scaled(scale, &rule, out_scale).err();
            assert_eq!(out, Vec::from_iter(short_want.iter().map(|y| y.unwrap_or(0))), "{what}");
            assert_eq!(failure, first_failure(&short_want), "{what}");

            // A column leaves its vectors at the first long count, so the short ones go first.
            let mut pairs = Vec::from_iter(short.into_iter().zip(out));
            pairs.sort_by_key(|(x, _)| x.unsigned_abs());
            let (short, want): (Vec<i64>, Vec<i64>) = pairs.into_iter().unzip();
            for level in Level::available() {
                let mut column = short.clone();
                let _ =
                    Column::in_place(&mut column).at(level).apply_scaled(scale, &rule, out_scale);
                assert_eq!(column, want, "{what} at {level:?}");
            }
        }
    }
}

#[test]
fn known_answers() {
    for (x, scale, text, out_scale, want) in [
        (1997, 2, "step 0.05", 2, 1995),
        (92_078_250, 6, "2 digits", 2, 9208),
        (9_007_199_254_740_993, 0, "step 5", 0, 9_007_199_254_740_995),
        (12_600, 2, "step 10, at 5 9, ceil", 0, 129),
    ] {
        let (mut y, failed) = (0, std::ptr::null_mut());
        let status =
            unsafe { roundel_apply_scaled(&x, 1, scale, &parsed(text), out_scale, &mut y, failed) };
        assert_eq!((status, y), (ROUNDEL_OK, want), "{text}");
    }
    let (mut parts, rule) = ([1; 3], parsed("18 digits"));
    let (at, failed) = (parts.as_mut_ptr(), std::ptr::null_mut());
    assert_eq!(
        unsafe { roundel_allocate_scaled(10i64.pow(18), 18, at, 3, &rule, at, failed) },
        ROUNDEL_OK
    );
    assert_eq!(parts, [333_333_333_333_333_334, 333_333_333_333_333_333, 333_333_333_333_333_333]);
}

#[test]
fn a_bad_argument_writes_nothing() {
    for (text, scale, out_scale, error) in [
        ("2 digits", -1, 2, Error::BadScale),
        ("2 digits", 2, 39, Error::BadScale),
        ("2 digits, exact", 2, 2, Error::NoBinaryValue),
        ("step 1/3", 2, 2, Error::NotTextRule),
        ("day", 0, 0, Error::NotTextRule),
    ] {
        let mut column = [1234_i64];
        let failure = Column::in_place(&mut column).apply_scaled(scale, &parsed(text), out_scale);
        assert_eq!((failure, column), (Err(Failure { index: 1, error }), [1234]), "{text}");
    }
    for (text, total, weights, index, error) in [
        ("3 digits", 100, [1, 1], 2, Error::NotWholeCount),
        ("2 figures", 100, [1, 1], 2, Error::NotAllocationRule),
        ("step 1, origin 0.5", 100, [1, 1], 2, Error::NotAllocationRule),
        ("2 digits, move 1", 100, [1, 1], 2, Error::NotAllocationRule),
        ("2 digits", 100, [1, -1], 2, Error::ZeroWeights),
        ("2 digits", i64::MAX, [-1, 2], 1, Error::Overflow),
    ] {
        let mut column = weights;
        let failure = Column::in_place(&mut column).allocate_scaled(total, 2, &parsed(text));
        assert_eq!((failure, column), (Err(Failure { index, error }), weights), "{text}");
    }
}

#[test]
fn parts_follow_the_largest_remainders() {
    let mut rng = Rng::with_seed(81);
    for _ in 0..4000 / inputs::one_in() {
        let (text, step) =
            [("2 digits", 1), ("step 0.05, floor", 5), ("-1 digits", 1000)][rng.usize(..3)];
        let (rule, total) = (parsed(text), rng.i128(..) >> rng.u32(12..127));
        let shift = [8, 64, 100, 125][rng.usize(..4)];
        let mut weights = Vec::from_iter(
            (0..rng.usize(1..12)).map(|_| (rng.i128(0..) >> shift) - (1 << (124 - shift.min(124)))),
        );
        weights.push(weights[0]);
        let (sum, steps) =
            (weights.iter().sum::<i128>(), by_text(&rule, total, 2, 2).unwrap() / step);
        if sum == 0 {
            continue;
        }
        let shares = Vec::from_iter(
            weights.iter().map(|&own| whole(steps.abs()) * Q::new(own.into(), sum.into())),
        );
        let mut want = Vec::from_iter(
            shares.iter().map(|share| i128::try_from(share.floor().to_integer()).unwrap()),
        );
        let mut order = Vec::from_iter(0..weights.len());
        order.sort_by_key(|&place| shares[place].floor() - &shares[place]);
        let left_over = (steps.abs() - want.iter().sum::<i128>()) as usize;
        order[..left_over].iter().for_each(|&place| want[place] += 1);

        let mut parts = weights.clone();
        Column::in_place(&mut parts).allocate_scaled(total, 2, &rule).unwrap();
        let want = want.iter().map(|part| part * step * steps.signum());
        assert_eq!(parts, Vec::from_iter(want), "{total} by {weights:?}, {text}");
    }
}

#[test]
fn a_rule_tells_its_decimals() {
    for (text, decimals) in [
        ("2 digits", 2),
        ("-2 digits", 0),
        ("3 figures", 0),
        ("step 5.00", 0),
        ("step 1, origin 0.99", 2),
        ("step 10, at 4.5", 1),
        ("points 1 2.25", 2),
        ("step 1/3", -1),
        ("0 digits, exact", -1),
        ("day", -1),
    ] {
        assert_eq!(parsed(text).property(Property::Decimals), decimals, "{text}");
    }
}
