//! Listed points, for numbers and dates alike.

use crate::{Error, Failure, Result};

pub const MAX_POINTS: usize = 10_000_000;

/// Room for a list whose length the caller chose, so that lacking it is an error and not an abort.
pub fn reserve<T>(len: usize) -> Result<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(len).map_err(|_| Error::OutOfMemory)?;
    Ok(room)
}

/// As [`reserve`], with `value` in each place.
pub fn filled<T: Copy>(len: usize, value: T) -> Result<Vec<T>> {
    let mut list = reserve(len)?;
    list.resize(len, value);
    Ok(list)
}

/// The bytes that a list has allocated.
pub fn heap_size<T>(list: &Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}

/// What `read` makes of the items, ascending and distinct. It gives nothing for a blank.
pub fn sorted_items<T>(
    items: &[T],
    read: impl Fn(&T) -> Result<Option<f64>>,
) -> Result<Vec<f64>, Failure> {
    let mut sorted = reserve(items.len()).map_err(|error| Failure { index: items.len(), error })?;
    for (index, item) in items.iter().enumerate() {
        // Adding 0 leaves one kind of zero.
        sorted.extend(read(item).map_err(|error| Failure { index, error })?.map(|x| x + 0.0));
    }
    sorted.sort_unstable_by(f64::total_cmp);
    sorted.dedup();
    Ok(sorted)
}

/// Likewise for doubles, where NaN is a blank. A value that it cannot read is the error `bad`.
pub fn sorted(values: &[f64], read: impl Fn(f64) -> Option<f64>, bad: Error) -> Result<Vec<f64>> {
    let read = |&x: &f64| if x.is_nan() { Ok(None) } else { read(x).map(Some).ok_or(bad) };
    sorted_items(values, read).map_err(|failure| failure.error)
}

/// As [`sorted`], for the points of a grid, of which there is at least one.
pub fn points(values: &[f64], read: impl Fn(f64) -> Option<f64>) -> Result<Vec<f64>> {
    if values.len() > MAX_POINTS {
        return Err(Error::TooManyPoints);
    }
    let points = sorted(values, read, Error::BadPoint)?;
    if points.is_empty() { Err(Error::NoPoints) } else { Ok(points) }
}

/// The places of the two neighbours whose gap holds `x`, or of the two at the nearer end. The
/// higher is above `x` unless it is the last. A lone point is both.
#[inline(always)]
pub fn gap(points: &[f64], x: f64) -> (usize, usize) {
    gap_by(points, |point| point <= x)
}

/// As [`gap`], for a value that has reached the points of which `is_reached` is true.
#[inline(always)]
pub fn gap_by(points: &[f64], is_reached: impl Fn(f64) -> bool) -> (usize, usize) {
    let last = points.len() - 1;
    let inner = points.get(1..last).unwrap_or_default();
    let lower = inner.partition_point(|&point| is_reached(point));
    (lower, last.min(lower + 1))
}

/// The point so many `places` up from the one at `place`, unless that is beyond an end.
pub fn moved(points: &[f64], place: usize, places: i64) -> Option<f64> {
    points.get(place.checked_add_signed(places as isize)?).copied()
}
