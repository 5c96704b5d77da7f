use super::boundary::{self, answer, answer_text, given};
use super::number::choice;
use super::{c_char, roundel_status};
use crate::number::Numeral;
use crate::{Result, Rule};

unsafe fn bytes<'a>(text: *const c_char) -> Result<&'a [u8]> {
    unsafe { boundary::text(text, Numeral::MAX_BYTES) }
}

/// Rounds a number that is given as text, with no double in between, and writes the result as text:
/// "19.995" at 2 digits is "20.00". Neither `text` nor `rule` may be null.
///
/// The text has an optional sign ('+', '-' or U+2212), digits with an optional point, and an
/// optional exponent from -1000 to 1000, in at most 1,000 bytes. White space around it is ignored, a
/// no-break space too. Nothing else is guessed at: a comma is ROUNDEL_ERROR_COMMA_IN_TEXT.
///
/// The rule is of digits, of significant figures, of a step that is written with at most 15 digits,
/// or of listed points. The written and auto readings take the text's own value, and the sheet and
/// noisy readings treat that value as they treat a double's. The exact reading is an error.
///
/// The result is plain digits, with no exponent and no negative zero. It has as many decimals as
/// the rule's digits, or as roundel_places gives for its figures, or as the longest of its step, its
/// origin and its points has. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_text(
    text: *const c_char,
    rule: *const Rule,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    unsafe { answer_text(buffer, capacity, needed, || given(rule)?.apply_bytes(bytes(text)?)) }
}

/// As roundel_format, for text that roundel_apply_text takes. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_format_text(
    text: *const c_char,
    style: i32,
    digits: i32,
    mode: i32,
    reading: i32,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_text(buffer, capacity, needed, || {
            let (style, choice) = (style.try_into()?, choice(mode, reading)?);
            choice.format(Numeral::parse(bytes(text)?)?, style, digits)
        })
    }
}

/// As roundel_to_fixed, for text that roundel_apply_text takes. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_fixed_text(
    text: *const c_char,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut i64,
) -> roundel_status {
    unsafe {
        answer(out, 0, || choice(mode, reading)?.count(Numeral::parse(bytes(text)?)?, digits))
    }
}

/// As roundel_places, for text that roundel_apply_text takes. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_places_text(
    text: *const c_char,
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut i32,
) -> roundel_status {
    unsafe {
        answer(out, 0, || choice(mode, reading)?.places(Numeral::parse(bytes(text)?)?, figures))
    }
}

/// The double whose written value is this text, which is as roundel_apply_text takes it. It serves
/// for a step, a total or a weight. No digit is dropped: if no double is written as the number, the
/// status is ROUNDEL_ERROR_TOO_MANY_DIGITS, or beyond the largest ROUNDEL_ERROR_OVERFLOW.
/// Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_number(
    text: *const c_char,
    out: *mut f64,
) -> roundel_status {
    unsafe { answer(out, f64::NAN, || Numeral::parse(bytes(text)?)?.to_double()) }
}
