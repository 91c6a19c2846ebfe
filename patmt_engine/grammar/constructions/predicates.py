"""Builds a Japanese predicate from its plain form: 開く becomes 開くことができません."""

import re
from functools import lru_cache
from typing import NamedTuple

from patmt_engine.text.english_syntax.relations import relation
from patmt_engine.text.inflection import japanese_forms, japanese_past

_FORM = re.compile("V(?:te|[tnio])?|S")
_STEMS = {"Vn": "未然形-一般", "Vi": "連用形-一般", "Vo": "意志推量形"}
_COPULA = {
    "V": "である",
    "Vt": "だった",
    "Vte": "で",
    "Vn": "では",
    "Vi": "であり",
    "Vo": "にしよう",
}
_OBLIGATIONS = ("must", "should", "ought", "may")
"""`not` after these forbids."""


class Marking(NamedTuple):
    """All that English says of a predicate besides its word."""

    helpers: tuple[str, ...] = ()
    negative: bool = False
    past: bool = False
    passive: bool = False
    continuous: bool = False
    commands: bool = False
    polite: bool = True


@lru_cache(maxsize=50_000)
def predicate(plain: str, marking: Marking, frame: str) -> str:
    """`frame` is a choice from `english_relations.tsv`, such as `V場合は`."""
    helpers, negative, past, passive, continuous, commands, polite = marking
    plain = _passive(plain) if passive else plain
    plain = _form(plain, "Vte") + "いる" if continuous and not _is_state(plain) else plain
    for helper in reversed(helpers):
        if negative and helper == helpers[0] and helper in _OBLIGATIONS[:3]:
            plain = _form(plain, "Vte") + "はいける" if helper == "must" else _owed(plain)
        elif negative and helper == helpers[0] and helper in ("may", "might"):
            plain, negative = _negative(plain) + "可能性がある", False
        elif found := relation("able" if helper == "unable" else helper, "helper"):
            plain = _framed(plain, found.to_verb[0])
            negative ^= helper == "unable"
    if frame.startswith("S") and commands:
        return (
            (_negative(plain) + "で" if negative else _form(plain, "Vte")) + "ください" + frame[1:]
        )
    if frame.startswith("S") and polite:
        return _polite(plain, negative=negative, past=past) + frame[1:]
    plain = _negative(plain) if negative else plain
    if past and _FORM.findall(frame)[0] in ("V", "S") and not frame.startswith(("V前", "Vまで")):
        plain = _form(plain, "Vt")
    return _framed(plain, frame)


def _owed(plain: str) -> str:
    return _form(plain, "V") + "べきだ"


def _framed(plain: str, frame: str) -> str:
    return _FORM.sub(lambda name: _form(plain, name[0]), frame)


def _is_copula(plain: str) -> bool:
    return (plain.endswith("だ") and not plain.endswith(("んだ", "いだ"))) or plain.endswith(
        "きれいだ"
    )


def _is_state(plain: str) -> bool:
    return _is_copula(plain) or plain.endswith(("い", "ある", "ている", "でいる"))


def _form(plain: str, name: str) -> str:
    if name == "S":
        return plain
    if _is_copula(plain):
        return plain[:-1] + _COPULA[name]
    if plain.endswith("い"):
        stem = plain[:-2] + "よ" if plain.endswith("いい") else plain[:-1]
        return plain if name == "V" else stem + {"Vt": "かった", "Vte": "くて"}.get(name, "く")
    if name in ("Vt", "Vte"):
        past = plain[:-2] + "した" if plain.endswith("する") else japanese_past(plain)
        return past if name == "Vt" else past[:-1] + ("で" if past.endswith("だ") else "て")
    stems = {form: stem for stem, form in reversed(japanese_forms(plain, "verb"))}
    if name == "Vi" and plain.endswith(("さる", "しゃる")):
        return plain[:-1] + "い"
    return stems.get(_STEMS.get(name, ""), plain)


def _negative(plain: str) -> str:
    if plain.endswith("ある"):
        return plain[:-2] + ("はない" if plain.endswith("である") else "ない")
    return _form(plain, "Vn") + "ない"


def _passive(plain: str) -> str:
    if _is_state(plain):
        return plain
    if plain.endswith("する"):
        return plain[:-2] + "される"
    stem = _form(plain, "Vn")
    return stem + ("られる" if stem == plain[:-1] or plain.endswith("くる") else "れる")


def _polite(plain: str, *, negative: bool, past: bool) -> str:
    if _is_copula(plain):
        ending = "ではありません" + "でした" * past if negative else "でした" if past else "です"
        return plain[:-1] + ending
    if plain.endswith("い"):
        if negative:
            return _form(plain, "Vi") + "ありません" + "でした" * past
        return (_form(plain, "Vt") if past else plain) + "です"
    ending = "ません" + "でした" * past if negative else "ました" if past else "ます"
    return _form(plain, "Vi") + ending
