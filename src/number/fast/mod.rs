//! Rounding numbers without printing any digits.
//!
//! One comparison decides a result: of the reading with a nearby midpoint in a half mode, with a
//! nearby grid point otherwise. Any such *boundary* less than a step away will do. A rough x ÷ step
//! gives one within 0.75 of a step, and below an index of 10^14 its own error, and that of a
//! reading, are each under 0.06. [`compare`] makes the comparison exactly, and [`Lanes::times`]
//! turns the index into its nearest double. [`Wide`] takes the digits and figures beyond that.

mod compare;
mod lattice;
mod lean;
mod listed;
pub mod powers;
mod shares;
mod spacing;
mod wide;

pub use lattice::Lattice;
pub use listed::Listed;
pub use shares::{Raise, Ranks, WHOLE_STEP};
pub use spacing::{Digits, DigitsByRow, Figures, Spaced, Spacing, StepByRow};
pub use wide::{Wide, WideCounts};

use super::Choice;
use crate::lanes::{Kernel, Lanes};

/// A grid as the fast path sees it.
pub trait FastGrid: Copy {
    /// See [`Kernel::KEEPS_NAN`].
    const KEEPS_NAN: bool = true;

    /// See [`Kernel::round`].
    fn round<V: Lanes>(&self, x: V, row: V, choice: Choice) -> (V, V::Mask);
}

/// The kernel that rounds doubles to a grid.
#[derive(Clone, Copy)]
pub struct Numbers<G>(pub G, pub Choice);

impl<G: FastGrid> Kernel for Numbers<G> {
    const KEEPS_NAN: bool = G::KEEPS_NAN;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask) {
        self.0.round(x, row, self.1)
    }
}

/// The kernel that counts the steps to each result, as the bits of an `i64`.
#[derive(Clone, Copy)]
pub struct Counts<G>(pub G, pub Choice);

impl<G: Spaced> Kernel for Counts<G> {
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask) {
        let (index, sure) = self.0.around(x.abs(), row, self.1.reading).index(x, self.1);
        (index.copysign(x).to_integer(), sure)
    }
}
