//! Moving by working days, in a time that does not depend on how many. Days here are of the 1899
//! system.

use crate::date::System;
use crate::date::working_days::WorkingDays;
use crate::{Result, list};

/// A day's *place* counts the days that the week works, from some Monday. Its *number* is its place
/// less the holidays before it, so working days have numbers in a row.
#[derive(Clone, Debug)]
pub struct Numbered {
    /// The days that the week works, from 0 for Monday.
    worked: Vec<u8>,
    /// For each day of the week, how many of those come before it.
    worked_before: [u8; 7],
    /// Of the holidays that are not on a weekend. The number of one is the next working day's.
    holiday_places: Vec<i32>,
    holiday_numbers: Vec<i32>,
}

fn monday() -> i64 {
    -System::Y1899.epoch().weekday(0)
}

impl Numbered {
    pub fn new(days: &WorkingDays) -> Result<Self> {
        let worked = Vec::from_iter((0..7).filter(|&weekday| days.week_works(weekday)));
        let worked_before =
            std::array::from_fn(|day| worked.partition_point(|&own| usize::from(own) < day) as u8);
        let count = days.holidays().count();
        let (holiday_places, holiday_numbers) = (list::reserve(count)?, list::reserve(count)?);
        let mut numbered = Self { worked, worked_before, holiday_places, holiday_numbers };
        for (before, day) in (0..).zip(days.holidays()) {
            let place = numbered.place(day) as i32;
            numbered.holiday_places.push(place);
            numbered.holiday_numbers.push(place - before);
        }
        Ok(numbered)
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.worked) + 2 * list::heap_size(&self.holiday_places)
    }

    fn place(&self, day: i64) -> i64 {
        let (week, weekday) = ((day - monday()).div_euclid(7), (day - monday()).rem_euclid(7));
        week * self.worked.len() as i64 + i64::from(self.worked_before[weekday as usize])
    }

    /// The working day so many `places` up from one.
    pub fn moved(&self, day: i64, places: i64) -> i64 {
        let place = self.place(day) as i32;
        let before = self.holiday_places.partition_point(|&holiday| holiday < place);
        let number = place - before as i32 + places as i32;
        let place = number + self.holiday_numbers.partition_point(|&next| next <= number) as i32;
        let a_week = self.worked.len() as i32;
        let weekday = self.worked[place.rem_euclid(a_week) as usize];
        monday() + 7 * i64::from(place.div_euclid(a_week)) + i64::from(weekday)
    }
}
