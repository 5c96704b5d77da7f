//! Every float, against the standard library's printer and parser.

use std::fmt::Write;

use fastrand::Rng;
use roundel::widen;

use crate::compare;

const PER_JOB: u32 = 1 << 15;
/// Each job takes both signs.
pub const JOBS: u64 = (1 << 31) / PER_JOB as u64;

/// Whether a positive `x` is exactly `odd` / 2 × 10^`exponent`.
fn is_half_of(x: f32, odd: u64, exponent: i32) -> bool {
    let bits = f64::from(x).to_bits();
    let mantissa = bits & ((1 << 52) - 1) | 1 << 52;
    let zeros = mantissa.trailing_zeros();
    let (mantissa, twos) = (mantissa >> zeros, (bits >> 52) as i32 - 1075 + zeros as i32);
    let (small, large) = if exponent < 0 { (mantissa, odd) } else { (odd, mantissa) };
    twos == exponent - 1
        && 5u64.checked_pow(exponent.unsigned_abs()).and_then(|fives| fives.checked_mul(small))
            == Some(large)
}

/// The double nearest to the shortest decimal of a finite, positive `x`. `text` is scratch space.
fn as_written(x: f32, text: &mut String) -> f64 {
    text.clear();
    write!(text, "{x:e}").unwrap();
    let (mantissa, exponent) = text.split_once('e').unwrap();
    let digits = mantissa.bytes().filter(u8::is_ascii_digit);
    let (digits, len) = digits.fold((0, 0), |(n, len), d| (n * 10 + u64::from(d - b'0'), len + 1));
    let exponent = exponent.parse::<i32>().unwrap() + 1 - len;
    // The printer gives the closest of the shortest, but of two as close not always the even one.
    if digits % 2 == 1 {
        for even in [digits - 1, digits + 1] {
            if is_half_of(x, digits + even, exponent) {
                let even = format!("{even}e{exponent}");
                if even.parse() == Ok(x) {
                    return even.parse().unwrap();
                }
            }
        }
    }
    text.parse().unwrap()
}

pub fn every_float(job: u64, _: &mut Rng) -> usize {
    let (first, mut text) = (job as u32 * PER_JOB, String::new());
    let both_signs = |x: f32| {
        let want = if x.is_finite() && x > 0.0 { as_written(x, &mut text) } else { x.into() };
        [(x, want), (-x, -want)]
    };
    let (floats, expected): (Vec<_>, Vec<_>) =
        (first..first + PER_JOB).map(f32::from_bits).flat_map(both_signs).unzip();
    let single: Vec<_> = floats.iter().map(|&x| widen(x)).collect();
    compare::results("widen", &floats, &single, &expected);
    compare::columns("widen", &floats, &expected, |column| column.widen())
}
