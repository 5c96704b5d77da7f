"""The public functions that take any container. `__init__.pyi` says what each gives for what."""

from __future__ import annotations

import functools
from collections.abc import Callable
from decimal import Decimal
from typing import Literal, ParamSpec

from . import _allocation, _apply, _grids, _native, _rule_grids
from ._adapters import is_column, wrap_column
from ._adapters.base import Array
from ._calendar import Calendar
from ._choices import (
    EXACT,
    WRITTEN,
    Direction,
    Mode,
    Reading,
    Style,
    System,
    direction_number,
    int32,
    mode_number,
    reading_number,
    style_number,
    system_number,
)
from ._date_grid import by_text, dates
from ._doubles import double, doubles, text_of
from ._rule import PARSED, Rule, reading_of, rule_of

P = ParamSpec("P")


def _shortcut(
    by: Literal["digits", "figures", "step", "rule"], mode: Mode | None = None
) -> Callable[[Callable[P, object]], Callable[P, object]]:
    """`by` names the function's second parameter, and `mode` is for one that takes no mode.

    A number or a contiguous float64 array is rounded with no Python code, if the only other
    arguments are that parameter, `mode` and `reading`. Any other call reaches the function.
    """
    number = mode_number(mode) if mode else None
    parsed = PARSED if by == "rule" else None
    return lambda function: functools.wraps(function)(
        _native.Shortcut(function, by, number, parsed)
    )


@_shortcut("rule")
def apply(x: object, rule: object, *, out: Array | None = None) -> object:
    """Rounds x as a rule's text says.

    x     A number, a Decimal, a date, a time or a duration; or a list, array, series, expression
          or frame of them. The result is of the same kind.
    rule  Text such as "2 digits", "step 0.05, ceil" or "15 minutes, floor", or a Rule. On a frame
          it rounds the columns of floats, or else of dates; a dict gives each column its own.
    out   A NumPy array for the results, which may be x.

    >>> roundel.apply(34.90 * 0.15, "2 digits")
    5.24
    >>> roundel.apply(datetime.date(2026, 8, 20), "quarter, last day")
    datetime.date(2026, 9, 30)
    """
    return _rule_grids.apply(x, rule, out)


