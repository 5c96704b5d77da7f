"""Dates as ISO text and as numbers, with the same queries and answers in both engines."""

import random
import shutil
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

# The function, the date, the other arguments, and the result.
KNOWN = [
    ("round", "2010-07-02", "'Y'", "2010-01-01"),
    ("round", "2010-07-03", "'Y'", "2011-01-01"),
    ("round", "2010-08-02", "'Q'", "2010-07-01"),
    ("round", "2010-08-20", "'Q'", "2010-10-01"),
    ("round", "2010-08-01", "'WD'", "2010-08-02"),
    ("floor", "2010-08-08", "'Y'", "2010-01-01"),
    ("floor", "2010-08-08", "'Q'", "2010-07-01"),
    ("floor", "2010-08-08", "'WD'", "2010-08-06"),
    ("ceil", "2010-08-08", "'Y'", "2011-01-01"),
    ("ceil", "2010-08-08", "'Q'", "2010-10-01"),
    ("ceil", "2010-08-08", "'M'", "2010-09-01"),
    ("ceil", "2010-08-01", "'M'", "2010-08-01"),
    ("ceil", "2010-08-01 00:00:01", "'M'", "2010-09-01 00:00:00"),
    ("ceil", "2012-09-27", "'D'", "2012-09-27"),
    ("round", "2010-08-08 08:30:00", "'h'", "2010-08-08 09:00:00"),
    ("floor", "2022-11-14", "'W'", "2022-11-14"),
    ("floor", "2024-01-31 23:59:59.999999", "'M'", "2024-01-01 00:00:00.000000"),
    ("floor", "2018-11-04T01:55:17.869342", "'5 mins'", "2018-11-04T01:55:00.000000"),
    ("floor", "1969-12-31 23:59:59", "'h'", "1969-12-31 23:00:00"),
    ("date", "2010-08-20", "'Q'", "2010-10-01"),
    ("date", "2016-03-01", "'M', 'next'", "2016-04-01"),
    ("date", "2010-07-02 23:00:00", "'Y', 'nearest_elapsed'", "2011-01-01 00:00:00"),
    ("date", "2025-09-15", "'Q', 'last_day', 'year_start_month', 2", "2025-10-31"),
    ("date", "2010-08-07", "'W', 'week_start', 7", "2010-08-08"),
    ("date", "2010-08-07", "'WD', 'floor', 'weekend', '[5, 6]'", "2010-08-05"),
    ("date", "2010-08-08", "'WD', 'floor', 'weekend', '[]'", "2010-08-08"),
    ("date", "2026-12-25", """'WD', 'ceil', 'holidays', '["2026-12-25", null]'""", "2026-12-28"),
    (
        "date",
        "2019-11-26 03:00:00",
        "'8h', 'floor', 'origin', '2019-11-25 06:00'",
        "2019-11-25 22:00:00",
    ),
    ("date", "2018-10-26", "'2W', 'ceil', 'origin', '2018-10-12'", "2018-10-26"),
    ("date", "2025-03-30", "'M', 'floor', 'origin', '2024-01-31'", "2025-02-28"),
    ("date", "2016-02-27", """'["2016-01-31","2016-02-28","2016-04-03"]', 'floor'""", "2016-01-31"),
]

# With a zone, text keeps its offset, and is in UTC if it has none.
NEW_YORK = "'America/New_York'"
ZONED = [
    ("round", "2024-11-03 01:59:59.9-04:00", f"'s', {NEW_YORK}", "2024-11-03 02:00:00.0-04:00"),
    ("ceil", "2024-11-03 05:15:00Z", f"'h', {NEW_YORK}", "2024-11-03 06:00:00Z"),
    ("ceil", "2024-03-10 06:30:00", f"'2h', {NEW_YORK}", "2024-03-10 07:00:00"),
    ("ceil", "2024-03-10 07:00:00", f"'2h', {NEW_YORK}", "2024-03-10 07:00:00"),
    ("floor", "2020-11-15 17:00:00", "'M', 'America/Havana'", "2020-11-01 04:00:00"),
    ("floor", "2026-01-15 20:00:00", "'D', '+05:30'", "2026-01-15 18:30:00"),
    (
        "date",
        "2017-02-18 12:15:00-02:00",
        "'D', 'nearest_elapsed', 'zone', 'America/Sao_Paulo'",
        "2017-02-18 00:00:00-02:00",
    ),
    (
        "date",
        "2026-07-01 12:00:00",
        f"'8h', 'floor', 'zone', {NEW_YORK}, 'origin', '2026-01-01 06:00'",
        "2026-07-01 10:00:00",
    ),
]

