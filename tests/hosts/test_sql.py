"""The SQL extensions in the oldest engines, in SQLite's shell, and in the manual.

Their own tests are beside them.
"""

import re
import shutil
import sys

import pytest
from tools import PROJECT, TARGET, promised, run, snippets

PAGE = "docs/sql.md"
BUILT = TARGET / "sql"


def versions_passed(venv, *options):
    """The engines' versions, as the manual writes them, after their tests have passed."""
    python = TARGET / "venv" / venv / "bin/python"
    output = run(python, "-m", "pytest", "-p", "no:cacheprovider", "bindings/sql/tests", *options)
    return re.search(r"SQLite (\d+\.\d+).*DuckDB (\d+\.\d+)", output).groups()


def test_in_the_older_engines():
    sqlite, oldest = versions_passed("bindings/sql/tests")
    _, older = versions_passed("bindings/sql/tests/duckdb-1.5", "-k", "duck")
    tested = rf"tested in SQLite {sqlite} and \S+, and in DuckDB {oldest}, {older} and"
    assert re.search(tested, (PROJECT / PAGE).read_text())


SQLITES = """
import ctypes, shutil, sys

def load(copy):
    sqlite = ctypes.CDLL(shutil.copy(sys.argv[2], f"./sqlite{copy}.so"))
    db, error = ctypes.c_void_p(), ctypes.c_char_p()
    sqlite.sqlite3_open(b":memory:", ctypes.byref(db))
    sqlite.sqlite3_enable_load_extension(db, 1)
    sqlite.sqlite3_load_extension(db, sys.argv[1].encode(), None, ctypes.byref(error))
    return sqlite, db, error.value

def answer(sqlite, db, _):
    show = lambda _, count, values, names: print(values[0].decode()) or 0
    texts = ctypes.POINTER(ctypes.c_char_p)
    Row = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, texts, texts)
    sqlite.sqlite3_exec(db, b"SELECT roundel_list(roundel_round(1.005, 2))", Row(show), None, None)

copies = [load(copy) for copy in range(5)]
print(copies[4][2].decode())
copies[0][0].sqlite3_close(copies[0][1])
for each in [*copies[1:4], load(5)]:
    answer(*each)
"""


def test_four_copies_of_sqlite_share_a_process(tmp_path):
    library = run("cc", "-print-file-name=libsqlite3.so.0").strip()
    output = run(sys.executable, "-c", SQLITES, BUILT / "roundel-sqlite.so", library, cwd=tmp_path)
    refusal, *answers = output.splitlines()
    assert "four other copies of SQLite" in refusal
    assert answers == ["[1.01]"] * 4


def test_a_load_that_fails_halfway_leaves_sqlite_sound():
    """SQLite will not replace the user's own function while a statement runs."""
    program = """
import sqlite3, sys
db = sqlite3.connect(":memory:")
db.enable_load_extension(True)
db.create_function("roundel_fixed", -1, print)
try:
    db.execute("SELECT load_extension(?)", sys.argv[1:])
except sqlite3.Error as error:
    print(error)
db.load_extension(sys.argv[1])
print(*db.execute("SELECT roundel_fixed(1.005, 2)").fetchone())
db.close()
"""
    error, cents = run("/usr/bin/python3", "-c", program, BUILT / "roundel-sqlite.so").splitlines()
    assert "active statements" in error and cents == "101"


DUCKDBS = """
import ctypes, duckdb, shutil, sys
from ctypes import byref, c_void_p

first = duckdb.connect(config={"allow_unsigned_extensions": True})
first.execute(f"LOAD '{sys.argv[1]}'")
other, config, db, second = ctypes.CDLL(sys.argv[2]), c_void_p(), c_void_p(), c_void_p()
other.duckdb_create_config(byref(config))
other.duckdb_set_config(config, b"allow_unsigned_extensions", b"true")
other.duckdb_open_ext(None, byref(db), config, None)
other.duckdb_connect(db, byref(second))
other.duckdb_result_error.restype = ctypes.c_char_p
for file in sys.argv[1], shutil.copy(sys.argv[1], "./"):
    result = ctypes.create_string_buffer(256)
    other.duckdb_query(second, f"LOAD '{file}'; SELECT roundel_round(1.5)".encode(), result)
    print(other.duckdb_result_error(result))
print(*first.execute("SELECT roundel_round(1.005, 2)").fetchone())
"""


