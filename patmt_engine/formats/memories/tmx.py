"""TMX translation memories, versions 1.1 to 1.4."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from patmt_engine.formats.base import Export, Format, Item, OpenedFile
from patmt_engine.formats.fields import details_of, make_pair
from patmt_engine.formats.io import limits, xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.io.xml_reading import XML_LANG, all_text, local_name
from patmt_engine.formats.io.xml_writing import escaped
from patmt_engine.formats.memories.inline_codes import Code, Side, plain_sides
from patmt_engine.records import ImportOptions, Kind, Pair
from patmt_engine.results import Language

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_PROPERTY = "x-patmt-"
_HOLDS_PHRASES = re.compile(rf"""["']{_PROPERTY}kind["']\s*>phrases<""")
_SOURCE_LANGUAGE = re.compile(r"""\bsrclang\s*=\s*["']([^"']*)""")


def _open(source: Source) -> OpenedFile:
    usual: Kind = "phrases" if _HOLDS_PHRASES.search(source.head) else "examples"
    kind = source.options.kind or usual
    return OpenedFile(_items(source, kind), ImportOptions(kind=kind))


def _items(source: Source, kind: Kind) -> Iterator[Item]:
    match = _SOURCE_LANGUAGE.search(source.head)
    preferred = match[1].lower() if match else ""
    for unit in xml_reading.elements(source, "tu"):
        yield xml_reading.line_of(unit), _pair(source, unit, kind, preferred)


def _pair(source: Source, unit: Element, kind: Kind, preferred: str) -> Pair | str:
    sides: dict[str | None, Side] = {}
    codes = []
    for variant in unit.iterchildren("{*}tuv"):
        code = variant.get(XML_LANG) or variant.get("lang") or "?"
        codes.append(code)
        language, segment = xml_reading.language_of(code), variant.find("{*}seg")
        if segment is not None and (not sides.get(language) or code.lower() == preferred):
            sides[language] = list(_parts(source, segment))
    for wanted, name in (("ja", "Japanese"), ("en", "English")):
        if wanted not in sides:
            return f"no {name} (the unit has {', '.join(codes) or 'no text'})"
    details = {"note": "\n".join(filter(None, map(all_text, unit.iter("{*}note"))))}
    for prop in unit.iterchildren("{*}prop"):
        if (name := prop.get("type", "")).startswith(_PROPERTY):
            details[name.removeprefix(_PROPERTY)] = all_text(prop)
    japanese, english = plain_sides(sides["ja"], sides["en"])
    return make_pair(kind, japanese, english, details)


def _parts(source: Source, element: Element, depth: int = 0) -> Iterator[str | Code]:
    if depth > limits.NESTING:
        raise source.error(limits.TOO_DEEP, f"line {xml_reading.line_of(element)}")
    yield from filter(None, [element.text])
    for child in element:
        if (name := local_name(child)) in ("ph", "ut"):
            yield Code(child.text or "", child.get("x", ""), stands_alone=True)
        elif name in ("bpt", "ept", "it"):
            yield Code()
        else:
            yield from (Code(), *_parts(source, child, depth + 1), Code())
        yield from filter(None, [child.tail])


def write(export: Export, source_language: Language = "ja") -> None:
    segments = "phrase" if export.kind == "phrases" else "sentence"
    export.stream.write(
        '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
        f'<header creationtool="patmt" creationtoolversion="1" segtype="{segments}" '
        f'o-tmf="patmt" adminlang="en" srclang="{source_language}" datatype="plaintext">\n'
        f'  <prop type="{_PROPERTY}kind">{export.kind}</prop>\n</header>\n<body>\n'.encode()
    )
    for pair in export.pairs:
        lines = ["<tu>"]
        for name, value in details_of(pair).items():
            text = escaped(value, pair.japanese, export)
            prop = f'  <prop type="{_PROPERTY}{name}">{text}</prop>'
            lines.append(f"  <note>{text}</note>" if name == "note" else prop)
        for code, side in (("ja", pair.japanese), ("en", pair.english)):
            text = escaped(side, pair.japanese, export)
            lines.append(f'  <tuv xml:lang="{code}"><seg>{text}</seg></tuv>')
        export.stream.write("\n".join([*lines, "</tu>\n"]).encode())
    export.stream.write(b"</body>\n</tmx>\n")


FORMAT = Format(
    "tmx", "TMX", (".tmx",), lambda source: xml_reading.root_name(source) == "tmx", _open, write
)
