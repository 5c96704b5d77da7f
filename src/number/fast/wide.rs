//! Digits and figures at any magnitude, and results of 15 digits or more.
//!
//! x's position on the grid, x × 10^digits, is found to 100 bits. The tolerance is added to it, and
//! the sum is rounded to a whole number. `Sheet` does that twice: once for the 15 figures of x, and
//! once for the written value of those. Proof: docs/exactness.md, "Long results".

use std::ops::Range;

use super::spacing::{DigitsByRow, Figures, Spacing};
use super::tolerance::{HALF_ULP, NOISE};
use super::{FastNumberGrid, Plan, powers};
use crate::lanes::{Lanes, Ratio, SUM_ERROR};
use crate::number::reading::{SAFE_DIGITS, SHEET_LIMIT};
use crate::number::{Choice, DecimalGrid, Mode, ReadAs};

/// The magnitudes that it takes, besides zero, and the digits that make a difference to them.
pub const MAGNITUDES: Range<f64> = 1e-307..1e307;
pub const DIGITS: Range<f64> = -307.0..330.0;

/// A position is off by less than this many steps, plus so many half ulps.
pub const POSITION_ERROR: (f64, f64) = (4.0 * HALF_ULP, 64.0 * HALF_ULP);

/// Within so many steps of x, a midpoint is the closest decimal of its length.
pub const CLOSEST_MIDPOINT: f64 = 0.05;

// The next limits are on half an ulp, in steps.

/// From here up, x is its own result: as written, and under `Exact`.
pub const WRITTEN_STAYS: f64 = 0.5;
pub const EXACT_STAYS: f64 = 2.5;
/// Above this, a power of two is its own result, although the double below it is nearer.
pub const POWER_OF_TWO_STAYS: f64 = 0.75;
/// Above this, no reading has the digits to be within a millionth of a step of a boundary.
pub const TOO_COARSE_FOR_NOISE: f64 = 1e-4;
/// Above this, nothing underflows.
pub const MIN_HALF_ULP: f64 = 1e-200;

/// A power of two is written as any point within so many half ulps of it, on either side.
pub const NARROW_SIDE: f64 = 0.49;

/// A grid that is some count of digits around each magnitude.
pub trait DigitGrid: Copy {
    fn power<V: Lanes>(&self, magnitude: V, row: V, reading: ReadAs) -> PowerOfTen<V>;
}

/// 10^digits in each lane.
#[derive(Clone, Copy)]
pub enum PowerOfTen<V> {
    /// For 0 to 21 digits: the step. Its den is a double, which spares most of the checks.
    Plain(Ratio<V>),
    /// The digits. The power is taken as 2^digits × 5^digits.
    Any(V),
}

/// For 0 to 21 digits.
impl DigitGrid for Spacing {
    #[inline(always)]
    fn power<V: Lanes>(&self, like: V, _: V, _: ReadAs) -> PowerOfTen<V> {
        PowerOfTen::Plain(self.step.splat(like))
    }
}

impl DigitGrid for DigitsByRow {
    #[inline(always)]
    fn power<V: Lanes>(&self, _: V, digits: V, _: ReadAs) -> PowerOfTen<V> {
        PowerOfTen::Any(digits)
    }
}

