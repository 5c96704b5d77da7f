"""The compiled module: its quick way, its guards, and its manners as a guest."""

import ctypes
import ctypes.util
import inspect
import platform
import pydoc
import sys
import threading
import typing

import numpy as np
import pytest
import roundel
from roundel import _native

QUICK = {
    roundel.round: "digits",
    roundel.floor: "digits",
    roundel.ceil: "digits",
    roundel.to_significant: "figures",
    roundel.to_multiple: "step",
}


def outcome(function, *args, **kwargs):
    try:
        result = function(*args, **kwargs)
    except (TypeError, ValueError) as error:
        return type(error), str(error)
    return type(result), np.shape(result), np.asarray(result).tobytes()


@pytest.mark.parametrize(("function", "name"), QUICK.items())
def test_the_quick_way_agrees_with_the_python_function(function, name):
    grid = np.array([[2.675, -0.125, 2.5], [np.nan, 0.1 + 0.7, 1000.3 - 990.1]])
    unaligned = np.frombuffer(b"\0" + grid.tobytes(), offset=1)
    values = [2.675, -0.0, 25, 2**53 + 1, True, np.float64(2.5), 1.7e308, np.array(2.5), "1"]
    values += [grid, grid.T, grid[:, ::2], grid[:0], grid.astype(">f8"), unaligned]
    values += [np.ma.masked_invalid(grid), np.array([1.0, 1.7e308])]
    keywords = [{}, {"mode": "up"}, {"reading": []}, {"colour": 1}, {name: 1}]
    keywords += [{"mode": mode} for mode in typing.get_args(roundel.Mode)]
    keywords += [{"reading": reading} for reading in typing.get_args(roundel.Reading)]
    for x in values:
        for rest in [(), (0,), (2,), (-1,), (-308,), (0.05,), (2**32,), (True,), (1, 2)]:
            for kwargs in keywords:
                expected = outcome(function.__wrapped__, x, *rest, **kwargs)
                assert outcome(function, x, *rest, **kwargs) == expected, (x, rest, kwargs)


@pytest.mark.parametrize("function", QUICK)
def test_common_calls_run_no_python(function):
    events, column = [], np.ones(100)
    function(column, 2)  # the first call imports
    sys.setprofile(lambda frame, event, _: events.append(event))
    function(2.675, 2), function(column, 2, reading="noisy")
    sys.setprofile(None)
    assert "call" not in events


@pytest.mark.parametrize(("function", "name"), QUICK.items())
def test_quick_functions_look_like_functions(function, name):
    assert getattr(roundel, function.__name__) is function
    assert list(inspect.signature(function).parameters)[:2] == ["x", name]
    page = pydoc.plain(pydoc.render_doc(function))
    assert f"{function.__name__}(x: 'object', {name}: " in page
    assert f">>> roundel.{function.__name__}(" in page
    assert function.__wrapped__.__doc__.splitlines()[0] in page
    price = type("Price", (float,), {"rounded": function})(12.675)
    assert price.rounded(2) == function(12.675, 2)


@pytest.mark.parametrize(
    ("x", "out", "words"),
    [
        (np.ones(4), np.ones(3), "one shape"),
        (np.ones(8)[::2], np.ones(4), "contiguous"),
        (np.ones((2, 2)).T, np.ones((2, 2)), "order"),
        (np.ones(1), np.frombuffer(bytes(8)), "read-only"),
    ],
)
def test_columns_that_do_not_fit_are_refused(x, out, words):
    with pytest.raises(ValueError, match=words):
        _native.Rule.digits(2, 0, 0).apply(x, out)


def test_other_threads_run_while_a_column_is_rounded():
    x, go, ran = np.full(10**6, 2.675), threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: (go.wait(), ran.set()))
    rule, interval = _native.Rule.digits(2, 0, 0), sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so the other thread runs only if the GIL is given up
    try:
        other.start()
        go.set()
        assert any(rule.apply(x, x) or ran.is_set() for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_the_hosts_rounding_direction_changes_nothing_and_is_kept():
    libm = ctypes.CDLL(ctypes.util.find_library("m"))
    upward = 0x800 if platform.machine() == "x86_64" else 0x400000
    x, expected = np.arange(5, 10_000, 10) / 1000, np.arange(1, 1001) / 100
    assert libm.fesetround(upward) == 0
    try:
        column, singles = roundel.round(x, 2), [roundel.round(v, 2) for v in x.tolist()]
        assert libm.fegetround() == upward
    finally:
        libm.fesetround(0)
    assert column.tolist() == singles == expected.tolist()
