"""The C interface's choices as words. Each list is in the order of its C numbers."""

from collections.abc import Callable
from functools import lru_cache
from typing import Literal, get_args

from ._library import int32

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


def _numbering(name: str, choices: object) -> Callable[[str], int]:
    words: tuple[str, ...] = get_args(choices)

    def number(word: str) -> int:
        if word not in words:
            raise ValueError(f"unknown {name} {word!r}: use one of {', '.join(map(repr, words))}")
        return words.index(word)

    return number


mode_number = _numbering("mode", Mode)
reading_number = _numbering("reading", Reading)
style_number = _numbering("style", Style)
system_number = _numbering("system", System)
direction_number = _numbering("direction", Direction)


@lru_cache(typed=True)
def number_choices(digits: int, mode: Mode, reading: Reading) -> tuple[int, int, int]:
    return int32(digits), mode_number(mode), reading_number(reading)
