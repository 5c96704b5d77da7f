use super::boundary::{answer_column, column, given};
use super::roundel_status;
use crate::Rule;
use crate::column::scaled::Count;

/// The integer high * 2^64 + low, as Arrow and DuckDB store a long decimal. It is aligned as its
/// halves are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct roundel_int128 {
    /// The lower 64 bits.
    pub low: u64,
    /// The upper 64 bits, with the sign.
    pub high: i64,
}

impl From<roundel_int128> for i128 {
    #[inline(always)]
    fn from(roundel_int128 { low, high }: roundel_int128) -> Self {
        Self::from(high) << 64 | Self::from(low)
    }
}

impl From<i128> for roundel_int128 {
    #[inline(always)]
    fn from(count: i128) -> Self {
        Self { low: count as u64, high: (count >> 64) as i64 }
    }
}

impl Count for roundel_int128 {}

/// Rounds counts of 10^-`scale`, such as cents at scale 2, with no double in between. Each gets the
/// point that roundel_apply_text gives its text, as a count of 10^-`out_scale`: 1997 at scale 2, by
/// "step 0.05", is 1995. Both scales are from 0 to 38.
///
/// No integer means a missing value. A bad element becomes 0: one whose point is no whole count
/// (ROUNDEL_ERROR_NOT_WHOLE_COUNT), does not fit, or is beyond a list. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_scaled(
    x: *const i64,
    len: usize,
    scale: i32,
    rule: *const Rule,
    out_scale: i32,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(x, len, out)?.apply_scaled(scale, given(rule)?, out_scale))
        })
    }
}

/// roundel_apply_scaled for 128-bit counts. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_scaled128(
    x: *const roundel_int128,
    len: usize,
    scale: i32,
    rule: *const Rule,
    out_scale: i32,
    out: *mut roundel_int128,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(x, len, out)?.apply_scaled(scale, given(rule)?, out_scale))
        })
    }
}

/// As roundel_allocate, for whole weights, and a total and parts that count 10^-`scale`: 1000 at
/// scale 2, by 1, 1, 1 and "2 digits", gives 334, 333 and 333. A step that is no whole count is
/// ROUNDEL_ERROR_NOT_WHOLE_COUNT. It borrows 48 bytes a weight. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_allocate_scaled(
    total: i64,
    scale: i32,
    weights: *const i64,
    len: usize,
    rule: *const Rule,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(weights, len, out)?.allocate_scaled(total, scale, given(rule)?))
        })
    }
}

/// roundel_allocate_scaled for 128-bit counts. The weights' sum must fit too. Since 1.4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_allocate_scaled128(
    total: *const roundel_int128,
    scale: i32,
    weights: *const roundel_int128,
    len: usize,
    rule: *const Rule,
    out: *mut roundel_int128,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            let total = *given(total)?;
            Ok(column(weights, len, out)?.allocate_scaled(total, scale, given(rule)?))
        })
    }
}
