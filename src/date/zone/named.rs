//! Zones by name.

use jiff_core::Timestamp;
use jiff_core::tz::tzif;

use super::{CYCLE, DAY, Zone, database};
use crate::{Error, Result};

/// A closing rule that changes the clock at all does so within this time.
const TWO_YEARS: i64 = 731 * DAY;

impl Zone {
    /// In bytes.
    pub(crate) const LONGEST_NAME: usize = 255;

    /// From a name of the tz database in any letter case, or `UTC`, or an offset such as `+05:30`.
    /// The database is the one in `TZDIR`, and then the system's; on Windows a copy is built in. A
    /// name is never taken as a path, so it may come from anyone.
    pub fn named(name: &str) -> Result<Self> {
        if name.len() > Self::LONGEST_NAME {
            return Err(Error::UnknownZone);
        }
        match fixed_offset(name) {
            Some(offset) => Self::new(&[], &[offset]),
            None => Self::from_tzif(&database::file(name)?),
        }
    }

    fn from_tzif(file: &[u8]) -> Result<Self> {
        let mut zone = tzif::TimeZone::parse(file).map_err(|_| Error::BadZoneFile)?;
        // After its list of changes a file has a rule for every year, so one cycle of that will do.
        let listed = zone.transitions.timestamps.last().map_or(0, |last| last.as_second().max(0));
        let repeats_from = listed + TWO_YEARS + CYCLE;

        let mut now = Timestamp::MIN;
        let (mut changes, mut offsets) = (Vec::new(), vec![zone.to_offset(now).seconds()]);
        while now.as_second() <= repeats_from
            && let Some(change) = zone.next_transition(now)
        {
            if change.timestamp() <= now {
                return Err(Error::BadZoneFile);
            }
            now = change.timestamp();
            changes.push(now.as_second());
            offsets.push(change.offset().seconds());
        }
        // Dropped as one, these would be tested in an order that Valgrind takes for a fault.
        if let Some(rule) = zone.posix_tz.take() {
            drop(rule.dst.map(|summer| std::hint::black_box(summer.abbrev)));
        }
        match Self::new(&changes, &offsets) {
            Ok(zone) if now.as_second() > repeats_from => Ok(zone.repeating_from(repeats_from)),
            Err(Error::BadOffset | Error::TooManyChanges) => Err(Error::BadZoneFile),
            other => other,
        }
    }
}

fn fixed_offset(name: &str) -> Option<i32> {
    let number = |digits: [u8; 2], limit: i32| {
        let [tens, units] = digits.map(|digit| char::from(digit).to_digit(10));
        Some((tens? * 10 + units?) as i32).filter(|&number| number < limit)
    };
    match *name.as_bytes() {
        [sign @ (b'+' | b'-'), h, hh, b':', m, mm] => {
            let seconds = number([h, hh], 24)? * 3600 + number([m, mm], 60)? * 60;
            Some(if sign == b'-' { -seconds } else { seconds })
        }
        _ => name.eq_ignore_ascii_case("UTC").then_some(0),
    }
}
