//! Grids of multiples of a step, and the range in which the fast path is exact for each.

use super::compare::{Boundaries, compare};
use super::{FastGrid, Plan, powers};
use crate::lanes::{Lanes, Ratio, baseline};
use crate::number::ReadAs;
use crate::number::exact::Exact;
use crate::number::reading::SHEET_LIMIT;

/// While (index + 1) × the step's digits is at most this, a midpoint has at most 15 digits.
pub const INDEX_LIMIT: f64 = 1e14;

/// Below this index, points and midpoints are so far apart that at most one matches a given x.
pub const MATCH_LIMIT: f64 = 1e12;

/// With a step in this range, no product or its error can overflow or underflow.
pub const TAME: std::ops::Range<f64> = 1e-250..1e250;

/// The digits whose steps suit [`Lanes::times`]: 10^22 is the last power of ten that is a double,
/// and 5^21 the last power of five below 2^50.
const FEWEST_DIGITS: i32 = -22;
const MOST_DIGITS: i32 = 21;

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
static DIGIT_SPACINGS: [Spacing; (MOST_DIGITS - FEWEST_DIGITS + 1) as usize] = {
    let mut table = [Spacing::new(1.0, 1.0, 1.0, false); _];
    let mut digits = FEWEST_DIGITS;
    while digits <= MOST_DIGITS {
        let power = 10u128.pow(digits.unsigned_abs()) as f64;
        let (num, den) = if digits < 0 { (power, 1.0) } else { (1.0, power) };
        table[(digits - FEWEST_DIGITS) as usize] = Spacing::new(num, den, INDEX_LIMIT, false);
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
        Self::of_digits(digits).unwrap_or(const { Self::new(f64::NAN, 1.0, 1.0, false) })
    }

    pub fn of_digits(digits: i32) -> Option<Self> {
        DIGIT_SPACINGS.get(digits.wrapping_sub(FEWEST_DIGITS) as usize).copied()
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
        TAME.contains(&step).then(|| Self::new(step, 1.0, limit, true))
    }
}

impl<V: Lanes> Spacing<V> {
    /// For whole `digits` of any size.
    #[inline(always)]
    pub fn by_lane(digits: V) -> Self {
        let (size, zero) = (digits.abs(), digits.splat(0.0));
        let spacing = Self::of_power(powers::ten(size), digits.lt(zero));
        Self {
            limit: V::select(size.le(size.splat(MOST_DIGITS.into())), spacing.limit, zero),
            ..spacing
        }
    }

    /// For a step of `power` if that is `coarse`, else of its reciprocal. It is a power of ten up
    /// to 10^21. lo has two roundings, which 5^21 < 2^49 leaves room for.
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
        Self::by_lane(digits.min(magnitude.splat(MOST_DIGITS.into())))
    }

    /// For digits and an x below the limit: the index that x is written as, and whether it is.
    #[inline(always)]
    pub fn count(&self, x: V) -> (V, V::Mask) {
        let index = (x * self.inverse).nearest();
        (index, index.times(self.step).eq(x))
    }

    /// The result's index, whose sign means nothing, and whether it is sure.
    #[inline(always)]
    pub fn index(&self, x: V, Plan { fold, reading }: Plan) -> (V, V::Mask) {
        let step = self.step;
        let y = fold.apply(x);
        let boundary = fold.boundary(y, self.inverse);
        let (side, sure) = if reading == ReadAs::Exact {
            (step.side(y, boundary), y.mask(true))
        } else {
            let boundaries = if self.matched { Boundaries::Matched } else { Boundaries::Short };
            compare(y, boundary.times(step), step.hi, boundaries, reading)
        };
        let limit = if reading.is_sheet() {
            V::select(x.splat(SHEET_LIMIT).lt(self.limit), x.splat(SHEET_LIMIT), self.limit)
        } else {
            self.limit
        };
        (fold.index(boundary, side), sure & x.abs().lt(limit))
    }
}

