"""Cuts the units of a document into segments, and splits and joins those."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from patmt_engine.documents.model import Document, Segment
from patmt_engine.documents.tags import (
    TAB,
    Stripped,
    find_tags,
    own_words,
    pieces,
    plain_text,
    renumbered,
    strip_tags,
)
from patmt_engine.errors import PatmtError
from patmt_engine.results import Language, Span
from patmt_engine.text.characters import LETTER
from patmt_engine.text.markers import BULLET, LIST_MARKER, english_marker
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables import masked
from patmt_engine.text.placeables.listings import is_listing
from patmt_engine.text.sentences import split_sentences

_ANY_LETTER = re.compile(r"[^\W\d_]")
_LATIN = re.compile(f"[{LETTER}Ａ-Ｚａ-ｚ]")
_WORD = re.compile(r"(?<![^ ])[a-z]+[ ,.]")
_NUMBERING = re.compile(r"[(（]?(?:\d[\d.．]*+|\w(?=[.．)）]))[.．)）]?\s*$")


def needs_translation(source: str, to: Language) -> bool:
    """False for a segment that is in the target language already, or only code."""
    if _is_listing(source):
        return False
    words = masked(own_words(source))
    if is_japanese(words):
        return to == "en"
    return to == "ja" and _LATIN.search(words) is not None


def _is_listing(text: str) -> bool:
    lines = (p if isinstance(p, str) else "\n" if p.is_break else p.label for p in pieces(text))
    return is_listing("".join(lines))


def is_japanese(text: str) -> bool:
    """An English sentence that quotes a Japanese word is not."""
    if not has_japanese(text):
        return False
    if "。" in text or has_japanese(text.rstrip("！？!? ")[-1:]) or len(_WORD.findall(text)) < 3:
        return True
    return sum(map(has_japanese, text)) * 3 > len(_LATIN.findall(text))


def has_words(text: str) -> bool:
    return _ANY_LETTER.search(own_words(text)) is not None


def sentence_spans(text: str, *, as_one: bool = False) -> list[Span]:
    """The sentences of a unit. Bullets, and tags around whole sentences, lie between them."""
    if _is_listing(text):
        return [(len(text) - len(text.lstrip()), len(text.rstrip()))]
    if "‹" not in text:
        spans = list(_sentences(text, 0))
    else:
        stripped = strip_tags(text)
        masked = masked_text(stripped)
        spans = [
            stripped.tagged_span(*span)
            for start, end in _lines(stripped)
            for span in _sentences(masked[start:end], start)
        ]
    spans = [(start, end) for start, end in spans if has_words(text[start:end])]
    if as_one and spans:
        spans = [(spans[0][0], spans[-1][1])]
    return _with_partners(text, spans) if "‹" in text else spans


def segment_at(unit: int, text: str, span: Span, note: str = "") -> Segment:
    source = text[slice(*span)]
    if text.find("‹", 0, span[0]) >= 0:
        source = renumbered(source, own_numbers(source))
    return Segment(unit, *span, source, note=note)


def own_numbers(part: str) -> dict[int, int]:
    """For each tag in a part of a unit, its number in the segment made of that part."""
    in_order = dict.fromkeys(tag.number for tag, _ in find_tags(part))
    return {number: own for own, number in enumerate(in_order, 1)}


def in_unit_numbers(target: str, part: str) -> str:
    return renumbered(target, {own: number for number, own in own_numbers(part).items()})


def split_segment(document: Document, segment: Segment, at: int) -> tuple[Segment, Segment]:
    """Cut a segment at a place in its source. The first half keeps the target, as a draft."""
    text = document.units[segment.unit]
    own = strip_tags(segment.source)
    cut = sum(end <= at for _, end in own.origins)
    left, right = len(own.text[:cut].rstrip()), len(own.text) - len(own.text[cut:].lstrip())
    if left == 0 or right == len(own.text):
        raise PatmtError("Put the cursor between two words of the source to split it there.")
    part = strip_tags(text[segment.start : segment.end])
    first = part.tagged_span(len(own.text) - len(own.text.lstrip()), left)
    second = part.tagged_span(right, len(own.text.rstrip()))
    halves = _with_partners(text[segment.start : segment.end], [first, second])
    head, tail = (
        segment_at(segment.unit, text, (segment.start + start, segment.start + end), segment.note)
        for start, end in halves
    )
    target = in_unit_numbers(segment.target, text[segment.start : segment.end])
    return _with_draft(head, text, target), tail


def join_segments(document: Document, first: Segment, second: Segment) -> Segment:
    """Make one of two neighbours. Their targets are joined too, as a draft."""
    if first.unit != second.unit or first.end > second.start:
        raise PatmtError("Only segments of the same paragraph can be joined.")
    text = document.units[first.unit]
    joined = segment_at(first.unit, text, (first.start, second.end), first.note)
    left, right = (
        in_unit_numbers(each.target, text[each.start : each.end]) for each in (first, second)
    )
    if not left and not right:
        return joined
    gap = respaced(left, text[first.end : second.start], right, document.to)
    return _with_draft(joined, text, (left + gap + right).strip())


def respaced(before: str, gap: str, after: str, to: Language) -> str:
    """What lies between two sentences, with the space that their language puts there."""
    last, first = plain_text(before)[-1:], plain_text(after)[:1]
    if to == "en" and last.isascii() and BULLET.match(gap):
        return " " + gap
    if plain_text(gap).strip() or any(tag.is_break for tag, _ in find_tags(gap)) or "\t" in gap:
        return gap
    if to == "ja":
        is_tight = last in "。！？、」』）" or (has_japanese(last) and has_japanese(first))
        return gap.replace(" ", "") if is_tight else gap
    gap = gap.replace("\u3000", " ")
    if last.isspace() or first.isspace() or has_japanese(last) or last in "。！？":
        return gap
    return with_space(gap)


def with_space(gap: str) -> str:
    """A gap that has no space gets one, outside the formatting of what follows."""
    if " " in gap:
        return gap
    place = next((start for tag, (start, _) in find_tags(gap) if tag.kind == "open"), len(gap))
    return f"{gap[:place]} {gap[place:]}"


def with_english_numbering(lead: str) -> str:
    """A list's `１．` or `（２）`, before a translation into English."""
    number = _NUMBERING.search(lead)
    if number is None or number[0].isascii():
        return lead
    return lead[: number.start()] + english_marker(number[0])


