//! Calendar units, counts of them, and their names.

use std::str::FromStr;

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
    pub(super) fn is_below_day(self) -> bool {
        self as i32 > Self::Day as i32
    }

    fn named(name: &str) -> Option<Self> {
        // These three are told apart by case; "MS" is a month in pandas, so it is nothing here.
        match name {
            "M" => return Some(Self::Month),
            "m" => return Some(Self::Minute),
            "ms" => return Some(Self::Millisecond),
            _ => {}
        }
        let mut lower = [0; Period::LONGEST_TEXT];
        let lower = lower.get_mut(..name.len())?;
        lower.copy_from_slice(name.as_bytes());
        lower.make_ascii_lowercase();
        Some(match &*lower {
            b"y" | b"yr" | b"yrs" | b"year" | b"years" => Self::Year,
            b"q" | b"qtr" | b"qtrs" | b"quarter" | b"quarters" => Self::Quarter,
            b"mo" | b"mos" | b"month" | b"months" => Self::Month,
            b"w" | b"wk" | b"wks" | b"week" | b"weeks" => Self::Week,
            b"wd" | b"weekday" | b"weekdays" => Self::Weekday,
            b"d" | b"day" | b"days" => Self::Day,
            b"h" | b"hr" | b"hrs" | b"hour" | b"hours" => Self::Hour,
            b"min" | b"mins" | b"minute" | b"minutes" => Self::Minute,
            b"s" | b"sec" | b"secs" | b"second" | b"seconds" => Self::Second,
            b"millisecond" | b"milliseconds" => Self::Millisecond,
            _ => return None,
        })
    }
}

/// A count of units, such as 15 minutes. It parses from text: `"15m"`, `"15 minutes"`, `"Q"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    unit: Unit,
    count: i32,
}

impl Period {
    /// In bytes.
    pub(crate) const LONGEST_TEXT: usize = 64;

    /// The count is 1 to 100,000, and 1 for weekdays.
    pub fn new(unit: Unit, count: i32) -> Result<Self> {
        let most = if unit == Unit::Weekday { 1 } else { 100_000 };
        if (1..=most).contains(&count) { Ok(Self { unit, count }) } else { Err(Error::BadCount) }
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
        if text.len() > Self::LONGEST_TEXT {
            return Err(Error::UnknownUnit);
        }
        let text = text.trim();
        let name = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let unit = Unit::named(name.trim_start()).ok_or(Error::UnknownUnit)?;
        match &text[..text.len() - name.len()] {
            "" => Self::new(unit, 1),
            count => Self::new(unit, count.parse().map_err(|_| Error::BadCount)?),
        }
    }
}
