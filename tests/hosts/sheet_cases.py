"""Calls and their answers, for both spreadsheet hosts.

A list of rows is a range, with None for an empty cell. `...` is an omitted argument.
"""

import math
from datetime import datetime, timedelta
from enum import Enum

import rule_cases
import time_cases


class Error(Enum):
    BAD = "the host's error for a bad argument"
    NUM = "#NUM!"
    DIV0 = "#DIV/0!"
    VALUE = "#VALUE!"
    NA = "#N/A"


BAD, NUM, DIV0, VALUE, NA = Error
FUNCTIONS = {
    "ROUND": 4,
    "FLOOR": 4,
    "CEIL": 4,
    "DIGITS": 4,
    "SIGNIFICANT": 4,
    "MULTIPLE": 5,
    "DATE": 9,
    "KEEPSUM": 3,
    "POINTS": 4,
    "PLACES": 4,
    "ALLOCATE": 6,
    "APPLY": 3,
    "CHECK": 2,
}


def on(iso, day_zero="1899-12-30"):
    elapsed = datetime.fromisoformat(iso) - datetime.fromisoformat(day_zero)
    return elapsed.total_seconds() / 86_400


def in_1904(iso):
    return on(iso, "1904-01-01")


SUNDAY = on("2010-08-08")

# Each is a function, its arguments and the result.
ANALYTICA = [
    ("ROUND", 1.4, 1),
    ("ROUND", 1.5, 2),
    ("ROUND", -1.5, -2),
    ("ROUND", math.pi, 3, 3.142),
    ("ROUND", math.pi, 6, 3.141593),
    ("ROUND", 12345.6, -2, 12300),
    ("ROUND", on("2010-07-02"), "Y", on("2010-01-01")),
    ("ROUND", on("2010-07-03"), "Y", on("2011-01-01")),
    ("ROUND", on("2010-08-02"), "Q", on("2010-07-01")),
    ("ROUND", on("2010-08-20"), "Q", on("2010-10-01")),
    ("ROUND", on("2010-08-01"), "WD", on("2010-08-02")),
    ("FLOOR", 3.141592, 3, 3.141),
    ("FLOOR", -3.141592, 3, -3.142),
    ("FLOOR", -3, 2, -3),
    ("CEIL", 174.001, 175),
    ("CEIL", -89.95, -89),
    ("CEIL", 3.141592, 2, 3.15),
    ("CEIL", -3.141592, 2, -3.14),
    ("CEIL", 3.141592, 5, 3.1416),
    ("CEIL", 123456.789, -1, 123460),
    ("CEIL", 123456.789, -4, 130000),
    ("FLOOR", SUNDAY, "Y", on("2010-01-01")),
    ("FLOOR", SUNDAY, "Q", on("2010-07-01")),
    ("FLOOR", SUNDAY, "WD", on("2010-08-06")),
    ("CEIL", SUNDAY, "Y", on("2011-01-01")),
    ("CEIL", SUNDAY, "Q", on("2010-10-01")),
    ("CEIL", SUNDAY, "M", on("2010-09-01")),
    ("CEIL", on("2010-08-01"), "M", on("2010-08-01")),
    ("CEIL", on("2010-08-01T00:00:01"), "M", on("2010-09-01")),
    ("FLOOR", 38345, "M", ..., 1904, in_1904("2008-12-01")),
]

