"""Pairs the stems that are written or sound alike: placeables, Latin text, names and loanwords."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.transliteration import sound_of
from patmt_engine.models.corpus.vocabulary import END_FORM, Vocabulary
from patmt_engine.models.hashing import pair_hashes
from patmt_engine.text.romanise import romanise
from patmt_engine.text.tokens import Pos, Token, Word

_SHORTEST_READING = 4
_FEWEST_CONSONANTS = 3


def cognate_pairs(
    forms: Sequence[Array], vocabularies: Sequence[Vocabulary], *, by_sound: bool
) -> Array:
    """Hashes of pairs of stems, among these Japanese and English forms."""
    sides: list[dict[Hashable, set[int]]] = [defaultdict(set), defaultdict(set)]
    for side, own, vocabulary in zip(sides, forms, vocabularies, strict=True):
        numbers = np.flatnonzero(np.bincount(own[own != END_FORM]))
        stems = vocabulary.table["stem"][numbers].tolist()
        for number, stem in zip(numbers.tolist(), stems, strict=True):
            for identity in _identities(vocabulary.form(number).word, by_sound):
                side[identity].add(stem)
    japanese, english = sides
    pairs = [(a, b) for key, own in japanese.items() for a in own for b in english.get(key, ())]
    both = np.array(pairs, np.int64).reshape(-1, 2)
    return pair_hashes(both[:, 0], both[:, 1])


def _identities(word: Word, by_sound: bool) -> Iterator[Hashable]:
    if word.pos == Pos.PLACEABLE:
        yield word.key + word.lemma
    elif word.numeral:
        yield word.value
    elif word.content and word.key.isascii():
        yield word.key.lower()
    elif word.content and by_sound:
        reading = romanise(word.key, [Token(word, 0, len(word.key))]).lower()
        yield from [reading] * (len(reading) >= _SHORTEST_READING)
    if (
        by_sound
        and word.pos != Pos.PLACEABLE
        and len(sound := sound_of(word, 0)) >= _FEWEST_CONSONANTS
    ):
        yield (sound,)
