"""What the patterns make of a sentence of any length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import accumulate, islice

from patmt_engine.decoder.chart_decoder import ChartDecoder
from patmt_engine.decoder.confidence import LEVELS
from patmt_engine.decoder.hypotheses import Hypothesis, Node, combinations, summed_features
from patmt_engine.decoder.segments import pieces_of
from patmt_engine.grammar import features
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import shifted
from patmt_engine.transfer.lexical.evidence import Piece


class ByPatterns:
    """A sentence that is too long for one search is searched in pieces."""

    def __init__(
        self, context: TranslationContext, solver: ChartDecoder, sentence: Sentence
    ) -> None:
        self._solver, self._sentence = solver, sentence
        self._segments = pieces_of(sentence, context)
        self._offsets = [0, *accumulate(len(each.sentence) for each in self._segments[:-1])]

    @cached_property
    def pieces(self) -> list[Piece]:
        return [
            Piece(offset, self._solver.collect(segment.sentence))
            for offset, segment in zip(self._offsets, self._segments, strict=True)
        ]

    def best(self, count: int) -> list[Hypothesis]:
        weights = self._solver.settings.weights
        options = [
            self._solver.searched(segment.sentence, piece.collection, weights).best(count)
            for segment, piece in zip(self._segments, self.pieces, strict=True)
        ]
        if len(options) == 1:
            return options[0]
        return [self._joined(chosen) for chosen in islice(combinations(options), count)]

    @property
    def has_enforced_pattern(self) -> bool:
        return any(
            offer.values.get(features.ENFORCED) and any(isinstance(p, int) for p in offer.target)
            for piece in self.pieces
            for offer in piece.collection.offers
        )

    def _joined(self, chosen: Sequence[Hypothesis]) -> Hypothesis:
        nodes = tuple(map(_moved, (each.root for each in chosen), self._offsets))
        root = Node(0, len(self._sentence), tuple(range(len(nodes))), Provenance("glue"), nodes)
        flags = tuple(
            replace(
                flag, source_span=flag.source_span and shifted(flag.source_span, segment.offset)
            )
            for each, segment in zip(chosen, self._segments, strict=True)
            for flag in each.flags
        )
        confidence = min((each.confidence or "low" for each in chosen), key=LEVELS.index)
        refill = partial(self._refill, chosen)
        return Hypothesis(self._sentence, root, summed_features(chosen), flags, confidence, refill)

    def _refill(self, chosen: Sequence[Hypothesis], start: int, end: int) -> list[Hypothesis]:
        for place, (each, offset) in enumerate(zip(chosen, self._offsets, strict=True)):
            if each.refill and offset <= start and end <= offset + len(each.sentence):
                others = each.refill(start - offset, end - offset)
                return [self._joined((*chosen[:place], o, *chosen[place + 1 :])) for o in others]
        return []


def _moved(node: Node, offset: int) -> Node:
    fillers = tuple(_moved(filler, offset) for filler in node.fillers)
    return node._replace(start=node.start + offset, end=node.end + offset, fillers=fillers)
