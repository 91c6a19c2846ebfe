"""DOCX files with what Word really puts in them."""

import re
from pathlib import Path

from lxml import etree

from patmt_engine.documents.filetypes.office.docx import WordDocument
from patmt_engine.documents.tags import plain_text
from tests.documents.samples import docx, export, field, member, paragraph, read, run, sources

BOLD = "<w:b/>"


def outline(data, name="word/document.xml"):
    """The names of the elements and their text, without runs and their properties."""
    root = etree.fromstring(member(data, name).encode())
    etree.strip_elements(root, "{*}rPr")
    names = ((etree.QName(each).localname, each.text) for each in root.iter())
    return [text if name == "t" else name for name, text in names if name != "r"][2:]


def test_runs_split_by_spelling_and_revisions_are_one_text():
    body = paragraph(
        run("今日は", '<w:rFonts w:hint="eastAsia"/>'),
        '<w:proofErr w:type="spellStart"/><w:bookmarkStart w:id="0" w:name="a"/>',
        run("良", '<w:lang w:eastAsia="ja-JP"/>').replace("<w:r>", '<w:r w:rsidR="00A1">'),
        '<w:bookmarkEnd w:id="0"/>',
        run("い天", BOLD),
        run("気", BOLD + "<w:bCs/>"),
        run("です。"),
    )
    document = read("a.docx", docx(body))
    assert [segment.source for segment in document.segments] == ["今日は良‹1›い天気‹/1›です。"]
    data = export(document, ["‹1›Fine‹/1› today."]).data
    assert outline(data) == ["p", "bookmarkStart", "Fine", " today.", "bookmarkEnd"]
    assert re.search(r'<w:b/><w:lang w:val="en-US"/></w:rPr><w:t [^>]*>Fine<', member(data))
    assert "w:hint" not in member(data)


def test_tables_notes_headers_and_footers_are_translated():
    data = docx(
        paragraph(run("本文"), '<w:r><w:footnoteReference w:id="2"/></w:r>', run("です。"))
        + f"<w:tbl><w:tr><w:tc>{paragraph(run('表'))}</w:tc></w:tr></w:tbl>",
        header=paragraph(run("上")),
        footer=paragraph(field("PAGE", run("3")), run("ページ")),
        footnotes=f"<w:footnote>{paragraph('<w:r><w:footnoteRef/></w:r>', run('注'))}</w:footnote>",
    )
    assert sources("a.docx", data) == ["本文‹1/›です。", "表", "注", "上", "‹1:3›ページ"]
    result = export(read("a.docx", data), ["Body‹1/›.", "Table", "Note", None, "Page ‹1:3›"]).data
    assert sources("a.docx", result) == ["Body‹1/›.", "Table", "Note", "上", "Page ‹1:3›"]
    assert member(result, "word/header.xml") == member(data, "word/header.xml")
    assert "<w:instrText>PAGE<" in member(result, "word/footer.xml")


def test_links_of_both_kinds_and_content_controls_follow_their_words():
    style = '<w:rStyle w:val="Hyperlink"/>'
    body = paragraph(
        f'<w:hyperlink r:id="x">{run("地図", style)}</w:hyperlink>',
        run("と"),
        field('HYPERLINK "https://example.org"', run("案内", style)),
        "<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr>"
        f"<w:sdtContent>{run('を見る')}</w:sdtContent></w:sdt>",
    )
    assert sources("a.docx", docx(body)) == ["‹1›地図‹/1›と‹2›案内‹/2›‹3›を見る‹/3›"]
    data = export(read("a.docx", docx(body)), ["‹3›See‹/3› ‹2›guide‹/2›, ‹1›map‹/1›"]).data
    assert "|".join(outline(data)) == (
        "p|sdt|sdtPr|sdtContent|See| |fldChar|instrText|fldChar|guide|fldChar|, |hyperlink|map"
    )
    assert member(data).count(style) == 2


def test_a_table_of_contents_keeps_its_field_and_page_numbers():
    opening, _, closing = field("TOC", "|").partition("|")
    entry = f"{run('概要')}<w:r><w:tab/></w:r>{field('PAGEREF a', run('1'))}"
    body = paragraph(opening, f'<w:hyperlink w:anchor="a">{entry}</w:hyperlink>') + paragraph(
        closing
    )
    before = outline(docx(body))
    after = outline(export(read("a.docx", docx(body)), ["Summary"]).data)
    assert after == ["Summary" if name == "概要" else name for name in before]


def test_a_text_box_and_its_copy_are_one_segment():
    box = f"<w:txbxContent>{paragraph(run('注意'))}</w:txbxContent>"
    drawing = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    body = paragraph(
        f"<w:r><mc:AlternateContent>{drawing}</mc:AlternateContent></w:r>", run("本文")
    )
    names = outline(export(read("a.docx", docx(body)), ["Body", "Caution"]).data)
    assert (names.count("Caution"), names.count("Body")) == (2, 1)


def test_ruby_gives_its_base_and_tracked_changes_are_accepted():
    ruby = f"<w:ruby><w:rt>{run('かさ')}</w:rt><w:rubyBase>{run('傘')}</w:rubyBase></w:ruby>"
    deleted = "<w:del><w:r><w:delText>売る</w:delText></w:r></w:del>"
    body = paragraph(f"<w:r>{ruby}</w:r>", run("を"), deleted, f"<w:ins>{run('買う')}</w:ins>")
    document = read("a.docx", docx(body))
    assert [segment.source for segment in document.segments] == ["傘を買う"]
    assert "tracked changes" in document.warnings[0]
    assert outline(export(document, ["Buy\tone"]).data) == ["p", "Buy", "tab", "one"]


