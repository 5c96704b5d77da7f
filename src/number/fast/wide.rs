//! Digits and figures at any magnitude, and results of 15 digits or more.
//!
//! x's position on the grid, x × 10^digits, is found to 100 bits, and so is h, half the distance
//! between doubles, in steps. The written value lies within h of the position. So:
//!
//! - If a grid point is within h, the written value is on the grid, and x is its own result.
//! - Otherwise the written value is between the same two points as x. It is their midpoint if that
//!   is within h, and is the closest decimal of its length: within a twentieth of a step.
//! - Otherwise it is on x's side of the midpoint.
//!
//! `Sheet` is the same twice over: 15 figures of the binary value, and then the written value of
//! that. Whatever is too close to call is left unsure. All this needs a fused multiply-add.

use super::compare::FORGIVEN;
use super::lean::Lean;
use super::spacing::{Digits, DigitsByRow, Figures};
use super::{FastGrid, powers};
use crate::lanes::{Kernel, Lanes};
use crate::number::mode::{Family, Mode};
use crate::number::reading::{SAFE_DIGITS, SHEET_LIMIT};
use crate::number::{Choice, DecimalGrid, ReadAs};

/// The magnitudes that it takes, besides zero. With `DIGITS`, every result is normal or zero.
const RANGE: std::ops::Range<f64> = 1e-307..1e307;

/// Every double in range is its own result at the end of these digits, and so beyond it.
const DIGITS: std::ops::Range<f64> = -307.0..330.0;

/// A grid that is some count of digits around each magnitude.
pub trait Places: Copy {
    fn places<V: Lanes>(&self, magnitude: V, row: V, reading: ReadAs) -> V;
}

impl Places for Digits {
    #[inline(always)]
    fn places<V: Lanes>(&self, like: V, _: V, _: ReadAs) -> V {
        like.splat(self.0.into())
    }
}

impl Places for DigitsByRow {
    #[inline(always)]
    fn places<V: Lanes>(&self, _: V, digits: V, _: ReadAs) -> V {
        digits
    }
}

impl Places for Figures {
    #[inline(always)]
    fn places<V: Lanes>(&self, magnitude: V, _: V, reading: ReadAs) -> V {
        self.digits(magnitude, reading)
    }
}

impl Places for DecimalGrid {
    #[inline(always)]
    fn places<V: Lanes>(&self, magnitude: V, row: V, reading: ReadAs) -> V {
        match *self {
            Self::Digits(digits) => Digits(digits).places(magnitude, row, reading),
            Self::Significant(figures) => Figures(figures).places(magnitude, row, reading),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Wide<G>(pub G);

impl<G: Places> Wide<G> {
    #[inline(always)]
    fn pick<V: Lanes>(&self, mut x: V, row: V, choice: Choice) -> Picked<V> {
        let mut read = x.mask(true);
        if choice.reading.is_sheet() {
            let exact = Choice { mode: Mode::HalfAway, reading: ReadAs::Exact };
            let digits = Figures(SAFE_DIGITS).digits(x.abs(), exact.reading);
            let (fifteen, sure) = Picked::new(x, digits, exact).double();
            let long = x.splat(SHEET_LIMIT).le(x.abs());
            (x, read) = (V::select(long, x, fifteen), sure | long);
        }
        let picked = Picked::new(x, self.0.places(x.abs(), row, choice.reading), choice);
        Picked { sure: picked.sure & read, ..picked }
    }
}

impl<G: Places> FastGrid for Wide<G> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, choice: Choice) -> (V, V::Mask) {
        if V::FUSED { self.pick(x, row, choice).double() } else { (x, x.mask(false)) }
    }
}

/// [`Counts`](super::Counts) of any digits, up to 2^51.
#[derive(Clone, Copy)]
pub struct WideCounts(pub i32, pub Choice);

impl Kernel for WideCounts {
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask) {
        if !V::FUSED {
            return (x, x.mask(false));
        }
        let Picked { index: [index, _], digits, sure, .. } =
            Wide(Digits(self.0)).pick(x, row, self.1);
        let fits = index.abs().lt(x.splat(2f64.powi(51))) & digits.lt(x.splat(DIGITS.end));
        (index.copysign(x).to_integer(), sure & fits)
    }
}

