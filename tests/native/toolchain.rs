//! Compiling and running C and C++ against the libraries that cargo built for these tests.

use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Cargo puts the libraries beside the test program.
pub fn library(link: Link) -> PathBuf {
    let extension = match link {
        Link::Shared => DLL_EXTENSION,
        Link::Static => "a",
    };
    std::env::current_exe().unwrap().with_file_name("libroundel").with_extension(extension)
}

/// Runs a command that must succeed in silence on standard error, and returns its output.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        output.status.success() && stderr.is_empty(),
        "{command:?}: {}\n{stdout}{stderr}",
        output.status
    );
    stdout
}

/// A strict compiler for `standard`, such as `c99` or `c++11`, given `source`.
pub fn compiler(standard: &str, source: &Path) -> Command {
    let (cpp, target) = (standard.starts_with("c++"), env!("ROUNDEL_TARGET"));
    let mut build = cc::Build::new();
    build
        .cpp(cpp)
        .std(standard)
        .target(target)
        .host(target)
        .opt_level(1)
        .debug(false)
        .cargo_metadata(false);
    let mut command = build.include(project("include")).get_compiler().to_command();
    command.args(["-Wall", "-Wextra", "-pedantic", "-Werror", "-x", if cpp { "c++" } else { "c" }]);
    command.arg(source);
    command
}

pub enum Link {
    /// To the shared library, under the address and undefined-behaviour sanitizers. On Linux the
    /// first also finds leaks.
    Shared,
    Static,
}

/// Builds `source`, and returns a command to run it.
pub fn program(standard: &str, source: &Path, link: Link, name: &str) -> Command {
    program_with(&[], standard, source, link, name)
}

pub fn program_with(
    flags: &[&str],
    standard: &str,
    source: &Path,
    link: Link,
    name: &str,
) -> Command {
    let mut command = compiler(standard, source);
    command.args(flags);
    if let Link::Shared = link {
        command.args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]);
    }
    command.args(["-x", "none"]).arg(library(link));
    run(command.args(["-pthread", "-ldl", "-lm", "-o"]).arg(scratch(name)));
    let mut program = Command::new(scratch(name));
    // Otherwise macOS's allocator complains of the address sanitizer on standard error.
    program.env("MallocNanoZone", "0");
    program
}
