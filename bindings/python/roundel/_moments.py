"""Dates, times and durations that are Python objects, as NumPy arrays and back."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from . import _pandas
from ._doubles import MOMENTS
from ._library import at
from ._unpacked import Array, Unpacked, is_a, time_of_day
from ._zones import Zone, remembered

_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.timezone.utc)
_SECOND, _MICROSECOND = dt.timedelta(seconds=1), dt.timedelta(microseconds=1)


def groups(source: Unpacked) -> Iterator[tuple[Array, Unpacked]]:
    """The positions of the objects of each type, resolution and zone, and those as one column.
    Missing values are in no group."""
    items = source.values.ravel()
    positions = defaultdict(list)
    for i, item in enumerate(items):
        if item is None or is_a(item, "pandas.api.typing", "NAType") or item != item:
            continue
        if not isinstance(item, MOMENTS):
            name = type(item).__name__
            raise TypeError(f"cannot take {name}{at(source.index(i))} in a column of dates")
        resolution = getattr(item, "unit", None), getattr(item, "dtype", None)
        positions[type(item), resolution, id(getattr(item, "tzinfo", None))].append(i)
    for some in positions.values():
        yield np.array(some), _column(list(items[some]))


def _column(items: list[Any]) -> Unpacked:
    first = items[0]
    kind, tz = type(first), getattr(first, "tzinfo", None)

    def column(values: Any, rebuild: Any, zone: Zone | None = None) -> Unpacked:
        return Unpacked(values, lambda y, _: np.fromiter(rebuild(y), object, len(y)), zone=zone)

    def local(moment: dt.datetime) -> Any:
        return kind.combine(moment.date(), moment.timetz())

    if isinstance(first, np.generic):
        return column(np.array(items), iter)
    if is_a(first, "pandas", "Timestamp", "Timedelta"):
        values = np.array([item.asm8 for item in items])
        if tz is None:
            return column(values, lambda y: map(kind, y))
        return column(values, lambda y: _pandas.zoned(y, tz), _pandas.zone(tz))
    if isinstance(first, dt.datetime) and first.utcoffset() is not None:
        values = np.array([(item - _EPOCH) // _MICROSECOND for item in items], "M8[us]")
        return column(
            values,
            lambda y: (local((_EPOCH + d).astimezone(tz)) for d in y.view("m8[us]").tolist()),
            _zone(tz),
        )
    if isinstance(first, dt.datetime):
        return column(np.array(items, "M8[us]"), lambda y: map(local, y.tolist()))
    if isinstance(first, dt.date):
        return column(
            np.array(items, "M8[D]"), lambda y: (kind(d.year, d.month, d.day) for d in y.tolist())
        )
    if isinstance(first, dt.time):
        midnight = _EPOCH.replace(tzinfo=tz)
        since = [dt.datetime.combine(midnight, item) - midnight for item in items]
        return column(
            np.array(since, "m8[us]"),
            lambda y: ((midnight + d).timetz() for d in time_of_day(y).tolist()),
        )
    # NumPy would wrap the longest, which are far out of range anyway.
    ticks = [max(-(2**62), min(item // _MICROSECOND, 2**62)) for item in items]
    return column(np.array(ticks, "m8[us]"), lambda y: y.tolist())


@remembered
def _zone(tz: dt.tzinfo | None) -> Zone:
    def offset(instant: int) -> int:
        shown = (_EPOCH + instant * _SECOND).astimezone(tz)
        return (shown.replace(tzinfo=dt.timezone.utc) - _EPOCH) // _SECOND - instant

    return Zone(lambda instants: np.array([offset(each) for each in instants.tolist()], np.int64))
