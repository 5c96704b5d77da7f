"""A seeded sample of every kind of call, with the native library's results, for another host.

Each call is as the JavaScript package spells it. Arrays are base 64, so that every bit survives.
"""

import ctypes
from base64 import b64encode
from ctypes import byref, c_double, c_int64, c_size_t, c_void_p
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
from tools import TARGET

MODES = ["half_away", "half_even", "half_toward_zero", "half_ceil", "half_floor", "half_odd"]
MODES += ["floor", "ceil", "toward_zero", "away"]
READINGS = ["written", "exact", "sheet", "noisy"]
STYLES = ["suffix", "fixed", "exponent"]
DIRECTIONS = ["nearest", "floor", "ceil", "nearest_elapsed", "next", "last_day"]
SYSTEMS = ["1900", "1904", "1899", "ole", "unix"]
UNITS = ["Y", "Q", "M", "W", "WD", "D", "h", "m", "s", "ms"]
STEPS = [0.05, 0.25, 5, 1e-9, 1 / 3, 1 / 96, np.pi, 0.1 + 0.2, 123456.789, 1e200, 1e-310]
# Zones with awkward changes, in years on which every release of the database agrees.
ZONES = ["America/New_York", "Australia/Lord_Howe", "America/Sao_Paulo", "America/Havana"]
ZONES += ["Pacific/Apia", "America/St_Johns", "Asia/Kathmandu", "Europe/London"]
YEARS = 15, 50
DAY, UNIX = 86_400_000, 4

library = ctypes.CDLL(TARGET / "lib/libroundel.so")
rng = np.random.default_rng(2026)


def call(name, *arguments):
    def converted(argument):
        if isinstance(argument, np.ndarray):
            return argument.ctypes.data_as(c_void_p)
        return c_double(argument) if isinstance(argument, float) else argument

    return library[f"roundel_{name}"](*map(converted, arguments))


def made(name, *arguments):
    handle = c_void_p()
    assert call(name, *arguments, byref(handle)) == 0, (name, arguments)
    return handle


def sized(array):
    return array, c_size_t(array.size)


def packed(array, kind=None):
    kind = kind or {4: "floats", 8: "doubles"}[array.itemsize]
    return {"as": kind, "bytes": b64encode(array.tobytes()).decode()}


def column(name, x, *arguments, kind=None):
    out, index = np.empty_like(x), c_size_t()
    status = call(name, *sized(x), *arguments, out, byref(index))
    failure = [status, index.value] if status else None
    return {"x": packed(x, kind), "results": packed(out, kind), "failure": failure}


def pick(choices):
    number = int(rng.integers(len(choices)))
    return number, choices[number]


def numbers(step, size=200):
    """Points and ties, their neighbours among the doubles, noisy ones, and any bits at all."""
    with np.errstate(all="ignore"):
        halves = np.floor(10 ** rng.uniform(0, rng.choice([4, 9, 17]), size)) / 2 * step
        typed = np.array([float(f"{x:.15g}") for x in halves])
        noise = rng.choice([1e-15, 1e-14, 0], size) * typed + rng.choice([1e-6, 0], size) * step
        kinds = [
            typed,
            np.nextafter(typed, rng.choice([0, np.inf], size)),
            typed + noise * rng.uniform(-2, 2, size),
            halves * rng.random(size),
            rng.integers(0, 2**63, size).view(np.float64),
            rng.choice([0, np.nan, np.inf, 5e-324, 1e15, 1.7e308], size),
        ]
        x = np.choose(rng.choice(6, size, p=[0.4, 0.2, 0.2, 0.15, 0.04, 0.01]), kinds)
        return x * rng.choice([-1, 1], size)


def choices():
    for mode, word in enumerate(MODES):
        for reading, name in enumerate(READINGS):
            yield (mode, reading), {"mode": word, "reading": name}


def digits():
    for choice, options in choices():
        for by in [0, 2, 2, *rng.integers(-25, 26, 8).tolist(), int(rng.integers(-308, 324))]:
            results = column("to_digits_array", numbers(10.0**-by), by, *choice)
            yield {"name": "round", "by": by, "options": options, **results}
        by = rng.integers(-3, 18, 200, np.int32)
        results = column("to_digits_each", numbers(10.0**-by), by, *choice)
        yield {"name": "round", "by": by.tolist(), "options": options, **results}
    for by in range(-5, 20):
        yield {"name": "round", "by": by, **column("to_digits_array", numbers(10.0**-by), by, 0, 0)}


def figures():
    for choice, options in choices():
        for by in [3, *rng.integers(1, 19, 4).tolist()]:
            x = numbers(10.0 ** rng.integers(-20, 20, 200))
            results = column("to_significant_array", x, by, *choice)
            yield {"name": "toSignificant", "by": by, "options": options, **results}
            x, out = x[np.isfinite(x)], np.empty(np.isfinite(x).sum(), np.int32)
            assert call("places_array", *sized(x), by, *choice, out, None) == 0
            results = {"x": packed(x), "results": out.tolist()}
            yield {"name": "places", "by": by, "options": options, **results}


