"""Polars' series, expressions and frames, lazy or not."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, cast

import numpy as np
import polars as pl

from .. import _native
from .._counts import WHOLE, DecimalType, counts_of, decimal_type, packed
from .._doubles import doubles
from .._errors import refusal
from .._zones import Int64s, Zone, fixed, remembered
from . import wrap_column
from .base import Array, Column, Container, Frame, Mask, Piece, Query, needs, time_of_day

_SELF_DTYPE = hasattr(pl, "self_dtype")
_TYPES = {float: pl.Float64, int: pl.Int64, str: pl.Utf8}


def wrap(x: object) -> Container | None:
    if isinstance(x, pl.Series):
        return Series(x)
    if isinstance(x, pl.Expr):
        return Expression(x)
    if isinstance(x, pl.LazyFrame):
        return Lazy(x)
    return Eager(x) if isinstance(x, pl.DataFrame) else None


def too_old() -> str | None:
    return needs("Polars", "1.33", pl.__version__)


def _kind_of(dtype: pl.DataType) -> str:
    if dtype.is_temporal():
        return "M" if dtype in (pl.Date, pl.Datetime) else "m"
    if dtype.is_nested():
        nested: Any = dtype
        held = [each.dtype for each in nested.fields] if dtype == pl.Struct else [nested.inner]
        return "O" + "".join(map(_kind_of, held))
    return "f" if dtype.is_float() or dtype == pl.Decimal else "i" if dtype.is_integer() else "O"


class Series(Column):
    def __init__(self, x: pl.Series) -> None:
        self._x = x = x.cast(pl.Float64) if x.dtype == pl.Null else x
        dtype, kind = x.dtype, _kind_of(x.dtype)
        if kind[0] == "O":
            raise refusal(str if dtype == pl.Utf8 else object, name=dtype)
        if isinstance(dtype, pl.Decimal):
            stored = DecimalType(16, dtype.precision or 38, dtype.scale).dtype
            self.values = _decimals(x).view(stored)
        elif kind == "i" and str(dtype).endswith("128"):
            # NumPy has no such type.
            self.values = np.fromiter(x.fill_null(0), WHOLE, len(x))
        else:
            self.values = _values(x.cast(pl.Int64) if kind in "mM" else x)
        if kind in "mM":
            unit = "D" if dtype == pl.Date else getattr(dtype, "time_unit", "ns")
            self.values = self.values.view(f"{kind}8[{unit}]")
            name = getattr(dtype, "time_zone", None)
            self.zone = _zone(name) if name else None

    def gaps(self) -> Mask | None:
        return self._x.is_null().to_numpy() if self._x.null_count() else None

    def build(self, results: Array, gaps: Mask | None) -> pl.Series:
        return self._series(results, None if gaps is None else pl.Series(~gaps))

    def pack(self, results: Array) -> pl.Series:
        return self._series(results, self._x.is_not_null() if self._x.null_count() else None)

    def _series(self, results: Array, present: pl.Series | None) -> pl.Series:
        name, dtype = self._x.name, self._x.dtype
        if kind := decimal_type(results):
            y = pl.Series(_native.Exported(counts_of(results, True).ravel(), *kind[1:])).alias(name)
        elif results.dtype == object:
            y = pl.Series(name, results.tolist(), dtype if results.dtype.metadata else pl.Utf8)
        elif results.dtype.kind in "mM":
            ticks = (time_of_day(results) if dtype == pl.Time else results).view(np.int64)
            # Only what lies in a gap can fail to fit.
            y = pl.Series(name, ticks).cast(dtype, strict=False)
        else:
            y = pl.Series(name, results)
        return y if present is None else pl.select(pl.when(present).then(y)).to_series()


def _values(x: pl.Series) -> Array:
    """`to_numpy` would copy a series with nulls, which takes longer than rounding it."""
    if not x.null_count():
        return x.to_numpy()
    chunks = _native.arrow_chunks(x) if hasattr(x, "__arrow_c_stream__") else None
    if not chunks:
        return x.fill_null(0).to_numpy()
    return (
        np.asarray(chunks[0]) if len(chunks) == 1 else np.concatenate(list(map(np.asarray, chunks)))
    )


def _decimals(x: pl.Series) -> Array:
    """Their bytes, where they lie if Polars shows them. Version 1.33 does not."""
    try:
        chunks = [np.asarray(chunk) for chunk in _native.arrow_chunks(x)]
    except (ValueError, AttributeError):
        chunks = []
    if not chunks:
        return packed(x.to_physical().fill_null(0).to_list(), 16, 2**127)
    return chunks[0] if len(chunks) == 1 else np.concatenate(chunks)


@remembered
def _zone(name: str) -> Zone:
    def offsets(instants: Int64s) -> Int64s:
        zoned = pl.Series(instants * 1000).cast(pl.Datetime("ms", name))
        shown = zoned.dt.replace_time_zone(None).cast(pl.Int64).to_numpy()
        return np.asarray(shown // 1000 - instants)

    return fixed(0) if name == "UTC" else Zone(offsets)


class Expression(Query):
    def __init__(self, x: pl.Expr) -> None:
        self._x = x

    def map(
        self,
        function: Callable[[object], object],
        gives: type | None,
        whole: bool,
        probe: Callable[[object], object],
    ) -> object:
        x = self._x
        dtype: Any = gives and _TYPES[gives]
        if dtype is None and _SELF_DTYPE:
            # Polars finds a type by trying the function on made-up values, which a rule may refuse.
            dtype = pl.self_dtype()
            if too_old():
                x = x.map_batches(_already_dates, dtype, is_elementwise=True)
            else:
                x = x.map_batches(as_dates, is_elementwise=True)
        elif gives is float and _can_probe([x]):
            dtype = pl.dtype_of(x.map_batches(partial(of_nulls, probe)))
        elif gives is float:
            function = partial(only_floats, function)
        return x.map_batches(function, dtype, is_elementwise=not whole)

    def map_pair(
        self,
        function: Callable[[object, object], object],
        x: object,
        by: object,
        gives: type,
        whole: bool = False,
    ) -> object:
        options: dict[str, Any] = {} if too_old() else {"is_elementwise": not whole}
        operands = [_expression(x), _expression(by)]
        of_both: Callable[[Any], Any] = partial(of_pair, function)
        dtype: Any = _TYPES[gives]
        if gives is float and _can_probe(operands):
            dtype = pl.dtype_of(pl.map_batches(operands, partial(of_nulls, of_both)))
        elif gives is float:
            of_both = partial(only_floats, of_both)
        return pl.map_batches(operands, of_both, dtype, **options)


def _expression(x: object) -> pl.Expr:
    if isinstance(x, pl.Expr | str):
        return pl.col(x) if isinstance(x, str) else x
    if isinstance(x, pl.Series):
        return pl.lit(x)
    column = wrap_column(x)
    if column.values.ndim > 1:
        raise ValueError("only one value, or a column of one dimension, can go with an expression")
    # A float32 stays one, since how it is read is not known here.
    narrow = column.values.dtype == np.float32 or isinstance(x, np.float32)
    y = doubles(column, exact=narrow, blank=0).astype(np.float32 if narrow else float).reshape(-1)
    gaps = column.gaps()
    series = Series(pl.Series("literal", y)).build(y, None if gaps is None else gaps.reshape(-1))
    return pl.lit(series) if column.values.ndim else pl.lit(series).first()


def of_pair(function: Callable[[object, object], object], columns: Sequence[pl.Series]) -> object:
    if len(columns) != 2:
        raise TypeError(
            "with digits, a step or a total for each row, an expression must be of one column"
        )
    return cast(pl.Series, function(*columns)).alias(columns[0].name)


def _can_probe(operands: Sequence[pl.Expr]) -> bool:
    """Whether Polars can find a result's type from these. It needs each to be one column."""
    return not too_old() and not any(each.meta.has_multiple_outputs() for each in operands)


