"""Times columns beside their peers, at one CPU level: `races.py [WORD...]`.

Words choose the rows that contain any of them. Each line has, between tabs: Roundel's nanoseconds
a value, the fastest peer's, Roundel's speed as times that peer's, the work, and the peer.
"""

import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import native
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import samples
from native import MICROS_A_DAY, Call, Column, Direction, Doubles, Mode, Reading, System, Unit
from samples import prices, rng, serials
from timing import least_times, wanted

SIZE = 32_768
MILLION = 10**6
LARGE = 10_000_000
ZONE = "America/New_York"
DEFAULTS = Mode.HALF_AWAY, Reading.WRITTEN


class Race(NamedTuple):
    work: str
    ours: Call
    peers: Mapping[str, Call]
    size: int = SIZE


def slowest(calls: Iterable[Call]) -> Call:
    return max(calls, key=lambda call: least_times([call], SIZE, 7))


def numpy_round(x: Doubles, out: Doubles, places: int) -> dict[str, Call]:
    return {"NumPy": partial(np.round, x, places, out=out)}


def digits() -> Iterator[Race]:
    x, out = prices(SIZE), np.empty(SIZE)
    numpy = numpy_round(x, out, 2)
    others = {"Polars": partial(pl.Series(x).round, 2), "Arrow": partial(pc.round, pa.array(x), 2)}
    yield Race("2 digits", native.digits(x, out), {**numpy, **others})
    limit = {"the inexact formula in one vector pass": native.formula(x, out, 100)}
    yield Race("2 digits, beside the limit", native.digits(x, out), limit)
    yield Race("2 digits, half even", native.digits(x, out, 2, Mode.HALF_EVEN), numpy)
    yield Race("2 digits, floor", native.digits(x, out, 2, Mode.FLOOR), numpy)
    ours = slowest(native.digits(x, out, 2, mode) for mode in Mode)
    yield Race("2 digits, the slowest mode", ours, numpy)
    ours = slowest(native.digits(x, out, 2, mode, Reading.EXACT) for mode in Mode)
    yield Race("2 digits, `EXACT`, the slowest mode", ours, numpy)

    measured, sheet = samples.measurements(SIZE), (Mode.HALF_AWAY, Reading.SHEET)
    for work, source, places, choices in [
        ("2 digits, 10% NaN", samples.with_gaps(x, np.nan), 2, DEFAULTS),
        ("2 digits, 1e300 in every 1,000", samples.with_gaps(x, 1e300, 0.001), 2, DEFAULTS),
        ("2 digits of price × quantity, `SHEET`", samples.products(SIZE), 2, sheet),
        ("2 digits, `NOISY`", x, 2, (Mode.HALF_AWAY, Reading.NOISY)),
        ("floor of 50-term sums, `SHEET`", samples.sums(SIZE), 2, (Mode.FLOOR, Reading.SHEET)),
        ("6 digits of Unix seconds", samples.unix_seconds(SIZE), 6, DEFAULTS),
        ("10 digits of prices", x, 10, DEFAULTS),
        ("12 digits of values up to 1,000", measured, 12, DEFAULTS),
        ("15 digits of values up to 1,000", measured, 15, DEFAULTS),
    ]:
        ours = native.digits(source, out, places, *choices)
        yield Race(work, ours, numpy_round(source, out, places))


def other_grids() -> Iterator[Race]:
    x, out = prices(SIZE), np.empty(SIZE)
    for work, source, figures in [
        ("3 significant figures", x, 3),
        ("15 significant figures", samples.measurements(SIZE), 15),
        ("3 figures of p-values down to 1e-300", samples.p_values(SIZE), 3),
    ]:
        ours = native.bind("to_significant_array", source, out, figures, *DEFAULTS)
        yield Race(work, ours, {"Polars": partial(pl.Series(source).round_sig_figs, figures)})

    ours = native.bind("to_multiple_array", x, out, 0.05, *DEFAULTS)
    arrow = partial(pc.round_to_multiple, pa.array(x), 0.05)
    yield Race("multiples of 0.05", ours, {"Arrow": arrow})

    points = np.sort(rng.choice(10**5, 100, replace=False)) / 100
    ours = native.bind("apply_array", x, out, native.listed("points", points, *DEFAULTS))
    yield Race("100 listed points", ours, {"`numpy.searchsorted`": partial(points.searchsorted, x)})

    for work, source in [("prices", x), ("shares of a total", samples.measurements(SIZE))]:
        remainders = source * 100 % 1
        peer = partial(np.argpartition, remainders, SIZE - round(remainders.sum()))
        ours = native.bind("keep_sum", source, out, 2, Reading.WRITTEN)
        yield Race(f"`keep_sum` of {work}", ours, {"`numpy.argpartition`": peer})


