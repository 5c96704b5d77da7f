//! Which side of a boundary a reading is on: the residual against the reading's tolerance.
//! Proof: docs/exactness.md, "Columns".

use super::tolerance::{NOISE, Tolerance};
use super::{Plan, powers};
use crate::lanes::{Lanes, Mask};
use crate::number::ReadAs;

/// Under `Sheet`, a y farther than this share of itself from RN(B) does not match B by distance.
pub const MATCH_OFF: f64 = 6.2e-16;

/// A whole count is under a millionth of a short step just when it is under this share of that.
pub const NOISE_SHARE: f64 = 1.0 - 2e-15;

/// Up to this count of 15th digits, RN(B) is near enough to B to give its count.
pub const MAX_COUNT: f64 = 1.1e15;

/// What is known of a grid's boundaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundaryKind {
    /// Each has at most 15 digits, and the step at most 14.
    Short,
    /// A double that reads as RN(B) does stands for B, as with a computed step.
    Matched,
    /// Nothing.
    Long,
}

/// A value y, and a boundary B that is less than a step from it.
#[derive(Clone, Copy)]
pub struct Boundary<V> {
    pub y: V,
    /// RN(B), which is not subnormal.
    pub nearest: V,
    /// B − y, off by at most 2^-53 of B and one rounding.
    pub residual: V,
    /// Within 2^-52 of the step, unless the kind is `Matched`.
    pub step: V,
    pub kind: BoundaryKind,
}

/// Where a reading is. It is on the boundary if it has reached it and not passed it.
pub struct Side<V: Lanes> {
    pub reached: V::Mask,
    pub passed: V::Mask,
    pub sure: V::Mask,
}

impl<V: Lanes> Side<V> {
    /// With no tolerance.
    #[inline(always)]
    pub fn of(y: V, boundary: V) -> Self {
        Self { reached: boundary.le(y), passed: boundary.lt(y), sure: y.mask(true) }
    }
}

impl<V: Lanes> Boundary<V> {
    /// With the residual measured from RN(B).
    #[inline(always)]
    pub fn new(y: V, nearest: V, step: V, kind: BoundaryKind) -> Self {
        Self { y, nearest, residual: nearest - y, step, kind }
    }

    /// Where the reading of y is. Unless the caller `asks_passed`, only `reached` is made sure of.
    /// Under `Exact`, B is a double. Under `Sheet`, |y| is below 10^15.
    #[inline(always)]
    pub fn side(&self, plan: Plan, asks_passed: bool) -> Side<V> {
        let Self { y, nearest, residual, step, kind } = *self;
        let long = kind == BoundaryKind::Long;
        if !plan.reading.is_sheet() {
            // Rounding B has applied the tolerance: y is RN(B) just when B is within half an ulp.
            let sure = if long { !nearest.eq(y) | y.eq(y.splat(0.0)) } else { y.mask(true) };
            return Side { sure, ..Side::of(y, nearest) };
        }
        let step = step.min(y.splat(plan.longest_step));
        let Tolerance { on, off } = Tolerance::in_lanes(plan.reading, y, step, long);
        let (reached, passed) = (residual.le(on), residual.lt(-on));
        let mut doubt = residual.le(off) ^ reached;
        if asks_passed {
            doubt = doubt | (residual.lt(-off) ^ passed);
        }
        // Unfused, a look at the digits takes longer than the exact path.
        if !plan.checks_digits || !V::FUSED || long || (!doubt).every() {
            return Side { reached, passed, sure: !doubt };
        }
        let (on, sure) = Self { step, ..*self }.is_on_by_digits(plan.reading);
        let on = on & doubt;
        Side { reached: reached | on, passed: passed & !on, sure: sure | !doubt }
    }

    /// Whether the 15 digits of y are on the boundary, and whether that is sure. It counts both y
    /// and B in units of y's 15th digit.
    #[inline(always)]
    fn is_on_by_digits(&self, reading: ReadAs) -> (V::Mask, V::Mask) {
        let Self { y, nearest, step, kind, .. } = *self;
        let (half, size, least, most) = (y.splat(0.5), y.abs(), y.splat(1e14), y.splat(1e15));
        // Found roughly, and then checked.
        let scale = powers::ten_within(y.splat(1e15f64.next_down()) / size);
        let found = y.splat(0.0).le(size.residual(scale, least)) & (size * scale).lt(most);
        let count = nearest.nearest_product(scale);
        let distance = y.residual(scale, count).abs();
        let apart = distance.nearest();
        // A tie in the 16th digit is left to the exact path.
        let mut sure = found & (distance - apart).abs().lt(half);
        let mut on = apart.lt(half);
        if kind == BoundaryKind::Matched {
            let same_decade = least.lt(count.abs()) & count.abs().lt(most);
            let no_tie = nearest.residual(scale, count).abs().lt(half);
            let too_far = (size * y.splat(MATCH_OFF)).lt((y - nearest).abs());
            sure = sure & same_decade & no_tie & (on | too_far);
        }
        if reading == ReadAs::Noisy {
            let forgiven = step * y.splat(NOISE * NOISE_SHARE) * scale;
            sure = sure & forgiven.lt(least) & count.abs().le(y.splat(MAX_COUNT));
            if kind == BoundaryKind::Matched {
                sure = sure & (on | y.splat(1.0).lt((apart - forgiven).abs()));
            }
            on = on | apart.lt(forgiven);
        }
        (on, sure)
    }
}
