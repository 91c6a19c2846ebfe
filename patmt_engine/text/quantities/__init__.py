"""Numbers, dates, times, money and counters, translated by rule."""

from collections.abc import Sequence

from patmt_engine.results import Language
from patmt_engine.text.quantities import from_english, from_japanese
from patmt_engine.text.quantities.agreement import numbers_agree
from patmt_engine.text.quantities.matching import Quantity, apply_rules
from patmt_engine.text.tokens import Token

__all__ = ["Quantity", "find_quantities", "numbers_agree"]


def find_quantities(text: str, tokens: Sequence[Token], language: Language) -> list[Quantity]:
    """The quantities among the tokens of `text`, each with its renderings in the other language.

    Every numeral has one of its own. Quantities may overlap, but a locked one overlaps only those
    that lie wholly inside or around it, and never another locked one.
    """
    source = from_japanese if language == "ja" else from_english
    shapes = [source.shape_of(token.word, text[token.start : token.end]) for token in tokens]
    if not any("<" in shape or shape == "元" for shape in shapes):
        return []
    found = apply_rules(source.rules(), shapes, tokens, "" if language == "ja" else " ")
    return _settle_locks(found)


def _settle_locks(found: list[Quantity]) -> list[Quantity]:
    """Keep the longest of locked quantities that overlap, and drop what cuts across those."""
    owners: dict[int, Quantity] = {}
    for quantity in sorted(found, key=lambda quantity: quantity.start - quantity.end):
        indices = range(quantity.start, quantity.end)
        if quantity.locked and not any(index in owners for index in indices):
            owners.update(dict.fromkeys(indices, quantity))
    kept = []
    for quantity in found:
        first, last = owners.get(quantity.start), owners.get(quantity.end - 1)
        if first is last is not None:
            kept.append(quantity._replace(locked=quantity is first))
        elif (first is None or first.start == quantity.start) and (
            last is None or last.end == quantity.end
        ):
            kept.append(quantity._replace(locked=False))
    return sorted(kept, key=lambda quantity: (quantity.start, quantity.end))
