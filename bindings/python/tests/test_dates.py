import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

AMSTERDAM = ZoneInfo("Europe/Amsterdam")
OBJECTS = [
    lambda x: x,
    lambda x: [x, None],
    lambda x: [[x], [None, x]],
    lambda x: np.array([x, None]),
    lambda x: pd.Series([x, None], index=[5, 3], name="a", dtype=object),
    lambda x: pl.Series("a", [x, None]),
    lambda x: pl.Series("a", [x]),
    lambda x: pa.scalar(x),
    lambda x: pa.array([x, None, x])[1:],
    lambda x: pa.chunked_array([[x], [x, None]]),
    lambda x: pd.Series(pd.arrays.ArrowExtensionArray(pa.array([x, None]))),
    lambda x: pd.Series([x, None], index=[5, 3], name="a"),
    lambda x: pd.Index([x, None], name="a"),
]


@pytest.mark.parametrize("make", OBJECTS)
@pytest.mark.parametrize(
    ("x", "unit", "want"),
    [
        (dt.date(2010, 7, 3), "Y", dt.date(2011, 1, 1)),
        (dt.date(2010, 7, 3), "15m", dt.date(2010, 7, 3)),
        (dt.datetime(2010, 7, 2, 23), "Y", dt.datetime(2010, 1, 1)),
        (dt.datetime(1969, 7, 2, 9, 7, 29, 999_999), "15m", dt.datetime(1969, 7, 2, 9)),
        (
            dt.datetime(2021, 10, 31, 11, tzinfo=AMSTERDAM),
            "D",
            dt.datetime(2021, 10, 31, tzinfo=AMSTERDAM),
        ),
        (dt.timedelta(minutes=-100), "h", dt.timedelta(hours=-2)),
        (dt.time(9, 7, 30), "15m", dt.time(9, 15)),
        (dt.time(23, 55), "15m", dt.time(0)),
    ],
)
def test_what_goes_in_comes_out(make, x, unit, want):
    assert_same(roundel.round(make(x), unit=unit, system="1904"), make(want))


@pytest.mark.parametrize("resolution", ["Y", "M", "D", "h", "m", "15m", "s", "ms", "10us", "ns"])
def test_numpy_resolutions(resolution):
    x, want = (np.array([[day, "NaT"]], f"M8[{resolution}]").T for day in ("1967-08-09", "1960"))
    assert_same(roundel.floor(x, unit="10Y"), want)
    assert_same(roundel.floor(x[0, 0], unit="10Y"), want[0, 0])
    assert_same(roundel.floor([x[0, 0]], unit="10Y"), [want[0, 0]])
    assert_same(roundel.floor(x, unit="ms"), x)
    masked = roundel.floor(np.ma.array(x, mask=[0, 1]), unit="10Y")
    assert_same(masked, np.ma.array(want, mask=[0, 1]))
    assert roundel.floor(x, unit="10Y", out=x) is x
    assert_same(x, want)


def test_no_tick_is_lost():
    assert_same(
        roundel.ceil(np.array([1, -1], "M8[ps]"), unit="ms"), np.array([10**9, 0], "M8[ps]")
    )
    assert_same(roundel.floor(np.array([3], "m8[W]"), unit="14D"), np.array([2], "m8[W]"))
    assert_same(roundel.floor(np.array([61], ">m8[s]"), unit="m"), np.array([60], ">m8[s]"))
    x = pd.Timestamp("2026-01-01 00:00:00.000000001", tz="Asia/Kolkata")
    assert_same(roundel.ceil(x, unit="h"), x.ceil("h"))
    assert_same(roundel.ceil(pd.Timedelta(1), unit="s"), pd.Timedelta(seconds=1))
    assert roundel.ceil(x.as_unit("s"), unit="h").unit == "s"
    far = pd.Timestamp(np.datetime64("9000-01-01T00:00:01"))
    assert roundel.ceil(far, unit="h") == far + np.timedelta64(3599, "s")
    assert roundel.ceil(pd.NaT, unit="h") is pd.NaT


