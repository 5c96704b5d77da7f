//! Numbers as text, in no locale.

use super::fixed::{quick_count, sure_count};
use super::grid::MAX_EXACT_DIGITS;
use super::text::{Ending, Significand, Text};
use super::{Choice, DecimalGrid, Mode, ReadAs, Reading};
use crate::Result;
use crate::integers::Bits;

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

choices!(Style else BadStyle: Suffix, Fixed, Exponent; words);

/// For 10^-15 to 10^15, by thousands.
const SUFFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "", "K", "M", "G", "T", "Q"];

/// [`ReadAs::format`], with a [`Reading`].
pub fn format(x: f64, style: Style, digits: i32, mode: Mode, reading: Reading) -> Result<Text> {
    reading.read_as().format(x, style, digits, mode)
}

impl ReadAs {
    /// Rounds `x` and shows it. Zero has no sign; the other specials are `NaN`, `inf` and `-inf`.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Style};
    ///
    /// let text = ReadAs::Written.format(12_350.0, Style::Suffix, 4, Mode::HalfAway)?;
    /// assert_eq!(text.to_string(), "12.35K");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn format(self, x: f64, style: Style, digits: i32, mode: Mode) -> Result<Text> {
        let grid = match style {
            Style::Fixed => DecimalGrid::Digits(digits),
            Style::Suffix | Style::Exponent => DecimalGrid::significant(digits)?,
        };
        let (choice, places) = (Choice::new(mode, self), grid.digits_at(Bits::of(x), self));
        let layout = Layout { negative: x < 0.0, style, digits: digits.into() };
        Ok(match sure_count(x, places, choice) {
            Some(count) => layout.show(Significand::Count(count.unsigned_abs()), (-places).into()),
            None => layout.show_exactly(x, grid, choice),
        })
    }
}

/// The text in the fixed style, if integers are sure of it.
#[inline(always)]
pub fn quick_text(x: f64, digits: i32, choice: Choice) -> Option<Text> {
    let count = Significand::Count(quick_count(x, digits, choice)?.unsigned_abs());
    let digits = i64::from(digits);
    let layout = Layout { negative: Bits::of(x).is_negative(), style: Style::Fixed, digits };
    Some(layout.show(count, -digits))
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub negative: bool,
    pub style: Style,
    pub digits: i64,
}

impl Layout {
    #[inline(never)]
    fn show_exactly(self, x: f64, grid: DecimalGrid, choice: Choice) -> Text {
        if !x.is_finite() {
            let infinity = if x < 0.0 { "-inf" } else { "inf" };
            return Text::verbatim(if x.is_nan() { "NaN" } else { infinity });
        }
        let (index, step) = grid.point(x, choice);
        // A grid that is coarser than any that is computed has the same index.
        let exponent = if step.twos == MAX_EXACT_DIGITS { -self.digits } else { step.twos.into() };
        self.show(Significand::of(&index), exponent)
    }

    /// Shows `figures` × 10^`exponent`. In the fixed style, a positive exponent comes with no places.
    #[inline(always)]
    pub fn show(self, mut figures: Significand, exponent: i64) -> Text {
        let zero = figures.is_zero();
        let (exponent, places, ending) = match self.style {
            Style::Fixed => {
                (if zero { exponent.min(0) } else { exponent }, self.digits, Ending::Suffix(""))
            }
            Style::Suffix | Style::Exponent => {
                let exponent = if zero { 0 } else { exponent + figures.trim() as i64 };
                self.scale(exponent, exponent + figures.len() as i64 - 1)
            }
        };
        let (shown, places) = ((-exponent).max(0) as usize, places.max(0) as usize);
        Text {
            negative: self.negative && !zero,
            figures,
            after_point: (shown > 0 || places > 0).then_some(shown),
            padding: places.saturating_sub(shown) + exponent.max(0) as usize,
            ending,
        }
    }

    /// The exponent that the ending leaves, the least places to show, and the ending. The decade is
    /// the result's, so that 999960 carries into 1M.
    fn scale(self, exponent: i64, decade: i64) -> (i64, i64, Ending) {
        let thousands = if (-2..0).contains(&decade) { 0 } else { decade.div_euclid(3) };
        match (self.style, SUFFIXES.get((thousands + 5) as usize)) {
            (Style::Suffix, Some(suffix)) => (exponent - 3 * thousands, 0, Ending::Suffix(suffix)),
            (Style::Suffix, None) => (exponent - decade, 0, Ending::Exponent(decade)),
            _ => (exponent - decade, self.digits - 1, Ending::Exponent(decade)),
        }
    }
}
