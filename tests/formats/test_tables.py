import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.records import PhrasePair
from tests.formats.support import (
    EXAMPLES,
    PHRASES,
    pairs,
    quick,
    records,
    sides,
    skipped,
    workbook,
)

HEADERS = [
    ("Japanese", "English"),
    ("日本語", "英語"),
    ("日本語", "English"),
    ("ja-JP", "en_US"),
    ("和文", "英文"),
    ("原文", "訳文"),
    ("Source", "Target"),
    ("Japanese (Japan)", "English (United States)"),
    ("Term", "Translation"),
    ("日本語訳", "英語表記"),
]


def table(rows, delimiter=",", **style):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **style).writerows(rows)
    return text.getvalue()


@quick(150)
@given(
    body=st.sampled_from([PHRASES, EXAMPLES]),
    header=st.none() | st.sampled_from(HEADERS),
    english_first=st.booleans(),
    title=st.sampled_from([[], [["用語集 2026"], []], [["Glossary", "2026-04-01"]]]),
    numbered=st.booleans(),
    empty_row=st.booleans(),
    delimiter=st.sampled_from(["\t", ",", ";", "xlsx"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932", "euc-jp"]),
)
def test_a_table_as_people_save_it(
    save, body, header, english_first, title, numbered, empty_row, delimiter, quoting, encoding
):
    rows = [
        list(row[::-1] if english_first else row) for row in ([header] if header else []) + body
    ]
    if numbered:
        rows = [["No." if header and not i else str(i), *row] for i, row in enumerate(rows)]
    if empty_row:
        rows.insert(2, ["", ""])
    rows = (title if header else []) + rows
    if delimiter == "xlsx":
        path = save("a.xlsx", workbook(Sheet=rows))
    else:
        path = save("a.csv", table(rows, delimiter, quoting=quoting), encoding)
    assert [record[:2] for record in records(path)] == body


@pytest.mark.parametrize("first", [("日本語", "Japanese"), ("英語", "English"), ("用語", "term")])
def test_an_entry_about_languages_is_no_header(save, first):
    assert sides(save("a.csv", table([first, *PHRASES]))) == [first, *PHRASES]


def test_an_unknown_header_can_be_declared_and_a_known_one_denied(save):
    assert sides(save("a.csv", table([("甲", "B"), *PHRASES])), header=True) == PHRASES
    path = save("b.csv", table([("日本語", "English"), *PHRASES]))
    assert sides(path, header=False)[0] == ("日本語", "English")


def test_named_columns_are_found_in_any_order(save):
    rows = [
        ("備考", "French", "英語", "読み", "日本語", "品詞"),
        ("玄関用", "double", "spare key", "あいかぎ", "合鍵", "名詞"),
    ]
    expected = PhrasePair("合鍵", "spare key", "noun", "玄関用", "あいかぎ")
    assert pairs(save("a.csv", table(rows))) == [expected]


def test_unnamed_columns_are_told_by_their_content(save):
    text = "T-01\t合鍵\tあいかぎ\tspare key\tnoun\t玄関用\n"
    expected = PhrasePair("合鍵", "spare key", "noun", "玄関用", "あいかぎ")
    assert pairs(save("a.tsv", text)) == [expected]


def test_a_glossary_with_numbers_is_not_taken_for_tatoeba(save):
    assert records(save("a.tsv", "1\t犬\t40\tdog\n")) == [PhrasePair("犬", "dog")]


def test_a_note_far_down_is_kept(save):
    assert pairs(save("a.tsv", "犬\tdog\n" * 1500 + "猫\tcat\ta pet\n"))[-1].note == "a pet"


def test_two_possible_english_columns_name_the_option(save):
    path = save("a.csv", "double,spare key,合鍵\nvanne,valve,弁\n")
    preview = formats.preview(path)
    assert "columns 1 and 2 could each be the English" in preview.problem
    assert "--columns" in preview.problem
    assert preview.rows[1] == ("vanne", "valve", "弁")
    assert sides(path, japanese_column=3, english_column=2)[1] == ("弁", "valve")
    with pytest.raises(PatmtError, match="no column 4"):
        records(path, japanese_column=4, english_column=2)


def test_half_sentences_and_half_terms_name_the_option(save):
    path = save("a.csv", table(PHRASES + EXAMPLES))
    with pytest.raises(PatmtError, match="--as examples or --as phrases"):
        records(path)
    assert sides(path, kind="examples") == PHRASES + EXAMPLES


def test_each_unusable_row_is_listed_by_line(save):
    text = '犬,dog\n猫,\n,bird\n\n"魚\n類",fish\n牛,"cow\n馬,horse\nはい,Yes, I do\n羊,ひつじ\n'
    path = save("a.csv", text)
    assert sides(path) == [("犬", "dog"), ("魚\n類", "fish"), ("馬", "horse")]
    assert skipped(path) == [
        ("line 2", "no English"),
        ("line 3", "no Japanese"),
        ("line 7", "a quoted cell is not closed, or has text after its closing quote"),
        ("line 9", "the English seems cut by the delimiter; put quotes around it"),
        ("line 10", "no English"),
    ]


def test_a_row_the_other_way_round_is_turned(save):
    assert sides(save("a.csv", table([*PHRASES, ("dog", "犬")])))[-1] == ("犬", "dog")


def test_a_tab_inside_a_cell_does_not_outweigh_the_header(save):
    assert sides(save("a.csv", "Japanese,English\n鍵,spare\tkey\n")) == [("鍵", "spare\tkey")]


def test_excels_separator_line_and_a_named_delimiter(save):
    assert records(save("a.csv", "sep=;\n犬;dog\n")) == [PhrasePair("犬", "dog")]
    assert sides(save("b.txt", "犬:dog\n"), delimiter=":") == [("犬", "dog")]


@pytest.mark.parametrize(
    "englishes",
    [
        ['"Wait.', "It is late.", 'Go home."'],
        ['"Yes."', '"No," he said.', '"Well, maybe."'],
        ['"Yes, I know."', "Good."],
        ['"Ready?""Yes."', 'He said "no".'],
        ['It is 5" long.', '"'],
    ],
)
def test_quotes_in_tsv_are_ordinary_text(save, englishes):
    rows = [(f"文{number}です。", english) for number, english in enumerate(englishes)]
    assert sides(save("a.tsv", "".join(f"{ja}\t{en}\n" for ja, en in rows))) == rows


def test_excels_quoted_tab_file(save):
    text = '一。\t"Yes, I know."\r\n"二。\n続き\tも。"\t"He said ""no""."\r\n三。\t"One.\nTwo."\r\n'
    assert sides(save("a.txt", text, "utf-16")) == [
        ("一。", "Yes, I know."),
        ("二。\n続き\tも。", 'He said "no".'),
        ("三。", "One.\nTwo."),
    ]
    only_commas = save("b.txt", '一。\t"Yes, I know."\r\n二。\tNo.\r\n', "cp932")
    assert sides(only_commas)[0] == ("一。", "Yes, I know.")


def test_a_hash_is_a_comment_only_in_a_glossary(save):
    text = "#1の曲\tnumber one song\n犬\tdog\n"
    assert len(pairs(save("a.tsv", text))) == 2
    assert skipped(save("a.utf8", text)) == [("line 1", "commented out with #")]


def test_variables_make_a_pattern_only_of_a_phrase_pair(save):
    path = save("a.tsv", "X1をお願いします\tX1, please\n型番\tX1\nX1とX2\tX1 too\n")
    assert [pair.is_pattern for pair in pairs(path)] == [True, False]
    assert skipped(path) == [("line 3", "X2 is in the Japanese but not in the English.")]
    assert len(pairs(path, kind="examples")) == 3


def test_each_sheet_has_its_own_layout(save):
    content = workbook(
        Cover=[["用語集"]],
        Keys=[("日本語", "英語"), PHRASES[0], ("猫", None)],
        Rest=[pair[::-1] for pair in PHRASES[1:]],
    )
    preview = formats.preview(save("a.xlsx", content))
    assert list(formats.read(preview.path, preview.options)) == records(preview.path)
    assert sides(preview.path) == PHRASES
    assert [place for place, _ in skipped(preview.path)] == ["sheet Cover", "sheet Keys, row 3"]


def test_cells_that_are_not_plain_text(save):
    content = workbook(Sheet=[*PHRASES, ("十二", 12.0), ("合計", "=SUM(A1)"), ("真", True)])
    assert [english for _, english in sides(save("a.xlsx", content))[3:]] == [
        "12",
        "=SUM(A1)",
        "TRUE",
    ]