@pytest.mark.parametrize("tz", [None, "Asia/Kolkata"])
@pytest.mark.parametrize("resolution", ["s", "ms", "us", "ns"])
def test_it_agrees_with_pandas(resolution, tz):
    ticks = np.random.default_rng(1).integers(0, 2 * 10**18, 2000).view("M8[ns]")
    x = pd.Series(ticks.astype(f"M8[{resolution}]")).dt.tz_localize("UTC").dt.tz_convert(tz)
    x = x.where(x.index % 7 > 0)
    assert_same(roundel.floor(x, unit="5min"), x.dt.floor("5min"))
    assert_same(roundel.ceil(pa.array(x), unit="D"), pa.array(x.dt.ceil("D")))


def test_origins():
    payday, day = dt.date(2026, 1, 9), dt.date(2026, 2, 5)
    for origin in (payday, "2026-01-09", np.datetime64(payday), pd.Timestamp(payday)):
        assert roundel.floor(day, unit="2W", origin=origin) == dt.date(2026, 1, 23)
        assert roundel.floor(46058.0, unit="2W", origin=origin) == 46045
    assert roundel.floor([46058], unit="2W", origin=46031) == [46045]
    x = dt.datetime(2026, 7, 1, 5, tzinfo=AMSTERDAM)
    for six in ("2026-01-01 06:00", dt.datetime(2026, 1, 1, 5, tzinfo=dt.timezone.utc)):
        assert roundel.floor(x, unit="8h", origin=six) == x - dt.timedelta(hours=7)
    hour = dt.timedelta(hours=1)
    assert roundel.floor(4 * hour, unit="2h", origin=hour) == 3 * hour


@pytest.mark.parametrize("make", [list, np.array, pd.to_datetime, pl.Series, pa.array])
def test_listed_dates(make):
    starts = make([dt.date(2026, 3, 1), None, dt.date(2026, 1, 4), dt.date(2026, 2, 1)])
    end = roundel.to_date(dt.date(2026, 1, 20), starts, direction="last_day")
    assert end == dt.date(2026, 1, 31)
    assert roundel.to_date(46058.0, starts, direction="floor") == 46054


DAY, LAST = dt.date(2026, 1, 2), dt.datetime(9999, 12, 31, 1)


@pytest.mark.parametrize(
    ("x", "options", "error", "words"),
    [
        ([DAY, None, LAST, dt.date.max], {"unit": "Y"}, ValueError, "range.*index 2"),
        (pl.Series([None, LAST]).dt.replace_time_zone("UTC"), {"unit": "Y"}, ValueError, "index 1"),
        (pd.Series([pd.NaT, pd.Timestamp.max]), {"unit": "D"}, ValueError, "overflow.*index 1"),
        (np.array([[0, 2**62]], "M8[h]"), {"unit": "D"}, ValueError, r"range.*index \(0, 1\)"),
        (np.array([0, 1], "M8[M]"), {"unit": "2D"}, ValueError, "tick.*index 1"),
        (dt.timedelta.max, {"unit": "D"}, ValueError, "range"),
        (dt.timedelta(1), {"unit": "M"}, ValueError, "days or a smaller unit"),
        (np.timedelta64(1, "M"), {"unit": "D"}, TypeError, "no fixed length"),
        ([DAY, 1.5], {"unit": "D"}, TypeError, r"float \(at index 1\)"),
        (DAY, {"unit": "W", "origin": 5}, TypeError, "not serials"),
        (DAY, {"unit": "W", "origin": pd.NaT}, ValueError, "missing"),
        (DAY, {"unit": "W", "origin": pd.Timestamp(1)}, ValueError, "whole millisecond"),
        (DAY, {"unit": "W", "origin": pd.Timestamp(0, tz="UTC")}, TypeError, "time zone"),
        (1.5, {"origin": 1}, TypeError, "need a unit"),
    ],
)
def test_errors_name_the_cause_and_the_element(x, options, error, words):
    with pytest.raises(error, match=words):
        roundel.ceil(x, **options)


