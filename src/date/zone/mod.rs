//! A time zone: the offset from UTC at each instant. Everything here is in seconds.

mod database;
mod named;

use super::SECONDS_PER_DAY;
use crate::list::{heap_size, reserve};
use crate::{Error, Result};

const CYCLE_SECONDS: i64 = super::epoch::CYCLE_DAYS * SECONDS_PER_DAY;

/// Farther from 1970 than any grid point. Changes beyond it cannot matter.
const FAR: i64 = 1 << 42;

/// The offset from UTC at each instant. It never changes, so threads may share it.
#[derive(Clone, Debug)]
pub struct Zone {
    /// In order and end to end, from before -[`FAR`].
    spans: Vec<Span>,
    /// From here on, the offsets are those of a [`CYCLE_SECONDS`] before.
    repeats_from: i64,
    /// The number of changes before each stretch of 2^`shift` seconds, from the first change on.
    index: Vec<u32>,
    shift: u32,
    /// The greatest offset less the least.
    pub(super) offset_range: i64,
    /// Whether it was given no change. A host that lists only part of a zone always gives one.
    pub(super) is_fixed: bool,
}

/// The time from one change up to the next. The end of a cycle cuts a span in two.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: i64,
    pub end: i64,
    pub offset: i64,
}

impl Zone {
    pub(crate) const MAX_CHANGES: usize = 1_000_000;

    /// From up to a million `changes`, which are increasing seconds since 1970-01-01 UTC, and the
    /// `offsets` before, between and after them. An offset is the seconds that the clock is ahead
    /// of UTC, under 24 hours either way.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System, Zone};
    ///
    /// let rule = Rule::date("D".parse()?, None, Direction::Floor, System::Unix, Calendar::DEFAULT)?;
    /// let ahead_from_1970 = Zone::new(&[0], &[0, 3600])?;
    /// assert_eq!(rule.apply_zoned(90_000, 86_400, &ahead_from_1970)?, 82_800);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Unless there is one more offset than there are changes.
    pub fn new(changes: &[i64], offsets: &[i32]) -> Result<Self> {
        assert_eq!(offsets.len(), changes.len() + 1, "a zone has one more offset than changes");
        if changes.len() > Self::MAX_CHANGES {
            return Err(Error::TooManyChanges);
        }
        if !changes.is_sorted_by(|earlier, later| earlier < later) {
            return Err(Error::UnorderedChanges);
        }
        if offsets.iter().any(|&offset| i64::from(offset).abs() >= SECONDS_PER_DAY) {
            return Err(Error::BadOffset);
        }

        let mut spans = reserve(offsets.len())?;
        let first = changes.partition_point(|&change| change <= -FAR);
        let mut last = Span { start: -2 * FAR, end: 2 * FAR, offset: offsets[first].into() };
        for (&change, &offset) in changes.iter().zip(&offsets[1..]).skip(first) {
            if change < FAR && last.offset != offset.into() {
                spans.push(Span { end: change, ..last });
                last = Span { start: change, offset: offset.into(), ..last };
            }
        }
        let (index, shift) = index(&spans)?;
        spans.push(last);
        let offsets = || spans.iter().map(|span| span.offset);
        let offset_range =
            offsets().fold(-SECONDS_PER_DAY, i64::max) - offsets().fold(SECONDS_PER_DAY, i64::min);
        Ok(Self {
            spans,
            repeats_from: i64::MAX,
            index,
            shift,
            offset_range,
            is_fixed: changes.is_empty(),
        })
    }

    /// Makes the offsets from `second` on those of a [`CYCLE_SECONDS`] before. Every change is earlier.
    fn repeating_from(mut self, second: i64) -> Self {
        self.spans.last_mut().expect("a zone has a span").end = second;
        Self { repeats_from: second, ..self }
    }

    /// The memory that the zone holds, in bytes, for a cache that must stay within a limit.
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.heap_size()
    }

    pub(super) fn heap_size(&self) -> usize {
        heap_size(&self.spans) + heap_size(&self.index)
    }

    /// The span that holds `second`. Beyond [`FAR`], it is the one that holds that.
    pub(crate) fn at(&self, second: i64) -> Span {
        let second = second.clamp(-FAR, FAR);
        let lapped = match second.checked_sub(self.repeats_from) {
            Some(past @ 0..) => (past / CYCLE_SECONDS + 1) * CYCLE_SECONDS,
            _ => 0,
        };
        let second = second - lapped;
        let mut span = self.likely_at(second);
        if span.end <= second {
            span = &self.spans[self.spans.partition_point(|span| span.end <= second)];
        }
        // Only the part of a span that lies inside the cycle repeats.
        let start =
            if lapped > 0 { span.start.max(self.repeats_from - CYCLE_SECONDS) } else { span.start };
        Span { start: start + lapped, end: span.end + lapped, offset: span.offset }
    }

    /// A span with no search and no branch. It holds `second` unless changes are crowded there, or
    /// the zone repeats by then.
    #[inline(always)]
    pub(crate) fn likely_at(&self, second: i64) -> &Span {
        let stretch = second.wrapping_sub(self.spans[0].end).max(0) as u64 >> self.shift;
        let place = self.index[stretch.min(self.index.len() as u64 - 1) as usize] as usize;
        match &self.spans[place..] {
            [span, next, ..] => std::hint::select_unpredictable(second < span.end, span, next),
            last => &last[0],
        }
    }
}

/// [`Zone::index`] and its shift, with up to eight stretches for each change. These are the spans
/// that end in one.
fn index(spans: &[Span]) -> Result<(Vec<u32>, u32)> {
    let [first, last] = [spans.first(), spans.last()].map(|span| span.map_or(0, |span| span.end));
    let shift = i64::BITS - ((last - first) / (8 * spans.len() as i64 + 1)).leading_zeros();
    let stretches = ((last - first) >> shift) + 1;
    let (mut index, mut before) = (reserve(stretches as usize)?, 0);
    for start in (0..stretches).map(|stretch| first + (stretch << shift)) {
        before += spans[before..].iter().take_while(|span| span.end < start).count();
        index.push(before as u32);
    }
    Ok((index, shift))
}
