"""Cuts a sentence into chunks. A compound function expression stays with the word before it."""

from collections.abc import Container
from itertools import pairwise

from patmt_engine.structure.chunks import BARE, CONTINUATIVE, Chunk, Ending, Kind
from patmt_engine.structure.reading.tails import CASE_PARTICLES, COMMAS, Tails
from patmt_engine.structure.source import Source
from patmt_engine.structure.tables import vocabulary, word_class
from patmt_engine.text.tokens import Pos

ASIDE_MARKS = ("(", "〔")

_LONGEST_PHRASE = 10
_LONGEST_IDIOM = 5
_IN_COMPOUNDS = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.NUMBER, Pos.VERBATIM, Pos.PRONOUN)
_JOINING_MARKS = ("・", "/", "%", "℃", "°", "-", "+", "&", "#")
_VERB_MAKERS = ("する", "できる", "出来る", "いたす", "致す", "なさる")
_POLITE_VERB_MAKERS = (
    "くださる",
    "下さる",
    "いただく",
    "頂く",
    "いただける",
    "頂ける",
    "申し上げる",
    "願う",
    "願える",
    "賜る",
)
_VERBAL_SUFFIXES = ("可能", "不能", "不可", "済み", "自在", "次第")
_MODIFIERS: tuple[Kind, ...] = ("connective", "determiner", "adverb")


