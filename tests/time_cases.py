"""The rows of times.txt, for the tests of every host but C."""

import json
import re
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from pathlib import Path

#: The first that fits a value's spelling is its kind.
KINDS = {
    "text": r'".*"',
    "float": r"[-\d.]+f",
    "number": r"-?[\d.]+",
    "duration": r"-?\d+:.*",
    "date": r"[-\d]+",
    "instant": r".*:.*[+-].*",
    "local": r".*",
}
#: The systems whose numbers are instants, and not serials.
COUNTS = ("unixepoch", "unix_ms", "julianday")


@dataclass(frozen=True)
class Value:
    kind: str
    text: str

    @staticmethod
    def read(spelt):
        kind = next(kind for kind, form in KINDS.items() if re.fullmatch(form, spelt))
        return Value(kind, json.loads(spelt) if kind == "text" else spelt.removesuffix("f"))

    def python(self):
        """As a float, or as the type that the datetime module has for it."""
        if self.kind == "duration":
            hours, minutes, seconds = map(float, [*self.text.lstrip("-").split(":"), 0][:3])
            length = timedelta(hours=hours, minutes=minutes, seconds=seconds)
            return -length if self.text[0] == "-" else length
        if self.kind in ("local", "instant"):
            # Python 3.10 takes only three or six decimals.
            return datetime.fromisoformat(re.sub(r"\.\d+", lambda m: m[0].ljust(7, "0"), self.text))
        return {"date": date.fromisoformat, "text": str}.get(self.kind, float)(self.text)

    @property
    def is_time_of_day(self):
        return self.kind == "duration" and timedelta(0) <= self.python() < timedelta(1)

    def round_the_clock(self):
        """A duration as the time of day that it comes to."""
        return (datetime.min + self.python() % timedelta(1)).time()


@dataclass(frozen=True)
class Case:
    line: str
    value: Value
    #: A unit's text, a duration's or a list of values.
    grid: object
    direction: str
    options: dict
    #: One of these is None.
    answer: Value
    error: str

    @property
    def duration_unit(self):
        """The months, days and seconds of a duration as the unit, or None."""
        parts = r"P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(.+)S)?"
        if not isinstance(self.grid, str) or not (found := re.fullmatch(parts, self.grid)):
            return None
        years, months, weeks, days, hours, minutes, seconds = map(float, found.groups("0"))
        return (
            int(12 * years + months),
            int(7 * weeks + days),
            3600 * hours + 60 * minutes + seconds,
        )

    @property
    def counts_instants(self):
        return self.options.get("system", "").lower() in COUNTS


def _list(spelt):
    return [Value.read(item) for item in spelt[1:-1].split(", ") if item]


_OPTIONS = {
    "zone": str,
    "system": str,
    "week_start": int,
    "year_start_month": int,
    "weekend": json.loads,
    "origin": Value.read,
    "holidays": _list,
}


def _answered(case, spelt):
    if spelt.startswith("! "):
        return replace(case, answer=None, error=spelt[2:])
    return replace(case, answer=Value.read(spelt), error=None)


def cases(host):
    """Each has the answer that this host gives."""
    found = []
    for line in Path(__file__).with_name("times.txt").read_text().splitlines():
        if not line or line.startswith("#"):
            continue
        value, grid, direction, options, answer, *others = map(str.strip, line.split("|"))
        named = (option.split("=") for option in options.split("; ") if option)
        options = {name: _OPTIONS[name](spelt) for name, spelt in named}
        for hosts, own in (other.split(": ", 1) for other in others):
            answer = own if host in hosts.split() else answer
        grid = _list(grid) if grid.startswith("[") else grid
        case = Case(line, Value.read(value), grid, direction, options, None, None)
        found.append(_answered(case, answer))
    return found
