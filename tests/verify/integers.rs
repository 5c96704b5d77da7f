//! The stages for the edges of the integer paths, which round one value.

use fastrand::Rng;
use roundel::ffi::{roundel_to_fixed, roundel_to_multiple};
use roundel::{Calendar, Direction, Mode, ReadAs, Rule, System};

use crate::compare;
use crate::inputs::{batch, moved, noise, one_of, position, sign, ten_to, typed};
use crate::numbers::{any_step, count_of};

/// A double near where a limit or a shift of the integer path changes, on a grid of `step`.
fn near_an_edge(rng: &mut Rng, step: f64) -> f64 {
    let binade = |x: f64| f64::from_bits(x.to_bits() >> 52 << 52);
    let len = rng.u32(..=15);
    let x = match rng.u8(..8) {
        // The ends of the ranges for short and for matched points.
        0 | 1 => (2f64.powi(rng.i32(36..50)) * (1.0 + rng.f64())).round() / 2.0 * step,
        // Powers of two, which have nearer neighbours below.
        2 => binade(step * 2f64.powi(rng.i32(-70..50))),
        // Far below a step, where the shift is cut short.
        3 => step * one_of(rng, &[1e-6, 0.25, 0.5, 1e-19, 1e-25, 1e-300, 0.0]),
        // Where `Sheet` stops being sure, on each side.
        4 | 5 => {
            let off =
                one_of(rng, &[2f64.powi(-51), 5e-16, 5e-15, 1e-14, 2f64.powi(-46)]) * sign(rng);
            position(rng, len, |_| 0.0) * step * (1.0 + off)
        }
        6 => position(rng, len, noise) * step,
        _ => position(rng, len, |_| 0.0) * step,
    } * sign(rng);
    if rng.bool() { x } else { moved(rng, x) }
}

fn any_choice(rng: &mut Rng) -> (Mode, ReadAs) {
    (one_of(rng, Mode::ALL), one_of(rng, ReadAs::ALL))
}

/// Doubles and counts.
pub fn digits(_: u64, rng: &mut Rng) -> usize {
    let ((mode, reading), digits) = (any_choice(rng), rng.i32(-16..=23));
    let (rule, step) = (Rule::digits(digits, mode, reading), ten_to(-digits));
    let inputs = batch(rng, |rng| near_an_edge(rng, step));
    let count = |&x: &f64| {
        let (want, mut got) = (count_of(compare::exactly(&rule, x), digits)?, 0);
        // SAFETY: the only pointer is to a local.
        unsafe { roundel_to_fixed(x, digits, mode as i32, reading as i32, &mut got) };
        Some((x, got, want))
    };
    let (counted, got, expected): (Vec<_>, Vec<_>, Vec<_>) =
        inputs.iter().filter_map(count).collect();
    compare::results(("counts", &rule), &counted, &got, &expected);
    compare::calls(&rule, &inputs)
}

pub fn figures(_: u64, rng: &mut Rng) -> usize {
    let ((mode, reading), figures) = (any_choice(rng), rng.i32(1..=16));
    let inputs = batch(rng, |rng| {
        let exponent = rng.i32(-24..=16);
        let ends = [10f64.powi(figures), 10f64.powi(figures) - 0.5, 10f64.powi(figures) - 1.0];
        let x = [one_of(rng, &ends), position(rng, figures as u32, noise)][rng.usize(..2)];
        let x = x * 10f64.powi(exponent - figures);
        moved(rng, x)
    });
    compare::calls(&Rule::significant(figures, mode, reading).unwrap(), &inputs)
}

/// By a rule, and by the call that reads its step anew.
pub fn steps(_: u64, rng: &mut Rng) -> usize {
    let ((mode, reading), exponent) = (any_choice(rng), rng.i32(-22..=10));
    let reducible = 2f64.powi(rng.i32(0..20)) * 5f64.powi(rng.i32(0..8));
    let steps = [
        any_step(rng),
        any_step(rng),
        typed(rng, 6, exponent),
        format!("{reducible}e{exponent}").parse().unwrap(),
        f64::from(rng.i32(99_998..100_003)),
        2f64.powi(one_of(rng, &[-961, -960, -959, 959, 960])) * (1.0 + rng.f64()),
    ];
    let step = one_of(rng, &steps) * sign(rng);
    let rule = Rule::multiple(step, 0.0, mode, reading).unwrap();
    let inputs = batch(rng, |rng| near_an_edge(rng, step.abs()));
    let both = |&x: &f64| {
        let mut got = 0.0;
        // SAFETY: the only pointer is to a local.
        unsafe { roundel_to_multiple(x, step, mode as i32, reading as i32, &mut got) };
        (got, compare::exactly(&rule, x))
    };
    let (got, expected): (Vec<_>, Vec<_>) = inputs.iter().map(both).unzip();
    compare::results(("to_multiple", &rule), &inputs, &got, &expected);
    compare::calls(&rule, &inputs)
}

/// Serials to milliseconds and back, against the floating-point product and quotient.
pub fn milliseconds(_: u64, rng: &mut Rng) -> usize {
    const MS_PER_DAY: f64 = 86_400_000.0;
    let period = "ms".parse().unwrap();
    let rule =
        Rule::date(period, None, Direction::Floor, System::Y1899, Calendar::DEFAULT).unwrap();
    let inputs = batch(rng, |rng| {
        let size = rng.f64() * 2f64.powi(rng.i32(-40..22));
        let near = [
            (size * 2.0 * MS_PER_DAY).round() / (2.0 * MS_PER_DAY),
            (size * 2048.0).round() / 2048.0,
            size,
        ];
        let x = one_of(rng, &near) * if size < 6e5 { sign(rng) } else { 1.0 };
        if rng.bool() { x } else { moved(rng, x) }
    });
    // Added to this, a product is rounded once, to a whole number.
    let rounder = 1.5 * 2f64.powi(52);
    let both = |&x: &f64| {
        (rule.apply(x).unwrap(), (x.mul_add(MS_PER_DAY, rounder) - rounder) / MS_PER_DAY)
    };
    let (got, expected): (Vec<_>, Vec<_>) = inputs.iter().map(both).unzip();
    compare::results(&rule, &inputs, &got, &expected)
}
