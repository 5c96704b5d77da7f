"""Making and reading one serial date."""

from typing import NamedTuple

from . import _native
from ._choices import System, int32, system_number
from ._doubles import double


class DateParts(NamedTuple):
    year: int
    month: int
    day: int
    hour: int
    minute: int
    second: int
    millisecond: int
    #: 1 for Monday to 7 for Sunday.
    weekday: int


def make_date(year: int, month: int, day: int, system: System = "1900") -> float:
    """The serial of a date's midnight."""
    return _native.make_date(int32(year), int32(month), int32(day), system_number(system))


def make_time(hour: int, minute: int = 0, second: float = 0) -> float:
    """A time as a fraction of a day. Hours may pass 23."""
    if int32(hour) != hour:
        raise OverflowError("the hour must fit 32 bits")
    return _native.make_time(hour, int32(minute), double(second))


def split_date(serial: float, system: System = "1900") -> DateParts:
    """Takes a serial apart, at the nearest millisecond."""
    return DateParts(*_native.split_date(double(serial), system_number(system)))


def convert_date(serial: float, source: System, target: System) -> float:
    """The serial in the `target` system for the same date and millisecond."""
    return _native.convert_date(double(serial), system_number(source), system_number(target))


def format_date(serial: float, system: System = "1900") -> str:
    """ISO 8601 text, with the time unless it is midnight."""
    return _native.format_date(double(serial), system_number(system))


def parse_date(iso: str, system: System = "1900") -> float:
    """The serial of YYYY-MM-DD, which hh:mm, hh:mm:ss or hh:mm:ss.fff may follow."""
    return _native.parse_date(iso, system_number(system))
