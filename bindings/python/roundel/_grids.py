"""What a public function asks for, apart from the container, and the kinds of it for numbers.

`by` is the digits, the figures or the step. A pickled Polars query holds a grid, so the names of
these classes and of their fields must go on loading.
"""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from . import _native
from ._adapters.base import Array, Column
from ._choices import EXACT, int32
from ._doubles import Doubles, double, doubles
from ._errors import RoundelError, at
from ._native import Rule

_DTYPES: dict[type, type] = {float: np.float64, int: np.int64, str: object}


class Grid:
    #: The kind of a frame's columns that it rounds without being told their names.
    takes: ClassVar[str] = "f"
    #: The type of its results, or None for dates, which keep theirs.
    gives: ClassVar[type | None] = float

    @abstractmethod
    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        """Unless `blanked`, whatever is in the gaps is rounded too. An error's index is a position
        in C order. The results are in `out` if that is convenient."""

    def apply(self, column: Column, by: object, out: Array | None) -> object:
        try:
            results = self._round_sparingly(column, by, out)
        except RoundelError as error:
            if not isinstance(error.index, int):
                raise
            raise RoundelError(error.status, column.index(error.index)) from None
        if out is None:
            return self.pack(column, results)
        if results is not out:
            out[...] = results
        return out

    def _round_sparingly(self, column: Column, by: object, out: Array | None) -> Array:
        """Blanking the gaps takes longer than rounding, and matters only if they hold a fault."""
        if out is None:
            try:
                return self.round(column, by, None, False)
            except (TypeError, ValueError):
                if column.gaps() is None:
                    raise
        return self.round(column, by, out, True)

    def pack(self, column: Column, results: Array) -> object:
        return column.pack(results)

    def check(self, by: object) -> None:
        """Fails now, rather than when a query runs, or never for want of a column."""
        return

    def leaves_integers(self, by: object) -> bool:
        """Whether every integer is its own result."""
        return False


class ToDigits(Grid):
    def leaves_integers(self, by: object) -> bool:
        return isinstance(by, int | np.integer) and bool(by >= 0)


def check_out(out: object, values: Array) -> None:
    if out is None:
        return
    if not isinstance(out, np.ndarray) or out.dtype != values.dtype or hasattr(out, "mask"):
        raise TypeError(f"out must be a NumPy array of {values.dtype}, with no mask")
    if out.shape != values.shape:
        raise ValueError(f"out has shape {out.shape}, but the values have {values.shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")


def fill(
    kernel: Callable[[Doubles, Array], None], x: Doubles, out: Array | None, gives: type = float
) -> Array:
    """Runs a function on each element, with no copy where the layout allows."""
    fortran = x.flags.fnc
    x = x if fortran else np.asarray(x, order="C")
    if out is None or not _can_take(out, x, fortran):
        out = np.empty_like(x, _DTYPES[gives])
    try:
        kernel(x, out)
    except RoundelError as error:
        if not fortran or not isinstance(error.index, int):
            raise
        index = np.unravel_index(error.index, x.shape, "F")
        raise RoundelError(error.status, int(np.ravel_multi_index(index, x.shape))) from None
    return out


def _can_take(out: Array, x: Array, fortran: bool) -> bool:
    """Whether `out` has the layout of `x`, and shares all of its memory or none."""
    flags = out.flags
    return (
        flags.aligned
        and (flags.f_contiguous if fortran else flags.c_contiguous)
        and (not np.may_share_memory(out, x) or out.ctypes.data == x.ctypes.data)
    )


