//! Numbers as text, in no locale.

use std::fmt;

use super::{Choice, DecimalGrid, Mode, ReadAs, Reading};
use crate::Result;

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

/// A formatted number. Its padding is only counted, so two billion digits cost no memory.
#[derive(Clone, Debug)]
pub struct Text {
    number: String,
    padding: usize,
    ending: String,
}

impl Text {
    /// The length in bytes of UTF-8.
    pub fn size(&self) -> usize {
        self.number.len() + self.padding + self.ending.len()
    }

    /// `digits` × 10^`exponent` with `places` after the point, which must hold every digit.
    fn new(sign: &str, digits: &str, exponent: i32, places: i32, ending: String) -> Self {
        let shown = (-exponent).max(0) as usize;
        let zeros = "0".repeat(exponent.max(0) as usize);
        let digits = format!("{digits:0>width$}{zeros}", width = shown + 1);
        let (whole, fraction) = digits.split_at(digits.len() - shown);
        let point = if shown > 0 || places > 0 { "." } else { "" };
        let padding = (places.max(0) as usize).saturating_sub(shown);
        Self { number: format!("{sign}{whole}{point}{fraction}"), padding, ending }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        f.write_str(&self.number)?;
        for written in (0..self.padding).step_by(ZEROS.len()) {
            f.write_str(&ZEROS[..ZEROS.len().min(self.padding - written)])?;
        }
        f.write_str(&self.ending)
    }
}

/// [`ReadAs::format`], with a [`Reading`].
pub fn format(x: f64, style: Style, digits: i32, mode: Mode, reading: Reading) -> Result<Text> {
    reading.read_as().format(x, style, digits, mode)
}

impl ReadAs {
    /// Rounds `x` and shows it. Zero has no sign; the other specials are `NaN`, `inf` and `-inf`.
    pub fn format(self, x: f64, style: Style, digits: i32, mode: Mode) -> Result<Text> {
        let grid = match style {
            Style::Fixed => DecimalGrid::Digits(digits),
            Style::Suffix | Style::Exponent => DecimalGrid::significant(digits)?,
        };
        if !x.is_finite() {
            let word = if x.is_nan() {
                "NaN"
            } else if x < 0.0 {
                "-inf"
            } else {
                "inf"
            };
            return Ok(Text { number: word.into(), padding: 0, ending: String::new() });
        }
        let (index, step) = grid.point(x, Choice { mode, reading: self });
        let sign = if x < 0.0 && !index.is_zero() { "-" } else { "" };
        let index = index.to_string();
        let (figures, exponent) = match index.trim_end_matches('0') {
            "" => ("0", 0),
            figures => (figures, step.twos + (index.len() - figures.len()) as i32),
        };
        // Taken after rounding, so that 999960 carries into 1M.
        let decade = exponent + figures.len() as i32 - 1;
        let scientific =
            |places| Text::new(sign, figures, exponent - decade, places, format!("e{decade:+03}"));
        let thousands = if (-2..0).contains(&decade) { 0 } else { decade.div_euclid(3) };
        Ok(match (style, SUFFIXES.get((thousands + 5) as usize)) {
            (Style::Fixed, _) if step.twos == super::grid::MOST_DIGITS && figures != "0" => {
                // One step of a grid coarser than any that is computed: a 1 and -digits zeros.
                Text {
                    number: format!("{sign}1"),
                    padding: digits.unsigned_abs() as usize,
                    ending: String::new(),
                }
            }
            (Style::Fixed, _) => Text::new(sign, figures, exponent, digits, String::new()),
            (Style::Exponent, _) => scientific(digits - 1),
            (Style::Suffix, None) => scientific(0),
            (Style::Suffix, Some(&suffix)) => {
                Text::new(sign, figures, exponent - 3 * thousands, 0, suffix.into())
            }
        })
    }
}
