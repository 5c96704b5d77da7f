use std::collections::HashSet;
use std::fmt::Debug;
use std::ops::Range;

use chrono::{Datelike, NaiveDate, TimeDelta};
use num_traits::ToPrimitive;
use roundel::{Direction, Error, Mode, Result, System, Unit};

use super::number::{binary, pick, whole};

pub const MS_PER_DAY: i64 = 86_400_000;

const NANOS_IN_MS: i128 = 1_000_000;

pub type Ymd = (i32, u32, u32);

fn civil((year, month, day): Ymd) -> NaiveDate {
    NaiveDate::from_ymd_opt(year, month, day).unwrap()
}

fn day_zero(system: System) -> NaiveDate {
    civil(match system {
        System::Y1900 | System::Y1899 | System::Ole => (1899, 12, 30),
        System::Y1904 => (1904, 1, 1),
        System::Unix => (1970, 1, 1),
    })
}

pub fn day_of(date: Ymd, system: System) -> i64 {
    match system {
        System::Y1900 if date == (1900, 2, 29) => 60,
        System::Y1900 if date < (1900, 2, 29) => (civil(date) - civil((1899, 12, 31))).num_days(),
        _ => (civil(date) - day_zero(system)).num_days(),
    }
}

pub fn date_of(day: i64, system: System) -> Ymd {
    let date = match system {
        System::Y1900 if day == 60 => return (1900, 2, 29),
        System::Y1900 if day < 60 => civil((1899, 12, 31)) + TimeDelta::days(day),
        _ => day_zero(system) + TimeDelta::days(day),
    };
    (date.year(), date.month(), date.day())
}

fn exists((year, month, day): Ymd, system: System) -> bool {
    NaiveDate::from_ymd_opt(year, month, day).is_some()
        || (system, (year, month, day)) == (System::Y1900, (1900, 2, 29))
}

/// The milliseconds that a unit may read and return. Listed dates have the range of days.
pub fn range(unit: Unit, system: System) -> Range<i64> {
    let first = match system {
        System::Y1900 if unit == Unit::Day || below_day(unit) => day_of((1, 1, 1), System::Y1899),
        System::Y1900 => 1,
        system => day_of((1, 1, 1), system),
    };
    first * MS_PER_DAY..day_of((10_000, 1, 1), system) * MS_PER_DAY
}

fn below_day(unit: Unit) -> bool {
    matches!(unit, Unit::Hour | Unit::Minute | Unit::Second | Unit::Millisecond)
}

/// 1 for Monday. In the 1900 system this makes serial 1 a Sunday, as Excel does.
pub fn weekday(day: i64, system: System) -> u32 {
    (day_zero(system) + TimeDelta::days(day)).weekday().number_from_monday()
}

/// Milliseconds since day 0.
pub fn read(serial: f64, system: System) -> Option<i64> {
    let mut days = serial.is_finite().then(|| binary(serial))?;
    if system == System::Ole && serial < 0.0 {
        days = days.trunc() - days.fract();
    }
    pick(&(days * whole(MS_PER_DAY)), Mode::HalfEven).to_i64()
}

/// Both operands are exact, and division rounds to the nearest double.
pub fn write(ms: i64, system: System) -> f64 {
    let (day, time) = (ms.div_euclid(MS_PER_DAY), ms.rem_euclid(MS_PER_DAY));
    let ms = if system == System::Ole && day < 0 { day * MS_PER_DAY - time } else { ms };
    ms as f64 / MS_PER_DAY as f64
}

#[derive(Clone, Debug)]
pub struct Calendar {
    pub week_start: u32,
    pub year_start: u32,
    pub weekend: u32,
    pub holidays: HashSet<Ymd>,
}

impl Default for Calendar {
    fn default() -> Self {
        Self { week_start: 1, year_start: 1, weekend: 0b110_0000, holidays: HashSet::new() }
    }
}

/// Points in time, as milliseconds since day 0, and the directions that choose among them.
pub trait Points: Debug {
    fn system(&self) -> System;

    fn range(&self) -> Range<i64>;

