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
    kinds = placeables or {}
    if language == "ja" and _has_japanese_words(pieces):
        laid_out = japanese_layout.lay_out(pieces, verbatim, kinds, style)
    else:
        sentence = sentence and language == "en"
        laid_out = english_layout.lay_out(pieces, verbatim, kinds, sentence=sentence)
    parts = []
    spans = []
    end = 0
    for space, written in laid_out:
        start = end + len(space)
        end = start + len(written)
        parts.append(space + written)
        spans.append((start, end))
    return "".join(parts), spans


def _has_japanese_words(pieces: Sequence[str]) -> bool:
    """A line of nothing but Latin words, numbers and code keeps their punctuation."""
    letters = [character for piece in pieces for character in piece if character.isalnum()]
    return not letters or not all(map(str.isascii, letters))