LAYOUTS = [
    ("round", "2026-03-02 09:08", "'15m'", "2026-03-02 09:15"),
    ("round", "2026-03-02T09:08:00.5Z", "'15m'", "2026-03-02T09:15:00.0Z"),
    ("floor", "2026-03-02 01:08 +05:30", "'D'", "2026-03-02 00:00 +05:30"),
    ("floor", "2026-03-02 09:08:07.654", "'250ms'", "2026-03-02 09:08:07.500"),
    ("ceil", "2026-03-02 09:00:00.000000001", "'h'", "2026-03-02 10:00:00.000000000"),
    ("floor", "2026-03-02 09:59:59.9999999999", "'h'", "2026-03-02 09:00:00.0000000000"),
    ("round", "2026-03-02", "'h'", "2026-03-02"),
    ("floor", "2026-03-02 24:00", "'D'", "2026-03-03 00:00"),
    ("floor", "0001-02-03", "'Y'", "0001-01-01"),
    ("round", "08:30", "'h'", "09:00"),
    ("ceil", "23:59:01", "'m'", "24:00:00"),
]


def test_known_answers(db):
    for name, date, rest, expected in KNOWN + ZONED + LAYOUTS:
        assert db.value(f"roundel_{name}('{date}', {rest})") == expected, (name, date, rest)


def test_known_answers_in_duckdbs_types(duck):
    for cases, kind in [(KNOWN, "TIMESTAMP"), (KNOWN, "TIMESTAMP_NS"), (ZONED, "TIMESTAMPTZ")]:
        for name, date, rest, expected in cases:
            call = f"roundel_{name}('{date}'::{kind}, {rest})"
            assert duck.value(f"{call} = '{expected}'::{kind}"), call


COUNTED = {
    "44016.416666666664e0, 's', 'floor', 'system', '1900'": (44016 * 24 + 10) / 24,
    "41722.4097222222e0, 's', 'floor', 'system', 1900": (41722 * 144 + 59) / 144,
    "38345, 'M', 'floor', 'system', 1904": 38321,
    "40362, 'WD', 'ceil', 'system', 1899, 'holidays', '[40364, \"2010-07-06\"]'": 40366,
    "45, 'M', 'floor', 'system', 'unix'": 31,
    "1700000000, 'D', 'floor', 'system', 'unixepoch'": 1699920000,
    "1700000000, 'D', 'floor', 'system', 'unixepoch', 'zone', 'Asia/Tokyo'": 1699974000,
    "1700000000.3e0, '100ms', 'ceil', 'system', 'unixepoch'": 1700000000.3,
    "0.0000001e0, 's', 'ceil', 'system', 'unixepoch'": 1,
    "-0.0000001e0, 's', 'floor', 'system', 'unixepoch'": -1,
    "100, 'm', 'floor', 'system', 'unixepoch', 'origin', 7": 67,
    "2451545, 'D', 'floor', 'system', 'julianday'": 2451544.5,
}


def test_a_number_that_says_what_it_counts(db):
    assert {call: db.value(f"roundel_date({call})") for call in COUNTED} == COUNTED


