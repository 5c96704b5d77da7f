"""Decimal columns and integers, against Python's `decimal`."""

import decimal
import pickle
import random
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from roundel import RoundelError, Rule, allocate, apply

CONTEXT = decimal.Context(prec=100)
MODES = {
    "half_away": decimal.ROUND_HALF_UP,
    "half_even": decimal.ROUND_HALF_EVEN,
    "floor": decimal.ROUND_FLOOR,
}
#: Older versions of Arrow lack the first two.
WIDTHS = [
    ("decimal32", 9),
    ("decimal64", 18),
    ("decimal128", 12),
    ("decimal128", 37),
    ("decimal256", 60),
]
TYPES = [getattr(pa, name)(precision, 4) for name, precision in WIDTHS if hasattr(pa, name)]

#: How to make a column from Arrow's, and how to get Arrow's back.
LIBRARIES = {
    "arrow": (lambda x: x, lambda y: y),
    "chunks": (lambda x: pa.chunked_array([x[:1], x[1:1], x[1:]]), lambda y: y.combine_chunks()),
    "pandas": (
        lambda x: pd.Series(pd.arrays.ArrowExtensionArray(x)),
        lambda y: y.array.__arrow_array__(),
    ),
    "polars": (pl.from_arrow, lambda y: y.to_arrow()),
}


def decimals(*texts, dtype=None):
    return pa.array([text and Decimal(text) for text in texts], dtype or pa.decimal128(10, 3))


def sample(dtype):
    rng, most = random.Random(3), 10**dtype.precision - 1
    counts = [
        rng.randint(-most, most) // 10 ** rng.randrange(dtype.precision) // 25 * 25
        for _ in range(300)
    ]
    return [None, *(Decimal(f"{max(count, -most)}e-4") for count in [most, -most, *counts])]


@pytest.mark.parametrize("dtype", TYPES, ids=str)
@pytest.mark.parametrize("library", ["arrow", "chunks", "pandas"])
def test_each_width(library, dtype):
    (make, back), values = LIBRARIES[library], sample(dtype)
    x = make(pa.array([Decimal(1), *values], dtype)[1:])
    for mode, peer in MODES.items():
        y = back(roundel.round(x, 2, mode=mode))
        assert y.to_pylist() == [v and v.quantize(Decimal("0.01"), peer, CONTEXT) for v in values]
        assert (y.type.precision, y.type.scale) == (dtype.precision + 1, 4)


@pytest.mark.parametrize("library", LIBRARIES)
def test_every_function_agrees_with_a_list_of_decimals(library):
    make, back = LIBRARIES[library]
    x = decimals("2.675", None, "-1234567.005", "9999999.999", "0")
    for call in [
        lambda x: apply(x, "step 0.05, ceil"),
        lambda x: apply(x, "step 0.0007"),
        lambda x: roundel.floor(x, -9),
        lambda x: roundel.ceil(x, [1, 2, 2, -3, 0]),
        lambda x: roundel.to_significant(x, 3),
        lambda x: roundel.to_multiple(x, 1, origin=0.99),
        lambda x: roundel.to_points(x, [1, 2.5]),
        lambda x: roundel.keep_sum(x, 1),
        lambda x: roundel.to_fixed(x, 2),
        lambda x: roundel.places(x, 3),
        lambda x: roundel.format(x, 2),
        lambda x: allocate(Decimal("100.005"), x, 2),
        lambda x: allocate(-7.5, x, "step 0.05"),
    ]:
        want = [None if y != y else y for y in call(x.to_pylist())]
        assert back(call(make(x))).to_pylist() == want


def test_rubbish_under_a_null_is_no_error():
    rubbish = np.array([1005, 0, -1, 2**63 - 1, 2000, 0], np.int64)
    buffers = [pa.py_buffer(bytes([0b101])), pa.py_buffer(rubbish)]
    x = pa.Array.from_buffers(pa.decimal128(38, 3), 3, buffers)
    for rule, want in (
        ("2 digits", "1.01"),
        ("points 1 2, floor", "1"),
        ("points 1.5 2, ceil", "1.5"),
    ):
        assert apply(x, rule).to_pylist() == [Decimal(want), None, 2]
        assert apply(pl.from_arrow(x), rule).to_list() == [Decimal(want), None, 2]


