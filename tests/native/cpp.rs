//! `roundel.hpp`. The programs beside this file have the checks.

use std::process::Command;

use crate::toolchain::{Link, compiler, program, program_with, project, run};

#[test]
fn the_cpp_layer_works() {
    let mut test = program("c++17", &project("tests/native/wrapper.cpp"), Link::Shared, "wrapper");
    assert_eq!(run(&mut test), "ok\n");
}

#[test]
fn rules_round_chrono_types() {
    let source = project("tests/native/chrono.cpp");
    assert_eq!(run(&mut program("c++20", &source, Link::Shared, "chrono")), "ok\n");
    run(compiler("c++17", &source).arg("-fsyntax-only"));
}

#[test]
fn it_compiles_under_the_strictest_warnings() {
    let flags = ["-fsyntax-only", "-Wconversion", "-Wshadow", "-Wold-style-cast"];
    run(compiler("c++20", &project("include/roundel.hpp")).args(flags));
}

fn without_exceptions(name: &str, define: &str) -> Command {
    let flags = ["-fno-exceptions", "-fno-rtti", define];
    program_with(&flags, "c++17", &project("tests/native/no_exceptions.cpp"), Link::Static, name)
}

#[test]
fn without_exceptions_an_error_aborts_with_its_cause() {
    let mut test = without_exceptions("aborting", "-UOWN_HANDLER");
    assert_eq!(run(&mut test), "39.29\n");
    let output = test.arg("date").output().unwrap();
    assert_eq!(output.status.code(), None, "a signal ends it");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "roundel: no such date\n");
}

#[test]
fn without_exceptions_an_error_goes_to_the_users_handler() {
    let test = without_exceptions("handled", "-DOWN_HANDLER");
    for (error, cause) in
        [("date", "no such date"), ("length", "the input and the output differ in length")]
    {
        let output = run(Command::new(test.get_program()).arg(error));
        assert_eq!(output, format!("39.29\nstopped: {cause}\n"));
    }
}
