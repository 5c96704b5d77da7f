//! Dates by `on`, `at`, `year end`, `move` and `roll`, against a list of every point that is made by
//! looking at each day in turn.

use std::ops::Range;

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday, Weekday::*};
use fastrand::Rng;
use roundel::{Column, Direction, Error, Level, Result, Rule, System, Unit, Zone};

use crate::c::{self, parsed};
use crate::inputs;
use crate::reference::date::{MS_PER_DAY, Points, day_of, range, read, write};

const HOUR: i64 = 3_600_000;
const HOLIDAYS: &str =
    "holidays 0001-01-01 2019-12-25 2020-02-01 to 2020-04-15 2021-05-31 9999-12-31";

fn is_worked(date: NaiveDate) -> bool {
    let day = (date.year(), date.month(), date.day());
    !(matches!(date.weekday(), Sat | Sun)
        || [(1, 1, 1), (2019, 12, 25), (2021, 5, 31), (9999, 12, 31)].contains(&day)
        || ((2020, 2, 1)..=(2020, 4, 15)).contains(&day))
}

fn date_at(ms: i64) -> NaiveDate {
    NaiveDate::default() + TimeDelta::days(ms.div_euclid(MS_PER_DAY))
}

/// The days of the range, and of 20 years on each side, that pass a test.
fn days(mut is_point: impl FnMut(NaiveDate) -> bool) -> Vec<i64> {
    let all = NaiveDate::from_ymd_opt(-20, 1, 1).unwrap().iter_days();
    let kept = all.take_while(|date| date.year() < 10_020).filter(|&date| is_point(date));
    kept.map(|date| (date - NaiveDate::default()).num_milliseconds()).collect()
}

/// Whether the month ends within so many `days`, today's included.
fn ends_within(date: NaiveDate, days: u32) -> bool {
    date.day() + days > date.num_days_in_month().into()
}

fn is_nth(date: NaiveDate, nth: u32, weekday: Weekday) -> bool {
    date.weekday() == weekday && date.day().div_ceil(7) == nth
}

/// Periods of these `lengths` in turn, from the day after each end of a year.
fn weeks(lengths: &[i64], weekday: Weekday, is_end: impl Fn(NaiveDate) -> bool) -> Vec<i64> {
    let ends = days(|date| date.weekday() == weekday && is_end(date));
    let starts = lengths
        .iter()
        .cycle()
        .scan(0, |week, length| Some(std::mem::replace(week, *week + length)));
    let starts = Vec::from_iter(starts.take_while(|&week| week < 52));
    ends.iter()
        .flat_map(|end| starts.iter().map(move |week| end + (1 + 7 * week) * MS_PER_DAY))
        .collect()
}

fn is_near_end_of(month: u32) -> impl Fn(NaiveDate) -> bool {
    move |date| {
        date.month() == month && ends_within(date, 4)
            || date.month() == month % 12 + 1 && date.day() <= 3
    }
}

/// In milliseconds since 1970: each of the `times` on each of the `days`.
#[derive(Debug)]
struct Listed(Vec<i64>, Vec<i64>);

impl Listed {
    fn point(&self, place: i64) -> Option<i64> {
        let (Self(days, times), place) = (self, usize::try_from(place).ok()?);
        Some(days.get(place / times.len())? + times[place % times.len()])
    }

    /// Of the last point up to an instant.
    fn place(&self, ms: i64) -> i64 {
        let day = self.0.partition_point(|&day| day <= ms) - 1;
        let reached = self.1.iter().filter(|&time| self.0[day] + time <= ms).count();
        (day * self.1.len() + reached) as i64 - 1
    }

    fn result(&self, ms: i64, direction: Direction, moves: i64, roll: &str) -> Result<i64> {
        let in_range = |ms| Some(ms).filter(|ms| range(Unit::Day, System::Unix).contains(ms));
        let picked = self.picks(in_range(ms).ok_or(Error::OutOfRange)?, 0)[direction as usize]?;
        let day_off = if direction == Direction::LastDay { MS_PER_DAY } else { 0 };
        let moved = self.point(self.place(picked + day_off) + moves).map(|point| point - day_off);
        moved.and_then(|point| in_range(rolled(point, roll))).ok_or(Error::OutOfRange)
    }
}

impl Points for Listed {
    fn system(&self) -> System {
        System::Unix
    }

