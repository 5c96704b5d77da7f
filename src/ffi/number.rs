use libc::c_char;

use super::boundary::{answer, answer_one, answer_text, caught_in_place, put_text, report};
use super::{ROUNDEL_OK, environment, roundel_status};
use crate::lanes::{FULL, routed};
use crate::number::{Choice, count, show, to_multiple};
use crate::{Mode, ReadAs, Result, Rule, Style, widen};

#[inline(always)]
pub(super) fn choice(mode: i32, reading: i32) -> Result<Choice> {
    Ok(Choice { mode: mode.try_into()?, reading: reading.try_into()? })
}

#[inline(always)]
pub(super) fn digits_rule(digits: i32, mode: i32, reading: i32) -> Result<Rule> {
    Ok(Rule::digits(digits, mode.try_into()?, reading.try_into()?))
}

#[inline(always)]
pub(super) fn significant_rule(figures: i32, mode: i32, reading: i32) -> Result<Rule> {
    Rule::significant(figures, mode.try_into()?, reading.try_into()?)
}

/// Rounds the written value of `x` to `digits` places, a tie away from zero: 39.285 at 2 is 39.29.
/// Negative digits round to tens, hundreds and so on; every value of `digits` is valid.
///
/// Like every function that rounds a number to a double, it returns NaN and infinity unchanged
/// with ROUNDEL_OK, gives a zero result the sign of `x`, and fails with ROUNDEL_ERROR_OVERFLOW if
/// the result is beyond the largest double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_round(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    answer_one!((x: f64, digits: i32), out: f64 = f64::NAN, |route| {
        Rule::digits(digits, Mode::HalfAway, ReadAs::Written).apply_by(route, x)
    })
}

/// As roundel_round, but toward minus infinity: 0.29 at 2 is 0.29, and -3.141592 at 3 is -3.142.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_floor(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    answer_one!((x: f64, digits: i32), out: f64 = f64::NAN, |route| {
        Rule::digits(digits, Mode::Floor, ReadAs::Written).apply_by(route, x)
    })
}

/// As roundel_round, but toward plus infinity: 3.141592 at 2 is 3.15, and -89.95 at 0 is -89.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_ceil(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    answer_one!((x: f64, digits: i32), out: f64 = f64::NAN, |route| {
        Rule::digits(digits, Mode::Ceil, ReadAs::Written).apply_by(route, x)
    })
}

/// As roundel_round, with any ROUNDEL_MODE_ and ROUNDEL_READING_.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_digits(
    x: f64,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut f64,
) -> roundel_status {
    answer_one!((x: f64, digits: i32, mode: i32, reading: i32), out: f64 = f64::NAN, |route| {
        digits_rule(digits, mode, reading)?.apply_by(route, x)
    })
}

/// As roundel_to_digits, to `figures` significant digits, at least 1: 1234.5 at 2 is 1200.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_significant(
    x: f64,
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut f64,
) -> roundel_status {
    answer_one!((x: f64, figures: i32, mode: i32, reading: i32), out: f64 = f64::NAN, |route| {
        significant_rule(figures, mode, reading)?.apply_by(route, x)
    })
}

/// As roundel_to_digits, to a multiple of |step|, which must be finite and not zero.
///
/// Under ROUNDEL_READING_EXACT the step is its binary value. Otherwise a step of up to 15 digits is
/// that decimal, so 0.05 is 1/20. A longer one is the simplest fraction with a denominator up to
/// 86,400 that it is the nearest double to; or else its sheet reading, if that is the reading and
/// has at most 12 digits; or else its binary value. With such a fraction or binary value, `x` counts
/// as a multiple or a tie if that point's nearest double reads as `x` does or, under the sheet
/// reading, if `x` is within 5e-16 of it, relatively. So 2.0 / 3 floors to itself with a step of
/// 1.0 / 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_multiple(
    x: f64,
    step: f64,
    mode: i32,
    reading: i32,
    out: *mut f64,
) -> roundel_status {
    answer_one!((x: f64, step: f64, mode: i32, reading: i32), out: f64 = f64::NAN, |route| {
        to_multiple(route, x, step, choice(mode, reading)?)
    })
}

/// Rounds to `digits` places, as a count of 10^-digits: 2.675 at 2 is 268. Fails with
/// ROUNDEL_ERROR_NOT_FINITE or ROUNDEL_ERROR_OVERFLOW, and then `*out` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_fixed(
    x: f64,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut i64,
) -> roundel_status {
    answer_one!((x: f64, digits: i32, mode: i32, reading: i32), out: i64 = 0, |route| {
        count(route, x, digits, choice(mode, reading)?)
    })
}

/// The digits at which `x` has `figures` significant digits once it is rounded to them: at 3
/// figures 1.5 has 2 places and 9.996 has 1, and at 2 figures 1234.5 has -2. Zero has `figures` - 1.
/// Fails with ROUNDEL_ERROR_NOT_FINITE or ROUNDEL_ERROR_OVERFLOW, and on any error `*out` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_places(
    x: f64,
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut i32,
) -> roundel_status {
    let places =
        move || choice(mode, reading).and_then(|by| by.reading.places(x, figures, by.mode));
    // SAFETY: the module's contract.
    unsafe { answer(out, 0, places) }
}

/// Rounds `x` and writes it as text in a ROUNDEL_STYLE_, which says what `digits` counts.
/// Significant digits must be at least 1. Zero has no sign, and the other special values are
/// "NaN", "inf" and "-inf".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_format(
    x: f64,
    style: i32,
    digits: i32,
    mode: i32,
    reading: i32,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    routed!(
        (
            x: f64, style: i32, digits: i32, mode: i32, reading: i32,
            buffer: *mut c_char, capacity: usize, needed: *mut usize
        ) -> roundel_status,
        if environment::is_default() && style == Style::Fixed as i32,
        |route| caught_in_place(&|| {
            let text = show(route, x, Style::Fixed, digits, choice(mode, reading)?)?;
            // SAFETY: the module's contract.
            unsafe { report(needed, put_text(&text, buffer, capacity)?) };
            Ok(ROUNDEL_OK)
        })
        .ok(),
        else {
            let body = || show(FULL, x, style.try_into()?, digits, choice(mode, reading)?);
            // SAFETY: the module's contract.
            unsafe { answer_text(buffer, capacity, needed, body) }
        }
    )
}

/// The double nearest to a float's own shortest decimal, so that every function then sees what was
/// written: 37.78f gives 37.78, where a cast gives 37.779998779... NaN, infinity and the sign of
/// zero pass through.
#[unsafe(no_mangle)]
pub extern "C" fn roundel_widen(x: f32) -> f64 {
    environment::by_default(move || widen(x))
}
