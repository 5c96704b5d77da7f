//! Formatted numbers, as what is needed to write them straight to their place.

use std::borrow::Cow;
use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::DivRemAssign;

/// A formatted number. Its padding is only counted, so two billion digits cost no memory.
#[derive(Clone, Debug)]
pub struct Text {
    pub(super) negative: bool,
    pub(super) figures: Significand,
    /// If there is a point, how many figures follow it. Zeros make up for any that are missing.
    pub(super) after_point: Option<usize>,
    /// Zeros after the figures.
    pub(super) padding: usize,
    pub(super) ending: Ending,
}

#[derive(Clone, Debug)]
pub enum Significand {
    Count(u64),
    Written(Cow<'static, str>),
}

#[derive(Clone, Copy, Debug)]
pub enum Ending {
    Suffix(&'static str),
    Exponent(i64),
}

impl Significand {
    pub fn of(count: &UBig) -> Self {
        u64::try_from(count).map_or_else(|_| Self::Written(written(count).into()), Self::Count)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Count(0))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Count(count) => count.checked_ilog10().map_or(1, |log| log as usize + 1),
            Self::Written(text) => text.len(),
        }
    }

    /// With so many zeros at its end.
    #[cold]
    pub fn extended(self, zeros: usize) -> Self {
        let text = match self {
            Self::Count(count) => written(&count.into()),
            Self::Written(text) => text.into_owned(),
        };
        Self::Written((text + &"0".repeat(zeros)).into())
    }

    /// Drops the trailing zeros of a number that is not zero, and counts them.
    pub fn trim(&mut self) -> usize {
        let before = self.len();
        match self {
            Self::Count(count) => {
                while count.is_multiple_of(10) {
                    *count /= 10;
                }
            }
            Self::Written(text) => *text = text.trim_end_matches('0').to_owned().into(),
        }
        before - self.len()
    }
}

impl Text {
    /// Any other text, as it stands.
    pub(crate) fn verbatim(text: impl Into<Cow<'static, str>>) -> Self {
        let (figures, ending) = (Significand::Written(text.into()), Ending::Suffix(""));
        Self { negative: false, figures, after_point: None, padding: 0, ending }
    }

    /// The length in bytes of UTF-8.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.number_size() + self.padding + self.ending_size()
    }

    fn number_size(&self) -> usize {
        let len = self.figures.len();
        usize::from(self.negative) + self.after_point.map_or(len, |after| len.max(after + 1) + 1)
    }

    fn ending_size(&self) -> usize {
        match self.ending {
            Ending::Suffix(suffix) => suffix.len(),
            Ending::Exponent(exponent) => 3 + exponent.abs().max(10).ilog10() as usize,
        }
    }

    /// Writes the text, with as much padding as `to` has room for.
    #[inline(always)]
    pub(crate) fn copy_to(&self, to: &mut [u8]) {
        let (number, rest) = to.split_at_mut(self.number_size());
        let (sign, number) = number.split_at_mut(self.negative.into());
        sign.iter_mut().take(1).for_each(|place| *place = b'-');
        match &self.figures {
            Significand::Count(count) => fill(number, self.after_point, digits(*count)),
            Significand::Written(text) => {
                let mut bytes = text.bytes();
                fill(number, self.after_point, || bytes.next_back().unwrap_or(b'0'));
            }
        }
        if rest.is_empty() {
            return;
        }
        let (padding, ending) = rest.split_at_mut(rest.len() - self.ending_size());
        padding.fill(b'0');
        match self.ending {
            Ending::Suffix(suffix) => ending.copy_from_slice(suffix.as_bytes()),
            Ending::Exponent(exponent) => {
                ending[..2].copy_from_slice(if exponent < 0 { b"e-" } else { b"e+" });
                fill(&mut ending[2..], None, digits(exponent.unsigned_abs()));
            }
        }
    }
}

/// dashu's own `Display` is made for millions of digits, and would add 2% to the JavaScript package.
fn written(count: &UBig) -> String {
    const NINE_DIGITS: u32 = 1_000_000_000;
    let (mut rest, mut reversed) = (count.clone(), Vec::new());
    while !rest.is_zero() || reversed.is_empty() {
        let mut digit = digits(rest.div_rem_assign(NINE_DIGITS).into());
        reversed.extend([(); 9].map(|()| digit()));
    }
    let len = reversed.iter().rposition(|&digit| digit != b'0').map_or(1, |last| last + 1);
    reversed[..len].iter().rev().map(|&digit| char::from(digit)).collect()
}

/// From the last to the first, and then zeros.
fn digits(mut count: u64) -> impl FnMut() -> u8 {
    move || {
        let digit = (count % 10) as u8;
        count /= 10;
        b'0' + digit
    }
}

/// Fills `to` from its end.
#[inline(always)]
fn fill(to: &mut [u8], after_point: Option<usize>, mut digit: impl FnMut() -> u8) {
    let (whole, fraction) = to.split_at_mut(to.len() - after_point.map_or(0, |after| after + 1));
    if let [point, fraction @ ..] = fraction {
        *point = b'.';
        fraction.iter_mut().rev().for_each(|place| *place = digit());
    }
    whole.iter_mut().rev().for_each(|place| *place = digit());
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        let mut unpadded = vec![0; self.size() - self.padding];
        self.copy_to(&mut unpadded);
        let unpadded = String::from_utf8_lossy(&unpadded);
        let (number, ending) = unpadded.split_at(self.number_size());
        f.write_str(number)?;
        for written in (0..self.padding).step_by(ZEROS.len()) {
            f.write_str(&ZEROS[..ZEROS.len().min(self.padding - written)])?;
        }
        f.write_str(ending)
    }
}
