"""What only SQLite has."""

import json
import math
import random
import struct
from concurrent.futures import ThreadPoolExecutor

import pytest
from engines import EXTENSIONS, SQLite


def test_in_an_index_and_a_generated_column_of_an_untrusted_file(tmp_path):
    db = SQLite(tmp_path / "shop.db")
    db.rows("CREATE TABLE t (x REAL, t TEXT, cents INTEGER AS (roundel_fixed(x, 2)) STORED)")
    db.rows("CREATE INDEX by_day ON t (roundel_floor(t, 'D', 'Asia/Tokyo'))")
    db.connection.close()

    db = SQLite(tmp_path / "shop.db")
    db.rows("PRAGMA trusted_schema = OFF")
    db.rows("INSERT INTO t VALUES (1.005, '2026-03-02 14:59'), (2.675, '2026-03-02 15:01')")
    query = "SELECT cents FROM t WHERE roundel_floor(t, 'D', 'Asia/Tokyo') = '2026-03-02 15:00'"
    assert db.column(query) == [268]
    assert "USING INDEX by_day" in db.rows(f"EXPLAIN QUERY PLAN {query}")[0][-1]
    assert db.column("PRAGMA integrity_check") == ["ok"]


@pytest.mark.parametrize("form", ["datetime({})", "unixepoch({})", "julianday({})"])
def test_each_form_of_date_equals_sqlites_own(sqlite, form):
    rng = random.Random(4)
    sqlite.table("s INTEGER", [(rng.randrange(-(10**10), 10**11),) for _ in range(2000)])
    given = form.format("s, 'unixepoch'")
    system = "" if "datetime" in form else f", 'system', '{form[:-4]}'"
    for unit, start in [
        ("M", "s, 'unixepoch', 'start of month'"),
        ("m", "strftime('%Y-%m-%d %H:%M', s, 'unixepoch')"),
    ]:
        ours = sqlite.column(f"SELECT roundel_date({given}, '{unit}', 'floor'{system}) FROM t")
        theirs = sqlite.column(f"SELECT {form.format(start)} FROM t")
        assert list(map(repr, ours)) == list(map(repr, theirs))


def test_each_row_has_its_own_type(sqlite):
    sqlite.table("x, grid", [(1.25, 1), ("2026-03-02", "M"), (15, -1), (math.inf, 2)])
    found = sqlite.column("SELECT roundel_round(x, grid) FROM t")
    assert found == [1.3, "2026-03-01", 20, math.inf]


def test_an_imported_column_of_text(sqlite):
    sqlite.table("x TEXT", [("2.675",), ("",), (" -1.005 ",), ("2.6749999999999999999",)])
    found = sqlite.rows("SELECT roundel_round(x, 2), roundel_fixed(x, 2) FROM t")
    assert found == [(2.68, 268), (None, None), (-1.01, -101), (2.67, 267)]
    assert sqlite.items("roundel_keep_sum(roundel_list(x), 1) FROM t WHERE id < 4") == [
        2.7,
        None,
        -1,
    ]
    assert "'1?'" in sqlite.error("roundel_round(?)", "1\0")
    assert "' ? '" in sqlite.error("roundel_round(?)", " \0 ")


def test_odd_values_are_refused(sqlite):
    assert "not a BLOB" in sqlite.error("roundel_round(x'01')")
    assert "'floor?x'" in sqlite.error("roundel_round(1.5, 0, ?)", "floor\0x")
    assert "'D?x'" in sqlite.error("roundel_round('2026-03-02', ?)", "D\0x")
    assert "'UTC?x'" in sqlite.error("roundel_round('2026-03-02', 'D', ?)", "UTC\0x")
    assert "the arguments are" in sqlite.error("roundel_round()")


def test_in_a_utf16_database(sqlite):
    sqlite.rows("PRAGMA encoding = 'UTF-16be'")
    sqlite.table("t TEXT, unit TEXT", [("2026-03-02", "M")])
    query = "SELECT roundel_floor(t, unit), roundel_format(5e-6, 1, 'suffix') FROM t"
    assert sqlite.rows(query) == [("2026-03-01", "5µ")]


