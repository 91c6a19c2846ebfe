"""Runs: the stretches of text with one formatting into which Office cuts a paragraph."""

from collections import Counter
from collections.abc import Container, Iterable

from lxml.etree import _Element as Element

from patmt_engine.formats.io.xml_reading import local_name

Look = frozenset[tuple[str, ...]]
"""A run's formatting, as each property's name and values."""

_NAMES = {
    "b": "bold",
    "i": "italic",
    "u": "underline",
    "strike": "struck out",
    **dict.fromkeys(("color", "solidFill"), "colour"),
    "highlight": "highlight",
    "sz": "size",
    "rStyle": "style",
    "hlinkClick": "link",
    **dict.fromkeys(("rFonts", "rFont", "latin", "ea"), "font"),
}


def attribute(element: Element | None, name: str) -> str:
    """Whatever its namespace. Empty if there is none."""
    pairs = () if element is None else element.items()
    return next((value for key, value in pairs if key.rpartition("}")[2] == name), "")


def sibling_tag(element: Element, name: str) -> str:
    """The tag for `name` in the namespace of an element."""
    return str(element.tag).removesuffix(local_name(element)) + name


def look_of(properties: Element | None, noise: Container[str]) -> Look:
    """`noise` names what Office varies from run to run with no effect worth a tag."""
    if properties is None:
        return frozenset()
    look = {(key, value) for key, value in properties.items() if key not in noise}
    others: list[tuple[str, ...]] = []
    for child in properties:
        if (name := local_name(child)) and name not in noise:
            pairs = ((k.rpartition("}")[2], v) for each in child.iter() for k, v in each.items())
            values = sorted(f"{key}={value}" for key, value in pairs if key not in noise)
            name = "rFont" if name == "name" else name  # As a cell's style calls it.
            others += [(name, *values)] * (bool(values) or name != "rFonts")
    return frozenset((*look, *others))


def plainest(runs: Iterable[tuple[Look, str]]) -> Look | None:
    """The formatting of the text that is given no tag."""
    lengths = Counter[Look]()
    for look, text in runs:
        lengths[look] += len(text.strip())

    def showiness(look: Look) -> tuple[bool, bool, int, int]:
        return not lengths[look], bool(position_of(look)), len(look), -lengths[look]

    return min(lengths, key=showiness, default=None)


def position_of(look: Look) -> str:
    """It is "superscript", "subscript" or empty."""
    for name, *values in look:
        if name == "vertAlign" and values and values[0].endswith("script"):
            return values[0].removeprefix("val=")
        if name == "baseline" and values and values[0].strip("0%"):
            return "subscript" if values[0].startswith("-") else "superscript"
    return ""


def name_of_look(look: Look, plain: Look | None) -> str:
    """How it differs from the plain text, in a translator's words."""
    differing = {name for name, *_ in look ^ (plain or frozenset())}
    names = [position_of(look), *(name for key, name in _NAMES.items() if key in differing)]
    return ", ".join(dict.fromkeys(filter(None, names))) or "formatting"
