"""The Makefile's macOS recipes. Zig links real Mach-O files, which are inspected but never run.

A stand-in for cargo links empty functions with the Makefile's flags, so no Rust is cross-built.
"""

import os
import re
from pathlib import Path

import pytest
from test_install import FILES as LINUX_FILES
from test_install import files
from tools import DECLARED, EXAMPLES, PROJECT, STRICT, TARGET, VERSION, defined, run

pytestmark = pytest.mark.release

ZIG = TARGET / "venv/bindings/python/bin/python-zig"
DYLIB = "libroundel.1.dylib"
FILES = {file for file in LINUX_FILES if ".so" not in file}
FILES |= {f"lib/{DYLIB}", "lib/libroundel.dylib"}
COMPATIBLE = VERSION.rpartition(".")[0] + ".0"
VERSIONS = f"(compatibility version {COMPATIBLE}, current version {VERSION})"
CARGO = """
mkdir -p "$CARGO_TARGET_DIR/release" && cd "$CARGO_TARGET_DIR/release"
cc -O2 -c "$(dirname "$0")/empty.c" -o roundel.o
ar rcs libroundel.a roundel.o
cc -O2 -shared roundel.o -o libroundel.dylib $(printf '%s\\n' "$@" | sed -n 's/^link-arg=//p')
"""


@pytest.fixture(scope="module")
def target(tmp_path_factory):
    return tmp_path_factory.mktemp("target")


@pytest.fixture(scope="module")
def mac(tmp_path_factory, target):
    """Runs a command among tools that answer as those of a Mac do."""
    folder = tmp_path_factory.mktemp("mac")
    llvm = Path(run("llvm-config", "--bindir").strip())
    scripts = {
        "uname": '[ "$*" = -m ] && echo arm64 || echo Darwin',
        "sw_vers": "echo 11.0",
        "cargo": CARGO,
        "cc": f'"{ZIG}" cc -target aarch64-macos "$@"',
        "c++": f'"{ZIG}" c++ -target aarch64-macos "$@"',
        "ar": f'{llvm}/llvm-ar --format=darwin "$@"',
        "otool": f'{llvm}/llvm-otool "$@"',
        "install_name_tool": f'{llvm}/llvm-install-name-tool "$@"',
        "sed": '/bin/sed --posix "$@"',
    }
    for name, script in scripts.items():
        (folder / name).write_text(f"#!/bin/sh -e\n{script}\n")
        (folder / name).chmod(0o755)
    names = DECLARED | {"rust_eh_personality"}
    (folder / "empty.c").write_text("".join(f"void {name}(void) {{}}\n" for name in names))
    env = {"PATH": f"{folder}:{os.environ['PATH']}", "CARGO_TARGET_DIR": target}
    env |= {"CARGO": "cargo", "CC": "cc"}
    return lambda *command, **options: run(*command, **env, **options)


def assert_loads(mac, file, folder):
    """A library's own install name is listed in the same way as those that a program loads."""
    assert f"\t{folder}/{DYLIB} {VERSIONS}\n" in mac("otool", "-L", file)


def build_with_cmake(mac, prefix, folder):
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(probe C)\nfind_package(roundel 1 REQUIRED)\n"
        "foreach(name roundel roundel_static)\n"
        f'add_executable(${{name}} "{EXAMPLES[0]}")\n'
        "target_link_libraries(${name} roundel::${name})\nendforeach()\n"
    )
    options = ["-DCMAKE_SYSTEM_NAME=Darwin", "-DCMAKE_C_FLAGS=-O2"]
    mac("cmake", "-Bbuild", *options, f"-DCMAKE_PREFIX_PATH={prefix}", cwd=folder)
    mac("cmake", "--build", "build", cwd=folder)
    assert "libroundel" not in mac("otool", "-L", folder / "build/roundel_static")
    return folder / "build/roundel"


def test_the_examples_find_the_library_from_their_own_place(mac, target):
    programs = [target / "examples-c" / example.stem for example in EXAMPLES]
    mac("make", *programs)
    assert_loads(mac, target / "lib" / DYLIB, "@rpath")
    for program in programs:
        assert_loads(mac, program, "@rpath")
        assert " path @loader_path/../lib " in mac("otool", "-l", program)


def test_install_writes_the_final_path_and_uninstall_leaves_nothing(mac, tmp_path):
    stage, prefix = tmp_path / "a stage", "/opt/roundel"
    where = [f"DESTDIR={stage}", f"PREFIX={prefix}"]
    mac("make", "install", *where)
    root = Path(f"{stage}{prefix}")
    assert files(root) == FILES
    assert defined(root / "lib/libroundel.a") == {f"_{name}" for name in DECLARED}
    assert (root / "lib/libroundel.dylib").readlink() == Path(DYLIB)
    assert_loads(mac, root / "lib" / DYLIB, f"{prefix}/lib")
    flags = run(
        "pkg-config", "--static", "--libs", "roundel", PKG_CONFIG_PATH=root / "lib/pkgconfig"
    )
    assert flags.split() == [f"-L{prefix}/lib", "-lroundel"]
    mac("make", "uninstall", *where)
    assert not files(root)


def test_the_archive_serves_cmake_wherever_it_is_unpacked(mac, target, tmp_path):
    mac("make", "dist")
    name = f"roundel-{VERSION}-arm64-macos"
    run("tar", "-xzf", target / f"dist/{name}.tar.gz", cwd=tmp_path)
    tree = tmp_path / name
    assert files(tree) == FILES | {"README.md", "LICENSE-MIT", "LICENSE-APACHE"}
    program = build_with_cmake(mac, tree, tmp_path)
    assert_loads(mac, program, "@rpath")
    assert f" path {tree}/lib " in mac("otool", "-l", program)


@pytest.mark.parametrize(
    ("compiler", "standard", "source"),
    [
        ("cc", "c99", "settings.c"),
        ("cc", "c11", "abi.c"),
        ("c++", "c++17", "wrapper.cpp"),
        ("c++", "c++20", "chrono.cpp"),
    ],
)
def test_clang_accepts_the_native_tests(mac, tmp_path, compiler, standard, source):
    flags = [f"-std={standard}", *STRICT, "-Iinclude", "-c"]
    mac(compiler, *flags, f"tests/native/{source}", "-o", tmp_path / "test.o")


def test_the_makefiles_have_no_syntax_newer_than_gnu_make_3_81():
    newer = re.compile(
        r"^[\w. ]+(!=|::=)|^[^\t#\n].*&:|^(undefine|private|load) |^define .*=|: +private "
        r"|\.(ONESHELL|RECIPEPREFIX|SHELLFLAGS|SHELLSTATUS|EXTRA_PREREQS|NOTINTERMEDIATE|WAIT)\b"
        r"|(?<!\$)\$\((file|let|intcmp|guile) ",
        re.M,
    )
    for makefile in [PROJECT / "Makefile", *PROJECT.glob("bindings/*/*.mk")]:
        assert not newer.search(makefile.read_text()), makefile
