import gzip

import pytest

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import limits
from tests.formats.support import records, sides, skipped, zipped


@pytest.mark.parametrize(
    ("japanese", "encoding"),
    [
        ("猫", "cp932"),
        ("猫", "euc-jp"),
        ("ねこ", "euc-jp"),
        ("ﾃﾞｰﾀ･ﾍﾞｰｽを開く", "cp932"),
        ("①髙い表", "cp932"),
        ("①番の表", "euc_jis_2004"),
        ("9時～5時", "cp932"),
        ("9時〜5時", "euc-jp"),
    ],
)
def test_one_short_row_is_enough(save, japanese, encoding):
    assert sides(save("a.csv", f"{japanese},word\r\n", encoding)) == [(japanese, "word")]


def test_a_true_ambiguity_names_the_option(save):
    path = save("a.tsv", "本\tbook\n", "euc-jp")
    with pytest.raises(PatmtError, match=r"cp932 or euc-jp.*--encoding"):
        records(path)
    assert sides(path, encoding="euc-jp") == [("本", "book")]


@pytest.mark.parametrize("encoding", ["gbk", "cp949"])
def test_a_neighbouring_code_page_is_not_read_as_garbage(save, encoding):
    path = save("a.tsv", "排水弁\tdrain valve\n表計算ソフト\tspreadsheet\n", encoding)
    assert "--encoding" in formats.preview(path).problem


def test_japanese_may_first_appear_far_down(save):
    text = 'msgid "a"\nmsgstr "a"\n\n' * 15000 + 'msgid "cat"\nmsgstr "ねこ"\n'
    assert sides(save("a.po", text, "cp932")) == [("ねこ", "cat")]


def test_shift_jis_means_the_windows_superset(save):
    assert sides(save("a.tsv", "①表\tone\n", "cp932"), encoding="Shift_JIS") == [("①表", "one")]


@pytest.mark.parametrize("encoding", ["utf-8", "klingon", "zlib", "rot13", "idna", "utf-32"])
def test_a_wrong_encoding_is_refused(save, encoding):
    with pytest.raises(PatmtError, match=encoding):
        records(save("a.tsv", "合鍵\tspare key\n", "cp932"), encoding=encoding)


def test_one_bad_byte_costs_one_row(save):
    path = save("a.tsv", "合鍵\tspare key\n".encode() * 9 + "店\tcaf".encode() + b"\xe9\n")
    assert skipped(path) == [("line 10", "holds bytes that are not valid in the file's encoding")]


def test_a_nul_is_refused_by_line(save):
    path = save("a.tsv", "雨です。\tIt is raining.\n前半です\0後半です。\tTwo halves.\n")
    assert skipped(path) == [("line 2", "holds a NUL character")]


def test_joined_files_leave_no_marks(save):
    path = save("a.tsv", "犬\tdog\n".encode("utf-8-sig") + "猫\tcat\n\x1a".encode("utf-8-sig"))
    assert [record[:2] for record in records(path)] == [("犬", "dog"), ("猫", "cat")]


def test_only_real_line_endings_end_a_row(save):
    assert sides(save("a.tsv", "犬\u2028猫\tdog\x0bcat\n")) == [("犬\u2028猫", "dog\x0bcat")]


def test_a_long_field_is_skipped_and_a_long_line_refused(save):
    path = save("a.tsv", f"犬\tdog\n猫\t{'a' * (limits.FIELD_CHARACTERS + 1)}\n")
    assert skipped(path) == [("line 2", "a field is longer than the limit of 100,000 characters")]
    with pytest.raises(PatmtError, match="line 2: longer than the limit of 1,000,000"):
        records(save("b.tsv", "犬\tdog\n" + "山と川" * 700_000))


def test_a_compression_bomb_is_refused(save, monkeypatch):
    monkeypatch.setattr(limits, "SMALL_BYTES", 2**19)
    content = "犬\tdog\n".encode() + (b" " * 1000 + b"\n") * 4000
    for packed in (gzip.compress(content), zipped({"xl/workbook.xml": content})):
        with pytest.raises(PatmtError, match="200 times its size"):
            records(save("bomb", packed))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 4, "not a text file"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "Save it as .xlsx"),
        (zipped({"word/document.xml": "", "b.xml": ""}), "Word document"),
        (zipped({"a.tsv": "", "b.tsv": ""}), "holds 2 files"),
        (b"<?xml version='1.0'?><svg/>", "its root is <svg>"),
    ],
    ids=["image", "xls", "docx", "zip", "svg"],
)
def test_other_files_are_refused_for_what_they_are(save, content, cause):
    assert cause in formats.preview(save("a.csv", content)).problem


def test_a_missing_file_a_folder_and_an_unknown_format(tmp_path):
    assert formats.preview(tmp_path / "gone.tsv").problem == "gone.tsv does not exist."
    assert "is a folder" in formats.preview(tmp_path).problem
    with pytest.raises(PatmtError, match=r"no format 'doc'.*tsv"):
        records(tmp_path, format="doc")
