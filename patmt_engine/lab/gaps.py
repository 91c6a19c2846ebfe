"""Finds the smallest phrase pairs that would let the rules build a wanted target."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from patmt_engine.decoder.nbest import NBest
from patmt_engine.grammar import features
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.lab.forced_target import ForcedTarget, Pair
from patmt_engine.lab.forcing import GAP, ForcedPart, Forcing, Gaps
from patmt_engine.models.alignment.word_dictionary import paper_score, probability_grid
from patmt_engine.progress import Progress
from patmt_engine.results import Alignment, Span
from patmt_engine.text.tokens import Pos, Word

_LONGEST = 10
MOST_PAIRS = 5
_TRIES = 3
_LONGEST_RETRIED = 30
"""In tokens. A search takes time by the cube of the length, so a longer sentence gets only one."""
_LIKELY = 0.04
_RARE = 5
# On the scale of the search's scores, where a rule costs some 3 to 15.
_WORD_COST = 8.0
_PAIR_COST = 12.0
_LOOSE_END_COST = 20.0
_LOPSIDED_COST = 60.0
_STRAY_WORD_COST = 16.0
_LIKENESS_WEIGHT = 0.5
_GRAMMATICAL = (Pos.PARTICLE, Pos.AUXILIARY, Pos.DETERMINER, Pos.PUNCTUATION)


class GapFinder:
    """Make it under the engine's lock. The search itself needs none."""

    def __init__(self, solution: NBest, wanted: ForcedTarget, alignment: Alignment) -> None:
        self._forcing = Forcing(_wary(solution), wanted)
        self._sides = _Sides(solution, wanted, alignment)
        self._tries = _TRIES if len(solution.sentence) <= _LONGEST_RETRIED else 1

    def pairs(self, suffice: Callable[[list[Pair]], bool], progress: Progress) -> list[Pair]:
        """Empty if no few short pairs will do.

        An added pair is enforced and inflected, which changes the rules around it, so `suffice`
        has to try each proposal.
        """
        gaps = dict(self._sides.gaps())
        for _ in range(self._tries):
            root = self._forcing.best(progress, Gaps(gaps, self._sides.fit))
            used = [part for part in root.walk() if part.rule == GAP] if root else []
            pairs = list(dict.fromkeys(gaps[part] for part in used))
            if not 0 < len(pairs) <= MOST_PAIRS:
                break
            if suffice(pairs):
                return pairs
            for part in used:
                del gaps[part]
        return []


def _wary(solution: NBest) -> NBest:
    """A rule that drops or invents words would shrink a missing pair to nonsense."""
    grammar = solution.grammar
    stray = grammar.rules.table["values"][:, [features.DROPPED, features.ADDED]].sum(axis=1)
    scores = grammar.scores - _STRAY_WORD_COST * stray
    return replace(solution, grammar=grammar._replace(scores=scores))


