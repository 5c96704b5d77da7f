//! Rounding a double to a grid of numbers: read it as an exact number, pick a point, and return the
//! double nearest to that point.

pub(crate) mod allocation;
pub(crate) mod apportion;
pub(crate) mod by_integers;
mod cycle;
mod decimal_text;
mod display;
pub(crate) mod exact;
pub(crate) mod fast;
mod fixed;
mod float;
mod grid;
mod mode;
pub(crate) mod multiple;
mod numeral;
pub(crate) mod places;
mod points;
pub(crate) mod reading;
pub(crate) mod scaled;
pub(crate) mod step;
mod text;
pub(crate) mod totals;

pub(crate) use cycle::Cycle;
pub(crate) use decimal_text::{BigDecimal, Rounded};
pub(crate) use display::quick_text;
pub use display::{Style, format};
pub(crate) use fixed::quick_count;
pub use fixed::{to_decimal, to_fixed};
pub(crate) use float::Widen;
pub use float::widen;
pub(crate) use grid::DecimalGrid;
pub use mode::Mode;
pub use numeral::parse_number;
pub(crate) use numeral::{Numeral, short_double, take_sign};
pub(crate) use places::Places;
pub(crate) use points::Points;
pub use reading::{ReadAs, Reading};
pub use text::Text;

use crate::integers::Bits;
use crate::lanes::Kernel;
use crate::{Error, Result, wasm};
use by_integers::Steps;
use exact::Exact;
use fast::{Numbers, lattice::Lattice, spacing::Spacing, wide::Wide};
use multiple::Multiples;

/// What every grid of numbers is used with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub mode: Mode,
    pub reading: ReadAs,
    /// Whether the reading is `auto`, which only a rule's text can name. That is `Noisy`, with any
    /// step above 1 taken as 1.
    pub is_auto: bool,
}

impl Choice {
    pub const fn new(mode: Mode, reading: ReadAs) -> Self {
        Self { mode, reading, is_auto: false }
    }

    pub const fn auto(mode: Mode) -> Self {
        Self { mode, reading: ReadAs::Noisy, is_auto: true }
    }

    /// For a value that is no double, and so carries no noise.
    pub const fn for_decimals(self) -> Self {
        if self.is_auto { Self::new(self.mode, ReadAs::Written) } else { self }
    }
}

#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "a `Rounding` is `Copy`")]
pub(crate) enum NumberGrid {
    Decimal(DecimalGrid),
    Multiples(Multiples),
}

/// The older form of a [`Rule`](crate::Rule) for numbers. It is `Copy`, but has no origins, no lists
/// and no `Noisy`.
#[derive(Clone, Copy, Debug)]
pub struct Rounding {
    pub(crate) grid: NumberGrid,
    pub(crate) choice: Choice,
}

impl Rounding {
    /// To multiples of 10^-`digits`.
    #[inline]
    pub const fn digits(digits: i32, mode: Mode, reading: Reading) -> Self {
        Self::decimal(DecimalGrid::Digits(digits), Choice::new(mode, reading.read_as()))
    }

    /// To `figures` significant digits, at least 1.
    pub const fn significant(figures: i32, mode: Mode, reading: Reading) -> Result<Self> {
        match DecimalGrid::significant(figures) {
            Ok(grid) => Ok(Self::decimal(grid, Choice::new(mode, reading.read_as()))),
            Err(error) => Err(error),
        }
    }

    /// To multiples of |`step`|, which is finite and not zero. Unless the reading is `Exact`, a
    /// step such as 0.05 is that decimal, and one such as 1.0 / 3.0 is that fraction.
    pub fn multiple(step: f64, mode: Mode, reading: Reading) -> Result<Self> {
        Self::multiples(step, 0.0, Choice::new(mode, reading.into()))
    }

    pub(crate) const fn decimal(grid: DecimalGrid, choice: Choice) -> Self {
        Self { grid: NumberGrid::Decimal(grid), choice }
    }

    pub(crate) fn multiples(step: f64, origin: f64, choice: Choice) -> Result<Self> {
        Ok(Self {
            grid: NumberGrid::Multiples(Multiples::new(step, origin, choice.reading)?),
            choice,
        })
    }

    /// Rounds `x`. NaN and infinity come back unchanged, and a zero keeps the sign of `x`.
    /// The only error is [`Error::Overflow`].
    #[inline(never)]
    pub fn apply(&self, x: f64) -> Result<f64> {
        self.quickly(x).map_or_else(|| self.apply_slowly(x), Ok)
    }

    /// The result, if the grid is a common one and its quickest path is sure. The host's
    /// floating-point settings cannot reach that path.
    #[inline(always)]
    pub(crate) fn quickly(&self, x: f64) -> Option<f64> {
        let (bits, choice) = (Bits::of(x), self.choice);
        match (&self.grid, wasm::ONE_VALUE_BY_INTEGERS) {
            (NumberGrid::Decimal(grid), true) => Steps::of_digits(
                grid.digits_at(bits, choice.reading),
                #[inline(always)]
                |steps| steps.round(bits, choice),
            ),
            (NumberGrid::Decimal(grid), false) => {
                Spacing::of_digits(grid.digits_at(bits, choice.reading))?.round_one(x, choice)
            }
            (NumberGrid::Multiples(multiples), true) => multiples.by_integers(bits, choice),
            (NumberGrid::Multiples(_), false) => None,
        }
    }

    /// By one lane of a kernel, for long results and rare grids.
    #[inline(never)]
    fn apply_slowly(&self, x: f64) -> Result<f64> {
        let sure = match self.grid {
            NumberGrid::Decimal(grid) => Numbers::new(Wide(grid), self.choice).round_one(x),
            NumberGrid::Multiples(multiples) => match multiples.fast {
                Lattice::Plain(spacing) => spacing.round_one(x, self.choice),
                _ if !wasm::RARE_KERNELS => None,
                Lattice::Short(grid) => Numbers::new(grid, self.choice).round_one(x),
                Lattice::Long(grid) => Numbers::new(grid, self.choice).round_one(x),
            },
        };
        sure.map_or_else(|| self.apply_exactly(x), Ok)
    }

    /// The same answer as [`apply`](Self::apply), with no fast path. It is for checking those.
    #[inline(never)]
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        if !x.is_finite() {
            return Ok(x);
        }
        let rounded = match &self.grid {
            NumberGrid::Decimal(grid) => grid.round_exactly(x, self.choice),
            NumberGrid::Multiples(multiples) => multiples.round_exactly(x, self.choice),
        };
        if rounded.is_finite() { Ok(rounded) } else { Err(Error::Overflow) }
    }
}

/// The double nearest to (`whole` + the written value of `x`) / `den`, for a finite `x` ≥ 0.
pub(crate) fn written_sum_over(whole: u64, x: f64, den: u32) -> f64 {
    let written = reading::shortest(x);
    let unit = Exact::decimal(1, written.twos.min(0));
    let count = Exact::decimal(whole, 0).divide(unit).0 + written.divide(unit).0;
    Exact { den, ..unit }.multiple_to_f64(&count)
}
