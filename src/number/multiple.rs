//! The grid origin + k × step.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::by_integers::{Steps, round_to_binary};
use super::exact::Exact;
use super::fast::Lattice;
use super::mode::{Mode, Rest};
use super::step::{Step, StepKind};
use super::{Choice, ReadAs};
use crate::integers::Bits;
use crate::lanes::SMALL;
use crate::{Error, Result};

/// Under `Sheet`, a double within one part in this many of a computed point stands for it.
const MATCH_PARTS: u64 = 2_000_000_000_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Multiples {
    step: Step,
    origin: f64,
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
        let counted = !SMALL && origin == 0.0 && step.kind != StepKind::Binary;
        let steps = if counted { Steps::of_step(step.size) } else { None };
        let binary = (origin == 0.0 && reading == ReadAs::Exact).then_some(given);
        Ok(Self { step, origin, fast: Lattice::new(step, origin, reading), steps, binary })
    }

    #[inline(always)]
    pub fn by_integers(&self, x: Bits, choice: Choice) -> Option<f64> {
        match &self.steps {
            Some(steps) => steps.borrowed().round(x, choice),
            None => round_to_binary(x, Bits::of(self.binary?), choice),
        }
    }

    /// The result for a finite `x`; infinity if it is too large.
    pub fn round_exactly(&self, x: f64, Choice { mode, reading }: Choice) -> f64 {
        let (value, origin) = (reading.read(x), reading.read(self.origin));
        let unit = Exact::common_unit(&[value, origin, self.step.size]);
        let (count, origin) = (value.count(unit, x), origin.count(unit, self.origin));
        let step = self.step.size.divide(unit).0;

        let (index, mut rest) = reading.split(&count - &origin, &step);
        let lower = origin + &index * &step;
        let midpoint = &lower + (&step >> 1);
        let negative = *if rest == Rest::Half { &midpoint } else { &count } < IBig::ZERO;
        let odd = index.unsigned_abs().bit(0);
        let pick = |mode: Mode, rest| &lower + &step * u8::from(mode.goes_up(rest, negative, odd));

        if self.step.is_computed(reading) && rest != Rest::Zero {
            let nearest = pick(Mode::HalfAway, rest);
            if stands_for(x, value, reading, &nearest, unit) {
                return unit.signed_multiple_to_f64(&nearest, x);
            }
            if stands_for(x, value, reading, &midpoint, unit) {
                rest = Rest::Half;
            }
        }
        unit.signed_multiple_to_f64(&pick(mode, rest), x)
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
