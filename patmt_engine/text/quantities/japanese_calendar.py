"""Japanese dates and times of day, rendered in English."""

from collections.abc import Iterator

from patmt_engine.text.numerals import MONTHS, NUMBER_WORDS
from patmt_engine.text.quantities.matching import (
    DAY,
    HOUR,
    MINUTE,
    MONTH,
    Found,
    QuantityRule,
    any_of,
)
from patmt_engine.text.quantities.spelling import english_ordinals
from patmt_engine.text.quantities.units import ERAS

_WEEKDAYS = {
    "月": "Monday",
    "火": "Tuesday",
    "水": "Wednesday",
    "木": "Thursday",
    "金": "Friday",
    "土": "Saturday",
    "日": "Sunday",
}
_IN_ERA = f"(?P<era>{any_of(ERAS)})(?:<(?:(?P<era_year>[0-9]{{1,2}})|first)>|元)"
_ERA_YEAR = f"{_IN_ERA}年"
_YEAR = f"(?:{_ERA_YEAR}|<(?P<year>[0-9]{{3,4}})>年)"
_MONTH = f"<(?P<month>{MONTH})>月"
_DAY = rf"<(?P<day>{DAY})>日(?:\((?P<weekday>[月火水木金土日])(?:曜日?)?\))?"
_HALF_OF_DAY = "(?:(?P<half_of_day>午前|午後)の?)"
_HOUR = f"{_HALF_OF_DAY}?<(?P<hour>{HOUR})>時"
_MINUTES = f"<(?P<minute>{MINUTE})>分"


def _year(found: Found) -> int:
    if found["era"]:
        return ERAS[found["era"]] + (found.integer("era_year") or 1)
    return found.integer("year")


def _date(found: Found) -> Iterator[str]:
    month, day, year = MONTHS[found.integer("month") - 1], found.integer("day"), _year(found)
    if not day:
        yield f"{month} {year}" if year else month
        return
    weekday = _WEEKDAYS[found["weekday"]] + ", " if found["weekday"] else ""
    ordinals = sorted(english_ordinals(day))
    for written in (str(day), *ordinals[: 1 if year else 2]):
        yield f"{weekday}{month} {written}" + (f", {year}" if year else "")
    if not year:
        yield f"{weekday}the {ordinals[0]} of {month}"


def _year_alone(found: Found) -> list[str]:
    is_duration = found.after.startswith(("間", "前", "後", "分", "以上"))
    return [] if is_duration and not found["era"] else [str(_year(found))]


def _fiscal_year(found: Found) -> list[str]:
    year = _year(found)
    return [f"fiscal {year}", f"FY{year}", f"fiscal year {year}"]


def _era_range(found: Found) -> list[str]:
    first = _year(found)
    last = ERAS[found["era"]] + found.integer("last")
    fiscal = "fiscal " * bool(found["fiscal"])
    return [f"{fiscal}{first}{link}{last}" for link in (" to ", "-") if first < last]


def _era_decade(found: Found) -> list[str]:
    return [f"{_year(found)}-{_year(found) + 9}"]


def _day_alone(found: Found) -> list[str]:
    if found["weekday"]:
        return [f"{_WEEKDAYS[found['weekday']]} the {min(english_ordinals(found.integer('day')))}"]
    is_date = found.after.startswith(("に", "まで", "から", "の", "は", "で", "付"))
    return [f"the {day}" for day in sorted(english_ordinals(found.integer("day"))) if is_date]


def _time(found: Found) -> Iterator[str]:
    hour = found.integer("hour")
    minute = 30 if found["half"] else found.integer("minute")
    minutes = f":{minute:02}" + (f":{found.integer('second'):02}" if found["second"] else "")
    is_whole_hour = minutes == ":00"
    if found["half_of_day"] or hour > 12 or hour == 0:
        is_afternoon = 12 < hour < 24 or found["half_of_day"] == "午後"
        suffix = "p.m." if is_afternoon else "a.m."
        if not found["half_of_day"]:
            yield f"{hour}{minutes}"
        yield f"{hour % 12 or 12}{'' if is_whole_hour else minutes} {suffix}"
        if is_whole_hour and 0 < hour < (6 if is_afternoon else 12):
            yield f"{NUMBER_WORDS[hour]} in the {'afternoon' if is_afternoon else 'morning'}"
    elif is_whole_hour:
        word = NUMBER_WORDS[hour]
        yield from (word, f"{word} o'clock", f"{hour} o'clock", f"{hour}:00", str(hour))
    else:
        yield f"{hour}{minutes}"
        if not found["second"]:
            yield from _spoken_time(NUMBER_WORDS[hour], minute)


def _spoken_time(hour: str, minute: int) -> Iterator[str]:
    if minute in (15, 30):
        yield f"{'half' if minute == 30 else 'a quarter'} past {hour}"
    elif minute < 30:
        yield f"{NUMBER_WORDS[minute]}{' minutes' if minute % 5 and minute > 1 else ''} past {hour}"
    if minute >= 10:
        yield f"{hour} {NUMBER_WORDS[minute]}"


def _time_before_hour(found: Found) -> Iterator[str]:
    minute = found.integer("minute")
    if minute > 25:
        return  # 7時45分前 is "before 7:45"
    suffix = {"午前": " a.m.", "午後": " p.m."}.get(found["half_of_day"], "")
    hour = NUMBER_WORDS[found.integer("hour")] + suffix
    if minute == 15:
        yield f"a quarter to {hour}"
    yield f"{NUMBER_WORDS[minute]} minute{'' if minute == 1 else 's'} to {hour}"
    if minute in (5, 10, 20, 25):
        yield f"{NUMBER_WORDS[minute]} to {hour}"


def _decade(found: Found) -> list[str]:
    return [f"the {found['n']}s", f"{found['n']}s"]


RULES = [
    QuantityRule("date", f"{_YEAR}?{_MONTH}の?{_DAY}", _date, locked=True),
    QuantityRule("date", f"{_YEAR}の?{_MONTH}", _date),
    QuantityRule("month", _MONTH, _date),
    QuantityRule("year", _ERA_YEAR, _year_alone, locked=True),
    QuantityRule("fiscal year", f"{_YEAR}度", _fiscal_year, locked=True),
    QuantityRule(
        "years",
        f"{_IN_ERA}(?:年度?)?(?:[-~–]|から)<(?P<last>[0-9]{{1,2}})>年(?P<fiscal>度)?",
        _era_range,
        True,
    ),
    QuantityRule("decade", f"{_IN_ERA}(?<=0>)年代", _era_decade, locked=True),
    QuantityRule("year", "<(?P<year>1[0-9]{3}|2[01][0-9]{2})>年", _year_alone),
    QuantityRule("decade", "<(?P<n>(?:[12][0-9])?[0-9]0)>年代", _decade),
    QuantityRule("date", _DAY.removesuffix("?"), _day_alone, locked=True),
    QuantityRule("day of the month", f"<(?P<day>{DAY})>日", _day_alone),
    QuantityRule("time", f"{_HOUR}{_MINUTES}前", _time_before_hour, locked=True),
    QuantityRule(
        "time", f"{_HOUR}(?:(?P<half>半)|{_MINUTES}(?:<(?P<second>{MINUTE})>秒)?)", _time, True
    ),
    QuantityRule(
        "time", f"{_HALF_OF_DAY}<=(?P<hour>{HOUR}):(?P<minute>{MINUTE})>", _time, locked=True
    ),
    QuantityRule("time", _HOUR, _time),
]
