"""The English words that relate phrases and clauses, with their Japanese."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from patmt_engine.text.tables import table_rows


class Relation(NamedTuple):
    to_verb: tuple[str, ...]
    to_noun: tuple[str, ...]


@cache
def relations() -> dict[str, dict[str, Relation]]:
    """By the English, then by kind."""
    found: dict[str, dict[str, Relation]] = defaultdict(dict)
    for spellings, kind, *choices in table_rows("english_relations", 4):
        relation = Relation(*(tuple(filter(None, cell.split("|"))) for cell in choices))
        for english in spellings.split("|"):
            found[english][kind] = relation
    return dict(found)


def relation(english: str, kind: str) -> Relation | None:
    return relations().get(english, {}).get(kind)


@cache
def affixes() -> list[tuple[tuple[str, str, str], str, list[str]]]:
    """The prefix, the suffix and the base's own ending; the base's kind; and the Japanese."""
    return [
        ((*derived.partition("*")[::2], base[1:]), kind, frames.split("|"))
        for derived, base, kind, frames in table_rows("english_affixes", 4)
    ]
