//! The exact shares of a total that is split in proportion to weights.

use std::cmp::Ordering;

use dashu_int::ops::{DivRem, DivRemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::by_integers::Steps;
use super::exact::{Exact, signed};
use super::fast::spacing::MAX_FAST_DIGITS;
use super::step::StepKind;
use super::totals::{ExactRemainders, Total};
use super::{DecimalGrid, NumberGrid, ReadAs, Rounding};
use crate::integers::Bits;
use crate::{Error, Result, list};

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

    /// Each weight as a whole number of the longest power of ten that allows it, if all of those fit
    /// 128 bits. NaN counts as 0.
    pub fn long_counts(&self, weights: &[f64]) -> Result<Option<Vec<i128>>> {
        if self.reading == ReadAs::Exact {
            return Ok(None);
        }
        let (mut counts, mut exponents) =
            (list::reserve(weights.len())?, list::reserve(weights.len())?);
        for &weight in weights {
            let value = self.reading.read(if weight.is_nan() { 0.0 } else { weight });
            counts.push(if weight < 0.0 { -i128::from(value.num) } else { value.num.into() });
            exponents.push((value.num != 0).then_some(value.twos));
        }
        let finest = exponents.iter().flatten().fold(i32::MAX, |least, &own| least.min(own));
        // A reading has at most 17 digits, so 21 more fit.
        let powers: [i128; 22] = std::array::from_fn(|zeros| 10i128.pow(zeros as u32));
        let scaled = counts.iter_mut().zip(exponents).try_for_each(|(count, exponent)| {
            *count *= powers.get(exponent.map_or(0, |own| own - finest) as usize)?;
            Some(())
        });
        Ok(scaled.map(|()| counts))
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
