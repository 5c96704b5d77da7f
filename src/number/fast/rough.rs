//! `Noisy` and `auto` by one rough product. They forgive so much that the boundary lies well away
//! from the ties and points where values crowd. Proof: docs/exactness.md, "A rough product".

use super::mode::LaneMode;
use super::spacing::Spacing;
use super::tolerance::NOISE;
use super::{FastNumberGrid, Plan};
use crate::lanes::{Lanes, ROUNDER, SIGN};

/// More than the reading and the roundings move a position, relatively.
pub const DRIFT: f64 = 6e-15;

/// More than they move the boundary, in steps.
pub const MARGIN: f64 = 1e-14;

#[derive(Clone, Copy)]
pub struct Rough(pub Spacing);

impl FastNumberGrid for Rough {
    const FEW_STEPS: bool = true;
    const HAS_TOLERANCES: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let (Spacing { step, inverse, limit, .. }, mode) = (self.0.splat(x), plan.mode);
        let (half, one) = (x.splat(0.5), x.splat(1.0));
        let forgiven = (x.splat(plan.longest_step) * inverse).min(one) * x.splat(NOISE);
        // With this drift, nothing is sure from the spacing's limit up.
        let drift = (one / limit).max(inverse * x.splat(DRIFT));

        let y = mode.reflect(x);
        let position = if mode.by_parity {
            // The distance from the nearest even point is scaled, so that the boundary is at a half.
            let boundary = half + forgiven * x.splat(1.0 - 2.0 * mode.odd);
            let even = y.mul_add(inverse, x.splat(2.0 * ROUNDER)) - x.splat(2.0 * ROUNDER);
            y.mul_add(inverse, -even).mul_add(half / boundary, even)
        } else {
            y.mul_add(inverse, forgiven + (half - x.splat(mode.offset)))
        };
        let index = position.nearest();
        let doubt = x.abs().mul_add(drift, (position - index).abs());
        // A directed mode's position may be just below zero, and its index then has a sign.
        let magnitude = if mode.is_directed() { f64::from_bits(!SIGN) } else { mode.magnitude };
        let point = LaneMode { magnitude, ..mode }.restore(index.times(step), x);
        (point, doubt.lt(half - x.splat(MARGIN)))
    }
}
