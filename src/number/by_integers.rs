//! One value on a grid of multiples, by [integers](crate::integers).
//!
//! One product gives x's position among half units. The reading has reached those that x plus its
//! tolerance has, and passed those that x less it has. Proof: docs/exactness.md, "One value".

use super::exact::Exact;
use super::fast::powers;
use super::fast::spacing::MAX_FAST_DIGITS;
use super::fast::tolerance::{HALF_ULP, Tolerance};
use super::reading::NOISE_PARTS;
use super::{Choice, DecimalGrid, Mode, ReadAs};
use crate::integers::{Bits, Position, UnitFraction};

/// Under 2^47 halves, a half unit has at most 15 digits.
pub const SHORT_SHIFT: i32 = 63 - 47;

/// Under 2^40 halves, at most one point or midpoint of a fraction matches.
pub const MATCH_SHIFT: i32 = 63 - 40;

/// Up to so many units in a step, a millionth of it is under a quarter of one.
pub const MAX_NOISY_UNITS: u64 = 100_000;

/// 10^-digits, by digits.
static DECIMAL_UNITS: [UnitFraction; MAX_FAST_DIGITS as usize + 1] = {
    let (mut units, mut digits) = ([UnitFraction::per(1); _], 0);
    while digits < units.len() {
        units[digits] = UnitFraction::per(10u128.pow(digits as u32));
        digits += 1;
    }
    units
};

/// The multiples of a whole number of units.
#[derive(Clone, Copy, Debug)]
pub struct Steps<S = UnitFraction> {
    unit: S,
    units: u64,
    /// The units in a step, or in 1 if that is fewer. `auto` forgives a millionth of them.
    auto_units: u64,
    /// It takes the magnitudes whose [`UnitFraction::shift`] is at least this.
    least_shift: i32,
}

impl Steps {
    /// For a typed step or a fraction. In lowest terms, most steps are one unit.
    pub fn of_step(step: Exact) -> Option<Self> {
        let units = Steps::of_digits(-step.twos, |steps| Some(steps.units))?;
        let num =
            step.num.checked_mul(units).filter(|&num| num < 1 << 50 && step.twos == step.fives)?;
        let den = 10u128.pow(step.twos.min(0).unsigned_abs()) * u128::from(step.den);
        let divides = |factor: &u64| num % factor == 0 && den.is_multiple_of(u128::from(*factor));
        let power = |base: u64| (0..MAX_FAST_DIGITS as u32).map(|n| base.pow(n)).rfind(divides);
        let common = power(2)? * power(5)?;
        let least_shift = if step.den == 1 { SHORT_SHIFT } else { MATCH_SHIFT };
        let (units, units_in_one) = (num / common, den / u128::from(common));
        Some(Self {
            unit: UnitFraction::per(units_in_one),
            units,
            auto_units: units_in_one.min(units.into()) as u64,
            least_shift: least_shift + common.next_power_of_two().ilog2() as i32,
        })
    }

    pub fn borrowed(&self) -> Steps<&UnitFraction> {
        let Self { units, auto_units, least_shift, .. } = *self;
        Steps { unit: &self.unit, units, auto_units, least_shift }
    }
}

impl Steps<&UnitFraction> {
    /// Calls `work` for -14 to 21 digits. It is compiled apart for steps of one unit, which are
    /// common and need no division.
    #[inline(always)]
    pub fn of_digits<T>(digits: i32, work: impl Fn(&Self) -> Option<T>) -> Option<T> {
        let steps = |unit, units| Self { unit, units, auto_units: 1, least_shift: SHORT_SHIFT };
        match DECIMAL_UNITS.get(digits as usize) {
            Some(unit) => work(&steps(unit, 1)),
            None if (-14..0).contains(&digits) => {
                work(&steps(&DECIMAL_UNITS[0], 10u64.pow(digits.unsigned_abs())))
            }
            None => None,
        }
    }

    /// For a step that serves `x` alone, if it is written in five figures or in as many as `x`
    /// leaves room for. No rule's text has such a step, so `auto` never meets it.
    #[inline(always)]
    fn of_written(step: Bits, x: Bits) -> Option<Self> {
        let digits = (4 - powers::rough_decade(step)).min(13 - powers::rough_decade(x));
        let unit = &DECIMAL_UNITS[digits.clamp(0, MAX_FAST_DIGITS) as usize];
        let finest = Self { unit, units: 1, auto_units: 1, least_shift: SHORT_SHIFT };
        let units = finest.whole_units(step, ReadAs::Written).filter(|&units| units > 0)?;
        Some(Self { units, ..finest })
    }

    /// The reading of |`x`| in units, if it is surely a whole number of them.
    #[inline(always)]
    pub fn whole_units(&self, x: Bits, reading: ReadAs) -> Option<u64> {
        let Position { reached, passed } = self.position(x, Choice::new(Mode::Floor, reading))?;
        (reached % 2 == 0 && reached > passed).then_some(reached as u64 / 2)
    }

