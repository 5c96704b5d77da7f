//! Rounding a serial date to a calendar grid: read it as a whole millisecond, pick a point, and
//! return the double nearest to that point's serial.
//!
//! Inside, an *instant* is milliseconds and a *day* is whole days since serial 0.

mod calendar;
mod direction;
mod epoch;
pub(crate) mod fast;
mod grid;
mod parts;
mod rule;
mod system;
mod ticks;
mod unit;
mod working_days;
mod zone;
mod zoned;

pub use calendar::Calendar;
pub use direction::Direction;
pub(crate) use epoch::Epoch;
pub(crate) use parts::LONGEST_ISO;
pub use parts::{DateParts, make_time};
pub(crate) use rule::DateRule;
pub use system::System;
pub(crate) use ticks::{MISSING, Ticks};
pub use unit::{Period, Unit};
pub use zone::Zone;
pub(crate) use zoned::{Shifts, Zoned};

use crate::lanes::{FULL, Kernel, Lanes, Route, plain};
use crate::{Error, Result};
use fast::{Dates, FastGrid, Visitor};
use grid::{Grid, NO_POINT};

/// Milliseconds in a day.
const DAY: i64 = 86_400_000;

/// A [`Rule`](crate::Rule) for serial dates that is `Copy`, and borrows its calendar: a period, a
/// direction and a date system.
#[derive(Clone, Copy, Debug)]
pub struct DateRounding<'a> {
    grid: Grid<'a>,
    direction: Direction,
    epoch: Epoch,
    /// The first instant in range.
    first: i64,
}

impl<'a> DateRounding<'a> {
    /// Fails only if the period has no [`Direction::LastDay`].
    #[inline(always)]
    pub fn new(
        period: Period,
        direction: Direction,
        system: System,
        calendar: &'a Calendar,
    ) -> Result<Self> {
        Self::since(period, direction, system.epoch(), calendar)
    }

    #[inline(always)]
    fn since(
        period: Period,
        direction: Direction,
        epoch: Epoch,
        calendar: &'a Calendar,
    ) -> Result<Self> {
        let unit = period.unit();
        if unit == Unit::Weekday && direction == Direction::LastDay {
            return Err(Error::NoLastDay);
        }
        let direction = if unit.is_below_day() { direction.off_midnight()? } else { direction };
        let first = if unit == Unit::Day || unit.is_below_day() {
            epoch.first_instant()
        } else {
            epoch.first_date()
        };
        Ok(Self { grid: Grid::new(period, epoch, calendar), direction, epoch, first })
    }

    /// Rounds `serial`. NaN comes back unchanged. The only error is [`Error::OutOfRange`].
    pub fn apply(&self, serial: f64) -> Result<f64> {
        self.apply_by(FULL, serial)
    }

    #[inline(always)]
    pub(crate) fn apply_by<const LEAF: bool>(
        &self,
        route: Route<LEAF>,
        serial: f64,
    ) -> Result<f64> {
        let quick = match self.grid {
            // A look-up takes too long to gain from a leaf.
            Grid::Weekdays(_) | Grid::Listed(_) if LEAF => None,
            _ => route.round(self, serial, 0.0),
        };
        route.or(quick, || self.apply_exactly(serial))
    }

    #[inline(never)]
    pub(crate) fn apply_exactly(&self, serial: f64) -> Result<f64> {
        if serial.is_nan() {
            return Ok(serial);
        }
        let instant = self.epoch.read(serial, self.first)?;
        self.epoch.write(self.pick(instant, 0.0)?, self.first)
    }

    fn check(&self, instant: i64) -> Result<i64> {
        self.epoch.check(instant, self.first)
    }

    /// The point for an instant in range, plus a `fraction` of a millisecond in quarters.
    fn pick(&self, instant: i64, fraction: f64) -> Result<i64> {
        self.pick_between(instant, fraction, self.grid.bounds(instant, self.epoch))
    }

    fn pick_between(&self, instant: i64, fraction: f64, (lo, hi): (i64, i64)) -> Result<i64> {
        // Grid points are within 100,000 years of the range, so below 2^52: the casts are exact.
        let [whole, lo, hi] = [instant, lo, hi].map(|ms| plain(ms as f64));
        let point = self.direction.pick(whole + plain(fraction), lo, hi).0 as i64;
        if point.abs() < NO_POINT - DAY { Ok(point) } else { Err(Error::BeyondPoints) }
    }
}

/// For a single value, which is not worth setting a kernel up ahead for.
impl Kernel for &DateRounding<'_> {
    #[inline(always)]
    fn round<V: Lanes>(&self, serial: V, _: V) -> (V, V::Mask) {
        struct Once<V>(V);

        impl<V: Lanes> Visitor for Once<V> {
            type Output = (V, V::Mask);

            #[inline(always)]
            fn visit<G: FastGrid>(self, kernel: Dates<G>) -> Self::Output {
                kernel.round(self.0, self.0)
            }
        }
        self.with_kernel(Once(serial))
    }
}
