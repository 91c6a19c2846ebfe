"""The choice between `a` and `an`."""

import re
import unicodedata

_VOWEL_SOUND = re.compile(
    r"h(?:our|onest|onou?r|eir)|x-|8|1[18](?:[0-9]{2})?(?![0-9])"
    r"|un(?:in|im|id|ir)|(?!eu|ewe|onc?e\b|oneself|u(?:ni|nan|[bfkrstv][aeiou]|kr))[aeiou]"
)
_SPELLED_OUT = re.compile(r"[A-Z]{1,3}(?![A-Za-z])|[A-Z][B-DF-HJ-NP-TV-Z]{2}|[a-z](?![a-z])")
_LETTERS_WITH_VOWEL_SOUND = "aefhilmnorsx"


def indefinite_article(following: str) -> str:
    """`a` or `an`, by the first sound of the word that follows."""
    if _SPELLED_OUT.match(following):
        return "an" if following[0].lower() in _LETTERS_WITH_VOWEL_SOUND else "a"
    letters = unicodedata.normalize("NFKD", following[:12]).lower()
    return "an" if _VOWEL_SOUND.match(letters) else "a"
