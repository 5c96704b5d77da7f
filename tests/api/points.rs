//! Listed points against the reference.

use fastrand::Rng;
use roundel::{Error, Mode, ReadAs};

use crate::inputs::{self, MARKED_NAN, SPECIALS, near_point};
use crate::numbers::{call, check, check_answer, check_calls, check_laws, check_reading};
use crate::reference::grid::{Grid, read_points};
use crate::reference::number::{ten_to, whole};

const RESISTORS: [f64; 12] = [1.0, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];

/// Near the points and midpoints of up to six gaps, at both ends and beyond them.
fn near_points(rng: &mut Rng, points: &[f64], reading: ReadAs) -> Vec<f64> {
    let points = read_points(points, reading);
    let (mut inputs, last) = (vec![0.0, -0.0], points.len() - 1);
    for gap in rng.choose_multiple(points.windows(2), 6) {
        inputs.extend(near_point(rng, &gap[0], &(&gap[1] - &gap[0])));
    }
    for (end, inner) in [(0, last.min(1)), (last, last.saturating_sub(1))] {
        let outward = if last == 0 { whole(1) } else { &points[end] - &points[inner] };
        inputs.extend(near_point(rng, &points[end], &outward));
        for beyond in [&outward * ten_to(-6), outward] {
            inputs.extend(inputs::near_value(rng, &(&points[end] + beyond)));
        }
    }
    inputs
}

fn check_list(rng: &mut Rng, points: &[f64]) {
    for &reading in ReadAs::ALL {
        check_reading(Grid::Points(points), reading, &near_points(rng, points, reading));
    }
}

#[test]
fn everyday_lists() {
    let mut rng = Rng::with_seed(50);
    check_list(&mut rng, &RESISTORS);
    check_list(&mut rng, &RESISTORS.map(|ohms| ohms * -1e-9));
    check_list(&mut rng, &[24.0, 6.0, f64::NAN, 1.0, 12.0, 6.0, MARKED_NAN, 100.0, 24.0]);
    check_list(&mut rng, &[0.1, 0.7]);
}

#[test]
fn points_just_past_the_limit_of_sheet_readings() {
    let points = [1.0, 1e15 + 0.125, 2e15];
    for &reading in ReadAs::ALL {
        check_reading(Grid::Points(&points), reading, &[1e15 - 0.125, 1e15 - 0.25, 1e15]);
    }
}

#[test]
fn one_point() {
    let mut rng = Rng::with_seed(51);
    for points in [&[2.5][..], &[-0.1, f64::NAN, -0.1], &[0.0], &[-0.0, 0.0], &[0.1 + 0.2]] {
        check_list(&mut rng, points);
    }
}

#[test]
fn lists_that_straddle_zero() {
    let mut rng = Rng::with_seed(52);
    for points in [&[-1.0, 1.0][..], &[-0.3, 0.1], &[-2.0, -0.0, 0.0, 5.0], &[-1.0, 1.0000001]] {
        check_list(&mut rng, points);
    }
    // Zero is within the noise of an end, or a whole gap beyond it.
    for points in [[1e-7, 1.0], [-1e-7, 1.0], [-1.0, -1e-7], [1.0, 2.0], [-3.0, -1.0]] {
        check_list(&mut rng, &points);
        check(Grid::Points(&points), &[1e-9, -1e-9, 1e-30, -1e-30]);
    }
}

#[test]
fn points_that_only_some_readings_tell_apart() {
    let mut rng = Rng::with_seed(53);
    for x in [0.3, -9.999999999999995, 1e15, 123_456.789] {
        let points = [-50, -7, -1, 0, 1, 2, 40].map(|ulps| inputs::nudge(x, ulps));
        let inputs: Vec<_> = (-55..=55).map(|ulps| inputs::nudge(x, ulps)).collect();
        check(Grid::Points(&points), &inputs);
        check_list(&mut rng, &[0.1 + 0.2, x, 0.1 + 0.7]);
    }
}

#[test]
fn random_lists() {
    let mut rng = Rng::with_seed(54);
    for len in [3, 4, 7, 8, 9, 16, 17, 33, 100] {
        let (longest, exponent) = (rng.u32(1..=17), rng.i32(-25..10));
        let point = |_| {
            let len = rng.u32(..=longest);
            let x = inputs::decimal(inputs::whole(&mut rng, len), exponent);
            inputs::signed(&mut rng, x)
        };
        let points: Vec<_> = (0..len).map(point).collect();
        check_list(&mut rng, &points);
    }
}

#[test]
fn extreme_lists() {
    let mut inputs: Vec<_> = inputs::extremes().into_iter().step_by(3).collect();
    inputs.extend(SPECIALS.into_iter().chain([1.35e308, -1.35e308]));
    for points in [&[-f64::MAX, f64::MAX][..], &[1e308, 1.7e308], &[5e-324, 1.5e-323, 1e300]] {
        check(Grid::Points(points), &inputs);
    }
}

#[test]
fn ties_and_ends() {
    let (packs, beyond) = (Grid::Points(&[12.0, 6.0, 6.0, 24.0]), Err(Error::BeyondPoints));
    for (x, mode, want) in [
        (9.0, Mode::HalfEven, Ok(6.0)),
        (18.0, Mode::HalfEven, Ok(24.0)),
        (18.0, Mode::HalfOdd, Ok(12.0)),
        (1e9, Mode::HalfCeil, Ok(24.0)),
        (25.0, Mode::Floor, Ok(24.0)),
        (25.0, Mode::Ceil, beyond),
        (25.0, Mode::Away, beyond),
        (5.0, Mode::Away, Ok(6.0)),
        (5.0, Mode::TowardZero, beyond),
        (-5.0, Mode::TowardZero, Ok(6.0)),
        (-5.0, Mode::Away, beyond),
    ] {
        check_answer(x, packs, mode, ReadAs::Written, want);
    }
    check_answer(24.0000119, packs, Mode::Ceil, ReadAs::Noisy, Ok(24.0));
    check_answer(24.000012, packs, Mode::Ceil, ReadAs::Noisy, beyond);
    check_answer(24.000000001, Grid::Points(&[24.0]), Mode::Ceil, ReadAs::Noisy, beyond);
}

#[test]
fn a_long_even_list_equals_multiples() {
    let mut rng = Rng::with_seed(55);
    let mut points: Vec<_> = (-10_000..=10_000).map(|k| f64::from(k) / 4.0).collect();
    rng.shuffle(&mut points);
    let lens = (0..=3).cycle().take(60);
    let inputs = inputs::near_grid(&mut rng, &whole(0), &(whole(1) / whole(4)), lens);
    for (&mode, &reading) in Mode::ALL.iter().zip(ReadAs::ALL.iter().cycle()) {
        let multiple = |&x| Ok(call(x, Grid::Multiple(0.25), mode, reading).unwrap());
        let expected: Vec<_> = inputs.iter().map(multiple).collect();
        check_calls(Grid::Points(&points), mode, reading, &inputs, &expected);
    }
}

#[test]
fn lists_obey_the_laws() {
    let mut rng = Rng::with_seed(56);
    for points in [&RESISTORS[..], &[-7.5, -0.1, 0.3, 1.0 / 3.0, 1e6]] {
        let mut inputs = near_points(&mut rng, points, ReadAs::Written);
        inputs.retain(|x| (points[0]..=points[points.len() - 1]).contains(x));
        check_laws(Grid::Points(points), inputs);
    }
}
