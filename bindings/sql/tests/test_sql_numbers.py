"""Numbers, with the same queries and answers in both engines."""

import json
import math
import random
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import pytest
from engines import literal

# Both engines read a literal with an exponent as a double. DuckDB reads 1.005 as a DECIMAL.
KNOWN = {
    "round(1.4)": 1,
    "round(1.5)": 2,
    "round(-1.5)": -2,
    "round(pi(), 3)": 3.142,
    "round(pi(), 6)": 3.141593,
    "round(12345.6, -2)": 12300,
    "floor(3.141592, 3)": 3.141,
    "floor(-3.141592, 3)": -3.142,
    "floor(-3, 2)": -3,
    "ceil(174.001)": 175,
    "ceil(-89.95)": -89,
    "ceil(3.141592, 2)": 3.15,
    "ceil(-3.141592, 2)": -3.14,
    "ceil(3.141592, 5)": 3.1416,
    "ceil(123456.789, -1)": 123460,
    "ceil(123456.789, -4)": 130000,
    "round(39.285, 2)": 39.29,
    "round(39.285e0, 2.0)": 39.29,
    "floor(0.29e0, 2)": 0.29,
    "round(2.675, 2, 'half_even', 'exact')": 2.67,
    "round(17.38, 2, 'toward zero')": 17.38,
    "multiple(100, 100, 'ceil')": 100,
    "round(21.9e0 / 0.2e0, 0, 'half_away', 'sheet')": 110,
    "round(12.7e0 * 0.35e0, 2, 'halfExpand', 'SHEET')": 4.45,
    "round(1444.0000000000002e0, 2)": 1444,
    "round(3061040371728385, 2)": 3061040371728385,
    "round(1e304, 5) = 1e304": True,
    "significant(-38.5, 2, 'half_even')": -38,
    "multiple(5677.912288, 10)": 5680,
    "round(10.45e0 - 10, 1, 'half_away', 'noisy')": 0.5,
    "round(86.84e0 - 86.86e0, 2, 'toward_zero', 'noisy')": -0.02,
    "floor(1000.3e0 - 990.1e0, 2, 'noisy')": 10.2,
    "multiple((465e0 / 1440 - 435e0 / 1440) * 24, 0.25, 'ceil', 'noisy')": 0.5,
    "multiple(7, pi(), 'ceil', 'sheet')": 9.42477796076938,
    "multiple(2 * pi(), pi(), 'ceil', 'sheet')": 2 * math.pi,
    "multiple(110e0 / 1440, 55e0 / 60 / 24, 'ceil', 'sheet') * 1440": pytest.approx(110),
    "multiple(63.39, 1, 'half_away', 'written', 0.99)": 62.99,
    "multiple(16.19, 0.1, 'ceil', 'written', 0.09)": 16.19,
    "points(13, '[24, 6, null, 12]')": 12,
    "points(13, ' [6.0,1.2e1,240E-1] ', 'ceil')": 24,
    "points(0.1e0 + 0.2e0, '[0.3, 0.5]', 'ceil', 'sheet')": 0.3,
    "places(1234.5, 3)": -1,
    "places(9.996, 3, 'floor')": 2,
    "fixed(2.675, 2)": 268,
    "fixed(-2.675, 2, 'half_away', 'exact')": -267,
    "fixed(9007199254740991, 3)": 9007199254740991000,
    "format(1.5, roundel_places(1.5, 3))": "1.50",
    "format(9.996, roundel_places(9.996, 3))": "10.0",
    "format(7.4321, roundel_places(0.0996, 2))": "7.43",
    "format(0.0996, roundel_places(0.0996, 2))": "0.10",
    "format(12350, 4, 'suffix')": "12.35K",
    "format(0.000005, 4, 'suffix')": "5µ",
    "format(39632.55, 4, 'exponent', 'ceil')": "3.964e+04",
    "format(2.675, 2, 'fixed', 'half_away', 'exact')": "2.67",
    "round(9007199254740992)": 2**53,
    "round(-9007199254740991, -1)": -9007199254740990,
    "round(-9223372036854775807, -4)": -9.22337203685478e18,
    "multiple(9007199254740993, 1000, 'ceil')": 9007199254741000,
    "format(9007199254740993, 1)": "9007199254740993.0",
    "fixed(-9223372036854775807, -2)": -92233720368547758,
    "places(9999999999999999, 16)": 0,
    "fixed('92.07825874354800001', 2)": 9208,
    "format(' 12345678901234567.895 ', 2)": "12345678901234567.90",
    "format('12350', 4, 'suffix')": "12.35K",
    "multiple('1.025', '0.05')": 1.05,
    "multiple('0.7', 1e0 / 3, 'floor')": 2 / 3,
    "significant('1.5', 2000000000)": 1.5,
    "points('13', '[\"6\", \"\", 12]')": 12,
    "significant('', 2)": None,
    "fixed(' \N{NO-BREAK SPACE}', 2)": None,
}


