"""Taking the values out of a caller's container, and putting results into one like it."""

import array
import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from . import _arrow, _pandas, _polars
from ._doubles import MOMENTS, double
from ._library import Index
from ._unpacked import Array, Mask, Unpacked, has_moments, is_a, values_of, with_gaps


def is_column(x: object) -> bool:
    if isinstance(x, np.ndarray):
        return x.ndim > 0
    return not isinstance(x, int | float | None) and (
        isinstance(x, list | tuple | range | array.array | memoryview)
        or is_a(x, "pandas", "Series", "Index")
        or is_a(x, "pandas.api.extensions", "ExtensionArray")
        or is_a(x, "polars", "Series", "Expr")
        or is_a(x, "pyarrow", "Array", "ChunkedArray")
    )


def unpack(x: Any) -> Unpacked:
    if isinstance(x, np.ma.MaskedArray):
        return _masked(x)
    if isinstance(x, np.ndarray | array.array | memoryview):
        return Unpacked(values_of(np.asarray(x)), lambda y, _: y)
    if isinstance(x, list | tuple | range):
        return _nested(x)
    if is_a(x, "polars", "Series"):
        return _polars.unpack(x)
    if is_a(x, "pandas", "Series", "Index") or is_a(x, "pandas.api.extensions", "ExtensionArray"):
        return _pandas.unpack(x)
    if is_a(x, "pyarrow", "Array", "ChunkedArray", "Scalar"):
        return _arrow.unpack(x)
    if isinstance(x, np.datetime64 | np.timedelta64):
        return Unpacked(np.array(x), lambda y, _: y[()])
    value = np.array(x, object) if isinstance(x, MOMENTS) else np.array(double(x))
    return Unpacked(value, lambda y, _: y.item())


def _masked(x: Any) -> Unpacked:
    missing = np.ma.getmaskarray(x).copy()
    if x.dtype.kind in "mM":
        values = x.filled(np.array("NaT", x.dtype))
    else:
        values = with_gaps(np.asarray(x.filled(0)), missing)
    return Unpacked(
        values, lambda y, gaps: np.ma.array(y, mask=False if gaps is None else gaps), missing
    )


def _nested(x: Any) -> Unpacked:
    if set(map(type, x)) <= {float}:
        return Unpacked(np.array(x, np.float64), _to_list)

    # NumPy would widen a float32 or a huge integer in silence, so each item is looked at.
    def leaves(items: Any, outer: tuple[int, ...]) -> Iterator[tuple[Index, object]]:
        for i, item in enumerate(items):
            if isinstance(item, list | tuple):
                yield from leaves(item, (*outer, i))
            else:
                yield ((*outer, i) if outer else i), item

    def rebuild(item: Any, results: Iterator[object]) -> Any:
        if isinstance(item, list | tuple | range):
            return [rebuild(inner, results) for inner in item]
        return next(results)

    found = list(leaves(x, ()))
    items = [item for _, item in found]
    missing = np.array([item is None for item in items], bool)
    if has_moments(items):
        values: Array = np.fromiter(items, object)
    else:
        values = np.array([math.nan if item is None else double(item, i) for i, item in found])
    with suppress(ValueError):  # Ragged lists have no shape.
        shape = np.shape(rebuild(x, iter(range(len(items)))))
        return Unpacked(values.reshape(shape), _to_list, missing.reshape(shape))
    indices = [index for index, _ in found]
    return Unpacked(
        values, lambda y, gaps: rebuild(x, iter(_to_list(y, gaps))), missing, indices=indices
    )


def _to_list(y: Array, missing: Mask | None) -> Any:
    return (y if missing is None else np.where(missing, np.array(None), y)).tolist()
