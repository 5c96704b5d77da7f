//! Dates against the reference, and the laws that they obey.

use std::ffi::CString;

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, DateRounding, Direction, Error, Period, Rule, System, Unit};

use crate::c;
use crate::inputs::{self, MARKED_NAN};
use crate::reference::date::{self as reference, Grid, MS_PER_DAY, Points};

/// Checks `directions` on serials whose readings are `instants`.
fn check_read(
    grid: Grid<'_>,
    calendar: &Calendar,
    directions: &[Direction],
    serials: &[f64],
    instants: &[Option<i64>],
) {
    let Grid { unit, count, system, .. } = grid;
    let results = serials.iter().zip(instants);
    let results: Vec<_> =
        results.map(|(&x, &ms)| if x.is_nan() { [Ok(x); 6] } else { grid.results(ms) }).collect();
    for &direction in directions {
        let rounding =
            DateRounding::new(Period::new(unit, count).unwrap(), direction, system, calendar);
        if direction == Direction::LastDay && !grid.has_last_day() {
            assert_eq!(rounding.err(), Some(Error::NoLastDay));
            continue;
        }
        let expected: Vec<_> = results.iter().map(|all| all[direction as usize]).collect();
        let scalar = |x| {
            c::double(|out| unsafe {
                roundel_to_date(
                    x,
                    unit as i32,
                    count,
                    direction as i32,
                    system as i32,
                    calendar,
                    out,
                )
            })
        };
        let what = (unit, count, direction, system);
        c::assert_agree(what, serials, &expected, scalar, |column| {
            column.round_dates(&rounding.unwrap())
        });
        // For these units, a rule has a path of its own for one value.
        if unit as i32 >= Unit::Day as i32 {
            let period = Period::new(unit, count).unwrap();
            let rule = Rule::date(period, None, direction, system, calendar).unwrap();
            c::assert_scalars(what, serials, &expected, |x| c::apply(x, &rule));
        }
    }
}

/// Checks every direction.
pub fn check(grid: Grid<'_>, calendar: &Calendar, serials: &[f64]) {
    let instants: Vec<_> =
        serials.iter().map(|&serial| reference::read(serial, grid.system)).collect();
    check_read(grid, calendar, Direction::ALL, serials, &instants);
}

/// Adds the points and midpoints around the last `count` serials, and a millisecond either side.
pub fn add_turns(points: &impl Points, serials: &mut Vec<f64>, count: usize) {
    let system = points.system();
    let last = serials.iter().rev().take(count);
    let instants = last.filter_map(|&serial| reference::read(serial, system));
    let turns: Vec<_> = instants.flat_map(|ms| reference::turns(points, ms)).collect();
    let sides = turns.into_iter().flat_map(|ms| [ms - 1, ms, ms + 1]);
    serials.extend(sides.map(|ms| reference::write(ms, system)));
}

#[test]
fn every_unit_direction_and_system() {
    let mut rng = Rng::with_seed(5);
    for &system in System::ALL {
        for &unit in Unit::ALL {
            let mut serials = inputs::serials(&mut rng, system, 1500);
            serials[20..22].copy_from_slice(&[f64::NAN, MARKED_NAN]);
            check(Grid::new(unit, system, &Default::default()), Calendar::DEFAULT, &serials);
        }
    }
}

#[test]
fn the_days_around_each_systems_start() {
    let serials: Vec<_> = (-400 * 4..500 * 4).map(|quarter| f64::from(quarter) / 4.0).collect();
    for &system in System::ALL {
        for &unit in Unit::ALL {
            check(Grid::new(unit, system, &Default::default()), Calendar::DEFAULT, &serials);
        }
    }
}

#[test]
fn every_day_of_the_years_1_to_9999() {
    let mut rng = Rng::with_seed(6);
    let (system, usual) = (System::Y1899, Default::default());
    let days: Vec<_> = (reference::day_of((1, 1, 1), system)
        ..=reference::day_of((9999, 12, 31), system))
        .collect();
    assert_eq!(days.len(), 3_652_059);
    for days in inputs::sample(days.chunks(1 << 14)) {
        let times = [0, 0, MS_PER_DAY / 2 - 1, MS_PER_DAY / 2, MS_PER_DAY - 1];
        let instants: Vec<_> = days
            .iter()
            .map(|day| Some(day * MS_PER_DAY + times[rng.usize(..times.len())]))
            .collect();
        let serials: Vec<_> =
            instants.iter().map(|ms| reference::write(ms.unwrap(), system)).collect();
        for unit in [Unit::Year, Unit::Quarter, Unit::Month, Unit::Week, Unit::Weekday, Unit::Day] {
            let grid = Grid::new(unit, system, &usual);
            let directions = [Direction::Nearest, Direction::Floor, Direction::Ceil];
            check_read(grid, Calendar::DEFAULT, &directions, &serials, &instants);
        }
    }
}