/// A point of the grid, for x.
struct Picked<V: Lanes> {
    x: V,
    digits: V,
    /// A whole number and a small one, which is 0 below 2^53. The sign of the sum means nothing.
    index: [V; 2],
    /// Whether x is its own result. Then an index from 2^52 up means nothing.
    stays: V::Mask,
    sure: V::Mask,
}

impl<V: Lanes> Picked<V> {
    /// Under `Sheet` and `Noisy`, x has at most 15 digits already.
    #[inline(always)]
    fn new(x: V, digits: V, Choice { mode, reading }: Choice) -> Self {
        let (lean, zero, half) = (Lean::of(mode), x.splat(0.0), x.splat(0.5));
        let in_table = x.splat(DIGITS.start).le(digits);
        let digits = digits.min(x.splat(DIGITS.end));
        let [hi, lo] = powers::five(digits);

        // The position is whole + small + past + error. Only the last has been rounded, and not
        // even that if the power is a double.
        let scaled = lean.face(x) * powers::two(digits);
        let product = scaled * hi;
        let error = scaled.mul_add(lo, scaled.residual(hi, product));
        let whole = product.nearest();
        let small = (product - whole + error).nearest();
        let past = product - whole - small;
        let off = past + error;

        let binade = scaled.and(x.splat(f64::INFINITY));
        let h = binade * (hi * x.splat(2f64.powi(-53)));
        // Far more than the errors of the position and of h.
        let doubt = h * x.splat(2f64.powi(-40));
        let directed = lean.family == Family::Directed;
        let boundary = if directed { zero } else { half.copysign(off) };
        let mut side = (past - boundary) + error;

        let (stays, mut sure);
        if reading == ReadAs::Exact {
            // Both neighbours are within half the way to the next double, even the nearer one.
            stays = x.splat(2.0).lt(h);
            sure = stays | lo.eq(zero) | doubt.le(side.abs());
        } else {
            let (distance, reach) = (off.abs(), if directed { h } else { h.min(x.splat(0.05)) });
            let on = side.abs().lt(reach);
            stays = distance.lt(h) | x.splat(0.75).lt(h);
            // Below a power of two the doubles are twice as close.
            let even_gaps = binade.lt(scaled.abs()) | distance.le(h * x.splat(0.49));
            sure = doubt.le((distance - h).abs().min((side.abs() - reach).abs())) & even_gaps;
            if reading == ReadAs::Noisy {
                // With a larger h, 15 digits are too few to come this near without being on.
                sure = sure & (on | x.splat(3.0 * FORGIVEN).lt(side.abs()) | x.eq(zero));
            }
            sure = sure | x.splat(0.75).lt(h);
            side = V::select(on, zero, side);
        }

        let small = if lean.family == Family::HalfByParity {
            let parity = whole - (whole * half).nearest() * x.splat(2.0);
            lean.index(parity + small + boundary, side) - parity
        } else {
            lean.index(small + boundary, side)
        };
        let index = whole + small;
        let in_range = x.splat(RANGE.start).le(x.abs()) & x.abs().lt(x.splat(RANGE.end));
        let tame = (in_range & x.splat(1e-200).lt(h)) | x.eq(zero);
        let index = [index, small - (index - whole)];
        Self { x, digits, index, stays, sure: sure & tame & in_table }
    }

    /// The nearest double to the point. The power is within 2^-105, so if the product rounds alike
    /// with that moved 2^-100 each way, the point does too.
    #[inline(always)]
    fn double(&self) -> (V, V::Mask) {
        let Self { x, index: [index, rest], .. } = *self;
        let (zero, exponent) = (x.splat(0.0), x.splat(0.0) - self.digits);
        let [hi, lo] = powers::five(exponent);
        let doubt = V::select(lo.eq(zero), zero, hi * x.splat(2f64.powi(-100)));
        let low = index.mul_add(hi, index.mul_add(lo - doubt, rest * hi));
        let high = index.mul_add(hi, index.mul_add(lo + doubt, rest * hi));
        let point = (low * powers::two(exponent)).copysign(x);
        (V::select(self.stays, x, point), self.sure & (self.stays | low.eq(high)))
    }
}
