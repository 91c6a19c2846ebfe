"""Takes the translation out of an engine's reply, and refuses what is none."""

import re

from patmt_engine.engines.base import BadDraftError
from patmt_engine.results import Language
from patmt_engine.text.normalise import encodable, has_japanese
from patmt_engine.text.sentence_alignment import weighted_length

_THOUGHTS = re.compile(r"\A.*</think(?:ing)?>|<think(?:ing)?>.*\Z", re.DOTALL)
_FENCED = re.compile(r"```\w*\n(.*)\n```", re.DOTALL)
_ANNOUNCEMENT = re.compile(r"\A[^\n]*(?:[Tt]ranslation|訳)[^\n]{0,30}[:：]\s*\n")
_CONTROLS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]|[\0-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e]")
_LOOP = re.compile(r"(.{2,60}?)\1{4}")
_SMALL_WORD = re.compile(r"(?<![\w`./-])[a-z]{2,}(?![\w`/(-])")
_LONGEST_RATIO, _SLACK = 3, 60


def draft_in(reply: str, source: str, to: Language) -> str:
    """`source` is one line, and so is the draft."""
    text = (reply if "think" in source else _THOUGHTS.sub("", reply)).strip()
    text = _ANNOUNCEMENT.sub("", text).strip()
    text = fenced[1] if (fenced := _FENCED.fullmatch(text)) else text
    lines = (_CONTROLS.sub("", line).strip() for line in encodable(text).splitlines())
    draft = (" " if to == "en" else "").join(filter(None, lines))
    if not draft:
        raise BadDraftError("Its answer was empty.")
    if weighted_length(draft) > _LONGEST_RATIO * weighted_length(source) + _SLACK:
        raise BadDraftError("Its answer was far too long for a translation.")
    if _loops(draft) and not _loops(source):
        raise BadDraftError("Its answer repeated itself.")
    if _is_untranslated(draft, source, to):
        raise BadDraftError("Its answer was in the wrong language.")
    return draft


def _loops(text: str) -> bool:
    return any(any(map(str.isalpha, found[1])) for found in _LOOP.finditer(text))


def _is_untranslated(draft: str, source: str, to: Language) -> bool:
    if to == "ja":  # Names and code may stay as they are.
        return not has_japanese(draft) and len(_SMALL_WORD.findall(f"{source} {draft}")) > 2
    letters = [letter for letter in draft if letter.isalpha()]
    return 2 * sum(map(has_japanese, letters)) > len(letters)
