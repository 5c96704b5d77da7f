"""Times whole SQL queries beside each engine's own function: `queries.py [WORD...]`.

The words and the lines are as in races.py. ROUNDEL_SQL is the folder of the extensions.
"""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import apsw
import duckdb
import pyarrow as pa
import samples
from native import MICROS_A_DAY
from races import MILLION, ZONE, Race, run
from samples import rng
from timing import wanted

EXTENSIONS = Path(os.environ["ROUNDEL_SQL"])

# The work, Roundel's expression, and the engine's. A query takes the largest result in a table.
BY_TEXT = "2 digits by a rule's text", "roundel_apply(x, '2 digits')", "roundel_round(x, 2)"
SQLITE = [
    BY_TEXT,
    ("2 digits", "roundel_round(x, 2)", "round(x, 2)"),
    ("0 to 4 digits by row", "roundel_round(x, digits)", "round(x, digits)"),
    ("a different step in every row", "roundel_multiple(x, step)", "round(x / step) * step"),
    ("text with 2 places", "roundel_format(x, 2)", "format('%.2f', x)"),
    ("2 digits of decimal text", "roundel_round(typed, 2)", "round(typed, 2)"),
    ("ISO text, floor to month", "roundel_floor(t, 'M')", "datetime(t, 'start of month')"),
    ("ISO text, the month's period", "roundel_period(t, 'M')", "datetime(t, 'start of month')"),
]
DUCKDB = [
    BY_TEXT,
    ("2 digits", "roundel_round(x, 2)", "round(x, 2)"),
    ("2 digits, 10% NULL", "roundel_round(gaps, 2)", "round(gaps, 2)"),
    ("2 digits of a `DECIMAL`", "roundel_round(exact, 2)", "round(exact, 2)"),
    ("the same, as a `DOUBLE`", "roundel_round(exact, 2)", "round(exact, 2)::DOUBLE"),
    ("2 digits of a `DECIMAL` of 21 digits", "roundel_round(long, 2)", "round(long, 2)"),
    ("0 to 4 digits by row", "roundel_round(x, digits)", "round(x, digits)"),
    ("a different step in every row", "roundel_multiple(x, step)", "round(x / step) * step"),
    ("floor to 15 minutes", "roundel_floor(t, '15m')", "time_bucket(INTERVAL 15 MINUTE, t)"),
    ("floor to month", "roundel_floor(t, 'M')", "date_trunc('month', t)"),
    ("floor to a zone's day", f"roundel_floor(zoned, 'D', '{ZONE}')", "date_trunc('day', zoned)"),
    (
        "a zone's day as a period",
        f"roundel_period(zoned, 'D', '{ZONE}')",
        "date_trunc('day', zoned)",
    ),
]
JOINED = [
    (
        f"five lists of 1,000 holidays from a join, as {kind}",
        f"roundel_date(day, 'WD', 'next', 'holidays', {kind})",
        f"list_contains({kind}, {day})",
    )
    for kind, day in [("dates", "day"), ("texts", "day::TEXT")]
]


def sample(size: int) -> pa.Table:
    return pa.table(
        {
            "x": samples.prices(size),
            "digits": rng.integers(0, 5, size, "int32"),
            "step": samples.cents(size),
            "micros": samples.ticks(samples.serials(size), MICROS_A_DAY),
        }
    )


def sqlite(size: int) -> Callable[[str], object]:
    db = apsw.Connection(":memory:")
    db.enable_load_extension(True)
    db.load_extension(str(EXTENSIONS / "roundel-sqlite"))
    db.execute("CREATE TABLE t (x REAL, digits INTEGER, step REAL, t TEXT, typed TEXT)")
    rows = zip(*sample(size).to_pydict().values(), strict=True)
    db.executemany(
        "INSERT INTO t VALUES (?1, ?2, ?3, datetime(?4 / 1000000, 'unixepoch'), ?1)", rows
    )
    return lambda query: db.execute(query).fetchall()


def connect_duckdb() -> duckdb.DuckDBPyConnection:
    db = duckdb.connect(config={"allow_unsigned_extensions": True, "threads": 1})
    return db.execute(f"LOAD '{EXTENSIONS / 'roundel.duckdb_extension'}'; SET TimeZone = '{ZONE}'")


def joined(size: int) -> Callable[[str], object]:
    db = connect_duckdb()
    db.execute(f"""CREATE TABLE days AS SELECT i % 5 AS country,
            DATE '2000-01-01' + (hash(i) % 9000)::INTEGER AS day FROM range({size}) AS r(i);
        CREATE TABLE lists AS SELECT country, list(day)[:1000] AS dates, dates::TEXT[] AS texts
            FROM days GROUP BY country;
        CREATE VIEW t AS FROM days JOIN lists USING (country)""")
    return lambda query: db.execute(query).fetchall()


def duck(size: int) -> Callable[[str], object]:
    db = connect_duckdb()
    db.register("given", sample(size))
    db.execute("""CREATE TABLE t AS SELECT x, digits, step, x::DECIMAL(18, 4) AS exact,
        x::DECIMAL(20, 3) * 1.000000000000007 AS long,
        CASE WHEN hash(micros) % 10 > 0 THEN x END AS gaps,
        make_timestamp(micros) AS t, make_timestamptz(micros) AS zoned FROM given""")
    return lambda query: db.execute(query).fetchall()


def races() -> Iterator[Race]:
    for name, connect, size, works in [
        ("SQLite", sqlite, MILLION // 10, SQLITE),
        ("DuckDB", duck, MILLION, DUCKDB),
        ("DuckDB", joined, MILLION // 10, JOINED),
    ]:
        execute = connect(size)
        for work, *expressions in works:
            # Python needs a further package for a zoned result, so none is returned.
            ours, theirs = (
                partial(execute, f"SELECT max({each}) IS NULL FROM t") for each in expressions
            )
            peer = f"`{expressions[1].split('(')[0]}`"
            yield Race(f"{name}, {work}", ours, {peer: theirs}, size)


if __name__ == "__main__":
    for race in races():
        if wanted(race.work):
            run(race)