def test_known_answers(db):
    assert {call: db.value(f"roundel_{call}") for call in KNOWN} == KNOWN


REFUSED = {
    "significant('abc', 2)": "not a plain number, such as -1234.5 or 1.2e3: 'abc'",
    "significant('1,234.565', 2)": "has a comma, which may mark thousands or decimals",
    "fixed('$19.995', 2)": "currency or percent sign: give the number alone: '$19.995'",
    "multiple(1.5, '0,5')": "the step: the text has a comma",
    "significant('2.675', 3, 'half_even', 'exact')": "no binary value",
    "round(1.5, 0, 'half_up')": "half_odd, floor, ceil, toward_zero or away): 'half_up'",
    "format(1, -2000000000, 'fixed', 'ceil')": "at most a million digits",
    "allocate(1, '[1, -1]', 2)": "the weights add up to zero",
    "allocate('1000.00', '[1, 1, 1]', 14)": "more digits than a double keeps",
    "keep_sum('[1.00499999999999999999]', 2)": "than a double keeps: '1.00499999999999999999'",
    "allocate(1, '[1, -9007199254740993.0]', 2)": "than a double keeps: '-9007199254740993.0'",
    "points(1, '[1e-999]')": "than a double keeps: '1e-999'",
    "round(1.5, '2,0', 'floor')": "the digits: the text has a comma",
    "round(1.5, 'two', 'floor')": "unknown date unit",
    "allocate(1, '[1]', 0.05)": "the digits must be a whole number",
    "allocate(1, '[1]', 'step')": "the digits, or 'step' and a step",
    "allocate(1, '[1]', 'half_even', 2)": "the digits, or 'step' and a step",
    "allocate(1, '[1]', 2, 'floor', 'sheet', 1)": "the digits, or 'step' and a step",
    "allocate_row(1, 2, 10, '[1, 3]', 2)": "another amount at this row",
    "multiple(1.5, 0)": "step",
    "round(1.5, 0.5)": "the digits must be a whole number",
    "round(1.5, 4294967298)": "the digits must be a whole number",
    "round(1.5, 0, 'up')": "'up'",
    "round(1.5, 0, 1)": "the mode must be text, not a number",
    "floor(1.5, 0, 'half_even')": "'half_even'",
    "floor(1.5, 0, 'exact', 'exact')": "the arguments are (x [, digits [, reading]])",
    "significant(1.5)": "the arguments are (x, figures",
    "significant(1.5, 0)": "figures",
    "ceil(1.5e308, -308)": "overflow",
    "fixed(1e30, 2)": "overflow",
    "round(9007199254740993)": "more digits than a double keeps (roundel_format gives it",
    "round(-9223372036854775807, -2)": "more digits than a double keeps",
    "multiple(1, 9007199254740993)": "the step has more digits than a double keeps",
    "points(25, '[6, 12, 24]', 'ceil')": "beyond",
    "points(1, '[]')": "list",
    "points(1, 6)": "the points must be a list or a JSON array, not a number",
    "points(1, '[\"six\"]')": "a point: the text is not a plain number",
    "points(1, '[9007199254740993]')": "more digits than a double keeps",
    "points(1, '[6,]')": "not a JSON array",
    "points(1, '[6 7]')": "not a JSON array",
    "points(1, '[[6]]')": "not a JSON array",
    "points(1, '[6')": "not a JSON array",
    "points(1, '[6] 7')": "not a JSON array",
    "format(1.5, 2, 'roman')": "'roman'",
    "format(1.5, 2000000000)": "at most a million digits",
    "keep_sum('[1.5, 9e999]', 0)": "not finite",
    "keep_sum_row(1.5, 3, '[1.5, 2.5]', 0)": "the row must be from 1",
    "keep_sum_row(1.5, 2, '[1.5, 2.5]', 0)": "another amount at this row",
    f"round(1.5, 0, '{'é' * 100}')": f"'{'é' * 30}...'",
}


