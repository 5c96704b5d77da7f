//! The host's floating-point settings change nothing. `settings.c` has the checks.

use roundel::Level;

use crate::header::{declared, functions};
use crate::toolchain::{Link, program, project, read, run};

const SOURCE: &str = "tests/native/settings.c";

#[test]
fn no_setting_changes_a_result_at_any_level() {
    let mut test = program("c99", &project(SOURCE), Link::Static, "settings");
    for level in Level::available().map(Level::name) {
        assert_eq!(run(test.env("ROUNDEL_SIMD", level)).trim_end(), level);
    }
}

#[test]
fn every_function_is_tried() {
    assert_eq!(functions(&read(SOURCE)), declared());
}
