"""The entries of a PO file, with the places of their lines.

Importing streams a file and skips a faulty entry. A document must be sound, to be written back.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from patmt_engine.documents.filetypes.textual import TextualFile
from patmt_engine.formats.memories.po import ENTRY_STARTS, ESCAPES, NOTE_STARTS, STRING, unescaped
from patmt_engine.results import Span

_QUOTING = str.maketrans(
    {"\\": "\\\\", '"': '\\"'} | {character: f"\\{name}" for name, character in ESCAPES.items()}
)
_LINE_OF_STRING = re.compile(r".*\n|.+")


@dataclass
class Entry:
    strings: dict[str, str] = field(default_factory=dict)
    spans: dict[str, Span] = field(default_factory=dict)
    """The lines of each keyword."""
    notes: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    flag_lines: list[Span] = field(default_factory=list)
    earlier_lines: list[Span] = field(default_factory=list)
    """The source that a fuzzy translation was made for."""

    @property
    def translations(self) -> list[str]:
        """The keywords that hold them."""
        return [keyword for keyword in self.strings if keyword.startswith("msgstr")]


def read_entries(file: TextualFile) -> Iterator[Entry]:
    """All but the obsolete ones."""
    entry, keyword = Entry(), ""
    for start, end in file.lines():
        line = file.text[start:end].strip()
        if "msgid" in entry.strings and line.startswith(ENTRY_STARTS):
            yield entry
            entry, keyword = Entry(), ""
        if line.startswith("#~"):
            entry = Entry()
        elif line.startswith("#"):
            _take_comment(entry, line, (start, end))
        elif (match := STRING.fullmatch(line)) and (match[1] or keyword):
            keyword = match[1] or keyword
            if keyword not in ("msgctxt", "msgid") and "msgid" not in entry.strings:
                raise file.error(f"{keyword} has no msgid before it.", file.place(start))
            entry.strings[keyword] = entry.strings.get(keyword, "") + unescaped(match[2])
            entry.spans[keyword] = entry.spans.get(keyword, (start, end))[0], end
        elif line:
            raise file.error("this is not a keyword and a quoted string.", file.place(start))
    if "msgid" in entry.strings:
        yield entry


def statement(keyword: str, text: str, newline: str) -> str:
    lines = _LINE_OF_STRING.findall(text)
    lines = lines if len(lines) == 1 else ["", *lines]
    return f"{keyword} " + newline.join(f'"{line.translate(_QUOTING)}"' for line in lines)


def _take_comment(entry: Entry, line: str, span: Span) -> None:
    if line.startswith("#,"):
        entry.flags += line[2:].replace(",", " ").split()
        entry.flag_lines.append(span)
    elif line.startswith("#|"):
        entry.earlier_lines.append(span)
    elif line.startswith(NOTE_STARTS):
        entry.notes.append(line[2:].strip())
