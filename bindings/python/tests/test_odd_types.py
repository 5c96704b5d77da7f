"""Subclasses, missing values, other packages' types, and sizes that cannot be had."""

import array
import datetime as dt
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pendulum
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

TENTH = np.float32(0.1)


@pytest.mark.parametrize(
    "make",
    [list, np.array, np.ma.array, pd.Series, pl.Series, pa.array, lambda x: array.array("f", x)],
)
def test_exact_takes_the_binary_value_of_a_float32(make):
    x = make([TENTH] if make is list else np.array([TENTH]))
    assert np.array(roundel.format(x, 12, reading="exact")).tolist() == ["0.100000001490"]
    assert np.array(roundel.ceil(x, [8], reading="exact")).tolist() == [0.10000001]
    assert np.array(roundel.to_multiple(0.3, x, reading="exact")).tolist() == [3 * float(TENTH)]
    assert roundel.to_points(0, x, reading="exact") == float(TENTH)
    assert roundel.to_points(0, x) == 0.1


def test_exact_takes_every_float32_argument_so():
    exact = {"reading": "exact"}
    assert roundel.format(TENTH, 12, **exact) == "0.100000001490"
    assert str(roundel.to_decimal(TENTH, 12, **exact)) == "0.100000001490"
    assert roundel.keep_sum(np.array([TENTH]), 12, **exact)[0] == 0.10000000149
    assert roundel.to_multiple(0.1, TENTH, **exact) == float(TENTH)
    assert roundel.to_multiple(0.1, 1, origin=TENTH, **exact) == float(TENTH)


def test_attrs_flags_and_subclasses_of_pandas_stay():
    class Prices(pd.DataFrame):
        _constructor = property(type)

    for x in (
        pd.Series([2.675]),
        Prices({"a": [2.675], "b": 1.0}),
        Prices({"a": [2.675], "b": "x"}),
    ):
        x.attrs["currency"], x.flags.allows_duplicate_labels = "EUR", False
        y = roundel.round(x, 2)
        assert (type(y), y.attrs, y.flags) == (type(x), {"currency": "EUR"}, x.flags)


def test_arrow_metadata_stays():
    schema = pa.schema([pa.field("a", pa.float64(), False, {"unit": "m"})], {"source": "survey"})
    y = roundel.round(pa.table([[2.675]], schema=schema), 2)
    assert y.schema.equals(schema, check_metadata=True)


def test_a_masked_arrays_fill_value_and_hardness_stay():
    x = np.ma.array([2.675, 1], mask=[0, 1], fill_value=-999, hard_mask=True)
    assert roundel.round(x, 2).filled().tolist() == [2.68, -999]
    assert roundel.to_fixed(x, 2).filled().tolist() == [268, -999]
    assert roundel.format(x, 2).tolist() == ["2.68", None]
    assert roundel.round(x, [[2], [1]]).hardmask
    day = np.ma.array(np.array([45, 0], "M8[D]"), mask=[0, 1], fill_value=np.datetime64(7, "D"))
    assert roundel.floor(day, unit="M").filled().view("i8").tolist() == [31, 7]


class Measured(np.ndarray):
    def __array_finalize__(self, source):
        self.unit = getattr(source, "unit", None)


def measured(values, unit):
    x = np.array(values).view(Measured)
    x.unit = unit
    return x


def test_an_array_subclass_keeps_its_units():
    x = measured([2.675], "m")
    for y in (roundel.round(x, 2), roundel.round(x, [2]), roundel.round(np.ma.array(x), 2).data):
        assert (type(y), y.unit, y[0]) == (Measured, "m", 2.68)
    assert type(roundel.to_fixed(x, 2)) is np.ndarray
    with pytest.raises(ValueError, match="in m and cm"):
        roundel.to_multiple(x, measured([5.0], "cm"))


@pytest.mark.parametrize("gap", [None, pd.NA, pd.NaT])
def test_a_missing_value_in_a_list_stays_itself(gap):
    assert_same(roundel.round([2.5, gap]), [3.0, gap])
    assert_same(roundel.to_fixed([[gap], [2.5, 1]]), [[gap], [3, 1]])
    assert_same(roundel.round([2.5, 2.5, gap], [gap, 0, 0]), [None, 3.0, gap])
    assert_same(roundel.floor([dt.date(2026, 2, 3), gap], unit="M"), [dt.date(2026, 2, 1), gap])
    assert roundel.to_points(1, [gap, 5]) == 5


def test_categorical_digits():
    x = pd.Series([2.675, 2.675, 2.675])
    for digits in (pd.Categorical([2, 0, None]), pa.array([2, 0, None]).dictionary_encode()):
        assert_same(roundel.round(x, digits), pd.Series([2.68, 3, None]))
    by_currency = pd.Series(["EUR", "JPY"], dtype="category").map({"EUR": 2, "JPY": 0})
    assert_same(roundel.round(2.675, by_currency), pd.Series([2.68, 3]))


def test_a_missing_digit_gives_pandas_a_missing_count():
    y = roundel.to_fixed(pd.Series([2.5, 2.5]), np.array([0, math.nan]))
    assert_same(y, pd.Series([3, None], dtype="Int64"))