/// Results keep their order, lie from the floor to the ceiling, and stay when rounded again.
pub fn assert_laws(sorted: &[f64], round: impl Fn(Direction, f64) -> f64) {
    let all = |direction, serials: &[f64]| -> Vec<f64> {
        serials.iter().map(|&serial| round(direction, serial)).collect()
    };
    let (floors, ceils) = (all(Direction::Floor, sorted), all(Direction::Ceil, sorted));
    for direction in
        [Direction::Nearest, Direction::Floor, Direction::Ceil, Direction::NearestElapsed]
    {
        let results = all(direction, sorted);
        assert!(results.is_sorted());
        assert!((0..sorted.len()).all(|i| floors[i] <= results[i] && results[i] <= ceils[i]));
        assert_eq!(all(direction, &results), results);
    }
}

/// Sorted serials of the Unix system, decades away from the ends of its range.
pub fn inner_serials(rng: &mut Rng, count: usize) -> Vec<f64> {
    let mut serials = inputs::serials(rng, System::Unix, count);
    serials.retain(|serial| (-700_000.0..2_900_000.0).contains(serial));
    serials.sort_by(f64::total_cmp);
    serials
}

#[test]
fn dates_obey_the_laws() {
    let serials = inner_serials(&mut Rng::with_seed(7), 3000);
    for &unit in Unit::ALL {
        let period = Period::new(unit, 1).unwrap();
        assert_laws(&serials, |direction, serial| {
            let rounding = DateRounding::new(period, direction, System::Unix, Calendar::DEFAULT);
            rounding.unwrap().apply(serial).unwrap()
        });
    }
}

fn parse(text: impl Into<Vec<u8>>) -> c::Status<(i32, i32)> {
    let (text, mut count) = (CString::new(text).unwrap(), -5);
    let unit = c::value(|unit| unsafe { roundel_parse_unit(text.as_ptr(), unit, &mut count) });
    assert_eq!(unit.is_err(), count == 0);
    Ok((unit?, count))
}

#[test]
fn units_as_text() {
    let names = [
        (Unit::Year, "Y y year YEARS yr YR Yrs"),
        (Unit::Quarter, "Q q Quarter quarters qtr Qtr QTRS"),
        (Unit::Month, "M month MONTH Months mo MO Mo mos MOS"),
        (Unit::Week, "W w week weeks wk Wk WKS"),
        (Unit::Weekday, "WD wd wD weekday WeekDays"),
        (Unit::Day, "D d day days"),
        (Unit::Hour, "h H hour Hours hr HR hrs"),
        (Unit::Minute, "m min MIN minute Minutes mins Mins"),
        (Unit::Second, "s S sec Sec second seconds secs SECS"),
        (Unit::Millisecond, "ms millisecond MILLISECONDS"),
    ];
    for (unit, names) in names {
        for name in names.split(' ') {
            assert_eq!(parse(name), Ok((unit as i32, 1)), "{name}");
            assert_eq!(
                parse(format!("\u{a0} \t{name}\u{202f}\r\n")),
                Ok((unit as i32, 1)),
                "{name}"
            );
            let counted = if unit == Unit::Weekday {
                c::failed(Error::BadCount)
            } else {
                Ok((unit as i32, 15))
            };
            for space in ["", " ", "\u{a0}"] {
                assert_eq!(parse(format!(" 15{space}{name}")), counted, "{name}");
            }
        }
    }
    for (text, unit, count) in
        [("5 mins", Unit::Minute, 5), ("2 hrs", Unit::Hour, 2), ("1mo", Unit::Month, 1)]
    {
        assert_eq!(parse(text), Ok((unit as i32, count)), "{text}");
    }
    assert_eq!(parse(format!("{:>64}", "100000s")), Ok((Unit::Second as i32, 100_000)));
    for text in ["0m", "100001s", "99999999999999999999D"] {
        assert_eq!(parse(text), c::failed(Error::BadCount), "{text}");
    }
    for text in [
        "", " ", "MS", "Ms", "mS", "15", "-1m", "+1m", "1.5h", "1 5m", "m15", "hs", "ds", "minss",
        "hrss", "week day", "１m", "ſ",
    ] {
        assert_eq!(parse(text), c::failed(Error::UnknownUnit), "{text}");
    }
    assert_eq!(parse(format!("{:>65}", "s")), c::failed(Error::UnknownUnit));
    assert_eq!(parse(*b"\xa0h"), c::failed(Error::UnknownUnit));
}

#[test]
fn a_late_day_zero_leaves_few_serials_in_range() {
    let last_day = System::Y1899.make_date(9999, 12, 31).unwrap();
    let hours = "h".parse().unwrap();
    let rule = Rule::date_since(hours, None, Direction::Ceil, last_day, Calendar::DEFAULT).unwrap();
    assert_eq!([0.49, 0.99].map(|x| rule.apply(x)), [Ok(0.5), Err(Error::OutOfRange)]);
}
