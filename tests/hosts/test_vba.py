"""The VBA module: its declarations against the header, and its wrappers in LibreOffice Basic."""

import json
import re
import subprocess
from unittest.mock import ANY

import rule_cases
from sheet_cases import Containing, on, serial_of
from tools import PROJECT, TARGET

MODULE = (PROJECT / "bindings/excel/Roundel.bas").read_text()
HEADER = re.sub(
    r"/\*.*?\*/|\bconst |\bstruct ", "", (PROJECT / "include/roundel.h").read_text(), flags=re.S
)
CONSTANTS = {name: int(n) for name, n in re.findall(r"(ROUNDEL_\w+) (?:= )?(\d+)\b", HEADER)}
PARAMETERS = {
    "double": "ByVal Double",
    "float": "ByVal Single",
    "int32_t": "ByVal Long",
    "uint32_t": "ByVal Long",
    "roundel_status": "ByVal Long",
    "size_t": "ByVal LongPtr",
    "char *": "ByVal String",
    "double *": "ByRef Double",
    "int32_t *": "ByRef Long",
    "int64_t *": "ByRef LongLong",
    "size_t *": "ByRef LongPtr",
    "roundel_time *": "ByRef roundel_time",
    "roundel_zone *": "ByVal LongPtr",
    "roundel_rule *": "ByVal LongPtr",
    "roundel_rule **": "ByRef LongPtr",
    "roundel_calendar *": "ByVal LongPtr",
    "roundel_calendar **": "ByRef LongPtr",
}
RESULTS = {
    "void": ("Sub", ""),
    "roundel_status": ("Function", " As Long"),
    "double": ("Function", " As Double"),
    "char *": ("Function", " As LongPtr"),
}


def date(iso):
    return ["Date", on(iso)]


def raised(cause, message):
    return ["Roundel", CONSTANTS[f"ROUNDEL_ERROR_{cause}"], message]


AUGUST = "DateSerial(2026, 8, 20)"
WRAPPED = {
    "RoundelRound(2.675, 2)": ["Double", 2.68],
    # CDbl stops Basic from working out a constant to fewer digits.
    "RoundelRound(CDbl(21.9) / 0.2)": ["Double", 110],
    "RoundelRound(CDbl(21.9) / 0.2, 0, ROUNDEL_READING_WRITTEN)": ["Double", 109],
    "RoundelFloor(-3.141592, 3)": ["Double", -3.142],
    "RoundelFloor(1000.3 - 990.1, 2)": ["Double", 10.19],
    "RoundelFloor(1000.3 - 990.1, 2, ROUNDEL_READING_NOISY)": ["Double", 10.2],
    "RoundelFloor(CSng(37.78), 2)": ["Double", 37.78],
    "RoundelCeil(3.141592, 2)": ["Double", 3.15],
    "RoundelRound(CCur(1.005), 2)": ["Double", 1.01],
    "RoundelRound(Cell(1.00499), 2)": ["Double", 1],
    'RoundelRound("1.00499999999999999999", 2, ROUNDEL_READING_WRITTEN)': ["Double", 1],
    'RoundelRound(CCur("900000000000000.0049"), 2, ROUNDEL_READING_WRITTEN)': ["Double", 9e14],
    'RoundelCeil(CCur("900000000000000.0049"), 0, ROUNDEL_READING_WRITTEN)': ["Double", 9e14 + 1],
    'RoundelMultiple(1, CCur("900000000000000.0049"))': raised(
        "TOO_MANY_DIGITS", "the number has more digits than a double keeps"
    ),
    "RoundelDigits(2.5)": ["Double", 3],
    "RoundelDigits(2.665, 2, ROUNDEL_MODE_HALF_EVEN)": ["Double", 2.66],
    "RoundelSignificant(1234.5, 2)": ["Double", 1200],
    "RoundelMultiple(1.025, 0.05)": ["Double", 1.05],
    "RoundelMultiple(1.025, CSng(0.05), ROUNDEL_MODE_FLOOR)": ["Double", 1],
    f'RoundelRound({AUGUST}, "Q")': date("2026-10-01"),
    f'RoundelFloor({AUGUST}, "Q")': date("2026-07-01"),
    f'RoundelCeil({AUGUST}, "W")': date("2026-08-24"),
    f"RoundelRound(CDate({AUGUST} + 0.75))": date("2026-08-21"),
    'RoundelRound(TimeSerial(8, 52, 30), "15 minutes")': ["Date", 9 / 24],
    f'RoundelDate({AUGUST}, "M", ROUNDEL_DIRECTION_LAST_DAY)': date("2026-08-31"),
    # Six in the morning of day -1; in the 1899 system it would be the evening before.
    'RoundelFloor(CDate(-1.25), "D")': date("1899-12-29"),
    "RoundelSignificant(1, 0)": raised("BAD_FIGURES", "significant figures must be at least 1"),
    "RoundelMultiple(1, 0)": raised("BAD_STEP", "the step must be finite and not zero"),
    "RoundelRound(1, 2, 99)": raised(
        "BAD_READING", "unknown reading (use written, exact, sheet or noisy)"
    ),
    f'RoundelDate({AUGUST}, "h", ROUNDEL_DIRECTION_LAST_DAY)': raised(
        "NO_LAST_DAY", "weekdays, units below a day and points off midnight have no last day"
    ),
    f'RoundelRound({AUGUST}, "fortnight")': raised(
        "UNKNOWN_UNIT", "unknown date unit (use Y, Q, M, W, WD, D, h, m, s, ms or a full name)"
    ),
    'RoundelApply(CSng(37.78), "2 digits, floor")': ["Double", 37.78],
    'RoundelApply(Cell(1.00499), "2 digits")': ["Double", 1],
    'RoundelApply("08:52", "15 minutes")': ["String", "08:45"],
    f'RoundelApply({AUGUST}, "month, floor, system 1904")': date("2026-08-01"),
    f'RoundelApply({AUGUST}, "2 digits")': raised("NOT_DATE_RULE", Containing("a date rule")),
    'RoundelApply(1, "2 digits" & Chr(0))': raised("BAD_RULE", Containing("not valid")),
    "RoundelMessage(ROUNDEL_ERROR_BAD_DATE)": ["String", "no such date"],
}


