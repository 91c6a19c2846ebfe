"""Finds the smallest phrase pairs that would let the rules build a wanted target."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from patmt_engine.decoder.nbest import NBest
from patmt_engine.grammar import features
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.inductive.word_forms import noun_places
from patmt_engine.lab.entry_forms import as_written, ends_in_stem, is_before_suru, uninflected
from patmt_engine.lab.forced_target import ForcedTarget, Pair
from patmt_engine.lab.forcing import GAP, ForcedPart, Forcing, Gaps
from patmt_engine.learning.differences import VERB_PARTICLES
from patmt_engine.models.alignment.word_dictionary import paper_score, probability_grid
from patmt_engine.progress import Progress
from patmt_engine.results import Alignment, Span
from patmt_engine.text.counting import is_plural
from patmt_engine.text.tokens import Pos, Word

_LONGEST = 10
MOST_PAIRS = 5
_TRIES = 4
_LONGEST_RETRIED = 30
"""In tokens. A search takes time by the cube of the length, so a longer sentence gets only one."""
_LIKELY = 0.04
_RARE = 5
# On the scale of the search's scores, where a rule costs some 3 to 15.
_WORD_COST = 8.0
_PAIR_COST = 12.0
_LOOSE_END_COST = 20.0
_LOPSIDED_COST = 60.0
_HARM_COST = 100.0
"""For a pair that would spoil the other sentences that have it. A longer one is safer."""
_COMMON = 20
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
        gaps = list(self._sides.gaps())
        for _ in range(self._tries):
            root = self._forcing.best(progress, Gaps(gaps, self._sides.fit))
            used = [part for part in root.walk() if part.rule == GAP] if root else []
            spellings = list(dict.fromkeys(map(self._sides.spellings, used)))
            if not 0 < len(spellings) <= MOST_PAIRS:
                break
            for pairs in dict.fromkeys(zip(*((own[0], own[-1]) for own in spellings), strict=True)):
                if suffice(distinct := list(dict.fromkeys(pairs))):
                    return distinct
            # An inflected part is the likeliest to be at fault, whatever it was paired with.
            stems = {part.source for part in used if self._sides.is_cut(part.source[1])}
            gaps = [gap for gap in gaps if (gap.source not in stems if stems else gap not in used)]
        return []


def _wary(solution: NBest) -> NBest:
    """A rule that drops or invents words would shrink a missing pair to nonsense."""
    grammar = solution.grammar
    stray = grammar.rules.table["values"][:, [features.DROPPED, features.ADDED]].sum(axis=1)
    # The gain for keeping a close match is so large that it would excuse any pair.
    kept = grammar.rules.table["values"][:, features.CLOSE_MATCH]
    scores = (
        grammar.scores - _STRAY_WORD_COST * stray - grammar.weights[features.CLOSE_MATCH] * kept
    )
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
        self._nouns = noun_places(source)
        self._targets: dict[Span, Span] = {}
        """The tokens of each place in the wanted text."""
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

    def gaps(self) -> Iterator[ForcedPart]:
        edges, targets = self._wanted.edges, list(_phrases(self._target))
        for source, source_cost in _phrases(self._source):
            source_cost += _HARM_COST * self._is_lone_verb(*source)
            for (start, end), cost in targets:
                place = edges[start], edges[end]
                if self.fit(source, place) and self._has_entry(source, (start, end)):
                    score = self._likeness(source, (start, end)) - _PAIR_COST - source_cost - cost
                    score -= _HARM_COST * self._adds_grammar(source, (start, end))
                    self._targets[place] = start, end
                    yield ForcedPart(score, GAP, source, place, has_gap=True)

    def spellings(self, gap: ForcedPart) -> tuple[Pair, ...]:
        """In the dictionary's form, then as written unless that would cut a word in two."""
        sides = [(self._source, gap.source), (self._target, self._targets[gap.target])]
        source, target = (as_written(sentence, *span) for sentence, span in sides)
        into_english = self._source.language == "ja"
        japanese, span = sides[not into_english]
        plain = uninflected(japanese, span, target if into_english else source)
        if plain is None:
            return ((source, target),)
        first = plain if into_english else (plain[1], plain[0])
        is_cut = ends_in_stem(japanese.words, span[1]) or is_before_suru(japanese.words, span[1])
        return (first,) if is_cut else (first, (source, target))

    def _has_entry(self, source: Span, target: Span) -> bool:
        """A Japanese stem needs an English verb, or the two have no dictionary form."""
        japanese, english = (self._source, source), (self._target, target)
        if self._source.language == "en":
            japanese, english = english, japanese
        if not ends_in_stem(japanese[0].words, japanese[1][1]):
            return True
        return uninflected(*japanese, english[0].words[english[1][0]].key) is not None

    def is_cut(self, end: int) -> bool:
        return ends_in_stem(self._source.words, end)

    def _adds_grammar(self, source: Span, target: Span) -> bool:
        """Whether a noun would get a verb, or a common one a plural that it does not ask for."""
        words, english = self._source.words, self._target.words[slice(*target)]
        main = [n for n in range(*source) if words[n].pos != Pos.PARTICLE]
        if self._source.language == "en" or not (main and self._nouns.issuperset(main)):
            return False
        is_common = min(self._source.counts[n] for n in main) > _COMMON
        if english[-1].form == "NNS" and is_common and not is_plural(words, *source):
            return True
        if is_before_suru(words, source[1]):
            return False
        # A verb may qualify a noun, as in `cooling water`, but then no small word follows it.
        return any(
            word.pos == Pos.VERB and (not following.content or following.key in VERB_PARTICLES)
            for word, following in pairwise(english)
            if following.key != "of"
        )

    def _is_lone_verb(self, start: int, end: int) -> bool:
        """A common verb has many senses, unless its object comes with it."""
        words, counts = self._source.words, self._source.counts
        main = [n for n in range(start, end) if words[n].content or words[n].pos == Pos.VERB]
        # The object stands before a Japanese verb, and after an English one.
        outermost = main[:1] if self._source.language == "ja" else main[-1:]
        return any(self._is_verb(n) and counts[n] > _COMMON for n in outermost)

    def _is_verb(self, place: int) -> bool:
        return self._source.words[place].pos == Pos.VERB and place not in self._nouns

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
            if ends_in_stem(words, end) and last.pos == Pos.AUXILIARY:
                continue
            is_loose = last.pos == Pos.DETERMINER or ends_in_stem(words, end)
            yield (start, end), _WORD_COST * (end - start) + _LOOSE_END_COST * is_loose


def _leans_back(sentence: Sentence, place: int) -> bool:
    """An enforced pair that began with は or `'s` would strike in all manner of sentences."""
    word = sentence.words[place]
    if sentence.language == "en":
        return word.key.startswith("'")
    return word.pos in (Pos.PARTICLE, Pos.AUXILIARY)
