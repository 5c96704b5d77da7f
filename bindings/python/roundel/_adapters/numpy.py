"""NumPy's arrays, masked or not, and its dates and durations."""

from contextlib import suppress
from typing import Any

import numpy as np

from .base import Array, Column, Mask
from .moments import Moment


def wrap(x: object) -> Column | None:
    if isinstance(x, np.ndarray):
        return Masked(x) if type(x) is not np.ndarray and np.ma.isMaskedArray(x) else Plain(x)
    return Ticks(x) if isinstance(x, np.datetime64 | np.timedelta64) else None


def too_old() -> None:
    """The package's own requirement sees to it."""


class Plain(Column):
    holds_gaps = False
    holds_objects = True

    def __init__(self, x: Array) -> None:
        self._x, self.values = x, np.asarray(x)

    def build(self, results: Array, gaps: Mask | None) -> Array:
        # A subclass may carry units, which a count or a text does not have.
        if type(self._x) is np.ndarray or results.dtype.kind not in "fmM":
            return results
        return np.asanyarray(self._x.__array_wrap__(results))

    def fits(self, shape: tuple[int, ...]) -> bool:
        return True

    def check_beside(self, other: Column) -> None:
        for name in ("unit", "units"):
            mine, theirs = (
                getattr(getattr(each, "_x", None), name, None) for each in (self, other)
            )
            if mine is not None and theirs is not None and mine != theirs:
                raise ValueError(f"the two arrays are in {mine} and {theirs}: convert one of them")


class Masked(Plain):
    holds_gaps = True

    def __init__(self, x: Array) -> None:
        super().__init__(np.ma.getdata(x))
        self._masked = np.ma.asanyarray(x)

    def gaps(self) -> Mask:
        return np.ma.getmaskarray(self._masked)

    def build(self, results: Array, gaps: Mask | None) -> Array:
        if gaps is not None and results.dtype.kind in "fmM":
            results[gaps] = np.array("nan" if results.dtype.kind == "f" else "NaT", results.dtype)
        mask = self.gaps() if gaps is None else gaps
        y: np.ma.MaskedArray = np.ma.array(
            super().build(results, None),
            mask=np.broadcast_to(mask, results.shape).copy(),
            hard_mask=self._masked.hardmask,
        )
        # A text cannot have the fill value, nor a count unless that is whole.
        fill: Any = self._masked.fill_value
        with suppress(TypeError, ValueError, OverflowError):
            if results.dtype.kind in "fmM":
                y.fill_value = fill
            elif results.dtype.kind == "i" and int(fill) == fill:
                y.fill_value = int(fill)
        return y


class Ticks(Moment):
    def __init__(self, x: np.datetime64 | np.timedelta64) -> None:
        self.dtype, self.ticks = x.dtype.str[1:], int(x.view(np.int64))

    def at(self, ticks: int) -> object:
        return np.int64(ticks).view(self.dtype)
