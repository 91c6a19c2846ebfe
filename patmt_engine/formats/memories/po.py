"""gettext PO files.

polib is not used: it refuses a whole file over one bad entry and holds all of it in memory.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.io import limits
from patmt_engine.formats.io.source import Source
from patmt_engine.records import ImportOptions, SentencePair
from patmt_engine.text.normalise import has_japanese

STRING = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]++|\\.)*+)"')
ENTRY_STARTS = ("#", "msgctxt", "msgid ", 'msgid"')
NOTE_STARTS = ("# ", "#.")
_ESCAPE = re.compile(r"\\(?:([01][0-7]{2}|[0-7]{1,2}(?![0-7]))|x([0-7][0-9a-fA-F])|(.))")
ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "b": "\b", "f": "\f", "v": "\v"}
_FIRST_ENTRY = re.compile(r'^[ \t]*+msgid +".*+\n(?:.*+\n){0,200}?[ \t]*+msgstr', re.MULTILINE)
_LANGUAGE = re.compile(r"^Language: *([a-zA-Z]+)", re.MULTILINE)


@dataclass
class _Entry:
    line: int = 0
    strings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    fault: str = ""


def unescaped(quoted: str) -> str:
    return _ESCAPE.sub(_escaped_character, quoted)


def _escaped_character(escape: re.Match[str]) -> str:
    octal, hexadecimal, name = escape.groups()
    if name:
        return ESCAPES.get(name, name)
    return chr(int(octal, 8) if octal else int(hexadecimal, 16))


def _open(source: Source) -> OpenedFile:
    return OpenedFile(_items(source), ImportOptions(kind="examples"))


def _items(source: Source) -> Iterator[Item]:
    language = ""
    for entry in _entries(source):
        original = entry.strings.get("msgid", "").strip()
        translation = (entry.strings.get("msgstr") or entry.strings.get("msgstr[0]", "")).strip()
        if entry.strings.get("msgid") == "":
            match = _LANGUAGE.search(translation)
            language = match[1].lower() if match else ""
        elif entry.fault or not translation:
            yield entry.line, entry.fault or "not translated yet"
        elif language not in ("", "ja", "en") and not has_japanese(translation):
            yield entry.line, f"not Japanese and English (the translations are {language})"
        elif not has_japanese(original + translation):
            yield entry.line, "no Japanese"
        else:
            note = "\n".join(filter(None, (entry.strings.get("msgctxt"), *entry.notes)))
            sides = (
                (translation, original) if has_japanese(translation) else (original, translation)
            )
            yield entry.line, SentencePair(*sides, note)


def _entries(source: Source) -> Iterator[_Entry]:
    entry, keyword = _Entry(), ""
    for number, raw in source.lines():
        line = raw.strip()
        if "msgid" in entry.strings and line.startswith(ENTRY_STARTS):
            yield entry
            entry, keyword = _Entry(), ""
        if line.startswith("#~"):
            entry = _Entry()
        elif line.startswith("#"):
            _take_comment(entry, line)
        elif (match := STRING.fullmatch(line)) and (match[1] or keyword):
            keyword = match[1] or keyword
            joined = entry.strings.get(keyword, "") + unescaped(match[2])
            entry.strings[keyword] = joined[: 2 * limits.FIELD_CHARACTERS]
            entry.line = entry.line or number
        elif line:
            entry.strings.setdefault("msgid", line)
            entry.line, entry.fault = number, "not a keyword and a quoted string"
    if entry.strings:
        yield entry


def _take_comment(entry: _Entry, line: str) -> None:
    if line.startswith("#,") and "fuzzy" in line:
        entry.fault = "marked fuzzy"
    elif line.startswith(NOTE_STARTS):
        entry.notes.append(line[2:].strip())


FORMAT = Format(
    "po", "gettext PO", (".po",), lambda source: bool(_FIRST_ENTRY.search(source.head)), _open
)
