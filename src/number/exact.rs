//! Exact arithmetic on magnitudes: the ground truth that every fast path falls back on.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::mode::{Mode, Rest};
use super::reading::shortest;

/// Exponent of the last place of the smallest double.
const MIN_EXPONENT: i32 = -1074;

/// The number num / den × 2^twos × 5^fives. Keeping the powers apart lets them cancel before
/// anything is multiplied out, so most work stays within the 128 bits that `UBig` holds inline.
/// Exponents stay within a few thousand.
#[derive(Clone, Copy, Debug)]
pub struct Exact {
    pub num: u64,
    pub den: u32,
    pub twos: i32,
    pub fives: i32,
}

impl Exact {
    pub const fn decimal(num: u64, exponent: i32) -> Self {
        Self { num, den: 1, twos: exponent, fives: exponent }
    }

    /// The magnitude of a finite double.
    pub fn binary(x: f64) -> Self {
        let bits = x.abs().to_bits();
        // Subnormals share the lowest binade's exponent, and have no hidden bit.
        let binade = (bits >> 52).saturating_sub(1);
        Self { num: bits - (binade << 52), den: 1, twos: binade as i32 + MIN_EXPONENT, fives: 0 }
    }

    /// A decimal without its trailing zeros.
    pub fn trimmed(mut self) -> Self {
        while self.num != 0 && self.num.is_multiple_of(10) {
            self = Self::decimal(self.num / 10, self.twos + 1);
        }
        self
    }

    /// A unit that goes into half of each value. At most one of them has a denominator.
    pub fn common_unit(values: &[Self]) -> Self {
        let least = |power: fn(&Self) -> i32| values.iter().map(power).min().unwrap_or(0);
        let den = values.iter().map(|value| value.den).product();
        Self { num: 1, den, twos: least(|value| value.twos) - 1, fives: least(|value| value.fives) }
    }

    /// `self` in a unit that goes into it, with the sign of `like`.
    pub fn count(self, unit: Self, like: f64) -> IBig {
        signed(self.divide(unit).0, like)
    }

    /// How many whole steps fit, and what is left over.
    pub fn divide(self, step: Self) -> (UBig, Rest) {
        let (num, den) = self.over(step);
        split(num, &den)
    }

    /// The numerator and denominator of `self / step`, not reduced.
    pub fn over(self, step: Self) -> (UBig, UBig) {
        let num = u128::from(self.num) * u128::from(step.den);
        let den = u128::from(step.num) * u128::from(self.den);
        scale(num.into(), den.into(), self.twos - step.twos, self.fives - step.fives)
    }

    pub fn equals(self, other: Self) -> bool {
        let (num, den) = self.over(other);
        num == den
    }

    /// Whether the exponents alone show `self` to be a multiple of `step`.
    pub fn is_plainly_on(self, step: Self) -> bool {
        step.num == 1 && self.den == 1 && self.twos >= step.twos && self.fives >= step.fives
    }

    /// The double nearest to `index × self`, ties to even; infinity if it is too large.
    pub fn multiple_to_f64(self, index: &UBig) -> f64 {
        let (num, den) = scale(index * self.num, self.den.into(), 0, self.fives);
        if num.is_zero() { 0.0 } else { fraction_to_f64(&num, &den, self.twos) }
    }

    /// The double nearest to `count × self`. If that is zero, it has the sign of `like`.
    pub fn signed_multiple_to_f64(self, count: &IBig, like: f64) -> f64 {
        let magnitude = self.multiple_to_f64(&count.unsigned_abs());
        match count {
            _ if magnitude == 0.0 => magnitude.copysign(like),
            count if *count < IBig::ZERO => -magnitude,
            _ => magnitude,
        }
    }

    /// Whether the finite double nearest to `index × self` is written as just that number.
    pub fn multiple_is_written_as(self, index: &UBig, nearest: f64) -> bool {
        let (num, den) = shortest(nearest).over(self);
        num == den * index
    }

    pub fn to_f64(self) -> f64 {
        self.multiple_to_f64(&UBig::ONE)
    }
}

/// `magnitude` with the sign of `like`.
pub fn signed(magnitude: UBig, like: f64) -> IBig {
    if like < 0.0 { -magnitude } else { magnitude.into() }
}

/// The index that `mode` picks for a magnitude `rest` past `index`.
pub fn pick((index, rest): (UBig, Rest), mode: Mode, negative: bool) -> UBig {
    let away = mode.goes_away(rest, negative, index.bit(0));
    index + u8::from(away)
}

/// Multiplies a fraction by 2^twos × 5^fives.
pub fn scale(mut num: UBig, mut den: UBig, twos: i32, fives: i32) -> (UBig, UBig) {
    // 5^27 is the last power of five in 64 bits.
    for left in (1..=fives.unsigned_abs()).rev().step_by(27) {
        *(if fives < 0 { &mut den } else { &mut num }) *= 5u64.pow(left.min(27));
    }
    *(if twos < 0 { &mut den } else { &mut num }) <<= twos.unsigned_abs() as usize;
    (num, den)
}

/// 10^`exponent`, and 1 for a negative one.
pub fn ten_to(exponent: i32) -> UBig {
    scale(UBig::ONE, UBig::ONE, exponent, exponent).0
}

/// A fraction's whole part, and what is left over.
pub fn split(num: UBig, den: &UBig) -> (UBig, Rest) {
    let (whole, remainder) = num.div_rem(den);
    (whole, Rest::of(remainder, den))
}

/// The double nearest to num / den × 2^twos, which is not zero.
fn fraction_to_f64(num: &UBig, den: &UBig, twos: i32) -> f64 {
    let in_units_of = |exponent: i32| {
        let (num, den) = scale(num.clone(), den.clone(), twos - exponent, 0);
        split(num, &den)
    };
    // The bit lengths give the exponent of the last place, or one less.
    let magnitude = num.bit_len() as i32 - den.bit_len() as i32 + twos;
    let mut exponent = (magnitude - 53).max(MIN_EXPONENT);
    let mut units = in_units_of(exponent);
    if units.0.bit_len() > 53 {
        exponent += 1;
        units = in_units_of(exponent);
    }
    let significand = u64::try_from(pick(units, Mode::HalfEven, false)).expect("at most 2^53");
    // The hidden bit, and a carry out of the significand, each add one to the exponent field.
    let binade = (exponent - MIN_EXPONENT).min(2047) as u64;
    f64::from_bits(((binade << 52) + significand).min(f64::INFINITY.to_bits()))
}
