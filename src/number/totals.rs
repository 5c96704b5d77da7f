//! The exact parts of keeping a sum, for what rough ranks leave in doubt.

use std::cmp::Ordering;

use dashu_int::ops::DivRem;
use dashu_int::{IBig, UBig};

use super::exact::{Exact, pick, scale, split};
use super::grid::digit_step;
use super::mode::Rest;
use super::{Choice, DecimalGrid, Mode, ReadAs};
use crate::{Error, Result};

/// Remainders are ranked by this many digits, and by exact arithmetic only where those agree.
const RANK_DIGITS: i32 = 18;
const RANK_UNIT: u64 = 10u64.pow(RANK_DIGITS as u32);

/// The exact order of values' remainders, which are their distances above their floors.
pub trait ExactRemainders {
    /// It grows with the remainder, and is odd unless it tells all of the remainder.
    fn rank(&self, x: f64) -> u64;
    /// For two values whose ranks are odd and equal.
    fn compare(&self, x: f64, y: f64) -> Ordering;
}

/// Finite values and NaN, to be read on a grid of digits.
#[derive(Clone, Copy)]
pub struct Remainders<'a> {
    pub values: &'a [f64],
    pub digits: i32,
    pub reading: ReadAs,
}

impl Remainders<'_> {
    fn read(self, x: f64) -> (Exact, Exact) {
        DecimalGrid::Digits(self.digits).read(x, Choice::new(Mode::Floor, self.reading))
    }

    /// The grid index at or below a finite `x`, and its rank, which is 0 on the grid: twice the
    /// leading digits of its remainder, plus 1 if more digits follow.
    fn floor_and_rank(self, x: f64) -> (IBig, u64) {
        let (value, step) = self.read(x);
        let (fine, rest) = value.divide(Exact::decimal(1, step.twos - RANK_DIGITS));
        let (whole, digits) = fine.div_rem(RANK_UNIT);
        let rank = 2 * digits + u64::from(rest != Rest::Zero);
        match (x < 0.0, rank) {
            (false, _) => (whole.into(), rank),
            (true, 0) => (-whole, 0),
            (true, _) => (-(whole + 1u8), 2 * RANK_UNIT - rank),
        }
    }

    /// The share of a step by which a finite `x` is above its floor, within 2^-52. Only the grid's
    /// own points give 0.
    pub fn share(self, x: f64) -> f64 {
        self.floor_and_rank(x).1 as f64 / (2 * RANK_UNIT) as f64
    }

    /// Checks that a double holds the point that `mode` picks for a finite `x`. Under `Exact` the
    /// nearest double will do, since that reading does not go by what is written.
    pub fn check_point(self, x: f64, mode: Mode) -> Result<()> {
        let choice = Choice::new(mode, self.reading);
        let (index, step) = DecimalGrid::Digits(self.digits).point(x, choice);
        match step.multiple_to_f64(&index) {
            f64::INFINITY => Err(Error::Overflow),
            _ if self.reading == ReadAs::Exact => Ok(()),
            point if step.multiple_is_written_as(&index, point) => Ok(()),
            _ => Err(Error::TooManyDigits),
        }
    }

    /// How many values must go up from their floors to reach the rounded total.
    pub fn shortfall(self) -> usize {
        let (mut total, mut floors) = (Total::default(), IBig::ZERO);
        for &x in self.values.iter().filter(|x| !x.is_nan()) {
            total.add(self.read(x).0, x < 0.0);
            floors += self.floor_and_rank(x).0;
        }
        // Each remainder is below 1, so their rounded sum is at most their count.
        usize::try_from(total.rounded(digit_step(self.digits)) - floors).expect("a count")
    }
}

impl ExactRemainders for Remainders<'_> {
    fn rank(&self, x: f64) -> u64 {
        self.floor_and_rank(x).1
    }

    fn compare(&self, x: f64, y: f64) -> Ordering {
        let remainder = |x: f64| -> (UBig, UBig) {
            let (value, step) = self.read(x);
            let (num, den) = value.over(step);
            let past = num % &den;
            (if x < 0.0 { &den - past } else { past }, den)
        };
        let (x, y) = (remainder(x), remainder(y));
        (x.0 * y.1).cmp(&(y.0 * x.1))
    }
}

/// An exact sum of readings, kept as one integer for each of the few thousand possible exponents.
/// A numerator is below 2^57 and a column shorter than 2^61, so none overflows.
#[derive(Default)]
pub struct Total(Vec<((i32, i32), i128)>);

impl Total {
    pub fn add(&mut self, value: Exact, negative: bool) {
        let num = i128::from(value.num);
        let powers = (value.twos, value.fives);
        let place = self.0.binary_search_by_key(&powers, |term| term.0).unwrap_or_else(|place| {
            self.0.insert(place, (powers, 0));
            place
        });
        self.0[place].1 += if negative { -num } else { num };
    }

    /// The sum as a count, and its unit, which goes into each reading.
    pub fn sum(&self) -> (IBig, Exact) {
        let least =
            self.0.iter().fold((0, 0), |least, (key, _)| (key.0.min(least.0), key.1.min(least.1)));
        let term = |&((twos, fives), num): &((i32, i32), i128)| {
            scale(UBig::ONE, UBig::ONE, twos - least.0, fives - least.1).0 * IBig::from(num)
        };
        (self.0.iter().map(term).sum(), Exact { num: 1, den: 1, twos: least.0, fives: least.1 })
    }

    /// The grid index of the sum, rounded half away from zero.
    fn rounded(&self, step: Exact) -> IBig {
        let (sum, unit) = self.sum();
        let (sign, sum) = sum.into_parts();
        let (num, den) = scale(sum, UBig::ONE, unit.twos - step.twos, unit.fives - step.fives);
        IBig::from_parts(sign, pick(split(num, &den), Mode::HalfAway, false))
    }
}
