//! Owners of the C interface's calendars, zones and rules.

use std::ptr;

use numpy::PyReadonlyArray1;
use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use roundel::ffi::{self, roundel_status};

use crate::column::{Array, detached, elements, run, run_rows};
use crate::scalar::c_text;
use crate::status::{answer, check, text};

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

/// What a constructor makes of a list, which may be long. It gets valid pointers.
///
/// # Safety
///
/// As for [`answer`].
unsafe fn from_list<T>(
    list: &Array<f64>,
    make: impl FnOnce(*const f64, usize, *mut T) -> roundel_status,
) -> PyResult<T> {
    let (values, len) = (elements(list, list)?, list.len());
    // SAFETY: the caller's promise.
    unsafe { answer(|out| detached(list.py(), len, || make(values, len, out))) }
}

#[pymethods]
impl Calendar {
    #[new]
    fn new(
        week_start: i32,
        year_start_month: i32,
        weekend: u32,
        holidays: &Array<f64>,
        system: i32,
    ) -> PyResult<Self> {
        let (week, year) = (week_start, year_start_month);
        // SAFETY: the pointers are those of `from_list`.
        unsafe {
            from_list(holidays, |days, len, out| {
                ffi::roundel_calendar_new(week, year, weekend, days, len, system, out)
            })
        }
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
        // SAFETY: the pointers are those of `from_list`.
        unsafe {
            from_list(points, |points, len, out| {
                ffi::roundel_rule_points(points, len, mode, reading, out)
            })
        }
        .map(Self)
    }

    #[staticmethod]
    fn date(
        unit: i32,
        count: i32,
        origin: f64,
        direction: i32,
        system: i32,
        calendar: Option<&Calendar>,
    ) -> PyResult<Self> {
        let calendar = calendar.map_or(ptr::null(), |calendar| calendar.0);
        // SAFETY: the calendar is null or borrowed, and the other pointer is the result's.
        unsafe {
            answer(|out| {
                ffi::roundel_rule_date(unit, count, origin, direction, system, calendar, out)
            })
        }
        .map(Self)
    }

    #[staticmethod]
    fn date_points(serials: &Array<f64>, direction: i32, system: i32) -> PyResult<Self> {
        // SAFETY: the pointers are those of `from_list`.
        unsafe {
            from_list(serials, |serials, len, out| {
                ffi::roundel_rule_date_points(serials, len, direction, system, out)
            })
        }
        .map(Self)
    }

    fn apply_one(&self, x: f64) -> PyResult<f64> {
        // SAFETY: the rule is borrowed, and the other pointer is the result's.
        unsafe { answer(|out| ffi::roundel_apply(x, self.0, out)) }
    }

    fn apply(&self, x: &Array<f64>, out: &Array<f64>) -> PyResult<()> {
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

    #[pyo3(signature = (x, ticks_per_day, zone = None))]
    fn apply_timestamp(&self, x: i64, ticks_per_day: i64, zone: Option<&Zone>) -> PyResult<i64> {
        // SAFETY: the pointers are to one element each.
        unsafe { answer(|out| self.ticks(&x, 1, ticks_per_day, zone, out, ptr::null_mut())) }
    }

    fn apply_timestamps(
        &self,
        x: &Array<i64>,
        out: &Array<i64>,
        ticks_per_day: i64,
        zone: Option<&Zone>,
    ) -> PyResult<()> {
        // SAFETY: `run` gives valid pointers.
        run(x, out, |x, len, out, failed| unsafe {
            self.ticks(x, len, ticks_per_day, zone, out, failed)
        })
    }
}

impl Rule {
    /// # Safety
    ///
    /// As for `roundel_apply_timestamps`.
    unsafe fn ticks(
        &self,
        x: *const i64,
        len: usize,
        per_day: i64,
        zone: Option<&Zone>,
        out: *mut i64,
        failed: *mut usize,
    ) -> roundel_status {
        // SAFETY: the rule and the zone are borrowed, and the rest is the caller's promise.
        unsafe {
            match zone {
                Some(zone) => {
                    ffi::roundel_apply_zoned(x, len, per_day, self.0, zone.0, out, failed)
                }
                None => ffi::roundel_apply_timestamps(x, len, per_day, self.0, out, failed),
            }
        }
    }
}