def test_declarations_match_the_header():
    declared = re.findall(
        r'Declare PtrSafe (\w+) (\w+) Lib "roundel.dll" \((.*)\)(.*)', MODULE.replace(" _\n", "")
    )
    assert len(declared) == MODULE.count("Public Declare") > 10
    for kind, name, parameters, result in declared:
        returns, in_c = re.search(rf"(\w+ \*?){name}\((.*?)\);", HEADER, re.S).groups()
        assert (kind, result) == RESULTS[returns.strip()], name
        want = [PARAMETERS[re.sub(r"\w+$", "", each).strip()] for each in in_c.split(",")]
        got = [re.sub(r" \w+ As", "", each.strip()) for each in parameters.split(",")]
        assert got == want, name


def test_constants_match_the_header():
    found = {name: int(n) for name, n in re.findall(r"Public Const (\w+) As Long = (\d+)", MODULE)}
    # No declared function takes a style or a property, and a Date is one kind of time.
    unused = re.compile("_STYLE_|ROUNDEL_PROPERTY_|ROUNDEL_TIME_KIND_(?!SERIAL)|_VERSION_")
    assert found == {name: n for name, n in CONSTANTS.items() if not unused.search(name)}


def test_names_differ_in_more_than_case():
    names = re.findall(r"^P\w+ (?:Declare PtrSafe )?(?:Const|Function|Sub) (\w+)", MODULE, re.M)
    assert len(set(map(str.lower, names))) == len(names) > len(CONSTANTS)


def evaluate(expressions):
    output = subprocess.check_output(
        ["/usr/bin/python3", PROJECT / "tests/hosts/vba_driver.py", TARGET / "lib/libroundel.so"],
        input=json.dumps([MODULE, list(expressions)]),
        text=True,
        timeout=120,
    )
    return json.loads(output)


def test_wrappers():
    assert dict(zip(WRAPPED, evaluate(WRAPPED), strict=True)) == WRAPPED


def test_the_table_of_rules():
    """An exact number and an instant go as text. VBA would pass only ASCII whole."""
    rows = {}
    for case in rule_cases.cases("vba"):
        value, rule = case.value, " & ".join(f"Chr({ord(c)})" for c in case.rule)
        if not case.rule.isascii():
            continue
        rule = f'"{case.rule}"' if case.rule.isprintable() else rule
        if value and value.kind in ("exact", "instant"):
            x, want = f'"{value.text}"', case.answer and ["String", case.answer.text]
        else:
            kind = "Date" if value and value.kind != "number" else "Double"
            x = f'Val("{serial_of(value) if value else 1}")'
            x = f"CDate({x})" if kind == "Date" else x
            want = case.answer and [kind, serial_of(case.answer)]
        rows[f"RoundelApply({x}, {rule})"] = want or ["Roundel", ANY, Containing(case.error)]
    assert dict(zip(rows, evaluate(rows), strict=True)) == rows
