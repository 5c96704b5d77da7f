"""The grid of a unit or of listed dates, from a call's arguments."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from . import _native
from ._adapters import is_column
from ._adapters.base import Array
from ._calendar import Calendar
from ._choices import UNIX, Direction, System, direction_number, int32, system_number
from ._native import OFFSET, SERIAL, Rule
from ._times import times
from ._timestamps import DateGrid, Rules
from ._zones import Call, Stretch, Ticks, Zone, stretches

_FLOOR, _NEXT = map(direction_number, ("floor", "next"))
_WEEK_UNIT, _DAY_UNIT = (_native.parse_unit(name)[0] for name in "WD")


def _period(unit: object) -> tuple[int, int]:
    """A unit's number and its count. A timedelta is never weeks, which start on their own day."""
    if isinstance(unit, np.timedelta64):
        name, count = np.datetime_data(unit.dtype)
        if name in ("Y", "M", "W"):
            unit = f"{max(0, int(unit.view(np.int64)) * count)}{name}"
    if isinstance(unit, str):
        return _native.parse_unit(unit)
    if not isinstance(unit, dt.timedelta | np.timedelta64):
        raise TypeError(f"expected text or a timedelta as the unit, not {type(unit).__name__}")
    ((kind, _, seconds, nanoseconds, _, _),) = times([unit], UNIX).tolist()
    if not kind:
        raise ValueError(f"a unit must be a whole number of milliseconds, not {unit!r}")
    number, count = _native.unit_of_duration(seconds, nanoseconds)
    return (_DAY_UNIT, int32(7 * count)) if number == _WEEK_UNIT else (number, count)


@dataclass(frozen=True)
class Dates(DateGrid):
    #: A unit's number and its count, or the points.
    unit: tuple[int, int] | Array
    #: One time.
    origin: Array | None
    direction: int
    system: int
    calendar: Calendar | None

    @cached_property
    def rules(self) -> Rules:
        return _MadeRules(self)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "rules"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 1.2.0 pickled its points in another form, which `_pickles` converts."""
        for name, value in state.items():
            vars(self)[name] = value.times(state["system"]) if hasattr(value, "times") else value


class _MadeRules(Rules):
    """Each is made once."""

    def __init__(self, grid: Dates) -> None:
        # A copy, or the two would keep each other and a long list alive.
        self._grid = replace(grid)
        self._given = grid.origin if isinstance(grid.unit, tuple) else grid.unit
        self._kinds = set() if self._given is None else set(np.unique(self._given["kind"]).tolist())
        self._made: dict[tuple[str, Zone | None, int], Rule] = {}

    def rule(self, kind: str, zone: Zone | None) -> Rule:
        return self._toward(kind, zone, self._grid.direction)

    def on_clock(
        self, zone: Zone, near: Iterable[Stretch], per_second: int, call: Call[Ticks]
    ) -> Ticks:
        sides = self._toward("M", zone, _FLOOR), self._toward("M", zone, _NEXT)
        return call(zone.around(near, sides))

    def _toward(self, kind: str, zone: Zone | None, direction: int) -> Rule:
        key = kind, zone if OFFSET in self._kinds else None, direction
        if key not in self._made:
            self._made[key] = self._make(*key)
        return self._made[key]

    def _make(self, kind: str, zone: Zone | None, direction: int) -> Rule:
        grid, given = self._grid, self._given
        if kind != "f" and SERIAL in self._kinds:
            raise TypeError(
                "dates and times need an origin or a list of their own kind, not serials"
            )
        system = grid.system if kind == "f" else UNIX
        clock = None
        if zone and given is not None:
            clock = zone.around(stretches(given["seconds"][given["kind"] != 0], 1))
        if not isinstance(grid.unit, tuple):
            return Rule.time_points(grid.unit.view(np.int64), direction, system, clock)
        origin = None if given is None else given.view(np.int64)
        calendar = grid.calendar._native if grid.calendar else None
        return Rule.time(*grid.unit, origin, direction, system, calendar, clock)


def dates(
    unit: object, origin: object, direction: int, system: int, calendar: Calendar | None
) -> Dates:
    """Checks the arguments, as far as they can be without the values."""
    if not isinstance(calendar, Calendar | None):
        raise TypeError(f"calendar must be a roundel.Calendar, not {type(calendar).__name__}")
    if not isinstance(unit, str | None) and is_column(unit):
        if origin is not None or calendar is not None:
            raise TypeError(
                "origin and calendar are for a unit, and cannot go with a list of dates"
            )
        return Dates(times(unit, system), None, direction, system, None)
    start = None if origin is None else times(origin if is_column(origin) else [origin], system)
    if start is not None and start.size > 1:
        raise TypeError(f"the origin is one date for all the values, and {start.size} were given")
    if start is not None and not start["kind"].any():
        raise ValueError("the origin is a missing value: leave it out, or give a date")
    return Dates(_period(unit), start, direction, system, calendar)


@lru_cache(256)
def by_text(unit: str, direction: Direction, system: System) -> Dates:
    """The commonest grids are kept, since making one takes longer than rounding a value."""
    return dates(unit, None, direction_number(direction), system_number(system), None)