FAULTS_SEEN_ELSEWHERE = [
    ("ROUND", 39.285, 2, 39.29),
    ("FLOOR", 0.29, 2, 0.29),
    ("DIGITS", 2.675, 2, "half even", "exact", 2.67),
    ("DIGITS", 17.38, 2, "toward zero", 17.38),
    ("MULTIPLE", 100, 100, "ceil", 100),
    ("CEIL", on("2012-09-27"), "D", on("2012-09-27")),
    ("ROUND", 21.9 / 0.2, 110),
    ("ROUND", 12.7 * 0.35, 2, 4.45),
    ("ROUND", 1444.00000000000003, 2, 1444),
    ("ROUND", 3061040371728385, 2, 3061040371728385),
    ("ROUND", 1e304, 5, 1e304),
    ("SIGNIFICANT", -38.5, 2, "half even", -38),
    ("MULTIPLE", 5677.912288, 10, 5680),
    ("FLOOR", 44016.416666666664, "s", on("2020-07-04T10:00")),
    ("FLOOR", 41722.4097222222, "s", on("2014-03-24T09:50")),
    ("ROUND", 8.5 / 24, "h", 9 / 24),
    ("FLOOR", on("2022-11-14"), "W", on("2022-11-14")),
    ("DATE", on("2016-03-01"), "M", "next", on("2016-04-01")),
]

HALVES = [[-2.5, 2.4, 2.5, 2.6, 3.5]]
WORDS = [
    ("DIGITS", HALVES, 0, "HALF_AWAY", [[-3, 2, 3, 3, 4]]),
    ("DIGITS", HALVES, 0, " Half\u00a0Even ", [[-2, 2, 2, 3, 4]]),
    ("DIGITS", HALVES, 0, "half-toward-zero", [[-2, 2, 2, 3, 3]]),
    ("DIGITS", HALVES, 0, "half ceil", [[-2, 2, 3, 3, 4]]),
    ("DIGITS", HALVES, 0, "half floor", [[-3, 2, 2, 3, 3]]),
    ("DIGITS", HALVES, 0, "half  odd", [[-3, 2, 3, 3, 3]]),
    ("DIGITS", HALVES, 0, "Floor", [[-3, 2, 2, 2, 3]]),
    ("DIGITS", HALVES, 0, "ceil", [[-2, 3, 3, 3, 4]]),
    ("DIGITS", HALVES, 0, "toward zero", [[-2, 2, 2, 2, 3]]),
    ("DIGITS", HALVES, 0, "away", [[-3, 3, 3, 3, 4]]),
    ("DIGITS", 21.9 / 0.2, 0, ..., "Written", 109),
    ("DIGITS", 21.9 / 0.2, ..., "", " sheet", 110),
    ("DIGITS", 2.5, None, None, None, 3),
    ("DIGITS", 2.675, 2.9, 2.68),
    ("DIGITS", 2.675, 1e300, 2.675),
    ("MULTIPLE", 2 / 3, 1 / 3, "floor", 2 / 3),
    ("ROUND", on("2010-08-08T08:52:30"), "\u00a015 Minutes ", on("2010-08-08T09:00")),
    ("DATE", on("2010-07-02T23:00"), "Y", "nearest", on("2010-01-01")),
    ("DATE", on("2010-07-02T23:00"), "Y", "nearest elapsed", on("2011-01-01")),
    ("DATE", SUNDAY, "Q", "Last Day", on("2010-09-30")),
    ("DATE", SUNDAY, "Y", "floor", ..., ..., ..., 4, on("2010-04-01")),
    ("DATE", SUNDAY, "Q", "ceil", ..., ..., ..., " FEB", on("2010-11-01")),
    ("DATE", SUNDAY, "W", "floor", ..., ..., "Sunday", SUNDAY),
    ("DATE", SUNDAY, "W", "floor", ..., ..., 6, SUNDAY - 1),
    *[
        ("DATE", SUNDAY - 1, "WD", "floor", ..., days, SUNDAY - 3)
        for days in (7, "0000110", "fri, Sat")
    ],
    *[("DATE", SUNDAY, "WD", "floor", ..., days, SUNDAY - 1) for days in (2, 11, "Sunday")],
    ("DATE", SUNDAY, "WD", "floor", ..., "0000000", SUNDAY),
    ("DATE", SUNDAY - 2, "WD", "next", ..., 17, SUNDAY),
    ("DATE", 45, "M", "last day", ..., ..., ..., ..., "1900", 60),
    ("FLOOR", 45, "M", ..., "1899", 33),
    ("FLOOR", 45, "M", ..., "unix", 31),
    ("FLOOR", -1.25, "D", ..., "OLE", -1),
]

