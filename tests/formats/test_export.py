import csv
from contextlib import contextmanager

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from patmt_engine import formats
from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.records import PhrasePair, SentencePair
from tests.formats.support import EXAMPLES, pairs, quick, records, sides

WRITTEN = [format.extensions[0] for format in formats.FORMATS.values() if format.write]
LOSSLESS = [extension for extension in WRITTEN if extension != ".ja"]
PIECES = [*'""\t\n,;\'=#-<&\\ 　|', '""', "a", "b.", "pos=", "noun", "]]>", "_x000A_", "1"]


def texts(*extra):
    return st.lists(st.sampled_from([*PIECES, *extra]), max_size=4).map("".join)


def around(word, *extra):
    return st.tuples(texts(*extra), texts(*extra)).map(lambda ends: word.join(ends).strip())


JAPANESE = around("鍵", "ｶﾞ", "𠮷", "か\u3099", "。")
ENGLISH = around("key", "é", "😀")
NOTES = texts("注").map(str.strip)
PAIRS = {
    "examples": st.builds(SentencePair, JAPANESE, ENGLISH, NOTES, NOTES),
    "phrases": st.builds(
        PhrasePair,
        JAPANESE,
        ENGLISH,
        st.sampled_from(["", "noun", "name", "suru noun", "名詞", "my own"]),
        NOTES,
        st.sampled_from(["", "かぎ"]),
        st.sampled_from([(), ("鑰", "カギ")]),
        st.sampled_from([0, 11]),
        st.booleans(),
        st.just(False),
    ),
}


@pytest.mark.parametrize("kind", PAIRS)
@pytest.mark.parametrize("extension", LOSSLESS)
@quick(40)
@given(data=st.data())
def test_export_and_import_give_the_same_entries(tmp_path, extension, kind, data):
    written = data.draw(st.lists(PAIRS[kind], min_size=1, max_size=4))
    path = tmp_path / f"a{extension}"
    assert formats.write(path, kind, written) == []
    # A file without a header has no place to say which kind it holds.
    assert records(path, kind=kind if extension == ".tsv" else None) == written


@pytest.mark.parametrize("extension", WRITTEN)
def test_a_pattern_is_a_pattern_again(tmp_path, extension):
    pattern = PhrasePair("X1をお願いします。", "X1, please.", is_pattern=True)
    formats.write(tmp_path / f"a{extension}", "phrases", [pattern])
    assert records(tmp_path / f"a{extension}") == [pattern]


def test_a_quote_that_opens_in_one_cell_and_closes_in_the_next(tmp_path):
    written = [PhrasePair("鍵", '"key', note='of 5"')]
    formats.write(tmp_path / "a.tsv", "phrases", written)
    assert records(tmp_path / "a.tsv") == written


def test_tsv_is_plain(tmp_path):
    rows = [*EXAMPLES, ("「待って。", '"Wait.'), ("「はい」", '"Yes."')]
    formats.write(tmp_path / "a.tsv", "examples", [SentencePair(*row) for row in rows])
    assert (tmp_path / "a.tsv").read_bytes().decode() == "".join(f"{j}\t{e}\n" for j, e in rows)


@pytest.mark.parametrize("extension", WRITTEN)
def test_a_line_break_does_not_shift_the_partners(tmp_path, extension):
    rows = [EXAMPLES[0], ("一行目\n二行目\t続き", "Two lines."), EXAMPLES[2]]
    path = tmp_path / f"a{extension}"
    warnings = formats.write(path, "examples", [SentencePair(*row) for row in rows])
    if extension == ".ja":
        assert "一行目 二行目" in warnings[0]
        rows[1] = ("一行目 二行目\t続き", "Two lines.")
    assert sides(path) == rows


@pytest.mark.parametrize("extension", [".tmx", ".tbx", ".xlsx"])
def test_a_control_character_is_replaced_and_reported(tmp_path, extension):
    written = [SentencePair(f"文{number}。", "A sentence.") for number in range(9)]
    written.insert(4, SentencePair("請求額", "Total\x0bdue"))
    [warning] = formats.write(tmp_path / f"a{extension}", "examples", written)
    assert "請求額" in warning
    found = pairs(tmp_path / f"a{extension}")
    assert (len(found), found[4].english) == (10, "Total due")


def test_a_formula_stays_text_in_a_spreadsheet(tmp_path):
    written = [PhrasePair("=1+1の答え", "=SUM(A1)", note="@home")]
    formats.write(tmp_path / "a.xlsx", "phrases", written)
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells[:2]] == [
        ("=1+1の答え", "s"),
        ("=SUM(A1)", "s"),
    ]
    formats.write(tmp_path / "a.csv", "phrases", written)
    text = (tmp_path / "a.csv").read_bytes().decode()
    assert text.startswith("\ufeffJapanese,English,")
    assert list(csv.reader(text.splitlines()))[1][:4] == ["'=1+1の答え", "'=SUM(A1)", "", "'@home"]


@contextmanager
def room_for(size):
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize("extension", WRITTEN)
def test_a_full_disk_leaves_the_older_file(save, extension):
    path = save(f"a{extension}", "older")
    written = [PhrasePair(f"番号{number}の鍵", f"key number {number}") for number in range(1000)]
    with room_for(10_000), pytest.raises(PatmtError, match="the disk is full"):
        formats.write(path, "phrases", written)
    assert [(file, file.read_bytes()) for file in path.parent.iterdir()] == [(path, b"older")]
    formats.write(path, "phrases", written)
    assert pairs(path) == written


@pytest.mark.parametrize("extension", WRITTEN)
def test_a_cancelled_export_leaves_nothing(tmp_path, extension):
    def cancelled():
        yield PhrasePair("犬", "dog")
        raise CancelledError

    with pytest.raises(CancelledError):
        formats.write(tmp_path / f"a{extension}", "phrases", cancelled())
    assert list(tmp_path.iterdir()) == []


def test_a_bad_destination_is_explained(tmp_path):
    with pytest.raises(PatmtError, match=r"End it with one of \.csv"):
        formats.write(tmp_path / "a.doc", "phrases", [])
    with pytest.raises(PatmtError, match="does not exist"):
        formats.write(tmp_path / "gone" / "a.tsv", "phrases", [])
