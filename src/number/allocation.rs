//! The exact shares of a total that is split in proportion to weights.

use std::cell::LazyCell;
use std::cmp::Ordering;

use dashu_int::ops::{DivRem, DivRemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::by_integers::Steps;
use super::exact::{Exact, signed};
use super::fast::spacing::MAX_FAST_DIGITS;
use super::fast::tolerance::{HALF_ULP, SHEET};
use super::step::StepKind;
use super::totals::{ExactRemainders, Total};
use super::{DecimalGrid, NumberGrid, ReadAs, Rounding};
use crate::integers::Bits;
use crate::lanes::{Lanes, baseline};
use crate::{Error, Result};

/// A total, as a whole number of steps.
pub struct Allocation {
    pub steps: IBig,
    step: Exact,
    /// Whether the step is a decimal, so that each part must be its double's written value.
    is_decimal: bool,
    /// How the weights are read.
    reading: ReadAs,
}

impl Allocation {
    /// Nothing for a total of NaN.
    pub fn new(total: f64, rounding: &Rounding) -> Result<Option<Self>> {
        let Rounding { grid, choice } = *rounding;
        let no_step = Err(Error::NotAllocationRule);
        let (steps, step) = match grid {
            NumberGrid::Decimal(DecimalGrid::Significant(_)) => return no_step,
            NumberGrid::Multiples(grid) if grid.origin != 0.0 || grid.moves != 0 => return no_step,
            _ if total.is_nan() => return Ok(None),
            _ if total.is_infinite() => return Err(Error::NotFinite),
            NumberGrid::Decimal(grid) => {
                let (index, step) = grid.point(total, choice);
                (signed(index, total), step)
            }
            NumberGrid::Multiples(grid) => {
                let (count, unit) = grid.point(total, choice);
                (count / grid.step.size.divide(unit).0, grid.step.size)
            }
        };
        let is_decimal =
            !matches!(grid, NumberGrid::Multiples(grid) if grid.step.kind != StepKind::Typed);
        let reading = if choice.reading.is_sheet() { ReadAs::Sheet } else { choice.reading };
        Ok(Some(Self { steps, step, is_decimal, reading }))
    }

    /// Puts each weight into `counts` as a whole number of 10^-digits, at the fewest digits that
    /// allow it, and gives those digits and the counts' sum. Typed weights have some. NaN counts as 0.
    pub fn count_weights(&self, weights: &[f64], counts: &mut [f64]) -> Option<(i32, i128)> {
        let count_at = |steps: &Steps<_>, weight: f64| {
            let weight = Bits::of(if weight.is_nan() { 0.0 } else { weight });
            let count = steps.whole_units(weight, self.reading)? as i64;
            Some(if weight.is_negative() { -count } else { count })
        };
        (0..=MAX_FAST_DIGITS).find_map(|digits| {
            let steps = Steps::of_digits(digits, |steps| Some(*steps)).expect("in its range");
            let mut sum = 0;
            for (&weight, place) in weights.iter().zip(&mut *counts) {
                let count = count_at(&steps, weight)?;
                (*place, sum) = (count as f64, sum + i128::from(count));
            }
            Some((digits, sum))
        })
    }

    /// Nothing if the shares' errors could add up to much of a step. NaN counts as 0. Proof:
    /// docs/exactness.md, "Other paths".
    pub fn rough_shares(&self, weights: &[f64]) -> Option<RoughShares> {
        let steps = i64::try_from((&self.steps).unsigned_abs()).ok()?;
        let (mut sum, mut lost) = (baseline(0.0), 0.0);
        let (mut size, mut largest) = (0.0, 0f64);
        for weight in weights.iter().map(|&x| if x.is_nan() { 0.0 } else { x }) {
            let (next, error) = sum.two_sum(sum.splat(weight));
            (sum, lost) = (next, lost + error.first());
            (size, largest) = (size + weight.abs(), largest.max(weight.abs()));
        }
        let (sum, len) = (sum.first() + lost, weights.len() as f64);
        let read = if self.reading.is_sheet() { SHEET.off } else { HALF_ULP };
        let in_sum = (read + (len * HALF_ULP).powi(2)) * (size / sum).abs();
        let per_weight = steps as f64 / sum;
        let share = largest * per_weight.abs();
        let error = share * (read + in_sum + 4.0 * HALF_ULP) * 1.5;
        ((1e-200..1e200).contains(&largest) && error * (len + 1.0) < 0.25).then_some(RoughShares {
            steps,
            per_weight,
            largest: share,
            error,
        })
    }

    /// For weights that are whole numbers of 10^-`digits`, and add up to `sum` of those.
    pub fn counted_shares(&self, sum: i128, digits: i32) -> Result<Shares> {
        self.shares_of(sum.into(), Exact::decimal(1, -digits))
    }

    pub fn shares(&self, weights: &[f64]) -> Result<Shares> {
        let mut total = Total::default();
        for &weight in weights.iter().filter(|weight| !weight.is_nan()) {
            total.add(self.reading.read(weight), weight < 0.0);
        }
        let (sum, unit) = total.sum();
        self.shares_of(sum, unit)
    }

    fn shares_of(&self, sum: IBig, unit: Exact) -> Result<Shares> {
        if sum.is_zero() {
            return Err(Error::ZeroWeights);
        }
        let steps = (&self.steps).unsigned_abs() * sum.signum();
        Ok(Shares { steps, sum: sum.unsigned_abs(), unit, reading: self.reading })
    }

    /// The double nearest to so many steps, on the total's side of zero.
    pub fn part(&self, steps: IBig) -> Result<f64> {
        let part = self.step.signed_multiple_to_f64(&(&steps * self.steps.signum()), 0.0) + 0.0;
        if part.is_infinite() {
            Err(Error::Overflow)
        } else if self.is_decimal && !self.step.multiple_is_written_as(&steps.unsigned_abs(), part)
        {
            Err(Error::TooManyDigits)
        } else {
            Ok(part)
        }
    }

    /// The step as a fraction of two whole doubles, with the total's sign, if it is one.
    pub fn step_fraction(&self) -> Option<(f64, f64)> {
        let (num, den) = self.step.over(Exact::decimal(1, 0));
        let double = |n: UBig| u64::try_from(n).ok().filter(|&n| n < 1 << 53).map(|n| n as f64);
        let (num, den) = (double(num)?, double(den)?);
        Some((if self.steps < IBig::ZERO { -num } else { num }, den))
    }
}

/// A weight's share of the `steps` is within `error` of weight × `per_weight`.
pub struct RoughShares {
    pub steps: i64,
    pub per_weight: f64,
    /// The greatest magnitude of those products.
    pub largest: f64,
    pub error: f64,
}

/// A weight of so many units has the share `steps` × units / `sum`.
pub struct Shares {
    /// It has the sign of the weights' sum, and `sum` has none.
    pub steps: IBig,
    pub sum: UBig,
    unit: Exact,
    reading: ReadAs,
}

impl Shares {
    /// The floor of a weight's share, and what is left of `sum` parts of a step.
    pub fn split(&self, weight: f64) -> (IBig, UBig) {
        let units = self.reading.read(weight).count(self.unit, weight);
        (units * &self.steps).div_rem_euclid(IBig::from(self.sum.clone()))
    }

    /// A remainder in parts of 2^-`bits` of a step, rounded down to an even count, and then made odd
    /// if that lost anything.
    pub fn rank_of(&self, remainder: UBig, bits: usize) -> u64 {
        let (pairs, rest) = (remainder << (bits - 1)).div_rem(&self.sum);
        2 * u64::try_from(pairs).expect("under a step") + u64::from(!rest.is_zero())
    }
}

impl ExactRemainders for Shares {
    fn rank(&self, weight: f64) -> u64 {
        self.rank_of(self.split(weight).1, 64)
    }

    fn compare(&self, x: f64, y: f64) -> Ordering {
        self.split(x).1.cmp(&self.split(y).1)
    }
}

impl<F: FnOnce() -> Shares> ExactRemainders for LazyCell<Shares, F> {
    fn rank(&self, weight: f64) -> u64 {
        Shares::rank(self, weight)
    }

    fn compare(&self, x: f64, y: f64) -> Ordering {
        Shares::compare(self, x, y)
    }
}
