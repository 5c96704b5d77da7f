import datetime as dt
import sys
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

YORK, PAULO = "America/New_York", "America/Sao_Paulo"
ZONED = [
    lambda x: x,
    pd.Timestamp,
    lambda x: pd.Series([None] + [x] * 50),
    lambda x: pl.Series([None, x.astimezone(dt.timezone.utc)]).dt.convert_time_zone(x.tzinfo.key),
    lambda x: pa.array([None, x]),
]


@pytest.mark.parametrize("make", ZONED)
@pytest.mark.parametrize(
    ("zone", "x", "direction", "unit", "want"),
    [
        ("Europe/Amsterdam", "2021-10-31T02:30+02:00", "floor", "h", "2021-10-31T02:00+02:00"),
        ("Europe/Amsterdam", "2021-10-31T02:30+01:00", "floor", "h", "2021-10-31T02:00+01:00"),
        ("Europe/Amsterdam", "2021-10-31T02:30+01:00", "floor", "D", "2021-10-31T00:00+02:00"),
        ("Europe/Amsterdam", "2021-10-31T02:30+02:00", "ceil", "h", "2021-10-31T02:00+01:00"),
        ("Europe/Amsterdam", "2021-03-28T01:50+01:00", "ceil", "h", "2021-03-28T03:00+02:00"),
        ("Europe/Amsterdam", "2021-03-28T03:05+02:00", "floor", "40m", "2021-03-28T03:00+02:00"),
        ("Australia/Lord_Howe", "2021-10-03T02:45+11:00", "floor", "h", "2021-10-03T02:30+11:00"),
        ("Australia/Lord_Howe", "2021-04-04T01:40+10:30", "floor", "30m", "2021-04-04T01:30+10:30"),
        ("Australia/Lord_Howe", "2021-04-04T01:40+10:30", "floor", "h", "2021-04-04T01:00+11:00"),
        (PAULO, "2018-11-04T12:00-02:00", "floor", "D", "2018-11-04T01:00-02:00"),
        ("America/Havana", "2021-11-07T00:30-04:00", "floor", "D", "2021-11-07T00:00-04:00"),
        (YORK, "2024-11-03T01:59:59.900-04:00", "nearest", "s", "2024-11-03T01:00-05:00"),
        (YORK, "2024-11-03T01:15-04:00", "ceil", "h", "2024-11-03T01:00-05:00"),
        (YORK, "2024-03-10T01:30-05:00", "ceil", "2h", "2024-03-10T03:00-04:00"),
        (YORK, "2024-03-10T03:00-04:00", "ceil", "2h", "2024-03-10T03:00-04:00"),
        (YORK, "2024-07-10T03:00-04:00", "floor", "100Y", "2000-01-01T00:00-05:00"),
        ("America/Havana", "2020-11-15T12:00-05:00", "floor", "M", "2020-11-01T00:00-04:00"),
        (PAULO, "2017-02-18T12:15-02:00", "nearest_elapsed", "D", "2017-02-18T00:00-02:00"),
        (PAULO, "2018-10-30T12:00-03:00", "last_day", "W", "2018-11-04T01:00-02:00"),
        # The clock had reached November before it went back, so the next month is a far one.
        ("America/Goose_Bay", "2009-10-31T23:30-04:00", "ceil", "M", "2009-12-01T00:00-04:00"),
        ("Pacific/Apia", "2011-12-29T12:00-10:00", "ceil", "D", "2011-12-31T00:00+14:00"),
    ],
)
def test_zoned_values_round_on_their_wall_clock(make, zone, x, direction, unit, want):
    x, want = (make(dt.datetime.fromisoformat(t).astimezone(ZoneInfo(zone))) for t in (x, want))
    assert_same(roundel.to_date(x, unit, direction=direction), want)


@pytest.mark.parametrize("unit", ["15m", "1h", "1d", "1mo"])
def test_a_zoned_year_agrees_with_polars(unit):
    year = dt.datetime(2021, 1, 1), dt.datetime(2022, 1, 1)
    x = pl.datetime_range(*year, "7m", time_zone="America/New_York", eager=True)
    assert_same(roundel.floor(x, unit=unit.replace("d", "D")), x.dt.truncate(unit))


class Counted(dt.tzinfo):
    """An hour ahead until noon UTC on 2020-06-01, then two for six hours, and then three."""

    __hash__ = None
    NOON = dt.datetime(2020, 6, 1, 12)

    def __init__(self):
        self.asked = 0

    def utcoffset(self, shown):
        return HOUR * (
            1 + (shown.replace(tzinfo=None) - self.NOON >= np.array([2, 9]) * HOUR).sum()
        )

    def fromutc(self, utc):
        self.asked += 1
        passed = utc.replace(tzinfo=None) - self.NOON >= np.array([0, 6]) * HOUR
        return utc + HOUR * (1 + passed.sum())


