"""Rounding to a unit or to listed dates: serials as doubles, and all else as timestamps."""

import datetime as dt
import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from . import _native, _ticks
from ._adapters import is_column, wrap
from ._adapters.base import Array, Column, is_missing
from ._adapters.moments import Moment
from ._calendar import Calendar
from ._choices import UNIX, Direction, System, direction_number, int32, system_number
from ._doubles import doubles
from ._errors import MOMENTS, RoundelError, at
from ._grids import Grid, check_out, fill
from ._native import OFFSET, SERIAL, Rule
from ._times import times
from ._zones import Int64s, Zone, stretches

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
class Dates(Grid):
    takes = "M"
    gives = None

    #: A unit's number and its count, or the points.
    unit: tuple[int, int] | Array
    #: One time.
    origin: Array | None
    direction: int
    system: int
    calendar: Calendar | None

    @cached_property
    def rules(self) -> "Rules":
        return Rules(self)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "rules"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 1.2.0 pickled its points in another form, which `_pickles` converts."""
        for name, value in state.items():
            vars(self)[name] = value.times(state["system"]) if hasattr(value, "times") else value

    def apply(self, column: Column, by: object, out: Array | None) -> object:
        if isinstance(column, Moment) and out is None:
            return self.rules.round_one(column)
        return super().apply(column, by, out)

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        rules, x = self.rules, column.values
        if x.dtype.kind == "O" and _has_moments(x):
            check_out(out, x)
            return rules.round_objects(column)
        if x.dtype.kind in "mM":
            check_out(out, x)
            return rules.round_ticks(_ticks.blanked(column) if blanked else x, column.zone)
        x = doubles(column, blank=math.nan if blanked else None)
        check_out(out, x)
        return fill(rules.rule("f", None, self.direction).apply, x, out)

    def pack(self, column: Column, results: Array) -> object:
        # Among objects, the missing values are still in their places.
        return column.build(results, None) if results.dtype == object else column.pack(results)


def _has_moments(x: Array) -> bool:
    """pandas' NaT is a date, but a column of numbers may have one for a gap."""
    kinds = {kind for kind in set(map(type, x.flat)) if issubclass(kind, MOMENTS)}
    only_gaps = {kind.__name__ for kind in kinds} == {"NaTType"}
    return all(map(is_missing, x.flat)) if only_gaps else bool(kinds)


class Rules:
    """A grid's rules, made once. A kind is NumPy's letter for serials, dates or durations."""

    def __init__(self, grid: Dates) -> None:
        # A copy, or the two would keep each other and a long list alive.
        self._grid = replace(grid)
        self._given = grid.origin if isinstance(grid.unit, tuple) else grid.unit
        self._kinds = set() if self._given is None else set(np.unique(self._given["kind"]).tolist())
        self._made: dict[tuple[str, Zone | None, int], Rule] = {}

    def round_one(self, moment: Moment) -> object:
        kind, zone = moment.dtype[0], moment.zone
        rule = self.rule(kind, zone, self._grid.direction)
        if per_day := _ticks.PER_DAY.get(moment.dtype[3:-1]):
            second = moment.ticks * 86_400 // per_day
            changes = self._changes(zone, [(second, second + 1)]) if zone else None
            try:
                return moment.at(rule.apply_timestamp(moment.ticks, per_day, changes, kind == "m"))
            except RoundelError:
                pass
        # An array may have any resolution, and may be rounded by way of a finer one.
        try:
            return moment.pack(self.round_ticks(moment.values, moment.zone))
        except RoundelError as error:
            raise RoundelError(error.status) from None

    def round_objects(self, column: Column) -> Array:
        results, gaps = column.values.flatten(), column.gaps()
        for position, item in enumerate(results.tolist()):
            if is_missing(item) or (gaps is not None and gaps.flat[position]) or item != item:
                continue
            if not isinstance(moment := wrap(item), Moment):
                where = at(column.index(position))
                raise TypeError(f"cannot take {type(item).__name__}{where} in a column of dates")
            # A bad argument is no element's fault.
            self.rule(moment.dtype[0], moment.zone, self._grid.direction)
            try:
                results[position] = self.round_one(moment)
            except RoundelError as error:
                raise RoundelError(error.status, position) from None
        return results.reshape(column.values.shape)

    def round_ticks(self, x: Array, zone: Zone | None) -> Array:
        call = partial(self._call, x.dtype.kind, zone)
        if x.flags.fnc:
            with suppress(RoundelError):  # An error's index must be in C order.
                return _ticks.apply(call, x.T.ravel()).reshape(x.T.shape).T
        return _ticks.apply(call, x.ravel()).reshape(x.shape)

    def _call(self, kind: str, zone: Zone | None, ticks: Int64s, per_day: int) -> Int64s:
        rule = self.rule(kind, zone, self._grid.direction)
        changes = self._changes(zone, stretches(ticks, per_day // 86_400)) if zone else None
        results = np.empty_like(ticks)
        rule.apply_timestamps(ticks, results, per_day, changes, kind == "m")
        return results

    def _changes(self, zone: Zone, near: Iterable[tuple[int, int]]) -> _native.Zone:
        return zone.around(near, (self.rule("M", zone, _FLOOR), self.rule("M", zone, _NEXT)))

    def rule(self, kind: str, zone: Zone | None, direction: int) -> Rule:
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
