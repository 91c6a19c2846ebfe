"""Japanese counts, and whether they say that there are several of a noun, as English must."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.text.grammar import word_list
from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.quantities.units import units_by_spelling
from patmt_engine.text.tokens import Pos, Word

_CASES = ("を", "が", "は", "も")
_AFTER_COUNT = ("だけ", "も", "ほど", "ずつ", "くらい", "ぐらい", "しか", "と", "、")
_IN_NOUNS = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.VERBATIM, Pos.PLACEABLE)


class Count(NamedTuple):
    """A count after its noun: 望遠鏡を三台, 望遠鏡三台を."""

    phrase: int
    """Where the noun's modifiers begin."""
    noun: int
    noun_end: int
    start: int
    end: int
    value: float
    measure: str
    """The counter, if it counts portions, as 杯 does, and not the thing itself."""


def is_plural(words: Sequence[Word], start: int, end: int) -> bool:
    """For the noun at this span: 犬たち, 二匹の犬 and 犬を二匹."""
    if end < len(words) and words[end].key in PLURAL_SUFFIXES:
        return True
    if start and words[start - 1].key == "の":
        places = [n for n in (start - 3, start - 2) if n >= 0 and _count_end(words, n) == start - 1]
        return any((words[n].value or 0) > 1 and not _measure(words[start - 2]) for n in places)
    count = _count_after(words, end)
    return count is not None and count.value > 1 and not count.measure


def counts_after_nouns(words: Sequence[Word]) -> Iterator[Count]:
    if any(word.value for word in words):
        yield from filter(None, (_count_after(words, end) for end in range(1, len(words))))


def _count_after(words: Sequence[Word], noun_end: int) -> Count | None:
    if noun_end >= len(words) or not _is_noun(words[noun_end - 1]):
        return None
    case = words[noun_end].key if words[noun_end].key in _CASES else ""
    start = noun_end + bool(case)
    if not (end := _count_end(words, start)):
        return None
    following = words[end] if end < len(words) else None
    if following and case:
        # In 犬は二匹の猫, 犬を二人で and 彼は三人です, the number belongs to something else.
        is_bound = following.pos in (Pos.PARTICLE, Pos.AFFIX, Pos.AUXILIARY)
        if is_bound and following.key not in _AFTER_COUNT[:-2]:
            return None
    elif following and following.key not in (*_CASES, *_AFTER_COUNT, "に", "の", "で"):
        return None
    noun = noun_end - 1
    while noun and _is_noun(words[noun - 1]):
        noun -= 1
    is_other = words[noun_end - 1].key in word_list("ja", "before_counts")
    if is_other or (case == "は" and words[noun_end - 1].pos == Pos.NAME):
        return None
    value, measure = words[start].value or 0, _measure(words[end - 1])
    return Count(_phrase_start(words, noun), noun, noun_end, start, end, value, measure)


def _is_noun(word: Word) -> bool:
    is_time = word.standard in word_list("ja", "before_counts")
    return word.pos in _IN_NOUNS and word.value is None and not is_time


def _phrase_start(words: Sequence[Word], noun: int) -> int:
    """Past its adjectives and the nouns that の joins to it."""
    while noun:
        before = words[noun - 1]
        if before.key in ("の", "な") and noun > 1 and words[noun - 2].content:
            noun -= 2
        elif before.pos == Pos.ADJECTIVE or (before.pos == Pos.DETERMINER and len(before.key) > 2):
            noun -= 1
        else:
            return noun
    return noun


def _count_end(words: Sequence[Word], start: int) -> int:
    """0 unless a number and a counter begin here. 二人 is one word, and 二匹 is two."""
    if start >= len(words) or not (value := words[start].value) or value % 1:
        return 0
    if words[start].pos != Pos.NUMBER:
        return (start + 1) * (words[start].key[-1] in "人つ")
    if start + 1 == len(words) or words[start + 1].pos not in (Pos.NOUN, Pos.AFFIX):
        return 0
    counter = words[start + 1].key
    if units := units_by_spelling("ja").get(counter):
        return (start + 2) * (units[0].singular == [""] or bool(_measure(words[start + 1])))
    return (start + 2) * (len(counter) == 1 and counter not in word_list("ja", "no_counters"))


def _measure(counter: Word) -> str:
    return counter.key if counter.key in word_list("ja", "portions") else ""
