//! Moving by working days, in a time that does not depend on how many. Days here are of the 1899
//! system.

use crate::date::System;
use crate::date::working_days::WorkingDays;
use crate::{Result, list};

/// A day's *place* counts the days that the week works, from some Monday. Its *number* is its place
/// less the holidays before it, so working days have numbers in a row.
#[derive(Clone, Debug, Default)]
pub struct Numbered {
    /// The days that the week works, from 0 for Monday.
    worked: Vec<u8>,
    /// For each day of the week, how many of those come before it.
    worked_before: [u8; 7],
    /// Of the holidays that are not on a weekend. The number of one is the next working day's.
    holiday_places: Ascending,
    holiday_numbers: Ascending,
}

/// Numbers, and how many come before each stretch of 2^`shift` from the first.
#[derive(Clone, Debug, Default)]
struct Ascending {
    values: Vec<i32>,
    before: Vec<u32>,
    shift: u32,
}

/// For holidays over 250 years, a stretch is one day, and needs no search.
const MAX_STRETCHES: i32 = 1 << 16;

impl Ascending {
    fn new(values: Vec<i32>) -> Result<Self> {
        let [first, last] = [values.first(), values.last()].map(|end| *end.unwrap_or(&0));
        let shift = i32::BITS - ((last - first) / MAX_STRETCHES).leading_zeros();
        let mut before = list::filled(((last - first) >> shift) as usize + 3, 0)?;
        for value in &values {
            before[((value - first) >> shift) as usize + 1] += 1;
        }
        (1..before.len()).for_each(|stretch| before[stretch] += before[stretch - 1]);
        Ok(Self { values, before, shift })
    }

    #[inline(always)]
    fn count_below(&self, x: i32) -> i32 {
        let Some(first) = self.values.first() else { return 0 };
        let stretch = (((x - first).max(0) >> self.shift) as usize).min(self.before.len() - 2);
        let start = self.before[stretch] as usize;
        let end = if self.shift == 0 { start } else { self.before[stretch + 1] as usize };
        (start + self.values[start..end].partition_point(|&value| value < x)) as i32
    }

    fn heap_size(&self) -> usize {
        list::heap_size(&self.values) + list::heap_size(&self.before)
    }
}

fn monday() -> i64 {
    -System::Y1899.epoch().weekday(0)
}

impl Numbered {
    pub fn new(days: &WorkingDays) -> Result<Self> {
        let worked = Vec::from_iter((0..7).filter(|&weekday| days.week_works(weekday)));
        let worked_before =
            std::array::from_fn(|day| worked.partition_point(|&own| usize::from(own) < day) as u8);
        let week = Self { worked, worked_before, ..Self::default() };
        let count = days.holidays().count();
        let (mut places, mut numbers) = (list::reserve(count)?, list::reserve(count)?);
        for (before, day) in (0..).zip(days.holidays()) {
            places.push(week.place(day) as i32);
            numbers.push(week.place(day) as i32 - before);
        }
        Ok(Self {
            holiday_places: Ascending::new(places)?,
            holiday_numbers: Ascending::new(numbers)?,
            ..week
        })
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.worked)
            + self.holiday_places.heap_size()
            + self.holiday_numbers.heap_size()
    }

    fn place(&self, day: i64) -> i64 {
        let (week, weekday) = ((day - monday()).div_euclid(7), (day - monday()).rem_euclid(7));
        week * self.worked.len() as i64 + i64::from(self.worked_before[weekday as usize])
    }

    /// The working day so many `places` up from one.
    #[inline(always)]
    pub fn moved(&self, day: i64, places: i64) -> i64 {
        let place = self.place(day) as i32;
        let number = place - self.holiday_places.count_below(place) + places as i32;
        let place = number + self.holiday_numbers.count_below(number + 1);
        let a_week = self.worked.len() as i32;
        let weekday = self.worked[place.rem_euclid(a_week) as usize];
        monday() + 7 * i64::from(place.div_euclid(a_week)) + i64::from(weekday)
    }
}
