//! Results with no double in between: counts of 10^-digits, and 96-bit decimals.

use dashu_int::{IBig, UBig};
use rust_decimal::Decimal;

use super::exact::signed;
use super::fast::{Counts, Digits, Numbers, WideCounts};
use super::{Choice, DecimalGrid, Mode, ReadAs, Reading};
use crate::lanes::{FULL, Route};
use crate::{Error, Result};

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
    pub fn to_fixed(self, x: f64, digits: i32, mode: Mode) -> Result<i64> {
        count(FULL, x, digits, Choice { mode, reading: self })
    }

    /// Rounds `x` to `digits`, as a decimal. Its scale is `digits`, or the nearest scale from 0 to
    /// 28 that holds the result exactly in 96 bits. Zero has no sign.
    pub fn to_decimal(self, x: f64, digits: i32, mode: Mode) -> Result<Decimal> {
        decimal(FULL, x, digits, Choice { mode, reading: self })
    }
}

#[inline(always)]
pub fn count<const LEAF: bool>(
    route: Route<LEAF>,
    x: f64,
    digits: i32,
    choice: Choice,
) -> Result<i64> {
    route.or(quick_count(route, x, digits, choice), || exact_count(x, digits, choice))
}

#[inline(always)]
pub fn decimal<const LEAF: bool>(
    route: Route<LEAF>,
    x: f64,
    digits: i32,
    choice: Choice,
) -> Result<Decimal> {
    let quick = quick_count(route, x, digits, choice)
        .and_then(|count| Decimal::try_new(count, digits.try_into().ok()?).ok());
    route.or(quick, || exact_decimal(x, digits, choice))
}

/// The count of 10^-`digits`, if a fast path is sure of it.
#[inline(always)]
pub fn quick_count<const LEAF: bool>(
    route: Route<LEAF>,
    x: f64,
    digits: i32,
    choice: Choice,
) -> Option<i64> {
    let quick = route.round(Numbers::new(Counts(Digits(digits)), choice), x, 0.0);
    let wide = || {
        FULL.round(Numbers::new(WideCounts(Digits(digits)), choice), x, 0.0).ok_or(Error::Internal)
    };
    route.or(quick, wide).ok().map(|count| count.to_bits() as i64)
}

#[inline(never)]
fn exact_count(x: f64, digits: i32, choice: Choice) -> Result<i64> {
    i64::try_from(signed_point(x, digits, choice)?.0).map_err(|_| Error::Overflow)
}

#[inline(never)]
fn exact_decimal(x: f64, digits: i32, choice: Choice) -> Result<Decimal> {
    let (count, digits) = signed_point(x, digits, choice)?;
    let ten_to = |exponent: i32| IBig::from(UBig::from(10u8).pow(exponent.max(0) as usize));
    let mut scale = digits.clamp(0, Decimal::MAX_SCALE as i32);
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
