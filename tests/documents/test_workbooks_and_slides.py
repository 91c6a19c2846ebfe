"""XLSX and PPTX files."""

import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table

from patmt_engine import PatmtError
from tests.documents.samples import export, member, pptx, read, shape, slide_run, sources, xlsx


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def opened(exported):
    return openpyxl.load_workbook(io.BytesIO(exported.data))


def priced():
    book = openpyxl.Workbook()
    for row in (["品名", "単価", "税込"], ["傘", 500, "=Goods[[#This Row],[単価]]*1.1"]):
        book.active.append(row)
    book.active.add_table(Table(displayName="Goods", ref="A1:C2"))
    book.active["E1"] = '=SUM(Goods[単価])&"[単価]"'
    return saved(book)


def test_cells_and_notes_are_translated_and_the_rest_is_reported():
    book = openpyxl.Workbook()
    book.active.title = "売上"
    for row in (["完了", 12, '=COUNTIF(A:A,"完了")'], ["一行目\n二行目", "完了"]):
        book.active.append(row)
    book.active["B1"].comment = Comment("概算", "")
    book.active["B1"].number_format = '0"円"'
    book.create_sheet("Sheet2").append(["内緒"])
    book["Sheet2"].sheet_state = "hidden"
    document = read("a.xlsx", saved(book))
    targets = {"完了": "=Done", "一行目": "One", "二行目": "_x0041_", "概算": "Rough"}
    assert (document.segments[0].note, document.segments[-1].note) == ("売上!A1", "売上!B1")
    exported = export(document, [targets[each.source] for each in document.segments])
    sheet = opened(exported).active
    assert [cell.value for cell in sheet[1]] == ["=Done", 12, '=COUNTIF(A:A,"完了")']
    assert (sheet["A1"].data_type, sheet["B2"].value) == ("s", "=Done")
    assert (sheet["A2"].value[:4], sheet["B1"].comment.text) == ("One\n", "Rough")
    assert "_x0041_" in sources("a.xlsx", exported.data)
    quoted = [warning.partition("“")[2].partition("”")[0] for warning in exported.warnings]
    assert quoted == ["完了", "売上", "内緒", "完了", "円"]


def test_a_tables_columns_and_formulas_follow_its_headings():
    exported = export(read("a.xlsx", priced()), ["Item", "Price [#]", "With tax", "Umbrella"])
    sheet = opened(exported).active
    assert sheet.tables["Goods"].column_names == ["Item", "Price [#]", "With tax"]
    assert sheet["C2"].value == "=Goods[[#This Row],[Price '['#']]]*1.1"
    assert sheet["E1"].value == "=SUM(Goods[[Price '['#']]])&\"[単価]\""


def test_two_columns_of_one_name_are_refused():
    with pytest.raises(PatmtError, match="both “price”"):
        export(read("a.xlsx", priced()), ["Item", "Price", "price", None])


def test_furigana_is_no_text_and_goes_with_its_japanese():
    data = xlsx(['<t>傘</t><rPh sb="0" eb="1"><t>カサ</t></rPh><phoneticPr fontId="1"/>'] * 2)
    result = export(read("a.xlsx", data), ["Umbrella", None]).data
    assert sources("a.xlsx", result) == ["Umbrella", "傘"]
    assert member(result, "xl/sharedStrings.xml").count("カサ") == 1


def test_slides_come_in_their_order_with_their_graphics_and_notes():
    data = pptx(
        shape(slide_run("表紙"), placeholder="title"),
        shape(slide_run("本文")),
        notesSlide=shape(slide_run("メモ")),
        diagramData=shape(slide_run("計画")),
        diagramDrawing=shape(slide_run("計画")),
        slideMaster=shape(slide_run("入力"), placeholder="body") + shape(slide_run("社外秘")),
    )
    document = read("a.pptx", data)
    assert [(each.source, each.note) for each in document.segments] == [
        ("表紙", "Slide 1"),
        ("計画", "SmartArt"),
        ("メモ", "Notes of slide 1"),
        ("本文", "Slide 2"),
        ("社外秘", "Slide master"),
    ]
    assert ">Plan<" in member(export(document, ["Plan"] * 5).data, "ppt/diagramDrawing.xml")


def test_a_slides_runs_fields_and_breaks_keep_their_formatting():
    runs = [
        '<a:pPr lvl="1"/>',
        slide_run("第", 'sz="1800" lang="ja-JP" dirty="0"'),
        '<a:fld type="slidenum"><a:t>3</a:t></a:fld>',
        slide_run("頁の", 'sz="1800" lang="en-US" err="1"'),
        slide_run("地図", 'sz="1800" b="1"'),
        "<a:br/>",
        slide_run("10", 'sz="1800"'),
        slide_run("4", 'sz="1800" baseline="30000"'),
        slide_run("個", 'sz="1800"'),
        "<a:endParaRPr/>",
    ]
    document = read("a.pptx", pptx(shape("".join(runs))))
    assert [each.source for each in document.segments] == ["第‹1:3›頁の‹2›地図‹/2›", "10‹1:⁴›個"]
    data = export(document, ["‹2›Map‹/2› on page ‹1:3›", "10‹1:⁴› items"]).data
    assert sources("a.pptx", data) == ["‹1›Map‹/1› on page ‹2:3›", "10‹1:⁴› items"]
    slide = member(data, "ppt/slides/slide1.xml")
    assert '<a:pPr lvl="1"/><a:r><a:rPr sz="1800" b="1" lang="en-US"/><a:t>Map<' in slide
    assert "</a:r><a:endParaRPr/></a:p>" in slide
    assert "ja-JP" not in slide


def test_a_run_in_the_cells_own_font_has_no_tag():
    book = openpyxl.Workbook()
    plain, bold = (InlineFont(rFont="Arial", sz=9, b=each) for each in (None, True))
    book.active["A1"] = CellRichText("まず", TextBlock(bold, "本"), TextBlock(plain, "を返す"))
    book.active["A1"].font = Font(name="Arial", sz=9)
    assert sources("a.xlsx", saved(book)) == ["まず‹1›本‹/1›を返す"]
