"""Decimals, which go to the library as text."""

import decimal
import random
from decimal import Decimal as D

import numpy as np
import pandas as pd
import polars as pl
import pytest
import roundel


def same(got, want):
    """Equal Decimals may differ in their places, and floats equal Decimals."""
    assert repr(got) == repr(want)


def test_one_value():
    same(roundel.round(D("19.995"), 2), D("20.00"))
    same(roundel.floor(D("-12345678901234567.895"), 2), D("-12345678901234567.90"))
    same(roundel.to_significant(D("9.996"), 3), D("10.0"))
    same(roundel.to_multiple(D("4.2"), D(1), origin=D("0.99")), D("3.99"))
    same(roundel.to_multiple(1.025, D("0.05")), 1.05)
    same(roundel.to_decimal(D("1e40"), 1), D(f"{10**40}.0"))
    same(roundel.to_fixed(D("92.07825874354800001"), 2), 9208)
    same(roundel.places(D("1234.5"), 2), -2)
    same(roundel.format(D("12350"), 4, style="suffix"), "12.35K")
    for special in "NaN", "sNaN", "-Infinity":
        same(roundel.round(D(special), 2), D(special))
    same(roundel.format(D("-Infinity"), 2), "-inf")


def test_against_quantize_whatever_the_context():
    rng = random.Random(6)
    x = [D(f"{rng.randrange(-(10**n), 10**n)}5e-3") for n in range(1, 60) for _ in range(9)]
    wide = decimal.Context(100, decimal.ROUND_HALF_EVEN)
    with decimal.localcontext(decimal.Context(2, traps=[decimal.Inexact], capitals=0)):
        got = roundel.round(x, 2, mode="half_even")
    same(got, [wide.plus(wide.quantize(each, D("0.01"))) for each in x])


def test_containers():
    x, want = [D("2.675"), None, 1.005], [D("2.68"), None, 1.01]
    same(roundel.round(x, 2), want)
    same(roundel.round([x, x[:1]], 2), [want, want[:1]])
    same(roundel.round(np.array([x, x], object).T, 2).T.tolist(), [want, want])
    same(
        roundel.round(pd.Series(x, index=[7, 8, 9]), 2).to_dict(),
        dict(zip([7, 8, 9], want, strict=True)),
    )
    same(roundel.round(pd.DataFrame({"a": x}), {"a": 2})["a"].tolist(), want)
    same(roundel.to_fixed(x, 2), [268, None, 101])
    same(roundel.format(x, 2), ["2.68", None, "1.01"])
    masked = roundel.round(np.ma.array([D("2.675"), D("1e5000")], mask=[False, True]), 2)
    same(masked.tolist(), [D("2.68"), None])


def test_a_grid_for_each_row():
    same(roundel.round(D("3.14159"), [0, 2, None]), [D(3), D("3.14"), None])
    same(roundel.to_multiple([D("1.025"), 2.675], [D("0.05"), 0.25]), [D("1.05"), 2.75])
    same(roundel.round(pd.Series([D("2.675"), None]), [1, 1]).tolist(), [D("2.7"), None])
    same(roundel.round(D("2.675"), pl.Series([1])).tolist(), [D("2.7")])


def test_totals():
    same(roundel.keep_sum([D("33.333"), None, D("66.667")], 2), [D("33.33"), None, D("66.67")])
    same(roundel.allocate(D("9.99") / 6, [1, 8.99], 2), [D("0.17"), D("1.50")])
    same(roundel.allocate(1.15, [D(1)] * 3, step=D("0.05")), [D("0.40"), D("0.40"), D("0.35")])
    same(roundel.allocate(D(3), pd.Series([1, 2]), 1).tolist(), [D("1.0"), D("2.0")])
    same(roundel.allocate(D(3), pl.Series([1, 2]), 1).to_list(), [1.0, 2.0])
    thirds = [D("333.3333333333334"), D("333.3333333333333"), D("333.3333333333333")]
    for reading in "written", "sheet":
        same(roundel.allocate(D(1000), [1, 1, 1], 13, reading=reading), thirds)
    same(roundel.allocate(D(1), [1, 3], 20), [D(f"0.{n}{'0' * 18}") for n in (25, 75)])


class Money(D):
    def __str__(self):
        return f"{self:.2f}"


def test_a_subclass_is_read_by_its_digits_and_not_its_text():
    x = Money("2.6749")
    same(roundel.round(x, 3), D("2.675"))
    same(roundel.to_decimal(x, 3), D("2.675"))
    same(roundel.to_fixed([x], 3), [2675])
    same(roundel.keep_sum([x], 3), [D("2.675")])
    same(roundel.allocate(x, [1], 3), [D("2.675")])
    same(roundel.to_multiple(3, x), 2.6749)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: roundel.round(D("2.675"), 2, reading="exact"), "no binary value"),
        (lambda: roundel.to_multiple(D(1), 1 / 3), "at most 15 digits"),
        (lambda: roundel.to_points(D(2), [1], mode="ceil"), "beyond the end of the list"),
        (lambda: roundel.round([[D(1), D("1e5000")]]), r"exponent beyond 1000 .at index .0, 1"),
        (lambda: roundel.to_fixed([D("NaN")]), "not finite"),
        (
            lambda: roundel.allocate(1, [1, D(1) / 3]),
            r"more digits than a double keeps .at index 1",
        ),
        (lambda: roundel.allocate(D(10**18), [1, 2]), "more digits than a double keeps"),
        (lambda: roundel.allocate(D(1000), pl.Series([1, 1, 1]), 14), "more digits than a double"),
        (lambda: roundel.round([D(1)], out=np.zeros(1)), "cannot go with a Decimal"),
    ],
)
def test_what_would_lose_digits_is_refused(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()
