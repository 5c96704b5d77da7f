//! The stages for numbers.

use fastrand::Rng;
use roundel::{Mode, ReadAs, Rule};

use crate::compare;
use crate::inputs::{
    BATCH, Miss, any_digits, batch, moved, near_long, near_multiple, no_miss, noise, one_of,
    position, sign, ten_to, typed,
};

/// A mode and a reading, and by how much inputs should miss their points.
type Choices = (Mode, ReadAs, Miss);

fn choices(rng: &mut Rng) -> Choices {
    let (mode, reading) = (one_of(rng, Mode::ALL), one_of(rng, ReadAs::ALL));
    (mode, reading, if reading == ReadAs::Noisy && rng.bool() { noise } else { no_miss })
}

/// A decimal, a fraction, a decimal with noise, or no simple number at all.
pub fn any_step(rng: &mut Rng) -> f64 {
    let (exponent, everyday) = (rng.i32(-24..=24), rng.i32(-6..=2));
    match rng.u8(..8) {
        0 | 1 => typed(rng, 8, exponent),
        2 | 3 => typed(rng, 3, everyday),
        4 | 5 => f64::from(rng.u32(1..200)) / f64::from(rng.u32(1..=86_400)),
        6 => typed(rng, 13, everyday - 6).next_up(),
        _ => (1.0 + rng.f64()) * ten_to(everyday),
    }
}

/// A rule of digits, figures or multiples, and inputs for it.
fn plain(rng: &mut Rng, (mode, reading, miss): Choices) -> (Rule, Vec<f64>) {
    let (rule, step) = match rng.u8(..4) {
        0 => {
            let digits = rng.i32(-24..=24);
            (Rule::digits(digits, mode, reading), ten_to(-digits))
        }
        1 => {
            let figures = rng.u32(1..=15);
            let inputs = batch(rng, |rng| {
                let x = position(rng, figures, miss) * 10f64.powi(rng.i32(-24..=24));
                moved(rng, x)
            });
            return (Rule::significant(figures as i32, mode, reading).unwrap(), inputs);
        }
        _ => {
            let step = any_step(rng);
            (Rule::multiple(step, 0.0, mode, reading).unwrap(), step)
        }
    };
    (rule, batch(rng, |rng| near_multiple(rng, step, miss)))
}

/// A rule with an origin, and inputs counted from the origin and from the point next to zero.
fn shifted(rng: &mut Rng, (mode, reading, miss): Choices) -> (Rule, Vec<f64>) {
    let step = any_step(rng);
    let exponent = step.log10() as i32 + rng.i32(-8..=2);
    let origins = [typed(rng, 3, exponent), typed(rng, 17, exponent), step / 2.0, step * rng.f64()];
    let origin = one_of(rng, &origins) * sign(rng);
    let inputs = batch(rng, |rng| {
        let x = one_of(rng, &[origin, origin % step]) + position(rng, 16, miss) * step;
        moved(rng, x)
    });
    (Rule::multiple(step, origin, mode, reading).unwrap(), inputs)
}

/// A list, and inputs near its points and midpoints and past its ends.
fn listed(rng: &mut Rng, (mode, reading, miss): Choices) -> (Rule, Vec<f64>) {
    let (most, longest) = (one_of(rng, &[3, 20, 1000]), rng.u32(1..=17));
    let (exponent, spread) = (rng.i32(-24..=10), one_of(rng, &[0, 0, 3, 20]));
    let point = |rng: &mut Rng| {
        let exponent = exponent + rng.i32(0..=spread);
        typed(rng, longest, exponent) * sign(rng)
    };
    let mut points: Vec<_> = (0..rng.usize(1..=most)).map(|_| point(rng)).collect();
    let rule = Rule::points(&points, mode, reading).unwrap();
    points.sort_by(f64::total_cmp);
    let inputs = batch(rng, |rng| {
        let index = rng.usize(..points.len());
        let (below, above) = (points[index.saturating_sub(1)], points[index]);
        let anywhere = 3.0 * rng.f64() - 1.0;
        let (from, part) =
            one_of(rng, &[(below, 0.0), (below, 0.5), (above, 0.0), (below, anywhere)]);
        let x = from + (part + miss(rng)) * (above - below);
        moved(rng, x)
    });
    (rule, inputs)
}

