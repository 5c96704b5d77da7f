//! The exact parts of the method of the largest remainder, for what rough ranks leave in doubt.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::ops::DivRem;
use dashu_int::{IBig, UBig};

use super::exact::{Exact, pick, scale, split};
use super::grid::digit_step;
use super::mode::Rest;
use super::{DecimalGrid, Mode, ReadAs};

/// Remainders are ranked by this many digits, and by exact arithmetic only where those agree.
const RANK_DIGITS: i32 = 18;
const RANK_UNIT: u64 = 10u64.pow(RANK_DIGITS as u32);

/// A value that is off the grid.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// It grows with the distance above the value's floor, and is odd unless it tells all of that.
    pub rank: u64,
    pub index: usize,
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
        DecimalGrid::Digits(self.digits).read(x, self.reading)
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

    /// Moves the `count` largest remainders to the front, the earlier first among equals.
    pub fn select(self, candidates: &mut [Candidate], count: usize) {
        let mut last = (f64::NAN, 0);
        for candidate in &mut *candidates {
            // Equal shares of a sum come in runs.
            let x = self.values[candidate.index];
            last = if x == last.0 { last } else { (x, self.floor_and_rank(x).1) };
            candidate.rank = last.1;
        }
        candidates.select_nth_unstable_by(count, |a, b| {
            let (x, y) = (self.values[a.index], self.values[b.index]);
            let settled = a.rank % 2 == 0 || x == y;
            let exactly = || if settled { Ordering::Equal } else { self.compare(y, x) };
            b.rank.cmp(&a.rank).then_with(exactly).then(a.index.cmp(&b.index))
        });
    }

    /// Orders two values that are off the grid by their exact distances above their floors.
    fn compare(self, x: f64, y: f64) -> Ordering {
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
