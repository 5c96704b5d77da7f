use super::boundary::{answer_column, apart, column, converting};
use super::date::date_rounding;
use super::number::{digits_rule, significant_rule};
use super::roundel_status;
use crate::{Calendar, Column, Rule};

/// roundel_to_digits for a column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_digits_array(
    x: *const f64,
    len: usize,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(x, len, out)?.round(&digits_rule(digits, mode, reading)?))
        })
    }
}

/// roundel_to_significant for a column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_significant_array(
    x: *const f64,
    len: usize,
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    let rule = || significant_rule(figures, mode, reading);
    unsafe { answer_column(len, first_failed, || Ok(column(x, len, out)?.round(&rule()?))) }
}

/// roundel_to_multiple for a column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_multiple_array(
    x: *const f64,
    len: usize,
    step: f64,
    mode: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    let rule = || Rule::multiple(step, 0.0, mode.try_into()?, reading.try_into()?);
    unsafe { answer_column(len, first_failed, || Ok(column(x, len, out)?.apply(&rule()?))) }
}

/// roundel_to_date for a column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_date_array(
    serials: *const f64,
    len: usize,
    unit: i32,
    count: i32,
    direction: i32,
    system: i32,
    calendar: *const Calendar,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            let column = column(serials, len, out)?;
            Ok(column.round_dates(&date_rounding(unit, count, direction, system, calendar)?))
        })
    }
}

/// roundel_to_fixed for a column. A bad element, such as NaN, becomes 0. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_fixed_array(
    x: *const f64,
    len: usize,
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(converting(x, len, out)?.count(digits, mode.try_into()?, reading.try_into()?))
        })
    }
}

/// roundel_places for a column. A bad element, such as NaN, gives 0. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_places_array(
    x: *const f64,
    len: usize,
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut i32,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(converting(x, len, out)?.places(figures, mode.try_into()?, reading.try_into()?))
        })
    }
}

/// roundel_widen for a column. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_widen_array(
    x: *const f32,
    len: usize,
    out: *mut f64,
) -> roundel_status {
    unsafe {
        answer_column(len, std::ptr::null_mut(), || {
            converting(x, len, out).map(Column::widen).map(Ok)
        })
    }
}

/// As roundel_to_digits_array, with `len` digits, one for each row. They may not overlap `out`.
/// Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_digits_each(
    x: *const f64,
    len: usize,
    digits: *const i32,
    mode: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            let (digits, column) = (apart(digits, len, out)?, column(x, len, out)?);
            Ok(column.round_digits_each(digits, mode.try_into()?, reading.try_into()?))
        })
    }
}

/// As roundel_to_multiple_array, with `len` steps, one for each row. They may not overlap `out`.
/// A NaN step gives NaN; a step that is zero or infinite makes its row a bad element. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_to_multiple_each(
    x: *const f64,
    len: usize,
    steps: *const f64,
    mode: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            let (steps, column) = (apart(steps, len, out)?, column(x, len, out)?);
            Ok(column.round_multiple_each(steps, mode.try_into()?, reading.try_into()?))
        })
    }
}

/// Rounds a column to `digits` places so that it still adds up: the exact decimal sum of the
/// results is the exact sum of the readings, rounded half away from zero. Three thirds of 100 at 2
/// give 33.34, 33.33, 33.33.
///
/// A value on the grid stays. The others go down to the grid, and then those with the largest
/// remainders go one step up, the earlier first among equals. NaN is skipped and stays NaN. Unless
/// the reading is exact, a result that no double is written as is ROUNDEL_ERROR_TOO_MANY_DIGITS.
///
/// The arrays and `first_failed` are as for the _array functions, but any error, such as
/// ROUNDEL_ERROR_NOT_FINITE for infinity, writes nothing to `out`. It borrows 8 bytes an element,
/// and 16 more for each whose remainder is close to that of the last to go up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_keep_sum(
    x: *const f64,
    len: usize,
    digits: i32,
    reading: i32,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(x, len, out)?.keep_sum_as(digits, reading.try_into()?))
        })
    }
}
