"""No snippet goes unrun, and no link goes nowhere."""

import re
from ctypes import CDLL, c_size_t, create_string_buffer

import pytest
import roundel
from tools import PROJECT, TARGET, VERSION, snippets

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
CHANGELOG = PROJECT / "CHANGELOG.md"

# The snippets that this folder's tests, or CI itself, run.
RUN = {
    "README.md": {"sh"},
    "install.md": {"sh"},
    "c.md": {"c", "sh"},
    "cpp.md": {"cpp", "cmake", "sh"},
    "rust.md": {"rust"},
    "javascript.md": {"js"},
    "ffi.md": {"go", "java", "csharp", "r", "php", "lua", "python", "ruby"},
    "python.md": {"sh", "pycon"},
    "sql.md": {"sql"},
}


def test_every_snippet_is_run():
    for page in PAGES:
        languages = re.findall(r"^```(.*)\n(?s:.*?)^```", page.read_text(), re.M)
        assert set(languages) == RUN.get(page.name, set()), page.name


def test_ci_runs_the_readmes_commands():
    (commands,) = snippets("README.md", "sh")
    for line in commands.splitlines():
        assert line.split("#")[0].strip() in (PROJECT / ".ci/run").read_text().splitlines()


def test_the_readmes_calls_are_from_pages_that_run_them():
    rows = re.findall(r"^\| \[.*?\]\(([^)#]*).* `(.*)` \|$", PAGES[0].read_text(), re.M)
    assert len(rows) == 7
    for page, call in rows:
        assert call in (PROJECT / page).read_text()


def test_a_newcomer_meets_no_readings():
    pages = [path for path in PAGES if path.name in {*RUN, "rules.md", "spreadsheets.md"}]
    for page in pages:
        start = re.split(r"\n## (Other|Older) functions", page.read_text())[0]
        assert not re.search(r"(?<!#)reading", start), page.name


def test_the_manual_stays_short():
    assert sum(len(page.read_text().split()) for page in PAGES) < 17_500


def test_the_changelog_starts_with_this_version():
    assert re.search(r"^## (.*)", CHANGELOG.read_text(), re.M)[1] == VERSION


def test_the_examples_of_rules_are_right():
    text = (PROJECT / "docs/rules.md").read_text()
    examples = re.findall(r"^\| ([^|`]+) \| `([^`]+)` \| ([^|]+) \|", text, re.M)
    refused = re.findall(r"^\| `([^`]+)` \|", text, re.M)
    assert len(examples) >= 20 and len(refused) >= 5
    library, buffer = CDLL(TARGET / "lib/libroundel.so"), create_string_buffer(1000)
    for value, rule, result in examples:
        if re.fullmatch(r"[\d.]+", value):
            assert roundel.apply(float(value), rule) == float(result), rule
        else:
            library.roundel_round_text_by(
                value.encode(), rule.encode(), buffer, c_size_t(1000), None
            )
            assert buffer.value.decode() == result, rule
    for rule in refused:
        with pytest.raises(roundel.RoundelError):
            roundel.Rule(rule)


def test_links_lead_somewhere():
    for page in [*PAGES, CHANGELOG]:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                # An anchor is its heading without punctuation.
                words = [re.sub(r"[^\w -]", "", title.lower()) for title in headings]
                assert anchor in [title.replace(" ", "-") for title in words]
