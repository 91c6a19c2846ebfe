"""Moves the work on a document that an older version stored onto the segments read today.

A segment is known by its place in a unit's tagged text, which changes when a reader improves.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby

from patmt_engine.documents.ledger import Ledger, as_stored
from patmt_engine.documents.model import Document
from patmt_engine.documents.segmenting import segment_at
from patmt_engine.documents.tags import Tag, missing_tags, pieces, plain_text, strip_tags, tagged
from patmt_engine.store.repositories import documents, retracting
from patmt_engine.store.repositories.documents import Place, StoredSegment
from patmt_engine.text.normalise import fold

Unit = list[StoredSegment]
Move = tuple[Sequence[StoredSegment], StoredSegment]
"""Old segments, and the one that they become."""

_LEAST_LIKENESS = 0.5
_UNITS_TRIED = 20


def carry_over(ledger: Ledger) -> None:
    document = ledger.parsed()
    with ledger.writing() as sheet:
        if ledger.header.reading >= documents.READING or not document.segments:
            return
        confirmed = retracting.linked_places(sheet.connection, ledger.id)
        moves = list(carried_over(document, sheet.segments, confirmed))
        sheet.replace_all([new for _, new in moves])
        places = {old.place: new.place for olds, new in moves for old in olds}
        retracting.move_links(sheet.connection, ledger.id, places)
        documents.mark_as_read(sheet.connection, ledger.id)


def carried_over(
    document: Document, stored: Sequence[StoredSegment], confirmed: set[Place]
) -> Iterator[Move]:
    """`confirmed` are the places that the user confirmed, and not the file."""
    old, new = _units(stored), _units(as_stored(each, "existing") for each in document.segments)
    sources: defaultdict[int, Unit] = defaultdict(list)
    for before, after in _aligned(old, new):
        sources[after] += old[before]
    for index, fresh in enumerate(new):
        own, text = sources[index], document.units[fresh[0].unit]
        if len(fresh) == 1 and len(own) == 1 and _is_the_files(own[0], fresh[0], confirmed):
            yield own, fresh[0]
        elif own and own[0].unit == own[-1].unit and all(_is_in(each, text) for each in own):
            kept = [each._replace(unit=fresh[0].unit) for each in own]
            kept[0] = kept[0]._replace(comment=fresh[0].comment, locked=fresh[0].locked)
            yield from (([was], now) for was, now in zip(own, kept, strict=True))
        else:
            yield from _redistributed(own, fresh)


def _units(segments: Iterable[StoredSegment]) -> list[Unit]:
    return [list(unit) for _, unit in groupby(segments, lambda each: each.unit)]


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, fold(text)))


def _words(*segments: StoredSegment) -> str:
    return _letters("".join(plain_text(each.source) for each in segments))


def _likeness(first: str, second: str) -> float:
    return SequenceMatcher(None, first[:500], second[:500], autojunk=False).ratio()


def _aligned(old: list[Unit], new: list[Unit]) -> Iterator[tuple[int, int]]:
    """Each old unit, and the new one that has its text, or else the nearest."""
    before, after = ([_words(*unit) for unit in units] for units in (old, new))
    for kind, first, last, start, end in SequenceMatcher(None, before, after).get_opcodes():
        if kind == "equal":
            yield from zip(range(first, last), range(start, end), strict=True)
            continue
        for index in range(first, last):
            near = range(start, min(end, start + _UNITS_TRIED)) or [max(min(start, end) - 1, 0)]
            best = max(near, key=lambda each: _likeness(before[index], after[each]))
            yield index, best
            start = max(start, best + (before[index] == after[best]))


def _is_in(segment: StoredSegment, text: str) -> bool:
    return segment_at(0, text, (segment.start, segment.end)).source == segment.source


def _is_the_files(old: StoredSegment, new: StoredSegment, confirmed: set[Place]) -> bool:
    """Whether nobody has worked on it, so that the file's state is read anew."""
    is_same = plain_text(old.target) == plain_text(new.target) and old.place not in confirmed
    return old.status == "existing" or (old.status == "confirmed" and is_same)


def _redistributed(old: Unit, new: Unit) -> Iterator[Move]:
    """Work that fits no segment becomes a comment, so that none is lost."""
    given: defaultdict[int, Unit] = defaultdict(list)
    is_parallel = list(map(_words, old)) == list(map(_words, new))
    for index, each in enumerate(old):
        near = [index] if is_parallel else range(len(new))
        given[max(near, key=lambda n: _likeness(_words(each), _words(new[n])))].append(each)
    for index, fresh in enumerate(new):
        worked = [each for each in given[index] if each.target and not each.is_untouched]
        words = _words(*given[index])
        if not worked:
            yield given[index], fresh
        elif _likeness(words, _words(fresh)) < _LEAST_LIKENESS:
            lines = (f"{plain_text(each.source)} → {plain_text(each.target)}" for each in worked)
            yield (), fresh._replace(comment="\n".join([fresh.comment, *lines]).strip())
        else:
            target = " ".join(_retagged(each, fresh.source) for each in worked)
            is_same = len(worked) == 1 and _words(*worked) == _words(fresh)
            is_sound = is_same and not missing_tags(fresh.source, target)
            status = worked[0].status if is_sound else "edited"
            yield worked, fresh._replace(target=target, status=status, reviewed=False)


def _retagged(old: StoredSegment, source: str) -> str:
    """The target with the new source's tags: those that stand where the old ones did."""
    new_tags = _by_place(source)
    same = {tag.key: new_tags.get(place) for place, tag in _by_place(old.source).items()}
    parts = [
        part if isinstance(part, str) else same.get(part.key) or part.label * part.is_word
        for part in pieces(old.target)
    ]
    for tag in new_tags.values():
        holders = [n for n, p in enumerate(parts) if isinstance(p, str) and tag.label in p]
        if tag.is_word and tag not in parts and holders:  # It was typed as text.
            before, _, after = str(parts[holders[0]]).partition(tag.label)
            parts[holders[0] : holders[0] + 1] = [before, tag, after]
    return tagged(parts)


def _by_place(source: str) -> dict[tuple[int, str, int], Tag]:
    """Each tag by how many letters precede it, its kind, and its turn among such tags."""
    stripped = strip_tags(source)
    found: dict[tuple[int, str, int], Tag] = {}
    for tag, (start, _) in stripped.tags:
        place = len(_letters(stripped.text[:start])), tag.kind
        found[*place, sum(key[:2] == place for key in found)] = tag
    return found
