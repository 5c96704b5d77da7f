//! Each bad argument of a rule, or of a column that is not doubles alone, gets its own status and
//! writes nothing.

use std::ptr::{null, null_mut};

use roundel::Error::{self, *};
use roundel::ffi::*;
use roundel::{Calendar, Column, Direction, Failure, Mode, ReadAs, Rule, System, Unit};

use crate::bad_input::{STRAYS, assert_column_fails, assert_double_fails, bad_date_choices};
use crate::c;
use crate::reference::date::{self as reference, MS_PER_DAY};

const NAN: f64 = f64::NAN;
const INFINITIES: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

type ListCall = unsafe extern "C" fn(*const f64, usize, i32, i32, *mut *mut Rule) -> roundel_status;

#[track_caller]
fn assert_rule_fails(error: Error, call: impl FnOnce(*mut *mut Rule) -> roundel_status) {
    let mut rule = std::ptr::dangling_mut();
    assert_eq!((call(&mut rule), rule), (error as i32, null_mut()));
}

fn dates(period: &str, origin: Option<f64>, system: System) -> Rule {
    let period = period.parse().unwrap();
    Rule::date(period, origin, Direction::Floor, system, Calendar::DEFAULT).unwrap()
}

#[test]
fn null_pointers() {
    let rule = dates("D", None, System::Unix);
    let statuses = unsafe {
        [
            roundel_rule_digits(0, 0, 0, null_mut()),
            roundel_rule_significant(1, 0, 0, null_mut()),
            roundel_rule_multiple(1.0, 0.0, 0, 0, null_mut()),
            roundel_rule_points(&1.0, 1, 0, 0, null_mut()),
            roundel_rule_date(5, 1, NAN, 0, 0, null(), null_mut()),
            roundel_rule_date_points(&1.0, 1, 0, 0, null_mut()),
            roundel_apply(1.0, &rule, null_mut()),
        ]
    };
    assert_eq!(statuses, [NullPointer as i32; 7]);
    unsafe {
        roundel_rule_free(null_mut());
        assert_double_fails(NullPointer, |out| roundel_apply(NAN, null(), out));
        assert_column_fails(NullPointer, |x, len, out, at| {
            roundel_apply_array(x, len, null(), out, at)
        });
        assert_column_fails(NullPointer, |x, len, out, at| {
            roundel_apply_timestamps(x, len, 1, null(), out, at)
        });
    }
}

#[test]
fn stray_choices() {
    for stray in STRAYS {
        let (direction, system) = (stray(6), stray(5));
        unsafe {
            for (error, mode, reading) in [(BadMode, stray(10), 0), (BadReading, 0, stray(4))] {
                assert_rule_fails(error, |out| roundel_rule_digits(0, mode, reading, out));
                assert_rule_fails(error, |out| roundel_rule_significant(1, mode, reading, out));
                assert_rule_fails(error, |out| roundel_rule_multiple(1.0, 0.5, mode, reading, out));
                assert_rule_fails(error, |out| roundel_rule_points(&1.0, 1, mode, reading, out));
                assert_column_fails(error, |x, len, out, at| {
                    roundel_to_digits_each(x, len, [0; 20].as_ptr(), mode, reading, out, at)
                });
                assert_column_fails(error, |x, len, out, at| {
                    roundel_to_multiple_each(x, len, [1.0; 20].as_ptr(), mode, reading, out, at)
                });
                assert_column_fails(error, |x, len, out, at| {
                    roundel_to_fixed_array(x, len, 0, mode, reading, out, at)
                });
            }
            for (error, [unit, count, direction, system]) in bad_date_choices(stray) {
                assert_rule_fails(error, |out| {
                    roundel_rule_date(unit, count, NAN, direction, system, null(), out)
                });
            }
            for (error, direction, system) in [(BadDirection, direction, 0), (BadSystem, 0, system)]
            {
                assert_rule_fails(error, |out| {
                    roundel_rule_date_points(&1.0, 1, direction, system, out)
                });
            }
        }
    }
}

#[test]
fn bad_figures_steps_and_origins() {
    for reading in 0..4 {
        unsafe {
            for figures in [0, -1, i32::MIN] {
                assert_rule_fails(BadFigures, |out| {
                    roundel_rule_significant(figures, 0, reading, out)
                });
            }
            for bad in INFINITIES.into_iter().chain([NAN]) {
                assert_rule_fails(BadOrigin, |out| {
                    roundel_rule_multiple(1.0, bad, 0, reading, out)
                });
            }
            for bad in INFINITIES.into_iter().chain([NAN, 0.0, -0.0]) {
                assert_rule_fails(BadStep, |out| roundel_rule_multiple(bad, 0.5, 0, reading, out));
            }
        }
    }
}

