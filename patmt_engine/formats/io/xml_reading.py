"""Streams XML safely: no DTD or external entity is loaded, and expansion is bounded."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from patmt_engine.formats.io import limits
from patmt_engine.formats.io.encoding import UNDECODED
from patmt_engine.formats.io.source import Source
from patmt_engine.results import Language

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
ENTITIES_REFUSED = "the XML declares entities of its own, which patmt never expands."
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_PROLOG_OR_TAG = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
# Translation tools do write these, though XML forbids them.
_CONTROL = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f]")
_CONTROL_REFERENCE = re.compile(
    r"&#(?:x0*(?:[1-8bcef]|1[0-9a-f])|0*(?:[1-8]|1[124-9]|2\d|3[01]));", re.IGNORECASE
)
_LANGUAGES: dict[str, Language] = {
    **dict.fromkeys(("ja", "jp", "jpn", "japanese"), "ja"),
    **dict.fromkeys(("en", "eng", "english"), "en"),
}


def root_name(source: Source) -> str:
    """The name of the root element in lower case, or "" if the file is not XML."""
    if not source.head.lstrip().startswith("<"):
        return ""
    return next((m[1].lower() for m in _PROLOG_OR_TAG.finditer(source.head) if m[1]), "")


def language_of(code: str | None) -> Language | None:
    """The language of a code such as `ja-JP` or `EN_us`, if it is one of our two."""
    return _LANGUAGES.get((code or "").strip().lower().replace("_", "-").partition("-")[0])


def local_name(element: Element) -> str:
    tag = element.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def line_of(element: Element) -> int:
    return element.sourceline or 0


def elements(source: Source, *names: str, embeds_files: bool = False) -> Iterator[Element]:
    """Each complete element with one of the names. It is emptied when the next is asked for."""
    chunks = map(without_controls, cut_after(source, ">"))
    tags = [f"{{*}}{name}" for name in names]
    return parse(source, chunks, tags, huge_text=embeds_files)


def without_controls(markup: str) -> str:
    return _CONTROL_REFERENCE.sub(" ", _CONTROL.sub(" ", markup))


def cut_after(source: Source, marker: str) -> Iterator[str]:
    """The text in pieces that end with `marker` where they can."""
    rest = ""
    for chunk in source.chunks():
        text = rest + chunk
        before, found, rest = text.rpartition(marker)
        if len(rest) > limits.LINE_CHARACTERS:
            rest = ""
            yield text
        elif found:
            yield before + found
    yield rest


def parse(
    source: Source,
    chunks: Iterable[str],
    tags: list[str],
    *,
    huge_text: bool = False,
    keep_blanks: bool = True,
) -> Iterator[Element]:
    from lxml import etree

    # Leave collect_ids alone: switching it off makes libxml2 load the DTD after all.
    parser = etree.XMLPullParser(
        events=("end",),
        tag=tags,
        encoding="utf-8",
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_blank_text=not keep_blanks,
        remove_pis=True,
        huge_tree=huge_text,
    )
    try:
        for index, chunk in enumerate(chunks):
            text = chunk if index else _DECLARATION.sub(lambda m: "\n" * m[0].count("\n"), chunk)
            if UNDECODED in text:
                raise source.error(
                    f"some text is not valid {source.encoding}. Name the right one with --encoding."
                )
            parser.feed(text.encode(errors="replace"))
            for _, element in parser.read_events():
                yield element
                element.clear()
                parent = element.getparent()
                while parent is not None and element.getprevious() is not None:
                    del parent[0]
        parser.close()
    except etree.XMLSyntaxError as error:
        raise source.error(explain(error.msg), f"line {max(1, error.lineno or 1)}") from error


def explain(message: str) -> str:
    cause = re.sub(r",? line \d+, column \d+", "", message).strip()
    if "depth" in cause.lower():
        return "the XML is nested more deeply than the limit."
    if "amplification" in cause or "entity reference loop" in cause:
        return "the XML's entities expand past the limit."
    if cause.startswith("Entity"):
        return f"the XML names an entity that it does not hold; none is ever fetched ({cause})."
    return f"the XML is damaged or cut short ({cause})."


def all_text(element: Element) -> str:
    return "".join(element.itertext()).strip()