    fn range(&self) -> Range<i64> {
        i64::MIN..i64::MAX
    }

    fn bounds(&self, ms: i64) -> [Option<i64>; 2] {
        [0, 1].map(|up| self.point(self.place(ms) + up))
    }

    fn counts_days(&self) -> bool {
        self.falls_on(MS_PER_DAY)
    }

    fn falls_on(&self, ms: i64) -> bool {
        self.1.iter().all(|time| time % ms == 0)
    }
}

fn rolled(ms: i64, roll: &str) -> i64 {
    let step = if roll.ends_with("following") { MS_PER_DAY } else { -MS_PER_DAY };
    let walk =
        |step| (0..).map(|days| ms + days * step).find(|&at| is_worked(date_at(at))).unwrap();
    match walk(step) {
        _ if roll.is_empty() => ms,
        at if roll.starts_with("modified") && date_at(at).month() != date_at(ms).month() => {
            walk(-step)
        }
        at => at,
    }
}

/// In every direction, with some moves and rolls, on serials of each system and on timestamps.
fn check(grid: &str, days: Vec<i64>, times: &[i64]) {
    let (mut rng, listed) = (Rng::with_seed(grid.len() as u64), Listed(days, times.into()));
    let rolls = ["following", "preceding", "modified following", "modified preceding"];
    let plain = [0, 1, -1, 7, -30, 4801, -100_000].map(|moves| (moves, ""));
    let onward = plain.into_iter().chain(rolls.map(|roll| (0, roll))).chain([(2, rolls[2])]);
    let directions = Direction::ALL.iter().filter(|&&own| {
        own != Direction::LastDay || listed.has_last_day() && !grid.starts_with("weekday")
    });
    for (&direction, (moves, roll)) in
        directions.flat_map(|own| onward.clone().map(move |each| (own, each)))
    {
        let mut text = format!("{grid}, {direction:?}, move {moves}");
        text += &if roll.is_empty() { String::new() } else { format!(", roll {roll}") };
        if !roll.is_empty() || grid.starts_with("weekday") {
            text += &format!(", {HOLIDAYS}");
        }
        let system = System::ALL[rng.usize(..System::ALL.len())];
        let rule =
            parsed(&format!("{text}, system {}", format!("{system:?}").trim_start_matches('Y')));
        let zero = day_of((1970, 1, 1), system) * MS_PER_DAY;

        let mut serials = inputs::serials(&mut rng, system, 200 / inputs::one_in());
        let mut instants =
            Vec::from_iter(serials.iter().filter_map(|&x| read(x, system)?.checked_sub(zero)));
        instants.retain(|ms| range(Unit::Day, System::Unix).contains(ms));
        for ms in instants.clone() {
            let [lo, hi] = listed.bounds(ms).map(Option::unwrap);
            instants.push([lo, hi - 1, (lo + hi) / 2, (lo + hi + MS_PER_DAY) / 2][rng.usize(..4)]);
        }
        let want = |ms| listed.result(ms, direction, moves, roll);
        for level in Level::available() {
            let mut column = instants.clone();
            let _ = Column::in_place(&mut column).at(level).apply_timestamps(MS_PER_DAY, &rule);
            for (&ms, got) in instants.iter().zip(column) {
                assert_eq!(rule.apply_timestamp(ms, MS_PER_DAY), want(ms), "{text}: {ms}");
                assert_eq!(got, want(ms).unwrap_or(i64::MIN), "{text}: {ms} at {}", level.name());
            }
        }

        // The list knows no false 29 February, so near it the column only has to agree.
        let is_true = |ms: i64| system != System::Y1900 || ms + zero > 800 * MS_PER_DAY;
        for &ms in instants.iter().filter(|&&ms| is_true(ms) && want(ms).map_or(true, is_true)) {
            let want = want(ms).map(|point| write(point + zero, system));
            assert_eq!(rule.apply(write(ms + zero, system)), want, "{text}: {ms} in {system:?}");
        }
        serials.extend(instants.iter().map(|ms| write(ms + zero, system)).chain([f64::NAN]));
        let singly = Vec::from_iter(serials.iter().map(|&x| rule.apply(x)));
        c::assert_columns((&text, system), &serials, &singly, |column| column.apply(&rule));
    }
}

