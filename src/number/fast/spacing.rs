//! Grids of multiples of a step, and the range in which the fast path is exact for each.
//! Proof: docs/exactness.md, "Columns".

use super::boundary::{Boundary, BoundaryKind, Side};
use super::rough::Rough;
use super::{FastNumberGrid, HALF_AWAY, Numbers, Plan, kernel, powers};
use crate::lanes::{Kernel, Lanes, Ratio, baseline};
use crate::number::ReadAs::{self, Noisy, Sheet, Written};
use crate::number::exact::Exact;
use crate::number::reading::SHEET_LIMIT;
use crate::number::{Choice, Mode::HalfAway};

/// While (index + 1) × the step's digits is at most this, a midpoint has at most 15 digits.
pub const INDEX_LIMIT: f64 = 1e14;

/// Below this index, points and midpoints are so far apart that at most one matches a given x.
pub const MATCH_LIMIT: f64 = 1e12;

/// With a step in this range, no product or its error can overflow or underflow.
pub const SAFE_RANGE: std::ops::Range<f64> = 1e-250..1e250;

/// The digits whose steps suit [`Lanes::times`].
pub const MIN_FAST_DIGITS: i32 = -22;
pub const MAX_FAST_DIGITS: i32 = 21;

/// The multiples of a step.
#[derive(Clone, Copy, Debug)]
pub struct Spacing<V = f64> {
    pub step: Ratio<V>,
    /// Roughly 1 / step.
    pub inverse: V,
    /// Magnitudes from here up are left to a slower path.
    pub limit: V,
    /// Whether the boundaries are only matched, rather than short.
    matched: bool,
}

/// From the fewest digits to the most.
static DIGIT_SPACINGS: [Spacing; (MAX_FAST_DIGITS - MIN_FAST_DIGITS + 1) as usize] = {
    let mut table = [Spacing::new(1.0, 1.0, 1.0, false); _];
    let mut digits = MIN_FAST_DIGITS;
    while digits <= MAX_FAST_DIGITS {
        let power = 10u128.pow(digits.unsigned_abs()) as f64;
        let (num, den) = if digits < 0 { (power, 1.0) } else { (1.0, power) };
        table[(digits - MIN_FAST_DIGITS) as usize] = Spacing::new(num, den, INDEX_LIMIT, false);
        digits += 1;
    }
    table
};

impl Spacing {
    const fn new(num: f64, den: f64, index_limit: f64, matched: bool) -> Self {
        let step = Ratio::new(num, den);
        Self { step, inverse: den / num, limit: (index_limit - 1.0) * step.hi, matched }
    }

    /// Beyond the digits that it serves, it is sure of nothing.
    pub fn of_any_digits(digits: i32) -> Self {
        *Self::of_digits(digits).unwrap_or(const { &Self::new(f64::NAN, 1.0, 1.0, false) })
    }

    pub fn of_digits(digits: i32) -> Option<&'static Self> {
        DIGIT_SPACINGS.get(digits.wrapping_sub(MIN_FAST_DIGITS) as usize)
    }

    /// For a step of at most 15 digits, if its numerator and denominator are doubles.
    pub fn of_decimal(step: Exact) -> Option<Self> {
        let (power, digits) = (Self::of_digits(-step.twos)?.step, step.num as f64);
        let (num, lanes) = (digits * power.num, baseline(digits));
        (lanes.residual(lanes.splat(power.num), lanes.splat(num)).first() == 0.0)
            .then(|| Self::new(num, power.den, INDEX_LIMIT / digits, false))
    }

    pub fn of_fraction(step: Exact) -> Option<Self> {
        let (num, den) = (step.num as f64, f64::from(step.den));
        (step.twos == 0).then(|| Self::new(num, den, MATCH_LIMIT / num, true))
    }

    pub fn of_binary(step: f64, reading: ReadAs) -> Option<Self> {
        let limit = if reading == ReadAs::Exact { INDEX_LIMIT } else { MATCH_LIMIT };
        SAFE_RANGE.contains(&step).then(|| Self::new(step, 1.0, limit, true))
    }

    /// The result for one value, if it is sure. The commonest choices have their own steps.
    #[inline(always)]
    pub fn round_one(&self, x: f64, choice: Choice) -> Option<f64> {
        #[inline(never)]
        fn in_any_way(spacing: &Spacing, x: f64, choice: Choice) -> Option<f64> {
            Numbers::new(*spacing, choice).round_one(x)
        }
        match (choice.mode, choice.reading) {
            (HalfAway, Written) => kernel!(*self, choice, HALF_AWAY, Written).round_one(x),
            (HalfAway, Sheet) => kernel!(*self, choice, HALF_AWAY, Sheet).round_one(x),
            (HalfAway, Noisy) => kernel!(Rough(*self), choice, HALF_AWAY, Noisy)
                .round_one(x)
                .or_else(|| in_any_way(self, x, choice)),
            _ => in_any_way(self, x, choice),
        }
    }

    #[inline(always)]
    pub fn splat<V: Lanes>(&self, like: V) -> Spacing<V> {
        let (inverse, limit) = (like.splat(self.inverse), like.splat(self.limit));
        Spacing { step: self.step.splat(like), inverse, limit, matched: self.matched }
    }
}

