//! A column's values where they lie, nulls and all, by Arrow's C stream interface. Polars shows them
//! no other way without PyArrow, and takes decimals back no other way.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem::zeroed;

use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyDict};

// The interface's three structures, with the fields that are not read left nameless.

#[repr(C)]
struct Schema {
    format: *const c_char,
    _names: [*const c_char; 2],
    _flags: i64,
    _child_count: i64,
    _children: *mut c_void,
    dictionary: *mut c_void,
    release: Option<unsafe extern "C" fn(*mut Self)>,
    private: *mut c_void,
}

#[repr(C)]
struct Array {
    length: i64,
    _null_count: i64,
    offset: i64,
    buffer_count: i64,
    _child_count: i64,
    buffers: *const *const u8,
    _children: [*mut c_void; 2],
    release: Option<unsafe extern "C" fn(*mut Self)>,
    private: *mut c_void,
}

#[repr(C)]
struct Stream {
    get_schema: unsafe extern "C" fn(*mut Self, *mut Schema) -> c_int,
    get_next: unsafe extern "C" fn(*mut Self, *mut Array) -> c_int,
}

macro_rules! released_on_drop {
    ($($name:ident),+) => {$(
        impl Drop for $name {
            fn drop(&mut self) {
                if let Some(release) = self.release {
                    // SAFETY: it is filled in and not yet released, and the interface lets it move.
                    unsafe { release(self) }
                }
            }
        }
    )+};
}

released_on_drop!(Schema, Array);

/// Keeps a chunk's memory alive for the NumPy arrays that view it.
#[pyclass(frozen, module = "roundel._native")]
pub struct Chunk {
    array: Array,
    kind: char,
    size: usize,
}

// SAFETY: the memory never changes, and the interface lets any thread release it.
unsafe impl Send for Chunk {}
// SAFETY: as above.
unsafe impl Sync for Chunk {}

#[pymethods]
impl Chunk {
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        // SAFETY: an array of numbers has two buffers, of which the second holds the values.
        let values = unsafe { *self.array.buffers.add(1) };
        let first = values.wrapping_add(self.array.offset as usize * self.size);
        let interface = PyDict::new(py);
        interface.set_item("version", 3)?;
        interface.set_item("shape", (self.array.length,))?;
        interface.set_item("typestr", format!("={}{}", self.kind, self.size))?;
        interface.set_item("data", (first.expose_provenance(), true))?;
        Ok(interface)
    }
}

/// The chunks that are not empty, or none unless the type is a float or an integer of 4 or 8 bytes,
/// or a decimal of 16.
#[pyfunction]
pub fn arrow_chunks(column: &Bound<PyAny>) -> PyResult<Vec<Chunk>> {
    let capsule = column.call_method0("__arrow_c_stream__")?.cast_into::<PyCapsule>()?;
    let stream = capsule.pointer_checked(Some(c"arrow_array_stream"))?.cast::<Stream>().as_ptr();
    let check = |code| match code {
        0 => Ok(()),
        _ => Err(PyValueError::new_err(format!("the column's Arrow stream failed with {code}"))),
    };
    // SAFETY: a capsule of that name holds a stream, which it releases. All zeros is a structure
    // that has been released, and a schema's format is text.
    unsafe {
        let mut schema: Schema = zeroed();
        check(((*stream).get_schema)(stream, &mut schema))?;
        let (kind, size) = match CStr::from_ptr(schema.format).to_bytes() {
            _ if !schema.dictionary.is_null() => return Ok(Vec::new()),
            b"g" => ('f', 8),
            b"f" => ('f', 4),
            b"l" => ('i', 8),
            b"i" => ('i', 4),
            // A third number would be another width.
            [b'd', b':', rest @ ..] if rest.split(|&byte| byte == b',').count() == 2 => ('V', 16),
            _ => return Ok(Vec::new()),
        };
        let mut chunks = Vec::new();
        loop {
            let mut array: Array = zeroed();
            check(((*stream).get_next)(stream, &mut array))?;
            if array.release.is_none() {
                return Ok(chunks);
            }
            if array.length > 0 {
                chunks.push(Chunk { array, kind, size });
            }
        }
    }
}

// SAFETY: the interface lets any thread release either, and one that is exported holds only `Send` data.
unsafe impl Send for Schema {}
// SAFETY: as above.
unsafe impl Send for Array {}

/// Decimals of 16 bytes with no nulls, for a library to take as they lie.
#[pyclass(frozen, module = "roundel._native")]
pub struct Exported {
    format: CString,
    halves: Py<numpy::PyArray1<i64>>,
}

/// An exported array's two buffers, and what keeps the second alive.
type Buffers = ([*const u8; 2], Py<numpy::PyArray1<i64>>);

unsafe extern "C" fn release_schema(schema: *mut Schema) {
    // SAFETY: it is one from `__arrow_c_array__`, whose format came from a `CString`.
    unsafe {
        drop(CString::from_raw((*schema).private.cast()));
        (*schema).release = None;
    }
}

unsafe extern "C" fn release_array(array: *mut Array) {
    // SAFETY: it is one from `__arrow_c_array__`, whose buffers came from a `Box`.
    unsafe {
        drop(Box::from_raw((*array).private.cast::<Buffers>()));
        (*array).release = None;
    }
}

#[pymethods]
impl Exported {
    #[new]
    fn new(halves: Py<numpy::PyArray1<i64>>, precision: u8, scale: u8) -> PyResult<Self> {
        Ok(Self { format: CString::new(format!("d:{precision},{scale}"))?, halves })
    }

    #[pyo3(signature = (requested_schema = None))]
    fn __arrow_c_array__<'py>(
        &self,
        py: Python<'py>,
        requested_schema: Option<Bound<'py, PyAny>>,
    ) -> PyResult<(Bound<'py, PyCapsule>, Bound<'py, PyCapsule>)> {
        let halves = self.halves.bind(py);
        if requested_schema.is_some() || !halves.is_c_contiguous() {
            return Err(PyValueError::new_err("decimals are given only as they lie, in one piece"));
        }
        // SAFETY: all zeros is a structure that has been released, with no name and no children.
        let (mut schema, mut array): (Schema, Array) = unsafe { (zeroed(), zeroed()) };
        let format = self.format.clone().into_raw();
        (schema.format, schema.private) = (format, format.cast());
        schema.release = Some(release_schema);
        let buffers: Box<Buffers> = Box::new((
            [std::ptr::null(), halves.data().cast_const().cast()],
            self.halves.clone_ref(py),
        ));
        let buffers = Box::into_raw(buffers);
        // SAFETY: the box has just been made.
        array.buffers = unsafe { &raw const (*buffers).0 }.cast();
        (array.length, array.buffer_count) = (halves.len() as i64 / 2, 2);
        array.private = buffers.cast();
        array.release = Some(release_array);
        Ok((
            PyCapsule::new_with_value(py, schema, c"arrow_schema")?,
            PyCapsule::new_with_value(py, array, c"arrow_array")?,
        ))
    }
}
