//! A parsed rule equals the constructed one, serves every function, and keeps to its limits.

use std::ffi::CStr;
use std::ptr::{null, null_mut};

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, Column, Decimal, Direction, Error, Mode, Property, ReadAs, Rule};
use roundel::{System, Time, TimeKind, Zone};

use crate::c::{self, parsed};
use crate::inputs;
use crate::numbers;
use crate::reference::grid::{Grid, round_exact};
use crate::reference::number::{ten_to, whole};

fn assert_same(text: &str, made: &Rule, inputs: &[f64]) {
    let (rule, want) = (parsed(text), Vec::from_iter(inputs.iter().map(|&x| made.apply(x))));
    c::assert_agree(text, inputs, &want, |x| c::apply(x, &rule), |column| column.apply(&rule));
}

#[test]
fn numbers_with_a_reading_equal_their_constructors() {
    let mut rng = Rng::with_seed(64);
    let mut inputs = inputs::extremes();
    inputs.extend([2, 2, 0, -3].iter().flat_map(|&digits| inputs::near_digits(&mut rng, digits)));
    let tenths = Vec::from_iter((-30..=30).map(|n| inputs::decimal(n, -1)));
    for (text, grid) in [
        ("2 digits", Grid::Digits(2)),
        ("digits -2147483648", Grid::Digits(i32::MIN)),
        ("3 figures", Grid::Significant(3)),
        ("step -0.050", Grid::Multiple(0.05)),
        ("step 1 / 96", Grid::Multiple(1.0 / 96.0)),
        ("step 1.23456789012345e-40", Grid::Multiple(1.23456789012345e-40)),
        ("step 2.5, origin -0.99", Grid::Shifted { step: 2.5, origin: -0.99 }),
        ("points 24 6 12 6 -1e300", Grid::Points(&[6.0, 12.0, 24.0, -1e300])),
        ("points -3 to 3.05 by 0.1", Grid::Points(&tenths)),
    ] {
        for (&mode, &reading) in
            Mode::ALL.iter().flat_map(|mode| ReadAs::ALL.iter().map(move |r| (mode, r)))
        {
            let (text, made) =
                (format!("{text}, {reading:?}; {mode:?}"), numbers::rule(grid, mode, reading));
            assert_same(&text, &made, &inputs);
            let [ours, theirs] =
                [parsed(&text), made].map(|rule| rule.allocate(1.67, &[1.0, 8.99]));
            assert_eq!(ours, theirs, "{text}");
        }
    }
}

#[test]
fn dates_equal_their_constructors_in_every_system() {
    let mut rng = Rng::with_seed(65);
    for &system in System::ALL {
        let (serials, on) =
            (inputs::serials(&mut rng, system, 300), |iso| system.parse(iso).unwrap());
        let holidays = ["2019-12-25", "2020-01-01", "2020-01-02", "2020-01-03"].map(on);
        let own = Calendar::new(7, 4, 0b011_0000, &holidays, system).unwrap();
        for &direction in Direction::ALL {
            let unit = |unit: &str, origin: Option<&'static str>| {
                Rule::date(unit.parse().unwrap(), origin.map(on), direction, system, &own)
            };
            let listed = ["2019-01-31", "2019-07-31", "2020-01-31", "2021-05-05"].map(on);
            for (text, made) in [
                ("15 minutes", unit("15m", None)),
                ("day", unit("D", None)),
                ("week, week start Sun", unit("W", None)),
                ("2 quarters, year start April", unit("2Q", None)),
                (
                    "WD, weekend Fri Sat, holidays 2019-12-25 2020-01-01 to 2020-01-03",
                    unit("WD", None),
                ),
                ("2 weeks, origin 2020-01-10", unit("2W", Some("2020-01-10"))),
                ("month, origin 2020-01-31 06:00", unit("M", Some("2020-01-31 06:00"))),
                (
                    "points 2019-01-31 to 2020-07-30 by 6M, 2021-05-05",
                    Rule::date_points(&listed, direction, system),
                ),
            ] {
                let text = format!("{text}, {direction:?}, system {system:?}");
                match made {
                    Ok(made) => assert_same(&text, &made, &serials),
                    Err(error) => {
                        assert_eq!(c::parse(&text).unwrap_err().0, error as i32, "{text}")
                    }
                }
            }
        }
    }
}

