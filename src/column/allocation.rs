//! Splitting a total in proportion to weights, by the method of the largest remainder.

use std::cell::LazyCell;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::Column;
use super::largest_remainders::LargestRemainders;
use crate::lanes::{Lanes, baseline};
use crate::list::filled;
use crate::number::allocation::{Allocation, RoughShares, Shares};
use crate::number::fast::shares::{Ranks, WHOLE_STEP};
use crate::number::reading::SAFE_DIGITS;
use crate::rule::Kind;
use crate::{Error, Failure, Result, Rule, wasm};

/// The most that a rank is off by. Proof: docs/exactness.md, "Other paths".
pub const RANK_ERROR: u64 = 4;

/// Up to this sum of the weights, two remainders are at least 4 apart once they are scaled, so their
/// ranks are in order and distinct.
pub const MAX_EXACT_SUM: i64 = (WHOLE_STEP / 8) as i64;

/// A decimal with a numerator up to this has at most 15 digits, so it is its double's written value.
pub const MAX_NUMERATOR: u64 = 10u64.pow(SAFE_DIGITS as u32);

impl Rule {
    /// Splits `total` in proportion to `weights`, into parts that add up exactly.
    ///
    /// The rule is of digits, or of multiples with no origin, and rounds the total. Each part gets
    /// the floor of its exact share. The steps left over go to the largest remainders, the earlier
    /// first among equals. A negative total gives the same parts with the other sign. A weight may
    /// be zero or negative, and a NaN weight gives NaN. On a decimal grid, a part that no double is
    /// written as is [`Error::TooManyDigits`], since the parts would not add up.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    /// assert_eq!(cents.allocate(1.67, &[1.00, 8.99])?, [0.17, 1.50]);
    /// # Ok::<(), roundel::Failure>(())
    /// ```
    pub fn allocate(&self, total: f64, weights: &[f64]) -> Result<Vec<f64>, Failure> {
        let len = weights.len();
        let mut parts = filled(len, 0.0).map_err(|error| Failure { index: len, error })?;
        Column::new(weights, &mut parts).allocate(total, self).map(|()| parts)
    }
}

impl Column<'_> {
    /// Takes the column as weights, and gives each its part of `total`, as [`Rule::allocate`] does.
    /// After an error nothing is written.
    pub fn allocate(self, total: f64, rule: &Rule) -> Result<(), Failure> {
        let weights = self.values();
        let failure = |error| Failure { index: weights.len(), error };
        let Kind::Numbers(rounding) = &rule.0 else {
            return Err(failure(Error::NotAllocationRule));
        };
        let Some(allocation) = Allocation::new(total, rounding).map_err(failure)? else {
            self.output.fill(f64::NAN);
            return Ok(());
        };
        // With no early exit, this runs on vectors.
        if weights.iter().fold(false, |any, x| any | x.is_infinite()) {
            let index = weights.iter().take_while(|x| !x.is_infinite()).count();
            return Err(Failure { index, error: Error::NotFinite });
        }
        let mut parts = parts(&allocation, weights)?;
        for (part, &weight) in parts.iter_mut().zip(weights) {
            *part = if weight.is_nan() { weight } else { *part };
        }
        self.output.copy_from_slice(&parts);
        Ok(())
    }
}

/// A weight of NaN counts as zero here.
fn parts(allocation: &Allocation, weights: &[f64]) -> Result<Vec<f64>, Failure> {
    let failure = |error| Failure { index: weights.len(), error };
    // One allocation serves both halves. Each part takes the place of its rank.
    let mut room = filled(2 * weights.len(), 0.0).map_err(failure)?;
    let (ranks, counts) = room.split_at_mut(weights.len());
    let is_done = allocation.steps.is_zero()
        || by_small_integers(allocation, weights, ranks, counts).map_err(failure)?
        || wasm::RARE_KERNELS && by_doubles(allocation, weights, ranks, counts).map_err(failure)?;
    if !is_done {
        by_big_integers(allocation, weights, ranks)?;
    }
    room.truncate(weights.len());
    Ok(room)
}

/// The least rank that goes up, where the floors leave so many steps over.
fn choose(weights: &[f64], shares: &Shares, ranks: &mut [f64], left_over: usize) -> Result<f64> {
    LargestRemainders { values: weights, exact: shares, error: RANK_ERROR }
        .choose(ranks, &|_, _| left_over)
}

fn by_big_integers(
    allocation: &Allocation,
    weights: &[f64],
    ranks: &mut [f64],
) -> Result<(), Failure> {
    let failure = |error| Failure { index: weights.len(), error };
    let shares = allocation.shares(weights).map_err(failure)?;
    let split = |weight: f64| shares.split(if weight.is_nan() { 0.0 } else { weight });
    let mut left_over = IBig::from((&allocation.steps).unsigned_abs());
    for (&weight, rank) in weights.iter().zip(&mut *ranks) {
        let (floor, remainder) = split(weight);
        left_over -= floor;
        *rank = Ranks::pack(shares.rank_of(remainder, WHOLE_STEP.ilog2() as usize));
    }
    let left_over = left_over.try_into().expect("a count");
    let least = choose(weights, &shares, ranks, left_over).map_err(failure)?;
    for (index, (&weight, rank)) in weights.iter().zip(ranks).enumerate() {
        let part = allocation.part(split(weight).0 + u8::from(*rank >= least));
        *rank = part.map_err(|error| Failure { index, error })?;
    }
    Ok(())
}

