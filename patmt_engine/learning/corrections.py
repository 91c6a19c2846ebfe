"""Works out which words the translator corrected, from what was offered and what was confirmed.

Most differences are rephrasings that say nothing of other sentences. A word is `sure` only if the
change is clearly about that word.
"""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from patmt_engine.learning.word_forms import NOMINAL, Run, word_rule
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.learned_words import LONGEST_WORD
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.store.rule_rows import Rule
from patmt_engine.text.english import is_common_word
from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.training.word_dictionary import probability_grid

_EXPLAINED = 0.05
"""From this mean of both word probabilities on, one word accounts for another."""
_COMMON_VERB = 1 / 300
"""A verb or adjective in more than this share of the examples has too many senses to bind."""
_ARTICLES = ("a", "an", "the")
_JOINTS = ("of", "の", "・")
_VERB_PARTICLES = ("up", "down", "out", "off", "away", "back")


class Correction(NamedTuple):
    rule: Rule
    sure: bool
    clean: bool
    """Nothing beside the word was changed."""


class Texts(NamedTuple):
    source: Sentence
    offered: Sentence
    confirmed: Sentence
    renderings: Sequence[set[int]]
    """For each word of the source, the offered words that translate it."""


class Differences:
    def __init__(self, knowledge: Knowledge, texts: Texts) -> None:
        self._source, self._offered, self._confirmed, self._renderings = texts
        self._examples = len(knowledge.model.corpus.ids)
        lexicon = knowledge.model.lexicon(knowledge.language)
        forward, backward = probability_grid(lexicon, self._source.forms, self._confirmed.forms)
        self._support = np.sqrt(forward * backward)
        before, after = (_compared(text.words) for text in (self._offered, self._confirmed))
        self._lost = _only_in(self._offered.words, set(after))
        self._new = _only_in(self._confirmed.words, set(before))
        changes = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
        self._blocks = [
            (range(a, b), range(c, d)) for kind, a, b, c, d in changes if kind != "equal"
        ]

    def corrections(self, dropped: list[Span], settled: list[Span]) -> Iterator[Correction]:
        """Of the source's learned words, the confirmed text has only the `settled` ones."""
        groups = [*dropped, *(g for g in self._changed_words() if not _meets(g, dropped + settled))]
        taken: list[Span] = []
        for group in sorted(groups, key=lambda group: not Run(self._source, *group).is_new):
            run = self._replacement(group, groups, group in dropped)
            if run and not _meets(run, taken) and (rule := self._rule(group, run)):
                taken.append(run)
                sure = group in dropped or self._is_sure(group, run, rule)
                yield Correction(rule, sure, self._is_clean(group, run))

    def _changed_words(self) -> list[Span]:
        """Source words, or runs of nouns, whose offered translation is gone or was none."""
        words, groups = self._source.words, list[Span]()
        for place, word in enumerate(words):
            if not _is_word(word) or word.pos == Pos.VERBATIM or _meets((place, place + 1), groups):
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
        rendering = {n for n in self._renderings[place] if _is_word(self._offered.words[n])}
        return bool(
            rendering & self._lost if rendering else self._support[place].max() < _EXPLAINED
        )

    def _belongs(self, place: int, neighbour: int) -> bool:
        """Whether a noun or affix makes one word with its neighbour."""
        word, other = self._source.words[place], self._source.words[neighbour]
        if self._renderings[place] & self._renderings[neighbour] & self._lost:
            return (_is_word(word) or word.pos == Pos.AFFIX) and other.pos != Pos.VERB
        nominal = word.pos in NOMINAL and other.pos in NOMINAL and word.key not in PLURAL_SUFFIXES
        return nominal and self._source.language == "ja" and self._is_changed(place)

    def _rendering(self, group: Span) -> set[int]:
        places = set().union(*self._renderings[slice(*group)])
        return {place for place in places if _is_word(self._offered.words[place])}

    def _replacement(self, group: Span, groups: list[Span], was_learned: bool) -> Span | None:
        """By the word dictionary, else by its place, else as the only new word left."""
        inside = self._support[slice(*group)].max(axis=0)
        outside = np.delete(self._support, range(*group), axis=0).max(axis=0, initial=0)
        free = {n for n in self._new if outside[n] < max(_EXPLAINED, inside[n])}
        runs = self._runs(free, group)
        if was_learned and not runs:  # The user may have confirmed an old sentence again.
            free = {n for n, word in enumerate(self._confirmed.words) if _is_word(word)}
            runs = self._runs({n for n in free if inside[n] >= max(_EXPLAINED, outside[n])}, group)
        in_place = self._in_place(group, runs)
        known = [run for run in runs if inside[slice(*run)].max() >= _EXPLAINED]
        if known and in_place not in known:
            return max(known, key=lambda run: inside[slice(*run)].max())
        if in_place or len(runs) == len(groups) == 1:
            return in_place or runs[0]
        new = [run for run in runs if Run(self._confirmed, *run).is_new]
        rivals = [each for each in groups if self._may_take_new_word(each)]
        return new[0] if len(new) == 1 and rivals == [group] else None

    def _may_take_new_word(self, group: Span) -> bool:
        """A noun or an unknown word, which nothing in the confirmed text is known to translate."""
        run = Run(self._source, *group)
        open_ = run.words[-1].pos in NOMINAL or run.is_new
        return open_ and bool(self._support[slice(*group)].max() < _EXPLAINED)

    def _runs(self, free: set[int], group: Span) -> list[Span]:
        """Runs of free words, with any part of the old translation that was kept beside them."""
        words, runs = self._confirmed.words, list[Span]()
        kept = {self._offered.words[place].lemma for place in self._rendering(group)}
        affixes = {n for n, word in enumerate(words) if _is_affix(word) or word.lemma in kept}
        for place in sorted(free | affixes):
            if runs and self._continues(runs[-1][1], place):
                runs[-1] = runs[-1][0], place + 1
            else:
                runs.append((place, place + 1))
        return [run for run in runs if free & {*range(*run)} and run[1] - run[0] <= LONGEST_WORD]

    def _continues(self, end: int, place: int) -> bool:
        words = self._confirmed.words
        if any(_is_surely_verb(words[n]) for n in (end - 1, place)):
            return False
        return place == end or (place == end + 1 and words[end].key in _JOINTS)

    def _in_place(self, group: Span, runs: list[Span]) -> Span | None:
        """The run that stands where the old translation stood, if as many words came as went."""
        lost = self._rendering(group) & self._lost
        for before, after in self._blocks:
            if lost and min(lost) in before:
                own = [run for run in runs if _meets(run, [(after.start, after.stop)])]
                others = [n for n in before if n in self._lost and n not in lost]
                if len(own) == len(others) + 1:
                    return own[sum(place < min(lost) for place in others)]
        return None

    def _rule(self, group: Span, run: Span) -> Rule | None:
        source, target = Run(self._source, *group), Run(self._confirmed, *run)
        if self._source.language == "en":
            return word_rule(target, source, None)
        following = self._confirmed.words[run[1] :][:1]
        if source.words[-1].pos == Pos.VERB and following and following[0].key in _VERB_PARTICLES:
            target = target._replace(end=target.end + 1)
        rendering = self._rendering(group)
        return word_rule(source, target, self._offered.words[max(rendering)] if rendering else None)

    def _others_changed(self, group: Span, run: Span) -> list[int]:
        """For each stretch that differs: how many words it changes besides this one and articles.

        The stretches that hold this word come first.
        """
        old, new, counts = self._rendering(group), range(*run), []
        for before, after in self._blocks:
            words = [self._offered.words[n] for n in before if n not in old]
            words += [self._confirmed.words[n] for n in after if n not in new]
            own = bool(old.intersection(before) or {*after} & {*new})
            counts.append((not own, sum(map(_matters, words))))
        return [count for _, count in sorted(counts, key=lambda each: (each[0], -each[1]))]

    def _is_clean(self, group: Span, run: Span) -> bool:
        return self._in_place(group, [run]) == run and self._others_changed(group, run)[0] == 0

    def _is_sure(self, group: Span, run: Span, rule: Rule) -> bool:
        only_change = not any(self._others_changed(group, run))
        is_new = Run(self._confirmed, *run).is_new
        if rule.pos not in ("noun", "name"):
            common = min(self._source.counts[slice(*group)]) > max(
                _COMMON_VERB * self._examples, 50
            )
            return (only_change and not common) or (is_new and self._is_clean(group, run))
        if only_change:
            return True
        if is_new:
            return self._is_clean(group, run) or self._rest_is_accounted_for(run)
        unusual = self._support[slice(*group), slice(*run)].max() < _EXPLAINED
        return bool(unusual) and self._is_clean(group, run) and self._rest_is_accounted_for(run)

    def _rest_is_accounted_for(self, run: Span) -> bool:
        """Whether each other new noun is a known translation of something in the source."""
        others = (n for n in self._new if not run[0] <= n < run[1])
        nouns = [n for n in others if self._confirmed.words[n].pos in NOMINAL]
        return all(self._support[:, place].max() >= _EXPLAINED for place in nouns)


def _is_word(word: Word) -> bool:
    return word.content and word.pos != Pos.NUMBER and not word.numeral


def _is_surely_verb(word: Word) -> bool:
    """The part of speech of an English word that no lexicon has is a guess from its ending."""
    return word.pos == Pos.VERB and (not word.key.isascii() or is_common_word(word.key))


def _is_affix(word: Word) -> bool:
    return word.pos == Pos.AFFIX and word.key not in PLURAL_SUFFIXES


def _matters(word: Word) -> bool:
    return (
        word.key not in _ARTICLES
        and word.key not in _VERB_PARTICLES
        and word.pos != Pos.PUNCTUATION
    )


def _compared(words: list[Word]) -> list[str]:
    return ["a" if word.key in _ARTICLES else word.lemma for word in words]


def _only_in(words: list[Word], others: set[str]) -> set[int]:
    return {n for n, word in enumerate(words) if _is_word(word) and word.lemma not in others}


def _meets(span: Span, others: Sequence[Span]) -> bool:
    return any(span[0] < end and start < span[1] for start, end in others)
