//! One value by one rough product of integers, for the commonest rules. What they forgive, or read to
//! the millisecond, puts each boundary well away from where values crowd. Proof: docs/exactness.md,
//! "A rough product".

use std::hint::select_unpredictable;

use crate::date::{DateRule, MS_PER_DAY};
use crate::integers::{Bits, SIGN};
use crate::number::reading::NOISE_PARTS;
use crate::{ReadAs, Rounding};

/// A position counts so many parts of a step.
const STEP: u64 = 1 << 32;

/// A position is off by less than itself shifted right by this, plus [`MARGIN`] parts.
pub const DRIFT_SHIFT: u32 = 47;
pub const MARGIN: u64 = 4;

/// Serials are taken below 2 to this power.
const SERIAL_BITS: i32 = 21;

/// What a double's bits add to its exponent.
const EXPONENT_BIAS: i32 = 1023;

/// A grid of steps from zero.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    /// The bits of a value that must be below `limit`. For dates they include the sign.
    kept: u64,
    limit: u64,
    /// A significand times this, shifted right by `shift` less the value's exponent, is its position.
    factor: u64,
    shift: u32,
    /// What to add to a position before taking its floor: by the parity of the step, and by the sign.
    bias: [u64; 4],
    step: Ratio,
}

impl Shortcut {
    /// It takes no value, which spares each call the test of an `Option`.
    pub const NONE: Self = Self {
        kept: 0,
        limit: 0,
        factor: 0,
        shift: 0,
        bias: [0; 4],
        step: Ratio { significand: 0, exponent: 0 },
    };

    /// For `Noisy` and `auto`, on digits or on a decimal step.
    pub fn of_numbers(rounding: &Rounding) -> Option<Self> {
        let choice = Some(rounding.choice).filter(|choice| choice.reading == ReadAs::Noisy)?;
        let (step, origin, moves) = rounding.decimal_steps()?;
        if !origin.count.is_zero() || moves != 0 {
            return None;
        }
        let in_one = 10u64.checked_pow(step.decimals() as u32)?;
        let units = u64::from(u32::try_from(step.count_at(step.decimals()).ok()?).ok()?);
        let forgiving = if choice.is_auto { in_one.min(units) } else { units };
        let forgiven = STEP * forgiving / units / u64::from(NOISE_PARTS);
        let mode = choice.mode;
        let bias = |odd, negative| match (mode.is_directed(), mode.leans_away(negative, odd)) {
            (true, true) => STEP - forgiven,
            (true, false) => forgiven,
            (false, true) => STEP / 2 + forgiven,
            (false, false) => STEP / 2 - forgiven,
        };
        Some(Self::new(units, in_one, std::array::from_fn(|at| bias(at / 2 == 1, at % 2 == 1))))
    }

    /// For serials from 0 up, on steps of up to a day that count from serial 0.
    pub fn of_dates(rule: &DateRule) -> Option<Self> {
        let (length, ahead) = rule.for_serials()?.rounding().as_floor(MS_PER_DAY << SERIAL_BITS)?;
        // Half a millisecond more makes it the floor of the nearest one.
        let bias = STEP / 2 * (2 * ahead + 1) / length;
        let plain = Self::new(length, MS_PER_DAY as u64, [bias; 4]);
        Some(Self { kept: !0, limit: plain.limit.min(power_of_two(SERIAL_BITS)), ..plain })
    }

    /// For a step of `num` / `den`. The doubt is added here, so no position is below the truth.
    fn new(num: u64, den: u64, bias: [u64; 4]) -> Self {
        let inverse = Ratio::of(den, num);
        let shift = 29 - inverse.exponent;
        Self {
            kept: !SIGN,
            limit: power_of_two(shift + 1),
            factor: inverse.significand + (inverse.significand >> DRIFT_SHIFT),
            shift: (shift + EXPONENT_BIAS) as u32,
            bias: bias.map(|bias| bias + MARGIN),
            step: Ratio::of(num, den),
        }
    }

    /// The result, if it is sure.
    #[inline(always)]
    pub fn round(&self, x: f64) -> Option<f64> {
        let x = Bits::of(x);
        let kept = Some(x.0 & self.kept).filter(|&kept| kept < self.limit)?;
        let position = times(x, self.factor) >> (self.shift - (kept >> 52) as u32).min(63);
        let sum = position + self.bias[(position / STEP % 2 * 2 + x.0 / SIGN) as usize];
        if sum % STEP < (sum >> (DRIFT_SHIFT - 1)) + 2 * MARGIN {
            return None;
        }
        Some(x.sign(self.step.times(sum / STEP)?))
    }
}

/// A fraction, cut to 63 bits.
#[derive(Clone, Copy, Debug)]
struct Ratio {
    significand: u64,
    exponent: i32,
}

impl Ratio {
    fn of(num: u64, den: u64) -> Self {
        let quotient = (u128::from(num) << (64 + num.leading_zeros())) / u128::from(den);
        Self {
            significand: (quotient << quotient.leading_zeros() >> 65) as u64,
            exponent: 63 - (num.leading_zeros() + quotient.leading_zeros()) as i32,
        }
    }

    /// The bits of the double nearest to `count` times the uncut fraction, if they are sure.
    #[inline(always)]
    fn times(&self, count: u64) -> Option<u64> {
        // This conversion is exact, so no setting bears on it, and it raises nothing.
        let whole = Bits::of(count as i64 as f64);
        let product = times(whole, self.significand);
        let long = product >> 62;
        // That leaves 9 bits to round off, which are less than 2 below the truth.
        let raised = (product >> long) + 256 + 1;
        // The hidden bit, and a carry out of the significand, each add one to the exponent.
        let exponent = ((whole.0 >> 52) + long).wrapping_add_signed(i64::from(self.exponent) - 1);
        let bits = (exponent << 52).wrapping_add(raised >> 9);
        (raised % 512 >= 2).then_some(select_unpredictable(count == 0, 0, bits))
    }
}

/// The upper half of a significand's product.
#[inline(always)]
fn times(x: Bits, factor: u64) -> u64 {
    ((u128::from(x.significand()) * u128::from(factor)) >> 64) as u64
}

/// The bits of that double.
fn power_of_two(exponent: i32) -> u64 {
    ((exponent + EXPONENT_BIAS) as u64) << 52
}
