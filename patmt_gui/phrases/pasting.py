"""Turns rows copied from a spreadsheet into phrase pairs."""

from itertools import product

from patmt_engine import PARTS_OF_SPEECH, PatmtError, PhrasePair, has_japanese
from patmt_gui.language import tr
from patmt_gui.widgets.cells import from_clipboard_rows

_HEADINGS = [
    *map(set, product(("japanese", "ja", "日本語"), ("english", "en", "英語"))),
    {"source", "target"},
    {"原文", "訳文"},
]


def pasted_pairs(text: str) -> list[PhrasePair]:
    """The two languages in either order, then part of speech and note."""
    rows = [(n, cells) for n, cells in enumerate(from_clipboard_rows(text), 1) if any(cells)]
    if rows and {cell.casefold() for cell in rows[0][1][:2]} in _HEADINGS:
        del rows[0]
    if not rows:
        raise PatmtError(
            tr("There are no rows on the clipboard. Copy some from a spreadsheet first.")
        )
    for number, cells in rows:
        if len(cells) < 2 or not all(cells[:2]):
            raise PatmtError(
                tr(
                    "Nothing was pasted, because row {number} does not have both Japanese and "
                    "English in its first two columns.",
                    number=number,
                )
            )
    first, second = (sum(has_japanese(cells[side]) for _, cells in rows) for side in (0, 1))
    japanese, english = (1, 0) if second > first else (0, 1)
    return [
        PhrasePair(cells[japanese], cells[english], *_pos_and_note(cells[2:])) for _, cells in rows
    ]


def _pos_and_note(cells: list[str]) -> tuple[str, str]:
    if len(cells) == 1 and cells[0].casefold() not in PARTS_OF_SPEECH:
        return "", cells[0]
    pos, note, *_ = [*cells, "", ""]
    return pos, note
