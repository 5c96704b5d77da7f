import datetime as dt
import math
import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import roundel
from alike import assert_same

SALES = {
    "price": [2.675, None],
    "rate": [0.125, 1.005],
    "count": [15, 2**40],
    "name": ["2.675", None],
    "day": [dt.date(2026, 2, 3), None],
    "at": [None, dt.datetime(2026, 2, 3, 4)],
    "took": [dt.timedelta(hours=5), None],
}
FRAMES = [
    lambda x: pd.DataFrame(x, index=["b", "a"]),
    pl.DataFrame,
    pa.table,
    pa.RecordBatch.from_pydict,
]


@pytest.mark.parametrize("make", FRAMES)
def test_frames(make):
    x = make(SALES)
    prices = {"price": [2.68, None]}
    assert_same(roundel.round(x, 2), make(SALES | prices | {"rate": [0.13, 1.01]}))
    with pytest.warns(UserWarning, match="no column 'z'") as warned:
        assert_same(roundel.round(x, {"price": 2, "count": 1, "z": 0}), make(SALES | prices))
    assert warned[0].filename == __file__
    assert_same(roundel.floor(x, {"count": -1}), make(SALES | {"count": [10.0, 2**40 - 6.0]}))
    months = {"day": [dt.date(2026, 2, 1), None], "at": [None, dt.datetime(2026, 2, 1)]}
    assert_same(roundel.floor(x, unit="M"), make(SALES | months))
    assert_same(x, make(SALES))
    with pytest.raises(roundel.RoundelError, match=r"index \(1, 'b'\)"):
        roundel.ceil(make({"a": [1.0, 2.0], "b": [1.0, 1.5e308]}), -308)
    with pytest.raises(TypeError, match="dict by column"):
        roundel.round(x, [1, 2])


def test_no_column_of_objects_is_passed_over():
    def frame(**columns):
        return pd.DataFrame({name: pd.Series(x, dtype=object) for name, x in columns.items()})

    x = frame(a=[Decimal("2.675"), None], b=[1.005, 3], name=["x", math.nan])
    want = {"a": [Decimal("2.68"), None], "b": [1.01, 3], "name": ["x", math.nan]}
    assert roundel.round(x, 2).to_dict("list") == want
    for one in Decimal(1), 1:
        assert roundel.allocate(10, frame(a=[one], b=[1.0]), 2, axis=1).values.tolist() == [[5, 5]]
    with pytest.raises(TypeError, match="column 'a': cannot take str"):
        roundel.round(frame(a=[1.005, "n/a"]), 2)
    with pytest.raises(TypeError, match="column 'a': cannot take str"):
        roundel.floor(frame(a=[dt.date(2026, 2, 3), "n/a"]), unit="M")


@pytest.mark.parametrize("make", FRAMES[1:])
def test_a_decimal_column_is_not_passed_over(make):
    y = roundel.round(make({"a": [Decimal("2.675")], "b": [1.005]}), 2)
    y = y.collect() if isinstance(y, pl.LazyFrame) else y
    assert str(y["a"][0]) == "2.680"


@pytest.mark.parametrize("make", FRAMES)
def test_a_call_that_rounds_nothing_warns(make):
    x = make({"count": [15, 25], "name": ["2.675", "2026-02-03"]})
    with pytest.warns(UserWarning, match="nothing was rounded.* no column of floats"):
        assert_same(roundel.round(x, -1), x)
    with pytest.warns(UserWarning, match="nothing was rounded.* no column of dates"):
        assert_same(roundel.floor(x, unit="M"), x)


@pytest.mark.parametrize(
    "x",
    [
        pd.DataFrame({"a": pd.Categorical([2.675]), "b": [1.005]}),
        pa.table({"a": pa.array([2.675]).dictionary_encode(), "b": [1.005]}),
        *(make({"a": [a], "b": [1.005]}) for make in FRAMES[1:3] for a in ([2.675], {"x": 2.675})),
    ],
)
def test_floats_that_a_column_only_holds_are_warned_of(x):
    with pytest.warns(UserWarning, match="floats in categories.* column 'a'"):
        assert np.asarray(roundel.round(x, 2)["b"]).tolist() == [1.01]


def test_pandas_labels():
    x = pd.DataFrame([[1.26, 2.26, 3.26]], columns=pd.Index([0, 0, 1], name="n"))
    for digits in (1, {0: 1}, pd.Series([0], index=[1])):
        assert_same(roundel.round(x, digits), x.round(digits))


@pytest.mark.parametrize("engine", ["in-memory", "streaming"])
def test_lazy_queries(engine):
    eager = pl.DataFrame(SALES)
    for options in ({"digits": 2}, {"unit": "M"}):
        query = pickle.loads(pickle.dumps(roundel.floor(eager.lazy(), **options)))
        assert query.collect_schema() == eager.schema
        assert_same(query.collect(engine=engine), roundel.floor(eager, **options))

    x = pl.LazyFrame({"x": [1.025, None, 2.675], "n": [1, 1, None], "tick": [0.05, 1, 0.25]})
    query = x.select(
        roundel.to_multiple(pl.col("x"), pl.col("tick")),
        digits=roundel.round(pl.col("x"), pl.col("n")),
        pi=roundel.round(math.pi, pl.col("n")),
        serial=roundel.floor(pl.col("n") + 40361, unit="Y"),
        cents=roundel.to_fixed(pl.col("x"), 2),
        text=roundel.format(pl.col("x"), 2),
    )
    want = pl.DataFrame(
        {
            "x": [1.05, None, 2.75],
            "digits": [1.0, None, None],
            "pi": [3.1, 3.1, None],
            "serial": [40179.0, 40179.0, None],
            "cents": [103, None, 268],
            "text": ["1.03", None, "2.68"],
        }
    )
    assert query.collect_schema() == want.schema
    assert_same(pickle.loads(pickle.dumps(query)).collect(engine=engine), want)


