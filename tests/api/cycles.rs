//! Numbers by `at` and `move`, against the reference.

use fastrand::Rng;
use num_rational::BigRational as Q;
use roundel::{Error, Mode, ReadAs, Result};

use crate::c::{self, parsed};
use crate::inputs::{self, decimal, near_grid, near_point};
use crate::reference::grid::{AUTO, Grid, Placed, Read, read_step};
use crate::reference::number::{nearest_double, read, ten_to, whole};

/// Each with its word, and the reading of its steps and points.
fn readings() -> impl Iterator<Item = (String, Read, ReadAs)> {
    let named =
        ReadAs::ALL.iter().map(|&reading| (format!("{reading:?}"), reading.into(), reading));
    named.chain([("auto".into(), AUTO, ReadAs::Noisy)])
}

fn check(text: &str, inputs: &[f64], want: &[Result<f64>]) {
    let rule = parsed(text);
    c::assert_agree(text, inputs, want, |x| c::apply(x, &rule), |column| column.apply(&rule));
    c::assert_scalars(text, inputs, want, |x| rule.apply_exactly(x).or_else(c::failed));
}

fn signed_like(point: f64, x: f64) -> f64 {
    if point == 0.0 { 0f64.copysign(x) } else { point }
}

/// The `points` ascend. `rules` name them, or more beyond both ends.
fn check_as_listed(rules: &[(&str, i64)], points: &[f64], inputs: &[f64], modes: &[Mode]) {
    for (word, how, _) in readings() {
        let results = Vec::from_iter(
            Placed::all(inputs, Grid::Points(points), how).iter().map(Placed::results),
        );
        for (&mode, &(text, moves)) in
            modes.iter().flat_map(|mode| rules.iter().map(move |rule| (mode, rule)))
        {
            let want = inputs.iter().zip(&results).map(|(&x, by_mode)| {
                let picked = by_mode[mode as usize]?;
                let Some(place) = points.iter().position(|&point| point == picked) else {
                    return Ok(x);
                };
                let point =
                    points.get((place as i64 + moves) as usize).ok_or(Error::BeyondPoints)?;
                Ok(signed_like(*point, x))
            });
            check(
                &format!("{text}, {mode:?}, {word}, move {moves}"),
                inputs,
                &Vec::from_iter(want),
            );
        }
    }
}

fn near_gaps(rng: &mut Rng, points: &[f64]) -> Vec<f64> {
    let mut inputs = vec![f64::NAN, f64::INFINITY];
    for gap in inputs::sample(points.windows(2)) {
        let [lo, hi] = [gap[0], gap[1]].map(|point| read(point, ReadAs::Written));
        for boundary in [lo.clone(), (&lo + &hi) / whole(2)] {
            inputs.extend(near_point(rng, &boundary, &(&hi - &lo)));
        }
    }
    inputs
}

#[test]
fn points_in_each_step_equal_their_list() {
    let mut rng = Rng::with_seed(70);
    let modes = Vec::from_iter(
        Mode::ALL.iter().copied().filter(|mode| !matches!(mode, Mode::HalfEven | Mode::HalfOdd)),
    );
    // Counts of a power of ten, and the steps to look around.
    for (text, exponent, step, offsets, around) in [
        ("step 10, at 9 5", 0, 10, &[5, 9][..], [0, 9_999_999_999_999]),
        ("step -1, at 0.49, 0.99 and 0", -2, 100, &[0, 49, 99], [0, -123_456_789]),
        ("step 0.3, at 0.1", -1, 3, &[1], [0, 99_999_999_999_999]),
        ("step 5e6, at 1e6 to 2e6 by 1e6", 6, 5, &[1, 2], [0, 1000]),
        ("step 7e-30, at 1e-30 6e-30", -30, 7, &[1, 6], [0, -40]),
    ] {
        for k in around {
            let counts = (k - 4..k + 4_i64)
                .flat_map(|k| offsets.iter().map(move |offset| k * step + offset));
            let points = Vec::from_iter(counts.map(|count| decimal(count, exponent)));
            let inner = &points[3 * offsets.len()..5 * offsets.len() + 1];
            let mut inputs = near_gaps(&mut rng, inner);
            inputs.extend([0.0, -0.0, 5e-324, -1e-300].into_iter().filter(|_| k == 0));
            check_as_listed(&[(text, 0), (text, 1), (text, -2)], &points, &inputs, &modes);

            let list = String::from_iter(points.iter().map(|point| format!(" {point:e}")));
            for more in ["ceil", "half away, move -1", "floor, noisy"] {
                let [ours, listed] =
                    [text, &format!("points{list}")].map(|grid| parsed(&format!("{grid}, {more}")));
                for x in inputs.iter().filter(|x| x.is_finite()).map(|x| format!("{x:e}")) {
                    let [got, want] =
                        [&ours, &listed].map(|rule| rule.apply_text(&x).unwrap().to_string());
                    assert_eq!(got, want, "{text}, {more}: {x}");
                }
            }
        }
    }
}

