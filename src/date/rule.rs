//! A way to round dates that owns what it needs.

use super::grid::OwnedGrid;
use super::{Additions, Calendar, DateRounding, Direction, Epoch, MS_PER_DAY, Period, Periods};
use super::{System, Time, TimeKind, Unit, Zone};
use crate::list::{self, MAX_POINTS};
use crate::{Error, Failure, Result};

#[derive(Clone, Debug)]
pub struct DateRule {
    grid: OwnedGrid,
    direction: Direction,
    epoch: Epoch,
    first: i64,
    /// See [`DateGrid::grain`](super::DateGrid::grain).
    pub(super) grain: i64,
    /// A list has none.
    pub(super) unit: Option<Unit>,
    pub(super) given: Given,
    /// What only a rule's text has.
    pub parsed: Option<Box<Parsed>>,
}

/// A rule from text is made for times since 1970, and keeps beside that what its text says.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub zone: Option<Zone>,
    pub numbers: Numbers,
    /// Whether the grid would depend on a serial's day 0.
    pub lacks_origin: bool,
}

/// What a bare number is.
#[derive(Clone, Debug)]
pub enum Numbers {
    /// A serial, with the same rule for its system.
    Serials(DateRule),
    /// A count since 1970 of this kind.
    Counts(TimeKind),
    Refused(Error),
}

/// The kinds of [`Time`] in a rule's origin or list. A rule that was made from serials has none.
#[derive(Clone, Debug, Default)]
pub struct Given {
    pub dates: bool,
    pub durations: bool,
    /// UTC, if the list is kept as instants. The values then round in UTC, and not in their zone.
    pub clock: Option<Box<Zone>>,
}

impl Given {
    fn of(times: &[Time]) -> Self {
        let kinds = || times.iter().filter(|time| !time.is_missing()).map(|time| time.kind);
        let dates = kinds().any(|kind| !kind.is_duration());
        Self { dates, durations: kinds().any(|kind| kind.is_duration()), clock: None }
    }
}

impl DateRule {
    pub fn new(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        epoch: Epoch,
        calendar: &Calendar,
    ) -> Result<Self> {
        let origin = origin.map(|serial| epoch.read(serial, epoch.first_instant()));
        Self::through(period, origin, direction, epoch, calendar)
    }

    pub fn of_time(
        period: Period,
        origin: Option<Time>,
        direction: Direction,
        epoch: Epoch,
        calendar: &Calendar,
        zone: Option<&Zone>,
    ) -> Result<Self> {
        if origin.is_some_and(|time| time.is_missing()) {
            return Err(Error::BadOrigin);
        }
        let instant = origin.map(|time| time.as_point(epoch, zone)).transpose();
        let instant = instant.map_err(|error| error.or_if_out_of_range(Error::BadOrigin))?;
        let rule = Self::through(period, instant.map(Ok), direction, epoch, calendar)?;
        Ok(Self { given: Given::of(origin.as_slice()), ..rule })
    }

    /// `origin` is an instant, or the failure to read one.
    fn through(
        period: Period,
        origin: Option<Result<i64>>,
        direction: Direction,
        epoch: Epoch,
        calendar: &Calendar,
    ) -> Result<Self> {
        let DateRounding { direction, first, .. } =
            DateRounding::since(period, direction, epoch, calendar)?;
        let origin = origin.map(|instant| epoch.check(instant?, first));
        let grid = match (Periods::new(period, epoch, calendar), origin) {
            (Some(periods), None) => OwnedGrid::Periods(periods),
            (Some(periods), Some(Ok(instant))) => {
                OwnedGrid::Periods(periods.through(instant, epoch))
            }
            (None, None) => OwnedGrid::Weekdays(calendar.working_days(epoch).clone()),
            _ => return Err(Error::BadOrigin),
        };
        Ok(Self { unit: Some(period.unit()), ..Self::checked(grid, direction, epoch, first)? })
    }

    /// Listed dates have the range of days, so that times of day can be listed too.
    pub fn listed(serials: &[f64], direction: Direction, epoch: Epoch) -> Result<Self> {
        let first = epoch.first_instant();
        let instants =
            list::points(serials, |serial| Some(epoch.read(serial, first).ok()? as f64))?;
        Self::checked(OwnedGrid::Listed(instants), direction, epoch, first)
    }

