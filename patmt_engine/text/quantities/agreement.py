"""A check that a translation keeps its source's numbers. It shares nothing with the rules."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.results import Language, Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold
from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Token, Word, other_language

_DIGIT_RUN = re.compile("[0-9]+")
_MAY_STATE_NUMBER = re.compile(r"[\d¼-¾⅐-⅞百千万億兆]|(?i:hundred|thousand|illion)")
_AMOUNT = re.compile(r"((?<![0-9])[-–△▲])?([0-9]+(?:[, ][0-9]{3})*(?:\.[0-9]+)?)")
_CLOCK = re.compile("([0-9]{1,2})((?::[0-9]{2})+)")
_DOTTED_TIME = re.compile(r"[0-9]{1,2}\.[0-5][0-9] (?:[ap]\.?m\b|in the (?:morn|aftern|even))")
# An era's year beside the Western one, which says it all: 天正9年（1581年）.
_GLOSSED_YEAR = re.compile(r"(?<![0-9] )# 年 \( [0-9]{3,4} |[0-9]{3} 年 \( (?:\S+ ){1,2}# 年")
_FRACTION = re.compile(
    r"(?:[-と] |and )?(?:([0-9]{1,2})(?:⁄| [/⁄] )([2-68]|1[06]|32|64)|([0-9]) 分 の ([0-9])) "
)
_FIRST_YEARS = {
    name: year
    for names, year in (
        ("明治 meiji", 1868),
        ("大正 taisho taishō", 1912),
        ("昭和 showa shōwa", 1926),
        ("平成 heisei", 1989),
        ("令和 reiwa", 2019),
    )
    for name in names.split()
}
_SCALES = {"百": 1e2, "千": 1e3, "万": 1e4, "億": 1e8, "兆": 1e12} | {
    "hundred": 1e2,
    "thousand": 1e3,
    "million": 1e6,
    "billion": 1e9,
    "trillion": 1e12,
}
_SHORT_SCALES = {"k": 1e3, "m": 1e6, "mn": 1e6, "b": 1e9, "bn": 1e9, "tn": 1e12}
_RANGE_LINKS = ("-", "~", "–", "、", ",", "から", "to", "or", "and")
_CURRENCIES = ("$", "€", "£", "¥")
_MINUS_WORDS = ("minus", "negative", "マイナス", "零下", "氷点下")
_FALL = re.compile(
    "(?i:loss|lost|deficit|down|decreas|declin|fell|drop|below|negative)|[減損]|赤字|下落|点下"
)
# What else a word can stand for: half is 2分の1, 50% or 30 minutes.
_ALSO = {
    "half": (1, 2, 30, 50),
    "半": (30,),
    "半分": (1, 2, 50),
    "quarter": (1, 4, 25),
    "midnight": (0, 24),
    "couple": (2, 3),
    "few": (2, 3),
    "empty": (0,),
    "コロナ": (19,),
    **dict.fromkeys(["per", "each", "every", "hourly", "daily", "weekly", "monthly"], (1,)),
    "binary": (2,),
    "octal": (8,),
    "decimal": (10,),
    "hex": (16,),
    "hexadecimal": (16,),
}


class _Mention(NamedTuple):
    values: frozenset[float]
    """Each value under which the other language may state it."""
    is_binding: bool
    """The other text must state it."""
    span: Span


def numbers_agree(source_text: str, target_text: str, source_language: Language) -> bool:
    return not any(unstated_numbers(source_text, target_text, source_language))


def unstated_numbers(
    source_text: str, target_text: str, source_language: Language
) -> tuple[list[Span], list[Span]]:
    """For each text, the numbers in digits and the large amounts whose value the other lacks.

    A value may be stated in digits, in words or by a month's name. Order and repetition do not
    count, nor do the digits of a few idioms, such as 2度と (never again).
    """
    if not _MAY_STATE_NUMBER.search(source_text + target_text):
        return [], []
    source = list(_mentions(source_text, source_language))
    target = list(_mentions(target_text, other_language(source_language)))
    return _unstated(source, target), _unstated(target, source)


def _unstated(mentions: list[_Mention], others: list[_Mention]) -> list[Span]:
    stated = {value for other in others for value in other.values}
    return [each.span for each in mentions if each.is_binding and not each.values & stated]


def _mentions(text: str, language: Language) -> Iterator[_Mention]:
    tokens = analyse(text, language)
    tells_of_fall = _FALL.search(text)  # A loss of 5 million yen is △500万円.
    index = 0
    while index < len(tokens):
        span = tokens[index].start, tokens[index].end
        if mixed := _mixed_fraction(tokens, index):
            value, index = mixed
            yield _Mention(frozenset([round(value, 9)]), True, (span[0], tokens[index].end))
        else:
            for values, is_binding in _readings(tokens, index):
                values |= {-value for value in values if tells_of_fall and value > 0}
                yield _Mention(frozenset(round(value, 9) for value in values), is_binding, span)
        index += 1


def _mixed_fraction(tokens: list[Token], index: int) -> tuple[float, int] | None:
    """The value of a number such as `2 1/2`, and the index of its last token."""
    whole = tokens[index].word
    following = (
        _keys([token.word for token in tokens[index + 1 : index + 7]]) if whole.value else ""
    )
    if not (whole.key.isdigit() and len(whole.key) < 4 and (match := _FRACTION.match(following))):
        return None
    count, parts = int(match[1] or match[4]), int(match[2] or match[3])
    return (int(whole.key) + count / parts, index + match[0].count(" ")) if count < parts else None


def _readings(tokens: list[Token], index: int) -> Iterator[tuple[set[float], bool]]:
    """The values of each number in a token, and whether it is binding."""
    word = tokens[index].word
    if word.pos is Pos.PLACEABLE:
        yield from _in_placeable(word)
    elif word.pos is Pos.VERBATIM or "⁄" in word.key[1:]:
        yield from _in_code(word.key)
    elif word.key.startswith("元") and index and tokens[index - 1].word.key in _FIRST_YEARS:
        yield {_FIRST_YEARS[tokens[index - 1].word.key]}, False
    elif word.value is not None or word.key in _ALSO:
        before = [token.word for token in tokens[max(index - 5, 0) : index]]
        after = [token.word for token in tokens[index + 1 : index + 7]]
        if _DOTTED_TIME.match(_keys([word, *after])):
            yield from _in_code(word.key.replace(".", ":"))
        elif word.key != "00" and not (word.value == 0 and _keys(before).endswith("時 ")):
            values = {*_values(word, before, after), *_ALSO.get(word.key, ())}
            signs = _signs(tokens, index)
            yield (
                {value * sign for value in values for sign in signs},
                _is_binding(word, before, after),
            )


def _is_binding(word: Word, before: list[Word], after: list[Word]) -> bool:
    """A small number in words is often part of a name or a phrase, and so is a round one."""
    if _GLOSSED_YEAR.search(f"{_keys(before)}# {_keys(after)}"):
        return False
    if not word.numeral or _DIGIT_RUN.search(word.key):
        return word.numeral
    is_plural = bool(after) and after[0].key in ("of", "s")
    return (word.value or 0) > 100 and word.key not in _SCALES and not is_plural


def _signs(tokens: list[Token], index: int) -> tuple[int, ...]:
    """Both, where a dash or a word may or may not make the number negative."""
    place = index - 1 - (index > 0 and tokens[index - 1].word.key in _CURRENCIES)
    if place < 0:
        return (1,)
    sign, earlier = tokens[place], [token.word for token in tokens[max(place - 2, 0) : place]]
    if sign.word.key in ("△", "▲"):
        return (-1,)
    if sign.word.key not in ("-", "–", *_MINUS_WORDS):
        return (1,)
    is_dash = sign.word.key in "-–" and (
        sign.end < tokens[place + 1].start
        or (
            place > 0
            and tokens[place - 1].end == sign.start
            and earlier[-1].key.isascii()
            and earlier[-1].content
        )
    )
    return (1, -1) if is_dash or any(map(_could_start_range, earlier)) else (-1,)


def _could_start_range(word: Word) -> bool:
    return word.pos in (Pos.NUMBER, Pos.VERBATIM, Pos.PLACEABLE)


def _in_placeable(word: Word) -> Iterator[tuple[set[float], bool]]:
    """Only a measure may be put into words. Any other is compared letter by letter elsewhere."""
    is_measure = word.key == Kind.MEASURE
    text = fold(re.sub("[²³]", "", word.lemma))
    for sign, digits in _AMOUNT.findall(text):
        value = float(re.sub("[, ]", "", digits))
        yield ({-value} if sign else {value}) | (set() if is_measure else {value}), is_measure


def _in_code(code: str) -> Iterator[tuple[set[float], bool]]:
    if clock := _CLOCK.fullmatch(code):
        yield set(_hours(int(clock[1]))), True
        runs = [run for run in _DIGIT_RUN.findall(clock[2]) if run != "00"]
    else:
        runs = _DIGIT_RUN.findall(code)
    scale = _SHORT_SCALES.get(code.lstrip("0123456789"), 1)
    ratio = {int(runs[0]) / int(runs[1])} if re.fullmatch("[0-9]⁄[1-9]", code) else set()
    yield {float(decimal) for decimal in re.findall(r"[0-9]{1,9}\.[0-9]{1,9}", code)}, False
    for run in runs:
        for start in range(0, len(run), 15):  # as many digits as a float holds
            value = float(run[start : start + 15])
            yield {value, value * scale, *ratio}, True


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
        year = _FIRST_YEARS[previous] + value - 1
        return {year, year + 9} if following.startswith("年代") else {year}
    if re.match("割り?[引増 ]", following):
        has_hundredths = len(after) > 2 and after[2].key == "分"
        return {value * 10 + ((after[1].value or 0) if has_hundredths else 0)}
    if previous == "割" and following.startswith("分 ") and len(before) > 1:
        return {(before[-2].value or 0) * 10 + value}
    if after and after[0].key in _SHORT_SCALES and (previous in _CURRENCIES or after[0].key[1:]):
        return {value * _SHORT_SCALES[after[0].key]}
    values = {value, *_with_what_follows(word, after)}
    if previous in _RANGE_LINKS:  # 平成27〜30年
        values |= {_FIRST_YEARS[era.key] + value - 1 for era in before if era.key in _FIRST_YEARS}
    return values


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
