//! [`Lanes`] on the vectors of any CPU level.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Sub};

use fearless_simd::prelude::*;

use super::{Lanes, MAX_LANES, Mask, ROUNDER, SPLITTER};

/// `N` vectors in lockstep. A kernel is one long chain of dependent steps, and the other
/// vectors fill its gaps.
#[derive(Clone, Copy)]
pub struct Vectors<S: Simd, const N: usize, const FUSED: bool = true>([S::f64s; N]);

#[derive(Clone, Copy)]
pub struct Masks<S: Simd, const N: usize, const FUSED: bool>([S::mask64s; N]);

/// The array of `$value` for each `$i` below `N`, which is at most 4. A closure could be left out
/// of line, without the vector instructions. A loop, even that in `[value; N]`, would slow the
/// build, and stay in a small one.
macro_rules! by_vector {
    ($i:ident => $value:expr) => {
        by_vector!($i => $value; 1 2 3)
    };
    ($i:ident => $value:expr; $($later:literal)+) => {{
        let $i = 0;
        let first = $value;
        let all = [first, $(if const { $later < N } { let $i = $later % N; $value } else { first }),+];
        *all.first_chunk::<N>().expect("at most 4")
    }};
}

macro_rules! operators {
    ($type:ident: $($name:ident $method:ident($($other:ident)?)),+) => {$(
        impl<S: Simd, const N: usize, const F: bool> $name for $type<S, N, F> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $($other: Self)?) -> Self {
                Self(by_vector!(i => self.0[i].$method($($other.0[i])?)))
            }
        }
    )+};
}

operators!(Vectors: Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());
operators!(Masks: BitAnd bitand(other), BitOr bitor(other), BitXor bitxor(other), Not not());

impl<S: Simd, const N: usize, const F: bool> Vectors<S, N, F> {
    const WIDTH: usize = S::f64s::LEN;

    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self(by_vector!(_i => S::f64s::splat(simd, 0.0)))
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.0[0].token()
    }
}

impl<S: Simd, const N: usize, const F: bool> Mask for Masks<S, N, F> {
    const ALL_TRUE: u64 = (1 << S::f64s::LEN) - 1;

    #[inline(always)]
    fn shared_bits(self) -> u64 {
        let mut every = self.0[0];
        for &mask in &self.0[1..] {
            every &= mask;
        }
        every.to_bitmask()
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        by_vector!(i => self.0[i].to_bitmask() << (i * S::f64s::LEN)).iter().sum()
    }
}

/// Methods that do the same to each vector.
macro_rules! forward {
    ($($name:ident($($other:ident),*) $method:ident -> $result:ident),+) => {$(
        #[inline(always)]
        fn $name(self, $($other: Self),*) -> $result<S, N, F> {
            $result(by_vector!(i => self.0[i].$method($($other.0[i]),*)))
        }
    )+};
}

/// Likewise on a fused level, which has instructions for them, with a formula for any other.
macro_rules! fused_or {
    ($($name:ident($($other:ident),*) $method:ident, |$x:ident| $formula:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($other: Self),*) -> Self {
            let $x = self;
            if F { Self(by_vector!(i => $x.0[i].$method($($other.0[i]),*))) } else { $formula }
        }
    )+};
}

macro_rules! on_bits {
    ($($name:ident $operator:tt),+) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(by_vector!(i => S::f64s::from_bits(self.0[i].to_bits() $operator other.0[i].to_bits())))
        }
    )+};
}

impl<S: Simd, const N: usize, const F: bool> Lanes for Vectors<S, N, F> {
    type Mask = Masks<S, N, F>;
    const LEN: usize = N * Self::WIDTH;
    const FUSED: bool = F;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(by_vector!(_i => S::f64s::splat(self.simd(), value)))
    }
    #[inline(always)]
    fn mask(self, value: bool) -> Self::Mask {
        Masks(by_vector!(_i => S::mask64s::splat(self.simd(), value)))
    }
    #[inline(always)]
    fn load(self, from: &[f64]) -> Self {
        Self(
            by_vector!(i => S::f64s::from_slice(self.simd(), &from[i * Self::WIDTH..][..Self::WIDTH])),
        )
    }
    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        for (vector, to) in self.0.iter().zip(to.chunks_exact_mut(Self::WIDTH)) {
            vector.store_slice(to);
        }
    }
    #[inline(always)]
    fn first(self) -> f64 {
        self.0[0][0]
    }
    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(by_vector!(i => mask.0[i].select(yes.0[i], no.0[i])))
    }
    #[inline(always)]
    fn only(self, mask: Self::Mask) -> Self {
        self.and(Self(by_vector!(i => mask.0[i].to_vector().bitcast())))
    }

    forward! {
        abs() abs -> Vectors,
        min(other) min -> Vectors,
        max(other) max -> Vectors,
        is_signed() is_sign_negative -> Masks,
        eq(other) simd_eq -> Masks,
        lt(other) simd_lt -> Masks,
        le(other) simd_le -> Masks
    }

    fused_or! {
        floor() floor, |x| x.nearest() - Self::select(x.lt(x.nearest()), x.splat(1.0), x.splat(0.0));
        nearest() round_ties_even, |x| (x + x.splat(ROUNDER)) - x.splat(ROUNDER);
        mul_add(factor, addend) mul_add_precise, |x| x * factor + addend;
        residual(factor, near) mul_sub_precise, |x| residual!(x, factor, near, x.splat(SPLITTER));
    }

    /// Each row is one load, where a gather instruction would be slower on many CPUs.
    #[inline(always)]
    fn in_table<const ROWS: usize>(self, table: &[[f64; 2]; ROWS]) -> [Self; 2] {
        let mut places = [0.0; MAX_LANES];
        (self + self.splat(ROUNDER)).shift_left(1).store(&mut places);
        let mut rows = [[0.0; 2]; MAX_LANES];
        for (row, place) in rows.iter_mut().zip(&places).take(Self::LEN) {
            #[allow(unsafe_code, reason = "the compiler would extract the lanes, which is slower")]
            // SAFETY: it reads through a reference.
            let place = unsafe { std::ptr::from_ref(place).cast::<u64>().read_volatile() };
            row.copy_from_slice(&table.as_flattened()[place as usize & (2 * ROWS - 2)..][..2]);
        }
        let (first, second) =
            (self.load(rows.as_flattened()), self.load(&rows.as_flattened()[Self::LEN..]));
        let halves = [first.0, second.0];
        let vectors = halves.as_flattened();
        let columns = by_vector!(i => vectors[2 * i].deinterleave(vectors[2 * i + 1]));
        [Self(by_vector!(i => columns[i].0)), Self(by_vector!(i => columns[i].1))]
    }

    on_bits!(and &, or |, xor ^, bits_minus -, bits_times *);

    #[inline(always)]
    fn shift_left(self, by: u32) -> Self {
        Self(by_vector!(i => S::f64s::from_bits(self.0[i].to_bits() << by)))
    }
    #[inline(always)]
    fn shift_right(self, by: u32) -> Self {
        Self(by_vector!(i => S::f64s::from_bits(self.0[i].to_bits() >> by)))
    }
}