def test_a_result_that_does_not_fit_names_its_row():
    for x, rule in [
        (decimals("1", None, "9" * 38, dtype=pa.decimal128(38, 0)), "-1 digits"),
        (np.array([1, 2, 127], np.int8), "step 10"),
        (np.array([1, 2, 2**63 - 1]), "step 10"),
        (pd.Series([5, None, 0], dtype="UInt64"), "step 1, move -1"),
    ]:
        with pytest.raises(RoundelError, match=r"overflow.*index 2"):
            apply(x, rule)


def test_integers_stay_integers_if_the_rule_has_no_fractions():
    assert repr(apply([1997, None, 10**30 + 3, 2.6], "step 5")) == repr(
        [1995, None, 10**30 + 5, 5.0]
    )
    assert repr(
        [apply(1997, rule) for rule in ("2 figures", "2 digits", "step 0.4", "step 1/3")]
    ) == ("[2000, 1997.0, 1997.2, 1997.0]")
    # An integer has no noise to forgive.
    assert apply(1, "step 1.0000001, floor") == apply(np.array([1]), "step 1.0000001, floor") == 0
    for dtype in "i2", ">i4", "u4", "i8", "u8":
        top = np.iinfo(dtype).max
        y = apply(np.array([[1997], [top]], dtype), "step 5, floor")
        assert (y.dtype, y.tolist()) == (dtype, [[1995], [top // 5 * 5]])
    for x in (
        pd.Series([1997, None], dtype="Int32"),
        pl.Series([1997, None]),
        pl.Series([10**30, None], dtype=pl.Int128),
    ):
        y = apply(x, "-1 digits")
        assert (y.dtype, y[0]) == (x.dtype, round(x[0], -1))
    assert apply(pa.array([1997, None]), "step 5").equals(pa.array([1995, None]))
    assert repr(roundel.round(1997, -1)) == "2000.0"


def test_a_whole_total_has_whole_parts():
    cents = Rule("0 digits")
    assert repr(allocate(1000, [1, 1, None, 1], cents)) == "[334, 333, None, 333]"
    assert repr(allocate(1000, [0.5, 0.25, 0.25], cents)) == "[500, 250, 250]"
    assert allocate(10**30, range(1, 3), cents) == [10**30 // 3, 2 * 10**30 // 3 + 1]
    assert repr(allocate(10, [1, 2], "2 digits")) == "[3.33, 6.67]"
    assert repr(allocate(10, [1, 2])) == "[3.0, 7.0]"
    parts = allocate([10, -20], np.array([[1, 2], [1, 1]], np.int8), cents, axis=1)
    assert (parts.dtype, parts.tolist()) == (np.int64, [[3, 7], [-10, -10]])
    assert allocate(10, pd.Series([1, None, 2.0]), cents).tolist() == [3, pd.NA, 7]
    with pytest.raises(ValueError, match="no missing value"):
        allocate(10, np.array([1, np.nan]), cents)


def test_polars_queries():
    fees = decimals("10", "10", "0.07", None)
    columns = {"invoice": [7, 7, 8, 9], "price": decimals("1.004", "2.025", "3", "1"), "fee": fees}
    lines = pl.from_arrow(pa.table(columns)).lazy()
    query = lines.select(
        coins=apply(pl.col("price"), "step 0.05"),
        tens=apply(pl.col("invoice"), "step 10"),
        by_row=roundel.round(pl.col("price"), pl.col("invoice") - 7),
        by_price=allocate(pl.col("fee"), pl.col("price"), "2 digits").over("invoice"),
        by_count=allocate(pl.col("fee"), pl.col("invoice"), "2 digits").over("invoice"),
        whole=allocate(31, pl.col("invoice"), "0 digits"),
    )
    got = pickle.loads(pickle.dumps(query)).collect()
    assert got.schema == query.collect_schema()
    assert not any(dtype.is_float() for dtype in got.dtypes)
    assert [[str(x) for x in column] for column in got] == [
        ["1.000", "2.050", "3.000", "1.000"],
        ["10", "10", "10", "10"],
        ["1.000", "2.000", "3.000", "1.000"],
        ["3.310", "6.690", "0.070", "None"],
        ["5.000", "5.000", "0.070", "None"],
        ["7", "7", "8", "9"],
    ]
    assert apply(lines, "1 digit").collect()["price"].to_list() == [1, 2, 3, 1]
    with pytest.raises((TypeError, pl.exceptions.ComputeError), match="one column at a time"):
        lines.select(apply(pl.col("price", "fee"), "2 digits")).collect()
