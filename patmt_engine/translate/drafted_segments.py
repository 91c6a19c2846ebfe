"""Gives each segment of a text its part of a draft of the whole."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import groupby

from patmt_engine.grammar.feedback.confirmed import confirmed_offer
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Span
from patmt_engine.text.sentence_alignment import align_sentences
from patmt_engine.text.sentences import LINE_BREAKS, split_sentences
from patmt_engine.translate.segments import SourceSegment

_LINE = re.compile(rf"\S(?:[^{LINE_BREAKS}]*\S)?")


def with_draft(
    text: str, parts: list[SourceSegment], draft: str, context: TranslationContext
) -> list[SourceSegment]:
    """Segments between which the draft has no sure cut become one."""
    found: list[SourceSegment] = []
    done = 0
    for own, span, (start, end) in _passages(text, parts, draft, context):
        drafted = _drafted(text, own, span, draft[start:end], context)
        gap = draft[done:start] if found and drafted[0].draft else None
        found += [drafted[0]._replace(gap=gap), *drafted[1:]]
        done = end
    return found


def _passages(
    text: str, parts: list[SourceSegment], draft: str, context: TranslationContext
) -> Iterator[tuple[list[SourceSegment], Span, Span]]:
    """Each has its segments, its place in the text, and its place in the draft."""
    waiting: list[SourceSegment] = []
    remaining, starts = deque(parts), None
    for (here, stop), (there, end) in _aligned(text, draft, context):
        starts = starts or (here, there)
        while remaining and remaining[0].offset < stop:
            waiting.append(remaining.popleft())
        if waiting and waiting[-1].end <= stop:  # Else the memory has a longer passage whole.
            stop, end = (stop, end) if remaining else (len(text.rstrip()), len(draft.rstrip()))
            yield waiting, (starts[0], stop), (starts[1], end)
            waiting, starts = [], None


def _aligned(text: str, draft: str, context: TranslationContext) -> Iterator[tuple[Span, Span]]:
    lines, drafts = ([line.span() for line in _LINE.finditer(each)] for each in (text, draft))
    if len(lines) != len(drafts):
        lines, drafts = ([(own[0][0], own[-1][1])] for own in (lines, drafts))
    order = 1 if context.language == "ja" else -1
    for (here, end), (there, stop) in zip(lines, drafts, strict=True):
        for pair in align_sentences(*(text[here:end], draft[there:stop])[::order]):
            source, target = pair[::order]
            left, right = text.index(source, here), draft.index(target, there)
            here, there = left + len(source), right + len(target)
            yield (left, here), (right, there)


def _drafted(
    text: str, parts: list[SourceSegment], span: Span, draft: str, context: TranslationContext
) -> list[SourceSegment]:
    first = parts[0]
    if (first.offset, first.end) == span and not first.hangers:
        return [first._replace(draft=draft)]
    if any(_is_the_users(part, context) for part in parts):
        return list(_by_sentence(text, parts, draft, context))
    return [_joined(text, span, first.number, draft, context)]


def _by_sentence(
    text: str, parts: list[SourceSegment], draft: str, context: TranslationContext
) -> Iterator[SourceSegment]:
    """What the user has translated must stay a segment, even if the others lose their draft."""
    sentences = [list(own) for _, own in groupby(parts, key=lambda part: part.number)]
    spans = split_sentences(draft, context.to)
    for number, own in enumerate(sentences):
        if len(spans) != len(sentences) or _is_the_users(own[0], context):
            yield from own
        else:
            yield _joined(text, _span(own), own[0].number, draft[slice(*spans[number])], context)


def _span(parts: list[SourceSegment]) -> Span:
    return parts[0].offset - len(parts[0].opening), parts[-1].end + len(parts[-1].closing)


def _joined(
    text: str, span: Span, number: int, draft: str, context: TranslationContext
) -> SourceSegment:
    return SourceSegment(context.sentence(text[slice(*span)]), span[0], number, draft=draft)


def _is_the_users(part: SourceSegment, context: TranslationContext) -> bool:
    examples = [example.id for example in context.stored_examples(part.sentence)]
    return bool(confirmed_offer(context, part.sentence) or context.store.own_examples(examples))
