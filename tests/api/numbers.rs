//! Numbers against the reference, and the laws that they obey.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, Reading, Rounding, Rule};

use crate::c;
use crate::inputs::{self, SPECIALS};
use crate::reference::grid::{Grid, Placed};

pub fn rule(grid: Grid, mode: Mode, reading: ReadAs) -> Rule {
    match grid {
        Grid::Digits(digits) => Rule::digits(digits, mode, reading),
        Grid::Significant(figures) => Rule::significant(figures, mode, reading).unwrap(),
        Grid::Multiple(step) => Rule::multiple(step, 0.0, mode, reading).unwrap(),
        Grid::Shifted { step, origin } => Rule::multiple(step, origin, mode, reading).unwrap(),
        Grid::Points(points) => Rule::points(points, mode, reading).unwrap(),
    }
}

fn c_rule(grid: Grid, mode: Mode, reading: ReadAs) -> Rule {
    let (mode, reading) = (mode as i32, reading as i32);
    let made = c::rule(|out| unsafe {
        match grid {
            Grid::Digits(digits) => roundel_rule_digits(digits, mode, reading, out),
            Grid::Significant(figures) => roundel_rule_significant(figures, mode, reading, out),
            Grid::Multiple(step) => roundel_rule_multiple(step, 0.0, mode, reading, out),
            Grid::Shifted { step, origin } => {
                roundel_rule_multiple(step, origin, mode, reading, out)
            }
            Grid::Points(points) => {
                roundel_rule_points(points.as_ptr(), points.len(), mode, reading, out)
            }
        }
    });
    made.unwrap()
}

/// The `Rounding` that says the same, if one can.
fn rounding(grid: Grid, mode: Mode, reading: ReadAs) -> Option<Rounding> {
    let reading = Reading::try_from(reading as i32).ok()?;
    match grid {
        Grid::Digits(digits) => Some(Rounding::digits(digits, mode, reading)),
        Grid::Significant(figures) => Some(Rounding::significant(figures, mode, reading).unwrap()),
        Grid::Multiple(step) => Some(Rounding::multiple(step, mode, reading).unwrap()),
        Grid::Shifted { .. } | Grid::Points(_) => None,
    }
}

/// The shortest C call for a value.
pub fn call(x: f64, grid: Grid, mode: Mode, reading: ReadAs) -> c::Status<f64> {
    let rule = || c_rule(grid, mode, reading);
    let (mode, reading) = (mode as i32, reading as i32);
    c::double(|out| unsafe {
        match grid {
            // Analytica's three have a path of their own.
            Grid::Digits(digits) if (mode, reading) == (0, 0) => roundel_round(x, digits, out),
            Grid::Digits(digits) if (mode, reading) == (6, 0) => roundel_floor(x, digits, out),
            Grid::Digits(digits) if (mode, reading) == (7, 0) => roundel_ceil(x, digits, out),
            Grid::Digits(digits) => roundel_to_digits(x, digits, mode, reading, out),
            Grid::Significant(figures) => roundel_to_significant(x, figures, mode, reading, out),
            Grid::Multiple(step) => roundel_to_multiple(x, step, mode, reading, out),
            Grid::Shifted { .. } | Grid::Points(_) => roundel_apply(x, &rule(), out),
        }
    })
}

/// Checks every way to round a value or a column.
pub fn check_calls(
    grid: Grid,
    mode: Mode,
    reading: ReadAs,
    inputs: &[f64],
    expected: &[roundel::Result<f64>],
) {
    let what = |way| (way, grid, mode, reading);
    let status = |result: roundel::Result<f64>| result.or_else(c::failed);
    let (rule, c_rule) = (rule(grid, mode, reading), c_rule(grid, mode, reading));
    c::assert_scalars(what("exactly"), inputs, expected, |x| status(rule.apply_exactly(x)));
    c::assert_scalars(what("rule"), inputs, expected, |x| c::apply(x, &c_rule));
    c::assert_columns(what("rule"), inputs, expected, |column| column.apply(&rule));
    c::assert_array(what("rule"), inputs, expected, |x, len, out, failed| unsafe {
        roundel_apply_array(x, len, &c_rule, out, failed)
    });
    if let Some(rounding) = rounding(grid, mode, reading) {
        let scalar = |x| status(rounding.apply(x));
        c::assert_agree(what("rounding"), inputs, expected, scalar, |all| all.round(&rounding));
    }

    let (m, r) = (mode as i32, reading as i32);
    let array: &dyn Fn(_, _, _, _) -> _ = match grid {
        Grid::Digits(digits) => &move |x, len, out, failed| unsafe {
            roundel_to_digits_array(x, len, digits, m, r, out, failed)
        },
        Grid::Significant(figures) => &move |x, len, out, failed| unsafe {
            roundel_to_significant_array(x, len, figures, m, r, out, failed)
        },
        Grid::Multiple(step) => &move |x, len, out, failed| unsafe {
            roundel_to_multiple_array(x, len, step, m, r, out, failed)
        },
        Grid::Shifted { .. } | Grid::Points(_) => return,
    };
    c::assert_scalars(what("shorthand"), inputs, expected, |x| call(x, grid, mode, reading));
    c::assert_array(what("shorthand"), inputs, expected, array);
}

/// Checks a known answer, of the library and of the reference.
pub fn check_answer(x: f64, grid: Grid, mode: Mode, reading: ReadAs, want: roundel::Result<f64>) {
    let reference = Placed::new(x, grid, reading).results()[mode as usize];
    c::assert_scalars(("reference", grid, mode), &[x], &[want], |_| reference.or_else(c::failed));
    check_calls(grid, mode, reading, &[x], &[want]);
}

