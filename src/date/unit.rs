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

    #[inline(always)]
    fn named(name: &[u8]) -> Option<Self> {
        // These three are told apart by case; "MS" is a month in pandas, so it is nothing here.
        match name {
            b"M" => return Some(Self::Month),
            b"m" => return Some(Self::Minute),
            b"ms" => return Some(Self::Millisecond),
            _ => {}
        }
        let singular = match name {
            [word @ .., b's' | b'S'] if word.len() > 1 && !word.eq_ignore_ascii_case(b"wd") => word,
            word => word,
        };
        // Apart, so that the search among letters is compiled into a jump.
        let (letters, words) = NAMES.split_at(6);
        if let [letter] = singular {
            return letters
                .iter()
                .find(|(known, _)| known[0] == letter | 0x20)
                .map(|&(_, unit)| unit);
        }
        words.iter().find(|(known, _)| singular.eq_ignore_ascii_case(known)).map(|&(_, unit)| unit)
    }
}

/// Six letters, and then words. All the words but "wd" have a plural.
const NAMES: [(&[u8], Unit); 24] = {
    use Unit::*;
    [
        (b"y", Year),
        (b"q", Quarter),
        (b"w", Week),
        (b"d", Day),
        (b"h", Hour),
        (b"s", Second),
        (b"wd", Weekday),
        (b"yr", Year),
        (b"mo", Month),
        (b"wk", Week),
        (b"hr", Hour),
        (b"qtr", Quarter),
        (b"min", Minute),
        (b"sec", Second),
        (b"day", Day),
        (b"year", Year),
        (b"week", Week),
        (b"hour", Hour),
        (b"month", Month),
        (b"minute", Minute),
        (b"second", Second),
        (b"quarter", Quarter),
        (b"weekday", Weekday),
        (b"millisecond", Millisecond),
    ]
};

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
    #[inline]
    pub fn new(unit: Unit, count: i32) -> Result<Self> {
        let most = if unit == Unit::Weekday { 1 } else { 100_000 };
        if (1..=most).contains(&count) { Ok(Self { unit, count }) } else { Err(Error::BadCount) }
    }

    #[inline(always)]
    pub(crate) fn from_bytes(text: &[u8]) -> Result<Self> {
        if let [letter] = *text
            && let Some(unit) = Unit::named(&[letter])
        {
            return Ok(Self { unit, count: 1 });
        }
        Self::from_longer(text)
    }

    #[inline(never)]
    fn from_longer(text: &[u8]) -> Result<Self> {
        if text.len() > Self::LONGEST_TEXT {
            return Err(Error::UnknownUnit);
        }
        let text = str::from_utf8(text).map_err(|_| Error::UnknownUnit)?.trim();
        let (count, name) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let unit = Unit::named(name.trim_start().as_bytes()).ok_or(Error::UnknownUnit)?;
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
