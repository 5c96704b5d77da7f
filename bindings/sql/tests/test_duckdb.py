"""What only DuckDB has."""

import math
import struct
from itertools import combinations
from statistics import median

import pyarrow as pa
import pytest
from engines import DuckDB, allocated

TIMESTAMPS = ["TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP", "TIMESTAMP_NS", "TIMESTAMPTZ"]
if int(DuckDB.version.split(".")[0]) >= 2:
    TIMESTAMPS.append("TIMESTAMPTZ_NS")


@pytest.mark.parametrize("kind", ["DATE", *TIMESTAMPS])
@pytest.mark.parametrize("gap", [[], [None]])
def test_a_date_keeps_its_type_and_infinity_stays(duck, kind, gap):
    given = ["2026-03-20", "infinity", "1969-12-20", "-infinity", *gap]
    expected = ["2026-04-01", "infinity", "1970-01-01", "-infinity", *gap]
    duck.table(f"t {kind}, expected {kind}", list(zip(given, expected, strict=True)))
    for call in ["roundel_round(t, 'M')", "roundel_date(t, 'M', 'next')"]:
        same = f"{call} IS NOT DISTINCT FROM expected AND typeof({call}) = typeof(t)"
        assert duck.column(f"SELECT {same} FROM t") == [True] * len(given)


def test_a_nanosecond_counts(duck):
    call = "roundel_ceil('2026-03-02 09:00:00.000000001'::TIMESTAMP_NS, 'h')::TEXT"
    assert duck.value(call) == "2026-03-02 10:00:00"


def test_only_the_argument_gives_a_zone(duck):
    duck.rows("SET TimeZone = 'Asia/Tokyo'")
    noon = "TIMESTAMPTZ '2026-03-02 12:00:00+09'"
    assert duck.value(f"roundel_floor({noon}, 'D')::TEXT") == "2026-03-02 09:00:00+09"
    local = f"roundel_floor({noon}, 'D', current_setting('TimeZone'))::TEXT"
    assert duck.value(local) == "2026-03-02 00:00:00+09"


def test_many_chunks_on_many_threads_equal_duckdbs_own(duck):
    duck.rows("SET threads = 8")
    duck.rows("""CREATE TABLE t AS SELECT i, ['day', 'month', 'quarter'][i % 3 + 1] AS unit,
        if(i % 7, make_timestamp((hash(i) >> 12)::BIGINT - (1::BIGINT << 50)), NULL) AS t,
        (hash(i) % 2000000)::BIGINT - 1000000 AS n FROM range(1000000) AS r(i)""")
    for ours, theirs, rows in [
        ("roundel_floor(t, '15m')", "time_bucket(INTERVAL 15 MINUTE, t)", "true"),
        ("roundel_floor(t, unit)", "date_trunc(unit, t)", "i % 5 > 0"),
        ("roundel_floor(t::DATE, 'W')", "date_trunc('week', t)", "true"),
        ("roundel_round(n / 1000, 2)", "round(n::DECIMAL(12, 3) * 0.001, 2)::DOUBLE", "true"),
        ("roundel_fixed(n::DECIMAL(12, 3) * 0.001, 2)", "round(n * 0.1)", "i % 3 > 0"),
    ]:
        count = f"count(*) FILTER ({ours} IS DISTINCT FROM {theirs}) FROM t WHERE {rows}"
        assert duck.value(count) == 0, ours


def test_the_slot_of_a_null_is_not_read(duck):
    """DuckDB reads Arrow's buffers in place, and these two would be errors."""

    def under_null(hidden):
        buffers = [pa.py_buffer(bytes([0b10])), pa.py_buffer(struct.pack("2d", hidden, 1))]
        return pa.Array.from_buffers(pa.float64(), 2, buffers)

    duck.connection.register("t", pa.table({"x": under_null(1.5e308), "step": under_null(0)}))
    assert duck.column("SELECT roundel_ceil(x, -308) FROM t") == [None, 1e308]
    assert duck.column("SELECT roundel_multiple(1.5, step) FROM t") == [None, 2]