#[test]
fn a_rule_keeps_its_zone_in_every_function() {
    let (zone, other) = (Zone::named("Australia/Lord_Howe").unwrap(), Zone::named("UTC").unwrap());
    let mut rng = Rng::with_seed(66);
    let seconds = Vec::from_iter((0..2000).map(|_| 1_775_311_200 + rng.i64(-200_000..200_000)));
    for unit in ["20m", "D", "M"] {
        let rule = parsed(&format!("{unit}, floor, zone Australia/Lord_Howe, system unixepoch"));
        let made = Rule::time(
            unit.parse().unwrap(),
            None,
            Direction::Floor,
            System::Unix,
            Calendar::DEFAULT,
            None,
        );
        let want = Vec::from_iter(
            seconds.iter().map(|&t| made.as_ref().unwrap().apply_zoned(t, 86_400, &zone)),
        );
        c::assert_columns(unit, &seconds, &want, |column| column.apply_timestamps(86_400, &rule));
        c::assert_columns(unit, &seconds, &want, |column| {
            column.apply_zoned(86_400, &rule, &other)
        });
        for (&t, &want) in seconds.iter().zip(&want) {
            assert_eq!(rule.apply_timestamp(t, 86_400), want);
            assert_eq!(
                rule.apply_time(Time::new(TimeKind::Instant, t), None).map(|y| y.seconds),
                want
            );
            assert_eq!(rule.apply(t as f64), want.map(|y| y as f64));
            let got = c::value(|out| unsafe {
                roundel_apply_zoned(&t, 1, 86_400, &rule, null(), out, null_mut())
            });
            assert_eq!(got.ok(), want.ok());
        }
    }
    let rule = parsed("day, zone UTC");
    for refused in [
        rule.apply_duration(0, 86_400),
        rule.apply_timestamp(0, 1),
        rule.apply_time(Time::new(TimeKind::Local, 0), None).map(|time| time.seconds),
    ] {
        assert_eq!(refused, Err(Error::NotAnInstant));
    }
}

#[test]
fn a_serial_needs_a_system_and_a_grid_that_no_day_zero_moves() {
    let mut serials = [45_000.5];
    let failure = Column::in_place(&mut serials).apply(&parsed("day")).unwrap_err();
    assert_eq!((failure.error, failure.index, serials), (Error::SystemNeeded, 1, [45_000.5]));
    let excel = Time::counting("1900", 45_000.0).unwrap();
    for unit in ["2 days", "2 weeks", "7 minutes", "48 hours"] {
        assert_eq!(parsed(unit).apply_time(excel, None), Err(Error::OriginNeeded));
        assert_eq!(
            c::parse(&format!("{unit}, system 1904")).unwrap_err().0,
            Error::OriginNeeded as i32
        );
        assert!(parsed(&format!("{unit}, system unix")).apply(20_000.0).is_ok());
    }
    for unit in ["day", "week", "24 hours", "90 minutes", "5 months"] {
        let by_system = parsed(&format!("{unit}, system 1900")).apply(45_000.0);
        assert_eq!(parsed(unit).apply_time(excel, None).map(|time| time.number), by_system);
    }
}

#[test]
fn a_host_fills_in_what_the_text_leaves_out() {
    let with = |text: &CStr, system: i32, day_zero: f64, holidays: &[roundel_time]| {
        let (floor, days, len) = (Direction::Floor as i32, holidays.as_ptr(), holidays.len());
        c::rule(|out| unsafe {
            roundel_rule_parse_with(
                text.as_ptr(),
                floor,
                system,
                day_zero,
                days,
                len,
                out,
                null_mut(),
                0,
            )
        })
    };
    let at_45 = |made: c::Status<Rule>| c::apply(45.0, &made?);
    assert_eq!(at_45(with(c"month", System::Y1900 as i32, 0.0, &[])), Ok(32.0));
    assert_eq!(at_45(with(c"month, ceil, system unix", System::Y1900 as i32, 0.0, &[])), Ok(59.0));
    // Day 0 is 1900-01-01.
    assert_eq!(at_45(with(c"month", -1, 2.0, &[])), Ok(31.0));
    assert_eq!(at_45(with(c"month", -1, 0.0, &[])), c::failed(Error::SystemNeeded));
    assert_eq!(at_45(with(c"month", 5, 0.0, &[])), c::failed(Error::BadSystem));
    assert_eq!(at_45(with(c"step 10", 0, 0.0, &[])), Ok(50.0));

    // Day 45 is Sunday, 15 February 1970.
    let (friday, unix) = (["1970-02-13".parse::<Time>().unwrap().into()], System::Unix as i32);
    assert_eq!(at_45(with(c"weekday, holidays 1970-02-12", unix, 0.0, &friday)), Ok(41.0));
    for text in [c"month", c"2 digits"] {
        assert_eq!(at_45(with(text, unix, 0.0, &friday)), c::failed(Error::BadRule));
    }
}

