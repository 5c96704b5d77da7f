//! Which of the two surrounding grid points a date goes to.

use super::DAY;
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

    /// The point for an instant so many `quarters` of a millisecond after `lo`. For `Nearest`, lo
    /// and hi are midnights.
    #[inline(always)]
    pub(super) fn pick(self, quarters: i64, lo: i64, hi: i64) -> i64 {
        let turn = match self {
            Self::Floor => return lo,
            Self::LastDay => return hi - DAY,
            Self::Next => return hi,
            Self::Ceil => 1,
            Self::NearestElapsed => 2 * (hi - lo),
            // Counting whole days turns to hi half a day after the midpoint: at noon of the
            // middle day of an even span, and at the end of the middle day of an odd one.
            Self::Nearest => 2 * (hi - lo + if hi - lo > DAY { DAY } else { 0 }),
        };
        std::hint::select_unpredictable(quarters < turn, lo, hi)
    }

    /// [`pick`](Self::pick) in each lane. All three are milliseconds below 2^52, whole or, for
    /// timestamps, quarters. The arithmetic is exact wherever it is close.
    #[inline(always)]
    pub(super) fn pick_lanes<V: Lanes>(self, instant: V, lo: V, hi: V) -> V {
        let day = instant.splat(DAY as f64);
        let (elapsed, remaining) = (instant - lo, hi - instant);
        match self {
            Self::Floor => lo,
            Self::Ceil => V::select(lo.lt(instant), hi, lo),
            Self::Next => hi,
            Self::LastDay => hi - day,
            Self::NearestElapsed => V::select(elapsed.lt(remaining), lo, hi),
            Self::Nearest => {
                let delayed = V::select(day.lt(hi - lo), remaining + day, remaining);
                V::select(elapsed.lt(delayed), lo, hi)
            }
        }
    }
}
