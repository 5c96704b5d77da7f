//! The one writer of dates and times as text.

use chrono::Datelike;

use super::{Fields, SECONDS_PER_DAY, Time, TimeKind, unix};
use crate::date::{DateRule, MS_PER_DAY, Ticks, Zone};
use crate::{Error, Result, list};

/// A time's parts and their layout: all that is needed to write the text straight to its place.
#[derive(Default)]
pub struct TimeText<'a> {
    layout: Fields<'a>,
    /// The year, the month and the day.
    date: [u32; 3],
    negative: bool,
    /// Since midnight, or a duration's length.
    seconds: u64,
    nanoseconds: u32,
    /// An offset to write, where there is no text to take an ending from.
    offset: Option<i32>,
}

impl TimeText<'_> {
    /// Gives `put` each byte in turn.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn emit(&self, mut put: impl FnMut(u8)) {
        let (layout, [year, month, day]) = (&self.layout, self.date);
        let digit = |number: u32| b'0' + (number % 10) as u8;
        macro_rules! put_pair {
            ($($separator:expr)? => $number:expr) => {{
                $(put($separator);)?
                put(digit($number / 10));
                put(digit($number));
            }};
        }
        if layout.date.is_some() {
            put_pair!(=> year / 100);
            put_pair!(=> year);
            put_pair!(layout.separator => month);
            put_pair!(layout.separator => day);
            layout.between.iter().copied().for_each(&mut put);
        } else if self.negative {
            put(b'-');
        }
        if layout.clock.is_some() {
            let (hours, seconds) = ((self.seconds / 3600) as u32, (self.seconds % 3600) as u32);
            if hours > 99 {
                (2..=hours.ilog10()).rev().for_each(|place| put(digit(hours / 10u32.pow(place))));
            }
            put_pair!(=> hours);
            put_pair!(b':' => seconds / 60);
            if layout.second.is_some() {
                put_pair!(b':' => seconds % 60);
            }
        }
        if !layout.decimals.is_empty() {
            put(b'.');
            let mut rest = self.nanoseconds;
            for _ in layout.decimals {
                put(digit(rest / 100_000_000));
                rest = rest % 100_000_000 * 10;
            }
        }
        layout.ending.iter().copied().for_each(&mut put);
        if let Some(offset) = self.offset {
            let ahead = offset.unsigned_abs();
            put_pair!(if offset < 0 { b'-' } else { b'+' } => ahead / 3600);
            put_pair!(b':' => ahead / 60 % 60);
            if !ahead.is_multiple_of(60) {
                put_pair!(b':' => ahead % 60);
            }
        }
    }

    /// In bytes.
    #[inline(always)]
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.emit(|_| size += 1);
        size
    }

    /// `to` has [`size`](Self::size) bytes.
    #[inline(always)]
    pub fn copy_to(&self, to: &mut [u8]) {
        let mut places = to.iter_mut();
        self.emit(|byte| *places.next().expect("room for the text") = byte);
    }

    pub fn into_string(self) -> Result<String> {
        let mut bytes = list::filled(self.size(), 0)?;
        self.copy_to(&mut bytes);
        String::from_utf8(bytes).map_err(|_| Error::Internal)
    }
}

impl<'a> Fields<'a> {
    /// `time` in this layout.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn write(self, time: &Time) -> Result<TimeText<'a>> {
        if time.is_missing() {
            return Ok(TimeText::default());
        }
        if self.date.is_some() == time.kind.is_duration() {
            return Err(Error::MixedTimes);
        }
        let (mut seconds, mut nanoseconds) = time.since_1970()?;
        seconds += i64::from(self.offset.filter(|_| time.kind.is_instant()).unwrap_or(0));
        let mut date = [0; 3];
        if self.date.is_some() {
            let day = unix().check(seconds * 1000, unix().first_instant())?.div_euclid(MS_PER_DAY);
            let civil = unix().date_of(day);
            date = [civil.year() as u32, civil.month(), civil.day()];
            seconds -= day * SECONDS_PER_DAY;
        } else if self.offset.is_some() && !(0..=SECONDS_PER_DAY).contains(&seconds) {
            return Err(Error::NoRoomInText);
        }
        let negative = seconds < 0;
        if negative {
            seconds = -seconds - i64::from(nanoseconds > 0);
            nanoseconds = (1_000_000_000 - nanoseconds) % 1_000_000_000;
        }
        let fits = match (self.clock, self.second) {
            (None, _) => seconds == 0,
            (_, None) => seconds % 60 == 0,
            _ => true,
        };
        let last_place = || 10i32.pow(9 - self.decimals.len().min(9) as u32);
        if !fits || nanoseconds != 0 && nanoseconds % last_place() != 0 {
            return Err(Error::NoRoomInText);
        }
        let (seconds, nanoseconds) = (seconds as u64, nanoseconds as u32);
        Ok(TimeText { layout: self, date, negative, seconds, nanoseconds, offset: None })
    }
}

