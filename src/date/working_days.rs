//! Finding the working days around a day in constant time. Days here are of the 1899 system.

use super::System;
use crate::{Result, list};

/// 64 days in a row.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// A bit for each working day, the first day lowest.
    working: u64,
    /// The nearest working days outside the block, however long the closure.
    before: i32,
    after: i32,
}

/// A weekly pattern, overlaid with a bitmap where there are holidays. That takes 2 bits for each
/// day of their span: under 1 MB for all 9999 years.
#[derive(Clone, Debug)]
pub struct WorkingDays {
    /// Three weeks of the pattern from a Monday, a bit for each working day.
    weeks: u32,
    /// The first day of `blocks`, which reach a week past the holidays on both sides. So a search
    /// from outside them ends before it meets a holiday.
    first: i64,
    blocks: Vec<Block>,
}

impl WorkingDays {
    /// `weekend` has a bit for each day off from Monday, and leaves at least one working day.
    pub const fn weekly(weekend: u8) -> Self {
        let week = !weekend as u32 & 0x7f;
        Self { weeks: week | week << 7 | week << 14, first: 0, blocks: Vec::new() }
    }

    pub fn new(weekend: u8, holidays: impl Iterator<Item = i64> + Clone) -> Result<Self> {
        let weekly = Self::weekly(weekend);
        let span =
            holidays.clone().map(|day| (day, day)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let Some((earliest, latest)) = span else { return Ok(weekly) };
        let first = earliest - 7;
        let count = (latest + 7 - first) / 64 + 1;
        let start = |block: usize| first + 64 * block as i64;

        let mut blocks = list::reserve(count as usize)?;
        let ten_weeks = (0..10).fold(0, |bits, _| bits << 7 | u128::from(weekly.weeks & 0x7f));
        blocks.extend((0..count as usize).map(|block| Block {
            working: (ten_weeks >> System::Y1899.epoch().weekday(start(block))) as u64,
            before: 0,
            after: 0,
        }));
        for offset in holidays.map(|day| (day - first) as usize) {
            blocks[offset / 64].working &= !(1 << (offset % 64));
        }

        let mut before = weekly.around(first - 1).0;
        for (index, block) in blocks.iter_mut().enumerate() {
            block.before = before as i32;
            before = block.around(start(index) + 63, 63).0;
        }
        let mut after = weekly.around(start(blocks.len()) - 1).1;
        for (index, block) in blocks.iter_mut().enumerate().rev() {
            block.after = after as i32;
            if block.working != 0 {
                after = start(index) + i64::from(block.working.trailing_zeros());
            }
        }
        Ok(Self { first, blocks, ..weekly })
    }

    /// The last working day at or before `day`, and the first one after it.
    #[inline(always)]
    pub fn around(&self, day: i64) -> (i64, i64) {
        let offset = day - self.first;
        // A negative offset becomes a huge index.
        match self.blocks.get((offset >> 6) as usize) {
            Some(block) => block.around(day, offset as u32 % 64),
            None => {
                let weeks = Block { working: self.weeks.into(), before: 0, after: 0 };
                weeks.around(day, System::Y1899.epoch().weekday(day) as u32 + 7)
            }
        }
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
