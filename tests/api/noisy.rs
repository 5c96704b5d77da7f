//! The reading that forgives a millionth of a step.

use fastrand::Rng;
use roundel::{Mode, ReadAs};

use crate::inputs::{self, near_grid};
use crate::numbers::{check_answer, check_calls, check_laws, check_reading};
use crate::reference::grid::{Grid, read_step};
use crate::reference::number::{ten_to, whole};

#[test]
fn exactly_a_millionth_is_too_far() {
    for (x, mode, want) in [
        (1.999999, Mode::Floor, 1.0),
        (1.99999900000001, Mode::Floor, 2.0),
        (2.000001, Mode::Ceil, 3.0),
        (2.00000099999999, Mode::Ceil, 2.0),
        (2.499999, Mode::HalfAway, 2.0),
        (2.49999900000001, Mode::HalfAway, 3.0),
        (2.500001, Mode::HalfEven, 3.0),
        (2.50000099999999, Mode::HalfEven, 2.0),
        // The distance is that of the first 15 digits.
        (1.999999000000004, Mode::Floor, 1.0),
        (1.999999000000006, Mode::Floor, 2.0),
        (-1e-6, Mode::Floor, -1.0),
        (-9.99999999999999e-7, Mode::Floor, -0.0),
        (5e-324, Mode::Away, 0.0),
    ] {
        check_answer(x, Grid::Digits(0), mode, ReadAs::Noisy, Ok(want));
    }
}

/// From 2^25 up, the error of a difference can read as a whole millionth of a cent.
#[test]
fn differences_of_up_to_33_million_keep_their_cents() {
    let mut rng = Rng::with_seed(30);
    let difference = |_| {
        let len = rng.u32(1..=10);
        let [a, b] = [(); 2].map(|()| rng.i64(0..=10i64.pow(len).min(100 << 25)));
        (a as f64 / 100.0 - b as f64 / 100.0, Ok((a - b) as f64 / 100.0))
    };
    let (inputs, expected): (Vec<_>, Vec<_>) = (0..5000).map(difference).unzip();
    for &mode in Mode::ALL {
        check_calls(Grid::Digits(2), mode, ReadAs::Noisy, &inputs, &expected);
    }
}

#[test]
fn digits_at_the_edge_of_the_noise() {
    let mut rng = Rng::with_seed(31);
    // From 10 digits up, a 15-digit reading is too coarse to lie within a millionth.
    for digits in (-24..=24).chain([2, 2, 0, -290, -100, 100, 305]) {
        let lens = (0..=11).step_by(if i32::abs(digits) < 25 { 1 } else { 8 });
        let inputs = near_grid(&mut rng, &whole(0), &ten_to(-digits), lens);
        check_reading(Grid::Digits(digits), ReadAs::Noisy, &inputs);
    }
}

#[test]
fn figures_at_the_edge_of_the_noise() {
    let mut rng = Rng::with_seed(32);
    for figures in 1..=12 {
        let mut inputs = Vec::new();
        // One in four is the first or the last point of its decade, where the step changes.
        for _ in 0..20 {
            let step = ten_to(rng.i32(-30..25));
            inputs.extend(near_grid(&mut rng, &whole(0), &step, std::iter::once(figures)));
        }
        check_reading(Grid::Significant(figures as i32), ReadAs::Noisy, &inputs);
    }
    for (x, mode, want) in [
        (0.9999999991, Mode::Floor, 1.0),
        (0.999999999, Mode::Floor, 0.999),
        (1.000000009, Mode::Ceil, 1.0),
        (1.00000001, Mode::Ceil, 1.01),
    ] {
        check_answer(x, Grid::Significant(3), mode, ReadAs::Noisy, Ok(want));
    }
}

#[test]
fn multiples_at_the_edge_of_the_noise() {
    let mut rng = Rng::with_seed(33);
    let typed = [0.05, 0.25, 12.0, 0.999, 7e-21, 3e21, 1234.567, 0.123456789012345];
    let long = [1.0 / 3.0, 1.0 / 96.0, 1.0 / 86_400.0, 0.1 + 0.2, std::f64::consts::PI];
    for step in typed.into_iter().chain(long) {
        let inputs = near_grid(&mut rng, &whole(0), &read_step(step, ReadAs::Noisy).0, 0..=12);
        check_reading(Grid::Multiple(step), ReadAs::Noisy, &inputs);
    }
}

#[test]
fn the_edge_of_the_noise_obeys_the_laws() {
    let mut rng = Rng::with_seed(34);
    for digits in [-20, -3, 0, 2, 9] {
        let step = Grid::Multiple(inputs::decimal(1, -digits));
        let inputs = near_grid(&mut rng, &whole(0), &ten_to(-digits), (0..=10).cycle().take(44));
        for grid in [Grid::Digits(digits), Grid::Significant(3), step] {
            check_laws(grid, inputs.clone());
        }
    }
}
