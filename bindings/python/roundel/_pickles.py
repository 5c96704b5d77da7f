"""The private names in Polars queries that earlier versions pickled, so that those still run.

Importing this makes it stand in for each of their modules that is gone. `Listed` is from version
1.2.0, and the rest are from 1.1.0.
"""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _apply, _grids
from ._adapters.base import Array
from ._date_grid import dates
from ._doubles import Doubles
from ._grids import Grid
from ._times import of_serials, of_ticks
from ._zones import Int64s, fixed

for _name in ("_columns", "_dates", "_jobs", "_listed", "_polars", "_results", "_rounding"):
    sys.modules[f"{__package__}.{_name}"] = sys.modules[__name__]

Choices = tuple[int, int]


class Listed:
    """An origin or a list. All but the numbers are in milliseconds."""

    numbers: Doubles
    durations: Int64s
    dates: Int64s
    instants: Int64s
    #: Whether nothing below a millisecond was cut off.
    whole: bool

    def times(self, system: int) -> Array:
        ticks = [
            of_ticks(self.durations.view("m8[ms]"), None),
            of_ticks(self.dates.view("M8[ms]"), None),
            of_ticks(self.instants.view("M8[ms]"), fixed(0)),
        ]
        for each in ticks:
            each["nanoseconds"] |= not self.whole
        return np.concatenate([of_serials(self.numbers, system), *ticks])


class Job:
    #: A `Dates`, or one of the functions below with its arguments bound.
    run: Callable[[], Grid]


class Dates:
    def __call__(self) -> Grid:
        return dates(**vars(self))


def apply(job: Job, x: object, grid: object = None) -> object:
    return _apply.apply(job.run(), x, grid)


_named_as_first = apply


def _spread(function: Callable[[object, object], object], columns: Any) -> object:
    from ._adapters.polars import of_pair

    return of_pair(function, columns)


def _as_result(x: Any) -> object:
    from ._adapters.polars import as_dates

    return as_dates(x)


def _to_digits(choices: Choices) -> Grid:
    return _grids.Digits(*choices)


def _to_significant(choices: Choices) -> Grid:
    return _grids.Figures(*choices)


def _to_multiple(origin: float, choices: Choices) -> Grid:
    return _grids.Multiples(*choices, origin)


def _to_points(points: Doubles, choices: Choices) -> Grid:
    return _grids.Points(*choices, points)


def _keep_sum(reading: int) -> Grid:
    return _grids.Total(reading, None)


def _counts(choices: Choices) -> Grid:
    return _grids.Counts(*choices)


def _texts(style: int, choices: Choices) -> Grid:
    return _grids.Texts(*choices, style)
