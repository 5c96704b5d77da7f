"""The form that every container takes on its way to the library and back."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._doubles import MOMENTS, doubles, index_of
from ._library import Index
from ._zones import Zone

Array = NDArray[Any]
Mask = NDArray[np.bool_]


@dataclass
class Unpacked:
    #: float64, datetime64, timedelta64, or objects that are dates. Missing ones are NaN or NaT.
    values: Array
    #: Puts results into a container like the caller's, with the gaps of the mask.
    pack: Callable[[Array, Mask | None], Any]
    #: The gaps of a container that tells them from NaN.
    missing: Mask | None = None
    #: With a zone, the values are instants of UTC.
    zone: Zone | None = None
    #: For ragged lists, whose values are flat: each one's index.
    indices: list[Index] | None = None
    #: As in pandas, where a count or a text needs a gap in its place.
    nan_is_missing: bool = False
    #: The values are a private copy, which the results may overwrite.
    scratch: bool = False

    def index(self, position: int) -> Index | None:
        return self.indices[position] if self.indices else index_of(position, self.values.shape)


def is_a(x: object, package: str, *classes: str) -> bool:
    """Imports nothing: a package's objects can only be here if it is imported already."""
    module = sys.modules.get(package)
    return module is not None and any(isinstance(x, getattr(module, name)) for name in classes)


def values_of(x: Array) -> Array:
    if x.dtype.kind in "mM" or (x.dtype.kind == "O" and has_moments(x.flat)):
        return x
    return doubles(x)


def has_moments(items: Any) -> bool:
    return any(issubclass(kind, MOMENTS) for kind in set(map(type, items)))


def with_gaps(filled: Array, missing: Mask | None) -> Array:
    values = doubles(filled)
    return values if missing is None else np.where(missing, np.nan, values)


def time_of_day(durations: Array) -> Array:
    """A clock that is rounded up to 24:00 shows 00:00."""
    with np.errstate(invalid="ignore"):
        return np.asarray(durations % np.timedelta64(1, "D"))
