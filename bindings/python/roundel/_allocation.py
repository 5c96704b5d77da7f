"""Splitting a total in proportion to weights, in any container."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

import numpy as np

from . import _native, _rule
from ._adapters import is_column, wrap, wrap_column
from ._adapters.base import Array, Column, Frame, Query
from ._adapters.numpy import Plain
from ._apply import apply
from ._choices import EXACT, HALF_AWAY, int32
from ._doubles import Doubles, double, doubles, has_decimals, text_of
from ._errors import RoundelError
from ._grids import Total
from ._native import Rule


@dataclass(frozen=True)
class Allocation(Total):
    takes = "fiu"

    mode: int
    #: Whether `by` is a step, and not digits.
    by_step: bool
    #: One total, one for each group of weights, or one beside each weight. Floats, or Decimals.
    totals: Array | None = None
    #: Whether the totals are Decimals, and the parts can be too.
    decimal: bool = False

    def rule(self, by: object) -> Rule:
        if not self.by_step and isinstance(by, _rule.Rule | str):
            parsed = _rule.rule_of(by)
            if (self.mode, self.reading) != (HALF_AWAY, _rule.reading_of(parsed)):
                raise TypeError("a rule has its own mode and reading: put them in its text")
            return parsed._parsed
        if self.by_step:
            return Rule.multiple(double(by, self.reading == EXACT), 0, self.mode, self.reading)
        return Rule.digits(int32(by), self.mode, self.reading)

    def run(self, by: object, x: Doubles, y: Array, axes: Sequence[int]) -> None:
        rule = self.rule(by)
        read = partial(_rounded, rule)
        totals = doubles(Plain(np.asarray(self.totals)), self.reading == EXACT, read=read)
        width = math.prod(x.shape[x.ndim - len(axes) :])
        rule.allocate(_by_group(totals, x.shape, axes).flatten(), x, y, width)

    def gives_decimals(self, column: Column) -> bool:
        return super().gives_decimals(column) or (self.decimal and column.holds_objects)

    def leaves_integers(self, by: object) -> bool:
        return False

    def pack(self, column: Column, results: Array) -> object:
        """Where a total is missing, so are its parts."""
        if not np.any(self.totals != self.totals) or not column.holds_gaps:
            return column.pack(results)
        return column.build(results, np.asarray(results != results))


def _rounded(rule: Rule, total: Decimal) -> float:
    """A Decimal may be too long for a double until it is rounded."""
    x = _native.parse_number(rule.apply_text(text_of(total)))
    # The reading `auto` would take a 16th digit for noise.
    if rule.apply_one(x) != x:
        raise RoundelError(_native.TOO_MANY_DIGITS)
    return x


def _by_group(totals: Doubles, shape: tuple[int, ...], axes: Sequence[int]) -> Doubles:
    """One total for each group. The weights have this `shape`, with their `axes` at its end."""
    groups = shape[: len(shape) - len(axes)]
    if totals.size == 1 or totals.shape == groups:
        return np.broadcast_to(totals.reshape(()) if totals.size == 1 else totals, groups)
    if totals.ndim == len(shape):
        totals = np.moveaxis(totals, axes, range(-len(axes), 0))
    if totals.shape not in (shape, groups + (1,) * len(axes)):
        raise ValueError("give one total, one for each group of weights, or one beside each weight")
    if not totals.size:
        return np.zeros(groups)
    rows = totals.reshape(math.prod(groups), -1)
    if not np.array_equal(rows, np.broadcast_to(rows[:, :1], rows.shape), equal_nan=True):
        raise ValueError("the total must be the same beside all the weights that share it")
    return rows[:, 0]


def allocate(
    grid: Allocation, weights: object, total: object, by: object, out: Array | None = None
) -> object:
    source, other = wrap(weights), wrap(total)
    if isinstance(source, Frame):
        if isinstance(other, Query) or (is_column(total) and grid.axis not in ((1,), (-1,))):
            raise TypeError("a frame takes one total, or with axis=1 a column that has each row's")
    elif isinstance(other, Query) or (isinstance(source, Query) and is_column(total)):
        if out is not None:
            raise TypeError("out is for arrays, and cannot go with an expression")
        grid.check(by)
        query = other if isinstance(other, Query) else source
        assert isinstance(query, Query)
        return query.map_pair(partial(allocate, grid, by=by), weights, total, float, whole=True)

    given = wrap_column(total)
    if isinstance(source, Frame) and is_column(total):
        numeric = [i for i, kind in enumerate(source.kinds()) if kind in grid.takes]
        beside = wrap(source.column(numeric[0])) if numeric else source
    else:
        beside = source
    if isinstance(beside, Column):
        beside.check_beside(given)
    exact, gaps = has_decimals(given.values), given.gaps()
    if not exact:
        totals = doubles(given, grid.reading == EXACT, math.nan)
    else:
        totals = given.values if gaps is None else np.where(gaps, math.nan, given.values)
    decimal = exact and not isinstance(source, Frame)
    return apply(replace(grid, totals=totals, decimal=decimal), weights, by, out)
