//! The arithmetic of the fast paths, over vectors of doubles.
//!
//! Each fast path is a [`Kernel`], written once against [`Lanes`]. In the arguments here and beside
//! them, RN(v) is the double nearest to v.

/// [`Lanes::residual`] with no fused multiply-add, for constants and for lanes. Halves of 26 bits
/// multiply without error (Dekker), and a rounded product that differs from `near` does so by more
/// than its own error.
macro_rules! residual {
    ($a:expr, $b:expr, $near:expr, $splitter:expr) => {{
        let (a, b) = ($a, $b);
        let (a1, b1) = (a * $splitter - (a * $splitter - a), b * $splitter - (b * $splitter - b));
        let (a0, b0) = (a - a1, b - b1);
        (a * b - $near) + (((a1 * b1 - a * b) + a1 * b0 + a0 * b1) + a0 * b0)
    }};
}

const SPLITTER: f64 = ((1 << 27) + 1) as f64;

mod level;
mod vector;

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Range, Sub};

pub use crate::integers::SIGN;
pub use level::{Level, Task, baseline};

/// 1.5 × 2^52. Doubles are 1 apart here, so adding it rounds anything below 2^51 to an integer,
/// which the low bits of the sum then hold.
pub const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// More than the relative error of a result that is worked out as the sum of two doubles.
pub const SUM_ERROR: f64 = 1.0 / (1u128 << 100) as f64;

/// The most lanes at any level.
pub const MAX_LANES: usize = 16;

/// In place of a choice's number: a kernel looks at that choice as it runs.
pub const ANY: usize = usize::MAX;

/// How much code a kernel is worth, and how many vectors it takes at a time.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "no target has every level")]
pub struct Tuning {
    /// Whether AVX-512 has its own loop, or runs that of AVX2.
    pub avx512: bool,
    /// Whether `scalar` has its own loop, or runs the [general](Kernel::general) one.
    pub scalar: bool,
    /// The vectors that a loop takes at a time. A kernel of many steps needs several, so that the
    /// CPU has work while it waits for a result. On AVX2, a kernel of few steps is quickest with
    /// one, since every constant then stays in a register.
    pub avx2_vectors: usize,
    pub neon_vectors: usize,
}

impl Tuning {
    pub const RARE: Self = Self { avx512: false, scalar: true, avx2_vectors: 2, neon_vectors: 2 };
    pub const COMMON: Self = Self { avx512: true, scalar: false, avx2_vectors: 2, neon_vectors: 2 };
    pub const DEFAULT: Self = Self { avx512: true, scalar: true, avx2_vectors: 4, neon_vectors: 4 };

    /// For a kernel that has this choice as a constant, unless it is [`ANY`].
    pub const fn of(choice: usize) -> Self {
        if choice == ANY { Self::RARE } else { Self::COMMON }
    }

    /// The vectors to take at a time, where each holds so many `doubles`.
    #[allow(dead_code, reason = "WebAssembly has only the scalar level")]
    pub const fn vectors(self, doubles: usize) -> usize {
        match doubles {
            2 => self.neon_vectors,
            4 => self.avx2_vectors,
            _ => 2,
        }
    }
}

/// A fast path with all its choices made.
pub trait Kernel: Copy {
    /// False for a missing value, which is its own result whatever `round` makes of it.
    #[inline(always)]
    fn is_present<V: Lanes>(x: V) -> V::Mask {
        x.eq(x)
    }

    const TUNING: Tuning = Tuning::RARE;

    /// The rounded lanes, and which of them are sure. A missing value never is. `row` is each
    /// lane's own digits or step, if it has any.
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask);

    /// The same kernel, with no choice as a constant.
    fn general(self) -> impl Kernel {
        self
    }

    /// The result for one value, if it is sure.
    #[inline(always)]
    fn round_one(&self, x: f64) -> Option<f64> {
        let (rounded, sure) = self.round(baseline(x), baseline(0.0));
        sure.every().then(|| rounded.first())
    }
}

/// A truth value for each lane.
pub trait Mask:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    /// What [`shared_bits`](Self::shared_bits) gives if every lane is true.
    const ALL_TRUE: u64;

    /// One bit a lane.
    fn bits(self) -> u64;
    /// One bit for each place in a vector, which is set if that lane is true in every vector.
    fn shared_bits(self) -> u64;

    #[inline(always)]
    fn every(self) -> bool {
        self.shared_bits() == Self::ALL_TRUE
    }
}

