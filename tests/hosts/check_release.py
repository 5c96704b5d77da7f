"""The files that `make release` wrote, unpacked and used as a user would.

The name of this file keeps it out of the tests that run before those files are built.
"""

import re
import shutil
import sys
from functools import partial

import pytest
from sheet_cases import FUNCTIONS
from tools import (
    DECLARED,
    EXAMPLES,
    PROJECT,
    STRICT,
    TARGET,
    VERSION,
    assert_example_output,
    defined,
    run,
    snippets,
)

# Each download, with the library in it and that library's format.
ARCHIVES = {
    "*-x86_64-linux.tar.gz": ("libroundel.so", "elf64-x86-64"),
    "*-aarch64-linux.tar.gz": ("libroundel.so", "elf64-littleaarch64"),
    "*-arm64-macos.tar.gz": ("libroundel.dylib", "mach-o arm64"),
    "*-x86_64-windows.zip": ("roundel.dll", "coff-x86-64"),
}
WHEELS = {
    "*manylinux*_x86_64.whl": ("_native.*so", "elf64-x86-64"),
    "*manylinux*_aarch64.whl": ("_native.*so", "elf64-littleaarch64"),
    "*macosx_11_0_arm64.whl": ("_native.*so", "mach-o arm64"),
    "*win_amd64.whl": ("_native*.pyd", "coff-x86-64"),
}
ADD_INS = {
    "*.oxt": ("roundel.uno.so", "elf64-x86-64"),
    "*-excel.zip": ("roundel.xll", "coff-x86-64"),
}
SQL = {
    "*-x86_64-linux-sql.zip": ("roundel-sqlite.so", "elf64-x86-64"),
    "*-aarch64-linux-sql.zip": ("roundel-sqlite.so", "elf64-littleaarch64"),
    "*-arm64-macos-sql.zip": ("roundel-sqlite.dylib", "mach-o arm64"),
    "*-x86_64-windows-sql.zip": ("roundel-sqlite.dll", "coff-x86-64"),
}
DOWNLOADS = ARCHIVES | WHEELS | ADD_INS | SQL
DUCKDB = "roundel.duckdb_extension"
LIBRARIES = [(pattern, name) for pattern, (name, _) in DOWNLOADS.items()]
LIBRARIES += [(pattern, DUCKDB) for pattern in SQL]

# The oldest systems that the manual promises. The C++ runtime is GCC 5's.
OLDEST = {"GLIBC": "2.17", "GLIBCXX": "3.4.21", "CXXABI": "1.3.9", "GCC": "4.2.0", "macOS": "11.0"}
# A Windows file does not state its oldest system, so its imports are held to what Windows 10 has.
SYSTEM_LIBRARY = {
    "elf64": r"(lib(c|m|dl|pthread|gcc_s|stdc\+\+|uno_\w+)|ld-linux-[\w-]+)\.so\.\d",
    "mach": r"/usr/lib/lib(System\.B|iconv\.2|charset\.1)\.dylib",
    "coff": r"(python3|kernel32|msvcrt|ntdll|userenv|ws2_32|bcryptprimitives|"
    r"api-ms-win-core-synch-l1-2-0)\.dll",
}


def only(paths):
    (path,) = paths
    return path


def download(pattern):
    return only((TARGET / "dist").glob(pattern))


@pytest.fixture
def unpacked(pattern, tmp_path):
    shutil.unpack_archive(download(pattern), tmp_path, "gztar" if ".tar" in pattern else "zip")
    return tmp_path


@pytest.fixture
def library(name, unpacked):
    return only(unpacked.rglob(name))


def exports(library):
    if library.read_bytes().startswith(b"MZ"):
        return set(re.findall(r"Name: (\w+)", run("llvm-readobj", "--coff-exports", library)))
    if library.read_bytes().startswith(b"\x7fELF"):
        return set(run("llvm-nm", "--dynamic", "--defined-only", "-j", library).split())
    trie = run("llvm-objdump", "--macho", "--exports-trie", library)
    # Zig's Mach-O linker ignores export lists, so these get out. macOS binds each name to its own
    # library, so they cannot clash with another's.
    runtime = r"_mh_dylib_header|__dso_handle|rust_eh_personality|_R\w+3std9panicking11EMPTY_PANIC"
    names = re.findall(r"^0x\w+ +_(\S+)", trie, re.M)
    return {name for name in names if not re.fullmatch(runtime, name)}