def test_a_second_copy_of_duckdb_needs_its_own_file(tmp_path):
    (other,) = TARGET.glob("venv/bindings/sql/tests/duckdb-1.5/lib/*/site-packages/_duckdb*.so")
    extension = BUILT / "roundel.duckdb_extension"
    output = run(sys.executable, "-c", DUCKDBS, extension, other, cwd=tmp_path)
    refusal, *rest = output.splitlines()
    assert "another copy of DuckDB" in refusal and rest == ["None", "1.01"]


def manual(engine):
    """The snippets that are not marked for another engine."""
    return "".join(
        each for each in snippets(PAGE, "sql") if not re.match(f"-- In (?!{engine})", each)
    )


def test_the_manual_in_sqlites_shell(tmp_path):
    shutil.copy(BUILT / "roundel-sqlite.so", tmp_path)
    (tmp_path / "manual.sql").write_text(manual("SQLite"))
    output = run("sqlite3", "-bail", ":memory:", ".read manual.sql", cwd=tmp_path)
    assert output == promised(manual("SQLite"))


@pytest.mark.parametrize("old_name", ["roundel", "roundel.so"])
def test_sqlite_loads_the_old_name(old_name, tmp_path):
    shutil.copy(BUILT / old_name, tmp_path)
    commands = ".load ./roundel", "SELECT roundel_round(1.005, 2)"
    assert run("sqlite3", "-bail", ":memory:", *commands, cwd=tmp_path) == "1.01\n"


def test_the_manual_in_duckdb(tmp_path):
    shutil.copy(BUILT / "roundel.duckdb_extension", tmp_path)
    program = """
import duckdb, sys
db = duckdb.connect(config={"allow_unsigned_extensions": True})
for statement in db.extract_statements(sys.argv[1]):
    for row in db.execute(statement).fetchall():
        if statement.type == duckdb.StatementType.SELECT:
            print(*row, sep="|")
"""
    source = manual("DuckDB")
    assert run(sys.executable, "-c", program, source, cwd=tmp_path) == promised(source)


def test_the_manual_has_each_function():
    source = (PROJECT / "bindings/sql/functions.cpp").read_text()
    functions = set(re.findall(r'\{"(roundel_\w+)"', source))
    rows = "".join(re.findall(r"^[|-] `roundel_.*", (PROJECT / PAGE).read_text(), re.M))
    assert set(re.findall(r"roundel_\w+", rows)) == functions


@pytest.mark.parametrize(
    ("file", "entries"),
    [
        ("roundel-sqlite.so", ["sqlite3_roundel_init", "sqlite3_roundelsqlite_init"]),
        ("roundel.duckdb_extension", ["roundel_init_c_api"]),
    ],
)
def test_an_extension_stands_alone(file, entries):
    assert run("nm", "-D", "--defined-only", "-j", BUILT / file).split() == entries
    assert "libroundel" not in run("readelf", "-d", BUILT / file)


def test_sqlite_leaks_nothing(tmp_path):
    """More plans than are kept, and errors at each stage: a choice, a value and an aggregate."""
    failures = [
        "roundel_floor(sold, 'D', 'Mars/Olympus') FROM sales",
        "roundel_round(iif(id = 3, 'x', price), 2, 'floor') FROM sales",
        "roundel_list(price) OVER (ORDER BY id) FROM sales",
        "roundel_list(iif(id = 3, x'00', price)) FROM sales",
    ]
    many = "count(roundel_multiple(1.5, value)) FROM generate_series(1, 3000)"
    queries = "".join(f"SELECT {query};\n" for query in [*failures, many])
    (tmp_path / "work.sql").write_text(manual("SQLite") + queries)
    checker = "valgrind --leak-check=full --errors-for-leak-kinds=definite,indirect"
    output = run("sh", "-c", f"{checker} sqlite3 < {tmp_path}/work.sql 2>&1 || true", cwd=BUILT)
    assert len(re.findall(r"error.*: roundel_\w+: ", output)) == len(failures)
    assert "\n3000\n" in output
    assert "ERROR SUMMARY: 0 errors" in output
