"""Exact rounding of floats to decimal digits, and of dates and times to calendar units.

>>> import roundel
>>> roundel.apply(2.675, "2 digits")
2.68
>>> roundel.apply(40362.0, "year, system 1900")
40544.0
"""

from . import _native, _pickles  # noqa: F401
from ._calendar import Calendar
from ._choices import Direction, Mode, Reading, Style, System
from ._errors import RoundelError
from ._functions import (
    allocate,
    apply,
    ceil,
    floor,
    format,
    keep_sum,
    places,
    round,
    simd_level,
    to_date,
    to_decimal,
    to_fixed,
    to_multiple,
    to_points,
    to_significant,
)
from ._rule import Rule
from ._serials import (
    DateParts,
    convert_date,
    format_date,
    make_date,
    make_time,
    parse_date,
    split_date,
)

__version__: str = _native.version()

__all__ = [
    "Calendar",
    "DateParts",
    "Direction",
    "Mode",
    "Reading",
    "RoundelError",
    "Rule",
    "Style",
    "System",
    "allocate",
    "apply",
    "ceil",
    "convert_date",
    "floor",
    "format",
    "format_date",
    "keep_sum",
    "make_date",
    "make_time",
    "parse_date",
    "places",
    "round",
    "simd_level",
    "split_date",
    "to_date",
    "to_decimal",
    "to_fixed",
    "to_multiple",
    "to_points",
    "to_significant",
]

# Pickles name things by their module, and the private modules may be rearranged.
for _name in __all__:
    if getattr(globals()[_name], "__module__", "").startswith("roundel._"):
        globals()[_name].__module__ = __name__
