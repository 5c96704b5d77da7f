//! Timestamps against the reference, to the tick.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, Column, Direction, Error, Level, Result, Rule, System, Unit};

use crate::c::first_failure;
use crate::date_rules::Ruled;
use crate::reference::date::{self as reference, Grid, List, MS_PER_DAY, Points};

const UNIX: System = System::Unix;
const MISSING: i64 = i64::MIN;
const NANOS: i64 = MS_PER_DAY * 1_000_000;
const TICKS_PER_DAY: [i64; 8] =
    [1, 86_400, 864_000, MS_PER_DAY, MS_PER_DAY * 10, MS_PER_DAY * 1000, NANOS / 100, NANOS];

/// Checks the scalar call, the C call, and the column at every CPU level, in place and not.
fn assert_gives(
    what: impl std::fmt::Debug,
    rule: &Rule,
    per_day: i64,
    ticks: &[i64],
    expected: &[Result<i64>],
) {
    for (&x, &want) in ticks.iter().zip(expected) {
        assert_eq!(rule.apply_timestamp(x, per_day), want, "{what:?}: {x} at {per_day} a day");
    }
    let first = first_failure(expected);
    let assert_column = |how: &str, out: &[i64]| {
        for ((x, &got), want) in ticks.iter().zip(out).zip(expected) {
            assert_eq!(got, want.unwrap_or(MISSING), "{what:?}, {how}: {x} at {per_day} a day");
        }
    };
    for level in Level::available() {
        let (mut out, mut both) = (vec![7; ticks.len()], ticks.to_vec());
        for column in [Column::new(ticks, &mut out), Column::in_place(&mut both)] {
            assert_eq!(column.at(level).apply_timestamps(per_day, rule).err(), first, "{what:?}");
        }
        assert_column(level.name(), &out);
        assert_eq!(both, out);
    }
    let (len, mut out, mut index) = (ticks.len(), vec![7; ticks.len()], usize::MAX);
    let status = unsafe {
        roundel_apply_timestamps(ticks.as_ptr(), len, per_day, rule, out.as_mut_ptr(), &mut index)
    };
    let want = first.map_or((ROUNDEL_OK, len), |first| (first.error as i32, first.index));
    assert_eq!((status, index), want, "{what:?}");
    assert_column("C", &out);
}

/// Ticks on and beside the turns of `points` near each of `instants`, and at every limit.
fn ticks_near(rng: &mut Rng, points: &impl Points, instants: &[i64], per_day: i64) -> Vec<i64> {
    let range = points.range();
    let turns = instants.iter().flat_map(|&ms| reference::turns(points, ms));
    let mut ticks = vec![MISSING, MISSING + 1, i64::MAX, 1 << 53, -1 << 53, rng.i64(..)];
    for ms in turns.chain([range.start, range.end, 0]).chain(instants.iter().copied()) {
        // A midpoint may lie half a millisecond on.
        for halves in [2 * ms, 2 * ms + 1] {
            let tick =
                (i128::from(halves) * i128::from(per_day)).div_euclid((2 * MS_PER_DAY).into());
            let sides = [-1, 0, 1, rng.i128(-2000..2000)].map(|offset| tick + offset);
            ticks.extend(sides.into_iter().flat_map(i64::try_from));
        }
    }
    ticks
}

/// Checks every direction and size of tick, near `instants` and near the limits of nanoseconds.
fn check(rng: &mut Rng, points: &impl Ruled, instants: &[i64]) {
    let instants = [instants, &[i64::MIN / 1_000_000, i64::MAX / 1_000_000]].concat();
    let rules: Vec<_> = points.rules().collect();
    for per_day in TICKS_PER_DAY {
        if per_day < MS_PER_DAY && !points.falls_on(MS_PER_DAY / per_day) {
            for (_, rule) in &rules {
                assert_eq!(rule.apply_timestamp(0, per_day), Err(Error::CoarseTicks), "{points:?}");
            }
            continue;
        }
        let ticks = ticks_near(rng, points, &instants, per_day);
        let results: Vec<_> = ticks.iter().map(|&x| points.timestamps(x, per_day)).collect();
        for (direction, rule) in &rules {
            let expected: Vec<_> = results.iter().map(|all| all[*direction as usize]).collect();
            assert_gives((points, direction), rule, per_day, &ticks, &expected);
        }
    }
}

