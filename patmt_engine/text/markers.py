"""What stands around a sentence and is no part of it: a list's marker, quotes or brackets."""

import re

from patmt_engine.results import Language, Span
from patmt_engine.text.normalise import fold

BULLET = r"[•・●○■□◆◇▪►※①-⑳]\s*"
NUMBERING = r"[(（]?\d{1,3}(?:[.．]\d{1,2})*(?:[.)]\s+|[．）](?!\d)\s*|[.)](?=[^\0-\x7f]))"

_MARKER = re.compile(rf"(?:[-*+–]\s+|{BULLET}|{NUMBERING})(?=[(（「“\"]?[^\W\d_])")
_PAIRS = ("()", "（）", "「」", "“”", '""')
_STOPS = tuple(".!?。．！？")
_OPENING = {"en": str.maketrans("（「“・※", '(""•*'), "ja": str.maketrans('("“', "（「「")}
_CLOSING = {"en": str.maketrans("）」”", ')""'), "ja": str.maketrans(')"”', "）」」")}


def inside_frame(sentence: str, *, starts_line: bool) -> Span:
    """Only whole sentences count as enclosed: `(株)` may be a term."""
    marker = _MARKER.match(sentence) if starts_line else None
    start, end = marker.end() if marker else 0, len(sentence)
    pair, inner = sentence[start] + sentence[-1], sentence[start + 1 : -1]
    is_enclosed = pair in _PAIRS and inner.endswith(_STOPS) and set(pair).isdisjoint(inner)
    return (start + 1, end - 1) if is_enclosed and any(map(str.isalpha, inner)) else (start, end)


def opening_in(marks: str, to: Language) -> str:
    found = _MARKER.match(marks + "a")
    marker, rest = (found[0], marks[found.end() :]) if found else ("", marks)
    if marker and to == "en":
        marker = fold(marker) if re.match(NUMBERING, marker + "あ") else marker
        marker = marker.translate(_OPENING[to]).rstrip() + " "
    return marker + rest.translate(_OPENING[to])


def closing_in(marks: str, to: Language) -> str:
    return marks.translate(_CLOSING[to])
