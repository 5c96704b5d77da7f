"""Rounding to a unit or to listed dates: serials as doubles, and all else as timestamps."""

import datetime as dt
import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from . import _native, _ticks
from ._adapters import is_column, wrap
from ._adapters.base import Array, Column, is_missing
from ._adapters.moments import Moment
from ._calendar import Calendar
from ._choices import UNIX, Direction, System, direction_number, int32, system_number
from ._doubles import Doubles, doubles
from ._errors import MOMENTS, RoundelError, at
from ._grids import Grid, check_out, fill
from ._listed import DAY, Listed, listed, on_clock, serials
from ._native import Rule
from ._zones import Int64s, Zone, stretches

_NEAREST, _ELAPSED, _FLOOR, _NEXT, _LAST_DAY = map(
    direction_number, ("nearest", "nearest_elapsed", "floor", "next", "last_day")
)
_DAY_UNIT, _ = _native.parse_unit("D")
_LENGTHS = {"D": DAY, "h": 3_600_000, "m": 60_000, "s": 1000, "ms": 1}


def unit_text(unit: object) -> str:
    """A duration as a count of the longest of days and smaller units that goes into it."""
    if isinstance(unit, np.timedelta64):
        name, count = np.datetime_data(unit.dtype)
        if name in ("Y", "M", "W"):
            return f"{max(0, int(unit.view(np.int64)) * count)}{name}"
    elif not isinstance(unit, dt.timedelta):
        if isinstance(unit, str):
            return unit
        raise TypeError(f"expected text or a timedelta as the unit, not {type(unit).__name__}")
    length = listed([unit])
    if not length.whole or not length.durations.size:
        raise ValueError(f"a unit must be a whole number of milliseconds, not {unit!r}")
    ms = max(0, int(length.durations[0]))
    return next(f"{int32(ms // each)}{name}" for name, each in _LENGTHS.items() if ms % each == 0)


