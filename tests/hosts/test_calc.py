"""The extension in real headless Calc."""

import re
import shutil
import zipfile
from datetime import date

import pytest
from calc import LAST_ROW, start
from sheet_cases import BAD, CASES, DIV0, FUNCTIONS, NA, NUM, VALUE, exactly, on, rule_table
from tools import PROJECT, TARGET

ERRORS = {502: BAD, 503: NUM, 519: VALUE, 532: DIV0, 32767: NA}
TOO_LARGE = {"error": 538}
XLSX = "Calc MS Excel 2007 XML"
SHEET_XML = "xl/worksheets/sheet1.xml"


@pytest.fixture(scope="module")
def office():
    with start(TARGET / "dist/roundel.oxt") as calc:
        assert calc.wizard(), "Calc did not load the extension"
        yield calc


@pytest.fixture
def calc(office):
    office.open()
    return office


def get(calc, name):
    def cell(value):
        return ERRORS.get(value["error"], value) if isinstance(value, dict) else value

    return [list(map(cell, row)) for row in calc.get(name)]


def evaluate(calc, formula):
    calc.type("Z1", formula)
    return get(calc, "Z1")[0][0]


def evaluate_array(calc, formula):
    """As with Ctrl+Shift+Enter."""
    calc.array_formula("Z2", formula)
    (value,) = column(calc, "Z2")
    calc.clear("Z2")
    return value


def column(calc, name):
    return [cell for (cell,) in get(calc, name)]


def open_copy(calc, path):
    file = calc.folder / path.name
    shutil.copy(path, file)
    file.chmod(0o666)  # Calc may run as another user, and would open it read-only.
    calc.open(file.as_uri())
    calc.recalculate()


def block(left, top, rows):
    """The name of a range that fits `rows`."""
    return f"{left}{top}:{chr(ord(left) + len(rows[0]) - 1)}{top + len(rows) - 1}"


def enter_cases(calc):
    """Gives each case 50 rows. Returns each result's range, with the case and its rows."""
    entered = []
    for number, (name, *arguments, want) in enumerate(CASES):
        top = row = 50 * number + 1
        parts = []
        for argument in arguments:
            if isinstance(argument, list):
                parts.append(block("A", row, argument))
                calc.put(
                    parts[-1],
                    [["" if cell is None else cell for cell in cells] for cells in argument],
                )
                row += len(argument)
            elif argument is None:
                parts.append("$Y$1")
            elif isinstance(argument, str):
                parts.append(f'"{argument}"')
            elif argument in (..., DIV0):
                parts.append("" if argument is ... else "1/0")
            else:
                # A file keeps 15 digits of a typed number, so the rest is added to it.
                short = float(f"{argument:.15g}")
                parts.append(
                    f"{short!r}+{argument - short!r}" if short != argument else repr(argument)
                )
        rows = want if isinstance(want, list) else [[want]]
        place, formula = block("H", top, rows), f"=ROUNDEL.{name}({';'.join(parts)})"
        if isinstance(want, list):
            calc.array_formula(place, formula)
        else:
            calc.type(f"H{top}", formula)
        entered.append((place, formula, rows))
    return entered


def assert_results(calc, entered):
    for place, formula, rows in entered:
        assert exactly(get(calc, place)) == exactly(rows), formula


def test_every_case(calc):
    assert_results(calc, enter_cases(calc))
    assert evaluate(calc, "=ROUNDEL.ROUND(21.9/0.2)") == 110
    assert evaluate(calc, '=SECOND(ROUNDEL.FLOOR(41722.4097222222;"s"))') == 0


def test_the_table_of_rules(calc):
    for name, *arguments, want in rule_table():
        cells = "AB"[: len(arguments)]
        calc.put(f"A1:{cells[-1]}1", [arguments])
        got = evaluate(calc, f"=ROUNDEL.{name}({';'.join(f'{each}1' for each in cells)})")
        assert exactly(got) == exactly(want), (name, arguments)


