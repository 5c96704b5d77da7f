use super::boundary::{answer, answer_new, answer_text, given, list, report, whole_text};
use super::calendar::or_default;
use super::date::answer_period;
use super::{c_char, roundel_status, words};
use crate::list::{MAX_POINTS, reserve};
use crate::{Calendar, Error, Failure, Period, Result, Rule, Time, Zone};

/// A date, a time or a duration, in any form that a program may have it. Start from all zeros, which
/// is a missing time, and set the fields that its kind uses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct roundel_time {
    /// A ROUNDEL_TIME_KIND_ constant.
    pub kind: i32,
    /// The seconds that an instant's clock is ahead of UTC, under 24 hours either way.
    pub offset: i32,
    /// Since 1970-01-01, rounded down: in UTC for an instant, and otherwise on the time's own clock.
    /// For a duration, its length.
    pub seconds: i64,
    /// After `seconds`, from 0 to 999,999,999.
    pub nanoseconds: i32,
    /// What a serial counts from: a ROUNDEL_SYSTEM_ constant.
    pub system: i32,
    /// A serial, or a count since 1970.
    pub number: f64,
}

impl From<Time> for roundel_time {
    fn from(Time { kind, seconds, nanoseconds, offset, number, system }: Time) -> Self {
        Self { kind: kind as i32, offset, seconds, nanoseconds, system: system as i32, number }
    }
}

impl roundel_time {
    pub(super) fn checked(self) -> Result<Time> {
        let Self { kind, offset, seconds, nanoseconds, system, number } = self;
        Ok(Time {
            kind: kind.try_into()?,
            seconds,
            nanoseconds,
            offset,
            number,
            system: system.try_into()?,
        })
    }
}

/// A result borrows from the text that gives its layout, so that must not lie in its `buffer`.
pub(super) unsafe fn layout<'a>(
    text: *const c_char,
    buffer: *mut c_char,
    capacity: usize,
) -> Result<&'a [u8]> {
    let text = unsafe { whole_text(text) }?;
    let (start, room) =
        (text.as_ptr().addr(), buffer.addr()..buffer.addr().saturating_add(capacity));
    if start < room.end && room.start <= start + text.len() {
        Err(Error::Overlap)
    } else {
        Ok(text)
    }
}

/// Hands out what `make` makes of a list of times, and reports the item at fault.
unsafe fn answer_from_times<T>(
    (times, len): (*const roundel_time, usize),
    too_many: Error,
    (out, first_failed): (*mut *mut T, *mut usize),
    make: impl FnOnce(&[Time]) -> Result<Result<T, Failure>>,
) -> roundel_status {
    let mut index = len;
    let mut blame = |failure: Failure| {
        index = failure.index;
        failure.error
    };
    unsafe {
        let status = answer_new(out, || {
            let times = list(times, len, MAX_POINTS, too_many)?;
            let mut checked = reserve(len)?;
            for (index, time) in times.iter().enumerate() {
                checked.push(time.checked().map_err(|error| blame(Failure { index, error }))?);
            }
            make(&checked)?.map_err(blame)
        });
        report(first_failed, index);
        status
    }
}

/// Reads a date or a time as people and tools write it. `text` must not be null, and white space
/// around it is ignored.
///
/// A date has the year first, with '-' or '/', and its month and day in one or two digits. After a
/// 'T' or spaces may come h:mm, with optional seconds and any number of decimals. An offset may
/// follow a time: Z, UTC, +01, +0100 or +01:00. The kind is OFFSET if there is one, and else LOCAL.
/// Excel's 1900-02-29 is a SERIAL of the 1900 system. A zone's name at the end, as in
/// 10:07+02:00[Europe/Amsterdam], is ROUNDEL_ERROR_ZONE_NAME_IN_TEXT.
///
/// A time alone is a DURATION, so its hours may pass 24 and a minus sign may lead. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_time(
    text: *const c_char,
    out: *mut roundel_time,
) -> roundel_status {
    unsafe {
        answer(out, roundel_time::default(), || Ok(Time::from_bytes(whole_text(text)?)?.into()))
    }
}

/// As roundel_parse_time, for an origin or a listed time. Those are whole milliseconds, so the text
/// is read as the nearest one, ties to even. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_point(
    text: *const c_char,
    out: *mut roundel_time,
) -> roundel_status {
    unsafe {
        answer(out, roundel_time::default(), || {
            Ok(Time::from_bytes(whole_text(text)?)?.at_nearest_millisecond().into())
        })
    }
}

/// Reads the word for what a bare number counts, as roundel_parse_system does: a system's name for
/// serials, "unixepoch" for seconds, "unix_ms" for milliseconds, or "julianday". The result is a time
/// of that kind, whose `number` is for the caller to set. `word` must not be null. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_count(
    word: *const c_char,
    out: *mut roundel_time,
) -> roundel_status {
    unsafe {
        answer(out, roundel_time::default(), || Ok(Time::counting(words::word(word)?, 0.0)?.into()))
    }
}