def test_an_error_names_the_function_and_the_cause(db):
    for call, cause in REFUSED.items():
        message = db.error(f"roundel_{call}")
        assert f"roundel_{call.split('(')[0]}: " in message, call
        assert cause in message, call
    assert db.value("roundel_round(1.5)") == 2


FULL_CALLS = {
    "round": [1.5, 0, "floor", "exact"],
    "floor": [1.5, 0, "exact"],
    "ceil": ["2026-01-15 10:00:00", "D", "UTC"],
    "significant": [1.5, 1, "floor", "exact"],
    "multiple": [1.5, 1, "floor", "exact", 0.25],
    "points": [1.5, "[1, 2]", "floor", "exact"],
    "places": [1.5, 1, "floor", "exact"],
    "fixed": [1.5, 1, "floor", "exact"],
    "format": [1.5, 1, "fixed", "floor", "exact"],
    "keep_sum": ["[1.5]", 0, "exact"],
    "keep_sum_row": [1.5, 1, "[1.5]", 0, "exact"],
    "allocate": [1.5, "[1]", "step", 0.5, "floor", "exact"],
    "allocate_row": [1.0, 1, 1.5, "[1]", 0, "floor", "exact"],
    "date": ["2026-01-15", "W", "floor", "week_start", 7],
}


@pytest.mark.parametrize("name", FULL_CALLS)
def test_null_in_any_place_gives_null(db, name):
    """As a constant, and in a column whose other rows have values."""
    full = FULL_CALLS[name]
    rows = [[None if i == j else each for j, each in enumerate(full)] for i in range(len(full))]
    rows = [full, *rows, full]
    results = [db.value(f"roundel_{name}({', '.join(map(literal, row))})") for row in rows]
    assert [each is None for each in results] == [False, *[True] * len(full), False]

    types = {float: "DOUBLE", int: "INTEGER", str: "TEXT"}
    db.table(", ".join(f"c{i} {types[type(each)]}" for i, each in enumerate(full)), rows)
    columns = ", ".join(f"c{i}" for i in range(len(full)))
    assert db.column(f"SELECT roundel_{name}({columns}) FROM t ORDER BY id") == results


MODES = {
    "half_away": "ROUND_HALF_UP",
    "half_even": "ROUND_HALF_EVEN",
    "half_toward_zero": "ROUND_HALF_DOWN",
    "floor": "ROUND_FLOOR",
    "ceil": "ROUND_CEILING",
    "toward_zero": "ROUND_DOWN",
    "away": "ROUND_UP",
}


