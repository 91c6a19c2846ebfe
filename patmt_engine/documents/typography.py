"""Finds slips of spacing and punctuation. What the source does too is taken as meant."""

import re
from collections.abc import Iterator

from patmt_engine.documents.model import Finding
from patmt_engine.results import Language, Span

_KANA_OR_KANJI = "ぁ-ヺー一-鿿々"
_IN_BOTH = {
    r"(?<=\S)  +(?=\S)": "There is more than one space.",
    r"(?<![.,])(?:,,|(?<=\w)\.\.(?![./\w]))|、、+|。。+|、。": "The punctuation is doubled.",
}
_SLIPS = {
    language: [(re.compile(pattern), message) for pattern, message in slips.items()]
    for language, slips in {
        "en": _IN_BOTH
        | {
            r"(?<=\w) (?=[,.;:?!)](?:\s|$))": "There is a space before the punctuation.",
            r"(?<=[a-z]{2})(?:[,;](?=[A-Za-z]{2})|[.?!](?=[A-Z][a-z]*\s))": (
                "A space is missing after the punctuation."
            ),
            r"(?i)(?<![\w'’-])(?!had\b|that\b)([a-z]+) \1(?![\w'’-])": "A word is repeated.",
            r"[　、。「」『』【】！-～]+": "This is a full-width character, in English text.",
        },
        "ja": _IN_BOTH
        | {
            r"[ｦ-ﾟ]+": "These katakana are half-width.",
            rf"(?<=[{_KANA_OR_KANJI}]) +(?=[、。])": "There is a space before the punctuation.",
            r"(?<=[ぁ-ゖ])(?:[,.](?= ?[ぁ-ヺ一-鿿])|\.$)": (
                "This is English punctuation, in Japanese text."
            ),
            r"をを|がが(?![ぁ-ゖ])": "A word is repeated.",
        },
    }.items()
}
_OPENING = dict(zip(")）]］」』】”", "((［［「『【“", strict=True))
_BRACKET = re.compile(r"[()（）\[\]［］「」『』【】“”]")
_ENDS_A_SENTENCE = re.compile(r"(?:[a-z]{4}\.|[ぁ-ゖ][。．])$")
_ENDS_IN_A_WORD = re.compile(r"[^\W_]$")
_SMALL_START = re.compile(r"[a-z]+(?= [a-z])")


def typography(source: str, target: str, to: Language) -> Iterator[Finding]:
    for pattern, message in _SLIPS[to]:
        for match in pattern.finditer(target):
            if not (match[0].isascii() and pattern.search(source)):
                yield Finding("typography", message, target_span=match.span())
    if (span := _lone_bracket(target)) and not _lone_bracket(source):
        yield Finding("typography", "This bracket has no partner.", target_span=span)
    if _ENDS_A_SENTENCE.search(source.rstrip()):
        if last := _ENDS_IN_A_WORD.search(target.rstrip()):
            message = "The final full stop is missing."
            yield Finding("typography", message, target_span=last.span())
        first = _SMALL_START.match(target) if to == "en" else None
        if first and first[0] not in source:
            yield Finding(
                "typography", "The sentence starts without a capital.", None, first.span()
            )


def _lone_bracket(text: str) -> Span | None:
    """Either width will do, since people mix them."""
    opened: list[tuple[str, Span]] = []
    for match in _BRACKET.finditer(text):
        bracket = {"（": "(", "[": "［"}.get(match[0], match[0])
        if bracket not in _OPENING:
            opened.append((bracket, match.span()))
        elif opened and opened[-1][0] == _OPENING[bracket]:
            opened.pop()
        else:
            return match.span()
    return opened[-1][1] if opened else None
