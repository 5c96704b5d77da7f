"""The library's failures as exceptions, and advice for what cannot be taken."""

import ast
import datetime as dt
import re
from collections.abc import Hashable
from contextlib import suppress

import numpy as np

from . import _native
from ._choices import int32

#: An element's place, as it would be typed. In a frame it is a row's position and a column's name.
Index = int | tuple[Hashable, ...]


class RoundelError(ValueError):
    """A failure in the library. `status` is its C status, and `index` the element at fault."""

    def __init__(self, status: int | str, index: Index | None = None) -> None:
        # Polars raises a query's error anew from its text, with the expression at fault added.
        if isinstance(status, str):
            super().__init__(status)
            status, index = _read(status)
        else:
            super().__init__(status, index)
        self.status = status
        self.index = index

    def __str__(self) -> str:
        if self.args and isinstance(self.args[0], str):
            return self.args[0]
        return _native.status_message(int32(self.status)) + at(self.index)


def at(index: Index | None) -> str:
    return "" if index is None else f" (at index {index})"


def _read(text: str) -> tuple[int, Index | None]:
    """The status and the index that an error's text shows."""
    for status in range(1, 256):
        message = re.escape(_native.status_message(status))
        if found := re.search(rf"{message}(?: \(at index (.*)\))?$", text, re.MULTILINE):
            with suppress(ValueError, SyntaxError):
                return status, ast.literal_eval(found[1] or "None")
            return status, None
    return _native.INTERNAL, None


MOMENTS = (dt.date, dt.time, dt.timedelta, np.datetime64, np.timedelta64)

#: By a type, its name or its library's name. The first that fits is given.
_ADVICE: dict[type | tuple[type, ...] | str, str] = {
    np.float16: "widening it changes its digits. Use x.astype(str).astype(float) or float(str(x)) "
    "for the digits that it shows, or convert it to float64 for its binary value",
    str: "convert it to float with float(x), to a Decimal with Decimal(x), or to a date with "
    "numpy.datetime64(x)",
    MOMENTS: "a number is needed here. Dates and times round to a unit, as in "
    "roundel.floor(x, unit='D')",
    type(None): "it is a missing value only in a column. For a missing number, pass float('nan')",
    "Period": "it is a span of time, so round its start, x.to_timestamp(), or for a series "
    "x.dt.to_timestamp()",
    "xarray": "keep its labels with xarray.apply_ufunc(roundel.round, x, 2)",
    "dask": "round each part, with x.map_partitions(roundel.round, 2) for a frame or a series, "
    "or x.map_blocks(roundel.round, 2) for an array",
}
_OTHER = "convert it to float first, or to a list, NumPy array or series of floats"


def refusal(kind: type, index: Index | None = None, name: object = None) -> TypeError:
    names = kind.__name__, re.split(r"[._]", kind.__module__)[0]
    fitting = (
        text
        for key, text in _ADVICE.items()
        if (key in names if isinstance(key, str) else issubclass(kind, key))
    )
    return TypeError(f"cannot take {name or kind.__name__}{at(index)}: {next(fitting, _OTHER)}")
