import bz2
import io
import tarfile

import pytest

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.records import SentencePair
from tests.formats.support import EXAMPLES, FILES, pairs, records, sides, skipped, zipped


def tmx(*units, prolog=""):
    body = "".join(
        "\n<tu>"
        + "".join(f'<tuv lang="{code}"><seg>{text}</seg></tuv>' for code, text in unit.items())
        + "</tu>"
        for unit in units
    )
    return f'{prolog}<tmx><header srclang="en-GB"/><body>{body}</body></tmx>'


def test_tmx_chooses_by_language(save):
    path = save(
        "a.tmx",
        tmx(
            {"fr": "couleur", "en-US": "color", "JA_jp": "色　 味", "en-GB": "colour"},
            {"en": "dog", "enm": "hound"},
        ),
    )
    assert records(path) == [
        SentencePair("色　 味", "colour"),
        ("line 3", "no Japanese (the unit has en, enm)"),
    ]


def test_tmx_declared_as_shift_jis_with_control_characters(save):
    prolog = '<?xml version="1.0" encoding="Shift_JIS"?>'
    text = tmx({"ja": "①合計", "en": "Total&#xB;due\x0bnow"}, prolog=prolog)
    assert sides(save("a.tmx", text, "cp932")) == [("①合計", "Total due now")]


def test_xml_never_loads_an_entity_or_a_dtd(save):
    secret = save("secret.txt", "private words")
    dtd = save("secret.dtd", '<!ENTITY x "private words">')
    for doctype in (
        f'[<!ENTITY x SYSTEM "{secret.as_uri()}">]',
        f'SYSTEM "{dtd.as_uri()}"',
        f'[<!ENTITY % outside SYSTEM "{dtd.as_uri()}"> %outside;]',
    ):
        text = tmx({"ja": "犬", "en": "dog &x;"}, prolog=f"<!DOCTYPE tmx {doctype}>")
        preview = formats.preview(save("a.tmx", text))
        assert "entity" in preview.problem
        assert "private" not in str(preview)


def test_xml_does_not_expand_without_bound(save):
    entities = '<!ENTITY e0 "ha">' + "".join(
        f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9)
    )
    prolog = f"<!DOCTYPE x [{entities}]>"
    xliff = f"{prolog}<xliff><trans-unit><source>&e9;</source></trans-unit></xliff>"
    for text in (tmx({"ja": "犬", "en": "&e9;"}, prolog=prolog), xliff):
        with pytest.raises(PatmtError, match="expand past the limit"):
            records(save("a.xml", text))


@pytest.mark.parametrize("depth", [150, 5000])
def test_xml_nesting_is_limited(save, depth):
    with pytest.raises(PatmtError, match="nested more deeply"):
        records(save("a.tmx", tmx({"ja": "犬", "en": "<hi>" * depth + "dog" + "</hi>" * depth})))


def test_xml_cut_short_names_the_line(save):
    with pytest.raises(PatmtError, match=r"a\.tmx, line 3: the XML is damaged"):
        records(save("a.tmx", tmx(*[{"ja": "犬", "en": "dog"}] * 2)[:-25]))


def test_tbx_2008_synonyms_with_the_preferred_first(save):
    text = """<martif><text><body><termEntry><descrip type="definition">A cover.</descrip>
      <langSet xml:lang="ja"><ntig><termGrp><term>ふた</term></termGrp></ntig></langSet>
      <langSet xml:lang="en"><tig><term>cap</term></tig><tig><term>lid</term>
        <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig></langSet>
    </termEntry></body></text></martif>"""
    assert [(p.english, p.rank, p.note) for p in pairs(save("a.tbx", text))] == [
        ("lid", 0, "A cover."),
        ("cap", 1, "A cover."),
    ]


def test_xliff_2_codes_that_stand_for_characters(save):
    text = """<xliff version="2.0" srcLang="ja" trgLang="en-US"><file><unit>
      <originalData><data id="a">&amp;#39;</data><data id="b">&lt;p></data></originalData>
      <segment><source><ph dataRef="b"/><pc>雨</pc>だ。</source>
        <target>It<ph dataRef="a"/>s <pc>raining</pc>.</target></segment>
      <ignorable><source> </source></ignorable>
      <segment><source>傘は？</source></segment>
    </unit></file></xliff>"""
    assert records(save("a.xlf", text)) == [
        SentencePair("雨だ。", "It's raining."),
        ("line 6", "not translated yet"),
    ]


