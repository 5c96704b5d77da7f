//! Which choices get a loop of their own.
//!
//! A kernel that looks at its choices as it runs takes up to twice as long, as it runs out of
//! registers. But each loop is compiled for every CPU level, so only common work gets its own.

use super::sweep::{Element, Sweep};
use crate::lanes::{ANY, SMALL};
use crate::number::fast::{FastGrid, HALF_AWAY, Numbers};
use crate::number::{Choice, Family};
use crate::{Failure, Mode, ReadAs};

/// How many choices have loops of their own.
pub struct Own<const OWN: u8>;

/// The default reading in the default mode.
pub const DEFAULTS: Own<0> = Own;
/// That reading in the directed modes, and in those that go by parity, too.
pub const WRITTEN: Own<1> = Own;
pub const ALL: Own<2> = Own;

/// Gives `run` the kernel for a choice.
#[inline(always)]
pub fn with_loop<const OWN: u8, Row: Element, Out: Element>(
    _: Own<OWN>,
    grid: impl FastGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, Row, Out>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    macro_rules! own {
        ($family:expr, $reading:expr) => {
            run(&Numbers::<_, { $family as usize }, { $reading as usize }>(grid, choice.into()))
        };
        ($reading:expr) => {
            match choice.mode.family() {
                Family::Directed => own!(Family::Directed, $reading),
                Family::HalfByParity => own!(Family::HalfByParity, $reading),
                Family::HalfBySign if const { OWN < 2 } => own!(ANY, ANY),
                Family::HalfBySign => own!(Family::HalfBySign, $reading),
            }
        };
    }
    match choice.reading {
        _ if const { SMALL && OWN < 2 } => own!(ANY, ANY),
        ReadAs::Written if choice.mode == Mode::HalfAway => own!(HALF_AWAY, ReadAs::Written),
        _ if const { SMALL } => own!(ANY, ANY),
        ReadAs::Written if const { OWN >= 1 } => own!(ReadAs::Written),
        ReadAs::Exact if const { OWN == 2 } => own!(ReadAs::Exact),
        ReadAs::Sheet if const { OWN == 2 } => own!(ReadAs::Sheet),
        ReadAs::Noisy if const { OWN == 2 } => own!(ReadAs::Noisy),
        _ if const { OWN < 2 } => own!(ANY, ANY),
        _ => unreachable!("each reading has its loops"),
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