@pytest.mark.parametrize(
    ("ending", "filter_name", "member", "stored"),
    [
        ("ods", "calc8", "content.xml", "of:=ROUNDEL.ROUND(1.4)"),
        ("xlsx", XLSX, SHEET_XML, ">ROUNDEL.ROUND(1.4)<"),
    ],
)
def test_save_and_reopen(calc, ending, filter_name, member, stored):
    entered = enter_cases(calc)
    file = calc.folder / f"cases.{ending}"
    calc.save(file.as_uri(), filter_name)
    assert stored in zipfile.ZipFile(file).read(member).decode()
    calc.open(file.as_uri())
    calc.recalculate()
    assert calc.typed("H1") == "=ROUNDEL.ROUND(1.4)"
    assert_results(calc, entered)


@pytest.mark.parametrize(
    "day_zero", ["1899-12-30", "1904-01-01", "1900-01-01", "2015-06-17", "1800-02-03"]
)
def test_it_follows_the_documents_null_date(calc, day_zero):
    calc.null_date(*map(int, day_zero.split("-")))
    calc.put("A1:A2", [[on("2010-08-09", day_zero)], ["2010-08-10"]])
    sunday = "DATE(2010;8;8)"
    by_rule = f'=ROUNDEL.APPLY({sunday};"weekday, next, holidays 2010-08-11";A1:A2)'
    assert evaluate(calc, by_rule) == on("2010-08-12", day_zero)
    for formula, want in [
        ("=DATE(2008;12;25)", "2008-12-25"),
        ('=ROUNDEL.ROUND(DATE(2010;7;3);"Y")', "2011-01-01"),
        ('=ROUNDEL.ROUND(DATE(2012;7;2)+TIME(11;59;59);"Y")', "2012-01-01"),
        (f'=ROUNDEL.FLOOR({sunday};"W")', "2010-08-02"),
        (f'=ROUNDEL.DATE({sunday};"W";"next";;;"Wed")', "2010-08-11"),
        (f'=ROUNDEL.CEIL({sunday};"WD";A1:A2)', "2010-08-11"),
        (f'=ROUNDEL.ROUND({sunday}+TIME(8;30;0);"h")', "2010-08-08T09:00"),
        (f'=ROUNDEL.DATE({sunday};"Q";"last day")', "2010-09-30"),
    ]:
        assert evaluate(calc, formula) == on(want, day_zero), formula
    # Counts of days and weeks start from the document's own day 0.
    first_monday = -date.fromisoformat(day_zero).weekday() % 7
    assert evaluate(calc, '=ROUNDEL.FLOOR(25;"10D")') == 20
    assert evaluate(calc, f'=ROUNDEL.FLOOR({first_monday + 41};"3W")') == first_monday + 21


@pytest.mark.parametrize(("ending", "filter_name"), [("ods", "calc8"), ("xlsx", XLSX)])
def test_a_1904_document_reopens(calc, ending, filter_name):
    calc.null_date(1904, 1, 1)
    calc.type("A1", '=ROUNDEL.FLOOR(38345;"M")')
    calc.type("A2", '=ROUNDEL.FLOOR(38345;"M";;YEAR(0))')
    file = (calc.folder / f"1904.{ending}").as_uri()
    calc.save(file, filter_name)
    calc.open(file)
    calc.recalculate()
    assert get(calc, "A1:A2") == [[on("2008-12-01", "1904-01-01")]] * 2


def test_an_error_cell_in_a_range(calc):
    calc.formulas("A1:A4", [["2.675"], ["=1/0"], [""], ["label"]])
    # Calc does not call an add-in with an error in a range. The manual gives the way round it.
    calc.array_formula("B1:B4", "=ROUNDEL.ROUND(A1:A4;2)")
    assert all(not isinstance(cell, float | str) for (cell,) in get(calc, "B1:B4"))
    calc.array_formula("C1:C4", '=ROUNDEL.ROUND(IFERROR(A1:A4;"error");2)')
    assert get(calc, "C1:C4") == [[2.68], ["error"], [""], ["label"]]


