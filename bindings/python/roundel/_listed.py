"""Dates that a caller lists: holidays, an origin, or the points of a grid."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from . import _native
from ._adapters import wrap, wrap_column
from ._adapters.base import Array, Column, is_missing
from ._adapters.moments import Moment
from ._choices import UNIX
from ._doubles import Doubles, double, doubles
from ._ticks import blanked
from ._zones import NAT, Int64s, Zone

DAY = 86_400_000


@dataclass(frozen=True)
class Listed:
    """Without the missing values. All but the numbers are in milliseconds."""

    numbers: Doubles
    durations: Int64s
    #: Those with no zone.
    dates: Int64s
    #: Those with one: in UTC, and on their own clocks.
    instants: Int64s
    shown: Int64s
    #: Whether nothing below a millisecond was cut off.
    whole: bool


def listed(dates: object) -> Listed:
    """From a column of serials, ISO texts, dates or durations, in any mixture."""
    numbers, whole = [np.empty(0)], True
    durations, naive, instants, shown = ([np.empty(0, np.int64)] for _ in range(4))
    for values, zone in _parts(wrap_column(dates)):
        if values.dtype.kind == "f":
            numbers.append(values[~np.isnan(values)])
            continue
        values = values[~np.isnat(values)]
        cut = values.astype(f"{values.dtype.kind}8[ms]")
        whole &= bool((cut == values).all())
        ms = cut.view(np.int64)
        (durations if values.dtype.kind == "m" else instants if zone else naive).append(ms)
        if zone:
            shown.append(on_clock(ms, zone))
    join = np.concatenate
    return Listed(join(numbers), join(durations), join(naive), join(instants), join(shown), whole)


def _parts(column: Column) -> Iterator[tuple[Array, Zone | None]]:
    """Flat arrays of doubles or of NumPy's times, each of one resolution and zone."""
    kind = column.values.dtype.kind
    if kind not in "OU":
        values = blanked(column) if kind in "mM" else doubles(column, blank=math.nan)
        yield values.ravel(), column.zone
        return
    numbers, ticks = [], defaultdict[tuple[str, Zone | None], list[int]](list)
    gaps = column.gaps()
    for position, item in enumerate(column.values.flat):
        if is_missing(item) or (gaps is not None and gaps.flat[position]):
            continue
        if isinstance(item, str):
            ms = NAT if item == "NaT" else round(_native.parse_date(item, UNIX) * DAY)
            ticks["M8[ms]", None].append(ms)
        elif not isinstance(item, int | float) and isinstance(moment := wrap(item), Moment):
            ticks[moment.dtype, moment.zone].append(moment.ticks)
        else:
            numbers.append(item if type(item) is float else double(item, index=position))
    yield np.array(numbers, np.float64), None
    for (dtype, zone), some in ticks.items():
        yield np.array(some, np.int64).view(dtype), zone


def on_clock(instants: Int64s, zone: Zone) -> Int64s:
    return instants + zone.offsets(instants // 1000) * 1000


def serials(dates: Int64s, system: int) -> Doubles:
    """The library reads a serial as the nearest millisecond, so nothing is lost."""
    days = dates / DAY
    if system == UNIX:
        return days
    return np.array([_native.convert_date(day, UNIX, system) for day in days.tolist()], np.float64)
