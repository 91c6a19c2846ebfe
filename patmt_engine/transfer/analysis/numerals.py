"""Finds reference numerals, such as the 12 of 制御部12, which would derail the parser."""

import re
from collections.abc import Mapping, Sequence

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.quantities import Quantity
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.tables import word_class

_NUMERAL = re.compile(r"[a-z]{0,3}[0-9]{1,4}(?:-?[a-z0-9]{1,2})?'?|[a-z]{1,2}")
_UNIT = re.compile(r"[a-zμµω%℃°/]+[23]?|[次重段桁極相軸号番対世瓶杯—]")
_LABELLED_ACRONYM = re.compile("([A-Z]+)([0-9]{1,4}[a-zA-Z]?)")
_LIST_LINKS = ("、", ",", "及び", "および", "と", "又は", "または", "~", "-", "・")
_NOUN_LIKE = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.VERBATIM)


def reference_numerals(sentence: Sentence, quantities: Sequence[Quantity]) -> dict[int, int]:
    """From the first token of each numeral, or list of them, to the token after it."""
    words = sentence.words
    measured = {
        place
        for quantity in quantities
        if quantity.end - quantity.start > 1 and words[quantity.end - 1].pos != Pos.NUMBER
        for place in range(quantity.start, quantity.end)
    }

    def is_numeral(place: int) -> bool:
        if place >= len(words) or place in measured or not _NUMERAL.fullmatch(words[place].key):
            return False
        return not _is_measured(words[place : place + 2])

    found: dict[int, int] = {}
    place = 1
    while place < len(words):
        end = place + 1
        if place - 1 not in measured and _can_be_labelled(words[place - 1]) and is_numeral(place):
            while is_numeral(end + 1) and _continues_list(words[end - 1 : end + 2]):
                end += 2
            found[place] = end
        place = end
    return found


def has_digits(sentence: Sentence, numerals: Mapping[int, int]) -> bool:
    """A letter alone, as in ビタミンC, is no sign of a patent."""
    return any(letter.isdigit() for span in numerals.items() for letter in sentence.key(*span))


def labelled_acronym(text: str) -> str:
    """`CPU 41` for CPU41, which is one token. Any other code is left as it is."""
    match = _LABELLED_ACRONYM.fullmatch(text)
    return f"{match[1]} {match[2]}" if match and match[1] in word_class("acronyms") else ""


def _can_be_labelled(word: Word) -> bool:
    is_stem = word.pos == Pos.VERB and word.form.startswith("連用形-一般") and len(word.key) > 1
    if word.pos == Pos.VERBATIM:
        return word.key.isalpha() and len(word.key) > 1
    return (word.pos in _NOUN_LIKE or is_stem) and not (
        word.key in word_class("counted") or word.key in word_class("deictic")
    )


def _is_measured(words: Sequence[Word]) -> bool:
    """A number before a unit is an amount, and a letter before a noun is part of its name."""
    if len(words) < 2:
        return False
    number, following = words
    if number.key.isalpha():
        return following.pos in (Pos.NOUN, Pos.NAME, Pos.VERBATIM, Pos.NUMBER)
    return _UNIT.fullmatch(following.key) is not None or following.key in word_class("counters")


def _continues_list(words: Sequence[Word]) -> bool:
    before, link, after = words
    return link.key in _LIST_LINKS and before.key[0].isdigit() == after.key[0].isdigit()
