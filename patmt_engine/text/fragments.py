"""Finds the parts of a Japanese heading or label, which English keeps apart and in their order."""

from collections.abc import Sequence
from itertools import pairwise

from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.tokens import Pos, Token, Word

SEPARATORS = (":", "|", "/", "-", "―", "→", "…", "...", "♪")
_IN_SENTENCES = ("/", "-", "―", "→")
"""Inside a sentence these join words, as in 入力/出力."""
_GRAMMAR = (Pos.PARTICLE, Pos.AUXILIARY)


def fragment_starts(tokens: Sequence[Token]) -> list[int]:
    """All but the first, which starts at 0. `速報：台風が上陸｜天気` has three fragments."""
    words = [token.word for token in tokens]
    inside = {n for first, last in bracket_pairs(words) for n in range(first + 1, last + 1)}
    is_heading = not any(word.key in ("。", "、") for word in words)
    gaps = {n for n, (a, b) in enumerate(pairwise(tokens), 1) if a.end < b.start}
    if any(words[n].pos in _GRAMMAR and not words[n - 1].key.isascii() for n in gaps):
        gaps = set()  # The text has a space between all its words.
    starts = [0]
    for place in range(1, len(words)):
        before, after = words[place - 1], words[place]
        if before.key in SEPARATORS:
            is_cut = _is_separator(words, place - 1, is_heading or place in gaps)
        elif before.key == "】":
            is_cut = after.pos not in _GRAMMAR
        else:
            is_cut = place in gaps and _ends_at_space(before, after)
            is_cut &= starts[-1] + 1 < place < len(words) - 1
        has_words = _has_words(words[starts[-1] : place]) and _has_words(words[place:])
        if is_cut and has_words and place not in inside:
            starts.append(place)
    return starts[1:]


def _has_words(words: Sequence[Word]) -> bool:
    return any(word.pos != Pos.PUNCTUATION for word in words)


def _is_separator(words: Sequence[Word], place: int, is_set_off: bool) -> bool:
    before, after = words[place - 1], words[place + 1]
    if after.pos in _GRAMMAR or after.key in (*SEPARATORS, "、", "。"):
        return False
    if before.numeral and after.numeral:
        return False
    return words[place].key not in _IN_SENTENCES or is_set_off


def _ends_at_space(before: Word, after: Word) -> bool:
    """Many writers put spaces round Latin words, and inside a name."""
    if before.key.isascii() or after.pos in (Pos.VERBATIM, Pos.PLACEABLE, Pos.PUNCTUATION):
        return False
    is_name = before.pos == after.pos == Pos.NAME
    goes_on = before.pos in (Pos.PARTICLE, Pos.PUNCTUATION, Pos.AFFIX, Pos.DETERMINER, Pos.OTHER)
    is_final = before.key in ("ね", "よ", "中", "者") or before.pos == Pos.AUXILIARY
    return is_final or not (is_name or goes_on or before.form.startswith("連用") or after.numeral)
