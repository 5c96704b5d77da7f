//! Between doubles and counts of a unit, by integer arithmetic.
//!
//! This is how one value is rounded. It needs nothing of the CPU, and the host's floating-point
//! settings cannot reach it, so a call need not look at them.

use std::hint::select_unpredictable;

pub const SIGN: u64 = 1 << 63;

/// A double's bits. Those of magnitudes are in the magnitudes' order, with NaN last.
#[derive(Clone, Copy)]
pub struct Bits(pub u64);

impl Bits {
    /// The compiler would turn some tests of the bits back into tests of the double, which do heed
    /// the host's settings. So it is not told where they came from.
    #[inline(always)]
    pub fn of(x: f64) -> Self {
        let mut _bits = x.to_bits();
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        #[allow(unsafe_code)]
        // SAFETY: it has no instruction.
        unsafe {
            std::arch::asm!("/* {} */", inout(reg) _bits, options(pure, nomem, nostack, preserves_flags));
        }
        Self(_bits)
    }

    pub fn is_negative(self) -> bool {
        self.0 >= SIGN
    }

    pub fn magnitude(self) -> u64 {
        self.0 & !SIGN
    }

    pub fn is_nan(self) -> bool {
        self.magnitude() > f64::INFINITY.to_bits()
    }

    /// ⌊log2⌋ of a normal magnitude.
    pub fn binade(self) -> i32 {
        (self.0 << 1 >> 53) as i32 - 1023
    }

    /// From 2^63 up, with 11 bits to spare. Zero and subnormals get a hidden bit too.
    pub fn significand(self) -> u64 {
        self.0 << 11 | SIGN
    }

    /// The double with this sign, and those bits of `magnitude`.
    pub fn sign(self, magnitude: u64) -> f64 {
        f64::from_bits(magnitude | self.0 & SIGN)
    }
}

/// A magnitude's position among the halves of whole numbers, which is all that any mode asks: how
/// many halves it has reached, and how many it has passed. They differ if it is on one.
#[derive(Clone, Copy, PartialEq)]
pub struct Position {
    pub reached: i64,
    pub passed: i64,
}

impl Position {
    /// The nearest whole number, ties to even.
    pub fn nearest(self) -> u64 {
        (self.reached + self.passed + 2 + (self.reached >> 1 & 1)) as u64 >> 2
    }
}

/// A unit of 1 / (odd × 2^twos), where odd is at most 5^21.
#[derive(Clone, Copy, Debug)]
pub struct UnitFraction {
    /// The odd part, moved up to bit 62.
    factor: u64,
    /// Its reciprocal, rounded up, with bit 127 set.
    inverse: [u64; 2],
    /// What each of those two does to an exponent.
    factor_shift: i32,
    inverse_shift: u32,
}

impl UnitFraction {
    pub const fn per(den: u128) -> Self {
        let (odd, twos) = (den >> den.trailing_zeros(), den.trailing_zeros());
        let (room, len) =
            ((odd as u64).leading_zeros() - 1, u128::BITS - (odd - 1).leading_zeros());
        // 2^(127 + len) / odd, by long division.
        let (high, rest) = ((1 << (63 + len)) / odd, (1 << (63 + len)) % odd);
        Self {
            factor: (odd as u64) << room,
            inverse: [high as u64, (rest << 64).div_ceil(odd) as u64],
            factor_shift: room as i32 - twos as i32 - 2,
            inverse_shift: 1 + len + twos,
        }
    }

    /// A `significand` times the unit's reciprocal, from 2^61 up to 2^63, and whether that is exact.
    pub fn product(&self, significand: u64) -> (i64, bool) {
        let product = u128::from(significand) * u128::from(self.factor);
        ((product >> 64) as i64, product as u64 == 0)
    }

    /// How far right the product for `x` must go to count half units. It is negative from about
    /// 2^62 of them, and for NaN and infinity. From 63 on, none is reached.
    pub fn shift(&self, x: Bits) -> i32 {
        self.factor_shift - x.binade()
    }

    /// The position of the binary value of `x`, if that is not zero and its shift not negative.
    #[inline(always)]
    pub fn position(&self, x: Bits) -> Position {
        let ((product, exact), shift) = (self.product(x.significand()), self.shift(x).min(63));
        Position { reached: product >> shift, passed: (product - i64::from(exact)) >> shift }
    }

    /// The bits of the double nearest to `count` units, for a count below 2^53.
    /// Proof: docs/exactness.md, "From an index to a double".
    #[inline(always)]
    pub fn double(&self, count: u64) -> u64 {
        // This conversion is exact, so no setting bears on it, and it raises nothing.
        let whole = Bits::of(count as i64 as f64);
        let [high, low] =
            self.inverse.map(|half| u128::from(whole.significand()) * u128::from(half));
        let product = ((high + (low >> 64)) >> 64) as u64;
        let long = product >> 63;
        let significand = ((product >> 9 >> long) + 1) >> 1;
        // The hidden bit, and a carry out of the significand, each add one to the exponent.
        let exponent = (whole.0 >> 52).wrapping_add(long).wrapping_sub(self.inverse_shift.into());
        select_unpredictable(count == 0, 0, (exponent << 52).wrapping_add(significand))
    }
}
