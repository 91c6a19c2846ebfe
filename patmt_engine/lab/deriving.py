"""Tries to build the parts of a wanted translation, with the rules as they are or with more."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import NamedTuple

from patmt_engine.decoder.chart_decoder import search_whole
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.nbest import RANKED_AGAIN, NBest
from patmt_engine.decoder.pieces import parts_of
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.lab import dividing
from patmt_engine.lab.forced_target import ForcedTarget, Pair, attempts, place_among
from patmt_engine.lab.forcing import Forcing
from patmt_engine.lab.glossary_overlay import supposing
from patmt_engine.lab.pruning import smallest_pruned
from patmt_engine.progress import Progress
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Alignment
from patmt_engine.transfer.features import LONG
from patmt_engine.transfer.generator import may_have_tree
from patmt_engine.transfer.tree_hypotheses import Rereading
from patmt_engine.translate.modes import FOR_ANY_LENGTH, Method
from patmt_engine.translate.pipeline import Translator, hypotheses
from patmt_engine.translate.rendering import alone
from patmt_engine.translate.segments import SourceSegment


class Goal(NamedTuple):
    """Some of the source, and what it should become."""

    segment: SourceSegment
    target: str


class Built(NamedTuple):
    segment: SourceSegment
    hypothesis: Hypothesis
    pruned: Node | None = None


def matching(offered: Sequence[Hypothesis], target: str) -> Hypothesis | None:
    place = place_among(target, [alone(each).text for each in offered])
    return None if place is None else offered[place]


def is_from_tree(hypothesis: Hypothesis) -> bool:
    return isinstance(hypothesis.refill, Rereading)


class Deriver:
    """Holds the engine's lock for one step at a time, so that translations can go on."""

    def __init__(self, project: Project, translator: Translator, progress: Progress) -> None:
        self.project, self.progress = project, progress
        self.context, self.translator = translator.context, translator

    @contextmanager
    def locked(self, supposed: Sequence[Pair] = ()) -> Iterator[None]:
        """As if the `supposed` pairs had been added."""
        pairs = [self.japanese_first(pair) for pair in supposed]
        with (
            live_model(self.project, self.progress),
            supposing(self.context, pairs) if pairs else nullcontext(),
        ):
            yield

    def japanese_first(self, pair: Pair) -> tuple[str, str]:
        return pair if self.context.to == "en" else (pair[1], pair[0])

    def align(self, source: str, target: str) -> Alignment:
        return self.project.align(*self.japanese_first((source, target)))

    def sentence_targets(self, source: str, target: str, offsets: Sequence[int]) -> list[str]:
        """`offsets` are where the source's sentences start, from the second on."""
        if not offsets:
            return [target]
        places = dividing.sentence_starts(target, self.context.to)[1:]
        if len(places) != len(offsets):
            places = dividing.cuts(target, self.context.to, offsets, self.align(source, target))
        return dividing.cut_at(target, places)

    def goals(self, source: str, segments: Sequence[SourceSegment], target: str) -> list[Goal]:
        """One for each search that a sentence takes."""
        with self.locked():
            pieces = [piece for segment in segments for piece in self._pieces(segment)]
        if len(pieces) == 1:
            return [Goal(pieces[0], target)]
        start, to = pieces[0].offset, self.context.to
        alignment = self.align(source[start : pieces[-1].end], target)
        offsets = [piece.offset - start for piece in pieces[1:]]
        places = dividing.cuts(target, to, offsets, alignment)
        return list(map(Goal, pieces, dividing.cut_at(target, places)))

    def offered(self, sentence: Sentence, supposed: Sequence[Pair] = ()) -> list[Hypothesis]:
        """What the mode offers that no one search finds: matches, and all for a long sentence."""
        with self.locked(supposed):
            method = self.translator.methods["best"]
            if len(sentence) < LONG and not may_have_tree(self.context, sentence):
                method = Method(FOR_ANY_LENGTH)
            return hypotheses(
                self.translator.task(self.context, sentence, method, RANKED_AGAIN), method
            )

    def solution(self, sentence: Sentence) -> NBest:
        """Call it under the lock."""
        return search_whole(self.context, sentence, self.translator.ranker.weights)

    def force(self, goal: Goal, supposed: Sequence[Pair] = ()) -> Built | None:
        sentence = goal.segment.sentence
        with self.locked(supposed):
            solution = self.solution(sentence)
        for text, marks in attempts(goal.target, sentence.text):
            with self.locked():
                forcing = Forcing(solution, ForcedTarget(text, sentence.to, marks=marks))
            if root := forcing.best(self.progress):
                with self.locked(supposed):
                    found = forcing.hypothesis(root)
                    return Built(goal.segment, found, smallest_pruned(solution, found.root))
        return None

    def _pieces(self, segment: SourceSegment) -> list[SourceSegment]:
        pieces = [
            SourceSegment(part, segment.offset + segment.sentence.tokens[n].start, segment.number)
            for n, part in parts_of(segment.sentence)
        ]
        pieces[0] = pieces[0]._replace(opening=segment.opening)
        pieces[-1] = pieces[-1]._replace(closing=segment.closing)
        return pieces
