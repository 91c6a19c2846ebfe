"""JMdict, the EDRDG's XML dictionary. Only its English glosses are read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.glossaries.senses import (
    EDRDG_CREDIT,
    IRREGULAR_TAGS,
    UNTRANSLATED,
    Sense,
    Spelling,
    entry_pairs,
)
from patmt_engine.formats.io import xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.records import ImportOptions

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

CREDIT = f"JMdict, {EDRDG_CREDIT}"
_COMMON = frozenset(("news1", "ichi1", "spec1", "spec2", "gai1"))
_ENTITY = re.compile(r"""<!ENTITY\s+([\w-]+)\s+"([^"]*)">""")
_FOREIGN = '<gloss xml:lang="(?!en)'
_FOREIGN_SENSES = re.compile(
    f"<sense>\n(?={_FOREIGN})"
    f"(?:{_FOREIGN}[^<]*+</gloss>\n|</sense>\n<sense>\n(?={_FOREIGN}))++</sense>\n"
)


def _open(source: Source) -> OpenedFile:
    return OpenedFile(
        _items(source), ImportOptions(kind="phrases"), dictionary="JMdict", credit=CREDIT
    )


def _items(source: Source) -> Iterator[Item]:
    # The parser expands a tag such as &n; to its description; this leads back to the code.
    codes = {description: code for code, description in _ENTITY.findall(source.head)}
    for entry in xml_reading.parse(
        source, _without_other_languages(source), ["entry"], keep_blanks=False
    ):
        spellings, readings = [], []
        senses: list[Sense] = []
        # Slicing an element is much quicker than iterating over it.
        for part in entry[:]:
            tag = part.tag
            if tag == "sense":
                senses.append(_sense(part, codes, senses[-1].pos_tags if senses else ()))
            elif tag == "k_ele":
                spellings.append(_form(part, codes))
            elif tag == "r_ele":
                readings.append(_form(part, codes))
        place = entry.sourceline or 0
        pairs = entry_pairs(spellings, readings, senses)
        for pair in pairs:
            yield place, pair
        if not pairs:
            headword = next((form.text for form in (*spellings, *readings)), "it")
            yield place, f"{headword} {UNTRANSLATED}"


def _without_other_languages(source: Source) -> Iterator[str]:
    """Most of the full edition is other languages. Line numbers are kept for error messages."""
    for chunk in xml_reading.cut_after(source, "</entry>"):
        yield _FOREIGN_SENSES.sub(lambda match: "\n" * match[0].count("\n"), chunk)


def _form(element: Element, codes: dict[str, str]) -> Spelling:
    form = Spelling()
    for child in element[:]:
        tag, text = child.tag, child.text or ""
        if tag == "keb" or tag == "reb":
            form.text = text
        elif tag == "ke_pri" or tag == "re_pri":
            form.common |= text in _COMMON
        elif tag == "ke_inf" or tag == "re_inf":
            form.irregular |= codes.get(text, text) in IRREGULAR_TAGS
        elif tag == "re_restr":
            form.spellings = (*(form.spellings or ()), text)
        elif tag == "re_nokanji":
            form.spellings = ()
    return form


def _sense(element: Element, codes: dict[str, str], inherited: tuple[str, ...]) -> Sense:
    sense = Sense()
    for child in element[:]:
        tag, text = child.tag, child.text or ""
        if tag == "gloss":
            if not child.keys() or _is_english_translation(child):
                sense.glosses.append(text.strip() or xml_reading.all_text(child))
        elif tag == "pos":
            sense.pos_tags += (codes.get(text, text),)
        elif tag == "misc":
            sense.tags.append(codes.get(text, text))
        elif tag == "stagk":
            sense.only_spellings += (text,)
        elif tag == "stagr":
            sense.only_readings += (text,)
    sense.pos_tags = sense.pos_tags or inherited
    return sense


def _is_english_translation(gloss: Element) -> bool:
    english = xml_reading.language_of(gloss.get(xml_reading.XML_LANG, "eng")) == "en"
    return english and gloss.get("g_type") not in ("expl", "lit")


FORMAT = Format(
    "jmdict", "JMdict", (".xml",), lambda source: xml_reading.root_name(source) == "jmdict", _open
)
