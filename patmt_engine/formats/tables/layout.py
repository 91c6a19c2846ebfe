"""Finds a table's header, which column holds what, and whether it holds sentences or terms."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from patmt_engine.formats.fields import LABELLED
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.tables import headers
from patmt_engine.records import ImportOptions, Kind
from patmt_engine.text.normalise import fold, has_japanese
from patmt_engine.text.variables import is_pattern

Cells = list[str]

_TITLE_ROWS = 12
_LATIN = re.compile("[A-Za-zＡ-Ｚａ-ｚ]")
_KANA = re.compile("[ぁ-ヿｦ-ﾟ ・　]+")
_BOOKKEEPING = re.compile(
    r"[\W\d_]+|[A-Za-z]{1,8}[-_#.]?\d[\w-]*|\d{4}-\d\d-\d\dT.*|https?://\S+|[0-9a-f-]{16,}"
    r"|(?i:true|false|jpn|eng|ja|en|ja-jp|en-us)"
)
_SENTENCE_END = re.compile(r"[。．！？!?][」』）)\"]*$")
_ENGLISH_SENTENCE_END = re.compile(r"\s.*[.!?][\"'”’) ]*$")


class UnclearLayoutError(Exception):
    """The table could be read in several ways, or in none. The message names the option."""


@dataclass
class TableLayout:
    first_row: int
    """The index of the first row below the header; 0 if there is no header."""
    japanese: int
    english: int
    others: dict[str, int] = field(default_factory=dict)
    """The columns of `pos`, `note` and the like. All columns count from 0."""
    header: Cells = field(default_factory=list)


def find_layout(rows: Sequence[Cells], options: ImportOptions) -> TableLayout:
    """The layout of a table that begins with `rows`, none of them empty."""
    first_row = _first_row(rows, options.header)
    header = rows[first_row - 1] if first_row else []
    body = [row for row in rows[first_row:] if sum(map(bool, row)) > 1]
    width = max(map(len, rows), default=0)
    columns = [[row[i] for row in body if i < len(row) and row[i]] for i in range(width)]
    roles = [headers.role_of(cell) for cell in header] + [""] * (width - len(header))
    japanese, english = _sides(columns, roles, options)
    if header:
        others = {role: roles.index(role) for role in roles if role not in (*headers.SIDES, "")}
    else:
        others = _unnamed_columns(columns, japanese, english)
    for role, chosen in (("pos", options.pos_column), ("note", options.note_column)):
        if chosen is not None:
            others = {name: i for name, i in others.items() if i != chosen - 1} | {role: chosen - 1}
    unused = (-1, japanese, english)
    others = {role: i for role, i in others.items() if i not in unused and role != "ignored"}
    return TableLayout(first_row, japanese, english, others, header)


def find_kind(rows: Sequence[Cells], layout: TableLayout) -> Kind:
    if named := headers.kind_named_by(layout.header):
        return named
    body = [row for row in rows[layout.first_row :] if len(row) > layout.japanese]
    labels = {label[1] for row in body for cell in row[2:] if (label := LABELLED.match(cell))}
    if "pos" in layout.others or "pos" in labels:
        return "phrases"
    if "credit" in labels:
        return "examples"
    return kind_of_pairs(
        [(row[layout.japanese], row[layout.english]) for row in body if len(row) > layout.english]
    )


def kind_of_pairs(pairs: Sequence[tuple[str, str]]) -> Kind:
    verdicts = [
        _is_sentence(japanese, english) for japanese, english in pairs if japanese and english
    ]
    sentences = sum(verdicts)
    if verdicts and 0.4 < sentences / len(verdicts) < 0.6:
        raise UnclearLayoutError(
            f"of the first {len(verdicts)} pairs, {sentences} look like sentences and the rest "
            "like terms. Choose with --as examples or --as phrases."
        )
    return "examples" if 2 * sentences > len(verdicts) else "phrases"


def is_pair(cells: Cells) -> bool:
    """Whether a row has a Japanese cell and an English one."""
    return any(map(has_japanese, cells)) and any(map(_is_english, cells))


def _is_english(cell: str) -> bool:
    return bool(_LATIN.search(cell)) and not has_japanese(cell)


def _is_sentence(japanese: str, english: str) -> bool:
    ends = _SENTENCE_END.search(japanese[-8:]) or _ENGLISH_SENTENCE_END.search(english[-40:])
    return bool(ends or english.count(" ") >= 7) and not is_pattern(japanese, english)


def _first_row(rows: Sequence[Cells], has_header: bool | None) -> int:
    if has_header is False:
        return 0
    pairs_above = 0
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        if pairs_above < 2 and headers.is_header(row):
            return index + 1
        pairs_above += is_pair(row)
    wide = [index for index, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not wide:
        return 0
    top = rows[wide[0]]
    names_a_side = any(headers.role_of(cell) in headers.SIDES for cell in top)
    unlike_the_rest = not is_pair(top) and len({fold(cell) for cell in top}) > 1 and len(wide) > 1
    return wide[0] + 1 if has_header or (names_a_side and unlike_the_rest) else 0


def _sides(columns: list[Cells], roles: list[str], options: ImportOptions) -> tuple[int, int]:
    if len(columns) < 2:
        raise UnclearLayoutError(
            "there is only one column, so no pair of Japanese and English. Name the --delimiter, "
            "or, if the translations are in a second file, import the two together."
        )
    given = (options.japanese_column, options.english_column)
    for number in given:
        if number is not None and not 1 <= number <= len(columns):
            raise UnclearLayoutError(
                f"there is no column {number}; the table has {len(columns)}. "
                "Count from 1 in --columns JA,EN."
            )
    if given[0] is not None and given[0] == given[1]:
        raise UnclearLayoutError("--columns names the same column for both languages.")
    japanese = [given[0] - 1] if given[0] else _candidates(columns, roles, "japanese")
    english = [given[1] - 1] if given[1] else _candidates(columns, roles, "english")
    english = [index for index in english if [index] != japanese]
    japanese = [index for index in japanese if [index] != english]
    for language, found in (("Japanese", japanese), ("English", english)):
        if not found:
            raise UnclearLayoutError(
                f"no column holds {language}. If one does, name the two with --columns JA,EN, "
                "and check --encoding and --delimiter."
            )
    # Whatever follows the first two columns of text is a comment, if they make a pair.
    leading = sorted({*japanese, *english})[:2]
    if len(japanese) == len(english) == 1 or (
        sorted((japanese[0], english[0])) == leading and not any(roles)
    ):
        return japanese[0], english[0]
    language, found = ("Japanese", japanese) if len(japanese) > 1 else ("English", english)
    raise UnclearLayoutError(
        f"columns {' and '.join(str(index + 1) for index in found)} could each be the {language}. "
        f"Choose with --columns JA,EN, such as --columns {japanese[0] + 1},{english[0] + 1}."
    )


def _candidates(columns: list[Cells], roles: list[str], language: str) -> list[int]:
    if language in roles:
        return [roles.index(language)]
    test = has_japanese if language == "japanese" else _is_english
    scores = {
        index: sum(test(cell) and not (index > 1 and LABELLED.match(cell)) for cell in cells)
        for index, cells in enumerate(columns)
        if roles[index] in ("", "source", "target")
    }
    shares = {index: score / len(columns[index]) for index, score in scores.items() if score}
    least = 0.2 if language == "japanese" else 0.5
    found = [index for index, share in shares.items() if share >= least]
    found = [index for index in found if roles[index]] or found
    found = [index for index in found if not _is_bookkeeping(columns[index])] or found
    found = [index for index in found if not _is_pos(columns[index])] or found
    if len(found) > 1 and found[1] == found[0] + 1 and _is_reading(columns[found[1]]):
        del found[1]
    best = max((scores[index] for index in found), default=0)
    return [index for index in found if scores[index] >= 0.5 * best]


def _unnamed_columns(columns: list[Cells], japanese: int, english: int) -> dict[str, int]:
    others: dict[str, int] = {}
    for index, cells in enumerate(columns):
        cells = [cell for cell in cells if not LABELLED.match(cell)]
        if index in (japanese, english) or not cells:
            continue
        if _is_pos(cells):
            others.setdefault("pos", index)
        elif japanese + 1 == index < english and _is_reading(cells):
            others["reading"] = index
        elif index > max(japanese, english):
            others.setdefault("note", index)
    # A comment may first appear far down the file.
    if max(japanese, english) + 1 not in others.values():
        others.setdefault("note", max(japanese, english) + 1)
    return others


def _is_bookkeeping(cells: Cells) -> bool:
    constant = len(cells) > 2 and len(set(cells)) == 1
    return constant or all(len(cell) < 200 and _BOOKKEEPING.fullmatch(cell) for cell in cells)


def _is_pos(cells: Cells) -> bool:
    return sum(bool(from_label(cell)) for cell in cells) > 0.7 * len(cells)


def _is_reading(cells: Cells) -> bool:
    return all(_KANA.fullmatch(cell) for cell in cells)
