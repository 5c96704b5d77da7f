//! Rounding a column so that it still adds up, by the method of the largest remainder.
//!
//! Rough ranks settle nearly everything. Exact arithmetic is kept for a total that is too near a
//! tie to call, and for the few remainders that are too near the last one to go up.

use std::cmp::Reverse;

use super::Column;
use super::loops::{DEFAULTS, with_loop};
use super::sweep::NO_ROWS;
use crate::lanes::{Lanes, baseline};
use crate::list::reserve;
use crate::number::Choice;
use crate::number::fast::{Raise, Ranks, Spacing, WHOLE_STEP};
use crate::number::totals::{Candidate, Remainders};
use crate::{Error, Failure, Mode, ReadAs, Reading, Result, Rule};

/// Ranks are first counted in this many equal ranges, and one more for a whole step.
const BUCKETS: usize = 1024;
const BUCKET: u64 = WHOLE_STEP / BUCKETS as u64;

impl Column<'_> {
    /// [`keep_sum_as`](Self::keep_sum_as), with a [`Reading`].
    pub fn keep_sum(self, digits: i32, reading: Reading) -> Result<(), Failure> {
        self.keep_sum_as(digits, reading.into())
    }

    /// Rounds to `digits` so that the results add up to the values' exact sum, rounded half away
    /// from zero. A value on the grid stays. The others go to their floors, and then those with
    /// the largest remainders go one step up, the earlier first among equals. NaN stays NaN.
    ///
    /// Infinity and overflow are errors, and then nothing is written.
    pub fn keep_sum_as(self, digits: i32, reading: ReadAs) -> Result<(), Failure> {
        let values = self.values();
        let no_memory = |error| Failure { index: values.len(), error };
        let largest = largest(values);
        if largest.is_infinite() {
            let index = values.iter().take_while(|x| !x.is_infinite()).count();
            return Err(Failure { index, error: Error::NotFinite });
        }

        let (exact, kernel) =
            (Remainders { values, digits, reading }, Ranks::new(digits, reading, largest));
        let mut ranks = reserve(values.len()).map_err(no_memory)?;
        ranks.resize(values.len(), 0.0);
        let rank = &mut |x, ()| {
            let share = baseline(exact.share(x));
            Ok(Ranks::of_share(share, share.eq(share.splat(0.0))).first())
        };
        // Neither kernel looks at the mode.
        let choice = Choice { mode: Mode::HalfAway, reading };
        let ranking = Column::new(values, &mut ranks).at(self.level);
        with_loop(DEFAULTS, kernel, choice, |kernel| ranking.run(NO_ROWS, &[kernel], 0.0, rank))?;
        let least = Ranks::pack(choose(&mut ranks, kernel, exact).map_err(no_memory)?);

        let round = &mut |x, rank: f64| {
            Rule::digits(digits, if rank < least { Mode::Floor } else { Mode::Ceil }, reading)
                .apply(x)
        };
        // An overflow must come to light before anything is written. It takes a huge value or step.
        if largest > 1e300 || digits < -300 {
            for (index, (&x, &rank)) in values.iter().zip(&ranks).enumerate() {
                round(x, rank).map_err(|error| Failure { index, error })?;
            }
        }
        with_loop(
            DEFAULTS,
            Raise { spacing: Spacing::of_any_digits(digits), least },
            choice,
            |raise| self.run(&ranks, &[raise], f64::NAN, round),
        )
    }
}

/// The greatest magnitude, leaving NaN out.
fn largest(values: &[f64]) -> f64 {
    let larger = |most: f64, x: &f64| if x.abs() > most { x.abs() } else { most };
    // Several at once, so that none waits for the last.
    let (chunks, rest) = values.as_chunks::<8>();
    let columns = chunks
        .iter()
        .fold([0.0; 8], |most, chunk| std::array::from_fn(|i| larger(most[i], &chunk[i])));
    columns.iter().chain(rest).fold(0.0, larger)
}

