"""Cleans the definitions of Eijiro and of the PDIC dictionaries that follow its conventions."""

import re

from patmt_engine.records import PhrasePair
from patmt_engine.text.normalise import has_japanese

_MARKED = re.compile(r"[〔《〈【｛{［\[（(<＜]")
_ANNOTATION = re.compile(
    r"〔[^〔〕]*〕|《[^《》]*》|〈[^〈〉]*〉|【[^【】]*】|[<＜]→[^<>＜＞]*[>＞]"
    r"|[｛{][^｛{}｝]*[｝}]|[［\[][^［\[\]］]*[］\]]|[（(][^（()）]*[）)]"
)
_DATA = re.compile("【(?:レベル|発音[!！]?|＠|@|変化|分節|URL|同|類|反|参考|語源|略)】.*")
_TILDES = str.maketrans("～〜", "~~")
_SLOT = re.compile(r"[~～〜…]|\.\.\.")
_TILDE = re.compile("[~～〜]")


def definition_pairs(headword: str, definition: str, pos: str, rank: int) -> list[PhrasePair | str]:
    """A pair for each translation in a definition, or the reason why it gives none."""
    text = definition.partition("■・")[0].partition("◆")[0]
    if _MARKED.search(text):
        text = _without_annotations(_DATA.sub("", text))
    japanese_first = not headword.isascii() and has_japanese(headword)
    if japanese_first:
        headword = _without_annotations(headword)
    pieces = re.split("[、；;●]", text) if japanese_first else text.split("、")
    has_slots = _SLOT.search(text) or _TILDE.search(headword)
    found: list[PhrasePair | str] = []
    for piece in pieces:
        if translation := piece.strip():
            sides = (headword, translation) if japanese_first else (translation, headword)
            slotted = _with_variables(*sides) if has_slots else sides
            if isinstance(slotted, str):
                found.append(slotted)
            else:
                found.append(PhrasePair(slotted[0], slotted[1], pos, "", "", (), rank + len(found)))
    return found or ["holds notes but no translation"]


def _without_annotations(text: str) -> str:
    text = _ANNOTATION.sub("", text)
    return _ANNOTATION.sub("", text) if _MARKED.search(text) else text


def _with_variables(japanese: str, english: str) -> tuple[str, str] | str:
    """Turn the slot marks ～ and … into X1 and X2."""
    ranges = re.search(r"\d[~～〜]\d", japanese)
    if ranges or not (_TILDE.search(japanese) or _TILDE.search(english)):
        return japanese, english
    japanese, english = (s.translate(_TILDES).replace("...", "…") for s in (japanese, english))
    if any(side.count(mark) > 1 for side in (japanese, english) for mark in "~…"):
        return f"it is not clear which slot of {japanese} is which of {english}"
    missing = [mark for mark in "~…" if mark in japanese and mark not in english]
    # The slot at the end of an English headword is left unwritten.
    if len(missing) == 1:
        bare = english.rstrip(".?!")
        english = f"{bare} {missing[0]}{english[len(bare) :]}"
    if any((mark in japanese) != (mark in english) for mark in "~…"):
        return f"the slots of {japanese} and {english} do not match"
    for mark, variable in (("~", "X1"), ("…", "X2")):
        japanese, english = (_fill(side, mark, variable) for side in (japanese, english))
    return japanese, english


def _fill(text: str, mark: str, variable: str) -> str:
    """A variable that touched a Latin word would be read as part of it."""
    before, found, after = text.partition(mark)
    if not found:
        return text
    left = " " if before[-1:].isalnum() and not has_japanese(before[-1]) else ""
    right = " " if after[:1].isalnum() and not has_japanese(after[0]) else ""
    return f"{before}{left}{variable}{right}{after}"