def test_japanese_gets_its_language_and_a_font_unless_the_styles_have_one():
    def properties(**parts):
        body = paragraph(run("Hello", '<w:rStyle w:val="a"/><w:b/><w:specVanish/>'))
        text = member(export(read("a.docx", docx(body, **parts)), ["こんにちは"]).data)
        return re.search("<w:rPr>(.*)</w:rPr>", text)[1]

    assert properties() == (
        '<w:rStyle w:val="a"/><w:rFonts w:hint="eastAsia" w:eastAsia="Yu Gothic"/><w:b/>'
        '<w:lang w:eastAsia="ja-JP"/><w:specVanish/>'
    )
    styles = '<w:docDefaults><w:rFonts w:eastAsia="ＭＳ 明朝"/></w:docDefaults>'
    assert "Yu Gothic" not in properties(styles=styles)


def case(name, targets):
    document = read(name, (Path(__file__).with_name("files") / name).read_bytes())
    return [segment.source for segment in document.segments], export(document, targets)


def bookmark(id, name, content):
    return f'<w:bookmarkStart w:id="{id}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{id}"/>'


def test_a_cross_reference_keeps_its_extent_and_shows_the_translation():
    read_as, exported = case(
        "caption-bookmark.docx", ["‹1›Figure ‹2:1›‹/1› My car is old.", "See ‹1:図 1›."]
    )
    assert read_as[0] == "‹1›図 ‹2:1›‹/1›\u3000私の車はとても古いです。"
    assert "|".join(outline(exported.data)) == (
        "p|bookmarkStart|Figure |fldChar|instrText|fldChar|1|fldChar|bookmarkEnd| My car is old.|"
        "p|See |fldChar|instrText|fldChar|Figure 1|fldChar|."
    )
    assert not exported.warnings


def test_cited_bookmarks_of_any_name_never_cross():
    first, second = (f'<w:bookmarkStart w:id="{n}" w:name="_Ref{n}"/>' for n in (1, 2))
    ends = '<w:bookmarkEnd w:id="1"/><w:bookmarkEnd w:id="2"/>'
    body = paragraph(
        first, second, run("甲"), ends, run("と"), bookmark(3, "b", run("乙")), run("。")
    )
    data = docx(body + paragraph(field("REF b \\h", run("乙")), field("REF b \\r", run("第1条"))))
    assert sources("a.docx", data) == ["‹1›甲‹/1›と‹2›乙‹/2›。"]
    exported = export(read("a.docx", data), ["‹2›B‹/2› and ‹1›A‹/1›."])
    assert re.sub("bookmark|fldChar|instrText", "", "".join(outline(exported.data))) == (
        "pStartBEnd and StartStartAEndEnd.pB第1条"
    )
    assert "the results of fields, such as “第1条”" in exported.warnings[0]


def test_form_fields_simple_links_and_ruby_fields_are_text():
    _, exported = case("form-field-and-simple-link.docx", ["Old.", "Music?", "Five."])
    assert "|".join(outline(exported.data)) == (
        "p|fldChar|instrText|fldChar|Old.|fldChar|p|fldSimple|Music?|p|Five."
    )
    read_as, exported = case("ruby-as-eq-field.docx", ["Tom likes tofu."])
    assert (read_as, outline(exported.data)) == (
        ["トムは豆腐が好きです。"],
        ["p", "Tom likes tofu."],
    )


def test_a_deleted_paragraph_mark_joins_two_halves():
    read_as, exported = case("tracked-paragraph-mark.docx", ["My car is very old."])
    assert read_as == ["私の車はとても古いです。"]
    assert outline(exported.data) == ["p", "My car is very old."]


def test_english_is_not_left_on_its_side():
    _, exported = case("vertical-text.docx", ["My car is very old."])
    assert "textDirection" not in member(exported.data)
    assert "now horizontal" in exported.warnings[0]


def test_raised_digits_never_join_the_number_before_them():
    read_as, exported = case("raised.docx", ["10‹1:⁴› cells.", "It is 500‹1:¹› yen."])
    assert list(map(plain_text, read_as)) == ["細胞は10⁴個です。", "価格は500¹円です。"]
    assert re.search('500</w:t>.{0,50}"superscript"/></w:rPr><w:t>1<', member(exported.data))


def test_japanese_numbering_is_reported_where_it_is_used():
    _, exported = case("japanese-numbering.docx", ["Old.", "Music?"])
    assert exported.warnings == (
        "Left in the source language: automatic numbering, such as “第1条”.",
    )
    levels = "".join(
        f'<w:lvl w:ilvl="{n}"><w:numFmt w:val="{style}"/><w:lvlText w:val="(%1)"/></w:lvl>'
        for n, style in enumerate(("decimal", "aiueoFullWidth"))
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    )
    for level in (0, 1):
        listed = f'<w:pPr><w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr></w:pPr>'
        body = paragraph('<w:pPr><w:pStyle w:val="a"/></w:pPr>', run("目的"))
        data = docx(body, numbering=numbering, styles=f'<w:style w:styleId="a">{listed}</w:style>')
        assert ["(ア)" in w for w in export(read("a.docx", data), ["Aim"]).warnings] == [
            True
        ] * level


def test_units_tell_their_kind_and_what_their_tags_are():
    note = '<w:r><w:footnoteReference w:id="2"/></w:r>'
    body = paragraph(
        '<w:pPr><w:pStyle w:val="1"/></w:pPr>', run("甲"), run("乙", BOLD + "<w:i/>"), note
    )
    styles = '<w:style w:styleId="1"><w:name w:val="heading 1"/></w:style>'
    (unit,) = WordDocument("a.docx", docx(body, styles=styles)).units
    assert (unit.kind, unit.tag_names) == ("heading", {1: "bold, italic", 2: "footnote"})
