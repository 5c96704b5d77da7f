//! Significant figures against the reference.

use fastrand::Rng;
use roundel::{Mode, ReadAs};

use crate::inputs::{self, MARKED_NAN};
use crate::numbers::{call, check, check_laws};
use crate::reference::grid::Grid;

/// Grid points and ties in random decades, with their neighbours.
fn near_figures(
    rng: &mut Rng,
    figures: u32,
    decades: std::ops::Range<i32>,
    count: usize,
) -> Vec<f64> {
    let near = |_| {
        let digits = inputs::whole(rng, figures) * 10 + 5 * rng.u64(..2);
        let x = inputs::decimal(digits, rng.i32(decades.clone()) - figures as i32);
        inputs::around(rng, x)
    };
    (0..count).flat_map(near).collect()
}

#[test]
fn figures_near_ties_and_grid_points() {
    let mut rng = Rng::with_seed(12);
    for figures in inputs::sample(1..=18) {
        let mut inputs = near_figures(&mut rng, figures, -26..26, 60);
        inputs.extend(near_figures(&mut rng, figures, -324..308, 3));
        check(Grid::Significant(figures as i32), &inputs);
    }
}

#[test]
fn figures_at_the_edges_of_decades_and_binades() {
    let powers = (-25..=25).map(|exponent| inputs::decimal(1, exponent));
    let mut inputs: Vec<_> =
        powers.flat_map(|x| [-60, -3, -1, 0, 1, 3].map(|ulps| inputs::nudge(x, ulps))).collect();
    inputs.extend((-80..80).map(|exponent| 2f64.powi(exponent)).flat_map(|x| [x.next_down(), x]));
    for figures in [1, 3, 14] {
        check(Grid::Significant(figures), &inputs);
    }
}

#[test]
fn figures_of_extremes_and_subnormals() {
    let mut inputs = inputs::extremes();
    inputs.extend((1..40).map(|units| f64::from_bits(units * units * units)));
    inputs.splice(12..12, [MARKED_NAN, f64::INFINITY, 0.0, -0.0]);
    for figures in [1, 2, 15, 17] {
        check(Grid::Significant(figures), &inputs);
    }
    for x in [5e-324, 0.1, f64::MAX] {
        assert_eq!(call(x, Grid::Significant(i32::MAX), Mode::Away, ReadAs::Exact), Ok(x));
    }
}

#[test]
fn figures_obey_the_laws() {
    let mut rng = Rng::with_seed(13);
    for figures in 1..=17 {
        check_laws(
            Grid::Significant(figures as i32),
            near_figures(&mut rng, figures, -30..30, 200),
        );
    }
}