fn columns(rng: &mut Rng, case: fn(&mut Rng, Choices) -> (Rule, Vec<f64>)) -> usize {
    let choices = choices(rng);
    let (rule, inputs) = case(rng, choices);
    compare::rule(&rule, &inputs)
}

pub fn any_grid(_: u64, rng: &mut Rng) -> usize {
    columns(rng, plain)
}

pub fn noisy(_: u64, rng: &mut Rng) -> usize {
    columns(rng, |rng, (mode, ..)| plain(rng, (mode, ReadAs::Noisy, noise)))
}

/// Near a millionth of the step, or of 1, from points and ties, up to past 2^31 steps.
pub fn auto(_: u64, rng: &mut Rng) -> usize {
    let (most, exponent) = (one_of(rng, &[1, 1, 3, 7]), rng.i32(-23..=7));
    let exponent = one_of(rng, &[exponent, -2, -2, 0]);
    let step = typed(rng, most, exponent);
    let (mode, reading) = (one_of(rng, Mode::ALL), one_of(rng, &["auto", "auto", "noisy"]));
    let rule: Rule = format!("step {step:e}, {mode:?}, {reading}").parse().unwrap();
    let inputs = batch(rng, |rng| {
        let halves = (rng.u64(..) >> rng.u32(30..64)) as f64;
        let misses = [0.0, noise(rng), noise(rng) / step.max(1.0), rng.f64()];
        let miss = one_of(rng, &misses);
        let x = (halves / 2.0 + miss) * step * sign(rng);
        moved(rng, x)
    });
    let expected: Vec<_> = inputs.iter().map(|&x| compare::exactly(&rule, x)).collect();
    let singles: Vec<_> = inputs.iter().map(|&x| rule.apply(x).unwrap_or(f64::NAN)).collect();
    compare::results(&rule, &inputs, &singles, &expected);
    compare::columns(&rule, &inputs, &expected, |column| _ = column.apply(&rule))
}

/// Columns, single calls and rows, on grids of digits and of figures.
pub fn long(job: u64, rng: &mut Rng) -> usize {
    let ((mode, reading, miss), digits) = (choices(rng), any_digits(rng));
    let len = |rng: &mut Rng| if rng.u8(..4) == 0 { rng.u32(..13) } else { rng.u32(13..=19) };
    let figures = job.is_multiple_of(2).then(|| len(rng).max(1));
    let inputs = batch(rng, |rng| {
        let (len, digits) = match figures {
            Some(figures) => (figures, digits + rng.i32(-2..=2)),
            None => (len(rng), digits),
        };
        if rng.u8(..8) > 0 {
            return near_long(rng, len, digits);
        }
        near_multiple(rng, ten_to(-digits), miss)
    });
    let rule = match figures {
        Some(figures) => Rule::significant(figures as i32, mode, reading).unwrap(),
        None => Rule::digits(digits, mode, reading),
    };
    let expected: Vec<_> = inputs.iter().map(|&x| compare::exactly(&rule, x)).collect();
    let singles: Vec<_> = inputs.iter().map(|&x| rule.apply(x).unwrap_or(f64::NAN)).collect();
    compare::results(&rule, &inputs, &singles, &expected);
    if figures.is_none() {
        compare::columns(("rows", &rule), &inputs, &expected, |column| {
            _ = column.round_digits_each(&[digits; BATCH as usize], mode, reading);
        });
    }
    compare::columns(&rule, &inputs, &expected, |column| _ = column.apply(&rule))
}

/// Within the first steps from zero, where the doubles are so close that a residual from anything
/// but the boundary itself is rounded. Such a residual sends 0.034999999999999996 up to 0.04.
pub fn small(_: u64, rng: &mut Rng) -> usize {
    let ((mode, reading, miss), digits) = (choices(rng), rng.i32(-22..=22));
    let by_digits = rng.bool();
    let step = if by_digits { ten_to(-digits) } else { any_step(rng) };
    let rule = match by_digits {
        true => Rule::digits(digits, mode, reading),
        false => Rule::multiple(step, 0.0, mode, reading).unwrap(),
    };
    let inputs = batch(rng, |rng| {
        let most = one_of(rng, &[2, 16, 256]);
        let x = (f64::from(rng.u32(..=most)) / 2.0 + miss(rng)) * step * sign(rng);
        moved(rng, x)
    });
    compare::calls(&rule, &inputs);
    compare::rule(&rule, &inputs)
}

