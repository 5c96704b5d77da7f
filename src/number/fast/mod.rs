//! Rounding numbers without printing any digits.
//!
//! One comparison decides a result: of the reading with a nearby midpoint in a half mode, with a
//! nearby grid point otherwise. Any such *boundary* less than a step away will do. A rough x ÷ step
//! gives one within 0.75 of a step, and below an index of 10^14 its own error, and that of a
//! reading, are each under 0.06. [`compare`] makes the comparison exactly, and [`Lanes::times`]
//! turns the index into its nearest double. [`Wide`] takes the digits and figures beyond that.

mod compare;
mod fold;
mod lattice;
mod listed;
pub mod powers;
mod shares;
mod spacing;
mod wide;

pub use lattice::Lattice;
pub use listed::Listed;
pub use shares::{Raise, Ranks, WHOLE_STEP};
pub use spacing::{DigitsByRow, Figures, Spaced, Spacing, StepByRow};
pub use wide::{PlainDigits, Wide, WideCounts};

use super::mode::Family;
use super::{Choice, Mode, ReadAs};
use crate::lanes::{ANY, Kernel, Lanes, Tuning};
use fold::Fold;

/// A mode and a reading, as the fast path sees them.
#[derive(Clone, Copy)]
pub struct Plan {
    fold: Fold,
    reading: ReadAs,
}

impl From<Choice> for Plan {
    #[inline(always)]
    fn from(Choice { mode, reading }: Choice) -> Self {
        Self { fold: Fold::of(mode), reading }
    }
}

/// A grid as the fast path sees it.
pub trait FastGrid: Copy {
    /// Whether NaN is its own result. See [`Kernel::keeps`].
    const KEEPS_NAN: bool = true;

    /// See [`Kernel::round`].
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask);
}

/// In place of a family's number: the default mode, which needs still fewer steps than its family.
pub const HALF_AWAY: usize = Family::ALL.len();

/// The kernel of a grid. If it is told the mode's family and the reading as constants, its loop
/// holds only their steps.
#[derive(Clone, Copy)]
pub struct Numbers<G, const FAMILY: usize = ANY, const READING: usize = ANY>(pub G, pub Plan);

impl<G> Numbers<G> {
    #[inline(always)]
    pub fn new(grid: G, choice: Choice) -> Self {
        Self(grid, choice.into())
    }
}

impl<G: FastGrid, const FAMILY: usize, const READING: usize> Kernel
    for Numbers<G, FAMILY, READING>
{
    const TUNING: Tuning = if FAMILY == HALF_AWAY { Tuning::Unrolled } else { Tuning::of(FAMILY) };

    fn general(self) -> impl Kernel {
        Numbers::<G>(self.0, self.1)
    }

    #[inline(always)]
    fn keeps<V: Lanes>(x: V) -> V::Mask {
        !x.eq(x) & x.mask(G::KEEPS_NAN)
    }

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask) {
        let mut plan = self.1;
        if FAMILY == HALF_AWAY {
            plan.fold = Fold::of(Mode::HalfAway);
        }
        plan.fold.family = *Family::ALL.get(FAMILY).unwrap_or(&plan.fold.family);
        plan.reading = *ReadAs::ALL.get(READING).unwrap_or(&plan.reading);
        self.0.round(x, row, plan)
    }
}

/// Gives the count of steps to each result, as the bits of an `i64`.
#[derive(Clone, Copy)]
pub struct Counts(pub Spacing);

impl FastGrid for Counts {
    const KEEPS_NAN: bool = false;

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask) {
        let (index, sure) = self.0.around(x.abs(), row, plan.reading).index(x, plan);
        (index.copysign(x).to_integer(), sure)
    }
}
