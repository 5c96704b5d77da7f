//! Owners of the C interface's calendars, zones and rules.

use std::ffi::CStr;
use std::ptr;

use numpy::PyReadonlyArray1;
use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use roundel::ffi::{self, roundel_status, roundel_time};

use crate::column::{Array, detached, elements, run, run_pairs, run_rows};
use crate::scalar::c_text;
use crate::status::{answer, check, check_explained, text};

macro_rules! owners {
    ($($name:ident: $free:ident),+) => {$(
        #[pyclass(frozen, module = "roundel._native")]
        pub struct $name(*mut roundel::$name);

        // SAFETY: it never changes, and any thread may use or free it.
        unsafe impl Send for $name {}
        // SAFETY: as above.
        unsafe impl Sync for $name {}

        impl Drop for $name {
            fn drop(&mut self) {
                // SAFETY: this is its only owner.
                unsafe { ffi::$free(self.0) }
            }
        }
    )+};
}

owners!(Calendar: roundel_calendar_free, Rule: roundel_rule_free, Zone: roundel_zone_free);

/// What a constructor makes of an array of times, which may be long. It gets valid pointers.
fn from_times<T>(
    times: &Array<i64>,
    make: impl FnOnce(*const roundel_time, usize, *mut *mut T, *mut usize) -> roundel_status,
) -> PyResult<*mut T> {
    let (first, len) =
        (elements(times, times)?.cast(), times.len() * 8 / size_of::<roundel_time>());
    let (mut made, mut failed) = (ptr::null_mut(), len);
    let status = detached(times.py(), len, || make(first, len, &mut made, &mut failed));
    check(status, (failed < len).then_some(failed)).map(|()| made)
}

fn or_null(zone: Option<&Zone>) -> *const roundel::Zone {
    zone.map_or(ptr::null(), |zone| zone.0)
}

#[pymethods]
impl Calendar {
    #[new]
    fn new(
        week_start: i32,
        year_start_month: i32,
        weekend: u32,
        holidays: &Array<i64>,
    ) -> PyResult<Self> {
        let (week, year) = (week_start, year_start_month);
        // SAFETY: the pointers are those of `from_times`.
        from_times(holidays, |days, len, out, failed| unsafe {
            ffi::roundel_calendar_from_times(
                week,
                year,
                weekend,
                days,
                len,
                ptr::null(),
                out,
                failed,
            )
        })
        .map(Self)
    }
}

#[pymethods]
impl Zone {
    #[new]
    fn new(offsets: Vec<(i64, i32)>) -> PyResult<Self> {
        let (starts, mut offsets): (Vec<_>, Vec<_>) = offsets.into_iter().unzip();
        let changes = starts.get(1..).unwrap_or_default();
        offsets.resize(changes.len() + 1, 0);
        // SAFETY: there is one more offset than changes, and the other pointer is the result's.
        unsafe {
            answer(|out| {
                ffi::roundel_zone_new(changes.as_ptr(), offsets.as_ptr(), changes.len(), out)
            })
        }
        .map(Self)
    }
}

#[pymethods]
impl Rule {
    #[staticmethod]
    fn parse(text: &Bound<PyAny>) -> PyResult<Self> {
        let (py, text, mut made, mut message) =
            (text.py(), c_text(text)?, ptr::null_mut(), [0; 1000]);
        // SAFETY: the text ends in a NUL, and the other pointers are to locals.
        let status = unsafe {
            ffi::roundel_rule_parse(text.as_ptr(), &mut made, message.as_mut_ptr(), message.len())
        };
        // SAFETY: the library ended the message with a NUL.
        check_explained(py, status, unsafe { CStr::from_ptr(message.as_ptr()) })
            .map(|()| Self(made))
    }

    fn property(&self, property: i32) -> PyResult<i32> {
        // SAFETY: the rule is borrowed, and the other pointer is the result's.
        unsafe { answer(|out| ffi::roundel_rule_property(self.0, property, out)) }
    }

