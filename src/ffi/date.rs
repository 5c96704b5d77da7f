use std::ptr::null;

use super::boundary::{answer, answer_by_integers, answer_text, caught, rarely, report, text};
use super::calendar::or_default;
use super::{c_char, roundel_status};
use crate::date::MAX_ISO_BYTES;
use crate::{
    Calendar, DateParts, DateRounding, Direction, Error, Period, Result, System, Text, Unit,
    make_time,
};

unsafe fn period(unit: *const c_char) -> Result<Period> {
    Period::from_bytes(unsafe { text(unit, Period::MAX_TEXT_BYTES) }?)
}

unsafe fn by_name(
    serial: f64,
    unit: *const c_char,
    direction: Direction,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    // SAFETY: the module's contract. A letter is not the NUL, so a byte follows it.
    unsafe {
        let round = move |unit: Unit, count| {
            roundel_to_date(serial, unit as i32, count, direction as i32, system, null(), out)
        };
        // Most units are one letter.
        match unit.as_ref().and_then(|&first| Unit::of_letter(first as u8)) {
            Some(letter) if *unit.add(1) == 0 => round(letter, 1),
            _ => rarely(move || match caught(|| period(unit)) {
                Ok(period) => round(period.unit(), period.count()),
                Err(error) => answer_by_integers(out, f64::NAN, || Err(error)),
            }),
        }
    }
}

#[inline(always)]
pub(super) unsafe fn date_rounding<'a>(
    unit: i32,
    count: i32,
    direction: i32,
    system: i32,
    calendar: *const Calendar,
) -> Result<DateRounding<'a>> {
    let calendar = unsafe { or_default(calendar) };
    DateRounding::new(
        Period::new(unit.try_into()?, count)?,
        direction.try_into()?,
        system.try_into()?,
        calendar,
    )
}

/// Rounds a serial date of a ROUNDEL_SYSTEM_ to the nearest `unit`, by ROUNDEL_DIRECTION_NEAREST
/// and the default calendar. `unit` is text as roundel_parse_unit reads it, and must not be null.
///
/// Like every function that rounds a date, it first reads the serial as the nearest whole
/// millisecond, returns NaN unchanged with ROUNDEL_OK, and fails with ROUNDEL_ERROR_OUT_OF_RANGE
/// unless the date and the result are in the years 1 to 9999. In the 1900 system, units from
/// weekday up also need both to be at least 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_round_date(
    serial: f64,
    unit: *const c_char,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe { by_name(serial, unit, Direction::Nearest, system, out) }
}

/// As roundel_round_date, but to the last `unit` that starts at or before the date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_floor_date(
    serial: f64,
    unit: *const c_char,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe { by_name(serial, unit, Direction::Floor, system, out) }
}

/// As roundel_round_date, but to the first `unit` that starts at or after the date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_ceil_date(
    serial: f64,
    unit: *const c_char,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe { by_name(serial, unit, Direction::Ceil, system, out) }
}

/// As roundel_round_date, to `count` (1 to 100,000) of a ROUNDEL_UNIT_, in any ROUNDEL_DIRECTION_.
/// A null `calendar` is the default: weeks from Monday, years from January, Saturday and Sunday
/// off, and no holidays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_date(
    serial: f64,
    unit: i32,
    count: i32,
    direction: i32,
    system: i32,
    calendar: *const Calendar,
    out: *mut f64,
) -> roundel_status {
    unsafe {
        answer_by_integers(out, f64::NAN, move || {
            date_rounding(unit, count, direction, system, calendar)?.apply(serial)
        })
    }
}

/// Reads text such as "Q", "15m" or "15 minutes" as a ROUNDEL_UNIT_ and a count.
///
/// The names are Y, Q, M, W, WD, D, h, m, s, ms; and, singular or plural, yr, qtr, mo, wk, hr, min,
/// sec and each unit's full name. Case matters only for M (month), m (minute) and ms. Space around
/// the text and after the count is ignored. Anything else, or more than 64 bytes, is
/// ROUNDEL_ERROR_UNKNOWN_UNIT.
/// No pointer may be null. On an error `*unit` is -1 and `*count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_unit(
    text: *const c_char,
    unit: *mut i32,
    count: *mut i32,
) -> roundel_status {
    unsafe { answer_period(unit, count, || period(text)) }
}

pub(super) unsafe fn answer_period(
    unit: *mut i32,
    count: *mut i32,
    body: impl FnOnce() -> Result<Period>,
) -> roundel_status {
    unsafe {
        report(count, 0);
        answer(unit, -1, || {
            if count.is_null() {
                return Err(Error::NullPointer);
            }
            let period = body()?;
            report(count, period.count());
            Ok(period.unit() as i32)
        })
    }
}

/// The serial of a date's midnight. A date that does not exist is ROUNDEL_ERROR_BAD_DATE. The 1900
/// system has 1900-02-29, and begins with day 0, 1899-12-31.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_make_date(
    year: i32,
    month: i32,
    day: i32,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe { answer(out, f64::NAN, move || System::try_from(system)?.make_date(year, month, day)) }
}

/// A time as a fraction of a day, to add to a date. Hours start at 0 and may pass 23; `minute` and
/// `second` are from 0 up to, but not including, 60.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_make_time(
    hour: i32,
    minute: i32,
    second: f64,
    out: *mut f64,
) -> roundel_status {
    unsafe { answer(out, f64::NAN, move || make_time(hour, minute, second)) }
}

/// Takes a serial apart. NaN is ROUNDEL_ERROR_NOT_FINITE, and a negative serial of the 1900 system
/// is out of range. On an error every field is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_split_date(
    serial: f64,
    system: i32,
    out: *mut DateParts,
) -> roundel_status {
    unsafe { answer(out, DateParts::default(), || System::try_from(system)?.split(serial)) }
}

/// The serial in system `to` for the same date and millisecond. NaN comes back unchanged.
/// 1900-02-29 exists only in the 1900 system: elsewhere it is ROUNDEL_ERROR_BAD_DATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_convert_date(
    serial: f64,
    from: i32,
    to: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe {
        answer(out, f64::NAN, move || System::try_from(from)?.convert(serial, to.try_into()?))
    }
}

/// Writes a serial as ISO 8601 text: "2010-08-02" at midnight, else "2010-08-02T09:50:00", with
/// ".250" if there are milliseconds. 24 bytes always suffice. Fails as roundel_split_date does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_format_date(
    serial: f64,
    system: i32,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_text(buffer, capacity, needed, || {
            System::try_from(system)?.split(serial).map(|value| Text::verbatim(value.to_string()))
        })
    }
}

/// The serial of ISO 8601 text: YYYY-MM-DD, which a T or a space and hh:mm, hh:mm:ss or
/// hh:mm:ss.fff may follow. Up to nine decimals are read as the nearest millisecond, ties to even.
/// A time zone is an error. `iso` must not be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_date(
    iso: *const c_char,
    system: i32,
    out: *mut f64,
) -> roundel_status {
    unsafe {
        answer(out, f64::NAN, move || {
            System::try_from(system)?.parse_bytes(text(iso, MAX_ISO_BYTES)?)
        })
    }
}
