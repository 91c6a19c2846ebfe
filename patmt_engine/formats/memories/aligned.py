"""Two text files, one for each language, whose lines correspond."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from patmt_engine.formats.base import Export, Format, Item, OpenedFile, mostly
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.tables.layout import UnclearLayoutError, is_pair, kind_of_pairs
from patmt_engine.formats.tokenised import restored
from patmt_engine.records import ImportOptions, SentencePair
from patmt_engine.text.normalise import has_japanese

_OTHER_SIDE = {"ja": "en", "jp": "en", "jpn": "eng", "en": "ja", "eng": "jpn"}


def partner_of(path: Path) -> Path | None:
    """The other language's file by name: `book.en` for `book.ja`, and likewise `book.ja.txt`."""
    parts = path.name.split(".")
    for index in reversed(range(len(parts))):
        if other := _OTHER_SIDE.get(parts[index].lower()):
            return path.with_name(".".join([*parts[:index], other, *parts[index + 1 :]]))
    return None


def language_of_lines(source: Source) -> str:
    """Whether this is "ja" or "en" text, or "" if it is a table of both."""
    lines = source.head_lines
    if not lines or mostly(lambda line: is_pair(re.split("[\t,;|]", line)), lines):
        return ""
    return "ja" if mostly(has_japanese, lines) else "en"


def _companion(source: Source) -> Path | None:
    if source.options.companions:
        return source.options.companions[0]
    partner = partner_of(source.path)
    return partner if partner and partner.is_file() else None


def _recognises(source: Source) -> bool:
    named = source.suffix[1:] in _OTHER_SIDE or _companion(source)
    return bool(named and language_of_lines(source))


def _open(source: Source) -> OpenedFile:
    companion = _companion(source)
    if companion is None:
        raise source.error("this holds one language. Import it together with its translation.")
    other = Source(companion, ImportOptions(encoding=source.options.encoding))
    japanese, english = (source, other) if language_of_lines(source) == "ja" else (other, source)
    if language_of_lines(japanese) != "ja":
        raise source.error(f"neither this nor {other.name} is Japanese text.")
    sample = list(zip(japanese.head_lines, english.head_lines, strict=False))
    try:
        kind = source.options.kind or kind_of_pairs(sample)
    except UnclearLayoutError as error:
        raise source.error(str(error)) from error
    options = ImportOptions(kind=kind, companions=(companion,))
    return OpenedFile(restored(_items(japanese, english), sample), options)


def _items(japanese: Source, english: Source) -> Iterator[Item]:
    for left, right in zip_longest(japanese.lines(), english.lines()):
        if left and right:
            if left[1].strip() or right[1].strip():
                yield left[0], SentencePair(left[1].strip(), right[1].strip())
        elif (left or right)[1].strip():
            longer, shorter = (japanese, english) if left else (english, japanese)
            raise longer.error(
                f"{shorter.name} ends before this line, so the two files are not aligned.",
                f"line {(left or right)[0]}",
            )


def _write(export: Export) -> None:
    partner = partner_of(export.path)
    assert partner is not None, "the registry chooses this writer by those extensions"
    streams = [export.stream, export.open_beside(partner)]
    if export.path.suffix.lower() == ".en":
        streams.reverse()
    has_notes = False
    for pair in export.pairs:
        has_notes |= bool(pair.note)
        for stream, text in zip(streams, pair[:2], strict=True):
            line = " ".join(text.splitlines())
            if line != text:
                export.warn(pair.japanese, "holds a line break, which was written as a space")
            stream.write(f"{line}\n".encode())
    if has_notes:
        export.warnings.append("Line-aligned files have no place for notes, which were left out.")


FORMAT = Format("aligned", "Two line-aligned files", (".ja", ".en"), _recognises, _open, _write)