HOLIDAYS = [[SUNDAY + 2], [None], [SUNDAY + 1.5], [" "], [SUNDAY + 2], ["2010-08-11"]]
CELLS = [
    (
        "ROUND",
        [[1.005, None], ["n/a", 2.675], ["2.675", "€ µ"]],
        2,
        [[1.01, ""], ["n/a", 2.68], ["2.675", "€ µ"]],
    ),
    ("ROUND", [[SUNDAY], [1e9], [None], [SUNDAY]], "D", [[SUNDAY], [NUM], [""], [SUNDAY]]),
    ("CEIL", [[1.5e308, 1]], -308, [[NUM, 1e308]]),
    ("ROUND", [[-0.001, -0.4]], [[0, 0]]),
    ("CEIL", -0.001, 2, 0),
    ("ROUND", None, 2, 0),
    ("ROUND", "", 2, ""),
    ("ROUND", DIV0, DIV0),
    ("ROUND", 1, DIV0, DIV0),
    ("ROUND", 1e9, "D", NUM),
    ("CEIL", SUNDAY, "WD", HOLIDAYS, SUNDAY + 4),
    ("CEIL", SUNDAY, "WD", SUNDAY + 1, SUNDAY + 2),
    ("CEIL", SUNDAY, "WD", None, SUNDAY + 1),
    ("CEIL", 2.671, 2, HOLIDAYS, 1904, 2.68),
    ("DATE", SUNDAY - 2, "weekday", "next", HOLIDAYS, SUNDAY + 4),
    (
        "KEEPSUM",
        [[100 / 3], [None], ["x"], [100 / 3], [100 / 3]],
        2,
        [[33.34], [""], ["x"], [33.33], [33.33]],
    ),
    ("KEEPSUM", [[0.5, 0.5], [0.5, -0.5]], [[1, 1], [0, -1]]),
]

# These are 0.0999999999999943 and 0.100000000000023 to 15 digits, and 0.00499999999999545.
SHORT, OVER, NEARLY_HALF = 100.1 - 100, 1000.1 - 1000, 100.005 - 100
READINGS = [
    ("FLOOR", SHORT, 2, 0.09),
    ("FLOOR", SHORT, 2, "noisy", 0.1),
    ("FLOOR", SHORT, 2, "sheet", 0.09),
    ("CEIL", OVER, 2, 0.11),
    ("CEIL", OVER, 2, " Noisy ", 0.1),
    ("ROUND", NEARLY_HALF, 2, 0),
    ("ROUND", NEARLY_HALF, 2, "NOISY", 0.01),
    ("ROUND", 2.675, 2, "exact", 2.67),
    ("ROUND", 21.9 / 0.2, ..., "written", 109),
    ("FLOOR", SHORT, [[1, 2]], "noisy", [[0.1, 0.1]]),
    ("DIGITS", SHORT, 2, "toward zero", "noisy", 0.1),
    ("SIGNIFICANT", OVER, 2, "ceil", "noisy", 0.1),
    ("MULTIPLE", SHORT, 0.05, "floor", "noisy", 0.1),
    ("POINTS", SHORT, [[0, 0.1]], "floor", "noisy", 0.1),
    ("ROUND", 2.665, 2, "half even", 2.66),
    ("ROUND", 2.5, ..., "half even", 2),
    ("ROUND", 2.675, 2, "half even", "exact", 2.67),
    ("ROUND", 2.675, 2, ..., "exact", 2.67),
    ("FLOOR", 2.679, 2, "floor", 2.67),
    ("FLOOR", 2.679, 2, "half even", BAD),
    ("ROUND", 2.675, 2, "exact", "noisy", BAD),
    ("ROUND", 2.675, 2, "half even", "floor", BAD),
    ("ROUND", 2.675, 2, "half even", "exakt", BAD),
    # With digits, holidays and a system are ignored, and no other text is.
    *[("FLOOR", SHORT, 2, days, 0.09) for days in (HOLIDAYS, SUNDAY, "2010-08-11", None, " ")],
    ("FLOOR", SHORT, 2, ..., "unix", 0.09),
    *[("FLOOR", SHORT, 2, text, BAD) for text in ("nosy", "März", "9:30", [["noisy"], [1]])],
]

