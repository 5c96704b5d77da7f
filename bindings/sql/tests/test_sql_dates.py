"""What only SQL does with dates, beyond the table that every host runs."""

import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo


def test_the_short_forms(db):
    x = "'2026-03-02 09:08+01:00'"
    found = [db.value(f"roundel_{name}({x}, '15m')") for name in ("round", "floor", "ceil", "date")]
    assert [text[11:16] for text in found] == ["09:15", "09:00", "09:15", "09:15"]
    assert db.value(f"roundel_floor({x}, 'D', 'Asia/Tokyo')") == "2026-03-01 16:00+01:00"
    assert str(db.value(f"roundel_period({x}, 'D', 'Asia/Tokyo')")) == "2026-03-02 00:00:00"


def test_a_date_alone_is_midnight_in_utc(db):
    assert db.value("roundel_floor('2026-01-15', 'D', 'Europe/London')") == "2026-01-15"


def test_an_origin_with_an_offset_goes_on_each_values_clock(db):
    """06:00 in UTC is 07:00 an hour east, and 01:00 five hours west."""
    shifts = {"Z": "06:00", "+01:00": "07:00", "-05:00": "01:00", "+02:00": "08:00"}
    db.table("t TEXT", [(f"2026-01-05 08:30{offset}",) for offset in [*shifts] * 2])
    call = "roundel_date(t, '8h', 'floor', 'origin', '2026-01-01 06:00Z')"
    expected = [f"2026-01-05 {start}{offset}" for offset, start in shifts.items()]
    assert db.column(f"SELECT {call} FROM t ORDER BY id") == expected * 2


def test_an_instant_as_the_origin_of_instants_needs_no_zone(duck):
    at, origin = "TIMESTAMPTZ '2026-01-05 08:30:00Z'", "TIMESTAMPTZ '2026-01-01 06:00:00Z'"
    for grid in f"'8h', 'floor', 'origin', {origin}", f"[{origin} + INTERVAL 96 HOUR], 'floor'":
        assert duck.value(f"roundel_date({at}, {grid})::TEXT") == "2026-01-05 06:00:00+00"
    assert (
        duck.value(f"roundel_date(100, 'm', 'floor', 'system', 'unixepoch', 'origin', {at})") == 60
    )


def test_blank_text_and_null_items(db):
    assert db.rows("SELECT roundel_floor(' ', 'D'), roundel_period('', 'D')") == [(None, None)]
    holidays = """'[null, "", "2026-12-25"]'"""
    due = db.value(f"roundel_date('2026-12-25', 'WD', 'ceil', 'holidays', {holidays})")
    assert due == "2026-12-28"


def test_escapes_in_a_json_list(db):
    """PHP escapes a slash, and .NET a plus sign."""
    holidays = r"""'["2026\/12\/25", "2026-12-28T00:00\u002B01:00\r\n"]'"""
    due = db.value(f"roundel_date('2026-12-25', 'WD', 'ceil', 'holidays', {holidays})")
    assert due == "2026-12-29"


def test_a_year_of_texts_has_twelve_months(db):
    zone = ZoneInfo("Europe/Amsterdam")
    times = [datetime(2026, 1, 1, tzinfo=zone) + timedelta(hours=5 * n) for n in range(1752)]
    db.table("t TEXT", [(t.isoformat(),) for t in times])
    month = "roundel_period(t, 'month', 'Europe/Amsterdam')"
    found = db.rows(f"SELECT {month}, count(*) FROM t GROUP BY 1 ORDER BY 1")
    want = [(f"2026-{m:02}-01 00:00:00", sum(t.month == m for t in times)) for m in range(1, 13)]
    assert [(str(start), count) for start, count in found] == want


def test_periods_of_duckdbs_types(duck):
    assert "give a zone" in duck.error("roundel_period(now(), 'day')")
    assert "no fixed length" in duck.error("roundel_floor(INTERVAL 1 MONTH, 'h')")
    assert "the date comes first" in duck.error("roundel_floor('month', now())")
    for to in ("DATE", "TIMESTAMP"):
        for end in ("infinity", "-infinity"):
            assert duck.value(f"roundel_period('{end}'::{to}, 'M')::TEXT") == end
    days = "SELECT (DATE '2026-01-01' + i::INT) AS d FROM range(5000) t(i)"
    differs = "roundel_period(if(day(d) > 1, d, NULL), 'M') IS DISTINCT FROM date_trunc('month', d)"
    assert duck.column(f"SELECT DISTINCT day(d) FROM ({days}) WHERE {differs}") == [1]


def test_an_interval_has_days_only_if_it_came_with_them(duck):
    for given, want in [("27:07:00", "27:12:00"), ("1 day 03:07:00", "1 day 03:12:00")]:
        assert duck.value(f"roundel_ceil(INTERVAL '{given}', INTERVAL 6 MINUTE)::TEXT") == want


DAY = "'2026-03-02 09:08'"
REFUSED = {
    "floor(1700000000, 'D')": "a bare number is no date",
    "date(45000.5, 'D')": "a bare number is no date",
    "floor('2026-02-30', 'D')": "no such date: '2026-02-30'",
    f"floor('month', {DAY})": "the date comes first",
    "floor('2026-07-15', 'D', 'Europe/London')": "the result 2026-07-14 23:00:00 needs a time",
    "floor('month', 1700000000)": "the date comes first",
    f"period('month', {DAY})": "the date comes first",
    "period('09:08', 'h')": "a period needs a date",
    f"period({DAY}, 'D', 'UTC', 'zone', 'UTC')": "given twice: 'zone'",
    f"floor({DAY}, 'fortnight')": "'fortnight'",
    f"floor({DAY}, 'D', 'Mars/Olympus')": "'Mars/Olympus'",
    f"round({DAY}, 'D', 'UTC', 'floor')": "only a zone may follow a unit",
    f"date({DAY}, 'D', 'up')": "'up'",
    f"date({DAY}, 'D', 'timezone', 'UTC')": "unknown option",
    f"date({DAY}, 'D', 'floor', 'zone')": "unknown option",
    f"date({DAY}, 'D', 'zone', 'UTC', 'zone', 'UTC')": "given twice: 'zone'",
    f"date({DAY}, 'WD', 'weekend', '[0]')": "1 (Monday) to 7 (Sunday)",
    f"date({DAY}, 'WD', 'holidays', '2026-12-25')": "must be a list or a JSON array",
    f"date({DAY}, 'WD', 'holidays', '[46000]')": "item 1 of the holidays: a bare number is no date",
    f"date({DAY}, 'WD', 'holidays', '[null, \"9:00\"]')": "item 2 of the holidays: holidays must",
    f"date({DAY}, 'WD', 'holidays', '[\"25/12/2026\"]')": "24-hour clock: '25/12/2026'",
    f"date({DAY}, '[\"2026-01-01\"]', 'week_start', 7)": "takes no origin and no calendar",
    f"date({DAY}, 'D', 'system', 'unixepoch')": "a date with a system must be a number",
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
