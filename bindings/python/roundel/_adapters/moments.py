"""One date, time or duration as ticks, and those of the `datetime` module.

A subclass may have arithmetic of its own, as pendulum's do, so only the base class's is used.
"""

import datetime as dt
from abc import abstractmethod
from functools import cached_property

import numpy as np

from .._zones import Int64s, Zone, fixed, remembered
from .base import Array, Column, Mask

_EPOCH = dt.datetime(1970, 1, 1)
_EPOCH_DAY = _EPOCH.toordinal()
_UTC_EPOCH = _EPOCH.replace(tzinfo=dt.timezone.utc)
_SECOND, _MICROSECOND = dt.timedelta(seconds=1), dt.timedelta(microseconds=1)


class Moment(Column):
    #: As NumPy names it, such as "M8[us]".
    dtype: str
    ticks: int

    @abstractmethod
    def at(self, ticks: int) -> object:
        """One like it at other ticks."""

    @cached_property
    def values(self) -> Array:  # type: ignore[override]
        return np.array(self.ticks, np.int64).view(self.dtype)

    def build(self, results: Array, gaps: Mask | None) -> object:
        return self.at(int(results.view(np.int64)))


def wrap(x: object) -> Moment | None:
    if isinstance(x, dt.date):
        return DateTime(x) if isinstance(x, dt.datetime) else Date(x)
    if isinstance(x, dt.timedelta):
        return Duration(x)
    return Time(x) if isinstance(x, dt.time) else None


class Date(Moment):
    dtype = "M8[D]"

    def __init__(self, x: dt.date) -> None:
        self._x, self.ticks = x, x.toordinal() - _EPOCH_DAY

    def at(self, ticks: int) -> object:
        day = dt.date.fromordinal(ticks + _EPOCH_DAY)
        return type(self._x)(day.year, day.month, day.day)


class DateTime(Moment):
    dtype = "M8[us]"

    def __init__(self, x: dt.datetime) -> None:
        self._x, offset = x, x.utcoffset()
        self.ticks = ((x.toordinal() - _EPOCH_DAY) * 86_400 * 10**6) + _since_midnight(x)
        if x.tzinfo is not None and offset is not None:
            self.ticks -= offset // _MICROSECOND
            self.zone = zone_of(x.tzinfo)

    def at(self, ticks: int) -> object:
        kind, tz = type(self._x), self._x.tzinfo
        if self.zone:
            try:
                y = (_UTC_EPOCH + ticks * _MICROSECOND).astimezone(tz)
            except OverflowError:
                # At an end of the years 1 to 9999, UTC may be beyond it while the clock is not.
                offset = int(self.zone.offsets(np.array([ticks // 10**6]))[0])
                y = (_EPOCH + (ticks + offset * 10**6) * _MICROSECOND).replace(tzinfo=tz)
        else:
            y = _EPOCH + ticks * _MICROSECOND
            y = y.replace(tzinfo=tz) if tz else y
        if kind is dt.datetime:
            return y
        fields = y.year, y.month, y.day, y.hour, y.minute, y.second, y.microsecond, y.tzinfo
        return kind(*fields, fold=1) if y.fold else kind(*fields)


class Time(Moment):
    dtype = "m8[us]"

    def __init__(self, x: dt.time) -> None:
        self._x, self.ticks = x, _since_midnight(x)

    def at(self, ticks: int) -> object:
        y = _EPOCH + ticks * _MICROSECOND
        return type(self._x)(y.hour, y.minute, y.second, y.microsecond, self._x.tzinfo)


class Duration(Moment):
    dtype = "m8[us]"

    def __init__(self, x: dt.timedelta) -> None:
        # The longest do not fit 64 bits, and are far out of range anyway.
        self._x = x
        self.ticks = max(-(2**62), min(dt.timedelta.__floordiv__(x, _MICROSECOND), 2**62))

    def at(self, ticks: int) -> object:
        y = ticks * _MICROSECOND
        # One that is made of other things, such as two ends, gives way to its base.
        for kind in type(self._x).__mro__[:-2]:
            try:
                return kind(days=y.days, seconds=y.seconds, microseconds=y.microseconds)
            except TypeError:
                continue
        return y


def _since_midnight(x: dt.datetime | dt.time) -> int:
    return ((x.hour * 60 + x.minute) * 60 + x.second) * 10**6 + x.microsecond


def _seconds(offset: dt.timedelta) -> int:
    if offset.microseconds:
        raise ValueError(f"a zone's offset must be whole seconds, not {offset}")
    return offset // _SECOND


def zone_of(tz: dt.tzinfo) -> Zone:
    return fixed(_seconds(tz.utcoffset(None))) if isinstance(tz, dt.timezone) else _changing(tz)


@remembered
def _changing(tz: dt.tzinfo) -> Zone:
    def offset(instant: int) -> int:
        since = instant * _SECOND
        return _seconds((_UTC_EPOCH + since).astimezone(tz).replace(tzinfo=None) - _EPOCH - since)

    def offsets(instants: Int64s) -> Int64s:
        return np.fromiter(map(offset, instants.tolist()), np.int64, instants.size)

    return Zone(offsets)
