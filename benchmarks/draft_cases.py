"""Glossaries that drafts break, and drafts with something taken out. Neither uses the repair."""

import random
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from patmt_engine import Language, Project
from patmt_engine.project.access import store_of
from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.tokens import Pos, other_language

_FEWEST_USES = 2
_ENGLISH_NEGATIONS = [
    *((r"\bcan(?:not|['’]t)", "can"), (r"\bwon['’]t", "will"), (r"n['’]t\b", "")),
    (r" (?:not|never|no)\b(?= \w)", ""),
]
_JAPANESE_NEGATIONS = [
    *(("ませんでした", "ました"), ("ではありません", "です"), ("ません", "ます")),
    *(("ではない", "である"), ("しなかった", "した"), ("しない", "する")),
    *(("(?<=[いきれえめけ])なかった", "た"), ("(?<=[いきれえめけ])ない", "る")),
    ("(?<=[がはも])ない", "ある"),
]
_SET_PHRASE = re.compile("(?:申し訳(?:あり|ござい)|かもしれ|なければなり|間違いあり|すみ)$")
"""These deny nothing."""
_SHORTEST_CLAUSE = {"en": 25, "ja": 12}
"""In characters."""


class Case(NamedTuple):
    source: str
    reference: str
    draft: str


def read_cases(corpora: Path, to: Language, half: str) -> list[Case]:
    text = (corpora / f"general-{other_language(to)}-{to}.dev.tsv").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in text.split("\n") if line]
    rows = rows[: len(rows) // 2] if half == "first" else rows[len(rows) // 2 :]
    return [Case(ja, en, draft) if to == "en" else Case(en, ja, draft) for ja, en, draft in rows]


def has_term(text: str, term: str, language: Language) -> bool:
    if language == "ja":
        return term in text
    forms = {form for pos in ("noun", "") for form, _ in english_forms(term, pos)}
    return any(
        re.search(rf"\b{re.escape(form)}\b", text, re.IGNORECASE | re.ASCII) for form in forms
    )


def glossary_of(project: Project, cases: Sequence[Case], to: Language) -> dict[str, str]:
    """Nouns that every reference renders by one entry of the dictionary, and some draft not."""
    uses = defaultdict[str, list[Case]](list)
    for case in cases:
        for noun in set(_nouns(case.source, other_language(to))):
            uses[noun].append(case)
    repeated = [noun for noun, own in uses.items() if len(own) >= _FEWEST_USES]
    renderings = defaultdict[str, list[str]](list)
    for noun, entry, _ in store_of(project).lookup(repeated, other_language(to)):
        term = entry.english if to == "en" else entry.japanese
        is_noun = entry.pos in ("noun", "suru noun") and any(_nouns(term, to))
        if is_noun and all(has_term(case.reference, term, to) for case in uses[noun]):
            renderings[noun].append(term)
    terms = {noun: max(sorted(own), key=len) for noun, own in sorted(renderings.items())}
    return {
        noun: term
        for noun, term in terms.items()
        if not all(has_term(case.draft, term, to) for case in uses[noun])
    }


def _nouns(text: str, language: Language) -> Iterator[str]:
    words = [token.word for token in analyse(text, language)]
    for word, following in zip(words, [*words[1:], None], strict=False):
        if word.pos == Pos.NOUN and word.content and len(word.key) > 1:
            yield word.lemma
            if following and following.pos in (Pos.NOUN, Pos.AFFIX):
                yield word.key + " " * (language == "en") + following.lemma


def without_negation(draft: str, to: Language, chance: random.Random) -> str | None:
    for negative, plain in _ENGLISH_NEGATIONS if to == "en" else _JAPANESE_NEGATIONS:
        for found in re.finditer(negative, draft):
            if not _SET_PHRASE.search(draft, 0, found.start()):
                return draft[: found.start()] + plain + draft[found.end() :]
    return None


def without_number(draft: str, to: Language, chance: random.Random) -> str | None:
    numbers = list(re.finditer(r"(?<![A-Za-z\d])\d+(?:[,.]\d+)*", draft))
    if not numbers:
        return None
    start, end = chance.choice(numbers).span()
    return (draft[:start] + draft[end:]).replace("  ", " ")


def without_clause(draft: str, to: Language, chance: random.Random) -> str | None:
    """What stands between commas or full stops."""
    clauses = re.split(r"(?<=[,.?!]) " if to == "en" else "(?<=[、。])(?=.)", draft)
    long = [n for n, clause in enumerate(clauses) if len(clause) >= _SHORTEST_CLAUSE[to]]
    if len(clauses) < 2 or not long:
        return None
    del clauses[chance.choice(long)]
    return (" " if to == "en" else "").join(clauses).rstrip(",、")


Damage = Callable[[str, Language, random.Random], str | None]
DAMAGES: dict[str, tuple[Damage, str]] = {
    "negation": (without_negation, "negation"),
    "number": (without_number, "number"),
    "clause": (without_clause, "dropped_word"),
}
"""Each with the kind of flag that it should bring."""
