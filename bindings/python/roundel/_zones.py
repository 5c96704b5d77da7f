"""Between instants and a zone's wall clock, knowing only what that clock shows at an instant.

So one treatment of repeated and skipped hours serves the zone data of every library.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from ._unpacked import NAT, Array, Zone

_DAY = 86_400_000
#: Two days inside the years 1 to 9999, beyond which a library may refuse to convert.
_FIRST, _LAST = -719_160 * _DAY, 2_932_895 * _DAY

#: How far a clock is ahead of UTC at some instants. Everything here is in milliseconds.
Offsets = Callable[[Array], Array]


def offsets_in(zone: Zone, instants: Array) -> Array:
    instants = instants.clip(_FIRST, _LAST)
    return np.asarray(zone(instants) - instants)


def offsets_for(zone: Zone, earliest: int, latest: int, count: int) -> Offsets:
    """For a long column, asks the zone once a day, and about single instants only on the days when
    the clock is changed. No zone has changed it and changed it back within a day."""
    first, last = earliest // _DAY - 2, latest // _DAY + 3
    if count < 4 * (last - first):
        return partial(offsets_in, zone)
    daily = offsets_in(zone, np.arange(first, last + 1, dtype=np.int64) * _DAY)
    table = np.where(daily[:-1] == daily[1:], daily[1:], NAT)
    table[[0, -1]] = NAT  # These stand for all days beyond them too.

    def offsets(instants: Array) -> Array:
        result: Array = table.take(instants // _DAY - first, mode="clip")
        unsure = np.flatnonzero(result == NAT)
        if unsure.size:
            result[unsure] = offsets_in(zone, instants[unsure])
        return result

    return offsets


def instants(offsets: Offsets, wall: Array, preferred: Array) -> Array:
    """When the clock shows `wall`: at the `preferred` offset if it can, and else the first time.
    For a time that is skipped, it is the instant when the clock jumps."""
    result: Array = wall - preferred
    moved = np.flatnonzero(offsets(result) != preferred)
    if moved.size:
        times, each = np.unique(wall[moved], return_inverse=True)
        result[moved] = _first_instants(offsets, times)[each]
    return result


def _first_instants(offsets: Offsets, wall: Array) -> Array:
    before, after = offsets(wall - _DAY), offsets(wall + _DAY)
    by_old, by_new = wall - before, wall - after
    old_holds = offsets(by_old) == before
    result = np.where(old_holds, by_old, by_new)
    skipped = ~old_holds & (offsets(by_new) != after)
    low, high, new = by_new[skipped], by_old[skipped], after[skipped]
    while (high - low > 1).any():
        middle = (low + high) // 2
        jumped = offsets(middle) == new
        low, high = np.where(jumped, low, middle), np.where(jumped, middle, high)
    result[skipped] = high
    return result
