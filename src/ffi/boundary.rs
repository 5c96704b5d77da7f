//! Raw pointers in, safe values out. Each function relies on the contract in the parent module.

use std::ffi::CStr;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice;

use super::environment;
use super::{ROUNDEL_OK, c_char, roundel_status};
use crate::date::TimeText;
use crate::{Column, Error, Failure, Result, Text};

/// Runs `body`, turning a panic into an error.
#[inline(always)]
pub fn caught<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(Err(Error::Internal))
}

/// [`caught`], with the default floating-point settings.
#[inline(always)]
fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    environment::by_default(move || caught(body))
}

fn status<T>(result: Result<T>) -> roundel_status {
    result.map_or_else(|error| error as roundel_status, |_| ROUNDEL_OK)
}

/// Writes an optional output.
pub unsafe fn report<T>(out: *mut T, value: T) {
    if !out.is_null() {
        // SAFETY: not null, so valid by the contract.
        unsafe { out.write_unaligned(value) };
    }
}

/// Writes `body`'s result to `out`, or `failed` on an error.
#[inline(always)]
pub unsafe fn answer<T: Copy>(
    out: *mut T,
    failed: T,
    body: impl FnOnce() -> Result<T>,
) -> roundel_status {
    // SAFETY: the contract.
    environment::by_default(move || unsafe { answer_by_integers(out, failed, body) })
}

/// [`answer`], for a `body` that the floating-point settings cannot reach.
#[inline(always)]
pub unsafe fn answer_by_integers<T: Copy>(
    out: *mut T,
    failed: T,
    body: impl FnOnce() -> Result<T>,
) -> roundel_status {
    if out.is_null() {
        return Error::NullPointer as roundel_status;
    }
    let result = caught(body);
    // SAFETY: the contract.
    unsafe { report(out, result.unwrap_or(failed)) };
    status(result)
}

/// What `body` finds by a path that the floating-point settings cannot reach.
#[inline(always)]
pub fn quickly<T>(body: impl FnOnce() -> Option<T>) -> Option<T> {
    caught(|| Ok(body())).ok()?
}

/// [`answer`] for one value, which is most often found [`quickly`]. If `quick` gives up, for
/// a bad argument too, then `full` decides.
#[inline(always)]
pub unsafe fn answer_one<T: Copy>(
    out: *mut T,
    failed: T,
    quick: impl FnOnce() -> Option<T>,
    full: impl FnOnce() -> Result<T>,
) -> roundel_status {
    // SAFETY: the contract, and null is checked.
    unsafe {
        match quickly(quick) {
            Some(result) if !out.is_null() => {
                out.write_unaligned(result);
                ROUNDEL_OK
            }
            _ => rarely(move || answer(out, failed, full)),
        }
    }
}

/// Keeps `body` out of its caller's way.
#[cold]
#[inline(never)]
pub fn rarely<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Hands what `body` makes to the caller, or null on an error.
pub unsafe fn answer_new<T>(out: *mut *mut T, body: impl FnOnce() -> Result<T>) -> roundel_status {
    // SAFETY: the contract.
    unsafe { answer(out, std::ptr::null_mut(), || Ok(Box::into_raw(Box::new(body()?)))) }
}

/// Takes back what [`answer_new`] handed out. Null is ignored.
pub unsafe fn free<T>(made: *mut T) {
    if !made.is_null() {
        // SAFETY: it came from `Box::into_raw`, and the caller gives it up.
        drop(unsafe { Box::from_raw(made) });
    }
}

/// A rule or a zone that must not be null.
pub unsafe fn given<'a, T>(made: *const T) -> Result<&'a T> {
    // SAFETY: the contract.
    unsafe { made.as_ref() }.ok_or(Error::NullPointer)
}

/// Reads text up to its NUL, or to one byte more than the `longest` that is valid.
pub unsafe fn text<'a>(text: *const c_char, longest: usize) -> Result<&'a [u8]> {
    if text.is_null() {
        return Err(Error::NullPointer);
    }
    // SAFETY: nothing is read past the NUL that the contract promises.
    unsafe {
        let len = (0..=longest).take_while(|&at| *text.add(at) != 0).count();
        Ok(slice::from_raw_parts(text.cast(), len))
    }
}

/// Reads text of any length.
pub unsafe fn whole_text<'a>(text: *const c_char) -> Result<&'a [u8]> {
    // SAFETY: the contract.
    unsafe { given(text).map(|_| CStr::from_ptr(text).to_bytes()) }
}

/// Text that knows its size before it is written.
pub trait Writable {
    fn size(&self) -> usize;
    fn copy_to(&self, to: &mut [u8]);
}