#[test]
fn properties() {
    let of =
        |text| Vec::from_iter(Property::ALL[..6].iter().map(|&which| parsed(text).property(which)));
    assert_eq!(of("2 digits"), [0; 6]);
    assert_eq!(of("points 1, exact"), [0, 1, 0, 0, 0, 0]);
    assert_eq!(
        of("month, system 1904"),
        [1, 1, 0, TimeKind::Serial as i32, System::Y1904 as i32, 0]
    );
    assert_eq!(
        of("2 weeks, nearest elapsed, zone UTC, system unix_ms"),
        [1, 1, 1, TimeKind::UnixMilliseconds as i32, 0, 14]
    );
    let rule = parsed("points 2026-01-01 06:00, 2026-01-11 07:00");
    assert_eq!(
        c::value(|out| unsafe { roundel_rule_property(&rule, Property::Reach as i32, out) }),
        Ok(11)
    );
    assert_eq!(
        c::value(|out| unsafe { roundel_rule_property(&rule, 99, out) }),
        c::failed(Error::BadProperty)
    );
}

#[test]
fn decimal_text_rounds_to_listed_points() {
    let points = [-7.5, -0.001, 0.0, 0.30000000000000004, 6.0, 12.0, 1e20];
    for &reading in &[ReadAs::Written, ReadAs::Sheet, ReadAs::Noisy] {
        for &mode in Mode::ALL {
            let rule = Rule::points(&points, mode, reading).unwrap();
            for thousandths in [-3750, -1, 0, 300, 6000, 9000, 12_000, 500_000] {
                for (nudge, exponent) in [(0, 0), (1, -25), (-1, -25), (-1, -8), (1, -8)] {
                    let value = whole(thousandths) / whole(1000) + whole(nudge) * ten_to(exponent);
                    let got = rule
                        .apply_text(&format!("{}e-25", &value * ten_to(25)))
                        .unwrap()
                        .to_string();
                    let (point, places) = round_exact(&value, Grid::Points(&points), mode, reading);
                    let count: i128 = got.replace('.', "").parse().unwrap();
                    assert_eq!(
                        whole(count) * ten_to(-places),
                        point,
                        "{value} {mode:?} {reading:?}"
                    );
                }
            }
        }
    }
    assert_eq!(
        parsed("points 6 12.50").apply_decimal(Decimal::new(7, 0)).unwrap().to_string(),
        "6.00"
    );
}

#[test]
fn the_limits_are_a_megabyte_and_a_million_values() {
    let padded = |len: usize| "2 digits".to_owned() + &" ".repeat(len - 8);
    assert_eq!(parsed(&padded(1 << 20)).apply(2.675), Ok(2.68));
    assert_eq!(parsed("points 1 to 999999 by 1, 1e7").apply(2e6), Ok(999_999.0));
    for text in [
        &padded((1 << 20) + 1),
        "points 1 to 999999 by 1, 1e7 1e8",
        "points 0 to 1e14 by 1e-14",
        "points 0:00 to 999999:00 by ms",
        &format!("weekday, holidays {}", "0001-01-01 to 2000-01-01 ".repeat(30_000)),
    ] {
        assert_eq!(c::parse(text).unwrap_err().0, Error::RuleTooLarge as i32);
    }
}

#[test]
fn a_message_is_cut_at_the_end_of_a_character() {
    let whole = c::parse("step 5€€").unwrap_err().1;
    for capacity in 0..whole.len() + 3 {
        let mut buffer = vec![b'#'; capacity + 1];
        let (mut rule, to) = (null_mut(), buffer.as_mut_ptr().cast());
        let status =
            unsafe { roundel_rule_parse(c"step 5€€".as_ptr(), &mut rule, to, capacity) };
        assert_eq!((status, buffer[capacity]), (Error::BadNumberText as i32, b'#'));
        if capacity > 0 {
            let cut = CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap();
            assert!(whole.starts_with(cut) && (cut == whole || cut.len() + 4 > capacity));
        }
    }
    let unseen = "\u{200b}".repeat(500);
    assert!(c::parse(&format!("points 1 {unseen} 2, zone {unseen}")).unwrap_err().1.len() < 1000);
    let not_utf8 =
        c::rule(|out| unsafe { roundel_rule_parse(c"2 digits\xa0".as_ptr(), out, null_mut(), 9) });
    assert_eq!(not_utf8.err(), Some(Error::BadRule as i32));
    let no_text = c::rule(|out| unsafe { roundel_rule_parse(null(), out, null_mut(), 0) });
    assert_eq!(no_text.err(), Some(Error::NullPointer as i32));
}
