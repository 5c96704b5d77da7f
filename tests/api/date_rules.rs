//! Date rules, with origins and lists, against the reference and the laws.

use std::ptr::{null, null_mut};

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, Direction, Error, Period, Rule, System, Unit};

use crate::inputs::{self, MARKED_NAN};
use crate::reference::date::{self as reference, Grid, List, MS_PER_DAY, Points};
use crate::{c, dates};

/// Points that the library can make a rule of, through the C interface.
pub trait Ruled: Points {
    fn rule(&self, direction: Direction) -> c::Status<Rule>;

    /// A rule for each direction that these points allow.
    fn rules(&self) -> impl Iterator<Item = (Direction, Rule)> {
        Direction::ALL.iter().filter_map(move |&direction| {
            let rule = self.rule(direction);
            let refused = direction == Direction::LastDay && !self.has_last_day();
            let want = refused.then_some(Error::NoLastDay as i32);
            assert_eq!(rule.as_ref().err(), want.as_ref(), "{self:?} {direction:?}");
            Some((direction, rule.ok()?))
        })
    }
}

impl Ruled for Grid<'_> {
    fn rule(&self, direction: Direction) -> c::Status<Rule> {
        let Self { unit, count, origin, system, calendar } = *self;
        let holidays = calendar.holidays.iter().map(|&date| reference::day_of(date, system) as f64);
        let holidays: Vec<_> = holidays.collect();
        let (week, year) = (calendar.week_start as i32, calendar.year_start as i32);
        let calendar = Calendar::new(week, year, calendar.weekend, &holidays, system).unwrap();
        let origin = origin.map_or(f64::NAN, |ms| reference::write(ms, system));
        let (unit, direction, system) = (unit as i32, direction as i32, system as i32);
        c::rule(|out| unsafe {
            roundel_rule_date(unit, count, origin, direction, system, &calendar, out)
        })
    }
}

impl Ruled for List {
    fn rule(&self, direction: Direction) -> c::Status<Rule> {
        let mut serials: Vec<_> =
            self.dates.iter().map(|&ms| reference::write(ms, self.system)).collect();
        serials.insert(serials.len() / 2, MARKED_NAN);
        let (first, len) = (serials.as_ptr(), serials.len());
        c::rule(|out| unsafe {
            roundel_rule_date_points(first, len, direction as i32, self.system as i32, out)
        })
    }
}

/// Checks every direction on `serials`, and on the turns around the last `turns` of them.
fn check(points: &impl Ruled, mut serials: Vec<f64>, turns: usize) {
    dates::add_turns(points, &mut serials, turns);
    let mut results: Vec<_> =
        serials.iter().map(|&x| points.results(reference::read(x, points.system()))).collect();
    serials.push(MARKED_NAN);
    results.push([Ok(MARKED_NAN); 6]);
    for (direction, rule) in points.rules() {
        let expected: Vec<_> = results.iter().map(|all| all[direction as usize]).collect();
        let scalar = |x| {
            let got = c::apply(x, &rule);
            let exact = rule.apply_exactly(x).or_else(c::failed);
            assert_eq!(got.map(f64::to_bits), exact.map(f64::to_bits), "{points:?}: {x}");
            got
        };
        c::assert_agree((points, direction), &serials, &expected, scalar, |column| {
            column.apply(&rule)
        });
    }
}

/// Serials all over the range, and then some within `days` of `ms`.
fn serials_near(rng: &mut Rng, system: System, ms: i64, days: i64) -> Vec<f64> {
    let mut serials = inputs::serials(rng, system, 24);
    let near = (0..12).map(|_| ms + rng.i64(-days * MS_PER_DAY..=days * MS_PER_DAY));
    serials.extend(near.chain([ms]).map(|ms| reference::write(ms, system)));
    serials
}

fn midnight(date: reference::Ymd, system: System) -> i64 {
    reference::day_of(date, system) * MS_PER_DAY
}

fn time_of_day(rng: &mut Rng) -> i64 {
    [1, MS_PER_DAY / 4, MS_PER_DAY / 2, MS_PER_DAY - 1, rng.i64(1..MS_PER_DAY)][rng.usize(..5)]
}

