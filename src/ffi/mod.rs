//! The C interface: check the arguments, call inward, turn errors into status codes.
//!
//! The comments on these functions become `include/roundel.h`, so they speak of C.
//!
//! # Safety
//!
//! One contract serves every function: a pointer is null or valid for the stated length, text
//! ends in a NUL, and no other thread writes to that memory during the call.

#![allow(unsafe_code, non_camel_case_types)]
#![allow(clippy::missing_safety_doc, clippy::undocumented_unsafe_blocks, reason = "stated above")]

#[warn(clippy::undocumented_unsafe_blocks)]
mod boundary;
#[warn(clippy::undocumented_unsafe_blocks)]
mod environment;

// In the order of the header.
mod status;

mod rule_text;

mod number;

mod decimal;

mod date;

mod calendar;

mod column;

mod rule;

mod decimal_text;

mod scaled;

mod zone;

mod time;

mod words;

mod about;

use crate::wasm::c_char;

pub use about::*;
pub use calendar::*;
pub use column::*;
pub use date::*;
pub use decimal::*;
pub use decimal_text::*;
pub use number::*;
pub use rule::*;
pub use rule_text::*;
pub use scaled::*;
pub use status::*;
pub use time::*;
pub use words::*;
pub use zone::*;
