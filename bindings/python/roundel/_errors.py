"""The library's failures as exceptions, and the limits of its arguments."""

import operator
from typing import Any, SupportsIndex

from . import _native

Index = int | tuple[Any, ...]


class RoundelError(ValueError):
    """A failure in the library. `status` is its C status, and `index` the element at fault."""

    def __init__(self, status: int, index: Index | None = None) -> None:
        super().__init__(status, index)
        self.status = status
        self.index = index

    def __str__(self) -> str:
        return _native.status_message(int32(self.status)) + at(self.index)


def at(index: Index | None) -> str:
    return "" if index is None else f" (at index {index})"


def int32(n: SupportsIndex) -> int:
    """Saturates. Every argument means the same from there on."""
    return max(-(2**31), min(operator.index(n), 2**31 - 1))


def version() -> str:
    return _native.version()


def simd_level() -> str:
    """The instructions that arrays use: "scalar", "avx2", "avx512" or "neon"."""
    return _native.simd_level()
