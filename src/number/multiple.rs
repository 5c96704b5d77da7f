//! The grid origin + k × step.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::by_integers::{Steps, round_to_binary};
use super::exact::Exact;
use super::fast::lattice::Lattice;
use super::mode::{Mode, Rest};
use super::step::{Step, StepKind};
use super::{Choice, ReadAs};
use crate::integers::Bits;
use crate::{Error, Result, wasm};

/// Under `Sheet`, a double within one part in this many of a computed point stands for it.
pub const MATCH_PARTS: u64 = 2_000_000_000_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Multiples {
    pub step: Step,
    pub(super) origin: f64,
    /// How many steps up the result is from the point that was picked.
    pub(super) moves: i64,
    /// The fewest decimals of a result as text. In a rule's text, trailing zeros count.
    pub decimals: i32,
    pub fast: Lattice,
    /// With no origin, integers serve one value: by one of these, if by any.
    steps: Option<Steps>,
    binary: Option<f64>,
}

impl Multiples {
    pub fn new(step: f64, origin: f64, reading: ReadAs) -> Result<Self> {
        let (given, step) = (step, Step::new(step, reading)?);
        if !origin.is_finite() {
            return Err(Error::BadOrigin);
        }
        let counted = wasm::ONE_VALUE_BY_INTEGERS && origin == 0.0 && step.kind != StepKind::Binary;
        let steps = if counted { Steps::of_step(step.size) } else { None };
        let binary = (origin == 0.0 && reading == ReadAs::Exact).then_some(given);
        let fast = Lattice::new(step, origin, 0, reading);
        Ok(Self { step, origin, moves: 0, decimals: 0, fast, steps, binary })
    }

    /// The same grid, with each result so many steps up. `reading` is the values'.
    pub fn moved(self, moves: i64, reading: ReadAs) -> Self {
        let fast = Lattice::new(self.step, self.origin, moves, reading);
        Self { moves, fast, steps: None, binary: None, ..self }
    }

    #[inline(always)]
    pub fn by_integers(&self, x: Bits, choice: Choice) -> Option<f64> {
        match &self.steps {
            Some(steps) => steps.borrowed().round(x, choice),
            None => round_to_binary(x, Bits::of(self.binary?), choice),
        }
    }

    /// The result for a finite `x`; infinity if it is too large.
    pub fn round_exactly(&self, x: f64, choice: Choice) -> f64 {
        let (count, unit) = self.point(x, choice);
        unit.signed_multiple_to_f64(&count, x)
    }

    /// The point for a finite `x`, as a count and its unit, which goes into the step.
    pub(super) fn point(&self, x: f64, choice: Choice) -> (IBig, Exact) {
        let Choice { mode, reading, .. } = choice;
        let (value, origin) = (reading.read(x), reading.read(self.origin));
        let unit = Exact::common_unit(&[value, origin, self.step.size]);
        let (origin, step) = (origin.count(unit, self.origin), self.step.size.divide(unit).0);
        let around = Neighbours::new(&value.count(unit, x), origin, step, unit, choice);

        let (mut rest, onward) = (around.rest, around.steps(self.moves));
        if self.step.is_computed(reading) && rest != Rest::Zero {
            let nearest = around.pick(Mode::HalfAway, rest);
            if stands_for(x, value, reading, &nearest, unit) {
                return (nearest + onward, unit);
            }
            if stands_for(x, value, reading, &around.midpoint, unit) {
                rest = Rest::Half;
            }
        }
        (around.pick(mode, rest) + onward, unit)
    }
}

/// The two points of origin + k × step around a value. All are counts of one unit, and the step's
/// count is even.
pub struct Neighbours {
    lower: IBig,
    midpoint: IBig,
    step: UBig,
    /// How far the value is past the lower point.
    pub rest: Rest,
    negative: bool,
    /// Whether k is odd at the lower point.
    odd: bool,
}

impl Neighbours {
    pub fn new(value: &IBig, origin: IBig, step: UBig, unit: Exact, choice: Choice) -> Self {
        let (index, rest) = choice.split(value - &origin, &step, unit);
        let lower = origin + &index * &step;
        let midpoint = &lower + (&step >> 1);
        let negative = *if rest == Rest::Half { &midpoint } else { value } < IBig::ZERO;
        Self { lower, midpoint, step, rest, negative, odd: index.unsigned_abs().bit(0) }
    }

    pub fn steps(&self, count: i64) -> IBig {
        IBig::from(count) * &self.step
    }

    pub fn pick(&self, mode: Mode, rest: Rest) -> IBig {
        &self.lower + &self.step * u8::from(mode.goes_up(rest, self.negative, self.odd))
    }
}

/// Whether `x`, which reads as `value`, matches the point `count × unit` of a computed step.
fn stands_for(x: f64, value: Exact, reading: ReadAs, count: &IBig, unit: Exact) -> bool {
    if (*count < IBig::ZERO) != (x < 0.0) {
        return false;
    }
    let nearest = unit.multiple_to_f64(&count.unsigned_abs());
    let is_close = || {
        let (own, den) = Exact::binary(x).over(unit);
        let point = count.unsigned_abs() * den;
        (IBig::from(own) - &point).unsigned_abs() * MATCH_PARTS < point
    };
    (nearest.is_finite() && reading.read(nearest).equals(value))
        || (reading.is_sheet() && is_close())
}
