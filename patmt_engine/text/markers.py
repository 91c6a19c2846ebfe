"""What stands around a sentence and is no part of it: a list's marker, quotes, brackets, markup."""

import re
import unicodedata

from patmt_engine.results import Language, Span
from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.placeables import CLOSER_OF, find_placeables
from patmt_engine.text.placeables.kinds import CLOSERS

_SPEAKER = r"[-–—－‐―ー](?=[^\0-\x7f\d]|[A-Z][a-z']|[IA] )"
BULLET = re.compile(
    rf"(?:[•・●○■□◆◇▪►※①-⑳⑴-⒇❶-❿㈠-㈩㋐-㋾🔟]|[0-9]\ufe0f?\u20e3|[▲△▼▽★☆](?![\d$¥￥]))\s*|{_SPEAKER}"
)
"""These may also start a sentence in the middle of a line."""
_NUMBERING = r"[(（]?\d{1,3}(?:[.．]\d{1,2})*(?:[.)]\s+|[．）](?!\d)\s*|[.)](?=[^\0-\x7f]))"
_LETTERING = (
    r"\(?(?:[a-hA-H]|[ivx]{1,4}|[IVX]{1,4})(?:\)|\.(?! +[A-Z]\.))\s+"
    r"|[(（]?[a-hａ-ｈA-HＡ-ＨⅠ-Ⅻⅰ-ⅻア-コロハニホヘト](?:[)）]|[.．](?![A-Za-zＡ-Ｚａ-ｚ][.．])"
    r")(?=\s*[ぁ-鿿])\s*|[(（][一二三四五六七八九][)）]\s*"
)
# With no closing mark, 2.5 could be a quantity: it numbers only what looks like a heading.
_HEADING_NUMBER = (
    r"\d{1,2}(?:[.．]\d{1,2})+\s+(?![万億兆千百倍]|[MB]illion|時間|メートル|キロ|インチ|[のをにがはと])"
    r"(?=(?:[A-Z][a-z]|[ぁ-鿿]{2})[^.。]*$)"
)
LIST_MARKER = re.compile(
    rf"[-*+>#–—]+\s+|{BULLET.pattern}|{_NUMBERING}|{_LETTERING}|{_HEADING_NUMBER}"
)

_STARTS_WORDS = re.compile(r"[(（「“\"]?(?:[^\W\d]|[`*:<{%$\[])")
_LABEL = re.compile(r"([A-Z]{1,12})(?:: +|： *)")
_PAIRS = ("()", "（）", "「」", "“”", '""')
_STOPS = tuple(".!?。．！？")
_ORNAMENTS = re.compile(
    r"(?:[…♪★☆♡↓]|[、。・.]{2}|(?<=[ぁ-ん])[、〜～])[…♪★☆♡↓、。・.〜～]{0,20}\Z"
)
_ODD_ENDS = tuple(mark + '"' for mark in (*_STOPS, ","))
_OPENING = {"en": str.maketrans("（「“", '(""'), "ja": str.maketrans('("“', "（「「")}
_CLOSING = {
    "en": str.maketrans("）」”、。・〜～", ')"",..~~'),
    "ja": str.maketrans(')"”', "）」」"),
}
_IN_ENGLISH = str.maketrans("・※一二三四五六七八九－―ー", "•*123456789---")


def inside_frame(sentence: str, *, starts_line: bool) -> Span:
    """Only whole sentences count as enclosed: `(株)` may be a term."""
    marker = (LIST_MARKER if starts_line else BULLET).match(sentence) or _speaker(sentence)
    start = marker.end() if marker and _STARTS_WORDS.match(sentence, marker.end()) else 0
    left, right = _inside_markup(sentence[start:]) or (1, len(sentence) - start - 1)
    pair, inner = sentence[start] + sentence[-1], sentence[start + left : start + right]
    is_pair = (pair in _PAIRS and set(pair).isdisjoint(inner)) or _inside_markup(sentence[start:])
    is_enclosed = is_pair and inner.rstrip().endswith(_STOPS) and any(map(str.isalpha, inner))
    return (start + left, start + right) if is_enclosed else _inside_loose_marks(sentence, start)


def _inside_loose_marks(sentence: str, start: int) -> Span:
    """Dots and ornaments at the end, and the quotes of a speech of several sentences."""
    opened = sentence.count("「") + sentence.count("“") - sentence.count("」") - sentence.count("”")
    has_odd_quote = sentence.count('"') == 1
    first, end = start, len(sentence)
    first += sentence[start] in "「“" * (opened > 0) + '"' * has_odd_quote
    end -= sentence[-1] in "」”" * (opened < 0) or (has_odd_quote and sentence.endswith(_ODD_ENDS))
    end = first + len(_ORNAMENTS.sub("", sentence[first:end]).rstrip())
    has_words = _STARTS_WORDS.match(sentence, first) and end > first
    return (first, end) if has_words else (start, len(sentence))


def opening_in(marks: str, to: Language, *, narrow_brackets: bool = False) -> str:
    """What `inside_frame` sets aside before a sentence, as the other language writes it."""
    found = (
        LIST_MARKER.match(marks + "ああ") or LIST_MARKER.match(marks + "Aa") or _LABEL.match(marks)
    )
    marker, rest = (marks[: found.end()], marks[found.end() :]) if found else ("", marks)
    marker = english_marker(marker) if marker and to == "en" else marker
    is_kept = len(rest.strip()) != 1 or (narrow_brackets and rest.strip() == "(")
    return marker + (rest if is_kept else rest.translate(_OPENING[to]))


def closing_in(marks: str, to: Language, *, narrow_brackets: bool = False) -> str:
    is_markup = len(marks.strip()) != 1 and not _ORNAMENTS.match(marks.strip("」” "))
    is_kept = is_markup or (narrow_brackets and marks.strip() == ")")
    return marks if is_kept else marks.translate(_CLOSING[to])


def english_marker(marker: str) -> str:
    """Narrow, and with a space after it. Kana stay, since `イ` may be the first or the second."""
    narrow = (unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in marker)
    return "".join(narrow).translate(_IN_ENGLISH).rstrip() + " "


def _speaker(sentence: str) -> re.Match[str] | None:
    """`JOHN:` or `Q:`, but not `NOTE:`, which is a word to translate."""
    label = _LABEL.match(sentence)
    return label if label and (len(label[1]) == 1 or not is_common_word(label[1].lower())) else None


def _inside_markup(text: str) -> Span | None:
    """What lies between the two halves of markup round all of `text`."""
    found = find_placeables(text)
    if not found or found[0].start or found[-1].end < len(text):
        return None
    depth = 0
    for placeable in found[:-1]:
        depth += (placeable.kind in CLOSER_OF) - (placeable.kind in CLOSERS)
        if not depth:
            return None
    return (found[0].end, found[-1].start) if depth else None
