//! Where weeks and years start, and which days are working days.

use super::epoch::{Epoch, MARCH_1900};
use super::working_days::WorkingDays;
use super::{DAY, System};
use crate::{Error, Result};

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
        let serials = holidays.iter().filter(|serial| !serial.is_nan());
        let instants = serials.map(|&serial| epoch.read(serial, epoch.first_date()));
        if instants.clone().any(|instant| instant.is_err()) {
            return Err(Error::BadHoliday);
        }
        let days = instants.flatten().map(|instant| instant.div_euclid(DAY));
        let days_in =
            |target: System| days.clone().filter_map(move |day| epoch.day_in(target.epoch(), day));
        let early = days_in(System::Y1900).any(|day| day < MARCH_1900);
        Ok(Self {
            week_start: i64::from(week_start - 1),
            year_start: i64::from(year_start_month - 1),
            working_days: WorkingDays::new(weekend as u8, days_in(System::Y1899))?,
            working_days_1900: early
                .then(|| WorkingDays::new(weekend as u8, days_in(System::Y1900)))
                .transpose()?,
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
