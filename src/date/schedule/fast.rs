//! A schedule as the fast path sees it. The common ones go by vectors, and the rest lane by lane on
//! the exact path. Proof: docs/exactness.md, "Dates".

use super::marked::{Mark, Marked};
use super::{Base, Schedule};
use crate::date::epoch::{MARCH_OF_YEAR_0, MS_PER_MEAN_MONTH};
use crate::date::fast::{Even, FastDateGrid, Weekdays, days_before};
use crate::date::{Direction, Epoch, MS_PER_DAY, Periods, System};
use crate::lanes::{Lanes, ROUNDER};

#[derive(Clone, Copy)]
pub struct Scheduled<'a> {
    schedule: &'a Schedule,
    direction: Direction,
    epoch: Epoch,
    marked: Option<MarkedDays<'a>>,
}

impl<'a> Scheduled<'a> {
    pub fn new(schedule: &'a Schedule, direction: Direction, epoch: Epoch) -> Self {
        let marked = match &schedule.base {
            Base::Marked(marked) if schedule.times.is_empty() => {
                Some(MarkedDays::new(marked, epoch))
            }
            _ => None,
        };
        Self { schedule, direction, epoch, marked }
    }

    /// How far from an instant its bounds may be sought by a calendar that knows no quirk.
    pub fn reach(&self) -> i64 {
        if self.marked.is_some() { 2 * self.schedule.longest_gap() } else { 0 }
    }

    /// A lane may hold NaN or a huge value. This brings it into the exact path's range.
    #[inline(always)]
    fn tamed(&self, instant: f64) -> i64 {
        (instant as i64).max(self.epoch.first_instant()).min(self.epoch.end())
    }
}

impl FastDateGrid for Scheduled<'_> {
    const COMMON: bool = false;

    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        if let Some(marked) = &self.marked {
            return marked.bounds(instant);
        }
        match (&self.schedule.base, &self.schedule.times[..]) {
            (Base::Weekdays(days, _), []) => return Weekdays(days, self.epoch).bounds(instant),
            (&Base::Periods(Periods::Even { length, origin }), []) => {
                return Even::new(length, origin).bounds(instant);
            }
            _ => {}
        }
        let [lo, hi] = instant.look_up(
            #[inline(always)]
            |instant| {
                let (lo, hi) = self.schedule.bounds(self.tamed(instant), self.epoch);
                [lo as f64, hi as f64]
            },
        );
        (lo, hi)
    }

    #[inline(always)]
    fn onward<V: Lanes>(&self, point: V) -> Option<V> {
        if !self.schedule.goes_on() {
            return Some(point);
        }
        if let Schedule { base: Base::Weekdays(_, numbered), times, moves, roll: None } =
            self.schedule
            && times.is_empty()
            && self.direction != Direction::LastDay
        {
            let days = Even::new(MS_PER_DAY, -self.epoch.zero * MS_PER_DAY);
            let [day] = days.index(point).look_up(
                #[inline(always)]
                // The clamp keeps a lane that is out of range from overflowing.
                |day| {
                    [numbered.moved(i64::from(day as i32).clamp(-1 << 24, 1 << 24), *moves) as f64]
                },
            );
            return Some(days.point(day));
        }
        let [result] = point.look_up(
            #[inline(always)]
            |point| match self.tamed(point) {
                own if own as f64 == point => {
                    [self.schedule.onward(own, self.direction, self.epoch) as f64]
                }
                _ => [f64::NAN],
            },
        );
        Some(result)
    }
}

/// Days and months are counted from March of year 0 here.
#[derive(Clone, Copy)]
struct MarkedDays<'a> {
    marked: &'a Marked,
    /// The marks that can come first in a period.
    leading: &'a [Mark],
    days: Even,
    length: f64,
    origin: f64,
    /// day × inverse + shift is the index of a period's first mark, if all months were of mean length.
    inverse: f64,
    shift: f64,
}

impl<'a> MarkedDays<'a> {
    fn new(marked: &'a Marked, epoch: Epoch) -> Self {
        let marks = &marked.marks[..];
        let keep_order = marks.iter().all(|mark| mark.weekday.is_none());
        let (length, origin) = (marked.length as f64, (marked.origin - 2) as f64);
        let inverse = MS_PER_DAY as f64 / (length * MS_PER_MEAN_MONTH as f64);
        Self {
            marked,
            leading: if keep_order { &marks[..1] } else { marks },
            days: Even::new(MS_PER_DAY, (MARCH_OF_YEAR_0 - epoch.zero) * MS_PER_DAY),
            length,
            origin,
            inverse,
            shift: -(marked.lead() as f64 * inverse + origin / length),
        }
    }

    /// The day of a mark, in the period from `start` that begins with `month`.
    #[inline(always)]
    fn day<V: Lanes>(&self, mark: Mark, month: V, start: V) -> V {
        let mut day = start + start.splat(mark.days as f64);
        if mark.days >= 28 && self.marked.year_start.is_none() {
            day = day.min(days_before(month + day.splat(1.0)) - day.splat(ROUNDER + 1.0));
        }
        let Some(weekday) = mark.weekday else { return day };
        Even::new(7, weekday - System::Y1899.epoch().weekday(MARCH_OF_YEAR_0)).floor(day)
    }

    /// The start and the first marked day of the period that begins with `month`.
    #[inline(always)]
    fn period<V: Lanes>(&self, month: V) -> (V, V) {
        let mut start = days_before(month) - month.splat(ROUNDER);
        if let Some(mark) = self.marked.year_start {
            start = self.day(mark, month, start);
        }
        let mut first = month.splat(f64::MAX);
        for &mark in self.leading {
            first = first.min(self.day(mark, month, start));
        }
        (start, first)
    }

    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        let (n, day) = (|value| instant.splat(value), self.days.index(instant));
        let near = day.mul_add(n(self.inverse), n(self.shift)).nearest();
        let (length, month) = (n(self.length), near.mul_add(n(self.length), n(self.origin)));
        let (previous, own) = (self.period(month - length), self.period(month));
        let next = self.period(month + length);

        let before = day.lt(own.1);
        let (month, start) = (month - length.only(before), V::select(before, previous.0, own.0));
        let mut lo = V::select(before, previous.1, own.1);
        let mut hi = V::select(before, own.1, next.1);
        if self.marked.year_start.is_some() {
            // These marks are only so many days on, and in order.
            let (past, mut reached) = (day - start, day.mask(true));
            let (mut last, mut following) = (n(0.0), n(0.0));
            for mark in &self.marked.marks[1..] {
                let days = n(mark.days as f64);
                following = following.max(days.only(reached));
                reached = days.le(past);
                last = last.max(days.only(reached));
            }
            let hi = V::select(reached, hi, start + following);
            return (self.days.point(start + last), self.days.point(hi));
        }
        for &mark in &self.marked.marks {
            let marked = self.day(mark, month, start);
            let reached = marked.le(day);
            lo = lo.max(marked.only(reached));
            hi = hi.min(V::select(reached, n(f64::MAX), marked));
        }
        (self.days.point(lo), self.days.point(hi))
    }
}
