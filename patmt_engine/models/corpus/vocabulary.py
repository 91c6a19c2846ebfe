"""Numbers the words of one language, and keeps what kernels need to know of each."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from patmt_engine.kernels import Array, concatenate, record
from patmt_engine.models.lm.language_model import END
from patmt_engine.text.brackets import is_bracket
from patmt_engine.text.persons import person_of
from patmt_engine.text.tokens import Pos, Word

TAGS = 63
"""So many classes of part of speech and inflection fit a bit mask."""
FIRST_TAG = END + 1
FIRST_WORD = FIRST_TAG + TAGS
"""Words are numbered from here, commonest first. Lower numbers stand for whole classes."""
GRAMMAR_WORDS = 256
COMMON_WORDS = 3_000
NETWORK_WORDS = 12_000

FORM = record(
    value="f8",  # NaN if the word implies no number.
    word="i4",
    stem="i4",
    count="i4",
    # The word or, where it is too rare for that model to learn from, its class.
    for_language_model="i4",
    for_network="i2",
    for_context="i2",
    for_classes="u1",
    tag="u1",
    person="u1",
    content="?",
    negative="?",
    numeral="?",
    bracket="?",
    mark="?",
    full_stop="?",
)
END_FORM = 0

_ENCODE = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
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
    return word.standard or word.lemma


def _tag_of(word: Word) -> str:
    """書き and 食べ have one form's name, as have 書い and 泳い, but take different endings."""
    row = word.conjugation if word.form.startswith("連用形") else ""
    special = (
        row == "五段-ガ行" if "音便" in word.form else row.startswith("五段") and row != "五段-サ行"
    )
    return _PRONOUN_CASES.get(word.key) or f"{word.pos:d} {word.form}{'*' * special}"


class StoredVocabulary(NamedTuple):
    names: dict[str, list[str]]
    """The words, stems and tags, in the order of their numbers."""
    counts: Array
    """How often training saw each word."""
    usual_forms: Array
    table: Array
    forms: Array
    """Each `Form` as UTF-8 JSON, end to end: few are ever read."""
    form_starts: Array


class Vocabulary:
    """Grows in memory as new words are met; what was trained keeps its numbers."""

    def __init__(self, stored: StoredVocabulary) -> None:
        self.stored = stored
        names, self.counts, self.usual_forms, table, *_ = stored
        self._words = {key: number for number, key in enumerate(names["words"], FIRST_WORD)}
        self._stems = {stem: number for number, stem in enumerate(names["stems"], 1)}
        self._tags = {tag: number for number, tag in enumerate(names["tags"])}
        self._table, self._size = table, len(table)
        self._forms: dict[int, Form] = {}
        self._numbers: dict[Form, int] = {}

    @classmethod
    def counted(cls, forms: Sequence[Form], times: Sequence[int]) -> "Vocabulary":
        """The vocabulary of a corpus; `forms[i]` gets the number `i + 1`."""
        words, stems, tags = Counter[str](), Counter[str](), Counter[str]()
        for (_, word), count in zip(forms, times, strict=True):
            words[word.key] += count
            stems[stem_of(word)] += count
            tags[_tag_of(word)] += 1
        names = {
            "words": [key for key, _ in words.most_common()],
            "stems": [stem for stem, _ in stems.most_common()],
            "tags": [tag for tag, _ in tags.most_common(TAGS - 1)],
        }
        counts = np.array([0] * FIRST_WORD + [words[key] for key in names["words"]], np.int32)
        table = np.zeros(len(forms) + 1, FORM)
        lines = [
            _ENCODE([form.written, *form.word]).encode(errors="surrogatepass") for form in forms
        ]
        text, starts = np.frombuffer(b"".join(lines), np.uint8), np.cumsum([0, 0, *map(len, lines)])
        vocabulary = cls(
            StoredVocabulary(names, counts, np.zeros_like(counts), table, text, starts)
        )
        for field in ("word", "for_language_model", "for_network", "for_context", "for_classes"):
            table[END_FORM][field] = END
        table[1:] = np.array([vocabulary._describe(form.word) for form in forms], FORM)
        for number in np.argsort(times, kind="stable") + 1:
            vocabulary.usual_forms[table["word"][number]] = number
        return vocabulary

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
            self._table[self._size] = self._describe(form.word)
            self._forms[self._size] = form
            self._numbers[form] = self._size
            self._size += 1
        return self._numbers[form]

    def _describe(self, word: Word) -> tuple[Any, ...]:
        number = self._words.setdefault(word.key, self.word_count)
        stem = self._stems.setdefault(stem_of(word), self.stem_count)
        tag = self._tags.get(_tag_of(word), TAGS - 1)
        count = self.count(word.key)
        modelled = number if count > 1 else FIRST_TAG + tag
        return (
            np.nan if word.value is None else word.value,
            number,
            stem,
            count,
            modelled,
            modelled if modelled < NETWORK_WORDS else FIRST_TAG + tag,
            modelled if modelled < COMMON_WORDS else FIRST_TAG + tag,
            modelled if modelled < GRAMMAR_WORDS and not word.content else FIRST_TAG + tag,
            tag,
            person_of(word),
            word.content,
            word.negative,
            word.numeral,
            is_bracket(word),
            word.pos == Pos.PUNCTUATION,
            word.key in (".", "。"),
        )
