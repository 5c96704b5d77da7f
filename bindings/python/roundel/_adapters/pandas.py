"""pandas' series, indexes, arrays, frames, timestamps and timedeltas."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray

from .._counts import as_objects, decimal_type
from .._errors import MOMENTS, refusal
from .base import Array, Column, Frame, Mask, Piece, needs
from .moments import Moment, zone_of

_NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def wrap(x: object) -> Column | Frame | None:
    if isinstance(x, (pd.Timestamp, pd.Timedelta)):
        return Stamp(x)
    if isinstance(x, pd.DataFrame):
        return DataFrame(x)
    if isinstance(x, (pd.Series, pd.Index)):
        return Labelled(x, _column(x.array))
    return Labelled(x, _column(x)) if isinstance(x, ExtensionArray) else None


def too_old() -> str | None:
    return needs("pandas", "2.0", pd.__version__)


class Stamp(Moment):
    def __init__(self, x: pd.Timestamp | pd.Timedelta) -> None:
        self._x, self._unit = x, getattr(x, "unit", "ns")
        self._numpy: type = np.datetime64 if isinstance(x, pd.Timestamp) else np.timedelta64
        self.dtype = f"{'M' if self._numpy is np.datetime64 else 'm'}8[{self._unit}]"
        try:
            self.ticks = x.value // _NANOSECONDS[self._unit]
        except OverflowError:
            self.ticks = int(x.asm8.view(np.int64))
        self.zone = zone_of(tz) if (tz := getattr(x, "tzinfo", None)) else None

    def at(self, ticks: int) -> object:
        y = type(self._x)(self._numpy(ticks, self._unit))
        return y.tz_localize(dt.timezone.utc).tz_convert(self._x.tz) if self.zone else y


class Labelled(Column):
    """A series, an index or a bare array, around the column of its values."""

    def __init__(self, x: pd.Series | pd.Index | ExtensionArray, inner: Column) -> None:
        self._x, self._inner = x, inner
        self.values, self.zone = inner.values, inner.zone
        self.coded, self.nan_is_gap = inner.coded, inner.nan_is_gap
        self.holds_objects = inner.holds_objects

    def gaps(self) -> Mask | None:
        return self._inner.gaps()

    def build(self, results: Array, gaps: Mask | None) -> object:
        return self._label(self._inner.build(results, gaps))

    def pack(self, results: Array) -> object:
        return self._label(self._inner.pack(results))

    def _label(self, data: object) -> object:
        x, dtype = self._x, None
        if hasattr(data, "num_chunks"):
            data = pd.arrays.ArrowExtensionArray(data)
        # Left to itself, pandas would turn objects that are dates into another type.
        if isinstance(data, np.ndarray) and data.dtype == object == self.values.dtype:
            dtype = object if any(isinstance(item, MOMENTS) for item in data) else None
        if isinstance(x, pd.Series):
            y = x._constructor(data, index=x.index, name=x.name, dtype=dtype, copy=False)
            return y.__finalize__(x)
        if isinstance(x, pd.Index):
            return pd.Index(data, name=x.name, dtype=dtype, copy=False)
        return (
            pd.array(data, dtype=data.dtype, copy=False) if isinstance(data, np.ndarray) else data
        )

    def check_beside(self, other: Column) -> None:
        x, y = self._x, other._x if isinstance(other, Labelled) else None
        if isinstance(x, pd.Series) and isinstance(y, pd.Series) and not x.index.equals(y.index):
            raise ValueError("the two series have different indexes: align them, or pass an array")


def _column(x: ExtensionArray) -> Column:
    dtype = x.dtype
    if isinstance(dtype, np.dtype) or type(x).__name__ in ("NumpyExtensionArray", "PandasArray"):
        return Plain(np.asarray(x))
    if isinstance(dtype, pd.DatetimeTZDtype):
        return Zoned(x)
    if isinstance(dtype, pd.SparseDtype):
        return Sparse(x)
    if isinstance(dtype, pd.CategoricalDtype):
        column = _column(x.categories.array.take(x.codes, allow_fill=True))
        column.coded = True
        return column
    if hasattr(dtype, "pyarrow_dtype"):
        from .arrow import Chunks

        return Chunks(x.__arrow_array__())
    if dtype.kind in "fiu" and hasattr(dtype, "numpy_dtype"):
        return Nullable(x)
    raise refusal(dtype.type, name=dtype)


class Plain(Column):
    """Here NaN is the missing value, so a count or a text needs a gap in its place."""

    nan_is_gap = True
    holds_objects = True

    def __init__(self, x: Array) -> None:
        self.values = x

    def gaps(self) -> Mask | None:
        gaps: Mask = pd.isna(self.values)
        return gaps if gaps.any() else None

    def pack(self, results: Array) -> object:
        return self.build(results, None if results.dtype.kind in "fmM" else self.gaps())

    def build(self, results: Array, gaps: Mask | None) -> object:
        if gaps is None or results.dtype.kind in "fmM" or not gaps.any():
            return results
        if results.dtype == object:
            return np.where(gaps, np.array(None), results)
        return pd.arrays.IntegerArray(results, gaps)


class Zoned(Plain):
    def __init__(self, x: pd.arrays.DatetimeArray) -> None:
        self._dtype, self.values, self.zone = x.dtype, x.tz_convert(None).to_numpy(), zone_of(x.tz)

    def build(self, results: Array, gaps: Mask | None) -> object:
        naive = pd.array(results, copy=False)
        if (y := naive.view(self._dtype)).dtype == self._dtype:
            return y
        # pandas 2.0 views them only as nanoseconds. This takes a copy.
        return naive.tz_localize(dt.timezone.utc).tz_convert(self._dtype.tz)


class Sparse(Plain):
    def __init__(self, x: pd.arrays.SparseArray) -> None:
        self._x, self.values = x, np.asarray(x)

    def build(self, results: Array, gaps: Mask | None) -> object:
        if results.dtype.kind not in "fmM":
            return super().build(results, gaps)
        # The new fill value is what the old one became, so the result is as sparse.
        filled = results[self.values == self._x.fill_value]
        fill = filled[0] if filled.size else np.array(self._x.fill_value, results.dtype)[()]
        return pd.arrays.SparseArray(results, fill_value=fill, kind=self._x.kind)


class Nullable(Column):
    def __init__(self, x: ExtensionArray) -> None:
        self._x, self.values = x, x.to_numpy(x.dtype.numpy_dtype, na_value=0)

    def gaps(self) -> Mask:
        return np.asarray(self._x.isna())

    def build(self, results: Array, gaps: Mask | None) -> object:
        gaps = self.gaps() if gaps is None else gaps
        if decimal_type(results):
            return np.where(gaps, np.array(None), as_objects(results))
        if results.dtype == object:
            return pd.array(np.where(gaps, np.array(None), results), "string")
        kind = pd.arrays.FloatingArray if results.dtype.kind == "f" else pd.arrays.IntegerArray
        return kind(results, gaps.copy())


def _kind_of(dtype: Any, values: Callable[[], Any]) -> str:
    if hasattr(dtype, "pyarrow_dtype"):
        from .arrow import kind_of

        return kind_of(dtype.pyarrow_dtype)
    if isinstance(dtype, pd.CategoricalDtype):
        return "O" + _kind_of(dtype.categories.dtype, lambda: dtype.categories)
    if dtype.kind == "O" and isinstance(dtype, np.dtype):
        return _kind_of_objects(values())
    return str(dtype.kind)


def _kind_of_objects(x: Any) -> str:
    """pandas keeps plain dates and Decimals as objects. One number or date among them counts."""
    if pd.api.types.infer_dtype(x) == "string":
        return "O"
    held = set(map(type, x[~pd.isna(x)]))
    for kind, types in ("M", dt.date), ("f", (float, np.floating, Decimal)):
        if any(issubclass(each, types) for each in held):
            return kind
    return "i" if held == {int} else "O"


def _in_matrix(dtype: object) -> bool:
    return isinstance(dtype, np.dtype) and dtype.kind != "O"


def _dtypes_of(x: pd.DataFrame) -> list[Any]:
    """`x.dtypes` makes these into a series, which takes as long as rounding 70,000 values. But the
    quick way is private to pandas, and so may go."""
    try:
        return list(x._mgr.get_dtypes().tolist())
    except AttributeError:
        return list(x.dtypes)


class DataFrame(Frame):
    """Columns of one NumPy type go together as a matrix, which is how pandas keeps them."""

    def __init__(self, x: pd.DataFrame) -> None:
        self._x, self._dtypes = x, _dtypes_of(x)
        #: Whether it is one matrix, which spares a wide frame any work for each column.
        first = next(iter(self._dtypes), None)
        self._uniform = _in_matrix(first) and self._dtypes.count(first) == len(self._dtypes)

    def names(self) -> Sequence[Hashable]:
        return list(self._x.columns)

    def kinds(self) -> Sequence[str]:
        if self._uniform:
            return str(self._dtypes[0].kind) * len(self._dtypes)
        return [_kind_of(each, partial(self.column, i)) for i, each in enumerate(self._dtypes)]

    def doubles(self) -> Array | None:
        return self._x.to_numpy() if self._uniform and self._dtypes[0] == np.float64 else None

    def column(self, position: int) -> object:
        return self._x.iloc[:, position]

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        if self._uniform and len(positions) == len(self._dtypes):
            yield positions, self._x.to_numpy()
            return
        by_type = defaultdict(list)
        for position in positions:
            by_type[self._dtypes[position]].append(position)
        for dtype, some in by_type.items():
            if len(some) > 1 and _in_matrix(dtype):
                yield some, self._x.iloc[:, some].to_numpy()
            else:
                yield from super().pieces(some)

    def replace(self, pieces: Iterable[Piece]) -> object:
        x, pieces = self._x, list(pieces)
        if len(pieces) == 1 and isinstance(y := pieces[0][1], np.ndarray) and y.shape == x.shape:
            return x._constructor(y, index=x.index, columns=x.columns, copy=False).__finalize__(x)
        done = [position for positions, _ in pieces for position in positions]
        rest = sorted(set(range(x.shape[1])).difference(done))
        parts = [x.iloc[:, rest]] + [
            pd.DataFrame(y, x.index, copy=False) if isinstance(y, np.ndarray) else y
            for _, y in pieces
        ]
        y = pd.concat(parts, axis=1, ignore_index=True).iloc[:, np.argsort(rest + done)]
        y.columns = x.columns
        # A copy joins the columns of each type, so that the frame is not fragmented.
        return x._constructor(y.copy()).__finalize__(x)