def parsed_rules() -> Iterator[Race]:
    x, days, out = samples.products(SIZE), serials(SIZE), np.empty(SIZE)
    for text, source, made in [
        ("2 digits", x, native.digits(x, out, 2, Mode.HALF_AWAY, Reading.NOISY)),
        ("2 digits, written", x, native.digits(x, out)),
        (
            "month, floor, system 1900",
            days,
            native.dates(days, out, Unit.MONTH, 1, Direction.FLOOR),
        ),
    ]:
        yield Race(
            f"the rule `{text}`", native.by_text(source, out, text), {"its constructor": made}
        )


def auto() -> Iterator[Race]:
    x, out = samples.products(SIZE), np.empty(SIZE)
    cents = native.by_text(x, out, "2 digits")
    yield Race(
        "products by `2 digits`", cents, {"the inexact formula": native.formula(x, out, 100)}
    )
    for text in "2 digits, half even", "2 digits, floor", "step 0.05":
        yield Race(f"products by `{text}`", native.by_text(x, out, text), {"`2 digits`": cents})
    billions = rng.integers(10**12, 10**13, SIZE) / 1000
    noisy = native.digits(billions, out, 2, Mode.HALF_AWAY, Reading.NOISY)
    yield Race(
        "billions by `2 digits`", native.by_text(billions, out, "2 digits"), {"`NOISY`": noisy}
    )


def allocations() -> Iterator[Race]:
    out, cents = np.empty(MILLION), native.rule("digits", 2, *DEFAULTS)
    for work, make in [("typed", prices), ("computed", samples.measurements)]:
        if wanted(work := f"`allocate` by a million {work} weights"):
            x = make(MILLION)
            peer = native.bind("keep_sum", x, out, 2, Reading.WRITTEN)
            ours = native.allocate(12_345_678.9, x, out, cents)
            yield Race(work, ours, {"`keep_sum`": peer}, MILLION)


def counts() -> Iterator[Race]:
    x = rng.integers(-(10**9), 10**9, SIZE)
    out = np.empty_like(x)
    peer = {"a loop that divides": native.by_division(x, out, 100)}
    for text in "2 digits", "2 digits, half even", "step 1, origin 0.99", "3 figures":
        ours = native.bind("apply_scaled", x, out, 4, native.parsed(text), 4)
        yield Race(f"64-bit counts, `{text}`", ours, peer)
    long = x * 10**9
    ours = native.bind("apply_scaled", long, out, 4, native.parsed("2 digits"), 4)
    peer = {"a loop that divides": native.by_division(long, out, 100)}
    yield Race("64-bit counts of 18 digits, `2 digits`", ours, peer)


def without_peers() -> Iterator[Race]:
    x, out = prices(SIZE), np.empty(SIZE)
    origin = native.rule("multiple", 1.0, 0.99, *DEFAULTS)
    places = rng.integers(0, 5, SIZE, dtype=np.int32)
    for work, ours in [
        ("an origin: prices that end in .99", native.bind("apply_array", x, out, origin)),
        ("0 to 4 digits by row", native.bind("to_digits_each", x, out, places, *DEFAULTS)),
        ("widening floats", native.widen(x.astype(np.float32), out)),
    ]:
        yield Race(work, ours, {"Roundel's 2 digits": native.digits(x, out)})


