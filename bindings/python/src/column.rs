//! Calls on NumPy arrays, whose memory the stable ABI of Python 3.10 cannot reach by itself.
//!
//! The memory is only ever passed on as pointers, since `out` may be `x`. The C interface checks
//! their alignment and overlap. As in NumPy, a caller's threads must not write to an array in use.

use numpy::npyffi::{_PyArray_GET_ITEM_DATA, NPY_ARRAY_WRITEABLE};
use numpy::prelude::*;
use numpy::{Element, PyArrayDyn, PyReadonlyArrayDyn};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use roundel::ffi::{self, roundel_int128, roundel_status};

use crate::status::{check, text_in};

pub type Array<'py, T> = Bound<'py, PyArrayDyn<T>>;

/// A shorter column keeps the GIL, as in NumPy: waiting to get it back would take far longer.
const LONG: usize = 500;

/// Runs `call`, which must not touch Python, without the GIL if `len` is long.
pub fn detached(py: Python, len: usize, call: impl FnOnce() -> roundel_status) -> roundel_status {
    struct WithPointers<F>(F);
    // SAFETY: `detach` stays on this thread. It asks for `Send` only to keep Python's objects out.
    unsafe impl<F> Send for WithPointers<F> {}

    if len < LONG {
        return call();
    }
    let call = WithPointers(call);
    py.detach(move || { call }.0())
}

/// The address of `array`'s elements, if they lie in one piece and in the order of `like`'s.
pub fn elements<T: Element, U: Element>(array: &Array<T>, like: &Array<U>) -> PyResult<*mut T> {
    let same_order = array.is_c_contiguous() && like.is_c_contiguous()
        || array.is_fortran_contiguous() && like.is_fortran_contiguous();
    if !same_order || array.shape() != like.shape() {
        return Err(PyValueError::new_err("columns must be contiguous, in one shape and order"));
    }
    Ok(array.data())
}

/// Runs a column function, which gets `x`, its length, `out` and `first_failed`, all valid.
pub fn run<T: Element, U: Element>(
    x: &Array<T>,
    out: &Array<U>,
    call: impl FnOnce(*const T, usize, *mut U, *mut usize) -> roundel_status,
) -> PyResult<()> {
    // SAFETY: `out` is a live array.
    if unsafe { (*_PyArray_GET_ITEM_DATA(out.as_array_ptr())).flags } & NPY_ARRAY_WRITEABLE == 0 {
        return Err(PyValueError::new_err("out is read-only"));
    }
    let (source, target, len) = (x.data(), elements(out, x)?, x.len());
    let mut failed = len;
    let status = detached(x.py(), len, || call(source, len, target, &mut failed));
    check(status, (failed < len).then_some(failed))
}

/// As [`run`], where two elements in a row are one count.
pub fn run_pairs(
    x: &Array<i64>,
    out: &Array<i64>,
    call: impl FnOnce(*const roundel_int128, usize, *mut roundel_int128, *mut usize) -> roundel_status,
) -> PyResult<()> {
    run(x, out, |x, len, out, failed| {
        let mut index = 0;
        let status = call(x.cast(), len / 2, out.cast(), &mut index);
        // SAFETY: `run` gives a valid pointer.
        unsafe { *failed = if index < len / 2 { index } else { len } };
        status
    })
}

#[pyfunction]
pub fn digits_each(
    x: &Array<f64>,
    out: &Array<f64>,
    digits: &Array<i32>,
    mode: i32,
    reading: i32,
) -> PyResult<()> {
    let digits = elements(digits, x)?;
    // SAFETY: `run` and `elements` give valid pointers.
    run(x, out, |x, len, out, failed| unsafe {
        ffi::roundel_to_digits_each(x, len, digits, mode, reading, out, failed)
    })
}

#[pyfunction]
pub fn multiple_each(
    x: &Array<f64>,
    out: &Array<f64>,
    steps: &Array<f64>,
    mode: i32,
    reading: i32,
) -> PyResult<()> {
    let steps = elements(steps, x)?;
    // SAFETY: `run` and `elements` give valid pointers.
    run(x, out, |x, len, out, failed| unsafe {
        ffi::roundel_to_multiple_each(x, len, steps, mode, reading, out, failed)
    })
}

/// As [`run`], for each `width` elements in a row. `call` also gets the row's number.
pub fn run_rows(
    x: &Array<f64>,
    out: &Array<f64>,
    width: usize,
    call: impl Fn(usize, *const f64, usize, *mut f64, *mut usize) -> roundel_status,
) -> PyResult<()> {
    run(x, out, |x, len, out, failed| {
        for (row, start) in (0..len).step_by(width.max(1)).enumerate() {
            let (width, mut index) = (width.min(len - start), 0);
            let status =
                call(row, x.wrapping_add(start), width, out.wrapping_add(start), &mut index);
            if status != ffi::ROUNDEL_OK {
                // SAFETY: `run` gives a valid pointer.
                unsafe { *failed = if index < width { start + index } else { len } };
                return status;
            }
        }
        ffi::ROUNDEL_OK
    })
}

/// Each `width` elements in a row have a total of their own.
#[pyfunction]
pub fn keep_sum(
    x: &Array<f64>,
    out: &Array<f64>,
    width: usize,
    digits: i32,
    reading: i32,
) -> PyResult<()> {
    // SAFETY: `run_rows` gives valid pointers.
    run_rows(x, out, width, |_, x, len, out, failed| unsafe {
        ffi::roundel_keep_sum(x, len, digits, reading, out, failed)
    })
}

#[pyfunction]
pub fn to_fixed_array(
    x: &Array<f64>,
    out: &Array<i64>,
    digits: i32,
    mode: i32,
    reading: i32,
) -> PyResult<()> {
    // SAFETY: `run` gives valid pointers.
    run(x, out, |x, len, out, failed| unsafe {
        ffi::roundel_to_fixed_array(x, len, digits, mode, reading, out, failed)
    })
}

#[pyfunction]
pub fn places_array(
    x: &Array<f64>,
    out: &Array<i32>,
    figures: i32,
    mode: i32,
    reading: i32,
) -> PyResult<()> {
    // SAFETY: `run` gives valid pointers.
    run(x, out, |x, len, out, failed| unsafe {
        ffi::roundel_places_array(x, len, figures, mode, reading, out, failed)
    })
}

#[pyfunction]
pub fn widen_array(x: &Array<f32>, out: &Array<f64>) -> PyResult<()> {
    // SAFETY: `run` gives valid pointers.
    run(x, out, |x, len, out, _| unsafe { ffi::roundel_widen_array(x, len, out) })
}

/// The texts go straight into Python's memory, whose running out is an exception and not an abort.
#[pyfunction]
pub fn format_array<'py>(
    x: PyReadonlyArrayDyn<'py, f64>,
    style: i32,
    digits: i32,
    mode: i32,
    reading: i32,
) -> PyResult<Bound<'py, PyList>> {
    let (py, mut buffer) = (x.py(), Vec::new());
    let mut show = |x| {
        // SAFETY: the pointers are those of `text_in`.
        let call = |to, size, needed| unsafe {
            ffi::roundel_format(x, style, digits, mode, reading, to, size, needed)
        };
        PyString::from_bytes(py, text_in(&mut buffer, call)?)
    };
    // A bad argument is an error even if there are no values.
    show(f64::NAN)?;
    let texts = PyList::empty(py);
    for values in x.as_slice()?.chunks(LONG) {
        values.iter().try_for_each(|&x| texts.append(show(x)?))?;
        py.check_signals()?;
    }
    Ok(texts)
}