impl<V: Lanes> Spacing<V> {
    /// For whole `digits` of any size.
    #[inline(always)]
    pub fn by_lane(digits: V) -> Self {
        let size = digits.abs();
        let spacing = Self::of_power(powers::ten(size), digits.lt(digits.splat(0.0)));
        Self { limit: spacing.limit.only(size.le(size.splat(MAX_FAST_DIGITS.into()))), ..spacing }
    }

    /// For a step of `power`, up to 10^21, if that is `coarse`, and else of its reciprocal.
    #[inline(always)]
    fn of_power(power: V, coarse: V::Mask) -> Self {
        let (zero, one) = (power.splat(0.0), power.splat(1.0));
        let (num, den) = (V::select(coarse, power, one), V::select(coarse, one, power));
        let reciprocal = one / power;
        let hi = V::select(coarse, power, reciprocal);
        Self {
            step: Ratio { num, den, hi, lo: (zero - hi.residual(den, num)) * hi },
            inverse: V::select(coarse, reciprocal, power),
            limit: hi * power.splat(INDEX_LIMIT - 1.0),
            matched: false,
        }
    }

    /// The finest digits that keep a magnitude below the limit, or nearly always do.
    #[inline(always)]
    pub fn finest(magnitude: V) -> Self {
        let digits = magnitude.splat(13.0) - powers::decade(magnitude, false);
        Self::by_lane(digits.min(magnitude.splat(MAX_FAST_DIGITS.into())))
    }

    /// For digits and an x below the limit: the index that x is written as, and whether it is.
    #[inline(always)]
    pub fn count(&self, x: V) -> (V, V::Mask) {
        let index = (x * self.inverse).nearest();
        (index, index.times(self.step).eq(x))
    }

    /// [`Boundary::side`] for the boundary that is `index` steps from zero.
    #[inline(always)]
    pub(super) fn side(&self, y: V, index: V, plan: Plan, asks_passed: bool) -> Side<V> {
        let step = self.step;
        if plan.reading == ReadAs::Exact {
            let (y, boundary) = step.differences(y, index);
            return Side::of(y, boundary);
        }
        let kind = if self.matched { BoundaryKind::Matched } else { BoundaryKind::Short };
        let mut boundary = Boundary::new(y, index.times(step), step.hi, kind);
        if V::FUSED {
            boundary.residual = index.residual(step.hi, y);
        }
        boundary.side(plan, asks_passed)
    }

    /// The result's index, whose sign means nothing, and whether it is sure.
    #[inline(always)]
    pub fn index(&self, x: V, plan: Plan) -> (V, V::Mask) {
        let Plan { mode, reading, .. } = plan;
        let y = mode.reflect(x);
        let lower = mode.lower(y, self.inverse);
        let side = self.side(y, lower + x.splat(mode.offset), plan, mode.by_parity);
        let (mut limit, most) = (self.limit, x.splat(SHEET_LIMIT));
        if reading.is_sheet() {
            limit = V::select(most.lt(limit), most, limit);
        }
        (mode.pick(lower, &side), side.sure & x.abs().lt(limit))
    }

