"""Each way to install the Python package, and its manual. Its own tests are beside it."""

import doctest
import platform
import sys

import pytest
from tools import PROJECT, TARGET, VERSION, run, shell, snippets

PAGE = "docs/python.md"
# Builds from source test the packaging, so they skip optimisation and share their dependencies.
QUICK = {"MATURIN_PEP517_ARGS": "--profile dev", "CARGO_TARGET_DIR": TARGET / "python"}


@pytest.fixture
def wheel():
    (path,) = (TARGET / "dist").glob(f"roundel-{VERSION}-cp310-abi3-*_{platform.machine()}.whl")
    return path


@pytest.fixture
def venv(tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    return tmp_path / "venv"


def assert_installed(venv):
    check = "import roundel as r; print(r.round(2.675, 2), r.round(40362.0, unit='Y'), r.__file__)"
    price, year, where = run(venv / "bin/python", "-c", check, cwd=venv).split()
    assert (price, year) == ("2.68", "40544.0")
    assert where.startswith(str(venv))


def test_from_a_checkout(venv):
    (install,) = snippets(PAGE, "sh")
    shell(f"source {venv}/bin/activate\n{install}", **QUICK)
    assert_installed(venv)


def test_from_git(venv, clone):
    run(venv / "bin/pip", "install", f"git+{clone.as_uri()}", cwd=venv, **QUICK)
    assert_installed(venv)


def test_from_the_source_distribution(venv, tmp_path):
    run(sys.executable, "-m", "maturin", "sdist", "--out", tmp_path)
    run(venv / "bin/pip", "install", tmp_path / f"roundel-{VERSION}.tar.gz", cwd=venv, **QUICK)
    assert_installed(venv)


def test_from_the_wheel(venv, wheel):
    run(venv / "bin/pip", "install", wheel, cwd=venv)
    assert_installed(venv)


def test_the_wheel_keeps_the_promise_of_its_tag(wheel):
    tag = f"manylinux_2_17_{platform.machine()}"
    assert tag in wheel.name
    report = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).split())
    assert f'is consistent with the following platform tag: "{tag}"' in report


def test_a_type_checker_sees_the_installed_types(tmp_path):
    (tmp_path / "user.py").write_text(
        "from decimal import Decimal\n"
        "from typing import Any, assert_type\n"
        "import numpy as np, numpy.typing as npt, polars as pl, roundel\n"
        "assert_type(roundel.round(2.675, 2), float)\n"
        "assert_type(roundel.floor([2.675], unit='D'), list[Any])\n"
        "assert_type(roundel.ceil(np.zeros(3)), npt.NDArray[np.float64])\n"
        "assert_type(roundel.keep_sum(pl.Series([1.5])), pl.Series)\n"
        "assert_type(roundel.to_decimal(1.5), Decimal)\n"
        "roundel.round(1.5, mode='up')  # type: ignore[call-overload]\n"
    )
    run(sys.executable, "-m", "mypy", "--strict", "user.py", cwd=tmp_path)


def test_the_manuals_sessions():
    import roundel

    text = "\n".join([*snippets("README.md", "pycon"), *snippets(PAGE, "pycon"), roundel.__doc__])
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, PAGE, PAGE, 0)
    )
    assert result.attempted > 10
    assert result.failed == 0


def test_on_a_dask_cluster(tmp_path):
    output = run(sys.executable, PROJECT / "bindings/python/examples/on_dask.py", cwd=tmp_path)
    assert output.splitlines() == [
        "39.285 becomes 39.29",
        "20000 due on 2026-12-24",
        "80000 due on 2026-12-29",
        "100000 booked in the quarter from 2026-10-01 00:00:00+02:00",
    ]