fn units_with_origins() -> impl Iterator<Item = Unit> {
    Unit::ALL.iter().copied().filter(|&unit| unit != Unit::Weekday)
}

#[test]
fn with_no_origin_a_rule_follows_its_calendar() {
    let mut rng = Rng::with_seed(40);
    let holidays = [(2024, 12, 25), (2024, 12, 26), (2025, 1, 1)].into();
    let calendar = reference::Calendar { week_start: 7, year_start: 4, weekend: 0x30, holidays };
    for &system in System::ALL {
        for &unit in Unit::ALL {
            let serials = serials_near(&mut rng, system, midnight((2024, 12, 26), system), 7);
            check(&Grid::new(unit, system, &calendar), serials, 13);
        }
    }
}

#[test]
fn origins_in_every_unit_direction_and_system() {
    let mut rng = Rng::with_seed(41);
    // An origin takes the place of both of these starts.
    let calendar = reference::Calendar { week_start: 3, year_start: 8, ..Default::default() };
    for &system in System::ALL {
        for unit in units_with_origins() {
            let range = reference::range(unit, system);
            let (any, recent) = (rng.i64(range.clone()), midnight((2024, 1, 1), system));
            let early = (rng.i64(-70..70) * MS_PER_DAY).max(range.start);
            for day in [
                range.start,
                range.end - MS_PER_DAY,
                any - any.rem_euclid(MS_PER_DAY),
                early,
                recent,
            ] {
                for origin in [day, day + time_of_day(&mut rng)] {
                    let count = [1, 1, 2, 3, 7, 24, rng.i32(1..200)][rng.usize(..7)];
                    let grid =
                        Grid { unit, count, origin: Some(origin), system, calendar: &calendar };
                    check(&grid, serials_near(&mut rng, system, origin, 400), 16);
                }
            }
            // The reference walks month by month, so the longest period gets few dates.
            let grid =
                Grid { unit, count: 100_000, origin: Some(any), system, calendar: &calendar };
            let serials = [range.start, range.end - 1, any].map(|ms| reference::write(ms, system));
            check(&grid, serials.into(), 1);
        }
    }
}

#[test]
fn a_short_month_has_its_point_on_its_last_day() {
    let mut rng = Rng::with_seed(42);
    let calendar = &Default::default();
    let late = [(2023, 2, 28), (2024, 2, 29), (2021, 4, 30), (2023, 5, 29), (2023, 8, 31)];
    for &system in System::ALL {
        let phantom = (system == System::Y1900).then_some((1900, 2, 29));
        // February in each kind of year, and each month around the start and the end of a system.
        let februaries = [1904, 2000, 2023, 2024, 2100].map(|year| (year, 2, 27));
        let months = (1..=12).flat_map(|month| [1900, 9999].map(|year| (year, month, 27)));
        let days = months.chain(februaries).map(|date| midnight(date, system));
        let serials: Vec<_> = days.map(|ms| reference::write(ms, system)).collect();
        for date in late.into_iter().chain([(1900, 1, 31), (9999, 12, 30)]).chain(phantom) {
            for (unit, count) in
                [(Unit::Month, 1), (Unit::Month, 5), (Unit::Quarter, 1), (Unit::Year, 1)]
            {
                for time in [0, time_of_day(&mut rng)] {
                    let origin = Some(midnight(date, system) + time);
                    let grid = Grid { unit, count, origin, system, calendar };
                    check(&grid, serials.clone(), serials.len());
                }
            }
        }
    }
}

#[test]
fn origins_and_lists_are_read_as_milliseconds() {
    // The first is a midnight, so it has a last day, and the second is 10:00.
    let (almost_midnight, almost_ten) = (44_016f64.next_down(), 44_016.416_666_666_6);
    let (days, system) = (Period::new(Unit::Day, 7).unwrap(), System::Y1900);
    for (point, direction, x, want) in [
        (almost_midnight, Direction::LastDay, 44_012.0, 44_015.0),
        (almost_ten, Direction::Floor, 44_017.0, (44_016.0 * 24.0 + 10.0) / 24.0),
    ] {
        for rule in [
            Rule::date(days, Some(point), direction, system, Calendar::DEFAULT),
            Rule::date_points(&[point], direction, system),
        ] {
            assert_eq!(rule.unwrap().apply(x), Ok(want));
        }
    }
}

