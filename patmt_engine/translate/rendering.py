"""Turns the hypotheses of a text's segments into one candidate, with its text and derivation."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, count, groupby
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.confidence import LEVELS
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Candidate, Derivation, Flag, Language, Span, shifted
from patmt_engine.text.detokenise import join
from patmt_engine.text.differences import find_differences
from patmt_engine.text.japanese_style import DEFAULT_STYLE, JapaneseStyle
from patmt_engine.text.markers import closing_in, opening_in
from patmt_engine.text.placeables.access_keys import bracketed_access_key, with_access_key_settled
from patmt_engine.text.sentences import LINE_BREAKS
from patmt_engine.text.titles import with_fitting_titles
from patmt_engine.translate.hanging import rehung
from patmt_engine.translate.register import in_register
from patmt_engine.translate.segments import SourceSegment

_LINE_BREAK = re.compile(f"[{LINE_BREAKS}]")


class TextHypothesis(NamedTuple):
    """A text, and a hypothesis for each of its segments."""

    source: str
    segments: Sequence[SourceSegment]
    hypotheses: tuple[Hypothesis, ...]
    ranker: Ranker
    style: JapaneseStyle = DEFAULT_STYLE


class _Mark(NamedTuple):
    """A list marker or a bracket, which the outermost pattern spells out."""

    source: str
    target: str
    source_span: Span
    target_span: Span


def render(draft: TextHypothesis) -> Candidate:
    source, text, done = draft.source, "", 0
    language, to = draft.segments[0].sentence.language, draft.segments[0].sentence.to
    parts: list[Derivation | _Mark] = []
    flags: list[Flag] = []
    styled = (in_register(each, draft.style.register) for each in draft.hypotheses)
    chosen = zip(draft.segments, styled, strict=True)
    for _, together in groupby(chosen, key=lambda pair: pair[0].number):
        pieces = [
            (each, found._replace(root=rehung(each.sentence, found.root, each.hangers)))
            for each, found in together
        ]
        first, last = pieces[0][0], pieces[-1][0]
        start, end = first.offset, last.end
        between = source[done : start - len(first.opening)]
        text += _separator(between, text, to) if first.gap is None else first.gap
        opening = opening_in(first.opening, to, narrow_brackets=draft.style.narrow_brackets)
        closing = closing_in(last.closing, to, narrow_brackets=draft.style.narrow_brackets)
        parts += _mark(first.opening, opening, start - len(first.opening), len(text))
        text += opening
        written, spans = _sentence_text(
            [(segment.sentence, found.root) for segment, found in pieces], draft.style
        )
        places = ((written[slice(*span)], shifted(span, len(text))) for span in spans)
        for segment, hypothesis in pieces:
            parts.append(_derivation(segment, hypothesis.root, places))
            flags += [_moved(flag, segment.offset) for flag in hypothesis.flags]
        original = first.sentence.said if len(pieces) == 1 else source[start:end]
        flags += [
            Flag(kind, message, shifted(span, start) if span else (start, end))
            for kind, message, span, _ in find_differences(original, written, language)
        ]
        if to == "ja" and (key := bracketed_access_key(original)) not in written:
            written = with_access_key_settled(written + key)
        parts += _mark(last.closing, closing, end, len(text + written))
        text, done = text + written + closing, end + len(last.closing)
    text += _separator(source[done:], text, to, is_last=True)
    levels = filter(None, map(draft.ranker.confidence, draft.hypotheses))
    confidence = min(levels, key=LEVELS.index, default=None)
    if flags and any(each.root.provenance.origin == "draft" for each in draft.hypotheses):
        confidence = "low"
    features = draft.ranker.features(np.sum([each.values for each in draft.hypotheses], axis=0))
    return Candidate(text, features, _in_a_row(parts), tuple(flags), confidence, draft)


def alone(hypothesis: Hypothesis) -> Candidate:
    """As the translation of its own sentence, whatever stands around that. It has no score."""
    sentence, ranker = hypothesis.sentence, Ranker(Weights(*[0 * hypothesis.values] * 2))
    return render(
        TextHypothesis(sentence.text, [SourceSegment(sentence, 0, 0)], (hypothesis,), ranker)
    )


def _mark(source: str, target: str, here: int, there: int) -> list[_Mark]:
    spans = (here, here + len(source)), (there, there + len(target))
    return [_Mark(source.strip(), target.strip(), *spans)] if source else []


def _moved(flag: Flag, offset: int) -> Flag:
    return replace(flag, source_span=flag.source_span and shifted(flag.source_span, offset))


def _sentence_text(
    segments: Sequence[tuple[Sentence, Node]], style: JapaneseStyle
) -> tuple[str, list[Span]]:
    pieces = [piece for _, root in segments for piece in root.wordings()]
    if segments[0][1].provenance.origin == "draft":
        return _as_written([piece.text for piece in pieces])
    verbatim = {place for place, piece in enumerate(pieces) if piece.verbatim}
    last, root = segments[-1]
    is_example = bool(root.provenance.examples) and not root.provenance.entry
    stored = len(pieces) == 1 and pieces[0].verbatim and is_example
    capital = not (last.is_term or stored)
    kinds = {place: piece.placeable for place, piece in enumerate(pieces) if piece.placeable}
    texts = [piece.text for piece in pieces]
    if last.to == "en" and not stored:
        texts = with_fitting_titles(texts)
    return join(texts, last.to, sentence=capital, verbatim=verbatim, placeables=kinds, style=style)


def _as_written(texts: list[str]) -> tuple[str, list[Span]]:
    """The pieces of a draft bring their own spaces."""
    places = zip(texts, accumulate(map(len, texts)), strict=True)
    starts = [(end - len(text.lstrip()), len(text.strip())) for text, end in places]
    return "".join(texts), [(start, start + length) for start, length in starts]


def _separator(between: str, before: str, to: Language, *, is_last: bool = False) -> str:
    """`between` is white space, or breaks. `before` is the translation so far."""
    if _LINE_BREAK.search(between):
        return between
    space = " " if to == "en" or before.endswith(("*", "`")) else ""
    if not (breaks := between.strip()):
        return space if before and not is_last else ""
    # An ICU message is spaced like a word.
    left = space if before and breaks.startswith("{") else ""
    return left + breaks + (space if breaks.endswith("}") and not is_last else "")


def _derivation(
    segment: SourceSegment, node: Node, places: Iterator[tuple[str, Span]]
) -> Derivation:
    """Takes this node's pieces, as they were finally written, from `places`."""
    fillers: dict[int, Derivation] = {}
    target: list[str | int] = []
    spans = []
    for part in node.target:
        if isinstance(part, int):
            fillers[part] = _derivation(segment, node.fillers[part], places)
            target.append(part)
            spans.append(fillers[part].target_span)
        else:
            written, span = next(places)
            # A capital that only starts the sentence is no part of the pair.
            target.append(part.text if written.lower() == part.text.lower() else written)
            spans.append(span)
    source = _source_side(segment.sentence, node)
    literals = {
        word for part in (*source, *target) if isinstance(part, str) for word in part.split()
    }
    free_names = (name for number in count(1) if (name := f"X{number}") not in literals)
    names = [next(free_names) for _ in node.fillers]
    source_side, target_side = (
        " ".join(names[part] if isinstance(part, int) else part for part in side if part != "")
        for side in (source, target)
    )
    return Derivation(
        source_side,
        target_side,
        source_span=shifted(segment.sentence.span(node.start, node.end), segment.offset),
        target_span=(spans[0][0], spans[-1][1]),
        variables={name: fillers[number] for number, name in enumerate(names)},
        **node.provenance._asdict(),
    )


def _source_side(sentence: Sentence, node: Node) -> list[str | int]:
    side: list[str | int] = []
    place = node.start
    for number, filler in enumerate(node.fillers):
        side += [*(sentence.written(n, n + 1) for n in range(place, filler.start)), number]
        place = filler.end
    return side + [sentence.written(n, n + 1) for n in range(place, node.end)]


def _in_a_row(parts: list[Derivation | _Mark]) -> Derivation:
    if len(parts) == 1 and isinstance(parts[0], Derivation):
        return parts[0]
    variables: dict[str, Derivation] = {}
    words = []
    for part in parts:
        if isinstance(part, Derivation):
            variables[name := f"X{len(variables) + 1}"] = part
            words.append((name, name))
        else:
            words.append((part.source, part.target))
    source, target = (" ".join(side) for side in zip(*words, strict=True))
    source_span = parts[0].source_span[0], parts[-1].source_span[1]
    target_span = parts[0].target_span[0], parts[-1].target_span[1]
    return Derivation(source, target, "glue", source_span, target_span, variables)
