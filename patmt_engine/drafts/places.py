"""Finds the words of a draft that translate a term of its source."""

from collections.abc import Collection, Iterator

import numpy as np

from patmt_engine.drafts.aligned_draft import EVIDENT, AlignedDraft, is_nominal
from patmt_engine.inductive.word_forms import is_katakana
from patmt_engine.results import Span
from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.tokens import Pos, Word

SURE = 0.45
"""The least probability of a place at which words are replaced."""
_NOWHERE = 0.15
"""The odds that the draft has no words for the term."""
_IN_ONE_GLOSS = 0.4
_LONGEST = 6
_JOINTS = frozenset({"of", "の", "・", "-", "=", "'s", "and"})
_HONORIFICS = frozenset({"お", "ご", "御"})


class Place:
    """Of the source's tokens `span`. The draft's tokens in `taken` belong to other terms."""

    def __init__(self, aligned: AlignedDraft, span: Span, taken: Collection[int] = ()) -> None:
        self._aligned, self._span, self._taken = aligned, span, taken
        self._words = aligned.draft.words
        rows = [n for n in range(*span) if _is_main(aligned.source.words[n])] or [*range(*span)]
        self._rows, others = rows, np.ones(len(aligned.source), bool)
        others[slice(*span)] = False
        self._own = aligned.evidence[rows].max(axis=0)
        self._foreign = aligned.evident[others].sum(axis=0)
        """How surely each word of the draft translates something else."""
        self._odds = aligned.odds[rows].max(axis=0) / (1 + aligned.claims[others].sum(axis=0))
        self._odds *= [_is_main(w) and n not in taken for n, w in enumerate(self._words)]

    def likeliest(self) -> tuple[Span, float]:
        """A run of the draft's tokens, and its probability."""
        run = self._grown(int(self._odds.argmax()))
        odds = self.odds_of(run)
        if self._own[slice(*run)].max() < EVIDENT:
            odds *= is_nominal(self._words[run[1] - 1])  # Only a noun's place is guessed.
        return run, odds / (odds + float(self._odds.sum()) - self.odds_of(run) + _NOWHERE)

    def odds_of(self, run: Span) -> float:
        return float(self._odds[slice(*run)].sum())

    def _grown(self, head: int) -> Span:
        start, end = head, head + 1
        while end - start < _LONGEST:
            wider = next(self._wider(start, end), None)
            if wider is None:
                break
            start, end = wider
        return start, end

    def _wider(self, start: int, end: int) -> Iterator[Span]:
        words = self._words
        for edge, step in ((start, -1), (end - 1, 1)):
            beside, beyond = edge + step, edge + 2 * step
            if not self._is_free(beside):
                continue
            if self._is_part(beside, start, end) or self._is_bound(beside, edge):
                yield min(start, beside), max(end, beside + 1)
            elif (words[beside].key in _JOINTS and self._is_free(beyond)) and (
                self._is_joined(beside, beyond, edge) or self._translates_more(beyond, start, end)
            ):
                yield min(start, beyond), max(end, beyond + 1)

    def _is_joined(self, joint: int, beyond: int, edge: int) -> bool:
        """As in `passers-by`, `leave of absence` and ブラシ・スタンド."""
        draft, key = self._aligned.draft, self._words[joint].key
        if self._foreign[beyond] > 0.5:
            return False
        if key in "・=":
            return self._is_bound(beyond, edge)
        if key == "-":
            return " " not in draft.written(joint - 1, joint + 2) and self._foreign[beyond] < 0.2
        is_other = self._words[beyond].lemma != self._words[edge].lemma
        return key != "の" and is_other and min(self._own[[beyond, edge]]) >= _IN_ONE_GLOSS

    def _is_free(self, place: int) -> bool:
        return 0 <= place < len(self._words) and place not in self._taken

    def _is_part(self, place: int, start: int, end: int) -> bool:
        """Whether the word translates the term too, or is left over while part of the term is."""
        if not _is_main(self._words[place]) or self._foreign[place] > 0.5:
            return False
        if self._own[place] >= EVIDENT:
            return True
        if not (is_nominal(self._words[place]) and is_nominal(self._words[max(start, end - 1)])):
            return False
        aligned = self._aligned
        lacking = aligned.evidence[self._rows, start:end].max(axis=1) < EVIDENT
        is_short = end - start < len(self._rows) and bool(lacking.any())
        return is_short or (self._foreign[place] < 0.2 and not self._has_lone_neighbour())

    def _has_lone_neighbour(self) -> bool:
        """Whether a word near the term lacks a translation, which a spare word may well be."""
        aligned, (start, end) = self._aligned, self._span
        near = (*range(max(start - 3, 0), start), *range(end, min(end + 3, len(aligned.source))))
        firm = aligned.evident.sum(axis=1)
        return any(_is_main(aligned.source.words[n]) and firm[n] < 0.5 for n in near)

    def _translates_more(self, place: int, start: int, end: int) -> bool:
        """Whether it translates a word of the term that the run lacks."""
        evidence = self._aligned.evidence[self._rows]
        more = (evidence[:, place] >= EVIDENT) & (evidence[:, start:end].max(axis=1) < EVIDENT)
        return bool(more.any()) and _is_main(self._words[place]) and self._foreign[place] < 0.5

    def _is_bound(self, place: int, edge: int) -> bool:
        """The tokenizer takes affixes off a Japanese word, and new katakana apart."""
        word, neighbour = self._words[place], self._words[edge]
        if word.key in _HONORIFICS:
            return place < edge
        if word.key in PLURAL_SUFFIXES or self._foreign[place] > 0.5:
            return False
        if is_katakana(word) and is_katakana(neighbour):
            is_fragment = min(len(word.key), len(neighbour.key)) <= 2
            return self._foreign[place] < 0.2 and (is_fragment or not self._has_lone_neighbour())
        return False


def _is_main(word: Word) -> bool:
    if word.pos in (Pos.PLACEABLE, Pos.NUMBER) or word.negative:
        return False
    return word.content or is_nominal(word)
