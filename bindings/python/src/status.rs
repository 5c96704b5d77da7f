//! The C interface's statuses as exceptions, and its out-parameters as results.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use roundel::Error;
use roundel::ffi::{ROUNDEL_OK, roundel_status};

/// The most bytes of text that a call may give. A mistyped `digits` could ask for gigabytes.
const WIDEST: usize = 1_000_000;

/// These say that a time is of the wrong kind.
const TYPE_ERRORS: [Error; 2] = [Error::MixedTimes, Error::ZoneNeeded];

pyo3::import_exception!(roundel, RoundelError);

/// `index` is the position of the element at fault.
pub fn check(status: roundel_status, index: Option<usize>) -> PyResult<()> {
    match status {
        ROUNDEL_OK => Ok(()),
        _ if status == Error::OutOfMemory as i32 => Err(PyMemoryError::new_err(())),
        _ => Err(match TYPE_ERRORS.into_iter().find(|&error| status == error as i32) {
            Some(error) => PyTypeError::new_err(error.to_string()),
            None => RoundelError::new_err((status, index)),
        }),
    }
}

/// As [`check`], where the library has written a `message` of its own.
pub fn check_explained(py: Python, status: roundel_status, message: &CStr) -> PyResult<()> {
    if status == ROUNDEL_OK || status == Error::OutOfMemory as i32 {
        return check(status, None);
    }
    let error = RoundelError::new_err(message.to_string_lossy().into_owned());
    error.value(py).setattr("status", status).and(Err(error))
}

/// What `call` writes through its argument.
///
/// # Safety
///
/// `call` must write a `T` whenever it succeeds.
pub unsafe fn answer<T>(call: impl FnOnce(*mut T) -> roundel_status) -> PyResult<T> {
    let mut out = MaybeUninit::uninit();
    check(call(out.as_mut_ptr()), None)?;
    // SAFETY: the call succeeded.
    Ok(unsafe { out.assume_init() })
}

/// The text that `call` writes, given a buffer, its capacity and a place for the size needed.
pub fn text(call: impl Fn(*mut c_char, usize, *mut usize) -> roundel_status) -> PyResult<String> {
    Ok(String::from_utf8_lossy(text_in(&mut Vec::new(), call)?).into())
}

/// As [`text`], in a `buffer` that grows as it must.
pub fn text_in(
    buffer: &mut Vec<u8>,
    call: impl Fn(*mut c_char, usize, *mut usize) -> roundel_status,
) -> PyResult<&[u8]> {
    let mut needed = buffer.len().max(32);
    loop {
        if needed - 1 > WIDEST {
            return Err(PyValueError::new_err(format!(
                "the text would be {} characters wide, and the limit is a million: \
                 ask for fewer digits",
                needed - 1
            )));
        }
        buffer.try_reserve_exact(needed - buffer.len()).map_err(|_| PyMemoryError::new_err(()))?;
        buffer.resize(needed, 0);
        let status = call(buffer.as_mut_ptr().cast(), buffer.len(), &mut needed);
        if status != Error::BufferTooSmall as i32 {
            return check(status, None).map(|()| &buffer[..needed - 1]);
        }
    }
}

/// # Safety
///
/// `text` must be static and end in a NUL.
pub unsafe fn static_text(text: *const c_char) -> String {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}
