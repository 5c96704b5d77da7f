//! Known answers: Analytica's published examples, and faults that people reported in other tools.

use std::f64::consts::PI;
use std::ffi::{CStr, c_char};

use roundel::ffi::*;
use roundel::{Direction, Mode, ReadAs, System, Unit};

use crate::numbers::check_answer;
use crate::reference::grid::Grid;
use crate::{c, numbers};

type ByDigits = unsafe extern "C" fn(f64, i32, *mut f64) -> roundel_status;
type ByUnit = unsafe extern "C" fn(f64, *const c_char, i32, *mut f64) -> roundel_status;

fn number(function: ByDigits, x: f64, digits: i32) -> f64 {
    c::double(|out| unsafe { function(x, digits, out) }).unwrap()
}

fn date(function: ByUnit, iso: &str, unit: &CStr) -> String {
    let serial = c::serial(iso, System::Y1900).unwrap();
    c::iso(
        c::double(|out| unsafe { function(serial, unit.as_ptr(), 0, out) }).unwrap(),
        System::Y1900,
    )
    .unwrap()
}

#[test]
fn analyticas_numbers() {
    for (x, digits, want) in [
        (1.4, 0, 1.0),
        (1.5, 0, 2.0),
        (-1.5, 0, -2.0),
        (PI, 3, 3.142),
        (12345.6, -2, 12300.0),
        (PI, 6, 3.141593),
    ] {
        assert_eq!(number(roundel_round, x, digits), want);
    }
    for (x, digits, want) in [(3.141592, 3, 3.141), (-3.141592, 3, -3.142), (-3.0, 2, -3.0)] {
        assert_eq!(number(roundel_floor, x, digits), want);
    }
    for (x, digits, want) in [
        (174.001, 0, 175.0),
        (-89.95, 0, -89.0),
        (3.141592, 2, 3.15),
        (-3.141592, 2, -3.14),
        (3.141592, 5, 3.1416),
        (123_456.789, -1, 123_460.0),
        (123_456.789, -4, 130_000.0),
    ] {
        assert_eq!(number(roundel_ceil, x, digits), want);
    }
}

#[test]
fn analyticas_dates() {
    assert_eq!(date(roundel_round_date, "2010-07-02", c"Y"), "2010-01-01");
    assert_eq!(date(roundel_round_date, "2010-07-03", c"Y"), "2011-01-01");
    assert_eq!(date(roundel_round_date, "2010-08-02", c"Q"), "2010-07-01");
    assert_eq!(date(roundel_round_date, "2010-08-20", c"Q"), "2010-10-01");
    assert_eq!(date(roundel_round_date, "2010-08-01", c"WD"), "2010-08-02");
    assert_eq!(date(roundel_floor_date, "2010-08-08", c"Y"), "2010-01-01");
    assert_eq!(date(roundel_floor_date, "2010-08-08", c"Q"), "2010-07-01");
    assert_eq!(date(roundel_floor_date, "2010-08-08", c"WD"), "2010-08-06");
    assert_eq!(date(roundel_ceil_date, "2010-08-08", c"Y"), "2011-01-01");
    assert_eq!(date(roundel_ceil_date, "2010-08-08", c"Q"), "2010-10-01");
    assert_eq!(date(roundel_ceil_date, "2010-08-08", c"M"), "2010-09-01");
    assert_eq!(date(roundel_ceil_date, "2010-08-01", c"M"), "2010-08-01");
    assert_eq!(date(roundel_ceil_date, "2010-08-01T00:00:01", c"M"), "2010-09-01");
    assert_eq!(
        c::double(|out| unsafe { roundel_make_date(2008, 12, 25, System::Y1904 as i32, out) }),
        Ok(38345.0)
    );
}

#[test]
fn analyticas_rule_for_noon_ties_and_weekends() {
    for (iso, unit, want) in [
        ("2010-07-02T23:00", c"Y", "2010-01-01"),
        ("2012-07-02T11:59", c"Y", "2012-01-01"),
        ("2012-07-02T12:00", c"Y", "2013-01-01"),
        // 2010-08-05 was a Thursday.
        ("2010-08-05T11:59", c"WD", "2010-08-05"),
        ("2010-08-05T12:00", c"WD", "2010-08-06"),
        ("2010-08-05T12:00", c"D", "2010-08-06"),
        ("2010-08-06T23:00", c"WD", "2010-08-06"),
        ("2010-08-07T23:59", c"WD", "2010-08-06"),
        ("2010-08-08T00:00", c"WD", "2010-08-09"),
    ] {
        assert_eq!(date(roundel_round_date, iso, unit), want);
    }
}

