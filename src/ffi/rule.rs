use std::ptr::NonNull;

use super::boundary::{answer, answer_column, answer_new, column, free, given, list, quickly};
use super::calendar::or_default;
use super::number::{digits_rule, significant_rule};
use super::{ROUNDEL_OK, roundel_status};
use crate::list::MAX_POINTS;
use crate::{Calendar, Error, Period, Result, Rule};

unsafe fn date_choices<'a>(
    unit: i32,
    count: i32,
    origin: f64,
    calendar: *const Calendar,
) -> Result<(Period, Option<f64>, &'a Calendar)> {
    let calendar = unsafe { or_default(calendar) };
    Ok((Period::new(unit.try_into()?, count)?, (!origin.is_nan()).then_some(origin), calendar))
}

/// Makes the rule that roundel_to_digits applies. Like every rule, the caller owns it and releases
/// it with roundel_rule_free. On an error `*out` is null. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_digits(
    digits: i32,
    mode: i32,
    reading: i32,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe { answer_new(out, || digits_rule(digits, mode, reading).map(Rule::from)) }
}

/// Makes the rule that roundel_to_significant applies. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_significant(
    figures: i32,
    mode: i32,
    reading: i32,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe { answer_new(out, || significant_rule(figures, mode, reading).map(Rule::from)) }
}

/// Makes a rule for the points origin + k * |step|, such as prices that end in .99. The step is as
/// for roundel_to_multiple. The origin is finite, and is read like the values. Even and odd refer
/// to k. Away from zero is up for a reading of zero or more, and else down. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_multiple(
    step: f64,
    origin: f64,
    mode: i32,
    reading: i32,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || Rule::multiple(step, origin, mode.try_into()?, reading.try_into()?))
    }
}

/// Makes a rule for 1 to 10 million finite `points`, each read like the values. They may come in
/// any order, with repeats and NaN blanks, and are copied. Even and odd refer to the place among
/// them, from 0. Away from zero is as for roundel_rule_multiple. Beyond an end, a directed mode
/// that leads farther out fails with ROUNDEL_ERROR_BEYOND_POINTS, and any other gives that end.
/// Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_points(
    points: *const f64,
    len: usize,
    mode: i32,
    reading: i32,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let points = list(points, len, MAX_POINTS, Error::TooManyPoints)?;
            Rule::points(points, mode.try_into()?, reading.try_into()?)
        })
    }
}

/// Makes the rule that roundel_to_date applies, if `origin` is NaN. The calendar may be null, and
/// may be freed afterwards.
///
/// Any other `origin` is a serial in range that is itself a point. It takes the place of serial 0,
/// the week start and the year start. Months, quarters and years then fall on its day of the month
/// and its time, or on the last day of a month that is shorter. Weekdays take none. Unless it is a
/// midnight, nearest means nearest elapsed, and there is no last day. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_date(
    unit: i32,
    count: i32,
    origin: f64,
    direction: i32,
    system: i32,
    calendar: *const Calendar,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let (period, origin, calendar) = date_choices(unit, count, origin, calendar)?;
            Rule::date(period, origin, direction.try_into()?, system.try_into()?, calendar)
        })
    }
}

/// As roundel_rule_date, for serials that count from any day, as SAS's do from 1960, or a Calc
/// document's from its null date. `day_zero` is that day as a serial of ROUNDEL_SYSTEM_1899, and
/// fails as it would in roundel_split_date. `origin` counts from it too. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_date_since(
    unit: i32,
    count: i32,
    origin: f64,
    direction: i32,
    day_zero: f64,
    calendar: *const Calendar,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let (period, origin, calendar) = date_choices(unit, count, origin, calendar)?;
            Rule::date_since(period, origin, direction.try_into()?, day_zero, calendar)
        })
    }
}

/// Makes a rule for 1 to 10 million `serials` in range, such as the periods of a 4-4-5 year. They
/// may come in any order, with repeats and NaN blanks, and are copied. Beyond an end the two
/// nearest directions give that end, and a direction that needs the missing neighbour fails with
/// ROUNDEL_ERROR_BEYOND_POINTS. Unless all are midnights, nearest means nearest elapsed, and there
/// is no last day. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_date_points(
    serials: *const f64,
    len: usize,
    direction: i32,
    system: i32,
    out: *mut *mut Rule,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let serials = list(serials, len, MAX_POINTS, Error::TooManyPoints)?;
            Rule::date_points(serials, direction.try_into()?, system.try_into()?)
        })
    }
}

/// Releases a rule, once no thread is using it. Null is ignored. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_free(rule: *mut Rule) {
    unsafe { free(rule) }
}

