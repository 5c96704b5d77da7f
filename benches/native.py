"""Roundel's column functions through ctypes, with their arguments bound ahead of the timing."""

import ctypes
import os
import weakref
from collections.abc import Callable
from ctypes import c_double, c_int64, c_size_t, c_void_p
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]
Doubles = NDArray[np.float64]
Call = Callable[[], object]

Mode = IntEnum(
    "Mode",
    "HALF_AWAY HALF_EVEN HALF_TOWARD_ZERO HALF_CEIL HALF_FLOOR HALF_ODD "
    "FLOOR CEIL TOWARD_ZERO AWAY",
    start=0,
)
Reading = IntEnum("Reading", "WRITTEN EXACT SHEET NOISY", start=0)
Unit = IntEnum("Unit", "YEAR QUARTER MONTH WEEK WEEKDAY DAY HOUR MINUTE SECOND MS", start=0)
Direction = IntEnum("Direction", "NEAREST FLOOR CEIL NEAREST_ELAPSED NEXT LAST_DAY", start=0)
System = IntEnum("System", "SYSTEM_1900 SYSTEM_1904 SYSTEM_1899 OLE UNIX", start=0)
UNIX_EPOCH = 25_569  # as a serial of the 1900 system
MICROS_A_DAY = 86_400 * 10**6

library = ctypes.CDLL(os.environ["ROUNDEL_LIBRARY"])
library.roundel_simd_level.restype = ctypes.c_char_p
library.roundel_status_message.restype = ctypes.c_char_p
level: str = library.roundel_simd_level().decode()


def converted(argument: object) -> object:
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data_as(c_void_p)
    return c_double(argument) if isinstance(argument, float) else argument


def checked(name: str, *arguments: object) -> Call:
    """The call `roundel_<name>(*arguments)`. It is made once here, and must succeed."""
    function, values = library[f"roundel_{name}"], [converted(a) for a in arguments]
    if status := function(*values):
        raise RuntimeError(f"roundel_{name}: {library.roundel_status_message(status).decode()}")
    return lambda: function(*values)


def bind(name: str, x: Column, out: Column, *choices: object) -> Call:
    return checked(name, x, c_size_t(x.size), *choices, out, None)


def owned(name: str, free: str, *arguments: object) -> c_void_p:
    handle = c_void_p()
    checked(name, *arguments, ctypes.byref(handle))
    weakref.finalize(handle, library[f"roundel_{free}"], c_void_p(handle.value))
    return handle


def rule(kind: str, *choices: object) -> c_void_p:
    return owned(f"rule_{kind}", "rule_free", *choices)


def parsed(text: str) -> c_void_p:
    handle = c_void_p()
    checked("rule_parse", text.encode(), ctypes.byref(handle), None, c_size_t(0))
    weakref.finalize(handle, library["roundel_rule_free"], c_void_p(handle.value))
    return handle


def by_text(x: Doubles, out: Doubles, text: str) -> Call:
    return bind("apply_array", x, out, parsed(text))


def listed(kind: str, points: Doubles, *choices: object) -> c_void_p:
    return rule(kind, points, c_size_t(points.size), *choices)


def calendar(holidays: Doubles) -> c_void_p:
    array = holidays, c_size_t(holidays.size)
    return owned("calendar_new", "calendar_free", 1, 1, 0x60, *array, System.SYSTEM_1900)


def digits(
    x: Doubles,
    out: Doubles,
    places: int = 2,
    mode: Mode = Mode.HALF_AWAY,
    reading: Reading = Reading.WRITTEN,
) -> Call:
    return bind("to_digits_array", x, out, places, mode, reading)


def dates(
    x: Doubles, out: Doubles, unit: Unit, count: int, direction: Direction, calendar: object = None
) -> Call:
    return bind("to_date_array", x, out, unit, count, direction, System.SYSTEM_1900, calendar)


def timestamps(ticks: Column, out: Column, ticks_a_day: int, rule: c_void_p) -> Call:
    return bind("apply_timestamps", ticks, out, c_int64(ticks_a_day), rule)


def zoned(ticks: Column, out: Column, ticks_a_day: int, rule: c_void_p, name: str) -> Call:
    zone = owned("zone_named", "zone_free", name.encode())
    return bind("apply_zoned", ticks, out, c_int64(ticks_a_day), rule, zone)


def allocate(total: float, weights: Doubles, out: Doubles, rule: c_void_p) -> Call:
    return checked("allocate", total, weights, c_size_t(weights.size), rule, out, None)


def widen(x: NDArray[np.float32], out: Doubles) -> Call:
    return checked("widen_array", x, c_size_t(x.size), out)


def memcpy(x: Doubles, out: Doubles) -> Call:
    source, target = x.ctypes.data_as(c_void_p), out.ctypes.data_as(c_void_p)
    return lambda: ctypes.memmove(target, source, x.nbytes)


def formula(x: Doubles, out: Doubles, power: float) -> Call:
    """`rint(x * power) / power`, from formula.c."""
    function = ctypes.CDLL(os.environ["ROUNDEL_FORMULA"]).round_by_formula
    values = [converted(a) for a in (x, c_size_t(x.size), float(power), out)]
    return lambda: function(*values)


def by_division(x: Column, out: Column, step: int) -> Call:
    function = ctypes.CDLL(os.environ["ROUNDEL_FORMULA"]).round_by_division
    values = [converted(a) for a in (x, c_size_t(x.size), ctypes.c_int64(step), out)]
    return lambda: function(*values)
