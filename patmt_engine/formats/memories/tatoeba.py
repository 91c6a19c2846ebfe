"""Tatoeba's exports: sentence pairs, ManyThings' lists, or sentence files joined by links."""

import re
from collections.abc import Iterable, Iterator

from patmt_engine.formats.base import Format, Item, OpenedFile, mostly
from patmt_engine.formats.io.source import Source
from patmt_engine.progress import part_of
from patmt_engine.records import ImportOptions, SentencePair
from patmt_engine.text.normalise import has_japanese

CREDIT = "Tatoeba (tatoeba.org), CC BY 2.0 FR"
_SENTENCE = re.compile(
    r"\d+\t(?:[a-z]{3,4}|\\N)\t[^\t]+(?:\t[^\t]*\t[-\d :\\N]*\t[-\d :\\N]*|\t[-\d :]+)?"
)
_LINK = re.compile(r"\d+\t-?\d+(?:\t[^\t]*)?")
_PAIR = re.compile(r"(\d+)\t([^\t]+)\t(\d+)\t([^\t]+)")
_MANYTHINGS = re.compile(
    r"([^\t]+)\t([^\t]+)\tCC-BY 2\.0 \(France\) Attribution: tatoeba\.org (.*)"
)


def credit_for(sentences: str) -> str:
    return f"Tatoeba {sentences}, CC BY 2.0 FR"


def part_of_export(source: Source) -> str:
    """Which file of a join this is: "sentences", "links" or neither."""
    lines = source.head_lines
    if mostly(_LINK.fullmatch, lines):
        return "links"
    if mostly(_SENTENCE.fullmatch, lines):
        # A numbered glossary of short words has this shape too.
        codes = {line.split("\t")[1] for line in lines if "\t" in line}
        return "sentences" if codes & {"jpn", "eng", "cmn"} else ""
    return ""


def _recognises(source: Source) -> bool:
    lines = source.head_lines
    # A glossary can have two columns of numbers too, but its rows do not end as sentences do.
    numbered = mostly(lambda line: _PAIR.fullmatch(line) and line[-1] in '.?!"。？！」', lines)
    paired = numbered or mostly(_MANYTHINGS.fullmatch, lines)
    return paired or bool(part_of_export(source))


def _open(source: Source) -> OpenedFile:
    items = _join(source) if part_of_export(source) else _pairs(source)
    return OpenedFile(items, ImportOptions(kind="examples"), credit=CREDIT)


def _pairs(source: Source) -> Iterator[Item]:
    for number, line in source.lines():
        if match := _MANYTHINGS.fullmatch(line):
            english, japanese, numbers = match.groups()
        elif match := _PAIR.fullmatch(line):
            japanese, english, numbers = match[2], match[4], f"#{match[1]} & #{match[3]}"
        else:
            if line.strip():
                yield number, "not a Tatoeba sentence pair"
            continue
        pair = SentencePair(japanese.strip(), english.strip(), credit=credit_for(numbers.strip()))
        yield number, pair if has_japanese(japanese + english) else "no Japanese"


def _join(source: Source) -> Iterator[Item]:
    paths = (source.path, *source.options.companions)
    options = ImportOptions(encoding=source.options.encoding)
    parts = sorted((part_of_export(Source(path, options)), path) for path in paths)
    if {part for part, _ in parts} != {"links", "sentences"}:
        raise source.error(
            "this is one part of a Tatoeba export. Import the Japanese sentences, the English "
            "sentences and the links together."
        )
    sources = [
        (
            part,
            Source(path, options, part_of(source.progress, i / len(parts), (i + 1) / len(parts))),
        )
        for i, (part, path) in enumerate(reversed(parts))
    ]
    japanese, english = _sentences(file for part, file in sources if part == "sentences")
    for part, file in sources:
        if part == "links":
            yield from _linked(file, japanese, english)


def _sentences(sources: Iterable[Source]) -> tuple[dict[str, str], dict[str, str]]:
    """By number, each sentence's text and then a tab and its author, if the export names one."""
    languages: dict[str, dict[str, str]] = {"jpn": {}, "eng": {}}
    for source in sources:
        for _, line in source.lines():
            cells = line.split("\t")
            if len(cells) > 2 and cells[1] in languages:
                named = len(cells) > 4 and cells[3] != "\\N"
                languages[cells[1]][cells[0]] = f"{cells[2]}\t{cells[3]}" if named else cells[2]
    return languages["jpn"], languages["eng"]


def _linked(links: Source, japanese: dict[str, str], english: dict[str, str]) -> Iterator[Item]:
    # The links of all languages name each pair both ways, and mostly concern other languages.
    only_ours = links.stem.startswith(("jpn-eng", "eng-jpn", "jpn_indices"))
    seen = set()
    for number, line in links.lines():
        left, right = (*line.split("\t"), "")[:2]
        if left in english:
            left, right = right, left
        if left in japanese and right in english:
            if (left, right) not in seen:
                seen.add((left, right))
                yield f"{links.name}, line {number}", _pair(left, right, japanese, english)
        elif only_ours and line.strip():
            yield f"{links.name}, line {number}", "links a sentence that is not in the export"


def _pair(left: str, right: str, japanese: dict[str, str], english: dict[str, str]) -> SentencePair:
    texts, numbers = [], []
    for number, entry in ((left, japanese[left]), (right, english[right])):
        text, _, author = entry.partition("\t")
        texts.append(text.strip())
        numbers.append(f"#{number} ({author})" if author else f"#{number}")
    return SentencePair(texts[0], texts[1], credit=credit_for(" & ".join(numbers)))


FORMAT = Format("tatoeba", "Tatoeba export", (".tsv", ".csv", ".bz2", ".zip"), _recognises, _open)
