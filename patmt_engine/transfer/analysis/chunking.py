"""Cuts a sentence into chunks. A compound function expression stays with the word before it."""

from collections.abc import Container
from itertools import takewhile

from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.analysis.cores import Cores
from patmt_engine.transfer.analysis.set_phrases import SetPhrases
from patmt_engine.transfer.analysis.tails import COMMAS, Tails
from patmt_engine.transfer.chunks import (
    ATTRIBUTIVE,
    BARE,
    CONTINUATIVE,
    FINAL,
    Chunk,
    Ending,
    Layer,
)
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import auxiliaries, class_endings, word_class

ASIDE_MARKS = ("(", "〔")

_NEVER_CONDITIONAL = frozenset(["past", "question", "imperative", "speaker"])
_READER = Ending(frozenset(["you"]))


class Chunker:
    """For the tokens from `start` to `end`. Its caller reads what is inside brackets."""

    def __init__(
        self, source: SourceSentence, start: int, end: int, phrase_ends: Container[int]
    ) -> None:
        self._source, self._words, self._start = source, source.words, start
        fixed = (place for place in source.fixed if self._words[place].pos != Pos.PARTICLE)
        self._tails = Tails(source.words, end, {*fixed, *source.brackets})
        self._set_phrases = SetPhrases(source, self._tails, phrase_ends)
        self._cores = Cores(source, self._tails, phrase_ends)
        self._chunks: list[Chunk] = []

    def chunks(self) -> list[Chunk]:
        place = self._start
        while place < self._tails.limit:
            chunk = self._chunk(place)
            self._tails.read(chunk)
            self._share_ending(chunk)
            self._join_range(chunk)
            chunk.is_inner = self._follows_subject()
            self._chunks.append(chunk)
            place = chunk.end
        if self._chunks[-1].particle == ATTRIBUTIVE:
            self._chunks[-1].particle = FINAL
        for number, chunk in enumerate(self._chunks[:-1]):
            if chunk.host == "clause" and chunk.particle == "と":
                self._find_quotation(chunk, self._chunks[number + 1 :])
            elif chunk.nominaliser == "か":
                self._find_alternative(chunk, self._chunks[number + 1 :])
        return self._chunks

    @property
    def _before(self) -> Chunk | None:
        return self._chunks[-1] if self._chunks else None

    @property
    def _is_modified(self) -> bool:
        return self._before is not None and self._before.modifies_next

    def _chunk(self, start: int) -> Chunk:
        if start in self._source.brackets:
            span = start, self._source.brackets[start]
            chunk = Chunk(start, span[1], "noun", span, "", brackets=span)
        else:
            before = self._before
            kind, end = self._set_phrases.at(start, before) or self._cores.at(start, before)
            chunk = Chunk(start, end, kind, (start, end), self._source.key(start, end))
        if chunk.kind == "noun":
            self._take_labels(chunk)
            self._note_amount(chunk)
            if chunk.end == chunk.core[1] and not chunk.is_quotation and self._is_verbal(chunk):
                chunk.kind = "verb"
            elif self._has_copula(chunk.end) or self._is_gapped(chunk) or self._concludes(chunk):
                chunk.ending = Ending()
                chunk.end += self._tails.key(chunk.end) == "の"
        if chunk.kind in ("verb", "adjective"):
            chunk.ending = self._own_ending(chunk)
        return chunk

    def _take_labels(self, chunk: Chunk) -> None:
        """A reference numeral and an aside, in either order."""
        source = self._source
        for _ in range(2):
            is_aside = chunk.end in source.brackets and self._tails.key(chunk.end) in ASIDE_MARKS
            if chunk.end in source.numerals and not chunk.numeral:
                chunk.numeral = chunk.end, min(source.numerals[chunk.end], self._tails.limit)
                chunk.end = chunk.numeral[1]
            elif is_aside and not chunk.brackets:
                chunk.brackets = chunk.end, source.brackets[chunk.end]
                chunk.end = chunk.brackets[1]

    def _note_amount(self, chunk: Chunk) -> None:
        start, end = chunk.core
        for span in self._source.quantities:
            if start <= span[0] <= start + 1 and end - 1 <= span[1] <= end:
                chunk.amount = "times" if self._words[span[1] - 1].key in ("回", "度") else "amount"

    def _is_verbal(self, chunk: Chunk) -> bool:
        """Whether a noun is used as a verb: 確認する, ご確認ください, 内容を確認のうえ."""
        lemma, polite = self._tails.lemma(chunk.end), self._source.is_honorific(chunk.start)
        if lemma in word_class("verb_makers"):
            return chunk.core not in self._source.quantities
        if not (self._source.is_verbal_noun(chunk.end) or polite):
            return False
        if lemma in word_class("polite_verb_makers") or lemma in word_class("verbal_suffixes"):
            return True
        following = self._source.key(chunk.end, min(chunk.end + 3, self._tails.limit))
        if following.startswith(("のうえ", "の上で", "の上、", "とさせ")):
            return True
        helper = self._tails.auxiliary(chunk.end)
        is_requested = helper is not None and "お願い" in helper.key and not self._is_modified
        if is_requested or (polite and self._is_occasion(chunk)) or self._becomes(chunk):
            return True
        before, link = self._before, self._tails.relation(chunk.end, "clause")
        has_object = before is not None and before.particle == "を" and not before.comma
        ends = self._tails.key(chunk.end) in ("", "。", "中", *COMMAS)
        if self._concludes(chunk) and not self._is_modified:
            return True
        return has_object and (ends or (link is not None and len(link.key) > 1 and lemma != "と"))

    def _becomes(self, chunk: Chunk) -> bool:
        """お読みになる honours the reader, and 変更になる is a passive."""
        is_change = (
            self._tails.key(chunk.end) in ("に", "と")
            and self._tails.lemma(chunk.end + 1) == "なる"
        )
        return is_change and not self._is_modified

    def _is_occasion(self, chunk: Chunk) -> bool:
        """The の場合 of ご希望の場合."""
        following = self._tails.key(chunk.end), self._tails.key(chunk.end + 1)
        return following[0] == "の" and following[1] in ("場合", "際", "とき", "折")

    def _own_ending(self, chunk: Chunk) -> Ending:
        """What the verb's own form says: お送りする is humble, and 使える a potential."""
        if chunk.kind != "verb":
            return Ending()
        polite = self._source.is_honorific(chunk.start)
        if self._becomes(chunk) and (polite or not self._words[chunk.end - 1].form):
            chunk.end += 2
            return _READER if polite else Ending(frozenset(["passive"]))
        if polite and self._is_occasion(chunk):
            chunk.end += 1
            return _READER
        if polite and self._tails.lemma(chunk.end) == "する":
            return Ending(frozenset(["we"]))
        if self._source.is_potential(*chunk.core):
            return Ending(layers=(Layer("can V"),))
        return Ending()

    def _has_copula(self, place: int) -> bool:
        key = self._tails.key(place)
        if key == "と" and self._tails.lemma(place + 1) in word_class("judging"):
            return self._awaits_predicate(("が",))  # 過労が原因とみる leaves out its だ.
        following = self._tails.key(place + 1)
        is_concession = key + following == "でも" and self._tails.key(place + 2) in COMMAS
        if key == "なら" or is_concession or (key == "の" and following in ("場合", "とき")):
            return self._awaits_predicate(("が",))
        if key == "に" and (helper := self._tails.auxiliary(place)):
            return "adverb" in auxiliaries()[helper.key].traits  # にすぎない, に違いない
        if key != "で":
            is_form = self._tails.lemma(place) in word_class("copulas") and key != "に"
            return is_form or key == "じゃ"
        helper, link = self._tails.auxiliary(place), self._tails.relation(place, "noun")
        if helper and helper.end > place + 1:
            return link is None or link.end < helper.end
        is_copula = self._words[place].pos == Pos.AUXILIARY
        return is_copula and self._tails.key(place + 1) in COMMAS and self._awaits_predicate()

    def _is_gapped(self, chunk: Chunk) -> bool:
        """In 売上は5億円、利益は1億円だ the first clause has no だ."""
        is_figure = bool(chunk.amount) and chunk.text.endswith(class_endings("figure"))
        later = (self._tails.key(place) for place in range(chunk.end, self._tails.limit))
        pauses = self._tails.key(chunk.end) in COMMAS
        return (
            is_figure and pauses and self._awaits_predicate() and not {"は", "が"}.isdisjoint(later)
        )

    def _concludes(self, chunk: Chunk) -> bool:
        """A heading ends in a noun where a sentence has its predicate: 新作が入荷."""
        rest = {self._tails.key(place) for place in range(chunk.end, self._tails.limit)}
        clause = takewhile(
            lambda each: each.host == "noun" or each.kind == "adjective", reversed(self._chunks)
        )
        has_subject = any(each.host == "noun" and each.particle in ("は", "が") for each in clause)
        is_taken = any(each.host == "clause" for each in self._chunks[-1:])
        return rest <= {"。", "!", "?", "に"} and has_subject and not is_taken

    def _awaits_predicate(self, particles: tuple[str, ...] = ("は", "が")) -> bool:
        for chunk in reversed(self._chunks):
            if chunk.host == "noun" and chunk.particle in particles:
                return True
            if not chunk.is_adnominal and chunk.particle != BARE:
                break
        return False

    def _share_ending(self, chunk: Chunk) -> None:
        """加熱及び加圧される is two verbs."""
        before = self._before
        if not before or chunk.kind != "verb" or before.kind != "noun" or before.numeral:
            return
        joins = before.may_be("adnominal") and before.may_be("joins") and not before.ending
        if joins and self._source.is_verbal_noun(before.core[1]):
            either = before.rows[-1].english == ("X or",)
            before.kind, before.ending = "verb", chunk.ending
            before.particle = "たり" if either else CONTINUATIVE

    def _join_range(self, chunk: Chunk) -> None:
        """5以上10以下 is `5 or more and 10 or less`."""
        before = self._before
        if before and before.amount and chunk.amount and before.text.endswith("以上"):
            before.particle = "及び" if before.particle == BARE else before.particle

    def _follows_subject(self) -> bool:
        """Whether one came since the last comma, or opened the sentence as its topic."""
        near = True
        for chunk in reversed(self._chunks):
            near &= not chunk.comma
            is_subject = chunk.host == "noun" and chunk.particle in ("は", "が")
            is_subject &= chunk.text not in word_class("deictic")
            if is_subject and (near or (chunk.is_topic and chunk.comma)):
                return True
            if chunk.host == "clause" and chunk.may_be("joins") and not chunk.may_be("shares"):
                break
        return False

    def _find_alternative(self, chunk: Chunk, later: list[Chunk]) -> None:
        """か marks a question only for a verb that takes one; otherwise it is `or`."""
        verbs = (each for each in later if each.kind == "verb")
        asks = any(self._is_in_class(verb, "asking") for verb in verbs)
        if chunk.particle == BARE and chunk.comma and not asks:
            chunk.nominaliser, chunk.particle = "", "たり"

    def _is_in_class(self, verb: Chunk, name: str) -> bool:
        start, end = verb.core
        spellings = (
            each for n in range(start, end) for each in self._source.spellings(n, end, verb=True)
        )
        return not word_class(name).isdisjoint(spellings)

    def _find_quotation(self, chunk: Chunk, later: list[Chunk]) -> None:
        """と marks a condition, or what a verb of saying says."""
        verbs = (each for each in later if each.kind == "verb")
        verb = next((each for each in verbs if each is later[0] or not each.is_adnominal), None)
        says = verb is not None and self._is_in_class(verb, "saying")
        is_statement = chunk.ending is not None and chunk.ending.traits & _NEVER_CONDITIONAL
        chunk.is_quoted = bool(is_statement) or (says and not chunk.comma)
        if verb and chunk.is_quoted:
            verb.reports = True
