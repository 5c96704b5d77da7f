//! A rule for dates, from its clauses.

use super::clauses::{Clause, Clauses, Name};
use super::grid::DateGrid as Grid;
use super::times::{self, Clock, Reader};
use super::{Defaults, Parse, lists, numbers, schedule};
use crate::choices::Word;
use crate::date::{Additions, DateRule, Days, Epoch, MS_PER_DAY, Numbers, Parsed};
use crate::number::Numeral;
use crate::rule::Kind;
use crate::{Calendar, Direction, Error, Period, Rule, System, Time, TimeKind, Unit};

/// What the clauses come to, for any system.
struct Description<'a> {
    points: Points,
    additions: Additions,
    direction: Direction,
    calendar: Calendar,
    /// The clauses to blame for a fault in the grid, the direction, and the origin or the times.
    grid: Clause<'a>,
    way: Option<Clause<'a>>,
    origin: Option<Clause<'a>>,
}

enum Points {
    /// With an optional origin.
    Unit(Period, Option<Time>),
    Listed(Vec<Time>),
}

/// What a bare number is.
#[derive(Clone, Copy)]
enum Counting {
    Serials(Epoch),
    Since1970(TimeKind),
}

#[inline(never)]
pub fn build(grid: Grid, clauses: &mut Clauses, defaults: &Defaults) -> Parse<Rule> {
    let at = clauses.any(&[Name::At]);
    let additions = schedule::additions(grid, clauses)?;
    let clock = clauses.take(Name::Zone).map(|clause| Clock::new(&clause)).transpose()?;
    let counting = clauses.take(Name::System).map(|clause| counting(&clause)).transpose()?;
    let counting = counting.or(defaults.epoch.map(Counting::Serials));

    let (clause, mut origin) = (clauses.grid, None);
    let points = match grid.period() {
        Some(period) => {
            if period.unit() != Unit::Weekday {
                origin = clauses.take(Name::Origin);
            }
            let start = origin.map(|origin| origin_of(&origin, clock.as_ref(), counting));
            Points::Unit(period, start.transpose()?)
        }
        None => Points::Listed(listed(&clause, clock.as_ref(), &mut clauses.values)?),
    };
    let description = Description {
        calendar: calendar(&points, additions.roll.is_some(), clauses, defaults.holidays)?,
        points,
        additions,
        direction: clauses.direction.unwrap_or(defaults.direction),
        grid: clause,
        way: clauses.take(Name::Way),
        origin: origin.or(at),
    };
    clauses.check_all_taken()?;

    let lacks_origin = description.lacks_origin();
    let numbers = match counting {
        None => Numbers::Refused(Error::SystemNeeded),
        Some(Counting::Since1970(kind)) => Numbers::Counts(kind),
        Some(Counting::Serials(_)) if clock.is_some() => Numbers::Refused(Error::NotAnInstant),
        Some(Counting::Serials(epoch)) if lacks_origin && epoch != System::Unix.epoch() => {
            return Err(clause.failure(Error::OriginNeeded));
        }
        Some(Counting::Serials(epoch)) => Numbers::Serials(description.rule(epoch)?),
    };
    let mut rule = description.rule(System::Unix.epoch())?;
    let zone = clock.and_then(|clock| clock.zone);
    rule.parsed = Some(Box::new(Parsed { zone, numbers, lacks_origin }));
    Ok(Kind::Dates(rule).into_rule())
}

impl Description<'_> {
    fn rule(&self, epoch: Epoch) -> Parse<DateRule> {
        let Self { direction, ref calendar, grid, .. } = *self;
        let rule = match &self.points {
            &Points::Unit(period, origin) => {
                DateRule::of_time(period, origin, direction, epoch, calendar, None)
            }
            Points::Listed(times) => {
                DateRule::of_times(times, direction, epoch, None).map_err(|failure| failure.error)
            }
        };
        rule.and_then(|rule| rule.with(&self.additions, calendar)).map_err(|error| {
            match (error, self.way) {
                (Error::NoLastDay, Some(way)) => {
                    way.clash(&self.origin.unwrap_or(grid), error.text()).with_status(error)
                }
                _ => self.origin.unwrap_or(grid).failure(error),
            }
        })
    }

    /// Whether the grid would count from each system's own day 0.
    fn lacks_origin(&self) -> bool {
        let Points::Unit(period, None) = self.points else { return false };
        match period.unit() {
            Unit::Year | Unit::Quarter | Unit::Month | Unit::Weekday => false,
            Unit::Week => {
                period.count() > 1 && !matches!(self.additions.days, Some(Days::Yearly { .. }))
            }
            unit => MS_PER_DAY % (i64::from(period.count()) * unit.length()) != 0,
        }
    }
}

