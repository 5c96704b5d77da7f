//! Choosing which values go a step up from their floors: those with the largest remainders, and the
//! earlier first among equals. It takes linear time.
//!
//! Each value comes with a rough *rank*, which is its remainder in parts of [`WHOLE_STEP`], and 0 for
//! none. Even ranks are in their remainders' order, and are equal only if those are. An odd rank may
//! be off, so the few that are near the last one to go up are put in order by exact arithmetic.

use std::cmp::Ordering;

use crate::Result;
use crate::list::filled;
use crate::number::fast::shares::{Ranks, WHOLE_STEP};
use crate::number::totals::ExactRemainders;

/// Ranks are first counted in this many equal ranges, and one more for a whole step.
const BUCKETS: usize = 1024;
const BUCKET: u64 = WHOLE_STEP / BUCKETS as u64;

pub struct LargestRemainders<'a> {
    pub values: &'a [f64],
    pub exact: &'a dyn ExactRemainders,
    /// The most that an odd rank is off by.
    pub error: u64,
}

/// A value that may or may not go up.
#[derive(Clone, Copy)]
struct Candidate {
    rank: u64,
    index: usize,
}

impl LargestRemainders<'_> {
    /// The least rank that goes up. Those too near it to tell are moved to their proper side. All
    /// are as [`Ranks::pack`] gives them. `shortfall` says how many go up, given the sum of the
    /// ranks and whether all are even.
    pub fn choose(
        &self,
        ranks: &mut [f64],
        shortfall: &dyn Fn(u128, bool) -> usize,
    ) -> Result<f64> {
        let (mut counts, mut sum, mut odd) = ([0; BUCKETS + 1], 0, 0);
        // Few enough at a time that their sum fits 64 bits.
        for chunk in ranks.chunks(1 << 13) {
            let mut part = 0;
            for rank in chunk.iter().map(|&rank| Ranks::unpack(rank)) {
                counts[(rank / BUCKET) as usize] += 1;
                (part, odd) = (part + rank, odd | rank & 1);
            }
            sum += u128::from(part);
        }
        let mut wanted = shortfall(sum, odd == 0);
        if wanted == 0 {
            return Ok(Ranks::pack(2 * WHOLE_STEP));
        }

        // Find the bucket of the last to go up. A rank more than two errors outside it is settled.
        let (mut bucket, mut above) = (BUCKETS, 0);
        while above + counts[bucket] < wanted {
            (bucket, above) = (bucket - 1, above + counts[bucket]);
        }
        let doubt = if odd == 0 { 0 } else { 2 * self.error };
        let spread = doubt.div_ceil(BUCKET) as usize;
        let (first, end) = (bucket.saturating_sub(spread), counts.len().min(bucket + spread + 1));
        wanted -= counts[end..].iter().sum::<usize>();
        let room = counts[first..end].iter().sum::<usize>() + 1;
        let mut candidates = filled(room, Candidate { rank: 0, index: 0 })?;
        let (first, end) = ((first as u64 * BUCKET).max(1), end as u64 * BUCKET);
        let mut len = 0;
        for (index, &rank) in ranks.iter().enumerate() {
            // Written either way, as a branch here could not be predicted.
            candidates[len].index = index;
            len += usize::from(Ranks::unpack(rank).wrapping_sub(first) < end - first);
        }

        let candidates = &mut candidates[..len];
        candidates.iter_mut().for_each(|one| one.rank = Ranks::unpack(ranks[one.index]));
        self.select(candidates, wanted, doubt);
        for (place, candidate) in candidates.iter().enumerate() {
            ranks[candidate.index] = Ranks::pack(if place < wanted { end } else { 0 });
        }
        Ok(Ranks::pack(end))
    }

    /// Moves the `count` largest remainders to the front, the earlier first among equals. `count` is
    /// at least 1, and the candidates are in the column's order.
    fn select(&self, candidates: &mut [Candidate], count: usize, doubt: u64) {
        let short = candidates.iter().all(|candidate| candidate.rank % 2 == 0);
        if count == candidates.len()
            || short && candidates.iter().all(|c| c.rank == candidates[0].rank)
        {
            return;
        }
        let last = select_nth(candidates, count - 1, &|_, _| Ordering::Equal).rank;
        if short {
            return;
        }
        let (raised, others) = candidates.split_at_mut(count);
        let settled = to_front(raised, |candidate| candidate.rank > last + doubt);
        let rivals = to_front(others, |candidate| candidate.rank + doubt >= last);
        if rivals > 0 {
            self.select_exactly(&mut candidates[settled..count + rivals], count - settled);
        }
    }

    fn select_exactly(&self, candidates: &mut [Candidate], count: usize) {
        let mut last = (f64::NAN, 0);
        for candidate in &mut *candidates {
            // Equal shares of a sum come in runs.
            let x = self.values[candidate.index];
            last = if x == last.0 { last } else { (x, self.exact.rank(x)) };
            candidate.rank = last.1;
        }
        select_nth(candidates, count, &|a, b| {
            let (x, y) = (self.values[a.index], self.values[b.index]);
            let settled = a.rank % 2 == 0 || x == y;
            if settled { Ordering::Equal } else { self.exact.compare(y, x) }
        });
    }
}

/// Puts the candidate at `place` in order: the higher rank first, then by `tie`, then the earlier.
fn select_nth(
    candidates: &mut [Candidate],
    place: usize,
    tie: &dyn Fn(&Candidate, &Candidate) -> Ordering,
) -> Candidate {
    let order = |a: &Candidate, b: &Candidate| {
        b.rank.cmp(&a.rank).then_with(|| tie(a, b).then(a.index.cmp(&b.index)))
    };
    *candidates.select_nth_unstable_by(place, order).1
}

/// Moves those that are `chosen` to the front, and counts them.
fn to_front(candidates: &mut [Candidate], chosen: impl Fn(&Candidate) -> bool) -> usize {
    let mut count = 0;
    for index in 0..candidates.len() {
        if chosen(&candidates[index]) {
            candidates.swap(count, index);
            count += 1;
        }
    }
    count
}
