//! Bad input gets its own status, and no stray write.

use std::collections::HashSet;
use std::ffi::CStr;
use std::fmt::Debug;
use std::ptr::{null, null_mut};

use roundel::Error::{self, *};
use roundel::ffi::*;
use roundel::{Calendar, Direction, Mode, ReadAs, Rule, System};

use crate::c;

type ColumnCall = fn(*const f64, usize, *mut f64, *mut usize) -> roundel_status;

/// Each takes whole numbers to themselves.
const COLUMN_CALLS: &[ColumnCall] = &[
    |x, len, out, failed| unsafe { roundel_to_digits_array(x, len, 0, 0, 0, out, failed) },
    |x, len, out, failed| unsafe { roundel_to_date_array(x, len, 5, 1, 0, 0, null(), out, failed) },
    |x, len, out, failed| unsafe { roundel_to_significant_array(x, len, 2, 0, 0, out, failed) },
    |x, len, out, failed| unsafe { roundel_to_multiple_array(x, len, 0.5, 0, 0, out, failed) },
    |x, len, out, failed| unsafe { roundel_keep_sum(x, len, 0, 0, out, failed) },
    |x, len, out, failed| unsafe {
        roundel_apply_array(x, len, &Rule::digits(0, Mode::Ceil, ReadAs::Noisy), out, failed)
    },
    |x, len, out, failed| unsafe {
        roundel_to_digits_each(x, len, [0; 40].as_ptr(), 0, 0, out, failed)
    },
    |x, len, out, failed| unsafe {
        roundel_to_multiple_each(x, len, [0.5; 40].as_ptr(), 0, 0, out, failed)
    },
];

/// Each turns a count of choices into a number that is none of them.
pub const STRAYS: [fn(i32) -> i32; 5] =
    [|_| -1, |count| count, |_| 256, |_| i32::MIN, |_| i32::MAX];

/// A unit, count, direction and system with each error.
pub fn bad_date_choices(stray: fn(i32) -> i32) -> [(Error, [i32; 4]); 8] {
    [
        (UnknownUnit, [stray(10), 1, 0, 0]),
        (BadCount, [5, 0, 0, 0]),
        (BadCount, [5, 100_001, 0, 0]),
        (BadCount, [4, 2, 0, 0]),
        (BadDirection, [5, 1, stray(6), 0]),
        (NoLastDay, [4, 1, 5, 0]),
        (NoLastDay, [6, 24, 5, 0]),
        (BadSystem, [5, 1, 0, stray(5)]),
    ]
}

#[track_caller]
pub fn assert_double_fails(error: Error, call: impl FnOnce(*mut f64) -> roundel_status) {
    assert_eq!(c::double(call), c::failed(error));
}

/// Checks that a column call with a bad argument writes nothing, even when it has nothing to round.
#[track_caller]
pub fn assert_column_fails<In: Copy + From<u8>, Out: Copy + Debug + From<u8> + PartialEq>(
    error: Error,
    call: impl Fn(*const In, usize, *mut Out, *mut usize) -> roundel_status,
) {
    for len in [0, 20] {
        let (mut out, mut first_failed) = ([7.into(); 20], 99);
        assert_eq!(
            call([1.into(); 20].as_ptr(), len, out.as_mut_ptr(), &mut first_failed),
            error as i32
        );
        assert_eq!((out, first_failed), ([7.into(); 20], len));
    }
}

