"""What holds for every format of document."""

import codecs
import random
import subprocess
import sys
from dataclasses import replace

import pytest

from patmt_engine import PatmtError
from patmt_engine.documents.files import export_document, read_document
from patmt_engine.documents.filetypes.registry import DOCUMENT_FORMATS
from patmt_engine.documents.segmenting import join_segments, split_segment
from patmt_engine.documents.tags import escape, find_tags, plain_text
from tests.documents.samples import BUILDERS, build, docx, export, read, sources, xliff1, zipped

every_format = pytest.mark.parametrize("name", BUILDERS)
text_formats = pytest.mark.parametrize("name", [name for name in BUILDERS if name[-1] != "x"])
TEXTS = ["図書館の案内", "まず[赤い本]を返します。", "表は𠮷田さんのものです。"]


def written(name, data):
    """The translations that a file holds: its targets if it is bilingual, or else its text."""
    document = read(name, data)
    if document.format in ("xliff", "po"):
        return [segment.target for segment in document.segments]
    return list(filter(None, document.units))


def test_every_format_is_covered():
    assert {read(name, build(name, TEXTS)).format for name in BUILDERS} == {
        kind.name for kind in DOCUMENT_FORMATS
    }


@every_format
def test_text_and_direction_are_read(name):
    document = read(name, build(name, TEXTS))
    assert [plain_text(segment.source) for segment in document.segments] == [
        "図書館の案内",
        "まず赤い本を返します。",
        "表は𠮷田さんのものです。",
    ]
    assert document.to == "en"
    assert read(name, build(name, ["The word 猫 means a cat.", "Good night."])).to == "ja"


@every_format
def test_nothing_translated_gives_the_same_bytes(name):
    data = build(name, TEXTS)
    assert export(read(name, data), [None] * 3) == (data, ())


@every_format
def test_formatting_goes_where_its_tags_are_put(name):
    target = "Return ‹1›the red book‹/1› first." if name != "a.txt" else "Return it first."
    exported = export(read(name, build(name, TEXTS)), ["Guide", target, "It is his."])
    assert written(name, exported.data) == ["Guide", target, "It is his."]
    assert not exported.warnings


@every_format
@pytest.mark.parametrize(
    "text", ["R&D < 5 \"a\" 'b' \\ c", "a ‹1› b ‹/1› ‹‹2/›", "*a* _b_ `c` [d](e)", "ﾃﾞｰﾀ é 𠮷"]
)
def test_any_text_stays_text(name, text):
    exported = export(read(name, build(name, TEXTS[:1])), [escape(text)])
    (target,) = written(name, exported.data)
    assert plain_text(target) == text
    assert all(tag.is_literal for tag, _ in find_tags(target))


@every_format
def test_a_source_that_looks_like_a_tag_is_text(name):
    (source,) = sources(name, build(name, ["記号‹1›と‹/1›です"]))
    assert (plain_text(source), find_tags(source)) == ("記号‹1›と‹/1›です", [])


@every_format
def test_broken_tags_still_give_a_sound_file(name):
    document, chance = read(name, build(name, TEXTS[1:2])), random.Random(1)
    for _ in range(40):
        tags = chance.choices(["‹1›", "‹/1›", "‹2/›", "‹/7›", "‹1:x›"], k=chance.randrange(5))
        target = "one" + "".join(f" {tag}two" for tag in tags)
        exported = export(document, [target])
        (result,) = written(name, exported.data)
        assert plain_text(result).split() == ["one"] + ["two"] * len(tags)
        is_sound = tags == ([] if name == "a.txt" else ["‹1›", "‹/1›"])
        assert bool(exported.warnings) != is_sound


@every_format
def test_sentences_are_spaced_as_the_target_language_asks(name):
    def joined(text, targets):
        document = read(name, build(name, [text]))
        segments = document.segments
        if len(segments) == 1:
            segments = split_segment(document, segments[0], len(text) // 2)
        segments = [replace(s, target=t) for s, t in zip(segments, targets, strict=True)]
        return written(name, export_document(name, document.data, segments, document.to).data)

    assert joined("雨です。寒いね。", ["It rains.", "Cold."]) == ["It rains. Cold."]
    assert joined("Go on. Sit up.", ["続けて。", "座って。"]) == ["続けて。座って。"]


@every_format
def test_splitting_and_joining_undo_each_other(name):
    document = read(name, build(name, TEXTS[1:2]))
    (segment,) = document.segments
    for place in range(1, len(segment.source)):
        assert join_segments(document, *split_segment(document, segment, place)) == segment


@text_formats
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "cp932"),
        (b"", "euc-jp"),
    ],
)
def test_encoding_mark_and_line_ends_are_kept(name, mark, encoding):
    text = build(name, ["表を見てください。", "図書館の案内です。"]).decode().replace("\n", "\r\n")
    exported = export(read(name, mark + text.encode(encoding)), ["See it.", None])
    assert exported.data.startswith(mark)
    result = exported.data[len(mark) :].decode(encoding)
    assert "図書館の案内です。" in result
    assert "See it." in result
    assert result.count("\n") == result.count("\r\n")
    assert not exported.warnings


