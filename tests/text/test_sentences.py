import pytest

from patmt_engine.text.sentences import split_sentences


def split(text, language):
    return [text[start:end] for start, end in split_sentences(text, language)]


@pytest.mark.parametrize(
    "marked",
    [
        "雨だ。|傘はある？|ない！？|困った",
        "「待って。行かないで！」と彼は言った。|私は止まった。",
        "「行く？」|「行く。」",
        "値は２．５です．|次へ進む.|終わり",
        "これ（注意。重要）を読む。",
        "開き（が閉じない。|次の文。",
        "https://example.com/?q=1を見て。|Yahoo!ニュースも。",
        "本当？と聞いた。",
        "資料.pdfを開く。",
    ],
)
def test_japanese(marked):
    assert split(marked.replace("|", ""), "ja") == marked.split("|")


@pytest.mark.parametrize(
    "marked",
    [
        "It rained.|Did it?|Yes!",
        "Mr. Li paid $2.50 at example.com, e.g. by card.|He left.",
        "We met at 5 p.m.|Then we ate.",
        "The U.S. Army and John F. Smith came.",
        '"Stop. Wait!" he said.|I stopped.',
        '"Why?" Tom asked.',
        'He said, "Go."|We went.',
        "Well... maybe (see p. 3. Or not) later.",
        "1. Open the file.",
        'It is 12" long.|That one is 10" long.',
    ],
)
def test_english(marked):
    assert split(marked.replace("|", " "), "en") == marked.split("|")


def test_line_breaks_end_sentences_and_are_left_out():
    assert split_sentences("おはよう。\n\n\nまた明日\r\n 「あ\nい」", "ja") == [
        (0, 5),
        (8, 12),
        (15, 17),
        (18, 20),
    ]


def test_blank_text_has_no_sentences():
    assert split_sentences(" \n\u3000", "ja") == []


@pytest.mark.parametrize("unit", ["山と川", "「", ".", "a.", "(x)", "a@"])
def test_a_huge_line_is_covered(unit):
    text = unit * 30_000
    assert "".join(split(text, "ja")) == text


@pytest.mark.parametrize(
    "sentences",
    [
        ["See Sec. 3.1 of Ito et al. for max. 5 items, incl. tax.", "It is art.", "Look."],
        ["It ended.[1][2]", "Then it began."],
    ],
)
def test_references_and_shortened_words_end_no_sentence(sentences):
    text = " ".join(sentences)
    assert [text[start:end] for start, end in split_sentences(text, "en")] == sentences
