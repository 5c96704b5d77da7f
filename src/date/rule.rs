//! A way to round dates that owns what it needs.

use super::working_days::WorkingDays;
use super::{Calendar, DAY, DateRounding, Direction, Grid, Period, System};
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
    system: System,
    first: i64,
    /// See [`Grid::grain`].
    pub(super) grain: i64,
}

impl DateRule {
    pub fn new(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        system: System,
        calendar: &Calendar,
    ) -> Result<Self> {
        let DateRounding { mut grid, direction, first, .. } =
            DateRounding::new(period, direction, system, calendar)?;
        if let Some(origin) = origin {
            let instant = system.read(origin, first).ok();
            grid = instant.and_then(|ms| grid.through(ms, system)).ok_or(Error::BadOrigin)?;
        }
        let owned = match grid {
            Grid::Even { length, origin } => Owned::Period(Grid::Even { length, origin }),
            Grid::Months { length, origin, day, time } => {
                Owned::Period(Grid::Months { length, origin, day, time })
            }
            Grid::Weekdays(days) => Owned::Weekdays(days.clone()),
            Grid::Listed(instants) => Owned::Listed(instants.into()),
        };
        Self::checked(owned, grid.grain(), direction, system, first)
    }

    /// Listed dates have the range of days, so that times of day can be listed too.
    pub fn listed(serials: &[f64], direction: Direction, system: System) -> Result<Self> {
        let first = system.first_instant();
        let instants =
            list::sorted(serials, |serial| Some(system.read(serial, first).ok()? as f64))?;
        let grain = Grid::Listed(&instants).grain();
        Self::checked(Owned::Listed(instants), grain, direction, system, first)
    }

    fn checked(
        grid: Owned,
        grain: i64,
        direction: Direction,
        system: System,
        first: i64,
    ) -> Result<Self> {
        let direction = if grain < DAY { direction.off_midnight()? } else { direction };
        Ok(Self { grid, direction, system, first, grain })
    }

    #[inline(always)]
    pub fn rounding(&self) -> DateRounding<'_> {
        let grid = match &self.grid {
            Owned::Period(grid) => *grid,
            Owned::Weekdays(days) => Grid::Weekdays(days),
            Owned::Listed(instants) => Grid::Listed(instants),
        };
        DateRounding { grid, direction: self.direction, system: self.system, first: self.first }
    }
}
