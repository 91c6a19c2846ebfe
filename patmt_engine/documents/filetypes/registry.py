"""The formats of documents, and which of them a file has."""

import io
import re
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from patmt_engine.documents.filetypes.base import File
from patmt_engine.errors import PatmtError
from patmt_engine.formats.io.archives import OFFICE_CONTAINER, open_zip, reading_errors


class DocumentFormat(NamedTuple):
    name: str
    title: str
    extensions: tuple[str, ...]
    reader: str
    """Its module and class, which are imported only for a file that needs them."""

    def parse(self, name: str, data: bytes) -> File:
        module, _, reader = self.reader.rpartition(".")
        file: File = getattr(import_module(f"{__package__}.{module}"), reader)(name, data)
        return file


DOCUMENT_FORMATS = (
    DocumentFormat("text", "Text", (".txt", ".text"), "plain.PlainText"),
    DocumentFormat("markdown", "Markdown", (".md", ".markdown"), "markdown.Markdown"),
    DocumentFormat("docx", "Word", (".docx", ".docm", ".dotx"), "office.docx.WordDocument"),
    DocumentFormat("xlsx", "Excel", (".xlsx", ".xlsm", ".xltx"), "office.xlsx.Workbook"),
    DocumentFormat(
        "pptx", "PowerPoint", (".pptx", ".pptm", ".ppsx", ".potx"), "office.pptx.Presentation"
    ),
    DocumentFormat("html", "HTML", (".html", ".htm", ".xhtml"), "html.WebPage"),
    DocumentFormat("srt", "SubRip subtitles", (".srt",), "srt.Subtitles"),
    DocumentFormat(
        "xliff", "XLIFF", (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"), "xliff.Xliff"
    ),
    DocumentFormat("po", "gettext PO", (".po", ".pot"), "po.Catalogue"),
)

_BY_NAME = {kind.name: kind for kind in DOCUMENT_FORMATS}
_OFFICE_FOLDERS = {"word": "docx", "xl": "xlsx", "ppt": "pptx"}
_REFUSED_STARTS = {
    b"%PDF-": "this is a PDF, which patmt cannot write back. Save it as .docx or copy its text.",
    b"{\\rtf": "this is an RTF file. Save it as .docx.",
    b"\x1f\x8b": "this is a compressed file. Unpack it first.",
    OFFICE_CONTAINER: "this is an Office file of the old kind. Save it as .docx, .xlsx or .pptx.",
}
# Translating these as plain text would ruin them.
_OTHER_FORMATS = re.compile(
    r"\.(xml|json|ya?ml|csv|tmx|tbx|vtt|ass|ssa|tex|resx|ts|svg"
    r"|pdf|doc|rtf|od[pst]|xlsb?|ppt|epub|idml|zip|mo|png|jpe?g|sqlite(-\w+)?)"
)
_SIGNS = {
    "xliff": re.compile(rb"\A[^<\w]*+(?:<[?!][^>]*+>\s*+)*+<(?:\w+:)?xliff[\s>]"),
    "html": re.compile(rb"(?i)\A[^<\w]*+(?:<\?[^>]*+>\s*+)?<(?:!doctype )?html[\s>]"),
    "srt": re.compile(rb"\A\W*\d+\s+\d+:\d\d:\d\d[,.]\d+ --> "),
    "po": re.compile(rb'\A[^\w#]*+(?:#.*+\s++)*+msgid ""\s+msgstr "'),
}


def format_of(name: str, data: bytes) -> DocumentFormat:
    """By its content where that leaves no doubt, and else by its extension."""
    if data.startswith(OFFICE_CONTAINER) and "EncryptedPackage".encode("utf-16-le") in data:
        raise PatmtError(f"{name} is protected by a password. Save a copy without one.")
    for start, cause in _REFUSED_STARTS.items():
        if data.startswith(start):
            raise PatmtError(f"{name}: {cause}")
    if data.startswith(b"PK\x03\x04"):
        return _office_format(data)
    suffix = PurePath(name).suffix.lower()
    named = next((kind for kind in DOCUMENT_FORMATS if suffix in kind.extensions), None)
    if named and named.name != "text":
        return named
    head = data[:4096].replace(b"\0", b"")
    if signed := next((key for key, sign in _SIGNS.items() if sign.search(head)), None):
        return _BY_NAME[signed]
    if _OTHER_FORMATS.fullmatch(suffix):
        titles = ", ".join(kind.title for kind in DOCUMENT_FORMATS)
        raise PatmtError(f"{name}: patmt does not translate {suffix} files. It reads {titles}.")
    return _BY_NAME["text"]


def _office_format(data: bytes) -> DocumentFormat:
    """Word's reader says what is wrong with an archive that is none of them."""
    with suppress(PatmtError), reading_errors(""), ExitStack() as stack:
        archive = open_zip(io.BytesIO(data), stack)
        for member in archive.namelist() if archive else ():
            if kind := _OFFICE_FOLDERS.get(member.partition("/")[0]):
                return _BY_NAME[kind]
    return _BY_NAME["docx"]


def check_export_name(name: str, data: bytes, export_name: str) -> None:
    """Refuse an extension that promises another format than the document's own, or TMX."""
    suffix, own = (PurePath(each).suffix.lower() for each in (export_name, name))
    kind = format_of(name, data)
    # Office refuses a template, or a document with macros, that goes by another name.
    is_office = kind.name in _OFFICE_FOLDERS.values()
    fitting = (own,) if is_office and own in kind.extensions else kind.extensions
    is_known = any(suffix in each.extensions for each in DOCUMENT_FORMATS)
    if suffix not in (own, *fitting, ".tmx") and (is_known or _OTHER_FORMATS.fullmatch(suffix)):
        raise PatmtError(f"{name} can be written as {fitting[0]} or .tmx, but not as {suffix}.")