SIGNED = ["TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT"]
ANSWERS = {
    "floor(37.78::FLOAT, 2)": 37.78,
    "round(-1.65::FLOAT, 1)": -1.7,
    "floor(37.78::FLOAT, 2, 'exact')": 37.77,
    "format(37.78::FLOAT, 4, 'fixed', 'floor')": "37.7800",
    "multiple(0.26, 0.1::FLOAT)": 0.3,
    "points(0.49999999999999999999, [0, 1])": 0,
    "points(0.26, [0.1, 0.3]::FLOAT[])": 0.3,
    "round('-inf'::DOUBLE, 2)": -math.inf,
    "round(0.1234567890123456::DECIMAL(38, 30), 15)": 0.123456789012346,
    "round(0.12499999999999999999, 2)": 0.12,
    "round(90071992547409.925, 1)": 90071992547409.9,
    "fixed(92.07825874354800001, 2)": 9208,
    "places(-0.00099999999999999999999, 3)": 5,
    "format(-0.00000000000000000000012345, 25)": "-0.0000000000000000000001235",
    **{
        f"format('{n}'::{kind}, 0)": str(n)
        for kind, numbers in [
            ("HUGEINT", [-(2**127), 2**127 - 1]),
            ("UHUGEINT", [0, 2**120, 2**128 - 1]),
            ("VARINT", [0, -1, 255, -256, 2**120 - 1, -(2**127), 7**400, -(10**998)]),
        ]
        for n in numbers
    },
    **{f"round(-1.005::DECIMAL({width}, 3), 2)": -1.01 for width in (4, 9, 18, 38)},
    **{f"round((-125)::{kind}, (-1)::{kind})": -130 for kind in SIGNED},
    **{f"significant(255::U{kind}, 2::U{kind})": 260 for kind in SIGNED},
    "round(2.5, 0, 'half_even'::ENUM('floor', 'half_even'))": 2,
    "floor(DATE '2026-03-20', 'M'::ENUM('D', 'M'))::TEXT": "2026-03-01",
    "floor('2026-03-20', 'M'::ENUM('D', 'M'))": "2026-03-01",
    "points(13, [24, NULL, 6, 12], 'ceil')": 24,
    "keep_sum([100 / 3, NULL, 100 / 3, 100 / 3], 2)": [33.34, None, 33.33, 33.33],
    "keep_sum([]::DOUBLE[], 2)": [],
    "date(DATE '2026-12-26', 'WD', 'next', 'weekend', [5, 6], 'holidays', [DATE '2026-12-27'])"
    "::TEXT": "2026-12-28",
    "date(DATE '2026-03-02', [DATE '2026-02-01', DATE '2026-03-09'])::TEXT": "2026-03-09",
    "date(DATE '2026-03-02', 'M', 'floor', 'origin', TIMESTAMP '2026-01-20')::TEXT": "2026-02-20",
}


def test_its_other_types(duck):
    assert {call: duck.value(f"roundel_{call}") for call in ANSWERS} == ANSWERS
    assert math.isnan(duck.value("roundel_round('nan'::DOUBLE, 2)"))
    assert duck.value("coalesce(roundel_round(NULL, 2), 1.5)") == 1.5
    assert duck.value("roundel_round(?, ?)", 1.005, 2) == 1.01


def test_products_of_long_decimals_equal_duckdbs_own(duck):
    duck.rows("""CREATE TABLE t AS SELECT (i % 3)::INTEGER AS digits, if(i % 11, (
        (hash(i) % 100000)::DECIMAL(9) * 0.01 * (i % 997)::DECIMAL(4) * 0.001
        * (hash(i + 1) % 10000000000)::DECIMAL(20) * 0.0000000001), NULL) AS x
        FROM range(9000) AS r(i)""")
    for ours, theirs in [
        ("roundel_fixed(x, 2)", "round(x, 2) * 100"),
        ("roundel_format(-x, 3)", "round(-x, 3)::TEXT"),
        (
            "roundel_round(x, digits)",
            "[round(x)::TEXT, round(x, 1)::TEXT, round(x, 2)::TEXT][digits + 1]::DOUBLE",
        ),
    ]:
        assert duck.value(f"count(*) FILTER ({ours} IS DISTINCT FROM {theirs}) FROM t") == 0, ours


