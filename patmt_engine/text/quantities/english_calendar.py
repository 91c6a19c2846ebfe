"""English dates and times of day, rendered in Japanese."""

from collections.abc import Iterator

from patmt_engine.text.quantities.matching import DAY, HOUR, MINUTE, MONTH, Found, QuantityRule
from patmt_engine.text.quantities.units import ERA_NAMES

_MONTH = f"<m(?P<month>{MONTH})>"
_DAY = f"<(?P<day>{DAY})(?P<ordinal>th)?>"
_YEAR = "<(?P<year>1[0-9]{3}|2[01][0-9]{2})>"
_HALF_OF_DAY = r"(?: (?P<half_of_day>[ap]\.m\.?|[ap]m|in the (?:morning|afternoon|evening)))"
_HOUR = f"<(?P<hour>{HOUR})>"
_SMALL_HOUR = f"<(?P<hour>{MONTH})>"
_CLOCK = f"<=(?P<hour>{HOUR}):(?P<minute>[0-5][0-9])(?::(?P<second>{MINUTE}))?>"
_OFFSET = f"(?:(?P<half><half>)|(?:a )?(?P<quarter>quarter)|<(?P<minute>{MINUTE})>(?: minutes?)?)"
_END_OF_TIME = f"(?: o'clock)?{_HALF_OF_DAY}?"


def _date(found: Found) -> list[str]:
    has_day_in_words = found["day"] and not any(
        word.key[0].isdigit() and word.value == found.integer("day") for word in found.words
    )
    if has_day_in_words and not found["ordinal"]:
        return []  # "in May two people left"
    parts = (("year", "年"), ("month", "月"), ("day", "日"))
    return ["".join(f"{found.integer(group)}{unit}" for group, unit in parts if found[group])]


def _month(found: Found) -> list[str]:
    asks_leave = found["month"] == "5" and found.after.startswith((" i ", " we ", " you ", " the "))
    may_be_name = found.words[0].key in ("jan", "mar", "jun")
    return [] if asks_leave or may_be_name else _date(found)


def _year(found: Found) -> list[str]:
    return [found["year"], found["year"] + "年"] if found.words[0].key.isdigit() else []


def _fiscal_year(found: Found) -> list[str]:
    return [found["year"] + "年度"]


def _era_year(found: Found) -> list[str]:
    return [f"{ERA_NAMES[found['era']]}{found['n']}年"]


def _spoken_year(found: Found) -> list[str]:
    return [] if found.in_digits else [f"{found['century']}{found['year']}年"]


def _time(found: Found) -> Iterator[str]:
    said = found["half_of_day"]
    hour = found.integer("hour")
    half_of_day = ""
    if said and hour <= 12:
        half_of_day = "午前" if said.startswith("a") or "morning" in said else "午後"
        hour %= 12  # 12:30 p.m. is 午後0時30分
    minute = 30 if found["half"] else 15 if found["quarter"] else found.integer("minute")
    start = f"{half_of_day}{hour}時"
    if found["direction"] in ("to", "before"):
        yield f"{start}{minute}分前"
    elif found["second"]:
        yield f"{start}{minute}分{found.integer('second')}秒"
    else:
        if minute == 30:
            yield start + "半"
        yield f"{start}{minute}分" if minute else start


def _spoken_time(found: Found) -> Iterator[str]:
    """`seven thirty`."""
    if not found.in_digits:
        yield from _time(found)


def _time_from_hour(found: Found) -> Iterator[str]:
    """`ten past two`. `Five to six` may as well be a range, and is left to that rule."""
    minute = found.integer("minute")
    is_explicit = not found["minute"] or "minute" in found.match[0] or found["direction"] == "past"
    could_be_range = minute <= found.integer("hour") and found.after[1:2].isalpha()
    is_likely = minute > 0 and minute % 5 == 0 and found.before.endswith(("at ", "is ", "'s "))
    if is_explicit or (is_likely and not could_be_range):
        yield from _time(found)


RULES = [
    QuantityRule("date", f"{_MONTH} (?:the )?{_DAY}(?:(?: ,)? {_YEAR})?", _date, locked=True),
    QuantityRule(
        "date", f"(?:the )?{_DAY} (?:of )?{_MONTH}(?:(?: ,)? {_YEAR})?", _date, locked=True
    ),
    QuantityRule("date", f"{_MONTH} (?:, |of )?{_YEAR}", _date, locked=True),
    QuantityRule("month", _MONTH, _month),
    QuantityRule("year", _YEAR, _year),
    QuantityRule("fiscal year", f"(?:fiscal(?: year)?|fy) {_YEAR}", _fiscal_year, locked=True),
    QuantityRule("year", f"(?P<era>{'|'.join(ERA_NAMES)}) <(?P<n>[1-6]?[0-9])>", _era_year, True),
    QuantityRule(
        "year", "<(?P<century>1[3-9]|20)> <(?P<year>[1-9][0-9])>", _spoken_year, locked=True
    ),
    QuantityRule("day of the month", f"the <(?P<day>{DAY})(?P<ordinal>th)>(?! [a-z])", _date),
    QuantityRule("time", f"{_CLOCK}{_END_OF_TIME}", _time, locked=True),
    QuantityRule(
        "time", rf"<(?P<hour>{HOUR})\.(?P<minute>[0-5][0-9])>{_HALF_OF_DAY}", _time, locked=True
    ),
    QuantityRule("time", f"{_HOUR}(?: o'clock{_HALF_OF_DAY}?)", _time),
    QuantityRule("time", f"{_HOUR}{_HALF_OF_DAY}", _time),
    QuantityRule(
        "time", f"{_SMALL_HOUR} <(?P<minute>[1-5][0-9])>{_HALF_OF_DAY}?", _spoken_time, True
    ),
    QuantityRule(
        "time",
        f"{_OFFSET} (?P<direction>past|after|to|before) {_SMALL_HOUR}{_END_OF_TIME}",
        _time_from_hour,
        locked=True,
    ),
    QuantityRule("time", f"(?:(?<=at )|(?<=by )|(?<=until )|(?<=till )){_SMALL_HOUR}", _time),
]
