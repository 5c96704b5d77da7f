"""Splitting a total in proportion to weights, in any container."""

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial

import numpy as np

from . import _native, _rule
from ._adapters import is_column, wrap, wrap_column
from ._adapters.base import Array, Column, Frame, Mask, Query, is_missing
from ._adapters.builtin import List
from ._adapters.numpy import Plain
from ._apply import apply
from ._choices import EXACT, HALF_AWAY, int32
from ._counts import (
    PRECISIONS,
    Counts,
    DecimalType,
    as_decimals,
    as_integers,
    as_objects,
    counts_of,
    decimal_type,
    of_objects,
    packed,
)
from ._doubles import Doubles, double, doubles, has_decimals, is_integer, text_of
from ._errors import RoundelError
from ._grids import Grid, Total
from ._native import Rule
from ._scaled import Objects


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
    #: Whether the totals are integers, beside a rule's text.
    whole: bool = False
    #: Their scale, if they came from a decimal column.
    scale: int | None = None

    def rule(self, by: object) -> Rule:
        if not self.by_step and isinstance(by, _rule.Rule | str):
            parsed = _rule.rule_of(by)
            if (self.mode, self.reading) != (HALF_AWAY, _rule.reading_of(parsed)):
                raise TypeError("a rule has its own mode and reading: put them in its text")
            return parsed._parsed
        if self.by_step:
            return Rule.multiple(double(by, self.reading == EXACT), 0, self.mode, self.reading)
        return Rule.digits(int32(by), self.mode, self.reading)

    def for_no_values(self) -> "Allocation":
        return replace(self, totals=np.zeros(()))

    def apply(self, column: Column, by: object, out: Array | None) -> object:
        """A decimal column gives decimal parts. A whole total and rule give integers."""
        own, rule = decimal_type(column.values), self.rule(by)
        decimals = rule.property(_native.DECIMALS)
        scale = own.scale if own and self.scale is None else self.scale
        are_whole = self.whole and decimals == 0 and not has_decimals(column.values)
        if out is not None or scale is None and not are_whole:
            return Grid.apply(self, column, by, out)
        kind = DecimalType(16, PRECISIONS[16], min(max(scale or 0, decimals, 0), PRECISIONS[16]))
        counts, gaps = self._counts(column, by, kind)
        if scale is not None:
            results = as_decimals(counts, kind, True).reshape(gaps.shape)
            results = as_objects(results) if column.holds_objects else results
        else:
            any_size = isinstance(column, List) or column.values.dtype == object
            results = as_integers(counts, np.dtype(object if any_size else np.int64)).reshape(
                gaps.shape
            )
        if not gaps.any():
            return column.build(results, None)
        if results.dtype == object:
            results[gaps] = None
        elif not column.holds_gaps:
            raise ValueError("an array of integers has no missing value: give the total as a float")
        return column.build(results, gaps)

    def _counts(self, column: Column, by: object, kind: DecimalType) -> tuple[Counts, Mask]:
        """The parts as flat counts of 128 bits, and where they are missing."""
        weights, shape = _whole_weights(column), column.values.shape
        if weights is None:
            parts = replace(self, decimal=True).round(
                Objects(column, column.values), by, None, True
            )
            return counts_of(of_objects(parts, kind), True), np.asarray(parts != parts)
        if self.axis is not None:
            column.check_shaped()
        axes = range(len(shape)) if self.axis is None else self.axis
        positions = np.moveaxis(np.arange(len(weights)).reshape(shape), axes, range(-len(axes), 0))
        totals = _by_group(np.asarray(self.totals), positions.shape, axes)
        width = math.prod(positions.shape[len(shape) - len(axes) :])
        rule, own = self.rule(by), column.gaps()
        gaps = np.zeros(shape, bool) if own is None else own.copy()
        weights = np.where(gaps.reshape(-1, 1), 0, weights)
        for total, group in zip(totals.flat, positions.reshape(totals.size, width), strict=True):
            if total != total or is_missing(total):
                gaps.flat[group] = True
                continue
            parts = weights[group]
            try:
                rule.allocate_scaled128(_halves(rule, total, kind), kind.scale, parts, parts)
            except RoundelError as error:
                index = (
                    column.index(int(group[error.index])) if isinstance(error.index, int) else None
                )
                raise RoundelError(error.status, index) from None
            weights[group] = parts
        return weights, gaps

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


def _are_integers(x: Array) -> bool:
    """Missing values may be among them."""
    if x.dtype == object:
        return all(is_integer(item) or is_missing(item) for item in x.flat)
    return x.dtype.kind in "iu"


def _whole_weights(column: Column) -> Counts | None:
    """As flat counts of 128 bits, if they are integers or a decimal column."""
    x = column.values
    if x.dtype.kind in "iu" or (own := decimal_type(x)) and own.width <= 16:
        return counts_of(x, True)
    if not _are_integers(x):
        return None
    counts = (operator.index(item) if is_integer(item) else 0 for item in x.flat)
    return packed(counts, 16, 2**127).view(np.int64).reshape(-1, 2)


def _halves(rule: Rule, total: object, kind: DecimalType) -> tuple[int, int]:
    """The count of a total once it is rounded."""
    if is_integer(total):
        total = Decimal(operator.index(total))
    text = text_of(total) if isinstance(total, Decimal) else repr(rule.apply_one(double(total)))
    count = int(Fraction(rule.apply_text(text)) * 10**kind.scale)
    if abs(count) >= 2**127:
        raise RoundelError(_native.OVERFLOW)
    return count % 2**64, count >> 64


def _rounded(rule: Rule, total: Decimal) -> float:
    """A Decimal may be too long for a double until it is rounded."""
    x = _native.parse_number(rule.apply_text(text_of(total)))
    # The reading `auto` would take a 16th digit for noise.
    if rule.apply_one(x) != x:
        raise RoundelError(_native.TOO_MANY_DIGITS)
    return x


def _by_group(totals: Array, shape: tuple[int, ...], axes: Sequence[int]) -> Array:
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
    first = rows[:, :1]
    if not ((rows == first) | ((rows != rows) & (first != first))).all():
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
    own, x = decimal_type(given.values), as_objects(given.values)
    whole = isinstance(by, _rule.Rule) and _are_integers(x)
    if exact or whole:
        totals = x if gaps is None else np.where(gaps, math.nan, x.astype(object))
    else:
        totals = doubles(given, grid.reading == EXACT, math.nan)
    decimal = exact and not isinstance(source, Frame)
    grid = replace(
        grid, totals=totals, decimal=decimal, whole=whole, scale=own.scale if own else None
    )
    return apply(grid, weights, by, out)
