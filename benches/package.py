"""Times the installed Python package as its users call it: `package.py [WORD...]`.

The words and the lines are as in races.py.
"""

from collections.abc import Iterator
from datetime import timedelta, timezone, tzinfo
from functools import partial
from timeit import Timer
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import roundel
import samples
from native import MICROS_A_DAY, Call
from races import MILLION, ZONE, Race, run, zoned_peers
from timing import wanted

CALLS = 1000


def repeated(statement: str, x: object, times: int = CALLS) -> Call:
    """timeit puts the statement in its loop, so no call of ours is timed with it."""
    timer = Timer(statement, globals={"roundel": roundel, "np": np, "pd": pd, "x": x})
    return partial(timer.timeit, times)


def short() -> Iterator[Race]:
    for work, x, peer, statement in [
        ("one float, a call", 39.285, "`round`", "round(x, 2)"),
        ("an array of 100, a call", samples.prices(100), "`numpy.round`", "np.round(x, 2)"),
    ]:
        yield Race(work, repeated("roundel.round(x, 2)", x), {peer: repeated(statement, x)}, CALLS)
        ours, own = repeated("roundel.apply(x, '2 digits')", x), repeated("roundel.round(x, 2)", x)
        yield Race(f"{work} by a rule's text", ours, {"`roundel.round`": own}, CALLS)


def series() -> Iterator[Race]:
    stamps = samples.ticks(samples.serials(MILLION), MICROS_A_DAY).view("M8[us]")
    pandas, polars = pd.Series(stamps), pl.Series(stamps)
    for name, x, peer in [
        ("pandas", pandas, partial(pandas.dt.floor, "15min")),
        ("Polars", polars, partial(polars.dt.truncate, "15m")),
    ]:
        work = f"a million timestamps in {name}, floor to 15 minutes"
        yield Race(work, partial(roundel.floor, x, unit="15m"), {name: peer}, MILLION)


def decimals() -> Iterator[Race]:
    counts = samples.rng.integers(-(10**9), 10**9, MILLION)
    halves = pa.py_buffer(np.column_stack([counts, counts >> 63]))
    arrow = pa.Array.from_buffers(pa.decimal128(18, 4), MILLION, [None, halves])
    polars = pl.Series(arrow)
    peers = {"Arrow": partial(pc.round, arrow, 2), "Polars": partial(polars.round, 2)}
    for name, x in ("Arrow", arrow), ("Polars", polars):
        ours = partial(roundel.apply, x, "2 digits")
        yield Race(f"a million of decimal128 in {name}", ours, peers, MILLION)


def frames() -> Iterator[Race]:
    for rows, columns in (1000, 10), (100, 10_000):
        x = pd.DataFrame(samples.prices(rows * columns).reshape(rows, columns))
        work = f"a pandas frame of {rows:,} × {columns:,}"
        times = MILLION // x.size
        peers = {"pandas": repeated("x.round(2)", x, times)}
        yield Race(work, repeated("roundel.round(x, 2)", x, times), peers, MILLION)
        ours = repeated("roundel.apply(x, '2 digits')", x, times)
        yield Race(f"{work} by a rule's text", ours, peers, MILLION)
    x = x.iloc[:, :1000].assign(name="text")
    work = "a pandas frame of 100 × 1,000, and a column of text"
    yield Race(work, partial(roundel.round, x, 2), {"pandas": partial(x.round, 2)}, x.size)

    parts = np.split(samples.prices(100_000), 1000)
    polars = pl.DataFrame({str(i): part for i, part in enumerate(parts)})
    table, chunks = polars.to_arrow(), pa.chunked_array(parts)
    others: list[tuple[str, object, str, Call]] = [
        ("a Polars frame", polars, "Polars", partial(polars.with_columns, pl.all().round(2))),
        ("an Arrow table", table, "Arrow", lambda: [pc.round(x, 2) for x in table.columns]),
        ("Arrow chunks", chunks, "Arrow", partial(pc.round, chunks, 2)),
    ]
    for work, each, peer, call in others:
        yield Race(f"{work} of 100 × 1,000", partial(roundel.round, each, 2), {peer: call}, 100_000)


def nulls() -> Iterator[Race]:
    x = pl.Series(samples.with_gaps(samples.prices(MILLION), np.nan), nan_to_null=True)
    work = "a million in Polars with 10% nulls"
    yield Race(
        f"{work}, 2 digits", partial(roundel.round, x, 2), {"Polars": partial(x.round, 2)}, MILLION
    )
    t = (x * 10**12).cast(pl.Int64).cast(pl.Datetime("us"))
    peers: dict[str, Call] = {"Polars": partial(t.dt.truncate, "15m")}
    yield Race(
        f"{work}, floor to 15 minutes", partial(roundel.floor, t, unit="15m"), peers, MILLION
    )


def objects() -> Iterator[Race]:
    naive = pd.Timestamp("2024-05-17 09:07")
    for name, x in [
        ("`Timestamp`", naive),
        ("`datetime`", naive.to_pydatetime()),
        ("zoned `Timestamp`", naive.tz_localize(ZONE)),
    ]:
        peer = repeated("x.floor('15min')", pd.Timestamp(x))
        ours = repeated("roundel.floor(x, unit='15m')", x)
        yield Race(f"one {name}, floor to 15 minutes, a call", ours, {"pandas": peer}, CALLS)
    own: list[tuple[str, list[tzinfo]]] = [
        ("offset", [timezone(timedelta(minutes=i % 50 * 15)) for i in range(200)]),
        ("`ZoneInfo`", [ZoneInfo.no_cache(ZONE) for _ in range(200)]),
    ]
    for name, zones in own:
        some = [naive.to_pydatetime().replace(tzinfo=tz) for tz in zones]
        peer = repeated("[pd.Timestamp(each).floor('15min') for each in x]", some, 1)
        ours = repeated("roundel.floor(x, unit='15m')", some, 1)
        yield Race(f"datetimes that each have their own {name}", ours, {"pandas": peer}, len(some))


def zoned() -> Iterator[Race]:
    ticks = samples.ticks(samples.serials(MILLION), MICROS_A_DAY)
    arrow, peers = (
        pa.array(ticks).view(pa.timestamp("us", ZONE)),
        zoned_peers(ticks, "day", "1d", "D"),
    )
    for name, x in [("pandas", arrow.to_pandas()), ("Polars", pl.Series(arrow)), ("Arrow", arrow)]:
        work = f"a million zoned timestamps in {name}, floor to day"
        yield Race(work, partial(roundel.floor, x, unit="D"), peers, MILLION)


if __name__ == "__main__":
    for group in (short, objects, frames, series, decimals, nulls, zoned):
        for race in group():
            if wanted(race.work):
                run(race)