@dataclass(frozen=True)
class Dates(Grid):
    takes = "M"
    gives = None

    #: A unit's number and its count, or the points.
    unit: tuple[int, int] | Listed
    origin: Listed | None
    direction: int
    system: int
    calendar: Calendar | None

    @cached_property
    def rules(self) -> "Rules":
        return Rules(self)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "rules"}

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
        given = grid.unit if isinstance(grid.unit, Listed) else grid.origin
        self._zoned = given is not None and given.instants.size > 0
        self._made: dict[tuple[str, Zone | None, int], Rule] = {}
        self._unclocked: dict[Zone, Rule | None] = {}

    def round_one(self, moment: Moment) -> object:
        rule, zone = self._plan(moment.dtype[0], moment.zone)
        if per_day := _ticks.PER_DAY.get(moment.dtype[3:-1]):
            second = moment.ticks * 86_400 // per_day
            changes = self._changes(zone, [(second, second + 1)]) if zone else None
            try:
                return moment.at(rule.apply_timestamp(moment.ticks, per_day, changes))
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
            self._plan(moment.dtype[0], moment.zone)  # A bad argument is no element's fault.
            try:
                results[position] = self.round_one(moment)
            except RoundelError as error:
                raise RoundelError(error.status, position) from None
        return results.reshape(column.values.shape)

    def round_ticks(self, x: Array, zone: Zone | None) -> Array:
        call = partial(self._call, *self._plan(x.dtype.kind, zone))
        if x.flags.fnc:
            with suppress(RoundelError):  # An error's index must be in C order.
                return _ticks.apply(call, x.T.ravel()).reshape(x.T.shape).T
        return _ticks.apply(call, x.ravel()).reshape(x.shape)

    def _call(self, rule: Rule, zone: Zone | None, ticks: Int64s, per_day: int) -> Int64s:
        changes = self._changes(zone, stretches(ticks, per_day // 86_400)) if zone else None
        results = np.empty_like(ticks)
        rule.apply_timestamps(ticks, results, per_day, changes)
        return results

    def _changes(self, zone: Zone, near: Iterable[tuple[int, int]]) -> _native.Zone:
        return zone.around(near, self.rule("M", zone, _FLOOR), self.rule("M", zone, _NEXT))

    def _plan(self, kind: str, zone: Zone | None) -> tuple[Rule, Zone | None]:
        """The rule for such values, and the zone on whose clock its points are."""
        if zone and self._zoned and isinstance(points := self._grid.unit, Listed):
            if zone not in self._unclocked:
                self._unclocked[zone] = self._among_instants(points, zone)
            if rule := self._unclocked[zone]:
                return rule, None
        return self.rule(kind, zone, self._grid.direction), zone

    def _among_instants(self, points: Listed, zone: Zone) -> Rule | None:
        """A time on the clock stands for its first instant. So if a listed instant is a second
        showing, the list is taken as it is, with no clock."""
        floors = self._call(self.rule("M", zone, _FLOOR), zone, points.instants, DAY)
        if (floors == points.instants).all():
            return None
        if points.dates.size:
            raise TypeError("a listed instant is in a repeated hour, so give them all a time zone")
        if self._grid.direction == _LAST_DAY:
            raise RoundelError(_native.NO_LAST_DAY)
        direction = _ELAPSED if self._grid.direction == _NEAREST else self._grid.direction
        return Rule.date_points(serials(points.instants, UNIX), direction, UNIX)

    def rule(self, kind: str, zone: Zone | None, direction: int) -> Rule:
        key = kind, zone if self._zoned else None, direction
        if key not in self._made:
            self._made[key] = self._make(*key)
        return self._made[key]

    def _make(self, kind: str, zone: Zone | None, direction: int) -> Rule:
        grid = self._grid
        system = grid.system if kind == "f" else UNIX
        # A duration has no dates to count.
        direction = _ELAPSED if kind == "m" and direction == _NEAREST else direction
        if isinstance(grid.unit, Listed):
            return Rule.date_points(_serials(grid.unit, kind, zone, system), direction, system)
        unit, count = grid.unit
        if kind == "m" and unit < _DAY_UNIT:
            raise ValueError("a duration rounds to days or a smaller unit")
        origin = _serials(grid.origin, kind, zone, system)[0] if grid.origin else math.nan
        calendar = grid.calendar._native if grid.calendar else None
        return Rule.date(unit, count, origin, direction, system, calendar)


def _serials(given: Listed, kind: str, zone: Zone | None, system: int) -> Doubles:
    """An origin or listed dates as serials of `system`, on the wall clock of `zone`."""
    if kind != "f" and given.numbers.size:
        raise TypeError("dates and times need an origin or a list of their own kind, not serials")
    others = {"M": given.durations.size, "m": given.dates.size + given.instants.size}
    if others.get(kind):
        raise TypeError("an origin or a list must be dates for dates, and durations for durations")
    if not given.whole:
        raise ValueError("an origin or a listed date must be a whole millisecond: floor it to 'ms'")
    if given.instants.size and not zone:
        raise TypeError("an origin or a listed date has a time zone, but the values have none")
    dates = np.append(given.dates, on_clock(given.instants, zone)) if zone else given.dates
    return np.concatenate([given.numbers, given.durations / DAY, serials(dates, system)])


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
        return Dates(listed(unit), None, direction, system, None)
    start = None if origin is None else listed([origin])
    if start and not any(
        x.size for x in (start.numbers, start.durations, start.dates, start.shown)
    ):
        raise ValueError("the origin is a missing value: leave it out, or give a date")
    return Dates(_native.parse_unit(unit_text(unit)), start, direction, system, calendar)


@lru_cache(256)
def by_text(unit: str, direction: Direction, system: System) -> Dates:
    """The commonest grids are kept, since making one takes longer than rounding a value."""
    return dates(unit, None, direction_number(direction), system_number(system), None)