@pytest.mark.parametrize("column", [pa.array, pl.Series, pd.Series])
def test_holidays_may_be_a_column_of_dates(column):
    calendar = roundel.Calendar(holidays=column([dt.date(2026, 12, 25), None]))
    due = roundel.ceil(dt.date(2026, 12, 25), unit="weekday", calendar=calendar)
    assert due == dt.date(2026, 12, 28)


@pytest.mark.parametrize("make", OBJECTS)
def test_a_duration_goes_by_elapsed_time(make):
    days = [dt.timedelta(0), dt.timedelta(3)]
    for hours, want in [(35, 0), (36, 3), (47, 3)]:
        x = make(dt.timedelta(hours=hours))
        assert_same(roundel.round(x, unit="3D"), make(dt.timedelta(want)))
        assert_same(roundel.to_date(x, days), make(dt.timedelta(want)))


@pytest.mark.parametrize(
    ("unit", "text"),
    [
        (dt.timedelta(minutes=15), "15m"),
        (dt.timedelta(weeks=1), "7D"),
        (dt.timedelta(hours=36), "36h"),
        (pd.Timedelta("1500ms"), "1500ms"),
        (np.timedelta64(90, "s"), "90s"),
        (np.timedelta64(3, "M"), "Q"),
    ],
)
def test_a_timedelta_as_the_unit(unit, text):
    x = np.arange(0, 10**10, 10**7 + 1).view("M8[ms]")
    assert_same(roundel.round(x, unit=unit), roundel.round(x, unit=text))


@pytest.mark.parametrize(
    ("unit", "words"),
    [
        (dt.timedelta(0), "count"),
        (dt.timedelta(-1), "count"),
        (dt.timedelta.max, "whole|count"),
        (dt.timedelta(seconds=100_001), "count"),
        (dt.timedelta(microseconds=1500), "whole number of milliseconds"),
        (np.timedelta64("NaT", "s"), "whole number of milliseconds"),
    ],
)
def test_a_timedelta_that_is_no_unit(unit, words):
    with pytest.raises(ValueError, match=words):
        roundel.floor(DAY, unit=unit)


def test_a_holiday_is_the_date_on_its_own_clock():
    late = pd.Timestamp("2026-12-25 23:59:59.999999999", tz="America/New_York")
    for holidays in ([late], pd.Series([late]), pl.Series([late.floor("s").to_pydatetime()])):
        calendar = roundel.Calendar(holidays=holidays)
        assert roundel.ceil(dt.date(2026, 12, 25), unit="WD", calendar=calendar).day == 28
    phantom = roundel.Calendar(holidays=(day for day in ["1900-02-29", 61]))
    assert roundel.ceil(60.0, unit="WD", calendar=phantom) == 62
    with pytest.raises(TypeError, match="not durations"):
        roundel.Calendar(holidays=[dt.timedelta(1)])


def test_a_badly_spelt_holiday_is_shown():
    with pytest.raises(
        roundel.RoundelError, match="^'25/12/2026': .*year first.*index 1"
    ) as caught:
        roundel.Calendar(holidays=[None, "25/12/2026"])
    assert (caught.value.status, caught.value.index) == (22, 1)


def test_a_bad_listed_date_is_no_values_fault():
    with pytest.raises(roundel.RoundelError, match="a listed point") as caught:
        roundel.to_date(np.array([[45000.0]]), [1, 2, 1e9])
    assert caught.value.index is None


@pytest.mark.parametrize("make", [list, tuple, pd.Series, np.array, pl.Series])
def test_an_origin_is_one_value(make):
    day, origins = dt.date(2026, 3, 20), [dt.date(2026, 1, 31), dt.date(2026, 1, 15)]
    with pytest.raises(TypeError, match="the origin is one date for all the values, and 2"):
        roundel.floor([day, day], unit="M", origin=make(origins))
    assert roundel.floor(day, unit="M", origin=make(origins[:1])) == dt.date(2026, 2, 28)
    with pytest.raises(TypeError, match="the origin is one number"):
        roundel.to_multiple([1, 2], 1, origin=make([0.99, 0.49]))
