//! Rounding a serial date to a calendar grid: read it as a whole millisecond, pick a point, and
//! return the double nearest to that point's serial.
//!
//! Inside, an *instant* is milliseconds and a *day* is whole days since serial 0. One value goes
//! by integers throughout. A list holds whole doubles, whose comparisons are as exact.

mod calendar;
mod direction;
pub(crate) mod epoch;
pub(crate) mod fast;
mod grid;
mod parts;
mod rule;
mod schedule;
mod system;
pub(crate) mod ticks;
mod time;
mod unit;
mod working_days;
mod zone;
mod zoned;

pub use calendar::Calendar;
pub use direction::Direction;
pub(crate) use epoch::Epoch;
pub(crate) use grid::Periods;
pub(crate) use parts::MAX_ISO_BYTES;
pub use parts::{DateParts, make_time};
pub(crate) use rule::{DateRule, Numbers, Parsed};
pub(crate) use schedule::{Additions, Days, Mark, Roll};
pub use system::System;
pub(crate) use ticks::{MISSING, Ticks};
pub(crate) use time::{Fields, TimeText};
pub use time::{Time, TimeKind};
pub use unit::{Period, Unit};
pub use zone::Zone;
pub(crate) use zoned::{Shifts, Zoned};

use crate::{Error, Result};
use grid::{DateGrid, is_no_point};

const SECONDS_PER_DAY: i64 = 86_400;
pub(crate) const MS_PER_DAY: i64 = 1000 * SECONDS_PER_DAY;

/// The older form of a [`Rule`](crate::Rule) for serial dates. It is `Copy` and borrows its calendar,
/// but has no origins and no lists.
#[derive(Clone, Copy, Debug)]
pub struct DateRounding<'a> {
    grid: DateGrid<'a>,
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
        let weekdays = || DateGrid::Weekdays(calendar.working_days(epoch));
        let grid = Periods::new(period, epoch, calendar).map_or_else(weekdays, DateGrid::Periods);
        Ok(Self { grid, direction, epoch, first })
    }

    /// Rounds `serial`. NaN comes back unchanged. The only error is [`Error::OutOfRange`].
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn apply(&self, serial: f64) -> Result<f64> {
        let instant = match self.epoch.read(serial, self.first) {
            Err(Error::NotFinite) => return Ok(serial),
            instant => instant?,
        };
        let (lo, hi) = self.grid.bounds(instant, self.epoch);
        let point = self.onward(self.direction.pick(instant, lo, hi, MS_PER_DAY))?;
        match self.grid {
            DateGrid::Periods(Periods::Months { time: 0, .. }) => {
                Ok((self.check(point)? / MS_PER_DAY) as f64)
            }
            _ => self.epoch.write(point, self.first),
        }
    }

    /// If the result is the floor of a later instant, among steps of up to a day from instant 0: the
    /// step, and how much later. Every instant from 0 up to `end` must have its result in range.
    pub(crate) fn as_floor(&self, end: i64) -> Option<(u64, u64)> {
        let DateGrid::Periods(Periods::Even { length: length @ ..=MS_PER_DAY, origin: 0 }) =
            self.grid
        else {
            return None;
        };
        let ahead = match self.direction {
            Direction::Floor => 0,
            Direction::Ceil => length - 1,
            Direction::Nearest | Direction::NearestElapsed => length / 2,
            Direction::Next => length,
            Direction::LastDay => return None,
        };
        self.check(0).and(self.check(end + length)).ok()?;
        Some((length as u64, ahead as u64))
    }

    fn check(&self, instant: i64) -> Result<i64> {
        self.epoch.check(instant, self.first)
    }

    /// The point for an instant plus so many `quarters` of a millisecond, if both are in range.
    #[inline(never)]
    fn pick_in_range(&self, instant: i64, quarters: i64) -> Result<i64> {
        let bounds = self.grid.bounds(self.check(instant)?, self.epoch);
        self.check(self.onward(self.pick_between(instant, quarters, bounds))?)
    }

    #[inline(always)]
    fn pick_between(&self, instant: i64, quarters: i64, (lo, hi): (i64, i64)) -> i64 {
        self.direction.pick(4 * instant + quarters, 4 * lo, 4 * hi, 4 * MS_PER_DAY) >> 2
    }

    /// The result for the point that was picked, unless that is beyond the end of a list.
    #[inline(always)]
    fn onward(&self, point: i64) -> Result<i64> {
        let result = match self.grid {
            DateGrid::Periods(_) | DateGrid::Weekdays(_) => return Ok(point),
            DateGrid::Listed(_) => point,
            DateGrid::Schedule(schedule) => schedule.onward(point, self.direction, self.epoch),
        };
        if is_no_point(result) { Err(Error::BeyondPoints) } else { Ok(result) }
    }
}
