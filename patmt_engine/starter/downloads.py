"""Downloads into the cache. What a broken connection or a cancelled run left is taken up again."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import limits
from patmt_engine.formats.writing import writing_errors
from patmt_engine.progress import Progress, part_of

Opener = Callable[[str, dict[str, str]], Any]
"""Sends a request with these headers. Its answer has `status`, `headers`, `read` and `close`."""

GZIP, BZIP2 = b"\x1f\x8b", b"BZh"
_TIMEOUT_SECONDS = 30
_TATOEBA = ("PATMT_TATOEBA_URL", "https://downloads.tatoeba.org/exports/")
_EDRDG = ("PATMT_EDRDG_URL", "https://www.edrdg.org/pub/Nihongo/")
_FILES = (
    (_EDRDG, "JMdict_e.gz", GZIP),
    (_TATOEBA, "per_language/jpn/jpn-eng_links.tsv.bz2", BZIP2),
    (_TATOEBA, "per_language/jpn/jpn_sentences.tsv.bz2", BZIP2),
    (_TATOEBA, "per_language/eng/eng_sentences.tsv.bz2", BZIP2),
)
NAME_FILES = ((_EDRDG, "JMnedict.xml.gz", GZIP),)
_OVERLAP = 4096
"""Bytes that are fetched twice. Two editions of a compressed file do not agree in so many."""
_MOST_ATTEMPTS = 10
_PARTIAL_CONTENT = 206


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("PATMT_CACHE") or user_cache_path("patmt", appauthor=False))


def fetch_from_publishers(
    progress: Progress, files: Sequence[tuple[tuple[str, str], str, bytes]] = _FILES
) -> list[Path]:
    """By default the current JMdict, and then Tatoeba's three files."""
    folder, parts = cache_folder() / "publishers", []
    with only_downloader(folder, progress):
        for index, ((variable, default), name, magic) in enumerate(files):
            address = f"{(os.environ.get(variable) or default).rstrip('/')}/{name}"
            parts.append(folder / f"{name.rpartition('/')[2]}.part")
            share = part_of(progress, index / len(files), (index + 1) / len(files))
            download(address, parts[-1], magic, share, open_address)
        return [part.replace(part.with_suffix("")) for part in parts]


@contextmanager
def only_downloader(folder: Path, progress: Progress) -> Iterator[None]:
    import filelock

    with writing_errors(folder):
        folder.mkdir(parents=True, exist_ok=True)
        lock = filelock.FileLock(folder / "download.lock")
        while not lock.is_locked:
            try:
                lock.acquire(timeout=0.25)
            except filelock.Timeout:
                progress("Waiting for another download", None)
        try:
            yield
        finally:
            lock.release()


def download(address: str, part: Path, magic: bytes, progress: Progress, opener: Opener) -> None:
    """Complete the file `part`. After a break it tries again, as long as that gets further."""
    for attempts_left in reversed(range(_MOST_ATTEMPTS)):
        had = _size(part)
        try:
            for offset, data, done in _missing_pieces(address, part, magic, opener):
                with part.open("ab" if offset else "wb") as file:
                    file.write(data)
                progress(f"Fetching {part.stem}", done)
            return
        except _BreakError as error:
            if _size(part) <= had or not attempts_left:
                raise PatmtError(f"Cannot download {address}: {error}.") from error


class _BreakError(Exception):
    """The network failed, as opposed to the disk."""


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _missing_pieces(
    address: str, part: Path, magic: bytes, opener: Opener
) -> Iterator[tuple[int, bytes, float | None]]:
    try:
        answer, offset, size = _resume(address, part, opener) or _begin(address, opener)
        with closing(answer):
            while data := answer.read(2**16):
                if not offset and not data.startswith(magic):
                    raise ValueError("the server sent something else, such as a sign-in page")
                end = offset + len(data)
                limits.check_size(address, max(size, end), max(size, end))
                yield offset, data, min(1, end / size) if size else None
                offset = end
        if offset < (size or 1):
            raise ValueError("the connection broke off")
    except PatmtError:
        raise
    except Exception as error:  # The standard library's failures and pip's share no class.
        raise _BreakError(_cause(error)) from error


def _resume(address: str, part: Path, opener: Opener) -> tuple[Any, int, int] | None:
    """An answer that goes on where `part` ends, if the server has that same file and allows it."""
    start = _size(part) - _OVERLAP
    if start <= 0:
        return None
    with part.open("rb") as file:
        file.seek(start)
        tail = file.read()
    answer = opener(address, {"Range": f"bytes={start}-"})
    if answer.status == _PARTIAL_CONTENT:
        if (overlap := answer.read(len(tail))) == tail:
            return answer, start + len(tail), start + _length(answer)
        if tail.startswith(overlap) and _length(answer) >= len(tail):
            answer.close()
            raise ValueError("the connection broke off")
    answer.close()
    return None


def _begin(address: str, opener: Opener) -> tuple[Any, int, int]:
    answer = opener(address, {})
    if (answer.status or 0) >= 300:
        answer.close()
        raise ValueError(f"HTTP {answer.status}")
    return answer, 0, _length(answer)


def _length(answer: Any) -> int:
    return int(answer.headers.get("Content-Length") or 0)


def tls_context() -> Any:
    """With the system's certificates: Python from python.org has none of its own on macOS."""
    import ssl

    import truststore

    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    with suppress(OSError):
        context.load_default_certs()
    return context


def open_address(address: str, headers: dict[str, str]) -> Any:
    from urllib.error import HTTPError
    from urllib.request import Request, urlopen

    request = Request(address, headers={"User-Agent": "patmt", **headers})
    try:
        return urlopen(request, timeout=_TIMEOUT_SECONDS, context=tls_context())
    except HTTPError as refusal:
        return refusal


def _cause(error: Exception) -> str:
    import ssl

    cause = error if isinstance(error, ssl.SSLError) else getattr(error, "reason", error)
    if isinstance(cause, ssl.SSLCertVerificationError):
        return (
            "this computer does not trust the server's certificate. Check the clock. Behind a "
            "company's proxy, add its certificate to the system's, or name it in SSL_CERT_FILE"
        )
    return f"{cause}. Check the network and try again"
