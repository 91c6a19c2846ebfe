"""What a file holds beside its translations stays out of the pairs."""

import pytest

from tests.formats.support import compiled, records, sides, skipped


def catalogue(*entries):
    return "".join(f'msgid "{english}"\nmsgstr "{japanese}"\n\n' for english, japanese in entries)


def test_credits_and_old_contexts_are_no_translation(save):
    text = catalogue(
        ("translator-credits", "翻訳チーム"), ("menu|Open", "開く"), ("yes|no", "はい|いいえ")
    )
    text += 'msgctxt "NAME OF TRANSLATORS"\nmsgid "Your names"\nmsgstr "翻訳チーム"\n'
    path = save("a.po", text)
    assert sides(path) == [("開く", "Open"), ("はい|いいえ", "yes|no")]
    assert [reason for _, reason in skipped(path)] == ["the translators' credits"] * 2


def test_a_counting_translation_goes_with_the_plural(save):
    text = '#, c-format\nmsgid "One file"\nmsgid_plural "%d files, 100%%"\nmsgstr[0] "%d 個、100%%"'
    assert sides(save("a.po", text)) == [("%d 個、100%", "%d files, 100%")]


@pytest.mark.parametrize(("order", "encoding"), [("<", "utf-8"), (">", "EUC-JP")])
def test_a_compiled_catalogue(save, order, encoding):
    messages = {"door\4Open": "開ける", "A file\0%d files": "%d 個", "translator-credits": "某"}
    assert [record[:3] for record in records(save("a", compiled(messages, order, encoding)))] == [
        ("開ける", "Open", "door"),
        ("%d 個", "%d files", ""),
        ("message 4", "the translators' credits"),
    ]


def test_errors_and_dashes_are_gaps(save):
    path = save("a.csv", "犬,dog\n馬,#N/A\n牛,-\n羊,―\n#REF!,pig\n該当なし,N/A\n")
    assert sides(path) == [("犬", "dog"), ("該当なし", "N/A")]
    assert [reason for _, reason in skipped(path)] == ["no English"] * 3 + ["no Japanese"]


TOKENISED = [
    ("私 は 3 時 に Blue Cafe へ 行か ない 。", "i don &apos;t go to Blue Cafe at 3 ."),
    ("「 有名 だ 」 と 彼 は 言っ た 。", "he said , &quot; it is well @-@ known . &quot;"),
]
RESTORED = [
    ("私は3時にBlue Cafeへ行かない。", "I don't go to Blue Cafe at 3."),
    ("「有名だ」と彼は言った。", 'He said, "it is well-known."'),
]


def test_a_tokenised_corpus_is_detokenised(save):
    save("corpus.tok.en", "".join(f"{english}\n" for _, english in TOKENISED))
    aligned = save("corpus.tok.ja", "".join(f"{japanese}\n" for japanese, _ in TOKENISED))
    table = save("corpus.tsv", "".join(f"{ja}\t{en}\n" for ja, en in TOKENISED))
    assert sides(aligned) == sides(table) == RESTORED


def test_spaces_that_a_writer_put_stay(save):
    pairs = [("Python の 3 つの型 ( int ) です。", "Three types ( int ) &amp; more."), *RESTORED]
    assert sides(save("a.tsv", "".join(f"{ja}\t{en}\n" for ja, en in pairs))) == pairs


def test_access_keys_are_taken_out(save):
    entries = [
        ("_Open", "開く(_O)"),
        ("Save &As...", "名前を付けて保存 (&A)..."),
        ("E&xit", "終了"),
        ("R&D file_name", "研究開発の file_name"),
    ]
    assert sides(save("a.po", catalogue(*entries))) == [
        ("開く", "Open"),
        ("名前を付けて保存...", "Save As..."),
        ("終了", "Exit"),
        entries[3][::-1],
    ]
    assert sides(save("a.csv", "Pre&ferences,設定（&F）\n")) == [("設定", "Preferences")]


@pytest.mark.parametrize(
    ("english", "japanese", "expected"),
    [
        ("Delete <ph>%s</ph> now?", "<ph>%s</ph>を削除？", "Delete %s now?|%sを削除？"),
        ("<ph>{{n}}</ph>MB", "<ph>{{n}}</ph>メガ", "{{n}}MB|{{n}}メガ"),
        (
            "<ph id='a'/> ate <ph id='b'/>.",
            "<ph id='b'/>を<ph id='a'/>が",
            "{1} ate {2}.|{2}を{1}が",
        ),
        ("Click <ph>&lt;img></ph>.", "<ph>&lt;img></ph>を押す", "Click {1}.|{1}を押す"),
        ("Hit <ph>&lt;b></ph> Go <ph>&lt;/b></ph> now", "<ph>&lt;b></ph>押す", "Hit Go now|押す"),
        ("<ph/>Note<ph/>: Go. <ph/> Stop.", "<ph/>注<ph/>行け<ph/>", "Note: Go. Stop.|注行け"),
        ("Choose <g>File</g><g>Open</g>.", "<g>開く</g>を選ぶ", "Choose File Open.|開くを選ぶ"),
        ("The <g>red</g><g>book</g>,<ph/>too", "赤い本も", "The red book, too|赤い本も"),
        ("<g>O</g>pen the <g>win</g>dow, H<g>2</g>O", "窓", "Open the window, H2O|窓"),
        ("Use Java<g>Script</g>", "Java<g>Script</g>を使う", "Use JavaScript|JavaScriptを使う"),
    ],
)
def test_codes_neither_leave_a_hole_nor_join_words(save, english, japanese, expected):
    unit = f"<trans-unit><source>{english}</source><target>{japanese}</target></trans-unit>"
    tu = f"<tuv lang='en'><seg>{english}</seg></tuv><tuv lang='ja'><seg>{japanese}</seg></tuv>"
    tu = tu.replace(" id=", " x=").replace("<g>", "<bpt>b</bpt>").replace("</g>", "<ept>b</ept>")
    for text in (f"<xliff>{unit}</xliff>", f"<tmx><tu>{tu}</tu></tmx>"):
        assert sides(save("a.xml", text)) == [tuple(expected.split("|"))[::-1]]
