"""Rounding to a unit or to listed dates: serials as doubles, and all else as timestamps."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from . import _moments, _native, _ticks, _zones
from ._calendar import Calendar
from ._choices import direction_number, system_number
from ._containers import is_column, unpack
from ._doubles import Doubles
from ._jobs import by_parts, fill
from ._unpacked import Array, Unpacked
from ._zones import Zone

_DAY_UNIT = 5
_UNIX = system_number("unix")
_SIDES = direction_number("floor"), direction_number("next")


@dataclass(frozen=True)
class Dates:
    #: A unit's text, or listed dates.
    unit: Any
    origin: Any
    direction: int
    system: int
    calendar: Calendar | None

    def __call__(self, source: Unpacked, out: Any, _: None) -> Array:
        values = source.values
        if values.dtype.kind == "f":
            return fill(self.rule().apply, source, out)
        if values.dtype.kind == "O":
            parts = _moments.groups(source)
            return by_parts(values.copy(), ((at, partial(self._objects, of)) for at, of in parts))
        call = partial(self._ticks, self.rule(values.dtype.kind, source.zone), source.zone)
        return _ticks.apply(call, values.ravel()).reshape(values.shape)

    def _ticks(self, rule: _native.Rule, zone: Zone | None, ticks: Array, per_day: int) -> Array:
        changes = None
        if zone:
            sides = (replace(self, direction=side).rule("M", zone) for side in _SIDES)
            changes = zone.around(_zones.stretches(ticks, per_day // 86_400), *sides)
        result = np.empty_like(ticks)
        rule.apply_timestamps(ticks, result, per_day, changes)
        return result

    def _objects(self, source: Unpacked) -> Any:
        return source.pack(self(source, None, None), None)

    def rule(self, kind: str = "f", zone: Zone | None = None) -> _native.Rule:
        """The rule for serials, dates or durations, by NumPy's letter for them."""
        system = self.system if kind == "f" else _UNIX
        if is_column(self.unit):
            serials = _serials(self.unit, kind, zone, system)
            return _native.Rule.date_points(serials, self.direction, system)
        unit, count = _native.parse_unit(self.unit)
        if kind == "m" and unit < _DAY_UNIT:
            raise ValueError(f"a duration rounds to days or a smaller unit, not {self.unit!r}")
        origin = math.nan
        if self.origin is not None:
            origin = next(iter(_serials([self.origin], kind, zone, system)), math.nan)
            if math.isnan(origin):
                raise ValueError("the origin is a missing value: leave it out, or give a date")
        calendar = self.calendar._native if self.calendar else None
        return _native.Rule.date(unit, count, origin, self.direction, system, calendar)


def _serials(dates: Any, kind: str, zone: Zone | None, system: int) -> Doubles:
    """An origin or listed dates as serials of `system`, on the wall clock of `zone`."""
    if isinstance(dates, list | tuple) or (
        isinstance(dates, np.ndarray) and dates.dtype.kind == "U"
    ):
        dates = [_parsed(day) if isinstance(day, str) else day for day in dates]
    source = unpack(dates)
    if source.values.dtype.kind == "f":
        if kind != "f" and not np.isnan(source.values).all():
            raise TypeError(
                "dates and times need an origin or a list of their own kind, not serials"
            )
        return source.values.flatten()
    parts = [of for _, of in _moments.groups(source)] if source.values.dtype == object else [source]
    return np.concatenate([[], *(_part(each, kind, zone, system) for each in parts)])


def _parsed(text: str) -> np.datetime64:
    return np.datetime64(_native.format_date(_native.parse_date(text, _UNIX), _UNIX))


def _part(source: Unpacked, kind: str, zone: Zone | None, system: int) -> Any:
    values = source.values[~np.isnat(source.values)]
    if kind not in ("f", values.dtype.kind):
        raise TypeError("an origin or a list must be dates for dates, and durations for durations")
    whole = values.astype(f"{values.dtype.kind}8[ms]")
    if (whole != values).any():
        raise ValueError("an origin or a listed date must be a whole millisecond: floor it to 'ms'")
    milliseconds = whole.view(np.int64)
    if source.zone:
        if not zone:
            raise TypeError("an origin or a listed date has a time zone, but the values have none")
        milliseconds = milliseconds + zone.offsets(milliseconds // 1000) * 1000
    # The library reads a serial as the nearest millisecond, so nothing is lost.
    serials = milliseconds / 86_400_000
    if system == _UNIX or values.dtype.kind == "m":
        return serials
    return [_native.convert_date(serial, _UNIX, system) for serial in serials]