#[test]
fn listed_dates_in_every_direction_and_system() {
    let mut rng = Rng::with_seed(43);
    for &system in System::ALL {
        let range = reference::range(Unit::Day, system);
        for centre in [range.start, range.end, 0, 60 * MS_PER_DAY, midnight((2024, 1, 1), system)] {
            for (len, days) in [(1, 3), (2, 3), (3, 40), (9, 6), (33, 500), (200, 4_000_000)] {
                // None, one or all of the dates are off midnight.
                for timed in [0, 1, len] {
                    let mut dates: Vec<_> = (0..len)
                        .map(|_| centre + rng.i64(-days..=days) * MS_PER_DAY)
                        .map(|ms| ms.clamp(range.start, range.end - MS_PER_DAY))
                        .collect();
                    dates[..timed].iter_mut().for_each(|ms| *ms += time_of_day(&mut rng));
                    let serials = serials_near(&mut rng, system, dates[0], days);
                    rng.shuffle(&mut dates);
                    check(&List { dates, system }, serials, 16);
                }
            }
        }
    }
}

#[test]
fn lists_of_every_short_length_and_of_uneven_gaps() {
    let system = System::Y1904;
    let short = (1..=70).map(|len| (0..len).map(|n| (n * n + n) / 2 * MS_PER_DAY).collect());
    // A crowd a millisecond apart, then gaps that double out to the ends of the range.
    let doubling = (0..46).flat_map(|n| [-1 << n, 300 + (1 << n)]);
    for dates in short.chain([(0..300).chain(doubling).collect::<Vec<i64>>()]) {
        let serials: Vec<_> = dates.iter().map(|&ms| reference::write(ms, system)).collect();
        let len = serials.len();
        check(&List { dates, system }, serials, len);
    }
}

#[test]
fn a_list_of_month_starts_equals_the_month_unit() {
    let mut rng = Rng::with_seed(44);
    for &system in System::ALL {
        let first_year = if system == System::Y1900 { 1900 } else { 1 };
        let months =
            (first_year..=9999).flat_map(|year| (1..=12).map(move |month| (year, month, 1)));
        let dates: Vec<_> = months.map(|date| midnight(date, system)).collect();
        let within = dates[0]..dates[dates.len() - 1];
        let mut serials = inputs::serials(&mut rng, system, 2000);
        serials.retain(|&x| reference::read(x, system).is_some_and(|ms| within.contains(&ms)));
        for (direction, rule) in (List { dates, system }).rules() {
            let by_unit = |x| {
                let (month, direction) = (Unit::Month as i32, direction as i32);
                c::double(|out| unsafe {
                    roundel_to_date(x, month, 1, direction, system as i32, null(), out)
                })
            };
            let expected: Vec<_> = serials.iter().map(|&x| rule.apply(x)).collect();
            c::assert_agree((direction, system), &serials, &expected, by_unit, |column| {
                column.apply(&rule)
            });
        }
    }
}

#[test]
fn origins_and_lists_obey_the_laws() {
    let mut rng = Rng::with_seed(45);
    let (serials, system) = (dates::inner_serials(&mut rng, 2000), System::Unix);
    let obey = |rules: Vec<(Direction, Rule)>| {
        dates::assert_laws(&serials, |direction, x| rules[direction as usize].1.apply(x).unwrap());
    };
    for time in [0, MS_PER_DAY / 4 + 1] {
        let origin = Some(midnight((2024, 1, 31), system) + time);
        for unit in units_with_origins() {
            let grid = Grid { unit, count: 3, origin, system, calendar: &Default::default() };
            obey(grid.rules().collect());
        }
        let days = (0..5000).map(|_| rng.i64(16_000..21_000)).chain([-710_000, 2_910_000]);
        obey(
            List { dates: days.map(|day| day * MS_PER_DAY + time).collect(), system }
                .rules()
                .collect(),
        );
    }
}

