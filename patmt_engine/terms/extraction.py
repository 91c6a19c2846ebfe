"""Runs the stages of extraction in order, and writes out what passes them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import ceil
from unicodedata import is_normalized

import numpy as np

from patmt_engine.pauses import pause
from patmt_engine.progress import Progress, part_of
from patmt_engine.results import Language
from patmt_engine.store import Store
from patmt_engine.store.rows import ExampleText
from patmt_engine.terms.folding import english_key
from patmt_engine.terms.judging import Judge, Pair
from patmt_engine.terms.ngrams import Ngrams, repeated_ngrams
from patmt_engine.terms.pairing import frequent_pairs
from patmt_engine.terms.records import Expression
from patmt_engine.terms.sides import CorpusSide, read_sides
from patmt_engine.text.english import is_common_word
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.tokens import Token, Word
from patmt_engine.text.variables import split_pattern

_SPELLINGS_COMPARED = 24
_EXAMPLES_KEPT = 8


def extract(
    examples: Sequence[ExampleText],
    store: Store,
    broad: bool,
    progress: Progress,
    within: tuple[Language, Sequence[Token]] | None = None,
) -> list[Expression]:
    """The commonest first. `store` gives the dictionaries.

    With `within`, only expressions that have a side in that sentence are looked for.
    """
    if not examples:
        return []
    ids, japanese_texts, english_texts = zip(*examples, strict=True)
    analysed, paired = (0.25, 0.4) if broad else (0.55, 0.75)
    sides = read_sides(japanese_texts, english_texts, part_of(progress, 0, analysed))
    ngrams = []
    for side in sides:
        progress("Counting the phrases", analysed)
        ngrams.append(repeated_ngrams(side))
    japanese, english = ngrams
    if not (len(japanese) and len(english)):
        return []
    pairs = frequent_pairs(japanese, english, broad, part_of(progress, analysed, paired))
    if within:
        language, tokens = within
        source, own = (japanese, pairs.japanese) if language == "ja" else (english, pairs.english)
        pairs = pairs.where(source.found_in([token.word for token in tokens])[own])
    chosen = Judge(japanese, english, pairs, store, broad).chosen(part_of(progress, paired, 1))
    return _listed(_as_written(pair, japanese, english, ids) for pair in chosen)


def _listed(expressions: Iterable[Expression]) -> list[Expression]:
    """Each once, since the analysis may have cut the same text into words in two ways."""
    found: dict[tuple[str, str], Expression] = {}
    for each in expressions:
        is_new = each.found_as not in found or found[each.found_as].frequency < each.frequency
        if is_new and has_japanese(each.japanese) and not _has_variable(each):
            found[each.found_as] = each
    return sorted(found.values(), key=lambda e: (-e.frequency, -e.dice, e.japanese, e.english))


def _as_written(pair: Pair, japanese: Ngrams, english: Ngrams, ids: Sequence[int]) -> Expression:
    """In its usual spelling, with short examples that spell it so."""
    pause()
    ja_places, en_places = japanese.places_of(pair.japanese), english.places_of(pair.english)
    shared, in_japanese, in_english = np.intersect1d(
        japanese.side.sentences[ja_places],
        english.side.sentences[en_places],
        assume_unique=True,
        return_indices=True,
    )
    some = slice(None, None, ceil(len(shared) / _SPELLINGS_COMPARED))
    ja_words, en_words = japanese.words(pair.japanese), english.words(pair.english)
    written = zip(
        [japanese.side.written(place, len(ja_words)) for place in ja_places[in_japanese[some]]],
        _english_spellings(english.side, en_places[in_english[some]].tolist(), en_words),
        strict=True,
    )
    spellings = dict(zip(shared[some].tolist(), written, strict=True))
    usual = _usual(Counter(spellings.values()))
    shown = sorted(spellings, key=lambda n: (spellings[n] != usual, len(english.side.texts[n])))
    key = "".join(word.key for word in ja_words), " ".join(map(english_key, en_words))
    examples = tuple(ids[number] for number in shown[:_EXAMPLES_KEPT])
    ja_text, en_text = (" ".join(text.split()) for text in usual)
    return Expression(ja_text, en_text, pair.frequency, pair.dice, examples, key)


def _usual(spellings: Counter[tuple[str, str]]) -> tuple[str, str]:
    """The commonest; among equals the plainest: without capitals, singular, of normal width."""

    def rank(spelling: tuple[str, str]) -> tuple[int, ...]:
        japanese, english = spelling
        odd_width = not is_normalized("NFKC", japanese)
        return -spellings[spelling], sum(map(str.isupper, english)), len(english), odd_width

    return min(spellings, key=rank)


def _english_spellings(side: CorpusSide, places: Sequence[int], words: Sequence[Word]) -> list[str]:
    """Where the phrase opens a sentence, it is given as it would be written inside one."""
    found = [(side.written(place, len(words)), side.opens_sentence(place)) for place in places]
    inner = {text.lower(): text for text, opens in found if not opens}
    return [
        inner.get(text.lower(), _without_opening_capital(text, words[0].key)) if opens else text
        for text, opens in found
    ]


def _without_opening_capital(written: str, first_word: str) -> str:
    """That capital belongs to the sentence, unless the phrase is a name."""
    is_plain = written[1:] == written[1:].lower() and is_common_word(first_word)
    return written.lower() if is_plain else written


def _has_variable(expression: Expression) -> bool:
    """A dictionary would take text such as X1 for a pattern."""
    texts = (expression.japanese, expression.english)
    return any(isinstance(piece, int) for text in texts for piece in split_pattern(text))
