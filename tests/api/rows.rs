//! Columns with a grid for each row, against the reference.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, Result};

use crate::c;
use crate::inputs::{self, SPECIALS, near_grid};
use crate::reference::grid::{Grid, Placed, read_step};
use crate::reference::number::{ten_to, whole};

/// Calls `check` with values, their grids' arguments and their results, in every mode and reading:
/// first in runs of one grid, then mixed.
fn check_rows<Row: Copy>(
    rng: &mut Rng,
    runs: &[(Row, Vec<f64>)],
    grid: impl Fn(Row) -> Grid<'static>,
    check: impl Fn(&[f64], &[Row], &[Result<f64>], Mode, ReadAs),
) {
    for &reading in ReadAs::ALL {
        let mut table = Vec::new();
        for (row, inputs) in runs {
            let placed = Placed::all(inputs, grid(*row), reading);
            table.extend(inputs.iter().zip(placed).map(|(&x, placed)| (x, *row, placed.results())));
        }
        for _ in 0..2 {
            for &mode in Mode::ALL {
                let (inputs, rows, expected): (Vec<_>, Vec<_>, Vec<_>) =
                    table.iter().map(|(x, row, all)| (*x, *row, all[mode as usize])).collect();
                check(&inputs, &rows, &expected, mode, reading);
            }
            rng.shuffle(&mut table);
        }
    }
}

fn check_digits(x: &[f64], digits: &[i32], expected: &[Result<f64>], mode: Mode, reading: ReadAs) {
    let what = (mode, reading);
    c::assert_columns(what, x, expected, |column| column.round_digits_each(digits, mode, reading));
    c::assert_array(what, x, expected, |x, len, out, failed| unsafe {
        roundel_to_digits_each(x, len, digits.as_ptr(), mode as i32, reading as i32, out, failed)
    });
}

fn check_steps(x: &[f64], steps: &[f64], expected: &[Result<f64>], mode: Mode, reading: ReadAs) {
    let what = (mode, reading);
    c::assert_columns(what, x, expected, |column| column.round_multiple_each(steps, mode, reading));
    c::assert_array(what, x, expected, |x, len, out, failed| unsafe {
        roundel_to_multiple_each(x, len, steps.as_ptr(), mode as i32, reading as i32, out, failed)
    });
}

fn near_steps(rng: &mut Rng, step: &num_rational::BigRational) -> Vec<f64> {
    let lens = [rng.u32(0..=3), rng.u32(4..=16)];
    let mut inputs = near_grid(rng, &whole(0), step, lens.into_iter());
    inputs.extend([SPECIALS[rng.usize(..4)], inputs::signed(rng, 0.0)]);
    inputs
}

#[test]
fn digits_by_row() {
    let mut rng = Rng::with_seed(60);
    let digits = (-24..=24).chain([0, 2, 2, 3, 64, -64, 256]);
    let mut runs: Vec<_> =
        digits.map(|digits| (digits, near_steps(&mut rng, &ten_to(-digits)))).collect();
    runs.push((-308, vec![1.4e308, f64::MAX]));
    check_rows(&mut rng, &runs, Grid::Digits, check_digits);
}

#[test]
fn every_count_of_digits_is_valid_in_a_row() {
    let digits = [i32::MAX, i32::MIN, 2, 1 << 16, -(1 << 16)];
    let expected = [2.675, 0.0, 2.68, 2.675, 0.0].map(Ok);
    check_digits(&[2.675; 5], &digits, &expected, Mode::HalfAway, ReadAs::Written);
}

#[test]
fn steps_by_row() {
    let mut rng = Rng::with_seed(61);
    let ticks = [0.01, 0.05, -0.25, 0.03125, 0.0001, 1.0, 12.0, 5e9, 2.5e-7, 7e-21, 3e22];
    let long = [0.123456789012345, 1.0 / 3.0, 1.0 / 96.0, 0.1 + 0.2, std::f64::consts::PI];
    let mut steps = [&ticks[..], &long].concat();
    // More steps than a column could keep at hand.
    steps.extend((0..24).map(|_| inputs::decimal(rng.u32(1..2000), rng.i32(-9..3))));
    let near = |step| (step, near_steps(&mut rng, &read_step(step, ReadAs::Written).0));
    let mut runs: Vec<_> = steps.into_iter().map(near).collect();
    runs.push((1e308, vec![1.4e308, f64::MAX]));
    check_rows(&mut rng, &runs, Grid::Multiple, check_steps);
}

#[test]
fn a_missing_step_gives_nan_and_a_bad_one_fails_its_row() {
    let steps = [0.5, f64::NAN, 0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, -2.0];
    let bad = Err(Error::BadStep);
    let expected = [Ok(1.5), Ok(f64::NAN), bad, bad, bad, bad, Ok(2.0)];
    for &reading in ReadAs::ALL {
        for len in 0..=steps.len() {
            check_steps(&vec![1.3; len], &steps[..len], &expected[..len], Mode::Ceil, reading);
        }
    }
}