    /// The last point at or before `ms`, and the first one after it.
    fn bounds(&self, ms: i64) -> [Option<i64>; 2];

    /// Whether `Nearest` follows Analytica's rule.
    fn counts_days(&self) -> bool;

    /// Whether its unit is an hour or smaller.
    fn is_below_day(&self) -> bool {
        false
    }

    fn has_last_day(&self) -> bool {
        self.counts_days()
    }

    /// Whether every point is a multiple of `ms`, which divides a day.
    fn falls_on(&self, ms: i64) -> bool;

    /// The point for a time `nanos` past `ms`, in each of `Direction::ALL`.
    fn picks(&self, ms: i64, nanos: i128) -> [Result<i64>; 6] {
        let range = self.range();
        if !range.contains(&ms) {
            return [Err(Error::OutOfRange); 6];
        }
        let [lo, hi] = self.bounds(ms);
        let nearest = |count_days: bool| {
            let (Some(lo), Some(hi)) = (lo, hi) else { return lo.or(hi) };
            let today = ms.div_euclid(MS_PER_DAY);
            let (back, on) = (today - lo / MS_PER_DAY, hi / MS_PER_DAY - today);
            let goes_back = if !count_days {
                i128::from(ms - lo) * NANOS_IN_MS + nanos
                    < i128::from(hi - ms) * NANOS_IN_MS - nanos
            } else if back == on || (back, on) == (0, 1) {
                ms.rem_euclid(MS_PER_DAY) < MS_PER_DAY / 2
            } else {
                back < on
            };
            Some(if goes_back { lo } else { hi })
        };
        std::array::from_fn(|i| {
            let point = match Direction::ALL[i] {
                Direction::Floor => lo,
                Direction::Ceil if lo == Some(ms) && nanos == 0 => lo,
                Direction::Ceil | Direction::Next => hi,
                Direction::LastDay => hi.map(|hi| hi - MS_PER_DAY),
                Direction::NearestElapsed => nearest(false),
                Direction::Nearest => nearest(self.counts_days()),
            };
            let point = point.ok_or(Error::BeyondPoints)?;
            if range.contains(&point) { Ok(point) } else { Err(Error::OutOfRange) }
        })
    }

    /// The serial for a reading, in each of `Direction::ALL`.
    fn results(&self, ms: Option<i64>) -> [Result<f64>; 6] {
        let picks = ms.map_or([Err(Error::OutOfRange); 6], |ms| self.picks(ms, 0));
        picks.map(|point| Ok(write(point?, self.system())))
    }