/// The memory that a rule holds, in bytes, for a cache that must stay within a limit. It includes
/// the rule's list or holidays. Null gives 0. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_rule_size(rule: *const Rule) -> usize {
    unsafe { given(rule) }.map_or(0, Rule::size)
}

/// Rounds a number or a serial date by `rule`, which must not be null. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply(x: f64, rule: *const Rule, out: *mut f64) -> roundel_status {
    // Each way jumps to the next with its arguments in place, so none saves registers for another.
    #[inline(never)]
    unsafe extern "C" fn as_number(x: f64, rule: &Rule, out: NonNull<f64>) -> roundel_status {
        match quickly(|| rule.quickly(x)) {
            Some(result) => unsafe { found(result, out) },
            None => unsafe { as_date(x, rule, out) },
        }
    }
    #[inline(never)]
    unsafe extern "C" fn as_date(x: f64, rule: &Rule, out: NonNull<f64>) -> roundel_status {
        match quickly(|| rule.serial_quickly(x)) {
            Some(result) => unsafe { found(result, out) },
            None => unsafe { in_full(x, rule, out.as_ptr()) },
        }
    }
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn in_full(x: f64, rule: *const Rule, out: *mut f64) -> roundel_status {
        unsafe { answer(out, f64::NAN, move || given(rule)?.apply(x)) }
    }
    unsafe fn found(result: f64, out: NonNull<f64>) -> roundel_status {
        unsafe { out.write_unaligned(result) };
        ROUNDEL_OK
    }
    unsafe {
        let (Ok(rule), Some(out)) = (given(rule), NonNull::new(out)) else {
            return in_full(x, rule, out);
        };
        match quickly(|| rule.by_shortcut(x)) {
            Some(result) => found(result, out),
            None => as_number(x, rule, out),
        }
    }
}

/// roundel_apply for a column. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_array(
    x: *const f64,
    len: usize,
    rule: *const Rule,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe { answer_column(len, first_failed, || Ok(column(x, len, out)?.apply(given(rule)?))) }
}

/// Splits `total` in proportion to `len` `weights`, into parts that add up exactly: 1.67 by 1 and
/// 8.99, at 2 digits, gives 0.17 and 1.5.
///
/// `rule` is of digits, or of multiples with no origin, and rounds the total. Its reading also reads
/// the weights. Each part gets the floor of its exact share. The steps left over go to the largest
/// remainders, the earlier first among equals. A negative total gives the same parts with the other
/// sign, and zero has none.
///
/// A weight may be zero or negative. A NaN weight is skipped and stays NaN, and a NaN total gives NaN
/// everywhere. Weights that add up to zero are ROUNDEL_ERROR_ZERO_WEIGHTS, unless the total rounds
/// to zero too. On a decimal grid, a part that no double is written as is
/// ROUNDEL_ERROR_TOO_MANY_DIGITS, since the parts would not add up: a third of 1e9 at 8 digits is one.
/// The arrays and errors are as for roundel_keep_sum. It borrows 16 to 32 bytes a weight. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_allocate(
    total: f64,
    weights: *const f64,
    len: usize,
    rule: *const Rule,
    out: *mut f64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(weights, len, out)?.allocate(total, given(rule)?))
        })
    }
}

/// As roundel_apply_array, for ticks since 1970-01-01, as NumPy, Arrow and Polars keep them. They
/// are read exactly. `ticks_per_day` is 1, or 86400 times a power of ten up to 10^9. `rule` is a
/// date rule from text or of ROUNDEL_SYSTEM_UNIX, whose points are whole ticks. If its text names a
/// zone, the ticks are instants, and round as in roundel_apply_zoned.
///
/// INT64_MIN is the missing value. It stays, and a bad element becomes it: one that is out of
/// range, or whose result does not fit. Since 1.1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_timestamps(
    ticks: *const i64,
    len: usize,
    ticks_per_day: i64,
    rule: *const Rule,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(ticks, len, out)?.apply_timestamps(ticks_per_day, given(rule)?))
        })
    }
}

/// As roundel_apply_timestamps, for lengths of time, which may be negative. A day is 24 hours, and
/// nearest means nearest elapsed: 27:07 goes up to 27:12 on a grid of 6 minutes. A rule of weekdays,
/// weeks or a longer unit is ROUNDEL_ERROR_NOT_DURATION_RULE. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_durations(
    ticks: *const i64,
    len: usize,
    ticks_per_day: i64,
    rule: *const Rule,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            Ok(column(ticks, len, out)?.apply_durations(ticks_per_day, given(rule)?))
        })
    }
}
