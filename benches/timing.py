"""The clock, and the choice of rows by words on the command line."""

import statistics
import sys
import time
from collections.abc import Sequence

from native import Call


def medians(calls: Sequence[Call], size: int, rounds: int) -> list[float]:
    """Nanoseconds a value. The calls take turns, so that drift hits all alike."""
    samples: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds):
        for call, times in zip(calls, samples, strict=True):
            if len(calls) > 1:
                call()  # the others have had the caches
            start = time.perf_counter_ns()
            call()
            times.append((time.perf_counter_ns() - start) / size)
    return [statistics.median(times) for times in samples]


def wanted(work: str) -> bool:
    words = sys.argv[1:]
    return not words or any(word.lower() in work.lower() for word in words)
