"""Dates that a caller lists, as the library's times: holidays, an origin, or a grid's points."""

import math

import numpy as np

from . import _native
from ._adapters import wrap, wrap_column
from ._adapters.base import Array, is_missing
from ._adapters.moments import Moment
from ._doubles import double, doubles
from ._errors import RoundelError, at
from ._native import DURATION, LOCAL, OFFSET, SERIAL
from ._ticks import blanked
from ._zones import Zone

#: roundel_time. All zeros is a missing time.
TIME = np.dtype(
    {
        "names": ["kind", "offset", "seconds", "nanoseconds", "system", "number"],
        "formats": ["i4", "i4", "i8", "i4", "i4", "f8"],
    }
)


def times(dates: object, system: int, are_points: bool = True) -> Array:
    """From a column of serials of `system`, texts, dates or durations, in any mixture."""
    column = wrap_column(dates)
    kind = column.values.dtype.kind
    if kind in "mM":
        return of_ticks(blanked(column).ravel(), column.zone)
    if kind not in "OU":
        return of_serials(doubles(column, blank=math.nan).ravel(), system)

    listed, gaps = np.zeros(column.values.size, TIME), column.gaps()
    groups: dict[tuple[str, Zone | None], dict[int, int]] = {}
    for position, item in enumerate(column.values.flat):
        if is_missing(item) or (gaps is not None and gaps.flat[position]):
            continue
        if isinstance(item, str):
            listed[position] = _of_text(item, position, are_points)
        elif not isinstance(item, int | float) and isinstance(moment := wrap(item), Moment):
            groups.setdefault((moment.dtype, moment.zone), {})[position] = moment.ticks
        elif not math.isnan(serial := double(item, index=position)):
            listed[position] = SERIAL, 0, 0, 0, system, serial
    for (dtype, zone), ticks in groups.items():
        listed[list(ticks)] = of_ticks(np.array(list(ticks.values()), np.int64).view(dtype), zone)
    return listed


def of_serials(serials: Array, system: int) -> Array:
    listed = np.zeros(serials.size, TIME)
    listed["kind"], listed["system"], listed["number"] = (
        SERIAL * (serials == serials),
        system,
        serials,
    )
    return listed


def of_ticks(x: Array, zone: Zone | None) -> Array:
    """From NumPy's dates or durations. One nanosecond stands for any part of a millisecond."""
    listed, known = np.zeros(x.size, TIME), ~np.isnat(x)
    cut = x.astype(f"{x.dtype.kind}8[ms]")
    listed["kind"] = known * (DURATION if x.dtype.kind == "m" else OFFSET if zone else LOCAL)
    listed["seconds"], milliseconds = np.divmod(known * cut.view(np.int64), 1000)
    listed["nanoseconds"] = milliseconds * 10**6 + (known & (cut != x))
    if zone:
        listed["offset"] = zone.offsets(listed["seconds"])
    return listed


def _of_text(text: str, position: int, is_point: bool) -> tuple[float, ...]:
    try:
        return (0, 0, 0, 0, 0, 0.0) if text == "NaT" else _native.parse_time(text, is_point)
    except RoundelError as error:
        raise RoundelError(f"{str(text)[:60]!r}: {error}{at(position)}") from None
