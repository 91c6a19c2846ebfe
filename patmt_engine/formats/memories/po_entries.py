"""The entries of a PO file, for importing it and for translating it.

polib is not used: it refuses a whole file over one bad entry and holds all of it in memory.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from patmt_engine.formats.io import limits

_STRING = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]++|\\.)*+)"')
_ENTRY_START = re.compile("#|msgctxt|msgid(?!_)")
_ESCAPE = re.compile(r"\\(?:([01][0-7]{2}|[0-7]{1,2}(?![0-7]))|x([0-7][0-9a-fA-F])|(.))")
_ESCAPES = dict(zip('ntrabfv\\"', '\n\t\r\a\b\f\v\\"', strict=True))
_QUOTING = str.maketrans({character: f"\\{name}" for name, character in _ESCAPES.items()})
_PRINTF_FAMILY = "c objc python php perl lua awk ruby tcl javascript java-printf elisp gcc-internal"
_FORMAT_ESCAPES = {
    **{name: {"%": "%%"} for name in _PRINTF_FAMILY.split()},
    **{name: {"{": "{{", "}": "}}"} for name in ("python-brace", "csharp", "c++", "rust")},
    "java": {"{": "'{'", "}": "'}'", "'": "''"},
}


@dataclass
class Entry:
    strings: dict[str, str] = field(default_factory=dict)
    lines: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The first and the last line of each keyword."""
    comments: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    flag_lines: list[int] = field(default_factory=list)
    earlier_lines: list[int] = field(default_factory=list)
    """Those with the source that a fuzzy translation was made for."""
    fault: tuple[int, str] | None = None

    @property
    def note(self) -> str:
        return "\n".join(filter(None, (self.strings.get("msgctxt"), *self.comments)))

    @property
    def is_header(self) -> bool:
        return self.strings.keys() == {"msgid", "msgstr"} and not self.strings["msgid"]

    def header_field(self, name: str) -> str:
        match = re.search(f"^{name}:(.*)", self.strings.get("msgstr", ""), re.MULTILINE)
        return match[1].strip() if match else ""

    def escaped(self, text: str) -> str:
        """Plain text as it stands in this entry's format string."""
        return text.translate(str.maketrans(self._escapes()))

    def unescaped(self, text: str) -> str:
        for character, escape in self._escapes().items():
            text = text.replace(escape, character)
        return text

    def special_characters(self) -> str:
        return "".join(self._escapes())

    def _escapes(self) -> dict[str, str]:
        escapes = {"%": "%%"} if "%%" in self.strings["msgid"] else {}
        for flag in self.flags:
            escapes |= _FORMAT_ESCAPES.get(flag.removesuffix("-format"), {})
        return escapes


def read_entries(lines: Iterable[tuple[int, str]]) -> Iterator[Entry]:
    """All but the obsolete ones."""
    entry, keyword = Entry(), ""
    for number, raw in lines:
        line = raw.strip()
        if "msgid" in entry.strings and _ENTRY_START.match(line):
            yield entry
            entry, keyword = Entry(), ""
        if line.startswith("#~"):
            entry = Entry()
        elif line.startswith("#"):
            _take_comment(entry, line, number)
        elif (match := _STRING.fullmatch(line)) and (keyword := match[1] or keyword):
            _take_string(entry, keyword, _ESCAPE.sub(_escaped_character, match[2]), number)
        elif line:
            entry.strings.setdefault("msgid", line)
            entry.fault = entry.fault or (number, "not a keyword and a quoted string")
    if "msgid" in entry.strings or entry.fault:
        yield entry


def statement(keyword: str, text: str, newline: str) -> str:
    lines = re.findall(r".*\n|.+", text)
    lines = lines if len(lines) == 1 else ["", *lines]
    return f"{keyword} " + newline.join(f'"{line.translate(_QUOTING)}"' for line in lines)


def _take_string(entry: Entry, keyword: str, text: str, number: int) -> None:
    if keyword not in ("msgctxt", "msgid") and "msgid" not in entry.strings:
        entry.fault = number, f"a {keyword} with no msgid before it"
    if len(so_far := entry.strings.get(keyword, "")) > limits.LINE_CHARACTERS:
        entry.fault = number, f"a text of over {limits.LINE_CHARACTERS:,} characters"
    else:
        entry.strings[keyword] = so_far + text
        entry.lines[keyword] = entry.lines.get(keyword, (number,))[0], number


def _take_comment(entry: Entry, line: str, number: int) -> None:
    if line.startswith("#,"):
        entry.flags += line[2:].replace(",", " ").split()
        entry.flag_lines.append(number)
    elif line.startswith("#|"):
        entry.earlier_lines.append(number)
    elif line.startswith(("# ", "#.")):
        entry.comments.append(line[2:].strip())


def _escaped_character(escape: re.Match[str]) -> str:
    octal, hexadecimal, name = escape.groups()
    if name:
        return _ESCAPES.get(name, name)
    return chr(int(octal, 8) if octal else int(hexadecimal, 16))
