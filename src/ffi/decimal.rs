use super::boundary::{answer_one, answer_text};
use super::number::choice;
use super::{c_char, roundel_status};
use crate::number::quick_count;
use crate::{Decimal, Error, Result, Text};

const NEGATIVE: u8 = 0x80;

/// The number (hi * 2^64 + lo) / 10^scale, laid out like the 16-byte DECIMAL of VBA and .NET.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct roundel_decimal {
    /// Written as 0 and ignored when read: a VARIANT keeps its type here.
    pub reserved: u16,
    /// Digits after the point, 0 to 28.
    pub scale: u8,
    /// 128 if negative, else 0.
    pub sign: u8,
    /// The upper 32 bits of the magnitude.
    pub hi: u32,
    /// The lower 64 bits of the magnitude.
    pub lo: u64,
}

impl From<Decimal> for roundel_decimal {
    fn from(value: Decimal) -> Self {
        let magnitude = value.mantissa().unsigned_abs();
        Self {
            reserved: 0,
            scale: value.scale() as u8,
            sign: if value.mantissa() < 0 { NEGATIVE } else { 0 },
            hi: (magnitude >> 64) as u32,
            lo: magnitude as u64,
        }
    }
}

impl TryFrom<roundel_decimal> for Decimal {
    type Error = Error;

    fn try_from(value: roundel_decimal) -> Result<Self> {
        let magnitude = i128::from(value.hi) << 64 | i128::from(value.lo);
        let signed = match value.sign {
            0 => magnitude,
            NEGATIVE => -magnitude,
            _ => return Err(Error::BadDecimal),
        };
        Self::try_from_i128_with_scale(signed, value.scale.into()).map_err(|_| Error::BadDecimal)
    }
}

/// Rounds to `digits` places, as a decimal. Its scale is `digits`, or the nearest scale that holds
/// the result exactly. Zero has no sign. Fails with ROUNDEL_ERROR_NOT_FINITE or
/// ROUNDEL_ERROR_OVERFLOW, and then `*out` is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_decimal(
    x: f64,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut roundel_decimal,
) -> roundel_status {
    let quick = || {
        let count = quick_count(x, digits, choice(mode, reading).ok()?)?;
        Decimal::try_new(count, digits.try_into().ok()?).ok().map(Into::into)
    };
    let full = move || {
        let by = choice(mode, reading)?;
        by.reading.to_decimal(x, digits, by.mode).map(Into::into)
    };
    unsafe { answer_one(out, roundel_decimal::default(), quick, full) }
}

/// Writes a decimal as text with all the places of its scale, such as "-2.50". 32 bytes always
/// suffice. `value` must not be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_format_decimal(
    value: *const roundel_decimal,
    buffer: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> roundel_status {
    // SAFETY: the module's contract, and null is checked.
    unsafe {
        answer_text(buffer, capacity, needed, || {
            if value.is_null() {
                return Err(Error::NullPointer);
            }
            Decimal::try_from(value.read_unaligned()).map(|value| Text::verbatim(value.to_string()))
        })
    }
}