#[test]
fn null_pointers() {
    let (mut number, mut integer) = (0.0, 0);
    let day = c"D".as_ptr();
    let statuses = unsafe {
        [
            roundel_round(1.0, 0, null_mut()),
            roundel_floor(1.0, 0, null_mut()),
            roundel_ceil(1.0, 0, null_mut()),
            roundel_to_digits(1.0, 0, 0, 0, null_mut()),
            roundel_to_significant(1.0, 1, 0, 0, null_mut()),
            roundel_to_multiple(1.0, 1.0, 0, 0, null_mut()),
            roundel_calendar_new(1, 1, 0, null(), 0, 0, null_mut()),
            roundel_to_fixed(1.0, 0, 0, 0, null_mut()),
            roundel_to_decimal(1.0, 0, 0, 0, null_mut()),
            roundel_format(1.0, 0, 1, 0, 0, null_mut(), 8, null_mut()),
            roundel_format_decimal(null(), null_mut(), 0, null_mut()),
            roundel_round_date(1.0, day, 0, null_mut()),
            roundel_floor_date(1.0, null(), 0, &mut number),
            roundel_ceil_date(1.0, null(), 0, &mut number),
            roundel_to_date(1.0, 5, 1, 0, 0, null(), null_mut()),
            roundel_parse_unit(day, null_mut(), &mut integer),
            roundel_parse_unit(day, &mut integer, null_mut()),
            roundel_make_date(2000, 1, 1, 0, null_mut()),
            roundel_make_time(0, 0, 0.0, null_mut()),
            roundel_split_date(1.0, 0, null_mut()),
            roundel_convert_date(1.0, 0, 0, null_mut()),
            roundel_format_date(1.0, 0, null_mut(), 8, null_mut()),
            roundel_parse_date(null(), 0, &mut number),
        ]
    };
    assert_eq!(statuses, [NullPointer as i32; 23]);
}

#[test]
fn stray_choices() {
    // NaN shows that the choices are checked even when the value needs no work.
    let x = f64::NAN;
    for stray in STRAYS {
        let (mode, reading, system) = (stray(10), stray(4), stray(5));
        unsafe {
            for (error, mode, reading) in [(BadMode, mode, 0), (BadReading, 0, reading)] {
                assert_double_fails(error, |out| roundel_to_digits(x, 0, mode, reading, out));
                assert_column_fails(error, |x, len, out, at| {
                    roundel_to_digits_array(x, len, 0, mode, reading, out, at)
                });
                assert_double_fails(error, |out| roundel_to_significant(x, 1, mode, reading, out));
                assert_double_fails(error, |out| roundel_to_multiple(x, 1.0, mode, reading, out));
                assert_eq!(
                    c::value(|out| roundel_to_fixed(x, 0, mode, reading, out)),
                    c::failed(error)
                );
                assert_eq!(
                    c::value(|out| roundel_to_decimal(x, 0, mode, reading, out)),
                    c::failed(error)
                );
                assert_eq!(
                    c::text(|to, size, needed| roundel_format(
                        x, 0, 1, mode, reading, to, size, needed
                    )),
                    c::failed(error)
                );
            }
            assert_eq!(
                c::text(|to, size, needed| roundel_format(x, stray(3), 1, 0, 0, to, size, needed)),
                c::failed(BadStyle)
            );
            assert_column_fails(BadReading, |x, len, out, at| {
                roundel_keep_sum(x, len, 0, reading, out, at)
            });
            for (error, [unit, count, direction, system]) in bad_date_choices(stray) {
                assert_double_fails(error, |out| {
                    roundel_to_date(x, unit, count, direction, system, null(), out)
                });
                assert_column_fails(error, |x, len, out, at| {
                    roundel_to_date_array(x, len, unit, count, direction, system, null(), out, at)
                });
            }
            assert_double_fails(BadSystem, |out| roundel_round_date(x, c"D".as_ptr(), system, out));
            assert_double_fails(BadSystem, |out| roundel_make_date(2000, 1, 1, system, out));
            assert_double_fails(BadSystem, |out| roundel_convert_date(x, 0, system, out));
        }
    }
}

#[test]
fn bad_figures_and_steps() {
    for figures in [0, -1, i32::MIN] {
        assert_double_fails(BadFigures, |out| unsafe {
            roundel_to_significant(1.0, figures, 0, 0, out)
        });
        assert_column_fails(BadFigures, |x, len, out, at| unsafe {
            roundel_to_significant_array(x, len, figures, 0, 0, out, at)
        });
    }
    for step in [0.0, -0.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_double_fails(BadStep, |out| unsafe { roundel_to_multiple(1.0, step, 0, 1, out) });
        assert_column_fails(BadStep, |x, len, out, at| unsafe {
            roundel_to_multiple_array(x, len, step, 0, 0, out, at)
        });
    }
}

