"""Numbers the words of one language for all memories, and keeps what kernels need of each."""

import json
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from patmt_engine.kernels import Array, concatenate, record
from patmt_engine.models.alignment.transliteration import sound_of
from patmt_engine.models.lm.language_model import END
from patmt_engine.text.brackets import is_bracket
from patmt_engine.text.frequencies import commonness
from patmt_engine.text.persons import person_of
from patmt_engine.text.tokens import Pos, Word

TAGS = 63
"""So many classes of part of speech and inflection fit a bit mask."""
FIRST_TAG = END + 1
FIRST_WORD = FIRST_TAG + TAGS
"""Words are numbered from here. Lower numbers stand for whole classes."""

FORM = record(
    value="f8",  # NaN if the word implies no number.
    word="i4",
    stem="i4",
    count="i4",  # In the memories that are switched on.
    spelling="i4",  # A hash of Latin text or of a placeable, the same in both languages; else 0.
    # Set by `classify`: the word's rank in one component or, if too rare for a model, its class.
    for_network="i2",
    for_context="i2",
    for_classes="u1",
    commonness="u1",  # In general text: ten times its Zipf value.
    sound="i2",  # A hash of its consonants, which a loanword shares with its English; or 0.
    tag="u1",
    person="u1",
    content="?",
    negative="?",
    numeral="?",
    bracket="?",
    mark="?",
    full_stop="?",
    placeable="?",
    comma="?",
    polite="?",
    digits="?",
    article="?",
    noun="?",
)
END_FORM = 0

_ENCODE = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_FEW_PLACEABLES = 20
_POLITE = ("です", "ます", "下さる", "御")
_NOUN_TAGS = (f"{Pos.NAME:d} NNP", f"{Pos.NOUN:d} ")
"""In English, and in Japanese."""
_PRONOUN_CASES = {
    **dict.fromkeys(["i", "we", "they"], "subject"),
    **dict.fromkeys(["he", "she"], "singular subject"),
    **dict.fromkeys(["me", "him", "us", "them"], "object"),
    **dict.fromkeys(["my", "your", "his", "her", "its", "our", "their"], "possessive"),
}


class Form(NamedTuple):
    """A word in one spelling and one reading of its grammar."""

    written: str
    word: Word


def stem_of(word: Word) -> str:
    if word.pos == Pos.PLACEABLE:
        return word.key + word.lemma
    return word.standard or word.lemma


def _spelling_of(word: Word) -> int:
    is_latin = word.key.isascii() and word.pos not in (Pos.PUNCTUATION, Pos.NUMBER)
    if not (is_latin or word.pos in (Pos.PLACEABLE, Pos.VERBATIM)):
        return 0
    text = word.lemma if word.pos == Pos.PLACEABLE else word.key.lower()
    return zlib.crc32(text.encode(errors="surrogatepass")) >> 1 | 1


def _tag_of(word: Word) -> str:
    """書き and 食べ have one form's name, as have 書い and 泳い, but take different endings."""
    row = word.conjugation if word.form.startswith("連用形") else ""
    special = (
        row == "五段-ガ行" if "音便" in word.form else row.startswith("五段") and row != "五段-サ行"
    )
    if word.pos == Pos.PLACEABLE:
        return f"{word.pos:d} {word.content}"
    return _PRONOUN_CASES.get(word.key) or f"{word.pos:d} {word.form}{'*' * special}"


class StoredVocabulary(NamedTuple):
    names: dict[str, list[str]]
    """The words, stems and tags, in the order of their numbers."""
    usual_forms: Array
    table: Array
    forms: Array
    """Each `Form` as UTF-8 JSON, end to end: few are ever read."""
    form_starts: Array


