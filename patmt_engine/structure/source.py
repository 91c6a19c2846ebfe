"""A sentence, with what is known of its spans before it is parsed."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from patmt_engine.patterns.glossary import Glossary
from patmt_engine.patterns.offers import Provenance
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.store import Match
from patmt_engine.structure.numerals import reference_numerals
from patmt_engine.text.quantities import Quantity, find_quantities
from patmt_engine.text.tokens import Pos

_DICTIONARY_FORM = str.maketrans("いきぎしちにびみり", "うくぐすつぬぶむる")
_MISREAD_VERBAL_NOUN = re.compile("[一-龥]{2}す")
"""The tokenizer takes the 射出さ of 射出される for a form of 射出す."""
_UNIT_SYMBOL = re.compile("[a-zμω°%/][a-zμω°%/0-9]*")


class Required(NamedTuple):
    """An enforced term or a learned word."""

    english: str
    pos: str
    provenance: Provenance


class Source:
    def __init__(
        self, sentence: Sentence, glossary: Glossary, required: Mapping[Span, Required]
    ) -> None:
        self.sentence, self.words, self.required = sentence, sentence.words, required
        self._glossary = glossary
        self._all_quantities = [
            *_measurements(sentence),
            *find_quantities(sentence.text, sentence.tokens, "ja"),
        ]
        taken = {place for start, end in required for place in range(start, end)}
        self.numerals = {
            start: end
            for start, end in reference_numerals(sentence, self._all_quantities).items()
            if taken.isdisjoint(range(start, end))
        }
        self.brackets = {
            opening: closing + 1 for opening, closing in sentence.brackets if opening not in taken
        }

    @cached_property
    def quantities(self) -> dict[Span, Quantity]:
        """The longest that overlap neither each other, a numeral nor a required word."""
        spans = [*self.required, *self.numerals.items()]
        taken = {place for start, end in spans for place in range(start, end)}
        chosen = {}
        for quantity in sorted(self._all_quantities, key=self._precedence):
            places = range(quantity.start, quantity.end)
            if taken.isdisjoint(places) and self.words[quantity.end - 1].key != "の":
                chosen[quantity.start, quantity.end] = quantity
                taken.update(places)
        return chosen

    @cached_property
    def fixed(self) -> dict[int, int]:
        """From the start to the end of each span that is translated as one."""
        whole = (span for span in self.quantities if span[1] - span[0] > 1)
        return dict([*whole, *self.required])

    def key(self, start: int, end: int) -> str:
        return self.sentence.key(start, end)

    def lemma(self, start: int, end: int) -> str:
        return self.key(start, end - 1) + self.words[end - 1].lemma

    def spellings(self, start: int, end: int, *, verb: bool = False) -> list[str]:
        """The dictionary forms under which a span may be listed, the likeliest first."""
        return list(dict.fromkeys(self._spellings(start, end, verb)))

    def entries(self, key: str) -> list[Match]:
        return [m for m in self._glossary.matches([key])[key] if not m.entry.is_pattern]

    def _spellings(self, start: int, end: int, verb: bool) -> Iterator[str]:
        last, before = self.words[end - 1], self.key(start, end - 1)
        if last.form and not verb:
            yield before + last.key
        if verb and _MISREAD_VERBAL_NOUN.fullmatch(before + last.lemma):
            yield (before + last.lemma)[:-1]
        yield before + (last.lemma if last.form else last.key)
        if last.lemma.endswith("ずる"):
            yield before + last.lemma.replace("ずる", "じる")
        if verb and not last.form:
            yield before + last.key + "する"
            yield before + last.key + "る"  # The 知らせ of お知らせください passes for a noun.
            yield before + last.key[:-1] + last.key[-1].translate(_DICTIONARY_FORM)
        if last.standard and last.pos != Pos.NAME:
            yield before + last.standard

    def _precedence(self, quantity: Quantity) -> tuple[int, int]:
        """2日 is a date before に, 、 or a time of day, and otherwise two days."""
        following = "".join(word.key for word in self.words[quantity.end : quantity.end + 1])
        dated = following in (
            "に",
            "、",
            "",
            "まで",
            "から",
            "の",
            "午前",
            "午後",
            "朝",
            "夜",
            "付",
            "は",
            "未明",
            "夕",
        )
        dated &= self.words[quantity.start - 1].key not in ("約", "週", "月") or not quantity.start
        rank = 0 if quantity.note in ("year", "month", "time", "measurement", "ordinal") else 1
        if quantity.note == "day of the month":
            rank = 0 if dated else 2
        return quantity.start - quantity.end, rank


def _measurements(sentence: Sentence) -> Iterator[Quantity]:
    """Numbers with the symbol of a unit, which stays as it is: 30μm, 80℃."""
    words = sentence.words
    for start, word in enumerate(words):
        end = start + 1
        while word.key[0].isdigit() and end < len(words) and _UNIT_SYMBOL.fullmatch(words[end].key):
            end += 1
        if end > start + 1 and word.pos == Pos.NUMBER and word.key.isascii():
            unit = unicodedata.normalize("NFKC", sentence.written(start + 1, end)).strip()
            rendering = word.key + ("" if unit[0] in "%°" else " ") + unit
            yield Quantity(start, end, (rendering,), True, "measurement")
