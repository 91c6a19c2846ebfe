"""The one place where a file is opened, unpacked, decoded and cut into lines."""

import codecs
import io
import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.encoding import (
    MARK_ERRORS,
    UNDECODED,
    codec_for,
    decode_start,
    from_first_beyond_ascii,
    is_binary,
    likely_encodings,
)
from patmt_engine.progress import Progress, silent
from patmt_engine.records import ImportOptions

_CHUNK_BYTES = 2**18
_PACKED = re.compile(r"(\.tar)?\.(gz|bz2|xz|zip)$", re.IGNORECASE)


class NoPairsError(PatmtError):
    """A sound file has nothing to import, which need not stop the files beside it."""


class Source:
    """A file to import, which can be read from its start any number of times."""

    def __init__(
        self,
        path: Path,
        options: ImportOptions | None = None,
        progress: Progress = silent,
        *,
        member: str | None = None,
    ) -> None:
        """With `member`, the source is that file of the tar archive at `path`."""
        self.path = path
        self.options = options or ImportOptions()
        self.progress = progress
        self.name = PurePosixPath(member).name if member else path.name
        unpacked = PurePosixPath(_PACKED.sub("", self.name))
        self.stem, self.suffix = unpacked.stem, unpacked.suffix.lower()
        self._member = member

    def error(self, cause: str, place: str = "") -> PatmtError:
        return PatmtError(f"{self.name}, {place}: {cause}" if place else f"{self.name}: {cause}")

    def report(self, done: float | None) -> None:
        self.progress(f"Reading {self.name}", done)

    @cached_property
    def zip_names(self) -> list[str]:
        """The files in a zip archive. Empty if this is not one."""
        with archives.reading_errors(self.name), ExitStack() as stack:
            archive = archives.open_zip(self._open(stack)[0], stack)
            return [member.filename for member in archives.zip_files(archive)] if archive else []

    @contextmanager
    def binary(self) -> Iterator[IO[bytes]]:
        """The file's bytes, decompressed, for a reader that needs to seek."""
        with archives.reading_errors(self.name), ExitStack() as stack:
            yield self._open(stack)[0]

    @contextmanager
    def zip(self) -> Iterator[zipfile.ZipFile]:
        with self.binary() as stream, ExitStack() as stack:
            archive = archives.open_zip(stream, stack)
            if archive is None:
                raise self.error("this is not a zip archive, as a file of that format would be.")
            unpacked = sum(member.file_size for member in archive.infolist())
            limits.check_size(self.name, unpacked, self.path.stat().st_size)
            yield archive

    @cached_property
    def encoding(self) -> str:
        if self.options.encoding:
            return self.options.encoding
        evidence = self._head_bytes
        if evidence.isascii():
            evidence = self._first_stretch_beyond_ascii()
        encodings = likely_encodings(self._head_bytes, evidence)
        if len(encodings) > 1:
            raise self.error(
                f"the text could be {' or '.join(encodings)}. Choose one with --encoding."
            )
        return encodings[0]

    @cached_property
    def head(self) -> str:
        """The start of the text, to recognise the format by."""
        if self._head_bytes.startswith(archives.OFFICE_CONTAINER):
            raise self.error(
                "this is an old or password-protected Office file. Save it as .xlsx or .csv."
            )
        try:
            text = decode_start(self._head_bytes, self.encoding).replace("\ufeff", "")
        except UnicodeError as error:
            raise self.error(f"the text is not {self.encoding} ({error}).") from error
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        if is_binary(text):
            raise self.error("this is not a text file, nor any other format that patmt reads.")
        self._check_decoded(text)
        return text

    @cached_property
    def head_lines(self) -> list[str]:
        """The first lines that are not blank."""
        return [line for line in self.head[:32768].split("\n") if line.strip()][:100]

    def chunks(self) -> Iterator[str]:
        """The text in pieces, with every kind of line ending turned into a line feed."""
        if not self.head:
            return
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(codec_for(self.encoding))(MARK_ERRORS), translate=True
        )
        for data, done in self._byte_chunks():
            self.report(done)
            # Files joined end to end have a byte order mark at each seam.
            yield decoder.decode(data).replace("\ufeff", "")
        yield decoder.decode(b"", final=True)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line without its ending, and its number."""
        number, rest = 1, ""
        for chunk in self.chunks():
            lines = (rest + chunk).split("\n")
            if len(lines[0]) > limits.LINE_CHARACTERS:
                raise self.error(
                    f"longer than the limit of {limits.LINE_CHARACTERS:,} characters.",
                    f"line {number}",
                )
            rest = lines.pop()
            yield from enumerate(lines, number)
            number += len(lines)
        # Old DOS programs end a file with Ctrl+Z.
        if rest := rest.removesuffix("\x1a"):
            yield number, rest

    def _check_decoded(self, text: str) -> None:
        """A few bad lines are skipped later; many mean that the encoding is wrong."""
        if UNDECODED not in text:
            return
        lines = text.split("\n")
        bad = [number for number, line in enumerate(lines, 1) if UNDECODED in line]
        if len(bad) * 5 > sum(not line.isascii() for line in lines):
            raise self.error(
                f"the text is not valid {self.encoding}. Name the right one with --encoding.",
                f"line {bad[0]}",
            )

    @cached_property
    def _head_bytes(self) -> bytes:
        return next((data for data, _ in self._byte_chunks()), b"")

    def _first_stretch_beyond_ascii(self) -> bytes:
        chunks = self._byte_chunks()
        for data, _ in chunks:
            self.report(None)
            if stretch := from_first_beyond_ascii(data):
                return stretch + next(chunks, (b"", 0))[0]
        return b""

    def _byte_chunks(self) -> Iterator[tuple[bytes, float]]:
        with archives.reading_errors(self.name), ExitStack() as stack:
            stream, raw = self._open(stack)
            if archive := archives.open_zip(stream, stack):
                members = archives.zip_files(archive)
                if len(members) != 1:
                    raise self.error(
                        f"this archive holds {len(members)} files and is neither a workbook nor "
                        "a Yomitan dictionary. Unpack it and import the files that you need."
                    )
                stream = stack.enter_context(archives.zip_member(archive, members[0], self.name))
            size, unpacked = os.fstat(raw.fileno()).st_size, 0
            while data := stream.read(_CHUNK_BYTES):
                unpacked += len(data)
                limits.check_size(self.name, unpacked, size)
                yield data, min(1, raw.tell() / max(1, size))

    def _open(self, stack: ExitStack) -> tuple[IO[bytes], IO[bytes]]:
        """The decompressed content and the file beneath it."""
        archives.require_file(self.path, self.name)
        raw = stack.enter_context(self.path.open("rb"))
        size = os.fstat(raw.fileno()).st_size
        limits.check_size(self.name, size, size)
        stream = archives.tar_member(raw, self._member, stack) if self._member else raw
        return archives.decompressed(stream, stack), raw
