"""Rules as text: the table that every host runs, and a table of policies."""

from engines import literal
from rule_cases import cases
from test_sql_time_cases import TYPES, cast


def test_the_table_as_text_and_doubles(db):
    for case in cases("sql"):
        value, rule = case.value, literal(case.rule)
        is_double = value and value.kind == "number"
        x = f"{value.text}e0" if is_double else literal(value.text if value else "1")
        if case.error:
            assert case.error in db.error(f"roundel_apply({x}, {rule})"), case.line
        else:
            want = case.answer.python() if is_double else case.answer.text
            assert db.value(f"roundel_apply({x}, {rule})") == want, case.line


def test_the_table_in_duckdbs_types(duck):
    for case in cases("sql"):
        value = case.value
        if not value or value.kind == "number":
            continue
        if value.kind == "exact":
            x, want = value.text, case.answer and f"{case.answer.text}::DOUBLE"
        elif value.kind == "instant" and "zone" not in case.rule:
            # A TIMESTAMPTZ has lost its offset.
            continue
        else:
            x, want = (each and cast(each, TYPES[value.kind][0]) for each in (value, case.answer))
        query = f"roundel_apply({x}, {literal(case.rule)})"
        if case.error:
            assert case.error in duck.error(query), case.line
        else:
            assert duck.value(f"{query} = {want} AND typeof({query}) = typeof({want})"), case.line


def test_a_rule_from_a_table_of_policies(db):
    rules = ["2 digits", "step 0.05, ceil", None, "1 figure"]
    db.table("x DOUBLE, rule TEXT", [(2.675, rules[i % 4]) for i in range(3000)])
    assert (
        db.column("SELECT roundel_apply(x, rule) FROM t ORDER BY id") == [2.68, 2.7, None, 3] * 750
    )


def test_an_integer_is_exact_and_takes_any_step(db):
    assert db.value("roundel_apply(1, 'step 0.9999999, ceil')") == 1.9999998
    assert db.value("roundel_apply(1, 'step 2/3, floor')") == 2 / 3
    assert db.value("roundel_apply(9007199254740993, 'step 1000')") == 9007199254741000
    assert "more digits than a double" in db.error("roundel_apply(9007199254740993, '0 digits')")
    assert "at most a million digits" in db.error("roundel_apply('1', '2000000000 digits')")
    assert "the rule must be text" in db.error("roundel_apply(1, 2)")
    assert "the arguments are (x, rule)" in db.error("roundel_apply(1, '2 digits', 'floor')")


def test_a_rule_in_place_of_a_unit_for_a_period(db):
    def period(*arguments):
        return str(
            db.value(f"roundel_period('2026-03-31 22:30', {', '.join(map(literal, arguments))})")
        )

    assert period("year, year start April") == "2025-04-01 00:00:00"
    assert period("year, year start April, zone Europe/Amsterdam") == "2026-04-01 00:00:00"
    assert period("year, year start April", "Europe/Amsterdam") == "2026-04-01 00:00:00"
    assert period("quarter, last day") == "2026-03-31 00:00:00"
    for rest, cause in [
        ("'day, zone UTC', 'UTC'", "given twice"),
        ("'week, floor', 'week_start', 7", "only a zone may follow a rule"),
        ("'2 digits'", "need a date rule"),
    ]:
        assert cause in db.error(f"roundel_period('2026-03-31 22:30', {rest})")


def test_a_rule_in_place_of_digits_to_allocate(db):
    assert db.items("roundel_allocate(34.90e0 * 0.15e0, '[4.45, 30.45]', '2 digits')") == [
        0.67,
        4.57,
    ]
    assert db.items("roundel_allocate('1.9999999', '[1]', '0 digits, floor')") == [1]
    assert db.value("roundel_allocate_row(1, 3, 1.15, '[1, 1, 1]', 'step 0.05')") == 0.35
    for rest, cause in [
        ("1, '[1]', '2 digits', 'floor'", "takes the place of them all"),
        ("1, '[1]', '2 digts'", '"2 digts": unknown'),
        ("1, '[1]', '3 figures'", "a total is split by digits"),
        ("'70000000000000.01', '[1, 1]', '2 digits'", "more digits than a double keeps"),
    ]:
        assert cause in db.error(f"roundel_allocate({rest})")
