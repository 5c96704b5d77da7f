//! Rounding a number that is given as decimal text, with no double in between.

use dashu_int::IBig;
use dashu_int::ops::{DivRemEuclid, UnsignedAbs};
use rust_decimal::Decimal;

use super::display::{Layout, quick_text};
use super::exact::{Exact, signed, ten_to};
use super::fixed::decimal_of;
use super::multiple::{Multiples, Neighbours};
use super::reading::SAFE_DIGITS;
use super::text::Significand;
use super::{Choice, Cycle, DecimalGrid, Mode, NumberGrid, Numeral, Points, ReadAs, Rounding};
use super::{Style, Text};
use crate::{Error, Result};

/// Text spells less than 10^2000. So every step from 10 to this power up picks the same index.
const MAX_EXPONENT: i64 = 2100;

const HALF_AWAY_AS_WRITTEN: Choice = Choice::new(Mode::HalfAway, ReadAs::Written);

/// The number `count` × 10^`exponent`.
pub struct BigDecimal {
    pub count: IBig,
    pub exponent: i64,
}

/// A result, and the digits that it is shown to. They are negative for tens, hundreds and so on.
pub struct Rounded {
    pub point: BigDecimal,
    places: i64,
}

impl From<Numeral<'_>> for BigDecimal {
    fn from(text: Numeral<'_>) -> Self {
        let count = signed(text.magnitude(), if text.negative { -1.0 } else { 1.0 });
        Self { count, exponent: text.exponent.into() }
    }
}

impl BigDecimal {
    pub fn scaled(count: i128, scale: i32) -> Self {
        Self { count: count.into(), exponent: (-scale).into() }
    }

    /// As a count of 10^-`scale`.
    pub fn count_at(&self, scale: i32) -> Result<i128> {
        // 39 zeros overflow any count but zero.
        let zeros = (self.exponent + i64::from(scale)).min(39) as i32;
        let (count, rest) =
            (&self.count * ten_to(zeros.max(0))).div_rem_euclid(IBig::from(ten_to(-zeros.min(0))));
        if rest.is_zero() {
            count.try_into().map_err(|_| Error::Overflow)
        } else {
            Err(Error::NotWholeCount)
        }
    }

    fn read(self, reading: ReadAs) -> Result<Self> {
        if reading == ReadAs::Exact {
            return Err(Error::NoBinaryValue);
        }
        Ok(match reading.is_sheet().then(|| i64::from(SAFE_DIGITS) - 1 - self.decade()) {
            Some(digits @ 0..) => self.round_to_digits(digits, HALF_AWAY_AS_WRITTEN),
            _ => self,
        })
    }

    /// From a decimal with no trailing zeros, and the sign of `like`.
    pub fn of_exact(size: Exact, like: f64) -> Self {
        let exponent = if size.num == 0 { 0 } else { size.twos.into() };
        Self { count: signed(size.num.into(), like), exponent }
    }

    /// For any reading but `Exact`.
    pub fn of_double(x: f64, reading: ReadAs) -> Self {
        Self::of_exact(reading.read(x).trimmed(), x)
    }

    pub fn decimals(&self) -> i32 {
        (-self.exponent).max(0) as i32
    }

    /// The nearest double. If that is zero, it has the sign of `like`.
    pub fn to_f64(&self, like: f64) -> f64 {
        Exact::decimal(1, self.exponent as i32).signed_multiple_to_f64(&self.count, like)
    }

    /// The most units of 10^`exponent` that do not pass it.
    pub fn floor_count(&self, exponent: i32) -> IBig {
        let unit = Self { count: IBig::ONE, exponent: exponent.into() };
        let ([own, unit, _], _) = Self::in_one_unit([self, &unit, &unit]);
        own.div_rem_euclid(unit).0
    }

    /// Each as a count of one power of ten, and that power.
    pub fn in_one_unit(numbers: [&Self; 3]) -> ([IBig; 3], Exact) {
        let unit = numbers.iter().map(|number| number.exponent).fold(i64::MAX, i64::min);
        let count = |number: &Self| &number.count * ten_to((number.exponent - unit) as i32);
        (numbers.map(count), Exact::decimal(1, unit as i32))
    }