class Vocabulary:
    """Grows in memory as new words are met; what was trained keeps its numbers."""

    def __init__(self, stored: StoredVocabulary) -> None:
        self.stored = stored
        names, self.usual_forms, table, *_ = stored
        self.counts = np.zeros(len(self.usual_forms), np.int32)
        """How often the memories in use have each trained word."""
        self._words = {key: number for number, key in enumerate(names["words"], FIRST_WORD)}
        self._stems = {stem: number for number, stem in enumerate(names["stems"], 1)}
        self._tags = {tag: number for number, tag in enumerate(names["tags"])}
        self._table, self._size = table, len(table)
        self._forms: dict[int, Form] = {}
        self._numbers: dict[Form, int] = {}

    @property
    def parts_of_speech(self) -> Array:
        """By tag."""
        found = np.zeros(TAGS + 1, np.uint8)
        for name, number in self._tags.items():
            found[min(number, TAGS)] = int(name.split()[0]) if name[0].isdigit() else Pos.PRONOUN
        return found

    @classmethod
    def empty(cls) -> "Vocabulary":
        table = np.zeros(1, FORM)
        table["word"] = END
        names: dict[str, list[str]] = {"words": [], "stems": [], "tags": []}
        usual, starts = np.zeros(FIRST_WORD, np.int32), np.zeros(2, np.int64)
        return cls(StoredVocabulary(names, usual, table, np.zeros(0, np.uint8), starts))

    def extended(self, forms: Sequence[Form], times: Sequence[int]) -> tuple["Vocabulary", Array]:
        """The trained words with those of another corpus, and the number of each of its forms."""
        _, usual, table, text, starts = self.stored
        stored = text.tobytes()
        known = {stored[a:b]: number for number, (a, b) in enumerate(pairwise(starts.tolist()))}
        lines = [_ENCODE([f.written, *f.word]).encode(errors="surrogatepass") for f in forms]
        new = {line: form for line, form in zip(lines, forms, strict=True) if line not in known}
        known.update(zip(new, range(len(table), len(table) + len(new)), strict=True))
        numbers = np.array([known[line] for line in lines], np.int32)
        names = _with_new_names(self.stored.names, forms, times)
        grown = Vocabulary(
            StoredVocabulary(
                names,
                np.pad(usual, (0, FIRST_WORD + len(names["words"]) - len(usual))),
                concatenate(table, np.zeros(len(new), FORM)),
                np.frombuffer(stored + b"".join(new), np.uint8),
                np.append(starts, starts[-1] + np.cumsum([*map(len, new)], dtype=np.int64)),
            )
        )
        grown.table[len(table) :] = np.array([grown._describe(f.word) for f in new.values()], FORM)
        rising = numbers[np.argsort(times, kind="stable")]
        words = grown.table["word"][rising]
        grown.usual_forms[words[words >= len(usual)]] = rising[words >= len(usual)]
        return grown, numbers

    def use_counts(self, parts: Sequence[Array]) -> None:
        """Each part counts the words of a component, and ends with the words that it knew."""
        self.counts[:] = 0
        for counts in parts:
            self.counts[: len(counts)] += counts
        words = self.table["word"]
        trained = words < len(self.counts)
        self.table["count"] = self.counts[words * trained]

    @property
    def table(self) -> Array:
        """A `FORM` for each form's number."""
        return self._table[: self._size]

    @property
    def stem_count(self) -> int:
        return len(self._stems) + 1

    @property
    def word_count(self) -> int:
        return len(self._words) + FIRST_WORD

    def count(self, key: str) -> int:
        word = self._words.get(key, 0)
        return int(self.counts[word]) if word < len(self.counts) else 0

    def trained_words(self) -> Iterator[tuple[str, int]]:
        return zip(self.stored.names["words"], range(FIRST_WORD, len(self.counts)), strict=True)

    def usual_form(self, key: str) -> Form | None:
        return self.form(int(self.usual_forms[self._words[key]])) if self.count(key) else None

    def stem_for(self, spelling: str) -> int | None:
        """The stem that is spelled so, or else that of the trained word that is."""
        if spelling in self._stems:
            return self._stems[spelling]
        word = self._words.get(spelling, len(self.counts))
        return int(self._table[self.usual_forms[word]]["stem"]) if word < len(self.counts) else None

    def form(self, number: int) -> Form:
        if number not in self._forms:
            start, end = self.stored.form_starts[number : number + 2]
            written, key, lemma, pos, *rest = json.loads(self.stored.forms[start:end].tobytes())
            self._forms[number] = Form(written, Word(key, lemma, Pos(pos), *rest))
        return self._forms[number]

    def number(self, form: Form) -> int:
        if form not in self._numbers:
            if self._size == len(self._table):
                self._table = concatenate(self._table, np.zeros(self._size // 4 + 64, FORM))
            self._table[self._size] = self._describe(form.word, as_noun=self.is_novel(form.word))
            self._forms[self._size] = form
            self._numbers[form] = self._size
            self._size += 1
        return self._numbers[form]

    def is_novel(self, word: Word) -> bool:
        """Whether it is a placeable of a type that the examples have too seldom to learn."""
        return word.pos == Pos.PLACEABLE and word.content and self.count(word.key) < _FEW_PLACEABLES

    def _describe(self, word: Word, *, as_noun: bool = False) -> tuple[Any, ...]:
        number = self._words.setdefault(word.key, self.word_count)
        stem = self._stems.setdefault(stem_of(word), self.stem_count)
        tag = self._tags.get(_tag_of(word), TAGS - 1)
        if as_noun:
            tag = next((self._tags[name] for name in _NOUN_TAGS if name in self._tags), tag)
        return (
            np.nan if word.value is None else word.value,
            number,
            stem,
            self.count(word.key),
            _spelling_of(word),
            *(FIRST_TAG + tag,) * 3,
            round(10 * commonness(word)),
            zlib.crc32(sound_of(word, 0).encode()) >> 17,
            tag,
            person_of(word),
            word.content,
            word.negative,
            word.numeral,
            is_bracket(word),
            word.pos == Pos.PUNCTUATION,
            word.key in (".", "。"),
            word.pos == Pos.PLACEABLE,
            word.key in (",", "、"),
            word.standard in _POLITE,
            word.key[:1].isdigit(),
            word.key in ("a", "an", "the"),
            word.pos in (Pos.NOUN, Pos.NAME, Pos.VERBATIM),
        )


def _with_new_names(
    names: dict[str, list[str]], forms: Sequence[Form], times: Sequence[int]
) -> dict[str, list[str]]:
    """The new ones come last, the commonest first."""
    counted = {kind: Counter[str]() for kind in names}
    for (_, word), count in zip(forms, times, strict=True):
        counted["words"][word.key] += count
        counted["stems"][stem_of(word)] += count
        counted["tags"][_tag_of(word)] += 1
    grown = {
        kind: list(dict.fromkeys([*old, *(str(name) for name, _ in counted[kind].most_common())]))
        for kind, old in names.items()
    }
    return grown | {"tags": grown["tags"][: TAGS - 1]}
