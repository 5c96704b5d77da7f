//! Several points in each step, such as prices that end in 5 or 9: k × step + an offset.

use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;

use super::decimal_text::BigDecimal;
use super::exact::Exact;
use super::fast::listed::{ListedNumbers, Repeating};
use super::fast::{Numbers, spacing::Spacing};
use super::points::{double_goes_up, goes_up};
use super::reading::{SAFE_DIGITS, shortest};
use super::{Choice, ReadAs};
use crate::lanes::Kernel;
use crate::{Error, Result, list, wasm};

/// A way to round to such points. A point's *place* is k × the number of offsets, plus its own
/// offset's place among them.
#[derive(Clone, Debug)]
pub struct Cycle {
    /// The step and the offsets are whole counts of 10^`exponent`, of at most 15 digits.
    pub exponent: i32,
    step: f64,
    /// Ascending, after the last of the step below and before the first of the step above.
    offsets: Vec<f64>,
    pub choice: Choice,
    pub moves: i64,
    /// The decimals that a result shows as text.
    pub decimals: i32,
}

impl Cycle {
    /// For a `step` above zero and `offsets` from zero to below it, all taken as they are written.
    pub fn new(step: f64, offsets: &[f64], choice: Choice) -> Result<Self> {
        let exponents = offsets.iter().filter(|&&x| x != 0.0).map(|&x| shortest(x).twos);
        let exponent = exponents.fold(shortest(step).twos, i32::min);
        let count = |x: f64| {
            let count = u64::try_from(shortest(x).divide(Exact::decimal(1, exponent)).0).ok()?;
            (count <= 10u64.pow(SAFE_DIGITS as u32)).then_some(count as f64)
        };
        let step = count(step).ok_or(Error::TooManyDigits)?;
        let mut offsets = list::points(offsets, count)?;
        offsets.insert(0, offsets[offsets.len() - 1] - step);
        offsets.push(offsets[1] + step);
        Ok(Self { exponent, step, offsets, choice, moves: 0, decimals: 0 })
    }

    pub fn heap_size(&self) -> usize {
        list::heap_size(&self.offsets)
    }

    pub fn kernel(&self) -> Option<Numbers<ListedNumbers<Repeating<'_>>>> {
        let unit =
            Spacing::of_digits(-self.exponent).filter(|_| wasm::RARE_KERNELS && self.moves == 0)?;
        Some(Numbers::new(
            ListedNumbers(Repeating::new(unit, self.step, &self.offsets)),
            self.choice,
        ))
    }

    pub fn apply(&self, x: f64) -> Result<f64> {
        self.kernel()
            .and_then(|kernel| kernel.round_one(x))
            .map_or_else(|| self.apply_exactly(x), Ok)
    }

    #[inline(never)]
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        if !x.is_finite() {
            return Ok(x);
        }
        // `Exact` takes each point as its double, as in a list. The written value of x lies in the
        // same gap among the points as x does among those doubles.
        let is_binary = self.choice.reading == ReadAs::Exact;
        let value =
            BigDecimal::of_double(x, if is_binary { ReadAs::Written } else { self.choice.reading });
        let (lower, [lo, hi]) = self.gap(&value);
        let up = match is_binary.then(|| [lo.to_f64(x), hi.to_f64(x), x]) {
            Some(doubles) if doubles.iter().all(|double| double.is_finite()) => {
                double_goes_up(doubles, false, self.choice)
            }
            _ => goes_up(BigDecimal::in_one_unit([&lo, &hi, &value]), false, self.choice),
        };
        let result = self.result(lower, up).to_f64(x);
        if result.is_finite() { Ok(result) } else { Err(Error::Overflow) }
    }

    /// The point for a reading that is no double.
    pub(super) fn point_of_decimal(&self, value: &BigDecimal) -> BigDecimal {
        let (lower, [lo, hi]) = self.gap(value);
        let counts = BigDecimal::in_one_unit([&lo, &hi, value]);
        self.result(lower, goes_up(counts, false, self.choice.for_decimals()))
    }

    fn result(&self, lower: IBig, goes_up: Option<bool>) -> BigDecimal {
        self.point(lower + (self.moves + i64::from(goes_up.expect("a value lies in its own gap"))))
    }

    /// The place of the last point up to a value; and that point and the next.
    fn gap(&self, value: &BigDecimal) -> (IBig, [BigDecimal; 2]) {
        let (steps, rest) = split(value.floor_count(self.exponent), self.step as u64);
        let place = list::gap(&self.offsets, rest as f64).0;
        let lower = steps * self.per_step() + (place as i64 - 1);
        let points = [self.point(lower.clone()), self.point(&lower + 1)];
        (lower, points)
    }

    fn point(&self, place: IBig) -> BigDecimal {
        let (steps, own) = split(place, self.per_step());
        let count = steps * self.step as u64 + self.offsets[own as usize + 1] as u64;
        BigDecimal { count, exponent: self.exponent.into() }
    }

    fn per_step(&self) -> u64 {
        self.offsets.len() as u64 - 2
    }
}

/// The floor of a quotient, and what that leaves.
fn split(number: IBig, divisor: u64) -> (IBig, u64) {
    let (quotient, rest) = number.div_rem_euclid(IBig::from(divisor));
    (quotient, rest.try_into().expect("a remainder is below its divisor"))
}
