//! Listed numbers as a grid, on the exact path.

use std::sync::OnceLock;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::decimal_text::BigDecimal;
use super::exact::Exact;
use super::fast::{Numbers, listed::ListedNumbers};
use super::mode::{Mode, Rest};
use super::reading::{SAFE_DIGITS, SHEET_LIMIT};
use super::{Choice, DecimalGrid, ReadAs, Rounding};
use crate::lanes::Kernel;
use crate::{Error, Result, list, wasm};

/// A way to round to listed numbers.
#[derive(Clone, Debug)]
pub struct Points {
    /// A double for each distinct reading, ascending. Unless subnormal, it is the nearest one.
    points: Vec<f64>,
    pub choice: Choice,
    /// How many places up the result is from the point that was picked.
    pub moves: i64,
    /// Found on first use: only decimal text needs them, and finding them is slower than sorting.
    pub decimals: OnceLock<i32>,
}

impl Points {
    pub fn new(values: &[f64], choice: Choice) -> Result<Self> {
        let reading = choice.reading;
        let sheet = Choice::new(Mode::HalfAway, ReadAs::Sheet);
        let sheet = Rounding::decimal(DecimalGrid::Significant(SAFE_DIGITS), sheet);
        let mut points = list::points(values, |x| {
            if reading.is_sheet() && x.is_normal() && x.abs() < SHEET_LIMIT {
                return sheet.apply(x).ok();
            }
            x.is_finite().then_some(x)
        })?;
        points.dedup_by(|&mut a, &mut b| read_alike(a, b, reading));
        Ok(Self { points, choice, moves: 0, decimals: OnceLock::new() })
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.points)
    }

    /// It picks a point, and does not move on from it.
    pub fn kernel(&self) -> Numbers<ListedNumbers<&[f64]>> {
        Numbers::new(ListedNumbers(&self.points[..]), self.choice)
    }

    pub fn apply(&self, x: f64) -> Result<f64> {
        match wasm::RARE_KERNELS.then(|| self.kernel().round_one(x)).flatten() {
            None => self.apply_exactly(x),
            Some(point) if self.moves == 0 => Ok(point),
            Some(picked) => {
                match self.moved(self.points.partition_point(|&point| point < picked))? {
                    point if point.is_normal() => Ok(point),
                    _ => self.apply_exactly(x),
                }
            }
        }
    }

    fn moved(&self, place: usize) -> Result<f64> {
        list::moved(&self.points, place, self.moves).ok_or(Error::BeyondPoints)
    }

    #[inline(never)]
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        if !x.is_finite() {
            return Ok(x);
        }
        let reading = self.choice.reading;
        let point = self.moved(self.place_of_double(x).ok_or(Error::BeyondPoints)?)?;
        Ok(reading.read(point).to_f64().copysign(if point == 0.0 { x } else { point }))
    }

    /// The place of the result, unless it would be beyond an end.
    fn place_of_double(&self, x: f64) -> Option<usize> {
        // Readings keep the order of their doubles, so the reading is in this gap or on its ends.
        let (lower, higher) = list::gap(&self.points, x);
        let doubles = [self.points[lower], self.points[higher], x];
        Some(if double_goes_up(doubles, lower % 2 == 1, self.choice)? { higher } else { lower })
    }

    /// The point for a reading that is no double.
    pub(super) fn point_of_decimal(&self, value: &BigDecimal) -> Result<BigDecimal> {
        let choice = self.choice.for_decimals();
        let read = |point: f64| BigDecimal::of_double(point, choice.reading);
        let (lower, higher) = list::gap_by(&self.points, |point| read(point).is_at_most(value));
        let [lo, hi] = [lower, higher].map(|place| read(self.points[place]));
        let counts = BigDecimal::in_one_unit([&lo, &hi, value]);
        let up = goes_up(counts, lower % 2 == 1, choice).ok_or(Error::BeyondPoints)?;
        self.moved(if up { higher } else { lower }).map(read)
    }

    /// The most decimals that any point has.
    pub fn decimals(&self) -> i32 {
        let of = |&point: &f64| BigDecimal::of_double(point, self.choice.reading).decimals();
        *self.decimals.get_or_init(|| self.points.iter().map(of).fold(0, i32::max))
    }
}

/// As [`goes_up`], for the readings of doubles.
pub(super) fn double_goes_up(doubles: [f64; 3], odd: bool, choice: Choice) -> Option<bool> {
    let values = doubles.map(|double| choice.reading.read(double));
    let unit = Exact::common_unit(&values);
    goes_up(([0, 1, 2].map(|i| values[i].count(unit, doubles[i])), unit), odd, choice)
}

/// Whether a value goes to the higher of two neighbours, or nothing if it would go beyond them. The
/// three are counts of `unit`, and `odd` is of the lower one's place.
pub(super) fn goes_up(
    ([lo, hi, value], unit): ([IBig; 3], Exact),
    odd: bool,
    choice: Choice,
) -> Option<bool> {
    let (step, mode) = ((&hi - &lo).unsigned_abs(), choice.mode);
    if value < lo || value >= hi {
        let (up, negative) = (value >= lo, value < IBig::ZERO);
        let past = value - if up { hi } else { lo };
        let on = past.is_zero()
            || (!step.is_zero()
                && choice.split(past.clone(), &step, unit) == (IBig::ZERO, Rest::Zero));
        let leads_there = !mode.is_directed() || mode.goes_up(Rest::Half, negative, false) != up;
        return (on || leads_there).then_some(up);
    }
    let (whole, rest) = choice.split(&value - &lo, &step, unit);
    let negative = if rest == Rest::Half { lo + hi } else { value } < IBig::ZERO;
    Some(whole.is_one() || mode.goes_up(rest, negative, odd))
}

/// Only subnormals can, once the others are their readings' nearest doubles.
fn read_alike(a: f64, b: f64, reading: ReadAs) -> bool {
    (a.is_subnormal() || b.is_subnormal())
        && (a < 0.0) == (b < 0.0)
        && reading.read(a).equals(reading.read(b))
}