    pub fn is_at_most(&self, other: &Self) -> bool {
        let ([own, others, _], _) = Self::in_one_unit([self, other, self]);
        own <= others
    }

    /// The e with 10^e ≤ |self| < 10^(e+1), and 0 for zero.
    fn decade(&self) -> i64 {
        let len = Significand::of(&(&self.count).unsigned_abs()).len() as i64;
        if self.count.is_zero() { 0 } else { len - 1 + self.exponent }
    }

    fn round_to_steps(&self, step: &Self, origin: &Self, moves: i64, choice: Choice) -> Self {
        let ([value, step, origin], unit) = Self::in_one_unit([self, step, origin]);
        let around = Neighbours::new(&value, origin, step.unsigned_abs(), unit, choice);
        let count = around.pick(choice.mode, around.rest) + around.steps(moves);
        Self { count, exponent: unit.twos.into() }
    }

    fn round_to_digits(self, digits: i64, choice: Choice) -> Self {
        if self.exponent >= -digits {
            return self;
        }
        let step = Self { count: IBig::ONE, exponent: MAX_EXPONENT.min(-digits) };
        let point = self.round_to_steps(&step, &Self { count: IBig::ZERO, exponent: 0 }, 0, choice);
        let count = point.count / ten_to((step.exponent - point.exponent) as i32);
        Self { count, exponent: -digits }
    }
}

impl Rounded {
    pub fn new(value: BigDecimal, Rounding { grid, choice }: &Rounding) -> Result<Self> {
        let choice = &choice.for_decimals();
        let value = value.read(choice.reading)?;
        Ok(match *grid {
            NumberGrid::Decimal(DecimalGrid::Digits(digits)) => {
                Self { point: value.round_to_digits(digits.into(), *choice), places: digits.into() }
            }
            NumberGrid::Decimal(DecimalGrid::Significant(figures)) => {
                let places_of = |number: &BigDecimal| i64::from(figures) - 1 - number.decade();
                let digits = places_of(&value);
                let point = value.round_to_digits(digits, *choice);
                Self { places: places_of(&point), point }
            }
            NumberGrid::Multiples(Multiples { step, .. }) if !step.is_short => {
                return Err(Error::NotTextRule);
            }
            NumberGrid::Multiples(Multiples { step, origin, moves, decimals, .. }) => {
                let step = BigDecimal::of_exact(step.size, 1.0);
                let origin = BigDecimal::of_double(origin, choice.reading);
                let point = value.round_to_steps(&step, &origin, moves, *choice);
                Self { point, places: decimals.max(step.decimals()).max(origin.decimals()).into() }
            }
        })
    }

    pub fn among(value: BigDecimal, points: &Points) -> Result<Self> {
        let value = value.read(points.choice.for_decimals().reading)?;
        Ok(Self { point: points.point_of_decimal(&value)?, places: points.decimals().into() })
    }

    pub fn in_cycle(value: BigDecimal, cycle: &Cycle) -> Result<Self> {
        let value = value.read(cycle.choice.for_decimals().reading)?;
        Ok(Self { point: cycle.point_of_decimal(&value), places: cycle.decimals.into() })
    }

    pub fn into_text(self) -> Text {
        let places = self.places;
        self.show(Style::Fixed, places)
    }

    fn of_grid(text: Numeral<'_>, grid: DecimalGrid, choice: Choice) -> Result<Self> {
        Self::new(text.into(), &Rounding::decimal(grid, choice))
    }

    fn show(self, style: Style, digits: i64) -> Text {
        let BigDecimal { count, exponent } = self.point;
        let negative = count < IBig::ZERO;
        let mut figures = Significand::of(&count.unsigned_abs());
        let mut exponent = if figures.is_zero() { 0 } else { exponent + figures.trim() as i64 };
        if style == Style::Fixed && exponent > 0 && digits > 0 {
            (figures, exponent) = (figures.extended(exponent as usize), 0);
        }
        Layout { negative, style, digits }.show(figures, exponent)
    }

