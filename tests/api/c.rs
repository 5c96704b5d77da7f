//! The C functions' out-parameters as Rust results, and bit-for-bit comparisons.

use std::ffi::{CStr, CString, c_char};
use std::fmt::Debug;

use roundel::ffi::*;
use roundel::{Column, Error, Failure, Level, Mode, ReadAs, Rule, System};

pub type Status<T> = Result<T, roundel_status>;

pub fn failed<T>(error: Error) -> Status<T> {
    Err(error as roundel_status)
}

pub fn value<T: Default>(call: impl FnOnce(*mut T) -> roundel_status) -> Status<T> {
    let mut out = T::default();
    match call(&mut out) {
        ROUNDEL_OK => Ok(out),
        status => Err(status),
    }
}

/// Also checks that an error leaves NaN.
pub fn double(call: impl FnOnce(*mut f64) -> roundel_status) -> Status<f64> {
    value(|out: *mut f64| {
        let status = call(out);
        assert!(status == ROUNDEL_OK || unsafe { *out }.is_nan());
        status
    })
}

/// Asks for the size, then fetches the text into exactly that much.
pub fn text(call: impl Fn(*mut c_char, usize, *mut usize) -> roundel_status) -> Status<String> {
    let mut size = usize::MAX;
    let status = call(std::ptr::null_mut(), 0, &mut size);
    if status != Error::BufferTooSmall as i32 {
        assert_eq!(size, 0);
        return Err(status);
    }
    let mut buffer = vec![b'#'; size];
    assert_eq!(call(buffer.as_mut_ptr().cast(), size, std::ptr::null_mut()), ROUNDEL_OK);
    Ok(CStr::from_bytes_with_nul(&buffer).unwrap().to_str().unwrap().into())
}

pub fn digits(x: f64, digits: i32, mode: Mode, reading: impl Into<ReadAs>) -> Status<f64> {
    let reading = reading.into() as i32;
    double(|out| unsafe { roundel_to_digits(x, digits, mode as i32, reading, out) })
}

/// A copy of the rule that a constructor makes. Also checks that an error leaves null.
pub fn rule(call: impl FnOnce(*mut *mut Rule) -> roundel_status) -> Status<Rule> {
    let mut made = std::ptr::dangling_mut();
    let status = call(&mut made);
    assert_eq!(made.is_null(), status != ROUNDEL_OK);
    let copy = unsafe { made.as_ref() }.cloned();
    unsafe { roundel_rule_free(made) };
    copy.ok_or(status)
}

/// Also checks that the Rust parser says the same.
pub fn parse(text: &str) -> Result<Rule, (roundel_status, String)> {
    let (given, mut message) = (CString::new(text).unwrap(), [b'#'; 1000]);
    let made = rule(|out| unsafe {
        roundel_rule_parse(given.as_ptr(), out, message.as_mut_ptr().cast(), message.len())
    });
    let message = CStr::from_bytes_until_nul(&message).unwrap().to_str().unwrap().to_owned();
    let in_rust = text.parse::<Rule>().err().map(|fault| (fault.error() as i32, fault.to_string()));
    assert_eq!(in_rust.unwrap_or_default(), (*made.as_ref().err().unwrap_or(&0), message.clone()));
    made.map_err(|status| (status, message))
}

#[track_caller]
pub fn parsed(text: &str) -> Rule {
    parse(text).unwrap_or_else(|(_, message)| panic!("{message}"))
}

pub fn apply(x: f64, rule: &Rule) -> Status<f64> {
    double(|out| unsafe { roundel_apply(x, rule, out) })
}

pub fn serial(iso: &str, system: System) -> Status<f64> {
    let iso = CString::new(iso).unwrap();
    double(|out| unsafe { roundel_parse_date(iso.as_ptr(), system as i32, out) })
}

pub fn iso(serial: f64, system: System) -> Status<String> {
    text(|buffer, capacity, needed| unsafe {
        roundel_format_date(serial, system as i32, buffer, capacity, needed)
    })
}

