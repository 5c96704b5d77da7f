//! Zones, by listing the instants that the points of a wall clock become.

use roundel::{Direction, Error, Result};

use super::date::{MS_PER_DAY, Points};

const NANOS_IN_MS: i128 = 1_000_000;

/// Changes and offsets, in seconds, as `Zone::new` takes them.
#[derive(Clone, Debug)]
pub struct Clock {
    pub changes: Vec<i64>,
    pub offsets: Vec<i32>,
}

impl Clock {
    /// What it shows at an instant. Both are milliseconds.
    pub fn shows(&self, ms: i64) -> i64 {
        let passed = self.changes.partition_point(|&change| change <= ms.div_euclid(1000));
        ms + i64::from(self.offsets[passed]) * 1000
    }

    /// Each instant at which it shows `time` or jumps over it, in order.
    fn passes(&self, time: i64) -> Vec<i64> {
        let place = |ms: i64| self.changes.partition_point(|&change| change < ms / 1000);
        let near = place(time - 2 * MS_PER_DAY)..place(time + 2 * MS_PER_DAY);
        let offsets = &self.offsets[near.start..=near.end];
        let showing = offsets.iter().map(|&offset| time - i64::from(offset) * 1000);
        let jumps = self.changes[near].iter().map(|change| change * 1000);
        let mut instants: Vec<_> = (showing.filter(|&ms| self.shows(ms) == time))
            .chain(jumps.filter(|&ms| self.shows(ms - 1) < time && time < self.shows(ms)))
            .collect();
        instants.sort();
        instants
    }
}

/// The points in real time that matter to the instants within two days of one.
pub struct Listing<'a, P> {
    wall: &'a P,
    clock: &'a Clock,
    pub instants: Vec<i64>,
}

impl<'a, P: Points> Listing<'a, P> {
    pub fn new(wall: &'a P, clock: &'a Clock, around: i64) -> Self {
        let [mut before, mut next] = wall.bounds(around - 3 * MS_PER_DAY);
        let mut times = Vec::from_iter(before);
        while let Some(time) =
            next.filter(|_| before.is_none_or(|time| time <= around + 3 * MS_PER_DAY))
        {
            times.push(time);
            (before, next) = (next, wall.bounds(time)[1]);
        }
        let most = if wall.is_below_day() { usize::MAX } else { 1 };
        let passes = |time| clock.passes(time).into_iter().take(most);
        let mut instants: Vec<_> = times.into_iter().flat_map(passes).collect();
        instants.sort();
        instants.dedup();
        Self { wall, clock, instants }
    }

    /// The timestamp for a timestamp, in each of `Direction::ALL`.
    pub fn timestamps(&self, ticks: i64, ticks_per_day: i64) -> [Result<i64>; 6] {
        let tick = i128::from(MS_PER_DAY) * NANOS_IN_MS / i128::from(ticks_per_day);
        let nanos = i128::from(ticks) * tick;
        let ms = nanos.div_euclid(NANOS_IN_MS) as i64;
        let in_range = |ms| self.wall.range().contains(&self.clock.shows(ms));
        if !in_range(ms) {
            return [Err(Error::OutOfRange); 6];
        }
        let (before, after) = self.instants.split_at(self.instants.partition_point(|&at| at <= ms));
        let (lo, hi) = (before.last().copied(), after.first().copied());
        let distance = |ms: i64| (i128::from(ms) * NANOS_IN_MS - nanos).abs();
        let on = lo.is_some_and(|lo| distance(lo) == 0);
        let dates = self.wall.picks(self.clock.shows(ms), nanos.rem_euclid(NANOS_IN_MS));
        std::array::from_fn(|i| {
            let point = match Direction::ALL[i] {
                Direction::Floor => lo,
                Direction::Ceil | Direction::Nearest if on => lo,
                Direction::Ceil | Direction::Next => hi,
                Direction::Nearest | Direction::LastDay if self.wall.counts_days() => {
                    Some(self.clock.passes(dates[i]?)[0])
                }
                _ => hi.into_iter().chain(lo).min_by_key(|&point| distance(point)),
            };
            let point = point.ok_or(Error::BeyondPoints)?;
            if !in_range(point) {
                return Err(Error::OutOfRange);
            }
            (i128::from(point) * NANOS_IN_MS / tick).try_into().or(Err(Error::Overflow))
        })
    }
}