#[test]
fn number_faults_seen_elsewhere() {
    assert_eq!(number(roundel_round, 39.285, 2), 39.29);
    assert_eq!(number(roundel_floor, 0.29, 2), 0.29);
    assert_eq!(c::digits(2.675, 2, Mode::HalfEven, ReadAs::Exact), Ok(2.67));
    assert_eq!(c::digits(17.38, 2, Mode::TowardZero, ReadAs::Written), Ok(17.38));
    assert_eq!(c::digits(21.9 / 0.2, 0, Mode::HalfAway, ReadAs::Sheet), Ok(110.0));
    assert_eq!(c::digits(12.7 * 0.35, 2, Mode::HalfAway, ReadAs::Sheet), Ok(4.45));
    assert_eq!(number(roundel_round, 1444.00000000000003, 2), 1444.0);
    assert_eq!(number(roundel_round, 3_061_040_371_728_385.0, 2), 3_061_040_371_728_385.0);
    assert_eq!(number(roundel_round, 1e304, 5), 1e304);
    assert_eq!(numbers::call(100.0, Grid::Multiple(100.0), Mode::Ceil, ReadAs::Written), Ok(100.0));
    assert_eq!(
        numbers::call(-38.5, Grid::Significant(2), Mode::HalfEven, ReadAs::Written),
        Ok(-38.0)
    );
    assert_eq!(
        numbers::call(5677.912288, Grid::Multiple(10.0), Mode::HalfAway, ReadAs::Written),
        Ok(5680.0)
    );
}

#[test]
fn the_four_readings() {
    for (reading, tie, noisy) in [
        (ReadAs::Written, 2.68, 0.7),
        (ReadAs::Exact, 2.67, 0.7),
        (ReadAs::Sheet, 2.68, 0.8),
        (ReadAs::Noisy, 2.68, 0.8),
    ] {
        assert_eq!(c::digits(2.675, 2, Mode::HalfAway, reading), Ok(tie));
        assert_eq!(c::digits(0.1 + 0.7, 1, Mode::Floor, reading), Ok(noisy));
    }
}

#[test]
fn differences() {
    let hours = (465.0 / 1440.0 - 435.0 / 1440.0) * 24.0;
    for (x, grid, mode, noisy, sheet) in [
        (10.45 - 10.0, Grid::Digits(1), Mode::HalfAway, 0.5, 0.4),
        (86.84 - 86.86, Grid::Digits(2), Mode::TowardZero, -0.02, -0.01),
        (hours, Grid::Multiple(0.25), Mode::Ceil, 0.5, 0.75),
        (1000.3 - 990.1, Grid::Digits(2), Mode::Floor, 10.2, 10.19),
        (1.9999999, Grid::Digits(0), Mode::Floor, 2.0, 1.0),
    ] {
        check_answer(x, grid, mode, ReadAs::Noisy, Ok(noisy));
        check_answer(x, grid, mode, ReadAs::Sheet, Ok(sheet));
    }
}

#[test]
fn steps_that_are_no_short_fractions() {
    let lesson = 55.0 / 60.0 / 24.0;
    for (x, step, want) in [
        (7.0, PI, 9.42477796076938),
        (2.0 * PI, PI, 2.0 * PI),
        (110.0 / 1440.0, lesson, 2.0 * lesson),
    ] {
        check_answer(x, Grid::Multiple(step), Mode::Ceil, ReadAs::Sheet, Ok(want));
    }
    assert_eq!(c::iso(1.0 + 2.0 * lesson, System::Unix).unwrap(), "1970-01-02T01:50:00");
}

#[test]
fn floats_as_they_were_written() {
    assert_eq!(number(roundel_floor, roundel_widen(37.78), 2), 37.78);
    assert_eq!(number(roundel_round, roundel_widen(-1.65), 1), -1.7);
}

#[test]
fn prices_from_an_origin() {
    for (x, step, origin, mode, want) in
        [(63.39, 1.0, 0.99, Mode::HalfAway, 62.99), (16.19, 0.1, 0.09, Mode::Ceil, 16.19)]
    {
        check_answer(x, Grid::Shifted { step, origin }, mode, ReadAs::Written, Ok(want));
    }
}

#[test]
fn digits_by_row() {
    let (amounts, digits) = ([12.44, 6.5673, 23.999], [2, 0, 1]);
    c::assert_array(digits, &amounts, &[12.44, 7.0, 24.0].map(Ok), |x, len, out, failed| unsafe {
        roundel_to_digits_each(x, len, digits.as_ptr(), 0, 0, out, failed)
    });
}

#[test]
fn date_faults_seen_elsewhere() {
    assert_eq!(date(roundel_ceil_date, "2012-09-27", c"D"), "2012-09-27");
    let second =
        c::double(|out| unsafe { roundel_floor_date(44016.416666666664, c"s".as_ptr(), 0, out) })
            .unwrap();
    assert_eq!(c::iso(second, System::Y1900).unwrap(), "2020-07-04T10:00:00");
    let parts = c::value(|out| unsafe { roundel_split_date(41722.4097222222, 0, out) }).unwrap();
    assert_eq!([parts.hour, parts.minute, parts.second, parts.millisecond], [9, 50, 0, 0]);
    assert_eq!(date(roundel_round_date, "2020-07-04T08:30", c"h"), "2020-07-04T09:00:00");
    assert_eq!(date(roundel_floor_date, "2022-11-14", c"W"), "2022-11-14");
    let (march, month, next) = (
        c::serial("2016-03-01", System::Y1900).unwrap(),
        Unit::Month as i32,
        Direction::Next as i32,
    );
    let april = c::double(|out| unsafe {
        roundel_to_date(march, month, 1, next, 0, std::ptr::null(), out)
    });
    assert_eq!(april, c::serial("2016-04-01", System::Y1900));
}
