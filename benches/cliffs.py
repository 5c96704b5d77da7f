"""Sweeps the choices and data that a user could plausibly bring: `cliffs.py [WORD...]`.

Words choose the cases that contain any of them. Each line has, between tabs: nanoseconds a value,
the kind of work, and the case. The slowest comes first.
"""

import math
from collections.abc import Callable, Iterator
from ctypes import c_void_p
from itertools import product

import native
import numpy as np
import samples
from native import UNIX_EPOCH, Call, Direction, Doubles, Mode, Reading, System, Unit
from samples import rng, with_gaps
from timing import least_times, wanted

SIZE = 4096
Cases = Iterator[tuple[str, Call]]

out, integers = np.empty(SIZE), np.empty(SIZE, np.int64)
prices, measured = samples.prices(SIZE), samples.measurements(SIZE)
serials = samples.serials(SIZE)
NUMBERS = {
    "prices": prices,
    "whole numbers": np.floor(prices),
    "products": samples.products(SIZE),
    "sums": samples.sums(SIZE),
    "differences": samples.cents(SIZE) + 1000 - (samples.cents(SIZE) + 990),
    "cast floats": prices.astype(np.float32).astype(np.float64),
    "eighths": rng.integers(0, 8000, SIZE) / 8,
    "p-values": samples.p_values(SIZE),
    "Unix seconds": samples.unix_seconds(SIZE),
    "prices, half 0": with_gaps(prices, 0, 0.5),
    "prices, half NaN": with_gaps(prices, np.nan, 0.5),
    "prices, 10% infinite": with_gaps(prices, np.inf),
    **{f"values near 1e{e}": rng.normal(0, 10.0**e, SIZE) for e in (-20, -6, 0, 3, 12, 15, 18, 30)},
}
STEPS = {
    **{str(step): step for step in (0.0001, 0.05, 0.25, 5.0, 1000.0, 0.45359237, 0.123456789012)},
    "1/3": 1 / 3,
    "1/96": 1 / 96,
    "55/60/24": 55 / 60 / 24,
    "0.1 * 3": 0.1 * 3,
    "π": math.pi,
    "3.14159265358979": 3.14159265358979,
}
# One mode that decides at ties, and one that decides at grid points.
CHOICES = list(product((Mode.HALF_AWAY, Mode.FLOOR), Reading))


def each_choice(
    case: str, bind: Callable[[Mode, Reading], Call], choices: list[tuple[Mode, Reading]] = CHOICES
) -> Cases:
    for mode, reading in choices:
        yield f"{case}, `{mode.name}`, `{reading.name}`", bind(mode, reading)


def direct(case: str, name: str, x: Doubles, grid: object) -> Cases:
    target = integers if name == "to_fixed_array" else out
    return each_choice(case, lambda *choices: native.bind(name, x, target, grid, *choices))


def by_rule(case: str, x: Doubles, make: Callable[..., object], *grid: object) -> Cases:
    return each_choice(case, lambda *c: native.bind("apply_array", x, out, make(*grid, *c)))


def around(step: float, origin: float = 0) -> dict[str, Doubles]:
    index = rng.integers(0, 10_000, SIZE)
    return {
        "prices": prices,
        "measurements": measured,
        "grid points": np.array([float(f"{x:.15g}") for x in origin + index * step]),
        "computed grid points": origin + index * step,
        "computed ties": origin + (index + 0.5) * step,
    }


def digits() -> Cases:
    for (data, x), places in product(NUMBERS.items(), (-6, -2, 0, 2, 4, 6, 8, 10, 12, 15, 17, 25)):
        yield from direct(f"{places} digits of {data}", "to_digits_array", x, places)
    yield from each_choice(
        "2 digits of prices",
        lambda *choices: native.digits(prices, out, 2, *choices),
        list(product(Mode, Reading)),
    )


def figures() -> Cases:
    for (data, x), count in product(NUMBERS.items(), (1, 3, 6, 10, 12, 14, 15, 16, 17)):
        yield from direct(f"{count} figures of {data}", "to_significant_array", x, count)


def multiples() -> Cases:
    for name, step in STEPS.items():
        larger = {"serials": serials, "Unix seconds": NUMBERS["Unix seconds"]}
        for data, x in {**around(step), **larger}.items():
            yield from direct(f"step {name}, {data}", "to_multiple_array", x, step)


def origins() -> Cases:
    starts = {"0.99": 0.99, "-273.15": -273.15, "1/3": 1 / 3, "a measurement": measured[0]}
    for name, (start, origin) in product(("0.05", "5.0", "1/3", "π"), starts.items()):
        for data, x in around(STEPS[name], origin).items():
            case = f"step {name} from {start}, {data}"
            yield from by_rule(case, x, native.rule, "multiple", STEPS[name], origin)


def lists() -> Cases:
    for count, kind in product((5, 100, 10_000), ("typed", "computed")):
        points = np.sort(np.append(samples.prices(count - 2), [0, 1000]))
        points = points if kind == "typed" else points * (math.pi / 3)
        ties = (points[1:] + points[:-1]) / 2
        near = {"points": rng.choice(points[:-1], SIZE), "ties": rng.choice(ties, SIZE)}
        for data, x in {"prices": prices, "measurements": measured, **near}.items():
            case = f"{count:,} {kind} points, {data}"
            yield from by_rule(case, x, native.listed, "points", points)


def counts() -> Cases:
    for (data, x), places in product(NUMBERS.items(), (0, 2, 6, 9, 15)):
        if np.all(abs(x) * 10.0**places < 2**62):
            yield from direct(f"{places} digits of {data}", "to_fixed_array", x, places)


