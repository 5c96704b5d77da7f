//! Numbers as text, in no locale.

use super::fast::Figures;
use super::fixed::quick_count;
use super::grid::MOST_DIGITS;
use super::text::{Backward, Text};
use super::{Choice, DecimalGrid, Mode, ReadAs, Reading};
use crate::Result;
use crate::lanes::{FULL, plain};

/// How a number is shown, and what `digits` counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Style {
    /// Significant digits without trailing zeros, then one of f p n µ m K M G T Q: 12.35K.
    /// There is no suffix from 0.01 up to 1000, and an exponent below 10^-15 and from 10^18.
    Suffix = 0,
    /// Digits after the point, with trailing zeros: 3.14200.
    Fixed = 1,
    /// Significant digits, with trailing zeros, and an exponent: 3.963e+04.
    Exponent = 2,
}

choices!(Style else BadStyle: Suffix, Fixed, Exponent);

/// For 10^-15 to 10^15, by thousands.
const SUFFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "", "K", "M", "G", "T", "Q"];

/// [`ReadAs::format`], with a [`Reading`].
pub fn format(x: f64, style: Style, digits: i32, mode: Mode, reading: Reading) -> Result<Text> {
    reading.read_as().format(x, style, digits, mode)
}

impl ReadAs {
    /// Rounds `x` and shows it. Zero has no sign; the other specials are `NaN`, `inf` and `-inf`.
    #[inline(always)]
    pub fn format(self, x: f64, style: Style, digits: i32, mode: Mode) -> Result<Text> {
        let mut text = Text::EMPTY;
        self.format_into(x, style, digits, mode, &mut text)?;
        Ok(text)
    }

    /// As [`format`](Self::format), into an empty `text`, which saves moving it.
    #[inline(always)]
    pub(crate) fn format_into(
        self,
        x: f64,
        style: Style,
        digits: i32,
        mode: Mode,
        text: &mut Text,
    ) -> Result<()> {
        let choice = Choice { mode, reading: self };
        let (grid, places) = match style {
            Style::Fixed => (DecimalGrid::Digits(digits), digits),
            Style::Suffix | Style::Exponent => {
                let places = Figures(digits).digits(plain(x.abs()), self).0 as i32;
                (DecimalGrid::significant(digits)?, places)
            }
        };
        let layout = Layout { negative: x < 0.0, style, digits };
        match quick_count(FULL, x, places, choice) {
            Some(count) => layout.show(decimal_digits(count.unsigned_abs()), -places, text),
            None => layout.show_exactly(x, grid, choice, text),
        }
        Ok(())
    }
}

/// From the last to the first. Zero has none.
#[inline(always)]
fn decimal_digits(mut n: u64) -> impl Iterator<Item = u8> + Clone {
    std::iter::from_fn(move || {
        let digit = (n > 0).then_some(b'0' + (n % 10) as u8);
        n /= 10;
        digit
    })
}

#[derive(Clone, Copy)]
struct Layout {
    negative: bool,
    style: Style,
    digits: i32,
}

impl Layout {
    #[inline(never)]
    fn show_exactly(self, x: f64, grid: DecimalGrid, choice: Choice, text: &mut Text) {
        if !x.is_finite() {
            let infinity = if x < 0.0 { "-inf" } else { "inf" };
            return text.number.extend(if x.is_nan() { "NaN" } else { infinity }.bytes().rev());
        }
        let (index, step) = grid.point(x, choice);
        let index = index.to_string();
        self.show(index.trim_start_matches('0').bytes().rev(), step.twos, text);
        if step.twos == MOST_DIGITS && text.padding > 0 {
            // One step of a grid coarser than any that is computed: a 1 and -digits zeros.
            text.padding = self.digits.unsigned_abs() as usize;
        }
    }

    /// Shows `figures` × 10^`exponent`. They come last first, and zero has none.
    #[inline(always)]
    fn show(self, figures: impl Iterator<Item = u8> + Clone, exponent: i32, text: &mut Text) {
        if self.style == Style::Fixed {
            return self.place(figures, exponent, self.digits, text);
        }
        let zeros = figures.clone().take_while(|&digit| digit == b'0').count();
        let (len, figures) = (figures.clone().count() as i32, figures.skip(zeros));
        // Taken after rounding, so that 999960 carries into 1M.
        let (exponent, decade) =
            if len == 0 { (0, 0) } else { (exponent + zeros as i32, exponent + len - 1) };
        let thousands = if (-2..0).contains(&decade) { 0 } else { decade.div_euclid(3) };
        let (shift, places) = match SUFFIXES.get((thousands + 5) as usize) {
            Some(suffix) if self.style == Style::Suffix => {
                text.ending.extend(suffix.bytes().rev());
                (3 * thousands, 0)
            }
            _ => {
                pad(&mut text.ending, &mut decimal_digits(decade.unsigned_abs().into()), 2);
                text.ending.extend(decimal_digits((decade.unsigned_abs() / 100).into()));
                text.ending.extend([if decade < 0 { b'-' } else { b'+' }, b'e']);
                (decade, if self.style == Style::Exponent { self.digits - 1 } else { 0 })
            }
        };
        self.place(figures, exponent - shift, places, text);
    }

    /// Writes `figures` × 10^`exponent` with all its digits, and at least `places` after the point.
    #[inline(always)]
    fn place(
        self,
        mut figures: impl Iterator<Item = u8> + Clone,
        exponent: i32,
        places: i32,
        text: &mut Text,
    ) {
        let zero = figures.clone().next().is_none();
        let (shown, places) = ((-exponent).max(0) as usize, places.max(0) as usize);
        // A positive exponent never comes with places.
        text.padding =
            places.saturating_sub(shown) + if zero { 0 } else { exponent.max(0) as usize };
        pad(&mut text.number, &mut figures, shown);
        text.number.extend((shown > 0 || places > 0).then_some(b'.'));
        pad(&mut text.number, &mut figures, 1);
        text.number.extend(figures);
        text.number.extend((self.negative && !zero).then_some(b'-'));
    }
}

/// Moves `count` digits, with zeros once they run out.
#[inline(always)]
fn pad<const N: usize>(to: &mut Backward<N>, digits: &mut impl Iterator<Item = u8>, count: usize) {
    to.extend((0..count).map(|_| digits.next().unwrap_or(b'0')));
}
