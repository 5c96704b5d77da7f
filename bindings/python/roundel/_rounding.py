"""Rounding that returns what it was given: a number, a date, a column or a frame."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Concatenate, ParamSpec, Protocol, SupportsIndex, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._calendar import Calendar
from ._choices import (
    Direction,
    Mode,
    Reading,
    System,
    direction_number,
    mode_number,
    reading_number,
    system_number,
)
from ._columns import apply
from ._containers import is_column, unpack
from ._dates import Dates
from ._doubles import Doubles, double
from ._jobs import Job, fill, numbers
from ._library import int32
from ._native import Rule
from ._shortcut import shortcut
from ._unpacked import Array, Unpacked

P = ParamSpec("P")


class _Column(Protocol):
    def to_numpy(self) -> Any: ...


class _Query(Protocol):
    """An expression or a frame."""

    def filter(self, *args: Any, **kwargs: Any) -> Any: ...


#: One value, a column of them to broadcast, or a dict of them by a frame's column.
Digits = SupportsIndex | Sequence[Any] | _Column | _Query | Mapping[Any, int]
Steps = ArrayLike | Sequence[Any] | _Column | _Query | Mapping[Any, float]

_Ticks = np.datetime64 | np.timedelta64
_Moment = datetime.date | datetime.time | datetime.timedelta | _Ticks
S = TypeVar("S", bound=_Moment | _Column | _Query)
T = TypeVar("T", bound=_Ticks)


class _KeepsKind(Protocol[P]):
    @overload
    def __call__(
        self, x: float | np.integer[Any] | np.float32, *a: P.args, **k: P.kwargs
    ) -> float: ...
    @overload
    def __call__(self, x: NDArray[T], *a: P.args, **k: P.kwargs) -> NDArray[T]: ...
    @overload
    def __call__(self, x: NDArray[Any], *a: P.args, **k: P.kwargs) -> Doubles: ...
    @overload
    def __call__(self, x: S, *a: P.args, **k: P.kwargs) -> S: ...
    @overload
    def __call__(self, x: Sequence[Any], *a: P.args, **k: P.kwargs) -> list[Any]: ...


def _keeps_kind(function: Callable[Concatenate[Any, P], Any]) -> _KeepsKind[P]:
    """Only tells type checkers that the result is of the same kind as x."""
    return cast("_KeepsKind[P]", function)


@_keeps_kind
@shortcut("digits")
def round(
    x: Any,
    digits: Digits = 0,
    *,
    unit: str | None = None,
    origin: Any = None,
    mode: Mode = "half_away",
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> Any:
    """Rounds to `digits` places, or a date to the nearest `unit`, such as "Q" or "15m"."""
    if unit is not None and mode != "half_away":
        raise TypeError("a date has no mode: use floor, ceil or to_date")
    return _digits_or_date(x, digits, unit, origin, mode, "nearest", reading, system, calendar, out)


@_keeps_kind
@shortcut("digits", "floor")
def floor(
    x: Any,
    digits: Digits = 0,
    *,
    unit: str | None = None,
    origin: Any = None,
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> Any:
    """As `round`, but to the grid point at or below x."""
    return _digits_or_date(
        x, digits, unit, origin, "floor", "floor", reading, system, calendar, out
    )


@_keeps_kind
@shortcut("digits", "ceil")
def ceil(
    x: Any,
    digits: Digits = 0,
    *,
    unit: str | None = None,
    origin: Any = None,
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> Any:
    """As `round`, but to the grid point at or above x."""
    return _digits_or_date(x, digits, unit, origin, "ceil", "ceil", reading, system, calendar, out)


def _digits_or_date(
    x: Any,
    digits: Digits,
    unit: str | None,
    origin: Any,
    mode: Mode,
    direction: Direction,
    reading: Reading,
    system: System,
    calendar: Calendar | None,
    out: Array | None,
) -> Any:
    if isinstance(digits, str):
        raise TypeError(f"digits must be an integer; for a date, write unit={digits!r}")
    if unit is not None:
        if is_column(digits) or digits != 0 or reading != "written":
            raise TypeError("digits and reading are for numbers, and cannot go with a unit")
        return to_date(
            x, unit, origin=origin, direction=direction, system=system, calendar=calendar, out=out
        )
    if system != "1900" or calendar is not None or origin is not None:
        raise TypeError("system, calendar and origin are for dates, and need a unit")
    run = partial(_to_digits, (mode_number(mode), reading_number(reading)))
    return apply(Job(run, each=True), x, digits, out)


def _to_digits(choices: tuple[int, int], source: Unpacked, out: Any, digits: Any) -> Array:
    if is_column(digits):
        return fill(lambda x, y: _native.digits_each(x, y, digits, *choices), source, out, True)
    return fill(Rule.digits(int32(digits), *choices).apply, source, out)


@_keeps_kind
@shortcut("figures")
def to_significant(
    x: Any,
    figures: Digits,
    *,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Doubles | None = None,
) -> Any:
    """Rounds to `figures` significant digits."""
    run = partial(_to_significant, (mode_number(mode), reading_number(reading)))
    return apply(Job(run), x, figures, out)


def _to_significant(choices: tuple[int, int], source: Unpacked, out: Any, figures: Any) -> Array:
    return fill(Rule.significant(int32(figures), *choices).apply, source, out)


@_keeps_kind
@shortcut("step")
def to_multiple(
    x: Any,
    step: Steps,
    *,
    origin: float = 0.0,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Doubles | None = None,
) -> Any:
    """Rounds to `origin` plus a multiple of `step`, such as 0.05, 12 or 1 / 3."""
    origin = double(origin)
    run = partial(_to_multiple, origin, (mode_number(mode), reading_number(reading)))
    return apply(Job(run, each=origin == 0, digits=False), x, step, out)


def _to_multiple(
    origin: float, choices: tuple[int, int], source: Unpacked, out: Any, step: Any
) -> Array:
    if is_column(step):
        steps = step if out is None else step.copy()  # which may be `out` too
        return fill(lambda x, y: _native.multiple_each(x, y, steps, *choices), source, out, True)
    return fill(Rule.multiple(double(step), origin, *choices).apply, source, out)


@_keeps_kind
def to_points(
    x: Any,
    points: ArrayLike | Sequence[Any] | _Column,
    *,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Doubles | None = None,
) -> Any:
    """Rounds to one of `points`, which may come in any order, with repeats and missing values."""
    listed = numbers(unpack(points)).flatten()
    run = partial(_to_points, listed, (mode_number(mode), reading_number(reading)))
    return apply(Job(run), x, None, out)


def _to_points(
    points: Doubles, choices: tuple[int, int], source: Unpacked, out: Any, _: None
) -> Array:
    return fill(Rule.points(points, *choices).apply, source, out)


@_keeps_kind
def to_date(
    x: Any,
    unit: str | Sequence[Any] | Array | _Column,
    *,
    origin: Any = None,
    direction: Direction = "nearest",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> Any:
    """Rounds a date to `unit`, or to a list of dates, in any direction, such as "last_day" for a
    period's end. `origin` is a date from which the units are counted."""
    if not isinstance(calendar, Calendar | None):
        raise TypeError(f"calendar must be a roundel.Calendar, not {type(calendar).__name__}")
    if not is_column(unit):
        _native.parse_unit(cast(str, unit))
    elif origin is not None or calendar is not None:
        raise TypeError("origin and calendar are for a unit, and cannot go with a list of dates")
    dates = Dates(unit, origin, direction_number(direction), system_number(system), calendar)
    if type(x) is float and out is None:
        return dates.rule().apply_one(x)
    return apply(Job(dates, result=None), x, None, out)


@_keeps_kind
def keep_sum(
    x: Any,
    digits: int | Mapping[Any, int] = 0,
    *,
    reading: Reading = "written",
    out: Doubles | None = None,
) -> Any:
    """Rounds all of x to `digits` places so that the results add up to its rounded total. Each
    column of a frame has its own total."""
    return apply(Job(partial(_keep_sum, reading_number(reading)), whole=True), x, digits, out)


def _keep_sum(reading: int, source: Unpacked, out: Any, digits: int) -> Array:
    return fill(lambda x, y: _native.keep_sum(x, y, int32(digits), reading), source, out, True)