fn counting(clause: &Clause) -> Parse<Counting> {
    let advice =
        "unknown date system: write 1900, 1904, 1899, ole, unix, unixepoch, unix_ms or julianday";
    let time = Time::counting(clause.value, 0.0)
        .map_err(|error| clause.fault(&[advice]).with_status(error))?;
    Ok(match time.kind {
        TimeKind::Serial => Counting::Serials(time.system.epoch()),
        kind => Counting::Since1970(kind),
    })
}

fn origin_of(clause: &Clause, clock: Option<&Clock>, counting: Option<Counting>) -> Parse<Time> {
    if Numeral::parse(clause.value.as_bytes()).is_err() {
        return Reader { clause, clock, are_holidays: false }.time(clause.value);
    }
    let number = numbers::Reader::default().double(clause)?;
    let Some(Counting::Serials(epoch)) = counting else {
        let advice =
            "write a date such as 2026-01-05, or name a serial's system, as in system 1900";
        return Err(clause.fault(&[advice]).with_status(Error::SystemNeeded));
    };
    // It stands for its date, which any system can then count.
    let instant = epoch
        .read(number, epoch.first_instant())
        .and_then(|at| epoch.instant_in(System::Unix.epoch(), at));
    Ok(Time::new(TimeKind::Local, 0).at(instant.map_err(|_| clause.failure(Error::BadOrigin))?))
}

fn listed(clause: &Clause, clock: Option<&Clock>, so_far: &mut usize) -> Parse<Vec<Time>> {
    let reader = Reader { clause, clock, are_holidays: false };
    let times = lists::values(clause, so_far, |item| reader.run(item))?;
    if times.iter().any(|time| time.kind.is_duration() != times[0].kind.is_duration()) {
        let advice = "list only dates, or only times: a date's own time follows it with no comma";
        return Err(clause.fault(&[advice]).with_status(Error::MixedTimes));
    }
    Ok(times)
}

/// From the clauses that bear on these points.
fn calendar(
    points: &Points,
    rolls: bool,
    clauses: &mut Clauses,
    more_holidays: &[Time],
) -> Parse<Calendar> {
    let (mut week_start, mut year_start, mut weekend, mut holidays) =
        (0, 0, 0b110_0000, Vec::new());
    let unit = match points {
        Points::Unit(period, None) => Some(period.unit()),
        _ => None,
    };
    if unit == Some(Unit::Week)
        && let Some(clause) = clauses.take(Name::WeekStart)
    {
        week_start = times::day(&clause, clause.value)?;
    }
    if matches!(unit, Some(Unit::Year | Unit::Quarter | Unit::Month))
        && let Some(clause) = clauses.take(Name::YearStart)
    {
        year_start = times::month(&clause, clause.value)?;
    }
    if unit == Some(Unit::Weekday) || rolls {
        if let Some(clause) = clauses.take(Name::Weekend) {
            weekend = weekend_of(&clause)?;
        }
        if let Some(clause) = &clauses.take(Name::Holidays) {
            let reader = Reader { clause, clock: None, are_holidays: true };
            holidays = lists::values(clause, &mut clauses.values, |item| reader.run(item))?;
        }
        holidays.extend_from_slice(more_holidays);
    }
    Calendar::from_times(week_start + 1, year_start + 1, weekend, &holidays, None)
        .map_err(|failure| failure.error.into())
}

fn weekend_of(clause: &Clause) -> Parse<u32> {
    if Word::new(clause.value).is("none") {
        return Ok(0);
    }
    match times::days_of_week(clause)? {
        0 | 0b111_1111 => {
            let advice = "name one to six days, as in weekend Fri Sat, or write weekend none";
            Err(clause.fault(&[advice]).with_status(Error::BadWeekend))
        }
        days => Ok(days.into()),
    }
}
