//! Which of the two surrounding grid points a date goes to.

use std::hint::select_unpredictable;
use std::ops::{Add, Sub};

use crate::lanes::Lanes;
use crate::{Error, Result};

/// How to pick between lo, the last grid point at or before a date, and hi, the first after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub enum Direction {
    /// Analytica's rule, and the default. For units below a day, and points off midnight, the
    /// nearer in milliseconds. Otherwise the one fewer whole days from the date, whatever its time.
    /// If the counts are equal, or lo and hi are days in a row: lo before noon, hi from noon on.
    #[default]
    Nearest = 0,
    /// lo.
    Floor = 1,
    /// lo if the date is exactly lo, else hi.
    Ceil = 2,
    /// The nearer in milliseconds; a tie gives hi.
    NearestElapsed = 3,
    /// hi, even for a date on the grid.
    Next = 4,
    /// The day before hi, such as a month's end. Only for midnights, and not for weekdays.
    LastDay = 5,
}

choices!(Direction else BadDirection: Nearest, Floor, Ceil, NearestElapsed, Next, LastDay; words);

impl Direction {
    /// What this means on a grid whose points are not all midnights.
    pub(super) fn off_midnight(self) -> Result<Self> {
        match self {
            Self::LastDay => Err(Error::NoLastDay),
            Self::Nearest => Ok(Self::NearestElapsed),
            other => Ok(other),
        }
    }

    /// The point for an instant from `lo` up to `hi`. For `Nearest`, those are midnights.
    #[inline(always)]
    pub(super) fn pick<T: Instant>(self, instant: T, lo: T, hi: T, day: T) -> T {
        let (elapsed, remaining) = (instant - lo, hi - instant);
        match self {
            Self::Floor => lo,
            Self::Ceil => lo.if_less(instant, hi, lo),
            Self::Next => hi,
            Self::LastDay => hi - day,
            Self::NearestElapsed => elapsed.if_less(remaining, lo, hi),
            // Counting whole days turns to hi half a day after the midpoint: at noon of the
            // middle day of an even span, and at the end of the middle day of an odd one.
            Self::Nearest => {
                elapsed.if_less(day.if_less(hi - lo, remaining + day, remaining), lo, hi)
            }
        }
    }
}

/// A time as an integer, or one in each lane.
pub trait Instant: Copy + Add<Output = Self> + Sub<Output = Self> {
    fn if_less(self, other: Self, yes: Self, no: Self) -> Self;
}

impl Instant for i64 {
    #[inline(always)]
    fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
        select_unpredictable(self < other, yes, no)
    }
}

impl<V: Lanes> Instant for V {
    #[inline(always)]
    fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
        V::select(self.lt(other), yes, no)
    }
}