def dates() -> Iterator[Race]:
    x, out = serials(SIZE), np.empty(SIZE)
    stamps = samples.ticks(x, 86_400_000).view("M8[ms]")
    series, arrow, index = pl.Series(stamps), pa.array(stamps), pd.DatetimeIndex(stamps)
    for work, unit, count, polars, pandas in [
        ("15 minutes", Unit.MINUTE, 15, "15m", "15min"),
        ("day", Unit.DAY, 1, "1d", "D"),
    ]:
        peers: dict[str, Call] = {
            "Polars": partial(series.dt.round, polars),
            "Arrow": partial(pc.round_temporal, arrow, count, unit.name.lower()),
            "pandas": partial(index.round, pandas),
        }
        yield Race(f"nearest {work}", native.dates(x, out, unit, count, Direction.NEAREST), peers)

    for unit, polars, numpy in [
        (Unit.MONTH, "1mo", "M8[M]"),
        (Unit.QUARTER, "1q", "M8[3M]"),
        (Unit.YEAR, "1y", "M8[Y]"),
    ]:
        name = unit.name.lower()
        peers = {
            "Arrow": partial(pc.floor_temporal, arrow, 1, name),
            "Polars": partial(series.dt.truncate, polars),
            "NumPy": partial(np.copyto, np.empty(SIZE, numpy), stamps, "unsafe"),
        }
        yield Race(f"floor to {name}", native.dates(x, out, unit, 1, Direction.FLOOR), peers)
    peers = {
        "Arrow": partial(pc.round_temporal, arrow, 1, "month"),
        "Polars": partial(series.dt.round, "1mo"),
    }
    yield Race("nearest month", native.dates(x, out, Unit.MONTH, 1, Direction.NEAREST), peers)

    whole = np.floor(x)
    holidays = rng.choice(np.unique(whole), 500, replace=False)
    days, off = (samples.ticks(a, 1).view("M8[D]") for a in (whole, holidays))
    business = np.busdaycalendar(holidays=off)
    peer = partial(np.busday_offset, days, 0, "forward", busdaycal=business, out=days.copy())
    ours = native.dates(whole, out, Unit.WEEKDAY, 1, Direction.CEIL, native.calendar(holidays))
    yield Race("weekday, 500 holidays", ours, {"NumPy": peer})


def schedules() -> Iterator[Race]:
    x, out = serials(SIZE), np.empty(SIZE)

    def ours(text: str, source: Doubles = x) -> Call:
        return native.by_text(source, out, f"{text}, system 1900")

    whole = np.floor(x)
    days = samples.ticks(whole, 1).view("M8[D]")
    retail = pd.offsets.FY5253Quarter(weekday=5, variation="nearest", qtr_with_extra_week=4)
    for work, text, offset, size in [
        ("4-5-4 periods", "4-5-4 weeks, year end Sat nearest end of January", retail, 256),
        ("half-months", "month, on 15 last", pd.offsets.SemiMonthEnd(), SIZE),
    ]:
        yield Race(work, ours(f"{text}, floor"), {"floor to month": ours("month, floor")})
        peer = {
            f"pandas' `{type(offset).__name__}`": partial(
                pd.DatetimeIndex(days[:size]).__add__, offset
            )
        }
        part = native.by_text(x[:size], out[:size], f"{text}, floor, system 1900")
        yield Race(f"{work}, beside pandas", part, peer, size)

    holidays = rng.choice(np.unique(days), 500, replace=False)
    business, off = np.busdaycalendar(holidays=holidays), " ".join(map(str, holidays))
    numpy = partial(np.busday_offset, days, busdaycal=business, out=days.copy())
    two, far = (ours(f"weekday, floor, move {n}, holidays {off}", whole) for n in (2, 20_000))
    yield Race("weekday, `move 2`, 500 holidays", two, {"NumPy": partial(numpy, 2, "backward")})
    yield Race("weekday, `move 20000`, 500 holidays", far, {"`move 2`": two})
    rolled = ours(f"day, roll modified following, holidays {off}", whole)
    yield Race("`roll`, 500 holidays", rolled, {"NumPy": partial(numpy, 0, "modifiedfollowing")})
    for text in "day, at 06:00 14:00 22:00", "month, move 1", "month, on 15 3rd Wed, move 100":
        yield Race(f"`{text}`", ours(f"{text}, floor"), {"floor to month": ours("month, floor")})

    amounts = prices(SIZE)
    listed = {"100 listed points": native.by_text(amounts, out, "points 5 to 995 by 10")}
    for text in "step 10, at 5 9", "step 10, at 5 9, move 1", "2 digits, move 1":
        yield Race(f"`{text}`", native.by_text(amounts, out, text), listed)


