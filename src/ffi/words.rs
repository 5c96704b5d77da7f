use std::str::FromStr;

use super::boundary::{answer, whole_text};
use super::{c_char, roundel_status};
use crate::{Direction, Error, Mode, ReadAs, Result, Style, System};

/// Text that is not UTF-8 is no more a word than no text is.
pub(super) unsafe fn word<'a>(word: *const c_char) -> Result<&'a str> {
    Ok(str::from_utf8(unsafe { whole_text(word) }?).unwrap_or_default())
}

unsafe fn parse<T: FromStr<Err = Error>>(
    word: *const c_char,
    number: fn(T) -> i32,
    out: *mut i32,
) -> roundel_status {
    unsafe { answer(out, -1, || self::word(word)?.parse().map(number)) }
}

/// Reads a word as a ROUNDEL_MODE_. Like those below, it takes the constant's name without its
/// prefix, in any letter case, and ignores spaces, '_' and '-': "half even", "HALF_EVEN" and
/// "halfEven" are one word. No pointer may be null. On an error `*out` is -1.
///
/// JavaScript's words for modes work too: expand, trunc, halfExpand and halfTrunc. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_mode(word: *const c_char, out: *mut i32) -> roundel_status {
    unsafe { parse(word, |mode: Mode| mode as i32, out) }
}

/// Reads a word such as "noisy" as a ROUNDEL_READING_. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_reading(
    word: *const c_char,
    out: *mut i32,
) -> roundel_status {
    unsafe { parse(word, |reading: ReadAs| reading as i32, out) }
}

/// Reads a word such as "fixed" as a ROUNDEL_STYLE_. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_style(word: *const c_char, out: *mut i32) -> roundel_status {
    unsafe { parse(word, |style: Style| style as i32, out) }
}

/// Reads a word such as "last day" as a ROUNDEL_DIRECTION_. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_direction(
    word: *const c_char,
    out: *mut i32,
) -> roundel_status {
    unsafe { parse(word, |direction: Direction| direction as i32, out) }
}

/// Reads a word such as "1904" as a ROUNDEL_SYSTEM_. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_parse_system(
    word: *const c_char,
    out: *mut i32,
) -> roundel_status {
    unsafe { parse(word, |system: System| system as i32, out) }
}
