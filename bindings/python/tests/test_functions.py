import copy
import datetime
import decimal
import importlib.metadata
import math
import pickle
import random
import re
import typing
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
import roundel

HEADER = (Path(__file__).parents[3] / "include/roundel.h").read_text()


@pytest.mark.parametrize("choice", ["Mode", "Reading", "Style", "System", "Direction"])
def test_words_are_the_headers_constants(choice):
    constants = re.findall(rf"ROUNDEL_{choice.upper()}_(\w+) = (\d+)", HEADER)
    words = typing.get_args(getattr(roundel, choice))
    assert [(word.upper(), str(i)) for i, word in enumerate(words)] == constants


def test_words_may_be_spelt_as_the_library_reads_them():
    assert roundel.round(2.665, 2, mode="Half even", reading="WRITTEN") == 2.66
    assert roundel.to_date([45], "M", direction="last-day", system="Unix") == [58]


def test_numbers():
    assert roundel.round(2.675, 2) == 2.68
    assert roundel.round(2.675, 2, reading="exact") == 2.67
    assert roundel.round(2.5, mode="half_even") == 2
    assert roundel.floor(0.29, 2) == 0.29
    assert roundel.floor(0.1 + 0.7, 1, reading="sheet") == 0.8
    assert roundel.floor(1000.3 - 990.1, 1, reading="noisy") == 10.2
    assert roundel.ceil(123456.789, -4) == 130000
    assert roundel.to_significant(-38.5, 2, mode="half_even") == -38
    assert roundel.to_multiple(2 / 3, 1 / 3, mode="floor") == 2 / 3
    assert roundel.keep_sum([100 / 3] * 3, 2) == [33.34, 33.33, 33.33]
    assert roundel.to_fixed(2.675, 2) == 268
    assert repr(roundel.to_decimal(-2.5, 2)) == "Decimal('-2.50')"
    assert roundel.format(2.5e-6, 4, style="suffix") == "2.5µ"
    assert roundel.format(0.5, 50) == "0.5" + "0" * 49
    assert roundel.simd_level() in ("scalar", "avx2", "avx512", "neon")


def test_the_package_has_the_librarys_version():
    assert f'ROUNDEL_VERSION "{roundel.__version__}"' in HEADER
    assert importlib.metadata.version("roundel") == roundel.__version__


def test_text_is_at_most_a_million_characters_wide():
    assert roundel.format(0.5, 999_998) == "0.5".ljust(10**6, "0")
    assert roundel.format(0.5, 2**31, style="suffix") == "0.5"
    for digits, style in [(999_999, "fixed"), (2**31, "fixed"), (2**31, "exponent")]:
        with pytest.raises(ValueError, match="limit is a million"):
            roundel.format(0.5, digits, style=style)


def test_it_agrees_with_pythons_own_exact_rounding():
    rng = random.Random(1)
    values = [rng.randrange(-(10**7), 10**7) / 10 ** rng.randrange(6) for _ in range(20_000)]
    assert roundel.round(values, 2, mode="half_even", reading="exact") == [
        round(x, 2) for x in values
    ]
    cent = decimal.Decimal("0.01")
    written = [decimal.Decimal(repr(x)).quantize(cent, decimal.ROUND_HALF_UP) for x in values]
    assert roundel.round(values, 2) == list(map(float, written))
    assert [roundel.to_decimal(x, 2) for x in values] == written


def test_dates():
    assert roundel.round(40362.0, unit="Y", system="1900") == 40544
    assert roundel.floor(40362, unit="Y") == 40179
    assert roundel.ceil(1, unit="month", system="unix") == 31
    assert roundel.to_date(40362, "Q", direction="last_day") == roundel.make_date(2010, 9, 30)
    assert roundel.make_date(2008, 12, 25, "1904") == 38345
    assert roundel.make_time(36) == 1.5
    assert roundel.split_date(41722.4097222222) == (2014, 3, 24, 9, 50, 0, 0, 1)
    assert roundel.format_date(-1.25, "ole") == "1899-12-29T06:00:00"
    assert roundel.parse_date("1970-01-02 12:00", "unix") == 1.5
    assert roundel.convert_date(0, "unix", "1900") == 25569


