"""Applying a rule's text to any container."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass

from . import _apply, _native
from ._adapters import wrap
from ._adapters.base import Array, Frame
from ._choices import HALF_AWAY
from ._errors import RoundelError
from ._grids import Grid, Numbers
from ._rule import Rule, reading_of, rule_of
from ._timestamps import DateGrid, Rules
from ._zones import Call, Stretch, Ticks, Zone


@dataclass(frozen=True)
class ParsedNumbers(Numbers):
    parsed: Rule

    def rule(self, by: object) -> _native.Rule:
        return self.parsed._parsed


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
    if not isinstance(rule, Mapping):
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
