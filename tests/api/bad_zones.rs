//! Making zones: what is taken, and the status of each thing that is not.

use std::ffi::CString;
use std::ptr::{null, null_mut};

use roundel::Error::{self, *};
use roundel::ffi::*;
use roundel::{Calendar, Direction, Mode, ReadAs, Rule, System, Zone};

use crate::bad_input::assert_column_fails;
use crate::c::{self, Status};
use crate::zones::{instant, rule};

/// The zone's offset in July 2024, from its midnight. Also checks that an error leaves null.
fn offset(make: impl FnOnce(*mut *mut Zone) -> roundel_status) -> Status<i64> {
    let mut zone = std::ptr::dangling_mut();
    let status = make(&mut zone);
    assert_eq!(zone.is_null(), status != ROUNDEL_OK);
    let start = instant("2024-07-01 00:00+00") / 1000;
    let floor = |zone| rule("M", Direction::Floor).apply_zoned(start + 999_999, 86_400, zone);
    let offset = unsafe { zone.as_ref() }.map(|zone| start - floor(zone).unwrap());
    unsafe { roundel_zone_free(zone) };
    offset.ok_or(status)
}

fn named(name: impl Into<Vec<u8>>) -> Status<i64> {
    let name = CString::new(name).unwrap();
    offset(|out| unsafe { roundel_zone_named(name.as_ptr(), out) })
}

fn listed(changes: &[i64], offsets: &[i32]) -> Status<i64> {
    assert_eq!(changes.len() + 1, offsets.len());
    offset(|out| unsafe {
        roundel_zone_new(changes.as_ptr(), offsets.as_ptr(), changes.len(), out)
    })
}

#[test]
fn names_in_any_case_and_offsets() {
    for (name, minutes) in [
        ("America/New_York", -240),
        ("aMERICA/nEW_yORK", -240),
        ("america/argentina/buenos_aires", -180),
        ("America/Port-au-Prince", -240),
        ("Etc/GMT+5", -300),
        ("UTC", 0),
        ("utc", 0),
        ("+05:30", 330),
        ("-00:45", -45),
        ("-23:59", -1439),
    ] {
        assert_eq!(named(name), Ok(minutes * 60), "{name}");
    }
}

#[test]
fn a_name_is_never_a_path() {
    let long = format!("{}UTC", "Etc/".repeat(64));
    let paths = "/etc/localtime /usr/share/zoneinfo/UTC ./UTC ../zoneinfo/UTC Etc/../UTC Etc//UTC \
        Etc/UTC/ Etc\\UTC :UTC America America/ . localtime posixrules right/UTC posix/UTC \
        leapseconds zone.tab tzdata.zi Mars/Olympus_Mons EST5EDT,M3.2.0,M11.1.0 Z Europe/Zürich \
        +24:00 +05:60 +5:30 +0530 05:30 +05:3x ++5:30 +05:30:00";
    for name in paths.split(' ').chain(["", " UTC", "Europe/Paris ", &long]) {
        assert_eq!(named(name), c::failed(UnknownZone), "{name}");
    }
    assert_eq!(named(b"UTC\xff"), c::failed(UnknownZone));
    assert_eq!(Zone::named("UTC\0").err(), Some(UnknownZone));
}

#[test]
fn lists_of_changes() {
    assert_eq!(listed(&[], &[86_399]), Ok(86_399));
    assert_eq!(offset(|out| unsafe { roundel_zone_new(null(), &-86_399, 0, out) }), Ok(-86_399));
    assert_eq!(listed(&[i64::MIN, 0, i64::MAX], &[1, 2, 3, 4]), Ok(3));
    assert_eq!(listed(&[i64::MIN, i64::MIN + 1], &[1, 2, 3]), Ok(3));
    assert_eq!(listed(&[i64::MAX - 1, i64::MAX], &[1, 2, 3]), Ok(1));
    for changes in [[5, 5], [5, 4]] {
        assert_eq!(listed(&changes, &[0; 3]), c::failed(UnorderedChanges));
    }
    for bad in [86_400, -86_400, i32::MIN, i32::MAX] {
        assert_eq!(listed(&[0], &[bad, 0]), c::failed(BadOffset));
        assert_eq!(listed(&[i64::MAX], &[0, bad]), c::failed(BadOffset));
    }
    let many = Vec::from_iter(0..1_000_001);
    assert_eq!(Zone::new(&many, &vec![0; 1_000_002]).err(), Some(TooManyChanges));
    let fails = |error: Error, changes: *const i64, offsets: *const i32, len| {
        let made = offset(|out| unsafe { roundel_zone_new(changes, offsets, len, out) });
        assert_eq!(made, c::failed(error));
    };
    // Refused before the arrays are read.
    fails(TooManyChanges, &0, &0, 1_000_001);
    fails(TooManyChanges, &0, &0, usize::MAX);
    fails(NullPointer, null(), [0, 0].as_ptr(), 1);
    fails(NullPointer, null(), null(), 0);
    fails(BadArray, many.as_ptr().wrapping_byte_add(4), [0, 0].as_ptr(), 1);
}

#[test]
fn bad_arguments_write_nothing() {
    let (days, zone) = (rule("D", Direction::Floor), Zone::named("UTC").unwrap());
    let fails = |error, per_day, rule: *const Rule, zone: *const Zone| {
        assert_column_fails(error, |x, len, out, at| unsafe {
            roundel_apply_zoned(x, len, per_day, rule, zone, out, at)
        });
    };
    let excel =
        Rule::date("D".parse().unwrap(), None, Direction::Floor, System::Y1900, Calendar::DEFAULT);
    fails(NullPointer, 86_400, null(), &zone);
    fails(NullPointer, 86_400, &days, null());
    fails(BadTicks, 24, &days, &zone);
    fails(CoarseTicks, 1, &days, &zone);
    fails(CoarseTicks, 86_400, &rule("500ms", Direction::Floor), &zone);
    fails(NotDateRule, 86_400, &Rule::digits(0, Mode::Floor, ReadAs::Written), &zone);
    fails(NotUnixRule, 86_400, &excel.unwrap(), &zone);
    assert_eq!(offset(|out| unsafe { roundel_zone_named(null(), out) }), c::failed(NullPointer));
    unsafe {
        assert_eq!(roundel_zone_named(c"UTC".as_ptr(), null_mut()), NullPointer as i32);
        assert_eq!(roundel_zone_new(null(), &0, 0, null_mut()), NullPointer as i32);
        roundel_zone_free(null_mut());
    }
}
