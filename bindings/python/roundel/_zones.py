"""Between instants and a zone's wall clock, knowing only what that clock shows at an instant.

So one treatment of repeated and skipped hours serves the zone data of every library.
"""

import numpy as np

from ._unpacked import Array, Zone

_DAY = 86_400_000
#: Two days inside the years 1 to 9999, beyond which a library may refuse to convert.
_FIRST, _LAST = -719_160 * _DAY, 2_932_895 * _DAY


def offsets(zone: Zone, instants: Array) -> Array:
    """How far the clock is ahead of UTC. Everything here is in milliseconds."""
    instants = instants.clip(_FIRST, _LAST)
    if instants.size:
        first, last = instants.min() // _DAY, instants.max() // _DAY + 1
        if 20 * (last - first) < instants.size:
            return _by_day(zone, instants, np.arange(first, last + 1) * _DAY)
    return np.asarray(zone(instants) - instants)


def _by_day(zone: Zone, instants: Array, midnights: Array) -> Array:
    """Asks once a day, and about single instants only on the days when the clock is changed."""
    daily = zone(midnights) - midnights
    days = (instants - midnights[0]) // _DAY
    result: Array = daily[days]
    unsure = np.flatnonzero((daily[:-1] != daily[1:])[days])
    if unsure.size:
        result[unsure] = zone(instants[unsure]) - instants[unsure]
    return result


def instants(zone: Zone, wall: Array, preferred: Array) -> Array:
    """When the clock shows `wall`: at the `preferred` offset if it can, and else the first time.
    For a time that is skipped, it is the instant when the clock jumps."""
    result: Array = wall - preferred
    moved = np.flatnonzero(offsets(zone, result) != preferred)
    if moved.size:
        times, each = np.unique(wall[moved], return_inverse=True)
        result[moved] = _first_instants(zone, times)[each]
    return result


def _first_instants(zone: Zone, wall: Array) -> Array:
    before, after = offsets(zone, wall - _DAY), offsets(zone, wall + _DAY)
    by_old, by_new = wall - before, wall - after
    old_holds = offsets(zone, by_old) == before
    result = np.where(old_holds, by_old, by_new)
    skipped = ~old_holds & (offsets(zone, by_new) != after)
    low, high, new = by_new[skipped], by_old[skipped], after[skipped]
    while (high - low > 1).any():
        middle = (low + high) // 2
        jumped = offsets(zone, middle) == new
        low, high = np.where(jumped, low, middle), np.where(jumped, middle, high)
    result[skipped] = high
    return result