#[test]
fn any_point_of_a_grid_serves_as_its_origin() {
    let serials = dates::inner_serials(&mut Rng::with_seed(46), 300);
    let calendar = reference::Calendar { week_start: 6, year_start: 10, ..Default::default() };
    for unit in units_with_origins() {
        let usual = Grid { count: 7, ..Grid::new(unit, System::Unix, &calendar) };
        for origin in [-500_000 * MS_PER_DAY, 20_000 * MS_PER_DAY].map(|ms| usual.bounds(ms)[0]) {
            let moved = Grid { origin, ..usual };
            for ((direction, usual), (_, moved)) in usual.rules().zip(moved.rules()) {
                for &x in &serials {
                    assert_eq!(moved.apply(x), usual.apply(x), "{unit:?} {direction:?} {x}");
                }
            }
        }
    }
}

#[test]
fn known_answers() {
    use Direction::{Ceil, Floor, LastDay, Nearest, Next};
    let system = System::Y1900;
    let serial = |iso| c::serial(iso, system).unwrap();
    for (x, direction, period, origin, want) in [
        ("2019-11-26 03:00", Floor, "8h", "2019-11-25 06:00", "2019-11-25 22:00"),
        ("2018-10-26", Ceil, "2W", "2018-10-12", "2018-10-26"),
        ("2025-03-30", Floor, "M", "2024-01-31", "2025-02-28"),
        ("2025-02-28", Next, "M", "2024-01-31", "2025-03-31"),
        ("2025-04-05", Floor, "Y", "2000-04-06", "2024-04-06"),
        ("2024-12-25", LastDay, "Y", "2000-04-06", "2025-04-05"),
        ("1900-03-15", Floor, "M", "2024-01-31", "1900-02-29"),
        ("1901-06-01", Floor, "Y", "1900-02-29", "1901-02-28"),
        // Whole days decide from a midnight, and elapsed time from any other origin.
        ("2024-01-02 11:00", Nearest, "2D", "2024-01-01", "2024-01-01"),
        ("2024-01-02 11:00", Nearest, "2D", "2024-01-01 00:01", "2024-01-03 00:01"),
    ] {
        let (period, origin) = (period.parse().unwrap(), Some(serial(origin)));
        let rule = Rule::date(period, origin, direction, system, Calendar::DEFAULT).unwrap();
        assert_eq!(rule.apply(serial(x)), Ok(serial(want)), "{x}");
    }
    let periods = ["2016-01-31", "2016-02-28", "2016-04-03"].map(serial);
    for (x, direction, want) in [
        ("2016-02-27", Floor, Some("2016-01-31")),
        ("2016-02-28", LastDay, Some("2016-04-02")),
        ("2016-01-01", LastDay, Some("2016-01-30")),
        ("2016-01-01", Floor, None),
        ("2016-04-03", Ceil, Some("2016-04-03")),
        ("2016-04-03", Next, None),
        ("2030-01-01", Nearest, Some("2016-04-03")),
    ] {
        let rule = Rule::date_points(&periods, direction, system).unwrap();
        assert_eq!(rule.apply(serial(x)), want.map(serial).ok_or(Error::BeyondPoints), "{x}");
    }
}

