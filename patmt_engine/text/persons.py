"""Whom a sentence speaks of, so that a translation does not bring in someone else."""

from collections.abc import Sequence
from enum import IntFlag

from patmt_engine.text.tokens import Pos, Word


class Person(IntFlag):
    SPEAKER = 1
    LISTENER = 2
    HE = 4
    SHE = 8
    WE = 16
    THEY = 32


_PRONOUNS = {
    Person.SPEAKER: "i me my mine myself 私 わたし わたくし あたし 僕 ぼく ボク 俺 おれ オレ",
    Person.LISTENER: "you your yours yourself yourselves あなた 貴方 君 きみ お前 おまえ あんた",
    Person.HE: "he him his himself 彼 かれ",
    Person.SHE: "she her hers herself 彼女",
    Person.WE: "we us our ours ourselves 我々 われわれ",
    Person.THEY: "they them their theirs themselves",
}
_PERSON_OF = {word: int(person) for person, words in _PRONOUNS.items() for word in words.split()}
PLURAL_SUFFIXES = ("たち", "達", "ら", "等", "ども")
_PLURALS = {Person.SPEAKER: Person.WE, Person.HE: Person.THEY, Person.SHE: Person.THEY}


def person_of(word: Word) -> int:
    """A `Person`, or 0 if the word is no personal pronoun."""
    return 0 if word.pos == Pos.AFFIX else _PERSON_OF.get(word.key, 0)


def persons_named(words: Sequence[Word]) -> int:
    """The persons for whom a pronoun in the other language would be no invention."""
    persons = 0
    for word, following in zip(words, [*words[1:], None], strict=True):
        person = person_of(word)
        if following and following.key in PLURAL_SUFFIXES:
            person = _PLURALS.get(Person(person), person or Person.THEY)
        elif word.key.isascii() and person in (Person.WE, Person.THEY):
            # Japanese makes these from a singular pronoun and a suffix.
            person |= sum(one for one, many in _PLURALS.items() if many == person)
        persons |= person
    return int(persons)