def floats() -> Cases:
    for data, x in NUMBERS.items():
        yield data, native.widen(x.astype(np.float32), out)


def by_row() -> Cases:
    for data in ("prices", "products", "values near 1e3", "prices, half NaN"):
        x = NUMBERS[data]
        for low, high in [(0, 4), (-3, 3), (0, 15)]:
            places = rng.integers(low, high + 1, SIZE, dtype=np.int32)
            yield from direct(f"{low} to {high} digits, {data}", "to_digits_each", x, places)
        for name, steps in {
            "one step": np.full(SIZE, 0.05),
            "4 tick sizes": rng.choice([0.01, 0.05, 0.25, 1], SIZE),
            "3 fractions": rng.choice([1 / 3, 1 / 12, 1 / 96], SIZE),
            "typed steps": samples.cents(SIZE),
            "computed steps": rng.uniform(0.01, 1, SIZE),
        }.items():
            yield from direct(f"{name}, {data}", "to_multiple_each", x, steps)


def totals() -> Cases:
    tie = samples.cents(SIZE)
    tie[0] = 0.005
    columns = {
        **{data: x for data, x in NUMBERS.items() if not np.isinf(x).any()},
        "equal shares": np.full(SIZE, 1000 / 3),
        "shares of 100": measured / measured.sum() * 100,
        "thirds": rng.integers(0, 3000, SIZE) / 3,
        "typed ties": (rng.integers(0, 10**5, SIZE) * 10 + 5) / 1000,
        "cents whose total is a tie": tie,
    }
    for (data, x), places, reading in product(columns.items(), (0, 2, 6), Reading):
        call = native.bind("keep_sum", x, out, places, reading)
        yield f"{places} digits of {data}, `{reading.name}`", call


PERIODS = [(unit, 1) for unit in Unit] + [
    (Unit.YEAR, 10),
    (Unit.MONTH, 6),
    (Unit.WEEK, 2),
    (Unit.DAY, 10),
    (Unit.MINUTE, 15),
    (Unit.MS, 100),
]
ORIGINS = {"": np.nan, " from a 31st": 18_292.0, " from 09:30": 18_276 + 9.5 / 24}


def date_rules(system: System, clock: bool) -> Iterator[tuple[str, c_void_p]]:
    """Every valid rule of the sweep; without `clock`, those whose points are midnights."""
    for (unit, count), (start, origin), direction in product(PERIODS, ORIGINS.items(), Direction):
        midnights = unit <= Unit.DAY and not origin % 1 > 0
        last = direction == Direction.LAST_DAY
        if (unit == Unit.WEEKDAY and (start or last)) or (not midnights and (last or not clock)):
            continue
        rule = native.rule("date", unit, count, origin, direction, system, None)
        yield f"{count} `{unit.name}`{start}, `{direction.name}`", rule
    for count, direction in product((12, 1000), Direction):
        points = np.floor(np.append(rng.uniform(0, 60_000, count - 2), [1, 60_001]))
        rule = native.listed("date_points", points, direction, system)
        yield f"{count:,} listed days, `{direction.name}`", rule


def dates() -> Cases:
    usual = {
        "serials": serials,
        "midnights": np.floor(serials),
        "noons": np.floor(serials) + 0.5,
        "clock readings": rng.uniform(40_000, 47_000, SIZE),
        "serials, half NaN": with_gaps(serials, np.nan, 0.5),
    }
    for system in System:
        columns = usual if system == System.SYSTEM_1900 else {"serials": serials}
        for (name, rule), (data, x) in product(date_rules(system, True), columns.items()):
            yield f"{name}, {data}, `{system.name}`", native.bind("apply_array", x, out, rule)

        unusual = [("times of day", serials % 1, [p for p in PERIODS if p[0] >= Unit.HOUR])]
        if system != System.SYSTEM_1900:
            unusual.append(("negative serials", -serials, PERIODS))
        for data, x, periods in unusual:
            for (unit, count), direction in product(periods, (Direction.NEAREST, Direction.FLOOR)):
                call = native.bind("to_date_array", x, out, unit, count, direction, system, None)
                yield f"{count} `{unit.name}`, `{direction.name}`, {data}, `{system.name}`", call


def timestamps() -> Cases:
    days = np.floor(serials - UNIX_EPOCH).astype(np.int64)
    for tick, a_day in {
        "days": 1,
        "seconds": 86_400,
        "milliseconds": 86_400 * 10**3,
        "microseconds": 86_400 * 10**6,
        "nanoseconds": 86_400 * 10**9,
    }.items():
        ticks = days * a_day + rng.integers(0, a_day, SIZE)
        columns = {tick: ticks, f"{tick}, 10% missing": with_gaps(ticks, np.iinfo(np.int64).min)}
        for (name, rule), (data, x) in product(date_rules(System.UNIX, a_day > 1), columns.items()):
            if a_day > 86_400 or "`MS`" not in name:
                yield f"{name}, {data}", native.timestamps(x, integers, a_day, rule)


KINDS = {
    "digits": digits,
    "figures": figures,
    "multiples": multiples,
    "origins": origins,
    "listed points": lists,
    "counts": counts,
    "widening floats": floats,
    "by row": by_row,
    "`keep_sum`": totals,
    "dates": dates,
    "timestamps": timestamps,
}

if __name__ == "__main__":
    results = [
        (least_times([call], SIZE, 3)[0], kind, case)
        for kind, cases in KINDS.items()
        for case, call in cases()
        if wanted(f"{kind} {case}")
    ]
    for time, kind, case in sorted(results, reverse=True):
        print(f"{time:8.2f}\t{kind}\t{case}")
