//! Zoned timestamps against known answers, the reference and the laws.

use std::collections::HashSet;
use std::path::Path;

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, Column, Direction, Level, Result, Rule, System, Unit, Zone};
use tz::TimeZone;

use crate::c::first_failure;
use crate::date_rules::Ruled;
use crate::inputs::{one_in, sample};
use crate::reference::date::{self as reference, Grid, List, MS_PER_DAY};
use crate::reference::zone::{Clock, Listing};

const UNIX: System = System::Unix;
const MISSING: i64 = i64::MIN;
const TICKS_PER_DAY: [i64; 4] = [86_400, MS_PER_DAY, MS_PER_DAY * 1000, MS_PER_DAY * 1_000_000];
const YEAR: i64 = 366 * 86_400;

/// Checks the scalar call, the C call in place, and the column at every CPU level.
fn assert_gives(
    what: impl std::fmt::Debug,
    (rule, per_day, zone): (&Rule, i64, &Zone),
    ticks: &[i64],
    expected: &[Result<i64>],
) {
    for (&x, &want) in ticks.iter().zip(expected) {
        assert_eq!(rule.apply_zoned(x, per_day, zone), want, "{what:?}: {x} at {per_day} a day");
    }
    let first = first_failure(expected);
    let want: Vec<_> = expected.iter().map(|want| want.unwrap_or(MISSING)).collect();
    for level in Level::available() {
        let mut out = vec![7; ticks.len()];
        let failure = Column::new(ticks, &mut out).at(level).apply_zoned(per_day, rule, zone).err();
        assert_eq!((failure, &out), (first, &want), "{what:?} at {}: {ticks:?}", level.name());
    }
    let (len, mut out, mut index) = (ticks.len(), ticks.to_vec(), usize::MAX);
    let both = out.as_mut_ptr();
    let status = unsafe { roundel_apply_zoned(both, len, per_day, rule, zone, both, &mut index) };
    let report = first.map_or((ROUNDEL_OK, len), |first| (first.error as i32, first.index));
    assert_eq!((status, index, out), (report.0, report.1, want), "{what:?}");
}

/// Floor ≤ x ≤ ceil, both keep the order of their inputs, which is ascending, and a point stays.
fn assert_laws(rules: &[(Direction, Rule)], per_day: i64, zone: &Zone, ticks: &[i64]) {
    let rule = |direction: Direction| &rules[direction as usize].1;
    for direction in [Direction::Floor, Direction::Ceil] {
        let mut last = MISSING;
        for &x in ticks {
            let Ok(point) = rule(direction).apply_zoned(x, per_day, zone) else { continue };
            assert!(last <= point);
            assert!(if direction == Direction::Floor { point <= x } else { point >= x });
            if last != point {
                for (_, rule) in &rules[..Direction::Next as usize] {
                    assert_eq!(rule.apply_zoned(point, per_day, zone), Ok(point));
                }
            }
            last = point;
        }
    }
}

/// Checks every direction within two days of the second `around`: at each change, at the points
/// beside those, and wherever a direction may turn.
fn check(rng: &mut Rng, name: &str, wall: &impl Ruled, clock: &Clock, zone: &Zone, around: i64) {
    let near = |ms: &i64| (ms - around * 1000).abs() < 2 * MS_PER_DAY - 1000;
    let listing = Listing::new(wall, clock, around * 1000);
    let mut instants: Vec<_> = clock.changes.iter().map(|c| c * 1000).filter(near).collect();
    instants.extend(
        [0, rng.i64(-MS_PER_DAY..MS_PER_DAY), rng.i64(-MS_PER_DAY..MS_PER_DAY) / 12]
            .map(|ms| around * 1000 + ms),
    );
    for ms in instants.clone() {
        let place = listing.instants.partition_point(|&point| point < ms);
        let points = &listing.instants[place.saturating_sub(2)..];
        for pair in points[..points.len().min(4)].windows(2) {
            let middle = (pair[0] + pair[1]) / 2;
            instants.extend([pair[0], middle, middle + MS_PER_DAY / 2, pair[1]]);
        }
        let jump = clock.shows(ms) - clock.shows(ms - 1);
        instants.extend([ms - jump, ms + jump, ms + rng.i64(-jump.abs()..=jump.abs())]);
    }

    let fits = |per_day: &i64| *per_day > 86_400 || wall.falls_on(1000);
    let per_day = std::iter::repeat_with(|| TICKS_PER_DAY[rng.usize(..4)]).find(fits).unwrap();
    let tick = |ms: i64| (i128::from(ms) * i128::from(per_day)).div_euclid(MS_PER_DAY.into());
    let beside = |ms| [-1, 0, 1].map(|side| i64::try_from(tick(ms) + side).ok());
    let mut ticks: Vec<_> = instants.into_iter().filter(near).flat_map(beside).flatten().collect();
    ticks.retain(|&x| x != MISSING);
    ticks.sort();
    ticks.dedup();

    let rules: Vec<_> = wall.rules().collect();
    assert_laws(&rules, per_day, zone, &ticks);
    let mut results: Vec<_> = ticks.iter().map(|&x| listing.timestamps(x, per_day)).collect();
    ticks.push(MISSING);
    results.push([Ok(MISSING); 6]);
    for (direction, rule) in &rules {
        let expected: Vec<_> = results.iter().map(|all| all[*direction as usize]).collect();
        assert_gives((name, wall, direction), (rule, per_day, zone), &ticks, &expected);
    }
}