@pytest.mark.parametrize("hidden", [1.5e308, math.inf, math.nan])
def test_what_lies_under_a_null_is_never_seen(hidden):
    x = pa.array(np.array([7.0, hidden, 0.25, hidden, 0.5]), mask=np.array([0, 1, 0, 1, 0], bool))[
        1:
    ]
    whole = pl.Series("a", np.array([hidden, 0.25, hidden, 0.5]))
    polars = pl.select(pl.when(pl.Series([False, True] * 2)).then(whole)).to_series()
    for each in (x, pa.chunked_array([x[:1], x[1:]]), polars, polars[:1].append(polars[1:])):
        assert (
            repr(pa.array(list(roundel.ceil(each, -308))).to_pylist())
            == "[None, 1e+308, None, 1e+308]"
        )
        assert pa.array(list(roundel.to_fixed(each, 1))).to_pylist() == [None, 3, None, 5]
        assert pa.array(list(roundel.keep_sum(each))).to_pylist() == [None, 0, None, 1]
    assert polars.to_list() == x.to_pylist() == [None, 0.25, None, 0.5]


@pytest.mark.parametrize("dtype", [pl.Int8, pl.UInt32, pl.Int32, pl.Int64, pl.UInt64, pl.Float32])
def test_a_slice_of_polars_numbers_with_nulls(dtype):
    x = pl.Series([1, None, 15, None, 24] * 3, dtype=dtype)[7:10]
    assert roundel.round(x, -1).to_list() == [20, None, 20]


def test_nor_is_a_date_under_a_null():
    days = pl.Series([2**31 - 1, 45], dtype=pl.Int32).cast(pl.Date)
    x = pl.select(pl.when(pl.Series([False, True])).then(days)).to_series()
    for each in (x, x.to_arrow()):
        assert str(list(roundel.floor(each, unit="M"))[1]) == "1970-02-01"


def test_chunks_keep_their_lengths_and_their_input():
    x = pa.chunked_array([[0.5], [], [1.5, 2.5]], pa.float64())
    assert [each.to_pylist() for each in roundel.round(x).chunks] == [[1], [], [2, 3]]
    assert x.to_pylist() == [0.5, 1.5, 2.5]


def test_pendulum():
    paris = pendulum.datetime(2021, 10, 31, 1, 40, tz="UTC").in_timezone("Europe/Paris")
    for x, want in [
        (paris, pendulum.datetime(2021, 10, 31, 1, tz="UTC").in_timezone("Europe/Paris")),
        (pendulum.naive(2021, 5, 1, 9, 40), pendulum.naive(2021, 5, 1, 9)),
        (pendulum.date(2021, 5, 1), pendulum.date(2021, 5, 1)),
        (pendulum.time(9, 40), pendulum.time(9)),
        (pendulum.duration(days=8, minutes=100), pendulum.duration(days=8, hours=1)),
        (paris - paris.subtract(minutes=100), pendulum.duration(hours=1)),
    ]:
        for y in (roundel.floor(x, unit="h"), *roundel.floor([x], unit=pendulum.duration(hours=1))):
            assert (type(y), str(y)) == (type(want), str(want))


@pytest.mark.parametrize(
    ("x", "advice", "want"),
    [
        (None, "float('nan')", math.nan),
        (pd.Period("2026-02"), "x.to_timestamp()", pd.Timestamp("2026-02-01")),
        (pd.Series([pd.Period("2026-02")]), "x.dt.to_timestamp()", [pd.Timestamp("2026-02-01")]),
    ],
)
def test_advice_for_none_and_periods(x, advice, want):
    for options in ({"digits": 2}, {"unit": "M"}):
        with pytest.raises(TypeError) as caught:
            roundel.round(x, **options)
        assert advice in str(caught.value)
    assert_same(pd.Series(roundel.round(eval(advice), unit="M")), pd.Series(want))


def test_ranges():
    assert roundel.round(range(2**53, 0, -(2**52))) == [2**53, 2**52]
    assert roundel.round(range(5, 6, 2**70), -1) == [10]
    with pytest.raises(ValueError, match=r"2\*\*53 \(at index 1\)"):
        roundel.round(range(0, 2**60, 2**59))
    for huge in (range(10**10), range(10**30)):
        for call in (roundel.round, lambda x: roundel.Calendar(holidays=x)):
            with pytest.raises(MemoryError, match="too long"):
                call(huge)
        with pytest.raises(ValueError, match="weekend"):
            roundel.Calendar(weekend=huge)


def test_running_out_of_memory_for_text_is_an_exception():
    script = (
        "import resource, numpy, roundel\n"
        "used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()\n"
        "resource.setrlimit(resource.RLIMIT_AS, (used + 10**8,) * 2)\n"
        "for count, digits in (10**4, 10**5), (5 * 10**6, 2):\n"
        "    try: roundel.format(numpy.ones(count), digits)\n"
        "    except MemoryError: print(roundel.format([2.675], 2))\n"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "['2.68']\n" * 2