MATCHED = [
    ("ROUND", [[1.255], [1.255], [1255]], [[2], [1.9], [-1]], [[1.26], [1.3], [1260]]),
    ("FLOOR", [[1.29, 2.29], [3.29, 4.29]], [[0, 1], [2, 0]], [[1, 2.2], [3.29, 4]]),
    ("CEIL", [[1.21, 2.21], [3.21, 4.21]], [[0, 1]], [[2, 2.3], [4, 4.3]]),
    ("CEIL", [[1.21, 2.21], [3.21, 4.21]], [[0], [1]], [[2, 3], [3.3, 4.3]]),
    ("ROUND", [[1.25], [2.35]], [[0, 1, 2]], [[1, 1.3, 1.25], [2, 2.4, 2.35]]),
    ("ROUND", [[1.25, 2.35]], [[0], [1]], [[1, 2], [1.3, 2.4]]),
    ("ROUND", 2.675, [[0], [2], [1e300]], [[3], [2.68], [2.675]]),
    ("ROUND", [[1.25], [2.25], [3.25]], [[0], [1]], [[1], [2.3], [NA]]),
    ("ROUND", [[1.25, 2.25]], [[0, 1, 2]], [[1, 2.3, NA]]),
    ("ROUND", [[1.5, 2.5, 3.5], [4.5, 5.5, 6.5]], [[0, 1], [1, 0]], [[2, 2.5, NA], [4.5, 6, NA]]),
    (
        "ROUND",
        [["Price"], [2.55], [None], [2.55], [2.55]],
        [["Digits"], [None], [1], ["D"], [1]],
        [["Price"], [3], [""], [VALUE], [2.6]],
    ),
    ("ROUND", [["n/a"], [2.55]], [[0, 1]], [["n/a", "n/a"], [3, 2.6]]),
    ("CEIL", 1.5e308, [[-308, 0]], [[NUM, 1.5e308]]),
    ("DIGITS", [[2.5, 0.25, -0.04]], [[0, 1, 1]], "half even", [[2, 0.2, 0]]),
    ("SIGNIFICANT", 1234.5, [[2, 2.9, 0, None, -1, 4]], [[1200, 1200, VALUE, VALUE, VALUE, 1235]]),
    ("SIGNIFICANT", [[19, None, 29, 1.5e308]], [[1, 1, 1, 1]], "ceil", [[20, "", 30, NUM]]),
    ("MULTIPLE", 1.025, [[0.05, 0, None, "x", -0.25]], [[1.05, VALUE, VALUE, VALUE, 1]]),
    ("MULTIPLE", [[7], [None]], [[5, 0, 2]], "ceil", ..., 0.5, [[10.5, VALUE, 8.5], ["", "", ""]]),
]


def floor_from(origin, date, unit, system=...):
    return ("DATE", date, unit, "floor", ..., ..., ..., ..., system, origin)


PAYDAY, NIGHT = on("2025-01-10"), on("2025-03-30T03:00")
ORIGINS = [
    ("MULTIPLE", [[4.2, 4.49, 4.99]], 1, ..., ..., 0.99, [[3.99, 4.99, 4.99]]),
    ("MULTIPLE", 4.2, 1, "ceil", ..., 0.99, 4.99),
    *[("MULTIPLE", 4.2, 1, ..., ..., none, 4) for none in (None, "")],
    (*floor_from(PAYDAY, NIGHT, "2W"), on("2025-03-21")),
    (*floor_from("2025-01-10", NIGHT, "2W"), on("2025-03-21")),
    (*floor_from(PAYDAY, on("2025-01-09"), "2W"), on("2024-12-27")),
    (*floor_from(on("2025-01-01T06:00"), NIGHT, "8h"), on("2025-03-29T22:00")),
    (*floor_from(0.25, NIGHT, "8h"), on("2025-03-29T22:00")),
    (*floor_from(on("2024-01-31"), NIGHT, "M"), on("2025-02-28")),
    (*floor_from("2020-04-06", in_1904("2025-03-30"), "Y", 1904), in_1904("2024-04-06")),
    (*floor_from(None, NIGHT, "W"), on("2025-03-24")),
]

