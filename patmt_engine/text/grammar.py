"""The word lists under `resources/grammar`."""

import tomllib
from functools import cache

from patmt_engine.resources import resource_path
from patmt_engine.results import Language

_FILES = {"ja": "japanese.toml", "en": "english.toml"}


@cache
def word_list(language: Language, name: str) -> frozenset[str]:
    """The words of one list."""
    return frozenset(_lists(language)[name].split())


@cache
def word_map(language: Language, name: str) -> dict[str, str]:
    """A list whose items are written `word=value`."""
    items = (item.partition("=") for item in _lists(language)[name].split())
    return {word: value for word, _, value in items}


@cache
def _lists(language: Language) -> dict[str, str]:
    return tomllib.loads(resource_path(f"grammar/{_FILES[language]}").read_text(encoding="utf-8"))
