//! Seeded inputs, aimed at trouble.

use fastrand::Rng;
use num_rational::BigRational as Q;
use num_traits::Zero;
use roundel::System;

use crate::reference::date::{MS_PER_DAY, day_of, write};
use crate::reference::number::{self, decade, nearest_double, ten_to};

/// A NaN with a payload, and signalling, so that any arithmetic on it shows.
pub const MARKED_NAN: f64 = f64::from_bits(0xfff0_0000_0000_07a2);

/// All of the cases, or with TEST_ONE_IN set only one in so many. An emulator is too slow for all.
pub fn sample<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    cases.into_iter().step_by(one_in())
}

pub fn one_in() -> usize {
    std::env::var("TEST_ONE_IN").map_or(1, |count| count.parse().unwrap())
}

pub fn decimal(digits: impl std::fmt::Display, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap()
}

/// The double `ulps` places farther from zero, kept finite.
pub fn nudge(x: f64, ulps: i64) -> f64 {
    f64::from_bits(x.abs().to_bits().saturating_add_signed(ulps).min(f64::MAX.to_bits()))
        .copysign(x)
}

pub fn signed(rng: &mut Rng, x: f64) -> f64 {
    if rng.bool() { x } else { -x }
}

/// `x`, its nearest neighbours, and one out to where 15 digits tell them apart.
pub fn around(rng: &mut Rng, x: f64) -> [f64; 5] {
    [0, -1, 1, rng.i64(-6..=6), rng.i64(-110..=110)].map(|ulps| signed(rng, nudge(x, ulps)))
}

/// A whole number of `len` digits, often at either end of its decade.
pub fn whole(rng: &mut Rng, len: u32) -> u64 {
    let (least, most) = (10u64.pow(len) / 10, 10u64.pow(len) - 1);
    match rng.u8(..8) {
        0 => least,
        1 => most,
        2 => rng.u64(most - most / 20..=most),
        _ => rng.u64(least..=most),
    }
}

/// Grid points and ties of 0 to 17 digits on a grid of 10^-`digits`, with their neighbours.
pub fn near_digits(rng: &mut Rng, digits: i32) -> Vec<f64> {
    let mut inputs = Vec::new();
    for len in 0..=17 {
        for last in [0, 5] {
            let x = decimal(whole(rng, len) * 10 + last, -digits - 1);
            inputs.extend(around(rng, x));
        }
        inputs.push(decimal(rng.u64(..), len as i32 - digits - 19).min(f64::MAX));
    }
    inputs
}

/// The doubles next to `value`, and at the two ends of those that share its first 15 digits.
pub fn near_value(rng: &mut Rng, value: &Q) -> Vec<f64> {
    let x = nearest_double(value);
    let mut inputs = vec![nudge(x, 0), nudge(x, rng.i64(-6..=6))];
    if !value.is_zero() {
        let unit = ten_to(decade(value) - 14);
        let ends = [-1, 1].map(|side| (value / &unit).round() + Q::new(side.into(), 2.into()));
        inputs.extend(ends.map(|end| nudge(nearest_double(&(end * &unit)), rng.i64(-1..=1))));
    }
    inputs
}

/// Near `point` and the midpoint above it: on each, and just a millionth of a step off.
pub fn near_point(rng: &mut Rng, point: &Q, step: &Q) -> Vec<f64> {
    let mut inputs = Vec::new();
    for middle in [0, 500_000_000] {
        let at = |billionths: i32| point + step * number::whole(middle + billionths) / ten_to(9);
        let [on, edge, noise] = [0, [-1000, 1000][rng.usize(..2)], rng.i32(-2000..2000)].map(at);
        inputs.extend(near_value(rng, &on));
        inputs.extend(near_value(rng, &edge));
        inputs.push(nudge(nearest_double(&noise), 0));
    }
    inputs
}

/// `near_point` for `origin` + k × `step`, with k of either sign and of each of these lengths.
pub fn near_grid(rng: &mut Rng, origin: &Q, step: &Q, lens: impl Iterator<Item = u32>) -> Vec<f64> {
    let near = |len| {
        let index = whole(rng, len) as i64 * [-1, 1][rng.usize(..2)];
        near_point(rng, &(origin + number::whole(index) * step), step)
    };
    lens.flat_map(near).collect()
}

/// What passes through every grid.
pub const SPECIALS: [f64; 4] = [f64::NAN, MARKED_NAN, f64::INFINITY, f64::NEG_INFINITY];

pub fn any_double(rng: &mut Rng) -> f64 {
    let x = f64::from_bits(rng.u64(..=f64::MAX.to_bits()));
    signed(rng, x)
}

pub fn extremes() -> Vec<f64> {
    let edges = [
        0.0,
        5e-324,
        1e-323,
        1e-310,
        f64::MIN_POSITIVE,
        0.5,
        1e15,
        9_007_199_254_740_992.0,
        1e23,
        f64::MAX,
    ];
    edges.into_iter().flat_map(|x| [x, -x, nudge(x, -1), -nudge(x, 1)]).collect()
}

/// Serials near midnights, noons, whole times and half milliseconds, all over the range and at
/// each place where a system has an edge.
pub fn serials(rng: &mut Rng, system: System, count: usize) -> Vec<f64> {
    let (first, end) = (day_of((1, 1, 1), system), day_of((10_000, 1, 1), system));
    let mut inputs =
        vec![0.0, -0.0, 5e-324, -1e-9, 1e7, -1e7, 3e10, 1e300, -f64::MAX, f64::INFINITY];
    for _ in 0..count {
        let day = match rng.u8(..8) {
            0 => [first, end, 0, 60][rng.usize(..4)] + rng.i64(-3..=3),
            1 => [first, end, 0][rng.usize(..3)] + rng.i64(-400..=400),
            2 | 3 => day_of(
                (rng.i32(1..=9999), rng.u32(1..=12), [1, 2, 15, 16, 17][rng.usize(..5)]),
                system,
            ),
            4 | 5 => day_of((2020, 1, 1), system) + rng.i64(-2000..2000),
            _ => rng.i64(first..end),
        };
        let tick = [MS_PER_DAY, MS_PER_DAY / 2, 1_800_000, 450_000, 30_000, 500, 1][rng.usize(..7)];
        let serial =
            write(day * MS_PER_DAY + rng.i64(..).rem_euclid(MS_PER_DAY) / tick * tick, system);
        let offset = [0.0, 0.0, 0.5, -0.5, 1.0, -1.0][rng.usize(..6)] / MS_PER_DAY as f64;
        inputs.push(nudge(serial + offset, rng.i64(-1..=1)));
        // An odd multiple of 2^-11 days is exactly half a millisecond off a whole one.
        if rng.u8(..8) == 0 {
            inputs.push(day as f64 + f64::from(rng.u16(..2048)) / 2048.0);
        }
    }
    inputs
}
