//! Times in any form, through the C interface: the table that every host runs, and then the rest.

use std::ffi::{CStr, CString};
use std::ptr::{null, null_mut};

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{
    Calendar, Direction, Error, Failure, Period, Rule, System, Time, TimeKind, Unit, Zone,
};

use crate::c::{self, Status};

fn parse(text: &str) -> Status<roundel_time> {
    let text = CString::new(text).unwrap();
    c::value(|out| unsafe { roundel_parse_time(text.as_ptr(), out) })
}

fn parse_point(text: &str) -> Status<roundel_time> {
    let text = CString::new(text).unwrap();
    c::value(|out| unsafe { roundel_parse_point(text.as_ptr(), out) })
}

fn format(time: roundel_time, like: Option<&str>) -> Status<String> {
    let like = like.map(|like| CString::new(like).unwrap());
    let like = like.as_deref().map_or(null(), CStr::as_ptr);
    c::text(|buffer, size, needed| unsafe {
        roundel_format_time(&time, like, buffer, size, needed)
    })
}

fn unquoted(spelt: &str) -> String {
    spelt.trim_matches('"').replace("\\r", "\r").replace("\\n", "\n")
}

/// The unit and the count for text such as P1Y, P1DT12H or PT0.0015S.
fn unit_of_duration(spelt: &str) -> Status<(i32, i32)> {
    let (mut months, mut seconds, mut in_time) = (0.0, 0.0, false);
    for part in spelt[1..].split_inclusive(char::is_alphabetic) {
        let (count, letter) = part.split_at(part.len() - 1);
        let count = count.parse().unwrap_or(0.0);
        match letter {
            "T" => in_time = true,
            "Y" => months += 12.0 * count,
            "M" if !in_time => months += count,
            _ => {
                seconds +=
                    count * [604_800.0, 86_400.0, 3600.0, 60.0, 1.0]["WDHMS".find(letter).unwrap()]
            }
        }
    }
    let (whole, past, mut count) = (seconds as i64, (seconds % 1.0 * 1e9) as i32, 0);
    let unit = c::value(|unit| unsafe {
        roundel_unit_of_duration(months as i32, whole, past, unit, &mut count)
    })?;
    Ok((unit, count))
}

fn answer(value: &str, grid: &str, direction: &str, options: &str) -> Status<String> {
    let option =
        |name| options.split("; ").find_map(|each| each.strip_prefix(name)?.strip_prefix('='));
    let word = CString::new(option("system").unwrap_or("unix")).unwrap();
    let numbers = c::value(|out| unsafe { roundel_parse_count(word.as_ptr(), out) })?;
    let is_serial = numbers.kind == TimeKind::Serial as i32;
    let system = if is_serial { numbers.system } else { System::Unix as i32 };
    type Parse = fn(&str) -> Status<roundel_time>;
    let time = |spelt: &str, parse: Parse| match (spelt.parse(), spelt.strip_suffix('f')) {
        (Ok(number), _) => Ok(roundel_time { number, ..numbers }),
        (_, Some(float)) => {
            Ok(roundel_time { number: roundel_widen(float.parse().unwrap()), ..numbers })
        }
        _ => parse(&unquoted(spelt)),
    };
    fn items(list: &str) -> impl Iterator<Item = &str> {
        list[1..list.len() - 1].split(", ").filter(|item| !item.is_empty())
    }
    let times = |list, parse| items(list).map(|item| time(item, parse)).collect::<Status<Vec<_>>>();
    let zone = option("zone").map(|name| Zone::named(name).unwrap());
    let zone = zone.as_ref().map_or(null(), |zone| &raw const *zone);
    let way = direction.replace("period", "floor").parse::<Direction>().unwrap() as i32;

    let rule = if grid.starts_with('[') {
        let points = times(grid, parse_point as Parse)?;
        let (first, len) = (points.as_ptr(), points.len());
        c::rule(|out| unsafe {
            roundel_rule_time_points(first, len, way, system, zone, out, null_mut())
        })?
    } else {
        let (unit, count) = match grid.parse::<Period>() {
            Err(_) if grid.starts_with('P') => unit_of_duration(grid)?,
            period => period.map(|p| (p.unit() as i32, p.count())).map_err(|error| error as i32)?,
        };
        let [week, year] = ["week_start", "year_start_month"]
            .map(|name| option(name).map_or(1, |n| n.parse().unwrap()));
        let days_off = items(option("weekend").unwrap_or("[6, 7]"));
        let weekend = days_off.map(|day| 1 << (day.parse::<u32>().unwrap() - 1)).sum();
        let days = times(option("holidays").unwrap_or("[]"), parse)?;
        let origin = option("origin").map(|origin| time(origin, parse_point)).transpose()?;
        let calendar = c::value(|out| unsafe {
            roundel_calendar_from_times(
                week,
                year,
                weekend,
                days.as_ptr(),
                days.len(),
                zone,
                out,
                null_mut(),
            )
        })?;
        let origin = origin.as_ref().map_or(null(), |origin| &raw const *origin);
        let rule = c::rule(|out| unsafe {
            roundel_rule_time(unit, count, origin, way, system, calendar, zone, out)
        });
        unsafe { roundel_calendar_free(calendar) };
        rule?
    };

    let given = time(value, parse)?;
    let result = c::value(|out| unsafe { roundel_apply_time(&given, &rule, zone, out) });
    assert!(result.iter().all(|result| result.kind == given.kind));
    if direction == "period" {
        let result = result?;
        let seconds = result.seconds + i64::from(result.offset);
        format(roundel_time { kind: TimeKind::Local as i32, seconds, ..result }, None)
    } else if option("system").is_some() {
        Ok(result?.number.to_string())
    } else {
        let text = unquoted(value);
        let in_steps = result.and_then(|result| format(result, Some(&text)));
        let at_once = rule.apply_time_text(&text, unsafe { zone.as_ref() });
        // Only as text can a time alone have a date as its origin.
        if in_steps != c::failed(Error::MixedTimes) || !value.starts_with('"') {
            assert_eq!(at_once.map_err(|error| error as i32), in_steps);
        }
        let text = CString::new(text).unwrap();
        c::text(|to, size, needed| unsafe {
            roundel_apply_time_text(text.as_ptr(), &rule, zone, to, size, needed)
        })
    }
}