    fn size(&self) -> usize {
        // SAFETY: the rule is borrowed.
        unsafe { ffi::roundel_rule_size(self.0) }
    }

    #[staticmethod]
    fn digits(digits: i32, mode: i32, reading: i32) -> PyResult<Self> {
        // SAFETY: the only pointer is the result's.
        unsafe { answer(|out| ffi::roundel_rule_digits(digits, mode, reading, out)) }.map(Self)
    }

    #[staticmethod]
    fn significant(figures: i32, mode: i32, reading: i32) -> PyResult<Self> {
        // SAFETY: the only pointer is the result's.
        unsafe { answer(|out| ffi::roundel_rule_significant(figures, mode, reading, out)) }
            .map(Self)
    }

    #[staticmethod]
    fn multiple(step: f64, origin: f64, mode: i32, reading: i32) -> PyResult<Self> {
        // SAFETY: the only pointer is the result's.
        unsafe { answer(|out| ffi::roundel_rule_multiple(step, origin, mode, reading, out)) }
            .map(Self)
    }

    #[staticmethod]
    fn points(points: &Array<f64>, mode: i32, reading: i32) -> PyResult<Self> {
        let (first, len) = (elements(points, points)?, points.len());
        // SAFETY: the points are borrowed, and the other pointer is the result's.
        unsafe {
            answer(|out| {
                detached(points.py(), len, || {
                    ffi::roundel_rule_points(first, len, mode, reading, out)
                })
            })
        }
        .map(Self)
    }

    #[staticmethod]
    fn time(
        unit: i32,
        count: i32,
        origin: Option<&Array<i64>>,
        direction: i32,
        system: i32,
        calendar: Option<&Calendar>,
        zone: Option<&Zone>,
    ) -> PyResult<Self> {
        let (calendar, zone) = (calendar.map_or(ptr::null(), |calendar| calendar.0), or_null(zone));
        // SAFETY: the origin, the calendar and the zone are each null or borrowed.
        let make = |origin, out| unsafe {
            ffi::roundel_rule_time(unit, count, origin, direction, system, calendar, zone, out)
        };
        match origin {
            Some(times) => from_times(times, |first, len, out, _| {
                make(if len > 0 { first } else { ptr::null() }, out)
            }),
            // SAFETY: the pointer is the result's.
            None => unsafe { answer(|out| make(ptr::null(), out)) },
        }
        .map(Self)
    }

    #[staticmethod]
    fn time_points(
        times: &Array<i64>,
        direction: i32,
        system: i32,
        zone: Option<&Zone>,
    ) -> PyResult<Self> {
        // An index would be taken for that of a value, so none is asked for.
        // SAFETY: the zone is null or borrowed, and the other pointers are those of `from_times`.
        from_times(times, |times, len, out, _| unsafe {
            ffi::roundel_rule_time_points(
                times,
                len,
                direction,
                system,
                or_null(zone),
                out,
                ptr::null_mut(),
            )
        })
        .map(Self)
    }

    pub fn apply_one(&self, x: f64) -> PyResult<f64> {
        // SAFETY: the rule is borrowed, and the other pointer is the result's.
        unsafe { answer(|out| ffi::roundel_apply(x, self.0, out)) }
    }

    pub fn apply(&self, x: &Array<f64>, out: &Array<f64>) -> PyResult<()> {
        // SAFETY: the rule is borrowed, and `run` gives valid pointers.
        run(x, out, |x, len, out, failed| unsafe {
            ffi::roundel_apply_array(x, len, self.0, out, failed)
        })
    }

    fn apply_text(&self, x: &Bound<PyAny>) -> PyResult<String> {
        let x = c_text(x)?;
        // SAFETY: the rule is borrowed, the number ends in a NUL, and the rest are from `text`.
        text(|buffer, size, needed| unsafe {
            ffi::roundel_apply_text(x.as_ptr(), self.0, buffer, size, needed)
        })
    }

