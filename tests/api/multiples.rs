//! Multiples against the reference.

use std::f64::consts::{E, PI, SQRT_2};

use fastrand::Rng;
use roundel::{Mode, ReadAs};

use crate::inputs;
use crate::numbers::{call, check, check_answer, check_calls, check_laws};
use crate::reference::grid::{Grid, read_step};
use crate::reference::number::{binary, nearest_double, whole};

/// The readings that take a step for what it was meant to be.
const DECIMAL: [ReadAs; 3] = [ReadAs::Written, ReadAs::Sheet, ReadAs::Noisy];

/// Multiples and midpoints with indices of up to `longest` digits, with their neighbours.
fn near_multiples(rng: &mut Rng, step: f64, longest: u32) -> Vec<f64> {
    let half = read_step(step, ReadAs::Written).0 / whole(2);
    let mut inputs = Vec::new();
    for len in 0..=longest {
        for tie in 0..2 {
            let x = nearest_double(&(whole(inputs::whole(rng, len) * 2 + tie) * &half));
            inputs.extend(inputs::around(rng, x));
        }
    }
    inputs
}

#[test]
fn typed_steps() {
    let mut rng = Rng::with_seed(14);
    let steps = [
        0.05,
        -0.25,
        12.0,
        0.03125,
        2.5e-7,
        7e-21,
        3e-22,
        5e9,
        3e21,
        3e22,
        0.999,
        1234.567,
        0.123456789012345,
    ];
    for step in steps {
        check(Grid::Multiple(step), &near_multiples(&mut rng, step, 17));
    }
}

#[test]
fn computed_steps() {
    let mut rng = Rng::with_seed(15);
    let fractions =
        [1.0 / 3.0, 1.0 / 96.0, -22.0 / 7.0, 1.0 / 86_400.0, 86_399.0 / 86_400.0, 1e9 / 7.0];
    let others =
        [1.0 / 86_401.0, 0.1 + 0.2, PI, 2f64.powi(-30), 2f64.powi(60), 1e15 + 1.0, 1e15 / 3.0];
    for step in fractions.into_iter().chain(others) {
        check(Grid::Multiple(step), &near_multiples(&mut rng, step, 17));
    }
}

/// From about 2^51 steps, a point and a midpoint can have the same nearest double.
#[test]
fn fractions_about_as_fine_as_the_doubles() {
    let mut rng = Rng::with_seed(21);
    for step in [1.0 / 3.0, 1.0 / 7.0, 2.0 / 9.0, 1.0 / 96.0, 1.0 / 86_400.0] {
        let binades = (48..54).flat_map(|binade| [binade; 8]);
        let inputs: Vec<_> =
            binades.map(|binade| step * 2f64.powi(binade) * (1.0 + rng.f64())).collect();
        check(Grid::Multiple(step), &inputs);
    }
}

/// Steps that are neither short decimals nor the nearest doubles of simple fractions.
const LONG_STEPS: [f64; 5] = [PI, SQRT_2, E * 1e-7, PI / 180.0, 55.0 / 60.0 / 24.0];

#[test]
fn a_whole_number_of_long_steps_stays() {
    for step in LONG_STEPS {
        let inputs: Vec<_> = (-1000..=1000).map(|k| f64::from(k) * step).collect();
        let expected: Vec<_> = inputs.iter().copied().map(Ok).collect();
        for reading in DECIMAL {
            for mode in [Mode::Floor, Mode::Ceil] {
                check_calls(Grid::Multiple(step), mode, reading, &inputs, &expected);
            }
        }
    }
}

