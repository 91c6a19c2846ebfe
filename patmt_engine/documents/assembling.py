"""Puts the targets of a unit's segments together, with every tag once and well nested."""

from collections.abc import Callable, Sequence

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.model import Segment
from patmt_engine.documents.segmenting import (
    in_unit_numbers,
    needs_translation,
    respaced,
    with_english_numbering,
)
from patmt_engine.documents.tags import (
    Piece,
    Tag,
    find_tags,
    pieces,
    spelled_out,
    tagged,
    well_nested,
)
from patmt_engine.results import Language


def assemble(
    unit: TextUnit, segments: Sequence[Segment], to: Language, mended: Callable[[Segment], None]
) -> Target:
    """A segment with no target keeps its source. `mended` is told of each with faulty tags."""
    if not any(segment.target.strip() for segment in segments):
        return Target([], confirmed=False)
    text, previous, done = "", "", 0
    for segment in segments:
        part = written = unit.text[segment.start : segment.end]
        if segment.target.strip():
            # A translation that came with the file may have codes that its source lacks.
            is_whole = part == unit.text and bool(unit.target)
            spare = unit.target if is_whole else ""
            written, is_sound = mend_tags(segment.source, segment.target, spare)
            written = written if is_whole else in_unit_numbers(written, part)
            if not is_sound:
                mended(segment)
        gap = unit.text[done : segment.start]
        if previous:
            gap = respaced(previous, gap, written, to)
        elif to == "en" and segment.target.strip():
            gap = with_english_numbering(gap)
        text += gap + written
        previous, done = written, segment.end
    confirmed = all(
        each.state == "confirmed" if each.target.strip() else not needs_translation(each.source, to)
        for each in segments
    )
    return Target(well_nested(pieces(spelled_out(text + unit.text[done:]))), confirmed)


def mend_tags(source: str, target: str, spare: str = "") -> tuple[str, bool]:
    """The target with each of the source's tags once, and whether it was sound as it came.

    It may also keep the tags of `spare`. Literal tags are text, and stay as they are.
    """
    wanted = {tag.key: tag for tag, _ in find_tags(source) if not tag.is_literal}
    unused = {tag.key: tag for tag, _ in find_tags(spare) if not tag.is_literal} | wanted
    given = pieces(target)
    kept = [
        part if isinstance(part, str) or part.is_literal else unused.pop(part.key)
        for part in given
        if isinstance(part, str) or part.is_literal or part.key in unused
    ]
    missing = [tag for key, tag in wanted.items() if key in unused]
    closed = {part.number for part in kept if isinstance(part, Tag) and part.kind == "close"}
    before = [tag for tag in missing if tag.kind == "open" and tag.number in closed]
    whole = [*before, *kept, *(tag for tag in missing if tag not in before)]
    return tagged(whole), len(kept) == len(given) and not missing and is_nested(kept)


def is_nested(parts: Sequence[Piece]) -> bool:
    """Whether the pairs that have both halves here open before they close, and never cross."""
    keys = {part.key for part in parts if isinstance(part, Tag)}
    paired = [
        part
        for part in parts
        if isinstance(part, Tag) and {(part.number, "open"), (part.number, "close")} <= keys
    ]
    return well_nested(paired) == paired
