"""Which placeables of a source its translation loses, alters, adds or breaks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from patmt_engine.results import Span
from patmt_engine.text.normalise import fold
from patmt_engine.text.placeables.arguments import directives, numbered
from patmt_engine.text.placeables.kinds import CLOSER_OF, Kind
from patmt_engine.text.placeables.recogniser import find_placeables
from patmt_engine.text.placeables.spacing import is_light_markup, needs_gap
from patmt_engine.text.placeables.syntax import ACCESS_KEY

_TARGET = re.compile(r"(?:[^<]*<)?([^<>`]+?)_?>?`_{0,2}")
_MEASURE = re.compile(r"(.*[0-9])?(.*)")
_EMPHASIS = "*"
_SAYABLE = ("&amp;", "&nbsp;", "&quot;", "&ldquo;", "&rdquo;", "&#39;", "&apos;")
"""Entities that the other language may write in its own way."""


class Mismatch(NamedTuple):
    fault: Literal["lost", "added", "order", "unspaced"]
    span: Span
    """In the source if it is lost, else in the target."""


class _Item(NamedTuple):
    kind: Kind
    identity: str
    """What a translation may not change of it."""
    span: Span
    is_bare: bool = False
    """No markup sets it off, so the same characters anywhere in the other text will do."""


def compare_placeables(source: str, target: str) -> list[Mismatch]:
    """Order counts only among arguments that have no number or name."""
    wanted, given = _items(source), _items(target)
    if not wanted and not given:
        return []
    if any(item.kind is Kind.BREAK for item in wanted):  # Each language has its own branches.
        wanted, given = ([*{i.identity: i for i in side}.values()] for side in (wanted, given))
    lost, added = _unmatched(wanted, given), _unmatched(given, wanted)
    if reordered := _reordered(source, target, lost, added):
        lost, added = ([i for i in side if i.kind is not Kind.ARGUMENT] for side in (lost, added))
    lost, added = _without_restressed(lost, added), _without_restressed(added, lost)
    lost = [item for item in lost if not _is_excused(item, target, added)]
    lost_kinds = {item.kind for item in lost}
    known = {item.identity for item in wanted if item.kind not in (Kind.ARGUMENT, Kind.TAG)}
    return [
        *(Mismatch("lost", item.span) for item in lost),
        *(
            Mismatch("added", item.span)
            for item in added
            if item.identity not in known
            and (item.kind in lost_kinds or not _is_harmless(item, source))
        ),
        *reordered,
        *(Mismatch("unspaced", span) for span in _unspaced(target) if not any(_unspaced(source))),
    ]


def _items(text: str) -> list[_Item]:
    items: list[_Item] = []
    arguments: list[Span] = []
    opened: list[int] = []
    for kind, start, end in find_placeables(text):
        written = text[start:end]
        if kind is Kind.ARGUMENT:
            arguments += directives(text, start, end)
        elif kind in (Kind.ELEMENT, Kind.ELEMENT_END, Kind.TAG):
            items.append(_Item(Kind.TAG, written, (start, end)))
        elif kind in CLOSER_OF:
            opened.append(start)
        elif kind is Kind.EMPHASIS_END:
            items.append(_Item(Kind.EMPHASIS, _EMPHASIS, (opened.pop(), end)))
        elif kind is Kind.LINK_END:
            items.append(_Item(kind, _target(written), (opened.pop(), end)))
        elif kind is Kind.BREAK:
            if written.startswith("{"):
                items.append(_Item(kind, "".join(written.split(",")[0].split()), (start, end)))
        elif "`" in written and (kind is Kind.REFERENCE or written.endswith(">`")):
            items.append(_Item(kind, _target(written), (start, end)))
        elif kind is not Kind.BLOCK and not re.fullmatch(ACCESS_KEY, written):
            is_bare = not is_light_markup(kind, written)
            items.append(
                _Item(
                    kind, _folded(written.strip("'")) if is_bare else written, (start, end), is_bare
                )
            )
    identities = numbered([text[slice(*span)] for span in arguments])
    return items + [_Item(Kind.ARGUMENT, *each) for each in zip(identities, arguments, strict=True)]


def _target(link: str) -> str:
    """Where a link leads, whatever its title. Only in an address does case count."""
    target = _TARGET.fullmatch(link.partition("`")[2] if link[0] in ":`" else link)
    if not target:
        return link
    return target[1] if "/" in target[1] else target[1].lower()


def _folded(text: str) -> str:
    """Without differences of width and spacing. Case and raised digits count."""
    return "".join(
        character if unicodedata.category(character) == "No" else _plain(character)
        for character in text
        if not character.isspace()
    )


def _plain(character: str) -> str:
    if character in "△▲−–〜～~":
        return "-"
    return unicodedata.normalize("NFKC", character)


def _unmatched(items: list[_Item], others: list[_Item]) -> list[_Item]:
    spare = Counter(other.identity for other in others)
    unmatched = []
    for item in items:
        spare[item.identity] -= 1
        if spare[item.identity] < 0:
            unmatched.append(item)
    return unmatched


def _reordered(source: str, target: str, lost: list[_Item], added: list[_Item]) -> list[Mismatch]:
    """The same arguments, which would be filled with one another's values."""
    before, after = (
        [item.span for item in items if item.kind is Kind.ARGUMENT] for items in (lost, added)
    )
    is_same = sorted(source[a:b] for a, b in before) == sorted(target[a:b] for a, b in after)
    return [Mismatch("order", after[0])] if after and is_same else []


