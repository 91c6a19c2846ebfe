"""Keeps the list of candidates from filling up with one wording in many small variations."""

from collections.abc import Iterator, Sequence

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar import features
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.text.tokens import Pos, Word

_ARTICLES = ("a", "an", "the")
_MARKS_OF_ROLE = ("は", "が", "を")
_MANNER = ("です", "ます", "だ", "よ", "ね", "わ", "さ", "ぞ", "御")
"""As UniDic names them. They change how polite or emphatic a sentence is, and nothing else."""


def without_variants(
    ranked: Sequence[Hypothesis], target: Vocabulary, fewest: int
) -> list[Hypothesis]:
    """The best of each wording, and every stored translation, still in order.

    Where that leaves fewer than `fewest`, the best variants stay too. How many candidates were
    asked for plays no part, so that a candidate has the same rank in a list of any length.
    """
    firsts: dict[tuple[str, ...], int] = {}
    for place, hypothesis in enumerate(ranked):
        firsts.setdefault(gist(hypothesis, target), place)
    stored = (place for place, each in enumerate(ranked) if each.values[features.STORED])
    kept = {*firsts.values(), *stored}
    sound = (place for place, each in enumerate(ranked) if not each.values[features.REPEATS])
    variants = [place for place in sound if place not in kept]
    return [ranked[place] for place in sorted([*kept, *variants[: max(fewest - len(kept), 0)]])]


def gist(hypothesis: Hypothesis, target: Vocabulary) -> tuple[str, ...]:
    """Its words, less articles, plurals, contractions, は, が, を, marks, spelling and manner."""
    words = (target.form(form).word for form in _forms(hypothesis.root))
    essence = _english if hypothesis.sentence.to == "en" else _japanese
    return tuple(filter(None, map(essence, words)))


def _forms(node: Node) -> Iterator[int]:
    for part in node.target:
        yield from _forms(node.fillers[part]) if isinstance(part, int) else part.forms


def _english(word: Word) -> str:
    if word.key in _ARTICLES or (word.pos == Pos.PUNCTUATION and word.key != "?"):
        return ""
    if word.pos in (Pos.VERB, Pos.AUXILIARY):
        return word.lemma + word.form * (word.form in ("VBD", "VBG", "VBN"))
    return word.key if word.pos == Pos.ADJECTIVE else word.lemma


def _japanese(word: Word) -> str:
    if word.pos == Pos.PLACEABLE:
        return word.lemma
    lexeme = word.standard or word.lemma
    if word.pos == Pos.PUNCTUATION or (lexeme in _MANNER and not word.content):
        return "か" if word.key == "?" else ""
    if word.negative and not word.content:
        return "ない"
    return "" if word.pos == Pos.PARTICLE and word.key in _MARKS_OF_ROLE else lexeme
