"""Tokens back to text that reads naturally."""

from collections.abc import Collection, Mapping, Sequence

from patmt_engine.results import Language, Span
from patmt_engine.text import english_layout, japanese_layout
from patmt_engine.text.japanese_style import DEFAULT_STYLE, JapaneseStyle


def join(
    pieces: Sequence[str],
    language: Language,
    *,
    sentence: bool,
    verbatim: Collection[int] = (),
    placeables: Mapping[int, str] | None = None,
    style: JapaneseStyle = DEFAULT_STYLE,
) -> tuple[str, list[Span]]:
    """The text, and the span of each piece in it. A piece that is not needed has an empty span.

    `pieces` are spelled as in the middle of a sentence. Those whose index is in `verbatim` stay as
    they are, except that an ordinary word takes the capital that starts a sentence. `placeables`
    gives the key of each piece that is one, by its index. These never change, except that
    English writes a measure or a formula in its own signs: `-5°C` for `△５℃`.
    """
    if language == "ja":
        laid_out = japanese_layout.lay_out(pieces, verbatim, placeables or {}, style)
    else:
        laid_out = english_layout.lay_out(pieces, verbatim, placeables or {}, sentence=sentence)
    parts = []
    spans = []
    end = 0
    for space, written in laid_out:
        start = end + len(space)
        end = start + len(written)
        parts.append(space + written)
        spans.append((start, end))
    return "".join(parts), spans