@pytest.mark.parametrize(("pattern", "name"), LIBRARIES)
def test_exports(pattern, library):
    found = exports(library)
    if pattern in ARCHIVES:
        assert found == DECLARED
    elif pattern in WHEELS:
        assert found == DECLARED | {"PyInit__native"}
    elif pattern in SQL:
        sqlites = {"sqlite3_roundel_init", "sqlite3_roundelsqlite_init"}
        assert found == ({"roundel_init_c_api"} if library.name == DUCKDB else sqlites)
    elif library.suffix == ".xll":
        assert {name for name in found if not name.startswith("xlA")} == {
            f"ROUNDEL_{name}" for name in FUNCTIONS
        }
    else:
        assert found == {"component_getFactory"}


@pytest.mark.parametrize("pattern", ARCHIVES)
def test_the_static_library_defines_only_its_functions(pattern, unpacked):
    prefix = "_" * ("macos" in pattern)
    assert defined(only(unpacked.rglob("libroundel.a"))) == {prefix + name for name in DECLARED}


def version(text):
    return tuple(map(int, text.split(".")))


@pytest.mark.parametrize(("pattern", "name"), LIBRARIES)
def test_oldest_system(pattern, library):
    headers = run("llvm-objdump", "--private-headers", library)
    form = DOWNLOADS[pattern][1]
    assert f"file format {form}\n" in run("llvm-objdump", "--section-headers", library)
    loads = re.findall(r"(?:NEEDED|DLL Name:|cmd LC_LOAD_DYLIB\n.*\n +name) +(\S+)", headers)
    allowed = SYSTEM_LIBRARY[form.split("-")[0]]
    assert loads
    assert [name for name in loads if not re.fullmatch(allowed, name, re.I)] == []

    needs = re.findall(r" (GLIBC|GLIBCXX|CXXABI|GCC)_([\d.]+)$", headers, re.M)
    needs += [("macOS", number) for number in re.findall(r"minos ([\d.]+)", headers)]
    assert needs or form.startswith("coff")
    assert [need for need in needs if version(need[1]) > version(OLDEST[need[0]])] == []


@pytest.mark.parametrize("pattern", DOWNLOADS)
def test_licences(pattern, unpacked):
    for name in ("LICENSE-MIT", "LICENSE-APACHE", "THIRD-PARTY-RUST.html"):
        assert only(unpacked.rglob(name)).stat().st_size > 1000
    notices = only(unpacked.rglob("THIRD-PARTY.txt")).read_text()
    assert "\nrust_decimal " in notices
    assert ("\npyo3 " in notices) == (pattern in WHEELS)
    assert ("\nMinGW" in notices) == (DOWNLOADS[pattern][1] == "coff-x86-64")


def programs(compiler, unpacked):
    """Each example, linked with the shared library, and the first with the static one too."""
    prefix = only(unpacked.iterdir())

    def flags(*options):
        folder = prefix / "lib/pkgconfig"
        return run("pkg-config", *options, "roundel", PKG_CONFIG_LIBDIR=folder).split()

    shared = flags("--cflags", "--libs")
    static = [
        prefix / "lib/libroundel.a" if flag == "-lroundel" else flag
        for flag in flags("--cflags", "--libs", "--static")
    ]
    # Windows looks for a DLL beside the program.
    program = prefix / "bin/example.exe"
    program.parent.mkdir(exist_ok=True)
    for example, link in [*((example, shared) for example in EXAMPLES), (EXAMPLES[0], static)]:
        run(*compiler, "-std=c99", *STRICT, example, *link, "-lm", "-o", program)
        yield example, program


@pytest.mark.parametrize(
    ("pattern", "compiler", "emulator"),
    [
        ("*-x86_64-linux.tar.gz", "cc", ""),
        ("*-aarch64-linux.tar.gz", "aarch64-linux-gnu-gcc", "qemu-aarch64"),
    ],
)
def test_examples_on_linux(compiler, emulator, unpacked):
    for example, program in programs([compiler, "-Wl,-rpath,$ORIGIN/../lib"], unpacked):
        output = run(*emulator.split(), program, QEMU_LD_PREFIX="/usr/aarch64-linux-gnu")
        assert_example_output(example, output)


@pytest.mark.parametrize("pattern", ["*-x86_64-windows.zip"])
def test_examples_on_windows(unpacked, wine):
    for example, program in programs(["x86_64-w64-mingw32-gcc"], unpacked):
        assert_example_output(example, wine(program))


