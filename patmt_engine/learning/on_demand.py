"""Rules for the mode `inductive` from the examples nearest to an input, made when needed.

So an imported memory serves as well as confirmed pairs. The nearest examples are compared with
each other, as a confirmed pair is with its neighbours. Parts that the word alignment shows to
correspond are taken out too, since it has seen every example.
"""

from collections.abc import Collection, Iterator
from itertools import combinations, islice

import numpy as np

from patmt_engine.learning.comparison import compare
from patmt_engine.learning.specimen import LONGEST_PART, Specimen
from patmt_engine.patterns import pairs
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.offers import Offer, Provenance
from patmt_engine.patterns.retrieval import Reach
from patmt_engine.patterns.rules import gaps_of, span_mask
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.patterns.whole import WholeMatcher, with_variables
from patmt_engine.results import Span

_REACH = Reach(nearest=60, per_phrase=8)
_COMPARED = 6
_VARIABLES = 3
_MATCHES_PER_LEVEL = 40


class OnDemand:
    def __init__(self, knowledge: Knowledge, sentence: Sentence) -> None:
        self._knowledge, self._sentence = knowledge, sentence
        retrieved = knowledge.retrieve(sentence, _REACH)
        self._examples = [pairs.ExamplePair(retrieved, row) for row in range(len(retrieved.rows))]
        self._cuts: dict[pairs.ExamplePair, pairs.Variables] = {}
        nearest = {each: Specimen.of(knowledge, each) for each in self._examples[:_COMPARED]}
        for both in combinations(nearest, 2):
            for example, cuts in zip(both, compare(*map(nearest.__getitem__, both)), strict=True):
                for cut in cuts:
                    source, target = cut if knowledge.language == "ja" else cut[::-1]
                    self._cuts.setdefault(example, {})[source] = [target]

    def partial_rules(self) -> Iterator[Offer]:
        knowledge, sentence = self._knowledge, self._sentence
        for span, fillers in pairs.automatic_fillers(knowledge, sentence, self._examples).items():
            for target, provenance in fillers if span[1] - span[0] <= LONGEST_PART else ():
                yield Offer(span_mask(*span), target, self._credited(provenance), {})
        words = sentence.forms["word"].tolist()
        for example, cuts in self._cuts.items():
            for (start, end), (part,) in cuts.items():
                run = example.source["word"][start:end].tolist()
                target = knowledge.wordings.written(example.target["form"][slice(*part)].tolist())
                provenance = self._credited(pairs.cited([example.id]))
                for place in (n for n in range(len(words)) if words[n : n + len(run)] == run):
                    yield Offer(span_mask(place, place + len(run)), target, provenance, {})

    def sentence_rules(self, fillable: Collection[Span]) -> Iterator[list[Offer]]:
        """Those that match all the sentence's words, then all but one, and so on."""
        length, words = len(self._sentence), self._sentence.forms["word"].copy()
        matcher = WholeMatcher(words, fillable, self._examples[: _REACH.nearest], self._variables)
        for literals in range(length, 0, -1):
            found: dict[tuple[int, tuple[int, ...]], list[int]] = {}
            for example, slots in islice(matcher.matches(literals), _MATCHES_PER_LEVEL):
                mask = span_mask(0, length) - sum(span_mask(*slot.in_input) for slot in slots)
                if len(gaps_of(mask, length)) == len(slots) <= _VARIABLES:
                    forms = with_variables(example.target["form"].tolist(), slots)
                    found.setdefault((mask, tuple(forms)), []).append(example.id)
            total = sum(map(len, found.values()))
            yield [
                Offer(
                    mask,
                    self._knowledge.wordings.target(forms),
                    self._credited(pairs.cited(ids, len(ids) / total)),
                    {},
                    not mask & 1,
                    mask.bit_length() < length,
                )
                for (mask, forms), ids in found.items()
            ]

    def _variables(self, example: pairs.ExamplePair) -> pairs.Variables:
        tight = np.argwhere(example.spans["tight"]).tolist()
        aligned = {(a, b): [example.spans[a, b].item()[:2]] for a, b in tight}
        return aligned | self._cuts.get(example, {})

    def _credited(self, provenance: Provenance) -> Provenance:
        confirmed = self._knowledge.standing(provenance.examples[:1])
        return provenance._replace(origin="learned") if confirmed else provenance
