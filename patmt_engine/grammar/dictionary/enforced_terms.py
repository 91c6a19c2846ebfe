"""Chooses the enforced terms of a sentence: the longest first, and never inside another word."""

from collections.abc import Mapping, Sequence

from patmt_engine.grammar.dictionary.lookup import Hit
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.tokens import Pos

_SEPARABLE_AFFIXES = set("達様殿君氏等お御ごら")


def enforced_terms(sentence: Sentence, hits: Mapping[tuple[int, int], Sequence[Hit]]) -> list[Hit]:
    """Of rival entries, the one of the highest priority wins, and then the newest."""
    terms = [
        hit
        for found in hits.values()
        for hit in found
        if hit.entry.enforced and not hit.entry.is_pattern and _is_sure(sentence, hit)
    ]
    terms.sort(key=lambda hit: _precedence(sentence, hit))
    chosen, taken = [], 0
    for hit in terms:
        mask = span_mask(hit.start, hit.end)
        if not mask & taken and not inside_word(sentence, hit, hits):
            chosen.append(hit)
            taken |= mask
    return chosen


def _precedence(sentence: Sentence, hit: Hit) -> tuple[int, ...]:
    entry, length = hit.entry, len(sentence.key(hit.start, hit.end))
    return -length, hit.start, hit.loose, -entry.priority, entry.rank, -entry.id


def _is_sure(sentence: Sentence, hit: Hit) -> bool:
    """A word that only sounds like a term is not that term."""
    return not hit.loose or hit.entry.japanese == sentence.words[hit.start].standard


def inside_word(sentence: Sentence, hit: Hit, hits: Mapping[tuple[int, int], object]) -> bool:
    """The tokenizer splits 図書館 and 日本語; a dictionary knows that each is one word."""
    if sentence.language != "ja":
        return False
    for neighbour, span in (
        (hit.start - 1, (hit.start - 1, hit.end)),
        (hit.end, (hit.start, hit.end + 1)),
    ):
        if span in hits:
            word = sentence.words[neighbour]
            bound = len(word.key) == 1 and word.pos in (Pos.AFFIX, Pos.NOUN)
            if bound and word.key not in _SEPARABLE_AFFIXES:
                return True
    return False
