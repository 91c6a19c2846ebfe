"""A sentence, with what is known of its spans before it is parsed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.names import spelled_names
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.store import Match
from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.names import Name
from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.analysis.numerals import reference_numerals
from patmt_engine.transfer.analysis.quantities import chosen_quantities, possible_quantities
from patmt_engine.transfer.formality import is_casual
from patmt_engine.transfer.tables import word_class

_DICTIONARY_FORM = str.maketrans("いきぎしちにびみり", "うくぐすつぬぶむる")
_VERBAL_NOUN = re.compile("([一-龥]{2})(?:す|する)")
_POTENTIAL_ENDINGS = tuple(kana + "る" for kana in "えけげせてねべめれ")


class Required(NamedTuple):
    """An enforced term or a learned word."""

    english: str
    pos: str
    provenance: Provenance


def _needs_no_example(constraints: Constraints, name: Name, is_sure: bool) -> bool:
    context = constraints.context
    is_listed = any((name.start, end) in constraints.hits for end in (name.end - 1, name.end))
    is_framed = (
        name.frame != "X" and context.is_led_by_starter and (name.is_person or not is_listed)
    )
    return (
        is_sure
        or is_framed
        or (name.is_full and (context.is_led_by_starter or context.has_name_order))
    )


class SourceSentence:
    """`numerals`, `brackets` and `fixed` lead from the start of a span to its end."""

    def __init__(self, constraints: Constraints) -> None:
        sentence, self.glossary = constraints.sentence, constraints.context.glossary
        chosen = [(term, entry_provenance(term.entry)) for term in constraints.terms]
        required = {
            (hit.start, hit.end): Required(hit.entry.english, hit.entry.pos, provenance)
            for hit, provenance in (*chosen, *((w.hit, w.provenance) for w in constraints.words))
        }
        for name, english, provenance, is_sure in sorted(
            spelled_names(constraints), key=lambda each: each.name.start - each.name.end
        ):
            is_free = all(name.end <= start or end <= name.start for start, end in required)
            if is_free and _needs_no_example(constraints, name, is_sure):
                required[name.start, name.end] = Required(english, "name", provenance)
        self.sentence, self.words, self.required = sentence, sentence.words, required
        taken = {place for start, end in required for place in range(start, end)}
        self.brackets = {
            opening: closing + 1
            for opening, closing in sentence.brackets
            if taken.isdisjoint((opening, closing)) and closing > opening + 1
        }
        possible = possible_quantities(sentence)
        self.numerals = {
            start: end
            for start, end in reference_numerals(sentence, possible).items()
            if taken.isdisjoint(range(start, end))
        }
        taken.update(place for start, end in self.numerals.items() for place in range(start, end))
        self.quantities = chosen_quantities(possible, taken)
        whole = (
            span
            for span, each in self.quantities.items()
            if span[1] > span[0] + 1 or each.note == "ordinal"
        )
        copied = [(n, n + 1) for n, word in sentence.placeables.items() if word.content]
        self.fixed = dict([*(span for span in copied if span[0] not in taken), *whole, *required])
        """The spans that are translated as one."""

    @property
    def is_conversational(self) -> bool:
        """By its pronouns, contractions and final particles, outside any quotation."""
        inside = {place for start, end in self.brackets.items() for place in range(start, end)}
        return any(is_casual(word) for place, word in enumerate(self.words) if place not in inside)

    def key(self, start: int, end: int) -> str:
        return self.sentence.key(start, end)

    def lemma(self, start: int, end: int) -> str:
        return self.key(start, end - 1) + self.words[end - 1].lemma

    def spellings(self, start: int, end: int, *, verb: bool = False) -> list[str]:
        """The dictionary forms under which a span may be listed, the likeliest first."""
        return list(dict.fromkeys(self._spellings(start, end, verb)))

    def entries(self, key: str) -> list[Match]:
        return [m for m in self.glossary.matches([key])[key] if not m.entry.is_pattern]

    def is_honorific(self, place: int) -> bool:
        word = self.words[place]
        return word.pos == Pos.AFFIX and word.key in word_class("honorific_prefixes")

    def is_verbal_noun(self, end: int) -> bool:
        """Whether the noun that ends here can take する."""
        last = self.words[end - 1]
        spellings = (self.key(start, end) for start in range(max(end - 2, 0), end))
        listed = not last.form and any(each in vocabulary()["verb"] for each in spellings)
        return last.conjugation == "サ変可能" or listed

    def verbal_noun(self, start: int, end: int) -> str:
        """The tokenizer takes the 射出さ of 射出される for a form of a verb 射出す."""
        match = _VERBAL_NOUN.fullmatch(self.lemma(start, end))
        return match[1] if match and self.words[end - 1].lemma != "する" else ""

    def is_potential(self, start: int, end: int) -> bool:
        """Whether it is a verb such as 使える, whose lexeme is 使う."""
        last = self.words[end - 1]
        derived = last.lemma.endswith(_POTENTIAL_ENDINGS) and last.standard[-2:] != last.lemma[-2:]
        is_listed = self.lemma(start, end) in vocabulary()["verb"] or (start, end) in self.required
        return derived and len(last.standard) < len(last.lemma) and not is_listed

    def _spellings(self, start: int, end: int, verb: bool) -> Iterator[str]:
        last, before = self.words[end - 1], self.key(start, end - 1)
        if verb and (stem := self.verbal_noun(start, end)):
            yield stem
        if last.key == "行っ" and self.key(max(start - 1, 0), start) in ("を", "は", "も"):
            yield "行う"  # The tokenizer always reads 行く.
        if verb and self.is_potential(start, end):
            yield before + last.standard
        if last.form and not verb:
            yield before + last.key
        yield before + (last.lemma if last.form else last.key)
        if last.lemma.endswith("ずる"):
            yield before + last.lemma.replace("ずる", "じる")
        if verb and not last.form:
            yield before + last.key + "する"
            yield before + last.key + "る"  # The 知らせ of お知らせください passes for a noun.
            yield before + last.key[:-1] + last.key[-1].translate(_DICTIONARY_FORM)
        if last.standard and last.pos != Pos.NAME:
            yield before + last.standard
