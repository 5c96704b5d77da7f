//! The rows of rules.txt, which every host runs.

use std::ffi::{CStr, CString};

use roundel::ffi::*;

use crate::c;

/// The few escapes of JSON that the table has.
fn unquoted(rule: &str) -> String {
    let Some(inner) = rule.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return rule.into();
    };
    let inner = inner.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t");
    let mut parts = inner.split("\\u");
    let start = parts.next().unwrap().to_owned();
    parts.fold(start, |text, part| {
        let code = char::from_u32(u32::from_str_radix(&part[..4], 16).unwrap()).unwrap();
        format!("{text}{code}{}", &part[4..])
    })
}

fn message(status: roundel_status) -> String {
    unsafe { CStr::from_ptr(roundel_status_message(status)) }.to_str().unwrap().into()
}

/// The result, or the cause that the buffer gets in its place.
pub fn round_text_by(text: &str, rule: &str) -> Result<String, String> {
    let ([text, rule], mut buffer) =
        ([text, rule].map(|each| CString::new(each).unwrap()), [b'#'; 1000]);
    let (to, mut needed) = (buffer.as_mut_ptr().cast(), 0);
    let status =
        unsafe { roundel_round_text_by(text.as_ptr(), rule.as_ptr(), to, 1000, &mut needed) };
    let written = CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap().to_owned();
    assert_eq!(needed, if status == ROUNDEL_OK { written.len() + 1 } else { 0 });
    if status == ROUNDEL_OK { Ok(written) } else { Err(written) }
}

fn round_by(x: f64, text: &str) -> Result<String, String> {
    let (given, rule) = (CString::new(text).unwrap(), c::parsed(text));
    let result = c::double(|out| unsafe { roundel_round_by(x, given.as_ptr(), out) });
    let mut column = [x; 20];
    let in_column = roundel::Column::in_place(&mut column).apply(&rule).map(|()| column[19]);
    assert_eq!(in_column.map_err(|failure| failure.error as i32), result, "{text}");
    result.map(|y| y.to_string()).map_err(message)
}

#[test]
fn every_row() {
    let rows =
        include_str!("../rules.txt").lines().filter(|row| !row.is_empty() && !row.starts_with('#'));
    let mut count = 0;
    for row in rows {
        let fields = Vec::from_iter(row.split('|').map(str::trim));
        let (value, rule, want) = (fields[0], unquoted(fields[1]), fields[2]);
        let got = if value.is_empty() {
            let (_, cause) = c::parse(&rule).expect_err(row);
            assert_eq!(round_text_by("1", &rule), Err(cause.clone()));
            Err(cause)
        } else if let Ok(x) = value.parse() {
            round_by(x, &rule)
        } else {
            round_text_by(value.trim_end_matches('d'), &rule)
        };
        match want.strip_prefix("! ") {
            Some(words) => {
                assert!(got.as_ref().is_err_and(|cause| cause.contains(words)), "{row}: {got:?}")
            }
            None => assert_eq!(got.as_deref(), Ok(want), "{row}"),
        }
        count += 1;
    }
    assert!(count > 150);
}