class Chunker:
    """For the tokens from `start` to `end`. Its callers read what is inside brackets."""

    def __init__(self, source: Source, start: int, end: int, phrase_ends: Container[int]) -> None:
        self._source, self._words = source, source.words
        self._start, self._end, self._phrase_ends = start, end, phrase_ends
        fixed = (place for place in source.fixed if self._words[place].pos != Pos.PARTICLE)
        self._tails = Tails(source.words, end, {*fixed, *source.brackets})
        self._chunks: list[Chunk] = []

    def chunks(self) -> list[Chunk]:
        place = self._start
        while place < self._end:
            chunk = self._chunk(place)
            self._tails.read(chunk)
            self._share_ending(chunk)
            self._chunks.append(chunk)
            place = chunk.end
        for chunk, following in pairwise(self._chunks):
            chunk.is_quoted = self._is_quoted(chunk, following)
        return self._chunks

    def _share_ending(self, chunk: Chunk) -> None:
        """加熱及び加圧される is two verbs."""
        before = self._chunks[-1] if self._chunks else None
        if before and chunk.kind == "verb" and before.kind == "noun" and before.may_be("adnominal"):
            is_verbal = self._words[before.core[1] - 1].conjugation == "サ変可能"
            if is_verbal and before.may_be("joins") and not before.numeral:
                either = before.rows[-1].english == ("X or",)
                before.kind, before.ending = "verb", chunk.ending
                before.particle = "たり" if either else CONTINUATIVE

    def _is_quoted(self, chunk: Chunk, following: Chunk) -> bool:
        if chunk.host != "clause" or chunk.particle != "と" or not chunk.ending:
            return False
        if chunk.ending.traits & {"past", "question", "imperative", "speaker"}:
            return True  # A conditional と follows none of these.
        later = self._chunks[self._chunks.index(following) :]
        verb = next((each for each in later if each.kind == "verb" and not each.is_adnominal), None)
        verb = following if following.kind == "verb" else verb
        end = verb.core[1] if verb else 0
        spellings = (self._source.lemma(n, end) for n in range(verb.core[0], end)) if verb else ()
        return not chunk.comma and not word_class("saying").isdisjoint(spellings)

    def _chunk(self, start: int) -> Chunk:
        if start in self._source.brackets:
            span = start, self._source.brackets[start]
            chunk = Chunk(start, span[1], "noun", span, brackets=span)
        else:
            kind, end = self._listed(start) or self._idiom(start) or self._content(start)
            chunk = Chunk(start, end, kind, (start, end))
        if chunk.kind == "noun":
            self._take_labels(chunk)
            self._note_amount(chunk)
            self._find_predicate(chunk)
        elif chunk.kind in ("verb", "adjective"):
            chunk.ending = Ending()
            self._skip_honorific(chunk)
        return chunk

    def _listed(self, start: int) -> tuple[Kind, int] | None:
        """A connective, determiner or adverb of several words, or of a noun's shape."""
        for end in range(min(start + _LONGEST_PHRASE, self._end), start, -1):
            if self._cuts_fixed(start, end):
                continue
            key = self._source.key(start, end)
            for kind in _MODIFIERS:
                if key in vocabulary()[kind] and self._can_modify(kind, start, end):
                    return kind, end
            if 1 < end - start < _LONGEST_IDIOM and self._is_dictionary_adverb(start, end):
                return "adverb", end
        return None

    def _cuts_fixed(self, start: int, end: int) -> bool:
        spans = [*self._source.required, *self._source.brackets.items()]
        return any(a < end and start < b and (a, b) != (start, end) for a, b in spans)

    def _can_modify(self, kind: Kind, start: int, end: int) -> bool:
        last, following = self._words[end - 1], self._tails.key(end)
        after = self._words[end].pos if following else Pos.PUNCTUATION
        if kind == "determiner":
            return after not in (Pos.PARTICLE, Pos.AUXILIARY) and not self._starts_formal(end)
        if following in (*CASE_PARTICLES, "の", "て") or after == Pos.AUXILIARY:
            return False
        if self._tails.lemma(end) in ("する", "なる") and last.pos != Pos.PARTICLE:
            return False
        if last.key == "て" and self._tails.auxiliary(end - 1):
            return False
        if self._follows_adnominal and self._words[start].pos == Pos.NOUN:
            return False
        if kind == "connective":
            opens = not self._chunks or self._chunks[-1].comma
            return opens and (following in COMMAS or last.pos != Pos.NOUN)
        return last.pos != Pos.NOUN or end - 1 in self._phrase_ends or after != Pos.NOUN

    def _starts_formal(self, place: int) -> bool:
        return (
            self._tails.key(place) in ("うち", "ため", "場合")
            and self._tails.key(place - 1) == "の"
        )

    def _is_dictionary_adverb(self, start: int, end: int) -> bool:
        if self._words[end - 1].pos not in (Pos.PARTICLE, Pos.AUXILIARY):
            return False
        found = self._source.entries(self._source.key(start, end))[:1]
        is_adverb = any(m.entry.pos == "adverb" and m.entry.common for m in found)
        unchanging = self._tails.lemma(end) not in ("する", "なる")
        return is_adverb and unchanging and self._can_modify("adverb", start, end)

    @property
    def _follows_adnominal(self) -> bool:
        return bool(self._chunks) and self._chunks[-1].is_adnominal and not self._chunks[-1].comma

    def _idiom(self, start: int) -> tuple[Kind, int] | None:
        """A verb that has taken in a noun, such as 明らかにする."""
        if self._follows_adnominal or self._words[start].pos == Pos.VERB:
            return None
        noun, verb = self._words[start], self._words[min(start + 1, self._end - 1)]
        if len(noun.key) == 1 and noun.pos == Pos.NOUN and verb.key[1:] in ("さ", "し"):
            stem = noun.key + verb.key[0]  # 係止される is cut into 係, 止さ and れる.
            if stem in vocabulary()["verb"] or self._source.entries(stem):
                return "verb", start + 2
        for end in range(start + 2, min(start + _LONGEST_IDIOM, self._end) + 1):
            last = self._words[end - 1]
            if last.form and not self._cuts_fixed(start, end):
                lemma = self._source.lemma(start, end)
                if lemma in vocabulary()["verb"]:
                    return "verb", end
                if last.pos == Pos.VERB and self._is_dictionary_idiom(lemma, end):
                    return "verb", end
        return None

    def _is_dictionary_idiom(self, lemma: str, end: int) -> bool:
        verb = self._words[end - 1].lemma
        if self._words[end - 2].pos != Pos.PARTICLE or verb in word_class("existing"):
            return False
        if self._tails.relation(end - 2, "noun") != (self._tails.key(end - 2), end - 1, False):
            return False
        key = lemma.removesuffix(verb) + ":" + verb
        found = self._source.entries(lemma)[:1]
        return key not in vocabulary()["verb"] and any(m.entry.pos == "verb" for m in found)

    def _content(self, start: int) -> tuple[Kind, int]:
        end = self._source.fixed.get(start, start + 1)
        if self._is_honorific(start) and end < self._end and self._words[end].form:
            end = self._source.fixed.get(end, end + 1)
        last = self._words[end - 1]
        if last.pos == Pos.VERB and not self._is_stem(end):
            return "verb", self._compound_verb(start, end)
        if last.conjugation == "形容詞" and not self._is_stem(end):
            return "adjective", end
        if last.pos == Pos.DETERMINER:
            return "determiner", end
        if last.pos == Pos.ADVERB:
            return "verb" if self._tails.lemma(end) == "する" else "adverb", end
        if last.pos == Pos.OTHER:
            return "verb" if last.key in vocabulary()["verb"] else "connective", end
        end = self._compound_noun(end)
        return "adjective" if self._is_adjectival(end) else "noun", end

    def _is_verbal_noun(self, place: int) -> bool:
        word = self._words[place]
        return word.conjugation == "サ変可能" or (
            word.pos == Pos.NOUN and word.key in vocabulary()["verb"]
        )

    def _is_honorific(self, place: int) -> bool:
        word = self._words[place]
        return word.pos == Pos.AFFIX and word.key in word_class("honorific_prefixes")

    def _is_stem(self, end: int) -> bool:
        """Whether the verb or adjective before `end` is part of a noun: 取り付け部, 高さ."""
        form, following = self._words[end - 1].form, self._tails.key(end)
        if not following or self._tails.auxiliary(end):
            return False
        if form.startswith("語幹"):
            return True
        if self._words[end - 1].pos != Pos.VERB or not form.startswith("連用形-一般"):
            return False
        if following in ("を", "が", "の") or end in self._source.numerals:
            return True
        free = end - 1 not in self._phrase_ends and not self._tails.relation(end, "clause")
        return free and self._words[end].pos in (Pos.NOUN, Pos.AFFIX)

    def _compound_verb(self, start: int, end: int) -> int:
        if end == self._end or end in self._source.fixed or not self._words[end].form:
            return end
        lemma = self._source.lemma(start + self._is_honorific(start), end + 1)
        is_verb = self._words[end].pos == Pos.VERB and not self._tails.auxiliary(end)
        known = lemma in vocabulary()["verb"] or (is_verb and self._source.entries(lemma))
        return end + 1 if known else end

    def _compound_noun(self, end: int) -> int:
        while end < self._end and self._continues_noun(end):
            end = self._source.fixed.get(end, end + 1)
        return end

    def _continues_noun(self, place: int) -> bool:
        word, before = self._words[place], self._words[place - 1]
        if place in self._source.numerals or place in self._source.brackets:
            return False
        if self._is_prefix(place - 1) and word.pos not in (Pos.PUNCTUATION, Pos.PARTICLE):
            return True
        if word.key in _VERBAL_SUFFIXES and self._is_verbal_noun(place - 1):
            return False
        if word.key in word_class("focus") or self._tails.relation(place, "noun"):
            return False
        if word.pos == Pos.AFFIX and not self._is_prefix(place):
            return not word.form
        if word.key in _JOINING_MARKS or before.key in ("・", "/", "-"):
            return True
        if self._ends_adverbial(place):
            return False
        is_adjective = word.pos == Pos.ADJECTIVE and not word.form
        return word.pos in _IN_COMPOUNDS or is_adjective or self._is_inner_stem(place)

    def _is_inner_stem(self, place: int) -> bool:
        word = self._words[place]
        return bool(word.form) and word.lemma not in _VERB_MAKERS and self._is_stem(place + 1)

    def _is_prefix(self, place: int) -> bool:
        following = self._words[place + 1 : place + 2]
        starts_word = any(word.pos not in (Pos.PARTICLE, Pos.PUNCTUATION) for word in following)
        word = self._words[place]
        return word.pos == Pos.AFFIX and word.key in word_class("prefixes") and starts_word

    def _ends_adverbial(self, place: int) -> bool:
        """Whether a phrase ends here with no particle, as after the 昨年 of 昨年販売した."""
        word, before = self._words[place], self._words[place - 1]
        if word.pos in (Pos.NUMBER, Pos.VERBATIM):
            return before.key in ("以上", "以下")
        if self._source.key(place - 1, place + 1) in vocabulary()["noun"]:
            return False
        if self._is_honorific(place) or (before.key in word_class("deictic") and len(word.key) > 1):
            return True
        counted = any(0 <= place - end <= 1 for _, end in self._source.quantities)
        counted |= before.key in ("回", "度", "分", "日", "間")
        verb = place + 1 + self._is_prefix(place)
        if (
            counted
            and self._tails.lemma(verb) in _VERB_MAKERS
            and (len(word.key) > 1 or verb > place + 1)
        ):
            return True
        return place - 1 in self._phrase_ends and len(word.key) > 1

    def _is_adjectival(self, end: int) -> bool:
        last, following = self._words[end - 1], self._tails.key(end)
        if following == "な" and self._tails.key(end + 1) not in ("の", "ん"):
            return True
        fits = following in ("に", "で", "と", "") or self._tails.lemma(end) in ("だ", "です")
        is_adjective = last.pos == Pos.ADJECTIVE or last.key == "的"
        if following == "に" and last.pos == Pos.NOUN and not self._follows_adnominal:
            is_adjective = any(
                m.entry.pos == "adjective" for m in self._source.entries(last.key)[:1]
            )
            is_adjective &= last.key not in vocabulary()["noun"]
        return fits and is_adjective and not last.form

    def _take_labels(self, chunk: Chunk) -> None:
        for _ in range(2):
            if chunk.end in self._source.numerals and not chunk.numeral:
                chunk.numeral = chunk.end, self._source.numerals[chunk.end]
                chunk.end = chunk.numeral[1]
            elif self._is_aside(chunk.end) and not chunk.brackets:
                chunk.brackets = chunk.end, self._source.brackets[chunk.end]
                chunk.end = chunk.brackets[1]

    def _is_aside(self, place: int) -> bool:
        return place in self._source.brackets and self._tails.key(place) in ASIDE_MARKS

    def _note_amount(self, chunk: Chunk) -> None:
        start, end = chunk.core
        for span in self._source.quantities:
            if start <= span[0] <= start + 1 and end - 1 <= span[1] <= end:
                chunk.amount = "times" if self._words[span[1] - 1].key in ("回", "度") else "amount"

    def _find_predicate(self, chunk: Chunk) -> None:
        if chunk.end == chunk.core[1] and not chunk.is_quotation and self._is_verbal(chunk):
            chunk.kind, chunk.ending = "verb", Ending()
            self._skip_honorific(chunk)
        elif self._has_copula(chunk.end):
            chunk.ending = Ending()

    def _is_verbal(self, chunk: Chunk) -> bool:
        lemma, polite = self._tails.lemma(chunk.end), self._is_honorific(chunk.start)
        if lemma in _VERB_MAKERS:
            return chunk.core not in self._source.quantities
        if not (self._is_verbal_noun(chunk.end - 1) or polite):
            return False
        helper = self._tails.auxiliary(chunk.end)
        if lemma in (*_POLITE_VERB_MAKERS, *_VERBAL_SUFFIXES) or (
            helper and helper.key[0] == "と" and "させ" in helper.key
        ):
            return True
        if self._source.key(chunk.end, chunk.end + 2) in ("のうえ", "の上"):
            return True
        before = self._chunks[-1] if self._chunks else None
        has_object = before is not None and before.particle == "を" and not before.comma
        link = self._tails.relation(chunk.end, "clause")
        ends = self._tails.key(chunk.end) in ("", "。", "中", *COMMAS)
        return has_object and (ends or (link is not None and len(link.key) > 1 and lemma != "と"))

    def _skip_honorific(self, chunk: Chunk) -> None:
        """お読みになる honours the reader; お送りする humbles the writer."""
        if not self._is_honorific(chunk.start) or chunk.kind != "verb":
            return
        if self._tails.key(chunk.end) == "に" and self._tails.lemma(chunk.end + 1) == "なる":
            chunk.ending, chunk.end = Ending(frozenset(["you"])), chunk.end + 2
        elif self._tails.lemma(chunk.end) == "する":
            chunk.ending = Ending(frozenset(["we"]))

    def _has_copula(self, place: int) -> bool:
        key, helper = self._tails.key(place), self._tails.auxiliary(place)
        if key == "で":
            link = self._tails.relation(place, "noun")
            if helper and helper.end > place + 1:
                return link is None or link.end < helper.end
            is_copula = self._words[place].pos == Pos.AUXILIARY
            return is_copula and self._tails.key(place + 1) in COMMAS and self._has_subject
        if key in ("に", "なら"):
            return False
        return self._tails.lemma(place) in ("だ", "です") or key == "じゃ"

    @property
    def _has_subject(self) -> bool:
        """Whether a subject just before still waits for its predicate."""
        for chunk in reversed(self._chunks):
            if chunk.host == "noun" and chunk.particle in ("は", "が"):
                return True
            if not chunk.is_adnominal and chunk.particle != BARE:
                break
        return False
