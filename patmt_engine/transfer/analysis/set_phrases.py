"""Finds the phrases that are one word in effect: connectives, adverbs and idiomatic verbs."""

from collections.abc import Container

from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.analysis.tails import CASE_PARTICLES, COMMAS, Tails
from patmt_engine.transfer.chunks import Chunk, Kind
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class

_LONGEST_PHRASE = 10
_LONGEST_IDIOM = 5
_MODIFIERS: tuple[Kind, ...] = ("connective", "determiner", "adverb")


class SetPhrases:
    def __init__(self, source: SourceSentence, tails: Tails, phrase_ends: Container[int]) -> None:
        self._source, self._words = source, source.words
        self._tails, self._phrase_ends = tails, phrase_ends

    def at(self, start: int, before: Chunk | None) -> tuple[Kind, int] | None:
        """Its kind and its end. A noun that the chunk before modifies is part of no set phrase."""
        following = self._words[start + 1 : start + 2]
        if self._words[start].key in word_class("superlatives") and any(
            w.pos == Pos.ADJECTIVE for w in following
        ):
            return None
        if before and before.modifies_next and self._words[start].pos == Pos.NOUN:
            return self._modifier(start, ("determiner",), before)
        return self._modifier(start, _MODIFIERS, before) or self._idiom(start) or self._noun(start)

    def _ends(self, start: int, longest: int) -> list[int]:
        """The longest first, and none that cuts into a required word or brackets."""
        later = (span for span in self._source.brackets.items() if span[0] >= start)
        spans = [*self._source.required, *later]
        return [
            end
            for end in range(min(start + longest, self._tails.limit), start, -1)
            if not any(a < end and start < b and (a, b) != (start, end) for a, b in spans)
        ]

    def _modifier(
        self, start: int, kinds: tuple[Kind, ...], before: Chunk | None
    ) -> tuple[Kind, int] | None:
        for end in self._ends(start, _LONGEST_PHRASE):
            key = self._source.key(start, end)
            for kind in kinds:
                listed = key in vocabulary()[kind]
                listed |= kind == "adverb" and self._is_dictionary_adverb(start, end)
                if listed and self._can_modify(kind, start, end, before):
                    return kind, end
        return None

    def _is_dictionary_adverb(self, start: int, end: int) -> bool:
        last = self._words[end - 1]
        if not 1 < end - start < _LONGEST_IDIOM or last.pos not in (Pos.PARTICLE, Pos.AUXILIARY):
            return False
        if self._words[end - 2].form.startswith(("終止", "連体")) or self._is_change(end):
            return False
        found = self._source.entries(self._source.key(start, end))[:1]
        return any(match.entry.pos == "adverb" and match.entry.common for match in found)

    def _is_change(self, place: int) -> bool:
        return self._tails.lemma(place) in ("する", "なる")

    def _can_modify(self, kind: Kind, start: int, end: int, before: Chunk | None) -> bool:
        last, following = self._words[end - 1], self._tails.key(end)
        after = self._words[end].pos if following else Pos.PUNCTUATION
        if kind == "determiner":
            is_formal = last.key == "の" and following in ("うち", "ため", "場合")
            return after not in (Pos.PARTICLE, Pos.AUXILIARY, Pos.VERB) and not is_formal
        if following in (*CASE_PARTICLES, "の", "て") or after == Pos.AUXILIARY:
            return False
        if self._is_change(end) and last.pos != Pos.PARTICLE:
            return False
        is_predicate = following in COMMAS or self._tails.lemma(end) in word_class("existing")
        if kind == "adverb" and last.conjugation == "形容詞" and is_predicate:
            return False
        if self._tails.key(end - 1) == "て" and self._tails.auxiliary(end - 1):
            return False
        if kind == "connective":
            opens = before is None or before.comma or before.host == "clause"
            stands_apart = (
                last.pos == Pos.OTHER or last.key in ("が", "ながら", "も", "は") or before is None
            )
            return opens and (following in COMMAS or (stands_apart and last.pos != Pos.NOUN))
        if self._words[start].pos == Pos.ADVERB:
            return True  # もう一度
        return last.pos != Pos.NOUN or end - 1 in self._phrase_ends or after != Pos.NOUN

    def _idiom(self, start: int) -> tuple[Kind, int] | None:
        """A verb that has taken in a noun, such as 明らかにする."""
        if self._words[start].pos == Pos.VERB:
            return None
        for end in reversed(self._ends(start, _LONGEST_IDIOM)):
            if end - start > 1 and self._words[end - 1].form:
                spellings = self._source.spellings(start, end, verb=True)
                listed = any(each in vocabulary()["verb"] for each in spellings)
                if listed or self._is_miscut(start, end) or self._is_dictionary_idiom(start, end):
                    return "verb", end
        return None

    def _noun(self, start: int) -> tuple[Kind, int] | None:
        """One that is made of a clause, such as 見た目."""
        for end in self._ends(start, _LONGEST_IDIOM) if self._words[start].form else ():
            if end > start + 1 and self._words[end - 1].pos == Pos.NOUN:
                found = self._source.entries(self._source.key(start, end))[:1]
                if any(match.entry.pos == "noun" and match.entry.common for match in found):
                    return "noun", end
        return None

    def _is_miscut(self, start: int, end: int) -> bool:
        """The tokenizer cuts 係止される into 係, 止さ and れる."""
        stem = self._source.verbal_noun(start, end)
        return bool(stem and (stem in vocabulary()["verb"] or self._source.entries(stem)))

    def _is_dictionary_idiom(self, start: int, end: int) -> bool:
        particle, verb = self._words[end - 2 : end]
        if particle.pos != Pos.PARTICLE or verb.pos != Pos.VERB:
            return False
        link = self._tails.relation(end - 2, "noun")
        if verb.lemma in word_class("existing") or not link or link.end != end - 1:
            return False
        if f"{self._source.key(start, end - 1)}:{verb.lemma}" in vocabulary()["verb"]:
            return False
        found = self._source.entries(self._source.lemma(start, end))[:1]
        return any(match.entry.pos == "verb" for match in found)
