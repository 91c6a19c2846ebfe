"""gettext's compiled catalogues. Python's `gettext` has no way to list their messages."""

import re
import struct
from collections.abc import Iterator

from patmt_engine.errors import PatmtError
from patmt_engine.formats.base import Format, Item, holding
from patmt_engine.formats.io import limits
from patmt_engine.formats.io.encoding import MARK_ERRORS, codec_for
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.memories.po import entry_items
from patmt_engine.formats.memories.po_entries import Entry

_BYTE_ORDERS = {b"\xde\x12\x04\x95": "<", b"\x95\x04\x12\xde": ">"}
_CHARSET = re.compile(rb"charset=([\w-]+)")


def _recognises(source: Source) -> bool:
    with source.binary() as stream:
        return stream.read(4) in _BYTE_ORDERS


def _items(source: Source) -> Iterator[Item]:
    with source.binary() as stream:
        data = stream.read(limits.WHOLE_BYTES + 1)
    limits.check_size(source.name, len(data), source.path.stat().st_size, limits.WHOLE_BYTES)
    try:
        order = _BYTE_ORDERS[data[:4]]
        revision, count, *tables = struct.unpack_from(f"{order}4I", data, 4)
        yield from entry_items(_entries(source, data, order, count, tables))
        if revision & 0xFFFF and (unread := struct.unpack_from(f"{order}I", data, 36)[0]):
            yield "system-dependent messages", f"{unread:,} can be read only from the PO file"
    except (KeyError, struct.error) as error:
        raise source.error("the catalogue is damaged or cut short.") from error


def _entries(
    source: Source, data: bytes, order: str, count: int, tables: list[int]
) -> Iterator[tuple[str, Entry]]:
    def string(table: int, index: int) -> bytes:
        length, start = struct.unpack_from(f"{order}2I", data, table + 8 * index)
        return bytes(struct.unpack_from(f"{length}s", data, start)[0])

    # The header sorts first.
    codec = _codec(source, string(tables[1], 0) if count else b"")
    for index in range(count):
        if index % 5000 == 0:
            source.report(index / count)
        key, forms = (string(table, index).decode(codec, MARK_ERRORS) for table in tables)
        context, _, message = key.rpartition("\4")
        strings = dict(zip(("msgid", "msgid_plural"), message.split("\0"), strict=False))
        strings |= {"msgctxt": context, "msgstr": forms.partition("\0")[0]}
        yield f"message {index + 1}", Entry(strings)


def _codec(source: Source, header: bytes) -> str:
    if source.options.encoding:
        return codec_for(source.options.encoding)
    try:
        return codec_for(match[1].decode() if (match := _CHARSET.search(header)) else "utf-8")
    except PatmtError:
        return "utf-8"  # A template's "CHARSET" was never filled in.


_open = holding("examples", _items)
FORMAT = Format("mo", "Compiled gettext", (".mo", ".gmo"), _recognises, _open)
