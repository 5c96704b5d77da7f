//! Which exact number the step of a multiple stands for.

use super::exact::Exact;
use super::reading::{ReadAs, SAFE_DIGITS, shortest};
use crate::{Error, Result};

/// One second as a fraction of a day is the finest step that people compute.
pub const MAX_DENOMINATOR: u128 = 86_400;

/// A sheet reading of at most this many digits is a typed step with noise on it, such as 0.1 + 0.2.
const NOISY_STEP_DIGITS: u32 = 12;

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub size: Exact,
    pub kind: StepKind,
    /// Whether it is typed just as it is written, with no noise for a reading to remove.
    pub is_short: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// A decimal of at most 15 digits, the last not zero.
    Typed,
    /// Too long to have been typed, and the double nearest to a simple fraction.
    Fraction,
    /// The double's own value.
    Binary,
}

impl Step {
    pub fn new(step: f64, reading: ReadAs) -> Result<Self> {
        let step = step.abs();
        if !step.is_finite() || step == 0.0 {
            return Err(Error::BadStep);
        }
        let of = |kind: StepKind, size: Exact| Self { size, kind, is_short: false };
        let typed = |size: Exact, digits: u32| {
            (size.num < 10u64.pow(digits)).then_some(of(StepKind::Typed, size))
        };
        let meant = || {
            (typed(shortest(step), SAFE_DIGITS as u32).map(|step| Self { is_short: true, ..step }))
                .or_else(|| Some(of(StepKind::Fraction, simplest_fraction(step)?)))
                .or_else(|| typed(reading.read(step).trimmed(), NOISY_STEP_DIGITS))
        };
        let binary = of(StepKind::Binary, Exact::binary(step));
        Ok(if reading == ReadAs::Exact { binary } else { meant().unwrap_or(binary) })
    }

    /// Whether its points have no short decimals, so that a nearby double stands for one.
    pub fn is_computed(self, reading: ReadAs) -> bool {
        self.kind != StepKind::Typed && reading != ReadAs::Exact
    }
}

/// The fraction with the smallest denominator whose nearest double is `step`, if that is small.
fn simplest_fraction(step: f64) -> Option<Exact> {
    let binary = Exact::binary(step);
    if binary.twos >= 0 {
        return Some(binary);
    }
    if step < 0.5 / MAX_DENOMINATOR as f64 {
        return None;
    }
    // The open interval that rounds to `step`, in quarters of its last place, which is at least
    // 2^-70. Its ends have larger denominators than `step` itself, so they never matter.
    let (quarters, one) = (u128::from(binary.num) * 4, 4u128 << -binary.twos);
    let below = if binary.num.is_power_of_two() { 1 } else { 2 };
    let (mut low, mut high) = ((quarters - below, one), (quarters + 2, one));

    // Follow the continued fraction that both ends share, and end it on the least term between
    // theirs. `last` and `before` are its convergents.
    let (mut before, mut last) = ((0, 1), (1, 0));
    while last.1 <= MAX_DENOMINATOR {
        let term = low.0 / low.1;
        let ends_here = (term + 1) * high.1 < high.0;
        let term = term + u128::from(ends_here);
        (before, last) = (last, (term * last.0 + before.0, term * last.1 + before.1));
        if ends_here {
            // No more complex than `step` itself, so the numerator is below 2^53.
            let fraction = Exact { num: last.0 as u64, den: last.1 as u32, twos: 0, fives: 0 };
            return (last.1 <= MAX_DENOMINATOR).then_some(fraction);
        }
        (low, high) = ((high.1, high.0 - term * high.1), (low.1, low.0 - term * low.1));
    }
    None
}