SIZES = [[24], [None], [6], [12], [6]]
STARTS = [[on("2025-02-23")], ["2025-01-26"], [None], [" "], [on("2025-03-30")], ["2025-02-23"]]
LISTS = [
    ("POINTS", [[5, 8, 9, 25, None, "n/a"]], SIZES, [[6, 6, 12, 24, "", "n/a"]]),
    ("POINTS", [[5, 12, 13, 25]], SIZES, "ceil", [[6, 12, 24, NUM]]),
    ("POINTS", [[9, 18]], SIZES, "half even", [[6, 24]]),
    ("POINTS", 5, SIZES, "floor", NUM),
    ("POINTS", 5, 7, 7),
    ("POINTS", 0.1 + 0.2, [[0.3, 0.5]], "ceil", 0.3),
    ("POINTS", 0.1 + 0.2, [[0.3, 0.5]], "ceil", "written", 0.5),
    ("DATE", on("2025-02-22"), STARTS, "floor", on("2025-01-26")),
    ("DATE", on("2025-02-22"), STARTS, on("2025-02-23")),
    ("DATE", on("2025-02-23"), STARTS, "next", on("2025-03-30")),
    ("DATE", [[on("2025-03-01"), NIGHT]], STARTS, "last day", [[on("2025-03-29"), NUM]]),
    ("DATE", PAYDAY, STARTS, "floor", NUM),
    ("DATE", PAYDAY, STARTS, "nearest", on("2025-01-26")),
    ("DATE", 3, [["1904-01-02", "1904-02-01"]], "ceil", ..., ..., ..., ..., 1904, 31),
]

PLACES = [
    ("PLACES", [[1.5, 9.996, 1234.5, 0, None, "n/a"]], 3, [[2, 1, -1, 2, "", "n/a"]]),
    ("PLACES", 9.996, 3, "floor", 2),
    ("PLACES", 0.7 + 0.1 + 0.2 - 1e-16, 1, "floor", 0),
    ("PLACES", 0.7 + 0.1 + 0.2 - 1e-16, 1, "floor", "written", 1),
    ("PLACES", 0.05, [[1, 2.9, 0, None, "x", 1e10]], [[2, 3, VALUE, VALUE, VALUE, NUM]]),
]

# Long lists are kept between calls, so these differ from one another in one part at a time.
CLOSED = [[SUNDAY + day] for day in range(1, 13)]
KEPT_CALENDARS = [
    ("CEIL", SUNDAY, "WD", CLOSED, SUNDAY + 15),
    ("CEIL", SUNDAY + 2, "WD", CLOSED, SUNDAY + 15),
    ("CEIL", SUNDAY, "WD", [*CLOSED[:-1], [SUNDAY + 15]], SUNDAY + 12),
    ("DATE", SUNDAY + 1, "WD", "ceil", CLOSED, "Sunday", SUNDAY + 13),
    ("DATE", SUNDAY, "W", "floor", CLOSED, ..., "Saturday", SUNDAY - 1),
    ("DATE", SUNDAY, "Y", "floor", CLOSED, ..., ..., "April", on("2010-04-01")),
    # In 1904 these serials are a day earlier in the week, so the closure ends on a Thursday.
    ("CEIL", SUNDAY, "WD", CLOSED, 1904, SUNDAY + 13),
]

