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
//! So each boundary has a *reach*, and a position that is short of it by less counts as on it.
//! `Sheet` is the same twice over: 15 figures of the binary value, and then the written value of
//! that. Whatever is too close to call is left unsure.

use super::compare::FORGIVEN;
use super::spacing::{DigitsByRow, Figures, Spacing};
use super::{FastGrid, Plan, powers};
use crate::lanes::{Lanes, Ratio};
use crate::number::mode::{Family, Mode};
use crate::number::reading::{SAFE_DIGITS, SHEET_LIMIT};
use crate::number::{Choice, DecimalGrid, ReadAs};

/// The magnitudes that it takes, besides zero. With `DIGITS`, every result is normal or zero.
const RANGE: std::ops::Range<f64> = 1e-307..1e307;

/// Every double in range is its own result at the end of these digits, and so beyond it.
const DIGITS: std::ops::Range<f64> = -307.0..330.0;

/// A grid that is some count of digits around each magnitude.
pub trait Scaled: Copy {
    fn scale<V: Lanes>(&self, magnitude: V, row: V, reading: ReadAs) -> Scale<V>;
}

/// 10^digits in each lane.
#[derive(Clone, Copy)]
pub enum Scale<V> {
    /// For 0 to 21 digits: the step. Its den is a double, which spares most of the checks.
    Plain(Ratio<V>),
    /// The digits. The power is taken as 2^digits × 5^digits.
    Any(V),
}

/// From 0 to 21 digits.
#[derive(Clone, Copy)]
pub struct PlainDigits(Ratio);

impl PlainDigits {
    pub fn new(digits: i32) -> Option<Self> {
        Spacing::of_digits(digits).filter(|_| digits >= 0).map(|spacing| Self(spacing.step))
    }
}

impl Scaled for PlainDigits {
    #[inline(always)]
    fn scale<V: Lanes>(&self, like: V, _: V, _: ReadAs) -> Scale<V> {
        Scale::Plain(self.0.splat(like))
    }
}

impl Scaled for DigitsByRow {
    #[inline(always)]
    fn scale<V: Lanes>(&self, _: V, digits: V, _: ReadAs) -> Scale<V> {
        Scale::Any(digits)
    }
}

