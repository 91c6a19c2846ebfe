"""Where Markdown's and reStructuredText's marks need a gap to be read as markup."""

import unicodedata

from patmt_engine.text.placeables.kinds import Kind


def is_light_markup(kind: str, text: str) -> bool:
    """Whether a placeable is written with backquotes, asterisks or the like."""
    if kind in (Kind.EMPHASIS, Kind.EMPHASIS_END):
        return True
    is_named = text[0] in "[|" and text[-1] in "_|"
    return "`" in text or is_named or (text[0] == text[-1] == "*")


def needs_gap(neighbour: str, *, is_before: bool = False) -> bool:
    """Whether reStructuredText reads no markup that this character touches."""
    if not neighbour.strip():
        return False
    if neighbour.isascii():
        return neighbour not in ("-:/'\"([{<" if is_before else "-/'\")]}>.,:;!?\\")
    facing = ("Ps", "Pi") if is_before else ("Pe", "Pf")
    return unicodedata.category(neighbour) not in ("Po", "Pd", *facing)
