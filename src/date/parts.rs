//! Making serials and reading them back: civil dates, ISO 8601 text, other systems.

use std::fmt;

use chrono::{Datelike, NaiveDate};

use super::epoch::PHANTOM_DAY;
use super::time::{Fields, nearest_millisecond};
use super::{MS_PER_DAY, System};
use crate::number::written_sum_over;
use crate::{Error, Result};

const FORM: &[u8] = b"0000-00-00T00:00:00.000000000";

/// In bytes.
pub const MAX_ISO_BYTES: usize = FORM.len();

/// A serial date taken apart, after it is read as the nearest whole millisecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct DateParts {
    /// 1 to 9999.
    pub year: i32,
    /// 1 to 12.
    pub month: i32,
    /// 1 to 31.
    pub day: i32,
    /// 0 to 23.
    pub hour: i32,
    /// 0 to 59.
    pub minute: i32,
    /// 0 to 59.
    pub second: i32,
    /// 0 to 999.
    pub millisecond: i32,
    /// 1 for Monday to 7 for Sunday.
    pub weekday: i32,
}

/// ISO 8601, with the time unless it is midnight, and the milliseconds unless they are zero.
impl fmt::Display for DateParts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, second, millisecond, .. } = *self;
        write!(f, "{year:04}-{month:02}-{day:02}")?;
        if [hour, minute, second, millisecond] != [0; 4] {
            write!(f, "T{hour:02}:{minute:02}:{second:02}")?;
        }
        if millisecond != 0 {
            write!(f, ".{millisecond:03}")?;
        }
        Ok(())
    }
}

impl System {
    /// The first instant with a civil date. Day 0 of the 1900 system counts, as 1899-12-31,
    /// because bare times of day live there.
    fn first_civil(self) -> i64 {
        self.epoch().first_date().min(0)
    }

    /// The serial of a date's midnight.
    ///
    /// ```
    /// use roundel::System;
    ///
    /// assert_eq!(System::Y1900.make_date(2010, 7, 3)?, 40_362.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn make_date(self, year: i32, month: i32, day: i32) -> Result<f64> {
        self.epoch().write(self.midnight(year, month, day)?, self.first_civil())
    }

    pub(super) fn midnight(self, year: i32, month: i32, day: i32) -> Result<i64> {
        if !(1..=9999).contains(&year) {
            return Err(Error::OutOfRange);
        }
        if self == Self::Y1900 && (year, month, day) == (1900, 2, 29) {
            return Ok(PHANTOM_DAY * MS_PER_DAY);
        }
        // A negative month or day becomes a huge one, which is refused too.
        let date = NaiveDate::from_ymd_opt(year, month as u32, day as u32).ok_or(Error::BadDate)?;
        Ok(self.epoch().day_of(date) * MS_PER_DAY)
    }

    /// Takes a serial apart.
    ///
    /// ```
    /// use roundel::System;
    ///
    /// assert_eq!(System::Y1900.split(44_016.416666666664)?.hour, 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn split(self, serial: f64) -> Result<DateParts> {
        let instant = self.epoch().read(serial, self.first_civil())?;
        let (day, time) = (instant.div_euclid(MS_PER_DAY), instant.rem_euclid(MS_PER_DAY) as i32);
        let date = self.epoch().date_of(day);
        Ok(DateParts {
            year: date.year(),
            month: date.month() as i32,
            day: date.day() as i32 + i32::from(self.epoch().is_phantom(day)),
            hour: time / 3_600_000,
            minute: time / 60_000 % 60,
            second: time / 1000 % 60,
            millisecond: time % 1000,
            weekday: self.epoch().weekday(day) as i32 + 1,
        })
    }

    /// The serial in `target` for the same date and millisecond. NaN comes back unchanged.
    ///
    /// ```
    /// use roundel::System;
    ///
    /// assert_eq!(System::Y1900.convert(40_362.0, System::Y1904)?, 38_900.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn convert(self, serial: f64, target: Self) -> Result<f64> {
        if serial.is_nan() {
            return Ok(serial);
        }
        let instant = self.epoch().read(serial, self.first_civil())?;
        target
            .epoch()
            .write(self.epoch().instant_in(target.epoch(), instant)?, target.first_civil())
    }

    /// The serial of `YYYY-MM-DD`, which `T` or a space and `hh:mm`, `hh:mm:ss` or `hh:mm:ss.fff`
    /// may follow. Up to nine decimals are read as the nearest millisecond, ties to even.
    ///
    /// ```
    /// use roundel::System;
    ///
    /// assert_eq!(System::Unix.parse("1970-01-02 06:00")?, 1.25);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(self, text: &str) -> Result<f64> {
        self.parse_bytes(text.as_bytes())
    }

    pub(crate) fn parse_bytes(self, text: &[u8]) -> Result<f64> {
        let fits = |(&byte, &form): (&u8, &u8)| match form {
            b'0' => byte.is_ascii_digit(),
            _ => byte == form || (byte, form) == (b' ', b'T'),
        };
        if !matches!(text.len(), 10 | 16 | 19 | 21..=MAX_ISO_BYTES)
            || !text.iter().zip(FORM).all(fits)
        {
            return Err(Error::BadDateText);
        }
        self.serial_of(&Fields::read(text)?)
    }

    /// A text's date and time, at the nearest millisecond.
    pub(super) fn serial_of(self, fields: &Fields) -> Result<f64> {
        let [year, month, day] = fields.date.ok_or(Error::BadDateText)?;
        let midnight = self.midnight(year, month, day)?;
        let (seconds, nanoseconds) = fields.elapsed()?;
        if seconds * 1000 == MS_PER_DAY {
            return Err(Error::BadTime);
        }
        let time = seconds * 1000 + i64::from(nearest_millisecond(nanoseconds));
        self.epoch().write(midnight + time, self.first_civil())
    }
}

/// The double nearest to a time as a fraction of a day. Hours may pass 23, and `second` counts as
/// its written value.
///
/// ```
/// assert_eq!(roundel::make_time(6, 0, 0.0)?, 0.25);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn make_time(hour: i32, minute: i32, second: f64) -> Result<f64> {
    if hour < 0 || !(0..60).contains(&minute) || !(0.0..60.0).contains(&second) {
        return Err(Error::BadTime);
    }
    Ok(written_sum_over(hour as u64 * 3600 + minute as u64 * 60, second, 86_400))
}
