"""The static library leaves the rest of a program as it was."""

import re

import pytest
from tools import DECLARED, EXAMPLES, PROJECT, STRICT, TARGET, assert_example_output, defined, run

MATHS = """
#include <errno.h>
#include <math.h>
#include <roundel.h>
#include <stdio.h>

int main(void) {
    volatile double x = -1;
#ifdef ROUNDS
    double out;
    if (roundel_round(39.285, 2, &out) != ROUNDEL_OK || out != 39.29) return 1;
#endif
    x = sqrt(x);
    printf("%d\\n", errno == EDOM);
    for (x = 1; x <= 10000; x++) printf("%a %a\\n", cbrt(x), fmod(x, 0.7));
    return 0;
}
"""

OTHER_RUST = """
#[no_mangle]
pub extern "C" fn other() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(0))).is_err()
}
"""
BESIDE_RUST = """
#include <roundel.h>
_Bool other(void);
int main(void) {
    double out;
    return !(roundel_round(39.285, 2, &out) == ROUNDEL_OK && out == 39.29 && other());
}
"""


def program(source, folder, *arguments):
    (folder / "main.c").write_text(source)
    run("cc", "-std=c99", *STRICT, f"-I{PROJECT}/include", "main.c", *arguments, "-lm", cwd=folder)
    return folder / "a.out"


def test_it_defines_only_its_functions(prefix):
    for folder in TARGET / "lib", prefix / "lib":
        assert defined(folder / "libroundel.a") == DECLARED


def test_the_host_keeps_its_libm_and_a_stack_that_cannot_run(prefix, tmp_path):
    alone = run(program(MATHS, tmp_path))
    assert alone.startswith("1\n")
    linked = program(MATHS, tmp_path, "-DROUNDS", prefix / "lib/libroundel.a")
    assert run(linked) == alone
    assert re.search(r"GNU_STACK.* RW ", run("readelf", "--wide", "--segments", linked))


@pytest.mark.parametrize("lto", ["off", "fat"])
def test_it_links_beside_another_rust_library(prefix, tmp_path, lto):
    (tmp_path / "other.rs").write_text(OTHER_RUST)
    run("rustc", "-O", f"-Clto={lto}", "--crate-type=staticlib", "other.rs", cwd=tmp_path)
    both = [prefix / "lib/libroundel.a", tmp_path / "libother.a"]
    for archives in both, both[::-1]:
        run(program(BESIDE_RUST, tmp_path, *archives))


@pytest.mark.release
def test_it_links_on_windows(wine, tmp_path):
    assert defined(TARGET / "windows/libroundel.a") == DECLARED
    link = [TARGET / "windows/libroundel.a", "-lntdll", "-luserenv", "-lws2_32"]
    run("x86_64-w64-mingw32-gcc", "-Iinclude", EXAMPLES[0], *link, "-o", tmp_path / "static.exe")
    assert_example_output(EXAMPLES[0], wine(tmp_path / "static.exe"))
