"""How decimal columns and long integers are held in NumPy's arrays.

A decimal column's values are Arrow's own bytes, in a type of one field whose name has the precision
and the scale. For the library, a 128-bit count is a last axis of two int64, the lower first.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import RoundelError

Array = NDArray[Any]
Counts = NDArray[np.int64]

#: The digits that so many bytes hold.
PRECISIONS = {4: 9, 8: 18, 16: 38, 32: 76}

#: Objects that are all integers.
WHOLE = np.dtype(object, metadata={"whole": True})


class DecimalType(NamedTuple):
    width: int
    precision: int
    scale: int

    @property
    def dtype(self) -> np.dtype[np.void]:
        return np.dtype([(f"decimal {self.precision} {self.scale}", f"V{self.width}")])

    @property
    def is_native(self) -> bool:
        """Whether the library takes its counts."""
        return self.width <= 16 and 0 <= self.scale <= PRECISIONS[16]


def decimal_type(x: Array) -> DecimalType | None:
    names = x.dtype.names
    if not names or not names[0].startswith("decimal "):
        return None
    return DecimalType(x.dtype.itemsize, *map(int, names[0].split()[1:]))


def integers(x: Array, width: int) -> list[int]:
    """Those that each `width` bytes of `x` hold."""
    raw = x.tobytes()
    return [
        int.from_bytes(raw[at : at + width], "little", signed=True)
        for at in range(0, len(raw), width)
    ]


def packed(counts: Iterable[int], width: int, limit: int) -> NDArray[np.uint8]:
    """The bytes of integers, whose size must be below `limit`."""
    raw = bytearray()
    for position, count in enumerate(counts):
        if abs(count) >= limit:
            raise RoundelError(_native.OVERFLOW, position)
        raw += count.to_bytes(width, "little", signed=True)
    return np.frombuffer(raw, np.uint8)


def as_objects(x: Array) -> Array:
    """A decimal column's values as Decimals. Any other array stays."""
    if not (own := decimal_type(x)):
        return x
    items = (Decimal(f"{count}e{-own.scale}") for count in integers(x, own.width))
    return np.fromiter(items, object, x.size).reshape(x.shape)


def of_objects(x: Array, kind: DecimalType) -> Array:
    """Whatever is no finite Decimal is a gap, and becomes 0."""
    unit = Fraction(10) ** kind.scale
    counts = [
        Fraction(item) * unit if isinstance(item, Decimal) and item.is_finite() else 0
        for item in x.flat
    ]
    for position, count in enumerate(counts):
        if count.denominator != 1:
            raise RoundelError(_native.NOT_WHOLE_COUNT, position)
    raw = packed(map(int, counts), kind.width, 10**kind.precision)
    return raw.view(kind.dtype).reshape(x.shape)


def counts_of(x: Array, wide: bool) -> Counts:
    """Integers or decimals, flat. Unless they are to be `wide`, they fit int64."""
    flat = np.require(x, requirements="C").reshape(-1)
    if x.dtype.itemsize == 16:
        return np.require(flat.view(np.int64), requirements="A").reshape(-1, 2)
    flat = flat.view(f"i{x.dtype.itemsize}") if x.dtype.names else flat
    low = np.require(flat, np.int64, "A")
    return np.column_stack([low, low >> 63 if flat.dtype.kind == "i" else 0 * low]) if wide else low


def as_integers(counts: Counts, dtype: np.dtype[Any]) -> Array:
    """Flat counts in a type of integers, which each must fit."""
    if dtype.kind == "O":
        return np.fromiter(integers(counts, 8 * counts.ndim), WHOLE, len(counts))
    if counts.ndim == 1 and dtype == np.int64:
        return counts
    y = (counts if counts.ndim == 1 else counts[:, 0]).astype(dtype)
    misfits = counts_of(y, counts.ndim == 2) != counts
    if misfits.any():
        raise RoundelError(_native.OVERFLOW, int(misfits.argmax()) // counts.ndim)
    return y


def as_decimals(counts: Counts, kind: DecimalType, may_overflow: bool) -> Array:
    """Flat counts in a decimal type. Only those of 128 bits can have too many digits for it."""
    if counts.ndim == 1:
        return counts.astype(f"i{kind.width}", copy=False).view(kind.dtype)
    if may_overflow:
        limit = 10**kind.precision
        # The upper halves show which few counts are worth an exact look.
        for position in np.flatnonzero(abs(counts[:, 1] + 0.5) >= (limit >> 64) * 0.99):
            if abs(integers(counts[position], 16)[0]) >= limit:
                raise RoundelError(_native.OVERFLOW, int(position))
    return counts.reshape(-1).view(kind.dtype)
