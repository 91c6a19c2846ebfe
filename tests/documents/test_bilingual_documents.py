"""XLIFF and PO: what is there stays, and what is added is marked as other tools expect."""

import pytest

from patmt_engine import Project
from patmt_engine.documents.files import export_tmx
from tests.documents.samples import export, read, sources, translated, xliff1, xliff2

INTO_JAPANESE = 'source-language="en-US" target-language="ja-JP"'
STATES = xliff1(
    """<trans-unit id='1' approved="yes"><source>Open</source>
  <target state='final' >&#x958B;く<!-- sic --></target><note>A menu</note></trans-unit>
<trans-unit id="2"><source>Close</source>
  <target state="needs-translation">Close</target></trans-unit>
<trans-unit id="3"><source>Save</source><target state="needs-review-translation">保存</target>
  <alt-trans><source>Saves</source><target>保管</target></alt-trans></trans-unit>
<group translate="no"><trans-unit id="4"><source>Brand</source></trans-unit></group>
<trans-unit id="5">
  <source><![CDATA[Fish & chips]]></source>
</trans-unit>""",
    INTO_JAPANESE,
)


def rows(name, text):
    return [(each.source, each.target, each.state) for each in read(name, text).segments]


def test_xliff_states_are_read():
    assert rows("a.xlf", STATES) == [
        ("Open", "開く", "confirmed"),
        ("Close", "", "new"),
        ("Save", "保存", "draft"),
        ("Fish & chips", "", "new"),
    ]
    assert read("a.xlf", STATES).segments[0].note == "A menu"


def test_xliff_changes_only_what_was_edited():
    assert translated("a.xlf", STATES, [None, "閉じる", None, "魚"], "draft") == STATES.replace(
        '"needs-translation">Close', '"needs-review-translation">閉じる'
    ).replace(
        "]]></source>", ']]></source>\n  <target state="needs-review-translation">魚</target>'
    )
    assert translated("a.xlf", STATES, [None, None, "保存", None]) == STATES.replace(
        "needs-review-translation", "translated"
    )


def test_an_edited_target_is_wholly_replaced_and_keeps_its_ids():
    text = xliff1(
        '<trans-unit id="1"><source><g id="a">保存</g>を押す<x id="b"/></source>'
        '<target><x id="b"/>Hit <g id="a">Save</g><x id="c"/> now</target></trans-unit>'
    )
    assert rows("a.xlf", text)[0][:2] == ("‹1›保存‹/1›を押す‹2/›", "‹2/›Hit ‹1›Save‹/1›‹3/› now")
    assert '>Press <g id="a">Save</g><x id="b"/><x id="c"/></target>' in translated(
        "a.xlf", text, ["Press ‹1›Save‹/1›‹2/›‹3/›"]
    )


@pytest.mark.parametrize(
    ("markup", "source"),
    [
        ('a <bpt id="1">&lt;b></bpt>b<ept id="1">&lt;/b></ept> c', "a ‹1›b‹/1› c"),
        ('a <bx id="1" rid="r"/>b<ex id="2" rid="r"/> c', "a ‹1›b‹/1› c"),
        ('a <bx id="1"/>b<bx id="2"/>c<ex id="1"/>d<ex id="2"/>e', "a ‹1›b‹2/›c‹/1›d‹3/›e"),
        ('a <ph id="1">%1$s</ph> <it id="2" pos="open">x</it>b', "a ‹1:%1$s› ‹2/›b"),
        ('a <x id="1" equiv-text="{{n}}"/> <mrk mtype="protected">B</mrk>', "a ‹1:{{n}}› ‹2:B›"),
        ('a <mrk mtype="term">b</mrk> &lt;i&gt;%@&lt;/i&gt;', "a ‹1›b‹/1› ‹2›‹3:%@›‹/2›"),
        ('a <sc id="1"/>b<ec startRef="1"/><cp hex="0001"/>c', "a ‹1›b‹/1›‹2/›c"),
        (
            'a <sm id="m"/>b<em startRef="m"/> <mrk id="n" translate="no">C</mrk>',
            "a ‹1›b‹/1› ‹2:C›",
        ),
    ],
)
def test_inline_codes_come_back_as_they_were(markup, source):
    text = xliff1(f'<trans-unit id="1"><source>{markup}</source></trans-unit>')
    assert sources("a.xlf", text) == [source]
    assert f">{markup}</target>" in translated("a.xlf", text, [source])


