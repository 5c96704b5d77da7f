//! Listed numbers as a grid, on the exact path.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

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
    choice: Choice,
}

impl Points {
    pub fn new(values: &[f64], choice: Choice) -> Result<Self> {
        let reading = choice.reading;
        let sheet = Choice { mode: Mode::HalfAway, reading: ReadAs::Sheet };
        let sheet = Rounding::decimal(DecimalGrid::Significant(SAFE_DIGITS), sheet);
        let mut points = list::points(values, |x| {
            if reading.is_sheet() && x.is_normal() && x.abs() < SHEET_LIMIT {
                return sheet.apply(x).ok();
            }
            x.is_finite().then_some(x)
        })?;
        points.dedup_by(|&mut a, &mut b| read_alike(a, b, reading));
        Ok(Self { points, choice })
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.points)
    }

    pub fn kernel(&self) -> Numbers<ListedNumbers<'_>> {
        Numbers::new(ListedNumbers(&self.points), self.choice)
    }

    pub fn apply(&self, x: f64) -> Result<f64> {
        wasm::RARE_KERNELS
            .then(|| self.kernel().round_one(x))
            .flatten()
            .map_or_else(|| self.apply_exactly(x), Ok)
    }

    #[inline(never)]
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        if !x.is_finite() {
            return Ok(x);
        }
        let reading = self.choice.reading;
        let point = self.points[self.pick(x).ok_or(Error::BeyondPoints)?];
        Ok(reading.read(point).to_f64().copysign(if point == 0.0 { x } else { point }))
    }

    /// The place of the result, unless it would be beyond an end.
    fn pick(&self, x: f64) -> Option<usize> {
        let Choice { mode, reading } = self.choice;
        // Readings keep the order of their doubles, so the reading is in this gap or on its ends.
        let (lower, higher) = list::gap(&self.points, x);
        let doubles = [self.points[lower], self.points[higher], x];
        let values = doubles.map(|double| reading.read(double));
        let unit = Exact::common_unit(&values);
        let [lo, hi, count] = [0, 1, 2].map(|i| values[i].count(unit, doubles[i]));
        let (step, distance) = ((&hi - &lo).unsigned_abs(), &count - &lo);

        if count < lo || count >= hi {
            let (end, point) = if count < lo { (lower, lo) } else { (higher, hi) };
            let past = count - &point;
            let on = past.is_zero()
                || (!step.is_zero()
                    && reading.split(past.clone(), &step) == (IBig::ZERO, Rest::Zero));
            let leads_there = !mode.is_directed()
                || mode.goes_up(Rest::Half, x < 0.0, false) == (past < IBig::ZERO);
            return (on || leads_there).then_some(end);
        }
        let (whole, rest) = reading.split(distance, &step);
        let negative = if rest == Rest::Half { lo + hi } else { count } < IBig::ZERO;
        let up = whole.is_one() || mode.goes_up(rest, negative, lower % 2 == 1);
        Some(if up { higher } else { lower })
    }
}

/// Only subnormals can, once the others are their readings' nearest doubles.
fn read_alike(a: f64, b: f64, reading: ReadAs) -> bool {
    (a.is_subnormal() || b.is_subnormal())
        && (a < 0.0) == (b < 0.0)
        && reading.read(a).equals(reading.read(b))
}
