"""How often each contender is wrong by its own stated mode. Integers give the right answers."""

from collections.abc import Callable, Iterator

import native
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
from native import UNIX_EPOCH, Direction, Doubles, Mode, Unit

SIZE = 1_000_000


def share(got: object, right: object) -> str:
    wrong = np.count_nonzero(np.asarray(got) != np.asarray(right))
    return f"{wrong / SIZE:.2%}" if wrong else "0"


def ours(bind: Callable[..., object], x: Doubles, *choices: object) -> Doubles:
    out = np.empty_like(x)
    bind(x, out, *choices)  # binding makes one call
    return out


def table() -> Iterator[list[str]]:
    yield ["Input and mode", "Roundel", "NumPy", "Polars", "Arrow", "pandas"]
    cents = np.arange(SIZE)

    x = (cents * 10 + 5) / 1000
    answers: list[object] = [
        ours(native.digits, x, 2, Mode.HALF_EVEN),
        np.round(x, 2),
        pl.Series(x).round(2, mode="half_to_even"),
        pc.round(x, 2, round_mode="half_to_even"),
        pd.Series(x).round(2),
    ]
    right = (cents + cents % 2) / 100
    yield ["typed ties, 2 digits, half to even", *(share(got, right) for got in answers)]

    x = cents / 100
    answers = [
        ours(native.digits, x, 2, Mode.TOWARD_ZERO),
        np.trunc(x * 100) / 100,
        pl.Series(x).truncate(2),
        pc.round(x, 2, round_mode="towards_zero"),
    ]
    yield ["whole cents, 2 digits, toward zero", *(share(got, x) for got in answers), "n/a"]

    # Each peer turns the serials into its own timestamps first, as its users would.
    hours = 40_179 * 24 + cents
    x = hours / 24
    days, micros = x - UNIX_EPOCH, (hours - UNIX_EPOCH * 24) * 3_600_000_000
    cast = (days * 86_400e6).astype(np.int64).view("M8[us]")
    answers = [
        cast.astype("M8[h]"),
        pl.Series(days * 86_400e6).cast(pl.Datetime("us")).dt.truncate("1h"),
        pc.floor_temporal(pa.array(cast), 1, "hour"),
        pd.to_datetime(days, unit="D").floor("h"),
    ]
    yield [
        "serials of whole hours, floor to hour",
        share(ours(native.dates, x, Unit.HOUR, 1, Direction.FLOOR), x),
        *(share(got, micros.view("M8[us]")) for got in answers),
    ]
