import array
import datetime
import decimal
import math
import re
import subprocess
import sys
import threading
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same
from numpy.testing import assert_array_equal

CENTS = np.arange(24 * 7).reshape(4, 6, 7)
TIES, ROUNDED = (CENTS * 10 + 5) / 1000, (CENTS + 1) / 100


def misaligned(x):
    shifted = np.frombuffer(bytearray(x.nbytes + 1), offset=1).reshape(x.shape)
    shifted[...] = x
    return shifted


LAYOUTS = [
    np.array,
    np.asfortranarray,
    misaligned,
    lambda x: np.array(x[::-1])[::-1],
    lambda x: np.repeat(x, 2, axis=2)[:, :, ::2],
    lambda x: np.array(x.transpose(1, 0, 2), order="C").transpose(1, 0, 2),
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_in_and_out(layout):
    assert_array_equal(roundel.round(layout(TIES), 2), ROUNDED, strict=True)
    for other in LAYOUTS:
        x, out = layout(TIES), other(np.zeros_like(TIES))
        assert roundel.round(x, 2, out=out) is out
        assert_array_equal(out, ROUNDED)
        assert_array_equal(x, TIES)
    roundel.round(x, 2, out=x)
    assert_array_equal(x, ROUNDED)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_indices_and_totals_follow_the_logical_order(layout):
    x = layout(TIES)
    x[1, 2, 3] = math.inf
    with pytest.raises(roundel.RoundelError, match=r"index \(1, 2, 3\)"):
        roundel.round(x, unit="D")
    x[...] = 0.5
    assert_array_equal(roundel.keep_sum(x), CENTS.size / 2 > CENTS)


def test_odd_arrays():
    assert roundel.round(np.array(2.675), 2).shape == ()
    assert roundel.round(np.empty((0, 3))).shape == (0, 3)
    assert_array_equal(roundel.round(np.broadcast_to(2.675, (2, 50)), 2), 2.68)
    assert_array_equal(roundel.round(TIES.astype(">f8"), 2), ROUNDED)
    assert_array_equal(roundel.round(np.array([15, 2**53], np.uint64), -1), [20, 2**53 - 2])
    assert_array_equal(roundel.round(np.array([-15], np.int8), -1), [-20])
    assert_array_equal(roundel.round(np.array([2.5, None, 1], object)), [3, math.nan, 1])
    assert_array_equal(roundel.round(array.array("d", [2.5])), [3])
    x = np.arange(100) + 0.5
    roundel.floor(x[:-1], out=x[1:])
    assert_array_equal(x[1:], np.arange(99))


@pytest.mark.parametrize(
    ("out", "error"),
    [
        (np.zeros(2, np.float32), TypeError),
        (np.ma.zeros(2), TypeError),
        ([0.0, 0.0], TypeError),
        (np.zeros(3), ValueError),
        (np.broadcast_to(0.0, 2), ValueError),
    ],
)
def test_a_bad_out_is_refused(out, error):
    with pytest.raises(error, match="out "):
        roundel.round(np.ones(2), out=out)


def test_scalars_and_lists():
    for x in (15, 15.0, np.int16(15), np.float64(15)):
        assert repr(roundel.round(x, -1)) == "20.0"
    assert roundel.round([]) == []
    assert roundel.round(range(4, 7), -1) == [0, 10, 10]
    assert roundel.round([[2.5, None], (1, [-0.5])]) == [[3, None], [1, [-1]]]
    with pytest.raises(roundel.RoundelError, match=r"index \(1, 0\)"):
        roundel.round([[1, 2], [1e9]], unit="D")


def test_masked_values_are_skipped_and_stay_masked():
    x = np.ma.array([0.4, 0.45, math.inf, 0.3], mask=[0, 1, 1, 0])
    assert roundel.keep_sum(x).tolist() == [1, None, None, 0]
    assert roundel.round(np.ma.array([2**60, 15], mask=[1, 0]), -1).tolist() == [None, 20]


@pytest.mark.parametrize("dtype", ["float64", "Float64", "float64[pyarrow]", "object"])
def test_pandas_series(dtype):
    def series(values, dtype):
        return pd.Series(values, index=["c", "a", "a"], name="price", dtype=dtype)

    x = series([2.675, None, 1.005], dtype)
    want = series([2.68, None, 1.01], dtype.replace("object", "float64"))
    pd.testing.assert_series_equal(roundel.round(x, 2), want, check_exact=True)
    pd.testing.assert_series_equal(x, series([2.675, None, 1.005], dtype), check_exact=True)


def test_any_gap_in_a_series_of_objects_is_nan():
    x = pd.Series([2.5, pd.NaT, pd.NA], dtype=object)
    assert_same(roundel.round(x), pd.Series([3, None, None], dtype=float))


def test_series_of_integers_with_gaps():
    assert roundel.round(pd.Series([15, None], dtype="Int8"), -1).tolist() == [20, pd.NA]
    assert roundel.round(pl.Series([15, None], dtype=pl.Int8), -1).to_list() == [20, None]


def test_polars_series_keep_null_and_nan_apart():
    result = roundel.round(pl.Series("price", [2.675, None, math.nan]), 2)
    assert (result.name, repr(result.to_list())) == ("price", "[2.68, None, nan]")
    assert roundel.round(pl.Series("price", [2.675]), 2).equals(pl.Series("price", [2.68]))


NARROW = np.array([37.78], np.float32)


@pytest.mark.parametrize(
    ("x", "want"),
    [
        (NARROW, np.array([37.78])),
        (NARROW.astype(">f4"), np.array([37.78])),
        (NARROW[0], 37.78),
        ([1.0, NARROW[0]], [1.0, 37.78]),
        (np.ma.array(NARROW), np.ma.array([37.78])),
        (array.array("f", [37.78]), np.array([37.78])),
        (pd.Series(NARROW), pd.Series([37.78])),
        (pd.Index(NARROW, name="a"), pd.Index([37.78], name="a")),
        (pd.Series([37.78, None], dtype="Float32"), pd.Series([37.78, None], dtype="Float64")),
        (pd.Series(NARROW, dtype="float32[pyarrow]"), pd.Series([37.78], dtype="float64[pyarrow]")),
        (pl.Series([37.78, None], dtype=pl.Float32), pl.Series([37.78, None])),
        (pa.array([37.78, None], pa.float32()), pa.array([37.78, None])),
        (pa.scalar(37.78, pa.float32()), pa.scalar(37.78)),
    ],
)
def test_float32_is_read_as_written(x, want):
    assert_same(roundel.floor(x, 2), want)


@pytest.mark.parametrize(
    ("x", "advice"),
    [
        (NARROW.astype(np.float16), "float16.*changes its digits"),
        (datetime.date(2026, 1, 1), "unit='D'"),
        (pl.Series([datetime.timedelta(1)]), "unit='D'"),
        *[
            (x, "convert it to float")
            for x in [
                "2.675",
                True,
                1j,
                [NARROW],
                np.array(["2.675"]),
                np.array([0.1], np.longdouble),
                pd.Series([0.1], dtype="category"),
                pa.array(["2.675"]),
            ]
        ],
    ],
)
def test_types_that_could_be_misread_are_refused(x, advice):
    with pytest.raises(TypeError, match=advice):
        roundel.round(x, 2)


@pytest.mark.parametrize(
    ("x", "advice", "want"),
    [
        ("2.675", "Decimal(x)", decimal.Decimal("2.675")),
        ("2.675", "float(x)", 2.675),
        ("2026-01-01", "numpy.datetime64(x)", datetime.date(2026, 1, 1)),
        (2**53 + 1, "float(x)", 2.0**53),
        (2**53 + 1, "Decimal(x)", 2**53 + 1),
        (np.float16([0.1]), "x.astype(str).astype(float)", 0.1),
        (np.float16(0.1), "float(str(x))", 0.1),
        (datetime.datetime(2026, 1, 1, 9), "roundel.floor(x, unit='D')", np.datetime64("2026")),
    ],
)
def test_the_advice_works(x, advice, want):
    with pytest.raises((TypeError, ValueError), match=re.escape(advice)):
        roundel.round(x, 2)
    names = {"x": x, "Decimal": decimal.Decimal, "numpy": np, "roundel": roundel}
    assert np.array(eval(advice, names)).astype(np.array(want).dtype) == want


def test_arrow_slices_and_chunks():
    x = pa.array([9.0, None, 2.675, None, math.nan, 1.005] * 3)[2:15]
    want = pa.array([9.0, None, 2.68, None, math.nan, 1.01] * 3)[2:15]
    assert_same(roundel.round(x, 2), want)
    chunks = roundel.round(pa.chunked_array([x[:3], x[:0], x[3:]]), 2)
    assert_same(chunks, pa.chunked_array([want[:3], want[:0], want[3:]]))
    assert roundel.round(pa.chunked_array([], pa.float32())).type == pa.float64()
    assert roundel.keep_sum(pa.chunked_array([[0.4], [None, 0.3]])).to_pylist() == [1, None, 0]
    with pytest.raises(roundel.RoundelError, match="index 2"):
        roundel.ceil(pa.chunked_array([[1.0], [None, 1.5e308]]), -308)


COUNTED = pa.proxy_memory_pool(pa.default_memory_pool())


def test_arrow_input_takes_no_memory_beyond_its_results():
    x = pa.chunked_array([np.ones(500_000)] * 2)[1:]
    usual = pa.default_memory_pool()
    pa.set_memory_pool(COUNTED)
    tracemalloc.start()
    try:
        roundel.round(x, 2)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
        pa.set_memory_pool(usual)
    assert peak + COUNTED.max_memory() < x.nbytes * 1.01


def test_the_frame_libraries_are_optional():
    script = (
        "import sys, datetime, roundel\n"
        "roundel.round([1.5, None], [0, 1]), roundel.floor(datetime.date.today(), unit='M')\n"
        "assert not {'pandas', 'polars', 'pyarrow'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("huge", [2**53 + 1, -(2**53) - 1, -(2**63), 2**64 - 1])
def test_integers_beyond_a_double_are_refused(huge):
    kind = "UInt64" if huge > 0 else "Int64"
    for x in [
        [0.5, huge],
        np.array([0, huge], kind.lower()),
        pd.Series([None, huge], dtype=kind),
        pl.Series([None, huge], dtype=getattr(pl, kind)),
    ]:
        with pytest.raises(ValueError, match=r"beyond 2\*\*53 \(at index 1\)"):
            roundel.round(x)


@pytest.mark.parametrize("order", "CF")
def test_a_contiguous_array_is_not_copied(order):
    x = np.ones((1000, 1000), order=order)
    out = np.empty_like(x)
    tracemalloc.start()
    roundel.round(x, 2, out=out)
    roundel.round(x, 2, out=x)
    into_out = tracemalloc.get_traced_memory()[1]
    roundel.round(x, 2)
    into_new = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert into_out < x.nbytes / 100
    assert x.nbytes <= into_new < x.nbytes * 1.01


def test_the_gil_is_released():
    # With switching off, this thread can only see a half-written array if the call lets it run.
    x = np.full(1_000_000, 1e300)
    out, half_written = np.zeros_like(x), False

    def write_until_seen():
        # A busy machine may not run the watching thread during any one call, so make many calls.
        # The signs alternate, so that each call changes every element.
        for values in [x, -x] * 2000:
            if not half_written:
                roundel.round(values, 2, out=out)

    worker, interval = threading.Thread(target=write_until_seen), sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        while worker.is_alive() and not half_written:
            half_written = out[0] != out[-1]
            worker.join(0.001)
    finally:
        sys.setswitchinterval(interval)
    worker.join()
    assert half_written
