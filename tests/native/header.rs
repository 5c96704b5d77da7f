//! The committed header is current, strict, and true to the library.

use std::collections::BTreeSet;
use std::process::Command;

use crate::toolchain::{Link, compiler, library, project, read, run};

/// Roundel's functions that some C `code` declares or calls.
pub fn functions(code: &str) -> BTreeSet<String> {
    let before_parentheses =
        code.split('(').filter_map(|text| text.rsplit([' ', '*', '\n']).next());
    before_parentheses.filter(|name| name.starts_with("roundel_")).map(String::from).collect()
}

pub fn declared() -> BTreeSet<String> {
    functions(&run(compiler("c99", &project("include/roundel.h")).args(["-E", "-P"])))
}

#[test]
fn the_committed_headers_are_current() {
    for (name, generated) in [
        ("include/roundel.h", include_str!(concat!(env!("OUT_DIR"), "/roundel.h"))),
        ("include/roundel_ffi.h", include_str!(concat!(env!("OUT_DIR"), "/roundel_ffi.h"))),
    ] {
        assert!(read(name) == generated, "{name} is stale: run `make header`");
    }
}

#[test]
fn the_plain_header_has_every_function_and_no_preprocessor_line() {
    let plain = read("include/roundel_ffi.h");
    assert!(!plain.contains('#'));
    assert_eq!(functions(&plain), declared());
    let types = ["-include", "stddef.h", "-include", "stdint.h", "-fsyntax-only"];
    run(compiler("c99", &project("include/roundel_ffi.h")).args(types));
}

#[test]
fn each_function_after_the_first_release_says_when_it_arrived() {
    const IN_THE_FIRST_RELEASE: usize = 31;
    let header = read("include/roundel.h");
    let dated = header.matches("Since 1.").count();
    assert_eq!(declared().len() - dated, IN_THE_FIRST_RELEASE);
}

/// Any other name could clash with one of the caller's. The names of constants follow their type's.
#[test]
fn every_type_in_the_header_has_the_prefix() {
    let header = read("include/roundel.h");
    let typedefs = header.lines().filter(|line| line.starts_with("typedef "));
    let names: Vec<_> = typedefs
        .filter_map(|line| line.trim_end_matches([';', '{', ' ']).rsplit(' ').next())
        .collect();
    assert!(names.contains(&"roundel_mode") && names.contains(&"roundel_rule"));
    for name in names {
        assert!(name.starts_with("roundel_"), "{name} is private: mark it `cbindgen:ignore`");
    }
}

#[test]
fn the_header_compiles_alone() {
    for standard in ["c99", "c17", "c++11", "c++20"] {
        run(compiler(standard, &project("include/roundel.h")).arg("-fsyntax-only"));
    }
}

#[test]
fn the_header_declares_exactly_what_is_exported() {
    let declared = declared();
    // Mach-O puts an underscore before each C name.
    let (flags, before_name) = if cfg!(target_os = "macos") {
        (["-g", "-U"], " _")
    } else {
        (["-D", "--defined-only"], " ")
    };
    let symbols = run(Command::new("nm").args(flags).arg(library(Link::Shared)));
    let exported: BTreeSet<_> = symbols
        .lines()
        .filter_map(|line| line.rsplit(before_name).next())
        .map(String::from)
        .collect();
    assert!(declared.contains("roundel_round"));
    assert_eq!(declared, exported);
}

#[test]
fn the_version_macros_agree_with_the_version() {
    let macros = run(compiler("c99", &project("include/roundel.h")).args(["-E", "-dM"]));
    let parts = env!("CARGO_PKG_VERSION").split('.');
    for (name, number) in ["MAJOR", "MINOR", "PATCH"].into_iter().zip(parts) {
        assert!(macros.contains(&format!("#define ROUNDEL_VERSION_{name} {number}\n")));
    }
}
