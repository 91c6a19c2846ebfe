"""The grammar and vocabulary under `resources/structure`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Literal, NamedTuple

from patmt_engine.pauses import pause
from patmt_engine.resources import resource_path
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.normalise import fold

Host = Literal["noun", "clause"]

_PIECES = re.compile(r"[()|]|[^()|]+")
_REST = "~"
"""Stands for the rest of a compound."""


class Relation(NamedTuple):
    conditions: frozenset[str]
    english: tuple[str, ...]
    traits: frozenset[str]


class Auxiliary(NamedTuple):
    english: str
    traits: frozenset[str]


class Listed(NamedTuple):
    """A word of the formal vocabulary."""

    english: tuple[str, ...]
    traits: frozenset[str] = frozenset()
    frame: Mapping[str, tuple[str, ...]] = {}
    """The English for each relation that the verb governs."""


def word_class(name: str) -> frozenset[str]:
    return word_list("structure", name)


def word_values(name: str) -> dict[str, str]:
    return word_map("structure", name)


@cache
def class_endings(name: str) -> tuple[str, ...]:
    return tuple(word_class(f"{name}_ends"))


@cache
def relations(host: Host) -> dict[str, list[Relation]]:
    table = defaultdict(list)
    for spellings, conditions, english, traits in _rows(f"{host}_relations", 4):
        for spelling in _spellings(spellings):
            table[spelling].append(
                Relation(_items(conditions), tuple(english.split("|")), _items(traits))
            )
    return dict(table)


@cache
def auxiliaries() -> dict[str, Auxiliary]:
    table: dict[str, Auxiliary] = {}
    for spellings, english, traits in _rows("endings", 3):
        for spelling in _spellings(spellings):
            table.setdefault(spelling, Auxiliary(english, _items(traits)))
    return table


@cache
def vocabulary() -> dict[str, dict[str, Listed]]:
    """By kind of word, then by spelling. A verb with a dependent is under `名詞を:動詞`."""
    kinds: dict[str, dict[str, Listed]] = defaultdict(dict)
    for spellings, english, frame in _rows("verbs", 3):
        items = [item.partition("=") for item in _items(frame)]
        listed = Listed(
            tuple(english.split("|")),
            frozenset(name for name, _, value in items if not value),
            {name: tuple(value.split("|")) for name, _, value in items if value},
        )
        kinds["verb"].update(dict.fromkeys(_spellings(spellings), listed))
    for spellings, english in _rows("nouns", 2):
        for spelling in _spellings(spellings):
            affix = "suffix" if spelling[0] == _REST else "prefix"
            kind = affix if _REST in spelling else "noun"
            kinds[kind][spelling.strip(_REST)] = Listed(tuple(english.split("|")))
    for spellings, english, kind in _rows("modifiers", 3):
        listed = Listed(tuple(each.strip("-") for each in english.split("|")))
        kinds[kind].update(dict.fromkeys(_spellings(spellings), listed))
    return dict(kinds)


def _rows(name: str, columns: int) -> Iterator[list[str]]:
    for line in resource_path(f"structure/{name}.tsv").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            pause()
            yield (line.split("\t") + [""] * columns)[:columns]


def _items(cell: str) -> frozenset[str]:
    return frozenset(item.strip() for item in cell.split(",") if item.strip())


def _spellings(pattern: str) -> list[str]:
    """What a pattern such as `a|b(c|d)` stands for."""
    pattern = fold(pattern)
    if "(" not in pattern:
        return [spelling for spelling in pattern.split("|") if spelling]
    # Each open group has its finished choices, and the starts of the one being read.
    groups: list[tuple[list[str], list[str]]] = [([], [""])]
    for piece in _PIECES.findall(pattern):
        done, starts = groups[-1]
        if piece == "(":
            groups.append(([], [""]))
        elif piece == "|":
            groups[-1] = done + starts, [""]
        else:
            ends = [each for part in groups.pop() for each in part] if piece == ")" else [piece]
            groups[-1] = groups[-1][0], [start + end for start in groups[-1][1] for end in ends]
    return [spelling for part in groups[0] for spelling in part if spelling]
