"""The unit of analysis, the same for both languages."""

from enum import IntEnum
from typing import NamedTuple

from patmt_engine.results import Language


class Pos(IntEnum):
    """Coarse parts of speech. Models store these numbers."""

    OTHER = 0
    NOUN = 1
    NAME = 2
    PRONOUN = 3
    VERB = 4
    ADJECTIVE = 5
    ADVERB = 6
    NUMBER = 7
    PARTICLE = 8
    """Japanese particles; English prepositions and conjunctions."""
    AUXILIARY = 9
    DETERMINER = 10
    AFFIX = 11
    PUNCTUATION = 12
    VERBATIM = 13
    """Text that no translation may alter: a product code, an emoji, Latin in Japanese."""
    PLACEABLE = 14
    """Code or markup. Its key is only its `placeables.Kind`, and its lemma is its exact text."""


class Word(NamedTuple):
    """What analysis knows of a token, apart from its place."""

    key: str
    """The folded spelling under which models know the word."""
    lemma: str
    """The folded dictionary form, in the spelling that the text uses."""
    pos: Pos
    form: str = ""
    """The inflection: a UniDic form such as 連用形-促音便, or a Penn tag such as VBD."""
    conjugation: str = ""
    """UniDic's conjugation type, such as 五段-カ行."""
    standard: str = ""
    """UniDic's lexeme, which all spellings of a word share."""
    reading: str = ""
    """The lemma's reading in hiragana."""
    content: bool = False
    """Leaving it out of a translation would lose meaning."""
    negative: bool = False
    value: float | None = None
    """The number that it states or implies: 35000 for 三万五千, 12 for December, 2 for 二人."""
    numeral: bool = False
    """It states `value` outright, so a translation must keep that value."""


class Token(NamedTuple):
    """A word at its place in a text, counted in code points."""

    word: Word
    start: int
    end: int


def other_language(language: Language) -> Language:
    return "en" if language == "ja" else "ja"
