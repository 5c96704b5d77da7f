//! Calls on one value. They take less time than releasing the GIL would.

use std::ffi::CString;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use roundel::ffi;

use crate::status::{answer, check, static_text, text};

/// A NUL would cut the text short, so it becomes a byte that the library refuses.
pub fn c_text(text: &Bound<PyAny>) -> PyResult<CString> {
    let Ok(text) = text.cast::<PyString>() else {
        let kind = text.get_type().name()?;
        return Err(PyTypeError::new_err(format!("expected text, not {kind}")));
    };
    Ok(CString::new(text.to_string_lossy().replace('\0', "?"))?)
}

#[pyfunction]
pub fn to_fixed(x: f64, digits: i32, mode: i32, reading: i32) -> PyResult<i64> {
    // SAFETY: the only pointer is the result's.
    unsafe { answer(|out| ffi::roundel_to_fixed(x, digits, mode, reading, out)) }
}

#[pyfunction]
pub fn places(x: f64, figures: i32, mode: i32, reading: i32) -> PyResult<i32> {
    // SAFETY: the only pointer is the result's.
    unsafe { answer(|out| ffi::roundel_places(x, figures, mode, reading, out)) }
}

#[pyfunction]
pub fn decimal_text(x: f64, digits: i32, mode: i32, reading: i32) -> PyResult<String> {
    // SAFETY: the pointers are the result's, then that result's and those of `text`.
    unsafe {
        let value = answer(|out| ffi::roundel_to_decimal(x, digits, mode, reading, out))?;
        text(|buffer, size, needed| ffi::roundel_format_decimal(&value, buffer, size, needed))
    }
}

#[pyfunction]
pub fn format(x: f64, style: i32, digits: i32, mode: i32, reading: i32) -> PyResult<String> {
    // SAFETY: the pointers are those of `text`.
    text(|buffer, size, needed| unsafe {
        ffi::roundel_format(x, style, digits, mode, reading, buffer, size, needed)
    })
}

#[pyfunction]
pub fn format_text(
    x: &Bound<PyAny>,
    style: i32,
    digits: i32,
    mode: i32,
    reading: i32,
) -> PyResult<String> {
    let x = c_text(x)?;
    // SAFETY: the number ends in a NUL, and the other pointers are those of `text`.
    text(|buffer, size, needed| unsafe {
        ffi::roundel_format_text(x.as_ptr(), style, digits, mode, reading, buffer, size, needed)
    })
}

#[pyfunction]
pub fn to_fixed_text(x: &Bound<PyAny>, digits: i32, mode: i32, reading: i32) -> PyResult<i64> {
    let x = c_text(x)?;
    // SAFETY: the text ends in a NUL, and the other pointer is the result's.
    unsafe { answer(|out| ffi::roundel_to_fixed_text(x.as_ptr(), digits, mode, reading, out)) }
}

#[pyfunction]
pub fn places_text(x: &Bound<PyAny>, figures: i32, mode: i32, reading: i32) -> PyResult<i32> {
    let x = c_text(x)?;
    // SAFETY: the text ends in a NUL, and the other pointer is the result's.
    unsafe { answer(|out| ffi::roundel_places_text(x.as_ptr(), figures, mode, reading, out)) }
}

#[pyfunction]
pub fn parse_number(x: &Bound<PyAny>) -> PyResult<f64> {
    let x = c_text(x)?;
    // SAFETY: the text ends in a NUL, and the other pointer is the result's.
    unsafe { answer(|out| ffi::roundel_parse_number(x.as_ptr(), out)) }
}

#[pyfunction]
pub fn parse_unit(text: &Bound<PyAny>) -> PyResult<(i32, i32)> {
    let (text, mut unit, mut count) = (c_text(text)?, 0, 0);
    // SAFETY: the pointers are to locals, and the text ends in a NUL.
    check(unsafe { ffi::roundel_parse_unit(text.as_ptr(), &mut unit, &mut count) }, None)?;
    Ok((unit, count))
}

