"""A pair's details as named text, the form in which every exported file carries them."""

import re
from collections.abc import Iterable, Iterator, Mapping

from patmt_engine.records import Kind, Pair, PhrasePair, SentencePair

HEADINGS: dict[Kind, dict[str, str]] = {
    "examples": {"note": "Note", "credit": "Credit"},
    "phrases": {
        "pos": "Part of speech",
        "note": "Note",
        "reading": "Reading",
        "variants": "Variants",
        "rank": "Dictionary rank",
        "common": "Common word",
    },
}
LABELLED = re.compile("(pos|note|reading|variants|rank|common|credit)=")
"""Starts a cell that names its own field, in a table without a header."""


def details_of(pair: Pair) -> dict[str, str]:
    """The fields of a pair, other than its two sides, that have a value."""
    if isinstance(pair, SentencePair):
        details = {"note": pair.note, "credit": pair.credit}
    else:
        details = {
            "pos": pair.pos,
            "note": pair.note,
            "reading": pair.reading,
            "variants": ";".join(pair.variants),
            "rank": str(pair.rank or ""),
            "common": "yes" if pair.common else "",
        }
    return {name: value for name, value in details.items() if value}


def make_pair(kind: Kind, japanese: str, english: str, details: Mapping[str, str]) -> Pair:
    get = details.get
    if kind == "examples":
        return SentencePair(japanese, english, get("note", ""), get("credit", ""))
    rank, variants = get("rank", ""), get("variants")
    return PhrasePair(
        japanese,
        english,
        get("pos", ""),
        get("note", ""),
        get("reading", ""),
        tuple(variants.split(";")) if variants else (),
        int(rank) if rank.isdecimal() and len(rank) < 10 else 0,
        get("common") == "yes",
    )


def headed_rows(kind: Kind, pairs: Iterable[Pair]) -> Iterator[list[str]]:
    """The rows of an exported table, its header first."""
    yield ["Japanese", "English", *HEADINGS[kind].values()]
    for pair in pairs:
        details = details_of(pair)
        yield [pair.japanese, pair.english, *(details.get(name, "") for name in HEADINGS[kind])]
