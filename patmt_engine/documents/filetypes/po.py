"""gettext PO files and templates. A draft is written as a fuzzy entry."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.placeholders import add_message, arguments_kept
from patmt_engine.documents.filetypes.textual import NEWLINE, Edit, TextualFile
from patmt_engine.documents.tags import Piece, Tag
from patmt_engine.formats.memories.po_entries import Entry, read_entries, statement
from patmt_engine.results import Language, Span
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables.access_keys import with_access_key_last, with_access_key_settled

_PLURAL_FORMS = {"ja": "nplurals=1; plural=0;", "en": "nplurals=2; plural=(n != 1);"}
_UNNUMBERED_FORMATS = {"python-format", "lua-format"}
_CHARSET = re.compile(r"(?<=charset=)[\w-]+")


class _Message(NamedTuple):
    entry: int
    keywords: list[str]
    """Where its translation goes."""
    inline: Inline[str]
    source: str


class Catalogue(TextualFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._lines = self.lines()
        entries = list(read_entries(enumerate(self.text[slice(*line)] for line in self._lines)))
        if fault := next((entry.fault for entry in entries if entry.fault), None):
            raise self.error(f"this is {fault[1]}.", f"line {fault[0] + 1}")
        self._header = next((entry for entry in entries if entry.is_header), None)
        self._entries = [entry for entry in entries if entry.strings["msgid"]]
        self._messages: list[_Message] = []
        self.declare_languages("", self._field("Language"))
        stated = re.search(r"nplurals\s*=\s*([1-6])\b", self._field("Plural-Forms"))
        self._plurals = int(stated[1]) if stated else 0
        for number, entry in enumerate(self._entries):
            for source, keywords in self._forms(entry):
                self._add(number, source, keywords)

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        by_entry: defaultdict[int, list[int]] = defaultdict(list)
        for unit, message in enumerate(self._messages):
            by_entry[message.entry].append(unit)
        edits = list(self._header_edits(to))
        for number, units in by_entry.items():
            if any(unit in targets for unit in units):
                edits += self._entry_edits(self._entries[number], units, targets)
        return self.edited(edits)

    def declaring_utf8(self, text: str) -> str:
        return _CHARSET.sub("UTF-8", text, count=1)

    def _field(self, name: str) -> str:
        return self._header.header_field(name) if self._header else ""

    def _forms(self, entry: Entry) -> list[tuple[str, list[str]]]:
        singular, plural = entry.strings["msgid"], entry.strings.get("msgid_plural")
        if plural is None:
            return [(singular, ["msgstr"])]
        filled = [n + 1 for n in range(6) if entry.strings.get(f"msgstr[{n}]")]
        count = max([self._plurals or (2 if has_japanese(singular) else 1), *filled])
        first, *others = (f"msgstr[{number}]" for number in range(count))
        return [(singular, [first]), (plural, others)] if others else [(plural, [first])]

    def _add(self, number: int, source: str, keywords: list[str]) -> None:
        entry, inline, texts = self._entries[number], Inline[str](), []
        for text in (with_access_key_last(source), entry.strings.get(keywords[0], "")):
            add_message(inline, text, as_text=entry.unescaped, special=entry.special_characters())
            texts.append(inline.numbered())
        form = [keywords[0]] if "msgid_plural" in entry.strings else []
        note = "\n".join(filter(None, (entry.note, *form)))
        self.units.append(TextUnit(texts[0], note, texts[1], "fuzzy" not in entry.flags))
        self._messages.append(_Message(number, keywords, inline, source))

    def _entry_edits(
        self, entry: Entry, units: list[int], targets: Mapping[int, Target]
    ) -> Iterator[Edit]:
        lines, are_sure = [], []
        texts = (targets[n].parts if n in targets else self.units[n].target for n in units)
        are_filled = list(map(bool, texts))
        for unit, is_filled in zip(units, are_filled, strict=True):
            message, target = self._messages[unit], targets.get(unit)
            text, is_sound = self._written(entry, message, target) if target else ("", True)
            if any(are_filled) and not is_filled:
                text = message.source  # gettext takes an empty form for a translation.
            for keyword in message.keywords:
                kept = None if target or text else entry.lines.get(keyword)
                old = self.text[slice(*self._span(*kept))] if kept else ""
                lines.append(old or statement(keyword, text, self.newline))
            are_sure.append(is_sound and (target or self.units[unit]).confirmed)
        if places := [place for key, place in entry.lines.items() if key.startswith("msgstr")]:
            yield self._span(places[0][0], places[-1][1]), self.newline.join(lines)
        else:
            end = self._lines[max(entry.lines.values())[1]][1]
            yield (end, end), self.newline + self.newline.join(lines)
        yield from self._flag_edits(entry, fuzzy=any(are_filled) and not all(are_filled + are_sure))

    def _written(self, entry: Entry, message: _Message, target: Target) -> tuple[str, bool]:
        """The text as `msgfmt -c` accepts it, and whether it still says what was meant."""
        can_number = _UNNUMBERED_FORMATS.isdisjoint(entry.flags)
        kept = arguments_kept(target.parts, message.inline.codes, can_number=can_number)
        if kept is None:
            self.warn(
                f"Line {entry.lines['msgid'][0] + 1}: the program fills these placeholders in "
                "order, so they were put back in it. The entry is marked fuzzy: reword it."
            )
        codes = _in_source_order(target.parts, message.inline.codes) if kept is None else kept
        text, code = "", ""
        for part in target.parts:
            piece = entry.escaped(part) if isinstance(part, str) else codes[part.key]
            text += " " * _runs_into(code, piece) + piece
            code = "" if isinstance(part, str) else piece
        return _with_line_ends(with_access_key_settled(text), message.source), kept is not None

    def _flag_edits(self, entry: Entry, *, fuzzy: bool) -> Iterator[Edit]:
        if fuzzy == ("fuzzy" in entry.flags):
            return
        flags = ["fuzzy"] * fuzzy + [flag for flag in entry.flags if flag != "fuzzy"]
        line = f"#, {', '.join(flags)}{self.newline}" if flags else ""
        first = min(entry.flag_lines or [*entry.earlier_lines, min(entry.lines.values())[0]])
        yield (self._lines[first][0],) * 2, line
        for number in entry.flag_lines + ([] if fuzzy else entry.earlier_lines):
            start, end = self._lines[number]
            yield (start, match.end() if (match := NEWLINE.match(self.text, end)) else end), ""

    def _span(self, first_line: int, last_line: int) -> Span:
        return self._lines[first_line][0], self._lines[last_line][1]

    def _header_edits(self, to: Language) -> Iterator[Edit]:
        """Fill in what a template leaves open, without which gettext refuses the file."""
        wanted = {}
        charset = _CHARSET.search(self._field("Content-Type"))
        is_ascii = self.data.isascii() and self.encoding == "utf-8"
        if not charset or charset[0] == "CHARSET" or (is_ascii and charset[0].lower() != "utf-8"):
            wanted["Content-Type"] = f"text/plain; charset={self.charset}"
        if not self._field("Language"):
            wanted["Language"] = to
        has_plurals = any("msgid_plural" in entry.strings for entry in self._entries)
        if not self._plurals and (has_plurals or self._field("Plural-Forms")):
            wanted["Plural-Forms"] = _PLURAL_FORMS[to]
        old = self._header.strings["msgstr"].splitlines() if self._header else []
        lines = {line.partition(":")[0]: line for line in old}
        lines |= {name: f"{name}: {value}" for name, value in wanted.items()}
        header = statement("msgstr", "".join(f"{line}\n" for line in lines.values()), self.newline)
        if self._header is None:
            yield (0, 0), f'msgid ""{self.newline}{header}{self.newline * 2}'
            return
        if wanted:
            yield self._span(*self._header.lines["msgstr"]), header
        # A template's header is fuzzy, and Babel compiles no catalogue with such a header.
        yield from self._flag_edits(self._header, fuzzy=False)


def _in_source_order(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str]
) -> dict[tuple[int, str], str]:
    keys = [p.key for p in parts if isinstance(p, Tag) and codes[p.key].startswith("%")]
    return {**codes, **{key: codes[first] for key, first in zip(keys, sorted(keys), strict=True)}}


def _runs_into(code: str, following: str) -> bool:
    """Whether `$USER` or `%1` would be read as a longer name or number."""
    if re.fullmatch(r"\$\w+", code):
        return re.match(r"(?a)\w", following) is not None
    return re.fullmatch(r"%L?\d", code) is not None and re.match("[0-9]", following) is not None


def _with_line_ends(text: str, source: str) -> str:
    """Both must begin with a line feed or neither, and end likewise."""
    if text and text.startswith("\n") != source.startswith("\n"):
        text = "\n" + text if source.startswith("\n") else text.lstrip("\n")
    if text and text.endswith("\n") != source.endswith("\n"):
        text = text + "\n" if source.endswith("\n") else text.rstrip("\n")
    return text