/// Both ends of the range, both sides of 1970, and anywhere.
fn instants(rng: &mut Rng) -> [i64; 8] {
    let range = reference::range(Unit::Day, UNIX);
    let (before, after) = (rng.i64(-100_000 * MS_PER_DAY..0), rng.i64(0..100_000 * MS_PER_DAY));
    [range.start, range.end - 1, -1, 0, before, after, rng.i64(range.start..0), rng.i64(range)]
}

#[test]
fn every_unit_direction_and_tick() {
    let mut rng = Rng::with_seed(50);
    let holidays = [(1969, 12, 31), (1970, 1, 1)].into();
    let fiscal = reference::Calendar { week_start: 7, year_start: 4, weekend: 0x30, holidays };
    for calendar in [&Default::default(), &fiscal] {
        for &unit in Unit::ALL {
            // Enough small units make whole seconds or whole days.
            let counts: &[i32] = match unit {
                Unit::Weekday => &[1],
                Unit::Year | Unit::Quarter | Unit::Month => &[1, 2, 7, 700],
                _ => &[1, 2, 7, 48, 1000, 1440, 86_400, 100_000],
            };
            for &count in counts {
                let instants = instants(&mut rng);
                check(&mut rng, &Grid { count, ..Grid::new(unit, UNIX, calendar) }, &instants);
            }
        }
    }
}

#[test]
fn origins() {
    let mut rng = Rng::with_seed(51);
    for &unit in Unit::ALL.iter().filter(|&&unit| unit != Unit::Weekday) {
        for date in [(2024, 1, 31), (1, 3, 30), (9999, 12, 29)] {
            for time in [0, MS_PER_DAY / 4, rng.i64(0..MS_PER_DAY) | 1] {
                let origin = Some(reference::day_of(date, UNIX) * MS_PER_DAY + time);
                let count = [1, 3, 24][rng.usize(..3)];
                let grid =
                    Grid { unit, count, origin, system: UNIX, calendar: &Default::default() };
                let instants = instants(&mut rng);
                check(&mut rng, &grid, &instants);
            }
        }
    }
}

#[test]
fn listed_dates() {
    let mut rng = Rng::with_seed(52);
    for grain in [MS_PER_DAY, 1000, 1] {
        for len in [1, 2, 5, 40] {
            // Crowded about 1970, within reach of nanoseconds, and beyond it.
            for reach in [9 * grain, 100_000 * MS_PER_DAY, 719_162 * MS_PER_DAY] {
                let dates: Vec<_> =
                    (0..len).map(|_| rng.i64(-reach..reach) / grain * grain).collect();
                let instants = [&instants(&mut rng), &dates[..len.min(5)]].concat();
                check(&mut rng, &List { dates, system: UNIX }, &instants);
            }
        }
    }
}

fn rule(period: &str, direction: Direction) -> Rule {
    Rule::date(period.parse().unwrap(), None, direction, UNIX, Calendar::DEFAULT).unwrap()
}