/// The step, as a fraction of two whole doubles.
struct Step(f64, f64);

impl Step {
    fn of(allocation: &Allocation) -> Option<Self> {
        allocation.step_fraction().map(|(num, den)| Self(num, den))
    }

    fn max_steps(&self) -> u64 {
        let Self(num, _) = self;
        MAX_NUMERATOR / num.abs() as u64
    }

    /// Puts each part in the place of its rank. It is a step above its floor if the rank reaches `least`.
    fn raise(&self, floors: &[f64], ranks: &mut [f64], least: f64) {
        let Self(num, den) = self;
        for (floor, rank) in floors.iter().zip(ranks) {
            // Adding 0 leaves one kind of zero.
            *rank = (floor + if *rank >= least { 1.0 } else { 0.0 }) * num / den + 0.0;
        }
    }
}

/// The same steps in 128 bits, for weights of a few decimals. It says whether they were enough.
///
/// A weight's count is under 2^46 and the total's steps are under 2^63, so no product overflows. A
/// part's steps times the step's numerator is under [`MAX_NUMERATOR`], so one division gives its
/// nearest double.
fn by_small_integers(
    allocation: &Allocation,
    weights: &[f64],
    ranks: &mut [f64],
    counts: &mut [f64],
) -> Result<bool> {
    let Some((digits, sum)) = allocation.count_weights(weights, counts) else { return Ok(false) };
    let shares = allocation.counted_shares(sum, digits)?;
    let (Ok(steps), Ok(sum), Some(step)) =
        (i64::try_from(&shares.steps), i64::try_from(sum.abs()), Step::of(allocation))
    else {
        return Ok(false);
    };
    let max_steps = step.max_steps();

    let is_rough = sum > MAX_EXACT_SUM;
    let scale = (WHOLE_STEP / 2) as f64 / sum as f64;
    // What is left over is less than the count of weights, so it is right even if a sum wraps.
    let mut left_over = steps.wrapping_abs();
    for (place, rank) in counts.iter_mut().zip(&mut *ranks) {
        let count = *place as i64;
        let floor = match steps.checked_mul(count) {
            Some(product) => product.div_euclid(sum),
            None => long_floor(steps, count, sum),
        };
        if floor.unsigned_abs() >= max_steps {
            return Ok(false);
        }
        let remainder = steps.wrapping_mul(count).wrapping_sub(floor.wrapping_mul(sum));
        let pairs = ((remainder as f64 * scale) as i64).min(WHOLE_STEP as i64 / 2 - 1);
        *rank = Ranks::pack(2 * pairs as u64 + u64::from(is_rough && remainder != 0));
        (*place, left_over) = (floor as f64, left_over.wrapping_sub(floor));
    }
    let least = choose(weights, &shares, ranks, left_over as usize)?;
    step.raise(counts, ranks, least);
    Ok(true)
}

/// Likewise by rough shares, for weights of any length, such as computed ones. Exact arithmetic is
/// left for remainders that are too near each other to tell apart.
fn by_doubles(
    allocation: &Allocation,
    weights: &[f64],
    ranks: &mut [f64],
    floors: &mut [f64],
) -> Result<bool> {
    let (Some(rough), Some(step)) = (allocation.rough_shares(weights), Step::of(allocation)) else {
        return Ok(false);
    };
    let RoughShares { steps, per_weight, largest, error } = rough;
    if largest + 2.0 >= step.max_steps() as f64 {
        return Ok(false);
    }
    let mut left_over = steps;
    for ((&weight, floor), rank) in weights.iter().zip(&mut *floors).zip(&mut *ranks) {
        let share = baseline(if weight.is_nan() { 0.0 } else { weight * per_weight });
        // A share that may be whole ends on that whole number, whichever side of it it is on.
        let is_whole = (share - share.nearest()).abs().le(share.splat(error));
        let lower = Lanes::select(is_whole, share.nearest(), share.floor());
        *rank = Ranks::of_share((share - lower).only(!is_whole), is_whole).first();
        *floor = lower.first();
        left_over = left_over.wrapping_sub(*floor as i64);
    }
    let exact = LazyCell::new(|| allocation.shares(weights).expect("the sum is far from zero"));
    let error = (error * WHOLE_STEP as f64) as u64 + RANK_ERROR;
    let least = LargestRemainders { values: weights, exact: &exact, error }
        .choose(ranks, &|_, _| left_over as usize)?;
    step.raise(floors, ranks, least);
    Ok(true)
}

/// ⌊`steps` × `count` / `sum`⌋, or the largest `i64` if that does not fit.
#[inline(never)]
fn long_floor(steps: i64, count: i64, sum: i64) -> i64 {
    (i128::from(steps) * i128::from(count)).div_euclid(sum.into()).try_into().unwrap_or(i64::MAX)
}
