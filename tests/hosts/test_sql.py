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


def test_in_the_oldest_engines():
    python = TARGET / "venv/bindings/sql/tests/bin/python"
    tested = re.search(
        r"tested in (SQLite \S+) and \S+, and in (DuckDB \S+) and", (PROJECT / PAGE).read_text()
    )
    output = run(python, "-m", "pytest", "-p", "no:cacheprovider", "bindings/sql/tests")
    assert all(f"{engine}." in output for engine in tested.groups())


def manual(engine):
    """The snippets that are not marked for another engine."""
    return "".join(
        each for each in snippets(PAGE, "sql") if not re.match(f"-- In (?!{engine})", each)
    )


def test_the_manual_in_sqlites_shell(tmp_path):
    shutil.copy(BUILT / "roundel.so", tmp_path)
    (tmp_path / "manual.sql").write_text(manual("SQLite"))
    output = run("sqlite3", "-bail", ":memory:", ".read manual.sql", cwd=tmp_path)
    assert output == promised(manual("SQLite"))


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
    source = manual("DuckDB").replace("roundel_list", "list")
    assert run(sys.executable, "-c", program, source, cwd=tmp_path) == promised(source)


def test_the_manual_has_each_function():
    source = (PROJECT / "bindings/sql/functions.cpp").read_text()
    functions = set(re.findall(r'\{"(roundel_\w+)"', source))
    rows = "".join(re.findall(r"^\| `roundel_.*", (PROJECT / PAGE).read_text(), re.M))
    assert set(re.findall(r"roundel_\w+", rows)) == functions


@pytest.mark.parametrize(
    ("file", "entry"),
    [("roundel.so", "sqlite3_roundel_init"), ("roundel.duckdb_extension", "roundel_init_c_api")],
)
def test_an_extension_stands_alone(file, entry):
    assert run("nm", "-D", "--defined-only", "-j", BUILT / file).split() == [entry]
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