pub fn origins(_: u64, rng: &mut Rng) -> usize {
    columns(rng, shifted)
}

pub fn points(_: u64, rng: &mut Rng) -> usize {
    columns(rng, listed)
}

pub fn calls(_: u64, rng: &mut Rng) -> usize {
    let (case, choices) = (one_of(rng, &[plain, plain, shifted, listed]), choices(rng));
    let (rule, inputs) = case(rng, choices);
    compare::calls(&rule, &inputs)
}

/// Rows drawn from some grids, each an argument with its step and rule: values, arguments, results.
fn draw<Row: Copy>(
    rng: &mut Rng,
    miss: Miss,
    grid: impl Fn(&mut Rng) -> (Row, f64, Rule),
) -> (Vec<f64>, Vec<Row>, Vec<f64>) {
    let grids: Vec<_> = (0..one_of(rng, &[1, 3, 10, 300])).map(|_| grid(rng)).collect();
    let rows = batch(rng, |rng| {
        let (row, step, rule) = &grids[rng.usize(..grids.len())];
        let x = near_multiple(rng, *step, miss);
        (x, *row, compare::exactly(rule, x))
    });
    rows.into_iter().collect()
}

pub fn rows(job: u64, rng: &mut Rng) -> usize {
    let (mode, reading, miss) = choices(rng);
    if job.is_multiple_of(2) {
        let (inputs, digits, expected) = draw(rng, miss, |rng| {
            let digits = rng.i32(-24..=24);
            (digits, ten_to(-digits), Rule::digits(digits, mode, reading))
        });
        compare::columns(("digits", job, mode, reading), &inputs, &expected, |column| {
            _ = column.round_digits_each(&digits, mode, reading);
        })
    } else {
        let (inputs, steps, expected) = draw(rng, miss, |rng| {
            let step = any_step(rng) * sign(rng);
            (step, step, Rule::multiple(step, 0.0, mode, reading).unwrap())
        });
        compare::columns(("steps", job, mode, reading), &inputs, &expected, |column| {
            _ = column.round_multiple_each(&steps, mode, reading);
        })
    }
}

/// The count of 10^-`digits` whose nearest double is `point`. Below 2^52, a normal double is less
/// than half a step from its point; and no fast path gives any other count.
pub fn count_of(point: f64, digits: i32) -> Option<i64> {
    let text = (point.is_normal() || point == 0.0).then(|| format!("{:.20e}", point.abs()))?;
    let (figures, exponent) = text.split_once('e')?;
    let figures: u128 = figures.replace('.', "").parse().unwrap();
    let dropped = 20 - exponent.parse::<i32>().unwrap() - digits;
    let unit = 10u128.checked_pow(dropped.try_into().ok()?)?;
    let count = (figures + unit / 2) / unit;
    (count < 1 << 52 && (count > 0 || digits < 300)).then(|| count as i64 * point.signum() as i64)
}

pub fn counts(_: u64, rng: &mut Rng) -> usize {
    let ((mode, reading, miss), digits) = (choices(rng), any_digits(rng));
    let (rule, step) = (Rule::digits(digits, mode, reading), ten_to(-digits));
    let inputs = batch(rng, |rng| {
        let (len, limit) = (rng.u32(13..=17), 2f64.powi(51) * step * sign(rng));
        match rng.u8(..8) {
            0 => moved(rng, limit),
            1..=3 => near_long(rng, len, digits),
            4 => near_multiple(rng, 1000.0 * step, miss),
            _ => near_multiple(rng, step, miss),
        }
    });
    let singles: Vec<_> =
        inputs.iter().map(|&x| reading.to_fixed(x, digits, mode).unwrap_or(0)).collect();
    let count = |(&x, &single)| count_of(compare::exactly(&rule, x), digits).unwrap_or(single);
    let expected: Vec<_> = inputs.iter().zip(&singles).map(count).collect();
    compare::results(&rule, &inputs, &singles, &expected);
    compare::columns(&rule, &inputs, &expected, |column| _ = column.count(digits, mode, reading))
}
