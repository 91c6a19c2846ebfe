"""Makes phrase pairs of an entry with several spellings and senses, as JMdict and EDICT have."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from patmt_engine.formats.glossaries.glosses import clean_gloss, names_a_function
from patmt_engine.formats.glossaries.parts_of_speech import from_edrdg_tags, may_be_verb
from patmt_engine.records import PhrasePair

EDRDG_CREDIT = "Electronic Dictionary Research and Development Group (EDRDG), CC BY-SA 4.0"
UNTRANSLATED = "has no English translation, or only an explanation"
IRREGULAR_TAGS = frozenset(("iK", "ik", "io", "oK", "ok", "rK", "rk", "sK", "sk"))
_UNUSUAL_TAGS = frozenset(("arch", "obs", "obsc", "rare", "vulg", "X", "derog"))
_UNUSUAL_RANK = 1000
_WORDY_SPACES = 6


@dataclass(slots=True, eq=False)
class Spelling:
    """A spelling or a reading."""

    text: str = ""
    common: bool = False
    irregular: bool = False
    spellings: Collection[str] | None = None
    """Of a reading: the only spellings that are read so. None means all of them."""


@dataclass(slots=True)
class Sense:
    pos_tags: tuple[str, ...] = ()
    tags: list[str] = field(default_factory=list)
    glosses: list[str] = field(default_factory=list)
    only_spellings: tuple[str, ...] = ()
    only_readings: tuple[str, ...] = ()


def entry_pairs(
    spellings: Sequence[Spelling], readings: Sequence[Spelling], senses: Sequence[Sense]
) -> list[PhrasePair]:
    """One pair for each main spelling and distinct translation, the likeliest ranked lowest."""
    if len(senses) > 1:
        senses = sorted(senses, key=_is_unusual)
    pairs: dict[tuple[str, str], PhrasePair] = {}
    sense_rank = 0
    for sense in senses:
        headword = _headword(spellings, readings, sense) if sense.glosses else None
        if headword is None:
            continue
        japanese, reading, variants, common = headword
        rank = first = sense_rank
        if sense.tags and _is_unusual(sense):
            rank = first = sense_rank + _UNUSUAL_RANK
            common = False
        pos = from_edrdg_tags(sense.pos_tags)
        for english, note in _translations(sense, pos):
            if english and (japanese, english) not in pairs:
                pairs[japanese, english] = PhrasePair(
                    japanese, english, pos, note, reading, variants, rank, common
                )
                rank += rank < first + 9
        if rank > first:
            sense_rank += 10
    return list(pairs.values())


def _is_unusual(sense: Sense) -> bool:
    return not _UNUSUAL_TAGS.isdisjoint(sense.tags)


def _translations(sense: Sense, pos: str) -> list[tuple[str, str]]:
    verbal = may_be_verb(sense.pos_tags)
    found = [clean_gloss(gloss, verbal) for gloss in sense.glosses]
    if pos == "particle" or pos == "auxiliary":
        found = [pair for pair in found if not names_a_function(pair[0])]
    if len(found) > 1 and found[0][0].count(" ") >= _WORDY_SPACES:
        found.sort(key=lambda pair: pair[0].count(" ") >= _WORDY_SPACES)
    return found


def _headword(
    spellings: Sequence[Spelling], readings: Sequence[Spelling], sense: Sense
) -> tuple[str, str, tuple[str, ...], bool] | None:
    """The main spelling of a sense, its reading, its other forms, and whether it is common."""
    if sense.only_spellings:
        spellings = [form for form in spellings if form.text in sense.only_spellings]
        readings = [form for form in readings if any(_reads(form, s) for s in spellings)]
    if sense.only_readings:
        readings = [form for form in readings if form.text in sense.only_readings]
        spellings = [form for form in spellings if any(_reads(r, form) for r in readings)]
    forms = [*spellings, *readings]
    if len(forms) == 2 and len(readings) == 1 and not sense.tags and not forms[0].irregular:
        return forms[0].text, forms[1].text, (), forms[0].common  # By far the usual case.
    if not forms:
        return None
    main = None if readings and "uk" in sense.tags else _first_regular(spellings)
    if main is None:
        main = reading = _first_regular(readings) or forms[0]
    else:
        reading = _first_regular([form for form in readings if _reads(form, main)]) or main
    variants = tuple([form.text for form in forms if form is not main and form is not reading])
    return main.text, reading.text if reading in readings else "", variants, main.common


def _reads(reading: Spelling, spelling: Spelling) -> bool:
    return reading.spellings is None or spelling.text in reading.spellings


def _first_regular(forms: Sequence[Spelling]) -> Spelling | None:
    for form in forms:
        if not form.irregular:
            return form
    return None