/// Serials a millisecond outside the range of `unit`, and far outside.
fn out_of_range(unit: Unit, system: System) -> impl Iterator<Item = f64> {
    let range = reference::range(unit, system);
    let near = [range.start - 1, range.end].map(|ms| reference::write(ms, system));
    near.into_iter().chain([1e300, -1e10]).chain(INFINITIES)
}

#[test]
fn bad_date_origins() {
    for &system in System::ALL {
        for &unit in Unit::ALL {
            let fails = |error, origin, direction: Direction| {
                let (unit, direction, system) = (unit as i32, direction as i32, system as i32);
                assert_rule_fails(error, |out| unsafe {
                    roundel_rule_date(unit, 1, origin, direction, system, null(), out)
                });
            };
            out_of_range(unit, system).for_each(|bad| fails(BadOrigin, bad, Direction::Floor));
            if unit == Unit::Weekday {
                (100..107).for_each(|day| fails(BadOrigin, day.into(), Direction::Floor));
            } else {
                fails(
                    NoLastDay,
                    reference::write(100 * MS_PER_DAY + 1, system),
                    Direction::LastDay,
                );
            }
        }
    }
}

#[test]
fn bad_lists() {
    let mut longest = vec![NAN; 10_000_000];
    longest[9_999_999] = 45_000.0;
    for call in [roundel_rule_points as ListCall, roundel_rule_date_points] {
        let fails = |error, list: *const f64, len| {
            assert_rule_fails(error, |out| unsafe { call(list, len, 0, 0, out) });
        };
        fails(NoPoints, null(), 0);
        fails(NoPoints, &1.0, 0);
        fails(NoPoints, longest.as_ptr(), 3);
        fails(NullPointer, null(), 1);
        fails(BadArray, longest.as_ptr().wrapping_byte_add(4), 2);
        for bad in INFINITIES {
            fails(BadPoint, [1.0, NAN, bad].as_ptr(), 3);
        }
        // Refused before the array is read.
        fails(TooManyPoints, &1.0, 10_000_001);
        fails(TooManyPoints, &1.0, usize::MAX);

        let rule = c::rule(|out| unsafe { call(longest.as_ptr(), longest.len(), 0, 0, out) });
        assert_eq!(rule.unwrap().apply(1.0), Ok(45_000.0));
    }
    longest.push(45_001.0);
    assert_eq!(Rule::points(&longest, Mode::Ceil, ReadAs::Exact).err(), Some(TooManyPoints));
    let listed = Rule::date_points(&longest, Direction::Ceil, System::Unix);
    assert_eq!(listed.err(), Some(TooManyPoints));

    for &system in System::ALL {
        let fails = |error, date, direction: Direction| {
            let list = [100.0, date, 200.0];
            assert_rule_fails(error, |out| unsafe {
                roundel_rule_date_points(list.as_ptr(), 3, direction as i32, system as i32, out)
            });
        };
        out_of_range(Unit::Day, system).for_each(|bad| fails(BadPoint, bad, Direction::Floor));
        fails(NoLastDay, 150.25, Direction::LastDay);
    }
}

#[track_caller]
fn assert_timestamps_fail(error: Error, per_day: i64, rule: &Rule) {
    assert_column_fails(error, |x, len, out, at| unsafe {
        roundel_apply_timestamps(x, len, per_day, rule, out, at)
    });
    // The missing value shows that the arguments are checked even when there is no work.
    assert_eq!(rule.apply_timestamp(i64::MIN, per_day), Err(error));
    let mut ticks = [1; 50];
    let outcome = Column::in_place(&mut ticks).apply_timestamps(per_day, rule);
    assert_eq!((outcome, ticks), (Err(Failure { index: 50, error }), [1; 50]));
}

