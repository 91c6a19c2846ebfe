"""Turns the hypotheses of a text's segments into one candidate, with its text and derivation."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, groupby
from typing import NamedTuple

from patmt_engine.decoding.confidence import LEVELS
from patmt_engine.decoding.hypotheses import Hypothesis, Node
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Candidate, Derivation, Feature, Flag, Language, Span
from patmt_engine.text.detokenise import join
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.tokens import Pos

_LINE_BREAK = re.compile("[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")
_DIGIT = re.compile(r"\d")


class Draft(NamedTuple):
    """A hypothesis for each segment, and the number of the sentence that each belongs to."""

    hypotheses: tuple[Hypothesis, ...]
    sentence_numbers: tuple[int, ...]


class _Piece(NamedTuple):
    text: str
    verbatim: bool


def render(draft: Draft) -> Candidate:
    first = draft.hypotheses[0].sentence
    source, text, done = first.text, "", 0
    parts: list[Derivation] = []
    flags: list[Flag] = []
    for _, numbered in groupby(zip(*draft, strict=True), key=lambda pair: pair[1]):
        hypotheses = [hypothesis for hypothesis, _ in numbered]
        start, end = hypotheses[0].sentence.tokens[0].start, hypotheses[-1].sentence.tokens[-1].end
        text += _separator(source[done:start], first.to, inside=bool(parts))
        written, spans = sentence_text([(h.sentence, h.root) for h in hypotheses])
        places = (
            (written[left:right], (left + len(text), right + len(text))) for left, right in spans
        )
        for hypothesis in hypotheses:
            parts.append(_derivation(hypothesis.sentence, hypothesis.root, places))
            flags += hypothesis.flags
        original = source[start:end]
        if _DIGIT.search(original + written) and not numbers_agree(
            original, written, first.language
        ):
            flags.append(Flag("number", "The numbers differ from the source's.", (start, end)))
        text, done = text + written, end
    text += _separator(source[done:], first.to, inside=False)
    levels = [hypothesis.confidence for hypothesis in draft.hypotheses if hypothesis.confidence]
    confidence = min(levels, key=LEVELS.index, default=None)
    root = parts[0] if len(parts) == 1 else _in_a_row(parts)
    return Candidate(text, _summed(draft.hypotheses), root, tuple(flags), confidence, draft)


def sentence_text(segments: Sequence[tuple[Sentence, Node]]) -> tuple[str, list[Span]]:
    pieces = [piece for _, root in segments for piece in _pieces(root)]
    verbatim = {place for place, piece in enumerate(pieces) if piece.verbatim}
    last, root = segments[-1]
    stored = len(pieces) == 1 and pieces[0].verbatim and root.provenance.origin == "example"
    capital = _is_sentence(last) and not stored
    return join([piece.text for piece in pieces], last.to, sentence=capital, verbatim=verbatim)


def _is_sentence(sentence: Sentence) -> bool:
    """A term on its own keeps its small letter."""
    endings = (Pos.PUNCTUATION, Pos.AUXILIARY, Pos.PARTICLE, Pos.VERB, Pos.ADJECTIVE)
    return len(sentence) > 1 and sentence.words[-1].pos in endings


def _separator(between: str, to: Language, *, inside: bool) -> str:
    if _LINE_BREAK.search(between):
        return between
    return " " if inside and to == "en" else ""


def _pieces(node: Node) -> Iterator[_Piece]:
    for part in node.target:
        if isinstance(part, int):
            yield from _pieces(node.fillers[part])
        else:
            yield _Piece(part.text, part.verbatim)


def _derivation(sentence: Sentence, node: Node, places: Iterator[tuple[str, Span]]) -> Derivation:
    """Takes this node's pieces, as they were finally written, from `places`."""
    fillers: dict[int, Derivation] = {}
    target: list[str | int] = []
    spans = []
    for part in node.target:
        if isinstance(part, int):
            fillers[part] = _derivation(sentence, node.fillers[part], places)
            target.append(part)
            spans.append(fillers[part].target_span)
        else:
            written, span = next(places)
            # A capital that only starts the sentence is no part of the pair.
            target.append(part.text if written.lower() == part.text.lower() else written)
            spans.append(span)
    source = _source_side(sentence, node)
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
        source_span=sentence.span(node.start, node.end),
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


def _in_a_row(parts: list[Derivation]) -> Derivation:
    variables = {f"X{number}": part for number, part in enumerate(parts, 1)}
    source_span = parts[0].source_span[0], parts[-1].source_span[1]
    target_span = parts[0].target_span[0], parts[-1].target_span[1]
    pattern = " ".join(variables)
    return Derivation(pattern, pattern, "glue", source_span, target_span, variables)


def _summed(hypotheses: Sequence[Hypothesis]) -> dict[str, Feature]:
    if len(hypotheses) == 1:
        return dict(hypotheses[0].features)
    return {
        name: Feature(
            sum(hypothesis.features[name].value for hypothesis in hypotheses),
            line.weight,
            line.label,
            line.group,
        )
        for name, line in hypotheses[0].features.items()
    }
