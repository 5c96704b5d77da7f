//! Rounding columns of dates in floating point, with no division.
//!
//! It takes the dates whose two surrounding grid points both lie in range, on the part of the time
//! line where the system has no quirk: from March 1900 in the 1900 system (for units above a day),
//! and from day 0 in OLE's. Proof: docs/exactness.md, "Dates".

use super::epoch::{MARCH_1900, MARCH_OF_YEAR_0, MS_PER_MEAN_MONTH};
use super::schedule::Scheduled;
use super::working_days::WorkingDays;
use super::{DateGrid, DateRounding, Direction, Epoch, MS_PER_DAY, Periods, System};
use crate::lanes::{ANY, Kernel, Lanes, ROUNDER, Ratio, Tuning};
use crate::list;

/// The odd part of a day's milliseconds is 84,375, which suits [`Lanes::times`].
const DAYS_PER_MS: Ratio = Ratio::new(1.0, MS_PER_DAY as f64);

/// The mean days of a century, a year and a month, each with the bias that puts its longer
/// instances in their places.
pub const MEAN_PERIODS: [(f64, f64); 3] = [(36_524.25, 0.875), (365.25, 0.875), (30.6, 0.5)];

/// A grid as the fast path sees it.
pub trait FastDateGrid: Copy {
    /// Whether it is both common and quick enough to be worth a loop for each direction.
    const COMMON: bool = true;

    /// The last point at or before an instant, and the first one after it.
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V);

    /// The first of the bounds.
    #[inline(always)]
    fn floor<V: Lanes>(&self, instant: V) -> V {
        self.bounds(instant).0
    }

    /// The result for the point that was picked, on a grid that must then check its range.
    #[inline(always)]
    fn onward<V: Lanes>(&self, _point: V) -> Option<V> {
        None
    }
}

/// The kernel that rounds serials to a grid.
#[derive(Clone, Copy)]
pub struct Dates<G, const DIRECTION: usize = ANY> {
    grid: G,
    pub direction: Direction,
    /// It takes the instants less than `radius` from `centre`.
    centre: f64,
    radius: f64,
}

/// Work on a date kernel of any type.
pub trait Visitor {
    type Output;

    fn visit<G: FastDateGrid>(self, kernel: Dates<G>) -> Self::Output;
}

impl DateRounding<'_> {
    /// Gives `visitor` this rule's kernel.
    #[inline(always)]
    pub(crate) fn with_kernel<T: Visitor>(&self, visitor: T) -> T::Output {
        let epoch = self.epoch;
        let first = match epoch.quirks {
            System::Y1900 if self.first > 0 => MARCH_1900 * MS_PER_DAY,
            System::Ole => 0,
            _ => self.first,
        };
        // A gap's length in from each end, or else from the first grid point to the last.
        let inset = |gap: i64| (first + gap, epoch.end() - gap);
        let points = || {
            let last = self.grid.bounds(epoch.end() - 1, epoch).0;
            (self.grid.bounds(first - 1, epoch).1, last)
        };
        match self.grid {
            DateGrid::Periods(Periods::Even { length, origin }) => {
                visitor.visit(self.kernel(Even::new(length, origin), inset(length)))
            }
            DateGrid::Periods(Periods::Months { length, origin, day, time }) => {
                let early = Months::<false>::new(length, origin, day, time, epoch);
                let late = Months::<true>::new(length, origin, day, time, epoch);
                match inset((length * 31 + 3) * MS_PER_DAY) {
                    span if day < 28 => visitor.visit(self.kernel(early, span)),
                    span => visitor.visit(self.kernel(late, span)),
                }
            }
            DateGrid::Weekdays(days) => visitor.visit(self.kernel(Weekdays(days, epoch), points())),
            DateGrid::Listed(list) => visitor.visit(self.kernel(ListedDates(list), points())),
            DateGrid::Schedule(schedule) => {
                let grid = Scheduled::new(schedule, self.direction, epoch);
                visitor.visit(self.kernel(grid, inset(grid.reach())))
            }
        }
    }

    #[inline(always)]
    fn kernel<G>(&self, grid: G, (first, end): (i64, i64)) -> Dates<G> {
        let (centre, radius) = ((first + end - 1) as f64 / 2.0, (end - first) as f64 / 2.0);
        Dates { grid, direction: self.direction, centre, radius }
    }
}

