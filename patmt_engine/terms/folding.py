"""The form in which an expression is counted, whatever its case, number and person."""

from patmt_engine.results import Language, Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.tokens import Token, Word

_BE = {"am": "is", "'m": "is", "are": "is", "'re": "is", "were": "was"}


def english_key(word: Word) -> str:
    """Plurals become singular, verbs lose their -s, and "be" is either "is" or "was"."""
    if word.lemma == "be" or word.negative:
        return _BE.get(word.key, word.key)
    return word.lemma if word.form in ("NNS", "VBZ") and word.value is None else word.key


def counted_as(word: Word, language: Language) -> str:
    return english_key(word) if language == "en" else word.key


def pair_key(japanese: str, english: str) -> tuple[str, str]:
    words = (english_key(token.word) for token in analyse(english, "en"))
    return lookup_key(japanese, "ja"), " ".join(words)


def locate(
    key: tuple[str, str], japanese: str, english: str
) -> tuple[tuple[Span, ...], tuple[Span, ...]]:
    """Where the two sides of a `pair_key` stand in an example."""
    return (
        _spans(key[0], [(t.word.key, t) for t in analyse(japanese, "ja")], ""),
        _spans(key[1], [(english_key(t.word), t) for t in analyse(english, "en")], " "),
    )


def _spans(wanted: str, tokens: list[tuple[str, Token]], space: str) -> tuple[Span, ...]:
    spans: list[Span] = []
    for first, (_, opening) in enumerate(tokens):
        text = ""
        for key, token in tokens[first : first + len(wanted)]:
            text += (space if text else "") + key
            if text == wanted and not (spans and opening.start < spans[-1][1]):
                spans.append((opening.start, token.end))
            if not wanted.startswith(text):
                break
    return tuple(spans)
