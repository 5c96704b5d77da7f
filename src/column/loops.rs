//! Which choices get a loop of their own.
//!
//! A kernel that looks at its choices as it runs takes up to twice as long, as it runs out of
//! registers. But each loop is compiled for every CPU level, so only common work gets its own.

use super::sweep::{Element, Sweep};
use crate::ReadAs;
use crate::number::fast::{FastGrid, Numbers};
use crate::number::{Choice, Family};

/// Gives `run` the kernel of `$grid` with a constant `$reading`, and a constant family too.
macro_rules! by_family {
    ($grid:ident, $choice:ident, $reading:ident, $run:ident) => {{
        const READING: usize = ReadAs::$reading as usize;
        let plan = $choice.into();
        match $choice.mode.family() {
            Family::Directed => $run(&Numbers::<_, 0, READING>($grid, plan)),
            Family::HalfBySign => $run(&Numbers::<_, 1, READING>($grid, plan)),
            Family::HalfByParity => $run(&Numbers::<_, 2, READING>($grid, plan)),
        }
    }};
}

/// Gives `run` a kernel that has its own loop, whatever the choice.
#[inline(always)]
pub fn each<T>(
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, (), f64>) -> T,
) -> T {
    match choice.reading {
        ReadAs::Written => by_family!(grid, choice, Written, run),
        ReadAs::Exact => by_family!(grid, choice, Exact, run),
        ReadAs::Sheet => by_family!(grid, choice, Sheet, run),
        ReadAs::Noisy => by_family!(grid, choice, Noisy, run),
    }
}

/// Gives `run` a kernel that has its own loop if the reading is the default.
#[inline(always)]
pub fn usual<Row: Element, Out: Element, T>(
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, Row, Out>) -> T,
) -> T {
    match choice.reading {
        ReadAs::Written => by_family!(grid, choice, Written, run),
        _ => run(&Numbers::new(grid, choice)),
    }
}

/// As [`usual`], for a grid that takes no notice of the mode.
#[inline(always)]
pub fn modeless<Row: Element, T>(
    grid: impl FastGrid,
    reading: ReadAs,
    run: impl FnOnce(&dyn Sweep<f64, Row, f64>) -> T,
) -> T {
    let choice = Choice { mode: Default::default(), reading };
    match reading {
        ReadAs::Written => run(&Numbers::<_, 0, { ReadAs::Written as usize }>(grid, choice.into())),
        _ => run(&Numbers::new(grid, choice)),
    }
}

/// Evaluates `$body` with a date `$kernel` that has its own loop for the two commonest directions,
/// unless its grid is a look-up, beside which the choice costs nothing.
macro_rules! dated {
    ($kernel:ident: $grid:ty, $body:expr) => {
        match $kernel.direction {
            $crate::Direction::Floor if const { <$grid>::COMPUTED } => {
                let $kernel = $kernel.toward::<{ $crate::Direction::Floor as usize }>();
                $body
            }
            $crate::Direction::NearestElapsed if const { <$grid>::COMPUTED } => {
                let $kernel = $kernel.toward::<{ $crate::Direction::NearestElapsed as usize }>();
                $body
            }
            _ => $body,
        }
    };
}

pub(super) use dated;
