"""Finds misspelled English words. American and British spellings both pass."""

import re
from collections.abc import Iterator
from functools import cache

from spellchecker import SpellChecker

from patmt_engine.documents.model import Finding
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.store.repositories import retracting
from patmt_engine.text.normalise import fold

_WORD = re.compile(r"(?<![\w'’./\\@#$%&<=])[A-Za-z][a-z]+(?:['’][a-z]+)?(?![\w/\\@(=>]|\.\w)")
_SENTENCE_START = re.compile(r"(?:\A|[.!?]\s)\W*+")
_VOWEL = re.compile("[aeiouy]")
"""Without one it is an abbreviation, such as `pcs`."""
_AMERICAN = [
    (re.compile(british), american)
    for british, american in (
        (r"(?<=..)our", "or"),
        (r"(?<=...)([iy])s(?=e|ing|a)", r"\1z"),
        (r"(?<=[bt])re(?=s?$)", "er"),
        (r"(?<=[aeiou])ll(?=ed|ing|er|or|ous)", "l"),
        (r"(?<=[cft]e)nce", "nse"),
        (r"(?<=.)[ao]e(?=[^s].)", "e"),
        (r"mme(?=s?$)", "m"),
        (r"ogue", "og"),
    )
]
_SHORTEST_HALF = 3
_COMMON = 2000
"""The count, in the word list, of a word that may be half of a compound."""
_EXAMPLES_READ = 12
_CONFIRMATIONS_FOR_TRUST = 3


@cache
def _word_list() -> SpellChecker:
    return SpellChecker(language="en", distance=1)


class Speller:
    """Also accepts the words of the memories and dictionaries, as they are when first asked."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._is_known = cache(self._look_up)

    def findings(self, source: str, target: str) -> Iterator[Finding]:
        """A capital within a sentence marks a name, which no word list could know."""
        openings = {match.end() for match in _SENTENCE_START.finditer(target)}
        for match in _WORD.finditer(target):
            word = fold(match[0]).removesuffix("'s")
            if word in _word_list() or word in fold(source) or not _VOWEL.search(word):
                continue
            if match[0][0].isupper() and match.start() not in openings:
                continue
            if not self._is_known(word):
                yield Finding("spelling", _message(match[0], word), target_span=match.span())

    def _look_up(self, word: str) -> bool:
        return _is_british(word) or _is_compound(word) or self._is_the_users(word)

    def _is_the_users(self, word: str) -> bool:
        """A slip enters the memory as it is confirmed, so one confirmation proves nothing."""
        project, whole = self._project, re.compile(rf"(?<![a-z]){re.escape(word)}(?![a-z])")
        if any(whole.search(fold(e.english)) for e in project.phrases.search(word, limit=3)):
            return True
        examples = project.examples.search(word, limit=_EXAMPLES_READ)
        ids = {each.id for each in examples if whole.search(fold(each.english))}
        with store_of(project).database.connection() as connection:
            imported = ids - retracting.added_by_confirming(connection, ids)
        return bool(imported) or len(ids) >= _CONFIRMATIONS_FOR_TRUST


def _is_british(word: str) -> bool:
    return any(british.sub(american, word) in _word_list() for british, american in _AMERICAN)


def _is_compound(word: str) -> bool:
    """Such as `runtime`. A word one slip away from a known one is more likely that slip."""
    words, cuts = _word_list(), range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1)
    is_joined = any(min(words[word[:cut]], words[word[cut:]]) >= _COMMON for cut in cuts)
    return is_joined and not words.candidates(word)


def _message(written: str, word: str) -> str:
    if meant := _word_list().correction(word):
        meant = meant.capitalize() if written[0].isupper() else meant
        return f"“{written}” may be a misspelling of “{meant}”."
    return f"“{written}” is in no word list, memory or dictionary."