/// [`check`] on a grid that is drawn at random, and often has a point in what a change repeats or
/// skips.
fn check_any_grid(rng: &mut Rng, name: &str, clock: &Clock, zone: &Zone, around: i64) {
    use Unit::*;
    let edge = clock.shows(around * 1000 - rng.i64(0..2));
    let time = |rng: &mut Rng| match rng.u8(..4) {
        0 => edge + rng.i64(-1..=1),
        1 => (edge / 1000 + rng.i64(-3600..3600)) * 1000,
        _ => (edge.div_euclid(MS_PER_DAY) + rng.i64(-1..=1)) * MS_PER_DAY,
    };
    if rng.u8(..8) == 0 {
        let far = [-400, 40].map(|days| (edge / MS_PER_DAY + days) * MS_PER_DAY);
        let dates = [time(rng), time(rng), far[0], far[1]][..rng.usize(1..=4)].to_vec();
        return check(rng, name, &List { dates, system: UNIX }, clock, zone, around);
    }
    let units = [Minute, Minute, Hour, Hour, Hour, Hour, Day, Day, Day, Weekday, Week, Month, Year];
    let counts = [15, 40, 1, 2, 24, 5000, 1, 1, 2, 1, 1, 1, 1];
    let pick = rng.usize(..units.len());
    let (unit, count) = (units[pick], counts[pick]);
    let origin = (unit != Weekday && rng.bool()).then(|| time(rng));
    let grid = Grid { unit, count, origin, system: UNIX, calendar: &Default::default() };
    check(rng, name, &grid, clock, zone, around);
}

/// The names of the system's zones, with their files. Another crate than the library's reads them.
fn database() -> Vec<(String, Vec<u8>)> {
    let folder = Path::new("/usr/share/zoneinfo");
    let (mut paths, mut zones) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = paths.pop() {
        let name = path.strip_prefix(folder).unwrap().to_str().unwrap().to_owned();
        if name.starts_with(char::is_lowercase) {
            continue;
        }
        match path.read_dir() {
            Ok(entries) => paths.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => zones.push((name, std::fs::read(path).expect("the tzdata package"))),
        }
    }
    zones.retain(|(_, file)| file.starts_with(b"TZif"));
    zones.sort();
    assert!(zones.len() > 300, "install the tzdata package");
    zones
}

/// Every listed change, and those that the closing rule makes within two years of `around`.
fn clock_of(zone: &TimeZone, around: i64) -> Clock {
    let offset = |second| zone.find_local_time_type(second).unwrap().ut_offset();
    let mut changes: Vec<_> =
        zone.as_ref().transitions().iter().map(|change| change.unix_leap_time()).collect();
    let listed = changes.last().copied().unwrap_or(i64::MIN);
    changes.push(listed.max(around - 2 * YEAR) + 1);
    for start in (listed.max(around - 2 * YEAR) + 1..around + 2 * YEAR).step_by(1 << 20) {
        if offset(start) != offset(start + (1 << 20)) {
            let step = |at, bit: i64| {
                at + (1 << bit) * i64::from(offset(at + (1 << bit)) == offset(start))
            };
            changes.push((0..20).rev().fold(start, step) + 1);
        }
    }
    let offsets = [changes[0] - 1].iter().chain(&changes).map(|&second| offset(second)).collect();
    Clock { changes, offsets }
}

#[test]
fn every_change_of_every_zone() {
    let (mut rng, mut seen, mut count) = (Rng::with_seed(60), HashSet::new(), 0);
    for (name, file) in sample(database()) {
        let (zone, theirs) = (Zone::named(&name).unwrap(), TimeZone::from_tz_data(&file).unwrap());
        if !seen.insert(file) {
            continue;
        }
        let clock = clock_of(&theirs, 2040 * YEAR - 1970 * YEAR);
        let last = 69 * YEAR;
        for &change in clock.changes.iter().filter(|change| (-200 * YEAR..last).contains(change)) {
            check_any_grid(&mut rng, &name, &clock, &zone, change);
            count += 1;
        }
    }
    assert!(count > 10_000 / one_in());
}

