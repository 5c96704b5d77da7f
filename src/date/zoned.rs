//! Rounding instants to a grid that is on a zone's wall clock.
//!
//! Each point of the wall clock becomes instants. For hours and smaller units, those are all at
//! which the clock shows it or jumps over it. For any other grid it is only the first at which the
//! clock has reached it.

use super::grid::NO_POINT;
use super::schedule::Schedule;
use super::zone::Span;
use super::{DateRule, Direction, MISSING, MS_PER_DAY, Ticks, Unit, Zone};
use crate::{Error, Result};

/// A date rule, a size of tick that suits it, and a zone.
#[derive(Clone, Copy)]
pub struct Zoned<'a> {
    /// The same rule for the wall clock.
    pub wall: Ticks<'a>,
    zone: &'a Zone,
    below_day: bool,
}

impl<'a> Zoned<'a> {
    pub fn new(rule: &'a DateRule, per_day: i64, zone: &'a Zone) -> Result<Self> {
        let wall = Ticks::new(rule, per_day)?;
        if per_day == 1 {
            return Err(if rule.zone().is_some() {
                Error::NotAnInstant
            } else {
                Error::CoarseTicks
            });
        }
        let zone = rule.given.clock.as_deref().or(rule.zone()).unwrap_or(zone);
        let below_day = rule.unit.is_some_and(Unit::is_below_day);
        let schedule = wall.rounding.grid.schedule();
        if !zone.is_fixed && schedule.is_some_and(|own| own.moves_within_days(below_day)) {
            return Err(Error::NoMoveInZone);
        }
        Ok(Self { wall, zone, below_day })
    }

    #[inline(never)]
    pub fn apply(&self, ticks: i64) -> Result<i64> {
        if ticks == MISSING {
            return Ok(MISSING);
        }
        let rounding = &self.wall.rounding;
        let (instant, quarters) = self.wall.read(ticks);
        let shown = self.shown(instant)?;
        let point = if self.below_day {
            let bounds = (self.last_passing(instant), self.next_passing(instant));
            // Only a zone with one offset lets it move.
            let ahead = shown - instant;
            rounding.onward(rounding.pick_between(instant, quarters, bounds) + ahead)? - ahead
        } else {
            self.round_on_clock(instant, shown, quarters)?
        };
        self.shown(point)?;
        self.wall.write(point)
    }

    /// The result for an instant, on a grid of days or more.
    fn round_on_clock(&self, instant: i64, shown: i64, quarters: i64) -> Result<i64> {
        let rounding = &self.wall.rounding;
        let (lo, hi) = self.wall_bounds(self.zone.latest_shown(instant));
        let real = (self.zone.first_reaching(lo), self.zone.first_reaching(hi));
        let picked = match rounding.direction {
            // A jump can carry the clock past noon, and yet its instant is a point.
            Direction::Nearest if real.0 == instant && quarters == 0 => lo,
            Direction::Nearest | Direction::LastDay => {
                rounding.pick_between(shown, quarters, self.wall_bounds(shown))
            }
            _ if rounding.pick_between(instant, quarters, real) == real.0 => lo,
            _ => hi,
        };
        Ok(match rounding.onward(picked)? {
            point if point == lo => real.0,
            point if point == hi => real.1,
            point => self.zone.first_reaching(point),
        })
    }

    /// The time on the clock, which is what must be in range.
    fn shown(&self, instant: i64) -> Result<i64> {
        self.wall.rounding.check(instant.saturating_add(self.zone.span(instant).offset))
    }

    #[inline(never)]
    fn wall_bounds(&self, time: i64) -> (i64, i64) {
        self.wall.rounding.grid.bounds(time, self.wall.rounding.epoch)
    }

    /// The last instant up to this one at which the clock shows a point or jumps over one.
    fn last_passing(&self, mut instant: i64) -> i64 {
        let mut span = self.zone.span(instant);
        loop {
            let point = self.wall_bounds(instant + span.offset).0;
            if point >= span.start + span.offset {
                return point - span.offset;
            }
            let earlier = self.zone.span(span.start - 1);
            if point >= span.start + earlier.offset {
                return span.start;
            }
            (instant, span) = (span.start - 1, earlier);
        }
    }

    /// The first such instant after this one.
    fn next_passing(&self, mut instant: i64) -> i64 {
        let mut span = self.zone.span(instant);
        loop {
            let point = self.wall_bounds(instant + span.offset).1;
            if point < span.end + span.offset {
                return point - span.offset;
            }
            let later = self.zone.span(span.end);
            if point < span.end + later.offset {
                return span.end;
            }
            (instant, span) = (span.end - 1, later);
        }
    }
}

