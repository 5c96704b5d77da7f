"""Times recalculation in Calc beside its built-in functions. Run it with `make bench-calc`."""

import random
import statistics
import sys

from calc import LAST_ROW, start

ROWS = 100_000
HOLIDAY_ROWS = 2_000

# Column A holds prices, B serials and D holidays. `#` stands for a row, or for all of them.
DIGITS = "ROUNDEL.ROUND(A#;2)", "ROUND(A#;2)"
MINUTES = 'ROUNDEL.ROUND(B#;"15m")', "ROUND(B#*96;0)/96"
WORKDAY = 'ROUNDEL.DATE(B#;"WD";"next";$D$1:$D$500)', "WORKDAY(B#;1;$D$1:$D$500)"
CONTESTS = [
    ("2 digits, one formula for the range", DIGITS, ROWS, True),
    ("2 digits, a formula a cell", DIGITS, ROWS, False),
    ("15 minutes, one formula for the range", MINUTES, ROWS, True),
    ("15 minutes, a formula a cell", MINUTES, ROWS, False),
    ("next working day, 500 holidays, a formula a cell", WORKDAY, HOLIDAY_ROWS, False),
]
COLUMNS = [
    ("empty", 0, None),
    ("three numbers", 3, None),
    ("full", LAST_ROW, None),
    ("full, 1 in 100 blank", LAST_ROW, 100),
    ("full, 1 in 28 blank", LAST_ROW, 28),
    ("full, 1 in 8 blank", LAST_ROW, 8),
]


def milliseconds(calc, formula, rows, as_range):
    results = f"C1:C{rows}"
    if as_range:
        whole = formula.replace("A#", f"A1:A{rows}").replace("B#", f"B1:B{rows}")
        calc.array_formula(results, f"={whole}")
    else:
        calc.type("C1", "=" + formula.replace("#", "1"))
        calc.fill_down(results)
    calc.recalculate()
    seconds = calc.recalculate()
    assert isinstance(calc.get(f"C{rows}")[0][0], float)
    calc.clear(results)
    return seconds * 1000


def whole_columns(calc):
    print("\n| Column A | Milliseconds | Answer |\n|---|---|---|")
    for contents, rows, gap_every in COLUMNS:
        calc.open()
        cells = [["" if gap_every and row % gap_every == 0 else 1.245] for row in range(rows)]
        if cells:
            calc.put(f"A1:A{rows}", cells)
        calc.type("C1", "=SUM(ROUNDEL.ROUND(A:A;2))")
        seconds = statistics.median(calc.recalculate() for _ in range(3))
        ((total,),) = calc.get("C1")
        answer = f"`Err:{total['error']}`" if isinstance(total, dict) else "the sum"
        print(f"| {contents} | {seconds * 1000:.0f} | {answer} |")


def main(extension):
    rng = random.Random(1)
    with start(extension) as calc:
        calc.open()
        rows = [[rng.randrange(10**6) / 1000, 45_000 + rng.random()] for _ in range(ROWS)]
        calc.put(f"A1:B{ROWS}", rows)
        calc.put("D1:D500", [[day] for day in sorted(rng.sample(range(36_000, 54_000), 500))])
        print("## Calc\n\n| Work | Rows | Roundel | Built-in | Ratio |\n|---|---|---|---|---|")
        for work, formulas, count, as_range in CONTESTS:
            turns = [
                [milliseconds(calc, each, count, as_range) for each in formulas] for _ in range(7)
            ]
            ours, theirs = map(statistics.median, zip(*turns, strict=True))
            times = f"{ours:.0f} | {theirs:.0f} | {ours / theirs:.1f}× the time"
            print(f"| {work} | {count:,} | {times} |")
        whole_columns(calc)


if __name__ == "__main__":
    main(sys.argv[1])
