//! The words for choices are the names of the header's constants.

use std::ffi::{CString, c_char};
use std::ptr::{null, null_mut};

use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, System};

use crate::c::{Status, failed};

type Parser = unsafe extern "C" fn(*const c_char, *mut i32) -> roundel_status;

const KINDS: [(&str, Parser, Error); 5] = [
    ("MODE", roundel_parse_mode, Error::BadMode),
    ("READING", roundel_parse_reading, Error::BadReading),
    ("STYLE", roundel_parse_style, Error::BadStyle),
    ("DIRECTION", roundel_parse_direction, Error::BadDirection),
    ("SYSTEM", roundel_parse_system, Error::BadSystem),
];

fn parse(parser: Parser, word: impl Into<Vec<u8>>) -> Status<i32> {
    let (word, mut out) = (CString::new(word).unwrap(), 99);
    let status = unsafe { parser(word.as_ptr(), &mut out) };
    assert_eq!(out == -1, status != ROUNDEL_OK);
    if status == ROUNDEL_OK { Ok(out) } else { Err(status) }
}

#[test]
fn every_constant_in_any_spelling() {
    for (kind, parser, error) in KINDS {
        let prefix = format!("  ROUNDEL_{kind}_");
        let header = include_str!("../../include/roundel.h").lines();
        let constants: Vec<_> =
            header.filter_map(|line| line.strip_prefix(&prefix)?.split_once(" = ")).collect();
        assert!(constants.len() >= 3);
        for (name, number) in constants {
            let number = number.trim_end_matches(',').parse().unwrap();
            for between in ["_", " ", "-", "", " \u{a0}"] {
                let word = name.replace('_', between);
                for word in [word.to_lowercase(), format!(" {word}\t"), word] {
                    assert_eq!(parse(parser, &*word), Ok(number), "{word}");
                }
            }
            for word in [format!("{name}s"), format!("{name}."), name[..2].into()] {
                assert_eq!(parse(parser, word), failed(error));
            }
        }
        for word in [&b""[..], b" ", b"-", b"0", b"floor\xff"] {
            assert_eq!(parse(parser, word), failed(error));
        }
        assert_eq!(unsafe { parser(null(), &mut 0) }, Error::NullPointer as i32);
        assert_eq!(unsafe { parser(c"floor".as_ptr(), null_mut()) }, Error::NullPointer as i32);
    }
}

#[test]
fn javascripts_modes() {
    use Mode::*;
    let words = "ceil floor expand trunc halfCeil halfFloor halfExpand halfTrunc halfEven";
    let modes: Result<Vec<Mode>, _> = words.split(' ').map(str::parse).collect();
    let want =
        [Ceil, Floor, Away, TowardZero, HalfCeil, HalfFloor, HalfAway, HalfTowardZero, HalfEven];
    assert_eq!(modes, Ok(want.into()));
}

#[test]
fn rust_parses_them_too() {
    assert_eq!(("Noisy".parse(), "1904".parse()), (Ok(ReadAs::Noisy), Ok(System::Y1904)));
    assert_eq!("half".parse::<Mode>(), Err(Error::BadMode));
}
