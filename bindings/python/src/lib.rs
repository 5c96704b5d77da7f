//! `roundel._native`: converts Python's values and calls the C interface. It does no arithmetic, so
//! the host's floating-point settings cannot reach it. `roundel/_native.pyi` has its types.

use pyo3::prelude::*;

mod arrow;
mod column;
mod rule;
mod scalar;
mod shortcut;
mod status;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        arrow::{Chunk, Exported, arrow_chunks},
        column::{
            digits_each, format_array, keep_sum, multiple_each, places_array, to_fixed_array,
            widen_array,
        },
        rule::{Calendar, Rule, Zone},
        scalar::{
            convert_date, decimal_text, format, format_date, format_text, make_date, make_time,
            parse_date, parse_direction, parse_mode, parse_number, parse_reading, parse_style,
            parse_system, parse_time, parse_unit, places, places_text, simd_level, split_date,
            status_message, to_fixed, to_fixed_text, unit_of_duration, version,
        },
        shortcut::Shortcut,
    };

    #[pymodule_export]
    const COARSE_TICKS: i32 = roundel::Error::CoarseTicks as i32;
    #[pymodule_export]
    const INTERNAL: i32 = roundel::Error::Internal as i32;
    #[pymodule_export]
    const NOT_AN_INSTANT: i32 = roundel::Error::NotAnInstant as i32;
    #[pymodule_export]
    const NOT_WHOLE_COUNT: i32 = roundel::Error::NotWholeCount as i32;
    #[pymodule_export]
    const OUT_OF_RANGE: i32 = roundel::Error::OutOfRange as i32;
    #[pymodule_export]
    const OVERFLOW: i32 = roundel::Error::Overflow as i32;
    #[pymodule_export]
    const TOO_MANY_DIGITS: i32 = roundel::Error::TooManyDigits as i32;

    #[pymodule_export]
    const BINARY: i32 = roundel::Property::Binary as i32;
    #[pymodule_export]
    const DECIMALS: i32 = roundel::Property::Decimals as i32;
    #[pymodule_export]
    const FOR_DATES: i32 = roundel::Property::ForDates as i32;
    #[pymodule_export]
    const HAS_ZONE: i32 = roundel::Property::HasZone as i32;
    #[pymodule_export]
    const REACH: i32 = roundel::Property::Reach as i32;

    #[pymodule_export]
    const DURATION: i32 = roundel::TimeKind::Duration as i32;
    #[pymodule_export]
    const LOCAL: i32 = roundel::TimeKind::Local as i32;
    #[pymodule_export]
    const OFFSET: i32 = roundel::TimeKind::Offset as i32;
    #[pymodule_export]
    const SERIAL: i32 = roundel::TimeKind::Serial as i32;
}
