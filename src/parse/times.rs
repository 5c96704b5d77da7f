//! The values in a rule for dates: times, ranges of them, zones, and the names of days and months.

use super::clauses::Clause;
use super::lists::{self, Item, Run};
use super::{Parse, grid};
use crate::choices::Word;
use crate::date::{Fields, MS_PER_DAY, Periods};
use crate::{Calendar, Error, Period, System, Time, TimeKind, Unit, Zone, wasm};

const DAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
const MONTHS: &str =
    "january february march april may june july august september october november december";

/// The place of a name, or of its first three letters, from 0.
fn place_among(word: Word, names: &str) -> Option<i32> {
    let spells = |name: &str| word.is(name) || word.is(&name[..3]);
    names.split(' ').position(spells).map(|place| place as i32)
}

/// 0 for Monday.
pub fn day_named(word: Word) -> Option<i32> {
    place_among(word, DAYS)
}

pub fn day(clause: &Clause, text: &str) -> Parse<i32> {
    let advice = "a day's name is needed, such as Sunday or Sun";
    day_named(Word::new(text)).ok_or_else(|| clause.fault_in(text, advice))
}

/// A bit for each day in a clause's list, from Monday.
pub fn days_of_week(clause: &Clause) -> Parse<u8> {
    lists::items(clause).try_fold(0, |days, item| Ok(days | 1 << day(clause, item.text)?))
}

/// 0 for January.
pub fn month(clause: &Clause, text: &str) -> Parse<i32> {
    let advice = "a month's name is needed, such as April or Apr";
    place_among(Word::new(text), MONTHS).ok_or_else(|| clause.fault_in(text, advice))
}

/// The zone that a rule's text names.
pub struct Clock<'a> {
    name: &'a str,
    /// None if only the host has it.
    pub zone: Option<Zone>,
}

impl<'a> Clock<'a> {
    pub fn new(clause: &Clause<'a>) -> Parse<Self> {
        let name = clause.value;
        let zone = if wasm::OWN_ZONES {
            Zone::named(name).map(Some)
        } else {
            let is_known = Zone::may_be_named(name) && wasm::host_offset(name, 0).is_some();
            is_known.then_some(None).ok_or(Error::UnknownZone)
        };
        let advice = "unknown time zone: write a name such as America/New_York or UTC, or an offset such as +05:30";
        zone.map(|zone| Self { name, zone }).map_err(|error| match error {
            Error::UnknownZone => clause.fault(&[advice]).with_status(error),
            _ => clause.failure(error),
        })
    }

    fn offset(&self, second: i64) -> Option<i64> {
        let own = self.zone.as_ref().map(|zone| zone.at(second).offset);
        own.or_else(|| wasm::host_offset(self.name, second))
    }
}

/// Reads the times of one clause.
pub struct Reader<'a> {
    pub clause: &'a Clause<'a>,
    pub clock: Option<&'a Clock<'a>>,
    /// A holiday is the date that its text shows, whatever its time and offset.
    pub are_holidays: bool,
}

impl Reader<'_> {
    /// A time on the wall clock, or a duration.
    pub fn time(&self, text: &str) -> Parse<Time> {
        let fault = |error, advice| self.clause.fault_in(text, advice).with_status(error);
        let spaced =
            String::from_iter(text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }));
        let read =
            Fields::read(spaced.as_bytes()).and_then(|fields| Ok((fields.time()?, fields.offset)));
        let (time, offset) = read.map_err(|error| match error {
            Error::BlankText | Error::BadDateText => fault(
                Error::BadDateText,
                "a date is needed with the year first, or a time on the 24-hour clock, as in 2026-12-25 17:30",
            ),
            _ => fault(error, error.text()),
        })?;
        if time.kind.is_duration() && (self.are_holidays || offset.is_some()) {
            return Err(fault(Error::MixedTimes, "a date is needed, such as 2026-12-25"));
        }
        let ahead = match offset {
            Some(own) if self.are_holidays => own.into(),
            Some(_) => {
                self.clock.and_then(|clock| clock.offset(time.seconds)).ok_or_else(|| {
                    fault(
                        Error::ZoneNeeded,
                        "an offset needs a zone: add one such as zone UTC, or take the offset off",
                    )
                })?
            }
            None => 0,
        };
        let kind = if offset.is_some() { TimeKind::Local } else { time.kind };
        let shown = Time { kind, seconds: time.seconds + ahead, offset: 0, ..time };
        Ok(if self.are_holidays {
            Time { nanoseconds: 0, ..shown }
        } else {
            shown.at_nearest_millisecond()
        })
    }

    pub fn run(&self, item: Item) -> Parse<Range> {
        let first = self.time(item.first)?;
        let Some(last) = item.last else { return Ok(Range { first, grid: None, steps: 0 }) };
        let (last, fault) = (self.time(last)?, |advice| self.clause.fault_in(item.text, advice));
        let period = match item.step {
            Some(step) => grid::period(self.clause, step)?,
            None => Period::new(Unit::Day, 1).ok().filter(|_| self.are_holidays),
        };
        let (epoch, is_duration) = (System::Unix.epoch(), first.kind.is_duration());
        let periods = period
            .and_then(|period| Periods::new(period, epoch, Calendar::DEFAULT))
            .filter(|periods| !is_duration || matches!(periods, Periods::Even { .. }))
            .ok_or_else(|| {
                fault(
                    "a range needs a unit of time as its step, as in 09:00 to 17:00 by 30 minutes",
                )
            })?;

        let instant = |time: Time| {
            let instant = time.milliseconds().and_then(|at| epoch.check(at, epoch.first_instant()));
            let dropped = |at: i64| if self.are_holidays { at.rem_euclid(MS_PER_DAY) } else { 0 };
            instant.map(|at| at - dropped(at)).map_err(|error| self.clause.failure(error))
        };
        let (start, end) = (instant(first)?, instant(last)?);
        if end < start || is_duration != last.kind.is_duration() {
            return Err(fault(
                "a range goes from a date to a later date, or from a time to a later time",
            ));
        }
        let periods = periods.through(start, epoch);
        let [start, end] = [start, periods.floor(end, epoch)].map(|at| periods.index(at, epoch));
        Ok(Range { first, grid: Some((periods, start)), steps: (end - start) as u128 })
    }
}

/// `first`, and so many steps on from it.
pub struct Range {
    first: Time,
    /// The periods through `first`, and its index among them.
    grid: Option<(Periods, i64)>,
    steps: u128,
}

impl Run for Range {
    type Value = Time;

    fn count(&self) -> u128 {
        self.steps + 1
    }

    fn value(&self, index: usize) -> Result<Time, Error> {
        Ok(self.grid.map_or(self.first, |(periods, start)| {
            self.first.at(periods.point(start + index as i64, System::Unix.epoch()))
        }))
    }
}
