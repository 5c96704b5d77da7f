"""A rule from its text, which only the library reads."""

import sys

from . import _native
from ._choices import EXACT, WRITTEN

#: The rules that were parsed lately, by their text. When they are too large, all are dropped.
PARSED: dict[str, _native.Rule] = {}
_MAX_BYTES = 16 << 20
_bytes = 0


def _parse(text: str) -> _native.Rule:
    global _bytes
    if (rule := PARSED.get(text)) is None:
        rule = _native.Rule.parse(text)
        size = rule.size() + sys.getsizeof(text) + 100
        if _bytes + size > _MAX_BYTES:
            PARSED.clear()
            _bytes = 0
        if size <= _MAX_BYTES:
            PARSED[text] = rule
            _bytes += size
    return rule


class Rule:
    """A way to round, parsed once from one line of text. It never changes, and it pickles.

    >>> cash = roundel.Rule("step 0.05")
    >>> roundel.apply(19.97, cash)
    19.95
    >>> cash
    Rule('step 0.05')
    """

    __slots__ = ("_parsed", "_text")

    def __init__(self, text: str) -> None:
        if not isinstance(text, str):
            raise TypeError(f"a rule is text such as '2 digits', not {type(text).__name__}")
        # A subclass, such as a member of an enum, may show and compare as something else.
        self._text = str.__str__(text)
        self._parsed = _parse(self._text)

    @property
    def text(self) -> str:
        return self._text

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Rule({self._text!r})"

    def __eq__(self, other: object) -> bool:
        return self._text == other._text if isinstance(other, Rule) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._text)

    def __reduce__(self) -> tuple[type["Rule"], tuple[str]]:
        return Rule, (self._text,)


def rule_of(given: object) -> Rule:
    return given if isinstance(given, Rule) else Rule(given)  # type: ignore[arg-type]


def reading_of(rule: Rule) -> int:
    """The one that reads a float32 as the rule does."""
    return EXACT if rule._parsed.property(_native.BINARY) else WRITTEN
