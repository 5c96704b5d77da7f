//! Calendar units, counts of them, and their names.

use std::str::FromStr;

use super::MS_PER_DAY;
use crate::{Error, Result};

/// A unit of the calendar or the clock. Each shows its short names as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Unit {
    /// "Y" or "yr". Years begin in the calendar's year-start month; 10 years are decades.
    Year = 0,
    /// "Q" or "qtr". Three months, counted from the year-start month.
    Quarter = 1,
    /// "M" or "mo". Months are counted from the year-start month of year 0.
    Month = 2,
    /// "W" or "wk". Weeks are counted from the first week-start day on or after serial 0.
    Week = 3,
    /// "WD". Midnight of each day that is neither weekend nor holiday. The count must be 1.
    Weekday = 4,
    /// "D". Days and smaller units are counted from serial 0, and do not restart each day or hour.
    Day = 5,
    /// "h" or "hr".
    Hour = 6,
    /// "m" or "min".
    Minute = 7,
    /// "s" or "sec".
    Second = 8,
    /// "ms".
    Millisecond = 9,
}

choices!(Unit else UnknownUnit:
    Year, Quarter, Month, Week, Weekday, Day, Hour, Minute, Second, Millisecond);

impl Unit {
    /// In months down to a month, and otherwise in milliseconds.
    pub(crate) fn length(self) -> i64 {
        const LENGTHS: [i64; 10] =
            [12, 3, 1, 7 * MS_PER_DAY, 0, MS_PER_DAY, 3_600_000, 60_000, 1000, 1];
        LENGTHS[self as usize]
    }

    pub(crate) fn is_below_day(self) -> bool {
        self as i32 > Self::Day as i32
    }

    /// Weekdays count as above a day: they need the calendar too.
    pub(crate) fn is_above_day(self) -> bool {
        (self as i32) < Self::Day as i32
    }

    /// A month and a minute are told apart by case.
    #[inline(always)]
    pub(crate) fn of_letter(letter: u8) -> Option<Self> {
        Some(match letter {
            b'Y' | b'y' => Self::Year,
            b'Q' | b'q' => Self::Quarter,
            b'M' => Self::Month,
            b'W' | b'w' => Self::Week,
            b'D' | b'd' => Self::Day,
            b'H' | b'h' => Self::Hour,
            b'm' => Self::Minute,
            b'S' | b's' => Self::Second,
            _ => return None,
        })
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let singular = name.strip_suffix(['s', 'S']).unwrap_or(name);
        let has = |words: &[&str]| words.iter().any(|word| singular.eq_ignore_ascii_case(word));
        match name.as_bytes() {
            &[letter] => Self::of_letter(letter),
            // "MS" is a month in pandas, so it is nothing here.
            b"ms" => Some(Self::Millisecond),
            _ if name.eq_ignore_ascii_case("wd") => Some(Self::Weekday),
            _ => Self::ALL.iter().copied().find(|&unit| has(WORDS[unit as usize])),
        }
    }
}

/// By unit. Each has a plural.
const WORDS: [&[&str]; 10] = [
    &["year", "yr"],
    &["quarter", "qtr"],
    &["month", "mo"],
    &["week", "wk"],
    &["weekday"],
    &["day"],
    &["hour", "hr"],
    &["minute", "min"],
    &["second", "sec"],
    &["millisecond"],
];

/// A count of units, such as 15 minutes. It parses from text: `"15m"`, `"15 minutes"`, `"Q"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    unit: Unit,
    count: i32,
}

impl Period {
    /// In bytes.
    pub(crate) const MAX_TEXT_BYTES: usize = 64;

    /// The count is 1 to 100,000, and 1 for weekdays.
    ///
    /// ```
    /// use roundel::{Period, Unit};
    ///
    /// assert_eq!(Period::new(Unit::Minute, 15)?, "15m".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(unit: Unit, count: i32) -> Result<Self> {
        let most = if unit == Unit::Weekday { 1 } else { 100_000 };
        if (1..=most).contains(&count) { Ok(Self { unit, count }) } else { Err(Error::BadCount) }
    }

    /// A length of time as a period: so many `months`, or else the longest unit from weeks down that
    /// goes into the `seconds` and `nanoseconds`. So 14 days are 2 weeks, and 5,400 seconds are 90
    /// minutes.
    ///
    /// ```
    /// use roundel::Period;
    ///
    /// assert_eq!(Period::of_duration(0, 5400, 0)?, "90m".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_duration(months: i32, seconds: i64, nanoseconds: i32) -> Result<Self> {
        let length = seconds.saturating_mul(1000).saturating_add((nanoseconds / 1_000_000).into());
        if nanoseconds % 1_000_000 != 0 || months != 0 && length != 0 {
            return Err(Error::BadUnitDuration);
        }
        if months != 0 {
            return Self::new(Unit::Month, months);
        }
        let units = [Unit::Week, Unit::Day, Unit::Hour, Unit::Minute, Unit::Second];
        let unit = units.into_iter().find(|unit| length % unit.length() == 0);
        let unit = unit.unwrap_or(Unit::Millisecond);
        Self::new(unit, (length / unit.length()).try_into().map_err(|_| Error::BadCount)?)
    }

    pub(crate) fn from_bytes(text: &[u8]) -> Result<Self> {
        if text.len() > Self::MAX_TEXT_BYTES {
            return Err(Error::UnknownUnit);
        }
        let text = str::from_utf8(text).map_err(|_| Error::UnknownUnit)?.trim();
        let (count, name) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let unit = Unit::named(name.trim_start()).ok_or(Error::UnknownUnit)?;
        let add =
            |sum: i32, digit: u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
        Self::new(unit, if count.is_empty() { 1 } else { count.bytes().fold(0, add) })
    }

    /// What is counted.
    pub fn unit(self) -> Unit {
        self.unit
    }

    /// How many.
    pub fn count(self) -> i32 {
        self.count
    }
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes())
    }
}
