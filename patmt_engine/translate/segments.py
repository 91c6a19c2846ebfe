"""Cuts a text into the stretches that are searched one at a time."""

from collections.abc import Iterator
from itertools import chain, groupby
from typing import NamedTuple

from patmt_engine.decoder.pieces import cut
from patmt_engine.grammar.feedback.confirmed import confirmed_offer
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.text.analysis import analyse
from patmt_engine.text.asides import repetitions
from patmt_engine.text.english_words import american, describe, is_common_word
from patmt_engine.text.markers import inside_frame
from patmt_engine.text.placeables import Kind
from patmt_engine.text.sentences import LINE_BREAKS, split_sentences
from patmt_engine.text.tokens import Pos, Token, Word
from patmt_engine.translate.hanging import Hanger, unhung

_LONGEST_RUN = 3


class SourceSegment(NamedTuple):
    sentence: Sentence
    offset: int
    """Where it starts in the whole text."""
    number: int
    """Pieces of one long sentence have the same."""
    opening: str = ""
    """The list marker or bracket just before it, which is not searched."""
    closing: str = ""
    hangers: tuple[Hanger, ...] = ()
    draft: str = ""
    gap: str | None = None
    """What the draft has between this segment and the one before."""

    @property
    def end(self) -> int:
        return self.offset + len(self.sentence.text)


def segments(
    text: str, context: TranslationContext, *, any_length: bool = False, longest: int = MAX_TOKENS
) -> list[SourceSegment]:
    """Sentences over `longest` tokens are cut; with `any_length`, confirmed ones are not.

    With `any_length`, markers and brackets around a sentence are set aside too.
    """
    spans = split_sentences(text, context.language)
    sentences = [tokens for span in spans if (tokens := _tokens(text, *span, context))]
    found: list[SourceSegment] = []
    passages = _with_stored_runs(text, sentences, context, any_length)
    for outer in (run for each in passages for run in _runs(text, each, context, any_length)):
        first = len(found)
        for tokens in _unframed(text, outer, context) if any_length else [outer]:
            whole = len(tokens) <= longest or _stays_whole(text, tokens, context, any_length)
            pieces = [tokens] if whole else cut(tokens, context.language)
            number = found[-1].number + 1 if found else 0
            build = _searched if any_length else _segment
            found += [build(text, piece, number, context) for piece in pieces]
        found[first] = found[first]._replace(opening=text[outer[0].start : found[first].offset])
        found[-1] = found[-1]._replace(closing=text[found[-1].end : outer[-1].end])
    return [_without_repetitions(each, context) for each in found] if any_length else found


def _without_repetitions(segment: SourceSegment, context: TranslationContext) -> SourceSegment:
    """A reading in brackets is not translated, nor is a year twice, unless the memory does so."""
    sentence = segment.sentence
    if sentence.language == "en" or not sentence.brackets:
        return segment
    spans = list(repetitions(sentence.text, sentence.tokens))
    if not spans or confirmed_offer(context, sentence) or context.stored_examples(sentence):
        return segment
    return segment._replace(sentence=sentence.without(spans))


def _runs(
    text: str, tokens: list[Token], context: TranslationContext, any_length: bool
) -> list[list[Token]]:
    """What lies between the breaks of a sentence, unless the memory has the whole."""
    groups = groupby(tokens, lambda token: token.word.key == Kind.BREAK)
    runs = [list(run) for is_break, run in groups if not is_break]
    is_whole = not any_length or runs in ([], [tokens]) or _stays_whole(text, tokens, context, True)
    return [tokens] if is_whole else runs


def _unframed(text: str, tokens: list[Token], context: TranslationContext) -> list[list[Token]]:
    """The sentences inside the frame, unless the memory has the whole."""
    start, end = tokens[0].start, tokens[-1].end
    before = text[:start].rstrip(" \t\u3000")[-1:]
    left, right = inside_frame(text[start:end], starts_line=before in LINE_BREAKS)
    if (left, right) == (0, end - start) or _stays_whole(text, tokens, context, True):
        return [tokens]
    spans = split_sentences(text[start + left : start + right], context.language)
    inner = (_tokens(text, start + left + a, start + left + b, context) for a, b in spans)
    return list(filter(None, inner)) or [tokens]


