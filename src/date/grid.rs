//! The sets of instants that a date can be rounded to, and their exact look-up.

use chrono::{Datelike, NaiveDate};

use super::working_days::WorkingDays;
use super::{Calendar, DAY, Epoch, Period, Unit};

/// Stands for the neighbour that a list lacks beyond its end. No real point is as far off.
pub const NO_POINT: i64 = (1 << 52) / DAY * DAY;

#[derive(Clone, Copy, Debug)]
pub enum Grid<'a> {
    /// The instants origin + k × length, where 0 ≤ origin < length.
    Even {
        length: i64,
        origin: i64,
    },
    /// The months origin + k × length, where month 0 is January of year 0. Each point is `day` days
    /// into its month, or else on the last, and `time` into that day.
    Months {
        length: i64,
        origin: i64,
        day: i64,
        time: i64,
    },
    Weekdays(&'a WorkingDays),
    /// Instants, ascending.
    Listed(&'a [f64]),
}

impl<'a> Grid<'a> {
    #[inline(always)]
    pub fn new(period: Period, epoch: Epoch, calendar: &'a Calendar) -> Self {
        let count = i64::from(period.count());
        let origin = calendar.year_start;
        let months = |unit: i64| Self::Months { length: count * unit, origin, day: 0, time: 0 };
        let even = |unit: i64, origin| Self::Even { length: count * unit, origin };
        match period.unit() {
            Unit::Year => months(12),
            Unit::Quarter => months(3),
            Unit::Month => months(1),
            Unit::Week => {
                even(7 * DAY, (calendar.week_start - epoch.weekday(0)).rem_euclid(7) * DAY)
            }
            Unit::Weekday => Self::Weekdays(calendar.working_days(epoch)),
            Unit::Day => even(DAY, 0),
            Unit::Hour => even(3_600_000, 0),
            Unit::Minute => even(60_000, 0),
            Unit::Second => even(1000, 0),
            Unit::Millisecond => even(1, 0),
        }
    }

    /// The same period through an instant in range. Only periods can be moved so.
    pub fn through(self, instant: i64, epoch: Epoch) -> Option<Grid<'static>> {
        match self {
            Self::Even { length, .. } => {
                Some(Grid::Even { length, origin: instant.rem_euclid(length) })
            }
            Self::Months { length, .. } => {
                let (day, time) = (instant.div_euclid(DAY), instant.rem_euclid(DAY));
                let origin = month_of(day, epoch);
                Some(Grid::Months { length, origin, day: day - first_day(origin, epoch), time })
            }
            Self::Weekdays(_) | Self::Listed(_) => None,
        }
    }

    /// The longest of a day, a second and a millisecond that every point is a multiple of.
    pub fn grain(self) -> i64 {
        let of = |ms: i64| [DAY, 1000].into_iter().find(|grain| ms % grain == 0).unwrap_or(1);
        match self {
            Self::Even { length, origin } => of(length).min(of(origin)),
            Self::Months { time, .. } => of(time),
            Self::Weekdays(_) => DAY,
            Self::Listed(instants) => instants.iter().fold(DAY, |all, &ms| all.min(of(ms as i64))),
        }
    }

    /// The last point at or before an instant in range, and the first one after it.
    pub fn bounds(self, instant: i64, epoch: Epoch) -> (i64, i64) {
        let floor = |n: i64, length: i64, origin: i64| n - (n - origin).rem_euclid(length);
        let today = instant.div_euclid(DAY);
        match self {
            Self::Even { length, origin } => {
                let lo = floor(instant, length, origin);
                (lo, lo + length)
            }
            Self::Months { length, origin, day, time } => {
                let point = |month| {
                    let last = first_day(month + 1, epoch) - 1;
                    last.min(first_day(month, epoch) + day) * DAY + time
                };
                let month = floor(month_of(today, epoch), length, origin);
                match point(month) {
                    lo if lo <= instant => (lo, point(month + length)),
                    hi => (point(month - length), hi),
                }
            }
            Self::Weekdays(days) => {
                let (lo, hi) = days.around(today + epoch.zero);
                ((lo - epoch.zero) * DAY, (hi - epoch.zero) * DAY)
            }
            Self::Listed(instants) => {
                let (before, after) =
                    instants.split_at(instants.partition_point(|&ms| ms <= instant as f64));
                let or = |point: Option<&f64>, missing| point.map_or(missing, |&ms| ms as i64);
                (or(before.last(), -NO_POINT), or(after.first(), NO_POINT))
            }
        }
    }
}

fn month_of(day: i64, epoch: Epoch) -> i64 {
    let date = epoch.date_of(day);
    i64::from(date.year()) * 12 + i64::from(date.month0())
}

fn first_day(month: i64, epoch: Epoch) -> i64 {
    let date =
        NaiveDate::from_ymd_opt(month.div_euclid(12) as i32, month.rem_euclid(12) as u32 + 1, 1);
    epoch.day_of(date.expect("chrono reaches 262,000 years, and a grid 110,000"))
}