def multiples():
    for choice, options in choices():
        for by in map(float, STEPS):
            origin = float(rng.choice([0, 0, 0.99, 1 / 3]))
            rule = made("rule_multiple", by, origin, *choice)
            results = column("apply_array", numbers(by, 100) + origin, rule)
            yield {
                "name": "toMultiple",
                "by": by,
                "options": options | {"origin": origin},
                **results,
            }
        by = rng.choice(STEPS, 100)
        results = column("to_multiple_each", numbers(by, 100), by, *choice)
        yield {"name": "toMultiple", "by": packed(by), "options": options, **results}


def lists():
    for choice, options in choices():
        for size in 1, 40:
            by = rng.integers(-5000, 5000, size) / 50
            results = column("apply_array", numbers(0.02), made("rule_points", *sized(by), *choice))
            yield {"name": "toPoints", "by": packed(by), "options": options, **results}


def totals():
    for reading, name in enumerate(READINGS):
        for by, size in zip([0, 2, 2, 4, -2, 13], [7, 100, 9000, 300, 300, 300], strict=True):
            x = rng.integers(-(10**6), 10**6, size) / rng.choice([3, 8, 1000])
            results = column("keep_sum", x, by, reading)
            yield {"name": "keepSum", "by": by, "options": {"reading": name}, **results}


def floats():
    for x in rng.integers(0, 2**32, 20_000, np.uint32).view(np.float32), rng.random(20_000, "f"):
        out = np.empty(x.size)
        assert call("widen_array", *sized(x), out) == 0
        yield {"name": "round", "x": packed(x), "by": 400, "results": packed(out)}


def texts():
    buffer = ctypes.create_string_buffer(1000)

    def text(*arguments):
        assert call("format", *arguments, buffer, c_size_t(1000), None) == 0
        return buffer.value.decode()

    for choice, options in choices():
        for style, name in enumerate(STYLES):
            by = int(rng.integers(1, 25))
            x = numbers(10.0**-by, 100)
            results = {"x": packed(x), "results": [text(n, style, by, *choice) for n in x.tolist()]}
            yield {"name": "format", "by": by, "options": options | {"style": name}, **results}


def date_rule(system, near):
    """A rule with its arguments in JavaScript. Its origin, holidays or list are `near` serials."""
    while True:
        (unit, letter), (direction, word) = pick(UNITS), pick(DIRECTIONS)
        count = 1 if letter == "WD" else int(rng.choice([1, 1, 2, 7, 15, 24, 100]))
        options, rule = {"direction": word, "system": SYSTEMS[system]}, c_void_p()
        some = np.floor(rng.choice(near, 12)) + rng.integers(0, rng.choice([1, 1, 4]), 12) / 4
        if rng.random() < 0.15:
            by = packed(some)
            status = call("rule_date_points", *sized(some), direction, system, byref(rule))
        else:
            by, origin, calendar = f"{count}{letter}", np.nan, None
            if rng.random() < 0.3:
                options["origin"] = origin = float(some[0])
            if rng.random() < 0.4:
                week, year, off = (int(rng.integers(1, most)) for most in (8, 13, 7))
                options |= {"weekStart": week, "yearStartMonth": year, "weekend": [off, off + 1]}
                options["holidays"] = packed(some)
                calendar = c_void_p()
                weekend = 3 << off - 1
                if call("calendar_new", week, year, weekend, *sized(some), system, byref(calendar)):
                    continue
            status = call(
                "rule_date", unit, count, origin, direction, system, calendar, byref(rule)
            )
        if status == 0:
            return rule, {"name": "toDate", "by": by, "options": options}


def serials():
    for number in range(500):
        days = rng.uniform(*pick([(40_000, 50_000), (-100, 100), (-7e5, 3e6)])[1], 100)
        x = np.floor(days) + rng.integers(0, 96, 100) / 96 + rng.choice([0, 0.5, -1], 100) / DAY
        rule, arguments = date_rule(number % 5, days)
        yield arguments | column("apply_array", np.where(rng.random(100) < 0.2, days, x), rule)


def zoned():
    for name in ZONES:
        zone, clock = made("zone_named", name.encode()), ZoneInfo(name)
        days = np.arange(YEARS[0] * 365, YEARS[1] * 365)
        offsets = np.array(
            [datetime.fromtimestamp(day * 86_400, clock).utcoffset() for day in days]
        )
        changes = days[1:][offsets[1:] != offsets[:-1]]
        for number in range(50):
            near = rng.choice(changes, 60) + rng.choice([0] * 5 + [45, 91, 182], 60)
            if name == ZONES[0] and number % 5 == 1:
                near = rng.integers(-719_000, 2_932_000, 10)
            x = near * DAY + rng.integers(-192, 96, near.size) * 900_000
            kind, per_ms = ("instants", 10**6) if number % 5 == 0 else ("dates", 1)
            x = x * per_ms + rng.choice([0, 0, 1, -1, per_ms // 2], x.size)
            rule, arguments = date_rule(UNIX, near)
            if arguments["by"] == "100Y":
                continue  # Its points are outside those years.
            arguments["options"]["timeZone"] = name
            yield arguments | column("apply_zoned", x, c_int64(DAY * per_ms), rule, zone, kind=kind)


def sample():
    kinds = digits, figures, multiples, lists, totals, floats, texts, serials, zoned
    return {kind.__name__: list(kind()) for kind in kinds}