def _stays_whole(
    text: str, tokens: list[Token], context: TranslationContext, any_length: bool
) -> bool:
    if len(tokens) > MAX_TOKENS and not any_length:
        return False
    sentence = _segment(text, tokens, 0, context).sentence
    return bool(confirmed_offer(context, sentence) or context.stored_examples(sentence))


def _with_stored_runs(
    text: str, sentences: list[list[Token]], context: TranslationContext, any_length: bool
) -> Iterator[list[Token]]:
    """Sentences that the memory has as one passage stay together."""
    start = 0
    while start < len(sentences):
        ends = [len(sentences)] if start == 0 else []
        ends += range(min(start + _LONGEST_RUN, len(sentences) - (start == 0)), start + 1, -1)
        runs = ((end, list(chain(*sentences[start:end]))) for end in ends if end > start + 1)
        stored = (run for run in runs if _stays_whole(text, run[1], context, any_length))
        start, tokens = next(stored, (start + 1, sentences[start]))
        yield tokens


def _searched(
    text: str, tokens: list[Token], number: int, context: TranslationContext
) -> SourceSegment:
    """Without the marks that hang on words, and with `&amp;` as `and`, unless it is stored."""
    whole = _segment(text, tokens, number, context)
    own = whole.sentence
    kept, hangers = unhung(own.tokens)
    if own.language == "en":
        conjunction = analyse("and", "en")[0].word
        kept = [t._replace(word=conjunction) if t.word.lemma == "&amp;" else t for t in kept]
    if kept == own.tokens or _stays_whole(text, tokens, context, True):
        return whole
    sentence = Sentence.of(own.text, kept, own.language, context.source)
    return whole._replace(sentence=sentence, hangers=hangers)


def _segment(
    text: str, tokens: list[Token], number: int, context: TranslationContext
) -> SourceSegment:
    offset = tokens[0].start
    own = [Token(word, start - offset, end - offset) for word, start, end in tokens]
    sentence = Sentence.of(text[offset : tokens[-1].end], own, context.language, context.source)
    return SourceSegment(sentence, offset, number)


def _tokens(text: str, start: int, end: int, context: TranslationContext) -> list[Token]:
    tokens = []
    for word, left, right in analyse(text[start:end], context.language):
        token = Token(_in_known_spelling(word, context), start + left, start + right)
        tokens += _parts(text, token) if _is_unknown_compound(token, context) else [token]
    return tokens


def _in_known_spelling(word: Word, context: TranslationContext) -> Word:
    """The examples and JMdict have `minimize`, but not `minimise`."""
    if word.pos == Pos.NAME or not word.content or (other := american(word.key)) == word.key:
        return word
    keys = [word.key, word.lemma]
    matches = context.glossary.matches(keys)
    is_known = context.source.count(word.key) or any(matches[key] for key in keys)
    return word if is_known or not is_common_word(other) else describe(other)


def _is_unknown_compound(token: Token, context: TranslationContext) -> bool:
    key, pos = token.word.key, token.word.pos
    if (
        context.language != "en"
        or "-" not in key.strip("-")
        or pos in (Pos.VERBATIM, Pos.PLACEABLE, Pos.NUMBER)
    ):
        return False
    return not context.source.count(key) and not context.glossary.matches([key])[key]


def _parts(text: str, token: Token) -> list[Token]:
    """The words of a hyphenated word. Each takes the hyphen after it, so no text is lost."""
    spaced = "".join(c if c.isalnum() or c in "'’" else " " for c in text[token.start : token.end])
    parts = analyse(spaced, "en")
    starts = [token.start, *(token.start + part.start for part in parts[1:]), token.end]
    return [Token(part.word, *starts[n : n + 2]) for n, part in enumerate(parts)] or [token]
