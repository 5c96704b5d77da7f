"""The installed library inside other programs, languages and platforms."""

import shutil

import pytest
from tools import EXAMPLES, PROJECT, STRICT, TARGET, assert_example_output, run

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


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_examples_on_windows(example, wine, tmp_path):
    assert_example_output(example, wine(windows_program(example, tmp_path)))


def test_floating_point_settings_on_windows(wine, tmp_path, monkeypatch):
    program = windows_program(SETTINGS, tmp_path)
    assert wine(program).strip() in LEVELS
    monkeypatch.setenv("ROUNDEL_SIMD", "scalar")
    assert wine(program) == "scalar\n"


def test_csharp(prefix, tmp_path):
    shutil.copy(PROJECT / "bindings/csharp/Example.cs", tmp_path)
    run("mcs", "-warn:4", "-warnaserror", "Example.cs", cwd=tmp_path)
    assert run(
        "mono", "Example.exe", cwd=tmp_path, LD_LIBRARY_PATH=prefix / "lib"
    ).splitlines() == [
        "39.29",
        "-2.68 9999999999999999999999997.32",
        "1.01 2.68",
        "2026-03-02T09:00:00",
        "the value is not finite",
    ]
