//! Counts of units, fiscal years, weekends and holidays against the reference.

use std::ptr::{null, null_mut};

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Calendar, Error, System, Unit};

use crate::reference::date::{self as reference, Grid, MS_PER_DAY};
use crate::{c, dates, inputs};

fn make(
    week_start: i32,
    year_start: i32,
    weekend: u32,
    holidays: &[f64],
    system: System,
) -> c::Status<Calendar> {
    let mut made = std::ptr::dangling_mut();
    let (first, len) = (holidays.as_ptr(), holidays.len());
    let status = unsafe {
        roundel_calendar_new(week_start, year_start, weekend, first, len, system as i32, &mut made)
    };
    assert_eq!(made.is_null(), status != ROUNDEL_OK);
    let calendar = unsafe { made.as_ref() }.cloned().ok_or(status);
    unsafe { roundel_calendar_free(made) };
    calendar
}

#[test]
fn counts_week_starts_and_fiscal_years() {
    let mut rng = Rng::with_seed(20);
    for &system in System::ALL {
        for &unit in Unit::ALL.iter().filter(|&&unit| unit != Unit::Weekday) {
            for count in [1, 2, 3, 7, 10, 15, 36, rng.i32(1..3000), 100_000] {
                let (week_start, year_start) = (rng.u32(1..=7), rng.u32(1..=12));
                let calendar =
                    make(week_start as i32, year_start as i32, 0x60, &[], system).unwrap();
                let rules = reference::Calendar { week_start, year_start, ..Default::default() };
                let grid = Grid { count, ..Grid::new(unit, system, &rules) };
                // The reference walks month by month, so long periods get fewer dates.
                let mut serials =
                    inputs::serials(&mut rng, system, if count > 36 { 12 } else { 200 });
                dates::add_turns(&grid, &mut serials, if count > 36 { 2 } else { 20 });
                dates::check(grid, &calendar, &serials);
            }
        }
    }
}

#[test]
fn weekends_and_holidays_in_every_system() {
    let mut rng = Rng::with_seed(21);
    for weekend in crate::inputs::sample(0..127) {
        let made_in = System::ALL[weekend as usize % 5];
        let date =
            [(2024, 1, 1), (1900, 3, 1), (9999, 12, 1), (1, 2, 1), (1970, 1, 1), (1904, 1, 1)]
                [rng.usize(..6)];
        let first =
            if made_in == System::Y1900 { 1 } else { reference::day_of((1, 1, 1), made_in) };
        let range = first..reference::day_of((10_000, 1, 1), made_in);
        let centre = reference::day_of(date, made_in);
        let mut days: Vec<_> = (0..rng.usize(..200)).map(|_| centre + rng.i64(-150..150)).collect();
        days.extend((centre - 20..).take([0, 3, 64, 200][rng.usize(..4)]));
        days.retain(|day| range.contains(day));

        let holidays = days.iter().map(|&day| reference::date_of(day, made_in)).collect();
        let rules = reference::Calendar { weekend, holidays, ..Default::default() };
        let mut serials: Vec<_> = days
            .iter()
            .map(|day| {
                reference::write(day * MS_PER_DAY + rng.i64(0..2) * rng.i64(0..MS_PER_DAY), made_in)
            })
            .collect();
        serials.extend([f64::NAN; 3]);
        rng.shuffle(&mut serials);
        let calendar = make(1, 1, weekend, &serials, made_in).unwrap();

        for &system in System::ALL {
            let centre = reference::day_of(date, system);
            let dates: Vec<_> = (-500..540)
                .map(|half| reference::write(centre * MS_PER_DAY + half * MS_PER_DAY / 2, system))
                .collect();
            dates::check(Grid::new(Unit::Weekday, system, &rules), &calendar, &dates);
        }
    }
}

#[test]
fn holidays_that_lie_far_apart() {
    let mut rng = Rng::with_seed(22);
    for weekend in [0, 0x60, 0x7e, 0x3f] {
        let mut days = vec![100];
        for gap in [1, 999, 1, 1000, 1001, 2, 1002, 64, 40_000, 3, 2_000_000] {
            days.push(days[days.len() - 1] + gap);
        }
        let holidays = days.iter().map(|&day| reference::date_of(day, System::Y1899)).collect();
        let rules = reference::Calendar { weekend, holidays, ..Default::default() };
        let mut serials = Vec::from_iter(days.iter().map(|&day| day as f64));
        rng.shuffle(&mut serials);
        let calendar = make(1, 1, weekend, &serials, System::Y1899).unwrap();
        let near = days.iter().flat_map(|day| day - 80..day + 80).map(|day| day as f64);
        let grid = Grid::new(Unit::Weekday, System::Y1899, &rules);
        dates::check(grid, &calendar, &Vec::from_iter(near));
    }
}

#[test]
fn a_closure_of_centuries() {
    // From Saturday 2000-01-01 to Sunday 2299-12-31.
    let [first, end] =
        [(2000, 1, 1), (2300, 1, 1)].map(|date| reference::day_of(date, System::Y1900));
    let days: Vec<_> = (first..end).map(|day| day as f64).collect();
    let calendar = make(1, 1, 0x60, &days, System::Y1900).unwrap();
    for (direction, want) in [(1, first - 1), (2, end)] {
        let mut results = days.clone();
        let (both, len) = (results.as_mut_ptr(), days.len());
        assert_eq!(
            unsafe {
                roundel_to_date_array(both, len, 4, 1, direction, 0, &calendar, both, null_mut())
            },
            ROUNDEL_OK
        );
        assert_eq!(results, vec![want as f64; len]);
    }
}

#[test]
fn each_bad_part_of_a_calendar_is_named() {
    let error = |week, month, weekend, holidays: &[f64]| {
        make(week, month, weekend, holidays, System::Y1900).err()
    };
    for (stray_week, stray_month) in [(0, 0), (8, 13), (i32::MIN, i32::MIN)] {
        assert_eq!(error(stray_week, 1, 0, &[]), Some(Error::BadWeekStart as i32));
        assert_eq!(error(1, stray_month, 0, &[]), Some(Error::BadYearStart as i32));
    }
    for weekend in [127, 128, 256, u32::MAX] {
        assert_eq!(error(1, 1, weekend, &[]), Some(Error::BadWeekend as i32));
    }
    for holiday in [0.5, -1.0, 2_958_466.0, f64::INFINITY] {
        assert_eq!(error(1, 1, 0, &[45_000.0, holiday]), Some(Error::BadHoliday as i32));
    }
    assert_eq!(error(1, 1, 0, &vec![45_000.0; 10_000_000]), None);

    let raw = |holidays, len, system| unsafe {
        roundel_calendar_new(1, 1, 0, holidays, len, system, &mut null_mut())
    };
    // Refused before the array is read.
    for len in [10_000_001, usize::MAX] {
        assert_eq!(raw(&1.0, len, 0), Error::TooManyHolidays as i32);
    }
    assert_eq!(raw(null(), 1, 0), Error::NullPointer as i32);
    assert_eq!(raw(null(), 0, 5), Error::BadSystem as i32);
}