/// The least rank that goes up. Those too near it to tell are moved to their proper side.
fn choose(ranks: &mut [f64], kernel: Ranks, exact: Remainders<'_>) -> Result<u64> {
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
    let mut wanted = shortfall(sum, odd == 0, kernel, exact);
    if wanted == 0 {
        return Ok(2 * WHOLE_STEP);
    }

    // Find the bucket of the last to go up. A rank more than two errors outside it is settled.
    let (mut bucket, mut above) = (BUCKETS, 0);
    while above + counts[bucket] < wanted {
        (bucket, above) = (bucket - 1, above + counts[bucket]);
    }
    let doubt = if odd == 0 { 0 } else { 2 * kernel.error };
    let spread = doubt.div_ceil(BUCKET) as usize;
    let (first, end) = (bucket.saturating_sub(spread), counts.len().min(bucket + spread + 1));
    wanted -= counts[end..].iter().sum::<usize>();
    let mut candidates = reserve(counts[first..end].iter().sum::<usize>() + 1)?;
    candidates.resize(candidates.capacity(), Candidate { rank: 0, index: 0 });
    let (first, end) = ((first as u64 * BUCKET).max(1), end as u64 * BUCKET);
    let mut len = 0;
    for (index, &rank) in ranks.iter().enumerate() {
        // Written either way, as a branch here could not be predicted.
        candidates[len].index = index;
        len += usize::from(Ranks::unpack(rank).wrapping_sub(first) < end - first);
    }

    let candidates = &mut candidates[..len];
    candidates.iter_mut().for_each(|one| one.rank = Ranks::unpack(ranks[one.index]));
    select(candidates, wanted, doubt, exact);
    for (place, candidate) in candidates.iter().enumerate() {
        ranks[candidate.index] = Ranks::pack(if place < wanted { end } else { 0 });
    }
    Ok(end)
}

/// How many values go up, from the `sum` of the ranks, which may all be `short`.
fn shortfall(sum: u128, short: bool, kernel: Ranks, exact: Remainders<'_>) -> usize {
    let (whole, past) = ((sum / u128::from(WHOLE_STEP)) as usize, sum as u64 % WHOLE_STEP);
    let len = exact.values.len() as f64;
    let doubt = len * if short { 2.0 } else { kernel.error as f64 };
    if past.abs_diff(WHOLE_STEP / 2) as f64 > doubt {
        return whole + usize::from(past > WHOLE_STEP / 2);
    }
    // Short remainders add up to a fine point. If only the tie is this near, the sign decides.
    if short && 2.0 * doubt * kernel.parts < WHOLE_STEP as f64 {
        let numbers = exact.values.iter().filter(|x| !x.is_nan());
        let (total, size) =
            numbers.fold((0.0, 0.0), |(total, size), x| (total + x, size + x.abs()));
        let forgiven = if exact.reading == ReadAs::Noisy { 1e-5 * kernel.step() } else { 0.0 };
        if total.abs() > size * (len * f64::EPSILON + 1e-14) + len * forgiven {
            return whole + usize::from(total > 0.0);
        }
    }
    exact.shortfall()
}

/// Moves the `count` largest remainders to the front, the earlier first among equals. `count` is
/// at least 1, and the candidates are in the column's order.
fn select(candidates: &mut [Candidate], count: usize, doubt: u64, exact: Remainders<'_>) {
    let short = candidates.iter().all(|candidate| candidate.rank % 2 == 0);
    if count == candidates.len() || short && candidates.iter().all(|c| c.rank == candidates[0].rank)
    {
        return;
    }
    let by_rank = |candidate: &Candidate| (Reverse(candidate.rank), candidate.index);
    let last = candidates.select_nth_unstable_by_key(count - 1, by_rank).1.rank;
    if short {
        return;
    }
    let (raised, others) = candidates.split_at_mut(count);
    let settled = to_front(raised, |candidate| candidate.rank > last + doubt);
    let rivals = to_front(others, |candidate| candidate.rank + doubt >= last);
    if rivals > 0 {
        exact.select(&mut candidates[settled..count + rivals], count - settled);
    }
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
