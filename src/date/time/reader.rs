//! The one reader of dates and times as text.

use std::str::FromStr;

use super::{SECONDS_PER_DAY, Time, TimeKind};
use crate::date::System;
use crate::{Error, Result};

/// A text taken apart. It keeps enough of the layout to write another time in the same way.
#[derive(Clone, Copy, Default)]
pub struct Fields<'a> {
    /// The year, the month and the day.
    pub date: Option<[i32; 3]>,
    /// `-` or `/`.
    pub(super) separator: u8,
    /// What stands between the date and the time.
    pub(super) between: &'a [u8],
    pub(super) negative: bool,
    /// The hours and the minutes.
    pub(super) clock: Option<[i32; 2]>,
    pub(super) second: Option<i32>,
    pub(super) decimals: &'a [u8],
    pub offset: Option<i32>,
    /// All that follows the last digit of the date or the time.
    pub(super) ending: &'a [u8],
}

/// What is left of a text.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a [u8] {
        let run;
        (run, self.0) = self.0.split_at(self.0.iter().take_while(|&&byte| belongs(byte)).count());
        run
    }

    /// Whether `byte` was next.
    fn take(&mut self, byte: u8) -> bool {
        let next = self.0.first() == Some(&byte);
        self.0 = &self.0[next.into()..];
        next
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn number(&mut self, fewest_digits: usize, most_digits: usize) -> Option<i32> {
        let (mut number, mut len) = (0, 0);
        while len < most_digits
            && let Some(digit @ b'0'..=b'9') = self.0.get(len)
        {
            (number, len) = (10 * number + i32::from(digit - b'0'), len + 1);
        }
        self.0 = &self.0[len..];
        (len >= fewest_digits && !self.0.first().is_some_and(u8::is_ascii_digit)).then_some(number)
    }

    /// The hours, minutes and seconds after an offset's sign.
    fn offset(&mut self) -> Option<[i32; 3]> {
        let digits = self.run(|byte| byte.is_ascii_digit());
        let mut next = || if self.take(b':') { self.number(2, 2) } else { Some(0) };
        match digits.len() {
            2 => Some([value(digits), next()?, next()?]),
            4 => Some([value(&digits[..2]), value(&digits[2..]), 0]),
            _ => None,
        }
    }
}

fn value(digits: &[u8]) -> i32 {
    digits.iter().fold(0, |number, digit| 10 * number + i32::from(digit - b'0'))
}

/// From 0 to 1000, for the nanoseconds past a second. A tie goes to the even one.
pub fn nearest_millisecond(nanoseconds: i32) -> i32 {
    let (below, rest) = (nanoseconds / 1_000_000, nanoseconds % 1_000_000);
    below + i32::from(rest + below % 2 > 500_000)
}

fn trimmed(text: &[u8]) -> Result<&[u8]> {
    let text = str::from_utf8(text).map_err(|_| Error::BadDateText)?;
    let trimmed = text.trim();
    if trimmed.is_empty() {
        return Err(Error::BlankText);
    }
    // Plain spaces at the end pad a column of fixed width, so a result keeps them.
    let padded = trimmed.len() == text.trim_end_matches(' ').len();
    Ok(if padded { text } else { trimmed }.as_bytes())
}