#[test]
fn days_of_months() {
    check("month, on 15 last", days(|d| d.day() == 15 || ends_within(d, 1)), &[0]);
    check("month, on 1 16", days(|d| d.day() == 1 || d.day() == 16), &[0]);
    let late = |d: NaiveDate| d.day() == 28 || d.day() == 30 || d.month() == 2 && d.day() == 29;
    check("month, on 30, 28", days(late), &[0]);
    check("2 months, on 29", days(|d| d.month() % 2 == 1 && d.day() == 29), &[0]);
    check("month, on 29", days(|d| d.day() == 29 || d.day() == 28 && ends_within(d, 1)), &[0]);
}

#[test]
fn named_days_of_months() {
    let quarterly = days(|d| d.month() % 3 == 0 && is_nth(d, 3, Wed));
    check("quarter, year start March, on 3rd Wed", quarterly, &[0]);
    let mixed = |d| {
        is_nth(d, 1, Mon)
            || is_nth(d, 4, Fri)
            || d.day() == 3
            || d.weekday() == Fri && ends_within(d, 7)
    };
    check("month, on 1st Mon, 3, last Fri and 4th Fri", days(mixed), &[0]);
    let leap = days(|d| d.month() == 2 && d.weekday() == Sun && ends_within(d, 7));
    check("year, year start Feb, on last Sun", leap, &[0]);
}

#[test]
fn years_of_whole_weeks() {
    let retail = weeks(&[4, 5, 4], Sat, is_near_end_of(1));
    check("4-5-4 weeks, year end Sat nearest end of January", retail, &[0]);
    check("iso year", days(|d| d.weekday() == Mon && d.iso_week().week() == 1), &[0]);
    let last_of = |month| move |d: NaiveDate| d.month() == month && ends_within(d, 7);
    check("quarter, year end last Fri of Feb", weeks(&[13], Fri, last_of(2)), &[0]);
    check("2 weeks, year end last Sun of December", weeks(&[2], Sun, last_of(12)), &[0]);
}

#[test]
fn weeks_and_working_days() {
    check("week, on Mon Thu", days(|d| matches!(d.weekday(), Mon | Thu)), &[0]);
    check("weekday", days(is_worked), &[0]);
    check("week, week start Sun", days(|d| d.weekday() == Sun), &[0]);
}

#[test]
fn plain_units_and_origins() {
    check("day", days(|_| true), &[0]);
    check("7 months", days(|d| d.day() == 1 && (12 * d.year() + d.month0() as i32) % 7 == 0), &[0]);
    check("month, origin 2024-01-31 06:00", days(|d| ends_within(d, 1)), &[6 * HOUR]);
}

#[test]
fn times_of_day() {
    check("day, at 22:00 06:00 14:00", days(|_| true), &[6 * HOUR, 14 * HOUR, 22 * HOUR]);
    let bars = Vec::from_iter((0..6).map(|bar| (570 + 65 * bar) * 60_000));
    check("weekday, at 09:30 to 15:00 by 65m", days(is_worked), &bars);
    let ends = [0, MS_PER_DAY - 1];
    check(
        "month, on 1 last, at 0:00 23:59:59.999",
        days(|d| d.day() == 1 || ends_within(d, 1)),
        &ends,
    );
}

#[test]
fn periods_longer_than_the_range_can_move_back_into_it() {
    for (text, want) in [
        ("100000 years, floor, year start Feb, move 1", Err(Error::OutOfRange)),
        ("100000 years, origin 2000-05-06, next, move -1", Ok("2000-05-06")),
        ("100000 years, origin 3000-05-06, floor, move 1", Ok("3000-05-06")),
        (
            "100000 years, on 1 2, next, move -100000, roll modified following",
            Err(Error::OutOfRange),
        ),
        ("100000 years, on 28 3rd Mon 15, floor, move 100000", Err(Error::OutOfRange)),
        ("5000 years, on last, floor, move 1", Ok("5000-01-31")),
        ("100000 weeks, origin 2026-01-05, ceil, move 100000", Err(Error::OutOfRange)),
    ] {
        assert_eq!(
            parsed(text).apply_time_text("2026-06-01", None),
            want.map(String::from),
            "{text}"
        );
    }
}

/// Every 23 minutes or so, around 2011's changes of the clock. Samoa skipped 30 December.
fn instants_near_changes() -> Vec<i64> {
    let starts = [(2011, 3, 5), (2011, 10, 25), (2011, 12, 25)]
        .map(|day| day_of(day, System::Unix) * 86_400);
    starts
        .iter()
        .flat_map(|start| (0..1500).map(move |step| start + step * 1380 + step % 3))
        .collect()
}

