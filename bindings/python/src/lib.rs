//! `roundel._native`: converts Python's values and calls the C interface. It does no arithmetic, so
//! the host's floating-point settings cannot reach it. `roundel/_native.pyi` has its types.

use pyo3::prelude::*;

mod column;
mod rule;
mod scalar;
mod shortcut;
mod status;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        column::{
            digits_each, format_array, keep_sum, multiple_each, places_array, to_fixed_array,
            widen_array,
        },
        rule::{Calendar, Rule, Zone},
        scalar::{
            convert_date, decimal_text, format, format_date, make_date, make_time, parse_date,
            parse_direction, parse_mode, parse_reading, parse_style, parse_system, parse_unit,
            places, simd_level, split_date, status_message, to_fixed, version,
        },
        shortcut::Shortcut,
    };
}
