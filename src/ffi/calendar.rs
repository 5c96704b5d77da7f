use super::boundary::{answer_new, free, list};
use super::roundel_status;
use crate::{Calendar, Error};

/// A null calendar is the default.
pub(super) unsafe fn or_default<'a>(calendar: *const Calendar) -> &'a Calendar {
    unsafe { calendar.as_ref() }.unwrap_or(Calendar::DEFAULT)
}

/// Makes a calendar, which the caller owns and releases with roundel_calendar_free. On an error
/// `*out` is null.
///
/// `week_start` is 1 for Monday to 7 for Sunday. `year_start_month` is 1 to 12. `weekend` has
/// bit 0 for Monday to bit 6 for Sunday, and must leave a working day. Saturday and Sunday are
/// 0x60.
///
/// `holidays` are `len` serials of `system`, at most 10 million, and may be null if `len` is 0.
/// They may come in any order, with repeats, times of day and NaN blanks. They are kept as dates,
/// so the calendar serves every system.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_calendar_new(
    week_start: i32,
    year_start_month: i32,
    weekend: u32,
    holidays: *const f64,
    len: usize,
    system: i32,
    out: *mut *mut Calendar,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let holidays = list(holidays, len, Calendar::MAX_HOLIDAYS, Error::TooManyHolidays)?;
            Calendar::new(week_start, year_start_month, weekend, holidays, system.try_into()?)
        })
    }
}

/// Releases a calendar from roundel_calendar_new, once no thread is using it. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_calendar_free(calendar: *mut Calendar) {
    unsafe { free(calendar) }
}
