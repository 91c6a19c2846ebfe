import pytest

from patmt_engine.text.analysis import analyse
from patmt_engine.text.counting import is_plural


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("犬たちが来た。", True),
        ("二匹の犬がいる。", True),
        ("犬を12匹飼う。", True),
        ("犬が二人", True),
        ("犬を一匹飼う。", False),
        ("犬を二人で洗う。", False),
        ("犬は二匹の猫と遊ぶ。", False),
        ("二匹目の犬だ。", False),
        ("二歳の犬だ。", False),
        ("犬を2回見た。", False),
        ("犬", False),
    ],
)
def test_a_noun_is_plural_if_it_is_what_is_counted(text, expected):
    words = [token.word for token in analyse(text, "ja")]
    place = [word.key for word in words].index("犬")
    assert is_plural(words, place, place + 1) is expected