#[test]
fn the_table_that_every_host_runs() {
    let rows = include_str!("../times.txt")
        .lines()
        .filter(|row| row.contains(" | ") && !row.starts_with('#'));
    assert!(rows.clone().count() > 150);
    for row in rows {
        let [value, grid, direction, options, want, ref others @ ..] =
            Vec::from_iter(row.split('|').map(str::trim))[..]
        else {
            panic!("{row}")
        };
        let want = others.iter().find_map(|other| other.strip_prefix("c: ")).unwrap_or(want);
        match (answer(value, grid, direction, options), want.strip_prefix("! ")) {
            (Err(status), Some(words)) => {
                let message = unsafe { CStr::from_ptr(roundel_status_message(status)) };
                assert!(message.to_str().unwrap().contains(words), "{row}: {message:?}");
            }
            (found, _) => assert_eq!(found, Ok(unquoted(want)), "{row}"),
        }
    }
}

fn rule(period: &str, direction: Direction) -> Rule {
    Rule::date(period.parse().unwrap(), None, direction, System::Unix, Calendar::DEFAULT).unwrap()
}

#[test]
fn text_is_read_and_written_as_chrono_does() {
    let mut rng = Rng::with_seed(80);
    for _ in 0..20_000 {
        let (seconds, offset) =
            (rng.i64(-62_135_000_000..253_402_000_000), 60 * rng.i32(-1439..1440));
        let nanoseconds = [0, 1_000_000, 1000, 1][rng.usize(..4)] * rng.u32(..1000);
        let clock =
            chrono::DateTime::from_timestamp(seconds + i64::from(offset), nanoseconds).unwrap();
        let text =
            format!("{}{}", clock.naive_utc(), chrono::FixedOffset::east_opt(offset).unwrap());
        let time = Time {
            nanoseconds: nanoseconds as i32,
            offset,
            ..Time::new(TimeKind::Offset, seconds)
        };
        assert_eq!(text.parse(), Ok(time), "{text}");
        assert_eq!([time.format(), time.format_like(&text)], [Ok(text.clone()), Ok(text)]);
    }
}

