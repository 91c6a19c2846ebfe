"""The Japanese grammar under `resources/structure`."""

from collections import defaultdict
from functools import cache
from typing import Literal, NamedTuple

from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.tables import cell_items, spellings_of, table_rows

Host = Literal["noun", "clause"]


class Relation(NamedTuple):
    conditions: frozenset[str]
    english: tuple[str, ...]
    traits: frozenset[str]


class Auxiliary(NamedTuple):
    english: str
    traits: frozenset[str]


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
    for spellings, conditions, english, traits in table_rows(f"{host}_relations", 4):
        for spelling in spellings_of(spellings):
            table[spelling].append(
                Relation(cell_items(conditions), tuple(english.split("|")), cell_items(traits))
            )
    return dict(table)


@cache
def auxiliaries() -> dict[str, Auxiliary]:
    table: dict[str, Auxiliary] = {}
    for spellings, english, traits in table_rows("endings", 3):
        for spelling in spellings_of(spellings):
            table.setdefault(spelling, Auxiliary(english, cell_items(traits)))
    return table
