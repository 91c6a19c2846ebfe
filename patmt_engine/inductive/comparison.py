"""Finds corresponding parts of an example from its common and differing parts with another."""

from difflib import SequenceMatcher
from itertools import product
from typing import NamedTuple

from patmt_engine.inductive.aligned_example import (
    SIDES,
    WORD_THRESHOLD,
    AlignedExample,
    Cut,
    identity,
    is_main,
)
from patmt_engine.results import Span
from patmt_engine.text.tokens import Pos

_MOST_COMBINATIONS = 6


class _Parts(NamedTuple):
    """Of one side of one example."""

    common: list[Span]
    differing: list[Span]

    @property
    def shared(self) -> float:
        sizes = [sum(end - start for start, end in spans) for spans in self]
        return sizes[0] / max(sum(sizes), 1)


def compare(first: AlignedExample, second: AlignedExample) -> tuple[list[Cut], list[Cut]]:
    """The cuts of each. Two translations of one sentence give none."""
    if any(first.keys[side] == second.keys[side] for side in SIDES):
        return [], []
    japanese, english = (_parts(first, second, side) for side in SIDES)
    return _cuts(first, japanese[0], english[0]), _cuts(second, japanese[1], english[1])


def _parts(first: AlignedExample, second: AlignedExample, side: int) -> tuple[_Parts, _Parts]:
    parts = _Parts([], []), _Parts([], [])
    matcher = SequenceMatcher(None, _compared(first, side), _compared(second, side), autojunk=False)
    for change, *edges in matcher.get_opcodes():
        for own, specimen, span in zip(parts, (first, second), (edges[:2], edges[2:]), strict=True):
            words = [n for n in range(*span) if specimen.words[side][n].pos != Pos.PUNCTUATION]
            if words:
                (own.common if change == "equal" else own.differing).append(
                    (words[0], words[-1] + 1)
                )
    return parts


def _compared(specimen: AlignedExample, side: int) -> list[str]:
    """English changes `an` and `likes` to suit the word that differs; that is no difference."""
    words = specimen.words[side]
    return ["a" if w.key == "an" else w.lemma if w.form == "VBZ" else identity(w) for w in words]


def _cuts(specimen: AlignedExample, japanese: _Parts, english: _Parts) -> list[Cut]:
    """Of the common and the differing parts, those that can be paired in fewer ways."""
    if not (japanese.common and english.common):
        return []
    common, differing = (
        [Cut(*spans) for spans in product(*both)] for both in zip(japanese, english, strict=True)
    )
    if len(differing) == 1 and min(japanese.shared, english.shared) >= 0.5:
        return list(filter(specimen.can_cut, differing))
    if not differing or len(common) <= len(differing):
        differing = [_trimmed(specimen, cut) for cut in common]
    return _likeliest(specimen, differing) if len(differing) <= _MOST_COMBINATIONS else []


def _trimmed(specimen: AlignedExample, cut: Cut) -> Cut:
    """Two examples that share a noun often share the particle after it by chance."""
    spans = []
    for words, span in zip(specimen.words, cut, strict=True):
        main = [n for n in range(*span) if is_main(words[n]) or words[n].pos == Pos.AFFIX]
        if main and main[0] > span[0] and words[main[0] - 1].key in ("a", "an", "the"):
            main[0:0] = [main[0] - 1]
        spans.append((main[0], main[-1] + 1) if main else span)
    return Cut(*spans)


def _likeliest(specimen: AlignedExample, combinations: list[Cut]) -> list[Cut]:
    """Those that are more similar than every other use of either of their parts."""
    scored = {cut: specimen.similarity(cut) for cut in combinations if specimen.can_cut(cut)}
    return [
        cut
        for cut, similarity in scored.items()
        if similarity >= WORD_THRESHOLD
        and all(
            scored[other] < similarity for other in scored if other != cut and cut.overlaps(other)
        )
    ]
