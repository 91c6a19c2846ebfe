"""Lays a source's tags over the words of a translation, given the links between the two."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from patmt_engine.documents.links import Link, overlap
from patmt_engine.documents.tags import Piece, Stripped, Tag, tagged
from patmt_engine.results import Language, Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.placeables import find_placeables

_UNLINKED = -0.1
"""A word with no link is taken into a pair only to join words that belong there."""
_ALNUM = re.compile("[A-Za-z0-9]")
_ARTICLES = ("a", "an", "the")
_PARTICLES = ("は", "が", "を", "に", "と")
_CLOSES, _MARKS, _OPENS, _REPLACES = range(4)
"""The order of tags that fall on the same place."""


class _Word(NamedTuple):
    span: Span
    sources: list[Span]


class _Edit(NamedTuple):
    start: int
    rank: int
    end: int
    tags: list[Tag]


@dataclass
class _Node:
    """A pair with what it encloses, or a single tag. Half a pair may be in another segment."""

    span: Span
    opening: Tag | None = None
    closing: Tag | None = None
    inner: list["_Node"] = field(default_factory=list)

    def tags(self) -> list[Tag]:
        within = (tag for node in self.inner for tag in node.tags())
        return [tag for tag in (self.opening, *within, self.closing) if tag and not tag.is_word]


def copied_labels(source: Stripped, target: str) -> dict[Tag, Span]:
    """Where the target has the very text that a tag stands for."""
    found: dict[Tag, Span] = {}
    spare = [(start, end) for _, start, end in find_placeables(target)]
    for tag in (tag for tag, _ in source.tags if tag.is_literal):
        if span := next((span for span in spare if target[slice(*span)] == tag.label), None):
            spare.remove(found.setdefault(tag, span))
    labelled = [tag for tag, _ in source.tags if tag.is_word and not tag.is_literal]
    for tag in sorted(labelled, key=lambda tag: -len(tag.label)):
        pattern = r"\s*".join(map(re.escape, tag.label.split()))
        before = "(?<![A-Za-z0-9])" if _ALNUM.match(tag.label[0]) else ""
        after = "(?![A-Za-z0-9])" if _ALNUM.match(tag.label[-1]) else ""
        for match in re.finditer(before + pattern + after, target, re.IGNORECASE):
            if not any(overlap(match.span(), taken) for taken in found.values()):
                found[tag] = match.span()
                break
    return found


class Layout:
    def __init__(self, source: Stripped, target: str, to: Language, links: Sequence[Link]) -> None:
        self._source, self._target = source, target
        self._edits: list[_Edit] = []
        self._words = [
            word
            for _, start, end in analyse(target, to)
            for word in self._cut_at_tags((start, end), links)
        ]

    def text(self) -> str:
        self._place_labelled()
        self._place(_tree(self._source), range(len(self._words)))
        parts: list[Piece] = []
        done = 0
        for start, _, end, tags in sorted(self._edits, key=lambda edit: edit[:2]):
            between = self._target[done:start]
            parts += [between.rstrip(" ") if tags and tags[0].is_break else between, *tags]
            done = max(done, end)
        return tagged([*parts, self._target[done:]])

    def _cut_at_tags(self, span: Span, links: Sequence[Link]) -> list[_Word]:
        """A word that was copied keeps the tags inside it, as the subscript of CO2."""
        word = self._target[slice(*span)]
        if len(word) > 1 and self._source.text.count(word) == 1:
            start = self._source.text.index(word)
            inner = {left - start for tag, (left, _) in self._source.tags if not tag.label}
            if cuts := sorted(cut for cut in inner if 0 < cut < len(word)):
                return [
                    _Word((span[0] + left, span[0] + right), [(start + left, start + right)])
                    for left, right in pairwise([0, *cuts, len(word)])
                ]
        return [_Word(span, [link.source for link in links if overlap(link.target, span)])]

    def _place_labelled(self) -> None:
        """A tag that stands for text takes the place of that text, or of its translation."""
        copied = copied_labels(self._source, self._target)
        labelled = [
            (tag, span)
            for tag, span in self._source.tags
            if tag.is_word and (tag in copied or not tag.is_literal)
        ]
        for tag, span in sorted(labelled, key=lambda pair: pair[0] not in copied):
            own = [
                word.sources and all(_within(s, span) for s in word.sources) for word in self._words
            ]
            run = _best_run([1.0 if is_own else -1.0 for is_own in own], range(len(own)))
            place = self._after(span[0])
            start, end = copied.get(tag) or (self._span_of(run) if run else (place, place))
            self._edits.append(_Edit(start, _REPLACES if end > start else _MARKS, end, [tag]))
            if end > start:
                self._merge((start, end), span)

    def _merge(self, span: Span, source: Span) -> None:
        """Make one word of a stretch, so that no pair ends inside it."""
        rest = [
            _Word(part, word.sources)
            for word in self._words
            for part in (
                (word.span[0], min(word.span[1], span[0])),
                (max(word.span[0], span[1]), word.span[1]),
            )
            if part[0] < part[1]
        ]
        self._words = sorted([*rest, _Word(span, [source])])

    def _place(self, nodes: list[_Node], room: range) -> None:
        free = [room]
        # A pair that reaches into another segment must have this one's edge, so it chooses first.
        for node in sorted(nodes, key=lambda node: bool(node.opening and node.closing)):
            is_pair = node.opening is None or node.opening.kind == "open"
            run = self._words_for(node, free) if is_pair and node.span[0] < node.span[1] else None
            if not run:
                self._mark(node)
                continue
            free = [
                part
                for each in free
                for part in (
                    range(each.start, min(each.stop, run.start)),
                    range(max(each.start, run.stop), each.stop),
                )
                if part
            ]
            start, end = self._span_of(run)
            self._edits.append(_Edit(start, _OPENS, start, [node.opening] if node.opening else []))
            self._place(node.inner, run)
            self._edits.append(_Edit(end, _CLOSES, end, [node.closing] if node.closing else []))

    def _mark(self, node: _Node) -> None:
        """Put tags that enclose no words after the word that they follow in the source."""
        if tags := node.tags():
            is_break = tags[0].is_break
            place = self._seam(node.span[0]) if is_break else self._after(node.span[0])
            spaces = is_break and self._target[place : place + 1] == " "
            self._edits.append(_Edit(place, _MARKS, place + spaces, tags))

    def _words_for(self, node: _Node, free: list[range]) -> range | None:
        if not any(free):
            return None
        if node.span == (0, len(self._source.text)):
            return max(free, key=len)
        scores = [_score(word, node.span) for word in self._words]
        runs = [_best_run(scores, room) for room in free]
        run = max(runs, key=lambda run: sum(scores[index] for index in run))
        run = self._trimmed(run or self._guess(node.span, free))
        room = next(room for room in free if run.start in room)
        return range(
            run.start if node.opening else room.start, run.stop if node.closing else room.stop
        )

    def _guess(self, span: Span, free: list[range]) -> range:
        """With no link to go by: a word that nothing else accounts for, at about the same place."""
        expected = sum(span) / 2 / len(self._source.text) * len(self._words)

        def unlikeliness(index: int) -> tuple[bool, bool, float]:
            written = self._written(index)
            is_slight = not written[0].isalnum() or written.lower() in _ARTICLES
            return is_slight, bool(self._words[index].sources), abs(index - expected)

        index = min((index for room in free for index in room), key=unlikeliness)
        return range(index, index + 1)

    def _trimmed(self, run: range) -> range:
        """An article or a particle that the translation added is no part of a link or a term."""
        if len(run) > 1 and self._written(run.start).lower() in _ARTICLES:
            return run[1:]
        return run[:-1] if len(run) > 1 and self._written(run[-1]) in _PARTICLES else run

    def _after(self, place: int) -> int:
        if not self._source.text[place:].strip():
            return len(self._target)
        before = [
            (source[1], word.span[1])
            for word in self._words
            for source in word.sources
            if source[1] <= place
        ]
        return max(before)[1] if before else self._seam(place)

    def _seam(self, place: int) -> int:
        """The gap between words that best divides the target as `place` divides the source."""
        if not self._source.text[place:].strip():
            return len(self._target)
        if not self._source.text[:place].strip():
            return 0
        scores = [_score(word, (0, place)) if word.sources else 0 for word in self._words]
        expected = place / len(self._source.text) * len(scores)
        count = max(
            range(1, len(scores)),
            key=lambda count: (sum(scores[:count]), -abs(count - expected)),
            default=len(scores),
        )
        return self._words[count - 1].span[1] if count else 0

    def _span_of(self, run: range) -> Span:
        return self._words[run.start].span[0], self._words[run[-1]].span[1]

    def _written(self, index: int) -> str:
        return self._target[slice(*self._words[index].span)]


def _within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _score(word: _Word, span: Span) -> float:
    if not word.sources:
        return _UNLINKED
    return 1 if any(overlap(source, span) for source in word.sources) else -1


def _best_run(scores: Sequence[float], room: range) -> range:
    """The neighbouring words with the highest total. Empty if none scores."""
    best, best_total = range(0), 0.0
    start, total = room.start, 0.0
    for index in room:
        if total <= 0:
            start, total = index, 0.0
        total += scores[index]
        if total > best_total:
            best, best_total = range(start, index + 1), total
    return best


def _tree(source: Stripped) -> list[_Node]:
    root = _Node((0, 0))
    path = [root]
    for tag, (start, end) in source.tags:
        if tag.kind == "single":
            path[-1].inner.append(_Node((start, end), tag))
        elif tag.kind == "open":
            path[-1].inner.append(node := _Node((start, len(source.text)), tag))
            path.append(node)
        elif len(path) > 1:
            node = path.pop()
            node.span, node.closing = (node.span[0], end), tag
        else:
            root.inner = [_Node((0, end), None, tag, root.inner)]
    return root.inner