def test_every_argument_as_a_column_against_pythons_decimals(db):
    rng = random.Random(1)
    rows = [
        (
            rng.randint(-(10**6), 10**6) / 1000,
            rng.randint(-2, 3),
            rng.choice([0.05, 0.25, 0.003, 7.0]),
            rng.choice(list(MODES)),
            rng.choice(["written", "exact"]),
        )
        for _ in range(5000)
    ]
    db.table("x DOUBLE, d INTEGER, step DOUBLE, mode TEXT, reading TEXT", rows)

    def expected(x, digits, step, mode, reading):
        context = Context(200, MODES[mode])
        x, step = (Decimal(each if reading == "exact" else repr(each)) for each in (x, step))
        rounded = context.quantize(x, Decimal(1).scaleb(-digits))
        return (
            float(rounded),
            int(rounded.scaleb(digits)),
            f"{rounded + 0:f}",
            float(Context(digits + 3, MODES[mode]).plus(x)),
            float(context.multiply(context.to_integral_value(context.divide(x, step)), step)),
        )

    assert db.rows("""
        SELECT roundel_round(x, d, mode, reading), roundel_fixed(x, d, mode, reading),
               roundel_format(x, d, 'fixed', mode, reading),
               roundel_significant(x, d + 3, mode, reading),
               roundel_multiple(x, step, mode, reading)
        FROM t ORDER BY id""") == [expected(*row) for row in rows]


@pytest.mark.parametrize("origin", [0, 1])
def test_more_steps_than_are_kept(db, origin):
    steps = [n % 3000 + 1 for n in range(7000)]
    db.table("step INTEGER", [(step,) for step in steps])
    found = db.column(f"SELECT roundel_multiple(1e6, step, 'floor', 'written', {origin}) FROM t")
    assert found == [10**6 - (10**6 - origin) % step for step in steps]


@pytest.mark.parametrize("kind", ["INTEGER", "BIGINT", "DOUBLE"])
def test_digits_and_steps_by_row(db, kind):
    rows = [(12.44, 2, 0.1), (6.5673, 0, 0.25), (1.0, None, None), (23.999, 1, 0.05)]
    db.table(f"x DOUBLE, digits {kind}, step FLOAT", rows)
    for call, expected in {
        "round(x, digits)": [12.44, 7, None, 24],
        "floor(x, digits)": [12.44, 6, None, 23.9],
        "round(x, digits, 'floor', 'exact')": [12.43, 6, None, 23.9],
        "significant(x, digits + 1)": [12.4, 7, None, 24],
        "multiple(x, step, 'ceil')": [12.5, 6.75, None, 24],
    }.items():
        assert db.column(f"SELECT roundel_{call} FROM t") == expected, call
    assert "the digits must be a whole" in db.error("roundel_round(x, digits / 2e0) FROM t")
    assert re.search("roundel_multiple: .*step", db.error("roundel_multiple(x, digits) FROM t"))


def test_digits_may_be_text_as_an_import_leaves_them(db):
    db.table("amount DOUBLE, digits TEXT", [(2.675, "2"), (2.675, " 1 "), (15.0, "-1")])
    for call, expected in {
        "roundel_round(amount, digits, 'half_away')": [2.68, 2.7, 20],
        "roundel_round(amount, digits)": [2.68, 2.7, 20],
        "roundel_floor(amount, digits, 'sheet')": [2.67, 2.6, 10],
        "roundel_ceil(amount, digits)": [2.68, 2.7, 20],
        "roundel_allocate_row(1, 1, amount, '[1]', digits, 'floor')": [2.67, 2.6, 10],
    }.items():
        assert db.column(f"SELECT {call} FROM t ORDER BY id") == expected, call


def test_json_may_hold_doubles_as_they_are_printed(db):
    rng = random.Random(4)
    amounts = [rng.uniform(-1, 1) * 10.0 ** rng.randint(-300, 300) for _ in range(2000)]
    amounts += [1.005, 5e-324, 49.900658903995, 0.48514769586799344]
    for form in "{!r}", "{:.16e}":
        listed = ",".join(map(form.format, amounts))
        assert db.items("roundel_keep_sum(?, 400)", f"[{listed}]") == amounts
    # The last two as SQLite 3.55 prints them, where the 17th digit is not the nearest.
    listed = "[49.900658903995002, 0.48514769586799345]"
    assert db.items("roundel_keep_sum(?, 400)", listed) == amounts[-2:]


