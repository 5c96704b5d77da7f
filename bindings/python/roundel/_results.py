"""Numbers as exact counts, Decimals or text."""

from decimal import Decimal
from functools import partial
from typing import Any, overload

import numpy as np

from . import _native
from ._choices import (
    Mode,
    Reading,
    Style,
    mode_number,
    number_choices,
    reading_number,
    style_number,
)
from ._columns import apply
from ._doubles import double
from ._jobs import Job
from ._library import int32
from ._rounding import Digits
from ._unpacked import Array, Unpacked


@overload
def to_fixed(x: float, digits: int = 0, *, mode: Mode = ..., reading: Reading = ...) -> int: ...
@overload
def to_fixed(x: Any, digits: Digits = 0, *, mode: Mode = ..., reading: Reading = ...) -> Any: ...
def to_fixed(
    x: Any, digits: Digits = 0, *, mode: Mode = "half_away", reading: Reading = "written"
) -> Any:
    """Rounds to a count of 10**-digits that fits 64 bits: 2.675 at 2 digits is 268."""
    if type(x) is float and type(digits) is int:
        return _native.to_fixed(x, *number_choices(digits, mode, reading))
    run = partial(_counts, (mode_number(mode), reading_number(reading)))
    return apply(Job(run, int), x, digits)


def _counts(choices: tuple[int, int], source: Unpacked, _: None, digits: int) -> Array:
    counts = np.empty(source.values.shape, np.int64)
    _native.to_fixed_array(np.asarray(source.values, order="C"), counts, int32(digits), *choices)
    return counts


@overload
def places(x: float, figures: int, *, mode: Mode = ..., reading: Reading = ...) -> int: ...
@overload
def places(x: Any, figures: Digits, *, mode: Mode = ..., reading: Reading = ...) -> Any: ...
def places(
    x: Any, figures: Digits, *, mode: Mode = "half_away", reading: Reading = "written"
) -> Any:
    """The digits at which x has so many significant `figures`: 2 for 1.5 at 3 figures."""
    if type(x) is float and type(figures) is int:
        return _native.places(x, *number_choices(figures, mode, reading))
    run = partial(_places, (mode_number(mode), reading_number(reading)))
    return apply(Job(run, int), x, figures)


def _places(choices: tuple[int, int], source: Unpacked, _: None, figures: int) -> Array:
    digits = np.empty(source.values.shape, np.int32)
    _native.places_array(np.asarray(source.values, order="C"), digits, int32(figures), *choices)
    return digits.astype(np.int64)


def to_decimal(
    x: float, digits: int = 0, *, mode: Mode = "half_away", reading: Reading = "written"
) -> Decimal:
    """Rounds one number to a Decimal with `digits` places, that fits 96 bits and 28 places."""
    return Decimal(_native.decimal_text(double(x), *number_choices(digits, mode, reading)))


@overload
def format(
    x: float, digits: int, *, style: Style = ..., mode: Mode = ..., reading: Reading = ...
) -> str: ...
@overload
def format(
    x: Any, digits: Digits, *, style: Style = ..., mode: Mode = ..., reading: Reading = ...
) -> Any: ...
def format(
    x: Any,
    digits: Digits,
    *,
    style: Style = "fixed",
    mode: Mode = "half_away",
    reading: Reading = "written",
) -> Any:
    """Rounds and shows x. `digits` counts places in the fixed style, else significant digits."""
    if type(x) is float and type(digits) is int:
        return _native.format(x, style_number(style), *number_choices(digits, mode, reading))
    run = partial(_texts, style_number(style), (mode_number(mode), reading_number(reading)))
    return apply(Job(run, str), x, digits)


def _texts(style: int, choices: tuple[int, int], source: Unpacked, _: None, digits: int) -> Array:
    texts = _native.format_array(source.values.ravel(), style, int32(digits), *choices)
    return np.array(texts, object).reshape(source.values.shape)
