"""Words and numbers with a gap or a mark inside them: `目 次`, `1.2 万`, `E&xit`."""

import re
from collections.abc import Callable

from patmt_engine.results import Language
from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.placeables.access_keys import access_mark
from patmt_engine.text.tokens import Token

_LETTER = "[ぁ-ヺー一-鿿々]"
_THOUSANDS = r"(?<![0-9.,])[1-9][0-9]{0,2}(?: 0[0-9]{2}| [0-9]{3} [0-9]{3})(?: [0-9]{3}){0,4}"
_SPACED_OUT = {
    "ja": re.compile(
        rf"(?<!{_LETTER}){_LETTER}(?: {{1,4}}{_LETTER}(?!{_LETTER}))+"
        r"|(?<=[0-9]) (?=[万億兆]|[千百](?![ァ-ヺ一-鿿])|[千百][万億円人個件台トド株部回本枚])"
        r"|(?<=[0-9][万億兆]) (?=[0-9])|(?<=[0-9] [万億兆]) (?=[0-9])"
        rf"|{_THOUSANDS}(?![0-9])"
    ),
    "en": re.compile(rf"(?<![^ ])[A-Z](?: [A-Z]){{3,}}+(?![^ :])|{_THOUSANDS}(?![0-9])"),
}
_MAY_HAVE_GAP = {"ja": re.compile(" "), "en": re.compile("[&_]|[0-9] [0-9]|[A-Z] [A-Z] ")}


def tokenise_closed_up(
    text: str, language: Language, tokenise: Callable[[str], list[Token]]
) -> list[Token]:
    """The tokens that `text` would have without such gaps, each at its place in `text`."""
    gaps = _gaps(text, language) if _MAY_HAVE_GAP[language].search(text) else None
    if not gaps:
        return tokenise(text)
    kept = [place for place in range(len(text)) if place not in gaps]
    marked = {place + 1: place for place in gaps if text[place] != " "}
    return [
        Token(word, marked.get(kept[start], kept[start]), kept[end - 1] + 1)
        for word, start, end in tokenise("".join(text[place] for place in kept))
    ]


def _gaps(text: str, language: Language) -> set[int]:
    gaps = {
        place
        for run in _SPACED_OUT[language].finditer(text)
        if not run[0].isupper() or is_common_word(run[0].replace(" ", "").lower())
        for place in range(*run.span())
        if text[place] == " "
    }
    if language == "en" and (mark := access_mark(text)) is not None:
        gaps.add(mark)
    return gaps
