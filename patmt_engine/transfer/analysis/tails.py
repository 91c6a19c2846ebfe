"""Reads the function words after a content word: auxiliaries first, then the relation."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import NamedTuple

from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.chunks import ATTRIBUTIVE, BARE, CONTINUATIVE, Chunk, Ending, Layer
from patmt_engine.transfer.tables import Auxiliary, Host, auxiliaries, relations, word_class

COMMAS = ("、", ",")
CASE_PARTICLES = ("を", "が", "から", "へ", "と", "まで", "より", "に", "で")

_SILENT_MARKS = (*COMMAS, "。", ".", "!", "?", "・", Kind.BLOCK)
_LONGEST = 12
_NOUNS = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.NUMBER, Pos.VERBATIM, Pos.PLACEABLE, Pos.PRONOUN)
_CHANGES = {"なる": "becoming", "変わる": "becoming", "する": "making"}


class TailMatch(NamedTuple):
    key: str
    end: int
    by_lemma: bool = False


class Tails:
    """For the tokens before `limit`. Fixed words start at `barriers`, and no tail takes them."""

    def __init__(self, words: Sequence[Word], limit: int, barriers: Container[int]) -> None:
        self._words, self.limit, self._barriers = words, limit, barriers
        self._keys = list(map(_plain_key, words, [*words[:1], *words]))
        for place, before in enumerate(words[:-1], 1):
            if self._keys[place] == "そう" and before.form.startswith(("連用", "語幹")):
                self._keys[place] = "様態そう"

    def key(self, place: int) -> str:
        return self._keys[place] if 0 <= place < self.limit else ""

    def lemma(self, place: int) -> str:
        if not 0 <= place < self.limit:
            return ""
        return "た" if self._words[place].standard == "た" else self._words[place].lemma

    def auxiliary(self, place: int) -> TailMatch | None:
        for match in self._matches(place, auxiliaries(), inflecting=True):
            before = self._words[max(place - 3, 0) : place]
            met = {
                "after volitional": any(word.form.startswith("意志推量") for word in before[-1:]),
                "after honorific": any(
                    word.key in word_class("honorific_prefixes") for word in before
                ),
            }
            if all(met.get(trait, True) for trait in auxiliaries()[match.key].traits):
                return match
        return None

    def relation(self, place: int, host: Host) -> TailMatch | None:
        matches = self._matches(place, relations(host), inflecting=False)
        if matches and self._words[place].pos == Pos.VERB:
            return None  # The し of する is no particle.
        return next((each for each in matches if self._stands_alone(each, host)), None)

    def read(self, chunk: Chunk) -> None:
        """Extends the chunk over its tail."""
        if chunk.ending:
            self._read_predicate(chunk)
        if chunk.is_nominal and (match := self._after_focus(chunk)):
            self._take_relation(chunk, match)
        self._read_rest(chunk)

    def _matches(self, place: int, table: Container[str], *, inflecting: bool) -> list[TailMatch]:
        """The longest first."""
        found, text = [], ""
        for last in range(place, min(place + _LONGEST, self.limit)):
            if last in self._barriers:
                break
            if text + self._keys[last] in table:
                found.append(TailMatch(text + self._keys[last], last + 1))
            elif inflecting and text + self.lemma(last) in table:
                found.append(TailMatch(text + self.lemma(last), last + 1, True))
            text += self._keys[last]
        return found[::-1]

    def _stands_alone(self, match: TailMatch, host: Host) -> bool:
        """The verb of に基づいている and the noun of 場合を are words in their own right."""
        last, following = self._words[match.end - 1], self.key(match.end)
        after = self._words[match.end].pos if following else Pos.PUNCTUATION
        traits = relations(host)[match.key][0].traits
        if "nominal" in traits:
            return "asks" in traits or after in (Pos.PARTICLE, Pos.AUXILIARY) or following in COMMAS
        if match.key in (BARE, "。"):
            return match.key == "。" and bool(following)
        if last.key == "で" and self.lemma(match.end) in ("ある", "ござる") and len(match.key) > 1:
            return False
        if last.pos in _NOUNS:
            in_compound = after == Pos.AFFIX and following not in word_class("prefixes")
            in_compound |= host == "noun" and after in _NOUNS and match.key[0] != "の"
            return following not in CASE_PARTICLES and after != Pos.AUXILIARY and not in_compound
        if last.form and "adnominal" in traits:
            ended = after in (Pos.PARTICLE, Pos.AUXILIARY) or following in ("", "。")
            return not ended and not self.auxiliary(match.end) and not self._is_formal(match.end)
        if last.pos == Pos.VERB:
            return after != Pos.AUXILIARY and following != "て" and not self.auxiliary(match.end)
        if len(match.key) > 2 and match.key.endswith("て"):
            helper = self.auxiliary(match.end - 1)
            is_heading = match.key == "について" and not following
            return is_heading or (not helper and following not in ("", "。", "から"))
        return True

    def _is_formal(self, place: int) -> bool:
        return self._words[place].pos == Pos.NOUN and self.relation(place, "clause") is not None

    def _read_predicate(self, chunk: Chunk) -> None:
        ending = chunk.ending or Ending()
        if chunk.kind == "adjective":
            ending = self._read_change(chunk, ending)
        while True:
            helper, link = self.auxiliary(chunk.end), self.relation(chunk.end, "clause")
            if chunk.manner or not helper or (link and self._outranks(link, helper)):
                break
            ending, chunk.end = _with(ending, auxiliaries()[helper.key]), helper.end
        chunk.ending = ending
        if link and "nominal" in relations("clause")[link.key][0].traits:
            chunk.nominaliser, chunk.end = link.key, link.end
        elif link and not chunk.manner:
            self._take_relation(chunk, link)
        else:
            form = self._words[chunk.end - 1].form
            stem = not form and self.key(chunk.end) in COMMAS
            chunk.particle = CONTINUATIVE if form.startswith("連用") or stem else ATTRIBUTIVE

    def _read_change(self, chunk: Chunk, ending: Ending) -> Ending:
        """高くなる and 静かにする are predicates; 高く alone tells a manner."""
        place = chunk.end + (self.key(chunk.end) in ("に", "と"))
        if place == chunk.end and not self._words[place - 1].form.startswith("連用形-一般"):
            return ending
        if change := _CHANGES.get(self.lemma(place)):
            chunk.end = place + 1
            return Ending(frozenset([change]))
        if self.key(chunk.end) == "と":
            return ending
        goes_on = self.key(place) in (*COMMAS, "て", "は") or self.auxiliary(place)
        if place > chunk.end or not goes_on:
            chunk.manner, chunk.end = True, place
        return ending

    def _outranks(self, link: TailMatch, helper: TailMatch) -> bool:
        if link.end != helper.end:
            return link.end > helper.end
        ends_sentence = link.end == self.limit or self.key(link.end) in ("。", "?", "!")
        return not ends_sentence

    def _after_focus(self, chunk: Chunk) -> TailMatch | None:
        while not (match := self.relation(chunk.end, "noun")):
            if self.key(chunk.end) not in word_class("focus") or chunk.end in self._barriers:
                return None
            chunk.focus |= {self.key(chunk.end)}
            chunk.end += 1
        return match

    def _take_relation(self, chunk: Chunk, match: TailMatch) -> None:
        chunk.particle, chunk.particle_span = match.key, (chunk.end, match.end)
        chunk.end = match.end

    def _read_rest(self, chunk: Chunk) -> None:
        while (key := self.key(chunk.end)) and chunk.end not in self._barriers:
            pos = self._words[chunk.end].pos
            link = self.relation(chunk.end, "noun") if chunk.is_nominal else None
            if key in word_class("focus"):
                chunk.focus |= {key}
            elif key == "の" and not (link and chunk.particle == "と" and link.key != "の"):
                chunk.before_noun = True
            elif link and _replaces(chunk.particle, link.key):
                chunk.focus |= {chunk.particle} & {"と"}
                self._take_relation(chunk, link)
                continue
            elif key == "より" or not (
                pos in (Pos.PARTICLE, Pos.AUXILIARY) or key in _SILENT_MARKS
            ):
                break
            chunk.end += 1
        chunk.comma = self.key(chunk.end - 1) in COMMAS
        if not chunk.is_nominal:
            return
        if chunk.particle == BARE and (
            chunk.focus & {"も", "しか"} or chunk.text in ("何か", "誰か")
        ):
            chunk.particle = "は"
        elif chunk.particle == BARE and chunk.focus == {"など"} and self.key(chunk.end):
            chunk.particle, chunk.focus = "などの", frozenset()


def _replaces(particle: str, following: str) -> bool:
    """AとBとを ends in を, and A、及びB is joined by 及び."""
    joins = "joins" in relations("noun")[following][-1].traits
    return particle in (BARE, "と", "か") or (joins and particle == "や")


def _plain_key(word: Word, before: Word) -> str:
    """The voiced で and だ of 読んで and 読んだ are て and た; って quotes, or marks a topic."""
    if word.standard in ("て", "た") and word.key[0] in "でだ":
        return word.standard + word.key[1:]
    if word.key == "って" and word.pos == Pos.PARTICLE:
        return "と" if before.form or before.pos == Pos.PARTICLE else "は"
    return "の" if word.standard == "の" else word.key


def _with(ending: Ending, auxiliary: Auxiliary) -> Ending:
    traits = auxiliary.traits - {"negative", "adverb"}
    if "adverb" in auxiliary.traits:
        ending = replace(ending, adverbs=(*ending.adverbs, auxiliary.english))
    elif auxiliary.english:
        # A past inside a modality is a perfect: may have leaked.
        kept = ending.traits - {"past"} | ({"perfect"} if "past" in ending else set())
        ending = replace(ending, traits=kept, layers=(*ending.layers, Layer(auxiliary.english)))
    if ending.layers and not auxiliary.english:
        traits -= {"continuous", "perfect"}
    if "past" in traits and ending.layers[-1:] and _is_reproach(ending.layers[-1]):
        should = ending.layers[-1]._replace(english="should V")
        ending, traits = replace(ending, layers=(*ending.layers[:-1], should)), traits - {"past"}
        traits |= {"perfect"}
    if "negative" in auxiliary.traits and ending.layers:
        *inner, outer = ending.layers
        ending = replace(ending, layers=(*inner, outer._replace(negative=not outer.negative)))
    elif "negative" in auxiliary.traits:
        ending = replace(ending, negative=not ending.negative)
    return replace(ending, traits=ending.traits | traits)


def _is_reproach(layer: Layer) -> bool:
    """In the past, `should` and `must not` are both `should have`."""
    return layer.english == "should V" or layer == Layer("must V", negative=True)
