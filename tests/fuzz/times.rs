//! The laws of the reader and the writer of times, and of rounding them.

use std::ffi::CStr;

use roundel::{Calendar, Direction, Error, Rule, System, Time, TimeKind, Zone};

/// What is read is written back as the same time, and so is its result.
pub fn text(rule: &Rule, any: &CStr, zone: Option<&Zone>) {
    let Ok(raw) = any.to_str() else { return };
    // Raw bytes are seldom a date, so they also fill in the end of one.
    for text in
        ["", "2024-11-", "2024/3/10 1:", "1969-12-31T23:59:59"].map(|start| [start, raw].concat())
    {
        let Ok(time) = text.parse::<Time>() else { continue };
        for time in
            [Ok(time), rule.apply_time(time, zone.filter(|_| time.kind == TimeKind::Offset))]
        {
            let Ok(written) = time.and_then(|time| time.format_like(&text)) else { continue };
            let fields = |time: Time| (time.kind, time.seconds, time.nanoseconds);
            assert_eq!(written.parse().map(fields), time.map(fields), "{text:?}");
        }
    }
}

/// Any times are taken or refused. The caller catches no panic.
pub fn any(rule: &Rule, counts: &[i64], numbers: &[f64], zone: Option<&Zone>) {
    let time = |(&count, &number): (&i64, &f64)| Time {
        kind: TimeKind::ALL[count as usize % TimeKind::ALL.len()],
        seconds: count >> 8,
        nanoseconds: (count >> 4) as i32 % 3 * 500_000_000,
        offset: count as i32 % 90_000,
        system: System::ALL[count as usize % 5],
        number,
    };
    let times: Vec<_> = counts.iter().zip(numbers).map(time).collect();
    let calendar = Calendar::from_times(1, 1, 0x60, &times, zone);
    let listed = Rule::time_points(&times, Direction::Nearest, System::Unix, zone);
    for &time in &times {
        let calendar = calendar.as_ref().unwrap_or(Calendar::DEFAULT);
        let own = Rule::time(
            "M".parse().unwrap(),
            Some(time),
            Direction::Ceil,
            time.system,
            calendar,
            zone,
        );
        for rule in [Some(rule), listed.as_ref().ok(), own.as_ref().ok()].into_iter().flatten() {
            for zone in [None, zone] {
                let written = rule.apply_time(time, zone).and_then(|result| result.format());
                assert_ne!(written, Err(Error::Internal));
            }
        }
    }
}
