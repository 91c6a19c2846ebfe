"""Japanese spacing and punctuation."""

import re
from collections.abc import Collection, Sequence

from patmt_engine.text.characters import ALNUM, UNIT

_PUNCTUATION = {
    ".": "。",
    "．": "。",
    "｡": "。",
    ",": "、",
    "，": "、",
    "､": "、",
    ";": "、",
    "?": "？",
    "!": "！",
    ":": "：",
    "(": "（",
    ")": "）",
    "...": "…",
    "--": "――",
}
_WITHIN_LATIN = (",", ".", ":", ";")
_ENGLISH_QUOTES = ('"', "“", "”")
_LATIN_START = re.compile(f"[{ALNUM}０-９Ａ-Ｚａ-ｚΑ-ωА-я&]")
_LATIN_END = re.compile(rf"(?:[{ALNUM}０-９Ａ-Ｚａ-ｚΑ-ωА-я&]|[A-Za-z][.+#/])\Z")
_UNIT = re.compile(UNIT)


def lay_out(pieces: Sequence[str], verbatim: Collection[int]) -> list[tuple[str, str]]:
    """For each piece, the space before it and its spelling."""
    laid_out = []
    after_latin = False
    open_quotes = 0
    previous = ""
    for index, piece in enumerate(pieces):
        written = piece
        if index in verbatim or not piece:
            pass
        elif piece in _WITHIN_LATIN and after_latin and _latin_follows(pieces, index):
            laid_out.append(("", piece))
            continue
        elif piece in _ENGLISH_QUOTES:
            written = "」" if open_quotes or 0 < index == len(pieces) - 1 else "「"
        else:
            written = _PUNCTUATION.get(piece, piece)
        open_quotes = max(open_quotes + (written == "「") - (written == "」"), 0)
        is_unit = previous[-1:].isdigit() and _UNIT.fullmatch(written)
        spaced = after_latin and _LATIN_START.match(written) and not is_unit
        laid_out.append((" " if spaced else "", written))
        if written:
            previous, after_latin = written, bool(_LATIN_END.search(written[-2:]))
    return laid_out


def _latin_follows(pieces: Sequence[str], index: int) -> bool:
    following = pieces[index + 1][:1] if index + 1 < len(pieces) else ""
    return following.isascii() and following.isalpha()