def _with_draft(segment: Segment, text: str, target: str) -> Segment:
    target = renumbered(target, own_numbers(text[segment.start : segment.end]))
    return replace(segment, target=target, state="draft" if target else "new")


def _sentences(text: str, offset: int) -> Iterator[Span]:
    marker = LIST_MARKER.match(text, len(text) - len(text.lstrip()))
    skipped = marker.end() if marker else 0
    for start, end in split_sentences(text[skipped:], "ja" if has_japanese(text) else "en"):
        bullet = BULLET.match(text, skipped + start, skipped + end - 1)
        yield offset + (bullet.end() if bullet else skipped + start), offset + skipped + end


def masked_text(stripped: Stripped) -> str:
    """With letters for each label, so that its punctuation does not count. Markup stays."""
    characters = list(stripped.text)
    for tag, (start, end) in stripped.tags:
        if tag.is_word and not tag.is_literal:
            characters[start:end] = "X".ljust(end - start, "x")
    return "".join(characters)


def _lines(stripped: Stripped) -> Iterator[Span]:
    """A line break or a tab ends a segment, unless the sentence plainly goes on."""
    text, done = stripped.text, 0
    for tag, (start, end) in stripped.tags:
        if tag.is_break:
            last, following = text[done:start].rstrip()[-1:], text[end : end + 20].lstrip()[:1]
            goes_on = last == "、" or (following.islower() and (last.islower() or last == ","))
            if not goes_on or tag.label == TAB:
                yield done, start
                done = end
    yield done, len(text)


def _with_partners(text: str, spans: list[Span]) -> list[Span]:
    """Widen each span over a tag just outside it whose partner is inside."""
    tags = find_tags(text)
    places = [start for _, (start, _) in tags]
    halves = {tag.key: span for tag, span in tags}
    widened: list[Span] = []
    for index, (start, end) in enumerate(spans):
        floor = widened[-1][1] if widened else 0
        ceiling = spans[index + 1][0] if index + 1 < len(spans) else len(text)
        inside = tags[bisect_left(places, start) : bisect_left(places, end)]
        for tag, _ in inside:
            for kind in ("open", "close"):
                left, right = halves.get((tag.number, kind), (start, end))
                if floor <= left and right <= ceiling:
                    start, end = min(start, left), max(end, right)
        widened.append((start, end))
    return widened
