"""Reads numbers from plain text. It imports nothing of patmt's, so that it can check patmt."""

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

_KANJI = {kanji: value for value, kanji in enumerate("〇一二三四五六七八九")} | {"零": 0}
_PLACES = {"十": 10, "百": 100, "千": 1000, "hundred": 100}
_GROUPS = {"万": 10**4, "億": 10**8, "兆": 10**12} | {
    name: 1000**power
    for power, name in enumerate(["thousand", "million", "billion", "trillion"], 1)
}
_CARDINALS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety"
)
_ORDINALS = (
    "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth "
    "thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth "
    "thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth"
)
_WORDS = {
    word: value
    for words in (_CARDINALS, _ORDINALS)
    for word, value in zip(words.split(), [*range(20), *range(20, 100, 10)], strict=True)
}
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_IMPLIED = {
    **{rf"\b{month}": (number,) for number, month in enumerate(_MONTHS.split(), 1)},
    r"\b(?:an?|once|single|each|every|per|another|alone)\b|最?初|元年|ひと": (1,),
    r"\b(?:twice|both|double|couple|pair|twins?)\b|両|倍|ふた": (2,),
    r"\bhalf\b|半": (1, 2, 30, 50),
    r"\bquarters?\b": (4, 15, 25),
    r"\b(?:noon|dozen)\b|正午": (12,),
    r"\b(?:decades?|decimal)\b": (10,),
    r"\bbinary\b": (2,),
    r"\boctal\b": (8,),
    r"\bhex": (16,),
}
_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
_DIGITS = r"\d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?"
_WORD = "(?:{})s?(?![a-z])".format("|".join(sorted([*_WORDS, *_PLACES, *_GROUPS], key=len)[::-1]))
_SCALE = "[十百千万億兆]"
_PART = re.compile(f"{_DIGITS}|[{''.join(_KANJI)}]+|{_SCALE}|{_WORD}")
_NUMBER = re.compile(
    rf"(?:(?:{_DIGITS}|[{''.join(_KANJI)}]+)? ?{_SCALE}+)+(?:{_DIGITS}|[{''.join(_KANJI)}]+)?"
    rf"|(?:{_DIGITS})(?: (?:hundred|thousand|[mb]illion|trillion))*|[{''.join(_KANJI)}]+"
    rf"|(?<![a-z]){_WORD}(?:(?:[ -]| and ){_WORD})*"
)
# One year in two calendars: 1666年(寛文6年), 寛文6年(1666年).
_ERA_BESIDE_YEAR = re.compile(r"(\d{3,4}年)\([一-鿿]{2}\d\d?年\)|[一-鿿]{2}\d\d?年\((\d{3,4}年)\)")
_MINUS = re.compile(r"(?:(?<![\w%)\]-])-|(?<=[ぁ-ん])-|[−△▲]|minus |マイナス)[$¥]?\Z")


class Number(NamedTuple):
    written: str
    values: set[Fraction]
    """Its value, and those under which the other language may give it."""


def changed_numbers(source: str, translation: str) -> list[str]:
    """The numbers in digits of either text whose value the other does not state."""
    sides = [list(_numbers(text)) for text in (source, translation)]
    return [
        number.written
        for own, other in (sides, sides[::-1])
        for stated in [{value for each in other for value in each.values}]
        for number in own
        if re.search(r"\d", number.written) and not number.values & stated
    ]


def _numbers(text: str) -> Iterator[Number]:
    text = unicodedata.normalize("NFKC", text).lower()
    text = re.sub(r"(?<=\d)\.(?=\d\d ?[ap]\.?m\b)", ":", text)
    text = re.sub(r"(?<=\d):00(?!\d)", "", text)
    for match in _ERA_BESIDE_YEAR.finditer(text):
        yield Number("", {Fraction(each) for each in re.findall(r"\d+", match[0])})
    text = _ERA_BESIDE_YEAR.sub(lambda match: match[1] or match[2], text)
    for pattern, values in _IMPLIED.items():
        if re.search(pattern, text):
            yield Number("", set(map(Fraction, values)))
    for match in _NUMBER.finditer(text):
        before, after = text[max(match.start() - 12, 0) : match.start()], text[match.end() :][:24]
        parts = _PART.findall(match[0])
        value = _value(parts) * (-1 if _MINUS.search(before) else 1)
        yield Number(match[0], _in_context(value, before, after))
        if match[0].isascii() and match[0][0].isalpha():  # two thirds, six thirty
            yield Number("", {_value([part]) for part in parts})


def _value(parts: list[str]) -> Fraction:
    total = group = pending = Fraction(0)
    for part in (each if each in _WORDS else each.removesuffix("s") for each in parts):
        if part in _GROUPS:
            total += (group + pending or 1) * _GROUPS[part]
            group = pending = Fraction(0)
        elif part in _PLACES:
            group, pending = group + (pending or 1) * _PLACES[part], Fraction(0)
        elif part[0] in _KANJI:
            pending += int("".join(str(_KANJI[kanji]) for kanji in part))
        else:
            pending += _WORDS[part] if part in _WORDS else Fraction(part.replace(",", ""))
    return total + group + pending


def _in_context(value: Fraction, before: str, after: str) -> set[Fraction]:
    if era := _ERAS.get(before.rstrip()[-2:]):
        return {value + era}
    if after.startswith("割"):
        return {value * 10}
    values = {value}
    if re.match(r"時|:\d| ?[ap]\.?m\b", after) and value <= 24:
        values |= {value % 12, value % 12 + 12}
    if re.match(r".{0,3}半| and a half", after):
        values.add(value + Fraction(1, 2))
    if shared := re.match(r"(?:[-~〜、]|から| to | or )[\d.]+ ?([万億]|[mb]illion)", after):
        values.add(value * _GROUPS[shared[1]])
    return values