@_shortcut("digits")
def round(
    x: object,
    digits: object = 0,
    *,
    unit: object = None,
    origin: object = None,
    mode: Mode = "half_away",
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> object:
    """Rounds a number to `digits` places, or a date to the nearest `unit`.

    x         A number, a Decimal, a date, a time or a duration; or a list, array, series,
              expression or frame of them. The result is of the same kind.
    digits    Places after the point; -2 is hundreds. A column of them gives each element its own,
              and a dict each column of a frame.
    mode      Where a tie goes, such as "half_even"; or a direction, such as "toward_zero".
    reading   Which number a float stands for: "written", "exact" for its binary value, "sheet"
              after a product, or "noisy" after a difference.
    unit      Text such as "Q" or "15m", or a timedelta. With it, a number is a serial date.
    origin    A date from which the units are counted. It may be text, or a serial if x is one.
    system    What serials count from: "1900", "1904", "1899", "ole" or "unix". Other values
              do not use it.
    calendar  The week start, fiscal year, weekend and holidays.
    out       A NumPy array for the results, which may be x.

    >>> roundel.round([2.675, 1.005], 2)
    [2.68, 1.01]
    >>> roundel.round(datetime.time(8, 52, 30), unit="15m")
    datetime.time(9, 0)
    """
    if unit is not None and mode != "half_away":
        raise TypeError("a date has no mode: use floor, ceil or to_date")
    return _digits_or_date(x, digits, unit, origin, mode, "nearest", reading, system, calendar, out)


@_shortcut("digits", "floor")
def floor(
    x: object,
    digits: object = 0,
    *,
    unit: object = None,
    origin: object = None,
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> object:
    """As `round`, but to the grid point at or below x.

    >>> roundel.floor(0.29, 2)
    0.29
    """
    return _digits_or_date(
        x, digits, unit, origin, "floor", "floor", reading, system, calendar, out
    )


@_shortcut("digits", "ceil")
def ceil(
    x: object,
    digits: object = 0,
    *,
    unit: object = None,
    origin: object = None,
    reading: Reading = "written",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> object:
    """As `round`, but to the grid point at or above x.

    >>> roundel.ceil(datetime.date(2026, 12, 19), unit="weekday")
    datetime.date(2026, 12, 21)
    """
    return _digits_or_date(x, digits, unit, origin, "ceil", "ceil", reading, system, calendar, out)


def _digits_or_date(
    x: object,
    digits: object,
    unit: object,
    origin: object,
    mode: Mode,
    direction: Direction,
    reading: Reading,
    system: System,
    calendar: Calendar | None,
    out: Array | None,
) -> object:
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
    return _apply.apply(_grids.Digits(mode_number(mode), reading_number(reading)), x, digits, out)


@_shortcut("figures")
def to_significant(
    x: object,
    figures: object,
    *,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Array | None = None,
) -> object:
    """As `round`, but to `figures` significant digits.

    >>> roundel.to_significant(1234.5, 2)
    1200.0
    """
    return _apply.apply(_grids.Figures(mode_number(mode), reading_number(reading)), x, figures, out)


@_shortcut("step")
def to_multiple(
    x: object,
    step: object,
    *,
    origin: float = 0.0,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Array | None = None,
) -> object:
    """As `round`, but to `origin` plus a multiple of `step`, such as 0.05, 12 or 1 / 3.

    >>> roundel.to_multiple(4.2, 1, origin=0.99)
    3.99
    """
    read = reading_number(reading)
    if is_column(origin):
        raise TypeError(f"the origin is one number, not a {type(origin).__name__}")
    grid = _grids.Multiples(mode_number(mode), read, double(origin, read == EXACT))
    return _apply.apply(grid, x, step, out)


def to_points(
    x: object,
    points: object,
    *,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Array | None = None,
) -> object:
    """As `round`, but to one of `points`, in any order, with repeats and missing values.

    >>> roundel.to_points(13, [6, 12, 24], mode="ceil")
    24.0
    """
    read = reading_number(reading)
    listed = doubles(wrap_column(points), read == EXACT, float("nan")).flatten()
    return _apply.apply(_grids.Points(mode_number(mode), read, listed), x, None, out)


def to_date(
    x: object,
    unit: object,
    *,
    origin: object = None,
    direction: Direction = "nearest",
    system: System = "1900",
    calendar: Calendar | None = None,
    out: Array | None = None,
) -> object:
    """As `round` for dates, but in any `direction`. `unit` may also be a list of dates.

    >>> roundel.to_date(datetime.date(2026, 8, 20), "Q", direction="last_day")
    datetime.date(2026, 9, 30)
    """
    if (
        type(unit) is str
        and origin is calendar is None
        and {type(direction), type(system)} == {str}
    ):
        grid = by_text(unit, direction, system)
    else:
        grid = dates(unit, origin, direction_number(direction), system_number(system), calendar)
    if type(x) is float and out is None:
        return grid.rules.rule("f", None).apply_one(x)
    return _apply.apply(grid, x, None, out)


def keep_sum(
    x: object,
    digits: object = 0,
    *,
    axis: int | tuple[int, ...] | None = None,
    reading: Reading = "written",
    out: Array | None = None,
) -> object:
    """Rounds to `digits` places so that the results add up to the rounded total.

    That is the total of all of x, or of each column of a frame. With an `axis` it is each total
    that `sum` would give along that axis, so `axis=1` keeps the total of each row.

    >>> roundel.keep_sum([[100 / 3] * 3, [50.5, 49.5, 0]], axis=1)
    [[34.0, 33.0, 33.0], [51.0, 49.0, 0.0]]
    """
    return _apply.apply(_grids.Total(reading_number(reading), _axes(axis)), x, digits, out)


def allocate(
    total: object,
    weights: object,
    digits: object = None,
    *,
    step: object = None,
    axis: int | tuple[int, ...] | None = None,
    mode: Mode = "half_away",
    reading: Reading = "written",
    out: Array | None = None,
) -> object:
    """Rounds `total`, and splits it in proportion to `weights` into parts that add up exactly.

    The parts have `digits` places, or are multiples of `step`, or else are whole. A Rule or its
    text may take the place of the digits, the mode and the reading. `weights` and `axis` are as
    for `keep_sum`. `total` is one number, one for each total along the axis, or a column that
    repeats it beside its weights.

    >>> roundel.allocate(1.67, [1.00, 8.99], 2)
    [0.17, 1.5]
    """
    if digits is not None and step is not None:
        raise TypeError("allocate takes digits or a step, and not both")
    by = step if step is not None else 0 if digits is None else digits
    read = reading_number(reading)
    if isinstance(digits, Rule | str) and read == WRITTEN:
        read = reading_of(by := rule_of(digits))
    grid = _allocation.Allocation(read, _axes(axis), mode_number(mode), step is not None)
    return _allocation.allocate(grid, weights, total, by, out)


def _axes(axis: int | tuple[int, ...] | None) -> tuple[int, ...] | None:
    return None if axis is None else tuple(map(int32, axis if isinstance(axis, tuple) else [axis]))


def to_fixed(
    x: object, digits: object = 0, *, mode: Mode = "half_away", reading: Reading = "written"
) -> object:
    """As `round`, but gives a count of 10**-digits, which must fit 64 bits.

    A frame's integer columns stay in whole units, unless a dict of digits names them.

    >>> roundel.to_fixed(2.675, 2)
    268
    """
    choices = mode_number(mode), reading_number(reading)
    if type(x) is float and type(digits) is int:
        return _native.to_fixed(x, int32(digits), *choices)
    return _apply.apply(_grids.Counts(*choices), x, digits)


def places(
    x: object, figures: object, *, mode: Mode = "half_away", reading: Reading = "written"
) -> object:
    """The digits at which x has `figures` significant digits, once it is rounded to them.

    >>> roundel.format(1.5, roundel.places(1.5, 3))
    '1.50'
    """
    choices = mode_number(mode), reading_number(reading)
    if type(x) is float and type(figures) is int:
        return _native.places(x, int32(figures), *choices)
    return _apply.apply(_grids.Places(*choices), x, figures)


def format(
    x: object,
    digits: object,
    *,
    style: Style = "fixed",
    mode: Mode = "half_away",
    reading: Reading = "written",
) -> object:
    """As `round`, but gives text. In the styles "suffix" and "exponent", digits are significant.

    It writes at most a million characters.

    >>> roundel.format(12350, 4, style="suffix")
    '12.35K'
    """
    choices = mode_number(mode), reading_number(reading)
    if type(x) is float and type(digits) is int:
        return _native.format(x, style_number(style), int32(digits), *choices)
    return _apply.apply(_grids.Texts(*choices, style_number(style)), x, digits)


def to_decimal(
    x: float | Decimal, digits: int = 0, *, mode: Mode = "half_away", reading: Reading = "written"
) -> Decimal:
    """Rounds one number to a Decimal with `digits` places, that fits 96 bits and 28 places.

    A Decimal may be of any length.

    >>> roundel.to_decimal(2.5, 2)
    Decimal('2.50')
    """
    read = reading_number(reading)
    if isinstance(x, Decimal) and x.is_finite():
        return Decimal(
            _native.Rule.digits(int32(digits), mode_number(mode), read).apply_text(text_of(x))
        )
    x = double(x, read == EXACT)
    return Decimal(_native.decimal_text(x, int32(digits), mode_number(mode), read))


def simd_level() -> str:
    """The instructions that arrays use: "scalar", "avx2", "avx512" or "neon"."""
    return _native.simd_level()
