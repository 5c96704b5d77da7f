"""On peers older than the manual promises, a call is right or names the version that it needs.

tests/hosts/test_python.py runs this file with such peers.
"""

import datetime as dt
import re

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel

PRICES, ROUNDED = [2.675, None], [2.68, None]
AT = pd.Timestamp("2024-05-17 09:07", tz="America/New_York")
HOUR = AT.floor("h")
UTC = [pd.Timestamp(each.value).to_pydatetime() for each in (AT, HOUR)]


def hour(x):
    return roundel.floor(x, unit="h")


def in_polars(x):
    return pl.Series([x]).dt.replace_time_zone("UTC").dt.convert_time_zone("America/New_York")


FRAME = pl.DataFrame({"a": PRICES, "k": [2, 1], "g": [0, 1], "t": UTC})
#: Each call, and what it gives.
WORKING = [
    (lambda: hour(AT), HOUR),
    (lambda: hour(pd.Series([AT, AT])).tolist(), [HOUR] * 2),
    (lambda: hour(pd.DataFrame({"a": [AT], "b": 1}))["a"][0], HOUR),
    (lambda: roundel.floor(AT, unit="100Y"), pd.Timestamp("2000-01-01", tz=AT.tz)),
    (lambda: hour(pd.Timedelta(minutes=100)), pd.Timedelta(hours=1)),
    (
        lambda: roundel.round(pd.DataFrame({"a": [2.675], "b": 1.005}), 2).values.tolist(),
        [[2.68, 1.01]],
    ),
    (lambda: roundel.round(pd.Series(PRICES, dtype="Float64"), 2).tolist(), [2.68, pd.NA]),
    (lambda: roundel.round(pl.Series(PRICES), 2).to_list(), ROUNDED),
    (lambda: roundel.round(pa.array(PRICES), 2).to_pylist(), ROUNDED),
    (lambda: roundel.round(pa.table({"a": PRICES}), 2)["a"].to_pylist(), ROUNDED),
    (lambda: hour(pa.array(np.array([UTC[0]], "M8[s]")))[0].as_py(), UTC[1]),
]
OTHERS = [
    (lambda: FRAME.select(roundel.ceil(pl.col("k"), unit="M"))["k"].to_list(), [32, 1]),
    (
        lambda: roundel.round(pl.LazyFrame({"^b$": [1.5], "b": 1.5}), {"^b$": 0}).collect().row(0),
        (2, 1.5),
    ),
    (lambda: hour(FRAME.lazy()).collect()["t"].to_list(), [UTC[1]] * 2),
    (lambda: roundel.round(pa.RecordBatch.from_pydict({"a": PRICES}), 2)[0].to_pylist(), ROUNDED),
    (lambda: hour(pa.array([AT]))[0].as_py(), HOUR),
    (lambda: hour(in_polars(UTC[0]))[0], HOUR),
    (lambda: hour(pl.Series([dt.time(9, 7), None])).to_list(), [dt.time(9), None]),
    (lambda: roundel.round(FRAME, 2)["a"].to_list(), ROUNDED),
    (lambda: roundel.round(FRAME.lazy(), 2).collect()["a"].to_list(), ROUNDED),
    (lambda: FRAME.select(roundel.round(pl.col("a"), 2))["a"].to_list(), ROUNDED),
    (lambda: FRAME.select(roundel.round(pl.col("a"), pl.col("k")))["a"].to_list(), ROUNDED),
    (lambda: FRAME.select(hour(pl.col("t")))["t"].to_list(), [UTC[1]] * 2),
    (
        lambda: FRAME.select(roundel.keep_sum(pl.col("k") * 0 + 0.5).over("g"))["k"].to_list(),
        [1, 1],
    ),
]


@pytest.mark.parametrize(("call", "want"), WORKING)
def test_these_work(call, want):
    assert call() == want


@pytest.mark.parametrize(("call", "want"), OTHERS)
def test_these_work_or_name_a_version(call, want):
    try:
        got = call()
    except Exception as error:
        assert re.search(r"roundel needs (Polars 1\.33|PyArrow 14) or later", str(error))
    else:
        assert got == want
