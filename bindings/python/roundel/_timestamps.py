"""Rounding dates by any grid: serials as doubles, and all else as timestamps."""

import math
from abc import abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from functools import partial

import numpy as np

from . import _native, _ticks
from ._adapters import wrap
from ._adapters.base import Array, Column, is_missing
from ._adapters.moments import Moment
from ._doubles import doubles
from ._errors import MOMENTS, RoundelError, at
from ._grids import Grid, check_out, fill
from ._zones import Call, Int64s, Stretch, Ticks, Zone, stretches


class DateGrid(Grid):
    takes = "M"
    gives = None

    @property
    @abstractmethod
    def rules(self) -> "Rules": ...

    def apply(self, column: Column, by: object, out: Array | None) -> object:
        if isinstance(column, Moment) and out is None:
            return self.rules.round_one(column)
        return super().apply(column, by, out)

    def round(self, column: Column, by: object, out: Array | None, blanked: bool) -> Array:
        rules, x = self.rules, column.values
        if x.dtype.kind == "O" and _has_moments(x):
            check_out(out, x)
            return rules.round_objects(column)
        if x.dtype.kind in "mM":
            check_out(out, x)
            return rules.round_ticks(_ticks.blanked(column) if blanked else x, column.zone)
        x = doubles(column, blank=math.nan if blanked else None)
        check_out(out, x)
        return fill(rules.rule("f", None).apply, x, out)

    def pack(self, column: Column, results: Array) -> object:
        # Among objects, the missing values are still in their places.
        return column.build(results, None) if results.dtype == object else column.pack(results)


def _has_moments(x: Array) -> bool:
    """pandas' NaT is a date, but a column of numbers may have one for a gap."""
    kinds = {kind for kind in set(map(type, x.flat)) if issubclass(kind, MOMENTS)}
    only_gaps = {kind.__name__ for kind in kinds} == {"NaTType"}
    return all(map(is_missing, x.flat)) if only_gaps else bool(kinds)


class Rules:
    """A grid's rules. A kind is NumPy's letter for serials, dates or durations."""

    @abstractmethod
    def rule(self, kind: str, zone: Zone | None) -> _native.Rule: ...

    @abstractmethod
    def on_clock(
        self, zone: Zone, near: Iterable[Stretch], per_second: int, call: Call[Ticks]
    ) -> Ticks:
        """What `call` gives for instants in these stretches, once it knows enough of their zone."""

    def round_one(self, moment: Moment) -> object:
        kind, zone = moment.dtype[0], moment.zone
        rule = self.rule(kind, zone)
        if per_day := _ticks.PER_DAY.get(moment.dtype[3:-1]):
            try:
                if not zone:
                    return moment.at(rule.apply_timestamp(moment.ticks, per_day, None, kind == "m"))
                second = moment.ticks * 86_400 // per_day
                call = partial(rule.apply_timestamp, moment.ticks, per_day)
                return moment.at(
                    self.on_clock(zone, [(second, second + 1)], per_day // 86_400, call)
                )
            except RoundelError:
                pass
        # An array may have any resolution, and may be rounded by way of a finer one.
        try:
            return moment.pack(self.round_ticks(moment.values, moment.zone))
        except RoundelError as error:
            raise RoundelError(error.status) from None

    def round_objects(self, column: Column) -> Array:
        results, gaps = column.values.flatten(), column.gaps()
        for position, item in enumerate(results.tolist()):
            if is_missing(item) or (gaps is not None and gaps.flat[position]) or item != item:
                continue
            if not isinstance(moment := wrap(item), Moment):
                where = at(column.index(position))
                raise TypeError(f"cannot take {type(item).__name__}{where} in a column of dates")
            # A bad argument is no element's fault.
            self.rule(moment.dtype[0], moment.zone)
            try:
                results[position] = self.round_one(moment)
            except RoundelError as error:
                raise RoundelError(error.status, position) from None
        return results.reshape(column.values.shape)

    def round_ticks(self, x: Array, zone: Zone | None) -> Array:
        call = partial(self._call, x.dtype.kind, zone)
        if x.flags.fnc:
            with suppress(RoundelError):  # An error's index must be in C order.
                return _ticks.apply(call, x.T.ravel()).reshape(x.T.shape).T
        return _ticks.apply(call, x.ravel()).reshape(x.shape)

    def _call(self, kind: str, zone: Zone | None, ticks: Int64s, per_day: int) -> Int64s:
        rule, results, per_second = self.rule(kind, zone), np.empty_like(ticks), per_day // 86_400

        def call(changes: _native.Zone | None) -> Int64s:
            rule.apply_timestamps(ticks, results, per_day, changes, kind == "m")
            return results

        return (
            self.on_clock(zone, stretches(ticks, per_second), per_second, call)
            if zone
            else call(None)
        )
