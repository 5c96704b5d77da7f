//! Grids of powers of ten, on the exact path.

use dashu_int::UBig;

use super::Choice;
use super::exact::{Exact, pick};
use crate::{Error, Result};

/// No reading has a digit beyond 10^-1074, and every one is below half of 10^309. A share of a total
/// is a midpoint of two doubles, or is over 10^-1350 from any. So digits beyond ±this give the same
/// results as this does, and need not take longer.
pub const MAX_EXACT_DIGITS: i32 = 1400;

#[derive(Clone, Copy, Debug)]
pub enum DecimalGrid {
    Digits(i32),
    /// At least 1.
    Significant(i32),
}

impl DecimalGrid {
    pub const fn significant(figures: i32) -> Result<Self> {
        if figures < 1 { Err(Error::BadFigures) } else { Ok(Self::Significant(figures)) }
    }

    /// The magnitude that a finite `x` stands for, and the distance between the points around it.
    pub fn read(self, x: f64, choice: Choice) -> (Exact, Exact) {
        let value = choice.reading.read(x);
        let step = match self {
            Self::Digits(digits) => digit_step(digits),
            Self::Significant(figures) => {
                let decade = if x == 0.0 { 0 } else { choice.reading.decade(x, value) };
                Exact::decimal(1, decade + 1 - figures.min(MAX_EXACT_DIGITS))
            }
        };
        (choice.snap(value, step), step)
    }

    /// The magnitude of the result for a finite `x`, as an index and the step that it counts.
    pub fn point(self, x: f64, choice: Choice) -> (UBig, Exact) {
        let (value, step) = self.read(x, choice);
        (pick(value.divide(step), choice.mode, x < 0.0), step)
    }

    /// The result for a finite `x`; infinity if it is too large.
    pub fn round_exactly(self, x: f64, choice: Choice) -> f64 {
        let (value, step) = self.read(x, choice);
        let magnitude = if !value.is_plainly_on(step) {
            step.multiple_to_f64(&pick(value.divide(step), choice.mode, x < 0.0))
        } else if choice.reading.is_sheet() {
            value.to_f64()
        } else {
            x
        };
        magnitude.copysign(x)
    }
}

pub fn digit_step(digits: i32) -> Exact {
    Exact::decimal(1, -digits.clamp(-MAX_EXACT_DIGITS, MAX_EXACT_DIGITS))
}