/// Checks a call that takes whole numbers to themselves, and may work in place.
fn check_arrays<T: Copy + Debug + From<u8> + PartialEq>(
    call: impl Fn(*const T, usize, *mut T, *mut usize) -> roundel_status,
) {
    let original: [T; 40] = std::array::from_fn(|i| (i as u8).into());
    let (mut memory, mut first_failed) = (original, 99);
    let base = memory.as_mut_ptr();
    for shift in [1, 8, 19] {
        assert_eq!(call(base, 20, base.wrapping_add(shift), null_mut()), Overlap as i32);
        assert_eq!(call(base.wrapping_add(shift), 20, base, null_mut()), Overlap as i32);
    }
    assert_eq!(call(null(), 20, base, null_mut()), NullPointer as i32);
    assert_eq!(call(base, 20, null_mut(), null_mut()), NullPointer as i32);
    assert_eq!(call(base.wrapping_byte_add(161), 2, base, null_mut()), BadArray as i32);
    assert_eq!(call(base, 2, base.wrapping_byte_add(164), null_mut()), BadArray as i32);
    assert_eq!(call(base, usize::MAX, base, null_mut()), BadArray as i32);
    assert_eq!(call(null(), 0, null_mut(), &mut first_failed), ROUNDEL_OK);
    assert_eq!(call(base, 40, base, null_mut()), ROUNDEL_OK);
    assert_eq!(first_failed, 0);
    assert_eq!(unsafe { *base.cast::<[T; 40]>() }, original);

    assert_eq!(call(base, 20, base.wrapping_add(20), &mut first_failed), ROUNDEL_OK);
    assert_eq!((first_failed, &memory[20..]), (20, &original[..20]));
}

#[test]
fn bad_arrays() {
    COLUMN_CALLS.iter().for_each(check_arrays);
    let day = "D".parse().unwrap();
    let days = Rule::date(day, None, Direction::Ceil, System::Unix, Calendar::DEFAULT).unwrap();
    check_arrays(|x, len, out, at| unsafe { roundel_apply_timestamps(x, len, 1, &days, out, at) });
}

#[test]
fn a_bad_element_spoils_only_itself() {
    let (mut days, mut first_failed) = ([1.25, 1e9, 2.75, f64::INFINITY], 99);
    let pointer = days.as_mut_ptr();
    let status = unsafe {
        roundel_to_date_array(pointer, 4, 5, 1, 0, 0, null(), pointer, &mut first_failed)
    };
    assert_eq!((status, first_failed), (OutOfRange as i32, 1));
    assert_eq!(format!("{days:?}"), "[1.0, NaN, 3.0, NaN]");
}

#[test]
fn short_buffers() {
    for capacity in 0..=9 {
        let (mut buffer, mut needed) = ([b'#'; 12], 0);
        let status = unsafe {
            roundel_format(-2.5e-6, 0, 4, 0, 0, buffer.as_mut_ptr().cast(), capacity, &mut needed)
        };
        let (want_status, want) = match capacity {
            0 => (BufferTooSmall as i32, "############"),
            1..=6 => (BufferTooSmall as i32, "\0###########"),
            _ => (ROUNDEL_OK, "-2.5µ\0#####"),
        };
        assert_eq!((status, needed, &buffer[..]), (want_status, 7, want.as_bytes()));
    }
    let mut needed = 0;
    unsafe { roundel_format(1.0, 1, i32::MAX, 0, 0, null_mut(), 0, &mut needed) };
    assert_eq!(needed, i32::MAX as usize + 3);
}

#[test]
fn every_status_in_the_header_has_its_own_message() {
    let message =
        |status| unsafe { CStr::from_ptr(roundel_status_message(status)) }.to_str().unwrap();
    let header = include_str!("../../include/roundel.h").lines();
    let errors = header.filter_map(|line| line.strip_prefix("  ROUNDEL_ERROR_")?.split_once(" = "));
    let statuses: Vec<i32> = errors
        .map(|(_, number)| number.trim_end_matches(',').parse().unwrap())
        .chain([0])
        .collect();
    let messages: HashSet<_> = statuses.iter().map(|&status| message(status)).collect();
    assert!(statuses.len() > 20 && messages.len() == statuses.len());
    for stray in [-1, 1000, i32::MIN] {
        assert_eq!(message(stray), "unknown status");
    }
    assert!(!messages.contains("unknown status"));
}
