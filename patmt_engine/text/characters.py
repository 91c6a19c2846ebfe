"""What both tokenizers share: plain characters in, original offsets out, and verbatim text."""

import re
import unicodedata

from patmt_engine.text.memo import Memo
from patmt_engine.text.normalise import fold
from patmt_engine.text.tokens import Token

LETTER = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
ALNUM = LETTER + "0-9"
UNREADABLE = "\ufffd"
"""Stands in for a control character or a lone surrogate."""
NOUN_MASK, MARK_MASK = "\ufffc", "\ufffb"
"""What the tokenizers see of a placeable. Each is always a token of its own."""

_URL_PART = r"[\w\-.~:/?#@!$&'*+,;=%]"
URL = (
    rf"(?a:(?:(?i:https?|ftp|file)://|www\.)(?:{_URL_PART}|\({_URL_PART}*+\))+(?<![.,;:!?']))"
    r"|(?a:\w[\w.+-]{0,63}@[\w-]+(?:\.[\w-]+)+)"
)
_PICTURE = "[\u231a-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]"
EMOJI = (
    "[\U0001f1e6-\U0001f1ff]{2}"
    f"|{_PICTURE}(?:[\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]|\u200d{_PICTURE})*"
)
UNIT_SYMBOL = (
    "(?:[TGMkmµμunp]?(?:Wh|Ah|VA|Hz|Pa|eV|Sv|Gy|Bq|mol|[VWAJΩΩ])|[kM]?N(?:[·・]?m)?|[mµμunp][FHs]"
    "|[µμn][mgLl]|[md]?L|[kKMGTP]i?B|[kKMGT]?bps|[kKMGT]b(?:it)?|hPa|k?cal|dB[mA]?|rpm|pp[mb]|psi"
    "|m?bar|mmHg|kgf|lm|lx|dpi|px|fps|mph|cc|M[mg]|K)"
)
"""Symbols that both languages write alike. The table of units has the everyday ones."""
UNIT = f"(?:{UNIT_SYMBOL}|[kcm]?m|[km]?g|m?l|lbs?|oz|ft|[ap]\\.?m|[AP]M)"
DIGIT_CODE = "|".join(
    (
        r"[0-9]{1,2}(?::[0-9]{2}){1,2}(?![0-9])",  # 3:30
        r"[0-9]{1,4}(?::[0-9]{1,4})+(?![0-9.,]*[0-9])",  # 16:9
        r"\+?[0-9]++(?:-[0-9]++){2,}|(?:0[0-9]{1,4}|[0-9]{3})-[0-9]{4,}",  # 03-1234-5678
        r"[0-9]++(?:\.[0-9]++){2,}|[0-9]++(?:/[0-9]++){2,}",  # 1.2.3, 2020/4/1
        r"0[0-9]{1,4}\([0-9]{1,4}\)[0-9]{4}|\([0-9]{2,4}\) ?[0-9]{2,4}-[0-9]{4}",  # 03(1234)5678
        r"[0-9]{16,}",  # more digits than a float holds
        rf"[0-9]++(?!(?:{UNIT}|st|nd|rd|th|s)(?![{ALNUM}]))[{LETTER}](?:[-_]?[{ALNUM}])*",  # 3D
    )
)
DIGITS = (
    r"(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3}(?![0-9])){1,6}|[0-9]+)(?:\.[0-9]+)?"
    r"|(?<![^ (=$+-])\.[0-9]+)"
)

# Combining marks, variation selectors and invisible joiners belong to the character before them.
_MARKS = "\u00ad\u0300-\u036f\u200b\u2060\u20e3\u3099\u309a\ufe00-\ufe0f\ufeff\U000e0100-\U000e01ef"
_MARK = re.compile(f"[{_MARKS}]")
_CLUSTER = re.compile(f"[ {NOUN_MASK}{MARK_MASK}]|.[{_MARKS}]*")
_THIN_SEPARATOR = re.compile(r"(?<=[0-9])[\xa0\u2009\u202f](?=[0-9]{3}(?![0-9]))")


def _plain_character(code: int) -> str:
    character = chr(code)
    if character.isspace():
        return " "
    category = unicodedata.category(character)
    if category in ("Cc", "Cs"):
        return UNREADABLE
    plain = unicodedata.normalize("NFKC", character)
    # As plain digits, ① and ² would run into a neighbouring number and change its value.
    return plain if len(plain) == 1 and category != "No" else character


_PLAIN = Memo(_plain_character, limit=20_000)


def simplify(text: str) -> tuple[str, list[int] | None]:
    """NFKC, short of expanding a character, with any white space as a plain space.

    Also gives the original offset of each character and of the end, or None if none moved.
    """
    if text.isascii() and text.isprintable():
        return text, None
    plain = _THIN_SEPARATOR.sub(",", text).translate(_PLAIN)
    if not _MARK.search(plain):
        return plain, None
    clusters = list(_CLUSTER.finditer(plain))
    composed = "".join(unicodedata.normalize("NFC", cluster[0][:4])[0] for cluster in clusters)
    return composed, [*(cluster.start() for cluster in clusters), len(text)]


def restore_offsets(tokens: list[Token], offsets: list[int] | None) -> list[Token]:
    """Tokens of simplified text, placed in the original."""
    if offsets is None:
        return tokens
    return [Token(word, offsets[start], offsets[end]) for word, start, end in tokens]


def key_of(spelling: str) -> str:
    """The folded spelling. Folding puts a space before a lone accent, which a key must not have."""
    return fold(spelling).replace(" ", "")