def test_a_list_loses_nothing(sqlite):
    rng = random.Random(5)
    doubles = [x for (x,) in struct.iter_unpack("d", rng.randbytes(16000)) if not math.isnan(x)]
    items = [*doubles, 5e-324, -math.inf, 0.0, 2**53, -7, None, 'a "b"\\\n', "é"]
    sqlite.table("x", [(item,) for item in items])
    listed = json.loads(sqlite.value("roundel_list(x) FROM t"))
    assert list(map(repr, listed)) == list(map(repr, items))
    assert sqlite.value("roundel_list(x) FROM t WHERE false") == "[]"
    assert "roundel_list: an item must be a number" in sqlite.error("roundel_list(x'01')")


@pytest.mark.parametrize("frame", ["", "ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING"])
def test_a_list_of_part_of_its_group_is_refused(sqlite, frame):
    sqlite.table("x REAL", [(1.5,), (2.5,)])
    message = sqlite.error(f"roundel_list(x) OVER (ORDER BY id {frame}) FROM t")
    assert "roundel_list: the window must be ROWS BETWEEN UNBOUNDED" in message


def test_a_connection_for_each_thread():
    def total(step):
        return SQLite().value(f"""sum(roundel_multiple(n, {step}, 'floor')) FROM
            (WITH RECURSIVE r(n) AS (VALUES (0) UNION ALL SELECT n + 1 FROM r LIMIT 50000)
             SELECT n FROM r)""")

    with ThreadPoolExecutor(4) as pool:
        totals = list(pool.map(total, range(1, 9)))
    assert totals == [sum(n - n % step for n in range(50000)) for step in range(1, 9)]


def test_loading_again_is_harmless(sqlite):
    file = str(EXTENSIONS / "roundel-sqlite")
    sqlite.table("x REAL", [(1.005,), (2.675,)])
    running = sqlite.connection.execute("SELECT roundel_round(x, 2) FROM t")
    sqlite.connection.load_extension(file)
    assert sqlite.value("load_extension(?)", file) is None
    assert list(running) == [(1.01,), (2.68,)]


def test_its_lists_are_marked_as_json(sqlite):
    nested = "json_array(roundel_keep_sum('[0.5, 0.5]', 0), roundel_list(1), roundel_format(1, 0))"
    assert json.loads(sqlite.value(nested)) == [[1, 0], [1], "1"]


def jsonb(kind, payload, size_bytes=0):
    """An element, with its size in its first byte or in so many more."""
    size = {0: len(payload), 1: 12, 2: 13, 4: 14, 8: 15}[size_bytes]
    return bytes([size << 4 | kind]) + len(payload).to_bytes(8, "big")[8 - size_bytes :] + payload


def test_a_list_may_be_jsonb(sqlite):
    for size_bytes in 1, 2, 4, 8:
        items = jsonb(3, b"-6") + jsonb(0, b"") + jsonb(5, b"1.25e1", size_bytes) + jsonb(6, b".5")
        found = sqlite.value("roundel_keep_sum(?, 1)", jsonb(11, items, size_bytes))
        assert json.loads(found) == [-6, None, 12.5, 0.5]
    for item in (
        jsonb(1, b""),
        jsonb(11, b""),
        jsonb(3, b"1x"),
        jsonb(4, b"0x10"),
        b"\xc3",
        b"\x331",
    ):
        assert "not a JSONB array" in sqlite.error("roundel_points(1, ?)", jsonb(11, item))
    for blob in b"", b"\x2b\x13", b"\x0b\x00", b"\xfb" + b"\xff" * 8, jsonb(3, b"1"):
        assert "not a BLOB" in sqlite.error("roundel_points(1, ?)", blob)

    # Older versions store JSONB, but cannot make it.
    if int(SQLite.version.split(".")[1]) >= 45:
        sqlite.table("x", [(n * 0.25,) for n in range(20_000)])
        assert sqlite.value("roundel_points(99.9, jsonb_group_array(x)) FROM t") == 100
        assert sqlite.value("roundel_points(4, jsonb('[+1, 5.]'))") == 5
        for days in """jsonb('["2026-12-25"]')""", "jsonb_array('2026-12-25')":
            next_day = f"roundel_date('2026-12-24', 'WD', 'next', 'holidays', {days})"
            assert sqlite.value(next_day) == "2026-12-28"
