"""A check that a translation keeps its source's numbers. It shares nothing with the rules."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.results import Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos, Word, other_language

_DIGIT_RUN = re.compile("[0-9]+")
_CLOCK = re.compile("([0-9]{1,2})((?::[0-9]{2})+)")
_DOTTED_TIME = re.compile(r"[0-9]{1,2}\.[0-5][0-9] (?:[ap]\.?m\b|in the (?:morn|aftern|even))")
_FIRST_YEARS = {"明治": 1868, "大正": 1912, "昭和": 1926, "平成": 1989, "令和": 2019}
_SCALES = {"百": 1e2, "千": 1e3, "万": 1e4, "億": 1e8, "兆": 1e12} | {
    "hundred": 1e2,
    "thousand": 1e3,
    "million": 1e6,
    "billion": 1e9,
    "trillion": 1e12,
}
_RANGE_LINKS = ("-", "~", "–", "、", ",", "から", "to", "or", "and")
# What else a word can stand for: half is 2分の1, 50% or 30 minutes.
_ALSO = {
    "half": (1, 2, 30, 50),
    "半": (30,),
    "半分": (1, 2, 50),
    "quarter": (1, 4, 25),
    "midnight": (0, 24),
    "per": (1,),
}


class _Mention(NamedTuple):
    values: frozenset[float]
    """Each value under which the other language may state it."""
    in_digits: bool


def numbers_agree(source_text: str, target_text: str, source_language: Language) -> bool:
    """Whether each number that one text writes in digits has its value stated in the other.

    It may be stated in digits, in words or by a month's name. Order and repetition do not count,
    nor do the digits of a few idioms, such as 2度と (never again).
    """
    source = list(_mentions(source_text, source_language))
    target = list(_mentions(target_text, other_language(source_language)))
    return _are_stated(source, target) and _are_stated(target, source)


def _are_stated(mentions: list[_Mention], others: list[_Mention]) -> bool:
    stated = {value for other in others for value in other.values}
    return all(mention.values & stated for mention in mentions if mention.in_digits)


def _mentions(text: str, language: Language) -> Iterator[_Mention]:
    words = [token.word for token in analyse(text, language)]
    for index, word in enumerate(words):
        before, after = words[max(index - 4, 0) : index], words[index + 1 : index + 7]
        if word.pos is Pos.VERBATIM:
            yield from _in_code(word.key)
        elif _DOTTED_TIME.match(_keys([word, *after])):
            yield from _in_code(word.key.replace(".", ":"))
        elif word.key == "00" or (word.value == 0 and _keys(before).endswith("時 ")):
            continue  # the minutes of a whole hour
        elif word.value is not None or word.key in _ALSO:
            values = {*_values(word, before, after), *_ALSO.get(word.key, ())}
            in_digits = word.numeral and _DIGIT_RUN.search(word.key) is not None
            yield _Mention(frozenset(round(value, 9) for value in values), in_digits)


def _in_code(code: str) -> Iterator[_Mention]:
    if clock := _CLOCK.fullmatch(code):
        yield _Mention(_hours(int(clock[1])), True)
        runs = [run for run in _DIGIT_RUN.findall(clock[2]) if run != "00"]
    else:
        runs = _DIGIT_RUN.findall(code)
    for run in runs:
        for start in range(0, len(run), 15):  # as many digits as a float holds
            yield _Mention(frozenset([float(run[start : start + 15])]), True)


def _hours(hour: float) -> frozenset[float]:
    """An hour on the 24-hour and on the 12-hour clock."""
    return frozenset([hour, hour % 12 or 12] if hour <= 24 else [hour])


def _keys(words: list[Word]) -> str:
    return "".join(word.key + " " for word in words)


def _values(word: Word, before: list[Word], after: list[Word]) -> set[float]:
    if word.value is None:
        return set()
    value, previous, following = word.value, before[-1].key if before else "", _keys(after)
    if previous in _FIRST_YEARS:
        return {_FIRST_YEARS[previous] + value - 1}
    if re.match("割り?[引増 ]", following):
        has_hundredths = len(after) > 2 and after[2].key == "分"
        return {value * 10 + ((after[1].value or 0) if has_hundredths else 0)}
    if previous == "割" and following.startswith("分 ") and len(before) > 1:
        return {(before[-2].value or 0) * 10 + value}
    if previous in ("$", "€", "£", "¥") and following.startswith("m "):
        return {value * 1e6}
    if previous == "-" and not any(_could_start_range(other) for other in before[-3:-1]):
        return {-value}
    values = {value, *_with_what_follows(word, after)}
    if previous in ("minus", "マイナス", "零下", "下", "氷点下") or "below zero" in following:
        values.add(-value)
    return values


def _could_start_range(word: Word) -> bool:
    return word.pos in (Pos.NUMBER, Pos.VERBATIM)


def _with_what_follows(word: Word, after: list[Word]) -> Iterator[float]:
    value, following = word.value or 0, _keys(after)
    if following.startswith("時 "):
        yield from _hours(value)
    if following.startswith("年代 ") or word.form == "NNS":
        yield value % 100
    if re.match(r"(?:\S+ )?(?:半|and a half) ", following):
        yield value + 0.5
        yield from ((value + 0.5) * scale for name, scale in _SCALES.items() if name in following)
    if len(after) > 1 and after[0].key in _RANGE_LINKS:  # 3 to 5 million
        yield from (value * size for name, size in _SCALES.items() if after[1].key.endswith(name))
    if word.key == "half" and following.startswith("a ") and len(after) > 1:
        yield (after[1].value or 0) / 2
    if spoken := re.match("point ((?:[a-z]+ )+)", following):
        digits = [
            other.value for other in after[1 : 1 + spoken[1].count(" ")] if other.form == "CD"
        ]
        yield value + sum((digit or 0) / 10**place for place, digit in enumerate(digits, 1))
    if after and after[0].form == "CD" and word.key.isalpha():  # nineteen ninety
        yield value * 100 + (after[0].value or 0)
    if following.startswith(("dozen ", "ダース ")):
        yield value * 12
    if "-" in word.key:  # six-thirty, two-thirds
        for part in word.key.split("-")[1:]:
            yield from (other.value for other, _, _ in analyse(part, "en") if other.value)
            yield from _ALSO.get(part, ())