def test_sdlxliff_pairs_segments_by_number(save):
    text = """<xliff xmlns:sdl="urn:x"><file source-language="en" target-language="ja"><body>
      <trans-unit><source>One. Two. Three.</source><seg-source><mrk mtype="seg" mid="1">One.</mrk>
        <mrk mtype="seg" mid="2">Two.</mrk><mrk mtype="seg" mid="3">Three.</mrk></seg-source>
        <target><mrk mtype="seg" mid="2">二。</mrk><mrk mtype="seg" mid="1">一。</mrk>
        <mrk mtype="seg" mid="3">四。</mrk></target>
        <sdl:seg-defs><sdl:seg id="3" conf="RejectedTranslation"/></sdl:seg-defs></trans-unit>
      <group translate="no"><trans-unit><source>Code</source><target>符号</target></trans-unit>
      </group></body></file></xliff>"""
    path = save("a.sdlxliff", text)
    assert sides(path) == [("一。", "One."), ("二。", "Two.")]
    assert len(skipped(path)) == 2


def test_po_plurals_contexts_and_broken_entries(save):
    text = (
        '#. A button\nmsgctxt "menu"\nmsgid "Print\\tall"\nmsgstr "すべて"\n"印刷"\n\n'
        'msgid "a file"\nmsgid_plural "files"\nmsgstr[0] "ファイル"\n'
        'msgid "lost"\nmsgid_plural "lost"\n\n'
        'msgid "open\nmsgstr "開く"\n\n'
        'msgid "閉じる"\nmsgstr "Close"\n'
    )
    assert records(save("a.po", text)) == [
        SentencePair("すべて印刷", "Print\tall", "menu\nA button"),
        SentencePair("ファイル", "a file"),
        ("line 10", "not translated yet"),
        ("line 13", "not a keyword and a quoted string"),
        SentencePair("閉じる", "Close"),
    ]


def test_manythings_zip(save):
    members = {"jpn.txt": (FILES / "manythings.txt").read_bytes(), "_about.txt": "About"}
    found = pairs(save("jpn-eng.zip", zipped(members)))
    assert [pair[:2] for pair in found] == EXAMPLES
    assert found[0].credit == "Tatoeba #11 (a) & #1 (b), CC BY 2.0 FR"


def test_tatoeba_files_are_joined_in_any_order(save):
    japanese = "1\tjpn\t雨だ。\ta\t\\N\t2020-01-01 00:00:00\n"
    paths = [
        save("eng_sentences.tsv.bz2", bz2.compress(b'7\teng\t"Rain!\n8\teng\tIt rains.\n')),
        save("jpn-eng_links.tsv", "1\t7\n1\t8\n2\t7\n"),
        save("jpn_sentences_detailed.tsv", japanese),
    ]
    for order in (paths, paths[::-1]):
        [job] = formats.group_files(order)
        assert list(formats.read(*job)) == [
            SentencePair("雨だ。", '"Rain!', credit="Tatoeba #1 (a) & #7, CC BY 2.0 FR"),
            SentencePair("雨だ。", "It rains.", credit="Tatoeba #1 (a) & #8, CC BY 2.0 FR"),
            ("jpn-eng_links.tsv, line 3", "links a sentence that is not in the export"),
        ]
    assert "one part of a Tatoeba export" in formats.preview(paths[0]).problem


def test_tatoebas_export_of_all_languages(save):
    stream, links = io.BytesIO(), b"1\t2\n1\t3\n2\t1\n3\t1\n"
    with tarfile.open(fileobj=stream, mode="w:bz2") as archive:
        member = tarfile.TarInfo("links.csv")
        member.size = len(links)
        archive.addfile(member, io.BytesIO(links))
    sentences = save("sentences.csv", "1\tjpn\t雨だ。\n2\teng\tRain.\n3\tfra\tIl pleut.\n")
    [job] = formats.group_files([save("links.tar.bz2", stream.getvalue()), sentences])
    assert [record[:2] for record in formats.read(*job)] == [("雨だ。", "Rain.")]


def test_line_aligned_files_of_any_name_and_encoding(save):
    english = save("訳.txt", "It’s raining.\n\nNo match.\nGood night.\n", "cp1252")
    japanese = save("原稿.txt", "雨が降っている。\n\n\nおやすみ。\n\n", "cp932")
    table = save("other.tsv", "犬\tdog\n")
    together, alone = formats.group_files([english, japanese, table])
    assert alone[0] == table
    assert list(formats.read(*together)) == [
        SentencePair("雨が降っている。", "It’s raining."),
        ("line 3", "no Japanese"),
        SentencePair("おやすみ。", "Good night."),
    ]


def test_line_aligned_files_must_be_equally_long(save):
    japanese = save("a.ja", "一です。\n二です。\n")
    assert "together with its translation" in formats.preview(japanese).problem
    save("a.en", "It is one.\n")
    with pytest.raises(PatmtError, match=r"a\.ja, line 2: a\.en ends before"):
        records(japanese)


def test_po_keywords_may_be_followed_by_a_tab(save):
    text = 'msgid\t"Dog"\nmsgstr\t"犬"\nmsgid\t"Cat"\nmsgstr\t"猫"\n'
    assert sides(save("a.po", text)) == [("犬", "Dog"), ("猫", "Cat")]
