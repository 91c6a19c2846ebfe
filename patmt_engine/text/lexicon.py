"""Look-ups in lemminflect's two tables.

The package itself is never imported: that would load NumPy, and spaCy where it is installed.
"""

import gzip
from bisect import bisect_left
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from patmt_engine.errors import PatmtError


def lemmas(word: str) -> dict[str, list[str]]:
    """The lemmas of `word` under each of `noun`, `verb`, `adj` and `adv` that it can be."""
    return {category: fields[0].split("/") for category, *fields in _rows("lemma_lu", word)}


def inflections(lemma: str) -> dict[str, list[list[str]]]:
    """For each category of `lemma`, the spellings of each form, which may be none.

    A noun has its plural; a verb its past, past participle, -ing form and third person; an
    adjective or adverb its comparative and superlative.
    """
    return {
        category: [field.split("/") if field else [] for field in fields]
        for category, *fields in _rows("infl_lu", lemma)
    }


def _rows(table: str, word: str) -> list[list[str]]:
    if "," in word:
        return []
    lines = _sorted_lines(table)
    # A hyphen is the character after the comma.
    found = lines[bisect_left(lines, word + ",") : bisect_left(lines, word + "-")]
    return [line.split(",")[1:] for line in found]


@cache
def _sorted_lines(table: str) -> list[str]:
    return sorted(packaged_file("lemminflect", f"resources/{table}.csv.gz").decode().splitlines())


def packaged_file(name: str, path: str) -> bytes:
    """Unpacks a data file of a package that would be slow to import."""
    package = find_spec(name)
    if package is None or package.origin is None:
        raise PatmtError(f"The package {name} is missing. Install patmt again.")
    return gzip.decompress((Path(package.origin).parent / path).read_bytes())