@dataclass(frozen=True)
class Numbers(Grid):
    gives: ClassVar[type] = float

    mode: int
    reading: int

    @abstractmethod
    def run(self, by: object, x: Doubles, y: Array) -> None:
        """The two arrays are contiguous, in one order."""

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        # A count has no NaN, so zero stands in for a missing value until it is packed.
        blank = (math.nan if self.gives is float else 0) if blanked else None
        x = doubles(column, self.reading == EXACT, blank)
        check_out(out, x)
        if out is None and self.gives is float and (column.scratch or x is not column.values):
            out = x
        if isinstance(by, np.ndarray) and by.ndim:
            x = np.asarray(x, order="C")
            return fill(lambda x, y: self.run_each(by, x, y), x, out, self.gives)
        return fill(lambda x, y: self.run(by, x, y), x, out, self.gives)

    def check(self, by: object) -> None:
        self.run(by, np.empty(0), np.empty(0, _DTYPES[self.gives]))

    def each(self, by: Doubles, column: Column) -> Array:
        """A `by` for each element of `column`, in the type that the library takes."""
        if (broken := by != np.trunc(by)).any():
            where = at(column.index(int(broken.argmax())))
            raise TypeError(f"digits must be integers, not {by[broken][0]}{where}")
        return np.asarray(by.clip(-(2**31), 2**31 - 1), np.int32, "C")

    def run_each(self, by: Array, x: Doubles, y: Array) -> None:
        """Where the library has no call for this, the elements of each `by` go together."""
        order = np.argsort(by, axis=None, kind="stable")
        distinct, starts = np.unique(by.ravel()[order], return_index=True)
        failures = []
        for one, some in zip(distinct.tolist(), np.split(order, starts[1:]), strict=False):
            results = np.empty(some.size, y.dtype)
            try:
                self.run(one, x.ravel()[some], results)
            except RoundelError as error:
                first = error.index if isinstance(error.index, int) else 0
                failures.append((int(some[first]), error.status))
            y.flat[some] = results
        if failures:
            position, status = min(failures)
            raise RoundelError(status, position)


class Digits(ToDigits, Numbers):
    def run(self, by: object, x: Doubles, y: Array) -> None:
        Rule.digits(int32(by), self.mode, self.reading).apply(x, y)

    def run_each(self, by: Array, x: Doubles, y: Array) -> None:
        _native.digits_each(x, y, by, self.mode, self.reading)


class Figures(Numbers):
    def run(self, by: object, x: Doubles, y: Array) -> None:
        Rule.significant(int32(by), self.mode, self.reading).apply(x, y)


@dataclass(frozen=True)
class Multiples(Numbers):
    origin: float

    def run(self, by: object, x: Doubles, y: Array) -> None:
        step = double(by, self.reading == EXACT)
        Rule.multiple(step, self.origin, self.mode, self.reading).apply(x, y)

    def each(self, by: Doubles, column: Column) -> Array:
        # A copy, since the steps may be `out` too.
        return np.array(by, order="C")

    def run_each(self, by: Array, x: Doubles, y: Array) -> None:
        if self.origin == 0:
            _native.multiple_each(x, y, by, self.mode, self.reading)
        else:
            super().run_each(by, x, y)


@dataclass(frozen=True)
class Points(Numbers):
    points: Doubles

    def run(self, by: object, x: Doubles, y: Array) -> None:
        Rule.points(self.points, self.mode, self.reading).apply(x, y)


class Counts(Numbers):
    gives = int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        _native.to_fixed_array(x, y, int32(by), self.mode, self.reading)


class Places(Numbers):
    gives = int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        places = np.empty_like(x, np.int32)
        _native.places_array(x, places, int32(by), self.mode, self.reading)
        y[...] = places


@dataclass(frozen=True)
class Texts(Numbers):
    gives = str

    style: int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        texts = _native.format_array(x.ravel("K"), self.style, int32(by), self.mode, self.reading)
        y.ravel("K")[:] = np.fromiter(texts, object, x.size)


@dataclass(frozen=True)
class Total(ToDigits):
    """Its results depend on each other, so a column may not be cut up."""

    reading: int
    #: The axes along which totals are kept, or None for all.
    axis: tuple[int, ...] | None

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        x = doubles(column, self.reading == EXACT, math.nan)
        check_out(out, x)
        if self.axis is not None:
            column.check_shaped()
        axes = range(x.ndim) if self.axis is None else self.axis
        last = range(x.ndim - len(axes), x.ndim)
        rows = np.asarray(np.moveaxis(x, axes, range(-len(axes), 0)), order="C")
        width = math.prod(rows.shape[axis] for axis in last)

        def kernel(x: Doubles, y: Array) -> None:
            _native.keep_sum(x, y, width, int32(by), self.reading)

        try:
            y = fill(kernel, rows, None if out is None else np.moveaxis(out, axes, last))
        except RoundelError as error:
            if not isinstance(error.index, int):
                raise
            positions = np.moveaxis(np.arange(x.size).reshape(x.shape), axes, last)
            raise RoundelError(error.status, int(positions.flat[error.index])) from None
        return np.moveaxis(y, last, axes)

    def check(self, by: object) -> None:
        int32(by)
