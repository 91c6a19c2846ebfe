"""Puts back the code, markup and placeholders that a draft has altered."""

from collections.abc import Iterator

from rapidfuzz import fuzz

from patmt_engine.drafts.mends import Edit, Mend, overlap
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.text.normalise import fold
from patmt_engine.text.placeables import Kind, find_placeables
from patmt_engine.text.placeables.comparison import compare_placeables
from patmt_engine.text.placeables.spacing import is_light_markup, needs_gap

_ALIKE = 80
_LONG_ENOUGH_TO_GUESS = 8
_NOT_COPIED = (Kind.MEASURE, Kind.BREAK, Kind.EMPHASIS, Kind.EMPHASIS_END, Kind.LINK, Kind.LINK_END)
"""A unit may be spelled out, and the words between marks are translated."""
_QUOTES = str.maketrans("“”„‘’「」『』\"'", "`" * 11)


def placeable_mends(source: Sentence, draft: str) -> Iterator[Mend]:
    """One that the draft has no trace of is left to the checks."""
    if not source.placeables:
        return
    mismatches = compare_placeables(source.text, draft)
    lost = [
        place
        for place, word in source.placeables.items()
        if word.key not in _NOT_COPIED
        and any(
            m.fault == "lost" and overlap(m.span, source.span(place, place + 1)) for m in mismatches
        )
    ]
    found = find_placeables(draft)
    own = {word.lemma: place for place, word in source.placeables.items()}
    taken = [(start, end) for _, start, end in found if draft[start:end] in own]
    added = [(each.start, each.end) for each in found if (each.start, each.end) not in taken]
    added = [s for s in added if any(m.fault == "added" and overlap(m.span, s) for m in mismatches)]
    unplaced = []
    for place in lost:
        if span := _likeness_of(source.words[place].lemma, draft, taken):
            span = next((s for s in added if s[0] <= span[0] and span[1] <= s[1]), span)
            taken.append(span)
            yield _mend(source, place, draft, span)
        else:
            unplaced.append(place)
    spare = [span for span in added if not any(overlap(span, each) for each in taken)]
    for mark in {source.words[place].lemma[0] for place in unplaced}:
        # Translated ones, as `{名前}` for `{name}`, are told apart only by their order.
        here = [place for place in unplaced if source.words[place].lemma[0] == mark]
        there = [span for span in spare if draft[span[0]] == mark] or _braced(draft, mark, taken)
        if len(here) == len(there) == 1:
            yield _mend(source, here[0], draft, there[0])
    for fault, (start, end) in mismatches:
        if fault == "unspaced" and draft[start:end] in own:
            yield _mend(source, own[draft[start:end]], draft, (start, end))


def _likeness_of(wanted: str, draft: str, taken: list[Span]) -> Span | None:
    """The same characters but for width, case, quotes and spaces; or nearly the same."""
    kept = [
        (place, plain)
        for place, character in enumerate(draft)
        if not any(start <= place < end for start, end in taken)
        for plain in _plain(character)
    ]
    text, wanted = "".join(plain for _, plain in kept), _plain(wanted)
    if len(wanted) < 2:
        return None
    if (start := text.find(wanted)) >= 0:
        end = start + len(wanted)
    elif (start := text.find(name := wanted.strip("`*"))) >= 0 and len(name) > 2:
        end = start + len(name)
    elif len(wanted) >= _LONG_ENOUGH_TO_GUESS and (
        near := fuzz.partial_ratio_alignment(wanted, text, score_cutoff=_ALIKE)
    ):
        start, end = near.dest_start, near.dest_end
        while end - start > 1 and text[start] not in wanted:
            start += 1
        while end - start > 1 and text[end - 1] not in wanted:
            end -= 1
    else:
        return None
    while start > 0 and text[start - 1] == wanted[0] and wanted[0] in "`*":
        start -= 1
    while text[end : end + 1] == wanted[-1] and wanted[-1] in "`*":
        end += 1
    span = kept[start][0], kept[end - 1][0] + 1
    inside_word = any(
        pair.isascii() and pair.isalnum() and len(pair) == 2
        for pair in (draft[max(edge - 1, 0) : edge + 1] for edge in span)
    )
    return None if inside_word or any(overlap(span, each) for each in taken) else span


def _plain(text: str) -> str:
    """A model may write a space for an underscore."""
    return "".join(fold(text).translate(_QUOTES).replace("_", " ").split())


def _braced(draft: str, mark: str, taken: list[Span]) -> list[Span]:
    """What stands between braces, which is no placeholder once it is Japanese or has spaces."""
    if mark != "{":
        return []
    starts = (n for n, character in enumerate(draft) if character in "{｛")
    ends = (n + 1 for n, character in enumerate(draft) if character in "}｝")
    spans = (span for span in zip(starts, ends, strict=False) if span[0] < span[1])
    return [span for span in spans if not any(overlap(span, each) for each in taken)]


def _mend(source: Sentence, place: int, draft: str, span: Span) -> Mend:
    word, (start, end) = source.words[place], span
    text = word.lemma
    if is_light_markup(word.key, text) and text.startswith((":", "``")):
        text = " " * needs_gap(draft[start - 1 : start], is_before=True) + text
        text += " " * needs_gap(draft[end : end + 1])
    return Mend((place, place + 1), Edit(span, text), Provenance("copied"))