#[test]
fn closing_rules_hold_to_the_year_9999() {
    const CYCLE: i64 = 146_097 * 86_400;
    let mut rng = Rng::with_seed(61);
    for (name, file) in sample(database()) {
        let (zone, theirs) = (Zone::named(&name).unwrap(), TimeZone::from_tz_data(&file).unwrap());
        // Also 400 years after the last listed changes, which must not repeat, and where the
        // first 400 years of the rule end.
        let listed = theirs.as_ref().transitions().iter().rev().take(3);
        let echoes: Vec<_> = listed.map(|last| last.unix_leap_time().max(0) + CYCLE).collect();
        let lapped = echoes.first().unwrap_or(&CYCLE) + 2 * YEAR;
        let others = [lapped, rng.i64(70 * YEAR..8000 * YEAR), 253_370_764_800 + YEAR / 2];
        for around in echoes.into_iter().chain(others) {
            let clock = clock_of(&theirs, around);
            let near = clock.changes.iter().filter(|&change| (change - around).abs() < YEAR / 2);
            for &second in near.chain([&around]) {
                check_any_grid(&mut rng, &name, &clock, &zone, second);
            }
        }
    }
}

#[test]
fn awkward_changes_on_many_grids() {
    let mut rng = Rng::with_seed(62);
    for (name, year) in [
        ("America/New_York", 2024),
        ("America/New_York", 1883),
        ("Australia/Lord_Howe", 2021),
        ("America/Sao_Paulo", 2017),
        ("America/Havana", 2020),
        ("Pacific/Apia", 2011),
        ("Pacific/Kwajalein", 1969),
        ("America/St_Johns", 2009),
        ("America/Juneau", 1867),
        ("Africa/Monrovia", 1972),
    ] {
        let file = std::fs::read(Path::new("/usr/share/zoneinfo").join(name)).unwrap();
        let [start, end] = [0, 1].map(|n| reference::day_of((year + n, 1, 1), UNIX) * 86_400);
        let clock = clock_of(&TimeZone::from_tz_data(&file).unwrap(), start);
        let zone = Zone::named(name).unwrap();
        let changes = Vec::from_iter(clock.changes.iter().filter(|c| (start..end).contains(c)));
        assert!(!changes.is_empty(), "{name}");
        for &change in changes {
            (0..100).for_each(|_| check_any_grid(&mut rng, name, &clock, &zone, change));
            for (unit, count) in [(Unit::Second, 7), (Unit::Millisecond, 12_345)] {
                let calendar = &Default::default();
                let grid = Grid { count, ..Grid::new(unit, UNIX, calendar) };
                check(&mut rng, name, &grid, &clock, &zone, change);
            }
        }
    }
}

#[test]
fn lists_of_crowded_and_huge_changes() {
    let mut rng = Rng::with_seed(63);
    for _ in sample(0..3000) {
        let (around, gap) = (rng.i64(-YEAR..YEAR), [2, 2000, 50_000, 400_000][rng.usize(..4)]);
        let mut changes = vec![around];
        (0..rng.usize(..6)).for_each(|i| changes.push(changes[i] + rng.i64(1..gap)));
        let (most, grain) = [(86_399, 1), (23, 3600), (4, 1800)][rng.usize(..3)];
        let offsets = (0..=changes.len()).map(|_| rng.i32(-most..=most) * grain).collect();
        let clock = Clock { changes, offsets };
        let zone = Zone::new(&clock.changes, &clock.offsets).unwrap();
        let around = clock.changes[rng.usize(..clock.changes.len())];
        check_any_grid(&mut rng, &format!("{clock:?}"), &clock, &zone, around);
    }
}

#[test]
fn the_range_is_on_the_wall_clock_and_results_must_fit() {
    let mut rng = Rng::with_seed(64);
    let range = reference::range(Unit::Day, UNIX);
    let ends = [range.start / 1000, range.end / 1000, i64::MIN / 1_000_000_000, 9_223_372_036];
    for (offset, around) in
        [-86_399, -3600, 0, 19_800].into_iter().flat_map(|o| ends.map(|e| (o, e)))
    {
        let clock = Clock { changes: vec![], offsets: vec![offset] };
        let zone = Zone::new(&[], &[offset]).unwrap();
        for (unit, _) in [Unit::Hour, Unit::Day, Unit::Year].iter().cycle().zip(0..36) {
            let calendar = &Default::default();
            check(&mut rng, "fixed", &Grid::new(*unit, UNIX, calendar), &clock, &zone, around);
        }
    }
    let (days, zone) = (rule("D", Direction::Floor), Zone::named("Europe/Paris").unwrap());
    for per_day in &TICKS_PER_DAY[..3] {
        let beyond = [Err(roundel::Error::OutOfRange); 2];
        assert_gives("limits", (&days, *per_day, &zone), &[MISSING + 1, i64::MAX], &beyond);
    }
}

