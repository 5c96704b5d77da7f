use super::boundary::{answer, answer_one, answer_text, put_text, quickly, rarely, report};
use super::{ROUNDEL_OK, c_char, environment, roundel_status};
use crate::number::by_integers::round_to_step;
use crate::number::{Choice, DecimalGrid, quick_count, quick_text};
use crate::{Mode, Reading, Result, Rounding, Rule, Style, widen};

pub(super) fn choice(mode: i32, reading: i32) -> Result<Choice> {
    Ok(Choice::new(mode.try_into()?, reading.try_into()?))
}

#[inline(always)]
pub(super) fn digits_rule(digits: i32, mode: i32, reading: i32) -> Result<Rounding> {
    Ok(Rounding::decimal(DecimalGrid::Digits(digits), choice(mode, reading)?))
}

#[inline(always)]
pub(super) fn significant_rule(figures: i32, mode: i32, reading: i32) -> Result<Rounding> {
    let choice = choice(mode, reading)?;
    Ok(Rounding::decimal(DecimalGrid::significant(figures)?, choice))
}

/// Rounds one value by a rule that serves it alone.
#[inline(always)]
unsafe fn round(
    x: f64,
    rule: impl Fn() -> Result<Rounding> + Copy,
    out: *mut f64,
) -> roundel_status {
    unsafe { answer_one(out, f64::NAN, || rule().ok()?.quickly(x), move || rule()?.apply(x)) }
}

/// Rounds the written value of `x` to `digits` places, a tie away from zero: 39.285 at 2 is 39.29.
/// Negative digits round to tens, hundreds and so on; every value of `digits` is valid.
///
/// Like every function that rounds a number to a double, it returns NaN and infinity unchanged
/// with ROUNDEL_OK, gives a zero result the sign of `x`, and fails with ROUNDEL_ERROR_OVERFLOW if
/// the result is beyond the largest double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_round(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    unsafe { round(x, move || Ok(Rounding::digits(digits, Mode::HalfAway, Reading::Written)), out) }
}

/// As roundel_round, but toward minus infinity: 0.29 at 2 is 0.29, and -3.141592 at 3 is -3.142.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_floor(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    unsafe { round(x, move || Ok(Rounding::digits(digits, Mode::Floor, Reading::Written)), out) }
}

/// As roundel_round, but toward plus infinity: 3.141592 at 2 is 3.15, and -89.95 at 0 is -89.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_ceil(x: f64, digits: i32, out: *mut f64) -> roundel_status {
    unsafe { round(x, move || Ok(Rounding::digits(digits, Mode::Ceil, Reading::Written)), out) }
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
    unsafe { round(x, move || digits_rule(digits, mode, reading), out) }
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
    unsafe { round(x, move || significant_rule(figures, mode, reading), out) }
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
    let quick = || round_to_step(x, step, choice(mode, reading).ok()?);
    let full = move || Rule::multiple(step, 0.0, mode.try_into()?, reading.try_into()?)?.apply(x);
    unsafe { answer_one(out, f64::NAN, quick, full) }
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
    let quick = || quick_count(x, digits, choice(mode, reading).ok()?);
    let full = move || choice(mode, reading).and_then(|by| by.reading.to_fixed(x, digits, by.mode));
    unsafe { answer_one(out, 0, quick, full) }
}

/// The digits at which `x` has `figures` significant digits once it is rounded to them: at 3
/// figures 1.5 has 2 places and 9.996 has 1, and at 2 figures 1234.5 has -2. Zero has `figures` - 1.
/// Fails with ROUNDEL_ERROR_NOT_FINITE or ROUNDEL_ERROR_OVERFLOW, and on any error `*out` is 0.
/// Since 1.2.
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
    let quick = || {
        let choice = choice(mode, reading).ok().filter(|_| style == Style::Fixed as i32)?;
        unsafe {
            report(needed, put_text(&quick_text(x, digits, choice)?, buffer, capacity).ok()?)
        };
        Some(ROUNDEL_OK)
    };
    let full = move || {
        let (style, by) = (style.try_into()?, choice(mode, reading)?);
        by.reading.format(x, style, digits, by.mode)
    };
    quickly(quick)
        .unwrap_or_else(|| rarely(move || unsafe { answer_text(buffer, capacity, needed, full) }))
}

/// The double nearest to a float's own shortest decimal, so that every function then sees what was
/// written: 37.78f gives 37.78, where a cast gives 37.779998779... NaN, infinity and the sign of
/// zero pass through. Since 1.1.
#[unsafe(no_mangle)]
pub extern "C" fn roundel_widen(x: f32) -> f64 {
    environment::by_default(move || widen(x))
}
