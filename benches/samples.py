"""Seeded columns of the kinds that users bring."""

import numpy as np
from native import UNIX_EPOCH, Column, Doubles

rng = np.random.default_rng(1)


def prices(size: int) -> Doubles:
    """Three decimals, so a tenth are ties at two."""
    return rng.integers(0, 10**6, size) / 1000


def cents(size: int) -> Doubles:
    return rng.integers(1, 10**4, size) / 100


def products(size: int) -> Doubles:
    """Price × quantity, with the noise of one multiplication."""
    return cents(size) * (rng.integers(1, 200, size) / 10)


def sums(size: int) -> Doubles:
    """Fifty amounts added one by one, so each sum is whole cents but for its noise."""
    total = np.zeros(size)
    for _ in range(50):
        total += cents(size)
    return total


def measurements(size: int) -> Doubles:
    """Up to 1,000, with every bit in use."""
    return rng.random(size) * 1000


def p_values(size: int) -> Doubles:
    return 10 ** rng.uniform(-300, 0, size)


def unix_seconds(size: int) -> Doubles:
    return rng.uniform(1.6e9, 1.8e9, size)


def serials(size: int) -> Doubles:
    """Whole seconds over twenty years from 2010, in no order."""
    return (40_179 * 86_400 + rng.integers(0, 7305 * 86_400, size)) / 86_400


def ticks(serials: Doubles, ticks_a_day: int) -> Column:
    return np.rint((serials - UNIX_EPOCH) * ticks_a_day).astype(np.int64)


def with_gaps(x: Column, gap: float, share: float = 0.1) -> Column:
    return np.where(rng.random(x.size) < share, gap, x)
