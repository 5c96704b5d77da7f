//! Which choices get a loop of their own.
//!
//! A kernel that looks at its choices as it runs takes up to twice as long, as it runs out of
//! registers. But each loop is compiled for every CPU level, so only common work gets its own.

use super::sweep::{Element, MAX_KERNELS, Sweep};
use crate::lanes::ANY;
use crate::number::Choice;
use crate::number::fast::rough::Rough;
use crate::number::fast::spacing::Spacing;
use crate::number::fast::{BY_PARITY, BY_SIGN, FastNumberGrid, HALF_AWAY, Numbers, kernel};
use crate::wasm::MANY_LOOPS;
use crate::{Failure, Mode, ReadAs};

/// The choices that have loops of their own, besides the default mode in the default reading.
pub struct OwnLoops<const MODES: bool, const READINGS: bool>;

pub const DEFAULTS: OwnLoops<false, false> = OwnLoops;
pub const EVERY_MODE: OwnLoops<true, false> = OwnLoops;
const EVERY_CHOICE: OwnLoops<true, true> = OwnLoops;

/// Gives `run` the kernel for a choice.
#[inline(always)]
pub fn with_loop<const MODES: bool, const READINGS: bool, Row: Element, Out: Element>(
    _: OwnLoops<MODES, READINGS>,
    grid: impl FastNumberGrid,
    choice: Choice,
    run: impl FnOnce(&dyn Sweep<f64, Row, Out>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    macro_rules! run_in {
        ($reading:expr) => {
            match choice.mode.is_by_parity() {
                true => run(&kernel!(grid, choice, BY_PARITY, $reading)),
                false => run(&kernel!(grid, choice, BY_SIGN, $reading)),
            }
        };
    }
    match choice.reading {
        ReadAs::Written if const { MANY_LOOPS || READINGS } && choice.mode == Mode::HalfAway => {
            run(&kernel!(grid, choice, HALF_AWAY, ReadAs::Written))
        }
        ReadAs::Written if const { MANY_LOOPS && MODES } => run_in!(ReadAs::Written),
        ReadAs::Exact if const { MANY_LOOPS && READINGS } => run_in!(ReadAs::Exact),
        ReadAs::Sheet if const { MANY_LOOPS && READINGS } => run_in!(ReadAs::Sheet),
        ReadAs::Noisy if const { MANY_LOOPS && READINGS } => run_in!(ReadAs::Noisy),
        _ if const { !(MANY_LOOPS && READINGS) } => run(&kernel!(grid, choice, ANY, ANY)),
        _ => unreachable!("each reading has its loops"),
    }
}

/// Gives `run` the kernels for a spacing, and after them the `wide` one.
#[inline(never)]
pub fn with_spacing_loops(
    spacing: Spacing,
    choice: Choice,
    wide: Option<&dyn Sweep<f64, (), f64>>,
    run: impl FnOnce(&[&dyn Sweep<f64, (), f64>]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let rough = Rough(spacing);
    let roughly: Option<&dyn Sweep<_, _, _>> = match choice.mode {
        _ if !MANY_LOOPS || choice.reading != ReadAs::Noisy => None,
        Mode::HalfAway => Some(&kernel!(rough, choice, HALF_AWAY, ReadAs::Noisy)),
        mode if mode.is_by_parity() => Some(&kernel!(rough, choice, BY_PARITY, ReadAs::Noisy)),
        _ => Some(&kernel!(rough, choice, BY_SIGN, ReadAs::Noisy)),
    };
    // Products are seldom in doubt, so they get a loop that leaves every doubt to the next.
    let first: Option<&dyn Sweep<_, _, _>> = match (choice.mode, choice.reading) {
        _ if !MANY_LOOPS => None,
        (Mode::HalfAway, ReadAs::Sheet) => {
            Some(&kernel!(spacing, choice, HALF_AWAY, ReadAs::Sheet))
        }
        (Mode::HalfAway, ReadAs::Noisy) => {
            Some(&kernel!(spacing, choice, HALF_AWAY, ReadAs::Noisy))
        }
        _ => None,
    };
    with_loop(EVERY_CHOICE, spacing, choice, |own| {
        let (mut kernels, mut len) = ([own; MAX_KERNELS], 0);
        let listed = [roughly, first, Some(own), wide].into_iter().flatten();
        listed.for_each(|kernel| (kernels[len], len) = (kernel, len + 1));
        run(&kernels[..len])
    })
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
