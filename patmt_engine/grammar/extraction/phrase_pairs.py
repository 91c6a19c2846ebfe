"""The two kinds of phrase pair in the paper's modes: automatic ones, and the dictionaries'."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.rule_candidates import Provenance, Wording
from patmt_engine.grammar.rules import CITED_EXAMPLES
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.spans import example_spans
from patmt_engine.results import Span
from patmt_engine.store import Entry, Match

_LONGEST_ENTRY = 12

Variables = dict[Span, list[Span]]
"""The source spans of an example that may become variables, each with its target spans."""


class Filler(NamedTuple):
    target: tuple[Wording, ...]
    provenance: Provenance


class ExamplePair:
    """One retrieved example."""

    def __init__(self, examples: RetrievedExamples, row: int) -> None:
        self.id, source, source_length, target, target_length, *_, self.memory = examples.rows[
            row
        ].item()
        self.source: Array = examples.source[source : source + source_length]
        self.target: Array = examples.target[target : target + target_length]

    @cached_property
    def spans(self) -> Array:
        return example_spans(self.source, self.target)


def automatic_variables(example: ExamplePair) -> Variables:
    places = np.nonzero(example.spans["consistent"])
    targets = zip(*(example.spans[edge][places].tolist() for edge in ("start", "end")), strict=True)
    sources = zip(*(edge.tolist() for edge in places), strict=True)
    return {source: [target] for source, target in zip(sources, targets, strict=True)}


def automatic_fillers(
    context: TranslationContext, sentence: Sentence, examples: list[ExamplePair]
) -> dict[Span, list[Filler]]:
    """The consistent spans of the examples that have the words of a span of the sentence."""
    words = sentence.plain_words.tolist()
    found: dict[Span, dict[tuple[int, ...], tuple[list[int], list[int]]]] = {}
    for example in examples:
        for span, there in _shared_runs(words, example.source["word"].tolist()):
            start, end, consistent, _ = example.spans[there].item()
            if consistent:
                target = example.target[start:end]
                seen = found.setdefault(span, {})
                key = tuple(target["word"].tolist())
                seen.setdefault(key, (target["form"].tolist(), []))[1].append(example.id)
    return {
        span: [
            Filler(context.wordings.written(forms), cited(ids, len(ids) / total))
            for forms, ids in targets.values()
        ]
        for span, targets in found.items()
        for total in [sum(len(ids) for _, ids in targets.values())]
    }


def copied_fillers(context: TranslationContext, sentence: Sentence) -> dict[Span, list[Filler]]:
    """No pair translates a placeable."""
    return {
        (place, place + 1): [Filler((context.wordings.copied(word),), Provenance("copied"))]
        for place, word in sentence.placeables.items()
    }


def cited(ids: list[int], probability: float | None = None) -> Provenance:
    return Provenance("example", probability, tuple(dict.fromkeys(ids))[:CITED_EXAMPLES])


def _shared_runs(words: list[int], others: list[int]) -> Iterator[tuple[Span, Span]]:
    for there, word in enumerate(others):
        for here in (place for place, own in enumerate(words) if own == word):
            for length, pair in enumerate(zip(words[here:], others[there:], strict=False), 1):
                if pair[0] != pair[1]:
                    break
                yield (here, here + length), (there, there + length)


def dictionary_fillers(context: TranslationContext, sentence: Sentence) -> dict[Span, list[Filler]]:
    """Entries as they are written: the paper inflects nothing."""
    keys = {span: sentence.key(*span) for span in _spans(len(sentence))}
    return {
        span: [Filler((wording,), entry_provenance(entry)) for entry, wording in entries]
        for span, entries in _entries(context, keys).items()
    }


def dictionary_variables(context: TranslationContext, example: ExamplePair) -> Variables:
    """Where an entry's two sides are both found in the example."""
    words = [context.source.form(form).word.key for form in example.source["form"].tolist()]
    if context.language == "en":
        words = [word if word[0] in "'-,." else " " + word for word in words]
    keys = {(a, b): "".join(words[a:b]).lstrip() for a, b in _spans(len(words))}
    target, table = example.target["word"].tolist(), context.target
    variables: Variables = {}
    for span, entries in _entries(context, keys).items():
        wanted = {tuple(table.table["word"][list(w.forms)].tolist()) for _, w in entries}
        places = [
            (start, start + len(run))
            for run in sorted(wanted)
            for start in range(len(target))
            if target[start] == run[0] and tuple(target[start : start + len(run)]) == run
        ]
        if places:
            variables[span] = places
    return variables


def _spans(length: int) -> list[Span]:
    return [
        (a, b) for a in range(length) for b in range(a + 1, min(a + _LONGEST_ENTRY, length) + 1)
    ]


def _entries(
    context: TranslationContext, keys: dict[Span, str]
) -> dict[Span, list[tuple[Entry, Wording]]]:
    matches, found = context.glossary.matches(keys.values()), {}
    for span, key in keys.items():
        entries = [match.entry for match in matches[key] if _is_written_so(match)]
        texts = [entry.english if context.to == "en" else entry.japanese for entry in entries]
        pairs = zip(entries, map(context.wordings.of, texts), strict=True)
        if usable := [(entry, wording) for entry, wording in pairs if wording.forms]:
            found[span] = usable
    return found


def _is_written_so(match: Match) -> bool:
    """A bare reading would let every particle stand for a noun that sounds like it."""
    only_hiragana = all("ぁ" <= letter <= "ん" for letter in match.key)
    return not match.entry.is_pattern and not (match.by_variant and only_hiragana)
