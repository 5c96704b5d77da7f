"""Rules as text: the table that every host runs, and each kind of container."""

import datetime as dt
import enum
import pickle
import re
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from roundel import Rule, _rule, apply
from rule_cases import cases

CONTAINERS = {
    "alone": (lambda x: x, lambda y: y),
    "list": (lambda x: [x, None], lambda y: y[0]),
    "pandas": (lambda x: pd.Series([x]), lambda y: y[0]),
    "arrow": (lambda x: pa.array([x]), lambda y: y[0].as_py()),
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_the_table(container):
    pack, unpack = CONTAINERS[container]
    for case in cases("python"):
        x = case.value.python() if case.value else 1.0
        if case.error:
            with pytest.raises(roundel.RoundelError, match=re.escape(case.error)):
                apply(pack(x), case.rule)
            continue
        for rule in case.rule, Rule(case.rule):
            got = unpack(apply(pack(x), rule))
            assert got == case.answer.python(), case.line
            # A decimal column keeps its own scale.
            if isinstance(x, Decimal) and container != "arrow":
                assert str(got) == case.answer.text, case.line


def test_a_rule_shows_its_text_and_pickles():
    rule = Rule("step 0.05, ceil")
    assert (str(rule), rule.text, repr(rule)) == (
        *["step 0.05, ceil"] * 2,
        "Rule('step 0.05, ceil')",
    )
    assert {rule: 1}[pickle.loads(pickle.dumps(rule))] == 1
    stored = b"croundel\nRule\n(Vstep 0.05, ceil\ntR."
    assert apply(19.96, pickle.loads(stored)) == 20
    policy = enum.Enum("Policy", {"CASH": "step 0.05"}, type=str)
    assert apply(19.97, policy.CASH) == 19.95 and Rule(policy.CASH).text == "step 0.05"


def test_a_fault_has_its_status_and_message():
    with pytest.raises(roundel.RoundelError) as caught:
        Rule("step 0,05")
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert (error.status, error.index) == (49, None)
        assert str(error).startswith('"step 0,05": a comma')
    for bad in 2, None, b"2 digits", ["2 digits"]:
        with pytest.raises(TypeError, match="a rule is text"):
            apply(1.0, bad)
    with pytest.raises(roundel.RoundelError):
        apply(1.0, "2 digits\0, floor")


def test_arrays_and_floats():
    x = np.array([[2.675, 37.78]])
    assert apply(x, "2 digits").tolist() == [[2.68, 37.78]]
    assert apply(x.astype("f4"), "2 digits, floor").tolist() == [[2.67, 37.78]]
    assert apply(x.astype("f4"), "2 digits, floor, exact").tolist() == [[2.67, 37.77]]
    assert apply(x, "1 digit", out=x) is x and x.tolist() == [[2.7, 37.8]]
    with pytest.raises(roundel.RoundelError) as caught:
        apply(x, "points 3, ceil")
    assert caught.value.index == (0, 1)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table])
def test_a_frame_takes_a_rule_or_a_dict_of_them(make):
    noon, midnight = dt.datetime(2026, 3, 2, 12, 7), dt.datetime(2026, 3, 2)
    frame = make({"price": [2.675], "cash": [19.97], "sold": [noon], "name": ["a"]})

    def row(y):
        y = y.collect() if isinstance(y, pl.LazyFrame) else y
        return [np.asarray(y[name]).astype(object)[0] for name in ("price", "cash")], pd.Timestamp(
            np.asarray(y["sold"])[0]
        )

    assert row(apply(frame, "1 digit")) == ([2.7, 20], noon)
    assert row(apply(frame, Rule("day, floor"))) == ([2.675, 19.97], midnight)
    rules = {"price": "2 digits", "cash": Rule("step 0.05"), "sold": "day, floor"}
    assert row(apply(frame, rules)) == ([2.68, 19.95], midnight)
    with pytest.warns(UserWarning, match="no column 'prize'"):
        apply(frame, {"prize": "2 digits"})
    with pytest.raises(roundel.RoundelError, match="column 'cash': \"0.05\": a number alone"):
        apply(frame, {"cash": "0.05"})
    with pytest.raises(TypeError, match="needs a frame"):
        apply([1.0], rules)


def test_a_query_with_a_rule_pickles():
    query = pl.LazyFrame({"x": [2.675]}).select(apply(pl.col("x"), "2 digits"))
    assert pickle.loads(pickle.dumps(query)).collect().item() == 2.68


@pytest.mark.parametrize("rule", ["day, floor", "year, ceil", "month, nearest elapsed", "20m"])
def test_a_values_own_zone_serves_as_the_rules_does(rule):
    # Long past, since pytz and the system may have different releases of the tz database.
    x = pd.Series(pd.date_range("2019-03-01", periods=3000, freq="397min", tz="UTC"))
    want = apply(x, f"{rule}, zone America/Havana")
    own = x.dt.tz_convert("America/Havana")
    assert apply(own, rule).dt.tz_convert("UTC").equals(want)
    for at in range(0, 3000, 97):
        one = x[at].to_pydatetime().astimezone(ZoneInfo("America/Havana"))
        assert apply(one, rule).timestamp() == want[at].timestamp()


def test_allocate_takes_a_rule():
    assert roundel.allocate(34.90 * 0.15, [4.45, 30.45], Rule("2 digits")) == [0.67, 4.57]
    assert roundel.allocate(Decimal("1.15"), [1, 1], "step 0.050") == [
        Decimal("0.6"),
        Decimal("0.55"),
    ]
    frame = pd.DataFrame({"a": [1.0, 2.0], "b": [1.0, 2.0]})
    parts = roundel.allocate(1.0, frame, {"a": "1 digit", "b": Rule("step 0.25")})
    assert parts.to_numpy().tolist() == [[0.3, 0.25], [0.7, 0.75]]
    for more in {"mode": "floor"}, {"reading": "sheet"}, {"step": 5}:
        with pytest.raises(TypeError):
            roundel.allocate(1.0, [1], Rule("2 digits"), **more)
    with pytest.raises(roundel.RoundelError, match="a total is split by digits"):
        roundel.allocate(1.0, [1], Rule("day"))


def test_a_long_total_is_split_whole_or_refused():
    total = Decimal("70000000000000.01")
    try:
        assert sum(roundel.allocate(total, [1.0, 1.0], Rule("2 digits"))) == total
    except roundel.RoundelError as error:
        assert "more digits than a double keeps" in str(error)


def test_a_text_is_parsed_once_and_the_cache_is_bounded():
    assert Rule("7 digits")._parsed is Rule("7 digits")._parsed
    for start in range(40):
        assert apply(0.0, f"points {start} to 100000 by 1") == start
        assert sum(rule.size() for rule in _rule.PARSED.values()) <= 16 << 20
