//! Modes without branches on the value.

use crate::lanes::{Lanes, SIGN};
use crate::number::mode::{Family, Mode};

/// A mode as data, so that one loop serves a whole family.
///
/// Readings are symmetric about zero. So every directed mode is `Floor`, and every half mode that
/// looks at the sign is `HalfCeil`, on one of x, −x, |x| and −|x|, with the grid turned to match.
#[derive(Clone, Copy, Debug)]
pub struct Fold {
    pub family: Family,
    /// The bits of x to keep, and then those to flip.
    keep: f64,
    flip: f64,
    /// 1 if ties go to odd, else 0.
    pub odd: f64,
}

impl Fold {
    #[inline(always)]
    pub fn of(mode: Mode) -> Self {
        let (family, away) = (mode.family(), mode.leans_away(false, false));
        let symmetric = away == mode.leans_away(true, false);
        let negate = away == matches!(family, Family::Directed);
        Self {
            family,
            keep: f64::from_bits(if symmetric { !SIGN } else { !0 }),
            flip: if negate { -0.0 } else { 0.0 },
            odd: if away { 1.0 } else { 0.0 },
        }
    }

    /// The one of x, −x, |x| and −|x| that this mode looks at. It is called y.
    #[inline(always)]
    pub fn apply<V: Lanes>(self, x: V) -> V {
        x.and(x.splat(self.keep)).xor(x.splat(self.flip))
    }

    /// The index of a boundary near `y × inverse`.
    #[inline(always)]
    pub fn boundary<V: Lanes>(self, y: V, inverse: V) -> V {
        match self.family {
            Family::Directed => (y * inverse).nearest(),
            Family::HalfBySign | Family::HalfByParity => y.rough_midpoint(inverse),
        }
    }

    /// The index of the result, for a reading on that `side` of the boundary.
    ///
    /// Equal doubles differ by +0, which counts as above. Only −0 − +0 is −0. That takes a boundary
    /// at zero, and adding 0 mends it; a caller with a midpoint there adds it too.
    #[inline(always)]
    pub fn index<V: Lanes>(self, boundary: V, side: V) -> V {
        let (zero, half) = (side.splat(0.0), side.splat(0.5));
        match self.family {
            Family::Directed => (boundary - half) + half.copysign(side + zero),
            Family::HalfBySign => boundary + half.copysign(side),
            Family::HalfByParity => {
                let odd = side.splat(self.odd);
                let tie = (boundary + odd).nearest() - odd;
                V::select(side.eq(zero), tie, boundary + half.copysign(side))
            }
        }
    }
}
