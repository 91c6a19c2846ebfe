"""Mr and Ms. Japanese さん tells no sex, so the examples guess, at times against the sentence."""

import re
from collections.abc import Sequence
from functools import cache

from patmt_engine.text.grammar import word_list

_TITLES = {"women": ("Mr", "Ms"), "men": ("Mrs|Ms|Miss", "Mr")}
"""The titles that do not fit, and one that does."""
_NAME = r"(?:[A-Z]\S* ){1,2}"
_IS = "(?:is|'s|was|became|,) "
_ATTRIBUTE = r"(?:(?!of |to |with |for |in |at |like |not |than |and )[a-z']+ ){0,3}"


def with_fitting_titles(pieces: Sequence[str]) -> list[str]:
    """`Mr Tanaka is my mother` gets `Ms`, as does `She is Mr Tanaka`."""
    fitted = list(pieces)
    for place, piece in enumerate(pieces):
        for sex, (unfit, fit) in _TITLES.items():
            title = re.match(rf"(?:{unfit})(?![^ .])", piece) if piece[:1] == "M" else None
            if title and _is_one_of(sex, pieces, place):
                fitted[place] = fit + piece[title.end() :]
    return fitted


def _is_one_of(sex: str, pieces: Sequence[str], title: int) -> bool:
    before = " ".join([*pieces[:title], ""]).lower()
    after = " ".join([*pieces[title:], ""]).partition(" ")[2]
    rest = after[name.end() :] if (name := re.match(_NAME, after)) else ""
    said_before, said_after = _statements(sex)
    is_owner = rest.startswith(("'s", "’s"))
    return not is_owner and bool(said_after.match(rest) or said_before.search(before))


@cache
def _statements(sex: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    noun = f"(?:{'|'.join(sorted(word_list('en', sex)))})"
    before = re.compile(rf"(?<![^ ]){noun} {_IS}\Z")
    return before, re.compile(rf"{_IS}{_ATTRIBUTE}{noun}(?![a-z'’]| ['’]s)")
