"""gettext PO files."""

import re
from collections.abc import Iterator

from patmt_engine.formats.base import Format, Item, holding
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.memories.po_entries import Entry, read_entries
from patmt_engine.records import SentencePair
from patmt_engine.text.normalise import has_japanese

_FIRST_ENTRY = re.compile(r'^[ \t]*+msgid +".*+\n(?:.*+\n){0,200}?[ \t]*+msgstr', re.MULTILINE)


def _recognises(source: Source) -> bool:
    return bool(_FIRST_ENTRY.search(source.head))


def _items(source: Source) -> Iterator[Item]:
    language = ""
    for entry in read_entries(source.lines()):
        if entry.strings.get("msgid") == "":
            language = re.split("[^a-z]", entry.header_field("Language").lower())[0]
        else:
            yield entry.fault or (min(entry.lines.values())[0], _pair(entry, language))


def _pair(entry: Entry, language: str) -> SentencePair | str:
    original = entry.strings["msgid"].strip()
    translation = (entry.strings.get("msgstr") or entry.strings.get("msgstr[0]", "")).strip()
    if "fuzzy" in entry.flags:
        return "marked fuzzy"
    if not translation:
        return "not translated yet"
    if has_japanese(translation):
        return SentencePair(translation, original, entry.note)
    if language not in ("", "ja", "en"):
        return f"not Japanese and English (the translations are {language})"
    return (
        SentencePair(original, translation, entry.note) if has_japanese(original) else "no Japanese"
    )


FORMAT = Format("po", "gettext PO", (".po",), _recognises, holding("examples", _items))
