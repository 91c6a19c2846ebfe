"""The table of units and counters."""

from functools import cache
from typing import NamedTuple

from patmt_engine.resources import resource_path
from patmt_engine.results import Language

CURRENCY_SIGNS = {"$": "ドル", "¥": "円", "€": "ユーロ", "£": "ポンド"}
ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
"""The year before each era's first."""
ERA_NAMES = dict(zip(("meiji", "taisho", "showa", "heisei", "reiwa"), ERAS, strict=True))


class MeasureUnit(NamedTuple):
    japanese: list[str]
    singular: list[str]
    plural: list[str]


@cache
def units_by_spelling(source: Language) -> dict[str, list[MeasureUnit]]:
    """The units that each spelling in the source language can stand for."""
    units: dict[str, list[MeasureUnit]] = {}
    for line in resource_path("grammar/units.tsv").read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        japanese, singular, plural, direction = [*line.split("\t"), "", "", ""][:4]
        unit = MeasureUnit(japanese.split("|"), singular.split("|"), plural.split("|"))
        if direction in ("", source):
            spellings = unit.japanese if source == "ja" else unit.singular + unit.plural
            for spelling in dict.fromkeys(spellings):
                units.setdefault(spelling, []).append(unit)
    return units
