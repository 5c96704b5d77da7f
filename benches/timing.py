"""The clock, and the choice of rows by words on the command line."""

import math
import sys
import time
from collections.abc import Sequence

from native import Call


def least_times(calls: Sequence[Call], size: int, turns: int, seconds: float = 0) -> list[float]:
    """Nanoseconds a value. The calls take at least so many turns, for at least so long.

    Each keeps its least time, since other load on the host only ever adds time.
    """
    least, end = [math.inf for _ in calls], time.monotonic() + seconds
    while turns > 0 or time.monotonic() < end:
        for place, call in enumerate(calls):
            if len(calls) > 1:
                call()  # the others have had the caches
            start = time.perf_counter_ns()
            call()
            least[place] = min(least[place], (time.perf_counter_ns() - start) / size)
        turns -= 1
    return least


def wanted(work: str) -> bool:
    words = sys.argv[1:]
    return not words or any(word.lower() in work.lower() for word in words)
