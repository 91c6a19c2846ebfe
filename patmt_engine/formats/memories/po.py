"""gettext PO files."""

import re
from collections.abc import Iterable, Iterator

from patmt_engine.formats.base import Format, Item, holding
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.memories.po_entries import Entry, read_entries
from patmt_engine.records import SentencePair
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables.access_keys import without_access_key

_FIRST_ENTRY = re.compile(r'^[ \t]*+msgid[ \t]*+".*+\n(?:.*+\n){0,200}?[ \t]*+msgstr', re.MULTILINE)
_CREDITS = re.compile(r"translator[-_]credits$|(?:_: )?(?:NAME|EMAIL|ROLES?) OF TRANSLATORS")
_OLD_CONTEXT = re.compile(r"\A_: .*\n|\A[\w -]*\w\|(?=[^\s|][^|]*\Z)")
"""How KDE and GLib wrote a context before there was msgctxt."""


def _recognises(source: Source) -> bool:
    return bool(_FIRST_ENTRY.search(source.head))


def _items(source: Source) -> Iterator[Item]:
    entries = read_entries(source.lines())
    return entry_items((min(each.lines.values(), default=(0,))[0], each) for each in entries)


def entry_items(entries: Iterable[tuple[int | str, Entry]]) -> Iterator[Item]:
    language = ""
    for place, entry in entries:
        if entry.strings.get("msgid") == "":
            language = re.split("[^a-z]", entry.header_field("Language").lower())[0]
        else:
            yield entry.fault or (place, _pair(entry, language))


def _pair(entry: Entry, language: str) -> SentencePair | str:
    translation = (entry.strings.get("msgstr") or entry.strings.get("msgstr[0]", "")).strip()
    if "fuzzy" in entry.flags:
        return "marked fuzzy"
    if not translation:
        return "not translated yet"
    if _CREDITS.match(entry.strings["msgid"]) or _CREDITS.match(entry.strings.get("msgctxt", "")):
        return "the translators' credits"
    sides = [entry.unescaped(text) for text in (translation, _original(entry, translation))]
    if has_japanese(translation):
        return SentencePair(sides[0], sides[1], entry.note)
    if language not in ("", "ja", "en"):
        return f"not Japanese and English (the translations are {language})"
    return SentencePair(sides[1], sides[0], entry.note) if has_japanese(sides[1]) else "no Japanese"


def _original(entry: Entry, translation: str) -> str:
    """What the translation translates."""
    original = entry.strings["msgid"].strip()
    # Japanese has one form, which counts even where the English singular does not.
    if any(sign in translation and sign not in original for sign in "%{"):
        original = entry.strings.get("msgid_plural", original).strip()
    if "&" not in translation and "_" not in translation:
        original = without_access_key(original)  # The translation has left its key out.
    return original if "|" in translation else _OLD_CONTEXT.sub("", original)


FORMAT = Format("po", "gettext PO", (".po",), _recognises, holding("examples", _items))
