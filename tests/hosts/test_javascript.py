"""The packed JavaScript package, installed outside the checkout, and its page."""

import gzip
import json
import re
import shutil
import sys
from dataclasses import asdict
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import product
from zoneinfo import ZoneInfo

import apsw
import duckdb
import native_sample
import pytest
import rule_cases
import time_cases
from calc import start
from tools import PROJECT, STRICT, TARGET, VERSION, promised, run, snippets

JAVASCRIPT = PROJECT / "bindings/javascript"
HOSTS = JAVASCRIPT / "tests/node_modules"
NODES = {
    "oldest": HOSTS / "node-oldest/bin/node",
    "installed": "node",
    "newest": HOSTS / "node-newest/bin/node",
}


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    """A project that has installed the package. The tests' own peers are in the folder above."""
    top = tmp_path_factory.mktemp("javascript")
    (top / "node_modules").symlink_to(HOSTS)
    folder = top / "user"
    shutil.copytree(JAVASCRIPT / "tests", folder, ignore=shutil.ignore_patterns("node_*", "*.json"))
    (folder / "package.json").write_text("{}")
    run("npm", "install", "--offline", TARGET / f"dist/roundel-{VERSION}.tgz", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def sample(user):
    path = user / "sample.json"
    rows = [
        asdict(case) | {"isTimeOfDay": case.value.is_time_of_day}
        for case in time_cases.cases("javascript")
    ]
    rules = list(map(asdict, rule_cases.cases("javascript")))
    path.write_text(
        json.dumps({"calls": native_sample.sample(), "times": rows, "ruleCases": rules})
    )
    return path


def passed(output):
    outcome = json.loads(output)
    assert not outcome["failures"], "\n".join(outcome["failures"])
    assert outcome["count"] > 30
    return outcome


def test_the_package(user):
    assert [path.name for path in (user / "node_modules").glob("[!.]*")] == ["roundel"]
    package = user / "node_modules/roundel"
    manifest = json.loads((package / "package.json").read_text())
    assert manifest["version"] == VERSION
    assert not [name for name in manifest if re.search("scripts|ependencies", name)]
    for name in "roundel.wasm", "roundel.mjs", "roundel.js":
        assert len(gzip.compress((package / name).read_bytes())) <= 135_000, name
    for name in "LICENSE-MIT", "LICENSE-APACHE", "THIRD-PARTY-RUST.html":
        assert (package / name).stat().st_size > 1000
    notices = (package / "THIRD-PARTY.txt").read_text()
    assert "\ndashu-int " in notices and "\nfflate " in notices


@pytest.mark.parametrize("node", NODES)
def test_in_node(node, user, sample):
    command = NODES[node], "--wasm-max-mem-pages=1024", "--expose-gc", "in-node.mjs", sample
    outcome = passed(run(*command, cwd=user, TZ="America/St_Johns"))
    assert outcome["temporal"] or node != "newest"


def test_in_chromium_through_vite(user, sample):
    outcome = passed(run("node", "in-chromium.mjs", sample, cwd=user))
    assert outcome["temporal"] and outcome["plain"] == 1.01


def test_types(user):
    shutil.copy(user / "types.mts", user / "types.cts")
    compiler = JAVASCRIPT / "node_modules/.bin/tsc", "--noEmit", "--strict", "--lib", "esnext"
    for module in "node16", "preserve":
        run(*compiler, "--module", module, "types.mts", "types.cts", cwd=user)


def test_the_manuals_snippets(user):
    for source in snippets("docs/javascript.md", "js"):
        (user / "snippet.mjs").write_text(source)
        assert run("node", "snippet.mjs", cwd=user, TZ="Europe/Amsterdam") == promised(source)


@pytest.fixture(scope="module")
def offered(user):
    """What the page showed, with the calls that it gave for each answer."""
    return json.loads(run("node", "page.mjs", cwd=user))


def value_of(result):
    """A number, a duration or a time, from its text."""
    text = str(result).strip()
    if re.fullmatch(r"-?[\d.]+", text):
        return Decimal(text)
    if clock := re.fullmatch(r"(\d+):(\d\d)(:00)?", text):
        return timedelta(hours=int(clock[1]), minutes=int(clock[2]))
    return datetime.fromisoformat(re.sub(r" (?=[+-])", "", text))


def meant(calls):
    """What the calls' comments say, once that is known to be the page's answer."""
    (comment,) = re.findall(r"// (.*)", calls["JavaScript"])
    assert all(calls[host].endswith(comment) for host in ("Python", "SQL"))
    said, shown = value_of(comment.split(", which is ")[0]), value_of(calls["answer"])
    if zone := re.search(r'zone ([^"]+)', calls["JavaScript"]):
        fixed = zone[1][0] in "+-" and datetime.fromisoformat(f"2000-01-01T00:00{zone[1]}").tzinfo
        shown = shown.replace(tzinfo=shown.tzinfo or fixed or ZoneInfo(zone[1]))
    assert said == shown
    return said


def test_the_pages_calls_give_its_answers(offered, user, prefix):
    assert len(offered) == 19
    for calls in offered:
        source = re.sub(r"^(apply.*);", r"console.log(\1);", calls["JavaScript"], flags=re.M)
        assert value_of(run("node", "--input-type=module", "-e", source, cwd=user)) == meant(calls)

        source = re.sub(r"^(roundel.*)  #", r"print(\1)  #", calls["Python"], flags=re.M)
        assert value_of(run(sys.executable, "-c", source, cwd=user)) == meant(calls)

        (user / "call.c").write_text(calls["C"] + "\n")
        link = f"-I{prefix}/include", f"-L{prefix}/lib", "-lroundel"
        run("cc", "-std=c99", *STRICT, "call.c", *link, cwd=user)
        printed = run(user / "a.out", LD_LIBRARY_PATH=prefix / "lib")
        assert value_of(printed) == meant(calls) and f"/* {printed.strip()}" in calls["C"]


def test_the_pages_queries_give_its_answers(offered):
    sqlite = apsw.Connection(":memory:")
    sqlite.enable_load_extension(True)
    sqlite.load_extension(str(TARGET / "sql/roundel-sqlite.so"))
    duck = duckdb.connect(config={"allow_unsigned_extensions": True})
    duck.execute(f"LOAD '{TARGET}/sql/roundel.duckdb_extension'")
    for calls, engine in product(offered, [sqlite, duck]):
        (got,) = engine.execute(calls["SQL"]).fetchone()
        assert value_of(got) == meant(calls)


def test_the_pages_formulas_give_its_answers(offered):
    with_formula = [calls for calls in offered if calls["Worksheet"]]
    assert len(with_formula) == 12
    with start(TARGET / "dist/roundel.oxt") as calc:
        calc.open()
        for calls in with_formula:
            calc.type("A1", calls["Worksheet"])
            wanted = meant(calls)
            if isinstance(wanted, datetime):
                wanted -= datetime(1899, 12, 30)
            serial = wanted / timedelta(1) if isinstance(wanted, timedelta) else float(wanted)
            assert calc.get("A1") == [[serial]]
