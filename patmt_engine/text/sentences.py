"""Where sentences begin and end."""

import re
from collections.abc import Iterator

from patmt_engine.results import Language, Span
from patmt_engine.text.abbreviations import ABBREVIATION
from patmt_engine.text.grammar import word_list
from patmt_engine.text.markers import LIST_MARKER
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables import CLOSER_OF, Kind, masked
from patmt_engine.text.placeables.kinds import CLOSERS

LINE_BREAKS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
"""Every character that ends a line."""

_LINE = re.compile(f"[^{LINE_BREAKS}]+")
_CLOSER_OF = dict(zip("「『｢（(［[｛{【〈《〔“", "」』｣))]]}}】〉》〕”", strict=True))
_NARROW = {"）": ")", "］": "]", "｝": "}"}
_CLOSERS = re.escape("".join({*_CLOSER_OF.values(), *_NARROW, '"'}))
_BRACKET = re.compile(f"[{re.escape(''.join(_CLOSER_OF))}{_CLOSERS}]")
_POSSIBLE_END = re.compile(
    rf"(?<![A-Za-z0-9])(?P<abbreviation>{ABBREVIATION}|[A-HJ-Z]\.)"
    rf"|(?P<stop>[.!?。｡．！？]++)(?P<closers>[{_CLOSERS}'’]*+)(?:\[\d{{1,3}}\])*+"
)
_NEXT = re.compile(r"(\s*+)([A-Za-z]{1,12}|.?)")
_LIST_NUMBER = re.compile(r"\s*+\d{1,3}[.．]")
# Several are words too, so they count only before a number or a small letter.
_SHORTENED = re.compile(
    r"(?<![A-Za-z])(?:al|app|art|ca|ch|chap|eqs?|esp|est|excl?|ext|figs|incl|max|min|misc|nos|para"
    r"|refs?|resp|sect?|tel|ver|viz)\.\Z",
    re.IGNORECASE,
)
_QUOTING_PARTICLE = re.compile("って|と[、言い思聞尋叫答]|なんて")


def split_sentences(text: str, language: Language) -> list[Span]:
    """Trimmed spans that cover all but the white space between sentences.

    A line break always ends a sentence; a full stop inside quotes, brackets or markup never does.
    """
    spans = []
    for line in _LINE.finditer(masked(text, _as_plain_text)):
        start = 0
        for end in (*_sentence_ends(line[0], language), len(line[0])):
            piece = text[line.start() + start : line.start() + end]
            if trimmed := piece.strip():
                offset = line.start() + start + len(piece) - len(piece.lstrip())
                spans.append((offset, offset + len(trimmed)))
            start = end
    return spans


def _sentence_ends(line: str, language: Language) -> Iterator[int]:
    enclosed = _enclosed_spans(line)
    marker = _LIST_NUMBER.match(line) or LIST_MARKER.match(line, len(line) - len(line.lstrip()))
    for match in _POSSIBLE_END.finditer(line, marker.end() if marker else 0):
        while enclosed and enclosed[-1][1] <= match.end():
            enclosed.pop()
        is_enclosed = enclosed and enclosed[-1][0] < match.end()
        if not is_enclosed and _ends_sentence(match, language):
            yield match.end()


def _as_plain_text(kind: Kind, written: str) -> str:
    """Markup and an ICU message look like brackets, and other placeables like a word."""
    if kind is Kind.BREAK:
        return re.sub("[^{}]", " ", written)
    if kind in CLOSER_OF:
        return "〔".ljust(len(written), "X")
    return ("〕" if kind in CLOSERS or kind is Kind.NOTE else "X") * len(written)


def _enclosed_spans(line: str) -> list[Span]:
    """The outermost pairs of brackets and quotes, last first. One left open encloses nothing."""
    spans: list[Span] = []
    opened: dict[str, list[int]] = {}
    for match in _BRACKET.finditer(line):
        mark, position = _NARROW.get(match[0], match[0]), match.start()
        if mark in _CLOSER_OF:
            opened.setdefault(_CLOSER_OF[mark], []).append(position)
        elif opened.get(mark):
            start = opened[mark].pop()
            while spans and spans[-1][1] > start:
                start = min(start, spans.pop()[0])
            spans.append((start, match.end()))
        elif mark == '"' and not line[position - 1 : position].isdigit():  # 12" is a length
            opened[mark] = [position]
    return spans[::-1]


def _ends_sentence(match: re.Match[str], language: Language) -> bool:
    line = match.string
    upcoming = _NEXT.match(line, match.end())
    space, following = upcoming.groups() if upcoming else ("", "")
    if match["abbreviation"]:
        is_title = match[0].lower() in word_list("en", "titles") or match[0] in ("e.g.", "i.e.")
        return bool(space) and not is_title and following in word_list("en", "sentence_starters")
    is_shortened = _SHORTENED.search(line, max(match.start() - 4, 0), match.end())
    if is_shortened and (following.isdigit() or following[:1].islower()):
        return False
    before = line[match.start() - 1 : match.start()]
    if match["stop"] == "．" and before.isalnum() and following.isalnum():
        return has_japanese(before)  # ２．５ and Ｕ．Ｓ
    if not match["stop"].isascii() or (language == "ja" and has_japanese(before)):
        return _ends_japanese_sentence(match, following)
    if match["closers"] or match["stop"].startswith(".."):
        speaker = line[match.end() : match.end() + 30].replace(".", " ").replace(",", " ").split()
        names_speaker = match["closers"] and word_list("en", "speech_verbs") & set(speaker[:2])
        return bool(space) and not following[:1].islower() and not names_speaker
    return bool(space) and following not in (".", "!", "?")


def _ends_japanese_sentence(match: re.Match[str], following: str) -> bool:
    if match["closers"]:
        return not ("ぁ" <= following <= "ん" or following in "、。，")
    if match["stop"].startswith(("..", "．．")):
        return False
    if match["stop"] == "." and following[:1].isascii() and following[:1].islower():
        return False  # 資料.pdf
    return match["stop"] == "。" or not _QUOTING_PARTICLE.match(match.string, match.end())