/// Writes `time`, which must not be null, in the layout of the text `like`: with its parts, its
/// separators and its offset, and with two digits in each field. An instant is shown on the clock of
/// that offset, or in UTC if there is none. No digit is dropped: if `like` has no place for a part
/// that is not zero, the status is ROUNDEL_ERROR_NO_ROOM_IN_TEXT. `buffer` must not overlap `like`.
///
/// If `like` is null, the text is as in 2026-03-18, 2026-03-18 09:30:00, 2026-03-18 09:30:00+01:00
/// or 27:07:00, with three, six or nine decimals if they are needed. A missing time is empty.
/// Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_format_time(
    time: *const roundel_time,
    like: *const c_char,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_text(buffer, capacity, needed, || {
            let time = given(time)?.checked()?;
            if like.is_null() {
                time.written()
            } else {
                time.written_like(layout(like, buffer, capacity)?)
            }
        })
    }
}

/// Rounds a time of any kind, and gives one of the same kind. `out` may be `time`, and is missing
/// after an error. Only `zone` may be null. Unless the time is a serial, the rule is from text
/// or of ROUNDEL_SYSTEM_UNIX. A zone that its text names takes the place of `zone`.
///
/// An instant rounds on the clock of `zone`, as in roundel_apply_zoned, and any other kind takes no
/// zone. With no zone, a time rounds on the clock that it shows. Whatever its kind, the result's
/// `seconds` + `offset` is the time on that clock. So a floor's sum is a key to group by.
/// Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_time(
    time: *const roundel_time,
    rule: *const Rule,
    zone: *const Zone,
    out: *mut roundel_time,
) -> roundel_status {
    unsafe {
        answer(out, roundel_time::default(), || {
            Ok(given(rule)?.apply_time(given(time)?.checked()?, zone.as_ref())?.into())
        })
    }
}

/// roundel_parse_time, roundel_apply_time and roundel_format_time in one call: the result has the
/// layout of `text`. To 5 minutes, "2026/9/21 9:44:52-04" goes up to "2026/09/21 09:45:00-04".
/// If the rule's origin is a date, a time alone such as "09:30" is that time on 1970-01-01.
/// Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_time_text(
    text: *const c_char,
    rule: *const Rule,
    zone: *const Zone,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_text(buffer, capacity, needed, || {
            Time::round_text(layout(text, buffer, capacity)?, given(rule)?.dates()?, zone.as_ref())
        })
    }
}

/// As roundel_rule_date, with an `origin` in any form. `origin`, `calendar` and `zone` may be null.
///
/// An origin is a whole millisecond. If it is an instant, it counts as the time that `zone` then
/// shows; the rule does not keep the zone. Dates need a date as their origin, and durations a
/// duration, or rounding them is ROUNDEL_ERROR_MIXED_TIMES. Serials take either. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_time(
    unit: i32,
    count: i32,
    origin: *const roundel_time,
    direction: i32,
    system: i32,
    calendar: *const Calendar,
    zone: *const Zone,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let period = Period::new(unit.try_into()?, count)?;
            let origin = origin.as_ref().map(|time| time.checked()).transpose()?;
            let (direction, system) = (direction.try_into()?, system.try_into()?);
            Rule::time(period, origin, direction, system, or_default(calendar), zone.as_ref())
        })
    }
}

/// As roundel_rule_date_points, for `times` in any form, each taken as roundel_rule_time takes an
/// origin. `first_failed` is as for a column.
///
/// An instant in an hour that `zone` repeats stays that very instant. Then nearest means nearest
/// elapsed, and there is no last day. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_time_points(
    times: *const roundel_time,
    len: usize,
    direction: i32,
    system: i32,
    zone: *const Zone,
    out: *mut *mut Rule,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_from_times((times, len), Error::TooManyPoints, (out, first_failed), |times| {
            Ok(Rule::time_points(times, direction.try_into()?, system.try_into()?, zone.as_ref()))
        })
    }
}

/// As roundel_calendar_new, for `holidays` in any form, in all of the years 1 to 9999. `zone` may be
/// null, and `first_failed` is as for a column.
///
/// A holiday is a calendar date, so its time of day is dropped. An OFFSET gives the date on its own
/// clock, and any other instant the date on the clock of `zone`. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_calendar_from_times(
    week_start: i32,
    year_start_month: i32,
    weekend: u32,
    holidays: *const roundel_time,
    len: usize,
    zone: *const Zone,
    out: *mut *mut Calendar,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_from_times((holidays, len), Error::TooManyHolidays, (out, first_failed), |times| {
            Ok(Calendar::from_times(week_start, year_start_month, weekend, times, zone.as_ref()))
        })
    }
}

/// The unit and the count for a length of time: so many `months`, or else the longest unit from
/// weeks down that goes into the `seconds` and `nanoseconds`. So 14 days are 2 weeks, and 5,400
/// seconds are 90 minutes. The outputs are as for roundel_parse_unit. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_unit_of_duration(
    months: i32,
    seconds: i64,
    nanoseconds: i32,
    unit: *mut i32,
    count: *mut i32,
) -> roundel_status {
    unsafe { answer_period(unit, count, || Period::of_duration(months, seconds, nanoseconds)) }
}
