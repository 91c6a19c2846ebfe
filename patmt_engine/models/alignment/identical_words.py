"""Links the words of a new pair that are plainly the same: numbers, Latin text and loanwords."""

from collections.abc import Container, Hashable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from patmt_engine.kernels import Array, concatenate
from patmt_engine.models.alignment.symmetrisation import LINK
from patmt_engine.models.alignment.transliteration import sound_of
from patmt_engine.models.corpus.suffix_array import sentence_starts
from patmt_engine.models.corpus.vocabulary import END_FORM, Vocabulary
from patmt_engine.text.tokens import Pos, Word


def equal_places(
    forms: Sequence[Array], vocabularies: Sequence[Vocabulary], listed: Container[str]
) -> Array:
    """A row of a Japanese and an English place for each word that a pair has once on each side.

    The words `listed` in a dictionary are not matched by sound.
    """
    japanese, english = map(_lone_words, forms, vocabularies, (listed, ()))
    pairs = {
        (place, others[identity])
        for own, others in zip(japanese, english, strict=True)
        for identity, place in own.items()
        if identity in others
    }
    return np.array(sorted(pairs), np.int64).reshape(-1, 2)


def with_equals(links: Array, equals: Array) -> Array:
    """The aligner shies away from far jumps. Its own links of these words stay only if adjacent."""
    kept = np.ones(len(links), bool)
    for side, (own, other) in enumerate((("japanese", "english"), ("english", "japanese"))):
        partners = dict(zip(equals[:, side].tolist(), equals[:, 1 - side].tolist(), strict=True))
        for row in np.flatnonzero(np.isin(links[own], equals[:, side])):
            kept[row] &= abs(partners[links[own][row]] - links[other][row]) == 1
    added = np.zeros(len(equals), LINK)
    added["japanese"], added["english"], added["strength"] = equals[:, 0], equals[:, 1], 1
    return concatenate(links.take(np.flatnonzero(kept)), added)


def _lone_words(
    forms: Array, vocabulary: Vocabulary, listed: Container[str]
) -> Iterator[dict[Hashable, int]]:
    """For each sentence, the place of each identity that only one of its words has."""
    numbers = forms.tolist()
    identities = {
        n: _identities(vocabulary.form(n).word, vocabulary, listed)
        for n in set(numbers) - {END_FORM}
    }
    for start, end in pairwise(sentence_starts(forms).tolist()):
        places: dict[Hashable, int] = {}
        for place in range(start, end - 1):
            for identity in identities[numbers[place]]:
                places[identity] = -1 if identity in places else place
        yield {identity: place for identity, place in places.items() if place >= 0}


def _identities(word: Word, vocabulary: Vocabulary, listed: Container[str]) -> list[Hashable]:
    if word.pos == Pos.PLACEABLE:
        return [word.key + word.lemma]
    if word.value is not None:
        return [word.value]
    spelled = [word.key.lower()] if word.key.isascii() and word.content else []
    sound = (
        sound_of(word, vocabulary.count(word.key))
        if word.pos != Pos.VERBATIM and word.lemma not in listed
        else ""
    )
    return [*spelled, (sound,)] if sound else [*spelled]