def test_a_statement_follows_its_parameters(db):
    db.table("x DOUBLE", [(1.255,), (2.675,)])
    query = "SELECT roundel_round(x, ?, ?) FROM t ORDER BY id"
    assert db.column(query, 2, "half_away") == [1.26, 2.68]
    assert db.column(query, 1, "half_away") == [1.3, 2.7]
    assert db.column(query, 1, "floor") == [1.2, 2.6]


def test_a_choice_from_an_outer_query(db):
    db.table("d INTEGER", [(0,), (1,), (2,)])
    inner = "SELECT max(roundel_round(1.255e0 + 0 * u.d, t.d, 'ceil')) FROM t AS u"
    assert db.column(f"SELECT ({inner}) FROM t ORDER BY id") == [2, 1.3, 1.26]


ROW = "row_number() OVER (PARTITION BY invoice ORDER BY id)"


def largest_remainders(amounts):
    exact = {i: Fraction(repr(x)) * 100 for i, x in enumerate(amounts) if x is not None}
    cents = {i: math.floor(x) for i, x in exact.items()}
    total = sum(Decimal(repr(amounts[i])) for i in exact) * Decimal(100)
    short = int(total.to_integral_value(ROUND_HALF_UP)) - sum(cents.values())
    for i in sorted(exact, key=lambda i: cents[i] - exact[i])[:short]:
        cents[i] += 1
    return [cents[i] / 100 if i in cents else None for i in range(len(amounts))]


def test_a_total_is_kept_within_each_group(db):
    rng = random.Random(2)
    amounts = [None if rng.random() < 0.1 else rng.randint(-999, 9999) / 70 for _ in range(3000)]
    db.table("invoice INTEGER, amount DOUBLE", [(i % 40, x) for i, x in enumerate(amounts)])
    expected = [largest_remainders(amounts[invoice::40]) for invoice in range(40)]

    by_row = db.column(f"""
        SELECT roundel_keep_sum_row(amount, {ROW}, {db.whole_list("amount")}, 2)
        FROM t ORDER BY id""")
    assert [by_row[invoice::40] for invoice in range(40)] == expected

    assert db.items("roundel_keep_sum(?, 2)", json.dumps(amounts)) == largest_remainders(amounts)


def test_a_total_is_split(db):
    for arguments, parts in {
        "1.67, '[1.00, 8.99]', 2": [0.17, 1.5],
        "-5, '[3, null, 7]', 0": [-2, None, -3],
        "1.15, '[1, 1, 1]', 'step', 0.05": [0.4, 0.4, 0.35],
        "1.19, '[1, 1]', 'step', 0.05, 'floor'": [0.6, 0.55],
        "0.1e0 + 0.7e0, '[1]', 1, 'floor', 'sheet'": [0.8],
        "0.29e0, '[1]', 2, 'floor', 'exact'": [0.28],
        "'99.9949999999999999999', '[\"75\", \"\", 25]', 2": [74.99, None, 25],
        "'', '[1, 2]', 2": [None, None],
    }.items():
        assert db.items(f"roundel_allocate({arguments})") == parts, arguments


def test_each_invoice_is_split_among_its_lines(db):
    rng = random.Random(3)
    cents = [rng.randint(1, 9999) for _ in range(3000)]
    rows = [(i % 600, n / 100, sum(cents[i % 600 :: 600]) / 600) for i, n in enumerate(cents)]
    db.table("invoice INTEGER, price DOUBLE, vat DOUBLE", rows)
    parts = db.column(f"""
        SELECT roundel_allocate_row(price, {ROW}, vat, {db.whole_list("price")}, 2)
        FROM t ORDER BY id""")
    for invoice in range(600):
        lines, own = cents[invoice::600], [round(part * 100) for part in parts[invoice::600]]
        vat = (sum(lines) + 3) // 6
        assert sum(own) == vat
        assert all(abs(part - vat * n / sum(lines)) < 1 for part, n in zip(own, lines, strict=True))
