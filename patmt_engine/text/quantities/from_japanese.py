"""Japanese numbers, amounts and ranges, rendered in English."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from patmt_engine.text.articles import indefinite_article
from patmt_engine.text.numerals import KANJI_SCALES, NUMBER_WORDS, japanese_value
from patmt_engine.text.quantities import japanese_calendar
from patmt_engine.text.quantities.matching import (
    MIXED_FRACTION,
    NUMBER,
    Found,
    QuantityRule,
    any_of,
    number_shape,
    plain_shape,
)
from patmt_engine.text.quantities.spelling import english_numbers, english_ordinals
from patmt_engine.text.quantities.units import CURRENCY_SIGNS, units_by_spelling
from patmt_engine.text.tokens import Pos, Word

_N = f"<(?P<n>{NUMBER})>"
_WHOLE = "<(?P<n>[0-9]+)>"
_RANGE = f"<(?P<low>{NUMBER})>(?P<link>[-~–、,]|から){_N}"
_MINUS = "(?P<sign>[-–△▲]|マイナス|零下|氷点下)"
_CURRENCY = f"(?P<currency>{any_of(CURRENCY_SIGNS)})"
# Words that UniDic lists whole although they hold a number.
_FUSED = {
    "一人": "<1>人",
    "二人": "<2>人",
    "一日": "<1>日",
    "ついたち": "<1>日",
    "二十歳": "<20>歳",
    "はたち": "<20>歳",
    "元年": "<first>年",
    "元年度": "<first>年度",
}
_SIGN_OF = {unit: sign for sign, unit in CURRENCY_SIGNS.items() if unit in ("ドル", "ユーロ")}
_RANKED = {
    "番目": "",
    "つ目": "",
    "人目": "",
    "回目": " time",
    "度目": " time",
    "日目": " day",
    "年目": " year",
    "位": " place",
    "階": " floor",
    "世紀": " century",
    "周年": " anniversary",
}
_RANK_FOLLOWS = re.compile(f"{any_of(_RANKED)}|.{{1,2}}目|年生|番")
_LABEL_FOLLOWS = re.compile("年(?![間前後分]|以上)|号|番|便")
_FRACTION_NAMES = {2: ("half", "halves"), 4: ("quarter", "quarters")}


def shape_of(word: Word, spelling: str) -> str:
    if word.pos is Pos.NUMBER and word.value is not None:
        value = japanese_value(word.key)
        return number_shape(word.key, Decimal(str(word.value)) if value is None else value)
    return _FUSED.get(word.key) or plain_shape(word, "")


@cache
def rules() -> list[QuantityRule]:
    unit = f"(?P<unit>{any_of(units_by_spelling('ja'))})"
    return [
        *japanese_calendar.RULES,
        QuantityRule("number", _N, _bare_number),
        QuantityRule("code", "<=(?P<code>[^>]+)>", lambda found: [found["code"]], locked=True),
        QuantityRule("amount", _N + unit, _amount),
        QuantityRule("amount", f"{_N}{unit}の", _counted),
        QuantityRule("money", f"(?P<sign>{any_of(CURRENCY_SIGNS)}){_N}", _signed_money),
        QuantityRule(
            "duration", f"{_WHOLE}(?P<unit>時間|年|[かヶカヵ]月|週間|日|分)半", _and_a_half, True
        ),
        QuantityRule("percentage", f"{_N}割(?:<(?P<hundredths>[0-9])>分)?", _tenths, locked=True),
        QuantityRule("percentage", f"{_N}割り?(?P<change>引き?|増し?)", _tenths, locked=True),
        QuantityRule("fraction", "<(?P<parts>[0-9]+)>分の" + _WHOLE, _fraction, locked=True),
        QuantityRule("ordinal", f"{_WHOLE}(?P<rank>{any_of(_RANKED)})", _ordinal),
        QuantityRule("ordinal", f"第{_WHOLE}", _ordinal),
        QuantityRule("fraction", "<(?P<n>[0-9]+)>/<(?P<parts>[0-9]+)>", _slashed, locked=True),
        QuantityRule("fraction", MIXED_FRACTION.replace("{}", "と?"), _mixed, locked=True),
        QuantityRule(
            "fraction", f"{_WHOLE}と<(?P<parts>[0-9]+)>分の<(?P<count>[0-9])>", _mixed, True
        ),
        QuantityRule("negative number", f"{_MINUS}{_CURRENCY}?{_N}", _negative, locked=True),
        QuantityRule("temperature", f"{_MINUS}{_N}度", _below_zero, locked=True),
        QuantityRule("signed number", f"(?P<sign>[±+]){_N}", _signed, locked=True),
        QuantityRule("range", _RANGE, _range_with_shared_scale, locked=True),
        QuantityRule("range", _RANGE, _range),
        QuantityRule("range", _RANGE + unit, _range),
    ]


def _numbers(found: Found, group: str = "n") -> list[str]:
    return english_numbers(found.value(group), in_digits=found.in_digits)


def _bare_number(found: Found) -> list[str]:
    digits, key = found["n"], found.words[0].key
    if digits.startswith("0") and digits.isdigit() and len(digits) > 1:
        return [digits]
    renderings = _numbers(found)
    if digits.isdigit() and (_RANK_FOLLOWS.match(found.after) or found.before.endswith("第")):
        renderings += english_ordinals(int(digits))
    if len(digits) == 4 and _LABEL_FOLLOWS.match(found.after) and "," not in key:
        return [digits]
    if key.isdigit() and len(key) > 3:
        # With no unit after it, it is more likely a year, a model or a code than an amount.
        is_amount = found.after.startswith(tuple(units_by_spelling("ja")))
        renderings.insert(1 if is_amount else 0, key)
    return renderings


def _amount(found: Found) -> Iterator[str]:
    unit, value = found["unit"], found.value()
    if unit == "年" and 1000 <= value <= 2200 and _LABEL_FOLLOWS.match(unit + found.after):
        return
    numbers = _numbers(found)
    if unit in ("%", "パーセント"):
        yield f"{value:,f}%"
    if (unit in ("回", "度") and value in (1, 2)) or (unit == "倍" and value == 2):
        yield "once" if value == 1 else "twice"
    yield from _with_unit(numbers, unit, is_one=found["n"] == "1")
    if unit in _SIGN_OF:
        yield _SIGN_OF[unit] + _in_figures(numbers)


def _with_unit(numbers: list[str], spelling: str, *, is_one: bool = False) -> Iterator[str]:
    for unit in units_by_spelling("ja")[spelling]:
        for name in unit.singular if is_one else unit.plural:
            is_symbol = len(name) <= 2 and name != ""
            for number in [_in_figures(numbers)] if is_symbol else numbers:
                yield f"{number} {name}".rstrip()
            if is_one and name and not is_symbol:
                yield f"{indefinite_article(name)} {name}"


def _in_figures(numbers: list[str]) -> str:
    return next((number for number in numbers if number[0].isdigit()), numbers[0])


def _counted(found: Found) -> list[str]:
    """3冊の before its noun is just `three`."""
    is_classifier = units_by_spelling("ja")[found["unit"]][0].singular == [""]
    return _numbers(found) if is_classifier and not found.after.startswith("<") else []


def _signed_money(found: Found) -> Iterator[str]:
    numbers = _numbers(found)
    yield found["sign"] + _in_figures(numbers)
    yield from _with_unit(numbers, CURRENCY_SIGNS[found["sign"]], is_one=found["n"] == "1")


def _and_a_half(found: Found) -> Iterator[str]:
    unit = units_by_spelling("ja")[found["unit"]][0]
    if found.integer() >= 1000 or found.before.endswith("月"):
        return
    if found.integer() == 1:
        yield f"{indefinite_article(unit.singular[0])} {unit.singular[0]} and a half"
    for number in _numbers(found):
        yield f"{number} and a half {unit.plural[0]}"


def _tenths(found: Found) -> list[str]:
    percent = (found.value() * 10 + found.integer("hundredths")).normalize()
    change = {"引": " off", "増": " more"}.get(found["change"][:1], "")
    return [f"{percent:f}%{change}", f"{percent:f} percent{change}"]


def _fraction(found: Found) -> list[str]:
    count, parts = found.integer(), found.integer("parts")
    if count >= parts or re.search("時間?$", found.before):
        return []  # 10分の15番 is about minutes
    if parts >= 100:
        return [f"{count}/{parts}"]
    ordinal = next(name for name in english_ordinals(parts) if not name[0].isdigit())
    singular, plural = _FRACTION_NAMES.get(parts, (ordinal, ordinal + "s"))
    name = singular if count == 1 else plural
    spoken = [f"{NUMBER_WORDS[count]}{link}{name}" for link in (" " if "-" in name else "- ")]
    if count == 1:
        spoken.append("half" if parts == 2 else f"{indefinite_article(name)} {name}")
    return [*spoken, f"{count}/{parts}"]


def _slashed(found: Found) -> list[str]:
    """As written, since 3/4 may be a date."""
    return [f"{found['n']}/{found['parts']}"]


def _mixed(found: Found) -> list[str]:
    is_proper = 0 < found.integer("count") < found.integer("parts")
    return [f"{found['n']} {found['count']}/{found['parts']}"] if is_proper else []


def _ordinal(found: Found) -> list[str]:
    noun = _RANKED.get(found["rank"], "")
    ordinals = [ordinal + noun for ordinal in english_ordinals(found.integer())]
    return ordinals + [f"the {ordinal}" for ordinal in ordinals]


def _negative(found: Found) -> list[str]:
    if found["sign"] in "-–マイナス" and _follows_number(found):
        return []  # a range such as 9時-5時, or a subtraction
    if found["sign"] in "-–" and not found.is_joined:
        return []  # a dash
    numbers = _numbers(found)
    signed = f"-{found['currency']}{_in_figures(numbers)}"
    if found["sign"] in "-–" or found["currency"]:
        return [signed]
    spoken = [f"minus {number}" for number in numbers]
    return [signed, *spoken] if found["sign"] in "△▲" else [*spoken, signed]


def _below_zero(found: Found) -> list[str]:
    return [f"{number} degree{'s' * (found['n'] != '1')}" for number in _negative(found)]


def _signed(found: Found) -> list[str]:
    is_sum = found["sign"] == "+" and _follows_number(found)
    return [] if is_sum else [found["sign"] + _in_figures(_numbers(found))]


def _follows_number(found: Found) -> bool:
    return bool(re.search(r"(?:>[^ぁ-ん、,(~]{0,3}|[a-z])$", found.before))


def _range(found: Found) -> list[str]:
    low, high = found.value("low"), found.value()
    is_rough = found["link"] in "、,"
    if low >= high or (is_rough and high != low + 1) or _shared_scale(found):
        return []
    is_years = 1000 <= low < high <= 2200 and found["unit"] in ("", "年")
    lows, highs = _numbers(found, "low"), _numbers(found)
    if is_years:
        return [f"{low}-{high}", f"{low} to {high}"]
    link = "or" if is_rough else "to"
    ranges = [f"{_in_figures(lows)} {link} {_in_figures(highs)}"]
    if high <= 10 and len(lows) == len(highs) == 2:
        ranges.insert(0, f"{lows[0]} {link} {highs[0]}")
    if not is_rough:
        ranges.append(f"{_in_figures(lows)}-{_in_figures(highs)}")
    return list(_with_unit(ranges, found["unit"])) if found["unit"] else ranges


def _shared_scale(found: Found) -> int:
    """In 3〜5万 the 万 holds for both ends."""
    first, *_, last = (word.key for word in found.words if word.value is not None)
    scale = (KANJI_SCALES | {"千": 1000, "百": 100}).get(last[-1], 0)
    low, high = found.value("low") * scale, found.value()
    return scale if low < high <= low * 10 and first[-1] != last[-1] else 0


def _range_with_shared_scale(found: Found) -> list[str]:
    if not (scale := _shared_scale(found)):
        return []
    low = english_numbers((found.value("low") * scale).normalize(), in_digits=True)[0]
    return [f"{low} {'or' if found['link'] in '、,' else 'to'} {_in_figures(_numbers(found))}"]
