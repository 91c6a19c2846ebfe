"""Extraction rules, which tell where a phrase of an example begins and ends.

A rule of the first kind is itself part of the phrase: `the X1` = `X1` takes out a noun with its
article. One of the second kind stays behind: `to X1` = `X1へ` takes out only the place.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from patmt_engine.grammar.dictionary.handmade_patterns import squeezed
from patmt_engine.inductive.aligned_example import (
    EN,
    JA,
    LONGEST_PART,
    PHRASE_THRESHOLD,
    SIDES,
    AlignedExample,
    Cut,
    is_main,
    oriented,
)
from patmt_engine.results import Span
from patmt_engine.store.rule_rows import Rule, RuleKind, Side, variables_of
from patmt_engine.text.tokens import Pos

_LONGEST_FRAME = 3


class _Frame(NamedTuple):
    """The words before and after the one variable of a side."""

    before: Side
    after: Side

    @classmethod
    def of(cls, side: Side) -> "_Frame":
        return cls(side[: side.index(0)], side[side.index(0) + 1 :])

    def around(self, span: Span) -> Span:
        return span[0] - len(self.before), span[1] + len(self.after)


def _frames(rule: Rule) -> list[_Frame]:
    """Empty unless it has exactly one variable."""
    return list(map(_Frame.of, rule.sides("ja"))) if variables_of(rule.japanese) == [0] else []


def _framed(kind: RuleKind, frames: Sequence[_Frame]) -> Rule:
    japanese, english = ((*frame.before, 0, *frame.after) for frame in frames)
    return Rule(kind, japanese, english)


def _keys(words: Side) -> list[str]:
    return [squeezed(str(word)) for word in words]


def omissible(specimen: AlignedExample, partial: Rule) -> tuple[Cut, Cut] | None:
    """Where the example has a partial rule with more inside it: the whole, and what was added."""
    words = [_keys(side) for side in partial.sides("ja")]
    options = [list(_widenings(specimen, side, words[side], True)) for side in SIDES]
    if not any(options):
        return None
    for side in SIDES:
        options[side] = options[side] or list(_widenings(specimen, side, words[side], False))
    found = [(Cut(ja[0], en[0]), Cut(ja[1], en[1])) for ja in options[JA] for en in options[EN]]
    found = [cuts for cuts in found if all(map(specimen.can_cut, cuts))]
    best = max(found, key=lambda cuts: specimen.similarity(cuts[0]), default=None)
    return best if best and specimen.similarity(best[0]) >= PHRASE_THRESHOLD else None


def _widenings(
    specimen: AlignedExample, side: int, words: list[str], split: bool
) -> Iterator[tuple[Span, Span]]:
    """Each whole with its added part: between two pieces of `words`, or else beside them."""
    keys = specimen.keys[side]
    if split:
        for middle in range(1, len(words)):
            for start, gap in _places(keys, words[:middle]):
                later = _places(keys, words[middle:])
                yield from (((start, end), (gap, at)) for at, end in later if at > gap)
        return
    for start, end in _places(keys, words):
        for edge in _bigram_edges(specimen, side, start, -1):
            yield (edge, end), (edge, start)
        for edge in _bigram_edges(specimen, side, end - 1, 1):
            yield (start, edge + 1), (end, edge + 1)


def _places(keys: list[str], run: list[str]) -> list[Span]:
    return [(n, n + len(run)) for n in range(len(keys)) if keys[n : n + len(run)] == run]


def _bigram_edges(specimen: AlignedExample, side: int, place: int, step: int) -> list[int]:
    """How far the omissible words may reach: those skipped by a bigram that some example has."""
    last = 0 if step < 0 else len(specimen.keys[side]) - 1
    edges: list[int] = []
    for other in range(place + 2 * step, last + step, step)[:LONGEST_PART]:
        if specimen.may_follow(side, *sorted((place, other))):
            edges += [other - step, other]
        elif edges:
            break
    return edges or ([last] if last != place else [])


def generalised(first: Rule, second: Rule) -> Rule | None:
    """What two rules of the first kind share, if they differ on both sides."""
    shared = []
    for one, other in zip(_frames(first), _frames(second), strict=False):
        before = _common_start(one.before, other.before)
        after = _common_start(one.after[::-1], other.after[::-1])[::-1]
        if _Frame(before, after) in (one, other):
            return None
        shared.append(_Frame(before, after))
    return _framed("first_extraction", shared) if any(map(any, shared)) else None


def shared_context(first: Rule, second: Rule) -> Rule | None:
    """A rule of the second kind: the words that two sentence rules have beside their variable."""
    shared = []
    for one, other in zip(_frames(first), _frames(second), strict=False):
        before = _common_start(one.before[::-1], other.before[::-1])
        before, after = (
            _words_only(before)[::-1],
            _words_only(_common_start(one.after, other.after)),
        )
        shared.append(_Frame(before, after))
    sizes = [len(before + after) for before, after in shared]
    usable = sizes and min(sizes) > 0 and max(sizes) <= _LONGEST_FRAME
    return _framed("second_extraction", shared) if usable and first.key != second.key else None


def _common_start(first: Side, second: Side) -> Side:
    pairs = zip(_keys(first), _keys(second), strict=False)
    return first[: len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))]


def _words_only(side: Side) -> Side:
    return tuple(takewhile(lambda word: any(letter.isalnum() for letter in str(word)), side))


def extracted(specimen: AlignedExample, rules: Iterable[Rule]) -> Iterator[Cut]:
    """The parts of an example that extraction rules mark out."""
    for rule in rules:
        frames = _frames(rule)
        for inner in _inner_cuts(specimen, frames) if frames else ():
            whole = Cut(frames[JA].around(inner[JA]), frames[EN].around(inner[EN]))
            cut = whole if rule.kind == "first_extraction" else inner
            if specimen.can_cut(cut):
                yield cut
                break


def _inner_cuts(specimen: AlignedExample, frames: list[_Frame]) -> Iterator[Cut]:
    """What the variable may stand for. Where a frame is open, word similarity must close it."""
    if not all(
        set(_keys(f.before + f.after)) <= set(specimen.keys[n]) for n, f in enumerate(frames)
    ):
        return
    lead = max(SIDES, key=lambda side: sum(map(bool, frames[side])))
    spans = _framed_spans(specimen, lead, frames[lead])
    others = _framed_spans(specimen, 1 - lead, frames[1 - lead])
    if all(map(all, frames)):
        yield from (oriented(lead, span, other) for span in spans[:1] for other in others[:1])
        return
    cuts = [
        oriented(lead, span, other)
        for span in spans
        if _has_main_edges(specimen, lead, span)
        for other in (others if any(frames[1 - lead]) else [specimen.counterpart(lead, span)])
        if other and _has_main_edges(specimen, 1 - lead, other)
    ]
    yield from sorted(filter(specimen.corresponds, cuts), key=specimen.similarity, reverse=True)


def _has_main_edges(specimen: AlignedExample, side: int, span: Span) -> bool:
    first, last = specimen.words[side][span[0]], specimen.words[side][span[1] - 1]
    return is_main(first) and (is_main(last) or last.pos == Pos.AFFIX)


def _framed_spans(specimen: AlignedExample, side: int, frame: _Frame) -> list[Span]:
    """The shortest first."""
    keys = specimen.keys[side]
    starts = [end for _, end in _places(keys, _keys(frame.before))]
    ends = {start for start, _ in _places(keys, _keys(frame.after))}
    ends |= set() if frame.after else {len(keys)}
    sizes = range(1, LONGEST_PART + 1)
    return [(start, start + size) for size in sizes for start in starts if start + size in ends]
