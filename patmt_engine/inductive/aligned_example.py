"""One example under study, and the ways to cut rules out of it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.rules import MAX_VARIABLES
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.counts import dice_grid, occurs
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.results import Span
from patmt_engine.store.rule_rows import Rule, RuleKind, Side, variables_of
from patmt_engine.text.tokens import Pos, Word

JA, EN = SIDES = (0, 1)
WORD_THRESHOLD = 0.35
"""From this similarity on, two words correspond."""
PHRASE_THRESHOLD = 0.65
"""From this similarity on, two runs of words correspond well enough for an extraction rule."""
LONGEST_PART = 6


class Cut(NamedTuple):
    """Parts of an example that translate each other."""

    japanese: Span
    english: Span

    def overlaps(self, other: "Cut") -> bool:
        return any(a[0] < b[1] and b[0] < a[1] for a, b in zip(self, other, strict=True))

    def holds(self, other: "Cut") -> bool:
        return all(a[0] <= b[0] and b[1] <= a[1] for a, b in zip(self, other, strict=True))

    def surrounds(self, other: "Cut") -> bool:
        """With something to spare on both sides."""
        return self.holds(other) and all(a != b for a, b in zip(self, other, strict=True))


def oriented(side: int, own: Span, other: Span) -> Cut:
    return Cut(own, other) if side == JA else Cut(other, own)


def identity(word: Word) -> str:
    """The key of a placeable is only its kind."""
    return word.lemma if word.pos == Pos.PLACEABLE else word.key


def is_main(word: Word) -> bool:
    return word.content or word.pos in (Pos.PRONOUN, Pos.ADVERB)


class AlignedExample:
    """Its `id` is 0 if it is not stored yet. Lists of two are Japanese, then English."""

    def __init__(
        self, context: TranslationContext, example_id: int, forms: Sequence[Array]
    ) -> None:
        self.id, self._shelves = example_id, context.shards
        vocabularies = [context.model.vocabularies[language] for language in LANGUAGES]
        sides = [[vocabularies[n].form(form) for form in forms[n].tolist()] for n in SIDES]
        self.written = [[form.written for form in side] for side in sides]
        self.words = [[form.word for form in side] for side in sides]
        self.keys = [list(map(identity, side)) for side in self.words]
        self._numbers = [vocabularies[n].table["word"][forms[n]].astype(np.int64) for n in SIDES]

    @classmethod
    def of(cls, context: TranslationContext, example: ExamplePair) -> "AlignedExample":
        forms = [example.source["form"], example.target["form"]]
        return cls(context, example.id, forms if context.language == "ja" else forms[::-1])

    @cached_property
    def _dice(self) -> Array:
        return dice_grid(self._shelves, self._numbers[JA], self._numbers[EN], unseen=not self.id)

    def similarity(self, cut: Cut) -> float:
        """Word by word: the mean of each word's best coefficient, averaged over both sides."""
        grid = self._dice[slice(*cut.japanese), slice(*cut.english)]
        return float(grid.max(axis=1).mean() + grid.max(axis=0).mean()) / 2

    def corresponds(self, cut: Cut) -> bool:
        """Whether every main word of each part has a similar one in the other."""
        places = [self._main_places(side, cut[side]) for side in SIDES]
        similar = self._dice[np.ix_(*places)] >= WORD_THRESHOLD
        return bool(similar.size and similar.any(axis=0).all() and similar.any(axis=1).all())

    def may_follow(self, side: int, first: int, second: int) -> bool:
        """Whether any example has the words at these two places side by side."""
        texts = [shard.corpus.text(LANGUAGES[side]) for shard in self._shelves]
        return occurs(texts, self._numbers[side][first], self._numbers[side][second])

    def counterpart(self, side: int, span: Span) -> Span | None:
        """The words opposite, if every main word of both has its clear partner in the other."""
        partners = [self._partners[side][place] for place in self._main_places(side, span)]
        if not partners or min(partners) < 0:
            return None
        start, end = min(partners), max(partners) + 1
        back = (self._partners[1 - side][n] for n in self._main_places(1 - side, (start, end)))
        if not all(span[0] <= place < span[1] for place in back):
            return None
        words = self.words[1 - side]
        return start, end + (end < len(words) and words[end].pos == Pos.AFFIX)

    @cached_property
    def _partners(self) -> list[list[int]]:
        """For each word, the most similar main word opposite; -1 if none is clearly so."""
        main = [np.array([is_main(word) for word in words]) for words in self.words]
        partners = []
        for grid in (self._dice * main[EN], self._dice.T * main[JA]):
            best = grid.max(axis=1)
            clear = (best >= WORD_THRESHOLD) & ((grid == best[:, None]).sum(axis=1) == 1)
            partners.append(np.where(clear, grid.argmax(axis=1), -1).tolist())
        return partners

    def _main_places(self, side: int, span: Span) -> list[int]:
        return [place for place in range(*span) if is_main(self.words[side][place])]

    def can_cut(self, cut: Cut) -> bool:
        """Both parts must say about the same, and leave some words and every couple whole."""
        parts = [words[start:end] for words, (start, end) in zip(self.words, cut, strict=True)]
        for part, words in zip(parts, self.words, strict=True):
            if len(part) > LONGEST_PART or not any(map(is_main, part)) or any(map(_is_mark, part)):
                return False
            if len(part) + sum(map(_is_mark, words)) == len(words):
                return False
        if not are_alike(*parts):
            return False
        (ja_start, ja_end), (en_start, en_end) = cut
        return all(
            (ja_start <= ja < ja_end) == (en_start <= en < en_end) for ja, en in self._couples
        )

    @cached_property
    def _couples(self) -> list[Span]:
        """The places of the Japanese and English words that are each other's clear partners."""
        places = self._main_places(JA, (0, len(self.keys[JA])))
        pairs = ((place, self._partners[JA][place]) for place in places)
        return [(ja, en) for ja, en in pairs if en >= 0 and self._partners[EN][en] == ja]

    @cached_property
    def placeables(self) -> list[Cut]:
        """Those that stand for a word, paired in the order in which equal ones come."""
        cuts, free = [], dict(enumerate(self.keys[EN]))
        for ja, word in enumerate(self.words[JA]):
            if word.pos == Pos.PLACEABLE and word.content:
                for en in [place for place, key in free.items() if key == word.lemma][:1]:
                    cuts.append(Cut((ja, ja + 1), (en, en + 1)))
                    del free[en]
        return cuts

    def is_general(self, rule: Rule) -> bool:
        """Whether it has words on both sides, and no markup, which only its own example has."""
        markup = {w.lemma for side in self.words for w in side if w.pos == Pos.PLACEABLE}
        sides = [[part for part in side if isinstance(part, str)] for side in rule.sides("ja")]
        is_worded = all(any(map(str.isalnum, "".join(side))) for side in sides)
        fits = len(variables_of(rule.japanese)) <= MAX_VARIABLES
        return not markup or (is_worded and fits and all(map(markup.isdisjoint, sides)))

    def rule(self, kind: RuleKind, outer: Cut | None = None, holes: Sequence[Cut] = ()) -> Rule:
        """The part `outer`, or else the whole example. Each hole and placeable is a variable."""
        free = (cut for cut in self.placeables if not any(map(cut.overlaps, holes)))
        holes = sorted([*holes, *(cut for cut in free if not outer or outer.holds(cut))])
        sides: list[Side] = []
        for side, written in enumerate(self.written):
            start, end = outer[side] if outer else (0, len(written))
            parts: list[str | int] = [*written[:end]]
            for number, hole in sorted(enumerate(holes), key=lambda h: h[1][side], reverse=True):
                parts[slice(*hole[side])] = [number]
            sides.append(tuple(parts[start:]))
        return Rule(kind, sides[JA], sides[EN])


def _is_mark(word: Word) -> bool:
    return word.pos == Pos.PUNCTUATION


def are_alike(first: list[Word], second: list[Word]) -> bool:
    fixed = [sorted(w.lemma for w in part if w.pos == Pos.PLACEABLE) for part in (first, second)]
    return fixed[0] == fixed[1] and _accounts_for(first, second) and _accounts_for(second, first)


def _accounts_for(part: list[Word], other: list[Word]) -> bool:
    """Whether it has the other's numbers, negation and verb, and about as much content."""
    if not {word.value for word in other if word.numeral} <= {word.value for word in part}:
        return False
    acts = any(word.pos != Pos.NOUN or word.conjugation for word in part if word.content)
    if not acts and any(word.content and word.form in ("VBD", "VBN") for word in other[1:]):
        return False
    own, content = (sum(word.content for word in words) for words in (part, other))
    negated = any(word.negative for word in part) >= any(word.negative for word in other)
    return negated and content <= (own and own + 1)