impl DigitGrid for DecimalGrid {
    #[inline(always)]
    fn power<V: Lanes>(&self, magnitude: V, _: V, reading: ReadAs) -> PowerOfTen<V> {
        PowerOfTen::Any(match *self {
            Self::Digits(digits) => magnitude.splat(digits.into()),
            Self::Significant(figures) => Figures(figures).digits(magnitude, reading),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Wide<G>(pub G);

impl<G: DigitGrid> Wide<G> {
    #[inline(always)]
    fn pick<V: Lanes>(&self, mut x: V, row: V, plan: Plan) -> Picked<V> {
        let mut read = x.mask(true);
        if plan.reading.is_sheet() {
            let exact = Choice::new(Mode::HalfAway, ReadAs::Exact);
            let power = PowerOfTen::Any(Figures(SAFE_DIGITS).digits(x.abs(), exact.reading));
            let (fifteen, sure) = Picked::new(x, power, Plan::from(exact)).double();
            let long = x.splat(SHEET_LIMIT).le(x.abs());
            (x, read) = (V::select(long, x, fifteen), sure | long);
        }
        let picked = Picked::new(x, self.0.power(x.abs(), row, plan.reading), plan);
        Picked { sure: picked.sure & read, ..picked }
    }
}

impl<G: DigitGrid> FastNumberGrid for Wide<G> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask) {
        self.pick(x, row, plan).double()
    }
}

/// [`Counts`](super::spacing::Counts) up to 2^51, at so many digits.
#[derive(Clone, Copy)]
pub struct WideCounts(pub i32);

impl FastNumberGrid for WideCounts {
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
    power: PowerOfTen<V>,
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
    fn new(x: V, power: PowerOfTen<V>, Plan { mode, reading, .. }: Plan) -> Self {
        let (zero, half, y) = (x.splat(0.0), x.splat(0.5), mode.reflect(x));
        let (y, [hi, lo]) = match power {
            PowerOfTen::Plain(step) => (y, [step.den, zero]),
            PowerOfTen::Any(digits) => {
                let digits = digits.min(x.splat(DIGITS.end));
                (y * powers::two(digits), digits.in_table(&powers::FIVES))
            }
        };
        let whole = (y * hi).nearest_of_any();
        let mut rest = y.residual(hi, whole);
        if let PowerOfTen::Any(_) = power {
            rest = y.mul_add(lo, rest);
        }
        let binade = y.and(x.splat(f64::INFINITY));
        let half_ulp = binade * (hi * x.splat(HALF_ULP));

        let exact = reading == ReadAs::Exact;
        let mut tolerance = if exact {
            // Less than any residual but zero, if the power is one double.
            (binade * x.splat(HALF_ULP)).min(x.splat(0.25)).only(lo.eq(zero))
        } else if mode.is_directed() {
            half_ulp
        } else {
            half_ulp.min(x.splat(CLOSEST_MIDPOINT)).min(half - half_ulp)
        };
        if mode.is_directed() {
            tolerance = tolerance - half;
        } else if mode.by_parity {
            let parity = (whole * half).nearest_of_any().mul_add(x.splat(-2.0), whole);
            tolerance = tolerance.xor(mode.tie_sign(parity + (rest - half).nearest()));
        }
        let small = (rest + tolerance).nearest();
        let cut_off = (rest + tolerance - small).abs();
        let (fixed, growing) = POSITION_ERROR;
        let mut sure = cut_off.lt(half_ulp.mul_add(x.splat(-growing), x.splat(0.5 - fixed)));
        if reading == ReadAs::Noisy {
            // Only a reading that is near a boundary, and not on it, is left unsure.
            let (gap, three) = (half - cut_off, x.splat(3.0));
            let on = gap.lt(half_ulp * three) & x.abs().lt(x.splat(SHEET_LIMIT));
            let far = ((half_ulp + x.splat(NOISE)) * three).lt(gap);
            sure = sure & (on | far | x.splat(TOO_COARSE_FOR_NOISE).lt(half_ulp));
        }

        let stays =
            x.splat(if exact { EXACT_STAYS } else { WRITTEN_STAYS }).le(half_ulp) | x.eq(zero);
        sure = sure | stays;
        if let PowerOfTen::Any(digits) = power {
            // Below a power of two, the doubles are twice as close.
            let on_grid = rest.abs().le(half_ulp * x.splat(NARROW_SIDE))
                | x.splat(POWER_OF_TWO_STAYS).lt(half_ulp);
            let even_gaps = binade.lt(y.abs()) | on_grid | x.mask(exact);
            let in_range = x.abs().is_in(MAGNITUDES) & x.splat(MIN_HALF_ULP).lt(half_ulp);
            sure = sure & even_gaps & (in_range | x.eq(zero)) & x.splat(DIGITS.start).le(digits);
        }
        Self { x, power, whole, small, stays, sure }
    }

    /// The nearest double to the point.
    #[inline(always)]
    fn double(&self) -> (V, V::Mask) {
        let Self { x, whole, small, stays, .. } = *self;
        let (zero, index) = (x.splat(0.0), whole + small);
        let (point, known) = match self.power {
            PowerOfTen::Plain(step) => (index.times(step), index.abs().lt(x.splat(2f64.powi(53)))),
            // If the product rounds alike when it is moved by its error each way, so does the point.
            PowerOfTen::Any(digits) => {
                let exponent = zero - digits.min(x.splat(DIGITS.end));
                let [hi, lo] = exponent.in_table(&powers::FIVES);
                let doubt = (hi * x.splat(SUM_ERROR)).only(!lo.eq(zero));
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