impl<G: FastDateGrid, const DIRECTION: usize> Dates<G, DIRECTION> {
    /// The same kernel, told its direction as a constant.
    pub fn toward<const KNOWN: usize>(self) -> Dates<G, KNOWN> {
        let Self { grid, direction, centre, radius } = self;
        Dates { grid, direction, centre, radius }
    }

    /// The point for an instant whose floor is `whole`, and whether it is sure. NaN never is.
    #[inline(always)]
    pub fn pick<V: Lanes>(&self, instant: V, whole: V) -> (V, V::Mask) {
        let point = if DIRECTION == Direction::Floor as usize {
            self.grid.floor(whole)
        } else {
            let (lo, hi) = self.grid.bounds(whole);
            let direction = Direction::ALL.get(DIRECTION).unwrap_or(&self.direction);
            direction.pick(instant, lo, hi, whole.splat(MS_PER_DAY as f64))
        };
        match self.grid.onward(point) {
            None => (point, self.takes(whole)),
            Some(result) => (result, self.takes(whole) & self.takes(result)),
        }
    }

    #[inline(always)]
    fn takes<V: Lanes>(&self, instant: V) -> V::Mask {
        (instant - instant.splat(self.centre)).abs().lt(instant.splat(self.radius))
    }
}

impl<G: FastDateGrid, const DIRECTION: usize> Kernel for Dates<G, DIRECTION> {
    const TUNING: Tuning = Tuning::of(DIRECTION);

    fn general(self) -> impl Kernel {
        self.toward::<ANY>()
    }

    #[inline(always)]
    fn round<V: Lanes>(&self, serial: V, _: V) -> (V, V::Mask) {
        let instant = serial.nearest_product(serial.splat(MS_PER_DAY as f64));
        let (point, sure) = self.pick(instant, instant);
        (point.times(DAYS_PER_MS.splat(point)), sure)
    }
}

#[derive(Clone, Copy)]
pub struct Even {
    length: f64,
    origin: f64,
    inverse: f64,
    shift: f64,
}

impl Even {
    #[inline(always)]
    pub const fn new(length: i64, origin: i64) -> Self {
        let (length, origin) = (length as f64, origin as f64);
        Self { length, origin, inverse: 1.0 / length, shift: (0.5 - origin) / length }
    }

    /// ⌊(instant − origin) / length⌋.
    #[inline(always)]
    pub fn index<V: Lanes>(&self, instant: V) -> V {
        instant.mul_add(instant.splat(self.inverse), instant.splat(self.shift)).floor()
    }

    #[inline(always)]
    pub fn point<V: Lanes>(&self, index: V) -> V {
        index.mul_add(index.splat(self.length), index.splat(self.origin))
    }
}

impl FastDateGrid for Even {
    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        let lo = self.point(self.index(instant));
        (lo, lo + instant.splat(self.length))
    }
}

/// Months are counted from March of year 0 here, which puts each leap day at the end of a year.
/// `LATE` is for points on a day that some months lack.
#[derive(Clone, Copy)]
pub struct Months<const LATE: bool> {
    length: f64,
    origin: f64,
    /// The instant of month 0's point.
    zero: f64,
    /// The points' day of the month, from 1.
    day: f64,
    /// instant × inverse + shift is the grid index if all months were of mean length.
    inverse: f64,
    shift: f64,
}

impl<const LATE: bool> Months<LATE> {
    #[inline(always)]
    pub fn new(length: i64, origin: i64, day: i64, time: i64, epoch: Epoch) -> Self {
        let (length, origin) = (length as f64, (origin - 2) as f64);
        let zero = ((MARCH_OF_YEAR_0 - epoch.zero + day) * MS_PER_DAY + time) as f64;
        let inverse = 1.0 / (length * MS_PER_MEAN_MONTH as f64);
        let shift = -(zero + origin * MS_PER_MEAN_MONTH as f64) * inverse;
        Self { length, origin, zero, day: (day + 1) as f64, inverse, shift }
    }

