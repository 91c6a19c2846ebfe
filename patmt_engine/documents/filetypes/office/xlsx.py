"""Excel workbooks: the text of cells, notes, shapes and charts. Numbers and formulas stay."""

import re
from collections.abc import Iterator

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.package import OfficeFile, reference
from patmt_engine.documents.filetypes.office.rich_text import CellText
from patmt_engine.formats.io.xml_reading import local_name
from patmt_engine.results import Language

_FORMULAS = ("f", "formula", "formula1", "calculatedColumnFormula", "totalsRowFormula")
_FORMULAS_AND_NAMES = (*_FORMULAS, "definedName")
_STRING = re.compile(r'"((?:[^"]|"")*+)"')
_COLUMN = re.compile(rf"{_STRING.pattern}|([\[,:]?) ?\[((?:'.|[^\[\]'])*+)\]")
_PAGE_MARGINS = ("oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter")
_PAGE_CODE = re.compile(r'&"[^"]*"|&K\w{6}|&[A-Z]|&[0-9]+')
_CELL_CHARACTERS = 32_767


class Workbook(OfficeFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data, "xl/workbook.xml", "spreadsheetml|ms-excel")
        self._strings_part = next(iter(self.parts("sharedStrings")), "")
        self._strings = self.root(self._strings_part).findall("{*}si") if self._strings_part else []
        self._texts: dict[Element, tuple[CellText, str]] = {}
        """Each string that is shown, and its value in the original."""
        self._hidden: list[str] = []
        self._fonts = self._fonts_by_style()
        related = self.related(self.main)
        for sheet in self.root(self.main).iter("{*}sheet"):
            if self.kind_of(part := related.get(reference(sheet), "")):
                if sheet.get("state", "visible") == "visible":
                    self._read_sheet(part, sheet.get("name", ""))
                else:
                    self._hidden.append(part)

    def finish(self, to: Language) -> None:
        changes = {old: text.value for text, old in self._texts.values() if text.value != old}
        if any(len(new) > _CELL_CHARACTERS for new in changes.values()):
            self.warn(
                f"A translation is longer than the {_CELL_CHARACTERS:,} characters of a cell."
            )
        hidden = [CellText(s).value for part in self._hidden for _, s in self._cells(part)]
        self._rename_columns()
        quoted = [
            item
            for formula in self.elements(*_FORMULAS)
            for string in _STRING.findall(formula.text or "")
            for item in (string, *string.split(","))
        ]
        if sought := next((text for text in quoted if text in changes), ""):
            self.warn(
                f"A formula or a list still has “{sought[:30]}”, which is translated in the cells. "
                "Check the results."
            )
        names = (n for n in self.values("name", "sheet") if not re.fullmatch(r"Sheet\d+", n))
        margins = (_PAGE_CODE.sub("", each.text or "") for each in self.elements(*_PAGE_MARGINS))
        self.report_left("the names of sheets", names, to)
        self.report_left("hidden sheets", hidden, to)
        self.report_left("text in formulas and lists", quoted, to)
        self.report_left("headers and footers", margins, to)
        self.report_left("input messages", self.values("prompt", "dataValidation"), to)
        self.report_left("number formats", self._words_of_formats(), to)
        threads = (self.root(part) for part in self.parts("threadedcomments"))
        self.report_left("comments", (text for root in threads for text in root.itertext()), to)

    def _read_sheet(self, part: str, name: str) -> None:
        for cell, string in self._cells(part):
            home = self._strings_part if cell.get("t") == "s" else part
            font = self._fonts.get(cell.get("s", "0"))
            self._add_string(home, string, f"{name}!{cell.get('r', '')}", font)
        attached = list(self.related(part).values())
        for notes in (each for each in attached if self.kind_of(each) == "comments"):
            for comment in self.root(notes).iter("{*}comment"):
                for text in comment.iterchildren("{*}text"):
                    self._add_string(notes, text, f"{name}!{comment.get('ref', '')}", None)
        inner = (each for drawing in attached for each in self.related(drawing).values())
        self.add_graphics(list(dict.fromkeys((*attached, *inner))))

    def _fonts_by_style(self) -> dict[str, Element | None]:
        for root in map(self.root, self.parts("styles")):
            fonts = {str(n): font for n, font in enumerate(root.iterfind("{*}fonts/{*}font"))}
            styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
            return {str(number): fonts.get(style.get("fontId", "0")) for number, style in styles}
        return {}

    def _cells(self, part: str) -> Iterator[tuple[Element, Element]]:
        """Those that hold text, each with its string."""
        for cell in self.root(part).iter("{*}c"):
            if cell.get("t") == "inlineStr":
                yield from ((cell, string) for string in cell.iterchildren("{*}is"))
            elif cell.get("t") == "s" and (index := (cell.findtext("{*}v") or "").strip()):
                if not (index[:10].isdecimal() and int(index[:10]) < len(self._strings)):
                    raise self.error(f"the text of cell {cell.get('r')} is missing.", part)
                yield cell, self._strings[int(index[:10])]

    def _add_string(self, part: str, string: Element, place: str, font: Element | None) -> None:
        """Cells with the same text share a string, and so a translation."""
        if string not in self._texts:
            text = CellText(string, font)
            self._texts[string] = text, text.value
            self.add(part, text, place, "cell" * (local_name(string) != "text"))

    def _rename_columns(self) -> None:
        """Excel takes a table for damaged unless its columns are named as its top cells read."""
        names: dict[str, str] = {}
        for sheet in self.parts("worksheet"):
            for table in (p for p in self.related(sheet).values() if self.kind_of(p) == "table"):
                if self.root(table).get("headerRowCount") != "0":
                    names |= self._renamed(sheet, table)
        for part in (self.main, *self.parts("worksheet", "table")) if names else ():
            for formula in self.root(part).iter(*(f"{{*}}{name}" for name in _FORMULAS_AND_NAMES)):
                if (new := _with_columns(formula.text or "", names)) != (formula.text or ""):
                    formula.text = new
                    self.changed.add(part)

    def _renamed(self, sheet: str, table: str) -> dict[str, str]:
        row = re.sub(r"\D", "", self.root(table).get("ref", "").partition(":")[0])
        strings = (s for c, s in self._cells(sheet) if re.sub(r"\D", "", c.get("r", "")) == row)
        heads = {old: text for text, old in filter(None, map(self._texts.get, strings))}
        names, taken = {}, set()
        for column in self.root(table).iter("{*}tableColumn"):
            old = column.get("name", "").replace("_x000a_", "\n")
            new = heads[old].value if old in heads else old
            if new.lower() in taken:
                raise self.error(f"two columns of a table are both “{new}”. Translate them apart.")
            taken.add(new.lower())
            if new != old:
                names[old] = new
                column.set("name", new.replace("\n", "_x000a_"))
                self.changed.add(table)
        return names

    def _words_of_formats(self) -> Iterator[str]:
        for root in map(self.root, self.parts("styles")):
            used = {style.get("numFmtId") for style in root.iterfind("{*}cellXfs/{*}xf")}
            for format in root.iter("{*}numFmt"):
                if format.get("numFmtId") in used:
                    yield from _STRING.findall(format.get("formatCode", ""))


def _with_columns(formula: str, names: dict[str, str]) -> str:
    """A formula with new names in references such as `Sales[[#This Row],[Price]]`."""

    def renamed(match: re.Match[str]) -> str:
        new = names.get(re.sub("'(.)", r"\1", match[3] or ""))
        if new is None:
            return match[0]
        escaped = "[" + re.sub(r"[\[\]#'@]", r"'\g<0>", new) + "]"
        is_enough = match[2] or re.fullmatch(r"[\w ]+", new)
        return match[2] + escaped if is_enough else f"[{escaped}]"

    return _COLUMN.sub(renamed, formula)
