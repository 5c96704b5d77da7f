"""Every list of modes, readings, styles, systems, units and directions agrees with the header.

The lists are read from the sources, so nothing need be built. VBA's are in test_vba.py.
"""

import re

import pytest
from tools import PROJECT

KINDS = ["mode", "reading", "style", "system", "unit", "direction"]
WIZARD = "bindings/sheet/functions.cpp"
# Words that are not their constant's name. The single letters are the units' own text.
SPELLINGS = {"unix_epoch": "unix", "Y": "year", "Q": "quarter", "M": "month", "W": "week"}
SPELLINGS |= {"WD": "weekday", "D": "day", "h": "hour", "m": "minute", "s": "second"}
SPELLINGS |= {"ms": "millisecond", "MS": "millisecond"}


def find(file, pattern):
    found = re.findall(pattern, (PROJECT / file).read_text(), re.S)
    assert found, f"{file} has nothing like {pattern}"
    return found


def plain(word):
    """One spelling for "half even", HALF_EVEN and HalfEven, or for 1904, y1904 and SYSTEM_1904."""
    return re.sub(r"^system|^y(?=\d)|[ _]", "", SPELLINGS.get(word, word).lower())


def numbers(kind):
    constants = find("include/roundel.h", rf"ROUNDEL_{kind.upper()}_(\w+) = (\d+)")
    return {plain(name): int(number) for name, number in constants}


def words(file, passage, word):
    (text,) = find(file, passage)
    return [plain(each) for each in re.findall(word, text)]


def cases(*rows):
    """A row is a file, its kinds, and patterns for the passage that lists one and for a word."""
    return [
        pytest.param(kind, file, passage.replace("KIND", f"(?i:{kind})"), word, id=f"{file}-{kind}")
        for file, kinds, passage, word in rows
        for kind in kinds
    ]


def but(*left_out):
    return [kind for kind in KINDS if kind not in left_out]


NUMBERED = cases(
    ("benches/native.py", but("style"), r'IntEnum\(\s*"KIND",(.*?)start=0', r"\w+"),
)
TABLE, CODE = r"\n\| KIND \|(.*?)\n\n", r"`([\w ]+)`"
QUOTED = r'\\"([A-Za-z ]+)\\"'
SHOWN = cases(
    ("src/error.rs", but("unit"), r'c"unknown [a-z ]*KIND \(use (.*?)\)', r"\b(?!or\b)\w+"),
    ("bindings/python/roundel/_choices.py", but("unit"), r"\nKIND = Literal\[(.*?)\]", r"\w+"),
    ("bindings/javascript/src/types.ts", but("unit"), r"type KIND =(.*?);", r'"(\w+)"'),
    (WIZARD, ["mode", "reading", "direction"], r'\{\s*"KIND",(.*?)\}', QUOTED),
    (WIZARD, ["reading"], r'"After digits, a reading:(.*?)After a unit', QUOTED),
    (WIZARD, ["system"], r"The date system:(.*?)\.", r"\b(?!or\b)\w+"),
    (WIZARD, ["unit"], r'"Unit or starts",(.*?)\}', QUOTED),
    ("docs/numbers.md", ["mode", "reading", "style"], TABLE, r"\n\| " + CODE),
    ("docs/dates.md", ["system", "direction"], TABLE, r"\n\| " + CODE),
    ("docs/dates.md", ["unit"], TABLE, r"`([a-z]{3,})`"),
    ("docs/spreadsheets.md", but("style"), r"\n\| \[KIND\]\(\S+ \|(.*?)[|.]", CODE),
)


@pytest.mark.parametrize("kind, file, passage, word", NUMBERED)
def test_a_words_place_is_its_number(kind, file, passage, word):
    assert {each: n for n, each in enumerate(words(file, passage, word))} == numbers(kind)


@pytest.mark.parametrize("kind, file, passage, word", SHOWN)
def test_users_are_shown_every_word(kind, file, passage, word):
    assert sorted(words(file, passage, word)) == sorted(numbers(kind))


@pytest.mark.parametrize("kind", KINDS)
def test_cpp_names_every_constant(kind):
    (body,) = find("include/roundel.hpp", rf"enum class {kind.title()} : int32_t \{{(.*?)\}}")
    pairs = re.findall(rf"(\w+) = ROUNDEL_{kind.upper()}_(\w+)", body)
    assert {plain(name): plain(c) for name, c in pairs} == {word: word for word in numbers(kind)}


@pytest.mark.parametrize("file", ["java/src/roundel/Library.java", "csharp/Roundel/Library.cs"])
def test_copied_constants_have_the_headers_numbers(file):
    for name, number in find(f"bindings/{file}", r"\b((?:TIME_KIND|PROPERTY|ERROR)_\w+) = (\d+)"):
        assert find("include/roundel.h", rf"ROUNDEL_{name} = (\d+)") == [number]


def test_javascript_has_the_headers_numbers():
    for name, number in find("bindings/javascript/src/abi.ts", r"const (\w+) = (\d+)"):
        assert find("include/roundel.h", rf"ROUNDEL_{name} = (\d+)") == [number]
