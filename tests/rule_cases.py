"""The rows of rules.txt, for the tests of every host that Python drives."""

import json
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from time_cases import Value


@dataclass(frozen=True)
class Exact:
    text: str
    kind: str = "exact"
    is_time_of_day = False

    def python(self):
        return Decimal(self.text)


@dataclass(frozen=True)
class Case:
    line: str
    #: None if the rule itself is refused.
    value: object
    rule: str
    #: One of these is None.
    answer: object
    error: str


def cases(host):
    """Each has the answer that this host gives."""
    found = []
    for line in Path(__file__).with_name("rules.txt").read_text("utf-8").splitlines():
        if not line or line.startswith("#"):
            continue
        value, rule, answer, *others = map(str.strip, line.split("|"))
        for hosts, own in (other.split(": ", 1) for other in others):
            answer = own if host in hosts.split() else answer
        read = Exact if re.fullmatch(r"-?[\d.]+d", value) else Value.read
        error = answer[2:] if answer.startswith("! ") else None
        rule = json.loads(rule) if rule.startswith('"') else rule
        given = read(value.removesuffix("d")) if value else None
        found.append(Case(line, given, rule, None if error else read(answer), error))
    assert len(found) > 150
    return found
