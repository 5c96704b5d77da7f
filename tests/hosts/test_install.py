"""Each way to get the C library and the crate, as the manual gives it."""

import platform
import re

import pytest
from tools import (
    DECLARED,
    EXAMPLES,
    PROJECT,
    STRICT,
    TARGET,
    UNOPTIMISED,
    VERSION,
    defined,
    promised,
    run,
    shell,
    snippets,
)

(INSTALL,) = snippets("docs/install.md", "sh")
(MAIN_C,) = snippets("docs/c.md", "c")
(PKG_CONFIG,) = snippets("docs/c.md", "sh")
(MAIN_CPP,) = snippets("docs/cpp.md", "cpp")
(CMAKE,) = snippets("docs/cpp.md", "sh")
FIND_PACKAGE, FETCH_CONTENT = snippets("docs/cpp.md", "cmake")
STATIC = "add_executable(static main.cpp)\ntarget_link_libraries(static roundel::roundel_static)\n"
FILES = {
    "include/roundel.h",
    "include/roundel.hpp",
    "include/roundel_ffi.h",
    "lib/libroundel.a",
    "lib/libroundel.so",
    "lib/libroundel.so.1",
    f"lib/libroundel.so.{VERSION}",
    "lib/pkgconfig/roundel.pc",
    "lib/cmake/roundel/roundel-config.cmake",
    "lib/cmake/roundel/roundel-config-version.cmake",
}


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def build_the_manuals_programs(home):
    """Against the tree in home/.local."""
    (home / "main.c").write_text(MAIN_C)
    (home / "main.cpp").write_text(MAIN_CPP)
    (home / "CMakeLists.txt").write_text(FIND_PACKAGE + STATIC)
    assert shell(PKG_CONFIG, cwd=home, HOME=home) == promised(MAIN_C) * 2
    assert shell(CMAKE, cwd=home, HOME=home, CXXFLAGS=" ".join(STRICT)).endswith(promised(MAIN_CPP))
    assert run(home / "build/static") == promised(MAIN_CPP)
    assert "[libroundel.so.1]" in run("readelf", "-d", home / "shared")
    assert "libroundel" not in run("readelf", "-d", home / "build/static")


def test_install_then_pkg_config_and_cmake(tmp_path):
    shell(INSTALL, HOME=tmp_path)
    assert files(tmp_path / ".local") == FILES
    build_the_manuals_programs(tmp_path)
    run("cc", "-std=c99", *STRICT, "-fsyntax-only", "-I.local/include", "main.c", cwd=tmp_path)


@pytest.mark.release
def test_the_archive_works_wherever_it_is_unpacked(tmp_path):
    run("make", "dist")
    name = f"roundel-{VERSION}-{platform.machine()}-linux"
    run("tar", "-xzf", TARGET / f"dist/{name}.tar.gz", cwd=tmp_path)
    tree = (tmp_path / name).rename(tmp_path / ".local")
    assert files(tree) == FILES | {"README.md", "LICENSE-MIT", "LICENSE-APACHE"}
    assert all(name not in (tree / file).read_text() for file in FILES if "libroundel" not in file)
    build_the_manuals_programs(tmp_path)


@pytest.mark.release
def test_cmake_builds_it_from_source(clone, tmp_path):
    """Both ways share a build folder, so that the second finds the dependencies built."""
    project = tmp_path / "a project"
    project.mkdir()
    (project / "main.cpp").write_text(MAIN_CPP)
    # Roundel must not take itself for a member of the workspace around it.
    (project / "Cargo.toml").write_text("[workspace]\n")
    fetch = FETCH_CONTENT.replace("GIT_REPOSITORY URL", f"GIT_REPOSITORY {clone.as_uri()}")
    fetch = fetch.replace("GIT_TAG main", f"GIT_TAG {run('git', 'rev-parse', 'HEAD', cwd=clone)}")
    beside = f'add_subdirectory("{clone}" _deps/roundel-build)\n'
    for lines in fetch, beside:
        text = re.sub(r"find_package.*\n", lines, FIND_PACKAGE)
        (project / "CMakeLists.txt").write_text(text + STATIC)
        run("cmake", "-Bbuild", cwd=project)
        run("cmake", "--build", "build", cwd=project, CARGO_PROFILE_RELEASE_OPT_LEVEL=0)
        assert run(project / "build/main") == run(project / "build/static") == promised(MAIN_CPP)
        assert "[libroundel.so.1]" in run("readelf", "-d", project / "build/main")
        assert defined(project / "build/_deps/roundel-build/libroundel.a") == DECLARED
    for source in clone, project / "build/_deps/roundel-src":
        assert run("git", "status", "--porcelain", "--ignored", cwd=source) == ""
    assert "Generating" not in run("cmake", "--build", "build", cwd=project)


@pytest.mark.release
def test_destdir_libdir_and_uninstall(tmp_path):
    stage = tmp_path / "a stage"
    where = [f"DESTDIR={stage}", "PREFIX=/opt/roundel", "LIBDIR=lib/multiarch"]
    run("make", "install", *where)
    root = stage / "opt/roundel"
    assert files(root) == {file.replace("lib/", "lib/multiarch/") for file in FILES}
    flags = run("pkg-config", "--libs", "roundel", PKG_CONFIG_PATH=root / "lib/multiarch/pkgconfig")
    assert flags.split() == ["-L/opt/roundel/lib/multiarch", "-lroundel"]

    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(probe C)\nfind_package(roundel 1 REQUIRED)\n"
        f'add_executable(cash "{EXAMPLES[0]}")\ntarget_link_libraries(cash roundel::roundel)\n'
    )
    run("cmake", "-Bbuild", f"-Droundel_DIR={root}/lib/multiarch/cmake/roundel", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)

    (root / "include/other.h").touch()
    run("make", "uninstall", *where)
    assert files(root) == {"include/other.h"}


def test_the_library_is_small_and_exports_only_its_own_names(prefix, tmp_path):
    library = prefix / "lib/libroundel.so"
    names = run("nm", "-D", "--defined-only", "--format=just-symbols", library).split()
    assert "roundel_round" in names
    assert all(name.startswith("roundel_") for name in names)
    run("strip", "-o", tmp_path / "stripped", library)
    assert (tmp_path / "stripped").stat().st_size <= 1_500_000


@pytest.mark.release
def test_the_crate_packages(clone):
    run("cargo", "package", "--locked", cwd=clone, **UNOPTIMISED)
    assert (UNOPTIMISED["CARGO_TARGET_DIR"] / f"package/roundel-{VERSION}.crate").exists()


def test_the_crate_works_as_a_git_dependency(clone, tmp_path):
    (source,) = snippets("docs/rust.md", "rust")
    run("cargo", "init", "--name=user", "--vcs=none", cwd=tmp_path)
    run("cargo", "add", "roundel", "--git", clone.as_uri(), cwd=tmp_path)
    (tmp_path / "src/main.rs").write_text(source)
    # Starting from the project's lock file keeps new releases of other crates out of this test.
    (tmp_path / "Cargo.lock").write_text((PROJECT / "Cargo.lock").read_text())
    assert run("cargo", "run", cwd=tmp_path, **UNOPTIMISED) == promised(source)


def test_no_makefile_reads_a_variable_before_it_is_set():
    """Make takes it as empty, and CI does not run the release's rules to find that out."""
    make = "make --warn-undefined-variables --dry-run clean 2>&1"
    unset = re.findall(r"undefined variable '(\w+)'", shell(make))
    assert set(unset) <= {"CARGO_TARGET_DIR"}
