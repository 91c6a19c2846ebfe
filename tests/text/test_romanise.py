import pytest

from patmt_engine.text.analysis import analyse
from patmt_engine.text.romanise import romanise


@pytest.mark.parametrize(
    ("text", "romanised"),
    [
        ("佐藤", "Sato"),
        ("東京", "Tokyo"),
        ("大阪", "Osaka"),
        ("井上さん", "Inoue-san"),
        ("松浦", "Matsuura"),
        ("服部一郎", "Hattori Ichiro"),
        ("抹茶", "Matcha"),
        ("ｻﾄｳ", "Sato"),
        ("ティファ・ジョーンズ", "Tifa Jonzu"),
        ("食べた", "Tabeta"),
        ("𠮷", "𠮷"),
        ("", ""),
    ],
)
def test_romanise(text, romanised):
    assert romanise(text, analyse(text, "ja")) == romanised


def test_only_the_given_tokens_are_romanised():
    text = "私は京都へ行く"
    assert romanise(text, analyse(text, "ja")[2:3]) == "Kyoto"
