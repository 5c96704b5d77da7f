//! Any arguments to the parsers and the C entry points. Nothing may panic or write out of
//! bounds, columns must equal scalar calls, and the fast path must equal the exact one.

#![no_main]

mod amounts;
mod rules;
mod times;
mod zone_file;

use std::ffi::{CStr, CString, c_char};
use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, Reading, Rounding, Rule, Zone};

/// Raw bits seldom land on a tie or a date, so most values are built from digits.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Double {
    Bits(u64),
    Decimal { digits: i64, shorten: u8, exponent: i8, ulps: i8 },
    Fraction(i32, u16),
}

impl Double {
    fn get(self) -> f64 {
        match self {
            Self::Bits(bits) => f64::from_bits(bits),
            Self::Decimal { digits, shorten, exponent, ulps } => {
                let x: f64 =
                    format!("{}e{}", digits >> (shorten % 64), exponent / 4).parse().unwrap();
                f64::from_bits(x.to_bits().wrapping_add_signed(ulps.into()))
            }
            Self::Fraction(num, den) => f64::from(num) / f64::from(den),
        }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Integer {
    Small(u8),
    Signed(i8),
    Any(i32),
}

impl Integer {
    fn get(self) -> i32 {
        match self {
            Self::Small(n) => (n % 13).into(),
            Self::Signed(n) => n.into(),
            Self::Any(n) => n,
        }
    }
}

#[derive(Arbitrary, Debug)]
struct Input {
    group: u8,
    integers: [Integer; 7],
    step: Double,
    origin: Double,
    values: Vec<Double>,
    points: Vec<Double>,
    rows: Vec<(Double, Integer, Double)>,
    ticks: Vec<(i64, u8)>,
    /// Seconds since the change before, shortened like the ticks, and an offset.
    changes: Vec<(i64, u8, i32)>,
    text: CString,
    words: Vec<rules::Word>,
    file: Option<zone_file::ZoneFile>,
}

fn same(a: f64, b: f64) {
    assert_eq!(a.to_bits(), b.to_bits(), "{a:e} and {b:e}");
}

/// Repeated, so that every value meets the vector path.
fn repeated<T: Copy>(values: &[T]) -> Vec<T> {
    values.repeat(80 / values.len().max(1) + 2)
}

/// Checks the status and the bits that a column call left against the scalar call for each index.
/// A bad argument must leave the bits from `before`.
fn agree(
    (status, failed): (i32, usize),
    before: impl Fn(usize) -> u64,
    after: impl ExactSizeIterator<Item = u64>,
    scalar: impl Fn(usize) -> (i32, u64),
) {
    assert_ne!(status, Error::Internal as i32);
    let bad_argument = status != ROUNDEL_OK && failed == after.len();
    for (index, got) in after.enumerate() {
        let (scalar_status, want) = scalar(index);
        assert_eq!(got, if bad_argument { before(index) } else { want }, "index {index}");
        if bad_argument || index <= failed {
            assert_eq!(
                scalar_status,
                if bad_argument || index == failed { status } else { ROUNDEL_OK }
            );
        }
    }
}

/// A column of doubles in place, whose scalar call is told the index.
fn twins_by_row(
    values: &[f64],
    scalar: impl Fn(usize, *mut f64) -> i32,
    array: impl Fn(*mut f64, usize, *mut usize) -> i32,
) {
    let (mut column, mut failed) = (values.to_vec(), 0);
    let status = array(column.as_mut_ptr(), values.len(), &mut failed);
    let scalar = |index| {
        let mut want = 0.0;
        (scalar(index, &mut want), want.to_bits())
    };
    agree((status, failed), |i| values[i].to_bits(), column.into_iter().map(f64::to_bits), scalar);
}

fn twins(
    values: &[f64],
    scalar: impl Fn(f64, *mut f64) -> i32,
    array: impl Fn(*mut f64, usize, *mut usize) -> i32,
) {
    let values = repeated(values);
    twins_by_row(&values, |index, out| scalar(values[index], out), array);
}

fn timestamps(rule: &Rule, ticks: &[i64], per_day: i64, zone: Option<&Zone>) {
    let ticks = repeated(ticks);
    let (mut column, mut failed) = (ticks.clone(), 0);
    let (both, len) = (column.as_mut_ptr(), ticks.len());
    let status = match zone {
        Some(zone) => unsafe {
            roundel_apply_zoned(both, len, per_day, rule, zone, both, &mut failed)
        },
        None => unsafe { roundel_apply_timestamps(both, len, per_day, rule, both, &mut failed) },
    };
    let scalar = |index: usize| {
        let want = match zone {
            Some(zone) => rule.apply_zoned(ticks[index], per_day, zone),
            None => rule.apply_timestamp(ticks[index], per_day),
        };
        want.map_or_else(|error| (error as i32, i64::MIN as u64), |want| (ROUNDEL_OK, want as u64))
    };
    agree((status, failed), |i| ticks[i] as u64, column.into_iter().map(|n| n as u64), scalar);
}

/// The zone of the file, or else the one that the text names, or else the one that the changes
/// make, and those changes.
fn zone(input: &Input) -> (*mut Zone, Vec<i64>) {
    let (mut changes, mut offsets) = (Vec::<i64>::new(), vec![input.integers[5].get()]);
    for &(gap, shorten, offset) in input.changes.iter().take(8) {
        changes.push(changes.last().unwrap_or(&0).wrapping_add(gap >> (shorten % 64)));
        offsets.push(offset % 87_000);
    }
    let mut zone = std::ptr::dangling_mut();
    let name = input.file.as_ref().map_or(&*input.text, |file| file.install());
    let mut status = unsafe { roundel_zone_named(name.as_ptr(), &mut zone) };
    if status == Error::UnknownZone as i32 {
        status = unsafe {
            roundel_zone_new(changes.as_ptr(), offsets.as_ptr(), changes.len(), &mut zone)
        };
    }
    assert_ne!(status, Error::Internal as i32);
    assert_eq!(zone.is_null(), status != ROUNDEL_OK);
    (zone, changes)
}

/// Makes a rule, and tries it on everything that takes one. A failure leaves a null rule to try.
fn with_rule(input: &Input, values: &[f64], make: impl FnOnce(*mut *mut Rule) -> i32) {
    let mut rule = std::ptr::dangling_mut();
    let status = make(&mut rule);
    assert_ne!(status, Error::Internal as i32);
    assert_eq!(rule.is_null(), status != ROUNDEL_OK);
    twins(
        values,
        |x, out| unsafe { roundel_apply(x, rule, out) },
        |x, len, at| unsafe { roundel_apply_array(x, len, rule, x, at) },
    );
    if let Some(rule) = unsafe { rule.as_ref() } {
        amounts::allocate(rule, input.origin.get(), values);
        amounts::text(rule, &input.text, values);
        for &x in values {
            assert_eq!(rule.apply(x).map(f64::to_bits), rule.apply_exactly(x).map(f64::to_bits));
        }
        let ticks = input.ticks.iter().take(24).map(|&(ticks, shorten)| ticks >> (shorten % 64));
        let (ticks, any) = (ticks.collect::<Vec<_>>(), input.integers[6].get().into());
        let (zone, changes) = zone(input);
        times::text(rule, &input.text, unsafe { zone.as_ref() });
        times::any(rule, &ticks, values, unsafe { zone.as_ref() });
        for per_day in [1, 86_400, 86_400_000, 86_400_000_000, 86_400_000_000_000, any] {
            timestamps(rule, &ticks, per_day, None);
            let (mut durations, len) = (ticks.clone(), ticks.len());
            let both = durations.as_mut_ptr();
            let status = unsafe { roundel_apply_durations(both, len, per_day, rule, both, &mut 0) };
            assert_ne!(status, Error::Internal as i32);
            let changes = changes.iter().map(|change| change.wrapping_mul(per_day / 86_400));
            let near =
                changes.cycle().zip(&ticks).map(|(change, ticks)| change.wrapping_add(*ticks));
            timestamps(rule, &[near.collect(), ticks.clone()].concat(), per_day, unsafe {
                zone.as_ref()
            });
        }
        unsafe { roundel_zone_free(zone) };
    }
    unsafe { roundel_rule_free(rule) };
}

fn by_row(rows: &[(Double, Integer, Double)], mode: i32, reading: i32) {
    let rows = repeated(&rows[..rows.len().min(24)]);
    let (x, digits, steps): (Vec<_>, Vec<_>, Vec<_>) =
        rows.iter().map(|(x, digits, step)| (x.get(), digits.get(), step.get())).collect();
    twins_by_row(
        &x,
        |i, out| unsafe { roundel_to_digits(x[i], digits[i], mode, reading, out) },
        |x, len, at| unsafe {
            roundel_to_digits_each(x, len, digits.as_ptr(), mode, reading, x, at)
        },
    );
    twins_by_row(
        &x,
        |i, out| {
            // A NaN step is a missing value, and the scalar call would refuse it.
            let (x, step) = if steps[i].is_nan() { (f64::NAN, 1.0) } else { (x[i], steps[i]) };
            unsafe { roundel_to_multiple(x, step, mode, reading, out) }
        },
        |x, len, at| unsafe {
            let status = roundel_to_multiple_each(x, len, steps.as_ptr(), mode, reading, x, at);
            // Any NaN will do for a missing step.
            if status == ROUNDEL_OK || *at < len {
                let missing = (0..len).filter(|&i| steps[i].is_nan() && (*x.add(i)).is_nan());
                missing.for_each(|i| *x.add(i) = f64::NAN);
            }
            status
        },
    );
}

fn counts(values: &[f64], digits: i32, mode: i32, reading: i32) {
    let x = repeated(values);
    let (mut out, mut failed) = (vec![7; x.len()], 0);
    let status = unsafe {
        let out = out.as_mut_ptr();
        roundel_to_fixed_array(x.as_ptr(), x.len(), digits, mode, reading, out, &mut failed)
    };
    let scalar = |index: usize| {
        let mut want = 0;
        (unsafe { roundel_to_fixed(x[index], digits, mode, reading, &mut want) }, want as u64)
    };
    agree((status, failed), |_| 7, out.into_iter().map(|count| count as u64), scalar);
}

fn places(values: &[f64], figures: i32, mode: i32, reading: i32) {
    let x = repeated(values);
    let (mut out, mut failed) = (vec![7; x.len()], 0);
    let status = unsafe {
        let out = out.as_mut_ptr();
        roundel_places_array(x.as_ptr(), x.len(), figures, mode, reading, out, &mut failed)
    };
    let scalar = |index: usize| {
        let (mut want, mut by_digits, mut by_figures) = (0, 0.0, 0.0);
        let status = unsafe { roundel_places(x[index], figures, mode, reading, &mut want) };
        if status == ROUNDEL_OK {
            unsafe { roundel_to_digits(x[index], want, mode, reading, &mut by_digits) };
            unsafe { roundel_to_significant(x[index], figures, mode, reading, &mut by_figures) };
            same(by_digits, by_figures);
        }
        (status, want as u64)
    };
    agree((status, failed), |_| 7, out.into_iter().map(|digits| digits as u64), scalar);
}

fn floats(values: &[f64]) {
    let both_ways = values.iter().flat_map(|x| [*x as f32, f32::from_bits(x.to_bits() as u32)]);
    let floats = repeated(&both_ways.collect::<Vec<_>>());
    let mut out = vec![7.0; floats.len()];
    let status = unsafe { roundel_widen_array(floats.as_ptr(), floats.len(), out.as_mut_ptr()) };
    assert_eq!(status, ROUNDEL_OK);
    for (float, wide) in floats.into_iter().zip(out) {
        same(wide, roundel_widen(float));
        // The shortest decimal converts back, and a double of nine digits prints as those digits.
        let back: f32 = format!("{wide:e}").parse().unwrap();
        assert!(back.to_bits() == float.to_bits() || back.is_nan() && float.is_nan());
    }
}

/// The buffer is on the heap, where the sanitizer sees a stray byte.
fn text(capacity: u8, call: impl Fn(*mut c_char, usize, *mut usize) -> i32) {
    let (mut buffer, mut needed) = (vec![b'#'; capacity.into()], 0);
    if call(buffer.as_mut_ptr().cast(), buffer.len(), &mut needed) == ROUNDEL_OK {
        assert_eq!(
            CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap().len() + 1,
            needed
        );
    }
}

libfuzzer_sys::fuzz_target!(|input: Input| unsafe {
    let [a, b, c, d, e, f, g] = input.integers.map(Integer::get);
    let values: Vec<_> = input.values.iter().take(24).map(|value| value.get()).collect();
    let (step, name, mut out) = (input.step.get(), input.text.as_ptr(), 0.0);
    let points: Vec<_> = input.points.iter().map(|point| point.get()).collect();
    let origin = input.origin.get();
    match input.group % 12 {
        10 | 11 => rules::check(&input.words, &input.text, &values),
        0 => {
            twins(
                &values,
                |x, out| roundel_to_digits(x, a, b, c, out),
                |x, len, at| roundel_to_digits_array(x, len, a, b, c, x, at),
            );
            twins(
                &values,
                |x, out| roundel_to_significant(x, a, b, c, out),
                |x, len, at| roundel_to_significant_array(x, len, a, b, c, x, at),
            );
            twins(
                &values,
                |x, out| roundel_to_multiple(x, step, b, c, out),
                |x, len, at| roundel_to_multiple_array(x, len, step, b, c, x, at),
            );
        }
        1 => {
            let (mode, reading) = (Mode::ALL[b as usize % 10], Reading::ALL[c as usize % 3]);
            let roundings = [
                Ok(Rounding::digits(a, mode, reading)),
                Rounding::significant(a, mode, reading),
                Rounding::multiple(step, mode, reading),
            ];
            for &x in &values {
                for rounding in roundings.iter().flatten() {
                    assert_eq!(
                        rounding.apply(x).map(f64::to_bits),
                        rounding.apply_exactly(x).map(f64::to_bits)
                    );
                }
                for (function, mode) in [
                    (roundel_round as unsafe extern "C" fn(_, _, _) -> _, Mode::HalfAway),
                    (roundel_floor, Mode::Floor),
                    (roundel_ceil, Mode::Ceil),
                ] {
                    function(x, a, &mut out);
                    same(
                        out,
                        Rounding::digits(a, mode, Reading::Written)
                            .apply_exactly(x)
                            .unwrap_or(f64::NAN),
                    );
                }
            }
        }
        2 => {
            let mut column = values.clone();
            if roundel_keep_sum(
                values.as_ptr(),
                values.len(),
                a,
                b,
                column.as_mut_ptr(),
                null_mut(),
            ) == ROUNDEL_OK
            {
                for (x, got) in values.iter().zip(column) {
                    let neighbours = [Mode::Floor, Mode::Ceil]
                        .map(|mode| Rule::digits(a, mode, ReadAs::ALL[b as usize]).apply(*x));
                    assert!(x.is_nan() || neighbours.contains(&Ok(got)));
                }
            }
        }
        3 => {
            let mut decimal = roundel_decimal {
                reserved: 0,
                scale: d as u8,
                sign: e as u8,
                hi: f as u32,
                lo: step.to_bits(),
            };
            text(g as u8, |to, size, needed| roundel_format_decimal(&decimal, to, size, needed));
            text(g as u8, |to, size, needed| roundel_format(step, d, a, b, c, to, size, needed));
            roundel_to_decimal(step, a, b, c, &mut decimal);
            roundel_to_fixed(step, a, b, c, &mut 0);
            assert!(!CStr::from_ptr(roundel_status_message(a)).is_empty());
        }
        4 => {
            let mut calendar = null_mut();
            roundel_calendar_new(
                e,
                f,
                g as u32,
                values.as_ptr(),
                values.len().min(input.text.count_bytes()),
                d,
                &mut calendar,
            );
            twins(
                &values,
                |x, out| roundel_to_date(x, a, b, c, d, calendar, out),
                |x, len, at| roundel_to_date_array(x, len, a, b, c, d, calendar, x, at),
            );
            for origin in [f64::NAN, origin] {
                with_rule(&input, &values, |out| {
                    roundel_rule_date(a, b, origin, c, d, calendar, out)
                });
            }
            roundel_calendar_free(calendar);
        }
        5 => {
            with_rule(&input, &values, |out| roundel_rule_digits(a, b, c, out));
            with_rule(&input, &values, |out| roundel_rule_significant(a, b, c, out));
            with_rule(&input, &values, |out| roundel_rule_multiple(step, origin, b, c, out));
        }
        6 => {
            // The points themselves are the values most likely to go wrong.
            let values = [&values, &points[..points.len().min(8)]].concat();
            for make in [roundel_rule_points, roundel_rule_date_points] {
                with_rule(&input, &values, |out| make(points.as_ptr(), points.len(), b, c, out));
            }
        }
        7 => {
            by_row(&input.rows, b, c);
            counts(&values, a, b, c);
            places(&values, a, b, c);
            floats(&values);
        }
        8 => {
            // Any valid rule of the Unix system, so that every run reaches its zone.
            let (unit, direction) = (a.rem_euclid(10), b.rem_euclid(5));
            with_rule(&input, &[], |out| {
                roundel_rule_date(unit, 1, f64::NAN, direction, 4, null_mut(), out)
            });
        }
        _ => {
            let (mut unit, mut count, mut by_name) = (0, 0, 0.0);
            roundel_parse_unit(name, &mut unit, &mut count);
            for (direction, function) in
                (0..).zip([roundel_round_date, roundel_floor_date, roundel_ceil_date])
            {
                function(step, name, a, &mut by_name);
                roundel_to_date(step, unit, count, direction, a, null_mut(), &mut out);
                same(by_name, out);
            }
            for parse in [
                roundel_parse_mode,
                roundel_parse_reading,
                roundel_parse_style,
                roundel_parse_direction,
                roundel_parse_system,
            ] {
                assert_eq!(parse(name, &mut unit) == ROUNDEL_OK, unit >= 0);
            }
            text(g as u8, |to, size, needed| {
                roundel_format_text(name, d, a, b, c, to, size, needed)
            });
            roundel_to_fixed_text(name, a, b, c, &mut 0);
            roundel_places_text(name, a, b, c, &mut 0);
            roundel_parse_date(name, a, &mut out);
            roundel_make_date(b, c, d, a, &mut out);
            roundel_make_time(b, c, step, &mut out);
            roundel_convert_date(step, a, b, &mut out);
            roundel_split_date(step, a, &mut Default::default());
            text(g as u8, |to, size, needed| roundel_format_date(step, a, to, size, needed));
        }
    }
});
