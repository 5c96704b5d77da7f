//! The two passes that keep a column's sum: ranking the remainders, and raising the largest.

use super::boundary::{Boundary, BoundaryKind, Side};
use super::spacing::{MAX_FAST_DIGITS, Spacing};
use super::tolerance::{HALF_ULP, SHEET};
use super::{FastNumberGrid, Plan, powers};
use crate::integers::Bits;
use crate::lanes::Lanes;
use crate::number::reading::{NOISE_PARTS, SHEET_LIMIT};
use crate::number::{Choice, Mode, ReadAs};

/// The rank of a remainder of a whole step.
pub const WHOLE_STEP: u64 = 1 << 50;

/// A rank rides in the low bits of this, so that it serves both as a double and as an integer.
const CARRIER: f64 = (1u64 << 52) as f64;

/// Ranks each value by its distance above its floor. A rank is 0 on the grid, and
/// for NaN.
///
/// A reading on a finer grid, of a few more digits, is *short*, and its rank is even. Short
/// remainders keep their order, and equal ones have equal ranks. Any other rank is odd.
#[derive(Clone, Copy)]
pub struct Ranks {
    fine: Spacing,
    /// Fine steps in a step.
    pub parts: f64,
    /// The most that an odd rank is off by. An even one is off by at most 2.
    pub error: u64,
}

impl Ranks {
    /// `largest` is the greatest magnitude in the column.
    pub fn new(digits: i32, reading: ReadAs, largest: f64) -> Self {
        let room = (13 - powers::decade_of(Bits::of(largest), false)).saturating_sub(digits);
        let more = room
            .min(MAX_FAST_DIGITS.saturating_sub(digits))
            .clamp(1, NOISE_PARTS.ilog10() as i32 - 1);
        let fine = Spacing::of_any_digits(digits.saturating_add(more));
        let parts = f64::from(10u32.pow(more as u32));
        // A reading's distance from the double, and the error of a fine point's double.
        let relative = if reading.is_sheet() { SHEET.off } else { HALF_ULP } + 2.0 * HALF_ULP;
        // With no spacing it is NaN, which the cast makes 0.
        let reach = (largest.min(fine.limit) * fine.inverse + 1.0) / parts;
        Self { fine, parts, error: (reach * relative * WHOLE_STEP as f64) as u64 + 8 }
    }

    /// Roughly the grid's step, or NaN.
    pub fn step(&self) -> f64 {
        self.fine.step.hi * self.parts
    }

    /// The rank of a remainder that is not known to be short, from its share of a step.
    #[inline(always)]
    pub fn of_share<V: Lanes>(share: V, short: V::Mask) -> V {
        let halved = share.nearest_product(share.splat((WHOLE_STEP / 2) as f64));
        halved + halved + V::select(short, share.splat(CARRIER), share.splat(CARRIER + 1.0))
    }

    #[inline(always)]
    pub fn unpack(rank: f64) -> u64 {
        rank.to_bits() - CARRIER.to_bits()
    }

    pub fn pack(rank: u64) -> f64 {
        f64::from_bits(CARRIER.to_bits() + rank)
    }
}

impl FastNumberGrid for Ranks {
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let reading = plan.reading;
        let (zero, one, parts) = (x.splat(0.0), x.splat(1.0), x.splat(self.parts));
        let (fine, share) = (self.fine.splat(x), x.splat(1.0 / self.parts));
        let count = (x * fine.inverse).nearest();
        // `Noisy` forgives only around the fine points that are points or midpoints.
        let halves = (count * (share + share)).nearest() * parts;
        let step = (fine.step.hi * parts).only(halves.eq(count + count));
        let nearest = count.times(fine.step);
        let Side { reached, passed, sure } = match reading {
            ReadAs::Exact => fine.side(x, count, plan, true),
            _ => Boundary::new(x, nearest, step, BoundaryKind::Short).side(plan, true),
        };
        let (short, below) = (reached & !passed, one.only(reached) - x.splat(0.5));
        let past = count - ((count + below) * share).floor() * parts;
        let past = V::select(short, past, (x - nearest).mul_add(fine.inverse, past));
        let rank = Self::of_share((past * share).min(one).max(zero), short);

        let (number, size) = (x.eq(x), x.abs());
        let inside = size.lt(fine.limit) & size.lt(x.splat(SHEET_LIMIT));
        (V::select(number, rank, x.splat(CARRIER)), (sure & inside) | !number)
    }
}

/// Takes each value to its floor, and a step on if its rank reaches `least`.
#[derive(Clone, Copy)]
pub struct Raise {
    pub spacing: Spacing,
    pub least: f64,
}

impl FastNumberGrid for Raise {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, rank: V, plan: Plan) -> (V, V::Mask) {
        let spacing = self.spacing.splat(x);
        // This mode looks at x itself, so the index has its sign.
        let (floor, sure) = spacing.index(x, Plan::from(Choice::new(Mode::Floor, plan.reading)));
        let index = floor + x.splat(1.0).only(!rank.lt(x.splat(self.least)));
        (index.times(spacing.step).copysign(x), sure)
    }
}
