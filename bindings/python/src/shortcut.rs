//! Answers the commonest calls before any Python code runs, which would take longer than rounding.

use numpy::PyArrayDyn;
use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyFloat, PyInt, PyString, PyTuple};
use roundel::{Mode, ReadAs, ffi};

use crate::column::{Array, run};
use crate::rule::Rule;
use crate::scalar::{parse_mode, parse_reading};
use crate::status::answer;

/// A function's second parameter, with its value.
#[derive(Clone, Copy)]
enum Grid {
    Digits(i32),
    Figures(i32),
    Step(f64),
}

/// A call's arguments after `x`.
#[derive(Clone, Copy)]
struct Choices {
    grid: Grid,
    mode: i32,
    reading: i32,
}

impl Choices {
    fn one(self, x: f64) -> PyResult<f64> {
        let Self { grid, mode, reading } = self;
        // SAFETY: the only pointer is the result's.
        unsafe {
            answer(|out| match grid {
                Grid::Digits(n) => ffi::roundel_to_digits(x, n, mode, reading, out),
                Grid::Figures(n) => ffi::roundel_to_significant(x, n, mode, reading, out),
                Grid::Step(step) => ffi::roundel_to_multiple(x, step, mode, reading, out),
            })
        }
    }

    fn column(self, x: &Array<f64>, out: &Array<f64>) -> PyResult<()> {
        let Self { grid, mode, reading } = self;
        // SAFETY: `run` gives valid pointers.
        run(x, out, |x, len, out, failed| unsafe {
            match grid {
                Grid::Digits(n) => {
                    ffi::roundel_to_digits_array(x, len, n, mode, reading, out, failed)
                }
                Grid::Figures(n) => {
                    ffi::roundel_to_significant_array(x, len, n, mode, reading, out, failed)
                }
                Grid::Step(step) => {
                    ffi::roundel_to_multiple_array(x, len, step, mode, reading, out, failed)
                }
            }
        })
    }
}

/// What `round` makes of `x`, if that is a contiguous array of doubles.
fn of_array<'py>(
    x: &Bound<'py, PyAny>,
    round: impl FnOnce(&Array<f64>, &Array<f64>) -> PyResult<()>,
) -> Option<Bound<'py, PyAny>> {
    let x =
        x.cast_exact::<PyArrayDyn<f64>>().ok().filter(|x| x.ndim() > 0 && x.is_c_contiguous())?;
    // NumPy's own call raises MemoryError, where the crate's would panic.
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let shape = PyTuple::new(x.py(), x.shape()).ok()?;
    let out = EMPTY.import(x.py(), "numpy", "empty").ok()?.call1((shape,)).ok()?;
    round(x, out.cast().ok()?).ok().map(|()| out)
}

/// Answers `apply(x, rule)`, for a `Rule` or a text that is among those `parsed`.
fn by_rule<'py>(
    args: &Bound<'py, PyTuple>,
    parsed: &Bound<'py, PyDict>,
) -> Option<Bound<'py, PyAny>> {
    let mut args = args.iter_borrowed();
    let (Some(x), Some(rule), None) = (args.next(), args.next(), args.next()) else { return None };
    let rule = if rule.is_exact_instance_of::<PyString>() {
        parsed.get_item(rule).ok()??
    } else {
        rule.getattr(intern!(x.py(), "_parsed")).ok()?
    };
    let rule = rule.cast_exact::<Rule>().ok()?.get();
    match x.cast::<PyFloat>() {
        Ok(value) => Some(PyFloat::new(x.py(), rule.apply_one(value.value()).ok()?).into_any()),
        Err(_) => of_array(&x, |x, out| rule.apply(x, out)),
    }
}

/// A plain `int` of 32 bits, which a double holds whatever the rounding direction.
fn integer(x: &Bound<PyAny>) -> Option<i32> {
    x.is_exact_instance_of::<PyInt>().then(|| x.extract().ok())?
}

fn number(x: &Bound<PyAny>) -> Option<f64> {
    match x.cast::<PyFloat>() {
        Ok(x) => Some(x.value()),
        Err(_) => integer(x).map(f64::from),
    }
}

/// Stands in for a Python function. Every call that it does not know, and every call that fails,
/// goes to that function, so errors are worded in one place.
#[pyclass(frozen, dict, weakref, module = "roundel._native")]
pub struct Shortcut {
    function: Py<PyAny>,
    /// The name of the second parameter, and how to read it.
    parameter: String,
    grid: fn(Option<&Bound<PyAny>>) -> Option<Grid>,
    /// The mode of a function that has no such parameter.
    mode: Option<i32>,
    /// If the second parameter is a rule, those that have been parsed, by their text.
    parsed: Option<Py<PyDict>>,
}

impl Shortcut {
    fn answer<'py>(
        &self,
        args: &Bound<'py, PyTuple>,
        kwargs: Option<&Bound<'py, PyDict>>,
    ) -> Option<Bound<'py, PyAny>> {
        if let Some(parsed) = &self.parsed {
            return kwargs.is_none().then(|| by_rule(args, parsed.bind(args.py())))?;
        }
        let mut args = args.iter();
        let (Some(x), mut second, None) = (args.next(), args.next(), args.next()) else {
            return None;
        };
        let mut mode = self.mode.unwrap_or(Mode::HalfAway as i32);
        let mut reading = ReadAs::Written as i32;
        for (name, value) in kwargs.into_iter().flatten() {
            match name.cast::<PyString>().ok()?.to_str().ok()? {
                "mode" if self.mode.is_none() => mode = parse_mode(&value).ok()?,
                "reading" => reading = parse_reading(&value).ok()?,
                name if name == self.parameter && second.is_none() => second = Some(value),
                _ => return None,
            }
        }
        let choices = Choices { grid: (self.grid)(second.as_ref())?, mode, reading };

        if let Some(value) = number(&x) {
            return Some(PyFloat::new(x.py(), choices.one(value).ok()?).into_any());
        }
        of_array(&x, |x, out| choices.column(x, out))
    }
}

#[pymethods]
impl Shortcut {
    #[new]
    #[pyo3(signature = (function, grid, mode, parsed = None))]
    fn new(
        function: Py<PyAny>,
        grid: String,
        mode: Option<i32>,
        parsed: Option<Py<PyDict>>,
    ) -> PyResult<Self> {
        let read: fn(Option<&Bound<PyAny>>) -> _ = match grid.as_str() {
            "digits" => |digits| digits.map_or(Some(0), integer).map(Grid::Digits),
            "figures" => |figures| integer(figures?).map(Grid::Figures),
            "step" => |step| number(step?).map(Grid::Step),
            "rule" => |_| None,
            _ => return Err(PyValueError::new_err(format!("unknown grid {grid:?}"))),
        };
        Ok(Self { function, parameter: grid, grid: read, mode, parsed })
    }

    #[pyo3(signature = (*args, **kwargs))]
    fn __call__<'py>(
        &self,
        args: &Bound<'py, PyTuple>,
        kwargs: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        match self.answer(args, kwargs) {
            Some(result) => Ok(result),
            None => self.function.bind(args.py()).call(args, kwargs),
        }
    }

    /// Binds as a function does, which is also how `help` and `inspect` know it for one.
    fn __get__<'py>(
        this: Bound<'py, Self>,
        instance: Bound<'py, PyAny>,
        _owner: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if instance.is_none() {
            return Ok(this.into_any());
        }
        this.py().import("types")?.call_method1("MethodType", (this, instance))
    }

    /// Pickles by name, as a function does.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        this.getattr("__qualname__")
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.function.bind(py).repr()?.extract()
    }
}
