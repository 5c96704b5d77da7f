//! Making, splitting, converting and printing serials.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{DateParts, Error, Mode, Reading, System};

use crate::reference::date::{self as reference, MS_PER_DAY};
use crate::reference::number::{nearest_double, pick, read, ten_to, whole};
use crate::{c, inputs};

fn make(year: i32, month: i32, day: i32, system: System) -> c::Status<f64> {
    c::double(|out| unsafe { roundel_make_date(year, month, day, system as i32, out) })
}

fn time(hour: i32, minute: i32, second: f64) -> c::Status<f64> {
    c::double(|out| unsafe { roundel_make_time(hour, minute, second, out) })
}

fn split(serial: f64, system: System) -> c::Status<DateParts> {
    c::value(|out| unsafe { roundel_split_date(serial, system as i32, out) })
}

fn convert(serial: f64, from: System, to: System) -> c::Status<f64> {
    c::double(|out| unsafe { roundel_convert_date(serial, from as i32, to as i32, out) })
}

fn has_date(day: i64, system: System) -> bool {
    let first = if system == System::Y1900 { 0 } else { reference::day_of((1, 1, 1), system) };
    (first..reference::day_of((10_000, 1, 1), system)).contains(&day)
}

#[test]
fn serials_split_convert_and_print_as_the_reference_does() {
    let mut rng = Rng::with_seed(8);
    for &system in System::ALL {
        for serial in inputs::serials(&mut rng, system, 5000) {
            let Some(ms) = reference::read(serial, system)
                .filter(|ms| has_date(ms.div_euclid(MS_PER_DAY), system))
            else {
                assert_eq!(split(serial, system), c::failed(Error::OutOfRange), "{serial}");
                continue;
            };
            let (day, time) = (ms.div_euclid(MS_PER_DAY), ms.rem_euclid(MS_PER_DAY));
            let date = reference::date_of(day, system);
            let got = split(serial, system).unwrap();
            assert_eq!((got.year, got.month as u32, got.day as u32), date);
            assert!(got.minute < 60 && got.second < 60 && got.millisecond < 1000);
            assert_eq!(
                i64::from(
                    ((got.hour * 60 + got.minute) * 60 + got.second) * 1000 + got.millisecond
                ),
                time
            );
            assert_eq!(got.weekday as u32, reference::weekday(day, system));
            assert_eq!(make(got.year, got.month, got.day, system), Ok(day as f64));
            assert_eq!(
                c::serial(&c::iso(serial, system).unwrap(), system),
                Ok(reference::write(ms, system))
            );
            for &target in System::ALL {
                let want = if date == (1900, 2, 29) && target != system {
                    c::failed(Error::BadDate)
                } else if has_date(reference::day_of(date, target), target) {
                    Ok(reference::write(
                        reference::day_of(date, target) * MS_PER_DAY + time,
                        target,
                    ))
                } else {
                    c::failed(Error::OutOfRange)
                };
                assert_eq!(convert(serial, system, target), want, "{serial} {system:?} {target:?}");
            }
        }
    }
}

#[test]
fn each_system_has_its_landmarks() {
    for (serial, system, iso) in [
        (1.0, System::Y1900, "1900-01-01"),
        (60.0, System::Y1900, "1900-02-29"),
        (61.0, System::Y1900, "1900-03-01"),
        (2_958_465.0, System::Y1900, "9999-12-31"),
        (0.0, System::Y1904, "1904-01-01"),
        (-1.25, System::Y1899, "1899-12-28T18:00:00"),
        (-1.25, System::Ole, "1899-12-29T06:00:00"),
        (0.25, System::Ole, "1899-12-30T06:00:00"),
        (-719_162.0, System::Unix, "0001-01-01"),
        (0.25 / 86_400.0, System::Unix, "1970-01-01T00:00:00.250"),
    ] {
        assert_eq!(c::iso(serial, system).as_deref(), Ok(iso));
        assert_eq!(c::serial(iso, system), Ok(serial));
    }
    assert_eq!(split(1.0, System::Y1900).unwrap().weekday, 7);
    assert_eq!(convert(-0.25, System::Ole, System::Ole), Ok(0.25));
    assert_eq!(split(f64::NAN, System::Unix), c::failed(Error::NotFinite));
    assert!(convert(f64::NAN, System::Unix, System::Ole).unwrap().is_nan());
}

