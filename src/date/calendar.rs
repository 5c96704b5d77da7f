//! Where weeks and years start, and which days are working days.

use super::epoch::{Epoch, MARCH_1900};
use super::working_days::WorkingDays;
use super::{DAY, System};
use crate::{Error, Result, list};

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

    pub(crate) const MOST_HOLIDAYS: usize = 10_000_000;

    /// `week_start` is 1 for Monday to 7 for Sunday, and `year_start_month` is 1 to 12. `weekend`
    /// has bit 0 for Monday to bit 6 for Sunday, not all set. `holidays` are up to 10 million
    /// serials of `system`, in any order, with repeats, times of day and NaN blanks.
    pub fn new(
        week_start: i32,
        year_start_month: i32,
        weekend: u32,
        holidays: &[f64],
        system: System,
    ) -> Result<Self> {
        if !(1..=7).contains(&week_start) {
            return Err(Error::BadWeekStart);
        }
        if !(1..=12).contains(&year_start_month) {
            return Err(Error::BadYearStart);
        }
        if weekend >= 0b111_1111 {
            return Err(Error::BadWeekend);
        }
        if holidays.len() > Self::MOST_HOLIDAYS {
            return Err(Error::TooManyHolidays);
        }
        let epoch = system.epoch();
        let day_of =
            |serial| Some(epoch.read(serial, epoch.first_date()).ok()?.div_euclid(DAY) as f64);
        let days = list::sorted(holidays, day_of, Error::BadHoliday)?;
        let in_system = |target: System, day: f64| epoch.day_in(target.epoch(), day as i64);
        let working_days = |target: System| {
            let mut moved = list::reserve(days.len())?;
            moved.extend(days.iter().filter_map(|&day| Some(in_system(target, day)? as f64)));
            WorkingDays::new(weekend as u8, &moved)
        };
        let early = days
            .first()
            .and_then(|&day| in_system(System::Y1900, day))
            .is_some_and(|day| day < MARCH_1900);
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
