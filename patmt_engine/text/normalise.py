"""Folding of spelling differences, for matching only: stored text stays as written."""

import re
import unicodedata
from typing import get_args

from patmt_engine.errors import PatmtError
from patmt_engine.results import Language

_LOOKALIKES = str.maketrans({"〜": "~", "’": "'", "‘": "'", "ʼ": "'", "−": "-", "‐": "-"})
_HAS_LOOKALIKE = re.compile(f"[{''.join(map(chr, _LOOKALIKES))}]")
_JAPANESE = re.compile(
    "[\u3005-\u3007\u3041-\u3096\u30a1-\u30fa\u3400-\u9fff\uf900-\ufaff\uff66-\uff9d"
    "\U00020000-\U000323af]"
)


def fold(text: str) -> str:
    """Remove differences of width, composition, case, wave dash and apostrophe."""
    if text.isascii():
        return text.lower()
    plain = unicodedata.normalize("NFKC", text)
    # Searching is much quicker than translating, and seldom finds anything.
    return (plain.translate(_LOOKALIKES) if _HAS_LOOKALIKE.search(plain) else plain).casefold()


def lookup_key(text: str, language: Language) -> str:
    """The form under which a dictionary finds `text`. Spaces do not count in Japanese."""
    return ("" if language == "ja" else " ").join(fold(text).split())


def encodable(text: str) -> str:
    """With `?` for half a surrogate pair, as a careless paste or an odd file name leaves."""
    return text.encode(errors="replace").decode()


def has_japanese(text: str) -> bool:
    """Whether the text holds any kana or kanji."""
    return _JAPANESE.search(text) is not None


def check_direction(to: Language) -> None:
    if to not in get_args(Language):
        raise PatmtError(f"patmt cannot translate into {to}. Choose en or ja.")


def direction_of(text: str) -> Language:
    """The language to translate into when the user names none."""
    return "en" if has_japanese(text) else "ja"
