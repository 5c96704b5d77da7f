//! Where weeks and years start, and which days are working days.

use super::epoch::{Epoch, MARCH_1900, PHANTOM_DAY};
use super::working_days::WorkingDays;
use super::{System, Time, TimeKind, Zone};
use crate::{Error, Failure, Result, list};

/// A week start, a year start, a weekend and holidays. It never changes, so threads may share it.
#[derive(Clone, Debug)]
pub struct Calendar {
    /// 0 for Monday.
    pub(super) week_start: i64,
    /// 0 for January.
    pub(super) year_start: i64,
    working_days: WorkingDays,
    /// Only if a holiday is before March 1900, where the 1900 system numbers its days differently.
    working_days_1900: Option<WorkingDays>,
}

impl Calendar {
    /// Weeks from Monday, years from January, Saturday and Sunday off, and no holidays.
    pub const DEFAULT: &Self = &Self {
        week_start: 0,
        year_start: 0,
        working_days: WorkingDays::weekly(0b110_0000),
        working_days_1900: None,
    };

    pub(crate) const MAX_HOLIDAYS: usize = 10_000_000;

    /// `week_start` is 1 for Monday to 7 for Sunday, and `year_start_month` is 1 to 12. `weekend`
    /// has bit 0 for Monday to bit 6 for Sunday, not all set. `holidays` are up to 10 million
    /// serials of `system`, in any order, with repeats, times of day and NaN blanks.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let excel = System::Y1900;
    /// let calendar = Calendar::new(1, 1, 0b110_0000, &[excel.parse("2026-12-25")?], excel)?;
    /// let next = Rule::date("WD".parse()?, None, Direction::Next, excel, &calendar)?;
    /// assert_eq!(next.apply(excel.parse("2026-12-24")?)?, excel.parse("2026-12-28")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        week_start: i32,
        year_start_month: i32,
        weekend: u32,
        holidays: &[f64],
        system: System,
    ) -> Result<Self> {
        Self::check(week_start, year_start_month, weekend, holidays.len())?;
        let serial = |number| Time { number, system, ..Time::new(TimeKind::Serial, 0) };
        let day_of = |number| serial(number).as_holiday(None).map(listed_day).ok();
        let days = list::sorted(holidays, day_of, Error::BadHoliday)?;
        Self::of_days(week_start, year_start_month, weekend, &days)
    }

    /// As [`new`](Self::new), with holidays in any form, in all of the years 1 to 9999. A holiday is
    /// a calendar date, so its time of day is dropped. An instant with a clock of its own gives the
    /// date on that clock, and any other instant the date on the clock of `zone`.
    ///
    /// ```
    /// use roundel::Calendar;
    ///
    /// let holidays = ["2026/12/25".parse()?, "2026-12-28T00:00+01:00".parse()?];
    /// let calendar = Calendar::from_times(1, 1, 0x60, &holidays, None)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_times(
        week_start: i32,
        year_start_month: i32,
        weekend: u32,
        holidays: &[Time],
        zone: Option<&Zone>,
    ) -> Result<Self, Failure> {
        let failure = |error| Failure { index: holidays.len(), error };
        Self::check(week_start, year_start_month, weekend, holidays.len()).map_err(failure)?;
        let days = list::sorted_items(holidays, |time| {
            let day = (!time.is_missing()).then(|| time.as_holiday(zone).map(listed_day));
            day.transpose().map_err(|error| error.or_if_out_of_range(Error::BadHoliday))
        })?;
        Self::of_days(week_start, year_start_month, weekend, &days).map_err(failure)
    }

    fn check(week_start: i32, year_start_month: i32, weekend: u32, holidays: usize) -> Result<()> {
        if !(1..=7).contains(&week_start) {
            return Err(Error::BadWeekStart);
        }
        if !(1..=12).contains(&year_start_month) {
            return Err(Error::BadYearStart);
        }
        if weekend >= 0b111_1111 {
            return Err(Error::BadWeekend);
        }
        if holidays > Self::MAX_HOLIDAYS { Err(Error::TooManyHolidays) } else { Ok(()) }
    }

    /// `days` are from [`listed_day`], and ascend.
    fn of_days(week_start: i32, year_start_month: i32, weekend: u32, days: &[f64]) -> Result<Self> {
        let working_days = |target: System| {
            let mut moved = list::reserve(days.len())?;
            moved.extend(days.iter().filter_map(|&day| match day {
                LISTED_PHANTOM_DAY => (target == System::Y1900).then_some(PHANTOM_DAY as f64),
                _ => Some(System::Y1899.epoch().day_in(target.epoch(), day as i64)? as f64),
            }));
            WorkingDays::new(weekend as u8, &moved)
        };
        let early = days.first().is_some_and(|&day| day < MARCH_1900 as f64);
        Ok(Self {
            week_start: i64::from(week_start - 1),
            year_start: i64::from(year_start_month - 1),
            working_days: working_days(System::Y1899)?,
            working_days_1900: early.then(|| working_days(System::Y1900)).transpose()?,
        })
    }

    /// The working days, to be looked up by a day of `epoch` plus its zero.
    pub(super) fn working_days(&self, epoch: Epoch) -> &WorkingDays {
        self.working_days_1900
            .as_ref()
            .filter(|_| epoch.quirks == System::Y1900)
            .unwrap_or(&self.working_days)
    }
}

/// Between 28 February and 1 March 1900.
const LISTED_PHANTOM_DAY: f64 = MARCH_1900 as f64 - 0.5;

/// A day of any `epoch` as a day of the 1899 system, so that the two can be sorted together.
fn listed_day((day, epoch): (i64, Epoch)) -> f64 {
    epoch.day_in(System::Y1899.epoch(), day).map_or(LISTED_PHANTOM_DAY, |day| day as f64)
}
