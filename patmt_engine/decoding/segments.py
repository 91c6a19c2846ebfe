"""Cuts a text into the stretches that are searched one at a time."""

from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.patterns.confirmed import confirmed_offer
from patmt_engine.patterns.knowledge import EXACT, Knowledge
from patmt_engine.patterns.rules import MAX_TOKENS
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.markers import inside_frame
from patmt_engine.text.sentences import LINE_BREAKS, split_sentences
from patmt_engine.text.tokens import Pos, Token

_PIECE = 30
"""A sentence too long for one search is cut into pieces of at most so many tokens."""
_SHORTEST_PIECE = 8


class Segment(NamedTuple):
    sentence: Sentence
    offset: int
    """Where it starts in the whole text."""
    number: int
    """Pieces of one long sentence have the same."""
    opening: str = ""
    """The list marker or bracket just before it, which is not searched."""
    closing: str = ""

    @property
    def end(self) -> int:
        return self.offset + len(self.sentence.text)


def segments(
    text: str, knowledge: Knowledge, *, any_length: bool = False, longest: int = MAX_TOKENS
) -> list[Segment]:
    """Sentences over `longest` tokens are cut; with `any_length`, confirmed ones are not.

    With `any_length`, markers and brackets around a sentence are set aside too.
    """
    spans = split_sentences(text, knowledge.language)
    sentences = [tokens for span in spans if (tokens := _tokens(text, *span, knowledge))]
    everything = [token for tokens in sentences for token in tokens]
    if len(sentences) > 1 and _stays_whole(text, everything, knowledge, any_length):
        sentences = [everything]
    found: list[Segment] = []
    for outer in sentences:
        first = len(found)
        for tokens in _unframed(text, outer, knowledge) if any_length else [outer]:
            whole = len(tokens) <= longest or _stays_whole(text, tokens, knowledge, any_length)
            pieces = [tokens] if whole else _pieces(tokens, knowledge.language)
            number = found[-1].number + 1 if found else 0
            found += [_segment(text, piece, number, knowledge) for piece in pieces]
        found[first] = found[first]._replace(opening=text[outer[0].start : found[first].offset])
        found[-1] = found[-1]._replace(closing=text[found[-1].end : outer[-1].end])
    return found


def _unframed(text: str, tokens: list[Token], knowledge: Knowledge) -> list[list[Token]]:
    """The sentences inside the frame, unless the memory has the whole."""
    start, end = tokens[0].start, tokens[-1].end
    before = text[:start].rstrip(" \t\u3000")[-1:]
    left, right = inside_frame(text[start:end], starts_line=before in LINE_BREAKS)
    if not left or _stays_whole(text, tokens, knowledge, True):
        return [tokens]
    spans = split_sentences(text[start + left : start + right], knowledge.language)
    inner = (_tokens(text, start + left + a, start + left + b, knowledge) for a, b in spans)
    return list(filter(None, inner)) or [tokens]


def _stays_whole(text: str, tokens: list[Token], knowledge: Knowledge, any_length: bool) -> bool:
    searchable = len(tokens) <= MAX_TOKENS
    if not searchable and not (any_length and knowledge.recall):
        return False
    sentence = _segment(text, tokens, 0, knowledge).sentence
    if confirmed_offer(knowledge, sentence):
        return True
    return searchable and bool(
        knowledge.stored_examples(sentence, knowledge.retrieve(sentence, EXACT))
    )


def pieces_of(sentence: Sentence, knowledge: Knowledge) -> list[Segment]:
    """The sentence itself, or its pieces if it is too long for one search."""
    if len(sentence) <= MAX_TOKENS:
        return [Segment(sentence, 0, 0)]
    cut = _pieces(sentence.tokens, knowledge.language)
    return [_segment(sentence.text, piece, 0, knowledge) for piece in cut]


def _segment(text: str, tokens: list[Token], number: int, knowledge: Knowledge) -> Segment:
    offset = tokens[0].start
    own = [Token(word, start - offset, end - offset) for word, start, end in tokens]
    sentence = Sentence.of(text[offset : tokens[-1].end], own, knowledge.language, knowledge.source)
    return Segment(sentence, offset, number)


def _tokens(text: str, start: int, end: int, knowledge: Knowledge) -> list[Token]:
    tokens = []
    for word, left, right in analyse(text[start:end], knowledge.language):
        token = Token(word, start + left, start + right)
        tokens += _parts(text, token) if _is_unknown_compound(token, knowledge) else [token]
    return tokens


def _is_unknown_compound(token: Token, knowledge: Knowledge) -> bool:
    key, pos = token.word.key, token.word.pos
    if knowledge.language != "en" or "-" not in key.strip("-") or pos in (Pos.VERBATIM, Pos.NUMBER):
        return False
    return not knowledge.source.count(key) and not knowledge.glossary.matches([key])[key]


def _parts(text: str, token: Token) -> list[Token]:
    """The words of a hyphenated word. Each takes the hyphen after it, so no text is lost."""
    spaced = "".join(c if c.isalnum() or c in "'’" else " " for c in text[token.start : token.end])
    parts = analyse(spaced, "en")
    starts = [token.start, *(token.start + part.start for part in parts[1:]), token.end]
    return [Token(part.word, *starts[n : n + 2]) for n, part in enumerate(parts)] or [token]


def _pieces(tokens: list[Token], language: Language) -> Iterator[list[Token]]:
    start = 0
    while len(tokens) - start > _PIECE:
        ends = range(start + _SHORTEST_PIECE, start + _PIECE + 1)
        end = max(ends, key=lambda end: (_break_strength(tokens, end, language), end))
        yield tokens[start:end]
        start = end
    yield tokens[start:]


def _break_strength(tokens: list[Token], place: int, language: Language) -> int:
    before, after = tokens[place - 1].word, tokens[place].word
    if after.pos == Pos.PUNCTUATION or after.numeral:
        return 0
    if before.key in ("、", ",", ";", ":", "。"):
        return 3
    if language == "ja":
        return 2 if before.pos in (Pos.PARTICLE, Pos.AUXILIARY) and after.content else 1
    return 2 if after.pos == Pos.PARTICLE else 1