def timestamps() -> Iterator[Race]:
    ticks = samples.ticks(serials(SIZE), MICROS_A_DAY) + rng.integers(0, 10**6, SIZE)
    out, dt = np.empty_like(ticks), pl.Series(ticks.view("M8[us]")).dt
    for work, unit, count, direction, peer in [
        ("nearest 15 minutes", Unit.MINUTE, 15, Direction.NEAREST, partial(dt.round, "15m")),
        ("floor to 15 minutes", Unit.MINUTE, 15, Direction.FLOOR, partial(dt.truncate, "15m")),
        ("floor to month", Unit.MONTH, 1, Direction.FLOOR, partial(dt.truncate, "1mo")),
    ]:
        rule = native.rule("date", unit, count, np.nan, direction, System.UNIX, None)
        ours = native.timestamps(ticks, out, MICROS_A_DAY, rule)
        yield Race(f"microsecond timestamps, {work}", ours, {"Polars": peer})


def zoned_peers(ticks: Column, unit: str, polars: str, pandas: str | None) -> dict[str, Call]:
    """Each library's floor, on its own zoned column."""
    arrow = pa.array(ticks).view(pa.timestamp("us", ZONE))
    peers: dict[str, Call] = {
        "Arrow": partial(pc.floor_temporal, arrow, 1, unit),
        "Polars": partial(pl.Series(arrow).dt.truncate, polars),
    }
    return peers | ({"pandas": partial(arrow.to_pandas().dt.floor, pandas)} if pandas else {})


def zoned() -> Iterator[Race]:
    ticks = samples.ticks(serials(MILLION), MICROS_A_DAY)
    out = np.empty_like(ticks)

    def ours(x: Column, unit: Unit, direction: Direction) -> Call:
        rule = native.rule("date", unit, 1, np.nan, direction, System.UNIX, None)
        return native.zoned(x, out, MICROS_A_DAY, rule, ZONE)

    for unit, polars, pandas in [(Unit.DAY, "1d", "D"), (Unit.MONTH, "1mo", None)]:
        name = unit.name.lower()
        peers = zoned_peers(ticks, name, polars, pandas)
        work = f"a million zoned timestamps, floor to {name}"
        yield Race(work, ours(ticks, unit, Direction.FLOOR), peers, MILLION)
    # Every one of these takes the exact path. The clock went back at 06:00 UTC on 2024-11-03.
    night = (1_730_613_600 + rng.integers(-3600, 3600, MILLION)) * 10**6
    peers = zoned_peers(night, "day", "1d", "D")
    work = "a million zoned timestamps in the hour that repeats, floor to day"
    yield Race(work, ours(night, Unit.DAY, Direction.FLOOR), peers, MILLION)


def large() -> Iterator[Race]:
    """These take a moment to set up, so only when wanted."""
    for work, date in [
        ("10 million, 2 digits", None),
        ("10 million, nearest 15 minutes", (Unit.MINUTE, 15, Direction.NEAREST)),
        ("10 million, floor to month", (Unit.MONTH, 1, Direction.FLOOR)),
    ]:
        if wanted(work):
            x, out = np.resize(serials(SIZE) if date else prices(SIZE), LARGE), np.empty(LARGE)
            ours = native.dates(x, out, *date) if date else native.digits(x, out)
            yield Race(work, ours, {"`memcpy`": native.memcpy(x, out)}, LARGE)


def run(race: Race) -> None:
    ours, *times = least_times([race.ours, *race.peers.values()], race.size, 9, seconds=1)
    theirs, peer = min(zip(times, race.peers, strict=True))
    print(f"{ours:7.3f}\t{theirs:7.3f}\t{theirs / ours:6.2f}×\t{race.work}\t{peer}", flush=True)


if __name__ == "__main__":
    pa.set_cpu_count(1)
    if pl.thread_pool_size() != 1:
        sys.exit("set POLARS_MAX_THREADS=1")
    warnings.simplefilter("ignore", pd.errors.PerformanceWarning)
    numbers = digits, other_grids, parsed_rules, auto, allocations, counts, without_peers
    for group in (*numbers, dates, schedules, timestamps, zoned, large):
        for race in group():
            if wanted(race.work):
                run(race)
