"""What a public function asks for, apart from the container, and the kinds of it for numbers.

`by` is the digits, the figures or the step. A pickled Polars query holds a grid, so the names of
these classes and of their fields must go on loading.
"""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import ClassVar

import numpy as np

from . import _native
from ._adapters.base import Array, Column, is_missing
from ._choices import EXACT, FIXED, HALF_AWAY, WRITTEN, int32
from ._counts import DecimalType, as_objects, decimal_type, of_objects
from ._doubles import Doubles, double, doubles, has_decimals, text_of
from ._errors import RoundelError, at
from ._native import Rule
from ._scaled import Objects, result_type, round_decimals

_DTYPES: dict[type, type] = {float: np.float64, int: np.int64, str: object}


class Grid:
    #: The kinds of a frame's columns that it rounds without being told their names.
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
        return column.pack(as_objects(results) if column.holds_objects else results)

    def for_no_values(self) -> "Grid":
        """One that gives the same type, and takes a column in which every value is missing."""
        return self

    def check(self, by: object) -> None:
        """Fails now, rather than when a query runs, or never for want of a column."""
        return

    def leaves_integers(self, by: object) -> bool:
        """Whether every integer is its own result."""
        return False


class ToDigits(Grid):
    def leaves_integers(self, by: object) -> bool:
        return isinstance(by, int | np.integer) and bool(by >= 0)


def check_out(out: object, values: Array, gives_decimals: bool = False) -> None:
    if out is None:
        return
    if gives_decimals:
        raise TypeError("out is for floats, and cannot go with a Decimal")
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

    def rule(self, by: object) -> Rule:
        """A grid that has none overrides the next two methods."""
        raise NotImplementedError

    def run(self, by: object, x: Doubles, y: Array) -> None:
        """The two arrays are contiguous, in one order."""
        self.rule(by).apply(x, y)

    def for_text(self, by: object) -> Callable[[str], object]:
        """What gives the result for the text of a Decimal."""
        rule = self.rule(by)
        return lambda text: Decimal(rule.apply_text(text))

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        if own := decimal_type(column.values):
            return self._round_decimals(column, own, by, out, blanked)
        # A count has no NaN, so zero stands in for a missing value until it is packed.
        blank = math.nan if self.gives is float else 0
        # It also stands in for a Decimal, which is rounded afterwards.
        x = doubles(column, self.reading == EXACT, blank if blanked else None, lambda _: blank)
        check_out(out, x, exact := has_decimals(column.values))
        if out is None and self.gives is float and (column.scratch or x is not column.values):
            out = x
        if isinstance(by, np.ndarray) and by.ndim:
            x = np.asarray(x, order="C")
            y = fill(lambda x, y: self.run_each(by, x, y), x, out, self.gives)
        else:
            y = fill(lambda x, y: self.run(by, x, y), x, out, self.gives)
        return self._with_decimals(column, by, y) if exact else y

    def _round_decimals(
        self, column: Column, own: DecimalType, by: object, out: Array | None, blanked: bool
    ) -> Array:
        check_out(out, column.values, True)
        if self.gives is not float:
            return self.round(Objects(column), by, None, True)
        rule = None if isinstance(by, np.ndarray) and by.ndim else self.rule(by)
        kind = result_type(own, rule)
        if rule is None or not own.is_native:
            return of_objects(Numbers.round(self, Objects(column), by, None, True), kind)
        return round_decimals(rule, column.values, own, kind, column.gaps() if blanked else None)

    def _with_decimals(self, column: Column, by: object, y: Array) -> Array:
        results, gaps = y.astype(object) if self.gives is float else y, column.gaps()
        by_row = by if isinstance(by, np.ndarray) else np.fromiter([by], object).reshape(())
        each, for_text = np.broadcast_to(by_row, y.shape).flat, cache(self.for_text)
        for position, item in enumerate(column.values.flat):
            finite = isinstance(item, Decimal) and item.is_finite()
            if finite and (gaps is None or not gaps.flat[position]):
                try:
                    results.flat[position] = for_text(each[position])(text_of(item))
                except RoundelError as error:
                    raise RoundelError(error.status, position) from None
            elif self.gives is float and (isinstance(item, Decimal) or is_missing(item)):
                results.flat[position] = item
        return results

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
    def rule(self, by: object) -> Rule:
        return Rule.digits(int32(by), self.mode, self.reading)

    def run_each(self, by: Array, x: Doubles, y: Array) -> None:
        _native.digits_each(x, y, by, self.mode, self.reading)


