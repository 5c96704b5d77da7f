"""Rounding decimal columns and integer columns exactly, as counts of a power of ten."""

import numpy as np

from . import _native
from ._adapters.base import Array, Column, Mask
from ._counts import (
    PRECISIONS,
    Counts,
    DecimalType,
    as_decimals,
    as_integers,
    as_objects,
    counts_of,
)
from ._errors import Index, RoundelError
from ._native import Rule


class Objects(Column):
    """A column with other values in the place of its own. With none, those are its Decimals."""

    holds_objects = True

    def __init__(self, column: Column, values: Array | None = None) -> None:
        if values is None:
            values, gaps = as_objects(column.values), column.gaps()
            values = values if gaps is None else np.where(gaps, np.array(None), values)
        self._column, self.values = column, values

    def gaps(self) -> Mask | None:
        return self._column.gaps()

    def build(self, results: Array, gaps: Mask | None) -> object:
        return self._column.build(results, gaps)

    def check_shaped(self) -> None:
        self._column.check_shaped()

    def index(self, position: int) -> Index | None:
        return self._column.index(position)


def result_type(own: DecimalType, rule: Rule | None) -> DecimalType:
    """One that holds the rule's result for every value of this type, as far as any can."""
    most = PRECISIONS[max(own.width, 16)]
    if rule is None:
        return DecimalType(max(own.width, 16), most, own.scale)
    whole, decimals = own.precision - own.scale, rule.property(_native.DECIMALS)
    try:
        for sign in "+-" if decimals <= most else "":
            extreme = rule.apply_text(f"{sign}{'9' * own.precision}e{-own.scale}")
            whole = max(whole, len(extreme.lstrip("-0").partition(".")[0]))
    except RoundelError:
        whole = most - max(own.scale, decimals)
    scale = max(own.scale, min(decimals, most - whole)) if decimals > 0 else own.scale
    precision = min(most, max(own.precision, whole + scale))
    widths = (width for width, digits in PRECISIONS.items() if digits >= precision)
    return DecimalType(max(own.width, next(widths)), precision, scale)


def _round(rule: Rule, x: Counts, scales: tuple[int, int], gaps: Mask | None) -> Counts:
    call = rule.apply_scaled if x.ndim == 1 else rule.apply_scaled128
    if gaps is None:
        call(x, y := np.empty_like(x), *scales)
        return y
    kept, y = np.flatnonzero(~gaps), np.zeros_like(x)
    try:
        y[kept] = _round(rule, x[kept], scales, None)
    except RoundelError as error:
        index = int(kept[error.index]) if isinstance(error.index, int) else None
        raise RoundelError(error.status, index) from None
    return y


def round_decimals(
    rule: Rule, x: Array, own: DecimalType, kind: DecimalType, gaps: Mask | None
) -> Array:
    y = _round(rule, counts_of(x, kind.width == 16), (own.scale, kind.scale), gaps)
    return as_decimals(y, kind, kind.precision == PRECISIONS[16]).reshape(x.shape)


def round_integers(rule: Rule, x: Array, gaps: Mask | None) -> Array:
    """To their own type, by a rule that has no decimals."""
    y = _round(rule, counts_of(x, x.dtype.kind == "u" and x.dtype.itemsize == 8), (0, 0), gaps)
    return as_integers(y, x.dtype).reshape(x.shape)


def integers_to_floats(rule: Rule, x: Array, gaps: Mask | None) -> Array | None:
    """By a rule that has decimals. None unless every result has at most 15 digits."""
    decimals = rule.property(_native.DECIMALS)
    if decimals > 15 or x.size and max(-int(x.min()), int(x.max())) >= 10 ** (15 - decimals):
        return None
    y = _round(rule, counts_of(x, False), (0, decimals), gaps)
    # Both operands are exact, so each quotient is the nearest double.
    return (y / 10.0**decimals).reshape(x.shape) if not y.size or abs(y).max() < 10**15 else None
