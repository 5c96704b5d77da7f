"""Flat datetime64 and timedelta64 arrays of any resolution, through the timestamp call."""

import numpy as np

from . import _zones
from ._library import RoundelError
from ._native import Rule
from ._unpacked import NAT, Array, Zone

_OVERFLOW, _OUT_OF_RANGE, _COARSE_TICKS = 11, 19, 35
_PER_MILLISECOND = {"ms": 1, "us": 10**3, "ns": 10**6}
_PER_DAY = {"D": 1, "s": 86_400} | {unit: n * 86_400_000 for unit, n in _PER_MILLISECOND.items()}
_FINEST = ("ps", "fs", "as")
#: So many zoned values at a time, so that their many passes stay in the cache.
_BLOCK = 2**15


def apply(rule: Rule, x: Array, zone: Zone | None) -> Array:
    unit, count = np.datetime_data(x.dtype)
    if count == 1 and x.dtype.isnative and unit in (_PER_MILLISECOND if zone else _PER_DAY):
        ticks = np.require(x, requirements=["C", "A"]).view(np.int64)
        try:
            if zone:
                return _on_wall_clock(rule, ticks, unit, zone).view(x.dtype)
            return _call(rule, ticks, unit).view(x.dtype)
        except RoundelError as error:
            if error.status != _COARSE_TICKS:
                raise
    if x.dtype.kind == "m" and unit in ("Y", "M", "generic") and not np.isnat(x).all():
        raise TypeError(f"{x.dtype} has no fixed length: convert it to days or a smaller unit")

    # The others go by way of a resolution that the library has, and must survive the return.
    unit = unit if unit in _PER_MILLISECOND else "ns" if unit in _FINEST else "ms"
    usual = x.astype(f"{x.dtype.kind}8[{unit}]")
    changed = _differ(usual.astype(x.dtype), x)
    if np.datetime_data(x.dtype)[0] in _FINEST:
        # An odd nanosecond is neither a point nor a midpoint, so it stands for what was cut off.
        usual.view(np.int64)[changed] |= 1
    else:
        _refuse(changed, _OUT_OF_RANGE)
    rounded = apply(rule, usual, zone)
    result = rounded.astype(x.dtype)
    lost = _differ(result.astype(usual.dtype), rounded)
    _refuse(lost, _OVERFLOW if unit == "ns" and count == 1 else _COARSE_TICKS)
    return result


def _call(rule: Rule, ticks: Array, unit: str) -> Array:
    result = np.empty_like(ticks)
    rule.apply_timestamps(ticks, result, _PER_DAY[unit])
    return result


def _on_wall_clock(rule: Rule, ticks: Array, unit: str, zone: Zone) -> Array:
    present = ticks != NAT
    known = ticks if present.all() else ticks[present]
    if not known.size:
        return ticks.copy()
    scale = _PER_MILLISECOND[unit]
    span = int(known.min()) // scale, int(known.max()) // scale
    offsets = _zones.offsets_for(zone, *span, known.size)

    def block(some: Array) -> Array:
        ahead = offsets(some // scale)
        rounded = _call(rule, _shifted(some, ahead * scale), unit)
        points = rounded // scale
        return _shifted(rounded, (_zones.instants(offsets, points, ahead) - points) * scale)

    result = np.empty_like(known)
    for start in range(0, known.size, _BLOCK):
        try:
            result[start : start + _BLOCK] = block(known[start : start + _BLOCK])
        except RoundelError as error:
            if not isinstance(error.index, int):
                raise
            position = np.flatnonzero(present)[start + error.index]
            raise RoundelError(error.status, int(position)) from None
    if known is ticks:
        return result
    with_gaps = ticks.copy()
    with_gaps[present] = result
    return with_gaps


def _shifted(ticks: Array, shifts: Array) -> Array:
    result: Array = ticks + shifts
    _refuse(((result < ticks) != (shifts < 0)) | (result == NAT), _OVERFLOW)
    return result


def _differ(a: Array, b: Array) -> Array:
    return np.asarray((a != b) & ~np.isnat(b))


def _refuse(bad: Array, status: int) -> None:
    if bad.any():
        raise RoundelError(status, int(bad.argmax()))