    /// [`ROUNDER`] plus the days from month 0's point to this month's: on its day, or else on the
    /// month's last.
    #[inline(always)]
    fn days<V: Lanes>(&self, month: V) -> V {
        let days = days_before(month);
        if LATE {
            days.min(days_before(month + month.splat(1.0)) - month.splat(self.day))
        } else {
            days
        }
    }

    #[inline(always)]
    fn instant<V: Lanes>(&self, days: V) -> V {
        (days - days.splat(ROUNDER)).mul_add(days.splat(MS_PER_DAY as f64), days.splat(self.zero))
    }
}

/// [`ROUNDER`] plus the days before a month.
#[inline(always)]
pub fn days_before<V: Lanes>(month: V) -> V {
    let n = |value| month.splat(value);
    let year = month.mul_add(n(1.0 / 12.0), n(1.0 / 24.0)).floor();
    let mid_century = month.mul_add(n(1.0 / 1200.0), n(1.0 / 2400.0)).floor() + n(0.5);
    // Added to the rounder, each term becomes its nearest integer. The first is
    // ⌊365.25 × year⌋ + 183; the second is the days before the month, as five months from March
    // have 153; and the third takes the leap day from three centuries in four.
    let days = (year + n(0.5)).mul_add(n(365.25), n(ROUNDER - 183.0));
    let days = year.mul_add(n(-12.0), month).mul_add(n(30.6), days);
    mid_century.mul_add(n(-0.75), days)
}

impl<const LATE: bool> FastDateGrid for Months<LATE> {
    const COMMON: bool = !LATE;

    /// With a point in every month, take whole centuries, years and months off the day, and what
    /// remains is the way back (Neri and Schneider).
    #[inline(always)]
    fn floor<V: Lanes>(&self, instant: V) -> V {
        if LATE || self.length != 1.0 {
            return self.bounds(instant).0;
        }
        let n = |value| instant.splat(value);
        let days = Even::new(MS_PER_DAY, self.zero as i64).index(instant);
        let mut left = days;
        for (period, bias) in MEAN_PERIODS {
            let periods = left.mul_add(n(1.0 / period), n(bias / period)).floor();
            left = periods.mul_add(n(-period), left + n(bias)).floor();
        }
        (days - left).mul_add(n(MS_PER_DAY as f64), n(self.zero))
    }

    /// The point nearest by mean months is one of the two bounds. Its exact instant tells which.
    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        let n = |value| instant.splat(value);
        let index = instant.mul_add(n(self.inverse), n(self.shift)).nearest();
        // Three points side by side beat two in a row, and most directions use only two.
        let previous = self.days(index.mul_add(n(self.length), n(self.origin - self.length)));
        let near = self.instant(self.days(index.mul_add(n(self.length), n(self.origin))));
        let next = self.days(index.mul_add(n(self.length), n(self.origin + self.length)));
        let before = instant.lt(near);
        (
            V::select(before, self.instant(previous), near),
            V::select(before, near, self.instant(next)),
        )
    }
}

#[derive(Clone, Copy)]
pub struct Weekdays<'a>(pub &'a WorkingDays, pub Epoch);

impl FastDateGrid for Weekdays<'_> {
    const COMMON: bool = false;

    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        const DAYS: Even = Even::new(MS_PER_DAY, 0);
        let epoch = instant.splat(self.1.zero as f64);
        let [lo, hi] = (DAYS.index(instant) + epoch).look_up(
            #[inline(always)]
            |day| {
                // The cast saturates, so a wild lane is harmless.
                let (lo, hi) = self.0.around(i64::from(day as i32));
                [lo as f64, hi as f64]
            },
        );
        let day = instant.splat(MS_PER_DAY as f64);
        ((lo - epoch) * day, (hi - epoch) * day)
    }
}

#[derive(Clone, Copy)]
pub struct ListedDates<'a>(&'a [f64]);

impl FastDateGrid for ListedDates<'_> {
    const COMMON: bool = false;

    #[inline(always)]
    fn bounds<V: Lanes>(&self, instant: V) -> (V, V) {
        let [lo, hi] = instant.look_up(
            #[inline(always)]
            |instant| {
                let (lower, higher) = list::gap(self.0, instant);
                [self.0[lower], self.0[higher]]
            },
        );
        (lo, hi)
    }
}
