"""The Excel add-in in a stand-in host under Wine."""

import re
import shutil
import struct

import pytest
from sheet_cases import (
    BAD,
    CASES,
    DIV0,
    FUNCTIONS,
    NA,
    NUM,
    SUNDAY,
    VALUE,
    Error,
    exactly,
    in_1904,
    on,
    rule_table,
)
from tools import STRICT, TARGET, run

pytestmark = pytest.mark.release

XLL = TARGET / "dist/roundel.xll"
CODES = {BAD: 15, VALUE: 15, NUM: 36, DIV0: 7, NA: 42}


class Integer(int):
    """Passed as xltypeInt."""


ONLY_IN_EXCEL = [
    (
        "ROUND",
        [[2.5, DIV0, True, Integer(15), "x" * 32_767]],
        -1,
        [[0, DIV0, True, 20, "x" * 32_767]],
    ),
    ("KEEPSUM", [[0.5, DIV0, 0.5]], [[1, DIV0, 0]]),
    ("ALLOCATE", 3, [[1, None, 2]], [[1, "", 2]]),
    # Skipping it would give its share to the others.
    ("ALLOCATE", 3, [[1, DIV0, 2]], DIV0),
    ("ROUND", 2.675, Integer(2), 2.68),
    ("ROUND", True, BAD),
    ("ROUND", 1, True, BAD),
    ("ROUND", SUNDAY, "D\0", BAD),
    ("CEIL", SUNDAY, "WD", [[SUNDAY, DIV0]], DIV0),
    ("DATE", 45, "M", "last day", 60),
    ("FLOOR", 0.5, "M", NUM),
    (
        "ROUND",
        [[(n * 10 + 5) / 1000] for n in range(100_000)],
        2,
        [[(n + 1) / 100] for n in range(100_000)],
    ),
    # A whole column.
    ("ROUND", [[2.5], [None], [None], [-1.4]] * 2**18, [[3], [""], [""], [-1]] * 2**18),
    ("ROUND", [[1.25], [1.25], [DIV0]], [[1], [DIV0], [1]], [[1.3], [DIV0], [DIV0]]),
    ("MULTIPLE", 7, [[5, NA, True]], [[5, NA, VALUE]]),
    ("POINTS", [[1, 2]], [[1], [DIV0]], DIV0),
    ("ROUND", [[2.5]], [[3]]),
]

IN_A_1904_WORKBOOK = [
    ("APPLY", in_1904("2010-08-08"), "week, floor", in_1904("2010-08-02")),
    ("FLOOR", in_1904("2026-03-01"), "M", in_1904("2026-03-01")),
    ("FLOOR", in_1904("2010-08-08"), "W", in_1904("2010-08-02")),
    ("CEIL", in_1904("2010-08-07"), "WD", "2010-08-09", in_1904("2010-08-10")),
    ("DATE", in_1904("2024-02-10"), "M", "last day", in_1904("2024-02-29")),
    ("FLOOR", SUNDAY, "M", ..., 1900, on("2010-08-01")),
]

# Each begins with the workbook's YEAR(0), or with 0 if Excel fails to give it.
CALLS = [
    *[(1900, *case) for case in [*CASES, *rule_table(), *ONLY_IN_EXCEL]],
    *[(1904, *case) for case in IN_A_1904_WORKBOOK],
    (0, "FLOOR", SUNDAY, "M", on("2010-08-01")),
]


def encode(value):
    if isinstance(value, list):
        cells = [encode(cell) for row in value for cell in row]
        return " ".join([f"a {len(value)} {len(value[0])}", *cells])
    if isinstance(value, str):
        return " ".join([f"s {len(value)}", *(str(ord(letter)) for letter in value)])
    if isinstance(value, Error):
        return f"e {CODES[value]}"
    if isinstance(value, bool | Integer):
        return f"{'b' if isinstance(value, bool) else 'i'} {value:d}"
    if value is None or value is ...:
        return "_" if value is None else "-"
    return f"n {struct.pack('>d', value).hex()}"


def as_in_excel(value):
    """Excel has one error for a bad argument and for a bad cell."""
    if isinstance(value, list):
        return list(map(as_in_excel, value))
    return VALUE if value is BAD else value


def decode(tokens):
    kind, first = next(tokens), next(tokens)
    if kind == "a":
        columns = int(next(tokens))
        return [[decode(tokens) for _ in range(columns)] for _ in range(int(first))]
    if kind == "s":
        return "".join(chr(int(next(tokens))) for _ in range(int(first)))
    if kind == "n":
        return struct.unpack(">d", bytes.fromhex(first.zfill(16)))[0]
    return (
        first == "1" if kind == "b" else {code: error for error, code in CODES.items()}[int(first)]
    )


@pytest.fixture(scope="module")
def session(wine, tmp_path_factory):
    """What the host printed. The add-in is alone in its folder."""
    folder = tmp_path_factory.mktemp("excel")
    shutil.copy(XLL, folder)
    host = folder / "host.exe"
    run(
        "x86_64-w64-mingw32-gcc", "-std=c11", "-O1", *STRICT, "tests/hosts/excel_host.c", "-o", host
    )
    calls = [
        f"ROUNDEL.{name} {year} {len(arguments)} {' '.join(map(encode, arguments))}\n"
        for year, name, *arguments, _ in CALLS
    ]
    (folder / "calls").write_text("".join(calls))
    return wine(host, f"Z:{folder / XLL.name}", f"Z:{folder}/calls").splitlines()


def test_a_cancelled_quit_threads_leaks_and_removal(session):
    assert session[-1] == "closed"


def test_registration(session):
    found = {}
    for line in session:
        if line.startswith("register"):
            _, types, name, names, _, category, _, _, description, *helps, last = line.split("\t")
            found[name] = len(helps)
            assert types == "Q" * (len(helps) + 1) + "$"
            assert len(names.split(",")) == len(helps)
            assert (category, last) == ("Roundel", "")
            assert all(len(text) > 20 for text in [description, *helps])
            assert "Ctrl+Shift+Enter" not in line and "Calc" not in line
    assert found == {f"ROUNDEL.{name}": count for name, count in FUNCTIONS.items()}


def test_results(session):
    results = [decode(iter(line.split()[1:])) for line in session if line.startswith("result")]
    for (*call, want), got in zip(CALLS, results, strict=True):
        assert exactly(got) == exactly(as_in_excel(want)), str(call)[:200]


def test_the_add_in_needs_only_windows():
    details = run("x86_64-w64-mingw32-objdump", "-p", XLL)
    assert "pei-x86-64" in details
    system = r"kernel32|msvcrt|ntdll|bcryptprimitives|userenv|ws2_32|api-ms-win-[\w-]+"
    needed = re.findall(r"DLL Name: (\S+)\.dll", details)
    assert needed
    assert all(re.fullmatch(system, name, re.I) for name in needed), needed