    pub fn to_decimal(&self) -> Result<Decimal> {
        let digits = -self.point.exponent.min(MAX_EXPONENT) as i32;
        decimal_of(self.point.count.clone(), digits, self.places.clamp(0, i32::MAX.into()) as i32)
    }
}

impl Rounding {
    pub(crate) fn apply_numeral(&self, text: Numeral<'_>) -> Result<Text> {
        if self.choice.is_auto {
            return Self { choice: self.choice.for_decimals(), ..*self }.apply_numeral(text);
        }
        match text.short_double().and_then(|x| self.text_by_double(x)) {
            Some(shown) => Ok(shown),
            None => Rounded::new(text.into(), self).map(Rounded::into_text),
        }
    }

    /// The result for the text that `x` is written as, if the grid is a common one.
    fn text_by_double(&self, x: f64) -> Option<Text> {
        match self.grid {
            _ if self.choice.reading == ReadAs::Exact => None,
            NumberGrid::Decimal(DecimalGrid::Digits(digits)) => quick_text(x, digits, self.choice),
            NumberGrid::Multiples(Multiples { step, origin: 0.0, decimals, .. })
                if step.is_short =>
            {
                // A point of up to 15 digits is its own double's written value.
                let (point, places) = (self.apply(x).ok()?, (-step.size.twos).max(decimals));
                let limit = 10u64.pow((SAFE_DIGITS - places).try_into().ok()?);
                (point.abs() < limit as f64)
                    .then(|| quick_text(point, places, HALF_AWAY_AS_WRITTEN))?
            }
            _ => None,
        }
    }
}

/// The functions that take a [`Numeral`].
impl Choice {
    pub(crate) fn format(self, text: Numeral<'_>, style: Style, digits: i32) -> Result<Text> {
        if style == Style::Fixed {
            return Rounding::decimal(DecimalGrid::Digits(digits), self).apply_numeral(text);
        }
        let rounded = Rounded::of_grid(text, DecimalGrid::significant(digits)?, self)?;
        Ok(rounded.show(style, digits.into()))
    }

    pub(crate) fn count(self, text: Numeral<'_>, digits: i32) -> Result<i64> {
        let rounded = Rounded::of_grid(text, DecimalGrid::Digits(digits), self)?;
        // Digits may be far beyond any scale, so they go into the exponent.
        let BigDecimal { count, exponent } = rounded.point;
        let count = BigDecimal { count, exponent: exponent + i64::from(digits) }.count_at(0)?;
        count.try_into().map_err(|_| Error::Overflow)
    }

    pub(crate) fn places(self, text: Numeral<'_>, figures: i32) -> Result<i32> {
        let rounded = Rounded::of_grid(text, DecimalGrid::significant(figures)?, self)?;
        rounded.places.try_into().map_err(|_| Error::Overflow)
    }
}

/// These take text as [`Rule::apply_text`](crate::Rule::apply_text) does. For a [`Decimal`], give
/// its `to_string()`.
impl ReadAs {
    /// As [`format`](Self::format), for decimal text.
    pub fn format_text(self, text: &str, style: Style, digits: i32, mode: Mode) -> Result<Text> {
        Choice::new(mode, self).format(Numeral::parse(text.as_bytes())?, style, digits)
    }

    /// As [`to_fixed`](Self::to_fixed), for decimal text.
    pub fn to_fixed_text(self, text: &str, digits: i32, mode: Mode) -> Result<i64> {
        Choice::new(mode, self).count(Numeral::parse(text.as_bytes())?, digits)
    }

    /// As [`places`](Self::places), for decimal text.
    pub fn places_text(self, text: &str, figures: i32, mode: Mode) -> Result<i32> {
        Choice::new(mode, self).places(Numeral::parse(text.as_bytes())?, figures)
    }
}
