//! Finding the working days around a day. Days here are of the 1899 system.

use std::sync::Arc;

use super::System;
use crate::{Result, list};

/// Holidays that are more days apart than this get bitmaps of their own. So a holiday costs at most
/// a few hundred bytes, and a list with one every year has a single bitmap.
const MAX_GAP: f64 = 1000.0;

/// A weekly pattern, overlaid with bitmaps where there are holidays.
#[derive(Clone, Debug)]
pub struct WorkingDays {
    week: Week,
    /// In order. A rule shares them with its calendar.
    bitmaps: Option<Arc<Vec<Bitmap>>>,
}

/// A bit for each working day, from Monday.
#[derive(Clone, Copy, Debug)]
struct Week(u8);

/// It reaches a week past its holidays on both sides. So a search by the weekly pattern, from a day
/// outside every bitmap, ends before it meets a holiday.
#[derive(Debug)]
struct Bitmap {
    first: i64,
    blocks: Vec<Block>,
}

/// 64 days in a row.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// A bit for each working day, the first day lowest.
    working: u64,
    /// The nearest working days outside the block, however long the closure.
    before: i32,
    after: i32,
}

impl WorkingDays {
    /// `weekend` has a bit for each day off from Monday, and leaves at least one working day.
    pub const fn weekly(weekend: u8) -> Self {
        Self { week: Week(!weekend & 0x7f), bitmaps: None }
    }

    /// The `holidays` are whole days, in ascending order.
    pub fn new(weekend: u8, holidays: &[f64]) -> Result<Self> {
        let week = Self::weekly(weekend).week;
        let runs = || holidays.chunk_by(|day, next| next - day <= MAX_GAP);
        let mut bitmaps = list::reserve(runs().count())?;
        for run in runs() {
            bitmaps.push(Bitmap::new(week, run)?);
        }
        Ok(Self { week, bitmaps: (!bitmaps.is_empty()).then(|| Arc::new(bitmaps)) })
    }

    fn bitmaps(&self) -> &[Bitmap] {
        self.bitmaps.as_ref().map_or(&[], |bitmaps| bitmaps)
    }

    pub fn heap_size(&self) -> usize {
        let blocks = self.bitmaps().iter().map(|bitmap| list::heap_size(&bitmap.blocks));
        size_of_val(self.bitmaps()) + blocks.sum::<usize>()
    }

    /// At least the most days between two working days.
    pub fn longest_gap(&self) -> i64 {
        let blocks = self.bitmaps().iter().flat_map(|bitmap| &bitmap.blocks);
        blocks.map(|block| i64::from(block.after - block.before)).fold(7, i64::max)
    }

    /// Whether a day of the week, from 0 for Monday, is no part of the weekend.
    pub fn week_works(&self, weekday: u8) -> bool {
        self.week.0 >> weekday & 1 == 1
    }

    /// The holidays that are not on a weekend, ascending.
    pub fn holidays(&self) -> impl Iterator<Item = i64> {
        let blocks = self
            .bitmaps()
            .iter()
            .flat_map(|bitmap| (bitmap.first..).step_by(64).zip(&bitmap.blocks));
        blocks.flat_map(|(first, block)| {
            let closed = self.week.block_from(first).working & !block.working;
            (0..64 - closed.leading_zeros())
                .filter(move |bit| closed >> bit & 1 == 1)
                .map(move |bit| first + i64::from(bit))
        })
    }

    /// The last working day at or before `day`, and the first one after it.
    #[inline(always)]
    pub fn around(&self, day: i64) -> (i64, i64) {
        let bitmap = match self.bitmaps() {
            [] => return self.week.around(day),
            [only] => only,
            all => &all[all[1..].partition_point(|bitmap| bitmap.first <= day)],
        };
        let offset = day - bitmap.first;
        // A negative offset becomes a huge index.
        match bitmap.blocks.get((offset >> 6) as usize) {
            Some(block) => block.around(day, offset as u32 % 64),
            None => self.week.around(day),
        }
    }
}

impl Week {
    /// The 64 days from `day` on, with no holidays.
    #[inline(always)]
    fn block_from(self, day: i64) -> Block {
        /// A 1 in every seventh bit, so that a product repeats a week nine times.
        const WEEKS: u64 = (u64::MAX >> 1) / 0x7f;
        let fortnight = u64::from(self.0) << 7 | u64::from(self.0);
        let week = fortnight >> System::Y1899.epoch().weekday(day) & 0x7f;
        Block { working: (week * WEEKS) | (week << 63), before: 0, after: 0 }
    }

    #[inline(always)]
    fn around(self, day: i64) -> (i64, i64) {
        self.block_from(day - 7).around(day, 7)
    }
}

impl Bitmap {
    fn new(week: Week, holidays: &[f64]) -> Result<Self> {
        let first = holidays[0] as i64 - 7;
        let count = (holidays[holidays.len() - 1] as i64 + 7 - first) as usize / 64 + 1;
        let start = |block: usize| first + 64 * block as i64;

        let mut blocks = list::reserve(count)?;
        blocks.extend((0..count).map(|block| week.block_from(start(block))));
        for offset in holidays.iter().map(|&day| (day as i64 - first) as usize) {
            blocks[offset / 64].working &= !(1 << (offset % 64));
        }

        let mut before = week.around(first - 1).0;
        for (index, block) in blocks.iter_mut().enumerate() {
            block.before = before as i32;
            before = block.around(start(index) + 63, 63).0;
        }
        let mut after = week.around(start(count) - 1).1;
        for (index, block) in blocks.iter_mut().enumerate().rev() {
            block.after = after as i32;
            if block.working != 0 {
                after = start(index) + i64::from(block.working.trailing_zeros());
            }
        }
        Ok(Self { first, blocks })
    }
}

impl Block {
    /// As [`WorkingDays::around`], where `day` is this block's `bit`.
    #[inline(always)]
    fn around(&self, day: i64, bit: u32) -> (i64, i64) {
        let (so_far, later) = (self.working << (63 - bit), self.working >> bit >> 1);
        let lo =
            if so_far == 0 { self.before.into() } else { day - i64::from(so_far.leading_zeros()) };
        let hi = if later == 0 {
            self.after.into()
        } else {
            day + 1 + i64::from(later.trailing_zeros())
        };
        (lo, hi)
    }
}
