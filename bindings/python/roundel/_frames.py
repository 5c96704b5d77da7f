"""Applying a grid to a frame: which columns are rounded, and by what."""

import math
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ._adapters import is_column, wrap
from ._adapters.base import Column, Frame, Piece
from ._adapters.numpy import Plain
from ._choices import EXACT
from ._counts import decimal_type
from ._doubles import doubles
from ._errors import RoundelError
from ._grids import Grid, Numbers, Total, fill

Apply = Callable[[Grid, object, object], object]
#: Positions of columns, and what they are rounded by.
Group = tuple[Sequence[int], object]


def apply(grid: Grid, frame: Frame, x: object, by: object, apply: Apply) -> object:
    # For a small frame of doubles, choosing its columns would take longer than rounding them.
    is_plain = grid.gives is float and (by is None or isinstance(by, int))
    if is_plain and isinstance(grid, Numbers) and (matrix := frame.doubles()) is not None:
        with suppress(TypeError, ValueError):
            y = fill(partial(grid.run, by), matrix, None)
            return frame.replace([(range(y.shape[1]), y)])

    groups = _groups(grid, frame, x, by)
    if isinstance(grid, Total):
        if grid.axis in ((1,), (-1,)):
            return frame.replace(_across(grid, frame, groups))
        if grid.axis not in (None, (0,), (-2,)):
            raise ValueError("in a frame, axis is 0 for each column's total, or 1 for each row's")
        grid = replace(grid, axis=(0,))

    # Doubles and dates hold their own gaps, so such columns can go together. After a failure they
    # go one by one, so that the first is named.
    if grid.gives in (float, None) and not any(is_column(each) for _, each in groups):
        with suppress(TypeError, ValueError):
            return frame.replace(
                (some, apply(grid, piece, each))
                for positions, each in groups
                for some, piece in frame.pieces(positions)
            )
    work = {position: each for positions, each in groups for position in positions}
    return frame.replace(list(_one_by_one(grid, frame, work, apply)))


def _groups(grid: Grid, frame: Frame, x: object, by: object) -> list[Group]:
    if isinstance(by, int) or not (isinstance(by, Mapping) or is_column(by)):
        kinds = frame.kinds()
        positions = [i for i, kind in enumerate(kinds) if kind in grid.takes]
        if not positions:
            grid.check(by)
        if len(positions) < len(kinds):
            _warn_of_columns_left(grid, frame, kinds, bool(positions))
        return [(positions, by)] if positions else []

    names = frame.names()
    named = by if isinstance(by, Mapping) else _by_label(by, names, getattr(x, "index", None))
    if unknown := set(named).difference(names):
        _warn(f"the frame has no column {', '.join(sorted(map(repr, unknown)))}")
    groups: dict[object, list[int]] = defaultdict(list)
    for position, (name, kind) in enumerate(zip(names, frame.kinds(), strict=True)):
        if name in named and not (kind in "iu" and grid.leaves_integers(named[name])):
            each = named[name]
            key = (type(each), each) if isinstance(each, int | float) else id(each)
            groups[key].append(position)
    return [(positions, named[names[positions[0]]]) for positions in groups.values()]


def _warn_of_columns_left(grid: Grid, frame: Frame, kinds: Sequence[str], found: bool) -> None:
    """Categories and lists cannot take results. They are often labels, so they are no error."""
    kind, held = ("M", "dates") if "M" in grid.takes else ("f", "floats")
    if left := [i for i, each in enumerate(kinds) if kind in each[1:]]:
        names = ", ".join(repr(frame.names()[i]) for i in left)
        _warn(f"{held} in categories, lists or structs are not rounded, as in column {names}")
    elif not found:
        advice = "" if kind == "M" else ": a dict such as {'count': -2} names others"
        _warn(f"nothing was rounded, since the frame has no column of {held}{advice}")


def _by_label(by: Any, names: Sequence[Hashable], rows: Any) -> Mapping[Hashable, object]:
    """A pandas series serves as a dict for a pandas frame, unless its labels are those of rows."""
    if hasattr(rows, "equals") and hasattr(by, "to_dict") and by.ndim == 1:
        named = dict(by.to_dict())
        known = named.keys() & names
        if len(named) != len(by) and known:
            raise ValueError("a series of values by column must name each column once")
        if len(known) == len(named) == len(by) or (known and not rows.equals(by.index)):
            return named
    raise TypeError("a frame takes one value, or a dict by column; for one by row, pass a column")


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals["__name__"].startswith("roundel."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def _one_by_one(grid: Grid, frame: Frame, work: dict[int, object], apply: Apply) -> Iterator[Piece]:
    for position in sorted(work):
        try:
            yield [position], apply(grid, frame.column(position), work[position])
        except RoundelError as error:
            index = None if error.index is None else (error.index, frame.names()[position])
            raise RoundelError(error.status, index) from None
        except (TypeError, ValueError) as error:
            error.args = (f"column {frame.names()[position]!r}: {error}",)
            raise


def _across(grid: Total, frame: Frame, groups: list[Group]) -> list[Piece]:
    """Each row keeps the total of these columns."""
    if len(groups) != 1:
        if groups:
            raise TypeError("a row's total has one number of digits, the same for all its columns")
        return []
    ((positions, digits),) = groups
    columns = [each for i in positions if isinstance(each := wrap(frame.column(i)), Column)]
    if len(columns) != len(positions):
        raise TypeError("a lazy frame cannot keep its rows' totals: collect it first")
    if any(decimal_type(each.values) for each in columns):
        raise TypeError("a row's total cannot be kept across decimal columns: stack them into one")
    matrix = np.column_stack([doubles(each, grid.reading == EXACT, math.nan) for each in columns])
    try:
        results = grid.round(Plain(matrix), digits, None, True)
    except RoundelError as error:
        if not isinstance(error.index, int):
            raise
        row, place = divmod(error.index, len(positions))
        raise RoundelError(error.status, (row, frame.names()[positions[place]])) from None
    packed = (column.pack(y.copy()) for column, y in zip(columns, results.T, strict=True))
    return [([position], y) for position, y in zip(positions, packed, strict=True)]
