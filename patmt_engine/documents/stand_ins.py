"""What the engine sees of a tag whose label it would translate, or could not tell from another."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from patmt_engine.documents.tags import Tag, find_tags, pieces, strip_tags, tagged
from patmt_engine.results import Derivation, Span
from patmt_engine.text.placeables import find_placeables
from patmt_engine.text.placeables.arguments import is_date_format

_COUNTS = re.compile(
    r"%[^A-Za-z]*(?:[hlz]*[diuf]|<PRI[diu].*|Ln)|[{$%]\W*(?:n|num|number|count|total)\W*[sd]?"
)


def with_stand_ins(source: str, tried: Derivation | None) -> str:
    """With a placeholder or a number for each such label. `tried` translates `source` itself."""

    def unused(template: str) -> Iterator[str]:
        return (name for n in count(37) if (name := template.format(n)) not in source)

    stripped = strip_tags(source)
    placeables = find_placeables(stripped.text)
    labels = Counter(tag.label for tag, _ in stripped.tags)
    copied = set(_copied(tried)) if tried and not is_date_format(stripped.text) else set()
    numbers, placeholders = unused("{}"), unused("{{{}}}")
    stand_ins: dict[Tag, list[str | Tag]] = {}
    for tag, (start, end) in stripped.tags:
        is_recognised = any(left <= start and end <= right for _, left, right in placeables)
        # Where no example has a placeholder, the examples with numbers show how to count.
        if tag.label.isdecimal() or (_COUNTS.fullmatch(tag.label) and (start, end) in copied):
            stand_ins[tag] = [" ", Tag(tag.number, tag.kind, next(numbers)), " "]
        elif tag.is_word and not (is_recognised and (tag.is_literal or labels[tag.label] == 1)):
            stand_ins[tag] = [Tag(tag.number, tag.kind, next(placeholders))]
    return tagged(
        piece
        for part in pieces(source)
        for piece in (stand_ins.get(part, [part]) if isinstance(part, Tag) else [part])
    )


def with_own_labels(target: str, source: str) -> str:
    own = {tag.key: tag for tag, _ in find_tags(source)}
    return tagged(p if isinstance(p, str) else own.get(p.key, p) for p in pieces(target))


def _copied(rule: Derivation) -> Iterator[Span]:
    if rule.origin == "copied":
        yield rule.source_span
    for filler in rule.variables.values():
        yield from _copied(filler)