def _without_restressed(items: list[_Item], others: list[_Item]) -> list[_Item]:
    """`*package*` looks like a parameter's name, but may become `*パッケージ*`."""

    def is_starred(item: _Item) -> bool:
        return item.identity.startswith(_EMPHASIS)

    spare = Counter(other.kind is Kind.EMPHASIS for other in others if is_starred(other))
    kept = []
    for item in items:
        partner = item.kind is not Kind.EMPHASIS
        if is_starred(item) and spare[partner]:
            spare[partner] -= 1
        else:
            kept.append(item)
    return kept


def _is_excused(item: _Item, target: str, added: list[_Item]) -> bool:
    if item.kind is Kind.MEASURE:
        # A unit may be spelled out, but not become another. The check of numbers sees to the rest.
        number, unit = _number_and_unit(item)
        rivals = (_number_and_unit(other) for other in added if other.kind is Kind.MEASURE)
        return not any(other[0] == number and other[1] != unit for other in rivals)
    if item.identity in _SAYABLE or (item.kind is Kind.SIGN and item.identity[0] != "&"):
        return True
    return item.is_bare and _occurs(item.identity, target)


def _is_harmless(item: _Item, source: str) -> bool:
    if item.kind in (Kind.MEASURE, Kind.SIGN):
        return True
    if item.is_bare and item.kind in (Kind.FORMULA, Kind.KEYS):
        return True  # These may have been said in words.
    if item.kind is Kind.TAG:
        return "〈" in source or "＜" in source
    # A translator may mark up a name that the source leaves bare.
    name = item.identity.rstrip("`").rpartition("`")[2].strip("*~.!")
    is_name = name and item.kind not in (Kind.ARGUMENT, Kind.BREAK)
    return bool(is_name) and _occurs(fold(name), fold(source))


def _occurs(identity: str, text: str) -> bool:
    spaced = r"\s*".join(map(re.escape, identity))
    plain = "".join(" " if character.isspace() else _folded(character) for character in text)
    return bool(re.search(rf"(?<![A-Za-z0-9_]){spaced}(?![A-Za-z0-9_])", plain))


def _number_and_unit(item: _Item) -> tuple[str, str]:
    number, unit = _MEASURE.findall(item.identity)[0]
    return number.replace(",", ""), unit


def _unspaced(text: str) -> Iterator[Span]:
    """Markup that only reStructuredText has, where it would not be read as such."""
    for kind, start, end in find_placeables(text):
        written = text[start:end]
        if not (written.startswith((":", "``")) or written.endswith(("`_", "`__", ">`"))):
            continue
        # Other markup may touch it.
        before, after = (re.sub("[<>*_`]", "", text[n : n + 1]) for n in (start - 1, end))
        opens = kind is not Kind.LINK_END and kind is not Kind.BLOCK
        closes = kind not in CLOSER_OF and kind is not Kind.BLOCK
        if (opens and needs_gap(before, is_before=True)) or (closes and needs_gap(after)):
            yield start, end