BAD_ARGUMENTS = [
    (*call, BAD)
    for call in [
        ("ROUND", "text"),
        ("ROUND", ..., 2),
        ("ROUND", SUNDAY, "fortnight"),
        ("ROUND", SUNDAY, "2"),
        ("ROUND", SUNDAY, ""),
        ("ROUND", SUNDAY, "Ŭ"),
        ("ROUND", SUNDAY, "D", "noisy"),
        ("ROUND", 1, ..., "noisy", 1904),
        ("ROUND", "text", [[1, 2]]),
        ("DIGITS", [[1, 2]], [[1, 2]], "up"),
        ("DIGITS", [[1, 2]], 0, [["floor", "ceil"]]),
        ("KEEPSUM", [[1, 2]], [[1, 2]]),
        ("MULTIPLE", 1, 1, ..., ..., "0.99"),
        ("MULTIPLE", [[1, 2]], 1, ..., ..., [[0.5, 0.5]]),
        ("POINTS", 1),
        ("POINTS", 1, [[None], [None]]),
        ("POINTS", 1, [["Size"], [6]]),
        ("DATE", SUNDAY, SUNDAY),
        ("DATE", SUNDAY, [[None], [None]]),
        ("DATE", SUNDAY, [["Start"], [SUNDAY]]),
        ("DATE", SUNDAY, [[SUNDAY], [1e9]]),
        ("DATE", SUNDAY, [[SUNDAY], [SUNDAY + 1.5]], "last day"),
        floor_from(PAYDAY, SUNDAY, STARTS),
        floor_from(PAYDAY, SUNDAY, "WD"),
        *[floor_from(origin, SUNDAY, "W") for origin in ("payday", 1e9, [[PAYDAY], [PAYDAY]])],
        ("ROUND", SUNDAY, ..., [[SUNDAY], [SUNDAY]]),
        ("ROUND", SUNDAY, "WD", [[SUNDAY], ["9/8/2010"]]),
        ("ROUND", SUNDAY, "WD", [[SUNDAY], [1e9]]),
        ("ROUND", SUNDAY, "D", ..., 1905),
        ("DIGITS", 1, 0, "up"),
        ("DIGITS", 1, 0, 1),
        ("DIGITS", 1, 0, ..., "binary"),
        ("DIGITS", 1, "2"),
        ("SIGNIFICANT", 1),
        ("PLACES", 1),
        ("PLACES", [[None, "n/a"]], 0),
        ("ROUND", SUNDAY, "D", ..., -1904),
        ("MULTIPLE", 1),
        ("MULTIPLE", [[1, 2]], 0),
        ("DATE", SUNDAY),
        ("DATE", SUNDAY, "h", "last day"),
        *[
            ("DATE", SUNDAY, "WD", ..., ..., days)
            for days in (8, 1.5, "1111111", "000011", "Sat Sn", ",")
        ],
        *[("DATE", SUNDAY, "W", ..., ..., ..., day) for day in (0, 8, 1.5, "Mo", 1e300)],
        ("DATE", SUNDAY, "Y", ..., ..., ..., ..., 13),
        ("KEEPSUM", [[1, 1.5e308]], -308),
    ]
]

ALLOCATIONS = [
    ("ALLOCATE", 1.67, [[1], [8.99]], 2, [[0.17], [1.5]]),
    ("ALLOCATE", -5, [[3, "Label", 7]], [[-2, "Label", -3]]),
    ("ALLOCATE", 10, [[50, -20], [0, 30]], 2, [[8.33, -3.33], [0, 5]]),
    ("ALLOCATE", 1.15, [[1, 1, 1]], ..., 0.05, [[0.4, 0.4, 0.35]]),
    ("ALLOCATE", 0.1 + 0.7, [[1, 1]], 1, ..., "floor", [[0.4, 0.4]]),
    ("ALLOCATE", 0.1 + 0.7, [[1, 1]], 1, ..., "floor", "written", [[0.4, 0.3]]),
    ("ALLOCATE", 2.675, 3, 2, 2.68),
    ("ALLOCATE", 1, [[1, -1]], BAD),
    ("ALLOCATE", 1, [[1, 1]], 2, 0.05, BAD),
    ("ALLOCATE", [[1, 2]], [[1, 1]], BAD),
    ("ALLOCATE", "1", [[1, 1]], BAD),
    ("ALLOCATE", 1, BAD),
]


