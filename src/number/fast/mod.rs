//! Rounding numbers without printing any digits.
//!
//! A *boundary* is where the result changes, and the *residual* is x's distance from the nearest one.
//! Within a reading's [`tolerance`], x counts as on the boundary. Proof: docs/exactness.md.

pub mod boundary;
pub mod counts;
pub mod lattice;
pub mod listed;
mod mode;
pub mod powers;
pub mod rough;
pub mod shares;
pub mod spacing;
pub mod tolerance;
pub mod wide;

use super::{Choice, Mode, ReadAs};
use crate::lanes::{ANY, Kernel, Lanes, Tuning};
use mode::LaneMode;

/// A mode and a reading, as the fast path sees them.
#[derive(Clone, Copy)]
pub struct Plan {
    mode: LaneMode,
    reading: ReadAs,
    /// `Noisy` forgives a millionth of the step, or of this if it is less.
    longest_step: f64,
    /// Whether to work out 15 digits where the tolerance leaves a doubt, or else to give up.
    checks_digits: bool,
}

/// Call `from`: the `into` of the standard library is not always inlined.
impl From<Choice> for Plan {
    #[inline(always)]
    fn from(Choice { mode, reading, is_auto }: Choice) -> Self {
        let longest_step = if is_auto { 1.0 } else { f64::INFINITY };
        Self { mode: LaneMode::of(mode), reading, longest_step, checks_digits: true }
    }
}

/// A grid as the fast path sees it.
pub trait FastNumberGrid: Copy {
    /// Whether NaN is its own result. See [`Kernel::is_present`].
    const KEEPS_NAN: bool = true;
    /// Whether its chain of steps is short. See [`Tuning::avx2_vectors`].
    const FEW_STEPS: bool = false;
    /// Whether `Sheet` and `Noisy` make that chain longer.
    const HAS_TOLERANCES: bool = true;

    /// See [`Kernel::round`].
    fn round<V: Lanes>(&self, x: V, row: V, plan: Plan) -> (V, V::Mask);
}

/// The sets of modes that can have a loop of their own. The first is the default mode alone, and
/// its loop is kept short by leaving every doubt to another.
pub const HALF_AWAY: usize = 0;
pub const BY_PARITY: usize = 1;
pub const BY_SIGN: usize = 2;

/// The kernel of a grid. If it is told the set of modes and the reading as constants, its loop
/// holds only their steps.
#[derive(Clone, Copy)]
pub struct Numbers<G, const MODES: usize = ANY, const READING: usize = ANY>(pub G, pub Plan);

/// The kernel of a grid, with these modes and this reading as constants.
macro_rules! kernel {
    ($grid:expr, $choice:expr, $modes:expr, $reading:expr) => {
        Numbers::<_, { $modes }, { $reading as usize }>(
            $grid,
            $crate::number::fast::Plan::from($choice),
        )
    };
}
pub(crate) use kernel;

impl<G> Numbers<G> {
    #[inline(always)]
    pub fn new(grid: G, choice: Choice) -> Self {
        Self(grid, Plan::from(choice))
    }
}

impl<G: FastNumberGrid, const MODES: usize, const READING: usize> Kernel
    for Numbers<G, MODES, READING>
{
    const TUNING: Tuning = {
        let is_default = MODES == HALF_AWAY && READING == ReadAs::Written as usize;
        let mut tuning = if is_default { Tuning::DEFAULT } else { Tuning::of(MODES) };
        let is_plain = MODES == HALF_AWAY || READING < ReadAs::Sheet as usize || !G::HAS_TOLERANCES;
        if G::FEW_STEPS && is_plain {
            tuning.avx2_vectors = 1;
        }
        tuning
    };

    fn general(self) -> impl Kernel {
        Numbers::<G>(self.0, self.1)
    }

    #[inline(always)]
    fn is_present<V: Lanes>(x: V) -> V::Mask {
        x.eq(x) | x.mask(!G::KEEPS_NAN)
    }

    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, row: V) -> (V, V::Mask) {
        let Plan { mode, reading, .. } = self.1;
        let mode = match MODES {
            HALF_AWAY => LaneMode::of(Mode::HalfAway),
            BY_PARITY => LaneMode { odd: mode.odd, ..LaneMode::of(Mode::HalfEven) },
            BY_SIGN => LaneMode { by_parity: false, ..mode },
            _ => mode,
        };
        let reading = *ReadAs::ALL.get(READING).unwrap_or(&reading);
        self.0.round(x, row, Plan { mode, reading, checks_digits: MODES != HALF_AWAY, ..self.1 })
    }
}
