"""What a translation has changed of the things that must not change."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from patmt_engine.results import Language, Span
from patmt_engine.text.placeables.comparison import compare_placeables
from patmt_engine.text.quantities.agreement import unstated_numbers

_LONGEST_QUOTE = 60


class Difference(NamedTuple):
    kind: Literal["number", "placeable"]
    message: str
    source_span: Span | None = None
    target_span: Span | None = None


def find_differences(source: str, target: str, language: Language) -> list[Difference]:
    """In numbers, units, code and markup. `language` is the source's."""
    return [*_in_numbers(source, target, language), *_in_placeables(source, target)]


def _in_numbers(source: str, target: str, language: Language) -> Iterator[Difference]:
    lost, added = unstated_numbers(source, target, language)
    if lost and added:
        yield Difference("number", "The numbers differ from the source's.", lost[0], added[0])
    elif lost:
        message = f"The number {_quoted(source, lost[0])} is missing or changed."
        yield Difference("number", message, lost[0])
    elif added:
        message = f"The number {_quoted(target, added[0])} is not in the source."
        yield Difference("number", message, None, added[0])


def _in_placeables(source: str, target: str) -> Iterator[Difference]:
    mismatches = compare_placeables(source, target)
    lost, added = ([m.span for m in mismatches if m.fault == fault] for fault in ("lost", "added"))
    if len(lost) == len(added) == 1:
        message = f"“{_quoted(source, lost[0])}” has become “{_quoted(target, added[0])}”."
        yield Difference("placeable", message, lost[0], added[0])
        mismatches = [each for each in mismatches if each.fault not in ("lost", "added")]
    for fault, span in mismatches:
        if fault == "lost":
            yield Difference("placeable", f"“{_quoted(source, span)}” is missing or changed.", span)
            continue
        text = _quoted(target, span)
        message = {
            "added": f"“{text}” is not in the source.",
            "order": f"“{text}” has moved, but such placeholders are filled in order.",
            "unspaced": f"“{text}” needs a space on each side to be read as markup.",
        }[fault]
        yield Difference("placeable", message, None, span)


def _quoted(text: str, span: Span) -> str:
    part = text[slice(*span)]
    return part if len(part) <= _LONGEST_QUOTE else part[: _LONGEST_QUOTE - 1] + "…"