impl<'a> Fields<'a> {
    #[inline(never)]
    pub fn read(text: &'a [u8]) -> Result<Self> {
        Self::read_inline(text)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn read_inline(text: &'a [u8]) -> Result<Self> {
        let mut reader = Reader(match text {
            [b'!'..=b'~', .., b'!'..=b'~'] => text,
            _ => trimmed(text)?,
        });
        let mut fields = Self::default();
        fields.read_date_and_clock(&mut reader).ok_or(Error::BadDateText)?;
        fields.ending = reader.0;
        if !reader.0.is_empty() {
            fields.offset = read_offset(reader)?;
        }
        Ok(fields)
    }

    #[inline(always)]
    fn read_date_and_clock(&mut self, reader: &mut Reader<'a>) -> Option<()> {
        if let [b'0'..=b'9', _, _, _, separator @ (b'-' | b'/'), ..] = *reader.0
            && reader.0[1] != b':'
        {
            let year = reader.number(4, 4)?;
            let mut next = || reader.take(separator).then(|| reader.number(1, 2))?;
            (self.date, self.separator) = (Some([year, next()?, next()?]), separator);
            self.between = reader.run(|byte| matches!(byte, b' ' | b'T' | b't'));
            if reader.0.is_empty() {
                return Some(());
            }
        } else {
            self.negative = reader.take(b'-');
        }
        let hours = reader.number(1, if self.date.is_some() { 2 } else { 8 })?;
        self.clock = Some([hours, reader.take(b':').then(|| reader.number(2, 2))??]);
        if reader.take(b':') {
            self.second = Some(reader.number(2, 2)?);
            if reader.take(b'.') {
                self.decimals = reader.run(|byte| byte.is_ascii_digit());
                self.decimals.first()?;
            }
        }
        Some(())
    }

    /// The clock's seconds and nanoseconds. An odd nanosecond stands in for any finer time beside it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn elapsed(&self) -> Result<(i64, i32)> {
        let ([hours, minutes], second) = (self.clock.unwrap_or_default(), self.second.unwrap_or(0));
        let (nine, finer) = self.decimals.split_at(self.decimals.len().min(9));
        let nanoseconds = (value(nine) * 10i32.pow(9 - nine.len() as u32))
            | i32::from(finer.iter().any(|&digit| digit != b'0'));
        let seconds = i64::from(hours) * 3600 + i64::from(minutes * 60 + second);
        let within_day = !self.negative && (seconds, nanoseconds) <= (SECONDS_PER_DAY, 0);
        let must_be_within_day = self.date.is_some() || self.offset.is_some();
        if minutes > 59 || second > 59 || must_be_within_day && !within_day {
            return Err(Error::BadTime);
        }
        Ok((seconds, nanoseconds))
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn time(&self) -> Result<Time> {
        let (seconds, nanoseconds) = self.elapsed()?;
        let time = |kind, seconds| Time { nanoseconds, ..Time::new(kind, seconds) };
        Ok(match (self.date, self.offset) {
            (None, _) if !self.negative => time(TimeKind::Duration, seconds),
            (None, _) if nanoseconds == 0 => time(TimeKind::Duration, -seconds),
            (None, _) => Time {
                nanoseconds: 1_000_000_000 - nanoseconds,
                ..Time::new(TimeKind::Duration, -seconds - 1)
            },
            // Only Excel's system has this day.
            (Some([1900, 2, 29]), None) => {
                Time { number: System::Y1900.serial_of(self)?, ..Time::new(TimeKind::Serial, 0) }
            }
            (Some([year, month, day]), offset) => {
                let shown = System::Unix.midnight(year, month, day)? / 1000 + seconds;
                offset.map_or(time(TimeKind::Local, shown), |offset| Time {
                    offset,
                    ..time(TimeKind::Offset, shown - i64::from(offset))
                })
            }
        })
    }
}

/// What follows a time: nothing or an offset, with any spaces around it.
fn read_offset(mut reader: Reader) -> Result<Option<i32>> {
    reader.run(|byte| byte == b' ');
    let ending = reader.0;
    let word = reader.run(|byte| byte.is_ascii_alphabetic());
    let mut offset = None;
    if word.eq_ignore_ascii_case(b"Z") || word.eq_ignore_ascii_case(b"UTC") {
        offset = Some(0);
    } else if !word.is_empty() {
        return Err(cause_in(ending));
    } else if let [sign @ (b'+' | b'-'), ..] = *reader.0 {
        reader.take(sign);
        let [hours, minutes, seconds] = reader.offset().ok_or(Error::BadDateText)?;
        if hours > 23 || minutes > 59 || seconds > 59 {
            return Err(Error::BadOffset);
        }
        offset = Some(if sign == b'-' { -1 } else { 1 } * (hours * 3600 + minutes * 60 + seconds));
    }
    reader.run(|byte| byte == b' ');
    if reader.0.is_empty() { Ok(offset) } else { Err(cause_in(reader.0)) }
}

/// Why a text cannot have this `ending`. Java and Temporal put a zone's name in brackets, Go puts it
/// after a space, and its short form has three to five capitals, where AM and PM have two.
#[cold]
fn cause_in(ending: &[u8]) -> Error {
    let name = Reader(ending).run(|byte| byte.is_ascii_alphabetic() || byte == b'/');
    let is_short_name = (3..=5).contains(&name.len()) && name.iter().all(u8::is_ascii_uppercase);
    if is_short_name || name.contains(&b'/') && name[0] != b'/' || ending.starts_with(b"[") {
        Error::ZoneNameInText
    } else {
        Error::BadDateText
    }
}

/// From a date with the year first, such as `2026-03-18` or `2026/3/18 9:30:00.5 +01`, or from a
/// time alone, such as `27:07` or `-0:30`, which is a duration.
impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes())
    }
}

impl Time {
    pub(crate) fn from_bytes(text: &[u8]) -> Result<Self> {
        Fields::read(text)?.time()
    }

    /// Reads an origin or a listed time: as [`parse`](str::parse) does, but to the nearest
    /// millisecond, ties to even.
    ///
    /// ```
    /// use roundel::Time;
    ///
    /// assert_eq!(Time::parse_point("2026-01-01 05:59:59.9996")?.format()?, "2026-01-01 06:00:00");
    /// # Ok::<(), roundel::Error>(())
    /// ```
    pub fn parse_point(text: &str) -> Result<Self> {
        text.parse().map(Self::at_nearest_millisecond)
    }

    pub(crate) fn at_nearest_millisecond(self) -> Self {
        let milliseconds = nearest_millisecond(self.nanoseconds);
        let nanoseconds = milliseconds % 1000 * 1_000_000;
        Self { seconds: self.seconds + i64::from(milliseconds / 1000), nanoseconds, ..self }
    }
}
