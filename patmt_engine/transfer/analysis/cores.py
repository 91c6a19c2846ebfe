"""Finds where the content words of a chunk end, and what kind of word they make."""

from collections.abc import Container

from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.analysis.tails import Tails
from patmt_engine.transfer.chunks import Chunk, Kind
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class

_IN_COMPOUNDS = (
    Pos.NOUN,
    Pos.NAME,
    Pos.AFFIX,
    Pos.NUMBER,
    Pos.VERBATIM,
    Pos.PLACEABLE,
    Pos.PRONOUN,
)
_LINKING_MARKS = ("・", "/", "-", "&", "+")


class Cores:
    def __init__(self, source: SourceSentence, tails: Tails, phrase_ends: Container[int]) -> None:
        self._source, self._words = source, source.words
        self._tails, self._phrase_ends = tails, phrase_ends

    def at(self, start: int, before: Chunk | None) -> tuple[Kind, int]:
        end = self._source.fixed.get(start, start + 1)
        if self._source.is_honorific(start) and self._tails.key(end) and self._words[end].form:
            end = self._source.fixed.get(end, end + 1)
        if (
            self._words[start].key in word_class("superlatives")
            and self._tails.key(end)
            and self._words[end].pos == Pos.ADJECTIVE
        ):
            end = self._source.fixed.get(end, end + 1)
        last = self._words[end - 1]
        if last.pos == Pos.VERB and not self._is_stem(end):
            return "verb", self._compound_verb(start, end)
        if last.conjugation == "形容詞" and not self._is_stem(end):
            return "adjective", end
        if last.key in ("何", "誰") and self._tails.key(end) == "か":
            return "noun", end + 1
        if last.pos == Pos.DETERMINER:
            return "determiner", end
        if last.pos == Pos.ADVERB:
            return "verb" if self._tails.lemma(end) == "する" else "adverb", end
        if last.pos == Pos.OTHER and has_japanese(last.key):
            return "verb" if last.key in vocabulary()["verb"] else "connective", end
        while end < self._tails.limit and self._continues_noun(end):
            end = self._source.fixed.get(end, end + 1)
        return "adjective" if self._is_adjectival(end, before) else "noun", end

    def _is_stem(self, end: int) -> bool:
        """Whether the verb or adjective before `end` is part of a noun: 取り付け部, 高さ."""
        word, following = self._words[end - 1], self._tails.key(end)
        if not following or self._tails.auxiliary(end):
            return False
        if word.form.startswith("語幹") or (
            word.key in ("近く", "多く", "遠く") and following in ("の", "に", "を", "が", "で")
        ):
            return True
        if word.pos != Pos.VERB or not word.form.startswith("連用形-一般"):
            return False
        if following in ("を", "が", "の", "は") or end in self._source.numerals:
            return True
        free = end - 1 not in self._phrase_ends and not self._tails.relation(end, "clause")
        return free and self._words[end].pos in (Pos.NOUN, Pos.AFFIX)

    def _compound_verb(self, start: int, end: int) -> int:
        if end == self._tails.limit or end in self._source.fixed or not self._words[end].form:
            return end
        lemma = self._source.lemma(start + self._source.is_honorific(start), end + 1)
        is_verb = self._words[end].pos == Pos.VERB and not self._tails.auxiliary(end)
        known = lemma in vocabulary()["verb"] or (is_verb and self._source.entries(lemma))
        return end + 1 if known else end

    def _continues_noun(self, place: int) -> bool:
        word, before = self._words[place], self._words[place - 1]
        if place in self._source.numerals or place in self._source.brackets:
            return False
        if self._is_prefix(place - 1) and word.pos not in (Pos.PUNCTUATION, Pos.PARTICLE):
            return True
        if word.key in word_class("verbal_suffixes") and self._source.is_verbal_noun(place):
            return any(each.pos == Pos.NOUN for each in self._words[place + 1 : place + 2])
        if word.key in word_class("focus") or self._tails.relation(place, "noun"):
            return False
        if word.pos == Pos.AFFIX and not self._is_prefix(place):
            return not word.form
        if word.key in (*_LINKING_MARKS, "%") or (before.key in _LINKING_MARKS and word.content):
            return True
        if self._ends_adverbial(place):
            return False
        if word.form:
            return word.lemma not in word_class("verb_makers") and self._is_stem(place + 1)
        is_foreign = word.pos == Pos.OTHER and not has_japanese(word.key)
        return word.pos in (*_IN_COMPOUNDS, Pos.ADJECTIVE) or is_foreign

    def _is_prefix(self, place: int) -> bool:
        word, following = self._words[place], self._words[place + 1 : place + 2]
        starts_word = any(each.pos not in (Pos.PARTICLE, Pos.PUNCTUATION) for each in following)
        return word.pos == Pos.AFFIX and word.key in word_class("prefixes") and starts_word

    def _ends_adverbial(self, place: int) -> bool:
        """Whether a phrase ends here with no particle, as after the 昨年 of 昨年販売した."""
        word, before = self._words[place], self._words[place - 1]
        if word.pos in (Pos.NUMBER, Pos.VERBATIM, Pos.PLACEABLE):
            return before.key in ("以上", "以下")
        if self._source.key(place - 1, place + 1) in vocabulary()["noun"]:
            return False
        if self._source.is_honorific(place) or word.pos == Pos.PRONOUN:
            return True
        verb = place + 1 + self._is_prefix(place)
        if len(word.key) == 1 and verb == place + 1:
            return False
        if before.key in word_class("deictic") and len(before.key) > 1:
            return True
        counted = any(0 <= place - end <= 1 for _, end in self._source.quantities)
        counted |= before.key in ("回", "度", "分", "日", "間")
        before_verb = self._tails.lemma(verb) in word_class("verb_makers")
        parted = place - 1 in self._phrase_ends
        return (counted and (before_verb or parted)) or (parted and before_verb)

    def _is_adjectival(self, end: int, before: Chunk | None) -> bool:
        last, following = self._words[end - 1], self._tails.key(end)
        if following == "な" and self._tails.key(end + 1) not in ("の", "ん"):
            return True
        if following == "に" and last.pos == Pos.NOUN and not (before and before.modifies_next):
            listed = any(m.entry.pos == "adjective" for m in self._source.entries(last.key)[:1])
            return listed and last.key not in vocabulary()["noun"]
        fits = following in ("に", "で", "と", "") or self._tails.lemma(end) in ("だ", "です")
        return fits and (last.pos == Pos.ADJECTIVE or last.key == "的") and not last.form