def test_100_000_rows(calc):
    rows = 100_000
    calc.put(f"A1:A{rows}", [[(n * 10 + 5) / 1000] for n in range(rows)])
    calc.array_formula(f"B1:B{rows}", f"=ROUNDEL.ROUND(A1:A{rows};2)")
    calc.type("C1", "=ROUNDEL.ROUND(A1;2)")
    calc.fill_down(f"C1:C{rows}")
    assert calc.get(f"B1:C{rows}") == [[(n + 1) / 100] * 2 for n in range(rows)]


IN_CENTS = pytest.mark.parametrize("name, grid", [("APPLY", '"2 digits"'), ("ROUND", 2)])


@IN_CENTS
def test_blanks_stay_blank(calc, name, grid):
    calc.put("A1:A5", [[1.005], [""], [2.675], [""], [4]])
    calc.fill_series("D1:D5", 100, 100)
    assert evaluate(calc, f"=SUMPRODUCT(ROUNDEL.{name}(A1:A5;{grid})*D1:D5)") == 101 + 804 + 2000
    assert evaluate(calc, f"=COUNT(ROUNDEL.{name}(A1:A5;{grid}))") == 3
    assert evaluate(calc, '=ROUNDEL.ROUND("";2)') == ""
    # In cells they show as nothing but count as 0. The manual gives the way to keep them out.
    calc.array_formula("B1:B5", f"=ROUNDEL.{name}(A1:A5;{grid})")
    calc.array_formula("C1:C5", f'=IF(A1:A5="";"";ROUNDEL.{name}(A1:A5;{grid}))')
    assert get(calc, "B1:C5") == [[cell] * 2 for cell in (1.01, "", 2.68, "", 4)]
    assert evaluate(calc, "=MIN(B1:B5)") == 0
    assert evaluate(calc, "=MIN(C1:C5)") == 1.01


@IN_CENTS
def test_a_whole_column_that_is_nearly_empty(calc, name, grid):
    assert evaluate(calc, f"=SUM(ROUNDEL.{name}(A:A;{grid}))") == 0
    calc.put("A1:A5", [["Price"], [1.245], [""], [2.495], [5.245]])
    calc.put("D2:D6", [[4], [100], [2], [8], [100]])
    assert evaluate(calc, f"=SUM(ROUNDEL.{name}(A:A;{grid}))") == 9
    assert evaluate(calc, f"=AVERAGE(ROUNDEL.{name}(A:A;{grid}))") == 3
    assert evaluate(calc, f"=SUM(ROUNDEL.{name}(A:D;{grid}))") == 223
    calc.clear("A1")
    assert evaluate(calc, f"=SUMPRODUCT(ROUNDEL.{name}(A:A;{grid})*D:D)") == 52
    # Most of the trailing blanks are dropped, with the effects that the manual lists.
    assert evaluate(calc, f"=ROWS(ROUNDEL.{name}(A:A;{grid}))") == 5 + 32_768
    assert evaluate(calc, f"=SUMPRODUCT(ROUNDEL.{name}(A:A;{grid});D:D)") == VALUE
    calc.clear("Z1")
    calc.array_formula("F1:F32774", f"=ROUNDEL.{name}(A:A;{grid})")
    assert column(calc, "F32773:F32774") == ["", NA]


def test_a_long_range_keeps_its_last_blanks(calc):
    calc.put("A1", [[1.5]])
    assert evaluate(calc, "=ROWS(ROUNDEL.ROUND(A1:A70000))") == 70_000


