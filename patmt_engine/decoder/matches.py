"""The generators that take a translation from the memory, whatever the sentence's length."""

from collections.abc import Iterator, Sequence

import numpy as np

from patmt_engine.decoder.chart_decoder import decode
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.pieces import filled, pieces_of
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.dictionary.handmade_patterns import Placement
from patmt_engine.grammar.extraction.match_repair import repaired
from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.feedback.confirmed import sides_of, translation_of
from patmt_engine.grammar.placeables import quantity_offers
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Wording, target_forms
from patmt_engine.grammar.rules import MAX_TOKENS, gaps_of, span_mask
from patmt_engine.models.lm.interpolation import word_scores

_STORED_TRANSLATIONS = 5
_NEAREST_OF_A_PIECE = 3


class ConfirmedGenerator(Generator):
    """The translation that the user confirmed for this very sentence."""

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        sentence, rule = task.constraints.sentence, task.constraints.confirmed
        if rule is None:
            return []
        root = Node(0, len(sentence), rule.target, rule.provenance)
        flags = task.constraints.conflicts(target_forms(rule.target), confirmed=True)
        return [Hypothesis(sentence, root, features.vector(rule.values), flags)]


class ExactMatchGenerator(Generator):
    """The examples of this very sentence, as written, if they use the user's terms and words."""

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        constraints, sentence = task.constraints, task.constraints.sentence
        found = sorted(self._matches(constraints), key=lambda each: each[0], reverse=True)
        if task.draft:  # Only the user's own come before a draft.
            found = [each for each in found if each[0][0]]
        return [
            Hypothesis(
                sentence,
                Node(0, len(sentence), (wording,), Provenance("example", examples=(number,))),
                features.vector({features.STORED: len(sentence) + 1 / (rank + 1)}),
                constraints.conflicts(wording.forms),
                is_borrowed=not order[0],
            )
            for rank, (order, number, wording) in enumerate(found[:_STORED_TRANSLATIONS])
        ]

    def _matches(
        self, constraints: Constraints
    ) -> Iterator[tuple[tuple[float, ...], int, Wording]]:
        """The user's come first: by their very spelling, their priority, and being the newest."""
        context, sentence, *_ = constraints
        examples = context.stored_examples(sentence)
        memories = {memory.name: memory for memory in context.memories.values()}
        for age, example in enumerate(examples):
            wording, memory = (
                context.wordings.of(translation_of(example, sentence)),
                memories[example.memory],
            )
            is_banned = constraints.bans.forbid(
                Placement(span_mask(0, len(sentence)), False, False), wording.forms
            )
            if (
                wording.forms
                and not is_banned
                and not constraints.unused(constraints.required, wording.forms)
            ):
                is_same = sides_of(example, sentence.language)[0].strip() == sentence.text
                last = _fluency(constraints, wording) if memory.is_starter else -age
                yield (not memory.is_starter, is_same, memory.priority, last), example.id, wording


def _fluency(constraints: Constraints, wording: Wording) -> float:
    context, forms = constraints.context, np.array([*wording.forms, -1])
    model = context.mixture.language_model(context.to)
    return float(word_scores(model, context.target.table, forms, whole=True).mean())


class LongMatchGenerator(Generator):
    """Repairs a close match of a sentence that is too long for the chart to do so."""

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        constraints, sentence = task.constraints, task.constraints.sentence
        if len(sentence) <= MAX_TOKENS:
            return []
        rule = max(self._repairs(task), key=lambda each: each.literals.bit_count(), default=None)
        if rule is None or not rule.values[features.CLOSE_MATCH]:
            return []
        gaps = gaps_of(rule.literals, len(sentence))
        parts = [constraints.within(sentence.part(*gap), gap[0]) for gap in gaps]
        fillers = [decode(pieces_of(part)[0], task.ranker.weights).best(1)[0] for part in parts]
        values = features.vector(rule.values)
        return [filled(sentence, rule, [start for start, _ in gaps], fillers, values)]

    def _repairs(self, task: Task) -> Iterator[RuleCandidate]:
        context, sentence, *_ = constraints = task.constraints
        barred = sum(span_mask(hit.start, hit.end) for hit in constraints.required)
        units = [
            each.offers[0].literals
            for each in quantity_offers(sentence, context.wordings)
            if each.offers
        ]
        for *_, grammar in task.pieces:
            for row in range(min(_NEAREST_OF_A_PIECE, len(grammar.examples.rows))):
                rule = repaired(
                    context, sentence, ExamplePair(grammar.examples, row), units, barred
                )
                yield from constraints.bans.permitted_offers([rule] if rule else [])
