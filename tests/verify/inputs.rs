//! Seeded inputs, aimed at the places where a result changes.

use fastrand::Rng;

pub const BATCH: u64 = 5000;

pub fn one_of<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn batch<T>(rng: &mut Rng, mut value: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..BATCH).map(|_| value(rng)).collect()
}

pub fn sign(rng: &mut Rng) -> f64 {
    one_of(rng, &[1.0, -1.0])
}

/// The double nearest to a power of ten.
pub fn ten_to(exponent: i32) -> f64 {
    format!("1e{exponent}").parse().unwrap()
}

/// A positive decimal of up to `longest` digits.
pub fn typed(rng: &mut Rng, longest: u32, exponent: i32) -> f64 {
    let len = rng.u32(1..=longest);
    format!("{}e{exponent}", rng.u64(1..10u64.pow(len))).parse().unwrap()
}

/// `x`, moved by up to 128 doubles.
pub fn moved(rng: &mut Rng, x: f64) -> f64 {
    let reach = one_of(rng, &[1, 2, 8, 128]);
    f64::from_bits(x.abs().to_bits().saturating_add_signed(rng.i64(-reach..=reach))).copysign(x)
}

/// The part of a step by which to miss a point or a tie.
pub type Miss = fn(&mut Rng) -> f64;

pub fn no_miss(_: &mut Rng) -> f64 {
    0.0
}

/// Mostly a millionth, where `Noisy` stops forgiving.
pub fn noise(rng: &mut Rng) -> f64 {
    let sizes = [1e-6, 1e-6, 2e-6 * rng.f64(), 1e-12 * rng.f64()];
    one_of(rng, &sizes) * sign(rng)
}

/// A point or a tie, counted in steps, of up to `longest` digits.
pub fn position(rng: &mut Rng, longest: u32, miss: Miss) -> f64 {
    let len = rng.u32(0..=longest);
    (rng.u64(..=2 * 10u64.pow(len)) as f64 / 2.0 + miss(rng)) * sign(rng)
}

/// A double near a point or a tie of any length up to past the fast range.
pub fn near_multiple(rng: &mut Rng, step: f64, miss: Miss) -> f64 {
    let x = position(rng, 16, miss) * step;
    moved(rng, x)
}

/// Digits of everyday size, at the ends of the tables of powers, or anywhere between.
pub fn any_digits(rng: &mut Rng) -> i32 {
    let range = one_of(rng, &[(-24, 24), (-24, 40), (-310, -285), (300, 335), (-310, 335)]);
    rng.i32(range.0..=range.1)
}

/// A double of about `len` digits down to 10^-`digits`, where the long path changes its mind.
pub fn near_long(rng: &mut Rng, len: u32, digits: i32) -> f64 {
    let (least, end) = (10u128.pow(len) / 10, 10u128.pow(len));
    let (index, fifteenth) = (rng.u128(least..end), 10u128.pow(len.saturating_sub(15)));
    let at = |index: u128, hundredths: u128| -> f64 {
        format!("{}e{}", index * 100 + hundredths, -digits - 2).parse().unwrap()
    };
    let x = match rng.u8(..10) {
        0 | 1 => at(index, 0),
        2 | 3 => at(index, 50),
        // Where the midpoint stops being the closest decimal of its length.
        4 => at(index, one_of(rng, &[45, 55])),
        5 => at(one_of(rng, &[least, end - 1, end]), one_of(rng, &[0, 50])),
        // Between two readings of 15 digits.
        6 => at(index / fifteenth * fifteenth, fifteenth * 50),
        // Few bits make powers of two, exact ties, and points exactly between two doubles.
        7 | 8 => f64::from_bits(at(index, 0).to_bits() & !0 << one_of(rng, &[52, 52, 30, 8, 2])),
        _ => at(index, rng.u128(..100)),
    };
    let x = x.min(f64::MAX) * sign(rng);
    if rng.bool() { x } else { moved(rng, x) }
}
