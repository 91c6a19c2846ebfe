"""Fetches the current starter data from its publishers, Tatoeba and the EDRDG."""

import os
from collections.abc import Iterator
from pathlib import Path

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import limits
from patmt_engine.formats.writing import replacing, writing_errors
from patmt_engine.progress import Progress, part_of

_TATOEBA = ("PATMT_TATOEBA_URL", "https://downloads.tatoeba.org/exports/")
_EDRDG = ("PATMT_EDRDG_URL", "https://www.edrdg.org/pub/Nihongo/")
_FILES = (
    (_EDRDG, "JMdict_e.gz", b"\x1f\x8b"),
    (_TATOEBA, "per_language/jpn/jpn-eng_links.tsv.bz2", b"BZh"),
    (_TATOEBA, "per_language/jpn/jpn_sentences.tsv.bz2", b"BZh"),
    (_TATOEBA, "per_language/eng/eng_sentences.tsv.bz2", b"BZh"),
)
_TIMEOUT_SECONDS = 30


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("PATMT_CACHE") or user_cache_path("patmt", appauthor=False))


def fetch_from_publishers(progress: Progress) -> list[Path]:
    """Download JMdict and then Tatoeba's three files, always afresh."""
    paths = []
    for index, ((variable, default), name, magic) in enumerate(_FILES):
        address = f"{(os.environ.get(variable) or default).rstrip('/')}/{name}"
        path = cache_folder() / "publishers" / name.rpartition("/")[2]
        share = part_of(progress, index / len(_FILES), (index + 1) / len(_FILES))
        with writing_errors(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as stream:
                for data, done in _download(address, magic):
                    share(f"Fetching {path.name}", done)
                    stream.write(data)
        paths.append(path)
    return paths


def _download(address: str, magic: bytes) -> Iterator[tuple[bytes, float | None]]:
    from http.client import HTTPException
    from urllib.request import Request, urlopen

    try:
        request = Request(address, headers={"User-Agent": "patmt"})
        with urlopen(request, timeout=_TIMEOUT_SECONDS) as response:
            size = int(response.headers.get("Content-Length") or 0)
            data = response.read(len(magic))
            if data != magic:
                raise ValueError("the server sent something else, such as a sign-in page")
            received = 0
            while data:
                received += len(data)
                limits.check_size(address, max(size, received), max(size, received))
                yield data, min(1, received / size) if size else None
                data = response.read1(2**16)
            if received < size:
                raise ValueError("the connection broke off")
    except (OSError, HTTPException, ValueError) as error:
        cause = error if hasattr(error, "code") else getattr(error, "reason", error)
        if hasattr(error, "close"):
            error.close()
        raise PatmtError(
            f"Cannot download {address}: {cause}. Check the network and try again."
        ) from error
