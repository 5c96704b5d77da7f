//! Listed points, for numbers and dates alike.

use crate::{Error, Result};

pub const MOST_POINTS: usize = 10_000_000;

/// Room for a list whose length the caller chose, so that lacking it is an error and not an abort.
pub fn reserve<T>(len: usize) -> Result<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(len).map_err(|_| Error::OutOfMemory)?;
    Ok(room)
}

/// What `read` makes of the values that are not NaN: at least one, ascending and distinct.
pub fn sorted(values: &[f64], read: impl Fn(f64) -> Option<f64>) -> Result<Vec<f64>> {
    if values.len() > MOST_POINTS {
        return Err(Error::TooManyPoints);
    }
    let mut points = reserve(values.len())?;
    for &value in values.iter().filter(|value| !value.is_nan()) {
        // Adding 0 leaves one kind of zero.
        points.push(read(value).ok_or(Error::BadPoint)? + 0.0);
    }
    points.sort_unstable_by(f64::total_cmp);
    points.dedup();
    if points.is_empty() { Err(Error::NoPoints) } else { Ok(points) }
}

/// The places of the two neighbours whose gap holds `x`, or of the two at the nearer end. The
/// higher is above `x` unless it is the last. A lone point is both.
#[inline(always)]
pub fn gap(points: &[f64], x: f64) -> (usize, usize) {
    let last = points.len() - 1;
    let lower = points.get(1..last).map_or(0, |inner| inner.partition_point(|&point| point <= x));
    (lower, last.min(lower + 1))
}
