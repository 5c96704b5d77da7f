"""Applying a rule's text to any container."""

import operator
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from . import _apply, _native
from ._adapters import wrap
from ._adapters.base import Array, Column, Frame
from ._adapters.numpy import Plain
from ._choices import HALF_AWAY
from ._counts import WHOLE
from ._doubles import double, doubles, has_decimals, is_integer
from ._errors import RoundelError
from ._grids import Grid, Numbers, check_out
from ._rule import Rule, reading_of, rule_of
from ._scaled import Objects, integers_to_floats, round_integers
from ._timestamps import DateGrid, Rules
from ._zones import Call, Stretch, Ticks, Zone


@dataclass(frozen=True)
class ParsedNumbers(Numbers):
    parsed: Rule

    def rule(self, by: object) -> _native.Rule:
        return self.parsed._parsed

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        """Integers carry no noise, and stay integers if the rule has no decimals."""
        x, rule = column.values, self.rule(by)
        if x.dtype.kind not in "iuO" or (decimals := rule.property(_native.DECIMALS)) < 0:
            return super().round(column, by, out, blanked)
        gaps = column.gaps() if blanked else None
        if x.dtype.kind == "O":
            y = self._round_objects(column, x, decimals == 0, blanked)
        elif decimals == 0:
            y = round_integers(rule, x, gaps)
        elif (floats := integers_to_floats(rule, x, gaps)) is not None:
            y = floats
        else:
            y = self._round_objects(column, x.astype(object), False, blanked)
        check_out(out, y, y.dtype == object)
        return y

    def _round_objects(self, column: Column, x: Array, whole: bool, blanked: bool) -> Array:
        """Each integer goes as a Decimal."""
        places = [place for place, item in enumerate(x.flat) if is_integer(item)]
        values = x.copy()
        for place in places:
            values.flat[place] = Decimal(operator.index(x.flat[place]))
        y, gaps = super().round(Objects(column, values), None, None, blanked), column.gaps()
        for place in places:
            point = 0 if gaps is not None and gaps.flat[place] else y.flat[place]
            y.flat[place] = int(point) if whole else double(point, index=place)
        if whole and (places or x.dtype.metadata):
            return y.astype(WHOLE)
        return y if has_decimals(x) else doubles(Plain(y))


@dataclass(frozen=True)
class ParsedDates(DateGrid):
    parsed: Rule

    @property
    def rules(self) -> Rules:
        return _OneRule(self.parsed._parsed)


class _OneRule(Rules):
    def __init__(self, rule: _native.Rule) -> None:
        self._rule, self._has_zone = rule, rule.property(_native.HAS_ZONE)

    def rule(self, kind: str, zone: Zone | None) -> _native.Rule:
        if self._has_zone and kind == "M" and not zone:
            raise RoundelError(_native.NOT_AN_INSTANT)
        return self._rule

    def on_clock(
        self, zone: Zone, near: Iterable[Stretch], per_second: int, call: Call[Ticks]
    ) -> Ticks:
        if self._has_zone:
            return call(None)
        return zone.round(near, self._rule.property(_native.REACH), per_second, call)


def _grid(rule: Rule) -> Grid:
    if rule._parsed.property(_native.FOR_DATES):
        return ParsedDates(rule)
    return ParsedNumbers(HALF_AWAY, reading_of(rule), rule)


def apply(x: object, rule: object, out: Array | None) -> object:
    if isinstance(rule, (str, Rule)) or not isinstance(rule, Mapping):
        return _apply.apply(_grid(rule_of(rule)), x, None, out)
    if not isinstance(wrap(x), Frame):
        raise TypeError("a dict gives a rule by column, and needs a frame")
    columns: dict[Rule, dict[Hashable, None]] = defaultdict(dict)
    for name, each in rule.items():
        try:
            columns[rule_of(each)][name] = None
        except (TypeError, ValueError) as error:
            error.args = (f"column {name!r}: {error}",)
            raise
    for each, names in columns.items():
        x = _apply.apply(_grid(each), x, names, out)
    return x
