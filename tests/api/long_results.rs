//! Results of 14 to 19 digits, and the ends of the range of doubles, against the reference.

use fastrand::Rng;

use crate::exact_results::check_counts;
use crate::inputs::{self, decimal, nudge};
use crate::numbers::check;
use crate::reference::grid::Grid;
use crate::reference::number::{ten_to, whole};

/// Doubles with `len` digits down to 10^-`digits`: at a point, a midpoint, a twentieth of a step
/// either side of that, and between two readings of 15 digits.
fn near_long(rng: &mut Rng, len: u32, digits: i32) -> Vec<f64> {
    let fifteenth = 10u128.pow(len.saturating_sub(15));
    let mut inputs = Vec::new();
    for (unit, hundredths) in [(1, 0), (1, 45), (1, 50), (1, 55), (fifteenth, fifteenth * 50)] {
        let index = u128::from(inputs::whole(rng, len)) / unit * unit;
        let x = decimal(index * 100 + hundredths, -digits - 2);
        inputs.extend([-1, 0, 1].map(|ulps| inputs::signed(rng, nudge(x, ulps))));
    }
    inputs
}

fn with_neighbours(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    values.into_iter().flat_map(|x| [nudge(x, -1), x, -x, -nudge(x, 1)]).collect()
}

#[test]
fn long_results_near_points_and_midpoints() {
    let mut rng = Rng::with_seed(33);
    for digits in [-23, -22, -4, -1, 0, 1, 2, 6, 12, 15, 22, 23, 40] {
        let mut all = Vec::new();
        for len in 14..=19 {
            let inputs = near_long(&mut rng, len, digits);
            check(Grid::Significant(len as i32), &inputs);
            all.extend(inputs);
        }
        check(Grid::Digits(digits), &all);
    }
}

/// The doubles below a power of two are twice as close, and below a power of ten the figures are.
#[test]
fn long_results_at_powers_of_two_and_ten() {
    let twos = (-60..=90).step_by(3).map(|exponent| 2f64.powi(exponent));
    let tens = (-10..=25).map(|exponent| decimal(1, exponent));
    let inputs = with_neighbours(twos.chain(tens));
    for figures in 15..=17 {
        check(Grid::Significant(figures), &inputs);
    }
}

/// Large whole numbers are exact ties, and their points lie exactly between two doubles.
#[test]
fn exact_ties_of_large_numbers() {
    for (bits, digits) in [(49, 1), (50, 1), (51, 0), (52, -1), (53, -1), (54, -1), (56, -2)] {
        let inputs: Vec<_> = (-12..40).map(|ulps| nudge(2f64.powi(bits), ulps)).collect();
        check(Grid::Digits(digits), &inputs);
    }
    // 10^23 is halfway between two doubles, as are these multiples of it and of 10^22.
    let inputs = with_neighbours([1e23, 2e23, 8e23, 5e22, 7e22, 15e22, 25e21]);
    for grid in [Grid::Digits(-23), Grid::Digits(-22), Grid::Significant(1), Grid::Digits(-7)] {
        check(grid, &inputs);
    }
}

#[test]
fn the_ends_of_the_range_and_of_the_digits() {
    let (tiny, huge) = (with_neighbours([1e-307, 1.5e-307]), with_neighbours([1e307, 5e306]));
    for digits in [306, 307, 322, 323, 329, 330, 331] {
        check(Grid::Digits(digits), &[&tiny[..], &[0.0, -1.0, 9e306]].concat());
    }
    for digits in [-308, -307, -306, -292, -291] {
        check(Grid::Digits(digits), &[&huge[..], &[-0.0, 1e-307, 1e122, -1e124]].concat());
    }
    for figures in [1, 16] {
        check(Grid::Significant(figures), &[&tiny[..], &huge].concat());
    }
    check_counts(330, &[0.0, 1e-315, 1e-307]);
    check_counts(322, &tiny);
    check_counts(-307, &huge);
}

#[test]
fn long_counts() {
    let mut rng = Rng::with_seed(34);
    for digits in [-23, -1, 0, 2, 12, 23, 60] {
        let mut inputs: Vec<_> =
            (14..=17).flat_map(|len| near_long(&mut rng, len, digits)).collect();
        for quarters in -4..=4 {
            let position = whole(2).pow(51) + whole(quarters) / whole(4);
            inputs.extend(inputs::near_value(&mut rng, &(position * ten_to(-digits))));
        }
        check_counts(digits, &inputs);
    }
}