NOW = "TIMESTAMP '2026-03-02 09:08'"
REFUSED = {
    "round(0.12499999999999999999, 20)": "more digits than a double keeps",
    "round(0.12499999999999999999, 2, 'floor', 'exact')": "no binary value",
    "allocate(1, [0.12499999999999999999], 2)": "a weight has more digits than a double keeps",
    f"format('{10**1001}'::VARINT, 0)": "more than 1000 bytes",
    "round(18446744073709551615::UBIGINT)": "more digits than a double keeps",
    "round(18446744073709551617::HUGEINT)": "more digits than a double keeps",
    f"round('{2**128 - 1}'::UHUGEINT)": "more digits than a double keeps",
    "multiple(1, step) FROM (VALUES (1), ('nan'::DOUBLE)) AS t(step)": "step",
    "round(true)": "not a BOOLEAN",
    "round('1.5'::TEXT, 2)": "cast the value",
    "round('1.5', 2)": "cast the value",
    "points(1, [1, 2]::INTEGER[2])": "not an ARRAY",
    "points(1, [[1]])": "a point must be a number, not a list",
    f"round({NOW})": "the value must be a number, not a date",
    f"round({NOW}, 2)": "the value must be a number, not a date",
    "round(INTERVAL 1 DAY, 2)": "the value must be a number, not an INTERVAL",
    "floor('2026-03-20'::ENUM('2026-03-20'), 'M')": "cast the value",
    "floor('09:08:00+01'::TIMETZ, 'h')": "not a TIMETZ",
    "floor(DATE '2026-03-02', 'h')": "tick",
    "floor(DATE '2026-03-02', 'D', 'Asia/Tokyo')": "a plain date has no time zone",
    "floor(DATE '12026-03-02', 'M')": "9999",
    "ceil(TIMESTAMP_NS '2262-04-01', 'Y')": "overflow",
    f"date({NOW}, 'D', 'origin', TIMESTAMPTZ '2026-01-01')": "an instant needs a clock",
    f"date({NOW}, 'D', 'origin', DATE 'infinity')": "a date's must be in range",
    f"date({NOW}, 'D', 'system', 'unixepoch')": "a date with a system must be a number",
}


def test_what_it_would_misread_is_refused(duck):
    for call, cause in REFUSED.items():
        message = duck.error(f"roundel_{call}")
        assert f"roundel_{call.split('(')[0]}: " in message, call
        assert cause in message, call


def test_two_databases_and_one_that_is_opened_again(duck, tmp_path):
    first = DuckDB(tmp_path / "shop.db")
    first.rows("CREATE TABLE t (x DOUBLE, price AS (roundel_round(x, 2)))")
    first.rows("INSERT INTO t VALUES (1.005)")
    first.connection.close()
    assert DuckDB(tmp_path / "shop.db").column("SELECT price FROM t") == [1.01]
    assert duck.value("roundel_round(2.675, 2)") == 2.68


def test_no_chunk_and_no_error_leaks(duck):
    duck.rows("SET threads = 1")
    duck.table("t DATE, x DOUBLE, mode ENUM('floor', 'ceil')", [("2026-03-02", 1.5, "ceil")])

    def work():
        for i in range(1024):
            duck.value(f"""[roundel_floor(t::TIMESTAMP, '{i + 1}m', 'Asia/Tokyo')::TEXT,
                roundel_format(x, 30, 'fixed', mode), roundel_keep_sum([x, x], 0)::TEXT] FROM t""")
            duck.error("roundel_points(x, [1], mode) FROM t")

    def allocated_after_a_round():
        work()
        return allocated()

    # The heap takes a few rounds to settle, and moves in steps. A leak would add 32 bytes a call.
    sizes = [allocated_after_a_round() for _ in range(8)][2:]
    slopes = [(b - a) / (j - i) for (i, a), (j, b) in combinations(enumerate(sizes), 2)]
    assert median(slopes) < 1024 * 16, sizes


