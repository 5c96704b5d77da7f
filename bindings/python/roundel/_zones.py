"""Another library's time zone as the list of changes that Roundel takes.

Each library has its own zone data, and can only be asked for the offset at an instant. So it is
asked once a day, a page of days at a time, and a day that ends on another offset is halved until
the change is found. No zone has changed its clock and changed it back within a day. Instants and
offsets here are seconds.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import RoundelError

Int64s = NDArray[np.int64]
Key = TypeVar("Key")
Ticks = TypeVar("Ticks", int, Int64s)
#: Rounds some instants with one of the library's zones.
Call = Callable[[_native.Zone | None], Ticks]
#: A first and a last instant.
Stretch = tuple[int, int]
#: A grid's rules for the directions floor and next.
Sides = tuple[_native.Rule, _native.Rule]

#: NaT as ticks, which is the library's missing value too.
NAT = -(2**63)

_SECONDS_PER_DAY = 86_400
_PAGE_SECONDS = 16 * _SECONDS_PER_DAY
#: Two days inside the years 1 to 9999, beyond which a library may refuse to convert.
_FIRST, _LAST = -719_160 * _SECONDS_PER_DAY, 2_932_895 * _SECONDS_PER_DAY
#: A clock goes back by under two days, and a last day is one before a point.
_MARGIN_SECONDS = 3 * _SECONDS_PER_DAY
#: Up to this many pages, 180 years, it is quicker to take all than to see which hold values.
_MAX_CONSECUTIVE_PAGES = 4096
#: Of all zones together. They take under 32 MB.
_MAX_PAGES = 100_000

#: By its number, each page's start and its changes, each with the offset from then on.
Pages = dict[int, list[tuple[int, int]]]


class _Learnt:
    """The pages of every zone. When there are too many, all are dropped. A thread that is using
    some goes on with them, and threads may add at once, as they could only learn the same."""

    def __init__(self) -> None:
        self._zones: WeakKeyDictionary[Zone, Pages] = WeakKeyDictionary()
        self._count = 0

    def of(self, zone: "Zone") -> Pages:
        return self._zones.setdefault(zone, {})

    def added(self, count: int) -> None:
        self._count += count
        if self._count > _MAX_PAGES:
            self._zones, self._count = WeakKeyDictionary(), 0


_learnt = _Learnt()


class Zone:
    """Threads may share it."""

    def __init__(self, offsets: Callable[[Int64s], Int64s]) -> None:
        self._offsets = offsets

    def offsets(self, instants: Int64s) -> Int64s:
        return self._offsets(instants.clip(_FIRST, _LAST))

    def around(self, stretches: Iterable[Stretch], rules: Sides | None = None) -> _native.Zone:
        """A zone that is right near these stretches of time, and near the points on both sides of
        each if there are `rules` to find them. What the clock does elsewhere changes no result."""
        near: list[Stretch] = []
        for start, end in stretches:
            before = _point(rules[0], start - _SECONDS_PER_DAY, _FIRST) if rules else start
            after = _point(rules[1], end + _SECONDS_PER_DAY, _LAST) if rules else end
            near += (before, before), (start, end), (after, after)
        return self._on(_pages(near))

    def round(
        self, near: Iterable[Stretch], reach: int, per_second: int, call: Call[Ticks]
    ) -> Ticks:
        """What `call` gives, with a zone that is right for `reach` days around these stretches, and
        near the results. Those may be far off, and then take a second call."""
        # A further page spares most units that call.
        wider = reach * _SECONDS_PER_DAY + _PAGE_SECONDS
        pages = _pages((max(start - wider, _FIRST), min(end + wider, _LAST)) for start, end in near)
        results = call(self._on(pages))
        needed = _pages(stretches(np.atleast_1d(results), per_second))
        return results if needed <= pages else call(self._on(pages | needed))

    def _on(self, pages: set[int]) -> _native.Zone:
        known = _learnt.of(self)
        if unknown := pages.difference(known):
            known.update(self._learn(sorted(unknown)))
            _learnt.added(len(unknown))
        entries = [entry for page in sorted(pages) for entry in known[page]]
        # With the first one twice, the library knows that this is a clock that can change.
        return _native.Zone(entries[:1] + entries)

    def _learn(self, pages: list[int]) -> Pages:
        days = np.array(pages, np.int64)[:, None] * _PAGE_SECONDS + np.arange(
            0, _PAGE_SECONDS + 1, _SECONDS_PER_DAY
        )
        offsets = self.offsets(days.ravel()).reshape(days.shape)
        starts = zip(pages, offsets[:, 0].tolist(), strict=True)
        learnt = {page: [(page * _PAGE_SECONDS, offset)] for page, offset in starts}

        # A row for each stretch that may hold a change: its two ends, and their offsets.
        rows = np.stack([days[:, :-1], days[:, 1:], offsets[:, :-1], offsets[:, 1:]], -1)
        rows = rows[rows[..., 2] != rows[..., 3]]
        while (rows[:, 1] - rows[:, 0] > 1).any():
            middles = (rows[:, 0] + rows[:, 1]) // 2
            rows = rows.repeat(2, axis=0)
            rows[::2, 1] = rows[1::2, 0] = middles
            rows[::2, 3] = rows[1::2, 2] = self.offsets(middles)
            rows = rows[rows[:, 2] != rows[:, 3]]
        for _, change, _, offset in rows.tolist():
            if change % _PAGE_SECONDS:
                learnt[change // _PAGE_SECONDS].append((change, offset))
        return learnt


def _pages(stretches: Iterable[Stretch]) -> set[int]:
    pages: set[int] = set()
    for start, end in stretches:
        first, last = start - _MARGIN_SECONDS, end + _MARGIN_SECONDS
        pages.update(range(first // _PAGE_SECONDS, last // _PAGE_SECONDS + 1))
    return pages


def _point(rule: _native.Rule, instant: int, otherwise: int) -> int:
    try:
        return rule.apply_timestamp(instant * 1000, _SECONDS_PER_DAY * 1000) // 1000
    except RoundelError:
        return otherwise


def stretches(ticks: Int64s, per_second: int) -> Iterator[Stretch]:
    """Stretches of time that hold all of `ticks`, so that two dates far apart are cheap."""
    first, last = int(ticks.min(initial=2**63 - 1)), int(ticks.max(initial=NAT))
    if first == NAT:
        first = int((ticks - 1).min()) + 1  # NaT wraps to the top.
    first, last = (min(max(end // per_second, _FIRST), _LAST) for end in (first, last))
    if (last - first) // _PAGE_SECONDS < min(ticks.size, _MAX_CONSECUTIVE_PAGES):
        yield first, max(first, last)
    else:
        pages = np.unique((ticks // per_second).clip(first, last) // _PAGE_SECONDS)
        yield from ((page * _PAGE_SECONDS, (page + 1) * _PAGE_SECONDS) for page in pages.tolist())


class _Fixed(Zone):
    def __init__(self, offset: int) -> None:
        super().__init__(lambda instants: np.full_like(instants, offset))
        self._native = _native.Zone([(0, offset)])

    def around(self, stretches: Iterable[Stretch], rules: Sides | None = None) -> _native.Zone:
        return self._native

    def round(
        self, near: Iterable[Stretch], reach: int, per_second: int, call: Call[Ticks]
    ) -> Ticks:
        return call(self._native)


@lru_cache(500)
def fixed(offset: int) -> Zone:
    return _Fixed(offset)


def remembered(make: Callable[[Key], Zone]) -> Callable[[Key], Zone]:
    """Keeps the last few hundred zones. A `tzinfo` need not be hashable, so its text finds it."""
    zones: dict[str, tuple[Key, Zone]] = {}

    def zone(key: Key) -> Zone:
        known = zones.get(text := repr(key))
        if known is None or not (known[0] is key or known[0] == key):
            if len(zones) >= 500:
                zones.clear()
            known = zones[text] = key, make(key)
        return known[1]

    return zone
