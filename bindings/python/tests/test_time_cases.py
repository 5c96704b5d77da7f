"""The table that every host runs, in the datetime module's types and in columns of them."""

import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import roundel
from time_cases import cases


def has_types_for(case):
    """No value is text, a zone comes only with a value, and no duration has months and days."""
    months, *rest = case.duration_unit or (0,)
    return not (
        case.value.kind == "text"
        or case.direction == "period"
        or case.counts_instants
        or ("zone" in case.options and case.value.kind != "instant")
        or (months and any(rest))
    )


def call(case, x, given):
    options, grid = dict(case.options), case.grid
    options.pop("zone", None)
    if isinstance(grid, list):
        grid = list(map(given, grid))
    elif case.duration_unit:
        months, days, seconds = case.duration_unit
        grid = np.timedelta64(months, "M") if months else dt.timedelta(days, seconds)
    if "origin" in options:
        options["origin"] = given(options["origin"])
    if "holidays" in options:
        options["holidays"] = list(map(given, options["holidays"]))
    plain = {name: options.pop(name) for name in ("origin", "system") if name in options}
    if options:
        plain["calendar"] = roundel.Calendar(**options, system=plain.get("system", "1900"))
    return roundel.to_date(x, grid, direction=case.direction, **plain)


def forms(case):
    """Each is a value, and the answer in its type."""
    x, want = case.value.python(), case.answer and case.answer.python()
    if zone := case.options.get("zone"):
        clock = dt.datetime.strptime(zone, "%z").tzinfo if zone[0] in "+-" else ZoneInfo(zone)
        x = x.astimezone(clock)
    yield np.float32(x) if case.value.kind == "float" else x, want
    if case.value.is_time_of_day:
        yield case.value.round_the_clock(), case.answer and case.answer.round_the_clock()


def instant(x):
    """Two times in a repeated hour are equal only in UTC."""
    return x.astimezone(dt.timezone.utc) if getattr(x, "tzinfo", None) else x


CONTAINERS = {
    "alone": (lambda x: x, lambda y: y),
    "pandas": (lambda x: pd.Series([x]), lambda y: y[0]),
    "arrow": (lambda x: pa.array([x]), lambda y: y[0].as_py()),
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_the_table(container):
    pack, unpack = CONTAINERS[container]
    rows = list(filter(has_types_for, cases("python")))
    assert len(rows) > 90
    for case in rows:
        as_text = lambda item: item.python() if item.kind == "number" else item.text  # noqa: E731
        for x, want in forms(case):
            for given in (as_text, lambda item: item.python()):
                if case.error:
                    with pytest.raises((TypeError, ValueError), match=case.error):
                        call(case, pack(x), given)
                else:
                    assert instant(unpack(call(case, pack(x), given))) == instant(want), case.line
