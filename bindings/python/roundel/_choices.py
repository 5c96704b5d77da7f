"""The C interface's arguments. The library reads the words; the lists are for type checkers."""

import operator
from collections.abc import Callable
from typing import Any, Literal, get_args

from . import _native

Mode = Literal[
    "half_away",
    "half_even",
    "half_toward_zero",
    "half_ceil",
    "half_floor",
    "half_odd",
    "floor",
    "ceil",
    "toward_zero",
    "away",
]
Reading = Literal["written", "exact", "sheet", "noisy"]
Style = Literal["suffix", "fixed", "exponent"]
System = Literal["1900", "1904", "1899", "ole", "unix"]
Direction = Literal["nearest", "floor", "ceil", "nearest_elapsed", "next", "last_day"]


def _numbering(name: str, parse: Callable[[str], int], choices: object) -> Callable[[str], int]:
    def number(word: str) -> int:
        try:
            return parse(word)
        except (TypeError, ValueError):
            words = ", ".join(map(repr, get_args(choices)))
            raise ValueError(f"unknown {name} {word!r}: use one of {words}") from None

    return number


mode_number = _numbering("mode", _native.parse_mode, Mode)
reading_number = _numbering("reading", _native.parse_reading, Reading)
style_number = _numbering("style", _native.parse_style, Style)
system_number = _numbering("system", _native.parse_system, System)
direction_number = _numbering("direction", _native.parse_direction, Direction)

WRITTEN, EXACT = reading_number("written"), reading_number("exact")
HALF_AWAY, FIXED, UNIX = mode_number("half_away"), style_number("fixed"), system_number("unix")


def int32(n: Any) -> int:
    """An integer, saturated. Every argument means the same from there on."""
    whole = operator.index(n)
    return whole if -(2**31) <= whole < 2**31 else 2**31 - 1 if whole > 0 else -(2**31)