#[test]
fn dates_that_do_not_exist_are_refused() {
    for (year, month, day) in
        [(2023, 2, 29), (1900, 2, 29), (2024, 4, 31), (2024, 13, 1), (2024, 0, 1), (2024, 1, -1)]
    {
        assert_eq!(make(year, month, day, System::Y1899), c::failed(Error::BadDate));
    }
    for year in [0, 10_000, i32::MIN, i32::MAX] {
        assert_eq!(make(year, 1, 1, System::Unix), c::failed(Error::OutOfRange));
    }
    assert_eq!(make(1899, 12, 30, System::Y1900), c::failed(Error::OutOfRange));
}

#[test]
fn iso_text_is_read_strictly() {
    let read = |iso| c::serial(iso, System::Unix);
    assert_eq!(read("1970-01-02 12:00"), Ok(1.5));
    assert_eq!(read("1970-01-01T00:00:00.5"), Ok(0.5 / 86_400.0));
    for iso in [
        "",
        "1970-1-2",
        "01/02/1970",
        "1970-01-02T12",
        "1970-01-02T12:00Z",
        "1970-01-02T12:00:00.",
        "1970-01-02T12:00:00.0000000001",
        "1970-01-02T12:00:00.0001Z",
        "1970-01-02T12:00:00.00000000x",
        "1970-01-02T12:00:00.000 001",
        "1970-01-02T12:00.0001",
    ] {
        assert_eq!(read(iso), c::failed(Error::BadDateText), "{iso}");
    }
    assert_eq!(read("1970-02-30"), c::failed(Error::BadDate));
    assert_eq!(read("1970-01-01T24:00"), c::failed(Error::BadTime));
    assert_eq!(read("1972-06-30T23:59:60"), c::failed(Error::BadTime));
}

#[test]
fn up_to_nine_decimals_are_read_as_the_nearest_millisecond() {
    let mut rng = Rng::with_seed(10);
    let seconds = [((2018, 11, 4), "01:55:17", 6917), ((1900, 2, 28), "23:59:59", 86_399)];
    for &system in System::ALL {
        for (date @ (year, month, day), time, second) in seconds {
            let start = reference::day_of(date, system) * MS_PER_DAY + second * 1000;
            for places in (1..=9).cycle().take(900) {
                let ms = [0, 998, 999, rng.i64(0..1000)][rng.usize(..4)];
                let rest = [0, 499_999, 500_000, 500_001, rng.i64(0..1_000_000)][rng.usize(..5)];
                let decimals = (ms * 1_000_000 + rest) / 10i64.pow(9 - places as u32);
                let iso = format!("{year}-{month:02}-{day:02}T{time}.{decimals:0places$}");
                let ms = pick(&(whole(decimals) * ten_to(3 - places as i32)), Mode::HalfEven);
                let want = reference::write(start + i64::try_from(ms).unwrap(), system);
                assert_eq!(c::serial(&iso, system), Ok(want), "{iso} {system:?}");
            }
        }
    }
    for (typed, system, want) in [
        ("2018-11-04T01:55:17.869342", System::Y1900, Ok("2018-11-04T01:55:17.869")),
        ("2023-12-31 23:59:59.9995", System::Y1904, Ok("2024-01-01")),
        ("1899-12-28T23:59:59.999999999", System::Ole, Ok("1899-12-29")),
        ("1899-12-28T06:00:00.0015", System::Ole, Ok("1899-12-28T06:00:00.002")),
        ("1969-12-31T23:59:59.9985", System::Unix, Ok("1969-12-31T23:59:59.998")),
        ("9999-12-31T23:59:59.999499999", System::Unix, Ok("9999-12-31T23:59:59.999")),
        ("9999-12-31T23:59:59.9995", System::Unix, c::failed(Error::OutOfRange)),
    ] {
        let got = c::serial(typed, system).map(|serial| c::iso(serial, system).unwrap());
        assert_eq!(got, want.map(String::from), "{typed}");
    }
}

#[test]
fn a_time_is_the_nearest_double() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..1000 {
        let (hour, minute) = ([0, rng.i32(0..100), i32::MAX][rng.usize(..3)], rng.i32(0..60));
        let second = [0.0, 50.0, f64::from(rng.u32(..60_000)) / 1000.0, rng.f64() * 60.0, 1e-30]
            [rng.usize(..5)];
        let seconds =
            whole(i64::from(hour) * 3600 + i64::from(minute) * 60) + read(second, Reading::Written);
        assert_eq!(time(hour, minute, second), Ok(nearest_double(&(seconds / whole(86_400)))));
    }
    for (hour, minute, second) in
        [(-1, 0, 0.0), (0, -1, 0.0), (0, 60, 0.0), (0, 0, 60.0), (0, 0, -0.5), (0, 0, f64::NAN)]
    {
        assert_eq!(time(hour, minute, second), c::failed(Error::BadTime));
    }
}
