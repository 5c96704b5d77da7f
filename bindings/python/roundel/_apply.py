"""Applying a grid to any container, by one value or by one for each element."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from . import _frames
from ._adapters import adapter_of, is_column, wrap
from ._adapters.base import Array, Column, Frame, Mask, Query
from ._adapters.numpy import Plain
from ._choices import EXACT
from ._counts import decimal_type
from ._doubles import doubles, has_decimals
from ._errors import RoundelError, refusal
from ._grids import Grid, Numbers, Total


def apply(grid: Grid, x: object, by: object = None, out: Array | None = None) -> object:
    """`by` is the digits, the figures or the step: one, a column, or a dict for a frame."""
    try:
        return _apply(grid, x, by, out)
    except (RoundelError, MemoryError):
        raise
    except Exception as error:
        kinds: list[type] = [type(x), type(by)]
        needed = next(filter(None, (adapter_of(kind).too_old() for kind in kinds)), None)
        if needed is None or needed in str(error):
            raise
        if type(error) not in (TypeError, ValueError):
            raise ImportError(needed) from error
        error.args = (f"{error} ({needed})",)
        raise


def _apply(grid: Grid, x: object, by: object, out: Array | None) -> object:
    source, other = wrap(x), wrap(by) if is_column(by) else None
    if out is not None and not (isinstance(source, Column) and isinstance(other, Column | None)):
        raise TypeError("out is for arrays, and cannot go with a frame or an expression")
    if isinstance(source, Frame):
        return _frames.apply(grid, source, x, by, apply)
    if not isinstance(by, (int, type(None))) and isinstance(by, Mapping):
        raise TypeError("a dict gives a value by column, and needs a frame")
    if isinstance(source, Column) and source.coded:
        raise refusal(object, name="categories")

    if other is None:
        if isinstance(source, Column):
            return grid.apply(source, by, out)
        grid.check(by)
        function, probe = (partial(apply, each, by=by) for each in (grid, grid.for_no_values()))
        return source.map(function, grid.gives, isinstance(grid, Total), probe)
    if not isinstance(grid, Numbers):
        raise TypeError("a total has one number of digits, not a column of them")
    if isinstance(other, Frame):
        raise TypeError(f"digits or steps cannot be a {type(by).__name__}: pass one of its columns")
    if isinstance(source, Query):
        return source.map_pair(partial(apply, grid), x, by, grid.gives)
    if isinstance(other, Query):
        return other.map_pair(partial(apply, grid), x, by, grid.gives)
    paired = Paired(source, other, grid.reading == EXACT)
    return grid.apply(paired, grid.each(paired.by, paired), out)


class Paired(Column):
    """Values and a `by` for each, in one shape. Where either is missing, so is the result."""

    def __init__(self, source: Column, other: Column, exact: bool) -> None:
        source.check_beside(other)
        source.check_shaped()
        other.check_shaped()
        # Zero stands in for a Decimal until the gaps are known.
        x, by = doubles(source, exact, math.nan, lambda _: 0), doubles(other, exact, math.nan)
        x, by = np.broadcast_arrays(x, by)
        blank = np.isnan(by)
        self.values, self.by = x, by
        if blank.any():
            self.values, self.by = np.where(blank, np.nan, x), np.where(blank, 1.0, by)

        if decimal_type(source.values):
            own, self.values = source.gaps(), np.broadcast_to(source.values, x.shape)
            self._gaps: Mask | None = blank if own is None else blank | own
            self._like: Column = next(
                (each for each in (source, other) if each.fits(x.shape)), Plain(x)
            )
            self.holds_objects = self._like.holds_objects
            return

        # The result is of x's kind, or else of the other's, whichever can have its shape.
        decimals = has_decimals(source.values)
        fitting = (each for each in (source, other) if each.fits(x.shape))
        self._like = next(
            (each for each in fitting if each.holds_objects or not decimals), Plain(x)
        )
        found = [gaps for gaps in (source.gaps(), other.gaps()) if gaps is not None]
        self._gaps = None
        if self._like.nan_is_gap:
            self._gaps = np.isnan(self.values)
        elif found and self._like.holds_gaps:
            self._gaps = np.broadcast_to(found[0] | found[-1], x.shape).copy()
        if decimals:
            self.values = np.where(np.isnan(self.values), math.nan, source.values)

    def gaps(self) -> Mask | None:
        return self._gaps

    def build(self, results: Array, gaps: Mask | None) -> object:
        return self._like.build(results, gaps)
