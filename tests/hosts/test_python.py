"""Each way to install the Python package, and its manual. Its own tests are beside it."""

import datetime
import doctest
import inspect
import platform
import re
import sys

import pytest
from tools import PROJECT, TARGET, UNOPTIMISED, VERSION, run, shell, snippets

PAGE = "docs/python.md"
QUICK = {"MATURIN_PEP517_ARGS": "--profile dev", **UNOPTIMISED}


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


@pytest.mark.release
def test_from_a_checkout(venv):
    (install,) = snippets(PAGE, "sh")
    shell(f"source {venv}/bin/activate\n{install}", **QUICK)
    assert_installed(venv)


@pytest.mark.release
def test_from_git(venv, clone):
    run(venv / "bin/pip", "install", f"git+{clone.as_uri()}", cwd=venv, **QUICK)
    assert_installed(venv)


@pytest.mark.release
def test_from_the_source_distribution(venv, tmp_path):
    run(sys.executable, "-m", "maturin", "sdist", "--out", tmp_path)
    run(venv / "bin/pip", "install", tmp_path / f"roundel-{VERSION}.tar.gz", cwd=venv, **QUICK)
    assert_installed(venv)


@pytest.mark.release
def test_from_the_wheel(venv, wheel):
    run(venv / "bin/pip", "install", wheel, cwd=venv)
    assert_installed(venv)


@pytest.mark.release
def test_the_wheel_keeps_the_promise_of_its_tag(wheel):
    tag = f"manylinux_2_17_{platform.machine()}"
    assert tag in wheel.name
    report = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).split())
    assert f'is consistent with the following platform tag: "{tag}"' in report


def a_call_of_each_function():
    """With every parameter by name, so that the stub can lack none."""
    import roundel

    for name in filter(str.islower, roundel.__all__):
        parameters = inspect.signature(getattr(roundel, name)).parameters
        yield f"roundel.{name}({', '.join(f'{each}=anything' for each in parameters)})\n"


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
        "assert_type(roundel.round(3.14, [0, 1]), list[Any])\n"
        "assert_type(roundel.to_multiple(3.14, step=np.ones(2)), npt.NDArray[np.float64])\n"
        "assert_type(roundel.to_significant(3.14, pl.col('n')), pl.Expr)\n"
        "assert_type(roundel.format(1.5, roundel.places(1.5, 3)), str)\n"
        "roundel.floor(1.5, mode='ceil')  # type: ignore[call-overload]\n"
        f"anything: Any = None\n{''.join(a_call_of_each_function())}"
        "roundel.round(1.5, mode='up')  # type: ignore[call-overload]\n"
    )
    run(sys.executable, "-m", "mypy", "--strict", "user.py", cwd=tmp_path)


def test_the_manuals_sessions(tmp_path, monkeypatch):
    import roundel

    monkeypatch.chdir(tmp_path)
    helps = [
        inspect.getdoc(getattr(roundel, name)) for name in filter(str.islower, roundel.__all__)
    ]
    pages = [*snippets(PAGE, "pycon"), roundel.__doc__]
    text = "\n\n".join([*pages, *helps])
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {"datetime": datetime}, PAGE, PAGE, 0)
    )
    assert result.attempted > 10
    assert result.failed == 0


@pytest.mark.parametrize(("peers", "tests"), [("oldest", ""), ("older", "older_peers.py")])
def test_with_old_peers(peers, tests):
    python = TARGET / f"venv/tests/hosts/{peers}/bin/python"
    print(
        run(
            python,
            "-m",
            "pytest",
            "-rs",
            "-p",
            "no:cacheprovider",
            f"bindings/python/tests/{tests}",
        )
    )


def test_the_manual_names_the_oldest_peers_that_are_tested():
    pins = (PROJECT / "tests/hosts/oldest/requirements.txt").read_text()
    (named,) = re.findall(r"It is tested from (.*?)\. ", (PROJECT / PAGE).read_text(), re.S)
    peers = re.findall(r"(\w+)\s([\d.]+)", named)
    assert len(peers) == 4
    assert all(f"{name.lower()}=={version}." in pins for name, version in peers)


def test_the_advice_for_xarray_and_dask_works():
    import dask.array
    import dask.dataframe
    import pandas as pd
    import roundel
    import xarray

    for x, advice in [
        (xarray.DataArray([2.675]), "xarray.apply_ufunc(roundel.round, x, 2)"),
        (dask.array.from_array([2.675]), "x.map_blocks(roundel.round, 2)"),
        (dask.dataframe.from_pandas(pd.Series([2.675])), "x.map_partitions(roundel.round, 2)"),
    ]:
        with pytest.raises(TypeError, match=re.escape(advice)):
            roundel.round(x, 2)
        y = eval(advice, {"x": x, "roundel": roundel, "xarray": xarray})
        assert (type(y), list(y.compute())) == (type(x), [2.68])


def test_on_a_dask_cluster(tmp_path):
    output = run(sys.executable, PROJECT / "bindings/python/examples/on_dask.py", cwd=tmp_path)
    assert output.splitlines() == [
        "39.285 becomes 39.29",
        "20000 due on 2026-12-24",
        "80000 due on 2026-12-29",
        "100000 booked in the quarter from 2026-10-01 00:00:00+02:00",
    ]
