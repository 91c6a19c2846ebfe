import random

import pytest

from patmt_engine.text.sentence_alignment import align_sentences

OPEN = "ファイルを開きます。", "Open the file."
RETRY = (
    "失敗した場合は、30 秒待ってからやり直します。",
    "If it fails, wait 30 seconds and try again.",
)
TWO_TO_ONE = (
    "`timeout` は待ち時間です。単位は秒で、省略すると無制限に待ちます。",
    "`timeout` is the time to wait in seconds, and without it there is no limit.",
)
ONE_TO_TWO = (
    "`close` を呼ぶと接続が閉じ、以後 `send` は使えません。",
    "`close` ends the connection. After that, `send` cannot be used.",
)


def paragraph(pairs):
    return "".join(ja for ja, _ in pairs), " ".join(en for _, en in pairs)


@pytest.mark.parametrize(
    "pairs",
    [
        [OPEN],
        [OPEN, RETRY],
        [OPEN, TWO_TO_ONE, RETRY],
        [RETRY, ONE_TO_TWO],
        [TWO_TO_ONE, RETRY, ONE_TO_TWO],
    ],
)
def test_a_paragraph_falls_into_its_pairs(pairs):
    assert align_sentences(*paragraph(pairs)) == pairs


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("雨だ。風だ。雪だ。", "It is raining. It is windy and it snows."),
        (RETRY[0] + ONE_TO_TWO[0], f"`close` ends it, and `send` too. {RETRY[1]}"),
        ("昨日買った本を\n家に忘れてきた", "I left the book at home\nthat I bought yesterday"),
        ("# 数える:\nfor n in ns:\n    print(n)", "# Count:\nfor n in ns:\n    print(n)"),
        ("これは `try` ... `except` と同じです。", "This is like `try` ... Then `except` follows."),
        ("はい。" * 9, "Yes. Yes."),
        ("はい。" * 3000, "Yes. " * 3000),
    ],
    ids=["in doubt", "reordered", "wrapped", "code", "ellipsis", "lopsided", "huge"],
)
def test_it_declines(japanese, english):
    assert align_sentences(japanese, english) == [(japanese, english)]


def test_no_text_is_ever_lost_or_moved():
    chance = random.Random(0)
    pieces = [
        "猫",
        "が走る",
        "。",
        "！",
        "\n",
        "\n\n",
        " ",
        ". ",
        "Cat",
        "12",
        "(",
        ")",
        "「",
        "::",
    ]
    for _ in range(1500):
        texts = ["".join(chance.choices(pieces, k=chance.randint(1, 16))) for _ in "je"]
        pairs = align_sentences(*texts)
        for side, text in enumerate(texts):
            assert "".join("".join(pair[side] for pair in pairs).split()) == "".join(text.split())