fn zoned_column(rule: &Rule, instants: &[i64]) -> Vec<i64> {
    let mut column = instants.to_vec();
    Column::in_place(&mut column).apply_timestamps(86_400, rule).unwrap();
    let singly = instants.iter().map(|&second| rule.apply_timestamp(second, 86_400).unwrap());
    assert!(singly.eq(column.iter().copied()));
    column
}

#[test]
fn under_a_zone_each_equals_its_list() {
    let (daily, instants) = ("2011-01-01 TIME to 2012-03-01 00:00 by day", instants_near_changes());
    let listed = |times: &[&str]| {
        String::from_iter(times.iter().map(|time| daily.replace("TIME", time) + ", "))
    };
    for (grid, list) in [
        ("day, at 00:30 01:30 02:30", listed(&["00:30", "01:30", "02:30"])),
        (
            "week, on Fri Sun",
            "2010-12-31 to 2012-03-01 by week, 2011-01-02 to 2012-03-01 by week,".into(),
        ),
        (
            "month, on 13 30",
            "2011-01-13 to 2012-03-01 by month, 2011-01-30 to 2012-03-01 by month,".into(),
        ),
    ] {
        for zone in ["America/Havana", "America/New_York", "Pacific/Apia"] {
            for direction in Direction::ALL
                .iter()
                .filter(|&&own| own != Direction::LastDay || !grid.contains("at"))
            {
                let [ours, theirs] = [format!("{grid},"), format!("points {list}")].map(|start| {
                    zoned_column(&parsed(&format!("{start} {direction:?}, zone {zone}")), &instants)
                });
                assert!(ours == theirs, "{grid}, {direction:?} in {zone}");
            }
        }
    }
}

#[test]
fn under_a_zone_a_move_is_the_next_point_and_a_roll_keeps_the_clocks_time() {
    let instants = instants_near_changes();
    for (grid, zone) in [
        ("day", "America/Havana"),
        ("week, on Sun Mon", "America/New_York"),
        // The roll to Monday passes the change of the clock, which still moves the week's middle.
        ("week, on Sun", "America/New_York"),
    ] {
        let rule = |more: &str| parsed(&format!("{grid}, zone {zone}, {more}"));
        let weekdays = parsed(&format!("weekday, ceil, zone {zone}"));
        for direction in ["nearest", "floor", "ceil", "nearest elapsed", "next"] {
            let picked = zoned_column(&rule(direction), &instants);
            let moved = zoned_column(&rule(&format!("{direction}, move 1")), &instants);
            assert!(moved == zoned_column(&rule("next"), &picked), "{grid}, {direction}");
            let rolled = zoned_column(&rule(&format!("{direction}, roll following")), &instants);
            assert!(rolled == zoned_column(&weekdays, &picked), "{grid}, {direction}");
        }
    }
}

#[test]
fn times_of_day_move_only_on_a_clock_that_never_changes() {
    let [fixed, changing] = ["+05:30", "Europe/Amsterdam"].map(|name| Zone::named(name).unwrap());
    for (text, want) in
        [("hour, floor, move 2", 5400), ("day, at 05:00 09:00, floor, move 1", 12_600)]
    {
        assert_eq!(parsed(text).apply_zoned(0, 86_400, &fixed), Ok(want));
        assert_eq!(parsed(text).apply_zoned(0, 86_400, &changing), Err(Error::NoMoveInZone));
    }
}

#[test]
fn a_move_counts_the_false_29_february() {
    // That February's 28th and last day are two points, and no other's up to 1904 is.
    let on = |iso| System::Y1900.parse(iso).unwrap();
    for (moves, from, to) in [(2, "1900-01-31", "1900-02-29"), (60, "1900-01-28", "1902-08-28")] {
        for (moves, from, to) in [(moves, from, to), (-moves, to, from)] {
            let rule = parsed(&format!("month, on 28 last, move {moves}, system 1900"));
            assert_eq!(rule.apply(on(from)), Ok(on(to)));
        }
    }
    let back = parsed("month, on 28 last, move -100000, system 1900");
    assert_eq!(back.apply(on("1950-01-28")), Err(Error::OutOfRange));
}
