"""Repeating grids, moves and rolls, against the tools that people would otherwise use."""

import calendar
import datetime as dt

import numpy as np
import pandas as pd
import pytest
from dateutil import rrule
from pandas import offsets
from roundel import apply

DAYS = np.arange("1990-01-01", "2040-01-01", dtype="M8[D]")
WEEKDAYS, MONTHS = list(calendar.day_abbr), calendar.month_name[1:]


def dates_of(offset):
    return pd.date_range("1985", "2045", freq=offset).to_numpy("M8[D]")


def assert_points(rule, points):
    after = points.searchsorted(DAYS, "right")
    assert (apply(DAYS, f"{rule}, floor") == points[after - 1]).all(), rule
    assert (apply(DAYS, f"{rule}, next, move 2") == points[after + 2]).all(), rule


@pytest.mark.parametrize("weekday", range(7))
def test_years_of_52_or_53_weeks(weekday):
    for month, name in enumerate(MONTHS, 1):
        for variation, end in ("last", "last {} of {}"), ("nearest", "{} nearest end of {}"):
            end = end.format(WEEKDAYS[weekday], name)
            year = {"weekday": weekday, "startingMonth": month, "variation": variation}
            assert_points(f"year, year end {end}", dates_of(offsets.FY5253(**year)) + 1)
            quarters = offsets.FY5253Quarter(qtr_with_extra_week=4, **year)
            assert_points(f"quarter, year end {end}", dates_of(quarters) + 1)


def test_the_us_retail_calendar_has_53_weeks_in_the_published_years():
    summers = np.array([f"{year}-07-01" for year in range(2000, 2028)], "M8[D]")
    end = "year end Sat nearest end of January"
    start = apply(summers, f"year, {end}, floor")
    weeks = (apply(start, f"4-5-4 weeks, {end}, move 12") - start).astype(int) // 7
    assert list(2000 + np.flatnonzero(weeks == 53)) == [2000, 2006, 2012, 2017, 2023]
    assert set(weeks) == {52, 53}


def test_iso_years():
    starts = [dt.date.fromisocalendar(day.isocalendar()[0], 1, 1) for day in DAYS.tolist()]
    assert apply(DAYS, "iso year, floor").tolist() == starts


@pytest.mark.parametrize("day", [2, 15, 27])
def test_half_months(day):
    assert_points(f"month, on {day} last", dates_of(offsets.SemiMonthEnd(day_of_month=day)))
    assert_points(f"month, on 1 {day}", dates_of(offsets.SemiMonthBegin(day_of_month=day)))


@pytest.mark.parametrize("weekday", range(7))
def test_named_days_of_the_month(weekday):
    name = WEEKDAYS[weekday]
    for week, nth in enumerate(["1st", "2nd", "3rd", "4th"]):
        peer = offsets.WeekOfMonth(week=week, weekday=weekday)
        assert_points(f"month, on {nth} {name}", dates_of(peer))
    span = {"dtstart": dt.datetime(1985, 1, 1), "until": dt.datetime(2045, 1, 1)}
    for month in range(1, 13):
        days = [rrule.weekday(weekday, 2), rrule.weekday(weekday, -1)]
        peer = rrule.rrule(rrule.MONTHLY, bymonth=month, byweekday=days, **span)
        rule = f"year, year start {MONTHS[month - 1]}, on 2nd {name}, last {name}"
        assert_points(rule, np.array(list(peer), "M8[D]"))


@pytest.mark.parametrize("weekend", ["Sat Sun", "Fri Sat", "Mon Tue Wed Fri Sat Sun", "none"])
def test_working_days(weekend):
    holidays = np.random.default_rng(5).choice(DAYS, 3000)
    peer = np.busdaycalendar([name not in weekend for name in WEEKDAYS], holidays)
    days_off = f"weekend {weekend}, holidays {' '.join(map(str, holidays))}"
    for roll in "following", "preceding", "modified following", "modified preceding":
        want = np.busday_offset(DAYS, 0, roll.replace(" ", ""), busdaycal=peer)
        assert (apply(DAYS, f"day, roll {roll}, {days_off}") == want).all(), roll
    for move in 1, 2, -1, -17, 2000:
        for direction, roll in ("floor", "backward"), ("ceil", "forward"):
            want = np.busday_offset(DAYS, move, roll, busdaycal=peer)
            assert (apply(DAYS, f"weekday, {direction}, move {move}, {days_off}") == want).all()