#[test]
fn threads_share_a_rule_that_outlives_its_calendar_and_its_list() {
    // Monday 2024-01-01 is day 19,723. Every Monday is a holiday, and every Tuesday is listed.
    let weekly = |first: i32| (0..500).map(move |week| f64::from(first + 7 * week));
    let (mut mondays, mut tuesdays): (Vec<_>, Vec<_>) = weekly(19_723).zip(weekly(19_724)).unzip();
    let (ceil, unix) = (Direction::Ceil as i32, System::Unix as i32);
    let (mut calendar, mut rules) = (null_mut(), [null_mut(); 2]);
    let statuses = unsafe {
        [
            roundel_calendar_new(1, 1, 0x60, mondays.as_ptr(), 500, unix, &mut calendar),
            roundel_rule_date(4, 1, f64::NAN, ceil, unix, calendar, &mut rules[0]),
            roundel_rule_date_points(tuesdays.as_ptr(), 500, ceil, unix, &mut rules[1]),
        ]
    };
    assert_eq!(statuses, [ROUNDEL_OK; 3]);
    unsafe { roundel_calendar_free(calendar) };
    mondays.fill(0.0);
    tuesdays.fill(0.0);
    // Another calendar of the same size is likely to take the memory of the first.
    let _other = Calendar::new(1, 1, 0x60, &Vec::from_iter(weekly(19_724)), System::Unix).unwrap();

    let (saturdays, want): (Vec<_>, Vec<_>) = weekly(19_721).zip(weekly(19_724)).unzip();
    for pointer in rules {
        let rule = unsafe { &*pointer };
        let round = || {
            for _ in 0..50 {
                let mut days = saturdays.clone();
                let both = days.as_mut_ptr();
                let status = unsafe { roundel_apply_array(both, 500, rule, both, null_mut()) };
                assert_eq!((status, &days), (ROUNDEL_OK, &want));
            }
        };
        std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(round))));
        let copy = rule.clone();
        unsafe { roundel_rule_free(pointer) };
        assert_eq!(std::thread::spawn(move || copy.apply(19_721.0)).join().unwrap(), Ok(19_724.0));
    }
}

/// Months, working days and anything with an origin fall on the same dates from any day 0. Other
/// grids count from that day.
#[test]
fn serials_may_count_from_any_day() {
    let (mut rng, system) = (Rng::with_seed(70), System::Y1899);
    let since = |unit: Unit, origin: f64, direction: Direction, day_zero: f64| {
        c::rule(|out| unsafe {
            roundel_rule_date_since(unit as i32, 1, origin, direction as i32, day_zero, null(), out)
        })
    };
    for date in [(1960, 1, 1), (1900, 1, 1), (1, 1, 1), (9999, 12, 31)] {
        let zero = reference::day_of(date, system) * MS_PER_DAY;
        let serial = |ms: i64| reference::write(ms - zero, system);
        let instants = inputs::serials(&mut rng, system, 300).into_iter();
        let instants = instants.filter_map(|x| reference::read(x, system));
        let instants: Vec<_> = instants.filter(|ms| ms.abs() < 3_000_000 * MS_PER_DAY).collect();
        let serials: Vec<_> = instants.iter().map(|&ms| serial(ms)).collect();
        let late = Some(reference::day_of((2024, 1, 31), system) * MS_PER_DAY + 3_600_001);
        let monday = (0..)
            .map(|day| zero / MS_PER_DAY + day)
            .find(|&day| reference::weekday(day, system) == 1);
        for (unit, given, meant) in [
            (Unit::Quarter, None, None),
            (Unit::Weekday, None, None),
            (Unit::Month, late, late),
            (Unit::Hour, None, Some(zero)),
            (Unit::Week, None, monday.map(|day| day * MS_PER_DAY)),
        ] {
            let grid =
                Grid { unit, count: 1, origin: meant, system, calendar: &Default::default() };
            for direction in [Direction::Nearest, Direction::Floor, Direction::Ceil] {
                let origin = given.map_or(f64::NAN, serial);
                let rule = since(unit, origin, direction, (zero / MS_PER_DAY) as f64).unwrap();
                let result = |&ms| grid.results(Some(ms))[direction as usize];
                let shifted = |point| serial(reference::read(point, system).unwrap());
                let expected: Vec<_> = instants.iter().map(|ms| result(ms).map(shifted)).collect();
                let scalar = |x| c::apply(x, &rule);
                c::assert_agree((date, unit, direction), &serials, &expected, scalar, |column| {
                    column.apply(&rule)
                });
            }
        }
    }
    for (day_zero, error) in [(f64::NAN, Error::NotFinite), (3e6, Error::OutOfRange)] {
        let refused = since(Unit::Day, f64::NAN, Direction::Floor, day_zero);
        assert_eq!(refused.err(), Some(error as i32));
    }
}