FRIDAY = datetime.date(2010, 8, 6)


@pytest.mark.parametrize(
    "holidays",
    [
        [40396.5, None, math.nan, 40396],
        {FRIDAY},
        ["2010-08-06"],
        np.array([FRIDAY, "NaT"], "M8[ns]"),
        np.array([[40396, 0, 40396]])[:, ::2],
        pd.to_datetime([FRIDAY, None]),
        pd.Series([40396, None], dtype="Int64"),
        pl.Series([FRIDAY, None]),
        pl.Series([40396, None]),
    ],
)
def test_calendars_take_any_holidays_and_pickle(holidays):
    calendar = roundel.Calendar(7, 4, weekend=[4, 6, 7], holidays=holidays)
    copies = [pickle.loads(pickle.dumps(calendar)), copy.copy(calendar)]
    del calendar
    for each in copies:
        floors = [roundel.floor(40398, unit=unit, calendar=each) for unit in ("WD", "W", "Y")]
        assert list(map(roundel.format_date, floors)) == ["2010-08-04", "2010-08-08", "2010-04-01"]


def test_functions_and_errors_pickle_by_their_public_names():
    for thing in (roundel.round, roundel.keep_sum, roundel.to_decimal, roundel.Calendar):
        assert pickle.loads(pickle.dumps(thing)) is thing
        assert b"roundel._" not in pickle.dumps(thing)
    with pytest.raises(roundel.RoundelError) as caught:
        roundel.ceil([1.0, 1.5e308], -308)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, error.index) == (11, 1)
    assert str(error) == "overflow: the result does not fit its type (at index 1)"


def test_huge_integer_arguments_do_not_wrap():
    assert roundel.round(2.675, 2**32 + 2) == 2.675
    assert roundel.round(2.675, -(2**32)) == 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: roundel.round(1, mode="up"), ValueError, "unknown mode 'up'.*half_away"),
        (lambda: roundel.round(1, unit="D", system=1904), ValueError, "unknown system.*'1904'"),
        (lambda: roundel.round(1, 2.0), TypeError, "integer"),
        (lambda: roundel.round(1, "Y"), TypeError, "unit='Y'"),
        (lambda: roundel.round(1, 2, unit="D"), TypeError, "cannot go with a unit"),
        (lambda: roundel.round(1, unit="D", mode="floor"), TypeError, "no mode"),
        (lambda: roundel.floor(1, system="1904"), TypeError, "need a unit"),
        (lambda: roundel.round(1, unit="D\0x"), roundel.RoundelError, "unknown date unit"),
        (lambda: roundel.round(1, unit=5), TypeError, "expected text"),
        (lambda: roundel.round(1, unit="WD", calendar=5), TypeError, "roundel.Calendar"),
        (lambda: roundel.round(1e9, unit="D"), roundel.RoundelError, "out of range.*begins$"),
        (lambda: roundel.to_multiple([], 0), roundel.RoundelError, "step"),
        (lambda: roundel.to_multiple(1, "0.1"), TypeError, "str"),
        (lambda: roundel.to_significant(1, 0), roundel.RoundelError, "figures"),
        (lambda: roundel.to_decimal(math.nan), roundel.RoundelError, "not finite"),
        (lambda: roundel.make_date(2**32 + 2024, 1, 1), roundel.RoundelError, "out of range"),
        (lambda: roundel.make_time(2**32), OverflowError, "hour"),
        (lambda: roundel.Calendar(week_start=0), roundel.RoundelError, "week start"),
        (lambda: roundel.Calendar(weekend=[0]), ValueError, "1 \\(Monday\\)"),
        (lambda: roundel.Calendar(weekend=range(1, 8)), roundel.RoundelError, "weekend"),
        (lambda: roundel.Calendar(holidays=[1e9]), roundel.RoundelError, "holiday"),
        (lambda: roundel.Calendar(holidays="2010-08-06"), TypeError, "collection"),
    ],
)
def test_bad_arguments_name_their_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
