//! The reading of a rule's text that names none.

use fastrand::Rng;
use roundel::{Mode, ReadAs};

use crate::c;
use crate::inputs::{self, near_grid, near_point};
use crate::reference::grid::{AUTO, Grid, Placed, read_step};
use crate::reference::number::{read, ten_to, whole};

/// Checks every mode against the reference, by every path.
pub fn check(text: &str, grid: Grid, inputs: &[f64]) {
    let results = Vec::from_iter(Placed::all(inputs, grid, AUTO).iter().map(Placed::results));
    for &mode in Mode::ALL {
        let text = format!("{text}, {mode:?}");
        let (rule, want) =
            (c::parsed(&text), Vec::from_iter(results.iter().map(|by| by[mode as usize])));
        c::assert_agree(&text, inputs, &want, |x| c::apply(x, &rule), |column| column.apply(&rule));
        c::assert_scalars(&text, inputs, &want, |x| rule.apply_exactly(x).or_else(c::failed));
    }
}

/// Around points and midpoints: at a millionth of the step, and at a millionth of 1.
fn near_both_edges(rng: &mut Rng, origin: f64, step: f64) -> Vec<f64> {
    let (origin, step) = (read(origin, ReadAs::Written), read_step(step, ReadAs::Noisy).0);
    let mut inputs = near_grid(rng, &origin, &step, (0..=14).step_by(2));
    for len in [0, 1, 1, 2, 3, 5, 8] {
        let halves = inputs::whole(rng, len) as i64 * [-1, 1][rng.usize(..2)];
        inputs.extend(near_point(rng, &(&origin + whole(halves) * &step / whole(2)), &whole(1)));
    }
    inputs.extend(inputs::SPECIALS.into_iter().chain(inputs::extremes()));
    inputs
}

#[test]
fn digits_and_figures() {
    let mut rng = Rng::with_seed(60);
    for digits in [-24, -16, -9, -6, -5, -3, -1, 0, 1, 2, 2, 5, 9, 21, 23] {
        let inputs = near_both_edges(&mut rng, 0.0, inputs::decimal(1, -digits));
        check(&format!("{digits} digits"), Grid::Digits(digits), &inputs);
    }
    for figures in [1, 2, 3, 6] {
        let mut inputs = Vec::new();
        for exponent in -3..9 {
            let step = ten_to(exponent);
            let point = whole(inputs::whole(&mut rng, figures)) * &step;
            inputs.extend([step, whole(1)].iter().flat_map(|by| near_point(&mut rng, &point, by)));
        }
        check(&format!("{figures} figures"), Grid::Significant(figures as i32), &inputs);
    }
}

#[test]
fn steps_and_origins() {
    let mut rng = Rng::with_seed(61);
    let typed = [0.05, 0.25, 0.999, 1.5, 5.0, 12.5, 250.0, 100_000.0, 1234.567, 3e21];
    let typed = typed.map(|step| (step.to_string(), step));
    for (text, step) in
        typed.into_iter().chain([("1/3".into(), 1.0 / 3.0), ("100/3".into(), 100.0 / 3.0)])
    {
        for origin in [0.0, 0.99] {
            let inputs = near_both_edges(&mut rng, origin, step);
            check(
                &format!("step {text}, origin {origin}"),
                Grid::Shifted { step, origin },
                &inputs,
            );
        }
    }
}

/// Doubles from 2^53 to 2^54 are even, so each odd point there is halfway between two.
#[test]
fn points_that_are_halfway_between_two_doubles() {
    let step = 4_000_000_001.0;
    let inputs = Vec::from_iter((3_000_000..3_000_016).map(|count| (count as f64 + 0.25) * step));
    check("step 4000000001", Grid::Shifted { step, origin: 0.0 }, &inputs);
}

#[test]
fn lists() {
    let (mut rng, points) =
        (Rng::with_seed(62), [-3000.0, -0.5, 0.25, 1.0, 7.0, 1000.0, 250_000.0]);
    let mut inputs = Vec::new();
    for two in points.windows(2) {
        let [lo, hi] = [two[0], two[1]].map(|point| read(point, ReadAs::Written));
        for start in [(&lo + &hi) / whole(2), lo.clone(), hi.clone()] {
            inputs.extend(
                [&hi - &lo, whole(1)].iter().flat_map(|by| near_point(&mut rng, &start, by)),
            );
        }
    }
    check("points -3000 -0.5 0.25 1 7 1000 250000", Grid::Points(&points), &inputs);
}

/// The expected cents come from integers.
#[test]
fn the_arithmetic_of_invoices_loses_no_cent() {
    let (mut rng, cents) = (Rng::with_seed(63), c::parsed("2 digits"));
    for _ in 0..200_000 {
        let (price, percent) = (rng.i64(1..10_000_000), rng.i64(0..100));
        let (discount, amount) = (rng.i64(0..price), |cents: i64| cents as f64 / 100.0);
        for (x, hundredths) in [
            (amount(price) * (1.0 - percent as f64 / 100.0), price * (100 - percent)),
            ((amount(price) - amount(discount)) * 0.15, (price - discount) * 15),
        ] {
            assert_eq!(cents.apply(x), Ok(amount((hundredths + 50) / 100)), "{x}");
        }
    }
}