class _Sides:
    """The source and the wanted target, with the links between their words that seem sure."""

    def __init__(self, solution: NBest, wanted: ForcedTarget, alignment: Alignment) -> None:
        source, context = solution.sentence, solution.context
        target = Sentence.of(wanted.text, wanted.tokens, source.to, context.target)
        lexicon = context.mixture.lexicon(source.language)
        self._source, self._target, self._wanted = source, target, wanted
        self._grid = probability_grid(lexicon, source.forms, target.forms)
        self._links = [link for link in _links(alignment, source, target) if self._is_sure(*link)]
        self._fitting: dict[tuple[Span, Span], bool] = {}

    def fit(self, source: Span, target: Span) -> bool:
        """Whether no link leaves the two spans."""
        if (source, target) not in self._fitting:
            edges = self._wanted.edges
            self._fitting[source, target] = all(
                (source[0] <= own < source[1]) == (target[0] <= edges[other] < target[1])
                for own, other in self._links
            )
        return self._fitting[source, target]

    def gaps(self) -> Iterator[tuple[ForcedPart, Pair]]:
        edges, targets = self._wanted.edges, list(_phrases(self._target))
        for source, source_cost in _phrases(self._source):
            for (start, end), cost in targets:
                if self.fit(source, place := (edges[start], edges[end])):
                    score = self._likeness(source, (start, end)) - _PAIR_COST - source_cost - cost
                    pair = as_entry(self._source, *source), as_entry(self._target, start, end)
                    yield ForcedPart(score, GAP, source, place, has_gap=True), pair

    def _likeness(self, source: Span, target: Span) -> float:
        sides = self._source.words[slice(*source)], self._target.words[slice(*target)]
        kinds = {(max(map(_substance, side)), any(w.negative for w in side)) for side in sides}
        score = paper_score(self._grid[:, slice(*source), slice(*target)])
        return _LIKENESS_WEIGHT * score - _LOPSIDED_COST * (len(kinds) > 1)

    def _is_sure(self, own: int, other: int) -> bool:
        """Of a rare word the aligner knows more than the word dictionary does."""
        words = self._source.words[own], self._target.words[other]
        is_rare = max(self._source.counts[own], self._target.counts[other]) < _RARE
        is_likely = self._grid[:, own, other].prod() >= _LIKELY**2
        return all(map(_substance, words)) and bool(is_rare or is_likely)


def _substance(word: Word) -> int:
    """0 for a grammatical word, 1 for a pronoun, 2 for any other."""
    return 1 if word.pos == Pos.PRONOUN else 2 * word.content


def _links(alignment: Alignment, source: Sentence, target: Sentence) -> Iterator[Span]:
    """As places in the two sentences, whose hyphenated words may have been taken apart."""
    own, other = ({t.start: n for n, t in enumerate(side.tokens)} for side in (source, target))
    for japanese, english in alignment.links:
        starts = alignment.japanese[japanese][0], alignment.english[english][0]
        first, second = starts if source.language == "ja" else starts[::-1]
        if first in own and second in other:
            yield own[first], other[second]


def _phrases(sentence: Sentence) -> Iterator[tuple[Span, float]]:
    """The spans that could be one side of an entry, each with its cost."""
    words = sentence.words
    for start, first in enumerate(words):
        if first.pos == Pos.PUNCTUATION or _leans_back(sentence, start):
            continue
        for end in range(start + 1, min(start + _LONGEST, len(words)) + 1):
            last = words[end - 1]
            if last.pos == Pos.PUNCTUATION or all(w.pos in _GRAMMATICAL for w in words[start:end]):
                continue
            is_loose = last.pos == Pos.DETERMINER or _inflects_before(words, end)
            yield (start, end), _WORD_COST * (end - start) + _LOOSE_END_COST * is_loose


def _leans_back(sentence: Sentence, place: int) -> bool:
    """An enforced pair that began with は or `'s` would strike in all manner of sentences."""
    word = sentence.words[place]
    if sentence.language == "en":
        return word.key.startswith("'")
    return word.pos in (Pos.PARTICLE, Pos.AUXILIARY)


def _inflects_before(words: Sequence[Word], end: int) -> bool:
    """As 走っ does before た."""
    is_stem = words[end - 1].conjugation and words[end - 1].key != words[end - 1].lemma
    return bool(is_stem) and end < len(words) and words[end].pos in (Pos.AUXILIARY, Pos.PARTICLE)


def as_entry(sentence: Sentence, start: int, end: int) -> str:
    """As a dictionary would find it, and without a capital that only starts the sentence."""
    (first, last), word = sentence.span(start, end), sentence.words[start]
    joints = {sentence.tokens[place].start - 1 for place in sentence.joints}
    text = "".join(" " if n in joints else sentence.text[n] for n in range(first, last)).strip()
    is_plain = word.pos not in (Pos.NAME, Pos.VERBATIM) and word.key.split("'")[0] != "i"
    if start == 0 and is_plain and sentence.written(0, 1)[1:] == word.key[1:]:
        return text[0].lower() + text[1:]
    return text