@text_formats
@pytest.mark.parametrize("encoding", ["Shift_JIS", "EUC-JP"])
def test_a_target_that_the_encoding_lacks_makes_the_file_utf8(name, encoding):
    text = build(name, ["表を見てください。"]).decode().replace("CHARSET", encoding)
    text = text.replace('"1.0"?', f'"1.0" encoding="{encoding}"?')
    exported = export(read(name, text.encode(encoding)), ["A café."])
    assert "A café." in exported.data.decode()
    assert encoding.encode() not in exported.data
    assert "UTF-8" in exported.warnings[0]


@every_format
def test_control_characters_and_half_surrogates_are_written(name):
    exported = export(read(name, build(name, TEXTS[:1])), ["Total\vdue \ud83d"])
    assert written(name, exported.data)[0].split() == ["Total", "due", "?"]
    assert bool(exported.warnings) == name.endswith(("x", "xlf", "xliff"))


@every_format
def test_damage_gives_a_message_or_a_usable_document(name):
    data, chance = build(name, TEXTS), random.Random(2)
    refused = []
    for _ in range(150):
        place = chance.randrange(len(data))
        rest = chance.choice(
            [b"", data[place + 1 :], data[place + 20 :], b"\xff" + data[place + 1 :]]
        )
        try:
            document = read_document(name, data[:place] + rest)
        except PatmtError as error:
            refused.append(str(error))
        else:
            export(document, ["Text."] * len(document.segments))
    assert refused
    assert all(message.startswith(name) for message in refused)


@every_format
def test_segments_of_another_file_are_refused(name):
    segments = read(name, build(name, TEXTS)).segments
    with pytest.raises(PatmtError, match="segment 1 is not from this file"):
        export_document(name, build(name, ["猫です。"]), segments, "en")


OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
ENTITIES = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]>'
REFUSALS = [
    ("a.doc", OFFICE, "old kind"),
    ("a.docx", OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
    ("a.txt", b"%PDF-1.7\n", "PDF"),
    ("a.docx", b"", "not a zip"),
    ("a.docx", docx("")[:300], "damaged or cut short"),
    ("a.docx", docx("<w:p>"), "word/document.xml: the XML is damaged"),
    ("a.docx", docx("", prolog=ENTITIES), "entities"),
    ("a.docx", zipped({"word/document.xml": bytes(40 * 2**20)}), "unpacks to more than"),
    ("a.odt", zipped({"content.xml": ""}), "OpenDocument"),
    ("a.xlsx", zipped({"xl/workbook.xml": ""}), "not a file of Office"),
    ("a.xlf", f"{ENTITIES}<xliff>&c;</xliff>".encode(), "entities"),
    ("a.xlf", xliff1("<trans-unit>").encode(), "line 5: the XML is damaged"),
    ("a.xlf", xliff1("<group>" * 500 + "</group>" * 500).encode(), "nested more deeply"),
    ("a.xlf", b"<tmx/>", "not XLIFF"),
    ("a.srt", b"Just text.\n", "no cue"),
    ("a.srt", b"1\n00:00:01,000 --> soon\nHi\n", "line 2: the cue's times"),
    ("a.po", b'msgid "a"\nmsgstr "b\n', "line 2: this is not a keyword"),
    ("a.json", b"{}", "does not translate .json"),
    ("a.dat", b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "not a text file"),
]


@pytest.mark.parametrize(("name", "data", "cause"), REFUSALS, ids=[each[2] for each in REFUSALS])
def test_a_refusal_names_its_cause(name, data, cause):
    with pytest.raises(PatmtError, match=cause):
        read_document(name, data)


@pytest.mark.parametrize("name", [n for n in BUILDERS if n not in ("a.txt", "a.md")])
def test_a_misnamed_file_is_known_by_its_content(name):
    data = build(name, TEXTS)
    assert read("download", data).segments == read(name, data).segments


def test_text_with_many_comment_marks_is_text():
    assert read("a.txt", "# a # b\n \n" * 500).format == "text"


@every_format
def test_a_file_without_text_says_so(name):
    assert read(name, build(name, [])).warnings == (f"{name} has no text to translate.",)


def test_reading_loads_no_tokenizer_or_model(tmp_path):
    for name in BUILDERS:
        (tmp_path / name).write_bytes(build(name, TEXTS))
    script = (
        "import pathlib, sys; from patmt_engine.documents.files import open_document\n"
        "assert all(open_document(path).segments for path in pathlib.Path(sys.argv[1]).iterdir())\n"
        "assert not {'numpy', 'numba', 'fugashi'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True)


@pytest.mark.parametrize("name", ["a.md", "a.srt", "a.po", "a.xlf", "a.html"])
def test_a_raised_number_stays_apart(name):
    content = build(name, ["価格は500[1]円です。"]).decode()
    content = content.replace("**1**", "<b>1</b>").replace("<b>1</b>", "<sup>1</sup>")
    document = read(name, content.replace("<g ", '<g ctype="x-superscript" '))
    assert [segment.source for segment in document.segments] == ["価格は500‹1:¹›円です。"]
    assert written(name, export(document, ["500‹1:¹› yen"]).data) == ["500‹1:¹› yen"]