def test_a_whole_column_that_is_full(calc):
    calc.fill_series(f"A1:A{LAST_ROW}", 0.5, 1)
    total = LAST_ROW * (LAST_ROW + 1) // 2
    assert evaluate(calc, "=SUM(ROUNDEL.ROUND(A:A))") == total
    calc.clear("Z1")
    gaps = range(1, LAST_ROW, 5000)
    for row in gaps:
        calc.put(f"A{row}", [["" if row % 3 else "label"]])
    assert evaluate(calc, "=SUM(ROUNDEL.ROUND(A:A))") == total - sum(gaps)


@pytest.mark.parametrize("gap", ["", "label"])
def test_a_whole_column_with_too_many_gaps_is_refused(calc, gap):
    calc.put("A1:A40000", [[1.5], [gap], [gap], [gap]] * 10_000)
    calc.fill_series(f"A40001:A{LAST_ROW}", 0.5, 1)
    assert evaluate(calc, "=SUM(ROUNDEL.ROUND(A:A))") == TOO_LARGE


@IN_CENTS
def test_the_manuals_ways_round_calcs_limits(calc, name, grid):
    calc.put("A1:D3", [[1.245, "", "", 1], [2.495, "", "", 3], [5.245, "", "", 5]])
    calc.name("Price", "$Sheet1.$A$1:$A$3")
    calc.formulas("B1:B3", [[f"=ROUNDEL.{name}(Price+0;{grid})"]] * 3)
    assert column(calc, "B1:B3") == [1.25, 2.5, 5.25]
    assert evaluate_array(calc, f"=SUM(ROUNDEL.{name}(A:A+0;{grid}))") == 9

    products = pytest.approx(1.25 + 7.49 + 26.23, abs=1e-12)
    assert evaluate_array(calc, f"=SUMPRODUCT(ROUNDEL.{name}(A1:A3*D1:D3;{grid}))") == products
    assert evaluate(calc, f"=SUMPRODUCT(ROUNDEL.{name}(TRANSPOSE(A1:A3*D1:D3);{grid}))") == products

    file = (calc.folder / "other.ods").as_uri()
    calc.save(file, "calc8")
    calc.open()
    other = f"'{file}'#$Sheet1"
    assert evaluate(calc, f"=ROUNDEL.{name}({other}.A2+0;{grid})") == 2.5
    assert evaluate_array(calc, f"=SUM(ROUNDEL.{name}({other}.A1:A3+0;{grid}))") == 9
    assert evaluate(calc, f"=SUM(ROUNDEL.{name}(TRANSPOSE({other}.A1:A3);{grid}))") == 9
    assert evaluate(calc, f"=ROUNDEL.POINTS(2.6;TRANSPOSE({other}.D1:D3))") == 3


@pytest.mark.parametrize("ending", ["ods", "xlsx"])
def test_a_workbook_saved_by_the_first_release(calc, ending):
    open_copy(calc, PROJECT / f"tests/hosts/workbooks/released.{ending}")
    dates = [on("2026-12-28"), on("2027-03-31"), 9 / 24]
    assert column(calc, "C1:C10") == [2.68, -1.01, 0.13, 0.12, 2.7, 1.05, *dates, 2 / 3]
    assert column(calc, "D1:D5") == [2.68, "", "label", -1.01, 0.13]
    assert column(calc, "E1:E3") == [33.34, 33.33, 33.33]
    # A new input shows that these are not merely the values in the file.
    calc.put("A1", [[7.125]])
    assert get(calc, "C1:D1") == [[7.13, 7.13]]


