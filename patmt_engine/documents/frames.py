"""Labels, captions and brackets, whose punctuation frames phrases that are translated apart.

The engine learns from sentences, so it would move or drop the colon of `Note: Keep it dry.`
"""

import re
import unicodedata

from patmt_engine.documents.filetypes.wrapping import ends_sentence
from patmt_engine.documents.segmenting import masked_text, with_space
from patmt_engine.documents.tags import find_tags, pieces, plain_text, strip_tags, tagged
from patmt_engine.results import Language, Span
from patmt_engine.text.japanese_style import JapaneseStyle
from patmt_engine.text.placeables import CLOSER_OF, Kind, find_placeables

_CAPTIONS = {
    "第{}章": "Chapter {}",
    "第{}節": "Section {}",
    "第{}条": "Article {}",
    "第{}部": "Part {}",
    "図{}": "Figure {}",
    "表{}": "Table {}",
    "手順{}": "Step {}",
}
_TRANSLATED_CAPTIONS = {
    "en": _CAPTIONS,
    "ja": {english.lower(): japanese for japanese, english in _CAPTIONS.items()}
    | {"fig. {}": "図{}"},
}
_NUMBER = r"\d+(?:[.．-]\d+)*+"
_CAPTION = "|".join(
    re.escape(caption).replace(r"\{\}", f" ?{_NUMBER} ??")
    for captions in _TRANSLATED_CAPTIONS.values()
    for caption in captions
)
_WORD = r'[^\s:：。、,"“「『(（\[［【]{1,20}'
_FEW_WORDS = rf"{_WORD}(?: {_WORD}){{0,3}}"
_NEW_START = r"(?![a-z\s]|[をはがにのとでもへや][^ぁ-ん]|から|では|とは|には)"
"""Before a particle or a small letter, a caption or a bracket is part of the sentence."""
# Each group is a phrase.
_FRAMES = [
    re.compile(pattern, re.DOTALL)
    for pattern in (
        r"[(（]([^()（）]+)[)）]",
        r"[\[［]([^\[\]［］]+)[\]］]",
        r"【([^【】]+)】",
        r"[♪♫] *([^♪♫]+?) *[♪♫]*",
        rf"((?i:{_CAPTION}))(?:[.:：] +|：|[ 　]+){_NEW_START}(.+)",
        rf"[(（](?![株有])([^()（）。]{{1,12}})[)）] *{_NEW_START}(.+)",
        rf"({_FEW_WORDS})(?!(?<=\d)：\d)(?:： *|: +|(?<![ -~]):)(.+)",
        r"(.+?) ?[:：]",
        rf"({_FEW_WORDS})(?<![.…])(?:\.\.\.|…)",
        r"(\S.{0,40}?)(?<![ .!?]) {3,}(.+)",  # Columns, as in a program's help.
    )
]
_OPENS_A_FRAME = re.compile(rf"[:：(（\[［【♪♫]|  +|(?i:{_CAPTION})")
_MOST_FRAMES = 8
"""Each one costs another translation of what follows it."""
_FULL_STOP = re.compile(r"(?<!\.)[.。]$")
_MARKS = {
    "en": str.maketrans("（）［］【】：　", "()[][]: "),
    "ja": str.maketrans("()[]:", "（）［］："),
}


def framed_phrases(source: str) -> list[Span]:
    """Where the phrases of a segment are. Empty if it has no frame."""
    stripped = strip_tags(source)
    text = _without_code(masked_text(stripped))
    for tag, (start, end) in stripped.tags:
        if re.fullmatch(_NUMBER, tag.label):  # Word writes a caption's number as a field.
            text = text[:start] + tag.label + text[end:]
    if len(_OPENS_A_FRAME.findall(text)) > _MOST_FRAMES:
        return []
    for frame in _FRAMES:
        if match := frame.fullmatch(text):
            return [stripped.tagged_span(*match.span(n + 1)) for n in range(frame.groups)]
    return []


def _without_code(text: str) -> str:
    """With letters for each placeable and all that markup encloses, which no frame may cut."""
    characters, opened = list(text), []
    for kind, start, end in find_placeables(text):
        if kind is Kind.BREAK:
            return ""
        if kind in CLOSER_OF:
            opened.append(start)
        else:
            start = opened.pop() if kind in CLOSER_OF.values() else start
            characters[start:end] = "X".ljust(end - start, "x")
    return "".join(characters)


def reframed(source: str, translations: dict[Span, str], to: Language, style: JapaneseStyle) -> str:
    """The segment with its phrases replaced, and its frame in the marks of the other language."""
    text, done = "", 0
    for (start, end), translation in translations.items():
        frame = _in_marks_of(source[done:start], to, style)
        text += with_space(frame) if done and to == "en" else frame
        if plain_text(source[end:]) and not ends_sentence(plain_text(source[start:end])):
            translation = _FULL_STOP.sub("", translation)
        text, done = text + translation, end
    return text + _in_marks_of(source[done:], to, style)


def numbered_caption(source: str, to: Language) -> str:
    """`第2章` gives `Chapter 2`, with any tags of the number. Empty for any other text."""
    stripped = strip_tags(source)
    if (number := re.search(_NUMBER, stripped.text)) is None:
        return ""
    shape = unicodedata.normalize("NFKC", stripped.text.replace(number[0], "{}")).lower()
    shape = shape.replace(" ", "") if to == "en" else shape
    start, end = stripped.tagged_span(*number.span())
    written = source[start:end]
    written = written if "‹" in written else unicodedata.normalize("NFKC", written)
    if not (caption := _TRANSLATED_CAPTIONS[to].get(shape, "").format(written)):
        return ""
    before, after = ([str(tag) for tag, _ in find_tags(t)] for t in (source[:start], source[end:]))
    return "".join([*before, caption, *after])


def _in_marks_of(frame: str, to: Language, style: JapaneseStyle) -> str:
    narrow = "()[]" * style.narrow_brackets + ":" * style.narrow_colon
    marks = {code: mark for code, mark in _MARKS[to].items() if chr(code) not in narrow}

    def converted(text: str) -> str:
        is_tight = to == "ja" and any(mark in plain_text(frame) for mark in {*":)"} - {*narrow})
        return (text.strip(" ") if is_tight else text).translate(marks)

    return tagged(converted(part) if isinstance(part, str) else part for part in pieces(frame))
