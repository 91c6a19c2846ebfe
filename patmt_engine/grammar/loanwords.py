"""Takes apart a word in katakana that no dictionary has, such as ケーブルホルダー.

Guessing a word by its sound alone would be wrong too often: for 3 in 10 of JMdict's, at best.
"""

import re
from itertools import combinations

import jaconv

from patmt_engine.grammar.dictionary.lookup import Glossary
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.models.alignment.transliteration import sounds_alike
from patmt_engine.store import Match
from patmt_engine.text.frequencies import zipf
from patmt_engine.text.romanise import spell

GUESSED = Provenance("rule", note="guessed from its parts", unknown=True)

_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]{5,39}")
_NO_START = "ァィゥェォッャュョンー"
_SHORTEST = 3
# What a piece costs. The cheapest row of pieces is the guess.
_LISTED, _ROMANISED, _PER_ROMANISED_LETTER = 1.0, 1.0, 0.4


def guess_loanword(katakana: str, glossary: Glossary) -> str:
    """Empty unless a dictionary has some part of it. The other parts are romanised."""
    if not _KATAKANA.fullmatch(katakana):
        return ""
    cuts = [n for n, letter in enumerate(katakana + " ") if letter not in _NO_START]
    pieces = {(a, b): katakana[a:b] for a, b in combinations(cuts, 2) if b - a >= _SHORTEST}
    matches = glossary.matches(pieces.values())
    best: dict[int, tuple[float, list[str]]] = {0: (0.0, [])}
    for (start, end), piece in pieces.items():
        if start not in best:
            continue
        if english := _listed(piece, matches[piece]):
            cost = _LISTED
        else:
            cost, english = _ROMANISED + _PER_ROMANISED_LETTER * len(piece), _romanised(piece)
        row = best[start][0] + cost, [*best[start][1], english]
        best[end] = min(row, best.get(end, row))
    guess = " ".join(best.get(len(katakana), (0, []))[1])
    return guess if guess != _romanised(katakana) else ""


def _listed(piece: str, matches: list[Match]) -> str:
    """The gloss that it is a spelling of; failing that, a common word's first."""
    entries = [match.entry for match in matches if match.entry.japanese == piece]
    alike = (each.english.strip("-") for each in entries if sounds_alike(piece, each.english))
    return max(alike, key=zipf, default="") or next((e.english for e in entries if e.common), "")


def _romanised(katakana: str) -> str:
    return spell(jaconv.kata2hira(katakana), katakana).capitalize()