/// A zone's clock, in milliseconds.
impl Zone {
    /// The span that holds an instant.
    fn span(&self, instant: i64) -> Span {
        let Span { start, end, offset } = self.at(instant.div_euclid(1000));
        Span { start: start * 1000, end: end * 1000, offset: offset * 1000 }
    }

    /// The latest time that the clock has shown so far. It is never set back by two days.
    fn latest_shown(&self, instant: i64) -> i64 {
        let mut span = self.span(instant);
        let mut latest = instant + span.offset;
        while span.start > instant - 2 * MS_PER_DAY {
            span = self.span(span.start - 1);
            latest = latest.max(span.end - 1 + span.offset);
        }
        latest
    }

    /// The first instant at which the clock shows `time` or a later one.
    pub(super) fn first_reaching(&self, time: i64) -> i64 {
        if time.abs() == NO_POINT {
            return time;
        }
        let mut span = self.span(time - MS_PER_DAY);
        while span.end + span.offset <= time {
            span = self.span(span.end);
        }
        span.start.max(time - span.offset)
    }

    /// Whether the clock has been set back, and shows a time that it has shown before.
    pub(super) fn shows_again(&self, instant: i64) -> bool {
        self.first_reaching(instant + self.span(instant).offset) != instant
    }
}

/// The fast path: shift a timestamp to the wall clock, round it there, and shift it back.
/// That holds if the timestamp and its result are *clear*: farther from any transition than the
/// zone's offsets are apart. Proof: docs/exactness.md, "Dates".
#[derive(Clone, Copy)]
pub struct Shifts<'a> {
    zone: &'a Zone,
    per_second: i64,
    /// ⌊(2^64 − 1) / `per_second`⌋, and the second of the least timestamp.
    inverse: u64,
    least: i64,
    margin: i64,
    by_elapsed: bool,
}

impl<'a> Shifts<'a> {
    pub fn new(Zoned { wall, zone, .. }: Zoned<'a>, per_day: i64) -> Self {
        let per_second = per_day / 86_400;
        let by_elapsed = wall.rounding.direction == Direction::NearestElapsed;
        // Once a result has moved or rolled, it no longer tells where the two neighbours were.
        let goes_on = wall.rounding.grid.schedule().is_some_and(Schedule::goes_on);
        let is_never_clear = by_elapsed && goes_on && !zone.is_fixed;
        Self {
            zone,
            per_second,
            inverse: u64::MAX / per_second as u64,
            least: i64::MIN / per_second,
            margin: if is_never_clear { 1 << 50 } else { zone.offset_range + 2 },
            by_elapsed,
        }
    }

    /// The time on the clock, or else the missing value, and the span for [`back`](Self::back).
    #[inline(always)]
    pub fn forth(&self, ticks: i64) -> (i64, &'a Span) {
        let span = self.zone.likely_at(self.rough_second(ticks));
        let (time, overflow) = ticks.overflowing_add(span.offset * self.per_second);
        let sure = self.is_clear(span, ticks) & !overflow & (ticks != MISSING);
        (std::hint::select_unpredictable(sure, time, MISSING), span)
    }

    /// The result for `ticks`, from the `point` that their time was rounded to, if that is sure.
    #[inline(always)]
    pub fn back(&self, ticks: i64, span: &Span, point: i64) -> Option<i64> {
        let shifted = |span: &Span| point.checked_sub(span.offset * self.per_second);
        let result = shifted(span).filter(|_| point != MISSING)?;
        if self.by_elapsed {
            let opposite = ticks.checked_add(ticks.checked_sub(result)?)?;
            return (self.is_clear(span, result) & self.is_clear(span, opposite)).then_some(result);
        }
        if self.is_clear(span, result) {
            return Some(result);
        }
        let span = self.zone.likely_at(self.rough_second(result));
        shifted(span).filter(|&result| self.is_clear(span, result))
    }

    /// Within 2 of the instant: the inverse and the shift each lose under 1, and `least` gains it.
    fn rough_second(&self, ticks: i64) -> i64 {
        let since_least = u128::from(ticks.wrapping_sub(i64::MIN) as u64);
        self.least.wrapping_add(((since_least * u128::from(self.inverse)) >> 64) as i64)
    }

    fn is_clear(&self, span: &Span, ticks: i64) -> bool {
        let second = self.rough_second(ticks);
        (span.start + self.margin <= second) & (second < span.end - self.margin)
    }
}
