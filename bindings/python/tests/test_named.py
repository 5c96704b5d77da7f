"""What a caller names is rounded or refused, never passed over."""

import datetime as dt
import math
import pickle
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

FRAMES = [pd.DataFrame, pl.DataFrame, pa.table, pa.RecordBatch.from_pydict]


@pytest.mark.parametrize("make", FRAMES)
def test_a_named_column_of_integers(make):
    x = make({"b": [127], "c": [127]})
    for function, by, want in [
        (roundel.to_significant, 1, 100.0),
        (roundel.to_multiple, 5, 125.0),
        (roundel.round, -1, 130.0),
        (roundel.round, 0, 127),
        (roundel.keep_sum, -1, 130.0),
        (roundel.keep_sum, 2, 127),
        (roundel.to_fixed, 2, 12700),
        (roundel.places, 1, -2),
        (roundel.format, 1, "127.0"),
    ]:
        assert_same(function(x, {"b": by}), make({"b": [want], "c": [127]}))
    with pytest.raises(TypeError, match="column 'b'.*integer"):
        roundel.round(x, {"b": 1.5})


@pytest.mark.parametrize("make", [*FRAMES, pl.LazyFrame])
@pytest.mark.parametrize("value", ["2.675", True, dt.date(2026, 1, 1)])
def test_a_named_column_that_is_not_numbers_is_refused(make, value):
    with pytest.raises((TypeError, pl.exceptions.ComputeError), match="cannot take"):
        y = roundel.round(make({"a": [value], "b": [1.5]}), {"a": 2, "b": 0})
        y.collect()


@pytest.mark.parametrize("make", [pl.DataFrame, pl.LazyFrame, pa.table])
def test_a_named_column_of_a_decimal_type_is_rounded(make):
    y = roundel.round(make({"a": [Decimal("2.675")]}), {"a": 2})
    assert str((y.collect() if isinstance(y, pl.LazyFrame) else y)["a"][0]) == "2.680"


def test_a_named_column_of_objects():
    x = pd.DataFrame({"a": [2.675, None], "b": [2.675, None]}, dtype=object)
    assert_same(roundel.round(x, {"a": 2}), x.assign(a=[2.68, math.nan]))


def test_a_series_by_row_is_not_taken_for_a_dict():
    x = pd.DataFrame({"bid": [1.03, 2.6, 7.0], "tick": [0.05, 0.25, 1]})
    for frame in (x[["bid"]], x.set_axis([0, 1], axis=1)):
        with pytest.raises(TypeError, match="for one by row, pass a column"):
            roundel.to_multiple(frame, x["tick"])
    with pytest.raises(ValueError, match="each column once"):
        roundel.round(x, pd.Series([1, 2], ["bid", "bid"]))
    with pytest.raises(TypeError, match="one of its columns"):
        roundel.to_multiple(x["bid"], x[["tick"]])


def test_other_operands_beside_an_expression():
    x = pl.DataFrame({"a": [2.675, 1.25], "b": [1.0, 2.0], "k": [2, 1]})
    for operand, want in [
        ("a", [2.68, 1.3]),
        ([2.675, None], [2.68, None]),
        (np.float32([2.675, 1.25]), [2.68, 1.3]),
        (np.float32(2.675), [2.68, 2.7]),
        (pd.Series([2.675, None]), [2.68, None]),
        (pa.array([2.675, 1]), [2.68, 1]),
    ]:
        assert x.select(roundel.round(operand, pl.col("k"))).to_series().to_list() == want
    assert x.select(roundel.round(pl.col("a"), [1, None]))["a"].to_list() == [2.7, None]
    for operand, words in [(["1", "2"], "str"), ([2**60, 1], "2\\*\\*53"), ([[1.0]], "dimension")]:
        with pytest.raises((TypeError, ValueError), match=words):
            roundel.round(operand, pl.col("k"))
    try:
        both = x.select(roundel.round(pl.col("a", "b") + 0.05, pl.col("k") - 1))
    except (TypeError, pl.exceptions.ComputeError) as error:
        assert "of one column" in str(error)
    else:
        assert both.rows() == [(2.7, 1.1), (1, 2)]


def test_an_error_in_a_query_keeps_its_status_and_index():
    x = pl.DataFrame({"a": [1.0, 1.5e308]})
    for query in (x.lazy().select(roundel.ceil(pl.col("a"), -308)), roundel.ceil(x.lazy(), -308)):
        with pytest.raises(roundel.RoundelError, match=r"overflow.*\(at index 1\)") as caught:
            query.collect(engine="in-memory")
        for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
            assert (error.status, error.index) == (11, 1)


@pytest.mark.parametrize("dtype", ["Float64", "Sparse[float64]", "float64[pyarrow]"])
def test_a_column_of_another_type_is_not_taken_for_part_of_the_matrix(dtype):
    def frame(value):
        return pd.DataFrame({"a": value, "b": pd.Series([value], dtype=dtype), "c": value})

    assert_same(roundel.round(frame(2.675), 2), frame(2.68))


def test_a_sparse_column_stays_sparse():
    def frame(values, fill):
        return pd.DataFrame({"a": pd.arrays.SparseArray(values, fill_value=fill), "b": 1.0})

    for fill, want in [(math.nan, math.nan), (0.0, 0.0), (1.005, 1.01)]:
        y = roundel.round(frame([fill, 2.675, fill], fill), 2)
        assert_same(y, frame([want, 2.68, want], want))
        assert y["a"].sparse.npoints == 1


@pytest.mark.parametrize("digits", [{}, {"f0": 1}, 1, {f"f{i}": i % 9 for i in range(150)}])
def test_a_pandas_frame_is_not_fragmented(digits):
    columns = {f"{kind}{i}": [value] for i in range(150) for kind, value in [("f", 1.25), ("i", 1)]}
    x = pd.DataFrame(columns)
    y = roundel.round(x, digits, mode="half_even")
    assert_same(y, x.round(digits))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        y["more"] = 1.0
    y.iloc[0, :] = 0
    assert_same(x, pd.DataFrame(columns))


def test_columns_that_go_together_still_name_the_first_failure():
    x = pd.DataFrame({"a": [1.0, 1.0], "b": [1.0, 1.5e308], "c": [1.5e308, 1.0]})
    with pytest.raises(roundel.RoundelError, match=r"index \(1, 'b'\)"):
        roundel.ceil(x, -308)
    times = pd.DataFrame(np.array([[1, 61], [121, 181]], "M8[s]"))
    assert_same(roundel.floor(times, unit="m"), times - np.timedelta64(1, "s"))


def test_lazy_columns_whose_names_look_like_patterns():
    x = pl.DataFrame([pl.Series("^b$", [1.25]), pl.Series("b", [1.25]), pl.Series("n", [1])])
    assert roundel.round(x.lazy(), {"^b$": 1}).collect().rows() == [(1.3, 1.25, 1)]