#[test]
fn the_largest_doubles_stay_or_overflow() {
    assert_eq!(parsed("step 10, at 5 9, ceil").apply(f64::MAX), Ok(f64::MAX));
    for reading in ["exact", "written"] {
        let rule = |mode| parsed(&format!("step 1e308, at 5e307, {mode}, {reading}"));
        assert_eq!(rule("floor").apply(f64::MAX), Ok(1.5e308));
        assert_eq!(rule("ceil").apply(f64::MAX), Err(Error::Overflow));
    }
}

#[test]
fn a_list_moves_as_far_as_its_ends() {
    let (text, points) = ("points -2 -0.5 0 0.1 0.3 7", [-2.0, -0.5, 0.0, 0.1, 0.3, 7.0]);
    let mut inputs = near_gaps(&mut Rng::with_seed(71), &points);
    inputs.extend([-9.0, 7.0, 9.0, 0.0, -0.0]);
    check_as_listed(
        &[(text, 1), (text, -2), (text, 5), (text, -100_000)],
        &points,
        &inputs,
        Mode::ALL,
    );
}

#[test]
fn steps_and_digits_move_by_whole_steps() {
    let mut rng = Rng::with_seed(72);
    for (text, grid) in [
        ("2 digits", Grid::Digits(2)),
        ("-23 digits", Grid::Digits(-23)),
        ("0 digits", Grid::Digits(0)),
        ("step 0.05", Grid::Multiple(0.05)),
        ("step 1/3", Grid::Multiple(1.0 / 3.0)),
        ("step 123456.789", Grid::Multiple(123_456.789)),
        ("step 2.5, origin -0.99", Grid::Shifted { step: 2.5, origin: -0.99 }),
    ] {
        for (word, how, reading) in readings() {
            let (step, origin): (Q, f64) = match grid {
                Grid::Digits(digits) => (ten_to(-digits), 0.0),
                Grid::Multiple(step) => (read_step(step, reading).0, 0.0),
                Grid::Shifted { step, origin } => (read_step(step, reading).0, origin),
                _ => unreachable!(),
            };
            let lens = inputs::sample([0, 0, 1, 3, 9, 12, 13, 14, 16]);
            let inputs = near_grid(&mut rng, &read(origin, reading), &step, lens);
            let placed = Placed::all(&inputs, grid, how);
            for &mode in Mode::ALL {
                let moves = [1, -1, 3, -100_000][rng.usize(..4)];
                let want = inputs.iter().zip(&placed).map(|(&x, placed)| {
                    Ok(signed_like(nearest_double(&(placed.point(mode) + whole(moves) * &step)), x))
                });
                check(
                    &format!("{text}, {mode:?}, {word}, move {moves}"),
                    &inputs,
                    &Vec::from_iter(want),
                );
            }
        }
    }
}

#[test]
fn a_total_is_not_split_by_such_a_rule() {
    for text in ["2 digits, move 1", "step 0.05, move -1", "step 1, at 0 0.5"] {
        assert_eq!(
            parsed(text).allocate(10.0, &[1.0, 2.0]).unwrap_err().error,
            Error::NotAllocationRule
        );
    }
}