/// Checks every mode against the reference.
pub fn check_reading(grid: Grid, reading: ReadAs, inputs: &[f64]) {
    let results: Vec<_> = Placed::all(inputs, grid, reading).iter().map(Placed::results).collect();
    for &mode in Mode::ALL {
        let expected: Vec<_> = results.iter().map(|by_mode| by_mode[mode as usize]).collect();
        check_calls(grid, mode, reading, inputs, &expected);
    }
}

/// Checks every mode and reading against the reference.
pub fn check(grid: Grid, inputs: &[f64]) {
    for &reading in ReadAs::ALL {
        check_reading(grid, reading, inputs);
    }
}

/// Near zero the doubles are so close that a residual from a whole number, and not from the tie,
/// would be rounded.
#[test]
fn small_values_beside_a_tie() {
    let cents = Grid::Digits(2);
    check_answer(0.034999999999999996, cents, Mode::HalfAway, ReadAs::Written, Ok(0.03));
    let ties = (0..40).map(|index| f64::from(10 * index + 5) / 1000.0);
    let beside: Vec<_> =
        ties.flat_map(|x| [x.next_down(), x, x.next_up(), -x.next_down()]).collect();
    check(cents, &beside);
}

#[test]
fn digits_near_ties_and_grid_points() {
    let mut rng = Rng::with_seed(1);
    for digits in inputs::sample((-25..=25).chain([0, 2, 2, 2, 4, 6])) {
        check(Grid::Digits(digits), &inputs::near_digits(&mut rng, digits));
    }
}

#[test]
fn digits_at_huge_and_tiny_magnitudes() {
    let mut rng = Rng::with_seed(2);
    for digits in [-300, -292, -60, 100, 308, 324] {
        let inputs: Vec<_> = inputs::near_digits(&mut rng, digits).into_iter().step_by(3).collect();
        check(Grid::Digits(digits), &inputs);
    }
}

#[test]
fn digits_of_extremes_and_specials() {
    let mut inputs = inputs::extremes();
    inputs.extend(SPECIALS.into_iter().chain([1.5]));
    inputs.rotate_right(20);
    for digits in [-309, -308, -22, -1, 0, 2, 21, 323, 1073] {
        check(Grid::Digits(digits), &inputs);
    }
}

#[test]
fn digits_of_powers_of_ten_and_two() {
    for exponent in (-30..=30i32).chain([-323, -308, 308]) {
        let powers = [inputs::decimal(1, exponent), 2f64.powi((exponent * 3).max(-1020))];
        let inputs: Vec<_> = powers
            .into_iter()
            .flat_map(|x| (-2..=2).map(move |ulps| inputs::nudge(x, ulps)))
            .collect();
        check(Grid::Digits(-exponent), &inputs);
        check(Grid::Digits(15 - exponent), &inputs);
    }
}

#[test]
fn digits_of_any_double() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let x = inputs::any_double(&mut rng);
        check(Grid::Digits(rng.i32(-1..20) - x.abs().log10() as i32), &[x]);
    }
}

#[test]
fn every_count_of_digits_is_valid() {
    for x in [5e-324, -2.675, f64::MAX] {
        for reading in [ReadAs::Written, ReadAs::Exact] {
            for digits in [1074, 1101, i32::MAX] {
                assert_eq!(c::digits(x, digits, Mode::Away, reading), Ok(x));
            }
            for digits in [-310, -1101, i32::MIN] {
                let zero = c::digits(x, digits, Mode::HalfAway, reading).unwrap();
                assert_eq!(zero.to_bits(), 0f64.copysign(x).to_bits());
                assert_eq!(c::digits(x, digits, Mode::Away, reading), c::failed(Error::Overflow));
            }
        }
    }
}

/// Rounding twice changes nothing, order is kept, and floor <= any mode <= ceil.
pub fn check_laws(grid: Grid, mut inputs: Vec<f64>) {
    inputs.sort_by(f64::total_cmp);
    for &reading in ReadAs::ALL {
        let all = |mode, inputs: &[f64]| -> Vec<f64> {
            let rule = rule(grid, mode, reading);
            inputs.iter().map(|&x| rule.apply(x).unwrap()).collect()
        };
        let (floors, ceils) = (all(Mode::Floor, &inputs), all(Mode::Ceil, &inputs));
        for &mode in Mode::ALL {
            let results = all(mode, &inputs);
            let (rule, expected) = (rule(grid, mode, reading), results.iter().copied().map(Ok));
            c::assert_columns(&rule, &inputs, &Vec::from_iter(expected), |all| all.apply(&rule));
            // Where zero is no point, values on either side of it pass each other toward zero.
            let crosses = mode == Mode::TowardZero && rule.apply(0.0) != Ok(0.0);
            let ordered = |&a: &f64, &b: &f64| a <= b || (crosses && a > 0.0 && b < 0.0);
            assert!(results.is_sorted_by(ordered), "{grid:?} {mode:?} {reading:?}");
            assert!((0..inputs.len()).all(|i| floors[i] <= results[i] && results[i] <= ceils[i]));
            // A result's binary value is seldom on the grid, so a directed mode moves it again.
            if reading != ReadAs::Exact || (mode as i32) < Mode::Floor as i32 {
                assert_eq!(all(mode, &results), results, "{grid:?} {mode:?} {reading:?}");
            }
        }
    }
}

#[test]
fn digits_obey_the_laws() {
    let mut rng = Rng::with_seed(4);
    for digits in -24..=24 {
        check_laws(
            Grid::Digits(digits),
            (0..4).flat_map(|_| inputs::near_digits(&mut rng, digits)).collect(),
        );
    }
}