HOUR = dt.timedelta(hours=1)


def test_any_tzinfo_serves_and_is_asked_only_near_the_values():
    tz = Counted()
    x = [dt.datetime(*day, 30, tzinfo=tz) for day in [(2020, 6, 1, 14), (2020, 6, 1, 21)]]
    x += [dt.datetime(2, 3, 4, 5, tzinfo=tz), dt.datetime(9998, 3, 4, 5, tzinfo=tz)]
    floors = roundel.floor(x, unit="5h", origin="2020-06-01 00:30")
    assert [each.isoformat() for each in floors[:2]] == [
        "2020-06-01T10:30:00+01:00",
        "2020-06-01T21:00:00+03:00",
    ]
    assert tz.asked < 300
    tz.asked = 0
    assert roundel.floor(x, unit="5h", origin="2020-06-01 00:30") == floors
    assert tz.asked == len(x)


@pytest.mark.parametrize("zone", ["America/Havana", "America/St_Johns", "Australia/Lord_Howe"])
@pytest.mark.parametrize("unit", ["30m", "D", "M", "7Y"])
def test_a_column_keeps_its_order_and_agrees_with_its_elements(zone, unit):
    x = pd.Series(pd.date_range("2009-03-01", "2009-11-09", freq="17min", tz=zone))
    floor, ceil = roundel.floor(x, unit=unit), roundel.ceil(x, unit=unit)
    assert floor.is_monotonic_increasing and ceil.is_monotonic_increasing
    assert ((floor <= x) & (x <= ceil)).all()
    assert_same(roundel.ceil(floor, unit=unit), floor)
    assert_same(roundel.floor(ceil, unit=unit), ceil)
    for i in range(0, len(x), 499):
        alone = roundel.ceil(x[i].to_pydatetime(), unit=unit)
        assert alone.isoformat() == ceil[i].isoformat()


@pytest.mark.parametrize("x", [[], [None], [None, None]])
def test_a_zoned_column_with_no_values(x):
    x = pa.array(x, pa.timestamp("s", YORK))
    assert_same(roundel.floor(x, unit="D"), x)


@pytest.mark.parametrize("make", ZONED)
def test_a_listed_instant_in_a_repeated_hour(make):
    def at(text):
        return dt.datetime.fromisoformat(f"2024-11-03T{text}").astimezone(ZoneInfo(YORK))

    listed = [at("00:30-04:00"), at("01:30-05:00")]
    assert_same(
        roundel.to_date(make(at("01:45-05:00")), listed, direction="floor"), make(listed[1])
    )


def test_listed_midnights_with_a_zone_have_a_last_day():
    starts = pd.DatetimeIndex(["2024-10-01", "2024-11-04"], tz=YORK)
    end = roundel.to_date(starts[0], starts, direction="last_day")
    assert_same(end, pd.Timestamp("2024-11-03", tz=YORK).as_unit(end.unit))


def test_each_datetime_may_have_a_zone_of_its_own():
    zones = [dt.timezone(dt.timedelta(minutes=n), f"zone {n}") for n in range(-700, 700, 7)]
    zones += [ZoneInfo.no_cache(YORK), ZoneInfo.no_cache(YORK)]
    x = [dt.datetime(2024, 5, 17, 9, 7, tzinfo=tz) for tz in zones]
    for y, tz in zip(roundel.floor(x, unit="h"), zones, strict=True):
        assert y.tzinfo is tz and y.replace(tzinfo=None) == dt.datetime(2024, 5, 17, 9)


def test_the_ends_of_the_years_and_fixed_offsets():
    last = dt.datetime.max.replace(tzinfo=ZoneInfo(YORK))
    assert roundel.floor(last, unit="h").isoformat() == "9999-12-31T23:00:00-05:00"
    x = pa.array([3600, None], pa.timestamp("s", "+05:30"))
    assert roundel.floor(x, unit="h").view(pa.int64()).to_pylist() == [1800, None]


def test_what_is_known_of_zones_stays_within_its_bound():
    days = np.arange("0002", "9998", 16, dtype="datetime64[D]").astype("datetime64[s]")
    before = sys.getallocatedblocks()
    for part, zone in zip(np.array_split(days, 4), [YORK, PAULO, "UTC", "Asia/Tokyo"], strict=True):
        x = pa.array(part, pa.timestamp("s", zone))
        assert roundel.floor(x, unit="s") == x
    # A page is five small objects, of 64 bytes at most.
    assert (sys.getallocatedblocks() - before) * 64 < 32e6