def test_trados_segments_are_paired_by_their_marks():
    marks = "".join(f'<mrk mtype="seg" mid="{n}">{ja}</mrk>' for n, ja in enumerate("雨風雪"))
    text = xliff1(
        f'<trans-unit id="u"><source>雨風雪</source><seg-source><g id="1">{marks}</g></seg-source>'
        '<sdl:seg-defs><sdl:seg id="0" percent="70"/><sdl:seg id="1"/>'
        '<sdl:seg id="2" locked="true"/></sdl:seg-defs></trans-unit>'
    )
    result = translated("a.sdlxliff", text, ["Rain.", None, None], "draft")
    assert (
        '</seg-source><target><g id="1"><mrk mtype="seg" mid="0">Rain.</mrk> '
        '<mrk mtype="seg" mid="1"></mrk><mrk mtype="seg" mid="2"></mrk></g></target>'
        '<sdl:seg-defs><sdl:seg id="0" conf="Draft" origin="interactive"/><sdl:seg id="1"/>'
    ) in result
    assert rows("a.sdlxliff", translated("a.sdlxliff", result, [None, "Wind.", None])) == [
        ("雨", "Rain.", "draft"),
        ("風", "Wind.", "confirmed"),
        ("雪", "", "new"),
    ]


def test_xliff_2_gets_states_a_target_language_and_spaces():
    text = xliff2(
        '<unit id="1"><originalData><data id="d">{0}</data></originalData>'
        '<segment><source><ph id="1" dataRef="d"/>です。</source></segment>'
        '<segment state="final" subState="a:b"><source>雪。</source><target>Ice.</target></segment>'
        '</unit><unit id="2" translate="no"><segment><source>名</source></segment></unit>',
        'srcLang="ja"',
    )
    result = translated("a.xlf", text, ["It is ‹1:{0}›.", "Snow."])
    assert 'srcLang="ja" trgLang="en">' in result
    assert (
        '<target>It is <ph id="1" dataRef="d"/>. </target></segment>'
        '<segment state="translated"><source>雪。</source><target>Snow.</target>'
    ) in result


CATALOGUE = r"""msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Language: ja\n"
"Plural-Forms: nplurals=1; plural=0;\n"

#. A button
msgctxt "door"
msgid "Open"
msgstr ""
"開"
"ける"

#, fuzzy, c-format
#| msgid "Copy %s"
msgid "Move %s to %s"
msgstr "%2$sに%1$sをコピー"

#: a.c:3
#, c-format
msgid "One file is 100%% done.\n"
msgid_plural "%d files are 100%% done.\n"
msgstr[0] ""

#~ msgid "Old"
#~ msgstr "古い"
"""


def test_po_entries_are_read():
    assert rows("a.po", CATALOGUE) == [
        ("Open", "開ける", "confirmed"),
        ("Move ‹1:%s› to ‹2:%s›", "‹2:%2$s›に‹1:%1$s›をコピー", "draft"),
        ("‹1:%d› files are 100% done.", "", "new"),
    ]
    assert read("a.po", CATALOGUE).segments[0].note == "door\nA button"


def test_confirming_clears_fuzzy_and_numbers_moved_arguments():
    assert translated("a.po", CATALOGUE, [None, "‹2:%s›に‹1:%s›を移動", None]) == CATALOGUE.replace(
        '#, fuzzy, c-format\n#| msgid "Copy %s"', "#, c-format"
    ).replace("コピー", "移動")


def test_a_draft_is_fuzzy_and_keeps_the_final_line_feed():
    result = translated("a.po", CATALOGUE, [None, None, '‹1:%d›個が"100%"完了。'], "draft")
    assert result == CATALOGUE.replace("3\n#, c-format", "3\n#, fuzzy, c-format").replace(
        'msgstr[0] ""', r'msgstr[0] "%d個が\"100%%\"完了。\n"'
    )


def test_an_access_key_is_moved_as_japanese_menus_have_it():
    text = 'msgid "Save _as..."\nmsgstr ""\n\nmsgid "R&D file_name"\nmsgstr ""\n'
    assert sources("a.po", text) == ["Save as...", "R&D file_name"]
    assert 'msgstr "別名で保存(_A)…"' in translated("a.po", text, ["別名で保存…", None])


def test_po_escapes_are_read():
    assert sources("a.po", r'msgid "\101\x42 \"c\" \\101"') == ['AB "c" \\101']


def test_python_arguments_cannot_be_moved():
    document = read("a.po", '#, python-format\nmsgid "%s of %d"\nmsgstr ""\n')
    exported = export(document, ["‹2:%d›の‹1:%s›"])
    assert "#, fuzzy, python-format" in exported.data.decode()
    assert "in order" in exported.warnings[0]


def test_a_template_gets_a_header_and_english_plurals():
    text = 'msgid "{n}個の本"\nmsgid_plural "{n}個の本"\nmsgstr[0] ""\n'
    result = translated("a.pot", text, ["‹1:{n}› book", "‹1:{n}› books"])
    assert result.endswith('msgstr[0] "{n} book"\nmsgstr[1] "{n} books"\n')
    assert all(part in result for part in ("charset=UTF-8", "Language: en", "nplurals=2"))


def test_tmx_holds_each_translated_pair_once(tmp_path):
    segments = read("a.po", CATALOGUE).segments
    (path := tmp_path / "a.tmx").write_bytes(export_tmx(segments * 2, "ja").data)
    assert 'srclang="en"' in path.read_text()
    assert [(pair.japanese, pair.english) for pair in Project.preview(path).pairs] == [
        ("開ける", "Open"),
        ("%2$sに%1$sをコピー", "Move %s to %s"),
    ]