macro_rules! writable {
    ($($type:ty),+) => {$(
        impl Writable for $type {
            #[inline(always)]
            fn size(&self) -> usize {
                self.size()
            }

            #[inline(always)]
            fn copy_to(&self, to: &mut [u8]) {
                self.copy_to(to);
            }
        }
    )+};
}

writable!(Text, TimeText<'_>);

/// Writes `text` and a NUL, and gives their size.
#[inline(always)]
pub unsafe fn put_text(
    text: &impl Writable,
    buffer: *mut c_char,
    capacity: usize,
) -> Result<usize> {
    let len = text.size();
    if len >= capacity || buffer.is_null() {
        return Err(Error::BufferTooSmall);
    }
    // SAFETY: not null, and within the capacity.
    let bytes = unsafe { slice::from_raw_parts_mut(buffer.cast(), len + 1) };
    text.copy_to(&mut bytes[..len]);
    bytes[len] = 0;
    Ok(len + 1)
}

/// Writes the text that `body` makes, and a NUL. On an error the text is empty.
pub unsafe fn answer_text<T: Writable>(
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
    body: impl FnOnce() -> Result<T>,
) -> roundel_status {
    let mut size = 0;
    let result = guard(|| {
        if buffer.is_null() && capacity > 0 {
            return Err(Error::NullPointer);
        }
        let text = body()?;
        size = text.size() + 1;
        // SAFETY: the contract.
        unsafe { put_text(&text, buffer, capacity) }.map(drop)
    });
    // SAFETY: the contract; a buffer with capacity holds at least one byte.
    unsafe {
        report(needed, size);
        if result.is_err() && capacity > 0 {
            report(buffer, 0);
        }
    }
    status(result)
}

/// Checks that `len` > 0 elements can lie at `array`, and gives their addresses.
fn extent<T>(array: *const T, len: usize) -> Result<Range<usize>> {
    if array.is_null() {
        Err(Error::NullPointer)
    } else if !array.is_aligned() || len > isize::MAX as usize / size_of::<T>() {
        Err(Error::BadArray)
    } else {
        Ok(array.addr()..array.addr().saturating_add(len * size_of::<T>()))
    }
}

pub unsafe fn array<'a, T>(array: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    extent(array, len)?;
    // SAFETY: aligned, and valid by the contract.
    Ok(unsafe { slice::from_raw_parts(array, len) })
}

/// An array of at most `most` elements. The length is checked before the array is trusted, so that
/// a wild one is refused by name.
pub unsafe fn list<'a, T>(list: *const T, len: usize, most: usize, long: Error) -> Result<&'a [T]> {
    // SAFETY: the contract.
    if len > most { Err(long) } else { unsafe { array(list, len) } }
}

/// An input that shares no memory with `out`.
pub unsafe fn apart<'a, T, Out>(input: *const T, len: usize, out: *mut Out) -> Result<&'a [T]> {
    if len > 0 {
        let (input, out) = (extent(input, len)?, extent(out, len)?);
        if input.start < out.end && out.start < input.end {
            return Err(Error::Overlap);
        }
    }
    // SAFETY: the contract.
    unsafe { array(input, len) }
}

unsafe fn output<'a, T>(out: *mut T, len: usize) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    extent(out, len)?;
    // SAFETY: aligned, and valid by the contract; the callers see that no input overlaps it.
    Ok(unsafe { slice::from_raw_parts_mut(out, len) })
}

/// A column whose output is separate from its input.
pub unsafe fn converting<'a, In, Out>(
    x: *const In,
    len: usize,
    out: *mut Out,
) -> Result<Column<'a, In, Out>> {
    // SAFETY: the contract.
    unsafe { Ok(Column::new(apart(x, len, out)?, output(out, len)?)) }
}

/// A column whose output may be its input.
pub unsafe fn column<'a, T>(x: *const T, len: usize, out: *mut T) -> Result<Column<'a, T>> {
    // SAFETY: the contract.
    unsafe {
        if x == out { output(out, len).map(Column::in_place) } else { converting(x, len, out) }
    }
}

/// Runs a column call. `body`'s outer error is a bad argument, and its inner one a bad element.
pub unsafe fn answer_column(
    len: usize,
    first_failed: *mut usize,
    body: impl FnOnce() -> Result<Result<(), Failure>>,
) -> roundel_status {
    let mut index = len;
    let result = guard(|| {
        body()?.map_err(|failure| {
            index = failure.index;
            failure.error
        })
    });
    // SAFETY: the contract.
    unsafe { report(first_failed, index) };
    status(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        let mut out = 1.0;
        // SAFETY: `out` is a live double.
        let status = unsafe { answer(&mut out, f64::NAN, || panic!("on purpose")) };
        assert_eq!(status, Error::Internal as roundel_status);
        assert!(out.is_nan());
    }
}
