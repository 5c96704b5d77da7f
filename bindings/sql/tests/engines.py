"""Each engine with its extension loaded, behind one interface."""

import ctypes
import json
import os
import sqlite3
from pathlib import Path

import duckdb
import pytest

try:
    import apsw
except ModuleNotFoundError:
    apsw = None

BUILT = Path(__file__).resolve().parents[3] / os.environ.get("CARGO_TARGET_DIR", "target") / "sql"
EXTENSIONS = Path(os.environ.get("ROUNDEL_SQL", BUILT))


def literal(value):
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    return repr(value)


def allocated():
    """The bytes that malloc has given out."""

    class Info(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_size_t * 10)]

    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Info
    counts = mallinfo().counts
    return counts[4] + counts[7]  # mapped, and in use on the heap


class Engine:
    def rows(self, query, *parameters):
        return [tuple(row) for row in self.connection.execute(query, parameters).fetchall()]

    def column(self, query, *parameters):
        return [value for (value,) in self.rows(query, *parameters)]

    def value(self, expression, *parameters):
        (value,) = self.column(f"SELECT {expression}", *parameters)
        return value

    def items(self, expression, *parameters):
        found = self.value(expression, *parameters)
        return json.loads(found) if isinstance(found, str) else found

    def error(self, expression, *parameters):
        with pytest.raises(self.Error) as caught:
            self.rows(f"SELECT {expression}", *parameters)
        return str(caught.value)

    def table(self, columns, rows):
        """Makes `t`, with `id` counting its rows from 1."""
        self.rows(f"CREATE TABLE t (id INTEGER, {columns})")
        self.insert([(i, *row) for i, row in enumerate(rows, 1)])


class SQLite(Engine):
    """The newest where apsw is installed, and otherwise the system's."""

    version = apsw.sqlite_lib_version() if apsw else sqlite3.sqlite_version
    Error = apsw.Error if apsw else sqlite3.Error
    LIST = "roundel_list"

    def whole_list(self, x):
        """Each row's invoice as a list, in the manual's way."""
        rows = "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING"
        return f"roundel_list({x}) OVER (PARTITION BY invoice ORDER BY id {rows})"

    def __init__(self, file=":memory:"):
        if apsw:
            self.connection = apsw.Connection(str(file))
        else:
            self.connection = sqlite3.connect(file, isolation_level=None)
        self.connection.enable_load_extension(True)
        self.connection.load_extension(str(EXTENSIONS / "roundel-sqlite"))

    def insert(self, rows):
        self.connection.executemany(f"INSERT INTO t VALUES ({','.join('?' * len(rows[0]))})", rows)


class DuckDB(Engine):
    version = duckdb.__version__
    Error = duckdb.Error
    LIST = "list"

    def whole_list(self, x):
        return f"list({x} ORDER BY id) OVER (PARTITION BY invoice)"

    def __init__(self, file=":memory:"):
        config = {"allow_unsigned_extensions": True, "autoinstall_known_extensions": False}
        self.connection = duckdb.connect(str(file), config=config)
        self.rows(f"LOAD '{EXTENSIONS / 'roundel.duckdb_extension'}'")
        self.rows("SET TimeZone = 'UTC'")

    def insert(self, rows):
        """As text, which DuckDB casts exactly, and far sooner than it binds parameters."""
        as_text = [[None if each is None else str(each) for each in row] for row in rows]
        values = ",".join(f"({','.join(map(literal, row))})" for row in as_text)
        self.rows(f"INSERT INTO t VALUES {values}")
