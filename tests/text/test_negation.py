import pytest

from patmt_engine.resources import resource_path
from patmt_engine.text.analysis import analyse
from patmt_engine.text.negation import is_negated, may_be_negated
from patmt_engine.text.normalise import has_japanese


def verdict(text):
    language = "ja" if has_japanese(text) else "en"
    words = [token.word for token in analyse(text, language)]
    return is_negated(words, language), may_be_negated(words, language)


@pytest.mark.parametrize(
    "text",
    [
        *[
            "行かない。",
            "知りませんでした。",
            "お金がないから帰る。",
            "触るな。",
            "行ってはいけない。",
        ],
        *["来ないかもしれない。", "すみません、分かりません。", "行かなくてもいい。"],
        *["I don't know.", "Nobody came.", "Don't go.", "You aren't ill, are you?"],
    ],
)
def test_real_negation(text):
    assert verdict(text) == (True, True)


@pytest.mark.parametrize(
    "text",
    [
        *[
            "行かなければならない。",
            "行かなくてはいけません。",
            "雨かもしれない。",
            "彼に違いない。",
        ],
        *["行きませんか。", "いいじゃない？", "すみません。", "百円しかない。", "つまらない本だ。"],
        *["駐車禁止。", "それは不可能だ。", "魚は嫌いだ。"],
        *["It's cold, isn't it?", "Why don't you sit down?", "He is not only kind but rich."],
        *["I hardly slept.", "He is unable to come.", "It is useless.", "It is too hot to drink."],
    ],
)
def test_false_and_lexical_negatives(text):
    assert verdict(text) == (False, True)


@pytest.mark.parametrize(
    "text", ["本を読む。", "きれいだな。", "My uncle understands the important information.", ""]
)
def test_plain_statements(text):
    assert verdict(text) == (False, False)


def test_no_sample_pair_is_flagged():
    for line in resource_path("sample/examples.tsv").read_text(encoding="utf-8").splitlines():
        japanese, english = map(verdict, line.split("\t"))
        assert english[1] or not japanese[0], line
        assert japanese[1] or not english[0], line
