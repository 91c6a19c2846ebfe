"""What grammar gives where the examples have nothing like the sentence."""

import random
import re

import pytest

from patmt_engine.grammar.constructions.predicates import Marking, predicate

WORDS = "if to of and , ( ) ? is not can do saved saving Save file we it new that please"


def english(project, text):
    return project.translate(text, to="en").candidates[0]


def japanese(project, text):
    return project.translate(text, to="ja").candidates[0].text


@pytest.mark.parametrize(
    ("plain", "marking", "frame", "expected"),
    [
        ("外す", Marking(negative=True, commands=True), "S", "外さないでください"),
        ("読む", Marking(commands=True), "S", "読んでください"),
        ("保存する", Marking(("must",), negative=True), "S", "保存してはいけません"),
        ("保存する", Marking(("have",), negative=True), "S", "保存する必要がありません"),
        ("閉じる", Marking(passive=True, past=True), "V場合", "閉じられた場合"),
        ("開く", Marking(("unable",)), "Sが", "開くことができませんが"),
        ("来る", Marking(), "Vnない限り", "来ない限り"),
        ("高い", Marking(past=True), "S", "高かったです"),
        ("重要だ", Marking(negative=True), "Vため", "重要ではないため"),
        ("動く", Marking(continuous=True), "V間は", "動いている間は"),
    ],
)
def test_predicates(plain, marking, frame, expected):
    assert predicate(plain, marking, frame) == expected


def test_a_prohibition_follows_its_condition(project):
    text = japanese(project, "Do not touch the terminal while the motor is rotating.")
    assert text.endswith("ないでください。")
    assert text.index("モータ") < text.index("間") < text.index("端")


def test_a_clause_stays_with_its_conjunction(project):
    text = japanese(project, "The operator must inspect the valve before the pump starts.")
    assert text.index("ポンプ") < text.index("前") < text.index("必要")


def test_a_denied_object_denies_the_verb(project):
    assert japanese(project, "The inspection detected no corrosion.").endswith(
        ("なかった。", "ませんでした。")
    )


def test_a_label_is_quoted(project):
    assert re.search("「[^「]+」をクリック", japanese(project, "Click Save to keep the document."))


@pytest.mark.parametrize(
    ("source", "count"),
    [
        ("工場は発電機を五基購入した。", "five generators"),
        ("圧縮機を二台借りた。", "two compressors"),
        ("ポンプ三台を交換した。", "three pumps"),
    ],
)
def test_a_count_stays_with_its_noun(project, source, count):
    assert count in english(project, source).text.lower()


def test_a_count_stays_with_an_enforced_term(project):
    project.phrases.add("逆止弁", "check valve")
    assert "four check valves" in english(project, "逆止弁を四個買った。").text.lower()


def test_names_are_whole_and_in_the_chosen_order(project):
    source = "山田太郎と鈴木花子が来た。"
    text = english(project, source).text
    assert "Taro Yamada" in text
    assert "Hanako Suzuki" in text
    project.style.change(name_order="family")
    assert "Yamada Taro" in english(project, source).text


def test_no_title_is_guessed(project):
    text = english(project, "田中さんは先生です。").text
    assert "Tanaka" in text
    assert "Mr" not in text
    assert "Ms" not in text


def test_a_reading_in_brackets_spells_the_name(project):
    text = english(project, "伊藤博文（いとうひろぶみ）は学生です。").text
    assert "Hirobumi Ito" in text
    assert "(" not in text


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        ("時計（とけい）を買った。", "時計を買った。"),
        ("1995年（平成7年）に生まれた。", "1995年に生まれた。"),
        ("平成7年（1995年）に生まれた。", "1995年に生まれた。"),
    ],
)
def test_what_brackets_only_repeat_is_left_out(project, source, plain):
    found = english(project, source)
    assert found.text == english(project, plain).text
    assert "number" not in [flag.kind for flag in found.flags]


@pytest.mark.parametrize("source", ["1995年（平成8年）に生まれた。", "本（あたらしい）を買った。"])
def test_other_brackets_stay(project, source):
    assert "(" in english(project, source).text


@pytest.mark.parametrize(("source", "stop"), [("今日は寒いです", "。"), ("I bought a book", ".")])
def test_a_sentence_needs_no_full_stop(project, source, stop):
    to = "en" if stop == "。" else "ja"
    bare, closed = (project.translate(s, to=to).candidates[0] for s in (source, source + stop))
    assert bare.text == closed.text[:-1]
    assert bare.derivation.source_span == (0, len(source))


def test_one_negation_does_not_pass_for_two(project):
    project.phrases.add("見ずに書かないでください", "do not write")
    found = english(project, "見ずに書かないでください。")
    assert "negation" in [flag.kind for flag in found.flags]
    assert found.confidence == "low"


def test_any_order_of_words_has_a_translation(project):
    words = WORDS.split()
    chance = random.Random(0)
    for _ in range(60):
        assert japanese(project, " ".join(chance.choices(words, k=chance.randint(2, 12))))
