"""The user's terms in a segment, and what the dictionaries say of any word."""

from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.documents.links import overlap
from patmt_engine.project.access import live_model, store_of
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Span
from patmt_engine.store.rows import Entry
from patmt_engine.text.tokens import other_language

_MOST_WORDS = 3


class Term(NamedTuple):
    """A word or phrase of a text without tags, and its entries, the most trusted first."""

    span: Span
    text: str
    entries: tuple[Entry, ...]
    reading: str = ""


def terms_in(project: Project, text: str, language: Language) -> list[Term]:
    """In order. The longest wins, and general dictionaries, of priority 0, give none."""
    chosen: list[Term] = []
    for term in sorted(_found(project, text, language, True), key=_longest_first):
        if not any(overlap(term.span, other.span) for other in chosen):
            chosen.append(term)
    return sorted(chosen)


def look_up(project: Project, text: str, offset: int, language: Language) -> list[Term]:
    """The word at an offset, after the longer phrases of the dictionaries that it is part of."""
    found = (t for t in _found(project, text, language, False) if t.span[0] <= offset < t.span[1])
    return sorted(found, key=_longest_first)[-_MOST_WORDS:]


def _longest_first(term: Term) -> Span:
    return term.span[0] - term.span[1], term.span[0]


def _found(project: Project, text: str, language: Language, only_terms: bool) -> Iterator[Term]:
    from patmt_engine.grammar.dictionary.enforced_terms import inside_word
    from patmt_engine.grammar.dictionary.lookup import Hit, can_inflect, probes
    from patmt_engine.grammar.sentence import Sentence
    from patmt_engine.text.analysis import analyse

    with live_model(project) as live:
        vocabulary = live.translator(other_language(language)).context.source
        sentence = Sentence.of(text, analyse(text, language), language, vocabulary)
    wanted = list(probes(sentence))
    by_key: dict[str, list[Hit]] = {}
    for key, entry, by_variant in store_of(project).lookup({p.key for p in wanted}, language):
        if not entry.is_pattern:
            by_key.setdefault(key, []).append(Hit(0, 0, entry, by_variant))
    hits: dict[Span, list[Hit]] = {}
    for key, start, end, loose, inflection in wanted:
        for hit in by_key.get(key, ()):
            if can_inflect(hit.entry, inflection):
                hits.setdefault((start, end), []).append(
                    Hit(start, end, hit.entry, loose or hit.loose)
                )
    for start, end in {*hits, *((n, n + 1) for n in range(len(sentence)))}:
        own, word = hits.get((start, end), []), sentence.words[start]
        if only_terms:
            own = [
                hit
                for hit in own
                if (hit.entry.enforced or hit.entry.priority > 0)
                and (not hit.loose or hit.entry.japanese == word.standard)
                and not inside_word(sentence, hit, hits)
            ]
        own.sort(key=lambda h: (-h.entry.priority, h.loose, not h.entry.common, h.entry.rank))
        entries = tuple(dict.fromkeys(hit.entry for hit in own))
        reading = word.reading if end - start == 1 else ""
        if language == "ja" and entries:
            reading = reading or entries[0].reading
        if entries or (reading and not only_terms):
            yield Term(sentence.span(start, end), sentence.written(start, end), entries, reading)
