"""The table that every host runs: as text and numbers in both engines, and in DuckDB's types."""

import json

from engines import literal
from time_cases import cases

TYPES = {
    "date": ["DATE"],
    "local": ["TIMESTAMP"],
    "instant": ["TIMESTAMPTZ"],
    "duration": ["INTERVAL"],
    "float": ["FLOAT"],
    "number": ["DOUBLE"],
}


def plain(value):
    if value.kind != "number":
        return literal(value.text)
    # A double, and not one of DuckDB's decimals.
    return value.text + "e0" * ("." in value.text)


def cast(value, to):
    # Older versions of DuckDB take an offset only after the seconds.
    text = value.python().isoformat(" ") if value.kind in ("local", "instant") else value.text
    return f"{literal(text + ':00' * (value.kind == 'duration' and text.count(':') == 1))}::{to}"


def typed(value):
    return plain(value) if value.kind == "text" else cast(value, TYPES[value.kind][0])


def as_json(values):
    return literal(json.dumps([x.python() if x.kind == "number" else x.text for x in values]))


def as_list(values, are_holidays=False):
    """A list has one type, and no type keeps a holiday's own offset."""
    kinds = {value.kind for value in values}
    if len(kinds) > 1 or (are_holidays and kinds == {"instant"}):
        return as_json(values)
    return f"[{', '.join(map(typed, values))}]"


def call(case, x, in_types=False, **more):
    if case.duration_unit:
        months, days, seconds = case.duration_unit
        grid = f"INTERVAL '{months} months {days} days {round(seconds * 1e6)} microseconds'"
    elif isinstance(case.grid, list):
        grid = as_list(case.grid) if in_types else as_json(case.grid)
    else:
        grid = literal(case.grid)
    spell = {
        "origin": typed if in_types else plain,
        "holidays": (lambda days: as_list(days, True)) if in_types else as_json,
        "weekend": lambda days: literal(str(days)),
    }
    options = "".join(
        f", '{name}', {spell.get(name, literal)(value)}"
        for name, value in (more | case.options).items()
    )
    if case.direction == "period":
        return f"roundel_period({x}, {grid}{options})"
    return f"roundel_date({x}, {grid}, '{case.direction}'{options})"


def test_as_text_and_numbers(db):
    has_intervals = db.LIST == "list"
    for case in cases("sql"):
        if case.value.kind == "float" or (case.duration_unit and not has_intervals):
            continue
        query = call(case, plain(case.value))
        if case.error:
            assert case.error in db.error(query), query
            continue
        is_text = not has_intervals if case.direction == "period" else case.value.kind != "number"
        assert db.value(query) == (case.answer.text if is_text else case.answer.python()), query


def test_in_duckdbs_types(duck):
    for case in cases("sql"):
        value, answer = case.value, case.answer
        types = list(TYPES.get(value.kind, []))
        if value.is_time_of_day:
            types.append("TIME")
        if value.kind == "local":
            types += ["TIMESTAMP_NS"] * (1700 < value.python().year < 2200)
        # A TIMESTAMPTZ has lost its offset.
        own_clock = {"zone": value.text[-6:]} if value.kind == "instant" else {}
        for to in types:
            query = call(case, cast(value, to), True, **own_clock)
            if case.error:
                assert case.error in duck.error(query), query
                continue
            if case.direction == "period" or to == "FLOAT":
                want = typed(answer)
            elif to == "TIME" and answer.text != "24:00:00":
                want = f"'{answer.round_the_clock()}'::TIME"
            else:
                want = cast(answer, to)
            assert duck.value(f"{query} = {want} AND typeof({query}) = typeof({want})"), query