#[test]
fn a_time_rounds_as_its_ticks_do() {
    let (mut rng, zone) = (Rng::with_seed(81), Zone::named("Australia/Lord_Howe").unwrap());
    for period in ["ms", "7s", "15m", "D", "WD", "W", "Q"] {
        for &direction in &Direction::ALL[..5] {
            let rule = rule(period, direction);
            for _ in 0..500 {
                let ticks =
                    rng.i64(-1 << 38..1 << 38) * 500_000 * [1, 60][rng.usize(..2)] + rng.i64(-1..2);
                let (seconds, past) =
                    (ticks.div_euclid(1_000_000_000), ticks.rem_euclid(1_000_000_000));
                let round = |kind, zone| {
                    let time = Time { nanoseconds: past as i32, ..Time::new(kind, seconds) };
                    rule.apply_time(time, zone)
                        .map(|y| y.seconds * 1_000_000_000 + i64::from(y.nanoseconds))
                };
                let per_day = 86_400_000_000_000;
                assert_eq!(round(TimeKind::Local, None), rule.apply_timestamp(ticks, per_day));
                assert_eq!(round(TimeKind::Duration, None), rule.apply_duration(ticks, per_day));
                assert_eq!(
                    round(TimeKind::Instant, Some(&zone)),
                    rule.apply_zoned(ticks, per_day, &zone)
                );
            }
        }
    }
}

#[test]
fn the_kinds_that_no_text_has() {
    use TimeKind::{Date, Instant, Missing, TimeOfDay};
    let round = |kind, seconds, period| {
        rule(period, Direction::Ceil).apply_time(Time::new(kind, seconds), None)?.format()
    };
    assert_eq!(round(Date, 86_400, "M").as_deref(), Ok("1970-02-01"));
    assert_eq!(round(Date, 0, "h"), Err(Error::CoarseTicks));
    assert_eq!(round(Instant, 0, "h"), Err(Error::ZoneNeeded));
    assert_eq!(round(TimeOfDay, 86_399, "h").as_deref(), Ok("24:00:00"));
    assert_eq!(round(TimeOfDay, 86_399, "7h").as_deref(), Ok("04:00:00"));
    assert_eq!(round(Missing, 5, "h").as_deref(), Ok(""));
    // A serial keeps its own system, whatever the rule's is.
    let serial = Time::counting("1904", 38_345.0).unwrap();
    assert_eq!(
        rule("M", Direction::Floor).apply_time(serial, None).map(|y| y.number),
        Ok(38_321.0)
    );
}

#[test]
fn bad_times_are_refused_by_name() {
    let (hours, good) = (rule("h", Direction::Floor), parse("2026-03-02 09:08Z").unwrap());
    for (time, error) in [
        (roundel_time { kind: 11, ..good }, Error::BadTimeKind),
        (roundel_time { system: -1, ..good }, Error::BadSystem),
        (roundel_time { nanoseconds: -1, ..good }, Error::BadTime),
        (roundel_time { nanoseconds: 1_000_000_000, ..good }, Error::BadTime),
        (roundel_time { offset: i32::MIN, ..good }, Error::BadOffset),
        (roundel_time { seconds: i64::MIN, ..good }, Error::OutOfRange),
        (roundel_time { seconds: i64::MAX / 1_000_000, ..good }, Error::OutOfRange),
    ] {
        let mut out = good;
        assert_eq!(unsafe { roundel_apply_time(&time, &hours, null(), &mut out) }, error as i32);
        assert_eq!(out, roundel_time::default());
        assert_eq!(format(time, None), c::failed(error));
        let (list, mut index, utc) = ([good, time], 0, Zone::named("UTC").unwrap());
        let made = c::rule(|out| unsafe {
            roundel_rule_time_points(list.as_ptr(), 2, 0, 4, &utc, out, &mut index)
        });
        let error = if error == Error::OutOfRange { Error::BadPoint } else { error };
        assert_eq!((made.err(), index), (Some(error as i32), 1));
    }
    let mut text = *b"9:08\0...";
    let both = text.as_mut_ptr().cast();
    let status = unsafe { roundel_apply_time_text(both, &hours, null(), both, 8, null_mut()) };
    assert_eq!(status, Error::Overlap as i32);
    assert_eq!(parse(" \u{a0}\n"), c::failed(Error::BlankText));
    assert_eq!(format(good, Some("09:08")), c::failed(Error::MixedTimes));
    let none = Rule::time_points(&[Time::default()], Direction::Floor, System::Unix, None);
    assert_eq!(none.err(), Some(Failure { index: 1, error: Error::NoPoints }));
    assert_eq!(Period::of_duration(0, i64::MAX, 0), Err(Error::BadCount));
    assert_eq!(Period::of_duration(0, 14 * 86_400, 0), Period::new(Unit::Week, 2));
}
