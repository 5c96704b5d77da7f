//! What a serial number means, once its day 0 is known.

use chrono::{Datelike, NaiveDate};

use super::{MS_PER_DAY, System};
use crate::integers::{Bits, SIGN, UnitFraction};
use crate::{Error, Result};

/// Days in the 1899 system: 0001-01-01, 1900-03-01 and 10000-01-01.
const FIRST_DAY: i64 = -693_593;
pub const MARCH_1900: i64 = 61;
const END_DAY: i64 = 2_958_466;

/// Excel's 1900-02-29.
pub const PHANTOM_DAY: i64 = 60;

/// 0000-03-01 in the 1899 system.
pub const MARCH_OF_YEAR_0: i64 = -693_899;

pub const MILLISECOND: UnitFraction = UnitFraction::per(MS_PER_DAY as u128);

/// Above every serial in range, and small enough that its milliseconds are below 2^49.
pub const SERIAL_LIMIT: f64 = 4e6;

/// The days after which the calendar repeats, weekdays included: 400 years.
pub const CYCLE_DAYS: i64 = 146_097;

pub const MS_PER_MEAN_MONTH: i64 = CYCLE_DAYS * MS_PER_DAY / 4800;

/// Enough cycles to lift every month of a grid above zero.
const CYCLES: i64 = 300;

/// A day 0, and how serials count from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Epoch {
    /// As a day of the 1899 system. For 1900 this holds from March on, and for weekdays.
    pub zero: i64,
    /// Only the 1900 and OLE systems have any.
    pub quirks: System,
}

impl Epoch {
    /// Plain serials from the day that holds `day_zero`, a serial of the 1899 system.
    pub fn since(day_zero: f64) -> Result<Self> {
        let base = System::Y1899.epoch();
        Ok(Self { zero: base.read(day_zero, base.first_instant())?.div_euclid(MS_PER_DAY), ..base })
    }

    /// The first instant of year 1.
    pub fn first_instant(self) -> i64 {
        (FIRST_DAY - self.zero) * MS_PER_DAY
    }

    /// The first instant that has a place in the calendar.
    pub fn first_date(self) -> i64 {
        if self.quirks == System::Y1900 { MS_PER_DAY } else { self.first_instant() }
    }

    /// The first instant after year 9999.
    pub fn end(self) -> i64 {
        (END_DAY - self.zero) * MS_PER_DAY
    }

    pub fn check(self, instant: i64, first: i64) -> Result<i64> {
        if (first..self.end()).contains(&instant) { Ok(instant) } else { Err(Error::OutOfRange) }
    }

    /// The whole millisecond nearest to `serial`, which must not be before `first`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn read(self, serial: f64, first: i64) -> Result<i64> {
        let serial = Bits::of(serial);
        if serial.magnitude() >= SERIAL_LIMIT.to_bits() {
            return Err(if serial.is_nan() { Error::NotFinite } else { Error::OutOfRange });
        }
        let position = MILLISECOND.position(serial);
        let mut instant = position.nearest() as i64;
        if serial.is_negative() {
            // In OLE's system the time of day counts on from the midnight before the serial.
            let midnight = position.reached / (2 * MS_PER_DAY) * MS_PER_DAY;
            instant = if self.quirks == System::Ole { instant - 2 * midnight } else { -instant };
        }
        self.check(instant, first)
    }

    /// The double nearest to the serial of `instant`, which must not be before `first`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn write(self, instant: i64, first: i64) -> Result<f64> {
        if self.check(instant, first)? >= 0 {
            return Ok(f64::from_bits(MILLISECOND.double(instant as u64)));
        }
        let time = if self.quirks == System::Ole { instant.rem_euclid(MS_PER_DAY) } else { 0 };
        Ok(f64::from_bits(MILLISECOND.double((2 * time - instant) as u64) | SIGN))
    }

    /// The month, from January of year 0, that would hold an instant within 120,000 years of that if
    /// all months were of mean length.
    pub fn rough_month(self, instant: i64) -> i64 {
        let since = instant + (self.zero - MARCH_OF_YEAR_0 + CYCLES * CYCLE_DAYS) * MS_PER_DAY;
        (since as u64 / MS_PER_MEAN_MONTH as u64) as i64 + 2 - 4800 * CYCLES
    }

    /// The first day of a month within 120,000 years of January of year 0. Years are counted
    /// from March, which puts each leap day at the end of one.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn first_day(self, month: i64) -> i64 {
        let month = (month - 2 + 4800 * CYCLES) as u32;
        let (year, century) = (month / 12, month / 1200);
        let days = 1461 * year / 4 - century + century / 4 + (979 * (month % 12) + 15) / 32;
        self.day_from_1899(i64::from(days) + MARCH_OF_YEAR_0 - CYCLES * CYCLE_DAYS)
    }

    /// This system's day for a day of the 1899 system.
    fn day_from_1899(self, day: i64) -> i64 {
        day - self.zero - i64::from(self.quirks == System::Y1900 && day < MARCH_1900)
    }

    /// The 1899 system's day, where the phantom day counts as 28 February.
    fn day_to_1899(self, day: i64) -> i64 {
        day + self.zero + i64::from(self.quirks == System::Y1900 && day < PHANTOM_DAY)
    }

    /// The day in `target` for the same date, which only the phantom day can lack.
    pub fn day_in(self, target: Self, day: i64) -> Option<i64> {
        if self.is_phantom(day) {
            return (self == target).then_some(day);
        }
        Some(target.day_from_1899(self.day_to_1899(day)))
    }

    /// The instant in `target` for the same date and time.
    pub fn instant_in(self, target: Self, instant: i64) -> Result<i64> {
        let day = self.day_in(target, instant.div_euclid(MS_PER_DAY)).ok_or(Error::BadDate)?;
        Ok(day * MS_PER_DAY + instant.rem_euclid(MS_PER_DAY))
    }

    pub fn is_phantom(self, day: i64) -> bool {
        self.quirks == System::Y1900 && day == PHANTOM_DAY
    }

    pub fn day_of(self, date: NaiveDate) -> i64 {
        self.day_from_1899(i64::from(date.num_days_from_ce()) - 1 + FIRST_DAY)
    }

    /// The date of a day in range, where the phantom day counts as 28 February.
    pub fn date_of(self, day: i64) -> NaiveDate {
        let from_ce = self.day_to_1899(day) - FIRST_DAY + 1;
        NaiveDate::from_num_days_from_ce_opt(from_ce as i32).expect("a day in range")
    }

    /// 0 for Monday to 6 for Sunday.
    pub fn weekday(self, day: i64) -> i64 {
        // 1899-12-30 was a Saturday.
        (day + self.zero + 5).rem_euclid(7)
    }
}
