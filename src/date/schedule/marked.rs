//! Several days in each period of months: `on 15 last`, or the weeks of a retail year.

use crate::date::epoch::MS_PER_MEAN_MONTH;
use crate::date::grid::FAR_MONTH;
use crate::date::{Epoch, MS_PER_DAY, System};
use crate::list;

/// The months after which the calendar repeats. So do periods of any length, after as many.
const CYCLE_MONTHS: i64 = 4800;

/// A longer move is worth counting a whole cycle for.
const SHORT_MOVE: i64 = 50;

/// A day of a period: so many `days` after its start, and then back to a `weekday` unless it is one.
/// So the third Wednesday is 20 days on and back to Wednesday.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark {
    pub days: i64,
    /// 0 for Monday.
    pub weekday: Option<i64>,
}

impl Mark {
    /// So many days on, any month has ended.
    pub const LAST: i64 = 30;

    /// In a period from the day `start`, where no mark goes past the day `last`.
    fn day(self, (start, last): (i64, i64), epoch: Epoch) -> i64 {
        let day = last.min(start + self.days);
        self.weekday.map_or(day, |weekday| day - (epoch.weekday(day) - weekday).rem_euclid(7))
    }
}

/// The period at an index begins with the month origin + index × length.
#[derive(Clone, Debug)]
pub struct Marked {
    pub length: i64,
    pub origin: i64,
    /// Where in that month a year of whole weeks starts. With none, the marks keep to that month.
    pub year_start: Option<Mark>,
    /// Ascending.
    pub marks: Vec<Mark>,
    /// How many days are marked before each period of a cycle from year 0, and before the next
    /// cycle. With none, a move counts each period that it passes.
    counts: Vec<i64>,
}

impl Marked {
    /// `moves` is what it should be quick for.
    pub fn days_of_months(length: i64, origin: i64, marks: &[Mark], moves: i64) -> Self {
        let marked = Self { length, origin, year_start: None, marks: marks.into(), counts: vec![] };
        let epoch = System::Unix.epoch();
        let count = |period| i64::from(marked.set(period, epoch).count_ones());
        let mut months = (0..7).flat_map(|start| (27..31).map(move |rest| (start, start + rest)));
        let cycle = match moves.abs() {
            0 => return marked,
            _ if months.all(|month| count(month) == marks.len() as i64) => 1,
            ..=SHORT_MOVE => return marked,
            _ => CYCLE_MONTHS,
        };
        let mut counts = vec![0];
        for index in 0..cycle {
            let month = (origin + index * length) % CYCLE_MONTHS;
            let period = (epoch.first_day(month), epoch.first_day(month + 1) - 1);
            counts.push(counts[index as usize] + count(period));
        }
        Self { counts, ..marked }
    }

    pub fn weeks_of_years(month: i64, start: Mark, weeks: u64) -> Self {
        let marks = (0..52).filter(|week| weeks >> week & 1 == 1);
        let marks = marks.map(|week| Mark { days: 7 * week, weekday: None }).collect();
        let counts = vec![0, weeks.count_ones().into()];
        Self { length: 12, origin: month, year_start: Some(start), marks, counts }
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.marks) + list::heap_size(&self.counts)
    }

    /// About how many days into its month a period's first mark lies.
    pub fn lead(&self) -> i64 {
        let typical = |mark: &Mark| mark.days - if mark.weekday.is_some() { 3 } else { 0 };
        self.marks.iter().map(typical).fold(Mark::LAST, i64::min)
    }

    /// The period whose first mark is the last one up to `day`, or else the first one after it.
    /// Proof: docs/exactness.md, "Dates".
    fn near(&self, day: i64, epoch: Epoch) -> i64 {
        let ahead = (day - self.lead()) * MS_PER_DAY + self.length * MS_PER_MEAN_MONTH / 2;
        (epoch.rough_month(ahead) - self.origin).div_euclid(self.length)
    }

    /// The first day of a period, and the last that a mark may take.
    fn period(&self, index: i64, epoch: Epoch) -> (i64, i64) {
        let month = self.origin + index * self.length;
        let open = (epoch.first_day(month), i64::MAX);
        match self.year_start {
            Some(start) => (start.day(open, epoch), i64::MAX),
            None => (open.0, epoch.first_day(month + 1) - 1),
        }
    }

    /// The last marked day at or before `day`, and the first one after it.
    pub fn around(&self, day: i64, epoch: Epoch) -> (i64, i64) {
        let (near, mut lo, mut hi) = (self.near(day, epoch), i64::MIN, i64::MAX);
        for index in near - 1..near + 2 {
            let period = self.period(index, epoch);
            for marked in self.marks.iter().map(|mark| mark.day(period, epoch)) {
                (lo, hi) = if marked <= day { (lo.max(marked), hi) } else { (lo, hi.min(marked)) };
            }
        }
        (lo, hi)
    }

    /// The days that a bit of a [`set`](Self::set) stands for.
    fn stride(&self) -> i64 {
        if self.year_start.is_some() { 7 } else { 1 }
    }

    /// A bit for each marked day of a period, from its start.
    fn set(&self, period: (i64, i64), epoch: Epoch) -> u64 {
        let bit = |mark: &Mark| 1 << ((mark.day(period, epoch) - period.0) / self.stride());
        self.marks.iter().fold(0, |set, mark| set | bit(mark))
    }

    /// The marked day so many `places` up from one, or else one that is out of range on that side.
    pub fn moved(&self, day: i64, places: i64, epoch: Epoch) -> i64 {
        let start = |index| self.period(index, epoch).0;
        let set = |index| self.set(self.period(index, epoch), epoch);
        let count = |index| i64::from(set(index).count_ones());

        let mut index = self.near(day, epoch);
        index -= i64::from(day < start(index));
        let earlier = (1 << ((day - start(index)) / self.stride()).clamp(0, 63)) - 1;
        let mut place = i64::from((set(index) & earlier).count_ones()) + places;

        // The 1900 system has months of its own up to February 1900, and none before January.
        let far = FAR_MONTH / self.length + 1;
        let has_quirk = epoch.quirks == System::Y1900;
        let regular =
            if has_quirk { (1900 * 12 + 1 - self.origin) / self.length + 1 } else { -far };
        if let [_, .., in_cycle] = self.counts[..]
            && index >= regular
        {
            let cycle = self.counts.len() as i64 - 1;
            let before = |index: i64| {
                index.div_euclid(cycle) * in_cycle + self.counts[index.rem_euclid(cycle) as usize]
            };
            let number = before(index) + place;
            let reached = self.counts.partition_point(|&own| own <= number.rem_euclid(in_cycle));
            index =
                (number.div_euclid(in_cycle) * cycle + reached as i64 - 1).max(regular).min(far);
            place = number - before(index);
        }
        while place < 0 && index > (regular - 3).max(-far) {
            index -= 1;
            place += count(index);
        }
        while place >= count(index) && index < far {
            place -= count(index);
            index += 1;
        }
        let rest = (0..place.min(63)).fold(set(index), |set, _| set & set.wrapping_sub(1));
        start(index) + self.stride() * i64::from(rest.trailing_zeros())
    }
}