#[test]
fn known_answers() {
    use Direction::{Ceil, Floor, Nearest, Next};
    let [january, february] = [19_723, 19_754];
    let (micros, second) = (MS_PER_DAY * 1000, 1_000_000_000);
    for (x, per_day, direction, period, want) in [
        // 2024-01-31 23:59:59.999999, which a serial would read as February.
        (february * micros - 1, micros, Floor, "M", Ok(january * micros)),
        (january * NANOS + 1, NANOS, Ceil, "M", Ok(february * NANOS)),
        (-1, NANOS, Floor, "s", Ok(-second)),
        (-500_000, NANOS, Nearest, "ms", Ok(0)),
        (-500_001, NANOS, Nearest, "ms", Ok(-1_000_000)),
        (1, 1, Nearest, "2D", Ok(0)),
        (1, 1, Nearest, "48h", Ok(2)),
        (i64::MAX, NANOS, Floor, "s", Ok(9_223_372_036 * second)),
        (i64::MAX, NANOS, Ceil, "ms", Err(Error::Overflow)),
        (MISSING + 1, NANOS, Ceil, "s", Ok(-9_223_372_036 * second)),
        (MISSING + 1, NANOS, Floor, "ms", Err(Error::Overflow)),
        (MISSING, 1, Next, "Y", Ok(MISSING)),
        (-719_162, 1, Floor, "Y", Ok(-719_162)),
        (-719_163, 1, Ceil, "Y", Err(Error::OutOfRange)),
        (2_932_896, 1, Floor, "D", Ok(2_932_896)),
        (2_932_896, 1, Next, "D", Err(Error::OutOfRange)),
        (i64::MAX, micros, Floor, "D", Err(Error::OutOfRange)),
    ] {
        assert_gives(period, &rule(period, direction), per_day, &[x; 70], &[want; 70]);
    }
}

#[test]
fn durations_go_by_elapsed_time_and_take_no_calendar_unit() {
    use Direction::{Ceil, Floor, LastDay, Nearest};
    const HOUR: i64 = 3600;
    for (seconds, direction, period, want) in [
        (27 * HOUR + 420, Ceil, "6m", Ok(27 * HOUR + 720)),
        (-90, Floor, "m", Ok(-120)),
        // As a date, noon of the second day of three is one day from the start and two from the end.
        (36 * HOUR, Nearest, "3D", Ok(72 * HOUR)),
        (36 * HOUR - 1, Nearest, "3D", Ok(0)),
        (MISSING, Floor, "D", Ok(MISSING)),
        (HOUR, LastDay, "3D", Ok(48 * HOUR)),
        (0, Floor, "W", Err(Error::NotDurationRule)),
        (0, Floor, "WD", Err(Error::NotDurationRule)),
        (0, Floor, "M", Err(Error::NotDurationRule)),
    ] {
        let (rule, mut column) = (rule(period, direction), [seconds; 70]);
        assert_eq!(rule.apply_duration(seconds, 86_400), want, "{seconds} to {period}");
        let both = column.as_mut_ptr();
        let status = unsafe { roundel_apply_durations(both, 70, 86_400, &rule, both, &mut 0) };
        assert_eq!(status, want.map_or_else(|error| error as i32, |_| ROUNDEL_OK));
        assert_eq!(column, [want.unwrap_or(seconds); 70]);
    }
}

#[test]
fn every_length_and_offset() {
    const FENCE: i64 = 777;
    // Rounding twice would show, as `Next` moves every value. The cycle is coprime to every width.
    let next = rule("D", Direction::Next);
    let mut cases = vec![(MISSING, Ok(MISSING)), (i64::MAX, Err(Error::Overflow)), (-1, Ok(0))];
    cases.extend((-20..20).map(|day| (day * NANOS + day.abs(), Ok((day + 1) * NANOS))));
    for (len, offset) in (0..=100).flat_map(|len| (0..8).map(move |offset| (len, offset))) {
        let (ticks, expected): (Vec<i64>, Vec<_>) =
            cases.iter().cycle().skip(len + offset).take(len).copied().unzip();
        assert_gives((len, offset), &next, NANOS, &ticks, &expected);
        let fenced = |middle: &[i64]| [&[FENCE; 16][offset..], middle, &[FENCE; 40]].concat();
        let want = fenced(&Vec::from_iter(expected.iter().map(|want| want.unwrap_or(MISSING))));
        for level in Level::available() {
            let mut got = fenced(&ticks);
            let column = Column::in_place(&mut got[16 - offset..][..len]).at(level);
            assert_eq!(column.apply_timestamps(NANOS, &next).err(), first_failure(&expected));
            assert_eq!(got, want, "{} len {len} offset {offset}", level.name());
        }
    }
}
