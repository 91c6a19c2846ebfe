import pytest

from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection import english_bases, english_forms, japanese_forms, japanese_past


@pytest.mark.parametrize(
    ("gloss", "pos", "form", "tag"),
    [
        ("give up", "verb", "gave up", "VBD"),
        ("give up", "", "given up", "VBN"),
        ("to stay", "", "stayed", "VBN"),
        ("be tired", "v.", "was tired", "VBD"),
        ("carefully read", "動詞", "carefully reads", "VBZ"),
        ("double-click", "verb", "double-clicked", "VBD"),
        ("glorp", "verb", "glorping", "VBG"),
        ("zib", "verb", "zibbed", "VBD"),
        ("study", "suru noun", "studied", "VBD"),
        ("piece of cake", "", "pieces of cake", "NNS"),
        ("mother-in-law", "名詞", "mothers-in-law", "NNS"),
        ("Prime Minister", "noun", "Prime Ministers", "NNS"),
        ("person", "noun", "people", "NNS"),
        ("zorbly", "noun", "zorblies", "NNS"),
        ("zorblax", "my own label", "zorblaxes", "NNS"),
        ("API", "", "APIs", "NNS"),
        ("good", "adjective", "better", "JJR"),
        ("he", "pronoun", "his", "PRP$"),
    ],
)
def test_english_forms(gloss, pos, form, tag):
    forms = english_forms(gloss, pos)
    assert forms[0][0] == gloss.removeprefix("to ")
    assert (form, tag) in forms


@pytest.mark.parametrize(
    ("gloss", "pos"),
    [
        ("information", "noun"),
        ("Tokyo", "name"),
        ("of course", ""),
        ("shoes", "noun"),
        ("", "verb"),
    ],
)
def test_some_english_has_one_form(gloss, pos):
    assert [form for form, _ in english_forms(gloss, pos)] == [gloss]


@pytest.mark.parametrize(
    ("key", "base"),
    [
        ("went", ("go", "VBD")),
        ("leaves", ("leaf", "NNS")),
        ("leaves", ("leave", "VBZ")),
        ("were", ("be", "VBD")),
        ("zorblies", ("zorbly", "NNS")),
        ("zibbed", ("zib", "VBD")),
        ("zorbling", ("zorble", "VBG")),
    ],
)
def test_english_bases(key, base):
    assert base in english_bases(key)


@pytest.mark.parametrize(
    ("phrase", "pos", "stems"),
    [
        ("書く", "", "書く 書か 書き 書け 書こう 書い"),
        ("食べる", "verb", "食べる 食べ 食べれ 食べろ 食べよう"),
        ("くる", "verb", "くる こ き くれ こい こよう"),
        ("勉強", "suru noun", "勉強する 勉強し 勉強すれ 勉強しろ 勉強しよう 勉強さ 勉強せ 勉強"),
        ("高い", "adjective", "高い 高く 高かっ 高けれ 高"),
        ("きれい", "adjective", "きれい"),
        ("ゾブる", "verb", "ゾブる ゾブら ゾブり ゾブれ ゾブろう ゾブっ"),
        ("いす", "noun", "いす"),
    ],
)
def test_japanese_stems(phrase, pos, stems):
    assert list(dict.fromkeys(stem for stem, _ in japanese_forms(phrase, pos))) == stems.split()


@pytest.mark.parametrize(
    "text", ["書いた", "読まない", "行った", "泳ぎます", "食べれば", "待とう", "高かった", "来ない"]
)
def test_forms_are_named_as_analysis_names_them(text):
    word = analyse(text, "ja")[0].word
    assert (word.key, word.form) in japanese_forms(word.lemma, "")


@pytest.mark.parametrize(
    "pair",
    [
        *["書く 書いた", "読む 読んだ", "泳ぐ 泳いだ", "話す 話した", "行く 行った", "買う 買った"],
        *["見る 見た", "帰る 帰った", "する した", "勉強 勉強した", "いい よかった", "猫 猫"],
        *["手に入れる 手に入れた", "問う 問うた", "下さる 下さった", "好きだ 好きだった"],
    ],
)
def test_japanese_past(pair):
    plain, past = pair.split()
    assert japanese_past(plain) == past