    /// The timestamp for a timestamp, in each of `Direction::ALL`.
    fn timestamps(&self, ticks: i64, ticks_per_day: i64) -> [Result<i64>; 6] {
        if ticks == i64::MIN {
            return [Ok(ticks); 6];
        }
        let tick = i128::from(MS_PER_DAY) * NANOS_IN_MS / i128::from(ticks_per_day);
        let nanos = i128::from(ticks) * tick;
        let Ok(ms) = nanos.div_euclid(NANOS_IN_MS).try_into() else {
            return [Err(Error::OutOfRange); 6];
        };
        self.picks(ms, nanos.rem_euclid(NANOS_IN_MS)).map(|point| {
            (i128::from(point?) * NANOS_IN_MS / tick).try_into().or(Err(Error::Overflow))
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Grid<'a> {
    pub unit: Unit,
    pub count: i32,
    pub origin: Option<i64>,
    pub system: System,
    pub calendar: &'a Calendar,
}

impl<'a> Grid<'a> {
    /// Single units, with no origin.
    pub fn new(unit: Unit, system: System, calendar: &'a Calendar) -> Self {
        Self { unit, count: 1, origin: None, system, calendar }
    }
}

impl Points for Grid<'_> {
    fn system(&self) -> System {
        self.system
    }

    fn range(&self) -> Range<i64> {
        range(self.unit, self.system)
    }

    fn bounds(&self, ms: i64) -> [Option<i64>; 2] {
        let Self { unit, count, origin, system, calendar } = *self;
        let today = ms.div_euclid(MS_PER_DAY);
        let even = |length: i64, usual_origin: i64| {
            let (length, origin) = (length * i64::from(count), origin.unwrap_or(usual_origin));
            let lo = origin + (ms - origin).div_euclid(length) * length;
            [Some(lo), Some(lo + length)]
        };
        let months = |length: i32| {
            let number = |(year, month, _): Ymd| 12 * year + month as i32 - 1;
            let (start, time) = origin.map_or(((0, calendar.year_start, 1), 0), |origin| {
                (date_of(origin.div_euclid(MS_PER_DAY), system), origin.rem_euclid(MS_PER_DAY))
            });
            let on_grid = |months: &i32| (months - number(start)) % (count * length) == 0;
            let point = |months: i32| {
                let (year, month) = (months.div_euclid(12), months.rem_euclid(12) as u32 + 1);
                let day = (1..=start.2).rfind(|&day| exists((year, month, day), system)).unwrap();
                day_of((year, month, day), system) * MS_PER_DAY + time
            };
            let now = number(date_of(today, system));
            [
                (i32::MIN..=now).filter(on_grid).map(point).rfind(|&point| point <= ms),
                (now..).filter(on_grid).map(point).find(|&point| point > ms),
            ]
        };
        match unit {
            Unit::Millisecond => even(1, 0),
            Unit::Second => even(1000, 0),
            Unit::Minute => even(60_000, 0),
            Unit::Hour => even(3_600_000, 0),
            Unit::Day => even(MS_PER_DAY, 0),
            Unit::Week => even(
                7 * MS_PER_DAY,
                (0..).find(|&day| weekday(day, system) == calendar.week_start).unwrap()
                    * MS_PER_DAY,
            ),
            Unit::Month => months(1),
            Unit::Quarter => months(3),
            Unit::Year => months(12),
            Unit::Weekday => {
                let works = |&day: &i64| {
                    calendar.weekend & 1 << (weekday(day, system) - 1) == 0
                        && !calendar.holidays.contains(&date_of(day, system))
                };
                [(i64::MIN..=today).rfind(works), (today + 1..).find(works)]
                    .map(|day| Some(day? * MS_PER_DAY))
            }
        }
    }

    fn counts_days(&self) -> bool {
        !below_day(self.unit) && self.origin.is_none_or(|origin| origin % MS_PER_DAY == 0)
    }

    fn is_below_day(&self) -> bool {
        below_day(self.unit)
    }

    fn has_last_day(&self) -> bool {
        self.counts_days() && self.unit != Unit::Weekday
    }

    /// Two points in a row show both the origin and the step.
    fn falls_on(&self, ms: i64) -> bool {
        self.bounds(MS_PER_DAY).iter().all(|point| point.unwrap() % ms == 0)
    }
}

/// Listed dates, in any order and with repeats.
#[derive(Debug)]
pub struct List {
    pub dates: Vec<i64>,
    pub system: System,
}

impl Points for List {
    fn system(&self) -> System {
        self.system
    }

    fn range(&self) -> Range<i64> {
        range(Unit::Day, self.system)
    }

    fn bounds(&self, ms: i64) -> [Option<i64>; 2] {
        let dates = || self.dates.iter().copied();
        [dates().filter(|&date| date <= ms).max(), dates().filter(|&date| date > ms).min()]
    }

    fn counts_days(&self) -> bool {
        self.falls_on(MS_PER_DAY)
    }

    fn falls_on(&self, ms: i64) -> bool {
        self.dates.iter().all(|date| date % ms == 0)
    }
}

/// The points on both sides of `ms`, and each place between them where a direction may turn.
pub fn turns(points: &impl Points, ms: i64) -> Vec<i64> {
    match points.range().contains(&ms).then(|| points.bounds(ms)) {
        Some([Some(lo), Some(hi)]) => {
            vec![lo, (lo + hi).div_euclid(2), (lo + hi + MS_PER_DAY).div_euclid(2), hi]
        }
        end => end.into_iter().flatten().flatten().collect(),
    }
}
