//! [`Lanes`] on a single double.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Sub};

use super::{Lanes, Mask, ROUNDER};

/// One lane, for any CPU. It has no fused multiply-add, which would be a call to the C library's
/// `fma`: slow, and on some platforms wrong.
#[derive(Clone, Copy, Debug)]
pub struct Scalar(pub f64);

pub const fn plain(x: f64) -> Scalar {
    Scalar(x)
}

/// The exact `a × b − RN(a × b)`, by Dekker's method: halves of 26 bits multiply without error.
#[inline(always)]
pub const fn product_error(a: f64, b: f64) -> f64 {
    const fn halves(x: f64) -> (f64, f64) {
        let scaled = x * ((1 << 27) + 1) as f64;
        let high = scaled - (scaled - x);
        (high, x - high)
    }
    let ((a1, a0), (b1, b0)) = (halves(a), halves(b));
    ((a1 * b1 - a * b) + a1 * b0 + a0 * b1) + a0 * b0
}

macro_rules! operators {
    ($($name:ident $method:ident),+) => {$(
        impl $name for Scalar {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Mask for bool {
    #[inline(always)]
    fn every(self) -> bool {
        self
    }
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        self.into()
    }
}

macro_rules! on_bits {
    ($($name:ident $method:ident),+) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(f64::from_bits(self.0.to_bits().$method(other.0.to_bits())))
        }
    )+};
}

impl Lanes for Scalar {
    type Mask = bool;
    const LEN: usize = 1;
    const FUSED: bool = false;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(value)
    }
    #[inline(always)]
    fn mask(self, value: bool) -> bool {
        value
    }
    #[inline(always)]
    fn load(self, from: &[f64]) -> Self {
        Self(from[0])
    }
    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        to[0] = self.0;
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }
    #[inline(always)]
    fn floor(self) -> Self {
        let nearest = self.nearest();
        nearest - Self::select(self.lt(nearest), Self(1.0), Self(0.0))
    }
    #[inline(always)]
    fn nearest(self) -> Self {
        Self((self.0 + ROUNDER) - ROUNDER)
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.lt(other), self, other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(other.lt(self), self, other)
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }
    #[inline(always)]
    fn eq(self, other: Self) -> bool {
        self.0 == other.0
    }
    #[inline(always)]
    fn lt(self, other: Self) -> bool {
        self.0 < other.0
    }
    #[inline(always)]
    fn le(self, other: Self) -> bool {
        self.0 <= other.0
    }
    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        std::hint::select_unpredictable(mask, yes, no)
    }

    on_bits!(and bitand, or bitor, xor bitxor, bits_minus wrapping_sub, bits_times wrapping_mul);

    #[inline(always)]
    fn is_signed(self) -> bool {
        self.0.is_sign_negative()
    }
    #[inline(always)]
    fn shift_left(self, by: u32) -> Self {
        Self(f64::from_bits(self.0.to_bits() << by))
    }
    #[inline(always)]
    fn shift_right(self, by: u32) -> Self {
        Self(f64::from_bits(self.0.to_bits() >> by))
    }

    #[inline(always)]
    fn pairs<const ROWS: usize>(self, table: &[[f64; 2]; ROWS]) -> [Self; 2] {
        table[self.0.to_bits() as usize % ROWS].map(Self)
    }

    /// A rounded product that differs from `near` does so by more than its own error.
    #[inline(always)]
    fn residual(self, factor: Self, near: Self) -> Self {
        (self * factor - near) + Self(product_error(self.0, factor.0))
    }

    /// Halves are doubles, so rounding the product can reach a half but never cross one.
    #[inline(always)]
    fn nearest_product(self, factor: Self) -> Self {
        let nearest = self.mul_add(factor, Self(ROUNDER)) - Self(ROUNDER);
        let product = self * factor;
        if (product - nearest).0.abs() == 0.5 {
            let error = product_error(self.0, factor.0);
            if error != 0.0 {
                return product + Self(0.5f64.copysign(error));
            }
        }
        nearest
    }
}
