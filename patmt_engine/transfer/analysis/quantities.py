"""The numbers of a sentence, each with the one reading that its context calls for."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.quantities import Quantity, find_quantities
from patmt_engine.text.quantities.spelling import english_numbers, english_ordinals
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.tables import word_class

_UNIT_SYMBOL = re.compile("[a-zμω°%/][a-zμω°%/0-9]*")
_DAY = "day of the month"
_PREFERRED = ("year", "month", "time", "measurement", "ordinal", _DAY)
_LAST_DAY = 31


def possible_quantities(sentence: Sentence) -> list[Quantity]:
    """They may overlap. The longest and likeliest come first."""
    words = sentence.words
    general = (
        each
        for each in find_quantities(sentence.text, sentence.tokens, "ja")
        if each.note != _DAY and words[each.end - 1].key != "の" and _key(words, each.end) != "目"
    )
    found = [
        each for each in (*_of_formal_writing(sentence), *general) if not _in_noun(sentence, each)
    ]
    return sorted(found, key=lambda each: (each.start - each.end, each.note not in _PREFERRED))


def chosen_quantities(possible: Sequence[Quantity], taken: set[int]) -> dict[Span, Quantity]:
    chosen, taken = {}, set(taken)
    for quantity in possible:
        places = range(quantity.start, quantity.end)
        if taken.isdisjoint(places):
            chosen[quantity.start, quantity.end] = quantity
            taken.update(places)
    return chosen


def _in_noun(sentence: Sentence, quantity: Quantity) -> bool:
    """The 第三 of 第三者 counts nothing."""
    ends = range(quantity.end, min(quantity.end + 2, len(sentence)) + 1)
    in_digits = any(map(str.isdigit, sentence.key(quantity.start, quantity.end)))
    nouns = vocabulary()["noun"]
    return not in_digits and any(sentence.key(quantity.start, end) in nouns for end in ends)


def _key(words: Sequence[Word], place: int) -> str:
    return words[place].key if 0 <= place < len(words) else ""


def _of_formal_writing(sentence: Sentence) -> Iterator[Quantity]:
    words = sentence.words
    for start, word in enumerate(words):
        if word.pos != Pos.NUMBER or word.value is None:
            continue
        end, unit = start + 1, _key(words, start + 1)
        while word.key.isascii() and _UNIT_SYMBOL.fullmatch(_key(words, end)):
            end += 1
        if end > start + 1:
            symbol = unicodedata.normalize("NFKC", sentence.written(start + 1, end)).strip()
            rendering = word.key + ("" if symbol[0] in "%°" else " ") + symbol
            yield Quantity(start, end, (rendering,), True, "measurement")
        elif word.value.is_integer():
            yield from _counted(words, start, unit)


def _counted(words: Sequence[Word], start: int, unit: str) -> Iterator[Quantity]:
    value, after = int(words[start].value or 0), _key(words, start + 2)
    if after == "目":
        yield Quantity(start, start + 1, tuple(english_ordinals(value)), True, "ordinal")
    elif unit == "代" and value % 10 == 0 and 0 < value < 100:
        yield Quantity(start, start + 2, (f"in their {value}s",), True, "age")
    elif unit == "日" and 1 <= value <= _LAST_DAY and after in word_class("after_days"):
        if _key(words, start - 1) not in ("約", "週", "月", "年間"):
            ordinal = next(each for each in english_ordinals(value) if each[0].isdigit())
            yield Quantity(start, start + 2, (f"the {ordinal}",), True, _DAY)
    elif unit in word_class("counters") and start and words[start - 1].pos == Pos.NOUN:
        number = english_numbers(Decimal(value), in_digits=True)
        yield Quantity(start, start + 2, tuple(number), True, "amount")