    fn apply_scaled(
        &self,
        x: &Array<i64>,
        out: &Array<i64>,
        scale: i32,
        out_scale: i32,
    ) -> PyResult<()> {
        // SAFETY: the rule is borrowed, and `run` gives valid pointers.
        run(x, out, |x, len, out, failed| unsafe {
            ffi::roundel_apply_scaled(x, len, scale, self.0, out_scale, out, failed)
        })
    }

    fn apply_scaled128(
        &self,
        x: &Array<i64>,
        out: &Array<i64>,
        scale: i32,
        out_scale: i32,
    ) -> PyResult<()> {
        // SAFETY: the rule is borrowed, and `run_pairs` gives valid pointers.
        run_pairs(x, out, |x, len, out, failed| unsafe {
            ffi::roundel_apply_scaled128(x, len, scale, self.0, out_scale, out, failed)
        })
    }

    fn allocate_scaled128(
        &self,
        total: (u64, i64),
        scale: i32,
        weights: &Array<i64>,
        out: &Array<i64>,
    ) -> PyResult<()> {
        let total = ffi::roundel_int128 { low: total.0, high: total.1 };
        // SAFETY: the rule and the total are borrowed, and `run_pairs` gives valid pointers.
        run_pairs(weights, out, |x, len, out, failed| unsafe {
            ffi::roundel_allocate_scaled128(&total, scale, x, len, self.0, out, failed)
        })
    }

    /// Each total is split by its own `width` weights in a row.
    fn allocate(
        &self,
        totals: PyReadonlyArray1<f64>,
        weights: &Array<f64>,
        out: &Array<f64>,
        width: usize,
    ) -> PyResult<()> {
        let totals = totals.as_slice()?;
        if totals.len().checked_mul(width) != Some(weights.len()) {
            return Err(PyValueError::new_err("each row of weights must have one total"));
        }
        // SAFETY: the rule is borrowed, and the pointers are those of `run_rows`, or have no length.
        let split = |row: usize, weights, len, out, failed| unsafe {
            ffi::roundel_allocate(totals[row], weights, len, self.0, out, failed)
        };
        if width > 0 {
            return run_rows(weights, out, width, split);
        }
        // A total with no weights must not be lost in silence.
        let alone = |row| check(split(row, ptr::null(), 0, ptr::null_mut(), ptr::null_mut()), None);
        (0..totals.len()).try_for_each(alone)
    }

    #[pyo3(signature = (x, ticks_per_day, zone = None, durations = false))]
    fn apply_timestamp(
        &self,
        x: i64,
        ticks_per_day: i64,
        zone: Option<&Zone>,
        durations: bool,
    ) -> PyResult<i64> {
        let call = self.on_ticks(ticks_per_day, zone, durations);
        // SAFETY: the pointers are to one element each.
        unsafe { answer(|out| call(&x, 1, out, ptr::null_mut())) }
    }

    fn apply_timestamps(
        &self,
        x: &Array<i64>,
        out: &Array<i64>,
        ticks_per_day: i64,
        zone: Option<&Zone>,
        durations: bool,
    ) -> PyResult<()> {
        run(x, out, self.on_ticks(ticks_per_day, zone, durations))
    }
}

impl Rule {
    /// The column function for such ticks. It must be given valid pointers, as by `run`.
    fn on_ticks(
        &self,
        per_day: i64,
        zone: Option<&Zone>,
        durations: bool,
    ) -> impl Fn(*const i64, usize, *mut i64, *mut usize) -> roundel_status {
        // SAFETY: the rule and the zone are borrowed, and the rest is the caller's promise.
        move |x, len, out, failed| unsafe {
            match zone {
                Some(zone) => {
                    ffi::roundel_apply_zoned(x, len, per_day, self.0, zone.0, out, failed)
                }
                None if durations => {
                    ffi::roundel_apply_durations(x, len, per_day, self.0, out, failed)
                }
                None => ffi::roundel_apply_timestamps(x, len, per_day, self.0, out, failed),
            }
        }
    }
}
