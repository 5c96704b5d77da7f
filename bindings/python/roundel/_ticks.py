"""Flat datetime64 and timedelta64 arrays of any resolution, through the timestamp call."""

from collections.abc import Callable

import numpy as np

from ._adapters.base import Array, Column
from ._errors import RoundelError
from ._native import COARSE_TICKS, OUT_OF_RANGE, OVERFLOW

_PER_MILLISECOND = {"ms": 1, "us": 10**3, "ns": 10**6}
PER_DAY = {"D": 1, "s": 86_400} | {unit: n * 86_400_000 for unit, n in _PER_MILLISECOND.items()}
_FINEST = ("ps", "fs", "as")


def blanked(column: Column) -> Array:
    x, gaps = column.values, column.gaps()
    return x if gaps is None else np.where(gaps, np.array("NaT", x.dtype), x)


def apply(call: Callable[[Array, int], Array], x: Array) -> Array:
    """`call` rounds ticks, of which there are so many a day."""
    unit, count = np.datetime_data(x.dtype)
    if count == 1 and x.dtype.isnative and unit in PER_DAY:
        ticks = np.require(x, requirements=["C", "A"]).view(np.int64)
        try:
            return call(ticks, PER_DAY[unit]).view(x.dtype)
        except RoundelError as error:
            if error.status != COARSE_TICKS:
                raise
    if x.dtype.kind == "m" and unit in ("Y", "M", "generic") and not np.isnat(x).all():
        raise TypeError(f"{x.dtype} has no fixed length: convert it to days or a smaller unit")

    # The others go by way of a resolution that the library has, and must survive the return.
    unit = unit if unit in _PER_MILLISECOND else "ns" if unit in _FINEST else "ms"
    usual = x.astype(f"{x.dtype.kind}8[{unit}]")
    changed = _differ(usual.astype(x.dtype), x)
    if np.datetime_data(x.dtype)[0] in _FINEST:
        # An odd nanosecond is neither a point nor a midpoint, so it stands for what was cut off.
        usual.view(np.int64)[changed] |= 1
    else:
        _refuse(changed, OUT_OF_RANGE)
    rounded = apply(call, usual)
    result = rounded.astype(x.dtype)
    lost = _differ(result.astype(usual.dtype), rounded)
    _refuse(lost, OVERFLOW if unit == "ns" and count == 1 else COARSE_TICKS)
    return result


def _differ(a: Array, b: Array) -> Array:
    return np.asarray((a != b) & ~np.isnat(b))


def _refuse(bad: Array, status: int) -> None:
    if bad.any():
        raise RoundelError(status, int(bad.argmax()))
