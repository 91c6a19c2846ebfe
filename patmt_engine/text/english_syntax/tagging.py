"""Chooses each word's part of speech by its neighbours, and by whether its clause needs a verb."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from patmt_engine.text.english_syntax.relations import relations
from patmt_engine.text.grammar import word_list
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.tokens import Pos, Word


class Tag(Enum):
    NOUN = auto()
    PLURAL = auto()
    PRONOUN = auto()
    OBJECT = auto()
    """A pronoun that is no subject."""
    DETERMINER = auto()
    ATTRIBUTE = auto()
    """An adjective or participle before its noun."""
    ADJECTIVE = auto()
    ADVERB = auto()
    PREPOSITION = auto()
    TO = auto()
    CONJUNCTION = auto()
    RELATIVE = auto()
    AND = auto()
    COMMA = auto()
    MARK = auto()
    MODAL = auto()
    INVERTED = auto()
    """The auxiliary that opens a question."""
    BASE = auto()
    THIRD = auto()
    PAST = auto()
    PARTICIPLE = auto()
    GERUND = auto()
    # As neighbours, these stand for whatever form of the verb they have.
    BE = auto()
    HAVE = auto()
    VERB = auto()

    __hash__ = object.__hash__


class Unit(NamedTuple):
    """A word, a set phrase such as `because of`, or all that is in a pair of marks."""

    start: int
    end: int
    key: str
    tag: Tag
    lemma: str


class _Reading(NamedTuple):
    tag: Tag
    lemma: str
    cost: float = 0.0


class _State(NamedTuple):
    before: Tag
    owed: float
    """How many clauses still need their verb. A half means that one more may come."""


VERBS = (Tag.BASE, Tag.THIRD, Tag.PAST, Tag.PARTICIPLE, Tag.GERUND)
_NOMINAL = "DETERMINER 0 ATTRIBUTE 0 PREPOSITION 0 VERB .3 NOUN .8 PLURAL 2.4 PRONOUN 3.5 MODAL 4 "
_NOMINAL += "OBJECT 1.5 ADJECTIVE 2.5 RELATIVE 1.2 TO 9 BE .8"
_OPENER = "DETERMINER 2.5 ATTRIBUTE 4 NOUN 2 PLURAL 2 PRONOUN 2.5 ADJECTIVE 1.5 MODAL 4 TO 9"
_AFTER_PHRASE = "DETERMINER 5 ATTRIBUTE 5 MODAL 3 TO 9 PREPOSITION 1.5 PRONOUN 1"
_FINITE = "PRONOUN 0 RELATIVE 0 AND 1.2 COMMA 1.5 MARK 2.5 ADJECTIVE 3 OBJECT 2.5 "
_AFTER = {
    Tag.NOUN: (0.5, _NOMINAL),
    Tag.PLURAL: (0.5, _NOMINAL),
    Tag.ATTRIBUTE: (0.5, _NOMINAL + " NOUN 2 ATTRIBUTE .6 BE 1.2 HAVE 1.2"),
    Tag.DETERMINER: (0.0, _OPENER),
    Tag.PRONOUN: (0.0, _OPENER + " NOUN 1.5 PLURAL 1.5 PREPOSITION 1 VERB .6 DETERMINER 5"),
    Tag.OBJECT: (3.0, "VERB 0 PREPOSITION 0 BE .5 HAVE 0 AND 1.5 TO 9 DETERMINER 5 ATTRIBUTE 5"),
    Tag.ADJECTIVE: (2.5, "BE 0 VERB 1 AND 1 COMMA 1.5 MARK 1.5 OBJECT 1 DETERMINER 4 TO 9"),
    Tag.MODAL: (4.0, _FINITE + "NOUN 0 PLURAL 0 MARK 1"),
    Tag.INVERTED: (9.0, "MARK 0 RELATIVE 0 COMMA .5 AND .5 CONJUNCTION 0 NOUN 2 PLURAL 2"),
    Tag.BASE: (6.0, _FINITE + "MODAL 0 TO 0 MARK .4 PLURAL .3 NOUN 2.6 AND .7 COMMA 1 OBJECT 1.6"),
    Tag.THIRD: (6.0, _FINITE + "NOUN .2 PLURAL 2.5"),
    Tag.PAST: (6.0, _FINITE + "NOUN .2 PLURAL .2"),
    Tag.PARTICIPLE: (
        5.0,
        "BE 0 HAVE 0 NOUN 1.1 PLURAL 1.1 MARK 1.5 COMMA 1.2 AND 1.4 CONJUNCTION 1 VERB 2 OBJECT 2",
    ),
    Tag.GERUND: (
        4.0,
        "BE 0 PREPOSITION .2 CONJUNCTION .2 VERB .8 NOUN 1.4 PLURAL 1.2 COMMA .5 MARK .8 AND 1 "
        "OBJECT 1 ADJECTIVE 1",
    ),
}
"""The cost of a tag after any other, then after those that are named."""
_COSTS = {
    tag: dict.fromkeys(Tag, usual)
    | {Tag[name]: float(cost) for name, cost in zip(*[iter(named.split())] * 2, strict=True)}
    for tag in Tag
    for usual, named in [_AFTER.get(tag, (0.0, _AFTER_PHRASE))]
}
_OF_PENN = {
    **dict.fromkeys(("VB", "VBP"), Tag.BASE),
    "VBZ": Tag.THIRD,
    "VBD": Tag.PAST,
    "VBN": Tag.PARTICIPLE,
    "VBG": Tag.GERUND,
    "NN": Tag.NOUN,
    "NNS": Tag.PLURAL,
}
_OF_KIND = {
    "preposition": Tag.PREPOSITION,
    "gerund": Tag.PREPOSITION,
    "conjunction": Tag.CONJUNCTION,
    "infinitive": Tag.TO,
    "link": Tag.AND,
}
_LESS_USUAL, _SECOND_VERB, _NO_VERB, _HEADING = 0.6, 3.2, 3.0, 0.5
_ALSO = {"her": Tag.OBJECT, "there": Tag.PRONOUN, "while": Tag.NOUN}
_LONGEST_PHRASE = 4
_HOSTS = (Tag.NOUN, Tag.PLURAL, Tag.OBJECT, Tag.PRONOUN)


def tagged(
    words: Sequence[Word], capitals: int, pairs: dict[int, int], start: int, end: int
) -> list[Unit]:
    """`capitals` masks the words that are written as names, and `pairs` maps opening marks."""
    units = list(_units(words, capitals, pairs, start, end))
    asks, is_sentence = words[end - 1].key == "?", words[end - 1].key in ".?!"
    # A few words in quotation marks are seldom a command.
    first = _State(Tag.COMMA, 0.5) if start and not is_sentence else _State(Tag.MARK, 1)
    paths: dict[_State, tuple[float, tuple[_Reading, ...]]] = {first: (0.0, ())}
    for _, last, _, readings in units:
        following = words[last].key if last < end else ""
        extended: dict[_State, tuple[float, tuple[_Reading, ...]]] = {}
        for reading in readings:
            own = reading.cost + _ahead(reading.tag, following, asks=asks)
            own += reading.cost * (reading.tag is Tag.THIRD and not is_sentence)
            for state, (cost, path) in paths.items():
                step, after = _step(state, reading)
                if after not in extended or cost + own + step < extended[after][0]:
                    extended[after] = cost + own + step, (*path, reading)
        paths = extended
    lack = _NO_VERB if is_sentence else _HEADING
    _, best = min(
        paths.items(),
        key=lambda p: p[1][0] + lack * int(p[0].owed) + _COSTS[Tag.MARK][p[0].before],
    )[1]
    return [Unit(*unit[:3], *reading[:2]) for unit, reading in zip(units, best, strict=True)]


@lru_cache(maxsize=50_000)
def _step(state: _State, reading: _Reading) -> tuple[float, _State]:
    (before, owed), (tag, lemma, _) = state, reading
    if lemma == "please" and tag is Tag.ADVERB:
        return 0.0, _State(Tag.PRONOUN, owed or 0.5)
    if tag is Tag.ADVERB:
        return 1.5 * (before in (Tag.DETERMINER, Tag.ATTRIBUTE, Tag.PREPOSITION)), state
    cost = _COSTS[tag][before]
    cost += 3.0 * (tag is Tag.RELATIVE and lemma == "that" and before not in _HOSTS)
    is_governed = tag is Tag.BASE and before in (Tag.MODAL, Tag.TO, Tag.OBJECT)
    if tag in (Tag.MODAL, Tag.BASE, Tag.THIRD, Tag.PAST) and not is_governed:
        cost += 0.0 if owed else _SECOND_VERB / (3 if before is Tag.PRONOUN else 1)
        owed = max(int(owed) - 1, 0)
    elif tag in (Tag.CONJUNCTION, Tag.RELATIVE):
        owed = min(int(owed) + 1, 2)
    elif tag in (Tag.AND, Tag.COMMA) or (tag is Tag.MARK and lemma not in ".?!"):
        owed = owed or 0.5
    elif tag in (Tag.GERUND, Tag.PARTICIPLE) and before is Tag.CONJUNCTION:
        owed = max(owed - 1, 0)
    if tag in VERBS:
        tag = {"be": Tag.BE, "have": Tag.HAVE}.get(lemma, Tag.VERB)
    elif tag is Tag.INVERTED and lemma in ("be", "have"):
        owed = 0.5
    return cost, _State(tag, owed)


def _ahead(tag: Tag, following: str, *, asks: bool) -> float:
    if tag is Tag.INVERTED:
        return -0.5 if asks else 9.0
    if following == "by":
        return -1.0 * (tag is Tag.PARTICIPLE)
    return 1.5 * (following == "of" and tag in VERBS)


def _units(
    words: Sequence[Word], capitals: int, pairs: dict[int, int], start: int, end: int
) -> Iterator[tuple[int, int, str, tuple[_Reading, ...]]]:
    place = start
    while place < end:
        word, last = words[place], place + 1
        key = word.key
        if place in pairs:
            last = pairs[place] + 1
            # An aside in brackets is as transparent as an adverb.
            readings: tuple[_Reading, ...] = (
                _Reading(Tag.ADVERB if key == "(" else Tag.NOUN, key),
            )
        elif size := _set_phrase(words, place, end):
            last = place + size
            key = " ".join(each.key for each in words[place:last])
            readings = tuple(_related(key))
        else:
            readings = _readings(word, bool(capitals >> place & 1))
        yield place, last, key, readings
        place = last


def _set_phrase(words: Sequence[Word], place: int, end: int) -> int:
    keys = [word.key for word in words[place : min(place + _LONGEST_PHRASE, end)]]
    return next((n for n in range(len(keys), 1, -1) if " ".join(keys[:n]) in relations()), 0)


def _related(key: str) -> Iterator[_Reading]:
    tags = dict.fromkeys(_OF_KIND[kind] for kind in relations().get(key, ()) if kind in _OF_KIND)
    return (_Reading(tag, key, 0.3 * (key == "to" and tag is not Tag.TO)) for tag in tags)


@lru_cache(maxsize=20_000)
def _readings(word: Word, is_name: bool) -> tuple[_Reading, ...]:
    key = word.key
    if word.pos is Pos.PUNCTUATION or (word.pos is Pos.PLACEABLE and not word.content):
        tag = Tag.COMMA if key == "," else Tag.AND if key in "&/" else Tag.MARK
        return (_Reading(Tag.NOUN if key in "$£€¥%#" else tag, key),)
    if key == "please":
        return (_Reading(Tag.ADVERB, key),)
    if found := tuple(_grammatical(word)):
        return found
    if is_name or word.pos in (Pos.NAME, Pos.NUMBER, Pos.VERBATIM, Pos.PLACEABLE, Pos.AFFIX):
        verbs = (each._replace(cost=2.5) for each in _open_class(word) if each.tag in VERBS)
        nouns = _Reading(Tag.NOUN, word.lemma), _Reading(Tag.PLURAL, word.lemma, 0.5)
        return (*nouns, *(verbs if word.pos in (Pos.NAME, Pos.NOUN, Pos.VERB) else ()))
    return *_open_class(word), *(
        each._replace(cost=0.5 * (word.form != "VBG")) for each in _related(key)
    )


def _grammatical(word: Word) -> Iterator[_Reading]:
    key = word.key
    if key in word_list("en", "relatives"):
        yield _Reading(Tag.RELATIVE, key, 0.2)

    if word.pos is Pos.AUXILIARY:
        yield from _auxiliary(word)
    elif word.pos is Pos.DETERMINER or word.form == "PRP$":
        yield _Reading(Tag.DETERMINER, key)
        if word.pos is Pos.DETERMINER and key not in ("a", "an", "the", "no", "every"):
            yield from (_Reading(tag, key, 1.4) for tag in (Tag.PRONOUN, Tag.OBJECT))
    elif word.pos is Pos.PRONOUN and key not in ("which", "who", "whom"):
        if key not in word_list("en", "object_pronouns"):
            yield _Reading(Tag.PRONOUN, key)
        if key in ("you", "it") or key not in word_list("en", "subject_pronouns"):
            yield _Reading(Tag.OBJECT, key)
    elif word.pos is Pos.PARTICLE:
        yield from _related(key)
        yield _Reading(Tag.ADVERB, key, 3.5 * (key in relations()))
    elif word.pos is Pos.OTHER or key in word_list("en", "light_adverbs"):
        yield _Reading(Tag.ADVERB, key, 1.5 * (key in relations()))
        yield from _related(key)
    if key in ("that", "whether"):
        yield _Reading(Tag.CONJUNCTION, key, 0.4)
    if key in _ALSO:
        yield _Reading(_ALSO[key], key, 2.0 * (key == "while"))


def _auxiliary(word: Word) -> Iterator[_Reading]:
    key, lemma = word.key, word.lemma
    yield _Reading(Tag.INVERTED, lemma)
    if word.form == "MD" or (lemma == "do" and word.form not in ("VBG", "VBN")):
        yield _Reading(Tag.MODAL, lemma)
    if word.form != "MD":
        yield _Reading(_OF_PENN[word.form], lemma, 1.0 * (lemma == "do" or key == "'s"))
    if key == "had":
        yield _Reading(Tag.PARTICIPLE, lemma)
    if key == "'s":
        yield _Reading(Tag.DETERMINER, key, -2.0)


def _open_class(word: Word) -> Iterator[_Reading]:
    bases = english_bases(word.key)
    if (word.lemma, word.form) not in bases:
        bases = [(word.lemma, word.form), *bases]
    seen = set()
    for lemma, penn in bases:
        cost = _LESS_USUAL * (penn[:2] != word.form[:2])
        tags = {"JJ": {Tag.ATTRIBUTE: 0.0, Tag.ADJECTIVE: 0.0}, "RB": {Tag.ADVERB: 0.4}}.get(
            penn[:2], {_OF_PENN.get(penn, Tag.NOUN): 0.0}
        )
        tags |= {Tag.ATTRIBUTE: 1.0} if penn in ("VBN", "VBG") else {}
        tags |= {Tag.NOUN: 1.2} if penn == "VBG" else {}
        for tag, more in tags.items():
            if tag not in seen:
                seen.add(tag)
                is_derived = tag not in VERBS and penn.startswith("VB")
                yield _Reading(tag, word.key if is_derived else lemma, cost + more)
