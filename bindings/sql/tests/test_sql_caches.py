"""What the extensions keep between rows: how much, and for how long."""

import json
import re
import shutil
from pathlib import Path

import pytest
from engines import allocated

MEGABYTE = 1 << 20


def peak_memory():
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])


@pytest.mark.parametrize(
    ("call", "items"),
    [
        # Two holidays that are 8,000 years apart.
        ("date(44000, 'WD', 'next', 'system', '1899', 'holidays', {})", [2_958_465]),
        ("date(44000, 'WD', 'next', 'system', '1899', 'holidays', {})", range(0, 10**6, 1000)),
        ("points(1, {})", [1] * 20_000),
        ("keep_sum({}, 2)", [1] * 5000),
    ],
)
def test_plans_stay_within_their_bytes(db, call, items):
    db.table("x INTEGER", [(i,) for i in range(1000)])
    own_list = f"'[' || (45000 + x) || ',{json.dumps(list(items), separators=',:')[1:]}'"
    before = allocated()
    # How full the cache is depends on where the rows end.
    for first in range(0, 1000, 100):
        rows = f"x >= {first} AND x < {first + 100}"
        assert db.value(f"count(roundel_{call.format(own_list)}) FROM t WHERE {rows}") == 100
        assert allocated() - before < 32 * MEGABYTE


def test_a_plan_that_is_too_large_is_used_and_dropped(db):
    points = f"[{'1,' * 4_000_000}7]"
    before = allocated()
    assert db.value("roundel_points(6, ?)", points) == 7
    assert db.value("roundel_round(1.5)") == 2
    # The engine may keep its own copy of the text.
    assert allocated() - before < 3 * len(points)


def test_a_list_over_the_limit_is_refused_before_its_items_are_read(db):
    unreadable = f"[{'?,' * 10_000_000}?]"
    for call, cause in [
        ("points(1, ?)", "10 million listed points"),
        ("date('2026-03-02', ?)", "10 million listed points"),
        ("date('2026-03-02', 'WD', 'holidays', ?)", "10 million holidays"),
    ]:
        assert cause in db.error(f"roundel_{call}", unreadable)


def test_a_zone_is_read_once(db, tmp_path, monkeypatch):
    monkeypatch.setenv("TZDIR", str(tmp_path))
    shutil.copy("/usr/share/zoneinfo/Asia/Tokyo", tmp_path / "Own")
    assert db.value("roundel_floor('2026-03-02 12:00', 'D', 'Own')") == "2026-03-01 15:00"
    shutil.copy("/usr/share/zoneinfo/Europe/Paris", tmp_path / "Own")

    assert "unknown date unit" in db.error("roundel_floor('2026-03-02', 'fortnight')")
    # More zones and plans than any count of them that is kept.
    offsets = [(f"+{minute // 60:02}:{minute % 60:02}",) for minute in range(1440)]
    db.table("offsets TEXT", offsets)
    assert db.value("count(roundel_floor('2026-03-02 12:00', 'D', offsets)) FROM t") == 1440
    assert db.value("roundel_floor('2026-03-02 12:00', 'D', 'OWN')") == "2026-03-01 15:00"


def test_one_chunk_stays_within_the_bytes_too(duck):
    """Each row's rule takes 370 kB, for 760 MB in the chunk. The peak is all that shows it."""
    duck.rows("SET threads = 1")
    days = json.dumps(list(range(0, 1_500_000, 1000)))[1:]
    call = f"roundel_date(44000, 'WD', 'next', 'system', '1899', 'holidays', '[' || x || ',{days}')"
    Path("/proc/self/clear_refs").write_text("5")
    before = peak_memory()
    assert duck.value(f"count({call}) FROM range(2048) AS t(x)") == 2048
    # The chunk's own texts take 27 MB.
    assert peak_memory() - before < (32 + 40) * MEGABYTE
