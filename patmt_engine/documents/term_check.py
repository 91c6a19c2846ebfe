"""Finds the enforced terms of a source that its translation lacks."""

from collections.abc import Iterator

from patmt_engine.grammar.dictionary.enforced_terms import enforced_terms
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Span
from patmt_engine.store import Entry
from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection import english_bases, english_forms, japanese_forms
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.sentences import split_sentences
from patmt_engine.text.tokens import other_language


def missing_terms(
    project: Project, source: str, target: str, to: Language
) -> list[tuple[Span, str]]:
    """Each term's place in the source, and its translation. Any inflection of that will do."""
    with live_model(project) as live:
        terms = list(_terms(live.translator(to).context, source))
        if not terms:
            return []
        reverse = live.translator(other_language(to)).context
        written = _sentence(reverse, target)
        found = {hit.entry.id for hits in reverse.glossary.hits(written).values() for hit in hits}
    return [
        (span, _translation(entries[0], to))
        for span, entries in terms
        if not any(entry.id in found or _is_written(entry, written) for entry in entries)
    ]


def enforced_in(project: Project, source: str, to: Language) -> list[str]:
    """The translations that a text's terms must have."""
    with live_model(project) as live:
        terms = _terms(live.translator(to).context, source)
        return [_translation(entries[0], to) for _, entries in terms]


def _terms(context: TranslationContext, text: str) -> Iterator[tuple[Span, list[Entry]]]:
    """Each term with the entry that the engine would use, and then its enforced rivals."""
    for start, end in split_sentences(text, context.language):
        sentence = _sentence(context, text[start:end])
        hits = context.glossary.hits(sentence)
        for term in enforced_terms(sentence, hits):
            rivals = [hit.entry for hit in hits[term.start, term.end] if hit.entry.enforced]
            left, right = sentence.span(term.start, term.end)
            yield (start + left, start + right), [term.entry, *rivals]


def _sentence(context: TranslationContext, text: str) -> Sentence:
    tokens = analyse(text, context.language)
    return Sentence.of(text, tokens, context.language, context.source)


def _translation(entry: Entry, language: Language) -> str:
    return entry.english if language == "en" else entry.japanese


def _is_written(entry: Entry, sentence: Sentence) -> bool:
    """Covers the forms that the engine writes but would not look up, such as a verb of a noun."""
    forms = {lookup_key(form, sentence.language) for form in _forms(entry, sentence.language)}
    longest = max(map(len, forms))
    return any(
        sentence.key(start, end) in forms
        for start in range(len(sentence))
        for end in range(start + 1, min(start + longest, len(sentence)) + 1)
    )


def _forms(entry: Entry, language: Language) -> Iterator[str]:
    yield _translation(entry, language)
    if language == "ja":
        yield from (form for form, _ in japanese_forms(entry.japanese, entry.pos))
        return
    first, space, rest = entry.english.partition(" ")
    verbs = [base + space + rest for base, tag in english_bases(first.lower()) if tag[0] == "V"]
    for phrase, kind in ((entry.english, entry.pos), *((verb, "verb") for verb in verbs)):
        yield from (form for form, _ in english_forms(phrase, kind))
