"""Makes a pattern of a close match: its wording, with a variable wherever the input differs."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.placeables import keeps_placeables
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import MAX_VARIABLES, places_of, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.results import Origin, Span

_TRIED = 3
_SIMILAR = 0.45
_SHARED = 0.55
_CLOSE = 0.75
"""The user's wording is kept from here on, whatever the models think of it."""
_NOTE = "a close match, repaired"


class _Change(NamedTuple):
    """Either span may be empty."""

    in_example: Span
    in_input: Span


def repair_offers(
    context: TranslationContext,
    sentence: Sentence,
    examples: RetrievedExamples,
    units: Sequence[int],
    barred: int,
) -> Iterator[RuleCandidate]:
    """From the nearest examples, and the nearest of each memory."""
    memories = examples.rows["memory"][examples.rows["similarity"] > _SIMILAR].tolist()
    firsts = [memories.index(each) for each in dict.fromkeys(memories)]
    for row in sorted({*range(len(memories))[:_TRIED], *firsts[:_TRIED]}):
        rule = repaired(context, sentence, ExamplePair(examples, row), units, barred)
        if rule and sum(isinstance(part, int) for part in rule.target) <= MAX_VARIABLES:
            gain = context.priority_gains(examples)[row] * rule.literals.bit_count()
            yield rule._replace(values={**rule.values, features.PRIORITY: gain})


def repaired(
    context: TranslationContext,
    sentence: Sentence,
    example: ExamplePair,
    units: Sequence[int],
    barred: int,
) -> RuleCandidate | None:
    """`units` mask the spans that change whole or not at all; `barred` those that must change."""
    same = _same_words(sentence, example, units, barred)
    closeness = len(same) / max(len(sentence), len(example.source))
    if closeness < _SHARED:
        return None
    changes = list(_changes(same, len(example.source), len(sentence)))
    forms, doubts = _target(context, sentence, example, same, changes)
    literals = sum(1 << place for place in same.values())
    is_close = closeness >= _CLOSE and not context.memories[example.memory].is_starter
    values = {
        features.REPAIR: 1,
        features.REPAIR_WORDS: len(same) * closeness**2,
        features.REPAIR_DOUBTS: doubts,
        features.CLOSE_MATCH: len(same) * is_close,
    }
    origin: Origin = "learned" if context.standing([example.id]) else "example"
    provenance = Provenance(origin, examples=(example.id,), note=_NOTE)
    edges = not literals & 1, literals.bit_length() < len(sentence)
    rule = RuleCandidate(literals, context.wordings.target(forms), provenance, values, *edges)
    is_sound = any(form >= 0 for form in forms) and _keeps_meaning(context, sentence, rule, forms)
    return rule if is_sound else None


def _same_words(
    sentence: Sentence, example: ExamplePair, units: Sequence[int], barred: int
) -> dict[int, int]:
    """From places of the example to places of the input."""
    words = sentence.forms["word"].tolist()
    for place in places_of(barred):
        words[place] = -1
    matcher = SequenceMatcher(None, example.source["word"].tolist(), words, autojunk=False)
    same = {a + n: b + n for a, b, size in matcher.get_matching_blocks() for n in range(size)}
    kept = sum(1 << place for place in same.values())
    for unit in (*units, *(1 << first | 1 << last for first, last in sentence.brackets)):
        kept &= ~unit if unit & ~kept else -1
    return {there: here for there, here in same.items() if kept >> here & 1}


def _changes(same: dict[int, int], example_length: int, length: int) -> Iterator[_Change]:
    for (a, b), (c, d) in pairwise([(-1, -1), *same.items(), (example_length, length)]):
        if c > a + 1 or d > b + 1:
            yield _Change((a + 1, c), (b + 1, d))


def _target(
    context: TranslationContext,
    sentence: Sentence,
    example: ExamplePair,
    same: dict[int, int],
    changes: list[_Change],
) -> tuple[list[int], int]:
    """The example's target with variables, numbered as `SYMBOL` does, and the unsure changes."""
    links, forms = example.target["best"].tolist(), example.target["form"].tolist()
    for place, link in enumerate(links):
        word = sentence.placeables.get(same.get(link, -1))
        if word and context.target.table["placeable"][forms[place]]:
            forms[place] = context.wordings.copied(word).forms[0]
    dropped, variables, doubts = set[int](), list[tuple[float, int]](), 0
    for (start, end), (first, last) in changes:
        runs = _runs(links, start, end)
        dropped.update(place for run in runs for place in run)
        doubts += len(runs) != 1 or first == last
        if first < last:
            place = max(runs, key=len)[0] if runs else _beside(example, start, end)
            variables.append((place, -1 - len(variables)))
    words = [(place + 0.5, form) for place, form in enumerate(forms) if place not in dropped]
    return [form for _, form in sorted([*variables, *words], key=lambda each: each[0])], doubts


def _runs(links: list[int], start: int, end: int) -> list[range]:
    """The stretches of the target that translate a span, with the unlinked words inside them."""
    runs: list[range] = []
    is_open = False
    for place, link in enumerate(links):
        if start <= link < end:
            runs.append(range(runs.pop().start if is_open else place, place + 1))
        is_open = start <= link < end or (is_open and link == UNLINKED)
    return runs


def _beside(example: ExamplePair, start: int, end: int) -> int:
    """New words go before the translation of the next word, which they mostly modify."""
    following = [low for low in example.source["low"][end:].tolist() if low != UNLINKED]
    if start == 0 or not following:
        return 0 if start == 0 else len(example.target)
    return int(following[0])


def _keeps_meaning(
    context: TranslationContext, sentence: Sentence, rule: RuleCandidate, forms: list[int]
) -> bool:
    """A number or a name that no link tied to the old source would stay behind."""
    source = sentence.forms.take(places_of(rule.literals & span_mask(0, len(sentence))))
    target = context.target.table.take([form for form in forms if form >= 0])
    stated = ((source, target), (target, source))
    if any(set(a["value"][a["numeral"]].tolist()) - set(b["value"].tolist()) for a, b in stated):
        return False
    if source["bracket"].sum() % 2 != target["bracket"].sum() % 2:
        return False
    if sentence.to == "ja" and set(target["spelling"].tolist()) - {0, *source["spelling"].tolist()}:
        return False
    return keeps_placeables(sentence, rule, context.target)
