"""Writes words of a sentence as a dictionary would hold them."""

from collections.abc import Sequence

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.counting import is_plural
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.tokens import Pos, Word

_ENDINGS = ("た", "ます", "て")
"""The inflector gives these back. A negation or a passive is part of the pair's meaning."""


def as_written(sentence: Sentence, start: int, end: int) -> str:
    """As a dictionary would find it, and without a capital that only starts the sentence."""
    (first, last), word = sentence.span(start, end), sentence.words[start]
    joints = {sentence.tokens[place].start - 1 for place in sentence.joints}
    text = "".join(" " if n in joints else sentence.text[n] for n in range(first, last)).strip()
    is_plain = word.pos not in (Pos.NAME, Pos.VERBATIM) and word.key.split("'")[0] != "i"
    if start == 0 and is_plain and sentence.written(0, 1)[1:] == word.key[1:]:
        return text[0].lower() + text[1:]
    return text


def uninflected(japanese: Sentence, span: Span, english: str) -> tuple[str, str] | None:
    """`電源を切った` = `turned off the power` as `電源を切る` = `turn off the power`.

    None if there is no inflection to take off, or the English cannot follow the Japanese.
    """
    start, end = span
    while end - 1 > start and japanese.words[end - 1].standard in _ENDINGS:
        end -= 1
    word = japanese.words[end - 1]
    if is_before_suru(japanese.words, end) and (verb := without_tense(english)):
        return japanese.written(start, end), verb
    if word.pos == Pos.NOUN and is_plural(japanese.words, start, end):
        head, first, _ = analyse(english, "en")[-1]
        singular = english[:first] + head.lemma
        return (japanese.written(start, end), singular) if head.form == "NNS" else None
    if word.pos not in (Pos.VERB, Pos.ADJECTIVE) or word.negative or not word.conjugation:
        return None
    plain = without_tense(english) if word.pos == Pos.VERB else english
    return (lemma_of(japanese, start, end), plain) if plain else None


def lemma_of(japanese: Sentence, start: int, end: int) -> str:
    word = japanese.words[end - 1]
    if not word.conjugation:
        return japanese.written(start, end)
    head = japanese.text[japanese.tokens[start].start : japanese.tokens[end - 1].start]
    return head + ("する" if word.standard == "為る" else word.lemma)


def without_tense(english: str) -> str:
    """Empty unless it begins with a verb. One that no lexicon has is judged by its ending."""
    word, _, end = analyse(english, "en")[0]
    verbs = [base for base, tag in english_bases(word.key) if tag.startswith("VB")]
    if not verbs or word.pos in (Pos.PRONOUN, Pos.DETERMINER, Pos.PARTICLE):
        return ""
    return (word.lemma if word.lemma in verbs else verbs[0]) + english[end:]


def ends_in_stem(words: Sequence[Word], end: int) -> bool:
    """As 走っ does before た."""
    is_stem = words[end - 1].conjugation and words[end - 1].key != words[end - 1].lemma
    return bool(is_stem) and end < len(words) and words[end].pos in (Pos.AUXILIARY, Pos.PARTICLE)


def is_before_suru(words: Sequence[Word], end: int) -> bool:
    """As 中止 is in 中止した, which makes a verb of it."""
    return words[end - 1].pos == Pos.NOUN and any(
        w.standard == "為る" for w in words[end : end + 1]
    )
