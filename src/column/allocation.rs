//! Splitting a total in proportion to weights, by the method of the largest remainder.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::Column;
use super::largest_remainders::LargestRemainders;
use crate::list::filled;
use crate::number::allocation::{Allocation, Shares};
use crate::number::fast::{Ranks, WHOLE_STEP};
use crate::rule::Kind;
use crate::{Error, Failure, Result, Rule};

/// A rank is cut to an even number, and may then be made odd. The roundings before that are each
/// under 2^-53 of a step.
const RANK_ERROR: u64 = 4;

impl Rule {
    /// Splits `total` in proportion to `weights`, into parts that add up exactly.
    ///
    /// The rule is of digits, or of multiples with no origin, and rounds the total. Each part gets
    /// the floor of its exact share. The steps left over go to the largest remainders, the earlier
    /// first among equals. A negative total gives the same parts with the other sign. A weight may
    /// be zero or negative, and a NaN weight gives NaN.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    /// assert_eq!(cents.allocate(1.67, &[1.00, 8.99])?, [0.17, 1.50]);
    /// # Ok::<(), roundel::Failure>(())
    /// ```
    pub fn allocate(&self, total: f64, weights: &[f64]) -> Result<Vec<f64>, Failure> {
        let mut parts = weights.to_vec();
        Column::in_place(&mut parts).allocate(total, self).map(|()| parts)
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
        let first_infinite =
            |values: &[f64], error| match values.iter().position(|x| x.is_infinite()) {
                Some(index) => Err(Failure { index, error }),
                None => Ok(()),
            };
        first_infinite(weights, Error::NotFinite)?;
        let parts = parts(&allocation, weights).map_err(failure)?;
        first_infinite(&parts, Error::Overflow)?;
        for (at, part) in parts.into_iter().enumerate() {
            let weight = self.values()[at];
            self.output[at] = if weight.is_nan() { weight } else { part };
        }
        Ok(())
    }
}

/// A weight of NaN counts as zero here.
fn parts(allocation: &Allocation, weights: &[f64]) -> Result<Vec<f64>> {
    // Each part takes the place of its rank.
    let mut parts = filled(weights.len(), 0.0)?;
    if !allocation.steps.is_zero() && !by_small_integers(allocation, weights, &mut parts)? {
        by_big_integers(allocation, weights, &mut parts)?;
    }
    Ok(parts)
}

/// The least rank that goes up, where the floors leave so many steps over.
fn choose(weights: &[f64], shares: &Shares, ranks: &mut [f64], left_over: usize) -> Result<f64> {
    LargestRemainders { values: weights, exact: shares, error: RANK_ERROR }
        .choose(ranks, &|_, _| left_over)
}

fn by_big_integers(allocation: &Allocation, weights: &[f64], ranks: &mut [f64]) -> Result<()> {
    let shares = allocation.shares(weights)?;
    let split = |weight: f64| shares.split(if weight.is_nan() { 0.0 } else { weight });
    let mut left_over = IBig::from((&allocation.steps).unsigned_abs());
    for (&weight, rank) in weights.iter().zip(&mut *ranks) {
        let (floor, remainder) = split(weight);
        left_over -= floor;
        *rank = Ranks::pack(shares.rank_of(remainder, WHOLE_STEP.ilog2() as usize));
    }
    let least = choose(weights, &shares, ranks, left_over.try_into().expect("a count"))?;
    for (&weight, rank) in weights.iter().zip(ranks) {
        *rank = allocation.part(split(weight).0 + u8::from(*rank >= least));
    }
    Ok(())
}

/// The same steps in 128 bits, for weights of a few decimals. It says whether they were enough.
///
/// A weight's count is under 2^46 and the total's steps are under 2^63, so no product overflows. A
/// part's steps times the step's numerator is under 2^53, so one division gives its nearest double.
fn by_small_integers(allocation: &Allocation, weights: &[f64], ranks: &mut [f64]) -> Result<bool> {
    let mut counts = filled(weights.len(), 0)?;
    let Some(digits) = allocation.count_weights(weights, &mut counts) else { return Ok(false) };
    let sum = counts.iter().map(|&count| i128::from(count)).sum::<i128>();
    let shares = allocation.counted_shares(sum, digits)?;
    let (Ok(steps), Ok(sum), Some((num, den))) =
        (i64::try_from(&shares.steps), i64::try_from(sum.abs()), allocation.step_fraction())
    else {
        return Ok(false);
    };
    let max_floor = ((1 << 53) / num.abs() as u128).saturating_sub(2);

    // Up to this sum, two remainders are at least 4 apart once they are scaled, so their ranks are
    // in order and distinct.
    let is_rough = sum > (WHOLE_STEP / 8) as i64;
    let scale = (WHOLE_STEP / 2) as f64 / sum as f64;
    let mut left_over = i128::from(steps).abs();
    for (count, rank) in counts.iter_mut().zip(&mut *ranks) {
        let product = i128::from(steps) * i128::from(*count);
        let floor = product.div_euclid(sum.into());
        if floor.unsigned_abs() > max_floor {
            return Ok(false);
        }
        let remainder = (product - floor * i128::from(sum)) as i64;
        let pairs = ((remainder as f64 * scale) as u64).min(WHOLE_STEP / 2 - 1);
        *rank = Ranks::pack(2 * pairs + u64::from(is_rough && remainder != 0));
        (*count, left_over) = (floor as i64, left_over - floor);
    }
    let least = choose(weights, &shares, ranks, left_over as usize)?;
    for (floor, rank) in counts.into_iter().zip(ranks) {
        // Adding 0 leaves one kind of zero.
        *rank = (floor + i64::from(*rank >= least)) as f64 * num / den + 0.0;
    }
    Ok(true)
}