DAY = "'2026-03-02 09:08'"
REFUSED = {
    "floor(1700000000, 'D')": "a bare number is no date",
    "date(45000.5, 'D')": "a bare number is no date",
    "floor('now', 'D')": "not of the form YYYY-MM-DD",
    "floor('2026-3-2', 'D')": "not of the form YYYY-MM-DD",
    "floor('2026-03-02 09:08 CET', 'D')": "not of the form YYYY-MM-DD",
    "floor('', 'D')": "not of the form YYYY-MM-DD",
    "floor('2026-02-30', 'D')": "no such date: '2026-02-30'",
    "floor('2026-03-02 24:01', 'D')": "no such time",
    "floor('2026-03-02 09:60', 'D')": "no such time",
    "floor('2026-03-02 09:08+24:00', 'D')": "no such offset",
    "ceil('9999-06-01', 'Y')": "9999",
    "floor('2026-03-02', 'D', 'Asia/Tokyo')": "a finer time than the text has room for",
    f"floor({DAY}, '7s')": "a finer time than the text has room for",
    "floor('09:08', 'M')": "a time with no date",
    "floor('09:08', 'h', 'UTC')": "a time with no date",
    "ceil('23:08', '7h')": "on another day",
    f"floor({DAY}, 'fortnight')": "'fortnight'",
    f"floor({DAY}, 'D', 'Mars/Olympus')": "'Mars/Olympus'",
    f"round({DAY}, 'D', 'UTC', 'floor')": "only a zone may follow a unit",
    f"date({DAY}, 'D', 'up')": "'up'",
    f"date({DAY}, 'D', 'timezone', 'UTC')": "unknown option",
    f"date({DAY}, 'D', 'floor', 'zone')": "unknown option",
    f"date({DAY}, 'D', 'zone', 'UTC', 'zone', 'UTC')": "given twice: 'zone'",
    f"date({DAY}, 'W', 'week_start', 0)": "week",
    f"date({DAY}, 'WD', 'weekend', '[0]')": "1 (Monday) to 7 (Sunday)",
    f"date({DAY}, 'WD', 'holidays', '2026-12-25')": "must be a list or a JSON array",
    f"date({DAY}, 'WD', 'holidays', '[46000]')": "a holiday must be a date",
    f"date({DAY}, 'D', 'origin', '2026-01-01 06:00Z')": "the origin is on the wall clock",
    f"date({DAY}, 'D', 'origin', '2026-01-01 06:00:00.0001')": "a whole millisecond",
    f"date({DAY}, '[\"2026-01-01\"]', 'week_start', 7)": "takes no origin and no calendar",
    f"date({DAY}, 'D', 'system', 'unixepoch')": "a date with a system must be a number",
    "date(45000, 'D', 'system', 1900, 'zone', 'UTC')": "takes no zone",
    "date(1700000000000, 'D', 'system', 'unixepoch')": "9999",
    "date(45000, 'D', 'system', 'lotus')": "'lotus'",
}


def test_an_error_names_the_function_and_the_cause(db):
    for call, cause in REFUSED.items():
        message = db.error(f"roundel_{call}")
        assert f"roundel_{call.split('(')[0]}: " in message, call
        assert cause in message, call


def test_units_and_zones_as_columns_against_pythons_zones(db):
    """No midnight of these zones is skipped or repeated in these years."""
    rng = random.Random(3)
    zones = ["Europe/Amsterdam", "America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu"]
    starts = {"D": {}, "M": {"day": 1}, "Y": {"day": 1, "month": 1}}
    first, layout = datetime(2000, 1, 1, tzinfo=UTC), "%Y-%m-%d %H:%M:%S"
    rows = [
        (first + timedelta(seconds=rng.randrange(10**9)), rng.choice("DMY"), rng.choice(zones))
        for _ in range(5000)
    ]
    db.table("t TEXT, unit TEXT, zone TEXT", [(f"{t:{layout}}", *rest) for t, *rest in rows])

    def expected(t, unit, zone):
        start = t.astimezone(ZoneInfo(zone)).replace(hour=0, minute=0, second=0, **starts[unit])
        return f"{start.astimezone(UTC):{layout}}"

    found = db.column("SELECT roundel_floor(t, unit, zone) FROM t ORDER BY id")
    assert found == [expected(*row) for row in rows]


def test_holidays_from_a_table(db):
    db.table("day DATE", [("2026-12-25",), (None,), ("2026-12-28",)])
    holidays = f"(SELECT {db.LIST}(day) FROM t)"
    due = db.value(f"roundel_date('2026-12-25', 'WD', 'ceil', 'holidays', {holidays})")
    assert due == "2026-12-29"


def test_a_zones_file_is_read_once(db, tmp_path, monkeypatch):
    shutil.copy("/usr/share/zoneinfo/Asia/Tokyo", tmp_path / "Once")
    monkeypatch.setenv("TZDIR", str(tmp_path))
    assert db.value(f"roundel_floor({DAY}, 'D', 'Once')") == "2026-03-01 15:00"
    (tmp_path / "Once").unlink()
    assert db.value(f"roundel_floor({DAY}, 'M', 'Once')") == "2026-02-28 15:00"
