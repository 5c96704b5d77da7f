//! The digits at which a number has so many significant figures, once it is rounded to them.

use super::exact::ten_to;
use super::fast::powers;
use super::grid::MAX_EXACT_DIGITS;
use super::reading::SAFE_DIGITS;
use super::{Choice, DecimalGrid, Mode, ReadAs, Rounding};
use crate::integers::Bits;
use crate::{Error, Result};

impl ReadAs {
    /// The digits at which `x` has `figures` significant digits once it is rounded to them: at 3
    /// figures, 1.5 has 2 places and 9.996 has 1. Zero has `figures` − 1.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs};
    ///
    /// assert_eq!(ReadAs::Written.places(9.996, 3, Mode::HalfAway)?, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn places(self, x: f64, figures: i32, mode: Mode) -> Result<i32> {
        let places = Places::new(figures, Choice::new(mode, self))?;
        let quick = places.rounding().and_then(|rule| places.of_rounded(rule.apply(x).ok()?));
        quick.map_or_else(|| places.exactly(x), Ok)
    }
}

/// From here up, a point's double is normal, and so is written as the point.
pub const LEAST_ROUNDED: f64 = 1e-307;

#[derive(Clone, Copy)]
pub struct Places {
    figures: i32,
    choice: Choice,
}

impl Places {
    pub fn new(figures: i32, choice: Choice) -> Result<Self> {
        DecimalGrid::significant(figures).map(|_| Self { figures, choice })
    }

    /// The rounding whose results tell the places, if there is one: a point of up to 15 digits is
    /// the written value of its own double.
    pub fn rounding(self) -> Option<Rounding> {
        let grid = DecimalGrid::Significant(self.figures);
        (self.figures <= SAFE_DIGITS).then(|| Rounding::decimal(grid, self.choice))
    }

    /// From a result of [`rounding`](Self::rounding), if it is zero, or finite and not tiny.
    #[inline(always)]
    pub fn of_rounded(self, rounded: f64) -> Option<i32> {
        let size = if rounded == 0.0 { 1.0 } else { rounded.abs() };
        let known = (LEAST_ROUNDED..f64::INFINITY).contains(&size);
        known.then(|| self.figures - 1 - powers::decade_of(Bits::of(size), false))
    }

    #[inline(never)]
    pub fn exactly(self, x: f64) -> Result<i32> {
        if !x.is_finite() {
            return Err(Error::NotFinite);
        }
        // More figures than this leave every reading as it is, and so add only places.
        let figures = self.figures.min(MAX_EXACT_DIGITS);
        let (index, step) = DecimalGrid::Significant(figures).point(x, self.choice);
        let carried = index == ten_to(figures);
        (self.figures - figures).checked_sub(step.twos + i32::from(carried)).ok_or(Error::Overflow)
    }
}