impl Time {
    /// As text: `2026-03-18`, `2026-03-18 09:30:00`, `2026-03-18 09:30:00+01:00` or `27:07:00`,
    /// with three, six or nine decimals if they are needed. A missing time is empty.
    pub fn format(&self) -> Result<String> {
        self.written()?.into_string()
    }

    /// As text with the parts, the separators and the offset of `like`, and with two digits in each
    /// field. An instant is shown on the clock of that offset, or in UTC if there is none. Fails
    /// with [`Error::NoRoomInText`] if `like` has no place for a part that is not zero.
    pub fn format_like(&self, like: &str) -> Result<String> {
        self.written_like(like.as_bytes())?.into_string()
    }

    pub(crate) fn written_like<'a>(&self, like: &'a [u8]) -> Result<TimeText<'a>> {
        self.written_in(Fields::read(like)?)
    }

    /// Reads a text, rounds it, and writes the result in its layout. A query does this for each row,
    /// so all three steps are inlined, which makes it a quarter quicker.
    #[inline(always)]
    pub(crate) fn round_text<'a>(
        text: &'a [u8],
        rule: &DateRule,
        zone: Option<&Zone>,
    ) -> Result<TimeText<'a>> {
        let fields = Fields::read_inline(text)?;
        let mut time = fields.time()?;
        // Text does not say whether 09:30 is a duration. Beside a date as the origin, it is that
        // time on 1970-01-01.
        let kind = time.kind;
        if kind == TimeKind::Duration && rule.given.dates && rule.unit.is_some() {
            time.kind = TimeKind::Local;
            Ticks::check_unit_of_durations(rule)?;
        }
        fields.write(&Time { kind, ..time.round(rule, zone)? })
    }

    pub(crate) fn written(&self) -> Result<TimeText<'static>> {
        if self.is_missing() {
            return Ok(TimeText::default());
        }
        let (has_date, has_clock) = (!self.kind.is_duration(), self.kind != TimeKind::Date);
        let decimals = match self.since_1970()?.1 {
            0 => 0,
            nanoseconds if nanoseconds % 1_000_000 == 0 => 3,
            nanoseconds if nanoseconds % 1000 == 0 => 6,
            _ => 9,
        };
        let layout = Fields {
            date: has_date.then_some([0; 3]),
            separator: b'-',
            between: if has_date && has_clock { b" " } else { b"" },
            clock: has_clock.then_some([0; 2]),
            second: has_clock.then_some(0),
            decimals: &[0; 9][..decimals],
            offset: self.kind.is_instant().then_some(self.offset),
            ..Fields::default()
        };
        Ok(TimeText { offset: layout.offset, ..self.written_in(layout)? })
    }

    #[inline(never)]
    fn written_in<'a>(&self, layout: Fields<'a>) -> Result<TimeText<'a>> {
        layout.write(self)
    }

    /// Seconds and nanoseconds, whatever the kind.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn since_1970(&self) -> Result<(i64, i32)> {
        let microseconds = self.microseconds()?;
        let past = microseconds.rem_euclid(1_000_000) as i32 * 1000;
        let nanoseconds = if self.kind.is_number() { past } else { self.nanoseconds };
        Ok((microseconds.div_euclid(1_000_000), nanoseconds))
    }
}