    /// The position of the reading of `x` among half units, if that is sure.
    #[inline(always)]
    fn position(&self, x: Bits, Choice { reading, is_auto, .. }: Choice) -> Option<Position> {
        let shift = self.unit.shift(x);
        if shift < self.least_shift {
            return None;
        }
        let at = |significand| self.unit.product(significand).0;
        let mut position = if reading == ReadAs::Written {
            // The two ends of what converts to x. Neither can be a half unit itself.
            let half_ulp = const { (HALF_ULP * (1u64 << 63) as f64) as u64 };
            let ends = [x.significand() + half_ulp, x.significand() - half_ulp];
            let [reached, passed] = ends.map(|end| at(end) >> shift.min(63));
            Position { reached, passed }
        } else if reading == ReadAs::Exact {
            self.unit.position(x)
        } else {
            let noisy_units = if is_auto { self.auto_units } else { self.units };
            let units = if reading == ReadAs::Noisy { noisy_units } else { 0 };
            forgiving(at(x.significand()), shift, Some(units).filter(|&n| n <= MAX_NOISY_UNITS)?)?
        };
        position.passed |= -i64::from(x.magnitude() == 0);
        Some(position)
    }

    /// The magnitude of the result, in steps.
    #[inline(always)]
    pub fn index(&self, x: Bits, choice: Choice) -> Option<u64> {
        if (choice.mode, choice.reading) == (Mode::HalfAway, ReadAs::Written) {
            // The defaults need only the upper end of what converts to x.
            let reached = self.position(x, choice)?.reached as u64;
            let half_steps = if self.units > 1 { reached / self.units } else { reached };
            return Some((half_steps + 1) >> 1);
        }
        let mut position = self.position(x, choice)?;
        if self.units > 1 {
            let (reached, rest) =
                (position.reached as u64 / self.units, position.reached as u64 % self.units);
            let on = (position.passed < position.reached) & (rest == 0);
            position = Position { reached: reached as i64, passed: reached as i64 - i64::from(on) };
        }
        Some(choice.mode.pick(position, x.is_negative()))
    }

    #[inline(always)]
    pub fn round(&self, x: Bits, choice: Choice) -> Option<f64> {
        Some(x.sign(self.unit.double(self.index(x, choice)? * self.units)))
    }
}

/// The position of a `product` under `Sheet`, with a millionth of so many `units` forgiven too.
#[inline(always)]
fn forgiving(mut product: i64, mut shift: i32, units: u64) -> Option<Position> {
    // The noise needs a true scale, which a magnitude under one half does not have.
    if shift > 62 {
        (product, shift) = ((product >> (shift - 62).min(63)).max(4), 62);
    }
    let noise = (units * (u64::MAX / NOISE_PARTS as u64)) >> (63 - shift);
    let Tolerance { on, off } = Tolerance::in_integers(product, noise);
    let within = |reach: i64| Position {
        reached: (product.wrapping_add(reach) as u64 >> shift) as i64,
        passed: (product - reach) >> shift,
    };
    Some(within(on)).filter(|&near| near == within(off))
}

impl DecimalGrid {
    /// The digits that it has around `x`. The decade of the written value serves `Sheet` too, as a
    /// smaller double that reads as 10^e is on both decades' grids. Any digits serve zero.
    #[inline(always)]
    pub fn digits_at(self, x: Bits, reading: ReadAs) -> i32 {
        match self {
            Self::Digits(digits) => digits,
            Self::Significant(_) if x.magnitude() == 0 => 0,
            Self::Significant(figures) => {
                (figures - 1).saturating_sub(powers::decade_of(x, reading == ReadAs::Exact))
            }
        }
    }
}

/// `x` on the multiples of a `step` that serves it alone. A bad step is left unsure.
#[inline(always)]
pub fn round_to_step(x: f64, step: f64, choice: Choice) -> Option<f64> {
    let (x, step) = (Bits::of(x), Bits::of(step));
    match choice.reading {
        ReadAs::Exact => round_to_binary(x, step, choice),
        _ => Steps::of_written(step, x)?.round(x, choice),
    }
}

/// Under `Exact`, for a step from 2^-959 to 2^960 and an index under 2^62.
#[inline(never)]
pub fn round_to_binary(x: Bits, step: Bits, choice: Choice) -> Option<f64> {
    let shift = x.binade() - step.binade() + 1;
    if step.binade().abs() >= 960 || shift > 61 {
        return None;
    }
    let [value, size] = [x, step].map(|each| u128::from(each.significand() >> 11));
    let twice = if shift < 0 { (x.magnitude() != 0).into() } else { value << shift };
    let reached = (twice / size) as u64;
    let passed = reached as i64 - i64::from(u128::from(reached) * size == twice);
    let index = choice.mode.pick(Position { reached: reached as i64, passed }, x.is_negative());
    let product = u128::from(index) * size;
    let Some(top) = product.checked_ilog2() else { return Some(x.sign(0)) };
    let (kept, cut) = ((product << (127 - top) >> 74) as i64, product << (127 - top) << 54);
    let nearest = Position { reached: kept, passed: kept - i64::from(cut == 0) }.nearest();
    Some(x.sign((((top as i32 + step.binade() + 970) as u64) << 52) + nearest))
}