@pytest.fixture(params=[3, 10_000], ids=["often", "seldom"])
def cents(request, duck, tmp_path):
    """Makes `t`, whose prices are a dictionary with NaN in it, and gives the others' sum."""
    file, every = tmp_path / "prices.parquet", request.param
    price = f"if(i % {every} = {every - 1}, 'nan', '1.005')::DOUBLE"
    duck.rows(f"COPY (SELECT {price} AS x FROM range(30000) AS r(i)) TO '{file}'")
    duck.rows(f"CREATE VIEW t AS FROM '{file}'")
    return 101 * (30_000 - 30_000 // every)


def test_the_manuals_safe_forms(duck, cents):
    for safe in [
        "SELECT sum(try(roundel_fixed(x * 1, 2))) FROM t",
        "SELECT sum(roundel_fixed(x * 1, 2)) FROM t WHERE isfinite(x)",
        "WITH m AS MATERIALIZED (FROM t) SELECT sum(try(roundel_fixed(x, 2))) FROM m",
        "WITH m AS MATERIALIZED (FROM t WHERE isfinite(x)) SELECT sum(roundel_fixed(x, 2)) FROM m",
    ]:
        assert duck.column(safe) == [cents], safe


def test_only_the_versions_that_the_manual_warns_of_round_rows_that_were_left_out(duck, cents):
    query = "sum(roundel_fixed(x, 2)) FROM t WHERE isfinite(x)"
    if DuckDB.version.startswith(("1.4.", "1.5.")):
        assert "not finite" in duck.error(query)
    else:
        assert duck.value(query) == duck.value("sum(try(roundel_fixed(x, 2))) FROM t") == cents


@pytest.mark.parametrize("kind", ["DATE", "TIMESTAMP", "TEXT"])
def test_lists_from_a_join_are_told_apart(duck, kind):
    """They differ in one item, in a gap, or only beyond the bytes that a slot of text holds."""
    lists = [
        "['2026-03-02', '2026-03-03']",
        "['2026-03-02', '2026-03-04']",
        "['2026-03-02', NULL]",
        "[NULL, '2026-03-03']",
        "['2026-03-02 00:00:00', '2026-03-03 00:00:00', '2026-03-04']",
        "['2026-03-02 00:00:00', '2026-03-05 00:00:00', '2026-03-04']",
    ]
    rows = ", ".join(f"({i}, {days}::{kind}[])" for i, days in enumerate(lists))
    duck.rows(f"CREATE TABLE lists AS FROM (VALUES {rows}) AS v(id, days)")
    found = duck.rows("""SELECT DISTINCT id,
        day(roundel_date(DATE '2026-03-02', 'WD', 'ceil', 'holidays', days))
        FROM range(5000) AS r(i) JOIN lists ON id = i % 6 ORDER BY id""")
    assert found == list(enumerate([4, 3, 3, 2, 5, 3]))


@pytest.mark.parametrize("width", [4, 9, 18, 38])
def test_decimals_of_each_width_round_as_the_engines_own(duck, width):
    # The engine's round of a DECIMAL is exact, and goes half away from zero.
    x = f"if(i % 7 = 0, NULL, (i - 3000) * 0.003)::DECIMAL({width}, {max(3, width - 14)})"
    rows = f"FROM (SELECT {x} AS x FROM range(6000) t(i))"
    for ours in "roundel_round(x, 2)", "roundel_apply(x, '2 digits')", "roundel_multiple(x, 0.01)":
        same = f"{ours} IS NOT DISTINCT FROM round(x, 2)::VARCHAR::DOUBLE"
        assert duck.value(f"bool_and({same}) {rows}"), ours
        assert duck.value(f"bool_and({same}) {rows} WHERE x IS NOT NULL"), ours


def test_counts_keep_their_signs_and_their_errors(duck):
    assert duck.value("signbit(roundel_round(-0.004, 2))")
    assert duck.value("roundel_apply(197::UTINYINT, 'step 5')") == 195
    assert duck.value("roundel_round(999999999999999::BIGINT, -1)") == 1e15
    assert duck.value("roundel_apply(1234.56, '5 figures')") == 1234.6
    assert "more digits" in duck.error("roundel_round(12345678901234567.895, 2)")