/// What a column of results holds.
pub trait Element: Copy + Debug {
    /// What a bad element becomes.
    const BAD: Self;
    /// No result, so that a place left unwritten shows.
    const UNWRITTEN: Self;
    fn bits(self) -> u64;
}

impl Element for f64 {
    const BAD: Self = f64::NAN;
    const UNWRITTEN: Self = 777.777;
    fn bits(self) -> u64 {
        self.to_bits()
    }
}

/// As counts.
impl Element for i64 {
    const BAD: Self = 0;
    const UNWRITTEN: Self = 777_777;
    fn bits(self) -> u64 {
        self as u64
    }
}

/// As places.
impl Element for i32 {
    const BAD: Self = 0;
    const UNWRITTEN: Self = 777_777;
    fn bits(self) -> u64 {
        self as u64
    }
}

pub fn first_failure<T: Copy>(results: &[roundel::Result<T>]) -> Option<Failure> {
    results.iter().enumerate().find_map(|(index, got)| Some(Failure { index, error: got.err()? }))
}

fn assert_elements<Out: Element>(
    what: impl Debug,
    inputs: &[impl Debug],
    results: &[Out],
    expected: &[roundel::Result<Out>],
) {
    assert_eq!(inputs.len(), expected.len());
    for (row, (got, want)) in results.iter().zip(expected).enumerate() {
        let same = got.bits() == want.unwrap_or(Out::BAD).bits();
        assert!(same, "{what:?}, row {row}: {:?} gave {got:?}, not {want:?}", inputs[row]);
    }
}

/// Checks a scalar call on each input.
pub fn assert_scalars<Out: Element>(
    what: impl Debug,
    inputs: &[f64],
    expected: &[roundel::Result<Out>],
    scalar: impl Fn(f64) -> Status<Out>,
) {
    assert_eq!(inputs.len(), expected.len());
    for (&x, &want) in inputs.iter().zip(expected) {
        let (got, want) = (scalar(x), want.or_else(failed));
        let same = got.map(Out::bits) == want.map(Out::bits);
        assert!(same, "{what:?}: {x:e} gave {got:?}, not {want:?}");
    }
}

/// Checks a column call at every CPU level.
pub fn assert_columns<In: Copy + Debug, Out: Element>(
    what: impl Debug,
    inputs: &[In],
    expected: &[roundel::Result<Out>],
    column: impl Fn(Column<'_, In, Out>) -> Result<(), Failure>,
) {
    for level in Level::available() {
        let mut out = vec![Out::UNWRITTEN; inputs.len()];
        let failure = column(Column::new(inputs, &mut out).at(level)).err();
        assert_elements((&what, level.name()), inputs, &out, expected);
        assert_eq!(failure, first_failure(expected), "{what:?} at {}", level.name());
    }
}

/// Checks a C column call, which is given `x`, `len`, `out` and `first_failed`.
pub fn assert_array<Out: Element>(
    what: impl Debug,
    inputs: &[f64],
    expected: &[roundel::Result<Out>],
    call: impl Fn(*const f64, usize, *mut Out, *mut usize) -> roundel_status,
) {
    let (mut out, mut index) = (vec![Out::UNWRITTEN; inputs.len()], usize::MAX);
    let status = call(inputs.as_ptr(), inputs.len(), out.as_mut_ptr(), &mut index);
    assert_elements(&what, inputs, &out, expected);
    let first = first_failure(expected).map(|first| (first.error as roundel_status, first.index));
    assert_eq!((status, index), first.unwrap_or((ROUNDEL_OK, inputs.len())), "{what:?}");
}

/// Checks a scalar call on each input, and the column call at every CPU level.
pub fn assert_agree(
    what: impl Debug,
    inputs: &[f64],
    expected: &[roundel::Result<f64>],
    scalar: impl Fn(f64) -> Status<f64>,
    column: impl Fn(Column<'_>) -> Result<(), Failure>,
) {
    assert_scalars(&what, inputs, expected, scalar);
    assert_columns(&what, inputs, expected, column);
}
