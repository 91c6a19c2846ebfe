"""EDICT and EDICT2, the EDRDG's dictionaries with one entry a line."""

import re
from collections.abc import Iterator

from patmt_engine.formats.base import Format, Item, OpenedFile, mostly
from patmt_engine.formats.glossaries.parts_of_speech import from_edrdg_tag
from patmt_engine.formats.glossaries.senses import (
    EDRDG_CREDIT,
    IRREGULAR_TAGS,
    UNTRANSLATED,
    Sense,
    Spelling,
    entry_pairs,
)
from patmt_engine.formats.io.source import Source
from patmt_engine.records import ImportOptions

_ENTRY = re.compile(r"([^ \t/]++) ++(?:\[([^\]]*+)\] *+)?/(?!//)(?:([^\t]*)/)?\s*")
_BRACKETED = re.compile(r"\(([^()]*)\)")
_LABEL = re.compile(r"(?:\(((?:[^()]|\([^()]*\))*+)\)|\{[^{}]*\}) *")
_TAG = re.compile(
    "abbr|arch|ateji|chn|col|dated|derog|fam|fem|form|gikun|hist|hon|hum|id|joc|m-sl|male|net-sl"
    "|obsc?|on-mim|poet|pol|proverb|quote|rare|sens|sl|u[kK]|unc|v[it]|vulg|X|yoji|P|[iors][kK]|io"
    "|anat|archit|astron|baseb|biol|bot|Buddh|bus|chem|comp|econ|engr|finc|food|geol|geom|gram"
    "|law|ling|MA|mahj|math|med|mil|music|physics|Shinto|shogi|sports|sumo|zool"
)


def _recognises(source: Source) -> bool:
    return mostly(_ENTRY.fullmatch, source.head_lines)


def _open(source: Source) -> OpenedFile:
    official = "Electronic Dictionary Research" in source.head[:500] or "/EntL" in source.head
    credit = f"EDICT, {EDRDG_CREDIT}" if official else ""
    return OpenedFile(_items(source), ImportOptions(kind="phrases"), credit=credit)


def _items(source: Source) -> Iterator[Item]:
    for number, raw in source.lines():
        line = raw.strip()
        if not line or line.startswith("？？？"):
            continue
        match = _ENTRY.fullmatch(line)
        if match is None:
            yield number, "not of the form word [reading] /translation/"
            continue
        fields = (match[3] or "").split("/")
        forms = _forms(match[1])
        spellings, readings = (forms, _forms(match[2])) if match[2] else ([], forms)
        if "(P)" in fields and not any(form.common for form in (*spellings, *readings)):
            for form in (*spellings[:1], *readings[:1]):
                form.common = True
        pairs = entry_pairs(spellings, readings, _senses(fields))
        for pair in pairs:
            yield number, pair
        if not pairs:
            yield number, f"{forms[0].text} {UNTRANSLATED}"


def _forms(text: str) -> list[Spelling]:
    forms = []
    for written in text.split(";"):
        marks = [mark for group in _BRACKETED.findall(written) for mark in group.split(",")]
        restriction = [mark for mark in marks if not mark.isascii()]
        irregular = not IRREGULAR_TAGS.isdisjoint(marks)
        forms.append(
            Spelling(written.partition("(")[0], "P" in marks, irregular, restriction or None)
        )
    return forms


def _senses(fields: list[str]) -> list[Sense]:
    senses = [Sense()]
    for text in fields:
        if text == "(P)" or text.startswith("EntL"):
            continue
        labels, gloss = _split_labels(text)
        if senses[-1].glosses and any(label.isdecimal() for label in labels):
            senses.append(Sense(senses[-1].pos_tags))
        sense = senses[-1]
        tags = [tag for label in labels for tag in label.split(",")]
        sense.pos_tags = tuple(filter(from_edrdg_tag, tags)) or sense.pos_tags
        sense.tags += tags
        for label in labels:
            if label.endswith(" only"):
                names = tuple(name.strip() for name in label.removesuffix(" only").split(","))
                if all(re.fullmatch("[ぁ-ヿ]+", name) for name in names):
                    sense.only_readings = names
                else:
                    sense.only_spellings = names
        sense.glosses.append(gloss)
    return senses


def _split_labels(text: str) -> tuple[list[str], str]:
    """Only known labels are taken off: other brackets belong to the gloss."""
    labels, start = [], 0
    while (match := _LABEL.match(text, start)) and (match[1] is None or _is_label(match[1])):
        labels.append(match[1] or "")
        start = match.end()
    return labels, text[start:].strip()


def _is_label(text: str) -> bool:
    if text.isdecimal() or text.startswith(("See ", "ant: ")) or text.endswith(":"):
        return True
    if text.endswith(" only"):
        return not text.isascii()
    return all(_TAG.fullmatch(tag) or from_edrdg_tag(tag) for tag in text.split(","))


FORMAT = Format("edict", "EDICT or EDICT2", (".txt", ".euc", ".utf"), _recognises, _open)