class Figures(Numbers):
    def rule(self, by: object) -> Rule:
        return Rule.significant(int32(by), self.mode, self.reading)


@dataclass(frozen=True)
class Multiples(Numbers):
    origin: float

    def rule(self, by: object) -> Rule:
        step = double(by, self.reading == EXACT)
        return Rule.multiple(step, self.origin, self.mode, self.reading)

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

    def rule(self, by: object) -> Rule:
        return Rule.points(self.points, self.mode, self.reading)


class Counts(Numbers):
    gives = int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        _native.to_fixed_array(x, y, int32(by), self.mode, self.reading)

    def for_text(self, by: object) -> Callable[[str], object]:
        return lambda text: _native.to_fixed_text(text, int32(by), self.mode, self.reading)


class Places(Numbers):
    gives = int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        places = np.empty_like(x, np.int32)
        _native.places_array(x, places, int32(by), self.mode, self.reading)
        y[...] = places

    def for_text(self, by: object) -> Callable[[str], object]:
        return lambda text: _native.places_text(text, int32(by), self.mode, self.reading)


@dataclass(frozen=True)
class Texts(Numbers):
    gives = str

    style: int

    def run(self, by: object, x: Doubles, y: Array) -> None:
        texts = _native.format_array(x.ravel("K"), self.style, int32(by), self.mode, self.reading)
        y.ravel("K")[:] = np.fromiter(texts, object, x.size)

    def for_text(self, by: object) -> Callable[[str], object]:
        choices = self.style, int32(by), self.mode, self.reading
        return lambda text: _native.format_text(text, *choices)


@dataclass(frozen=True)
class Total(ToDigits):
    """Its results depend on each other, so a column may not be cut up."""

    reading: int
    #: The axes along which totals are kept, or None for all.
    axis: tuple[int, ...] | None

    def rule(self, by: object) -> Rule:
        """One whose points the results are."""
        return Rule.digits(int32(by), HALF_AWAY, self.reading)

    def run(self, by: object, x: Doubles, y: Array, axes: Sequence[int]) -> None:
        """The `axes` of the caller's array have been moved to the end of these two."""
        _native.keep_sum(x, y, math.prod(x.shape[x.ndim - len(axes) :]), int32(by), self.reading)

    def gives_decimals(self, column: Column) -> bool:
        return has_decimals(column.values)

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        x = doubles(column, self.reading == EXACT, math.nan)
        check_out(out, x, exact := self.gives_decimals(column))
        if self.axis is not None:
            column.check_shaped()
        axes = range(x.ndim) if self.axis is None else self.axis
        last = range(x.ndim - len(axes), x.ndim)
        rows = np.asarray(np.moveaxis(x, axes, range(-len(axes), 0)), order="C")
        target = None if out is None else np.moveaxis(out, axes, last)
        try:
            y = fill(lambda x, y: self.run(by, x, y, axes), rows, target)
        except RoundelError as error:
            if not isinstance(error.index, int):
                raise
            positions = np.moveaxis(np.arange(x.size).reshape(x.shape), axes, last)
            raise RoundelError(error.status, int(positions.flat[error.index])) from None
        y = np.moveaxis(y, last, axes)
        return _as_decimals(y, self.rule(by)) if exact else y

    def apply(self, column: Column, by: object, out: Array | None) -> object:
        if not (own := decimal_type(column.values)):
            return super().apply(column, by, out)
        results = self.round(column, by, out, True)
        return column.pack(of_objects(results, result_type(own, self.rule(by))))

    def check(self, by: object) -> None:
        self.rule(by)


def _as_decimals(points: Doubles, rule: Rule) -> Array:
    """Each point is its double's written value, and gets the decimals of the rule's results."""
    places = len(rule.apply_text("0").partition(".")[2])
    texts = _native.format_array(points.ravel(), FIXED, places, HALF_AWAY, WRITTEN)
    return np.fromiter(map(Decimal, texts), object, points.size).reshape(points.shape)
