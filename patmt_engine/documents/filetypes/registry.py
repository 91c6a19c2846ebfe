"""The formats of documents, and which of them a file has."""

from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from patmt_engine.documents.filetypes.base import File
from patmt_engine.documents.filetypes.plain import PlainText


class DocumentFormat(NamedTuple):
    name: str
    title: str
    extensions: tuple[str, ...]
    parse: Callable[[str, bytes], File]


DOCUMENT_FORMATS = (DocumentFormat("text", "Text", (".txt", ".text"), PlainText),)


def format_of(name: str, data: bytes) -> DocumentFormat:
    suffix = PurePath(name).suffix.lower()
    return next((f for f in DOCUMENT_FORMATS if suffix in f.extensions), DOCUMENT_FORMATS[0])
