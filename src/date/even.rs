//! One serial on an even grid, where each direction is the floor of a later time.

use super::epoch::{MILLISECONDS, SERIAL_LIMIT};
use super::{DAY, DateRounding, Direction, Grid, Periods};
use crate::integers::Bits;

/// It takes the serials that are in range and not negative, and whose results are too.
#[derive(Clone, Copy, Debug)]
pub struct Evenly {
    length: u64,
    /// ⌊(2^64 − 1) / length⌋, which gives a quotient or one less.
    inverse: u64,
    /// How much later the time is whose floor it takes. Times are whole milliseconds.
    later: u64,
    /// What takes a point to a multiple of the length.
    phase: u64,
    first: u64,
    span: u64,
}

impl Evenly {
    pub fn new(rounding: DateRounding<'_>) -> Option<Self> {
        let Grid::Periods(Periods::Even { length, origin }) = rounding.grid else { return None };
        let later = match rounding.direction {
            Direction::Floor => 0,
            Direction::Ceil => length - 1,
            Direction::Next => length,
            Direction::Nearest if length > DAY => (length - DAY) >> 1,
            Direction::Nearest | Direction::NearestElapsed => length >> 1,
            Direction::LastDay => return None,
        };
        let first = rounding.first.max(0);
        let [length, later, phase, first, span] =
            [length, later, length - origin, first, rounding.epoch.end() - first].map(|n| n as u64);
        Some(Self { length, inverse: u64::MAX / length, later, phase, first, span })
    }

    #[inline(always)]
    pub fn round(&self, serial: f64) -> Option<f64> {
        let serial = Some(Bits::of(serial)).filter(|bits| bits.0 < SERIAL_LIMIT.to_bits())?;
        let instant = MILLISECONDS.halves(serial).nearest();
        let later = instant + self.later;
        let periods = (u128::from(later + self.phase) * u128::from(self.inverse)) >> 64;
        let past = later + self.phase - periods as u64 * self.length;
        let point = later.wrapping_sub(past.min(past.wrapping_sub(self.length)));
        let inside = |ms: u64| ms.wrapping_sub(self.first) < self.span;
        (inside(instant) && inside(point)).then(|| f64::from_bits(MILLISECONDS.double(point)))
    }
}
