//! Which choices get a loop of their own.
//!
//! A kernel that looks at its choices as it runs takes up to twice as long, as it runs out of
//! registers. But each loop is compiled for every CPU level, so only common work gets its own.

use super::sweep::{Element, Sweep};
use crate::number::fast::{FastGrid, HALF_AWAY, Numbers};
use crate::number::{Choice, Family};
use crate::{Mode, ReadAs};

const DIRECTED: usize = Family::Directed as usize;
const BY_SIGN: usize = Family::HalfBySign as usize;
const BY_PARITY: usize = Family::HalfByParity as usize;
const WRITTEN: usize = ReadAs::Written as usize;

/// Gives `run` a kernel that has its own loop, whatever the choice.
#[inline(always)]
pub fn for_any_choice<T>(
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, (), f64>) -> T,
) -> T {
    macro_rules! by_family {
        ($reading:expr) => {{
            const READING: usize = $reading as usize;
            let plan = choice.into();
            match choice.mode.family() {
                Family::Directed => run(&Numbers::<_, DIRECTED, READING>(grid, plan)),
                Family::HalfBySign => run(&Numbers::<_, BY_SIGN, READING>(grid, plan)),
                Family::HalfByParity => run(&Numbers::<_, BY_PARITY, READING>(grid, plan)),
            }
        }};
    }
    match choice.reading {
        ReadAs::Written if choice.mode == Mode::HalfAway => {
            run(&Numbers::<_, HALF_AWAY, WRITTEN>(grid, choice.into()))
        }
        ReadAs::Written => by_family!(ReadAs::Written),
        ReadAs::Exact => by_family!(ReadAs::Exact),
        ReadAs::Sheet => by_family!(ReadAs::Sheet),
        ReadAs::Noisy => by_family!(ReadAs::Noisy),
    }
}

/// Gives `run` a kernel that has its own loop for the default reading in the usual modes.
#[inline(always)]
pub fn for_written<T>(
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, (), f64>) -> T,
) -> T {
    match (choice.reading, choice.mode.family()) {
        (ReadAs::Written, _) if choice.mode == Mode::HalfAway => {
            run(&Numbers::<_, HALF_AWAY, WRITTEN>(grid, choice.into()))
        }
        (ReadAs::Written, Family::Directed) => {
            run(&Numbers::<_, DIRECTED, WRITTEN>(grid, choice.into()))
        }
        (ReadAs::Written, Family::HalfByParity) => {
            run(&Numbers::<_, BY_PARITY, WRITTEN>(grid, choice.into()))
        }
        _ => run(&Numbers::new(grid, choice)),
    }
}

/// Gives `run` a kernel that has its own loop for the default reading and mode alone.
#[inline(always)]
pub fn for_defaults<Row: Element, Out: Element, T>(
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, Row, Out>) -> T,
) -> T {
    match (choice.reading, choice.mode) {
        (ReadAs::Written, Mode::HalfAway) => {
            run(&Numbers::<_, HALF_AWAY, WRITTEN>(grid, choice.into()))
        }
        _ => run(&Numbers::new(grid, choice)),
    }
}

/// Evaluates `$body` with a date `$kernel` that has its own loop for the two commonest directions,
/// if its grid is a common one.
macro_rules! for_directions {
    ($kernel:ident: $grid:ty, $body:expr) => {
        match $kernel.direction {
            $crate::Direction::Floor if const { <$grid>::COMMON } => {
                let $kernel = $kernel.toward::<{ $crate::Direction::Floor as usize }>();
                $body
            }
            $crate::Direction::NearestElapsed if const { <$grid>::COMMON } => {
                let $kernel = $kernel.toward::<{ $crate::Direction::NearestElapsed as usize }>();
                $body
            }
            _ => $body,
        }
    };
}

pub(super) use for_directions;