impl Scaled for DecimalGrid {
    #[inline(always)]
    fn scale<V: Lanes>(&self, magnitude: V, _: V, reading: ReadAs) -> Scale<V> {
        Scale::Any(match *self {
            Self::Digits(digits) => magnitude.splat(digits.into()),
            Self::Significant(figures) => Figures(figures).digits(magnitude, reading),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Wide<G>(pub G);

impl<G: Scaled> Wide<G> {
    #[inline(always)]
    fn pick<V: Lanes>(&self, mut x: V, row: V, plan: Plan) -> Picked<V> {
        let mut read = x.mask(true);
        if plan.reading.is_sheet() {
            let exact = Choice { mode: Mode::HalfAway, reading: ReadAs::Exact };
            let scale = Scale::Any(Figures(SAFE_DIGITS).digits(x.abs(), exact.reading));
            let (fifteen, sure) = Picked::new(x, scale, exact.into()).double();
            let long = x.splat(SHEET_LIMIT).le(x.abs());
            (x, read) = (V::select(long, x, fifteen), sure | long);
        }
        let picked = Picked::new(x, self.0.scale(x.abs(), row, plan.reading), plan);
        Picked { sure: picked.sure & read, ..picked }
    }
}

impl<G: Scaled> FastGrid for Wide<G> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask) {
        self.pick(x, row, plan).double()
    }
}

/// [`Counts`](super::Counts) up to 2^51, at so many digits.
#[derive(Clone, Copy)]
pub struct WideCounts(pub i32);

impl FastGrid for WideCounts {
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask) {
        if f64::from(self.0) >= DIGITS.end {
            return (x, x.mask(false));
        }
        let picked = Wide(DecimalGrid::Digits(self.0)).pick(x, row, plan);
        let index = picked.whole + picked.small;
        (index.copysign(x).to_integer(), picked.sure & index.abs().lt(x.splat(2f64.powi(51))))
    }
}

/// A point of the grid, for x.
struct Picked<V: Lanes> {
    x: V,
    scale: Scale<V>,
    /// The index is their sum, whose sign means nothing.
    whole: V,
    small: V,
    /// Whether x is its own result: it is zero, or the grid is finer than the doubles. In that case
    /// the index is at least 2^52, and need not be right.
    stays: V::Mask,
    sure: V::Mask,
}

impl<V: Lanes> Picked<V> {
    /// Under `Sheet` and `Noisy`, x has at most 15 digits already.
    #[inline(always)]
    fn new(x: V, scale: Scale<V>, Plan { fold, reading }: Plan) -> Self {
        let (zero, half, y) = (x.splat(0.0), x.splat(0.5), fold.apply(x));
        let (y, [hi, lo]) = match scale {
            Scale::Plain(step) => (y, [step.den, zero]),
            Scale::Any(digits) => {
                let digits = digits.min(x.splat(DIGITS.end));
                (y * powers::two(digits), digits.in_table(&powers::FIVES))
            }
        };
        let whole = (y * hi).nearest_of_any();
        let mut off = y.residual(hi, whole);
        if let Scale::Any(_) = scale {
            off = y.mul_add(lo, off);
        }
        let binade = y.and(x.splat(f64::INFINITY));
        let h = binade * (hi * x.splat(2f64.powi(-53)));

        let (directed, exact) = (fold.family == Family::Directed, reading == ReadAs::Exact);
        let reach = if exact {
            // A whole power puts positions on multiples of y's last place, so none is this short.
            V::select(lo.eq(zero), (binade * x.splat(2f64.powi(-53))).min(x.splat(0.25)), zero)
        } else if directed {
            h
        } else {
            h.min(x.splat(0.05)).min(half - h)
        };
        // The power's error, and the roundings of `off` and of these sums, come to less than this.
        let clear = h.mul_add(x.splat(-2f64.powi(-47)), x.splat(0.5 - 2f64.powi(-51)));
        let up = off + if directed { reach - half } else { reach };
        let mut small = up.nearest();
        let inside = (up - small).abs();
        let mut sure = inside.lt(clear);
        if fold.family == Family::HalfByParity {
            let down = (off - reach).nearest();
            sure = sure & (off - reach - down).abs().lt(clear);
            let parity = (whole * half).nearest_of_any().mul_add(x.splat(-2.0), whole);
            let halved = (parity + small + x.splat(fold.odd)) * half;
            small = V::select(halved.eq(halved.nearest()), small, down);
        }
        if reading == ReadAs::Noisy {
            // Near a boundary the reading might be forgiven. But within 3h one of 15 digits is on
            // the boundary, and with a large h even 17 digits cannot come so near otherwise.
            let (gap, three) = (half - inside, x.splat(3.0));
            let on = gap.lt(h * three) & x.abs().lt(x.splat(SHEET_LIMIT));
            sure = sure & (on | x.splat(1e-4).lt(h) | ((h + x.splat(FORGIVEN)) * three).lt(gap));
        }

        // Under `Exact`, both neighbours must be within half the way to the nearer next double.
        let stays = x.splat(if exact { 2.5 } else { 0.5 }).le(h) | x.eq(zero);
        sure = sure | stays;
        if let Scale::Any(digits) = scale {
            // Below a power of two the doubles are twice as close. A plain scale puts such an x on
            // a boundary, or more than h from any.
            let on_grid = off.abs().le(h * x.splat(0.49)) | x.splat(0.75).lt(h);
            let even_gaps = binade.lt(y.abs()) | on_grid | x.mask(exact);
            let in_range = x.splat(RANGE.start).le(x.abs()) & x.abs().lt(x.splat(RANGE.end));
            let tame = (in_range & x.splat(1e-200).lt(h)) | x.eq(zero);
            sure = sure & even_gaps & tame & x.splat(DIGITS.start).le(digits);
        }
        Self { x, scale, whole, small, stays, sure }
    }

    /// The nearest double to the point.
    #[inline(always)]
    fn double(&self) -> (V, V::Mask) {
        let Self { x, whole, small, stays, .. } = *self;
        let (zero, index) = (x.splat(0.0), whole + small);
        let (point, known) = match self.scale {
            Scale::Plain(step) => (index.times(step), index.abs().lt(x.splat(2f64.powi(53)))),
            // The power is within 2^-105, so if the product rounds alike with that moved 2^-100
            // each way, the point does too.
            Scale::Any(digits) => {
                let exponent = zero - digits.min(x.splat(DIGITS.end));
                let [hi, lo] = exponent.in_table(&powers::FIVES);
                let doubt = V::select(lo.eq(zero), zero, hi * x.splat(2f64.powi(-100)));
                // From 2^53 up, the index has lost a unit or two.
                let lost = (small - (index - whole)) * hi;
                let low = index.mul_add_small(hi, index.mul_add(lo - doubt, lost));
                let high = index.mul_add_small(hi, index.mul_add(lo + doubt, lost));
                // With no doubt to cover it, only a fused sum may hold what was lost.
                let covered = x.mask(V::FUSED) | lost.eq(zero) | zero.lt(doubt);
                (low * powers::two(exponent), low.eq(high) & covered)
            }
        };
        (V::select(stays, x, point.copysign(x)), self.sure & (stays | known))
    }
}