def test_excels_names(calc):
    entered = enter_cases(calc)
    ours, excels = calc.folder / "ours.xlsx", calc.folder / "excels.xlsx"
    calc.save(ours.as_uri(), XLSX)
    with zipfile.ZipFile(ours) as source, zipfile.ZipFile(excels, "w") as copy:
        for member in source.namelist():
            text = source.read(member).replace(b"ROUNDEL.", b"_xll.ROUNDEL.")
            copy.writestr(member, re.sub(rb"</f><v>[^<]*</v>", b"</f>", text))
    calc.open(excels.as_uri())
    calc.recalculate()
    assert calc.typed("H1") == "=ROUNDEL.ROUND(1.4)"
    assert_results(calc, entered)
    calc.save(ours.as_uri(), XLSX)
    assert b">_XLL.ROUNDEL.ROUND(1.4)<" in zipfile.ZipFile(ours).read(SHEET_XML).upper()


def test_the_wizard_describes_everything(calc):
    found = calc.wizard()
    assert {name: len(entry[1]) for name, entry in found.items()} == {
        f"ROUNDEL.{name}": count for name, count in FUNCTIONS.items()
    }
    for description, arguments in found.values():
        assert len(description) > 20
        assert all(name and len(text) > 20 for name, text in arguments)
    (_, value), (_, digits), *_ = found["ROUNDEL.FLOOR"][1]
    assert "Price+0" in value and "0.05 counts as 0" in digits
    assert [name for name, _ in found["ROUNDEL.KEEPSUM"][1]] == ["Range", "Digits", "Reading"]


def test_the_example_workbook(calc):
    open_copy(calc, PROJECT / "bindings/libreoffice/example.fods")

    def days(*dates):
        return [on(day) for day in dates]

    assert column(calc, "Invoice.D4:D11") == [4.45, 39.29, 1.01, 18.38, 63.13, 11.99, 75.12, 75.1]
    assert column(calc, "Invoice.E4:E8") == [7, 62, 2, 29, 100]
    assert column(calc, "Timesheet.F4:F7") == [8.25, 8, 8.25, 24.5]
    assert column(calc, "Periods.E4:E6") == days("2026-04-29", "2026-10-30", "2027-01-29")
    assert get(calc, "Pay.B5:D7") == [
        days("2026-01-09", "2026-01-22", "2026-01-16"),
        days("2026-01-23", "2026-02-05", "2026-01-16"),
        days("2026-02-06", "2026-02-19", "2026-02-01"),
    ]
    assert column(calc, "Ledger.D4:D7") == [0.09, 0.16, 14.19, 50.25]
    assert column(calc, "Ledger.E4:E7") == [0.1, 0.17, 14.2, 50.25]


def meant(shown):
    """The serial or the number that the manual shows."""
    if shown[4:5] == "-":
        return on(shown)
    return on(f"1899-12-30T{shown}") if ":" in shown else float(shown)


def test_the_manuals_invoice_and_timesheet(calc):
    page = (PROJECT / "docs/spreadsheets.md").read_text()
    cells = re.findall(r"^\| ([AB]\d).*? \| `(=.*)` \| (.*) \|", page, re.M)
    assert len(cells) == 7
    for name, formula, shown in cells:
        calc.type(name, formula)
        assert get(calc, name) == [[meant(shown)]], formula


def test_the_manuals_formula_for_a_colleague_without_roundel(calc):
    (formula,) = re.findall(r"`(=IFERROR.*?)`", (PROJECT / "docs/spreadsheets.md").read_text())
    calc.put("A1", [[21.9 / 0.2 / 100]])
    assert evaluate(calc, formula) == 1.1
    # To a Calc with no Roundel, the function is as unknown as this one.
    unknown = formula.replace("ROUNDEL.", "ABSENT.")
    assert evaluate(calc, unknown) == evaluate(calc, "=ROUND(A1; 2)") != VALUE


def test_the_manuals_formula_for_figures_with_their_zeros(calc):
    (formula,) = re.findall(r"`(=FIXED.*?)`", (PROJECT / "docs/spreadsheets.md").read_text())
    for x, shown in [(1.5, "1.50"), (9.996, "10.0"), (0.001005, "0.00101"), (1234.5, "1,230")]:
        calc.put("A1", [[x]])
        assert evaluate(calc, formula) == shown
