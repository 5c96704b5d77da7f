//! Rounding a column so that it still adds up, by the method of the largest remainder.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::ops::DivRem;
use dashu_int::{IBig, UBig};

use super::exact::{Exact, pick, scale, split};
use super::grid::digit_step;
use super::mode::Rest;
use super::{Choice, DecimalGrid, Mode, ReadAs, Rounding};
use crate::{Error, Failure};

/// Remainders are ranked by this many digits, and by exact arithmetic only where those agree.
const RANK_DIGITS: i32 = 18;
const RANK_UNIT: u64 = 10u64.pow(RANK_DIGITS as u32);

/// A value that is off the grid.
#[derive(Clone, Copy)]
struct Candidate {
    /// Twice the leading digits of its distance above its floor, plus 1 if more digits follow.
    rank: u64,
    index: usize,
}

/// Which values of a column go up, so that the results add up to the rounded total.
pub struct Shares {
    /// By index.
    raised: Vec<bool>,
    floor: Rounding,
    ceil: Rounding,
}

impl Shares {
    pub fn new(values: &[f64], digits: i32, reading: ReadAs) -> Result<Self, Failure> {
        let no_memory = |_| Failure { index: values.len(), error: Error::OutOfMemory };
        let (mut candidates, mut raised) = (Vec::new(), Vec::new());
        candidates.try_reserve_exact(values.len()).map_err(no_memory)?;
        raised.try_reserve_exact(values.len()).map_err(no_memory)?;
        raised.resize(values.len(), false);

        let step = digit_step(digits);
        let (mut total, mut floors) = (Total::default(), IBig::ZERO);
        for (index, &x) in values.iter().enumerate().filter(|(_, x)| !x.is_nan()) {
            if x.is_infinite() {
                return Err(Failure { index, error: Error::NotFinite });
            }
            let value = reading.snap(reading.read(x), step);
            total.add(value, x < 0.0);
            let (floor, rank) = floor_and_rank(value, x < 0.0, step);
            floors += floor;
            candidates.extend((rank != 0).then_some(Candidate { rank, index }));
        }

        // Each remainder is below 1, so their rounded sum is at most their count.
        let shortfall =
            usize::try_from(total.rounded(step) - floors).expect("at most the candidates");
        if shortfall < candidates.len() {
            candidates.select_nth_unstable_by(shortfall, |a, b| {
                let (x, y) = (values[a.index], values[b.index]);
                let settled = a.rank % 2 == 0 || x == y;
                let exactly = || {
                    if settled { Ordering::Equal } else { compare_remainders(y, x, step, reading) }
                };
                b.rank.cmp(&a.rank).then_with(exactly).then(a.index.cmp(&b.index))
            });
        }
        candidates[..shortfall].iter().for_each(|candidate| raised[candidate.index] = true);

        let [floor, ceil] = [Mode::Floor, Mode::Ceil]
            .map(|mode| Rounding::decimal(DecimalGrid::Digits(digits), Choice { mode, reading }));
        let shares = Self { raised, floor, ceil };
        // An overflow must come to light before anything is written. It takes a huge value or step.
        for (index, &x) in
            values.iter().enumerate().filter(|(_, x)| x.abs() > 1e300 || digits < -300)
        {
            shares.round(index, x).map_err(|error| Failure { index, error })?;
        }
        Ok(shares)
    }

    /// The result for `x`, the value at `index`.
    #[inline]
    pub fn round(&self, index: usize, x: f64) -> crate::Result<f64> {
        if self.raised[index] { &self.ceil } else { &self.floor }.apply(x)
    }
}

/// The grid index at or below a signed value, and its [`Candidate::rank`], which is 0 on the grid.
fn floor_and_rank(value: Exact, negative: bool, step: Exact) -> (IBig, u64) {
    let (fine, rest) = value.divide(Exact::decimal(1, step.twos - RANK_DIGITS));
    let (whole, digits) = fine.div_rem(RANK_UNIT);
    let rank = 2 * digits + u64::from(rest != Rest::Zero);
    match (negative, rank) {
        (false, _) => (whole.into(), rank),
        (true, 0) => (-whole, 0),
        (true, _) => (-(whole + 1u8), 2 * RANK_UNIT - rank),
    }
}

/// Orders two values that are off the grid by their exact distances above their floors.
fn compare_remainders(x: f64, y: f64, step: Exact, reading: ReadAs) -> Ordering {
    let remainder = |x: f64| -> (UBig, UBig) {
        let (num, den) = reading.snap(reading.read(x), step).over(step);
        let past = num % &den;
        (if x < 0.0 { &den - past } else { past }, den)
    };
    let (x, y) = (remainder(x), remainder(y));
    (x.0 * y.1).cmp(&(y.0 * x.1))
}

/// An exact sum of readings, kept as one integer for each of the few thousand possible exponents.
/// A numerator is below 2^57 and a column shorter than 2^61, so none overflows.
#[derive(Default)]
struct Total(BTreeMap<(i32, i32), i128>);

impl Total {
    fn add(&mut self, value: Exact, negative: bool) {
        let num = i128::from(value.num);
        *self.0.entry((value.twos, value.fives)).or_default() += if negative { -num } else { num };
    }

    /// The grid index of the sum, rounded half away from zero.
    fn rounded(&self, step: Exact) -> IBig {
        let least =
            self.0.keys().fold((0, 0), |least, key| (key.0.min(least.0), key.1.min(least.1)));
        let term = |(&(twos, fives), &num): (&(i32, i32), &i128)| {
            scale(UBig::ONE, UBig::ONE, twos - least.0, fives - least.1).0 * IBig::from(num)
        };
        let (sign, sum) = self.0.iter().map(term).sum::<IBig>().into_parts();
        let (num, den) = scale(sum, UBig::ONE, least.0 - step.twos, least.1 - step.fives);
        IBig::from_parts(sign, pick(split(num, &den), Mode::HalfAway, false))
    }
}