/// A grid that is the multiples of some step around each magnitude.
pub trait Spaced: Copy {
    /// See [`FastGrid::KEEPS_NAN`].
    const KEEPS_NAN: bool = true;

    fn around<V: Lanes>(&self, magnitude: V, row: V, reading: ReadAs) -> Spacing<V>;
}

impl<G: Spaced> FastGrid for G {
    const KEEPS_NAN: bool = <G as Spaced>::KEEPS_NAN;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask) {
        let spacing = self.around(x.abs(), row, plan.reading);
        let (index, sure) = spacing.index(x, plan);
        (index.times(spacing.step).copysign(x), sure)
    }
}

impl Spaced for Spacing {
    #[inline(always)]
    fn around<V: Lanes>(&self, like: V, _: V, _: ReadAs) -> Spacing<V> {
        let Spacing { step, inverse, limit, matched } = *self;
        let (inverse, limit) = (like.splat(inverse), like.splat(limit));
        Spacing { step: step.splat(like), inverse, limit, matched }
    }
}

#[derive(Clone, Copy)]
pub struct DigitsByRow;

impl Spaced for DigitsByRow {
    #[inline(always)]
    fn around<V: Lanes>(&self, _: V, digits: V, _: ReadAs) -> Spacing<V> {
        Spacing::by_lane(digits)
    }
}

/// Significant figures: in each lane, the digits that its decade calls for.
#[derive(Clone, Copy)]
pub struct Figures(pub i32);

impl Figures {
    /// [`DecimalGrid::digits_at`](crate::number::DecimalGrid::digits_at) in each lane.
    #[inline(always)]
    pub fn digits<V: Lanes>(self, magnitude: V, reading: ReadAs) -> V {
        let (zero, most) = (magnitude.splat(0.0), magnitude.splat(f64::from(self.0) - 1.0));
        let decade = powers::decade(magnitude, reading == ReadAs::Exact);
        V::select(magnitude.eq(zero), zero, most - decade)
    }
}

impl Spaced for Figures {
    /// The step is found roughly, with no table, and then checked: a written value
    /// reaches 10^e exactly when its double reaches RN(10^e). Under `Exact`, RN(10^e) itself may
    /// lie in either decade.
    #[inline(always)]
    fn around<V: Lanes>(&self, magnitude: V, _: V, reading: ReadAs) -> Spacing<V> {
        let n = |value| magnitude.splat(value);
        // The index at which a decade starts.
        let lowest = if self.0 <= 14 {
            DIGIT_SPACINGS[(self.0 - 1 - FEWEST_DIGITS) as usize].inverse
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
        Spacing { limit, ..spacing }
    }
}

/// A step for each row, which is never examined alone: it is enough that it be written as a whole
/// count of the finest digits that its x allows. Any other step, good or bad, is left unsure.
#[derive(Clone, Copy)]
pub struct StepByRow;

impl Spaced for StepByRow {
    /// A bad step is an error even beside NaN.
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn around<V: Lanes>(&self, magnitude: V, step: V, reading: ReadAs) -> Spacing<V> {
        let (hi, zero, one) = (step.abs(), step.splat(0.0), step.splat(1.0));
        let (step, limit, good) = if reading == ReadAs::Exact {
            let tame = one.splat(TAME.start).le(hi) & hi.lt(one.splat(TAME.end));
            (Ratio { num: hi, den: one, hi, lo: zero }, hi * one.splat(INDEX_LIMIT - 1.0), tame)
        } else {
            let unit = Spacing::finest(magnitude + hi + hi);
            let ((num, written), den) = (unit.count(hi), unit.step.den);
            // The residual is exact, so lo has two roundings, which 5^21 < 2^49 leaves room for.
            let lo = zero - hi.residual(den, num) * unit.step.hi;
            let good = written & zero.lt(num) & unit.step.hi.le(one);
            (Ratio { num, den, hi, lo }, unit.limit - hi, good)
        };
        let limit = V::select(good, limit, zero);
        Spacing { step, inverse: one / hi, limit, matched: false }
    }
}
