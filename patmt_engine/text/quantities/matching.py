"""Rules as regular expressions over the shapes of tokens.

A token's shape is its key, except that numbers, however written, look alike: 三万五千 is `<35000>`,
`third` is `<3th>`, `December` is `<m12>`, and a code of digits such as 3:30 is `<=3:30>`.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from patmt_engine.text.tokens import Pos, Token, Word

NUMBER = r"[0-9]+(?:\.[0-9]+)?"
HOUR = "(?:[01]?[0-9]|2[0-4])"
MINUTE = "[0-5]?[0-9]"
MONTH = "(?:0?[1-9]|1[0-2])"
DAY = "(?:0?[1-9]|[12][0-9]|3[01])"
MIXED_FRACTION = (
    "<(?P<n>[1-9][0-9]{0,2})>{}<(?P<count>[0-9]{1,2})> ?/ ?<(?P<parts>[2-68]|1[06]|32|64)>"
)
"""`{}` is what may part the whole number from its fraction."""
_VULGAR_FRACTION = re.compile("([0-9]+)⁄([0-9]+)")
_DIGIT_CODE = re.compile("[-+0-9:/.()]+")


class Quantity(NamedTuple):
    """Tokens `start` to `end` (excluded) and their renderings, the most usual first."""

    start: int
    end: int
    renderings: tuple[str, ...]
    locked: bool
    """Its parts would lose or change the value if translated one by one."""
    note: str
    """The kind of quantity, in plain words."""


@dataclass(frozen=True)
class Found:
    """A match of a rule's pattern."""

    match: re.Match[str]
    tokens: Sequence[Token]

    @property
    def words(self) -> list[Word]:
        return [token.word for token in self.tokens]

    @property
    def is_joined(self) -> bool:
        """Whether no space follows the first token."""
        return self.tokens[0].end == self.tokens[1].start

    def __getitem__(self, group: str) -> str:
        """The text of a group; empty if the pattern lacks it or it took no part."""
        return self.match.groupdict().get(group) or ""

    def value(self, group: str = "n") -> Decimal:
        return Decimal(self[group])

    def integer(self, group: str = "n") -> int:
        return int(self[group] or 0)

    @property
    def in_digits(self) -> bool:
        return any(word.key.lstrip(".")[:1].isdigit() for word in self.words)

    @property
    def before(self) -> str:
        """The shapes just before the match."""
        return self.match.string[max(self.match.start() - 16, 0) : self.match.start()]

    @property
    def after(self) -> str:
        return self.match.string[self.match.end() : self.match.end() + 16]


class QuantityRule(NamedTuple):
    note: str
    pattern: str
    render: Callable[[Found], Iterable[str]]
    """May give nothing, to turn the match down."""
    locked: bool = False


def plain_shape(word: Word, separator: str) -> str:
    """The shape of a token that is not a number. `½` looks like `1/2`."""
    if fraction := _VULGAR_FRACTION.fullmatch(word.key):
        return separator.join((f"<{fraction[1]}>", "/", f"<{fraction[2]}>"))
    if word.pos is Pos.VERBATIM and _DIGIT_CODE.fullmatch(word.key):
        return f"<={word.key}>"
    return word.key.replace("⁄", "/").replace("<", "‹").replace(">", "›")


def number_shape(key: str, value: Decimal, suffix: str = "") -> str:
    """Plain digits keep their leading and trailing zeros."""
    digits = key if re.fullmatch(NUMBER, key) else f"{value:f}"
    if not re.fullmatch(r"[0-9,.]+", key):
        digits = f"{value.normalize():f}"
    return f"<{digits}{suffix}>"


def any_of(spellings: Iterable[str]) -> str:
    """A pattern that prefers the longest spelling."""
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


def apply_rules(
    rules: Sequence[QuantityRule], shapes: list[str], tokens: Sequence[Token], separator: str
) -> list[Quantity]:
    """Every match that starts and ends with a token. Those with the same span are merged."""
    starts, ends = {}, {}
    offset = 0
    for index, shape in enumerate(shapes):
        starts[offset] = index
        ends[offset + len(shape)] = index + 1
        offset += len(shape) + len(separator)
    line = separator.join(shapes)
    found: dict[tuple[int, int], Quantity] = {}
    for rule in rules:
        pattern = re.compile(rule.pattern)
        match = pattern.search(line)
        while match:
            if match.start() in starts and match.end() in ends:
                span = starts[match.start()], ends[match.end()]
                if renderings := tuple(rule.render(Found(match, tokens[slice(*span)]))):
                    quantity = Quantity(*span, renderings, rule.locked, rule.note)
                    found[span] = _merge(found.get(span, quantity), quantity)
            match = pattern.search(line, match.start() + 1)
    return list(found.values())


def _merge(first: Quantity, second: Quantity) -> Quantity:
    if first.locked != second.locked:
        first = second = first if first.locked else second
    return first._replace(renderings=tuple(dict.fromkeys(first.renderings + second.renderings)))
