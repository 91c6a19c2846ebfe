"""TBX term bases: the 2008 and 2019 editions and TBX-Min. Exports follow the 2008 edition."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from patmt_engine.formats.base import Export, Format, Item, OpenedFile
from patmt_engine.formats.fields import details_of, make_pair
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io import limits, xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.io.xml_reading import XML_LANG, all_text, line_of, local_name
from patmt_engine.formats.io.xml_writing import escaped
from patmt_engine.records import ImportOptions, Kind

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_PROPERTY = "x-patmt-"
_HOLDS_EXAMPLES = "<p>examples exported from patmt</p>"
_STATUSES = ("administrativeStatus", "usageStatus", "termStatus", "normativeAuthorization")
_REJECTED = re.compile("deprecated|superseded|obsolete|not ?recommended|forbidden", re.IGNORECASE)
_TERM_GROUPS = ("{*}tig", "{*}ntig", "{*}termSec", "{*}termGroup")
_LANGUAGE_GROUPS = ("{*}langSet", "{*}langSec", "{*}langGroup")
_STANDARD_POS = {
    **{pos: pos for pos in ("noun", "verb", "adjective", "adverb")},
    "name": "properNoun",
    "suru noun": "noun",
}


@dataclass
class _Term:
    text: str
    line: int
    notes: list[str]
    pos: str
    status: str


def _open(source: Source) -> OpenedFile:
    usual: Kind = "examples" if _HOLDS_EXAMPLES in source.head else "phrases"
    kind = source.options.kind or usual
    return OpenedFile(_items(source, kind), ImportOptions(kind=kind))


def _items(source: Source, kind: Kind) -> Iterator[Item]:
    for concept in xml_reading.elements(source, "termEntry", "conceptEntry", "entry"):
        terms = _terms(concept)
        japanese, english = terms.get("ja", []), terms.get("en", [])
        if not japanese or not english:
            yield line_of(concept), "no English term" if japanese else "no Japanese term"
        elif len(japanese) * len(english) > limits.CONCEPT_PAIRS:
            yield line_of(concept), f"its synonyms make over {limits.CONCEPT_PAIRS:,} pairs"
        else:
            for term in (*japanese, *english):
                if _REJECTED.search(term.status):
                    yield term.line, f"{term.text} is marked {term.status}"
            yield from _pairs(concept, _usable(japanese), _usable(english), kind)


def _usable(terms: list[_Term]) -> list[_Term]:
    usable = [term for term in terms if not _REJECTED.search(term.status)]
    return sorted(usable, key=lambda term: not term.status.lower().startswith("preferred"))


def _pairs(
    concept: Element, japanese: list[_Term], english: list[_Term], kind: Kind
) -> Iterator[Item]:
    own = {
        _category(child).removeprefix(_PROPERTY): all_text(child)
        for child in concept
        if _category(child).startswith(_PROPERTY)
    }
    shared_notes = _notes(concept)
    for term in japanese:
        for rank, translation in enumerate(english):
            pos = term.pos or translation.pos
            details = {
                "pos": from_label(pos) or pos,
                "note": "\n".join(dict.fromkeys(shared_notes + term.notes + translation.notes)),
                "rank": str(rank),
            }
            yield term.line, make_pair(kind, term.text, translation.text, details | own)


def _terms(concept: Element) -> dict[str | None, list[_Term]]:
    terms: dict[str | None, list[_Term]] = {}
    for section in concept.iterchildren(*_LANGUAGE_GROUPS):
        language = xml_reading.language_of(section.get(XML_LANG) or section.get("lang"))
        for group in section.iterchildren(*_TERM_GROUPS) if language else ():
            facts = {_category(child): all_text(child) for child in group.iterdescendants()}
            status = next((facts[name] for name in _STATUSES if name in facts), "")
            notes = _notes(section) + _notes(group)
            if text := facts.get("term"):
                term = _Term(text, line_of(group), notes, facts.get("partOfSpeech", ""), status)
                terms.setdefault(language, []).append(term)
    return terms


def _category(element: Element) -> str:
    """One style writes `<termNote type="partOfSpeech">`, the other `<partOfSpeech>`."""
    return element.get("type") or local_name(element)


def _notes(element: Element) -> list[str]:
    children = (*element, *element.iterfind("{*}descripGrp/*"), *element.iterfind("{*}noteGrp/*"))
    notes = (all_text(child) for child in children if _category(child) in ("note", "definition"))
    return [note for note in notes if note]


def _write(export: Export) -> None:
    export.stream.write(
        '<?xml version="1.0" encoding="UTF-8"?>\n<martif type="TBX" xml:lang="en">\n'
        f"<martifHeader><fileDesc><sourceDesc><p>{export.kind} exported from patmt</p>"
        "</sourceDesc></fileDesc></martifHeader>\n<text><body>\n".encode()
    )
    for number, pair in enumerate(export.pairs, 1):
        details = details_of(pair)
        pos = _STANDARD_POS.get(details.get("pos", ""), "")
        if pos and from_label(pos) == details["pos"]:
            del details["pos"]
        lines = [f'<termEntry id="c{number}">']
        for name, value in details.items():
            text = escaped(value, pair.japanese, export)
            admin = f'  <admin type="{_PROPERTY}{name}">{text}</admin>'
            lines.append(f"  <note>{text}</note>" if name == "note" else admin)
        grammar = f'<termNote type="partOfSpeech">{pos}</termNote>' if pos else ""
        for code, side in (("ja", pair.japanese), ("en", pair.english)):
            term = f"<term>{escaped(side, pair.japanese, export)}</term>{grammar}"
            lines.append(f'  <langSet xml:lang="{code}"><tig>{term}</tig></langSet>')
        export.stream.write("\n".join([*lines, "</termEntry>\n"]).encode())
    export.stream.write(b"</body></text>\n</martif>\n")


def _recognises(source: Source) -> bool:
    return xml_reading.root_name(source) in ("martif", "tbx")


FORMAT = Format("tbx", "TBX", (".tbx",), _recognises, _open, _write)
