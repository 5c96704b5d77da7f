//! A way to round dates that owns what it needs.

use super::working_days::WorkingDays;
use super::{Calendar, DAY, DateRounding, Direction, Epoch, Evenly, Grid, Period, Periods, Unit};
use crate::{Error, Result, list};

#[derive(Clone, Debug)]
enum Owned {
    Periods(Periods),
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
    /// A list has none.
    pub(super) unit: Option<Unit>,
    pub evenly: Option<Evenly>,
}

impl DateRule {
    pub fn new(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        epoch: Epoch,
        calendar: &Calendar,
    ) -> Result<Self> {
        let DateRounding { direction, first, .. } =
            DateRounding::since(period, direction, epoch, calendar)?;
        let origin = origin.map(|serial| epoch.read(serial, first));
        let grid = match (Periods::new(period, epoch, calendar), origin) {
            (Some(periods), None) => Owned::Periods(periods),
            (Some(periods), Some(Ok(instant))) => Owned::Periods(periods.through(instant, epoch)),
            (None, None) => Owned::Weekdays(calendar.working_days(epoch).clone()),
            _ => return Err(Error::BadOrigin),
        };
        let rule = Self::checked(grid, direction, epoch, first)?;
        let evenly = Evenly::new(rule.rounding());
        Ok(Self { unit: Some(period.unit()), evenly, ..rule })
    }

    /// Listed dates have the range of days, so that times of day can be listed too.
    pub fn listed(serials: &[f64], direction: Direction, epoch: Epoch) -> Result<Self> {
        let first = epoch.first_instant();
        let instants =
            list::points(serials, |serial| Some(epoch.read(serial, first).ok()? as f64))?;
        Self::checked(Owned::Listed(instants), direction, epoch, first)
    }

    fn checked(grid: Owned, direction: Direction, epoch: Epoch, first: i64) -> Result<Self> {
        let grain = grid.borrowed().grain();
        let direction = if grain < DAY { direction.off_midnight()? } else { direction };
        Ok(Self { grid, direction, epoch, first, grain, unit: None, evenly: None })
    }

    pub fn rounding(&self) -> DateRounding<'_> {
        let Self { direction, epoch, first, .. } = *self;
        DateRounding { grid: self.grid.borrowed(), direction, epoch, first }
    }

    pub fn heap_size(&self) -> usize {
        match &self.grid {
            Owned::Periods(_) => 0,
            Owned::Weekdays(days) => days.heap_size(),
            Owned::Listed(instants) => list::heap_size(instants),
        }
    }

    #[inline(never)]
    pub fn apply_exactly(&self, serial: f64) -> Result<f64> {
        self.rounding().apply(serial)
    }
}

impl Owned {
    fn borrowed(&self) -> Grid<'_> {
        match self {
            Self::Periods(periods) => Grid::Periods(*periods),
            Self::Weekdays(days) => Grid::Weekdays(days),
            Self::Listed(instants) => Grid::Listed(instants),
        }
    }
}
