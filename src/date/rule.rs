//! A way to round dates that owns what it needs.

use super::working_days::WorkingDays;
use super::{Calendar, DAY, DateRounding, Direction, Epoch, Grid, Period};
use crate::{Error, Result, list};

#[derive(Clone, Debug)]
enum Owned {
    Period(Grid<'static>),
    Weekdays(WorkingDays),
    Listed(Vec<f64>),
}

#[derive(Clone, Debug)]
pub struct DateRule {
    grid: Owned,
    direction: Direction,
    epoch: Epoch,
    first: i64,
    /// See [`Grid::grain`].
    pub(super) grain: i64,
    /// Whether its unit is an hour or smaller, whatever the count.
    pub(super) below_day: bool,
}

impl DateRule {
    pub fn new(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        epoch: Epoch,
        calendar: &Calendar,
    ) -> Result<Self> {
        let DateRounding { mut grid, direction, first, .. } =
            DateRounding::since(period, direction, epoch, calendar)?;
        if let Some(origin) = origin {
            let instant = epoch.read(origin, first).ok();
            grid = instant.and_then(|ms| grid.through(ms, epoch)).ok_or(Error::BadOrigin)?;
        }
        let owned = match grid {
            Grid::Even { length, origin } => Owned::Period(Grid::Even { length, origin }),
            Grid::Months { length, origin, day, time } => {
                Owned::Period(Grid::Months { length, origin, day, time })
            }
            Grid::Weekdays(days) => Owned::Weekdays(days.clone()),
            Grid::Listed(instants) => Owned::Listed(instants.into()),
        };
        let rule = Self::checked(owned, grid.grain(), direction, epoch, first)?;
        Ok(Self { below_day: period.unit().is_below_day(), ..rule })
    }

    /// Listed dates have the range of days, so that times of day can be listed too.
    pub fn listed(serials: &[f64], direction: Direction, epoch: Epoch) -> Result<Self> {
        let first = epoch.first_instant();
        let instants =
            list::sorted(serials, |serial| Some(epoch.read(serial, first).ok()? as f64))?;
        let grain = Grid::Listed(&instants).grain();
        Self::checked(Owned::Listed(instants), grain, direction, epoch, first)
    }

    fn checked(
        grid: Owned,
        grain: i64,
        direction: Direction,
        epoch: Epoch,
        first: i64,
    ) -> Result<Self> {
        let direction = if grain < DAY { direction.off_midnight()? } else { direction };
        Ok(Self { grid, direction, epoch, first, grain, below_day: false })
    }

    #[inline(always)]
    pub fn rounding(&self) -> DateRounding<'_> {
        let grid = match &self.grid {
            Owned::Period(grid) => *grid,
            Owned::Weekdays(days) => Grid::Weekdays(days),
            Owned::Listed(instants) => Grid::Listed(instants),
        };
        DateRounding { grid, direction: self.direction, epoch: self.epoch, first: self.first }
    }
}
