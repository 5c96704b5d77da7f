//! Exact rounding of doubles to decimal grids, and of spreadsheet serial dates to calendar units.
//!
//! Make a [`Rule`] once, and apply it to values, text, times or a [`Column`].
//!
//! ```
//! use roundel::{Calendar, Column, Direction, Mode, ReadAs, Rule, System};
//!
//! let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
//! assert_eq!(cents.apply(39.285)?, 39.29);
//!
//! let mut prices = [2.675, 1.005, -0.125];
//! Column::in_place(&mut prices).apply(&cents)?;
//! assert_eq!(prices, [2.68, 1.01, -0.13]);
//!
//! let hours = Rule::date("h".parse()?, None, Direction::Floor, System::Y1900, Calendar::DEFAULT)?;
//! let ten = hours.apply(44016.416666666664)?;
//! assert_eq!(System::Y1900.split(ten)?.to_string(), "2020-07-04T10:00:00");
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
mod rule;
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
pub use rule::Rule;
pub use rust_decimal::Decimal;
