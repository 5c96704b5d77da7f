"""Polars series and expressions."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np

from ._doubles import refusal
from ._unpacked import Array, Mask, Unpacked, time_of_day, with_gaps
from ._zones import NAT, Zone, remembered


def kind(dtype: Any) -> str:
    """NumPy's letter for floats, integers, dates and durations, and else "O"."""
    import polars as pl

    if dtype.is_temporal():
        return "M" if dtype in (pl.Date, pl.Datetime) else "m"
    return "f" if dtype.is_float() else "i" if dtype.is_integer() else "O"


def unpack(x: Any) -> Unpacked:
    import polars as pl

    x = x.cast(pl.Float64) if x.dtype == pl.Null else x
    dtype, letter = x.dtype, kind(x.dtype)
    if letter == "O":
        named = Decimal if dtype.is_decimal() else str if dtype == pl.String else object
        raise refusal(named, name=dtype)

    def series(y: Array, present: Any) -> Any:
        result = (
            pl.Series(x.name, y.tolist(), pl.String) if y.dtype == object else pl.Series(x.name, y)
        )
        if present is None:
            return result
        return pl.select(pl.when(present).then(result)).to_series()

    if letter in "fi":
        missing = x.is_null().to_numpy() if x.null_count() else None
        values = with_gaps((x if missing is None else x.fill_null(0)).to_numpy(), missing)
        return Unpacked(
            values, lambda y, gaps: series(y, None if gaps is None else pl.Series(~gaps)), missing
        )

    def pack(y: Array, _: Mask | None) -> Any:
        y = time_of_day(y) if dtype == pl.Time else y
        return series(y.view(np.int64), x.is_not_null() if x.null_count() else None).cast(dtype)

    unit = "D" if dtype == pl.Date else getattr(dtype, "time_unit", "ns")
    ticks = x.cast(pl.Int64)
    values = (ticks.fill_null(NAT) if x.null_count() else ticks).to_numpy()
    zone = _zone(dtype.time_zone) if getattr(dtype, "time_zone", None) else None
    return Unpacked(values.view(f"{letter}8[{unit}]"), pack, zone=zone)


@remembered
def _zone(name: str) -> Zone:
    import polars as pl

    def offsets(instants: Array) -> Any:
        zoned = pl.Series(instants * 1000).cast(pl.Datetime("ms", name))
        return zoned.dt.replace_time_zone(None).cast(pl.Int64).to_numpy() // 1000 - instants

    return Zone(offsets)


def expression(
    function: Callable[..., Any], operands: list[Any], result: type | None, whole: bool
) -> Any:
    """Calls `function` on a series for each operand, in batches unless it needs them `whole`.
    With no type of `result`, dates keep their type."""
    import polars as pl

    x, *rest = (
        each
        if isinstance(each, pl.Expr)
        else pl.lit(pl.Series(each, strict=False) if hasattr(each, "__len__") else each)
        for each in operands
    )
    dtype: Any = result and pl.DataType.from_python(result)
    if rest:
        return pl.map_batches(
            [x, *rest], partial(_spread, function), dtype, is_elementwise=not whole
        )
    if dtype is None:
        # Polars finds a type by trying the function on made-up values, which a rule may refuse.
        x, dtype = x.map_batches(_as_result, is_elementwise=True), pl.self_dtype()
    return x.map_batches(function, dtype, is_elementwise=not whole)


def _spread(function: Callable[..., Any], columns: Any) -> Any:
    return function(*columns)


def _as_result(x: Any) -> Any:
    if x.dtype.is_temporal():
        return x
    source = unpack(x)
    return source.pack(source.values, source.missing)
