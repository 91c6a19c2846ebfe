"""Makes phrase pairs of an entry with several spellings and senses, as JMdict and EDICT have."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from patmt_engine.formats.glosses import clean_gloss
from patmt_engine.formats.parts_of_speech import from_edrdg_tags
from patmt_engine.records import PhrasePair

EDRDG_CREDIT = "Electronic Dictionary Research and Development Group (EDRDG), CC BY-SA 4.0"
UNTRANSLATED = "has no English translation, or only an explanation"
IRREGULAR_TAGS = frozenset(("iK", "ik", "io", "oK", "ok", "rK", "rk", "sK", "sk"))
_UNUSUAL_TAGS = frozenset(("arch", "obs", "obsc", "rare", "vulg", "X", "derog"))
_UNUSUAL_RANK = 1000
_WORDY_SPACES = 6


@dataclass(slots=True, eq=False)
class Form:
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
    spellings: Sequence[Form], readings: Sequence[Form], senses: Sequence[Sense]
) -> list[PhrasePair]:
    """One pair for each main spelling and distinct translation, the likeliest ranked lowest."""
    pairs: dict[tuple[str, str], PhrasePair] = {}
    usual = [sense for sense in senses if _UNUSUAL_TAGS.isdisjoint(sense.tags)]
    ordered = usual
    if len(usual) < len(senses):
        ordered = usual + [sense for sense in senses if not _UNUSUAL_TAGS.isdisjoint(sense.tags)]
    sense_rank = 0
    for index, sense in enumerate(ordered):
        headword = _headword(spellings, readings, sense)
        if headword is None:
            continue
        japanese, reading, variants, common = headword
        rank = first = sense_rank
        if index >= len(usual):
            rank = first = sense_rank + _UNUSUAL_RANK
            common = False
        pos = from_edrdg_tags(sense.pos_tags)
        for english, note in _translations(sense, pos):
            if (japanese, english) not in pairs:
                pairs[japanese, english] = PhrasePair(
                    japanese, english, pos, note, reading, variants, min(rank, first + 9), common
                )
                rank += 1
        if rank > first:
            sense_rank += 10
    return list(pairs.values())


def _translations(sense: Sense, pos: str) -> list[tuple[str, str]]:
    verbal = pos == "verb" or "vs" in sense.pos_tags or "aux-v" in sense.pos_tags
    found = [pair for gloss in sense.glosses if (pair := clean_gloss(gloss, pos, verbal))[0]]
    if len(found) > 1:
        found.sort(key=lambda pair: pair[0].count(" ") >= _WORDY_SPACES)
    return found


def _headword(
    spellings: Sequence[Form], readings: Sequence[Form], sense: Sense
) -> tuple[str, str, tuple[str, ...], bool] | None:
    """The main spelling of a sense, its reading, its other forms, and whether it is common."""
    if sense.only_spellings:
        spellings = [form for form in spellings if form.text in sense.only_spellings]
        readings = [form for form in readings if any(_reads(form, s) for s in spellings)]
    if sense.only_readings:
        readings = [form for form in readings if form.text in sense.only_readings]
        spellings = [form for form in spellings if any(_reads(r, form) for r in readings)]
    forms = [*spellings, *readings]
    if not forms:
        return None
    main = None if readings and "uk" in sense.tags else _first_regular(spellings)
    if main is None:
        main = reading = _first_regular(readings) or forms[0]
    else:
        reading = _first_regular([form for form in readings if _reads(form, main)]) or main
    variants = tuple([form.text for form in forms if form is not main and form is not reading])
    return main.text, reading.text if reading in readings else "", variants, main.common


def _reads(reading: Form, spelling: Form) -> bool:
    return reading.spellings is None or spelling.text in reading.spellings


def _first_regular(forms: Sequence[Form]) -> Form | None:
    for form in forms:
        if not form.irregular:
            return form
    return None
