import math

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

THIRDS = np.array([[1 / 3, 1 / 3, 1 / 3], [0.5, 0.5, 0.0]])
BY_ROW, BY_COLUMN = np.array([[1.0, 0, 0], [1, 0, 0]]), np.array([[0.0, 0, 0], [1, 1, 0]])


@pytest.mark.parametrize("order", "CF")
def test_each_row_or_column_of_a_matrix(order):
    for axis, want in [(1, BY_ROW), (-1, BY_ROW), (0, BY_COLUMN), ((0, 1), BY_COLUMN)]:
        x = np.array(THIRDS, order=order)
        assert_same(roundel.keep_sum(x, axis=axis), want)
        assert roundel.keep_sum(x.tolist(), axis=axis) == want.tolist()
        assert roundel.keep_sum(x, axis=axis, out=x) is x
        assert_same(x, want)


def test_any_axis_keeps_the_totals_of_numpys_sum():
    cents = np.random.default_rng(2).integers(0, 10**4, (4, 5, 6))
    for axis in (0, 1, 2, (0, 2)):
        y = roundel.keep_sum(cents / 100, axis=axis)
        assert_same(y.sum(axis), (cents.sum(axis) + 50) // 100 * 1.0)
        assert (abs(y - cents / 100) < 1).all()


def test_gaps_empty_rows_and_errors():
    x = np.ma.array([[0.4, math.inf, 0.4], [0.1, 0.2, 0.3]], mask=[[0, 1, 0], [0, 0, 0]])
    assert roundel.keep_sum(x, axis=1).tolist() == [[1, None, 0], [0, 0, 1]]
    assert roundel.keep_sum(np.empty((3, 0)), axis=1).shape == (3, 0)
    for axis in (0, 1):
        with pytest.raises(roundel.RoundelError, match=r"index \(0, 1\)"):
            roundel.keep_sum(x.data, axis=axis)
    for bad in (THIRDS, pd.DataFrame(THIRDS), [[1.0], [1.0, 2.0]]):
        with pytest.raises(ValueError, match="axis"):
            roundel.keep_sum(bad, axis=2)
    with pytest.raises(ValueError, match="ragged"):
        roundel.keep_sum([[0.5], [0.5, 0.5]], axis=0)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_frames(make):
    def frame(matrix):
        return make({"name": ["a", "b"]} | dict(zip("xyz", matrix.T.copy(), strict=True)))

    assert_same(roundel.keep_sum(frame(THIRDS), axis=1), frame(BY_ROW))
    for axis in (None, 0):
        assert_same(roundel.keep_sum(frame(THIRDS), axis=axis), frame(BY_COLUMN))
    two = np.array([[1, 0, 1 / 3], [1, 0, 0]])
    assert_same(roundel.keep_sum(frame(THIRDS), {"x": 0, "y": 0}, axis=1), frame(two))
    with pytest.raises(TypeError, match="same for all"):
        roundel.keep_sum(frame(THIRDS), {"x": 0, "y": 1}, axis=1)
    with pytest.raises(roundel.RoundelError, match=r"index \(1, 'y'\)"):
        roundel.keep_sum(frame(np.array([[1, 1, 1], [1, math.inf, 1]])), axis=1)


def test_a_lazy_frame_has_no_rows_to_total():
    with pytest.raises(TypeError, match="collect it first"):
        roundel.keep_sum(pl.LazyFrame({"x": [0.5], "y": [0.5]}), axis=1)
