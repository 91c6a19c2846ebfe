"""Finds the names in a Japanese sentence, with the parts that the tokenizer takes them for."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from patmt_engine.text import mecab
from patmt_engine.text.grammar import word_map
from patmt_engine.text.romanise import reading_of, spell
from patmt_engine.text.tokens import Pos, Token, Word

NameOrder = Literal["given", "family"]
"""Which of a Japanese person's names comes first in English."""

_KANJI = re.compile("[一-龥々ヶノ之]+")
_KATAKANA = re.compile("[ァ-ー]+")
_ORIGIN = re.compile("-([A-Za-z][A-Za-z .'-]+)")
_LONGEST = 6


class Name(NamedTuple):
    start: int
    end: int
    parts: tuple[str, ...]
    """In Latin letters, in the source's order. Empty if a reading is unknown."""
    is_full: bool = False
    """It is a Japanese family name and a given name."""
    frame: str = "X"
    """Puts it with the kind of place that its last word names, or a title: `X Station`."""
    is_person: bool = False

    def written(self, order: NameOrder) -> str:
        parts = self.parts[::-1] if self.is_full and order == "given" else self.parts
        return self.frame.replace("X", " ".join(parts))


def find_names(tokens: Sequence[Token]) -> Iterator[Name]:
    """A name before a word such as 駅 or 教授 comes twice: alone, and with it."""
    words, start = [token.word for token in tokens], 0
    while start < len(words):
        end = _run_end(words, start)
        following = words[end].key if end < len(words) else ""
        place = word_map("ja", "kinds_of_place").get(following)
        run = words[start:end]
        if any(word.pos == Pos.NAME for word in run) or (place and len(run) > 1):
            name = _name(run, start, is_place=bool(place))
            yield name
            if place:
                yield name._replace(end=end + 1, frame=place.replace("_", " "))
            elif name.is_person and (title := word_map("ja", "titles").get(following)):
                yield name._replace(end=end + 1, frame=title.replace("_", " "))
        start = max(end, start + 1)


def _run_end(words: Sequence[Word], start: int) -> int:
    """The tokenizer cuts a name that it does not know into single kanji."""
    end, places = start, word_map("ja", "kinds_of_place")
    while end < min(len(words), start + _LONGEST):
        word, before = words[end], words[end - 1] if end > start else None
        is_piece = len(word.key) == 1 and word.pos in (Pos.NOUN, Pos.NAME)
        is_counter = not before and start and words[start - 1].numeral and word.pos != Pos.NAME
        is_kind = word.key in places and (before or (start and words[start - 1].pos == Pos.NAME))
        if is_counter or is_kind:
            break
        if word.key == "・" and before and _KATAKANA.fullmatch(before.key):
            following = words[end + 1 : end + 2]
            if not (following and following[0].pos == Pos.NAME and _is_foreign(following[0])):
                break
        elif word.pos == Pos.NAME:
            if before and before.key != "・" and _is_foreign(before) != _is_foreign(word):
                break
        elif not (is_piece and _KANJI.fullmatch(word.key)) or (before and len(before.key) > 1):
            break
        end += 1
    return end


def _is_foreign(word: Word) -> bool:
    return bool(_KATAKANA.fullmatch(word.key))


def _name(words: Sequence[Word], start: int, *, is_place: bool) -> Name:
    tagged = [mecab.read_line(line) for line in mecab.tag("".join(word.key for word in words))]
    details = {each.surface: each for each in tagged}
    groups: list[list[Word]] = []
    for word in (word for word in words if word.key != "・"):
        is_piece = len(word.key) == 1 and groups and len(groups[-1][-1].key) == 1
        if is_piece and (is_place or len(words) > 2 or any(w.pos != Pos.NAME for w in words)):
            groups[-1].append(word)
        else:
            groups.append([word])
    parts = [_spelled(group, details.get(group[0].key)) for group in groups]
    is_person = any(each.detail == "人名" for each in tagged[-1:])
    is_full = is_person and len(parts) == 2 and not _is_foreign(words[0])
    return Name(start, start + len(words), tuple(parts) * all(parts), is_full, is_person=is_person)


def _spelled(words: Sequence[Word], first: mecab.Morpheme | None) -> str:
    """UniDic gives the spelling of the foreign names that it knows."""
    if first and _is_foreign(words[0]) and (origin := _ORIGIN.search(first.lexeme)):
        return origin[1][0].upper() + origin[1][1:]
    readings = [reading_of(word) for word in words]
    written = "".join(word.key for word in words)
    return spell("".join(readings), written).capitalize() if all(readings) else ""
