//! Results with no double in between: counts of 10^-digits, and 96-bit decimals.

use dashu_int::IBig;
use rust_decimal::Decimal;

use super::by_integers::Steps;
use super::exact::{signed, ten_to};
use super::fast::{Numbers, wide::WideCounts};
use super::{Choice, DecimalGrid, Mode, ReadAs, Reading};
use crate::integers::Bits;
use crate::lanes::Kernel;
use crate::{Error, Result, wasm};

/// [`ReadAs::to_fixed`], with a [`Reading`].
pub fn to_fixed(x: f64, digits: i32, mode: Mode, reading: Reading) -> Result<i64> {
    reading.read_as().to_fixed(x, digits, mode)
}

/// [`ReadAs::to_decimal`], with a [`Reading`].
pub fn to_decimal(x: f64, digits: i32, mode: Mode, reading: Reading) -> Result<Decimal> {
    reading.read_as().to_decimal(x, digits, mode)
}

impl ReadAs {
    /// Rounds `x` to `digits`, as a count of 10^-`digits`: 2.675 at 2 digits is 268.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs};
    ///
    /// assert_eq!(ReadAs::Written.to_fixed(2.675, 2, Mode::HalfAway)?, 268);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_fixed(self, x: f64, digits: i32, mode: Mode) -> Result<i64> {
        let choice = Choice::new(mode, self);
        sure_count(x, digits, choice).map_or_else(|| exact_count(x, digits, choice), Ok)
    }

    /// Rounds `x` to `digits`, as a decimal. Its scale is `digits`, or the nearest scale from 0 to
    /// 28 that holds the result exactly in 96 bits. Zero has no sign.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs};
    ///
    /// assert_eq!(ReadAs::Written.to_decimal(2.5, 2, Mode::HalfAway)?.to_string(), "2.50");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_decimal(self, x: f64, digits: i32, mode: Mode) -> Result<Decimal> {
        let choice = Choice::new(mode, self);
        let quick = sure_count(x, digits, choice)
            .and_then(|count| Decimal::try_new(count, digits.try_into().ok()?).ok());
        quick.map_or_else(|| exact_decimal(x, digits, choice), Ok)
    }
}

/// The count of 10^-`digits`, if integers are sure of it.
#[inline(always)]
pub fn quick_count(x: f64, digits: i32, choice: Choice) -> Option<i64> {
    let x = Bits::of(x);
    let count = Steps::of_digits(
        digits,
        #[inline(always)]
        |steps| steps.index(x, choice),
    )? as i64;
    Some(std::hint::select_unpredictable(x.is_negative(), -count, count))
}

/// Likewise, if any fast path is.
pub fn sure_count(x: f64, digits: i32, choice: Choice) -> Option<i64> {
    let wide = || Numbers::new(WideCounts(digits), choice).round_one(x);
    quick_count(x, digits, choice)
        .or_else(|| Some(wasm::RARE_KERNELS.then(wide)??.to_bits() as i64))
}

#[inline(never)]
fn exact_count(x: f64, digits: i32, choice: Choice) -> Result<i64> {
    i64::try_from(signed_point(x, digits, choice)?.0).map_err(|_| Error::Overflow)
}

#[inline(never)]
fn exact_decimal(x: f64, digits: i32, choice: Choice) -> Result<Decimal> {
    let (count, digits) = signed_point(x, digits, choice)?;
    decimal_of(count, digits, digits)
}

/// `count` × 10^-`digits`, at the scale nearest to `wanted` that holds it exactly.
pub(super) fn decimal_of(count: IBig, digits: i32, wanted: i32) -> Result<Decimal> {
    let mut scale = wanted.clamp(0, Decimal::MAX_SCALE as i32);
    let dropped = ten_to(digits - scale);
    if !(&count % &dropped).is_zero() {
        return Err(Error::Overflow);
    }
    let mut count = count * ten_to(scale - digits) / dropped;
    loop {
        let fitting = i128::try_from(&count).ok();
        if let Some(Ok(decimal)) =
            fitting.map(|n| Decimal::try_from_i128_with_scale(n, scale as u32))
        {
            return Ok(decimal);
        }
        if scale == 0 || &count % 10i8 != 0 {
            return Err(Error::Overflow);
        }
        count /= 10;
        scale -= 1;
    }
}

/// The result as a signed count of 10^-digits, and those digits.
fn signed_point(x: f64, digits: i32, choice: Choice) -> Result<(IBig, i32)> {
    if !x.is_finite() {
        return Err(Error::NotFinite);
    }
    let (index, step) = DecimalGrid::Digits(digits).point(x, choice);
    Ok((signed(index, x), -step.twos))
}
