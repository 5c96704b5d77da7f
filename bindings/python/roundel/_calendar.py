"""Week starts, fiscal years, weekends and holidays."""

import datetime
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._choices import System, system_number
from ._containers import unpack
from ._doubles import Doubles
from ._library import int32
from ._serials import make_date, parse_date


class Calendar:
    """A calendar that never changes, so threads may share it. It pickles.

    Days of the week are 1 for Monday to 7 for Sunday. Holidays are serials of `system`, dates or
    ISO text, in any order, with repeats and missing values. The calendar serves every system.
    """

    def __init__(
        self,
        week_start: int = 1,
        year_start_month: int = 1,
        weekend: Iterable[int] = (6, 7),
        holidays: Iterable[Any] = (),
        system: System = "1900",
    ) -> None:
        days = sorted({int32(day) for day in weekend})
        if not all(1 <= day <= 7 for day in days):
            raise ValueError(f"weekend days must be 1 (Monday) to 7 (Sunday), not {days}")
        serials = _serials(holidays, system)
        self._arguments = (week_start, year_start_month, days, serials, system)
        mask = sum(1 << (day - 1) for day in days)
        self._native = _native.Calendar(
            int32(week_start), int32(year_start_month), mask, serials, system_number(system)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Calendar, self._arguments

    def __repr__(self) -> str:
        week_start, month, weekend, serials, _ = self._arguments
        parts = f"{week_start=}, year_start_month={month}, {weekend=}, {serials.size} holidays"
        return f"<roundel.Calendar {parts}>"


def _serials(holidays: Any, system: System) -> Doubles:
    def serial(day: Any) -> Any:
        if isinstance(day, np.datetime64):
            day = day.astype("M8[D]").astype(str)
        if isinstance(day, str):
            return None if day == "NaT" else parse_date(day, system)
        if isinstance(day, datetime.date):
            # pandas' NaT is a date that is not equal to itself.
            return make_date(day.year, day.month, day.day, system) if day == day else None
        return day

    if isinstance(holidays, str):
        raise TypeError("holidays must be a collection of days, not one text")
    if hasattr(holidays, "to_pylist"):  # Arrow, whose own items are not dates
        holidays = holidays.to_pylist()
    # An array or series of numbers goes whole, so that its type and missing values are seen.
    dtype = str(getattr(holidays, "dtype", "")).lower()
    if not dtype.startswith(("float", "double", "int", "uint")):
        holidays = [serial(day) for day in holidays]
    return unpack(holidays).values.flatten()
