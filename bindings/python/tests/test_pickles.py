"""Pickles that released versions wrote. Those in this file are from 1.0.0, with protocol 2."""

import datetime as dt
import pickle
from pathlib import Path

import numpy as np
import polars as pl
import pytest
import roundel


def test_functions():
    functions = pickle.loads(
        b"\x80\x02(croundel\nround\nq\x00croundel\nfloor\nq\x01croundel\nceil\nq\x02croundel\n"
        b"to_significant\nq\x03croundel\nto_multiple\nq\x04croundel\nformat\nq\x05tq\x06."
    )
    assert [f(12.675, 2) for f in functions] == [12.68, 12.67, 12.68, 13, 12, "12.68"]


def test_an_error():
    error = pickle.loads(
        b"\x80\x02croundel\nRoundelError\nq\x00K\x0bK\x00K\x01\x86q\x01\x86q\x02Rq\x03}q\x04("
        b"X\x06\x00\x00\x00statusq\x05K\x0bX\x05\x00\x00\x00indexq\x06h\x01ub."
    )
    assert type(error) is roundel.RoundelError
    assert str(error) == "overflow: the result does not fit its type (at index (0, 1))"


def test_date_parts():
    parts = pickle.loads(
        b"\x80\x02croundel\nDateParts\nq\x00(M\xde\x07K\x03K\x18K\tK2K\x00K\x00K\x01tq\x01\x81q\x02."
    )
    assert type(parts) is roundel.DateParts
    assert parts == (2014, 3, 24, 9, 50, 0, 0, 1)


@pytest.mark.skipif(np.__version__ < "1.26", reason="it holds an array that NumPy 2 pickled")
def test_a_calendar():
    """Calendar(7, 4, [4, 6, 7], ["2010-08-06"])"""
    calendar = pickle.loads(
        b"\x80\x02croundel\nCalendar\nq\x00(K\x07K\x04]q\x01(K\x04K\x06K\x07e"
        b"cnumpy._core.multiarray\n_reconstruct\nq\x02cnumpy\nndarray\nq\x03K\x00\x85q\x04"
        b"c_codecs\nencode\nq\x05X\x01\x00\x00\x00bq\x06X\x06\x00\x00\x00latin1q\x07\x86q\x08Rq\t"
        b"\x87q\nRq\x0b(K\x01K\x01\x85q\x0ccnumpy\ndtype\nq\rX\x02\x00\x00\x00f8q\x0e\x89\x88\x87"
        b"q\x0fRq\x10(K\x03X\x01\x00\x00\x00<q\x11NNNJ\xff\xff\xff\xffJ\xff\xff\xff\xffK\x00tq\x12"
        b"b\x89h\x05X\x0b\x00\x00\x00\x00\x00\x00\x00\xc2\x80\xc2\xb9\xc3\xa3@q\x13h\x07\x86q\x14"
        b"Rq\x15tq\x16bX\x04\x00\x00\x001900q\x17tq\x18Rq\x19."
    )
    floors = [roundel.floor(40398, unit=unit, calendar=calendar) for unit in ("WD", "W", "Y")]
    assert list(map(roundel.format_date, floors)) == ["2010-08-04", "2010-08-08", "2010-04-01"]


def test_the_functions_in_polars_queries():
    """Polars' own part of a pickled query loads only in its own version, so these are ours alone:
    what 1.1.0 gave to `map_batches`, for the calls in the comments."""
    functions = pickle.loads(Path(__file__).with_name("queries-1.1.0.pickle").read_bytes())
    x, day = pl.Series("x", [2.675, 0.26]), pl.Series([dt.date(2026, 2, 3)])
    calls = [
        (x, [2.68, 0.26]),  # round(x, 2)
        (x, [2.6, 0.26]),  # to_significant(x, 2, mode="floor")
        (x, [2.99, -0.01]),  # to_multiple(x, 1, origin=0.99)
        (x, [1, 1]),  # to_points(x, [1, 5])
        (x, [2.7, 0.2]),  # keep_sum(x, 1)
        (x, [268, 26]),  # to_fixed(x, 2)
        (x, ["2.7e+00", "2.6e-01"]),  # format(x, 2, style="exponent")
        ([x, pl.Series([0.05, 1])], [2.7, 0]),  # to_multiple(x, y)
        # Each of the rest is two functions, of which the first only sets the type.
        (pl.Series([1]), [1.0]),
        (day, [dt.date(2026, 2, 6)]),  # ceil(x, unit="W", origin="2026-01-02")
        (day, day.to_list()),
        (day, [dt.date(2026, 1, 1)]),  # to_date(x, [2026-01-01, 2026-03-01], direction="floor")
        (day, day.to_list()),
        (day, [dt.date(2026, 2, 4)]),  # ceil(x, unit="WD"), with that day as a holiday
    ]
    for function, (given, want) in zip(functions, calls, strict=True):
        assert function(given).to_list() == want


def test_the_date_grids_in_polars_queries():
    """As above, from 1.2.0. Each is pickled once more, by this version."""
    functions = pickle.loads(Path(__file__).with_name("queries-1.2.0.pickle").read_bytes())
    day, hour = dt.date(2026, 2, 3), dt.timedelta(hours=1)
    morning = dt.datetime(2026, 2, 3, 9, tzinfo=dt.timezone.utc)
    calls = [
        (day, dt.date(2026, 2, 6)),  # ceil(x, unit="W", origin="2026-01-02")
        (morning, morning - 4 * hour),  # floor(x, unit="8h", origin=05:00 in UTC)
        (4 * hour, 3 * hour),  # floor(x, unit="2h", origin=hour)
        (44600.0, 44590),  # to_date(x, [44590, "2026-03-01"], direction="floor", system="1904")
        (day, dt.date(2026, 2, 4)),  # ceil(x, unit="WD"), with that day as a holiday
    ]
    for function, (given, want) in zip(functions, calls, strict=True):
        for each in (function, pickle.loads(pickle.dumps(function))):
            assert each(pl.Series([given])).to_list() == [want]
