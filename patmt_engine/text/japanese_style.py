"""The spacing and punctuation on which Japanese style guides differ."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from patmt_engine.text.placeables import CLOSER_OF, Kind, find_placeables
from patmt_engine.text.placeables.kinds import CLOSERS, MARKS
from patmt_engine.text.placeables.spacing import is_light_markup

_LETTER = "[ぁ-ヺー一-鿿々]"
_IS_LETTER = re.compile(_LETTER)
_FEWEST_CASES = 5


class JapaneseStyle(NamedTuple):
    """Plain values, so that `_asdict` can be stored as JSON."""

    markup_gap: str = " "
    """Between a word and backquotes or asterisks: a space, an escaped space, or nothing."""
    spaced_placeables: bool = False
    spaced_latin: bool = False
    spaced_digits: bool = False
    narrow_brackets: bool = False
    narrow_colon: bool = False
    digits: Literal["narrow", "wide", "either"] = "either"
    comma: str = "、"
    full_stop: str = "。"
    register: str = ""
    """`polite`, `plain`, or empty for either. `register.py` learns and applies it."""


DEFAULT_STYLE = JapaneseStyle()


def _spacing(neighbour: str) -> dict[object, str]:
    return {
        False: f"{_LETTER}{neighbour}|{neighbour}{_LETTER}",
        True: f"{_LETTER} {neighbour}|{neighbour} {_LETTER}",
    }


_SIGNS: dict[str, dict[object, str]] = {
    "spaced_latin": _spacing("[A-Za-z]"),
    "spaced_digits": _spacing("[0-9]"),
    "narrow_brackets": {False: "（", True: r"\("},
    "narrow_colon": {False: "：", True: f"(?<={_LETTER}) ?:"},
    "digits": {"narrow": "[0-9]+", "wide": "[０-９]+"},
    "comma": {mark: f"(?<={_LETTER}){mark}" for mark in "、，"},
    "full_stop": {mark: f"(?<={_LETTER}){mark}" for mark in "。．"},
}
"""For each choice of each field, what shows it in text without placeables."""


def learn_style(sentences: Iterable[str]) -> JapaneseStyle:
    """What most of these sentences do. A thousand are plenty. Too few cases leave the default."""
    votes: dict[str, Counter[object]] = {field: Counter() for field in JapaneseStyle._fields}
    prose = []
    for sentence in sentences:
        done = 0
        for kind, start, end in find_placeables(sentence):
            prose.append(sentence[done:start])
            done = end
            for gap in _gaps(sentence, kind, start, end):
                if is_light_markup(kind, sentence[start:end]):
                    votes["markup_gap"][gap] += 1
                elif kind not in MARKS:
                    votes["spaced_placeables"][bool(gap)] += 1
        prose.append(sentence[done:])
    text = "\n".join(prose)
    for field, signs in _SIGNS.items():
        votes[field].update({choice: len(re.findall(sign, text)) for choice, sign in signs.items()})
    if 10 * min(votes["digits"].values()) > votes["digits"].total():
        del votes["digits"]
    chosen = {
        field: counts.most_common(1)[0][0]
        for field, counts in votes.items()
        if counts.total() >= _FEWEST_CASES
    }
    return JapaneseStyle(**chosen)  # type: ignore[arg-type]


def _gaps(sentence: str, kind: Kind, start: int, end: int) -> list[str]:
    """What parts a placeable from a Japanese word on its outer sides."""
    return [
        gap
        for gap in ("", " ", "\\ ")
        for is_outer, gap_start, letter in (
            (kind not in CLOSERS, start - len(gap), start - len(gap) - 1),
            (kind not in CLOSER_OF, end, end + len(gap)),
        )
        if is_outer
        and letter >= 0
        and sentence.startswith(gap, gap_start)
        and _IS_LETTER.match(sentence, letter)
    ]
