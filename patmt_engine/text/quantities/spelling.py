"""The ways to write a number in each language, the most usual first."""

from decimal import Decimal

from patmt_engine.text.numerals import ENGLISH_SCALES, NUMBER_WORDS, ordinal_word

_KANJI = "〇一二三四五六七八九"
_LARGEST_SCALED = 10**15


def english_numbers(value: Decimal, *, in_digits: bool) -> list[str]:
    """`in_digits` tells how the source wrote it: English spells out fewer of those."""
    digits = f"{value:,f}"
    if "." in digits or value >= _LARGEST_SCALED:
        return [digits]
    number = int(value)
    if number < 100:
        word = NUMBER_WORDS[number]
        return [digits, word] if in_digits and not 0 < number <= 10 else [word, digits]
    for name, size in (*ENGLISH_SCALES.items(), ("hundred", 100)):
        if number < size:
            continue
        count, rest = divmod(number, size)
        words = [f"{NUMBER_WORDS[count]} {name}"] if count < 100 and not rest else []
        words += [f"a {name}"] if number == size else []
        if size >= 10**6 and rest % (size // 100) == 0:
            return [f"{(value / size).normalize():f} {name}", *words, digits]
        return [digits, *words]
    return [digits]


def english_ordinals(number: int) -> list[str]:
    suffix = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10)
    digits = f"{number}{suffix or 'th'}"
    if not 0 < number < 100:
        return [digits]
    word = ordinal_word(NUMBER_WORDS[number])
    return [word, digits] if number <= 10 else [digits, word]


def japanese_numbers(value: Decimal) -> list[str]:
    digits = f"{value:f}"
    if "." in digits or value >= _LARGEST_SCALED:
        return [f"{value:,f}"]
    number = int(value)
    if number < 10_000:
        is_short = number <= 100 or number % 100 == 0
        return [digits, _in_kanji(number)] if number and is_short else [digits]
    groups = [
        (number // size % 10_000, name)
        for size, name in ((10**12, "兆"), (10**8, "億"), (10**4, "万"), (1, ""))
        if number // size % 10_000
    ]
    mixed = "".join(f"{count}{name}" for count, name in groups)
    if number % 100:
        return [f"{number:,}", mixed]
    return [mixed, f"{number:,}", "".join(_in_kanji(count) + name for count, name in groups)]


def _in_kanji(number: int) -> str:
    """For 1 to 9999."""
    written = ""
    for size, name in ((1000, "千"), (100, "百"), (10, "十"), (1, "")):
        if digit := number // size % 10:
            written += ("" if digit == 1 and name else _KANJI[digit]) + name
    return written
