//! Rounding a serial date to a calendar grid: read it as a whole millisecond, pick a point, and
//! return the double nearest to that point's serial.
//!
//! Inside, an *instant* is milliseconds and a *day* is whole days since serial 0. One value goes
//! by integers throughout. A list holds whole doubles, whose comparisons are as exact.

mod calendar;
mod direction;
mod epoch;
mod even;
pub(crate) mod fast;
mod grid;
mod parts;
mod rule;
mod system;
mod ticks;
mod time;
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
pub(crate) use time::Written;
pub use time::{Time, TimeKind};
pub use unit::{Period, Unit};
pub use zone::Zone;
pub(crate) use zoned::{Shifts, Zoned};

use crate::{Error, Result};
use even::Evenly;
use grid::{Grid, NO_POINT, Periods};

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
        let first = if unit.is_above_day() { epoch.first_date() } else { epoch.first_instant() };
        let weekdays = || Grid::Weekdays(calendar.working_days(epoch));
        let grid = Periods::new(period, epoch, calendar).map_or_else(weekdays, Grid::Periods);
        Ok(Self { grid, direction, epoch, first })
    }

    /// Rounds `serial`. NaN comes back unchanged. The only error is [`Error::OutOfRange`].
    #[inline(always)]
    pub fn apply(&self, serial: f64) -> Result<f64> {
        let point = match self.epoch.read(serial, self.first) {
            Err(Error::NotFinite) => return Ok(serial),
            instant => self.pick(instant?, 0)?,
        };
        match self.grid {
            Grid::Periods(Periods::Months { time: 0, .. }) => Ok((self.check(point)? / DAY) as f64),
            _ => self.epoch.write(point, self.first),
        }
    }

    fn check(&self, instant: i64) -> Result<i64> {
        self.epoch.check(instant, self.first)
    }

    /// [`pick`](Self::pick), which checks that the instant and its point are in range.
    #[inline(never)]
    fn pick_in_range(&self, instant: i64, quarters: i64) -> Result<i64> {
        self.check(self.pick(self.check(instant)?, quarters)?)
    }

    /// The point for an instant in range, plus so many `quarters` of a millisecond.
    #[inline(always)]
    fn pick(&self, instant: i64, quarters: i64) -> Result<i64> {
        self.pick_between(instant, quarters, self.grid.bounds(instant, self.epoch))
    }

    #[inline(always)]
    fn pick_between(&self, instant: i64, quarters: i64, (lo, hi): (i64, i64)) -> Result<i64> {
        let point = self.direction.pick(4 * (instant - lo) + quarters, lo, hi);
        let beyond = matches!(self.grid, Grid::Listed(_)) && point.abs() >= NO_POINT - DAY;
        if beyond { Err(Error::BeyondPoints) } else { Ok(point) }
    }
}
