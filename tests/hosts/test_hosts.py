"""The installed library inside other programs, languages and platforms."""

import re
import shutil
from pathlib import Path

import pytest
from tools import DECLARED, EXAMPLES, PROJECT, STRICT, TARGET, assert_example_output, run

VALGRIND = ["valgrind", "-q", "--error-exitcode=1", "--leak-check=full"]
SETTINGS = PROJECT / "tests/native/settings.c"
LEVELS = ["scalar", "avx2", "avx512"]


def test_reloading_threads_and_a_decimal_comma(prefix, tmp_path):
    run("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    source, host = PROJECT / "tests/hosts/host.c", tmp_path / "host"
    run("cc", "-std=c11", *STRICT, f"-I{prefix}/include", source, "-pthread", "-ldl", "-o", host)
    german = {"LOCPATH": tmp_path, "LC_ALL": "de_DE.UTF-8"}
    library = prefix / "lib/libroundel.so.1"
    assert run(host, library, "200", **german) == "ok\n"
    # glibc's setlocale leaks its copy of LOCPATH.
    (tmp_path / "glibc").write_text("{\nlocale\nMemcheck:Leak\n...\nfun:setlocale\n}\n")
    assert (
        run(*VALGRIND, f"--suppressions={tmp_path}/glibc", host, library, "3", **german) == "ok\n"
    )


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_examples_under_valgrind(example, prefix, tmp_path):
    link = [f"-L{prefix}/lib", "-lroundel", "-lm"]
    run("cc", "-std=c99", *STRICT, f"-I{prefix}/include", example, *link, cwd=tmp_path)
    assert_example_output(
        example, run(*VALGRIND, tmp_path / "a.out", LD_LIBRARY_PATH=prefix / "lib")
    )


@pytest.mark.parametrize("cpu", ["qemu64", "Haswell"])
def test_older_processors(cpu, prefix, tmp_path):
    """The same binary on a CPU with only SSE2, and on one with AVX2 but no AVX-512."""
    outputs = []
    for example in EXAMPLES:
        run("cc", f"-I{prefix}/include", example, prefix / "lib/libroundel.a", "-lm", cwd=tmp_path)
        outputs.append(run("qemu-x86_64", "-cpu", cpu, tmp_path / "a.out"))
        assert_example_output(example, outputs[-1])
    assert {"qemu64": "scalar path", "Haswell": "avx2 path"}[cpu] in "".join(outputs)


def test_floating_point_settings(prefix, tmp_path):
    """The release build, where the compiler is freest to move arithmetic across the guard."""
    link = [f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib", "-lroundel"]
    run("cc", "-std=c99", "-O2", *STRICT, f"-I{prefix}/include", SETTINGS, *link, cwd=tmp_path)
    best = run(tmp_path / "a.out", ROUNDEL_SIMD="").strip()
    for level in LEVELS[: LEVELS.index(best)]:
        assert run(tmp_path / "a.out", ROUNDEL_SIMD=level) == f"{level}\n"


def windows_program(source, folder):
    shutil.copy(TARGET / "windows/roundel.dll", folder)
    link = [TARGET / "windows/libroundel.dll.a", "-o", folder / "program.exe"]
    run("x86_64-w64-mingw32-gcc", "-std=c99", *STRICT, "-Iinclude", source, *link)
    return folder / "program.exe"


@pytest.mark.release
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_examples_on_windows(example, wine, tmp_path):
    assert_example_output(example, wine(windows_program(example, tmp_path)))


@pytest.mark.release
def test_floating_point_settings_on_windows(wine, tmp_path, monkeypatch):
    program = windows_program(SETTINGS, tmp_path)
    assert wine(program).strip() in LEVELS
    monkeypatch.setenv("ROUNDEL_SIMD", "scalar")
    assert wine(program) == "scalar\n"


MINGW = "/usr/x86_64-w64-mingw32"
# Visual Studio's own headers are not free, so MinGW's stand in for them. Those expect GCC.
CLANG_CL = [
    *["clang-cl-14", "/c", "/W4", "/WX", "/GS-", f"/I{PROJECT}/include", f"/imsvc{MINGW}/include"],
    *["/clang:-fgnuc-version=4.2.1", "/D__STRICT_ANSI__"],
]


@pytest.mark.release
def test_the_import_library_for_visual_studio(wine, tmp_path):
    exports = (TARGET / "windows/roundel.def").read_text().split()
    assert exports[:3] == ["LIBRARY", "roundel.dll", "EXPORTS"] and set(exports[3:]) == DECLARED
    example = PROJECT / "examples-c/cash.c"
    run(*CLANG_CL, "/D__USE_MINGW_ANSI_STDIO=0", "--", example, cwd=tmp_path)
    libraries = TARGET / "windows/roundel.lib", f"{MINGW}/lib/libmsvcrt.a"
    no_runtime = "/nodefaultlib", "/entry:main", "/alternatename:_fltused=main"
    run("lld-link-14", *no_runtime, "cash.obj", *libraries, cwd=tmp_path)
    shutil.copy(TARGET / "windows/roundel.dll", tmp_path)
    assert_example_output(example, wine(tmp_path / "cash.exe"))


@pytest.mark.release
def test_the_cpp_header_asks_visual_studio_for_its_standard(tmp_path):
    """Its __cplusplus stays at 199711L. The standard headers need the real one, and go first."""
    header = (PROJECT / "include/roundel.hpp").read_text()
    (tmp_path / "main.cpp").write_text(
        "#include <_mingw.h>\n#define __MINGW_IMPORT extern\n"
        + "".join(re.findall(r"#include <.*\n", header))
        + "#undef __cplusplus\n#define __cplusplus 199711L\n#include <roundel.hpp>\n"
        + 'auto day = roundel::Rule::time("M").apply_time(std::chrono::local_days());\n'
    )
    standard = next(Path("/usr/lib/gcc/x86_64-w64-mingw32").glob("*-win32/include/c++"))
    folders = f"/imsvc{standard}", f"/imsvc{standard}/x86_64-w64-mingw32"
    flags = "/std:c++20", "/EHsc", "-Wno-builtin-macro-redefined"
    run(CLANG_CL[0], *folders, *CLANG_CL[1:], *flags, "main.cpp", cwd=tmp_path)
