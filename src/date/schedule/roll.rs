//! Taking a result off a weekend or a holiday.

use crate::date::working_days::WorkingDays;
use crate::date::{Epoch, MS_PER_DAY, Periods};

#[derive(Clone, Copy, Debug)]
pub struct Roll {
    /// To the next working day, or else to the one before.
    pub following: bool,
    /// Whether it turns the other way sooner than leave the month.
    pub modified: bool,
}

impl Roll {
    /// The time of day stays.
    pub(super) fn apply(self, instant: i64, working_days: &WorkingDays, epoch: Epoch) -> i64 {
        let day = instant.div_euclid(MS_PER_DAY) + epoch.zero;
        let (before, after) = working_days.around(day);
        if before == day {
            return instant;
        }
        let [before, after] = [before, after].map(|other| instant + (other - day) * MS_PER_DAY);
        let (first, second) = if self.following { (after, before) } else { (before, after) };
        let month = |at| Periods::Months { length: 1, origin: 0, day: 0, time: 0 }.floor(at, epoch);
        if self.modified && month(first) != month(instant) { second } else { first }
    }
}
