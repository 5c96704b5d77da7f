//! Generates the C headers into `OUT_DIR`. `make header` copies them to `include/`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use cbindgen::{
    Bindings, Builder, Config, DocumentationStyle, Language, RenameRule, SortKey, Style,
};

/// Rust types in the header, with their C names.
const TYPES: [(&str, &str); 13] = [
    ("Error", "roundel_error"),
    ("Mode", "roundel_mode"),
    ("ReadAs", "roundel_reading"),
    ("Style", "roundel_style"),
    ("System", "roundel_system"),
    ("Unit", "roundel_unit"),
    ("Direction", "roundel_direction"),
    ("TimeKind", "roundel_time_kind"),
    ("Property", "roundel_property"),
    ("Calendar", "roundel_calendar"),
    ("Rule", "roundel_rule"),
    ("Zone", "roundel_zone"),
    ("DateParts", "roundel_date_parts"),
];

const MACROS: &str = concat!(
    "\n/** The version of this header; roundel_version gives the loaded library's. */",
    "\n#define ROUNDEL_VERSION \"",
    env!("CARGO_PKG_VERSION"),
    "\"\n#define ROUNDEL_VERSION_MAJOR ",
    env!("CARGO_PKG_VERSION_MAJOR"),
    "\n#define ROUNDEL_VERSION_MINOR ",
    env!("CARGO_PKG_VERSION_MINOR"),
    "\n#define ROUNDEL_VERSION_PATCH ",
    env!("CARGO_PKG_VERSION_PATCH"),
    "\n\n/** The call succeeded. */\n#define ROUNDEL_OK 0",
);

const PLAIN_PREAMBLE: &str = "\
/* The declarations of roundel.h, which explains them, for a reader that has no C preprocessor:
 * PHP's FFI::cdef, LuaJIT's ffi.cdef or Python's cffi.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the Rust source by `make header`. Do not edit.
 */
";

const PLAIN_CONSTANTS: &str = concat!(
    "enum {\n  ROUNDEL_VERSION_MAJOR = ",
    env!("CARGO_PKG_VERSION_MAJOR"),
    ",\n  ROUNDEL_VERSION_MINOR = ",
    env!("CARGO_PKG_VERSION_MINOR"),
    ",\n  ROUNDEL_VERSION_PATCH = ",
    env!("CARGO_PKG_VERSION_PATCH"),
    ",\n  ROUNDEL_OK = 0,\n};",
);

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src");
    // The tests need this to find the C compiler.
    println!("cargo::rustc-env=ROUNDEL_TARGET={}", env::var("TARGET")?);

    let mut config = Config {
        language: Language::C,
        cpp_compat: true,
        style: Style::Both,
        sort_by: SortKey::None,
        usize_is_size_t: true,
        documentation_style: DocumentationStyle::Doxy,
        header: Some(fs::read_to_string("src/ffi/preamble.h")?.trim_end().into()),
        include_guard: Some("ROUNDEL_H".into()),
        no_includes: true,
        sys_includes: vec!["stddef.h".into(), "stdint.h".into()],
        after_includes: Some(MACROS.into()),
        ..Config::default()
    };
    // cbindgen cannot tell the public constants from the internal ones, so it is given none.
    config.export.item_types = {
        use cbindgen::ItemType::{Enums, Functions, OpaqueItems, Structs, Typedefs};
        vec![Enums, Structs, Typedefs, OpaqueItems, Functions]
    };
    config.export.include = TYPES.iter().map(|(rust, _)| (*rust).into()).collect();
    config.export.rename = TYPES.iter().map(|&(rust, c)| (rust.into(), c.into())).collect();
    config.enumeration.rename_variants = RenameRule::QualifiedScreamingSnakeCase;

    let mut bindings = Builder::new().with_config(config).with_src("src/lib.rs").generate()?;
    write(&bindings, "roundel.h")?;

    bindings.config = Config {
        cpp_compat: false,
        documentation: false,
        header: Some(PLAIN_PREAMBLE.into()),
        include_guard: None,
        sys_includes: Vec::new(),
        after_includes: Some(PLAIN_CONSTANTS.into()),
        ..bindings.config
    };
    write(&bindings, "roundel_ffi.h")
}

fn write(bindings: &Bindings, name: &str) -> Result<(), Box<dyn Error>> {
    let mut header = Vec::new();
    bindings.write(&mut header);
    // A Rust variant cannot start with a digit.
    let mut header = String::from_utf8(header)?.replace("ROUNDEL_SYSTEM_Y1", "ROUNDEL_SYSTEM_1");
    // A type's example is in Rust, and ends its comment.
    while let Some(start) = header.find(" *\n * ```") {
        let end = start + header[start..].find(" */").ok_or("a comment has no end")?;
        header.replace_range(start..end, "");
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(name), fold_comments(&header))?)
}

/// Puts each comment of one line on one line.
fn fold_comments(header: &str) -> String {
    let lines: Vec<_> = header.lines().collect();
    let mut rest = &lines[..];
    let mut folded = String::new();
    while let [line, tail @ ..] = rest {
        folded += line;
        rest = tail;
        if let [text, close, tail @ ..] = rest
            && (line.trim(), close.trim()) == ("/**", "*/")
        {
            folded += &format!("{} */", &text.trim()[1..]);
            rest = tail;
        }
        folded += "\n";
    }
    folded
}
