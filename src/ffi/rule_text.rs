use super::boundary::{self, answer, answer_new, answer_text, given, list};
use super::time::{layout, roundel_time};
use super::{c_char, roundel_status};
use crate::date::Epoch;
use crate::number::Numeral;
use crate::parse::{self, Defaults, RuleError};
use crate::{Calendar, Error, Result, Rule, System, Time};

#[inline(always)]
unsafe fn parse_text(text: *const c_char, defaults: &Defaults) -> Result<Rule, RuleError> {
    let bytes = unsafe { boundary::text(text, parse::MAX_BYTES) }?;
    // For a short text, this test is far quicker than the other.
    let text = if bytes.is_ascii() {
        Ok(unsafe { str::from_utf8_unchecked(bytes) })
    } else {
        str::from_utf8(bytes)
    };
    parse::parse(text.map_err(|_| parse::not_text(bytes))?, defaults)
}

/// Keeps the message of a `fault` in the text.
unsafe fn parsed(
    text: *const c_char,
    defaults: &Defaults,
    fault: &mut Option<RuleError>,
) -> Result<Rule> {
    unsafe { parse_text(text, defaults) }.map_err(|error| fault.insert(error).error())
}

/// Writes why a call failed, cut to fit at a character's end, or else nothing but a NUL.
unsafe fn explain(
    status: roundel_status,
    fault: Option<RuleError>,
    buffer: *mut c_char,
    capacity: usize,
) {
    if buffer.is_null() || capacity == 0 {
        return;
    }
    let message = match &fault {
        Some(fault) => fault.message().as_bytes(),
        None if status == super::ROUNDEL_OK => &[],
        None => Error::message(status).to_bytes(),
    };
    let mut len = message.len().min(capacity - 1);
    while message.get(len).is_some_and(|byte| byte & 0xc0 == 0x80) {
        len -= 1;
    }
    unsafe {
        buffer.copy_from_nonoverlapping(message.as_ptr().cast(), len);
        buffer.add(len).write(0);
    }
}

/// Makes a rule from its text, such as "2 digits", "step 0.05, ceil" or "15 minutes, floor, zone
/// Europe/Amsterdam". docs/rules.md teaches the text. The caller owns the rule, and releases it with
/// roundel_rule_free. Every function that takes a rule takes this one.
///
/// On an error `*out` is null, and `message` gets the cause: it quotes the clause, and says what to
/// write. It is cut to fit `capacity` at a character's end, and 1,000 bytes hold any. `message` may be
/// null, but `text` must not be. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_parse(
    text: *const c_char,
    out: *mut *mut Rule,
    message: *mut c_char,
    capacity: usize,
) -> roundel_status {
    unsafe {
        roundel_rule_parse_with(text, 0, -1, 0.0, std::ptr::null(), 0, out, message, capacity)
    }
}

/// Parses `rule` and applies it to `x`, with nothing to free. For a fault in the text,
/// roundel_rule_parse gives the message. For many values, parse once. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_round_by(
    x: f64,
    rule: *const c_char,
    out: *mut f64,
) -> roundel_status {
    unsafe {
        answer(out, f64::NAN, || {
            // By reference, since copying a rule takes as long as rounding.
            let parsed = parse_text(rule, &Defaults::default());
            parsed.as_ref().map_err(RuleError::error)?.apply(x)
        })
    }
}

/// As roundel_round_by, for `text` that is a decimal number or a time, whichever the rule is for. The
/// result is that of roundel_apply_text or roundel_apply_time_text. On any error but
/// ROUNDEL_ERROR_BUFFER_TOO_SMALL, `buffer` gets the cause, cut to fit. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_round_text_by(
    text: *const c_char,
    rule: *const c_char,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    let mut fault = None;
    unsafe {
        let status = answer_text(buffer, capacity, needed, || {
            let rule = parsed(rule, &Defaults::default(), &mut fault)?;
            match rule.dates() {
                Ok(dates) => {
                    let time = Time::round_text(layout(text, buffer, capacity)?, dates, None)?;
                    time.into_string().map(crate::Text::verbatim)
                }
                Err(_) => rule.apply_bytes(boundary::text(text, Numeral::MAX_BYTES)?),
            }
        });
        if status != super::ROUNDEL_OK && status != Error::BufferTooSmall as roundel_status {
            explain(status, fault, buffer, capacity);
        }
        status
    }
}

/// As roundel_rule_parse, for a host that knows what a text for dates may leave out.
///
/// `direction` and `system` serve if the text names none. A `system` of -1 is none. A `day_zero` other
/// than 0 takes its place, as in roundel_rule_date_since. The `len` `holidays` add to the text's own,
/// and are an error if the rule has no use for them. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_parse_with(
    text: *const c_char,
    direction: i32,
    system: i32,
    day_zero: f64,
    holidays: *const roundel_time,
    len: usize,
    out: *mut *mut Rule,
    message: *mut c_char,
    capacity: usize,
) -> roundel_status {
    let mut fault = None;
    unsafe {
        let status = answer_new(out, || {
            let epoch = match system {
                _ if day_zero != 0.0 => Some(Epoch::since(day_zero)?),
                -1 => None,
                _ => Some(System::try_from(system)?.epoch()),
            };
            let given = list(holidays, len, Calendar::MAX_HOLIDAYS, Error::TooManyHolidays)?;
            let mut holidays = crate::list::reserve(len)?;
            for holiday in given {
                holidays.push(holiday.checked()?);
            }
            parsed(
                text,
                &Defaults { direction: direction.try_into()?, epoch, holidays: &holidays },
                &mut fault,
            )
            .map(Rule::for_many)
        });
        explain(status, fault, message, capacity);
        status
    }
}

/// Gives a ROUNDEL_PROPERTY_ of any `rule`, which must not be null. One that is only for dates
/// is 0 for numbers, and so is `*out` on an error. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_property(
    rule: *const Rule,
    property: i32,
    out: *mut i32,
) -> roundel_status {
    unsafe { answer(out, 0, || Ok(given(rule)?.property(property.try_into()?))) }
}
