//! What only a rule's text can add to a grid of dates: several points in each period, a move along
//! the grid, and a roll off the days that are not worked.

mod fast;
mod marked;
mod numbered;
mod roll;

pub(super) use fast::Scheduled;
pub use marked::Mark;
pub use roll::Roll;

use super::grid::{DateGrid, NO_POINT, OwnedGrid, Periods, grain_of, is_no_point};
use super::working_days::WorkingDays;
use super::{Calendar, Direction, Epoch, MS_PER_DAY};
use crate::{Result, list};
use marked::Marked;
use numbered::Numbered;

/// The clauses that make a schedule.
#[derive(Default)]
pub struct Additions {
    pub days: Option<Days>,
    /// Milliseconds into each day of the grid, ascending.
    pub times: Vec<i64>,
    pub moves: i64,
    pub roll: Option<Roll>,
}

/// Days that take the place of the starts of a unit's periods.
pub enum Days {
    /// A bit for each day of the week, from Monday.
    Weekly(u8),
    /// In each period's first month.
    Monthly(Vec<Mark>),
    /// Years that begin on the `start` of a `month`, from 0 for January, and a bit for each of their
    /// `weeks` that begins a period.
    Yearly { month: i64, start: Mark, weeks: u64 },
}

#[derive(Clone, Debug)]
pub struct Schedule {
    base: Base,
    times: Vec<i64>,
    moves: i64,
    roll: Option<(Roll, WorkingDays)>,
}

/// The points, before any times of day are added to them.
#[derive(Clone, Debug)]
enum Base {
    Periods(Periods),
    Weekdays(WorkingDays, Numbered),
    Listed(Vec<f64>),
    Marked(Marked),
}

impl Additions {
    /// The `grid` with these added. Days of the month are only for months.
    pub(super) fn to(
        &self,
        grid: OwnedGrid,
        epoch: Epoch,
        calendar: &Calendar,
    ) -> Result<OwnedGrid> {
        let is_plain = self.times.is_empty() && self.moves == 0 && self.roll.is_none();
        let grid = match self.days {
            Some(Days::Weekly(days)) => OwnedGrid::Weekdays(WorkingDays::weekly(!days)),
            _ => grid,
        };
        let base = match (&self.days, grid) {
            (&Some(Days::Yearly { month, start, weeks }), _) => {
                Base::Marked(Marked::weeks_of_years(month, start, weeks))
            }
            (
                Some(Days::Monthly(marks)),
                OwnedGrid::Periods(Periods::Months { length, origin, .. }),
            ) => Base::Marked(Marked::days_of_months(length, origin, marks, self.moves)),
            (_, grid) if is_plain => return Ok(grid),
            (_, OwnedGrid::Periods(periods)) => Base::Periods(periods),
            (_, OwnedGrid::Weekdays(days)) => {
                let numbered = Numbered::new(&days)?;
                Base::Weekdays(days, numbered)
            }
            (_, OwnedGrid::Listed(instants)) => Base::Listed(instants),
            (_, OwnedGrid::Schedule(_)) => unreachable!("a grid gets its additions once"),
        };
        let roll = self.roll.map(|roll| (roll, calendar.working_days(epoch).clone()));
        let schedule = Schedule { base, times: self.times.clone(), moves: self.moves, roll };
        Ok(OwnedGrid::Schedule(Box::new(schedule)))
    }
}

impl Schedule {
    /// As [`DateGrid::bounds`].
    #[inline(never)]
    pub fn bounds(&self, instant: i64, epoch: Epoch) -> (i64, i64) {
        let Some(&earliest) = self.times.first() else { return self.base.bounds(instant, epoch) };
        let (day, next_day) = self.base.bounds(instant - earliest, epoch);
        let reached = self.times.partition_point(|&time| day + time <= instant);
        let hi = self.times.get(reached).map_or(next_day + earliest, |time| day + time);
        (day + self.times[reached - 1], hi)
    }

