"""Splitting a total, in each container."""

import math
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same


@pytest.mark.parametrize("make", [list, pd.Series, pl.Series, pa.array, pd.array])
def test_what_goes_in_comes_out(make):
    assert_same(roundel.allocate(1.67, make([1.0, None, 8.99]), 2), make([0.17, None, 1.5]))
    assert_same(roundel.allocate(1.15, make([1, 1, 1]), step=0.05), make([0.4, 0.4, 0.35]))


def test_choices_and_out():
    assert roundel.allocate(-5, (3, 7)) == [-2, -3]
    assert roundel.allocate(0.1 + 0.7, [1], 1, mode="floor") == [0.7]
    assert roundel.allocate(0.1 + 0.7, [1], 1, mode="floor", reading="sheet") == [0.8]
    assert roundel.allocate(np.float32(1.005), [1], 2) == [1.01]
    assert roundel.allocate(0, []) == []
    weights = np.array([75.0, 25.0])
    assert roundel.allocate(99.99, weights, 2, out=weights) is weights
    assert weights.tolist() == [74.99, 25]


def test_a_total_for_each_row_or_column():
    weights = np.array([[1, 2], [1, 1]])
    assert roundel.allocate(10, weights).tolist() == [[2, 4], [2, 2]]
    assert roundel.allocate([10, 5], weights, axis=1).tolist() == [[3, 7], [3, 2]]
    assert roundel.allocate([[10], [5]], weights, axis=-1).tolist() == [[3, 7], [3, 2]]
    assert roundel.allocate([10, 6], weights, axis=0).tolist() == [[5, 4], [5, 2]]
    assert roundel.allocate([[10, 6], [10, 6]], weights, axis=0).tolist() == [[5, 4], [5, 2]]
    assert roundel.allocate([10, None], weights.tolist(), axis=1) == [[3, 7], [None, None]]


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_frames(make):
    x = make({"name": ["a", "b"], "heads": [1, 1], "area": [2.0, 1.0]})
    down = make({"name": ["a", "b"], "heads": [5.0, 5.0], "area": [7.0, 3.0]})
    across = make({"name": ["a", "b"], "heads": [3.0, 3.0], "area": [7.0, 2.0]})
    assert_same(roundel.allocate(10, x), down)
    assert_same(roundel.allocate([10, 5], x, axis=1), across)
    with pytest.raises(TypeError, match="a frame takes one total"):
        roundel.allocate([10, 5], x)


LINES = {
    "invoice": [1, 2, 1, 2, 3],
    "price": [1.0, 75.0, 8.99, 25.0, 1.0],
    "vat": [1.67, 99.99, 1.67, 99.99, None],
}
PARTS = [0.17, 74.99, 1.5, 25.0, None]


def test_a_polars_expression_under_over():
    price, vat = pl.col("price"), pl.col("vat")
    for total in vat, vat.first():
        query = pl.LazyFrame(LINES).select(roundel.allocate(total, price, 2).over("invoice"))
        assert query.collect().to_dict(as_series=False) == {"price": PARTS}
    sixth = roundel.allocate(price.sum() / 6, price, 2).over("invoice")
    assert pl.DataFrame(LINES).select(sixth)["price"].to_list() == [0.17, 12.5, 1.5, 4.17, 0.17]
    each = roundel.allocate(10, price).over("invoice")
    assert pl.DataFrame(LINES).select(each)["price"].to_list() == [1, 8, 9, 2, 10]
    with pytest.raises((ValueError, pl.exceptions.ComputeError), match="must be the same"):
        pl.DataFrame(LINES).select(roundel.allocate(vat, price, 2))


def test_a_polars_query_pickles():
    query = pl.LazyFrame(LINES).select(
        roundel.allocate(pl.col("vat"), pl.col("price"), 2).over("invoice")
    )
    assert pickle.loads(pickle.dumps(query)).collect()["price"].to_list() == PARTS


def test_pandas_groups():
    lines = pd.DataFrame(LINES)
    parts = pd.concat(roundel.allocate(g.vat, g.price, 2) for _, g in lines.groupby("invoice"))
    assert_same(parts.sort_index(), pd.Series(PARTS, name="price"))


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((1, [1, -1]), {}, "add up to zero"),
        ((1, []), {}, "add up to zero"),
        ((1, [[1, 1], [1, math.inf]]), {"axis": 0}, r"not finite .at index .1, 1"),
        ((1, [1], 2), {"step": 0.05}, "not both"),
        ((1, [1], 0.05), {}, "integer"),
        ((1, pl.col("a")), {"step": 0}, "step"),
        (([1, 2], [1, 1]), {}, "must be the same"),
        (([1, 1], [1, 1, 1]), {}, "give one total"),
        (("1", [1]), {}, "cannot take str"),
        ((pd.Series([1, 1], [1, 0]), pd.Series([1, 1])), {}, "different indexes"),
        (
            (pd.Series([1, 2], [1, 0]), pd.DataFrame({"a": [1, 1]})),
            {"axis": 1},
            "different indexes",
        ),
    ],
)
def test_errors(arguments, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        roundel.allocate(*arguments, **options)
