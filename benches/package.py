"""Times the installed Python package as its users call it: `package.py [WORD...]`.

The words and the lines are as in races.py.
"""

from collections.abc import Iterator
from functools import partial
from timeit import Timer

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import roundel
import samples
from native import MICROS_A_DAY, Call
from races import MILLION, ZONE, Race, run, zoned_peers
from timing import wanted

CALLS = 1000


def repeated(statement: str, x: object) -> Call:
    """timeit puts the statement in its loop, so no call of ours is timed with it."""
    timer = Timer(statement, globals={"roundel": roundel, "np": np, "x": x})
    return partial(timer.timeit, CALLS)


def short() -> Iterator[Race]:
    for work, x, peer, statement in [
        ("one float, a call", 39.285, "`round`", "round(x, 2)"),
        ("an array of 100, a call", samples.prices(100), "`numpy.round`", "np.round(x, 2)"),
    ]:
        yield Race(work, repeated("roundel.round(x, 2)", x), {peer: repeated(statement, x)}, CALLS)


def series() -> Iterator[Race]:
    stamps = samples.ticks(samples.serials(MILLION), MICROS_A_DAY).view("M8[us]")
    pandas, polars = pd.Series(stamps), pl.Series(stamps)
    for name, x, peer in [
        ("pandas", pandas, partial(pandas.dt.floor, "15min")),
        ("Polars", polars, partial(polars.dt.truncate, "15m")),
    ]:
        work = f"a million timestamps in {name}, floor to 15 minutes"
        yield Race(work, partial(roundel.floor, x, unit="15m"), {name: peer}, MILLION)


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
    for group in (short, series, zoned):
        for race in group():
            if wanted(race.work):
                run(race)
