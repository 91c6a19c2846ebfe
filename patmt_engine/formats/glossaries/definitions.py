"""Cleans the definitions of Eijiro and of the PDIC dictionaries that follow its conventions."""

import re

from patmt_engine.records import PhrasePair
from patmt_engine.text.normalise import has_japanese

_OPENING = re.compile(r"[〔《〈【｛{［\[（(<＜]")
_ANNOTATION = re.compile(
    r"〔[^〔〕]*+〕|《[^《》]*+》|〈[^〈〉]*+〉|【[^【】]*+】|<→[^<>]*+>|＜→[^＜＞]*+＞"
    r"|｛[^｛｝]*+｝|\{[^{}]*+\}|［[^［］]*+］|\[[^\[\]]*+\]|（[^（）]*+）|\([^()]*+\)"
)
_DATA = re.compile("【(?:レベル|発音[!！]?|＠|@|変化|分節|URL|同|類|反|参考|語源|略)】.*")
_RANGE = re.compile(r"\d~\d")
_LATIN_WORD_END = re.compile("[A-Za-z0-9_À-ɏＡ-Ｚａ-ｚ０-９]")


def definition_pairs(headword: str, definition: str, pos: str, rank: int) -> list[PhrasePair | str]:
    """A pair for each translation in a definition, or the reason why it gives none."""
    text = definition
    if "◆" in text or "■" in text:
        text = text.partition("■・")[0].partition("◆")[0]
    if _OPENING.search(text):
        text = _without_annotations(_DATA.sub("", text) if "【" in text else text)
    japanese_first = not headword.isascii() and has_japanese(headword)
    if japanese_first:
        headword = _without_annotations(headword).strip()
    both = headword + text
    has_tilde = "~" in both or "～" in both or "〜" in both
    found: list[PhrasePair | str] = []
    for piece in re.split("[、；;●]", text) if japanese_first else text.split("、"):
        if translation := piece.strip():
            japanese, english = translation, headword
            if japanese_first:
                japanese, english = english, japanese
            if has_tilde:
                found.append(_with_variables(japanese, english, pos, rank))
            else:
                found.append(PhrasePair(japanese, english, pos, "", "", (), rank))
            rank += 1
    return found or ["holds notes but no translation"]


def _without_annotations(text: str) -> str:
    text = _ANNOTATION.sub("", text)
    return _ANNOTATION.sub("", text) if _OPENING.search(text) else text


def _with_variables(japanese: str, english: str, pos: str, rank: int) -> PhrasePair | str:
    """Turn the slot marks ～ and … into X1 and X2."""
    marked_japanese, marked_english = _unify_marks(japanese), _unify_marks(english)
    if "~" not in marked_japanese + marked_english or _RANGE.search(marked_japanese):
        return PhrasePair(japanese, english, pos, "", "", (), rank)
    marks = "~…" if "…" in marked_japanese or "…" in marked_english else "~"
    missing = [mark for mark in marks if mark not in marked_english]
    # The slot at the end of an English headword is left unwritten.
    if len(missing) == 1:
        bare = marked_english.rstrip(".?!")
        marked_english = f"{bare} {missing[0]}{marked_english[len(bare) :]}"
    for number, mark in enumerate(marks, 1):
        if marked_japanese.count(mark) != 1 or marked_english.count(mark) != 1:
            return f"the slots of {japanese} and {english} cannot be matched one to one"
        marked_japanese = _fill(marked_japanese, mark, f"X{number}")
        marked_english = _fill(marked_english, mark, f"X{number}")
    # One slot amid text is a sound pattern. Anything else gets the full check later.
    is_sound = (
        marks == "~"
        and "X" not in japanese + english
        and "Ｘ" not in japanese + english
        and "[" not in english
        and "X1" not in (marked_japanese, marked_english.strip())
    )
    return PhrasePair(marked_japanese, marked_english, pos, "", "", (), rank, False, is_sound)


def _unify_marks(text: str) -> str:
    return text.replace("～", "~").replace("〜", "~").replace("...", "…")


def _fill(text: str, mark: str, variable: str) -> str:
    """A variable that touched a Latin word would be read as part of it."""
    before, _, after = text.partition(mark)
    left = " " if before and _LATIN_WORD_END.match(before[-1]) else ""
    right = " " if _LATIN_WORD_END.match(after) else ""
    return f"{before}{left}{variable}{right}{after}"