#[test]
fn ticks_and_rules_that_do_not_suit() {
    let (unix, seconds) = (System::Unix, 86_400);
    let listed = |dates: &[f64], system| Rule::date_points(dates, Direction::Ceil, system).unwrap();
    for per_day in [
        0,
        -1,
        2,
        24,
        1000,
        1440,
        -seconds,
        20 * seconds,
        10_000_000_000 * seconds,
        i64::MIN,
        i64::MAX,
    ] {
        assert_timestamps_fail(BadTicks, per_day, &dates("D", None, unix));
    }
    let millisecond = reference::write(1, unix);
    for (per_day, rule) in [
        (1, dates("h", None, unix)),
        (1, dates("36h", None, unix)),
        (1, dates("M", Some(0.25), unix)),
        (1, listed(&[1.0, 2.5, 3.0], unix)),
        (seconds, dates("1500ms", None, unix)),
        (seconds, dates("D", Some(millisecond), unix)),
        (seconds, listed(&[-1.0, millisecond, 1.0], unix)),
    ] {
        assert_timestamps_fail(CoarseTicks, per_day, &rule);
    }
    let (mode, reading) = Default::default();
    for rule in [
        Ok(Rule::digits(0, mode, reading)),
        Rule::significant(3, mode, reading),
        Rule::multiple(60.0, 0.0, mode, reading),
        Rule::multiple(60.0, 1.0, mode, reading),
        Rule::points(&[0.0, 60.0], mode, reading),
    ] {
        assert_timestamps_fail(NotDateRule, seconds, &rule.unwrap());
    }
    for &system in System::ALL.iter().filter(|&&system| system != unix) {
        assert_timestamps_fail(NotUnixRule, seconds, &dates("D", None, system));
        assert_timestamps_fail(NotUnixRule, seconds, &listed(&[1.0], system));
    }
}

/// Checks a call that reads an array of `In` beside `out`, and may not share a byte with it.
fn check_apart<In, Out>(call: impl Fn(*const In, usize, *mut Out) -> roundel_status) {
    // As any type these bytes are a good value, step or count of digits.
    let original = [0x3f3f_3f3f_3f3f_3f3f_u64; 64];
    let mut memory = original;
    let out: *mut Out = memory.as_mut_ptr().wrapping_add(24).cast();
    let input = |offset: isize| out.cast_const().cast::<In>().wrapping_offset(offset);
    let past_out = (20 * size_of::<Out>() / size_of::<In>()) as isize;
    for offset in -19..past_out {
        assert_eq!(call(input(offset), 20, out), Overlap as i32, "{offset}");
    }
    assert_eq!(call(null(), 20, out), NullPointer as i32);
    assert_eq!(call(input(-20), 20, null_mut()), NullPointer as i32);
    assert_eq!(call(input(-20).wrapping_byte_add(size_of::<In>() / 2), 2, out), BadArray as i32);
    assert_eq!(call(input(-20), 2, out.wrapping_byte_add(4)), BadArray as i32);
    assert_eq!(call(input(-20), usize::MAX, out), BadArray as i32);
    assert_eq!(call(null(), 0, null_mut()), ROUNDEL_OK);
    assert_eq!(unsafe { *out.wrapping_sub(24).cast::<[u64; 64]>() }, original);

    // Arrays that only touch are fine, and so is one of floats that is aligned only for floats.
    for offset in [-20, -21, past_out] {
        assert_eq!(call(input(offset), 20, out), ROUNDEL_OK, "{offset}");
    }
    assert_ne!(memory[24..44], original[24..44]);
    assert_eq!((&memory[..24], &memory[44..]), (&original[..24], &original[44..]));
}

#[test]
fn arrays_that_must_lie_apart() {
    let values = [1.5; 20];
    let x = values.as_ptr();
    unsafe {
        check_apart(|x, len, out| roundel_widen_array(x, len, out));
        check_apart(|x, len, out| roundel_to_fixed_array(x, len, 2, 0, 0, out, null_mut()));
        check_apart(|digits, len, out| {
            roundel_to_digits_each(x, len, digits, 0, 0, out, null_mut())
        });
        check_apart(|steps, len, out| {
            roundel_to_multiple_each(x, len, steps, 0, 0, out, null_mut())
        });
    }
}

#[test]
fn steps_may_be_the_input_unless_that_is_the_output() {
    let (mut x, mut out, mut first_failed) = ([1.5; 20], [7.0; 20], 99);
    let both = x.as_mut_ptr();
    let mut each =
        |out| unsafe { roundel_to_multiple_each(both, 20, both, 0, 0, out, &mut first_failed) };
    assert_eq!([each(out.as_mut_ptr()), each(both)], [ROUNDEL_OK, Overlap as i32]);
    assert_eq!((x, out, first_failed), ([1.5; 20], [1.5; 20], 20));
}