#[test]
fn a_long_column_in_no_order() {
    let mut rng = Rng::with_seed(65);
    // A million changes, half of them crowded into one week.
    let changes: Vec<_> = (0..500_000).chain((1..=500_000).map(|n| n * 500_000)).collect();
    let offsets = (0..=changes.len()).map(|_| rng.i32(-4..4) * 900).collect();
    let clock = Clock { changes, offsets };
    let zone = Zone::new(&clock.changes, &clock.offsets).unwrap();
    let calendar = &Default::default();
    for unit in [Unit::Hour, Unit::Day, Unit::Month] {
        let grid = Grid::new(unit, UNIX, calendar);
        let mut ticks: Vec<_> = sample(0..700).map(|_| rng.i64(YEAR..7000 * YEAR)).collect();
        let results = |&x: &i64| Listing::new(&grid, &clock, x * 1000).timestamps(x, 86_400);
        let mut results: Vec<_> = ticks.iter().map(results).collect();
        let bad = 600 / one_in();
        (ticks[bad], results[bad]) = (i64::MAX, [Err(roundel::Error::OutOfRange); 6]);
        for (direction, rule) in grid.rules() {
            let expected: Vec<_> = results.iter().map(|all| all[direction as usize]).collect();
            assert_gives((unit, direction), (&rule, 86_400, &zone), &ticks, &expected);
        }
    }
    // In the crowd each second has its own offset, and a floor shows which was found.
    let seconds = rule("s", Direction::Floor);
    let last_day = rule("D", Direction::LastDay);
    for x in (0..200).map(|_| rng.i64(0..500_000)) {
        assert_eq!(seconds.apply_zoned(x, 86_400, &zone), Ok(x));
        let midnight = last_day.apply_zoned(x, 86_400, &zone).unwrap();
        let [today, found] =
            [x, midnight].map(|second| clock.shows(second * 1000).div_euclid(MS_PER_DAY));
        assert_eq!(found, today);
    }
}

pub fn rule(period: &str, direction: Direction) -> Rule {
    Rule::date(period.parse().unwrap(), None, direction, UNIX, Calendar::DEFAULT).unwrap()
}

/// The milliseconds of a time such as `2024-11-03 01:00-05`.
pub fn instant(text: &str) -> i64 {
    let (time, hours) = text.split_at(text.len() - 3);
    (UNIX.parse(time).unwrap() * MS_PER_DAY as f64).round() as i64
        - hours.parse::<i64>().unwrap() * MS_PER_DAY / 24
}

#[test]
fn known_answers() {
    use Direction::*;
    let (york, paulo, johns) = ("America/New_York", "America/Sao_Paulo", "America/Goose_Bay");
    for (name, x, direction, period, want) in [
        (york, "2024-11-03 01:59:59.9-04", Nearest, "s", "2024-11-03 01:00-05"),
        (york, "2024-11-03 01:15-04", Ceil, "h", "2024-11-03 01:00-05"),
        ("America/Havana", "2020-11-15 12:00-05", Floor, "M", "2020-11-01 00:00-04"),
        ("America/Havana", "2020-11-01 12:00-05", Floor, "D", "2020-11-01 00:00-04"),
        ("America/Havana", "2020-11-01 12:00-05", Floor, "24h", "2020-11-01 00:00-05"),
        (york, "2024-03-10 01:30-05", Ceil, "2h", "2024-03-10 03:00-04"),
        (york, "2024-03-10 03:00-04", Ceil, "2h", "2024-03-10 03:00-04"),
        (paulo, "2017-02-18 12:15-02", NearestElapsed, "D", "2017-02-18 00:00-02"),
        (paulo, "2017-02-18 12:15-02", Nearest, "D", "2017-02-19 00:00-03"),
        (paulo, "2018-11-01 12:00-03", LastDay, "W", "2018-11-04 01:00-02"),
        ("Pacific/Apia", "2011-12-29 12:00-10", Ceil, "D", "2011-12-31 00:00+14"),
        // At 00:01 this clock went back into yesterday, whose day was over all the same.
        (johns, "2009-10-31 23:30-04", Floor, "M", "2009-11-01 00:00-03"),
        (johns, "2009-10-31 23:30-04", Ceil, "D", "2009-11-02 00:00-04"),
        (york, "9999-07-04 12:00-04", Floor, "D", "9999-07-04 00:00-04"),
    ] {
        let (rule, zone) = (rule(period, direction), Zone::named(name).unwrap());
        assert_gives(x, (&rule, MS_PER_DAY, &zone), &[instant(x); 20], &[Ok(instant(want)); 20]);
    }
}