#[test]
fn long_steps_at_the_edges_of_a_match() {
    let mut rng = Rng::with_seed(20);
    for step in LONG_STEPS.into_iter().chain([1.0 / 7.0]) {
        let size = read_step(step, ReadAs::Sheet).0;
        let mut inputs = inputs::near_grid(&mut rng, &whole(0), &size, (0..=15).step_by(3));
        // 5e-16 of a point is 2 to 5 doubles. It decides only where their 15 digits differ.
        let points = (1..).map(|halves| nearest_double(&(whole(halves) * &size / whole(2))));
        let split = |x: &f64| format!("{:.14e}", x.next_down()) != format!("{:.14e}", x.next_up());
        for x in points.filter(split).take(12) {
            let x = inputs::signed(&mut rng, x);
            inputs.extend((-5..=5).map(|ulps| inputs::nudge(x, ulps)));
        }
        check(Grid::Multiple(step), &inputs);
    }
}

#[test]
fn a_long_step_is_its_sheet_reading_up_to_12_digits() {
    // Neither is a simple fraction. A million steps out, the last bits of a step show.
    let [short, long] = [1.23456789012, 1.234567890123].map(|step| inputs::nudge(step, 3));
    let million = |step| nearest_double(&(binary(step) * whole(1_000_000)));
    for (step, reading, want) in [
        (short, ReadAs::Sheet, 1_234_567.890_12),
        (short, ReadAs::Noisy, 1_234_567.890_12),
        (short, ReadAs::Written, million(short)),
        (long, ReadAs::Sheet, million(long)),
    ] {
        check_answer(1_234_568.0, Grid::Multiple(step), Mode::Floor, reading, Ok(want));
    }
    assert!(million(short) != 1_234_567.890_12 && million(long) != 1_234_567.890_123);
    check_answer(0.9, Grid::Multiple(0.1 + 0.2), Mode::Floor, ReadAs::Sheet, Ok(0.9));
}

#[test]
fn the_simplest_fraction_is_found() {
    let mut rng = Rng::with_seed(16);
    for _ in inputs::sample(0..300) {
        let len = rng.u32(1..=16);
        let step = inputs::whole(&mut rng, len) as f64 / f64::from(rng.u32(1..100_000));
        let step = inputs::nudge(step, [0, 0, 0, 1, -1][rng.usize(..5)]);
        // Many steps out, a slightly different step lands somewhere else.
        check(Grid::Multiple(step), &[step * 12_345.3, step * 987_654_321.7]);
    }
}

#[test]
fn extreme_steps() {
    for step in [5e-324, 3e-300, 1e-250, 7.0, 1e308 / 3.0, f64::MAX] {
        check(Grid::Multiple(step), &inputs::extremes());
    }
}

#[test]
fn a_decimal_power_equals_digits() {
    let mut rng = Rng::with_seed(17);
    for digits in (-30..=30).chain([-290, 300, 323]) {
        let step = Grid::Multiple(inputs::decimal(1, -digits));
        for x in inputs::near_digits(&mut rng, digits) {
            let (mode, reading) = (Mode::ALL[rng.usize(..10)], DECIMAL[rng.usize(..3)]);
            assert_eq!(call(x, step, mode, reading), call(x, Grid::Digits(digits), mode, reading));
        }
    }
}

#[test]
fn everyday_multiples() {
    for (x, step, mode, want) in [
        (1.025, 0.05, Mode::HalfAway, 1.05),
        (1.025, 0.05, Mode::HalfEven, 1.0),
        (0.15, 0.05, Mode::Floor, 0.15),
        (25.0, 12.0, Mode::Ceil, 36.0),
        (0.5, 1.0 / 96.0, Mode::Ceil, 0.5),
        (2.0 / 3.0, 1.0 / 3.0, Mode::Floor, 2.0 / 3.0),
        (1.0 / 6.0, 1.0 / 3.0, Mode::HalfAway, 1.0 / 3.0),
    ] {
        for reading in DECIMAL {
            assert_eq!(call(x, Grid::Multiple(step), mode, reading), Ok(want));
        }
    }
}

#[test]
fn multiples_obey_the_laws() {
    let mut rng = Rng::with_seed(18);
    for step in [0.05, 12.0, 1.0 / 3.0, 1.0 / 96.0, PI] {
        check_laws(
            Grid::Multiple(step),
            (0..4).flat_map(|_| near_multiples(&mut rng, step, 12)).collect(),
        );
    }
}