def of_nulls(function: Callable[[Any], Any], x: pl.Series | Sequence[pl.Series]) -> Any:
    """Polars finds a type by trying this on made-up values. Any error is left for the real ones."""
    nulls = x.clear(len(x)) if isinstance(x, pl.Series) else [each.clear(len(each)) for each in x]
    try:
        return function(nulls)
    except (TypeError, ValueError):
        first = nulls if isinstance(nulls, pl.Series) else nulls[0]
        return pl.Series(first.name, [None] * len(first), pl.Float64)


def only_floats(function: Callable[[Any], Any], x: object) -> Any:
    if (y := function(x)).dtype != pl.Float64:
        advice = too_old() or "round one column at a time, or the frame"
        raise TypeError(f"an expression of several columns cannot give {y.dtype}: {advice}")
    return y


def as_dates(x: pl.Series) -> pl.Series:
    """The column in the type of its results. Numbers are serials, which come back as doubles."""
    return x if x.dtype.is_temporal() else (column := Series(x)).pack(doubles(column, blank=0))


def _already_dates(x: pl.Series) -> pl.Series:
    if not x.dtype.is_temporal() and x.dtype != pl.Float64:
        raise TypeError(f"serials in an expression must be Float64 ({too_old()})")
    return x


class Eager(Frame):
    def __init__(self, x: pl.DataFrame) -> None:
        self._x = x

    def names(self) -> Sequence[str]:
        return self._x.columns

    def kinds(self) -> Sequence[str]:
        return list(map(_kind_of, self._x.dtypes))

    def column(self, position: int) -> object:
        return self._x.to_series(position)

    def replace(self, pieces: Iterable[Piece]) -> object:
        return self._x.with_columns(cast(pl.Series | pl.Expr, column) for _, column in pieces)


def _is_pattern(name: str) -> bool:
    return name == "*" or name[:1] + name[-1:] == "^$"


class Lazy(Frame):
    def __init__(self, x: pl.LazyFrame) -> None:
        self._x, self._schema = x, x.collect_schema()
        if not _SELF_DTYPE and any(map(_is_pattern, self._schema)):
            raise ValueError("a column's name would be taken for a pattern")

    def names(self) -> Sequence[str]:
        return self._schema.names()

    def kinds(self) -> Sequence[str]:
        return list(map(_kind_of, self._schema.dtypes()))

    def column(self, position: int) -> object:
        """By position, since `pl.col` takes some names for patterns."""
        name = self.names()[position]
        return pl.col(name) if self._is_exact(name) and not _is_pattern(name) else pl.nth(position)

    def _is_exact(self, name: str) -> bool:
        """Whether the type of its results may follow its own, so that it must go by name."""
        return self._schema[name] == pl.Decimal or self._schema[name].is_integer()

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        names = self.names()
        if together := [each for each in positions if not self._is_exact(names[each])]:
            yield together, pl.nth(together)
        yield from super().pieces([each for each in positions if self._is_exact(names[each])])

    def replace(self, pieces: Iterable[Piece]) -> object:
        return self._x.with_columns(cast(pl.Expr, columns) for _, columns in pieces)
