use super::boundary::{answer_column, answer_new, array, column, free, given, list, text};
use super::{c_char, roundel_status};
use crate::{Error, Rule, Zone};

/// Makes a zone from a name of the tz database in any letter case, such as "America/New_York", or
/// from "UTC" or an offset such as "+05:30". The caller owns it and releases it with
/// roundel_zone_free. On an error `*out` is null.
///
/// Each call reads the database: the one in the environment variable TZDIR, and then the system's.
/// On Windows a copy is built in. A name is never taken as a path, so it may come from anyone.
/// Anything else, or more than 255 bytes, is ROUNDEL_ERROR_UNKNOWN_ZONE. `name` must not be null.
///
/// With no database, offsets and the names of UTC, such as "Etc/UTC" and "GMT", still work. Any
/// other name is then ROUNDEL_ERROR_NO_ZONE_DATABASE. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_zone_named(
    name: *const c_char,
    out: *mut *mut Zone,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let name = str::from_utf8(text(name, Zone::MAX_NAME_BYTES)?);
            Zone::named(name.map_err(|_| Error::UnknownZone)?)
        })
    }
}

/// As roundel_zone_named, from `len` changes of the clock, at most a million, as increasing seconds
/// since 1970-01-01 UTC. The `len` + 1 `offsets` hold before, between and from them. Each is the
/// seconds that the clock is ahead of UTC, under 24 hours either way. Both are copied, and
/// `changes` may be null if `len` is 0. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_zone_new(
    changes: *const i64,
    offsets: *const i32,
    len: usize,
    out: *mut *mut Zone,
) -> roundel_status {
    unsafe {
        answer_new(out, || {
            let changes = list(changes, len, Zone::MAX_CHANGES, Error::TooManyChanges)?;
            Zone::new(changes, array(offsets, len + 1)?)
        })
    }
}

/// Releases a zone, once no thread is using it. Null is ignored. Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_zone_free(zone: *mut Zone) {
    unsafe { free(zone) }
}

/// As roundel_rule_size, for a zone. Since 1.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_zone_size(zone: *const Zone) -> usize {
    unsafe { given(zone) }.map_or(0, Zone::size)
}

/// As roundel_apply_timestamps, for instants of a second's resolution or finer. The rule's grid,
/// origin and list are on the wall clock of `zone`, and so is the range. A zone that the rule's text
/// names takes its place; only then may `zone` be null.
///
/// A point that the clock skips is the instant of the jump. One that it shows twice is both
/// instants for hours and smaller units, and otherwise the first. Distances are in real time, but
/// Analytica's whole days and ROUNDEL_DIRECTION_LAST_DAY choose their date on the wall clock.
/// Since 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn roundel_apply_zoned(
    ticks: *const i64,
    len: usize,
    ticks_per_day: i64,
    rule: *const Rule,
    zone: *const Zone,
    out: *mut i64,
    first_failed: *mut usize,
) -> roundel_status {
    unsafe {
        answer_column(len, first_failed, || {
            let (column, rule) = (column(ticks, len, out)?, given(rule)?);
            let zone = rule.zone().map_or_else(|| given(zone), Ok)?;
            Ok(column.apply_zoned(ticks_per_day, rule, zone))
        })
    }
}
