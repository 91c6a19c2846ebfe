"""Whether a sentence ends politely (です・ます) or plainly (である), and its other ending."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from patmt_engine.results import Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection import japanese_forms, japanese_past
from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Token, Word

_STOPS = ("。", ".", ":", Kind.BLOCK)
_FEWEST_SENTENCES = 20
_CONSISTENT = 0.9
# By whether the predicate is negative, and whether it is past.
_MASU = (("ます", "ました"), ("ません", "ませんでした"))
_DESU = (("です", "でした"), ("ではありません", "ではありませんでした"))
_DE_ARU = (("である", "であった"), ("ではない", "ではなかった"))


class _Predicate(NamedTuple):
    span: Span
    head: Word
    """A verb, an adjective or the copula."""
    polite: bool
    negative: bool
    past: bool


def usual_register(sentences: Iterable[str]) -> str:
    """`polite` or `plain` if nearly all the sentences are so; else empty."""
    counts = Counter(found.polite for found in map(_predicate, sentences) if found)
    if counts.total() < _FEWEST_SENTENCES or max(counts.values()) < _CONSISTENT * counts.total():
        return ""
    return "polite" if counts[True] > counts[False] else "plain"


def ending_in(register: str, sentence: str) -> tuple[Span, str] | None:
    """What to replace, and by what. None if it is so already, or is no statement."""
    found = _predicate(sentence)
    if found is None or found.polite == (register == "polite"):
        return None
    return found.span, _plain(found) if found.polite else _polite(found)


def _predicate(sentence: str) -> _Predicate | None:
    tokens = analyse(sentence, "ja")
    if len(tokens) < 3 or tokens.pop().word.key not in _STOPS:
        return None
    end, is_final = tokens[-1].end, tokens[-1].word.form.startswith(("終止形", "連体形"))
    polite, negative, past = _take_auxiliaries(tokens)
    head = tokens[-1]
    if not is_final or not (head.word.form or head.word.lemma == "です"):
        return None
    if head.word.lemma == "ある" and not negative and _ends_with(tokens[:-1], "だ"):
        head = tokens[-2]  # である
    polite |= head.word.lemma == "です"
    return _Predicate((head.start, end), head.word, polite, negative, past)


def _ends_with(tokens: Sequence[Token], *lemmas: str) -> bool:
    return bool(tokens) and tokens[-1].word.pos == Pos.AUXILIARY and tokens[-1].word.lemma in lemmas


def _take_auxiliaries(tokens: list[Token]) -> tuple[bool, bool, bool]:
    """Takes those of politeness, negation and the past off the end, and tells which there were."""
    polite = negative = past = False
    while len(tokens) > 1 and tokens[-1].word.pos == Pos.AUXILIARY:
        word = tokens[-1].word
        if word.conjugation == "助動詞-タ":
            past = True
        elif word.lemma in ("ない", "ぬ") and not negative:
            negative = True
        elif word.lemma == "ます" or (word.lemma == "です" and tokens[-2].word.form):
            polite = True
        else:
            break
        tokens.pop()
    return polite, negative, past


def _stem(verb: str, form: str) -> str:
    return next((text for text, name in japanese_forms(verb, "verb") if name == form), verb[:-1])


def _plain(predicate: _Predicate) -> str:
    lemma = predicate.head.lemma
    if lemma in ("です", "だ"):
        return _DE_ARU[predicate.negative][predicate.past]
    if predicate.negative:
        is_adjective = lemma.endswith("い")
        stem = lemma[:-1] + "く" if is_adjective else _stem(lemma, "未然形-一般")
        lemma = "ない" if lemma == "ある" else stem + "ない"
    if predicate.past and lemma.endswith("い"):
        return lemma[:-1] + "かった"
    return japanese_past(lemma) if predicate.past else lemma


def _polite(predicate: _Predicate) -> str:
    lemma, negative, past = predicate.head.lemma, predicate.negative, predicate.past
    if lemma == "だ":
        return _DESU[negative][past]
    if lemma in ("ない", "無い"):
        return "あり" + _MASU[True][past]
    if lemma.endswith("い"):
        return _plain(predicate) + "です"
    return _stem(lemma, "連用形-一般") + _MASU[negative][past]
