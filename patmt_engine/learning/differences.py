"""What differs between an offered translation and the confirmed one, seen from their source."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.feedback.learned_words import LONGEST_WORD
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.word_forms import NOMINAL, is_katakana, noun_places
from patmt_engine.models.alignment.transliteration import sound_of
from patmt_engine.models.alignment.word_dictionary import probability_grid, stem_probability
from patmt_engine.results import Span
from patmt_engine.text.english import is_common_word
from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.tokens import Pos, Word

EXPLAINED = 0.05
"""From this mean of both word probabilities on, one word accounts for another."""
VERB_PARTICLES = ("up", "down", "out", "off", "away", "back")
_LOANWORD = 0.3
_SHARED = 0.1
_ARTICLES = ("a", "an", "the")
_JOINTS = ("of", "の", "・")


class Texts(NamedTuple):
    source: Sentence
    offered: Sentence
    confirmed: Sentence
    renderings: Sequence[set[int]]
    """For each word of the source, the offered words that translate it."""
    links: Sequence[set[int]]
    """For each word of the source, the confirmed words that the aligner links it to."""


class Differences:
    """A `group` is a span of the source, and a `run` one of the confirmed text."""

    def __init__(self, context: TranslationContext, texts: Texts) -> None:
        self.source, self.offered, self.confirmed, self._renderings, self._links = texts
        lexicon = self._lexicon = context.mixture.lexicon(context.language)
        forward, backward = probability_grid(lexicon, self.source.forms, self.confirmed.forms)
        self.support = np.sqrt(forward * backward) * [
            w.key not in _ARTICLES for w in self.confirmed.words
        ]
        """For each source word and each confirmed word, how well one accounts for the other."""
        sounds = [
            np.array(list(map(sound_of, text.words, text.counts)))
            for text in (self.source, self.confirmed)
        ]
        alike = (sounds[0][:, None] == sounds[1]) & (sounds[1] != "")
        self.support = np.maximum(self.support, _LOANWORD * alike)
        self._nouns = noun_places(self.source), noun_places(self.confirmed)
        self._before, self._after = _compared(self.offered), _compared(self.confirmed)
        self._lost = _only_in(self.offered.words, set(self._after))
        self.added = _only_in(self.confirmed.words, set(self._before))
        self._adopt_orphan()
        changes = SequenceMatcher(None, self._before, self._after, autojunk=False).get_opcodes()
        self._blocks = [
            (range(a, b), range(c, d)) for kind, a, b, c, d in changes if kind != "equal"
        ]

    def _adopt_orphan(self) -> None:
        """In a small memory, a noun may be linked to the article that always goes with it."""
        found = {
            n: self.rendering((n, n + 1)) for n, w in enumerate(self.source.words) if is_word(w)
        }
        bare = [n for n in found if all(self._before[m] == "a" for m in self._renderings[n])]
        orphans = self._lost.difference(*found.values())
        if len(bare) == len(orphans) == 1:
            self._renderings = [
                orphans if n in bare else own - orphans for n, own in enumerate(self._renderings)
            ]

    def changed_words(self) -> list[Span]:
        """Source words, or compounds, whose offered translation is gone or was none."""
        words, groups = self.source.words, list[Span]()
        for place, word in enumerate(words):
            if (
                not is_word(word)
                or word.pos in (Pos.VERBATIM, Pos.PLACEABLE)
                or meets((place, place + 1), groups)
            ):
                continue
            if self._is_changed(place):
                start, end = place, place + 1
                while start > 0 and self._belongs(start - 1, start):
                    start -= 1
                while end < len(words) and self._belongs(end, end - 1):
                    end += 1
                groups += [(start, end)] * (end - start <= LONGEST_WORD)
        return groups

    def _is_changed(self, place: int) -> bool:
        rendering = self.rendering((place, place + 1))
        return bool(rendering & self._lost if rendering else self.support[place].max() < EXPLAINED)

    def _belongs(self, place: int, neighbour: int) -> bool:
        """Whether a noun or affix makes one word with its neighbour."""
        word, other = self.source.words[place], self.source.words[neighbour]
        shared = self._renderings[place] & self._renderings[neighbour] & self._lost
        if self.source.language == "en":
            if self._nouns[0] >= {place, neighbour}:
                return bool(shared) or self._is_changed(place)
            return bool(shared) and is_word(word) and Pos.VERB not in (word.pos, other.pos)
        if is_katakana(word) and is_katakana(other) and self._is_changed(place):
            return True
        nominal = word.pos in NOMINAL and other.pos in NOMINAL and word.key not in PLURAL_SUFFIXES
        return nominal and (bool(shared) or self._is_changed(place))

    def rendering(self, group: Span) -> set[int]:
        places = set().union(*self._renderings[slice(*group)])
        return {place for place in places if is_word(self.offered.words[place])}

    def usualness(self, group: Span) -> float:
        """How often the examples translate the group as the offered text did."""
        offered = self.offered.forms[sorted(self.rendering(group))]
        return stem_probability(self._lexicon, self.source.forms[slice(*group)].copy(), offered)

    def support_for(self, group: Span, run: Span | None = None) -> float:
        return float(self.support[slice(*group), slice(*run or (None,))].max())

    def free_words(self, group: Span, among: set[int]) -> set[int]:
        """The confirmed words that nothing outside the group accounts for better."""
        inside = self.support[slice(*group)].max(axis=0)
        others = [
            n
            for n, word in enumerate(self.source.words)
            if not group[0] <= n < group[1] and word.pos != Pos.PARTICLE
        ]
        outside = self.support[others].max(axis=0, initial=0)
        return {place for place in among if outside[place] < max(EXPLAINED, inside[place])}

    def runs(self, free: set[int], group: Span) -> list[Span]:
        """Runs of free words, with any part of the old translation that was kept beside them."""
        words, runs = self.confirmed.words, list[Span]()
        kept = {self.offered.words[place].lemma for place in self.rendering(group)}
        beside = {n for n, word in enumerate(words) if is_affix(word) or word.lemma in kept}
        for place in sorted(free | beside):
            if runs and self._continues(runs[-1][1], place):
                runs[-1] = runs[-1][0], place + 1
            elif not self._is_suffix(place):
                runs.append((place, place + 1))
        return [run for run in runs if free & {*range(*run)} and run[1] - run[0] <= LONGEST_WORD]

    def _is_suffix(self, place: int) -> bool:
        """The つ of 二つの町 belongs to the word before it, so no run begins there."""
        words = self.confirmed.words
        follows_word = place > 0 and words[place - 1].pos in (*NOMINAL, Pos.NUMBER)
        return follows_word and is_affix(words[place])

    def is_shared(self, group: Span, run: Span) -> bool:
        """Whether the run also translates a word beside the group, as 先週 does `last`."""
        beside = (n for n in (group[0] - 1, group[1]) if 0 <= n < len(self.source))
        return any(
            self.source.words[n].pos != Pos.PARTICLE
            and self.support_for((n, n + 1), run) >= max(self.support[n].max(), _SHARED)
            for n in beside
        )

    def _continues(self, end: int, place: int) -> bool:
        words = self.confirmed.words
        if any(_is_surely_verb(words[n]) for n in {end - 1, place} - self._nouns[1]):
            return False
        return place == end or (place == end + 1 and words[end].key in _JOINTS)

    def in_place(self, group: Span, runs: list[Span]) -> Span | None:
        """The run that stands where the old translation stood, if as many words came as went."""
        lost = self.rendering(group) & self._lost
        for before, after in self._blocks:
            if lost and min(lost) in before:
                own = [run for run in runs if meets(run, [(after.start, after.stop)])]
                others = [n for n in before if n in self._lost and n not in lost]
                if len(own) == len(others) + 1:
                    return own[sum(place < min(lost) for place in others)]
        return None

    def closeness(self, group: Span, run: Span) -> int:
        """How many signs there are that the run took the place of the group's translation."""
        old = self.rendering(group)
        signs = [any(links.intersection(range(*run)) for links in self._links[slice(*group)])]
        if old:
            before, after = ["", "", *self._before, ""], ["", "", *self._after, ""]
            is_verbal = any(word.lemma == "する" for word in self.source.words[group[1] :][:1])
            confirmed_verbal = any(w.lemma == "する" for w in self.confirmed.words[run[1] :][:1])
            signs += [
                before[min(old) + 1] == after[run[0] + 1],
                before[min(old) : min(old) + 2] == after[run[0] : run[0] + 2],
                before[max(old) + 3] == after[run[1] + 2],
                not is_verbal and not confirmed_verbal,
                any(min(old) in went and run[0] in came for went, came in self._blocks),
                self.offered.words[max(old)].pos in NOMINAL,
            ]
        return sum(signs)

    def is_clean(self, group: Span, run: Span) -> bool:
        """Whether the words on both sides of it stayed."""
        old, new = self.rendering(group), {*range(*run)}
        return self.in_place(group, [run]) == run and not any(
            self._others(block, old, new)
            for block in self._blocks
            if old.intersection(block[0]) or new.intersection(block[1])
        )

    def are_all_changes(self, replacements: Mapping[Span, Span]) -> bool:
        """Whether nothing changed but that these groups got these runs."""
        old = set().union(*map(self.rendering, replacements))
        new = {place for run in replacements.values() for place in range(*run)}
        return not any(self._others(block, old, new) for block in self._blocks)

    def _others(self, block: tuple[range, range], old: set[int], new: set[int]) -> bool:
        words = [self.offered.words[n] for n in block[0] if n not in old]
        words += [self.confirmed.words[n] for n in block[1] if n not in new]
        return any(map(_matters, words))

    @property
    def is_reworded(self) -> bool:
        return bool(self._lost or self.added)

    @property
    def kept_share(self) -> float:
        return 1 - sum(len(before) for before, _ in self._blocks) / len(self._before)


def is_word(word: Word) -> bool:
    is_fixed = word.pos in (Pos.NUMBER, Pos.PLACEABLE) or word.numeral
    return is_katakana(word) or (word.content and not is_fixed)


def is_affix(word: Word) -> bool:
    return word.pos == Pos.AFFIX and word.key not in PLURAL_SUFFIXES


def meets(span: Span, others: Sequence[Span]) -> bool:
    return any(span[0] < end and start < span[1] for start, end in others)


def _is_surely_verb(word: Word) -> bool:
    """The part of speech of an English word that no lexicon has is a guess from its ending."""
    return word.pos == Pos.VERB and (not word.key.isascii() or is_common_word(word.key))


def _matters(word: Word) -> bool:
    return word.key not in (*_ARTICLES, *VERB_PARTICLES) and word.pos != Pos.PUNCTUATION


def _compared(text: Sentence) -> list[str]:
    return ["a" if word.key in _ARTICLES else word.lemma for word in text.words]


def _only_in(words: list[Word], others: set[str]) -> set[int]:
    return {n for n, word in enumerate(words) if is_word(word) and word.lemma not in others}
