"""Opens compressed files and archives as streams. Nothing is ever unpacked to disk."""

import bz2
import gzip
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, cast

from patmt_engine.errors import PatmtError

OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0"
"""How an old Office file starts, and a new one that has a password."""

_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_BZIP2 = re.compile(rb"BZh\d(1AY&SY|\x17rE8P)")
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|_about|readme|licen[cs]e)", re.IGNORECASE)


@contextmanager
def reading_errors(name: str) -> Iterator[None]:
    """Turn the failures of reading and unpacking into messages."""
    try:
        yield
    except FileNotFoundError as error:
        raise PatmtError(f"{name} does not exist.") from error
    except (*_DAMAGE, OSError) as error:
        if isinstance(error, OSError) and error.strerror:
            raise PatmtError(f"{name} cannot be read: {error.strerror}.") from error
        raise PatmtError(f"{name} is damaged or cut short ({error}).") from error


def require_file(path: Path, name: str) -> None:
    if path.is_dir():
        raise PatmtError(f"{name} is a folder, not a file.")
    if path.exists() and not path.is_file():
        raise PatmtError(f"{name} is a pipe or a device. Save its text to a file first.")


def decompressed(stream: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """The content of a gzip, bzip2 or xz stream, or of a tar of one file; else the stream."""
    magic = _peek(stream, 10)
    if magic.startswith(b"\x1f\x8b"):
        stream = cast(IO[bytes], stack.enter_context(gzip.GzipFile(fileobj=stream)))
    elif _BZIP2.match(magic):
        stream = stack.enter_context(bz2.BZ2File(stream))
    elif magic.startswith(b"\xfd7zXZ\0"):
        stream = stack.enter_context(lzma.open(stream))  # noqa: SIM115 (the stack closes it)
    if _peek(stream, 263)[257:] in (b"ustar\0", b"ustar "):
        return tar_member(stream, None, stack)
    return stream


def tar_member(stream: IO[bytes], name: str | None, stack: ExitStack) -> IO[bytes]:
    """The named file of a tar archive, or its first."""
    archive = stack.enter_context(tarfile.TarFile.open(fileobj=stream))
    for member in archive:
        wanted = member.name == name if name else not _CLUTTER.search(member.name)
        if wanted and member.isfile():
            return cast(IO[bytes], archive.extractfile(member))
    raise tarfile.ReadError(f"it lacks {name or 'any file'}")


def open_zip(stream: IO[bytes], stack: ExitStack) -> zipfile.ZipFile | None:
    if _peek(stream, 4) != b"PK\x03\x04":
        return None
    try:
        return stack.enter_context(zipfile.ZipFile(stream))
    except (ValueError, NotImplementedError) as error:
        raise zipfile.BadZipFile(error) from error


def zip_files(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """The members that may hold data."""
    members = archive.infolist()
    return [m for m in members if m.filename[-1:] not in "/" and not _CLUTTER.search(m.filename)]


def zip_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> IO[bytes]:
    if member.flag_bits & 1:
        raise PatmtError(f"{name} is protected by a password. Unpack it first.")
    try:
        return archive.open(member)
    except (ValueError, NotImplementedError) as error:
        raise zipfile.BadZipFile(error) from error


def _peek(stream: IO[bytes], size: int) -> bytes:
    data = stream.read(size)
    stream.seek(0)
    return data
