//! The sets of instants that a date can be rounded to, and their exact look-up.

use chrono::Datelike;

use super::schedule::Schedule;
use super::working_days::WorkingDays;
use super::{Calendar, Epoch, MS_PER_DAY, Period, Unit};
use crate::list;

/// Stands for the neighbour that a list lacks beyond its end. No real point is as far off.
pub const NO_POINT: i64 = (1 << 52) / MS_PER_DAY * MS_PER_DAY;

/// Whether a result stands for [`NO_POINT`] on either side, or for the day before it.
#[inline(always)]
pub fn is_no_point(point: i64) -> bool {
    point.abs() >= NO_POINT - MS_PER_DAY
}

/// An instant and a month that are so far out of range, either way, that no date is nearer to them
/// than to a point in range.
const FAR: i64 = 1 << 50;
pub const FAR_MONTH: i64 = 12 * 30_000;

#[derive(Clone, Copy, Debug)]
pub enum DateGrid<'a> {
    Periods(Periods),
    Weekdays(&'a WorkingDays),
    /// Instants, ascending.
    Listed(&'a [f64]),
    Schedule(&'a Schedule),
}

#[derive(Clone, Debug)]
pub enum OwnedGrid {
    Periods(Periods),
    Weekdays(WorkingDays),
    Listed(Vec<f64>),
    Schedule(Box<Schedule>),
}

impl OwnedGrid {
    #[inline(always)]
    pub fn borrowed(&self) -> DateGrid<'_> {
        match self {
            Self::Periods(periods) => DateGrid::Periods(*periods),
            Self::Weekdays(days) => DateGrid::Weekdays(days),
            Self::Listed(instants) => DateGrid::Listed(instants),
            Self::Schedule(schedule) => DateGrid::Schedule(schedule),
        }
    }

    pub fn heap_size(&self) -> usize {
        match self {
            Self::Periods(_) => 0,
            Self::Weekdays(days) => days.heap_size(),
            Self::Listed(instants) => list::heap_size(instants),
            Self::Schedule(schedule) => schedule.heap_size(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Periods {
    /// The instants origin + k × length, where 0 ≤ origin < length.
    Even { length: i64, origin: i64 },
    /// The months origin + k × length, where month 0 is January of year 0. Each point is `day` days
    /// into its month, or else on the last, and `time` into that day.
    Months { length: i64, origin: i64, day: i64, time: i64 },
}

impl Periods {
    /// For any unit but weekdays.
    #[inline(always)]
    pub fn new(period: Period, epoch: Epoch, calendar: &Calendar) -> Option<Self> {
        let length = i64::from(period.count()) * period.unit().length();
        Some(match period.unit() {
            Unit::Year | Unit::Quarter | Unit::Month => {
                Self::Months { length, origin: calendar.year_start, day: 0, time: 0 }
            }
            Unit::Week => {
                let origin = (calendar.week_start - epoch.weekday(0)).rem_euclid(7) * MS_PER_DAY;
                Self::Even { length, origin }
            }
            Unit::Weekday => return None,
            _ => Self::Even { length, origin: 0 },
        })
    }

    /// The same periods through an instant in range.
    pub fn through(self, instant: i64, epoch: Epoch) -> Self {
        match self {
            Self::Even { length, .. } => Self::Even { length, origin: instant.rem_euclid(length) },
            Self::Months { length, .. } => {
                let (day, time) = (instant.div_euclid(MS_PER_DAY), instant.rem_euclid(MS_PER_DAY));
                let date = epoch.date_of(day);
                let origin = i64::from(date.year()) * 12 + i64::from(date.month0());
                Self::Months { length, origin, day: day - epoch.first_day(origin), time }
            }
        }
    }

    /// The last point at or before an instant.
    #[inline(never)]
    pub fn floor(self, instant: i64, epoch: Epoch) -> i64 {
        DateGrid::Periods(self).bounds(instant, epoch).0
    }

    /// How many periods a `point` of theirs lies after the origin.
    pub fn index(self, point: i64, epoch: Epoch) -> i64 {
        match self {
            Self::Even { length, origin } => (point - origin) / length,
            // The middle of a month is far from where mean months would put either end.
            Self::Months { length, origin, day, .. } => {
                (epoch.rough_month(point + (15 - day) * MS_PER_DAY) - origin) / length
            }
        }
    }

    /// The point at an [`index`](Self::index), or else one that is out of range on the same side.
    pub fn point(self, index: i64, epoch: Epoch) -> i64 {
        match self {
            Self::Even { length, origin } => index.saturating_mul(length).clamp(-FAR, FAR) + origin,
            Self::Months { length, origin, day, time } => {
                in_month((origin + index * length).clamp(-FAR_MONTH, FAR_MONTH), day, epoch) + time
            }
        }
    }
}

impl<'a> DateGrid<'a> {
    /// The longest of a day, a second, and its tenths down to a millisecond, that every point is a multiple of.
    pub fn grain(self) -> i64 {
        match self {
            Self::Periods(Periods::Even { length, origin }) => {
                grain_of(length).min(grain_of(origin))
            }
            Self::Periods(Periods::Months { time, .. }) => grain_of(time),
            Self::Weekdays(_) => MS_PER_DAY,
            Self::Listed(list) => {
                list.iter().map(|&ms| grain_of(ms as i64)).fold(MS_PER_DAY, i64::min)
            }
            Self::Schedule(schedule) => schedule.grain(),
        }
    }

    /// At least the longest time between two points.
    pub fn longest_gap(self) -> i64 {
        match self {
            Self::Periods(Periods::Even { length, .. }) => length,
            Self::Periods(Periods::Months { length, .. }) => length * 31 * MS_PER_DAY,
            Self::Weekdays(days) => days.longest_gap() * MS_PER_DAY,
            Self::Listed(list) => {
                list.windows(2).map(|two| (two[1] - two[0]) as i64).fold(0, i64::max)
            }
            Self::Schedule(schedule) => schedule.longest_gap(),
        }
    }

    pub fn schedule(self) -> Option<&'a Schedule> {
        if let Self::Schedule(schedule) = self { Some(schedule) } else { None }
    }

    /// The last point at or before an instant in range or near it, and the first one after it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn bounds(self, instant: i64, epoch: Epoch) -> (i64, i64) {
        // Told that the length is positive, the compiler leaves out its checks.
        let floor = |n: i64, length: i64, origin: i64| n - (n - origin).rem_euclid(length.max(1));
        match self {
            Self::Periods(Periods::Even { length, origin }) => {
                let lo = floor(instant, length, origin);
                (lo, lo + length)
            }
            Self::Periods(Periods::Months { length, origin, day, time }) => {
                let rough = epoch.rough_month(instant - day * MS_PER_DAY - time);
                let mut month = if length == 1 { rough } else { floor(rough, length, origin) };
                loop {
                    let lo = in_month(month, day, epoch) + time;
                    let hi = in_month(month + length, day, epoch) + time;
                    if (lo..hi).contains(&instant) {
                        return (lo, hi);
                    }
                    month += if instant < lo { -length } else { length };
                }
            }
            Self::Weekdays(days) => {
                let (lo, hi) = days.around(instant.div_euclid(MS_PER_DAY) + epoch.zero);
                ((lo - epoch.zero) * MS_PER_DAY, (hi - epoch.zero) * MS_PER_DAY)
            }
            Self::Listed(instants) => {
                let (before, after) =
                    instants.split_at(instants.partition_point(|&ms| ms <= instant as f64));
                let or = |point: Option<&f64>, missing| point.map_or(missing, |&ms| ms as i64);
                (or(before.last(), -NO_POINT), or(after.first(), NO_POINT))
            }
            Self::Schedule(schedule) => schedule.bounds(instant, epoch),
        }
    }
}

/// The [`grain`](DateGrid::grain) of one instant.
pub fn grain_of(ms: i64) -> i64 {
    [MS_PER_DAY, 1000, 100, 10].into_iter().find(|grain| ms % grain == 0).unwrap_or(1)
}

/// The midnight so many `days` into a month, or else its last.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn in_month(month: i64, days: i64, epoch: Epoch) -> i64 {
    let day = epoch.first_day(month) + days;
    MS_PER_DAY * if days < 28 { day } else { day.min(epoch.first_day(month + 1) - 1) }
}
