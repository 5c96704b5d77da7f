//! Modes with no branch on the value.

use super::boundary::Side;
use crate::lanes::{Lanes, ROUNDER, SIGN};
use crate::number::Mode;

/// A mode as numbers, so that one loop serves several modes.
///
/// Readings are symmetric about zero. So every directed mode is `Floor`, and every half mode that
/// looks at the sign is `HalfCeil`, on one of x, −x, |x| and −|x|, with the grid reflected to match.
#[derive(Clone, Copy, Debug)]
pub struct LaneMode {
    /// The bits of x to keep, and then those to flip.
    pub keep: f64,
    pub flip: f64,
    /// The bits of a result to keep. If y is |x|, the result has no sign to clear.
    pub magnitude: f64,
    /// How far above a point the boundary is, in steps: 1 in a directed mode, and otherwise 0.5.
    pub offset: f64,
    pub by_parity: bool,
    /// 1 if ties go to odd, and 0 if they go to even.
    pub odd: f64,
}

impl LaneMode {
    #[inline(always)]
    pub fn of(mode: Mode) -> Self {
        let (away, by_parity) = (mode.leans_away(false, false), mode.is_by_parity());
        let symmetric = away == mode.leans_away(true, false);
        let negates = away == mode.is_directed() && !by_parity;
        Self {
            keep: f64::from_bits(if symmetric { !SIGN } else { !0 }),
            flip: if negates { -0.0 } else { 0.0 },
            magnitude: f64::from_bits(if symmetric && !negates { !0 } else { !SIGN }),
            offset: if mode.is_directed() { 1.0 } else { 0.5 },
            by_parity,
            odd: if away { 1.0 } else { 0.0 },
        }
    }

    pub fn is_directed(self) -> bool {
        self.offset == 1.0
    }

    /// The one of x, −x, |x| and −|x| that this mode looks at. It is called y.
    #[inline(always)]
    pub fn reflect<V: Lanes>(self, x: V) -> V {
        x.and(x.splat(self.keep)).xor(x.splat(self.flip))
    }

    /// The magnitude of `point`, which is the result for y, with the sign of `x`.
    #[inline(always)]
    pub fn restore<V: Lanes>(self, point: V, x: V) -> V {
        point.and(x.splat(self.magnitude)).or(x.sign())
    }

    /// The index of the point below the boundary that is nearest to `y × inverse`, roughly.
    #[inline(always)]
    pub fn lower<V: Lanes>(self, y: V, inverse: V) -> V {
        y.mul_add(inverse, y.splat(-self.offset)).nearest()
    }

    /// The index of the result, which is `lower` or the next.
    #[inline(always)]
    pub fn pick<V: Lanes>(self, lower: V, side: &Side<V>) -> V {
        let one = lower.splat(1.0);
        if !self.by_parity {
            return lower + one.only(side.reached);
        }
        let sign = self.tie_sign(lower);
        // SSE2 cannot compare integers of 64 bits, and is quicker with doubles.
        let tie_goes_down = if V::FUSED { sign.is_signed() } else { sign.or(one).lt(one) };
        lower + V::select(tie_goes_down, one.only(side.passed), one.only(side.reached))
    }

    /// In a mode that goes by parity: −0 if a tie goes down to the index `lower`, and otherwise +0.
    #[inline(always)]
    pub fn tie_sign<V: Lanes>(self, lower: V) -> V {
        (lower + lower.splat(ROUNDER + 1.0 + self.odd)).shift_left(63)
    }
}