@pytest.mark.parametrize("engine", ["in-memory", "streaming"])
def test_totals_are_not_cut_into_batches(engine):
    part = pl.LazyFrame({"x": [0.1] * 4, "g": [0, 1, 0, 1]})
    kept = roundel.keep_sum(pl.col("x"))
    x = pl.concat([part] * 10).select(kept, each=kept.over("g")).collect(engine=engine)
    assert x["x"].to_list() == x["each"].to_list() == [1] * 4 + [0] * 36
    x = pl.LazyFrame({"x": [0.5] * 3, "g": [0, 1, 2]}).select(kept.over("g"))
    assert x.collect(engine=engine)["x"].to_list() == [1, 1, 1]


def test_a_bad_argument_fails_before_the_query_runs():
    with pytest.raises(roundel.RoundelError, match="step"):
        roundel.to_multiple(pl.col("x"), 0)
    with pytest.raises(roundel.RoundelError, match="unit"):
        roundel.floor(pl.col("x"), unit="eon")


COLUMNS = [
    list,
    lambda x: pd.Series(x, index=[7, 7, 1], name="a", dtype="Float64"),
    pl.Series,
    pa.array,
]


@pytest.mark.parametrize("make", COLUMNS)
def test_a_grid_for_each_row(make):
    x, want = make([2.675, None, 1.5]), make([2.68, None, None])
    assert_same(roundel.round(x, make([2, 1, None])), want)
    assert_same(roundel.to_significant(x, make([3, 1, None])), want)
    assert_same(roundel.to_multiple(x, make([0.01, 1.0, None])), want)
    assert_same(roundel.to_multiple(x, [1, 1, 0.5], origin=0.99), make([2.99, None, 1.49]))
    assert_same(roundel.to_points(x, make([5.5, None, 1.25])), make([1.25, None, 1.25]))
    with pytest.raises(roundel.RoundelError, match="step.*index 2"):
        roundel.to_multiple(x, [1, 1, 0])
    with pytest.raises(roundel.RoundelError, match="figures.*index 2"):
        roundel.to_significant(x, [1, 1, 0])


def test_broadcasting():
    assert_same(roundel.round(math.pi, [0, 1, 2]), [3.0, 3.1, 3.14])
    assert_same(roundel.round([[2.675], [1.005]], [1, 2]), [[2.7, 2.68], [1.0, 1.01]])
    assert_same(roundel.round(np.array([2.675]), [[1], [2**40]]), np.array([[2.7], [2.675]]))
    assert_same(roundel.round(math.pi, pd.Series([1, None])), pd.Series([3.1, None]))
    assert_same(roundel.format([2.5, 2.5], [0, 2]), ["3", "2.50"])
    with pytest.raises(TypeError, match=r"integers, not 1.5 \(at index 1\)"):
        roundel.round(1.0, [1, 1.5])
    with pytest.raises(ValueError, match="broadcast"):
        roundel.round([1.0, 2.0], [1, 2, 3])
    with pytest.raises(ValueError, match="different indexes"):
        roundel.round(pd.Series([1.0, 2.0]), pd.Series([1, 2], index=[1, 0]))


def test_places():
    assert (roundel.places(1.5, 3), roundel.places(1234, 2), roundel.places(0.0, 4)) == (2, -2, 3)
    assert roundel.places(9.996, 3, mode="floor") == 2
    for make in (list, pl.Series, pa.array):
        x = make([1.5, None, 9.996])
        assert_same(roundel.places(x, 3), make([2, None, 1]))
        assert_same(roundel.places(x, [1, 1, 5]), make([0, None, 4]))
        assert_same(roundel.format(x, roundel.places(x, 3)), make(["1.50", None, "10.0"]))
    assert_same(roundel.places(pd.Series([1.5, None]), 3), pd.Series([2, None], dtype="Int64"))
    x = pl.DataFrame({"a": [1.5]})
    assert_same(x.select(roundel.places(pl.col("a"), 3)), pl.DataFrame({"a": [2]}))
    assert_same(roundel.places(x, 3), pl.DataFrame({"a": [2]}))
    with pytest.raises(roundel.RoundelError, match="not finite.*index 1"):
        roundel.places(np.array([1, math.inf]), 3)


def test_counts_and_text_of_columns():
    for make in (list, pl.Series, pa.array):
        assert_same(roundel.to_fixed(make([2.675, None]), 2), make([268, None]))
        assert_same(roundel.format(make([2.675, None]), 2), make(["2.68", None]))
    assert_same(
        roundel.to_fixed(pd.Series([2.675, None]), 2), pd.Series([268, None], dtype="Int64")
    )
    assert_same(roundel.format(pd.Series([2.675, None]), 2), pd.Series(["2.68", None]))
    assert_same(
        roundel.to_fixed(np.array([[2.675, 1], [2, 3]]).T, 2), np.array([[268, 200], [100, 300]])
    )
    assert (roundel.to_fixed(3, 2), roundel.format(np.float32(0.1), 10)) == (300, "0.1000000000")
    assert roundel.floor(pl.Series([1000.3 - 990.1]), 2, reading="noisy")[0] == 10.2
    with pytest.raises(roundel.RoundelError, match="not finite.*index 1"):
        roundel.to_fixed(np.array([1, math.nan]))
    with pytest.raises(roundel.RoundelError, match="not finite.*index 1"):
        roundel.to_fixed(np.ones(2), [1, None])
