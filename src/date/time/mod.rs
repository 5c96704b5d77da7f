//! A date, a time or a duration in the form that a program has it, and what each form means as a
//! value to round, as a point of a grid, and as a holiday.

mod reader;
mod writer;

pub(crate) use reader::Fields;
pub(super) use reader::nearest_millisecond;
pub(crate) use writer::TimeText;

use super::{DateRule, Epoch, MS_PER_DAY, SECONDS_PER_DAY, System, Ticks, Zone, Zoned};
use crate::choices::Word;
use crate::{Error, Mode, Reading, Result, to_fixed};

const MICROSECONDS_PER_DAY: i64 = 1000 * MS_PER_DAY;
/// The Julian day at which 1970 began.
const JULIAN_1970: f64 = 2_440_587.5;

/// What a time is, and so which of its fields count. The last four are held in `number`, and the
/// others in `seconds` and `nanoseconds`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[repr(C)]
pub enum TimeKind {
    /// No value. It stays as it is, and a list skips it. So does a `number` that is NaN.
    #[default]
    Missing = 0,
    /// A date in a type that holds only whole days. It takes no rule with points off midnight.
    Date = 1,
    /// A date and a time on a clock, with no zone: 2026-03-18 09:30.
    Local = 2,
    /// An instant with a clock of its own, which is `offset` ahead of UTC: 2026-03-18 09:30+01:00.
    Offset = 3,
    /// An instant with no clock of its own, such as a time_t. It always needs a zone.
    Instant = 4,
    /// A time since midnight. A result beyond 24:00, or before 00:00, goes round the clock.
    TimeOfDay = 5,
    /// A length of time, which may be negative. A day is 24 hours.
    Duration = 6,
    /// A serial date of `system`.
    Serial = 7,
    /// Seconds since 1970, read as written. It is an instant, on UTC's clock unless it gets a zone.
    UnixSeconds = 8,
    /// Likewise, in milliseconds.
    UnixMilliseconds = 9,
    /// Likewise, as a Julian day, which is read to the nearest millisecond.
    JulianDay = 10,
}

choices!(TimeKind else BadTimeKind: Missing, Date, Local, Offset, Instant, TimeOfDay, Duration,
    Serial, UnixSeconds, UnixMilliseconds, JulianDay);

impl TimeKind {
    /// Whether it is an instant that is given as one number.
    fn is_count(self) -> bool {
        matches!(self, Self::UnixSeconds | Self::UnixMilliseconds | Self::JulianDay)
    }

    fn is_number(self) -> bool {
        self == Self::Serial || self.is_count()
    }

    pub(super) fn is_instant(self) -> bool {
        matches!(self, Self::Offset | Self::Instant) || self.is_count()
    }

    pub(crate) fn is_duration(self) -> bool {
        matches!(self, Self::TimeOfDay | Self::Duration)
    }
}

/// A date, a time or a duration, in any form that a program may have it. It parses from text, and
/// [`Rule::apply_time`](crate::Rule::apply_time) rounds it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Time {
    /// Which of the other fields count.
    pub kind: TimeKind,
    /// Since 1970-01-01, rounded down: in UTC for an instant, and otherwise on the time's own clock.
    /// For a duration, its length.
    pub seconds: i64,
    /// After `seconds`, from 0 to 999,999,999.
    pub nanoseconds: i32,
    /// The seconds that an instant's clock is ahead of UTC, under 24 hours either way.
    pub offset: i32,
    /// A serial, or a count since 1970.
    pub number: f64,
    /// What a serial counts from.
    pub system: System,
}