def from_the_table():
    """The rows that every host runs. A cell has no zone, no duration and no 32-bit float, and it
    holds nothing below a millisecond."""

    def cell(value):
        return value.python() if value.kind == "number" else value.text

    def serial(value):
        if value.kind == "number":
            return value.python()
        since = datetime.fromisoformat(value.text) - datetime(1970, 1, 1)
        return None if since.microseconds % 1000 else since / timedelta(1)

    for case in time_cases.cases("sheet"):
        options = case.options
        if (
            case.value.kind not in ("date", "local", "number")
            or "zone" in options
            or case.direction == "period"
            or case.counts_instants
            or case.duration_unit
            or serial(case.value) is None
        ):
            continue
        is_values_fault = case.error in ("date out of range", "beyond the end of the list")
        weekend = "".join(str(int(day in options.get("weekend", (6, 7)))) for day in range(1, 8))
        yield (
            "DATE",
            serial(case.value),
            case.grid if isinstance(case.grid, str) else [list(map(cell, case.grid))],
            case.direction,
            [list(map(cell, options["holidays"]))] if "holidays" in options else ...,
            weekend,
            options.get("week_start", ...),
            options.get("year_start_month", ...),
            options.get("system", "unix"),
            cell(options["origin"]) if "origin" in options else ...,
            serial(case.answer) if case.answer else NUM if is_values_fault else BAD,
        )


CASES = ANALYTICA + FAULTS_SEEN_ELSEWHERE + WORDS + CELLS + ALLOCATIONS
CASES += READINGS + MATCHED + ORIGINS + LISTS + PLACES + KEPT_CALENDARS + BAD_ARGUMENTS
CASES += from_the_table()


class Containing(str):
    """Equal to any text that has these words."""

    def __eq__(self, text):
        return isinstance(text, str) and self[:] in text

    __hash__ = None


def serial_of(value):
    x = value.python()
    if value.kind == "duration":
        return x / timedelta(1)
    return x if value.kind == "number" else on(x.isoformat())


def rule_table():
    """The calls for the rows of rules.txt. A cell holds no exact number and no instant."""
    for case in rule_cases.cases("sheet"):
        if case.value and case.value.kind in ("exact", "instant"):
            continue
        x = serial_of(case.value) if case.value else 1
        if not case.error:
            yield "APPLY", x, case.rule, serial_of(case.answer)
            yield "CHECK", case.rule, ""
        elif "out of range" in case.error or "beyond the end" in case.error:
            yield "APPLY", x, case.rule, NUM
        else:
            yield "APPLY", x, case.rule, BAD
            yield "CHECK", case.rule, Containing(case.error)


CASES += [
    ("APPLY", [[2.675, None], ["n/a", 1.005]], "2 digits", [[2.68, ""], ["n/a", 1.01]]),
    (
        "APPLY",
        [[19.97], [19.97], [19.97], [19.97], [19.97], [SUNDAY]],
        [["step 0.05"], ["0.05"], [None], [2], ["step 0.05"], ["month, floor"]],
        [[19.95], [VALUE], [VALUE], [VALUE], [19.95], [on("2010-08-01")]],
    ),
    ("APPLY", 19.97, [["1 digit", "step 5, floor"]], [[20, 15]]),
    ("APPLY", SUNDAY, "weekday, next, holidays 2010-08-12", HOLIDAYS, SUNDAY + 5),
    ("APPLY", SUNDAY, "month", HOLIDAYS, BAD),
    ("APPLY", 1, ..., BAD),
    (
        "CHECK",
        [["2 digits"], [2], [None]],
        [[""], [Containing('"2": a number alone')], [Containing("the rule is empty")]],
    ),
    ("CHECK", "month", HOLIDAYS, Containing("holidays were given")),
]


def exactly(value):
    """In a form whose equality tells 0 from -0."""
    if isinstance(value, list):
        return list(map(exactly, value))
    return float(value).hex() if type(value) in (int, float) else value
