"""Week starts, fiscal years, weekends and holidays."""

from collections.abc import Iterable

import numpy as np

from . import _native
from ._adapters.base import Array
from ._choices import System, int32, system_number
from ._times import TIME, times

#: The types of the columns that are taken whole, rather than item by item.
_WHOLE = ("float", "double", "int", "uint", "date")


class Calendar:
    """A calendar that never changes, so threads may share it. It pickles.

    Days of the week are 1 for Monday to 7 for Sunday. Holidays are serials of `system`, dates or
    text, in any order, with repeats and missing values. The calendar serves every system.
    """

    def __init__(
        self,
        week_start: int = 1,
        year_start_month: int = 1,
        weekend: Iterable[int] = (6, 7),
        holidays: Iterable[object] = (),
        system: System = "1900",
    ) -> None:
        days = sorted(set(map(_weekend_day, weekend)))
        off = _holidays(holidays, system)
        self._arguments = (week_start, year_start_month, days, off, system)
        mask = sum(1 << (day - 1) for day in days)
        self._native = _native.Calendar(
            int32(week_start), int32(year_start_month), mask, off.view(np.int64)
        )

    def __reduce__(self) -> tuple[object, ...]:
        return Calendar, self._arguments

    def __repr__(self) -> str:
        week_start, month, weekend, off, _ = self._arguments
        count = np.count_nonzero(off["kind"])
        parts = f"{week_start=}, year_start_month={month}, {weekend=}, {count} holidays"
        return f"<roundel.Calendar {parts}>"


def _weekend_day(day: int) -> int:
    if not 1 <= int32(day) <= 7:
        raise ValueError(f"weekend days must be 1 (Monday) to 7 (Sunday), not {day}")
    return int32(day)


def _holidays(holidays: Iterable[object], system: System) -> Array:
    if isinstance(holidays, np.ndarray) and holidays.dtype == TIME:  # from a pickle
        return holidays
    if isinstance(holidays, str):
        raise TypeError("holidays must be a collection of days, not one text")
    if hasattr(holidays, "to_pylist"):  # Arrow, whose columns of text are not otherwise taken
        holidays = holidays.to_pylist()
    dtype = str(getattr(holidays, "dtype", "")).lower()
    if not isinstance(holidays, range) and not dtype.startswith(_WHOLE):
        holidays = list(holidays)
    return times(holidays, system_number(system), are_points=False)