#[pyfunction]
pub fn unit_of_duration(seconds: i64, nanoseconds: i32) -> PyResult<(i32, i32)> {
    let (mut unit, mut count) = (0, 0);
    // SAFETY: the pointers are to locals.
    let status =
        unsafe { ffi::roundel_unit_of_duration(0, seconds, nanoseconds, &mut unit, &mut count) };
    check(status, None).map(|()| (unit, count))
}

#[pyfunction]
pub fn parse_time(text: &Bound<PyAny>, is_point: bool) -> PyResult<(i32, i32, i64, i32, i32, f64)> {
    let text = c_text(text)?;
    let parse = if is_point { ffi::roundel_parse_point } else { ffi::roundel_parse_time };
    // SAFETY: the text ends in a NUL, and the other pointer is the result's.
    let time = unsafe { answer(|out| parse(text.as_ptr(), out)) }?;
    Ok((time.kind, time.offset, time.seconds, time.nanoseconds, time.system, time.number))
}

macro_rules! words {
    ($($name:ident = $parse:ident),+) => {$(
        #[pyfunction]
        pub fn $name(word: &Bound<PyAny>) -> PyResult<i32> {
            let word = c_text(word)?;
            // SAFETY: the text ends in a NUL, and the other pointer is the result's.
            unsafe { answer(|out| ffi::$parse(word.as_ptr(), out)) }
        }
    )+};
}

words! {
    parse_mode = roundel_parse_mode,
    parse_reading = roundel_parse_reading,
    parse_style = roundel_parse_style,
    parse_direction = roundel_parse_direction,
    parse_system = roundel_parse_system
}

#[pyfunction]
pub fn make_date(year: i32, month: i32, day: i32, system: i32) -> PyResult<f64> {
    // SAFETY: the only pointer is the result's.
    unsafe { answer(|out| ffi::roundel_make_date(year, month, day, system, out)) }
}

#[pyfunction]
pub fn make_time(hour: i32, minute: i32, second: f64) -> PyResult<f64> {
    // SAFETY: the only pointer is the result's.
    unsafe { answer(|out| ffi::roundel_make_time(hour, minute, second, out)) }
}

type Parts = (i32, i32, i32, i32, i32, i32, i32, i32);

#[pyfunction]
pub fn split_date(serial: f64, system: i32) -> PyResult<Parts> {
    // SAFETY: the only pointer is the result's.
    let p = unsafe { answer(|out| ffi::roundel_split_date(serial, system, out)) }?;
    Ok((p.year, p.month, p.day, p.hour, p.minute, p.second, p.millisecond, p.weekday))
}

#[pyfunction]
pub fn convert_date(serial: f64, source: i32, target: i32) -> PyResult<f64> {
    // SAFETY: the only pointer is the result's.
    unsafe { answer(|out| ffi::roundel_convert_date(serial, source, target, out)) }
}

#[pyfunction]
pub fn format_date(serial: f64, system: i32) -> PyResult<String> {
    // SAFETY: the pointers are those of `text`.
    text(|buffer, size, needed| unsafe {
        ffi::roundel_format_date(serial, system, buffer, size, needed)
    })
}

#[pyfunction]
pub fn parse_date(iso: &Bound<PyAny>, system: i32) -> PyResult<f64> {
    let iso = c_text(iso)?;
    // SAFETY: the text ends in a NUL, and the other pointer is the result's.
    unsafe { answer(|out| ffi::roundel_parse_date(iso.as_ptr(), system, out)) }
}

#[pyfunction]
pub fn status_message(status: i32) -> String {
    // SAFETY: the text is static, whatever the status.
    unsafe { static_text(ffi::roundel_status_message(status)) }
}

#[pyfunction]
pub fn version() -> String {
    // SAFETY: the text is static.
    unsafe { static_text(ffi::roundel_version()) }
}

#[pyfunction]
pub fn simd_level() -> String {
    // SAFETY: the text is static.
    unsafe { static_text(ffi::roundel_simd_level()) }
}
