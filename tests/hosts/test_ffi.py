"""The bindings for Go, Java, C# and R, each from its package, and the plain header's readers."""

import random
import shutil
import sys
from ctypes import CDLL, c_size_t, create_string_buffer
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from functools import cache
from zoneinfo import ZoneInfo

import pytest
import rule_cases
from tools import PROJECT, STRICT, TARGET, VERSION, promised, run, snippets

# For each: its program for the table, its own tests, and the kinds of value that it lacks.
LANGUAGES = {
    "go": ("table.go", "go/roundel_test.go", set()),
    "java": ("Table.java", "java/tests/RuleTest.java", set()),
    "csharp": ("Table.cs", "csharp/tests/RuleTest.cs", set()),
    "r": ("table.R", "r/tests/test-roundel.R", {"exact", "count"}),
}
each_language = pytest.mark.parametrize("language", LANGUAGES)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


@pytest.fixture(params=["oldest", pytest.param("newest", marks=pytest.mark.release)])
def program(request, prefix):
    script = PROJECT / "tests/hosts/run-program"
    return lambda file, text="": run(
        script, file, stdin=text, PREFIX=prefix, TOOLCHAIN=request.param
    )


def milliseconds(time):
    if not isinstance(time, timedelta):
        if type(time) is date:
            time = datetime(time.year, time.month, time.day)
        time = time.replace(tzinfo=time.tzinfo or UTC) - EPOCH
    return time // timedelta(milliseconds=1)


def rows_of(case):
    """Each way to give the value: its kind, its text, its scale or clock, and the answer."""
    if case.value is None:
        yield "number", 0, "", None
        return
    kind, value = case.value.kind, case.value.python()
    answer = case.answer and case.answer.python()
    if kind == "number":
        yield kind, value, "", answer
    elif kind == "exact":
        yield kind, value, "", case.answer and case.answer.text
        scale = max(7, -value.as_tuple().exponent)
        if abs(value.scaleb(scale)) < Decimal(2**62):
            yield "count", int(value.scaleb(scale)), scale, answer and int(answer.scaleb(scale))
    else:
        offset = int(value.utcoffset().total_seconds()) if kind == "instant" else ""
        for each in [kind, "utc"] if offset == 0 else [kind]:
            yield each, milliseconds(value), offset, case.answer and milliseconds(answer)


def changes(zone, year):
    """The first whole hours after the clock's changes."""
    hours = [datetime(year, 1, 1, tzinfo=UTC) + timedelta(hours=n) for n in range(366 * 24)]
    offsets = [hour.astimezone(ZoneInfo(zone)).utcoffset() for hour in hours]
    return [hours[n] for n in range(1, len(hours)) if offsets[n] != offsets[n - 1]]


@cache
def zoned_rows():
    """A value in a zone must round as it does when the rule names that zone."""
    library, buffer = CDLL(TARGET / "lib/libroundel.so"), create_string_buffer(1000)
    years = {"America/New_York": 2024, "Australia/Lord_Howe": 2021, "America/Sao_Paulo": 2017}
    years |= {"America/Havana": 2020, "Pacific/Apia": 2011, "America/St_Johns": 2010}
    years |= {"Europe/Amsterdam": 2040}
    rules = ["15m, floor", "hour", "2h, ceil", "day, floor", "day, ceil", "day, nearest elapsed"]
    rules += ["year, floor", "10 years, nearest elapsed", "month, floor, move 79", "hour, move 1"]
    rules += ["points 1999-07-01 2060-01-01, nearest elapsed", "year, ceil, move 3000"]
    rows, rng = [], random.Random(1)
    for zone, year in years.items():
        times = [datetime(year, 12, 31, 12, tzinfo=UTC), datetime(year, 7, 15, tzinfo=UTC)]
        for change in changes(zone, year):
            times += [change + timedelta(minutes=rng.randint(-n, n)) for n in (60, 90, 120, 1500)]
        for time, rule in ((time, rule) for time in times for rule in rules):
            named = f"{rule}, zone {zone}".encode()
            failed = library.roundel_round_text_by(
                time.isoformat().encode(), named, buffer, c_size_t(1000), None
            )
            text = buffer.value.decode()
            answer = None if failed else milliseconds(datetime.fromisoformat(text))
            rows.append(("zoned", milliseconds(time), zone, answer, rule, failed and "no move"))
    return rows


@each_language
def test_the_table_of_rules(language, program):
    file, _, lacking = LANGUAGES[language]
    rows = [
        (*row, case.rule, case.error)
        for case in rule_cases.cases(language)
        for row in rows_of(case)
        if row[0] not in lacking
    ]
    rows += zoned_rows()
    lines = (f"{kind}|{x}|{clock}|{rule.encode().hex()}\n" for kind, x, clock, _, rule, _ in rows)
    answers = program(PROJECT / "tests/hosts/table" / file, "".join(lines)).splitlines()

    def is_right(got, answer, error):
        if error or got.startswith("!"):
            return got.startswith("!") and error and error in got
        return type(answer)(got) == answer

    pairs = zip(answers, rows, strict=True)
    assert [(got, row) for got, row in pairs if not is_right(got, row[3], row[5])] == []


@each_language
def test_its_own_types(language, program):
    program(PROJECT / "bindings" / LANGUAGES[language][1])


@each_language
def test_the_manual(language, program, tmp_path):
    (source,) = snippets("docs/ffi.md", language)
    file = tmp_path / f"Main.{LANGUAGES[language][0].split('.')[1]}"
    file.write_text(source)
    assert program(file) == promised(source)


@pytest.mark.parametrize(
    ("language", "command"),
    [("php", "php"), ("ruby", "ruby"), ("lua", "luajit"), ("python", sys.executable)],
)
def test_the_manuals_other_languages(language, command, prefix, tmp_path):
    (source,) = snippets("docs/ffi.md", language)
    (tmp_path / "main").write_text(source)
    shutil.copy(prefix / "include/roundel_ffi.h", tmp_path)
    assert run(command, "main", cwd=tmp_path, LD_LIBRARY_PATH=prefix / "lib") == promised(source)


def test_r_checks_its_package(prefix, tmp_path):
    package, found = TARGET / f"dist/roundel_{VERSION}.tar.gz", prefix / "lib/pkgconfig"
    # With no address for CRAN, the check asks nothing of the network.
    (tmp_path / "profile").write_text("options(repos = character())\n")
    settings = {"PKG_CONFIG_PATH": found, "R_PROFILE_USER": tmp_path / "profile"}
    report = run("R", "CMD", "check", "--no-manual", package, cwd=tmp_path, **settings)
    assert "\nStatus: OK\n" in report, report
    headers = [
        flag.replace("-I", "-isystem") for flag in run("R", "CMD", "config", "--cppflags").split()
    ]
    source = PROJECT / "bindings/r/src/roundel.c"
    run("cc", "-std=c99", *STRICT, *headers, f"-I{prefix}/include", "-fsyntax-only", source)


def test_the_jar_is_a_module_too(tmp_path):
    shutil.copy(PROJECT / "bindings/java/tests/RuleTest.java", tmp_path)
    module = "-p", TARGET / f"dist/roundel-{VERSION}.jar", "--add-modules", "roundel"
    java = TARGET / "toolchains/oldest/bin/java"
    run(java, *module, "--enable-native-access=roundel", "RuleTest.java", cwd=tmp_path)
