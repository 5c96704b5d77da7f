//! Integers that count 10^-scale, as cents and SQL's decimals do, on a grid of equal steps. Proof:
//! docs/exactness.md, "Other paths".

use std::cmp::Ordering;

use super::mode::{Mode, Rest};
use super::{BigDecimal, DecimalGrid, NumberGrid, ReadAs, Rounding};
use crate::{Error, Result};

/// 10^38 is the last power of ten that 128 bits hold.
pub const MAX_SCALE: i32 = 38;

pub fn check_scale(scale: i32) -> Result<()> {
    if (0..=MAX_SCALE).contains(&scale) { Ok(()) } else { Err(Error::BadScale) }
}

impl Rounding {
    /// The step, the origin and the moves, if the grid has equal steps that are decimals. Digits
    /// beyond 39 either way are taken as 39, which is already beyond every scale.
    pub(crate) fn decimal_steps(&self) -> Option<(BigDecimal, BigDecimal, i64)> {
        match self.grid {
            NumberGrid::Decimal(DecimalGrid::Digits(digits)) => {
                let step = BigDecimal::scaled(1, digits.clamp(-MAX_SCALE - 1, MAX_SCALE + 1));
                Some((step, BigDecimal::scaled(0, 0), 0))
            }
            NumberGrid::Multiples(grid) if grid.step.is_short => {
                let origin = BigDecimal::of_double(grid.origin, self.choice.for_decimals().reading);
                Some((BigDecimal::of_exact(grid.step.size, 1.0), origin, grid.moves))
            }
            _ => None,
        }
    }
}

/// The grid origin + k × step, in counts of the finest unit that it and the values have.
pub struct Counted {
    /// The counts in one unit of a value.
    per_value: i128,
    origin: i128,
    step: i128,
    moves: i128,
    mode: Mode,
    /// A result is a count times the first, over the second. One of the two is 1.
    to_result: (i128, i128),
}

impl Counted {
    /// Nothing unless the values are taken as they are, and all of this fits 128 bits.
    pub fn new(rounding: &Rounding, scale: i32, out_scale: i32) -> Option<Self> {
        let choice = rounding.choice.for_decimals();
        let (step, origin, moves) =
            rounding.decimal_steps().filter(|_| choice.reading == ReadAs::Written)?;
        let finest = scale.max(step.decimals()).max(origin.decimals());
        let power = |digits: i32| 10i128.checked_pow(digits.max(0) as u32);
        Some(Self {
            per_value: power(finest - scale)?,
            origin: origin.count_at(finest).ok()?,
            step: step.count_at(finest).ok()?,
            moves: moves.into(),
            mode: choice.mode,
            to_result: (power(out_scale - finest)?, power(finest - out_scale)?),
        })
    }

    /// Nothing if any step of it does not fit 128 bits, or the result is no whole count.
    pub fn round(&self, x: i128) -> Option<i128> {
        let distance = x.checked_mul(self.per_value)?.checked_sub(self.origin)?;
        let lower = distance.div_euclid(self.step);
        let past = distance.wrapping_sub(lower.wrapping_mul(self.step));
        let rest = match past.cmp(&(self.step - past)) {
            _ if past == 0 => Rest::Zero,
            Ordering::Less => Rest::BelowHalf,
            Ordering::Equal => Rest::Half,
            Ordering::Greater => Rest::AboveHalf,
        };
        let up = self.mode.goes_up(rest, x < 0, lower & 1 == 1);
        let index = lower.checked_add(self.moves + i128::from(up))?;
        self.result(index.checked_mul(self.step)?.checked_add(self.origin)?)
    }

    fn result(&self, count: i128) -> Option<i128> {
        match self.to_result {
            (times, 1) => count.checked_mul(times),
            (_, over) => Some(count / over).filter(|result| result * over == count),
        }
    }

    /// For a grid through zero, whose step is a whole count in and out.
    pub fn biased(&self) -> Option<Biased> {
        if (self.per_value, self.origin, self.moves) != (1, 0, 0) || self.step >= 1 << 60 {
            return None;
        }
        let (mode, step) = (self.mode, self.step as i64);
        let bias = |negative| match (mode.is_directed(), mode.goes_up(Rest::Half, negative, false))
        {
            (true, up) => i64::from(up) * (step - 1),
            (false, up) => (step - i64::from(!up && !mode.is_by_parity())) / 2,
        };
        Some(Biased {
            step,
            out_step: self.result(self.step)?.try_into().ok()?,
            bias: bias(false),
            if_negative: bias(true) - bias(false),
            parity: (mode.is_by_parity() && step & 1 == 0)
                .then_some((mode == Mode::HalfOdd).into()),
        })
    }
}

/// A rule as a ledger's own code has it: add a bias, and take the floor of the quotient by the step.
#[derive(Clone, Copy)]
pub struct Biased {
    pub step: i64,
    pub out_step: i64,
    pub bias: i64,
    /// More bias for a negative value.
    pub if_negative: i64,
    /// The last bit of the index that a tie goes to, if that decides it.
    pub parity: Option<i64>,
}

/// Divides with one multiplication.
#[derive(Clone, Copy)]
pub struct Reciprocal {
    rule: Biased,
    /// The bias has this even number of steps too, so that no sum is negative.
    lift: i64,
    /// ⌈2^(63 + `shift`) / step⌉.
    inverse: u64,
    shift: u32,
    /// Up to this magnitude, the biased value and the result are both below 2^63.
    limit: i64,
}

impl Reciprocal {
    pub fn new(rule: Biased) -> Self {
        let Biased { step, out_step, bias, .. } = rule;
        let limit = ((1 << 62) - 4 * step).min((i64::MAX / out_step - 1).saturating_mul(step));
        let (lift, shift) = ((limit / step + 2) & !1, (step as u64).next_power_of_two().ilog2());
        let inverse = (1u128 << (63 + shift)).div_ceil(step as u128) as u64;
        Self { rule: Biased { bias: lift * step + bias, ..rule }, lift, inverse, shift, limit }
    }

    #[inline(always)]
    pub fn round(&self, x: i64) -> Option<i64> {
        let Biased { step, out_step, bias, if_negative, parity } = self.rule;
        if x.wrapping_add(self.limit) as u64 > 2 * self.limit as u64 {
            return None;
        }
        let biased = x + bias + (x >> 63 & if_negative);
        let product = u128::from(2 * biased as u64) * u128::from(self.inverse);
        let mut index = ((product >> 64) as u64 >> self.shift) as i64;
        if let Some(parity) = parity {
            index -= i64::from(index * step == biased) & (index ^ parity);
        }
        Some((index - self.lift) * out_step)
    }
}
