//! The header keeps everything in the record, `abi.c`.

use crate::toolchain::{compiler, project, read, scratch};

fn keeps_the_record(name: &str, header: &str) -> Result<(), String> {
    let folder = scratch(name);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("roundel.h"), header).unwrap();
    // The include guard makes this header stand in for the committed one.
    let mut command = compiler("c11", &project("tests/native/abi.c"));
    let output = command
        .arg("-fsyntax-only")
        .arg("-include")
        .arg(folder.join("roundel.h"))
        .output()
        .unwrap();
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}

#[test]
fn nothing_is_removed_or_changed() {
    keeps_the_record("abi", &read("include/roundel.h")).unwrap_or_else(|errors| panic!("{errors}"));
}

#[test]
fn the_record_allows_additions_and_nothing_else() {
    let edited = |old, new| {
        let header = read("include/roundel.h");
        assert!(header.contains(old));
        keeps_the_record("abi-edited", &header.replace(old, new))
    };
    assert_eq!(edited("_NOISY = 3,", "_NOISY = 3, ROUNDEL_READING_NEW = 4,"), Ok(()));
    assert_eq!(
        edited("roundel_version(void);", "roundel_version(void); void roundel_new(void);"),
        Ok(())
    );
    for (old, new) in [
        ("const char *roundel_version(void);", ""),
        ("roundel_ceil(double x, int32_t digits", "roundel_ceil(double x, int64_t digits"),
        ("_OVERFLOW = 11", "_OVERFLOW = 99"),
        ("uint8_t scale;", "int8_t scale;"),
        ("int32_t weekday;", "int32_t weekday; int32_t week;"),
    ] {
        assert!(edited(old, new).is_err(), "{old}");
    }
}
