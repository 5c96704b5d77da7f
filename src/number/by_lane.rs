//! One value by one lane of its kernel, at the `scalar` level.

use super::fast::{HALF_AWAY, Lattice, Numbers, Spacing, Wide};
use super::{DecimalGrid, Grid, Mode, ReadAs, Rounding};
use crate::integers::Bits;
use crate::lanes::{Kernel, SMALL};

impl Rounding {
    /// For long results and rare grids.
    #[inline(always)]
    pub(super) fn by_lane(&self, x: f64) -> Option<f64> {
        match self.grid {
            Grid::Decimal(grid) => Numbers::new(Wide(grid), self.choice).round_one(x),
            Grid::Multiples(multiples) => match multiples.fast {
                Lattice::Plain(_) if SMALL => None,
                Lattice::Plain(spacing) => Numbers::new(spacing, self.choice).round_one(x),
                Lattice::Short(shifted) => Numbers::new(shifted, self.choice).round_one(x),
                Lattice::Long(shifted) => Numbers::new(shifted, self.choice).round_one(x),
            },
        }
    }

    /// For common grids, in the integers' place. WebAssembly has no wide product for those, and
    /// no floating-point settings to heed.
    #[inline(always)]
    pub(super) fn by_spacing(&self, x: f64) -> Option<f64> {
        match (&self.grid, self.choice.mode, self.choice.reading) {
            (&Grid::Decimal(DecimalGrid::Digits(digits)), Mode::HalfAway, ReadAs::Written) => {
                type Defaults = Numbers<Spacing, HALF_AWAY, { ReadAs::Written as usize }>;
                let kernel: Defaults = Numbers(Spacing::of_digits(digits)?, self.choice.into());
                kernel.round_one(x)
            }
            _ => self.by_any_spacing(x),
        }
    }

    #[inline(never)]
    fn by_any_spacing(&self, x: f64) -> Option<f64> {
        let spacing = match self.grid {
            Grid::Decimal(grid) => {
                Spacing::of_digits(grid.digits_at(Bits::of(x), self.choice.reading))?
            }
            Grid::Multiples(multiples) => match multiples.fast {
                Lattice::Plain(spacing) => spacing,
                Lattice::Short(_) | Lattice::Long(_) => return None,
            },
        };
        Numbers::new(spacing, self.choice).round_one(x)
    }
}
