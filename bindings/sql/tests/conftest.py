import pytest
from engines import DuckDB, SQLite


def pytest_report_header():
    return f"SQLite {SQLite.version}, DuckDB {DuckDB.version}"


@pytest.fixture
def sqlite():
    engine = SQLite()
    yield engine
    engine.connection.close()


@pytest.fixture
def duck():
    engine = DuckDB()
    yield engine
    engine.connection.close()


@pytest.fixture(params=["sqlite", "duck"])
def db(request):
    return request.getfixturevalue(request.param)
