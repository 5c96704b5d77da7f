"""Numbers as doubles, or an error that says what to do. Nothing is guessed.

A float32 is read as written, unless the reading is `exact`.
"""

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from typing import SupportsIndex, TypeGuard

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._adapters.base import Array, Column, is_missing
from ._counts import as_objects, decimal_type
from ._errors import Index, RoundelError, at, refusal

Doubles = NDArray[np.float64]
Read = Callable[[Decimal], float]

_LARGEST_INTEGER = 2**53


def _too_large(index: Index | None) -> ValueError:
    return ValueError(
        f"an integer beyond 2**53{at(index)} may not survive as a float: "
        "convert it to float with float(x) if that is acceptable, "
        "or keep its digits with Decimal(x)"
    )


def text_of(x: Decimal) -> str:
    """All of its digits. A subclass's own `__str__` may show fewer."""
    return Decimal.__str__(x)


def written_as(x: Decimal) -> float:
    """The double whose written value is x."""
    return _native.parse_number(text_of(x))


def has_decimals(x: Array) -> bool:
    if decimal_type(x):
        return True
    return x.dtype == object and any(issubclass(kind, Decimal) for kind in set(map(type, x.flat)))


def is_integer(x: object) -> TypeGuard[SupportsIndex]:
    return isinstance(x, int | np.integer) and not isinstance(x, bool | np.timedelta64)


def double(
    x: object, exact: bool = False, index: Index | None = None, read: Read = written_as
) -> float:
    """`read` is for a finite Decimal."""
    if isinstance(x, float):
        return x
    if isinstance(x, Decimal):
        try:
            return read(x) if x.is_finite() else math.nan if x.is_nan() else float(x)
        except RoundelError as error:
            raise RoundelError(error.status, index) from None
    if isinstance(x, np.float32):
        return float(x if exact else _widened(np.array(x)))
    if not is_integer(x):
        raise refusal(type(x), index)
    # Unlike `int` and `float`, this asks nothing of a subclass.
    whole = operator.index(x)
    if abs(whole) > _LARGEST_INTEGER:
        raise _too_large(index)
    return float(whole)


def doubles(
    column: Column, exact: bool = False, blank: float | None = None, read: Read = written_as
) -> Doubles:
    """With `blank` in the gaps, if one is given. The column's own memory is used if it can be."""
    x = as_objects(column.values)
    gaps = None if blank is None else column.gaps()
    if x.dtype.kind not in "fiuO" or x.dtype.type in (np.float16, np.longdouble):
        raise refusal(x.dtype.type, name="dates or times" if x.dtype.kind in "mM" else None)
    if gaps is not None:
        x = np.where(gaps, np.zeros((), x.dtype), x)

    if x.dtype.kind == "O":
        y = _of_objects(column, x, exact, read)
    elif x.dtype.type is np.float32 and not exact:
        y = _widened(x)
    else:
        if x.dtype.kind in "iu" and x.dtype.itemsize == 8:
            beyond = (x > _LARGEST_INTEGER) | ((x < 0) & (x.astype(np.int64) < -_LARGEST_INTEGER))
            if beyond.any():
                raise _too_large(column.index(int(beyond.argmax())))
        y = x.astype(np.float64, copy=not x.flags.aligned)
    if gaps is not None:
        y[gaps] = blank
    return y


def _of_objects(column: Column, x: NDArray[np.object_], exact: bool, read: Read) -> Doubles:
    y: list[float] = []
    with suppress(TypeError, ValueError):
        y.extend(
            math.nan if is_missing(item) else double(item, exact, None, read) for item in x.flat
        )
    if len(y) < x.size:
        # An index takes far longer to find than a double, so only the item at fault gets one.
        double(x.flat[len(y)], exact, column.index(len(y)), read)
    return np.array(y, np.float64).reshape(x.shape)


def _widened(x: NDArray[np.float32]) -> Doubles:
    wide = np.empty(x.shape)
    _native.widen_array(np.require(x, np.float32, ["C", "A"]), wide)
    return wide