impl Time {
    /// A time of so many whole `seconds`, with no offset.
    ///
    /// ```
    /// use roundel::{Time, TimeKind};
    ///
    /// assert_eq!(Time::new(TimeKind::Duration, 5400).format()?, "01:30:00");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(kind: TimeKind, seconds: i64) -> Self {
        Self { kind, seconds, ..Self::default() }
    }

    /// A `number` and the word for what it counts: a [`System`]'s name, `unixepoch` for seconds,
    /// `unix_ms` for milliseconds, or `julianday`. Letter case, spaces, `_` and `-` are ignored.
    ///
    /// ```
    /// use roundel::Time;
    ///
    /// assert_eq!(Time::counting("unix_ms", 1500.0)?.format()?, "1970-01-01 00:00:01.500+00:00");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn counting(word: &str, number: f64) -> Result<Self> {
        let counts = words! {
            "unixepoch" => TimeKind::UnixSeconds,
            "unixms" => TimeKind::UnixMilliseconds,
            "julianday" => TimeKind::JulianDay,
        };
        Ok(match Word::new(word).among(counts) {
            Some(kind) => Self { kind, number, ..Self::default() },
            None => Self { number, system: word.parse()?, ..Self::new(TimeKind::Serial, 0) },
        })
    }

    pub(super) fn is_missing(&self) -> bool {
        self.kind == TimeKind::Missing || self.kind.is_number() && self.number.is_nan()
    }

    /// Microseconds that round as this time does. Nanoseconds would end in the year 2262. Every point
    /// and midpoint is an even count of microseconds, so an odd count stands in for any finer time
    /// on either side of it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn microseconds(&self) -> Result<i64> {
        if !(0..1_000_000_000).contains(&self.nanoseconds) {
            return Err(Error::BadTime);
        }
        if i64::from(self.offset).abs() >= SECONDS_PER_DAY {
            return Err(Error::BadOffset);
        }
        let microseconds = if self.kind.is_number() {
            self.microseconds_of_number()?
        } else {
            let past = (self.nanoseconds / 1000) | i32::from(self.nanoseconds % 1000 != 0);
            self.seconds.saturating_mul(1_000_000).saturating_add(past.into())
        };
        // Far beyond the years 1 to 9999, and small enough that no offset makes it overflow.
        if microseconds.unsigned_abs() < 1 << 60 {
            Ok(microseconds)
        } else {
            Err(Error::OutOfRange)
        }
    }

    #[inline(never)]
    fn microseconds_of_number(self) -> Result<i64> {
        let written = |digits| {
            let count = |mode| to_fixed(self.number, digits, mode, Reading::Written).ok();
            let (below, above) =
                count(Mode::Floor).zip(count(Mode::Ceil)).ok_or(Error::OutOfRange)?;
            Ok(below | (above - below))
        };
        match self.kind {
            TimeKind::UnixSeconds => written(6),
            TimeKind::UnixMilliseconds => written(3),
            TimeKind::Serial => Ok(1000 * self.serial_in(unix())?),
            // In the years 1 to 9999, this difference is exact.
            _ => Ok(1000 * unix().read(self.number - JULIAN_1970, unix().first_instant())?),
        }
    }

    /// A serial's instant, as `target` counts.
    fn serial_in(&self, target: Epoch) -> Result<i64> {
        let own = self.system.epoch();
        own.instant_in(target, own.read(self.number, own.first_instant())?)
    }

    /// The same kind of time at so many `milliseconds` since 1970. Each number is one division of
    /// exact operands, as in SQLite's own functions.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn at(self, milliseconds: i64) -> Self {
        let count = milliseconds as f64;
        let number = match self.kind {
            TimeKind::UnixSeconds => count / 1000.0,
            TimeKind::UnixMilliseconds => count,
            TimeKind::JulianDay => (count + JULIAN_1970 * MS_PER_DAY as f64) / MS_PER_DAY as f64,
            _ => self.number,
        };
        let nanoseconds = milliseconds.rem_euclid(1000) as i32 * 1_000_000;
        Self { seconds: milliseconds.div_euclid(1000), nanoseconds, number, ..self }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn round(self, rule: &DateRule, zone: Option<&Zone>) -> Result<Self> {
        if self.is_missing() {
            return Ok(self);
        }
        if let Some(zone) = rule.zone().or(zone) {
            if !self.kind.is_instant() {
                return Err(Error::NotAnInstant);
            }
            let point =
                Zoned::new(rule, MICROSECONDS_PER_DAY, zone)?.apply(self.microseconds()?)?;
            let offset = zone.at(point.div_euclid(1_000_000)).offset as i32;
            return Ok(Self { offset, ..self.at(point / 1000) });
        }
        let ticks = match self.kind {
            TimeKind::Instant => return Err(Error::ZoneNeeded),
            TimeKind::Serial => return self.round_serial(rule),
            TimeKind::Date if rule.grain < MS_PER_DAY => return Err(Error::CoarseTicks),
            kind if kind.is_duration() => Ticks::of_durations(rule, MICROSECONDS_PER_DAY)?,
            _ => Ticks::new(rule, MICROSECONDS_PER_DAY)?,
        };
        let offset = if self.kind == TimeKind::Offset { self.offset } else { 0 };
        let ahead = i64::from(offset) * 1_000_000;
        let mut point = (ticks.apply(self.microseconds()? + ahead)? - ahead) / 1000;
        if self.kind == TimeKind::TimeOfDay && point != MS_PER_DAY {
            point = point.rem_euclid(MS_PER_DAY);
        }
        Ok(Self { offset, ..self.at(point) })
    }

    #[inline(never)]
    fn round_serial(self, rule: &DateRule) -> Result<Self> {
        let own = self.system.epoch();
        let rounding = rule.for_serials_of(own)?.rounding();
        let point = rounding.pick_in_range(self.serial_in(rounding.epoch)?, 0)?;
        let number = own.write(rounding.epoch.instant_in(own, point)?, own.first_instant())?;
        Ok(Self { number, offset: 0, ..self.at(rounding.epoch.instant_in(unix(), point)?) })
    }

    /// An origin or a listed time as milliseconds, which are in UTC for an instant.
    pub(crate) fn milliseconds(&self) -> Result<i64> {
        let microseconds = self.microseconds()?;
        if microseconds % 1000 == 0 { Ok(microseconds / 1000) } else { Err(Error::FinerPoint) }
    }

    /// An origin or a listed time as an instant of `epoch`, on the clock of `zone`.
    pub(super) fn as_point(&self, epoch: Epoch, zone: Option<&Zone>) -> Result<i64> {
        let instant = match self.kind {
            TimeKind::Serial => self.serial_in(epoch)?,
            kind if kind.is_duration() => self.milliseconds()?,
            _ => {
                let since_1970 = self.milliseconds()?;
                let shown = since_1970 + self.ahead_on(zone, since_1970)?;
                unix().instant_in(epoch, unix().check(shown, unix().first_instant())?)?
            }
        };
        epoch.check(instant, epoch.first_instant())
    }

    /// A holiday's day, and the epoch that counts it.
    pub(super) fn as_holiday(&self, zone: Option<&Zone>) -> Result<(i64, Epoch)> {
        if self.kind == TimeKind::Serial {
            let epoch = self.system.epoch();
            let instant = epoch.read(self.number, epoch.first_date())?;
            return Ok((instant.div_euclid(MS_PER_DAY), epoch));
        }
        let since_1970 = self.microseconds()?.div_euclid(1000);
        let ahead = match self.kind {
            kind if kind.is_duration() => return Err(Error::MixedTimes),
            TimeKind::Offset => i64::from(self.offset) * 1000,
            // It was most likely made from a bare date, which this clock would not show.
            _ => match self.ahead_on(zone, since_1970)? {
                ..0 if since_1970 % MS_PER_DAY == 0 => return Err(Error::HolidayAtUtcMidnight),
                ahead => ahead,
            },
        };
        let shown = unix().check(since_1970 + ahead, unix().first_instant())?;
        Ok((shown.div_euclid(MS_PER_DAY), unix()))
    }

    /// The milliseconds that the clock of `zone` is ahead of this time's count `since_1970`.
    fn ahead_on(&self, zone: Option<&Zone>, since_1970: i64) -> Result<i64> {
        match zone {
            _ if !self.kind.is_instant() => Ok(0),
            Some(zone) => Ok(zone.at(since_1970.div_euclid(1000)).offset * 1000),
            None if self.kind.is_number() => Ok(0),
            None => Err(Error::ZoneNeeded),
        }
    }
}

fn unix() -> Epoch {
    System::Unix.epoch()
}