/// A vector of doubles. Every comparison with NaN is false.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    type Mask: Mask;
    const LEN: usize;

    /// Whether `mul_add` rounds only once. Baseline x86-64 and WebAssembly cannot.
    const FUSED: bool;

    // In these three, the value of `self` is unused. Having one proves that the CPU supports its type.
    fn splat(self, value: f64) -> Self;
    fn mask(self, value: bool) -> Self::Mask;
    fn load(self, from: &[f64]) -> Self;
    fn store(self, to: &mut [f64]);
    fn first(self) -> f64;

    fn abs(self) -> Self;
    /// Valid below 2^51.
    fn floor(self) -> Self;
    /// The nearest integer, ties to even. Unless fused, valid below 2^51.
    fn nearest(self) -> Self;
    /// With a NaN, either.
    fn min(self, other: Self) -> Self;
    /// With a NaN, either.
    fn max(self, other: Self) -> Self;
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    fn eq(self, other: Self) -> Self::Mask;
    fn lt(self, other: Self) -> Self::Mask;
    fn le(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// `self` where the mask is true, and +0 elsewhere.
    fn only(self, mask: Self::Mask) -> Self;

    // These take each lane's bits as an integer, which wraps.
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn shift_left(self, by: u32) -> Self;
    fn shift_right(self, by: u32) -> Self;
    fn is_signed(self) -> Self::Mask;
    fn bits_minus(self, other: Self) -> Self;
    fn bits_times(self, other: Self) -> Self;

    /// `self × factor − near` with the sign of the exact value. It is rounded only once when
    /// `near` is within a factor of two of the product, barring overflow and underflow.
    fn residual(self, factor: Self, near: Self) -> Self;

    /// The integer nearest to the exact `self × factor`, ties to even. Valid below 2^51.
    #[inline(always)]
    fn nearest_product(self, factor: Self) -> Self {
        let nearest = self.mul_add(factor, self.splat(ROUNDER)) - self.splat(ROUNDER);
        let (product, half) = (self * factor, self.splat(0.5));
        let on_half = (product - nearest).abs().eq(half);
        if Self::FUSED || (!on_half).every() {
            return nearest;
        }
        // Halves are doubles, so rounding the product can reach a half but never cross one.
        let error = self.residual(factor, product);
        Self::select(on_half & !error.eq(self.splat(0.0)), product + half.copysign(error), nearest)
    }

    /// [`nearest`](Self::nearest) at any magnitude.
    #[inline(always)]
    fn nearest_of_any(self) -> Self {
        let (whole, size) = (self.splat(2f64.powi(52)), self.abs());
        let unfused = Self::select(size.lt(whole), (size + whole - whole).copysign(self), self);
        if Self::FUSED { self.nearest() } else { unfused }
    }

    /// `self × factor + small`, where `small` is near the product's last place. Unfused, it rounds
    /// the sum of `small` and the product's error first.
    #[inline(always)]
    fn mul_add_small(self, factor: Self, small: Self) -> Self {
        let product = self * factor;
        let unfused = product + (self.residual(factor, product) + small);
        if Self::FUSED { self.mul_add(factor, small) } else { unfused }
    }

    #[inline(always)]
    fn splat_bits(self, bits: u64) -> Self {
        self.splat(f64::from_bits(bits))
    }

    #[inline(always)]
    fn is_in(self, range: Range<f64>) -> Self::Mask {
        self.splat(range.start).le(self) & self.lt(self.splat(range.end))
    }

    /// Zero, with the sign of `self`.
    #[inline(always)]
    fn sign(self) -> Self {
        self.and(self.splat_bits(SIGN))
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        self.abs().or(sign.sign())
    }

    /// The rounded sum, and its exact error (Knuth).
    #[inline(always)]
    fn two_sum(self, other: Self) -> (Self, Self) {
        let sum = self + other;
        let part = sum - self;
        (sum, (self - (sum - part)) + (other - part))
    }

    /// The bits of an `i64`, for a whole `self` below 2^51.
    #[inline(always)]
    fn to_integer(self) -> Self {
        (self + self.splat(ROUNDER)).bits_minus(self.splat(ROUNDER))
    }

    /// Calls `row` for each lane, and gathers its results into `K` vectors.
    #[inline(always)]
    fn look_up<const K: usize>(self, row: impl Fn(f64) -> [f64; K]) -> [Self; K] {
        let (mut keys, mut columns) = ([0.0; MAX_LANES], [[0.0; MAX_LANES]; K]);
        self.store(&mut keys);
        for lane in 0..Self::LEN {
            for (column, value) in columns.iter_mut().zip(row(keys[lane])) {
                column[lane] = value;
            }
        }
        let mut gathered = [self; K];
        for (lanes, column) in gathered.iter_mut().zip(&columns) {
            *lanes = self.load(column);
        }
        gathered
    }

    /// The two columns of `table`, in the rows that whole lanes give, modulo `ROWS`, which is a
    /// power of two.
    fn in_table<const ROWS: usize>(self, table: &[[f64; 2]; ROWS]) -> [Self; 2];

    /// RN(`self` × num / den), for a whole or half-whole `self`. Either den is 1, or num and den
    /// are integers, the odd part of den is at most 5^21, and 2 × `self` × num is below 2^53.
    /// Proof: docs/exactness.md, "From an index to a double".
    #[inline(always)]
    fn times(self, ratio: Ratio<Self>) -> Self {
        if Self::FUSED {
            self.mul_add(ratio.hi, self * ratio.lo)
        } else {
            self * ratio.num / ratio.den
        }
    }
}

/// The fraction num / den, also as a sum: hi is its nearest double, and lo is the rest, to 52 bits.
#[derive(Clone, Copy, Debug)]
pub struct Ratio<V = f64> {
    pub num: V,
    pub den: V,
    pub hi: V,
    pub lo: V,
}

impl Ratio {
    pub const fn new(num: f64, den: f64) -> Self {
        let hi = num / den;
        // The remainder of a rounded quotient is always a double, so this is exact.
        Self { num, den, hi, lo: (0.0 - residual!(hi, den, num, SPLITTER)) / den }
    }

    #[inline(always)]
    pub fn splat<V: Lanes>(self, like: V) -> Ratio<V> {
        Ratio {
            num: like.splat(self.num),
            den: like.splat(self.den),
            hi: like.splat(self.hi),
            lo: like.splat(self.lo),
        }
    }
}

impl<V: Lanes> Ratio<V> {
    /// How far `x × den` and `index × num` each are from one double. The two are in the order of the
    /// exact products, if den is 1 or the second product is exact.
    #[inline(always)]
    pub fn differences(self, x: V, index: V) -> (V, V) {
        let near = index * self.num;
        (x.residual(self.den, near), index.residual(self.num, near))
    }
}