    /// The result for the point that a `direction` picked: moved, and then rolled.
    #[inline(never)]
    pub fn onward(&self, mut point: i64, direction: Direction, epoch: Epoch) -> i64 {
        if self.moves != 0 && !is_no_point(point) {
            let taken_off = if direction == Direction::LastDay { MS_PER_DAY } else { 0 };
            point = self.moved(point + taken_off, epoch) - taken_off;
        }
        match &self.roll {
            Some((roll, working_days)) if !is_no_point(point) => {
                roll.apply(point, working_days, epoch)
            }
            _ => point,
        }
    }

    fn moved(&self, point: i64, epoch: Epoch) -> i64 {
        if self.times.is_empty() {
            return self.base.moved(point, self.moves, epoch);
        }
        let (time, count) = (point.rem_euclid(MS_PER_DAY), self.times.len() as i64);
        let place = self.times.partition_point(|&earlier| earlier < time) as i64 + self.moves;
        self.base.moved(point - time, place.div_euclid(count), epoch)
            + self.times[place.rem_euclid(count) as usize]
    }

    /// Whether a result can differ from the point that was picked.
    pub fn goes_on(&self) -> bool {
        self.moves != 0 || self.rolls()
    }

    pub fn rolls(&self) -> bool {
        self.roll.is_some()
    }

    /// Whether it moves among times of day, which a change of the clock can merge or repeat.
    pub fn moves_within_days(&self, unit_is_below_day: bool) -> bool {
        self.moves != 0 && (unit_is_below_day || !self.times.is_empty())
    }

    pub fn grain(&self) -> i64 {
        self.times.iter().map(|&time| grain_of(time)).fold(self.base.grid().grain(), i64::min)
    }

    /// A mark lies up to a week from where it did in the period before.
    pub fn longest_gap(&self) -> i64 {
        self.base.grid().longest_gap() + 14 * MS_PER_DAY
    }

    pub fn heap_size(&self) -> usize {
        let base = match &self.base {
            Base::Periods(_) => 0,
            Base::Weekdays(days, numbered) => days.heap_size() + numbered.heap_size(),
            Base::Listed(instants) => list::heap_size(instants),
            Base::Marked(marked) => marked.heap_size(),
        };
        let holidays = self.roll.as_ref().map_or(0, |(_, days)| days.heap_size());
        size_of::<Self>() + base + list::heap_size(&self.times) + holidays
    }
}

impl Base {
    /// The points, or the months that hold the marks.
    #[inline(always)]
    fn grid(&self) -> DateGrid<'_> {
        match *self {
            Self::Periods(periods) => DateGrid::Periods(periods),
            Self::Weekdays(ref days, _) => DateGrid::Weekdays(days),
            Self::Listed(ref instants) => DateGrid::Listed(instants),
            Self::Marked(Marked { length, origin, .. }) => {
                DateGrid::Periods(Periods::Months { length, origin, day: 0, time: 0 })
            }
        }
    }

    fn bounds(&self, instant: i64, epoch: Epoch) -> (i64, i64) {
        let Self::Marked(marked) = self else { return self.grid().bounds(instant, epoch) };
        let (lo, hi) = marked.around(instant.div_euclid(MS_PER_DAY), epoch);
        (lo * MS_PER_DAY, hi * MS_PER_DAY)
    }

    /// The point so many `places` up from one, or else one that is out of range on the same side.
    fn moved(&self, point: i64, places: i64, epoch: Epoch) -> i64 {
        let day = point / MS_PER_DAY;
        match self {
            Self::Periods(periods) => periods.point(periods.index(point, epoch) + places, epoch),
            Self::Weekdays(_, numbered) => {
                (numbered.moved(day + epoch.zero, places) - epoch.zero) * MS_PER_DAY
            }
            Self::Listed(instants) => {
                let place = instants.partition_point(|&ms| ms < point as f64);
                list::moved(instants, place, places).map_or(NO_POINT, |ms| ms as i64)
            }
            Self::Marked(marked) => marked.moved(day, places, epoch) * MS_PER_DAY,
        }
    }
}
