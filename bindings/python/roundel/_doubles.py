"""Python and NumPy numbers as doubles, or an error that says what to do. Nothing is guessed."""

import datetime
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._library import Index, at

Doubles = NDArray[np.float64]

MOMENTS = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, np.timedelta64)

_LARGEST_INTEGER = 2**53

_HALF = (
    "widening it changes its digits. Use x.astype(str).astype(float) or float(str(x)) for the "
    "digits that it shows, or convert it to float64 for its binary value"
)
_DECIMAL = "round it exactly with x.quantize(Decimal('0.01')), or convert it to float with float(x)"
_TEXT = "convert it to float with float(x), or to a date with numpy.datetime64(x)"
_DATE = "a number is needed here. Dates and times round to a unit, as in roundel.floor(x, unit='D')"
_OTHER = "convert it to float first, or to a list, NumPy array or series of floats"
_ADVICE: dict[Any, str] = {np.float16: _HALF, Decimal: _DECIMAL, str: _TEXT, MOMENTS: _DATE}


def refusal(kind: type, index: Index | None = None, name: object = None) -> TypeError:
    advice = next((text for kinds, text in _ADVICE.items() if issubclass(kind, kinds)), _OTHER)
    return TypeError(f"cannot take {name or kind.__name__}{at(index)}: {advice}")


def _too_large(index: Index | None) -> ValueError:
    return ValueError(
        f"an integer beyond 2**53{at(index)} may not survive as a float: "
        "convert it to float with float(x) if that is acceptable, or use Python's round(x, -2)"
    )


def index_of(position: int, shape: tuple[int, ...], fortran: bool = False) -> Index | None:
    """An element's index as it would be typed, from its position in memory."""
    index = tuple(map(int, np.unravel_index(position, shape, "F" if fortran else "C")))
    return index[0] if len(index) == 1 else index or None


def double(x: object, index: Index | None = None) -> float:
    if isinstance(x, float):
        return x
    if isinstance(x, np.float32):
        return float(doubles(np.array(x)))
    if not isinstance(x, int | np.integer) or isinstance(x, bool | np.timedelta64):
        raise refusal(type(x), index)
    if abs(int(x)) > _LARGEST_INTEGER:
        raise _too_large(index)
    return float(x)


def doubles(x: NDArray[Any]) -> Doubles:
    """An aligned float64 array is returned as it is."""
    if x.dtype.kind == "O":
        items = enumerate(x.flat)
        values = [
            np.nan if item is None else double(item, index_of(i, x.shape)) for i, item in items
        ]
        return np.array(values, np.float64).reshape(x.shape)
    if x.dtype.type is np.float32:
        wide = np.empty(x.shape)
        _native.widen_array(np.require(x, np.float32, ["C", "A"]), wide)
        return wide
    if x.dtype.kind in "iu":
        if x.dtype.itemsize == 8:
            beyond = (x > _LARGEST_INTEGER) | ((x < 0) & (x.astype(np.int64) < -_LARGEST_INTEGER))
            if beyond.any():
                raise _too_large(index_of(int(beyond.argmax()), x.shape))
    elif x.dtype.type is not np.float64:
        raise refusal(x.dtype.type)
    return x.astype(np.float64, copy=not x.flags.aligned)