    /// The result, and whether it is sure.
    #[inline(always)]
    fn point(&self, x: V, plan: Plan) -> (V, V::Mask) {
        let (index, sure) = self.index(x, plan);
        (plan.mode.restore(index.times(self.step), x), sure)
    }
}

impl FastNumberGrid for Spacing {
    const FEW_STEPS: bool = true;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        self.splat(x).point(x, plan)
    }
}

/// Gives the count of steps to each result, as the bits of an `i64`.
#[derive(Clone, Copy)]
pub struct Counts(pub Spacing);

impl FastNumberGrid for Counts {
    const KEEPS_NAN: bool = false;
    const FEW_STEPS: bool = true;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let (index, sure) = self.0.splat(x).index(x, plan);
        (plan.mode.restore(index, x).to_integer(), sure)
    }
}

#[derive(Clone, Copy)]
pub struct DigitsByRow;

impl FastNumberGrid for DigitsByRow {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, digits: V, plan: Plan) -> (V, V::Mask) {
        Spacing::by_lane(digits).point(x, plan)
    }
}

/// Significant figures: in each lane, the digits that its decade calls for.
#[derive(Clone, Copy)]
pub struct Figures(pub i32);

impl Figures {
    /// [`DecimalGrid::digits_at`](crate::number::DecimalGrid::digits_at) in each lane.
    #[inline(always)]
    pub fn digits<V: Lanes>(self, magnitude: V, reading: ReadAs) -> V {
        let decade = powers::decade(magnitude, reading == ReadAs::Exact);
        (magnitude.splat(f64::from(self.0) - 1.0) - decade)
            .only(!magnitude.eq(magnitude.splat(0.0)))
    }
}

impl FastNumberGrid for Figures {
    /// The step is guessed, and then checked. Under `Exact`, RN(10^e) may lie in either decade.
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let (n, magnitude, reading) = (|value| x.splat(value), x.abs(), plan.reading);
        // The index at which a decade starts.
        let lowest = if self.0 <= 14 {
            DIGIT_SPACINGS[(self.0 - 1 - MIN_FAST_DIGITS) as usize].inverse
        } else {
            f64::NAN
        };
        let (lowest, highest) = (n(lowest), n(lowest * 10.0));
        // The nudge keeps a power of ten in its own decade, however the division rounds.
        let nudged = magnitude * n(1.0 + 1e-15);
        let coarse = lowest.le(nudged);
        let most = V::select(coarse, nudged, highest) / V::select(coarse, lowest, nudged);
        let spacing = Spacing::of_power(powers::ten_within(most), coarse);

        let start = lowest.times(spacing.step);
        let inside =
            if reading == ReadAs::Exact { start.lt(magnitude) } else { start.le(magnitude) };
        // Zero is below even the least limit.
        let limit = V::select(inside, highest.times(spacing.step), n(0f64.next_up()));
        Spacing { limit, ..spacing }.point(x, plan)
    }
}

/// A step for each row, which is never examined alone: it is enough that it be written as a whole
/// count of the finest digits that its x allows. Any other step, good or bad, is left unsure.
#[derive(Clone, Copy)]
pub struct StepByRow;

impl FastNumberGrid for StepByRow {
    /// A bad step is an error even beside NaN.
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, step: V, plan: Plan) -> (V, V::Mask) {
        let (hi, zero, one) = (step.abs(), step.splat(0.0), step.splat(1.0));
        let (step, limit, good) = if plan.reading == ReadAs::Exact {
            let limit = hi * one.splat(INDEX_LIMIT - 1.0);
            (Ratio { num: hi, den: one, hi, lo: zero }, limit, hi.is_in(SAFE_RANGE))
        } else {
            let unit = Spacing::finest(x.abs() + hi + hi);
            let ((num, written), den) = (unit.count(hi), unit.step.den);
            let lo = zero - hi.residual(den, num) * unit.step.hi;
            let good = written & zero.lt(num) & unit.step.hi.le(one);
            (Ratio { num, den, hi, lo }, unit.limit - hi, good)
        };
        Spacing { step, inverse: one / hi, limit: limit.only(good), matched: false }.point(x, plan)
    }
}