@pytest.mark.parametrize("pattern", ["*-arm64-macos.tar.gz"])
def test_examples_link_for_macos(unpacked):
    """Nothing here can run them."""
    zig = [TARGET / "venv/bindings/release/bin/python-zig", "cc", "-target", "aarch64-macos.11.0"]
    name = f"@rpath/libroundel.{version(VERSION)[0]}.dylib"
    named = [
        name in run("llvm-objdump", "--macho", "--dylibs-used", program)
        for _, program in programs(zig, unpacked)
    ]
    assert named == [True] * len(EXAMPLES) + [False]


@pytest.mark.parametrize("pattern", WHEELS)
def test_a_wheel_has_the_whole_package_and_keeps_to_the_stable_abi(pattern, unpacked):
    source = PROJECT / "bindings/python"
    for file in source.glob("roundel/**/*.py*"):
        if file.suffix != ".pyc":
            assert (unpacked / file.relative_to(source)).read_bytes() == file.read_bytes()
    assert "-cp310-abi3-" in download(pattern).name
    run(TARGET / "venv/bindings/release/bin/abi3audit", "--strict", download(pattern))


def test_the_wheel_runs_the_manuals_first_example(tmp_path):
    wheel = download("*manylinux*_x86_64.whl")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path, wheel)
    (tmp_path / "example.txt").write_text(snippets("docs/python.md", "pycon")[0])
    run(sys.executable, "-m", "doctest", "example.txt", cwd=tmp_path)


@pytest.mark.parametrize("pattern", ["*-x86_64-linux-sql.zip"])
def test_the_sql_extensions_pass_their_tests(unpacked):
    tests = "-m", "pytest", "-p", "no:cacheprovider", "bindings/sql/tests"
    run(sys.executable, *tests, ROUNDEL_SQL=unpacked)


@pytest.mark.parametrize(
    ("pattern", "platform"),
    list(zip(SQL, ["linux_amd64", "linux_arm64", "osx_arm64", "windows_amd64"], strict=True)),
)
def test_duckdb_is_told_each_platform(unpacked, platform):
    fields = (unpacked / DUCKDB).read_bytes()[-512:].replace(b"\0", b" ").decode().split()
    assert fields == ["C_STRUCT", f"v{VERSION}", "v1.2.0", platform, "4"]


@pytest.mark.parametrize("pattern", ["*-aarch64-linux-sql.zip", "*-x86_64-windows-sql.zip"])
def test_sqlite_on_emulated_systems(pattern, unpacked, wine):
    answers = {
        "SELECT roundel_round(39.285, 2)": "39.29",
        "SELECT roundel_floor('2026-03-02 09:08', 'D', 'Asia/Tokyo')": "2026-03-01 15:00",
        "SELECT roundel_format('12345678901234567.895', 2)": "12345678901234567.90",
        "SELECT roundel_round('a')": (
            "roundel_round: the text is not a plain number, such as -1234.5 or 1.2e3: 'a'"
        ),
    }
    on_arm = "aarch64" in pattern
    compiler = "aarch64-linux-gnu-gcc" if on_arm else "x86_64-w64-mingw32-gcc"
    sqlite, host = TARGET / "sql-headers", unpacked / "host.exe"
    run(compiler, "-c", sqlite / "sqlite3.c", cwd=unpacked)
    source = PROJECT / "tests/hosts/sqlite_host.c"
    run(compiler, "-std=c99", *STRICT, "-I", sqlite, source, unpacked / "sqlite3.o", "-o", host)
    emulate = partial(run, "qemu-aarch64", "-L", "/usr/aarch64-linux-gnu") if on_arm else wine
    for name in "roundel-sqlite", "roundel":
        assert emulate(host, unpacked / name, *answers).splitlines() == list(answers.values())


@pytest.mark.parametrize("pattern", ["*-x86_64-linux-sql.zip"])
def test_python_imports_its_own_roundel_beside_the_sql_extensions(unpacked):
    script = "import roundel; print(roundel.round(2.675, 2))"
    assert run(sys.executable, "-c", script, cwd=unpacked) == "2.68\n"


@pytest.mark.parametrize("pattern", ["*.jar", "*.nupkg"])
def test_a_package_carries_each_systems_library_and_licences(unpacked):
    runtimes = ["linux-x64", "linux-arm64", "osx-arm64", "win-x64"]
    for runtime, (name, form) in zip(runtimes, ARCHIVES.values(), strict=True):
        library = unpacked / "runtimes" / runtime / "native" / name
        assert f"file format {form}\n" in run("llvm-objdump", "--section-headers", library)
        assert exports(library) == DECLARED
    assert len(list(unpacked.glob("licences/*/THIRD-PARTY.txt"))) == len(runtimes)
    assert (unpacked / "LICENSE-MIT").exists()
