"""The values of numbers written in digits, kanji or English words."""

import re
from decimal import Decimal

from patmt_engine.text.characters import DIGITS

KANJI_DIGITS = {kanji: digit for digit, kanji in enumerate("〇一二三四五六七八九")} | {
    "零": 0,
    "壱": 1,
    "弐": 2,
    "参": 3,
}
_KANJI_PLACES = {"十": 10, "拾": 10, "百": 100, "千": 1000}
KANJI_SCALES = {"兆": 10**12, "億": 10**8, "万": 10**4, "萬": 10**4}
_JAPANESE_PART = re.compile(f"{DIGITS}|[{''.join(KANJI_DIGITS)}]+|.")
_DIGITS = re.compile(DIGITS)

SMALL_NUMBERS = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    "nineteen",
)
TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
ENGLISH_SCALES = {"trillion": 10**12, "billion": 10**9, "million": 10**6, "thousand": 1000}
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August", "September"),
    *("October", "November", "December"),
)
MONTH_NUMBERS = {
    spelling: number
    for number, month in enumerate(MONTHS, 1)
    for spelling in (month.lower(), month.lower()[:3], month.lower()[:3] + ".")
} | {"sept": 9, "sept.": 9}
_IRREGULAR_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def ordinal_word(cardinal: str) -> str:
    """`twenty-first` for `twenty-one`."""
    tens, hyphen, last = cardinal.rpartition("-")
    regular = last[:-1] + "ieth" if last.endswith("y") else last + "th"
    return tens + hyphen + _IRREGULAR_ORDINALS.get(last, regular)


NUMBER_WORDS = (
    *SMALL_NUMBERS,
    *(tens + (f"-{SMALL_NUMBERS[ones]}" if ones else "") for tens in TENS for ones in range(10)),
)
"""The words for 0 to 99."""
_BELOW_HUNDRED = {word: value for value, word in enumerate(NUMBER_WORDS)}
CARDINALS = _BELOW_HUNDRED | {"hundred": 100} | ENGLISH_SCALES
ORDINALS = {ordinal_word(word): value for word, value in CARDINALS.items() if value}


def digits_value(text: str) -> Decimal | None:
    """The value of `1,000` or `2.5`; None for anything else."""
    return Decimal(text.replace(",", "")) if _DIGITS.fullmatch(text) else None


def japanese_value(text: str) -> Decimal | None:
    """The value of 三万五千, 1万2000 or 二〇二〇; None if the text is not one number."""
    total = group = Decimal(0)
    pending: Decimal | None = None
    last_place, last_scale = 10**4, 10**16
    for part in _JAPANESE_PART.findall(text.replace("、", ",")):
        if part in _KANJI_PLACES:
            if _KANJI_PLACES[part] >= last_place:
                return None
            last_place = _KANJI_PLACES[part]
            group += (1 if pending is None else pending) * last_place
            pending = None
        elif part in KANJI_SCALES:
            if KANJI_SCALES[part] >= last_scale:
                return None
            last_place, last_scale = 10**4, KANJI_SCALES[part]
            total += (group + (pending or 0) or 1) * last_scale
            group, pending = Decimal(0), None
        elif pending is not None or (pending := _positional_value(part)) is None:
            return None
    return total + group + (pending or 0) if text else None


def _positional_value(part: str) -> Decimal | None:
    if part[0] not in KANJI_DIGITS:
        return digits_value(part)
    digits = [KANJI_DIGITS[kanji] for kanji in part]
    if len(digits) == 2 and digits[0] and digits[1] == digits[0] + 1:
        return None  # 二三日 is two or three days
    return Decimal("".join(map(str, digits)))


def english_value(text: str) -> Decimal | None:
    """The value of `two hundred and five` or `3 million`; None if the text is not one number."""
    total = group = Decimal(0)
    last_scale, room = 10**15, 100
    for position, word in enumerate(text.split()):
        if word == "million" and last_scale == 1000 and total < 10**6 and not group:
            total, last_scale = total * 10**6, 10**6  # a thousand million
        elif word in ENGLISH_SCALES:
            if ENGLISH_SCALES[word] >= last_scale or (position and not group):
                return None
            last_scale = ENGLISH_SCALES[word]
            total, group, room = total + (group or 1) * last_scale, Decimal(0), 100
        elif word == "hundred" and group < 100 and (group or not position):
            group, room = (group or Decimal(1)) * 100, 100
        elif _BELOW_HUNDRED.get(word, room) < room:
            group += _BELOW_HUNDRED[word]
            room = 10 if word in TENS else 0
        elif position == 0 and (digits := digits_value(word)) is not None:
            group, room = digits, 0
        elif word != "and" or room != 100 or not position:
            return None
    return total + group if text and not text.endswith(" and") else None
