"""Words as formal writing uses them. The patterns and the dependency tree share this list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from patmt_engine.text.tables import cell_items, spellings_of, table_rows

_REST = "~"
"""Stands for the rest of a compound."""
KINDS = ("noun", "verb", "adjective", "adverb", "connective", "determiner")


class Listed(NamedTuple):
    """A word of the formal vocabulary."""

    english: tuple[str, ...]
    traits: frozenset[str] = frozenset()
    frame: Mapping[str, tuple[str, ...]] = {}
    """The English for each relation that the verb governs."""
    field: str = "general"


class Equivalent(NamedTuple):
    """A Japanese word for an English one."""

    japanese: str
    kind: str
    rank: int
    """How many of the row's spellings and English words come before this pair."""
    listed: Listed
    dependent: str = ""
    """The noun that a verb must have for this sense."""


@cache
def vocabulary() -> dict[str, dict[str, Listed]]:
    """By kind of word, then by spelling. A verb with a dependent is under `名詞を:動詞`."""
    kinds: dict[str, dict[str, Listed]] = defaultdict(dict)
    for spellings, english, frame, field in _with_fields("verbs", 3):
        items = [item.partition("=") for item in cell_items(frame)]
        listed = Listed(
            tuple(english.split("|")),
            frozenset(name for name, _, value in items if not value),
            {name: tuple(value.split("|")) for name, _, value in items if value},
            field,
        )
        kinds["verb"].update(dict.fromkeys(spellings_of(spellings), listed))
    for spellings, english, field in _with_fields("nouns", 2):
        for spelling in spellings_of(spellings):
            affix = "suffix" if spelling[0] == _REST else "prefix"
            kind = affix if _REST in spelling else "noun"
            kinds[kind][spelling.strip(_REST)] = Listed(tuple(english.split("|")), field=field)
    for spellings, english, kind in table_rows("modifiers", 3):
        listed = Listed(tuple(each.strip("-") for each in english.split("|")))
        kinds[kind].update(dict.fromkeys(spellings_of(spellings), listed))
    return dict(kinds)


def _with_fields(name: str, columns: int) -> Iterator[list[str]]:
    field = "general"
    for row in table_rows(name, columns):
        if row[0].startswith("@"):
            field = row[0][1:]
        else:
            yield [*row, field]


@cache
def equivalents() -> dict[str, list[Equivalent]]:
    """By the English, in lower case."""
    found = defaultdict(list)
    for kind in KINDS:
        before, spelling_rank = None, 0
        for spelling, listed in vocabulary()[kind].items():
            dependent, _, japanese = spelling.rpartition(":")
            spelling_rank = spelling_rank + 1 if listed is before and not dependent else 0
            before = listed
            for rank, english in enumerate(listed.english, spelling_rank):
                if "denied" not in listed.traits:
                    word = Equivalent(japanese, kind, rank, listed, dependent[:-1])
                    found[english.lower()].append(word)
    return dict(found)
