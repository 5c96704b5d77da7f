//! The rules spelled out in big rationals and day-by-day walks. Nothing here comes from `src/`
//! except the names of the choices and errors.

pub mod date;
pub mod grid;
pub mod number;
pub mod zone;
