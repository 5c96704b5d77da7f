//! Which side of a boundary B a decimal reading is on, from the double RN(B).

use super::powers;
use crate::lanes::{Lanes, Mask};
use crate::number::ReadAs;
use crate::number::reading::NOISE_PARTS;

/// Under `Sheet`, doubles this far apart, relatively, read differently: decimals of 15 digits are
/// at most 1e-14 apart.
const SHEET_FAR: f64 = 1.1e-14;

/// Decimals of 15 digits are at least 1e-15 apart, relatively. So under `Sheet` everything within
/// half of that reads as one of them, and that is also how near x must be to match a computed
/// point. This is that half, less 2^-53 for the point's own double.
const SHEET_NOISE: f64 = 3.8e-16;

/// The share of a step that `Noisy` forgives.
pub const FORGIVEN: f64 = 1.0 / NOISE_PARTS as f64;

/// What is known of a grid's boundaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundaries {
    /// Each has at most 15 digits, and the step at most 14.
    Short,
    /// A double that reads as RN(B) does stands for B, as with a computed step.
    Matched,
    /// Nothing.
    Long,
}

/// A value with the sign of (the reading of y) − B, and whether that is sure. `nearest` is RN(B),
/// and not subnormal. `step` is within 2^-52 of the step, unless boundaries are only matched.
///
/// `Written`: the written value of a double rounds to that double, and RN is monotonic, so it lies
/// on the same side of B as the double does of RN(B). If y is RN(B), a short B is its written value.
///
/// `Sheet`, for |y| < 10^15: within [`SHEET_NOISE`] the reading is B, beyond [`SHEET_FAR`] it is on
/// the double's own side, and in between its digits decide. `Noisy` moves both limits out.
#[inline(always)]
pub fn compare<V: Lanes>(
    y: V,
    nearest: V,
    step: V,
    boundaries: Boundaries,
    reading: ReadAs,
) -> (V, V::Mask) {
    let (side, size, zero) = (y - nearest, nearest.abs(), y.splat(0.0));
    let (gap, long) = (side.abs(), boundaries == Boundaries::Long);
    if !reading.is_sheet() {
        return (side, if long { zero.lt(gap) | size.eq(zero) } else { y.mask(true) });
    }
    // It is on within the first distance, and off beyond the second.
    let mut within = if long { zero - size } else { size * y.splat(SHEET_NOISE) };
    let mut beyond = size * y.splat(SHEET_FAR);
    if reading == ReadAs::Noisy {
        within = within.max(step * y.splat(FORGIVEN * (1.0 - 1e-13)) - beyond);
        beyond = step * y.splat(FORGIVEN * (1.0 + 1e-13)) + beyond;
    }
    let mut on = gap.le(within);
    let mut between = gap.le(beyond) & !on;
    if !between.any() {
        return (V::select(on, zero, side), y.mask(true));
    }
    // Unfused, this takes longer than the exact path.
    if V::FUSED && !long {
        let (same, known) = by_digits(y, nearest, step, boundaries, reading);
        (on, between) = (on | (same & between), between & !known);
    }
    (V::select(on, zero, side), !between)
}

/// Whether y reads as the boundary, and whether that is sure. If it does not, its reading is on the
/// double's own side.
///
/// Both are counted in units of y's 15th digit, by an exact power of ten, if there is one. RN(B) is
/// within 0.13 of a unit from B, so a short B gets its exact count, and any B is within 0.63 of it.
#[inline(always)]
fn by_digits<V: Lanes>(
    y: V,
    nearest: V,
    step: V,
    boundaries: Boundaries,
    reading: ReadAs,
) -> (V::Mask, V::Mask) {
    let (half, size) = (y.splat(0.5), y.abs());
    // Found roughly, and then checked.
    let (least, most) = (y.splat(1e14), y.splat(1e15));
    let scale = powers::ten_within(y.splat(1e15f64.next_down()) / size);
    let found = y.splat(0.0).le(size.residual(scale, least)) & (size * scale).lt(most);
    let other = nearest.nearest_product(scale);
    let ahead = y.residual(scale, other).abs();
    let apart = ahead.nearest();
    // Rounding can bring `ahead` to a half, but not past one. True ties go away from zero.
    let mut known = found & (ahead - apart).abs().lt(half);
    let mut same = apart.lt(half);
    if boundaries == Boundaries::Matched {
        // RN(B) must have its 15 digits in the same decade, and the other way to match, by
        // 5e-16 of B, must be out of reach.
        let inside = least.lt(other.abs()) & other.abs().lt(most);
        let clear = (size * y.splat(6.2e-16)).lt((y - nearest).abs());
        known = known & inside & nearest.residual(scale, other).abs().lt(half) & (same | clear);
    }
    if reading == ReadAs::Noisy {
        // For a short step, a whole count below the true allowance is below it by 1e-14 of it.
        let allowed = step * y.splat(FORGIVEN * (1.0 - 2e-15)) * scale;
        known = known & allowed.lt(least) & other.abs().le(y.splat(1.1e15));
        if boundaries == Boundaries::Matched {
            known = known & (same | y.splat(1.0).lt((apart - allowed).abs()));
        }
        same = same | apart.lt(allowed);
    }
    (same, known)
}
