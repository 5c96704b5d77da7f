//! Reading a decimal number from text.

use dashu_int::UBig;

use super::exact::Exact;
use super::reading::{SAFE_DIGITS, shortest};
use crate::{Error, Result};

/// The number ±`digits` × 10^`exponent`, as text spells it.
#[derive(Clone, Copy)]
pub struct Numeral<'a> {
    pub negative: bool,
    /// Those before the point and those after it, less the zeros at either end of the two.
    digits: [&'a str; 2],
    pub exponent: i32,
}

impl<'a> Numeral<'a> {
    pub const MAX_BYTES: usize = 1000;
    const MAX_EXPONENT: i32 = 1000;

    pub fn parse(text: &'a [u8]) -> Result<Self> {
        if text.len() > Self::MAX_BYTES {
            return Err(Error::TextTooLong);
        }
        let text = str::from_utf8(text).map_err(|_| Error::BadNumberText)?.trim();
        let (negative, rest) = take_sign(text);
        let (whole, rest) = take_digits(rest);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), take_digits);
        let exponent = if rest.is_empty() { Some(0) } else { exponent_of(rest) };
        let Some(exponent) = exponent.filter(|_| whole.len() + fraction.len() > 0) else {
            return Err(cause_in(text));
        };
        if exponent.abs() > Self::MAX_EXPONENT {
            return Err(Error::TextTooLong);
        }

        let fraction = fraction.trim_end_matches('0');
        let before = if fraction.is_empty() { whole.trim_end_matches('0') } else { whole };
        let exponent = exponent + (whole.len() - before.len()) as i32 - fraction.len() as i32;
        let before = before.trim_start_matches('0');
        let after = if before.is_empty() { fraction.trim_start_matches('0') } else { fraction };
        Ok(Self { negative, digits: [before, after], exponent })
    }

    /// The decimals that a text which parses shows, trailing zeros included.
    pub fn decimals_shown(text: &str) -> i32 {
        let after_whole = take_digits(take_sign(text.trim()).1).1;
        let (fraction, rest) = after_whole.strip_prefix('.').map_or(("", after_whole), take_digits);
        (fraction.len() as i32 - exponent_of(rest).unwrap_or(0)).max(0)
    }

    /// The count of its significant digits.
    pub fn len(&self) -> i32 {
        (self.digits[0].len() + self.digits[1].len()) as i32
    }

    pub fn magnitude(&self) -> UBig {
        let chunks = self.digits.iter().flat_map(|digits| digits.as_bytes().chunks(19));
        chunks.fold(UBig::ZERO, |n, chunk| n * 10u64.pow(chunk.len() as u32) + append(0, chunk))
    }

    /// The digits as an integer, if there are at most so many, which is under 20.
    pub fn count(&self, max_digits: i32) -> Option<u64> {
        let [before, after] = self.digits.map(str::as_bytes);
        (self.len() <= max_digits).then(|| append(append(0, before), after))
    }

    /// See [`short_double`].
    pub fn short_double(&self) -> Option<f64> {
        let size = short_double(self.count(SAFE_DIGITS)?, self.exponent)?;
        Some(if self.negative { -size } else { size })
    }

    /// The double whose written value it is.
    pub fn to_double(self) -> Result<f64> {
        if let Some(x) = self.short_double() {
            return Ok(x);
        }
        let value = Exact::decimal(self.count(17).ok_or(Error::TooManyDigits)?, self.exponent);
        match value.to_f64() {
            f64::INFINITY => Err(Error::Overflow),
            size if !shortest(size).equals(value) => Err(Error::TooManyDigits),
            size => Ok(if self.negative { -size } else { size }),
        }
    }
}

/// The double whose written value is this decimal text, in the form that
/// [`Rule::apply_text`](crate::Rule::apply_text) takes. If no double's is, that is an error.
///
/// ```
/// assert_eq!(roundel::parse_number(" 0.050 "), Ok(0.05));
/// assert_eq!(roundel::parse_number("9007199254740993"), Err(roundel::Error::TooManyDigits));
/// ```
pub fn parse_number(text: &str) -> Result<f64> {
    Numeral::parse(text.as_bytes())?.to_double()
}

/// The double for a `count` of at most 15 digits times 10^`exponent`, if that is up to 22 either way.
/// The two operands are then exact, so one rounding gives the nearest double, and every reading but
/// `Exact` gives the number back.
pub fn short_double(count: u64, exponent: i32) -> Option<f64> {
    let power = || (0..exponent.abs()).fold(1.0, |power, _| power * 10.0);
    (exponent.abs() <= 22)
        .then(|| if exponent < 0 { count as f64 / power() } else { count as f64 * power() })
}

fn append(count: u64, digits: &[u8]) -> u64 {
    digits.iter().fold(count, |count, digit| count * 10 + u64::from(digit - b'0'))
}

/// Whether the sign is a minus, and what follows it.
pub fn take_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn take_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn exponent_of(text: &str) -> Option<i32> {
    let (negative, rest) = take_sign(text.strip_prefix(['e', 'E'])?);
    let (digits, "") = take_digits(rest) else { return None };
    let size = digits.bytes().fold(0, |n, digit| (n * 10 + i32::from(digit - b'0')).min(1 << 20));
    (!digits.is_empty()).then_some(if negative { -size } else { size })
}

/// Why some text is not a number.
#[cold]
fn cause_in(text: &str) -> Error {
    let is_symbol =
        |c| matches!(c, '$' | '%' | '¢'..='¥' | '฿' | '\u{20a0}'..='\u{20cf}' | '＄' | '￥');
    match text {
        "" => Error::BlankText,
        _ if text.contains(',') => Error::CommaInText,
        _ if text.contains(is_symbol) => Error::SymbolInText,
        _ => Error::BadNumberText,
    }
}
