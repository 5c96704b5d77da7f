"""Python's own numbers, lists, tuples, ranges and buffers."""

import array
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from .._errors import Index, refusal
from . import moments
from .base import Array, Column, Mask, is_missing
from .numpy import Plain

#: A list of so many floats takes 32 GB.
_MAX_RANGE_LENGTH = 10**9


def wrap(x: object) -> Column | None:
    if isinstance(x, (list, tuple, range)):
        return List(x)
    if isinstance(x, (array.array, memoryview)):
        return Plain(np.asarray(x))
    return moments.wrap(x)


def too_old() -> None:
    return


class Value(Column):
    holds_objects = True

    def __init__(self, x: object) -> None:
        if x is None:
            raise refusal(type(x))
        self._x = x
        # Unlike `np.array`, this does not take an unknown container apart.
        self.values = np.fromiter([x], float if type(x) is float else object).reshape(())

    def build(self, results: Array, gaps: Mask | None) -> object:
        return self._x if is_missing(self._x) else results.item()


class List(Column):
    """Nested or not. A ragged one has flat values."""

    holds_objects = True

    def __init__(self, x: Sequence[object]) -> None:
        self._x = x
        self._gaps: Mask | None = None
        self._ragged = False
        if isinstance(x, range):
            if x[_MAX_RANGE_LENGTH:]:
                raise MemoryError(f"{x} is too long for a list of results: round it in parts")
            if max(map(abs, (x.start, x.stop, x.step))) <= 2**53:
                self.values = x.start + np.arange(len(x), dtype=np.int64) * x.step
                return
        kinds = set(map(type, x))
        if kinds <= {float}:
            self.values = np.array(x, np.float64)
            return

        # NumPy would widen a float32 or a huge integer in silence, so the items stay objects.
        nested = any(issubclass(kind, list | tuple) for kind in kinds)
        items = [item for _, item in _leaves(x)] if nested else x
        shape: tuple[int, ...] = (len(items),)
        if nested:
            self._ragged = True
            with suppress(ValueError):
                shape = np.shape(np.array(_rebuilt(x, iter(range(len(items))))))
                self._ragged = False
        self.values = np.fromiter(items, object, len(items)).reshape(shape)
        self._gaps = np.fromiter(map(is_missing, items), bool, len(items)).reshape(shape)

    def gaps(self) -> Mask | None:
        return self._gaps

    def build(self, results: Array, gaps: Mask | None) -> object:
        if gaps is not None and gaps.any():
            # A missing value stays the one that it was.
            own = np.array(None)
            own = own if self._gaps is None else np.where(self._gaps, self.values, own)
            results = np.where(gaps, own, results)
        return _rebuilt(self._x, iter(results.tolist())) if self._ragged else results.tolist()

    def fits(self, shape: tuple[int, ...]) -> bool:
        return True

    def check_shaped(self) -> None:
        if self._ragged:
            raise ValueError("a ragged list cannot be broadcast, and has no axis")

    def index(self, position: int) -> Index | None:
        if not self._ragged:
            return super().index(position)
        index = [index for index, _ in _leaves(self._x)][position]
        return index[0] if len(index) == 1 else index


def _leaves(items: Sequence[object], *outer: int) -> Iterator[tuple[tuple[int, ...], object]]:
    for i, item in enumerate(items):
        if isinstance(item, list | tuple):
            yield from _leaves(item, *outer, i)
        else:
            yield (*outer, i), item


def _rebuilt(items: Sequence[object], results: Iterator[object]) -> list[object]:
    return [
        _rebuilt(item, results) if isinstance(item, list | tuple) else next(results)
        for item in items
    ]
