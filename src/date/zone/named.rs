//! Zones by name.

use jiff_core::Timestamp;
use jiff_core::tz::tzif;

use super::{CYCLE_SECONDS, SECONDS_PER_DAY, Zone, database};
use crate::{Error, Result};

/// By this long after a file's last listed change, its closing rule has taken over.
const TWO_YEARS: i64 = 731 * SECONDS_PER_DAY;

/// The tz database's names for UTC, which may also follow `Etc/`. They need no file.
const UTC_NAMES: [&str; 9] =
    ["UTC", "UCT", "Universal", "Zulu", "GMT", "GMT0", "GMT+0", "GMT-0", "Greenwich"];

impl Zone {
    /// In bytes.
    pub(crate) const MAX_NAME_BYTES: usize = 255;

    /// From a name of the tz database in any letter case, or `UTC`, or an offset such as `+05:30`.
    /// The database is the one in `TZDIR`, and then the system's; on Windows a copy is built in. A
    /// name is never taken as a path, so it may come from anyone.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System, Zone};
    ///
    /// let rule = Rule::date("D".parse()?, None, Direction::Floor, System::Unix, Calendar::DEFAULT)?;
    /// let tokyo = Zone::named("Asia/Tokyo")?;
    /// assert_eq!(rule.apply_time_text("2026-03-02 09:08Z", Some(&tokyo))?, "2026-03-01 15:00Z");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn named(name: &str) -> Result<Self> {
        if name.len() > Self::MAX_NAME_BYTES {
            return Err(Error::UnknownZone);
        }
        match fixed_offset(name) {
            Some(offset) => Self::new(&[], &[offset]),
            None => Self::from_tzif(&database::file(name)?),
        }
    }

    /// Whether a rule's text may ask the host for this zone. JavaScript's `Intl` has names that the tz
    /// database lacks, such as `BST` for Bangladesh, and a text must mean the same everywhere.
    pub(crate) fn may_be_named(name: &str) -> bool {
        const OF_THREE_LETTERS: &[u8] = b"CETEETESTGMTHSTMETMSTPRCROCROKUCTUTCWET";
        match name.as_bytes() {
            _ if name.len() > Self::MAX_NAME_BYTES => false,
            [b'+' | b'-', ..] => fixed_offset(name).is_some(),
            three @ [_, _, _] => {
                OF_THREE_LETTERS.chunks(3).any(|known| known.eq_ignore_ascii_case(three))
            }
            other => {
                name.is_ascii()
                    && !other.get(..7).is_some_and(|area| area.eq_ignore_ascii_case(b"SystemV"))
            }
        }
    }

    fn from_tzif(file: &[u8]) -> Result<Self> {
        let mut zone = tzif::TimeZone::parse(file).map_err(|_| Error::BadZoneFile)?;
        // After its list of changes a file has a rule for every year, so one cycle of that will do.
        let listed = zone.transitions.timestamps.last().map_or(0, |last| last.as_second().max(0));
        let repeats_from = listed + TWO_YEARS + CYCLE_SECONDS;

        let (mut now, mut repeats) = (Timestamp::MIN, false);
        let (mut changes, mut offsets) = (Vec::new(), vec![zone.to_offset(now).seconds()]);
        while let Some(change) = zone.next_transition(now) {
            if change.timestamp() <= now {
                return Err(Error::BadZoneFile);
            }
            now = change.timestamp();
            repeats = now.as_second() >= repeats_from;
            if repeats {
                break;
            }
            changes.push(now.as_second());
            offsets.push(change.offset().seconds());
        }
        // Dropped as one, these would be tested in an order that Valgrind takes for a fault.
        if let Some(rule) = zone.posix_tz.take() {
            drop(rule.dst.map(|summer| std::hint::black_box(summer.abbrev)));
        }
        match Self::new(&changes, &offsets) {
            Ok(zone) if repeats => Ok(zone.repeating_from(repeats_from)),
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
        _ => {
            let in_etc = name.split_once('/').filter(|(area, _)| area.eq_ignore_ascii_case("Etc"));
            let name = in_etc.map_or(name, |(_, name)| name);
            UTC_NAMES.iter().any(|utc| name.eq_ignore_ascii_case(utc)).then_some(0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A zone file that goes from UTC to eight hours behind it in 1970, and then follows `rule`.
    fn file_with(rule: &str) -> Vec<u8> {
        let header = |counts: [u32; 6]| {
            [&b"TZif3"[..], &[0; 15], &counts.map(u32::to_be_bytes).concat()].concat()
        };
        let types = [0i32.to_be_bytes(), (-8 * 3600i32).to_be_bytes()];
        let types = [&types[0][..], &[0, 0], &types[1], &[0, 4], b"UTC\0PST\0"].concat();
        let change = [&(40 * SECONDS_PER_DAY).to_be_bytes()[..], &[1]].concat();
        let old = [header([0, 0, 0, 0, 2, 8]), types.clone()].concat();
        [old, header([0, 0, 0, 1, 2, 8]), change, types, format!("\n{rule}\n").into()].concat()
    }

    /// Each span has the offsets that another crate reads, and the spans meet end to end.
    #[test]
    fn closing_rules_that_seldom_or_never_change_the_offset() {
        for rule in [
            "PST8",
            "PST8PDT,M3.2.0,M11.1.0",
            "PST8PDT8,M3.2.0,M11.1.0",
            // Summer time is one day long, or two in a leap year.
            "PST8PDT,58/0,J60/1",
        ] {
            let file = file_with(rule);
            let theirs = tz::TimeZone::from_tz_data(&file).unwrap();
            let zone = Zone::from_tzif(&file).unwrap();
            let mut second = 0;
            while second < 3 * CYCLE_SECONDS {
                let span = zone.at(second);
                assert!(second == 0 || span.start == second, "{rule}: {span:?} after {second}");
                let last = span.end.min(3 * CYCLE_SECONDS) - 1;
                for at in [second, second.midpoint(last), last] {
                    let offset = theirs.find_local_time_type(at).unwrap().ut_offset();
                    assert_eq!(span.offset, offset.into(), "{rule} at {at}");
                }
                second = span.end;
            }
        }
    }

    #[test]
    fn no_damaged_byte_causes_a_panic() {
        let file = file_with("PST8PDT,M3.2.0,M11.1.0");
        let mut refused = 0;
        for at in 0..file.len() {
            for byte in *b"\x00\x01\x7f\xff089,/-J" {
                let mut damaged = file.clone();
                damaged[at] = byte;
                match Zone::from_tzif(&damaged) {
                    Ok(zone) => {
                        let cycle = CYCLE_SECONDS;
                        for second in [-cycle, 0, cycle, cycle + 2 * TWO_YEARS, 20 * cycle] {
                            let span = zone.at(second);
                            assert!((span.start..span.end).contains(&second), "{damaged:?}");
                        }
                    }
                    Err(error) => refused += usize::from(error == Error::BadZoneFile),
                }
            }
        }
        assert!(refused > 500);
    }

    #[test]
    fn every_name_for_utc_needs_no_file() {
        let names = std::fs::read_to_string("/usr/share/zoneinfo/tzdata.zi").unwrap();
        let links = names.lines().filter_map(|line| {
            line.strip_prefix("L Etc/UTC ").or_else(|| line.strip_prefix("L Etc/GMT "))
        });
        let names = Vec::from_iter(links.chain(["Etc/UTC", "etc/gmt"]));
        assert_eq!(Vec::from_iter(names.iter().filter_map(|name| fixed_offset(name))), [0; 18]);
    }
}
