"""JMnedict, the EDRDG's XML dictionary of names."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.glossaries.senses import EDRDG_CREDIT, UNTRANSLATED
from patmt_engine.formats.io import xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.records import NAME_RANK, ImportOptions, PhrasePair
from patmt_engine.text.romanise import spell

NAME = "JMnedict"
CREDIT = f"{NAME}, {EDRDG_CREDIT}"
_ENTITY = re.compile(r"""<!ENTITY\s+([\w-]+)\s+"([^"]*)">""")
_NOTE = re.compile(r" ?\(.*\)")
_LIFETIME = re.compile(r"\([^)]*[0-9]{3}")
_LONG_VOWEL = re.compile("(?<=o)[ou]|(?<=u)u")
_KANJI = re.compile("[一-龥々]")


def name_pair(
    spellings: Sequence[str], reading: str, kinds: Sequence[str], gloss: str
) -> PhrasePair | None:
    """Japanese names lose their long vowels and have the family name first, as patmt's own do."""
    japanese = spellings[0] if spellings else reading
    if not (english := _NOTE.sub("", gloss).strip()) or not japanese:
        return None
    if is_native := bool(_KANJI.search(japanese)):
        english = _respelled(english, reading, japanese, is_person="person" in kinds)
    # Of several people of one name, the one whose dates are given is the known one.
    rank = NAME_RANK + (not _LIFETIME.search(gloss)) + is_native + ("unclass" in kinds)
    return PhrasePair(japanese, english, "name", ", ".join(kinds), "", tuple(spellings[1:]), rank)


def _respelled(english: str, reading: str, japanese: str, *, is_person: bool) -> str:
    if not english.isascii():
        letters = unicodedata.normalize("NFD", english)
        english = unicodedata.normalize("NFC", letters.replace("\u0304", "").replace("\u0302", ""))
    if not (is_person or _LONG_VOWEL.search(english)):
        return english
    sound, words = spell(reading, japanese), []
    for word in english.split():
        short = _LONG_VOWEL.sub("", word)
        words.append(short if word.lower() not in sound and short.lower() in sound else word)
    if is_person and len(words) == 2 and sound == (words[1] + words[0]).lower():
        words.reverse()
    return " ".join(words).replace(" No ", " no ")


def _open(source: Source) -> OpenedFile:
    return OpenedFile(_items(source), ImportOptions(kind="phrases"), dictionary=NAME, credit=CREDIT)


def _items(source: Source) -> Iterator[Item]:
    codes = {description: code for code, description in _ENTITY.findall(source.head)}
    chunks = xml_reading.cut_after(source, "</entry>")
    for entry in xml_reading.parse(source, chunks, ["entry"], keep_blanks=False):
        spellings = [each.text or "" for each in entry.iter("keb")]
        reading, pairs = entry.findtext("r_ele/reb") or "", []
        for translation in entry.iter("trans"):
            kinds = [codes.get(k.text or "", k.text or "") for k in translation.iter("name_type")]
            for gloss in translation.iter("trans_det"):
                if xml_reading.language_of(gloss.get(xml_reading.XML_LANG, "eng")) == "en":
                    pairs.append(name_pair(spellings, reading, kinds, gloss.text or ""))
        place, found = entry.sourceline or 0, list(filter(None, pairs))
        yield from ((place, pair) for pair in found)
        if not found:
            yield place, f"{next(iter(spellings), reading) or 'it'} {UNTRANSLATED}"


FORMAT = Format(
    "jmnedict", NAME, (".xml",), lambda source: xml_reading.root_name(source) == "jmnedict", _open
)