    /// A listed time on the clock stands for the first instant at which the clock shows it. So if a
    /// listed instant is a second showing, the list is kept as instants, on no clock.
    pub fn of_times(
        times: &[Time],
        direction: Direction,
        epoch: Epoch,
        zone: Option<&Zone>,
    ) -> Result<Self, Failure> {
        let failure = |error| Failure { index: times.len(), error };
        if times.len() > MAX_POINTS {
            return Err(failure(Error::TooManyPoints));
        }
        let is_repeat = |zone: &Zone, time: &Time| {
            time.kind.is_instant() && time.milliseconds().is_ok_and(|at| zone.shows_again(at))
        };
        let repeating = zone.filter(|zone| times.iter().any(|time| is_repeat(zone, time)));
        let point = |time: &Time| match (time.as_point(epoch, zone)?, repeating) {
            (shown, None) => Ok(shown),
            _ if time.kind.is_instant() => time.milliseconds(),
            (shown, Some(zone)) => Ok(zone.first_reaching(shown)),
        };
        let instants = list::sorted_items(times, |time| {
            let instant = (!time.is_missing()).then(|| point(time)).transpose();
            Ok(instant
                .map_err(|error| error.or_if_out_of_range(Error::BadPoint))?
                .map(|at| at as f64))
        })?;
        let make = || {
            if instants.is_empty() {
                return Err(Error::NoPoints);
            }
            let (mut given, mut direction) = (Given::of(times), direction);
            if repeating.is_some() {
                given.clock = Some(Box::new(Zone::new(&[], &[0])?));
                direction = direction.off_midnight()?;
            }
            let grid = OwnedGrid::Listed(instants);
            Ok(Self { given, ..Self::checked(grid, direction, epoch, epoch.first_instant())? })
        };
        make().map_err(failure)
    }

    /// The same rule on its grid with `additions`, whose days off are the `calendar`'s.
    pub fn with(self, additions: &Additions, calendar: &Calendar) -> Result<Self> {
        let Self { grid, direction, epoch, first, unit, given, .. } = self;
        let grid = additions.to(grid, epoch, calendar)?;
        Ok(Self { unit, given, ..Self::checked(grid, direction, epoch, first)? })
    }

    fn checked(grid: OwnedGrid, direction: Direction, epoch: Epoch, first: i64) -> Result<Self> {
        let grain = grid.borrowed().grain();
        let direction = if grain < MS_PER_DAY { direction.off_midnight()? } else { direction };
        let given = Given::default();
        Ok(Self { grid, direction, epoch, first, grain, unit: None, given, parsed: None })
    }

    #[inline(always)]
    pub fn rounding(&self) -> DateRounding<'_> {
        let Self { direction, epoch, first, .. } = *self;
        DateRounding { grid: self.grid.borrowed(), direction, epoch, first }
    }

    pub fn zone(&self) -> Option<&Zone> {
        self.parsed.as_ref()?.zone.as_ref()
    }

    /// The rule that takes bare numbers as serials, if any does.
    #[inline(always)]
    pub fn for_serials(&self) -> Option<&Self> {
        match self.parsed.as_ref().map(|parsed| &parsed.numbers) {
            None => Some(self),
            Some(Numbers::Serials(rule)) => Some(rule),
            Some(_) => None,
        }
    }

    /// The rule for a serial that brings its own `epoch`.
    pub(super) fn for_serials_of(&self, epoch: Epoch) -> Result<&Self> {
        let lacks_origin = self.parsed.as_ref().is_some_and(|parsed| parsed.lacks_origin);
        if lacks_origin && epoch != System::Unix.epoch() {
            return Err(Error::OriginNeeded);
        }
        Ok(self.for_serials().filter(|rule| rule.epoch == epoch).unwrap_or(self))
    }

    /// What a bare number is, as a time whose `number` is yet to be set.
    pub fn number(&self) -> Result<Time> {
        match self.parsed.as_ref().map(|parsed| &parsed.numbers) {
            None => Ok(Time { system: self.epoch.quirks, ..Time::new(TimeKind::Serial, 0) }),
            Some(Numbers::Serials(rule)) => rule.number(),
            Some(&Numbers::Counts(kind)) => Ok(Time::new(kind, 0)),
            Some(&Numbers::Refused(error)) => Err(error),
        }
    }

    pub fn apply(&self, number: f64) -> Result<f64> {
        match self.for_serials() {
            Some(rule) => rule.rounding().apply(number),
            None => self.apply_to_count(number),
        }
    }

    #[inline(never)]
    fn apply_to_count(&self, number: f64) -> Result<f64> {
        Ok(Time { number, ..self.number()? }.round(self, None)?.number)
    }

    /// How many days from an instant a neighbour may lie, if a choice depends on the real time to it.
    pub fn reach(&self) -> i64 {
        let by_time = self.direction == Direction::NearestElapsed;
        let longest_gap = if by_time { self.grid.borrowed().longest_gap() } else { 0 };
        (longest_gap + MS_PER_DAY - 1) / MS_PER_DAY
    }

    pub fn heap_size(&self) -> usize {
        let parsed = self.parsed.as_ref().map_or(0, |parsed| {
            let serials = match &parsed.numbers {
                Numbers::Serials(rule) => rule.heap_size(),
                Numbers::Counts(_) | Numbers::Refused(_) => 0,
            };
            size_of::<Parsed>() + self.zone().map_or(0, Zone::heap_size) + serials
        });
        parsed + self.grid.heap_size()
    }
}
