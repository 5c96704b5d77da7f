//! Exact rounding of doubles to decimal grids, and of spreadsheet serial dates to calendar units.
//!
//! Make a [`Rule`] once from its text, and apply it to values, text, times or a [`Column`].
//!
//! ```
//! use roundel::{Column, Rule};
//!
//! let cents: Rule = "2 digits".parse()?;
//! assert_eq!(cents.apply(39.285)?, 39.29);
//!
//! let mut prices = [2.675, 1.005, -0.125];
//! Column::in_place(&mut prices).apply(&cents)?;
//! assert_eq!(prices, [2.68, 1.01, -0.13]);
//!
//! let quarter_hours: Rule = "15 minutes, floor".parse()?;
//! assert_eq!(quarter_hours.apply_time_text("2026-03-02 08:52", None)?, "2026-03-02 08:45");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Rounding`], [`DateRounding`] and [`Reading`] are the older API, and still work.
//! The C interface is in [`ffi`], from which `include/roundel.h` is generated.

#[macro_use]
mod choices;

mod column;
mod date;
mod error;
pub mod ffi;
mod integers;
// cbindgen exports any type that has public constants, so it would put `Tuning` in the C header.
/// cbindgen:ignore
mod lanes;
mod list;
mod number;
mod parse;
mod property;
mod rule;
mod shortcut;
mod wasm;

#[cfg(test)]
#[path = "../tests/proof/constants.rs"]
mod constants;

pub use column::Column;
pub use date::{
    Calendar, DateParts, DateRounding, Direction, Period, System, Time, TimeKind, Unit, Zone,
    make_time,
};
pub use error::{Error, Failure, Result};
pub use lanes::Level;
pub use number::{Mode, ReadAs, Reading, Rounding, Style, Text};
pub use number::{format, parse_number, to_decimal, to_fixed, widen};
pub use parse::RuleError;
pub use property::Property;
pub use rule::Rule;
pub use rust_decimal::Decimal;
