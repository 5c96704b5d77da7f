//! Which exact number a double stands for.

use dashu_int::ops::{DivRemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Choice;
use super::exact::{Exact, pick};
use super::mode::{Mode, Rest};

/// Which number a double stands for. The double typed as 2.675 is 2.67499999999999982... in binary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[repr(C)]
pub enum ReadAs {
    /// The shortest decimal that converts back to it, as Python's `repr` prints: 2.675.
    /// The default.
    #[default]
    Written = 0,
    /// Its binary value, as `printf` and Python's `round` take it.
    Exact = 1,
    /// Its binary value rounded half away from zero to 15 significant digits, which forgives the
    /// noise of products and short sums: 0.1 + 0.7 is 0.8. From 10^15 up, the written value.
    Sheet = 2,
    /// As the sheet reading; and if that is less than a millionth of a step from a grid point or
    /// from the midpoint of two, that point or midpoint. It forgives the noise of differences:
    /// 1000.3 - 990.1 floors to 10.2. But 1.9999999 floors to 2.
    Noisy = 3,
}

choices!(ReadAs else BadReading: Written, Exact, Sheet, Noisy; words);

/// The older form of [`ReadAs`], which lacks `Noisy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub enum Reading {
    /// See [`ReadAs::Written`]. The default.
    #[default]
    Written = 0,
    /// See [`ReadAs::Exact`].
    Exact = 1,
    /// See [`ReadAs::Sheet`].
    Sheet = 2,
}

choices!(Reading else BadReading: Written, Exact, Sheet);

impl Reading {
    pub(crate) const fn read_as(self) -> ReadAs {
        ReadAs::ALL[self as usize]
    }
}

impl From<Reading> for ReadAs {
    fn from(reading: Reading) -> Self {
        reading.read_as()
    }
}

/// `Noisy` forgives one part in this many of a step.
pub const NOISE_PARTS: u32 = 1_000_000;

/// Every decimal of up to this many digits is the written value of its own (normal) double.
pub const SAFE_DIGITS: i32 = 15;

/// From here up, `Sheet` reads as `Written` does.
pub const SHEET_LIMIT: f64 = 1e15;

impl ReadAs {
    /// Whether it starts from 15 digits.
    pub(crate) fn is_sheet(self) -> bool {
        matches!(self, Self::Sheet | Self::Noisy)
    }

    /// The magnitude that a finite `x` stands for, before `Noisy` looks at any grid.
    pub(super) fn read(self, x: f64) -> Exact {
        match self {
            Self::Exact => Exact::binary(x),
            _ if self.is_sheet() && x.abs() < SHEET_LIMIT => fifteen_digits(x),
            _ => shortest(x),
        }
    }

    /// The e with 10^e ≤ `value` < 10^(e+1), where `value` is this reading of a non-zero `x`.
    pub(super) fn decade(self, x: f64, value: Exact) -> i32 {
        if self == Self::Exact { binary_decade(x, shortest(x)) } else { decimal_decade(value) }
    }
}

impl Choice {
    /// Moves `value` onto a point or a midpoint of the multiples of a power of ten, if the reading
    /// forgives the distance.
    pub(super) fn snap(self, value: Exact, step: Exact) -> Exact {
        // Only digits past the step's sixth can be forgiven, so the index has at most 11.
        if self.reading != ReadAs::Noisy || value.twos >= step.twos - NOISE_PARTS.ilog10() as i32 {
            return value;
        }
        let unit = Exact::decimal(1, value.twos);
        let (index, rest) = self.split(value.num.into(), &step.divide(unit).0, unit);
        let tenths = u64::try_from(index).expect("at most 11 digits") * 10;
        match rest {
            Rest::Zero => Exact::decimal(tenths, step.twos - 1),
            Rest::Half => Exact::decimal(tenths + 5, step.twos - 1),
            Rest::BelowHalf | Rest::AboveHalf => value,
        }
    }

    /// The whole steps at or below `distance` and what is left over, less what is forgiven. Both
    /// are counts of `unit`.
    pub(super) fn split(self, distance: IBig, step: &UBig, unit: Exact) -> (IBig, Rest) {
        let (whole, past) = distance.div_rem_euclid(IBig::from(step.clone()));
        if self.reading == ReadAs::Noisy {
            let is_below_one = |count: UBig| {
                let (num, den) = unit.over(Exact::decimal(1, 0));
                count * num < den
            };
            let forgiven = |gap: UBig, parts: u32| {
                let magnified = gap * parts;
                magnified < *step && (!self.is_auto || is_below_one(magnified))
            };
            if forgiven(past.clone(), NOISE_PARTS) {
                return (whole, Rest::Zero);
            }
            if forgiven(step - &past, NOISE_PARTS) {
                return (whole + 1, Rest::Zero);
            }
            if forgiven((IBig::from(&past << 1) - step).unsigned_abs(), NOISE_PARTS / 2) {
                return (whole, Rest::Half);
            }
        }
        (whole, Rest::of(past, step))
    }
}

/// The written value of a finite |x|, with no trailing zeros in its digits.
pub fn shortest(x: impl zmij::Float) -> Exact {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(x).trim_start_matches('-');
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent = exponent.parse::<i32>().expect("an exponent") - fraction.len() as i32;
    // At most 17 digits and a ".0", so no overflow.
    let digits = whole.bytes().chain(fraction.bytes());
    let num = digits.fold(0, |num, digit| num * 10 + u64::from(digit - b'0'));
    Exact::decimal(num, exponent).trimmed()
}

fn fifteen_digits(x: f64) -> Exact {
    let written = shortest(x);
    if x == 0.0 {
        return written;
    }
    // A 16-digit midpoint strictly between the binary and the written value would itself be the
    // written value. So the two round alike unless the written one is a midpoint, or x is
    // subnormal, where few digits may be enough to identify it.
    let excess = written.num.ilog10() as i32 + 1 - SAFE_DIGITS;
    if x.is_normal() && !(excess == 1 && written.num % 10 == 5) {
        let unit = 10u64.pow(excess.max(0) as u32);
        return Exact::decimal((written.num + unit / 2) / unit, written.twos + excess.max(0));
    }
    let exponent = binary_decade(x, written) + 1 - SAFE_DIGITS;
    let position = Exact::binary(x).divide(Exact::decimal(1, exponent));
    let num = u64::try_from(pick(position, Mode::HalfAway, false)).expect("at most 10^15");
    Exact::decimal(num, exponent)
}

fn decimal_decade(value: Exact) -> i32 {
    value.num.ilog10() as i32 + value.twos
}

/// A power of ten between the binary and the written value would itself be the written value.
fn binary_decade(x: f64, written: Exact) -> i32 {
    let below = written.num == 1 && Exact::binary(x).divide(written).0.is_zero();
    decimal_decade(written) - i32::from(below)
}
