"""English numbers, amounts and ranges, rendered in Japanese."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from patmt_engine.text.numerals import (
    CARDINALS,
    ENGLISH_SCALES,
    MONTH_NUMBERS,
    ORDINALS,
    english_value,
)
from patmt_engine.text.quantities import english_calendar
from patmt_engine.text.quantities.matching import (
    MIXED_FRACTION,
    NUMBER,
    Found,
    QuantityRule,
    any_of,
    number_shape,
    plain_shape,
)
from patmt_engine.text.quantities.spelling import japanese_numbers
from patmt_engine.text.quantities.units import CURRENCY_SIGNS, units_by_spelling
from patmt_engine.text.tokens import Pos, Word

_N = f"<(?P<n>{NUMBER})>"
_ORDINAL = f"<(?P<n>{NUMBER})th>"
_RANGE = f"<(?P<low>{NUMBER})> (?P<link>[-–~]|to|or|and) {_N}"
_RANKED = {
    "time": "回目",
    "day": "日目",
    "place": "位",
    "floor": "階",
    "century": "世紀",
    "anniversary": "周年",
}
_DENOMINATORS = {"quarter": 4, "quarters": 4, "half": 2} | {
    ordinal + plural: value
    for ordinal, value in ORDINALS.items()
    for plural in ("", "s")
    if 2 < value <= 10
}
_MINUS = "(?P<minus>[-–]|minus|negative)"
_CURRENCY = f"(?P<sign>{any_of(CURRENCY_SIGNS)})"
_DURATION = "(?P<unit>hours?|years?|months?|weeks?|days?|minutes?)"


def shape_of(word: Word, spelling: str) -> str:
    key = word.key
    if word.value is None:
        return plain_shape(word, " ")
    if word.pos is Pos.NUMBER:
        suffix = {"JJ": "th", "NNS": "s"}.get(word.form, "")
        return number_shape(word.lemma, english_value(word.lemma) or Decimal(0), suffix)
    if key in ORDINALS:
        return f"<{ORDINALS[key]}th>"
    if key in MONTH_NUMBERS and (spelling[0].isupper() or key not in ("may", "march")):
        return f"<m{MONTH_NUMBERS[key]}>"
    return _hyphenated_shape(key) or ("<half>" if key == "half" else plain_shape(word, " "))


def _hyphenated_shape(key: str) -> str:
    """`ten-year-old`, `two-thirds` and `six-thirty` look as they would with spaces or digits."""
    parts = key.split("-")
    for length in (2, 1):
        number, rest = "-".join(parts[:length]), "-".join(parts[length:])
        if number in CARDINALS and rest:
            tail = f"<{CARDINALS[rest]}>" if rest in CARDINALS else "-" + rest
            return f"<{CARDINALS[number]}> {tail}"
    return ""


@cache
def rules() -> list[QuantityRule]:
    unit = f"-?(?P<unit>{any_of([*units_by_spelling('en'), '%'])})(?![^ ])"
    parts = f"(?:-?(?P<name>{any_of(_DENOMINATORS)})|<(?P<parts>[3-9]|10)th>)(?![^ ])"
    half = "and a <half>"
    return [
        *english_calendar.RULES,
        QuantityRule("number", _N, _bare_number),
        QuantityRule("number", "a <(?P<n>100+)>", _after_article),
        QuantityRule("number", f"<half> a {_N}", _half_of, locked=True),
        QuantityRule(
            "number", "<(?P<n>[0-9]+)> point(?P<decimals>(?: <[0-9]>)+)", _decimal, locked=True
        ),
        QuantityRule("number", f"{_N} {half}(?: <(?P<scale>1000+)>)?", _and_a_half, locked=True),
        QuantityRule("code", "<=(?P<code>[^>]+)>", lambda found: [found["code"]], locked=True),
        QuantityRule("amount", f"{_N} {unit}", _amount),
        QuantityRule("money", f"{_CURRENCY} {_N}", _amount),
        QuantityRule("money", f"{_CURRENCY} {_N} (?P<scale>[kmb]|[mbt]n)", _scaled, locked=True),
        QuantityRule("number", f"{_N} (?P<scale>[mbt]n)", _scaled, locked=True),
        QuantityRule("duration", f"{_N} {half} {_DURATION}", _and_a_half, locked=True),
        QuantityRule("duration", f"(?:an?|{_N}) {_DURATION} {half}", _and_a_half, locked=True),
        QuantityRule("duration", "(?:<half> an|a <half>) hour", lambda _: ["30分"], locked=True),
        QuantityRule("fraction", f"<(?P<n>[1-9])> {parts}", _spoken_fraction, locked=True),
        QuantityRule("fraction", f"a {parts}(?= of)", _spoken_fraction),
        QuantityRule(
            "fraction", "<(?P<n>[0-9]+)> / <(?P<parts>[0-9]+)>", _written_fraction, locked=True
        ),
        QuantityRule("ordinal", _ORDINAL, _ordinal),
        QuantityRule("ordinal", f"(?:the )?{_ORDINAL} (?P<rank>{any_of(_RANKED)})", _ordinal),
        QuantityRule("decade", f"(?:the )?<(?P<n>{NUMBER})s>", _decade),
        QuantityRule(
            "fraction", MIXED_FRACTION.replace("{}", " (?:- |and )?"), _mixed, locked=True
        ),
        QuantityRule("negative number", f"{_MINUS} (?:{_CURRENCY} )?{_N}", _negative, locked=True),
        QuantityRule("negative number", f"{_CURRENCY} (?P<minus>-) {_N}", _negative, locked=True),
        QuantityRule("signed number", f"(?P<plus>[±+]) {_N}", _signed, locked=True),
        QuantityRule("range", _RANGE, _range_with_shared_scale, locked=True),
        QuantityRule("range", _RANGE, _range),
        QuantityRule("range", f"{_RANGE} {unit}", _range),
    ]


def _numbers(found: Found) -> list[str]:
    """Plain digits stay as they are: they may be a year or a code."""
    numbers = japanese_numbers(found.value())
    keys = [word.key for word in found.words]
    if found["n"] in keys and (len(found["n"]) > 4 or found["n"].startswith("0")):
        return [found["n"]]
    return numbers


def _bare_number(found: Found) -> Iterator[str]:
    """English has no counters, so offer the likeliest ones and let the language model choose."""
    numbers = _numbers(found)
    yield from numbers
    if found["n"].isdigit() and found.after[1:2].isalpha() and found.value() > 0:
        counters = ["つ", "つの"] if found.value() < 10 else ["個", "個の"]
        for counter in (*counters, "人", "人の"):
            yield numbers[0] + counter


def _after_article(found: Found) -> list[str]:
    return [] if found.in_digits else _numbers(found)


def _half_of(found: Found) -> list[str]:
    return [] if found.in_digits else japanese_numbers(found.value() / 2)


def _decimal(found: Found) -> list[str]:
    return [found["n"] + "." + re.sub("[^0-9]", "", found["decimals"])]


def _units(found: Found) -> list[str]:
    if found["sign"]:
        return [CURRENCY_SIGNS[found["sign"]]]
    units = units_by_spelling("en")["percent" if found["unit"] == "%" else found["unit"]]
    return [spelling for unit in units for spelling in unit.japanese[:2]]


def _amount(found: Found) -> list[str]:
    return [number + unit for number in _numbers(found)[:2] for unit in _units(found)]


def _scaled(found: Found) -> list[str]:
    value = found.value() * 1000 ** (1 + "kmbt".index(found["scale"][0]))
    return [japanese_numbers(value.normalize())[0] + CURRENCY_SIGNS.get(found["sign"], "")]


def _and_a_half(found: Found) -> list[str]:
    whole = found.value() if found["n"] else Decimal(1)
    if found["unit"]:
        return [f"{number}{_units(found)[0]}半" for number in japanese_numbers(whole)]
    return japanese_numbers(((whole + Decimal("0.5")) * (found.integer("scale") or 1)).normalize())


def _spoken_fraction(found: Found) -> list[str]:
    count, parts = found.integer() or 1, _DENOMINATORS.get(found["name"]) or found.integer("parts")
    # "Two third graders" and "3 quarters" are counted things.
    if count >= parts or (found["parts"] and count > 1) or found.in_digits:
        return []
    spelled = zip(japanese_numbers(Decimal(parts)), japanese_numbers(Decimal(count)), strict=True)
    return [f"{below}分の{above}" for below, above in spelled]


def _written_fraction(found: Found) -> list[str]:
    """As written comes first, as 3/4 may be a date."""
    is_proper = 0 < found.integer() < found.integer("parts")
    spoken = [f"{found['parts']}分の{found['n']}"] if is_proper else []
    return [f"{found['n']}/{found['parts']}", *spoken]


def _mixed(found: Found) -> list[str]:
    count, parts = found.integer("count"), found.integer("parts")
    decimal = [f"{found['n']}.5"] if count * 2 == parts else []
    return [*decimal, f"{found['n']}と{count}/{parts}"] if 0 < count < parts else []


def _ordinal(found: Found) -> list[str]:
    number = found["n"]
    if found["rank"]:
        return [number + _RANKED[found["rank"]]]
    return [f"{number}番目の", f"{number}番目", f"第{number}", f"{number}回目の", number]


def _decade(found: Found) -> list[str]:
    number = found["n"]
    if not number.endswith("0"):
        return [number + "秒"]
    return [number + "年代", number + "代"] if len(number) == 2 else [number + "年代"]


def _negative(found: Found) -> list[str]:
    if _follows_number(found) or (found["minus"] in "-–" and not found.is_joined):
        return []  # a range, a subtraction or a dash
    amount = _numbers(found)[0] + CURRENCY_SIGNS.get(found["sign"], "")
    return [("-" if found["minus"] in "-–" else "マイナス") + amount]


def _signed(found: Found) -> list[str]:
    is_sum = found["plus"] == "+" and _follows_number(found)
    return [] if is_sum or not found.is_joined else [found["plus"] + _numbers(found)[0]]


def _follows_number(found: Found) -> bool:
    return bool(re.search("> (?:[ap].?m.? |% )?$", found.before))


def _range(found: Found) -> list[str]:
    low, high = found.value("low"), found.value()
    if low >= high or found["link"] == "and" or _shared_scale(found):
        return []
    first, last = japanese_numbers(low)[0], japanese_numbers(high)[0]
    links = ("〜", "から") if found["link"] != "or" else ("、",) if high == low + 1 else ()
    units = _units(found) if found["unit"] else [""]
    return [first + link + last + unit for link in links for unit in units]


def _shared_scale(found: Found) -> int:
    """In `3 to 5 million` the million holds for both ends."""
    last = [word.key for word in found.words if word.value is not None][-1]
    scale = (ENGLISH_SCALES | {"hundred": 100}).get(last.split()[-1], 0)
    low = found.value("low") * scale
    return scale if low < found.value() <= low * 10 else 0


def _range_with_shared_scale(found: Found) -> list[str]:
    if not (scale := _shared_scale(found)):
        return []
    first = japanese_numbers((found.value("low") * scale).normalize())[0]
    link = {"or": "か", "and": "と"}.get(found["link"], "〜")
    if found["link"] == "and" and found.before.endswith("between "):
        link = "〜"
    return [first + link + japanese_numbers(found.value())[0]]
