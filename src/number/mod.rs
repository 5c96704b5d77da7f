//! Rounding a double to a grid of numbers: read it as an exact number, pick a point, and return the
//! double nearest to that point.

mod display;
mod exact;
pub(crate) mod fast;
mod fixed;
mod float;
mod grid;
mod mode;
mod multiple;
mod points;
mod reading;
mod step;
mod text;
pub(crate) mod totals;

pub use display::{Style, format};
pub use fixed::{to_decimal, to_fixed};
pub(crate) use float::Widen;
pub use float::widen;
pub(crate) use grid::DecimalGrid;
pub use mode::Mode;
pub(crate) use points::Points;
pub use reading::{ReadAs, Reading};
pub use text::Text;

use crate::lanes::single;
use crate::{Error, Result};
use exact::Exact;
use fast::{Digits, DigitsByRow, Figures, Lattice, Numbers, StepByRow, Wide};
use multiple::Multiples;

/// What every grid of numbers is used with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub mode: Mode,
    pub reading: ReadAs,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Grid {
    Decimal(DecimalGrid),
    Multiples(Multiples),
}

/// A [`Rule`](crate::Rule) for numbers that is `Copy`: a grid, a mode and a reading.
#[derive(Clone, Copy, Debug)]
pub struct Rounding {
    pub(crate) grid: Grid,
    pub(crate) choice: Choice,
}

impl Rounding {
    /// To multiples of 10^-`digits`.
    #[inline]
    pub const fn digits(digits: i32, mode: Mode, reading: Reading) -> Self {
        Self::decimal(DecimalGrid::Digits(digits), Choice { mode, reading: reading.read_as() })
    }

    /// To `figures` significant digits, at least 1.
    pub const fn significant(figures: i32, mode: Mode, reading: Reading) -> Result<Self> {
        match DecimalGrid::significant(figures) {
            Ok(grid) => Ok(Self::decimal(grid, Choice { mode, reading: reading.read_as() })),
            Err(error) => Err(error),
        }
    }

    /// To multiples of |`step`|, which is finite and not zero. Unless the reading is `Exact`, a
    /// step such as 0.05 is that decimal, and one such as 1.0 / 3.0 is that fraction.
    pub fn multiple(step: f64, mode: Mode, reading: Reading) -> Result<Self> {
        Self::multiples(step, 0.0, Choice { mode, reading: reading.into() })
    }

    #[inline]
    pub(crate) const fn decimal(grid: DecimalGrid, choice: Choice) -> Self {
        Self { grid: Grid::Decimal(grid), choice }
    }

    pub(crate) fn multiples(step: f64, origin: f64, choice: Choice) -> Result<Self> {
        Ok(Self { grid: Grid::Multiples(Multiples::new(step, origin, choice.reading)?), choice })
    }

    /// Rounds `x`. NaN and infinity come back unchanged, and a zero keeps the sign of `x`.
    /// The only error is [`Error::Overflow`].
    #[inline(always)]
    pub fn apply(&self, x: f64) -> Result<f64> {
        let choice = self.choice;
        let quick = match &self.grid {
            &Grid::Decimal(grid) => {
                let quick = match grid {
                    DecimalGrid::Digits(digits) => single(Numbers(Digits(digits), choice), x, 0.0),
                    DecimalGrid::Significant(n) => single(Numbers(Figures(n), choice), x, 0.0),
                };
                // By value, so that a caller with a grid of its own need not store a whole rule.
                return quick.map_or_else(|| slowly(grid, choice, x), Ok);
            }
            Grid::Multiples(multiples) => match &multiples.fast {
                Lattice::Plain(spacing) => single(Numbers(spacing, choice), x, 0.0),
                Lattice::Short(shifted) => single(Numbers(*shifted, choice), x, 0.0),
                Lattice::Long(shifted) => single(Numbers(*shifted, choice), x, 0.0),
            },
        };
        quick.map_or_else(|| self.apply_exactly(x), Ok)
    }

    /// The same answer as [`apply`](Self::apply), by integer arithmetic alone. It is for checking
    /// the fast paths.
    #[inline(never)]
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        if !x.is_finite() {
            return Ok(x);
        }
        let rounded = match &self.grid {
            Grid::Decimal(grid) => grid.round_exactly(x, self.choice),
            Grid::Multiples(multiples) => multiples.round_exactly(x, self.choice),
        };
        if rounded.is_finite() { Ok(rounded) } else { Err(Error::Overflow) }
    }
}

#[inline(never)]
fn slowly(grid: DecimalGrid, choice: Choice, x: f64) -> Result<f64> {
    let wide = match grid {
        DecimalGrid::Digits(digits) => single(Numbers(Wide(DigitsByRow), choice), x, digits.into()),
        DecimalGrid::Significant(n) => single(Numbers(Wide(Figures(n)), choice), x, 0.0),
    };
    wide.map_or_else(|| Rounding::decimal(grid, choice).apply_exactly(x), Ok)
}

/// Rounds `x` to a step that serves it alone, and so is not worth a rule unless it is unusual.
#[inline(always)]
pub(crate) fn to_multiple(x: f64, step: f64, choice: Choice) -> Result<f64> {
    #[inline(never)]
    fn by_rule(x: f64, step: f64, choice: Choice) -> Result<f64> {
        Rounding::multiples(step, 0.0, choice)?.apply(x)
    }
    single(Numbers(StepByRow, choice), x, step).map_or_else(|| by_rule(x, step, choice), Ok)
}

/// The double nearest to (`whole` + the written value of `x`) / `den`, for a finite `x` ≥ 0.
pub(crate) fn written_sum_over(whole: u64, x: f64, den: u32) -> f64 {
    let written = reading::shortest(x);
    let unit = Exact::decimal(1, written.twos.min(0));
    let count = Exact::decimal(whole, 0).divide(unit).0 + written.divide(unit).0;
    Exact { den, ..unit }.multiple_to_f64(&count)
}
