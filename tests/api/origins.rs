//! Multiples from an origin against the reference.

use std::f64::consts::{E, PI};

use fastrand::Rng;
use roundel::{Error, Mode, ReadAs};

use crate::inputs::{self, SPECIALS, near_grid};
use crate::numbers::{call, check, check_answer, check_calls, check_laws, check_reading};
use crate::reference::grid::{Grid, read_step};
use crate::reference::number::{read, whole};

/// Checks near the origin, far from it and around zero, on the grid as each reading has it.
fn check_origins(seed: u64, grids: &[(f64, f64)]) {
    let mut rng = Rng::with_seed(seed);
    for &(step, origin) in grids {
        for &reading in ReadAs::ALL {
            let (start, size) = (read(origin, reading), read_step(step, reading).0);
            let lens = [0, rng.u32(1..=3), rng.u32(4..=9), rng.u32(10..=16)];
            let mut inputs = near_grid(&mut rng, &start, &size, lens.into_iter());
            let below_zero = &start - (&start / &size).ceil() * &size;
            for point in [&below_zero + &size, below_zero] {
                inputs.extend(inputs::near_point(&mut rng, &point, &size));
            }
            inputs.extend([0.0, -0.0, step * 1e-9, step * -1e-9, step * 1e-30, step * -1e-30]);
            check_reading(Grid::Shifted { step, origin }, reading, &inputs);
        }
    }
}

#[test]
fn typed_origins() {
    check_origins(40, &[(1.0, 0.99), (0.1, 0.09), (-5.0, 2.0), (0.05, -0.01), (0.25, 1000.1)]);
    check_origins(41, &[(1000.0, -0.001), (7e-21, 3e-22), (5e9, 1e9), (0.03125, 0.015625)]);
}

#[test]
fn origins_that_put_a_point_or_a_midpoint_at_zero() {
    check_origins(42, &[(1.0, 0.5), (1.0, -0.5), (0.1, 0.3), (0.1, -0.35), (2.0, -6.0)]);
    // Zero is within the noise of a point or midpoint that is not zero.
    check_origins(43, &[(1.0, 1e-7), (1.0, -1e-7), (1.0, 0.5000001), (1.0, 0.4999999)]);
}

#[test]
fn long_and_huge_origins() {
    check_origins(44, &[(1.0, PI), (0.1, 0.1 + 0.2), (0.01, -1.0 / 3.0), (0.5, 1e15 + 0.25)]);
    check_origins(45, &[(0.07, 1e22), (3.0, -1e40), (1.0, 1e-40), (3e20, 0.1)]);
}

#[test]
fn origins_with_computed_steps() {
    check_origins(46, &[(1.0 / 3.0, 0.25), (1.0 / 96.0, -0.5), (1.0 / 3.0, 1.0 / 6.0)]);
    check_origins(47, &[(PI, PI / 2.0), (PI, -1.0), (E, 1e9), (0.1 + 0.2, 0.1), (1.0 / 7.0, 1.0)]);
}

#[test]
fn extreme_origins() {
    let mut inputs: Vec<_> = inputs::extremes().into_iter().step_by(3).collect();
    inputs.extend(SPECIALS);
    for (step, origin) in [(1.0, 0.99), (7.0, f64::MAX), (1e308, -3e307), (1e-323, 5e-324)] {
        check(Grid::Shifted { step, origin }, &inputs);
    }
}

#[test]
fn parity_counts_from_the_origin_and_away_follows_x() {
    for (x, origin, mode, want) in [
        (1.5, 1.0, Mode::HalfEven, 1.0),
        (1.5, 1.0, Mode::HalfOdd, 2.0),
        (1.5, 10.0, Mode::HalfAway, 2.0),
        (-1.5, -10.0, Mode::HalfAway, -2.0),
        (0.25, 0.5, Mode::TowardZero, -0.5),
        (-0.25, 0.5, Mode::TowardZero, 0.5),
        (0.0, 0.5, Mode::HalfAway, 0.5),
        (-0.0, 0.5, Mode::Away, 0.5),
        (-0.25, 3.0, Mode::Ceil, -0.0),
    ] {
        check_answer(x, Grid::Shifted { step: 1.0, origin }, mode, ReadAs::Written, Ok(want));
    }
    let halves = Grid::Shifted { step: 1.0, origin: 0.5 };
    check_answer(-1e-9, halves, Mode::Away, ReadAs::Sheet, Ok(-0.5));
    check_answer(-1e-9, halves, Mode::Away, ReadAs::Noisy, Ok(0.5));
    let vast = Grid::Shifted { step: 1e308, origin: 9e307 };
    check_answer(1e308, vast, Mode::Ceil, ReadAs::Written, Err(Error::Overflow));
}

#[test]
fn an_origin_of_zero_gives_plain_multiples() {
    let mut rng = Rng::with_seed(48);
    for (step, origin) in [(0.05, 0.0), (12.0, -0.0), (1.0 / 96.0, -0.0), (PI, 0.0)] {
        let size = read_step(step, ReadAs::Written).0;
        let inputs = near_grid(&mut rng, &whole(0), &size, (0..=16).step_by(2));
        for &reading in ReadAs::ALL {
            for &mode in Mode::ALL {
                let plain = |&x| Ok(call(x, Grid::Multiple(step), mode, reading).unwrap());
                let expected: Vec<_> = inputs.iter().map(plain).collect();
                check_calls(Grid::Shifted { step, origin }, mode, reading, &inputs, &expected);
            }
        }
    }
}

#[test]
fn origins_obey_the_laws() {
    let mut rng = Rng::with_seed(49);
    for (step, origin) in [(1.0, 0.99), (0.05, -1000.01), (1.0 / 3.0, 0.25), (PI, 1.0)] {
        let (start, size) = (read(origin, ReadAs::Written), read_step(step, ReadAs::Written).0);
        let inputs = near_grid(&mut rng, &start, &size, (0..=11).cycle().take(36));
        check_laws(Grid::Shifted { step, origin }, inputs);
    }
}
