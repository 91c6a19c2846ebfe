"""The word lists under `resources/grammar`."""

import tomllib
from functools import cache
from typing import Literal

from patmt_engine.resources import resource_path

Book = Literal["ja", "en", "structure"]

_FILES = {"ja": "japanese.toml", "en": "english.toml", "structure": "structure.toml"}


@cache
def word_list(book: Book, name: str) -> frozenset[str]:
    """The words of one list."""
    return frozenset(_lists(book)[name].split())


@cache
def word_map(book: Book, name: str) -> dict[str, str]:
    """A list whose items are written `word=value`."""
    items = (item.partition("=") for item in _lists(book)[name].split())
    return {word: value for word, _, value in items}


@cache
def _lists(book: Book) -> dict[str, str]:
    return tomllib.loads(resource_path(f"grammar/{_FILES[book]}").read_text(encoding="utf-8"))
