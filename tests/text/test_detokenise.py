import pytest

from patmt_engine.resources import resource_path
from patmt_engine.text.analysis import analyse
from patmt_engine.text.articles import indefinite_article
from patmt_engine.text.detokenise import join


@pytest.mark.parametrize(
    ("pieces", "text"),
    [
        ("i 'm sure i can't swim .", "I'm sure I can't swim."),
        ("she won’t come . why ?", "She won’t come. Why?"),
        ("“ wait , ” she said .", "“Wait,” she said."),
        ('he said , " it \'s late . "', 'He said, "It\'s late."'),
        ('" why ? " he asked .', '"Why?" he asked.'),
        ('" well , " he said , " we can go . "', '"Well," he said, "we can go."'),
        ('press the " save " button .', 'Press the "save" button.'),
        ("“ wait , “ he said", "“Wait,” he said"),
        ("the R&D team 's budget [ draft ]", "The R&D team's budget [draft]"),
        ("the boys ' room is ' big ' .", "The boys' room is 'big'."),
        ("it costs $ 5 ( 10 % off ) : cheap", "It costs $5 (10% off): cheap"),
        ("come at 5 p.m. .", "Come at 5 p.m."),
        ("a apple , an pear and a 8 -year-old", "An apple, a pear and an 8-year-old"),
        ("'ll the cats 've gone", "Will the cats have gone"),
        ("「 yes 、 please 。 」", '"Yes, please."'),
        ("pages 3 - 5 and 1 / 2", "Pages 3-5 and 1/2"),
        ("iPhone sales rose", "iPhone sales rose"),
    ],
)
def test_english(pieces, text):
    assert join(pieces.split(), "en", sentence=True)[0] == text


@pytest.mark.parametrize(
    ("pieces", "text"),
    [
        ("昨日 Blue Harbor Cafe で 食べ た .", "昨日Blue Harbor Cafeで食べた。"),
        ('" 待っ て ! " と , 彼 は 言っ た ?', "「待って！」と、彼は言った？"),
        ("10 km と iPhone 15", "10kmとiPhone 15"),
        ("Hello , world と 書く", "Hello, worldと書く"),
        ("3 5", "3 5"),
    ],
)
def test_japanese(pieces, text):
    assert join(pieces.split(), "ja", sentence=True)[0] == text


def test_a_phrase_gets_no_capital():
    assert join(["the", "rice"], "en", sentence=False) == ("the rice", [(0, 3), (4, 8)])


def test_spans_follow_respelled_pieces():
    text, spans = join(["a", "egg", "'re", "good", "。"], "en", sentence=True)
    assert [text[start:end] for start, end in spans] == ["An", "egg", "are", "good", "."]


@pytest.mark.parametrize("piece", ["iPhone", "www.example.com", "npm", "i", "data.csv"])
def test_verbatim_pieces_are_not_changed(piece):
    assert join([piece, "works"], "en", sentence=True, verbatim={0})[0] == f"{piece} works"


@pytest.mark.parametrize("term", ["let's meet", "don’t go", "can't be"])
def test_a_term_that_opens_with_a_contraction_takes_the_capital(term):
    assert (
        join([term, "."], "en", sentence=True, verbatim={0})[0] == f"{term[0].upper()}{term[1:]}."
    )


def test_an_ordinary_term_takes_the_sentence_capital():
    assert join(["rice wine", "sells"], "en", sentence=True, verbatim={0})[0] == "Rice wine sells"


@pytest.mark.parametrize(
    "phrase",
    [
        *["an hour", "a house", "a university", "an umbrella", "an unimportant", "a European"],
        *["a one-way", "an FBI", "a NASA", "a URL", "an 11", "a 110", "an 80", "an X-ray"],
    ],
)
def test_articles_follow_sound(phrase):
    article, word = phrase.split()
    assert indefinite_article(word) == article


def test_the_sample_survives_analysis_and_joining():
    for line in resource_path("sample/examples.tsv").read_text(encoding="utf-8").splitlines():
        for text, language in zip(line.split("\t"), ("ja", "en"), strict=True):
            pieces = [text[start:end] for _, start, end in analyse(text, language)]
            assert join(pieces, language, sentence=True)[0] == text


def test_numbers_do_not_run_into_what_follows():
    assert join(["百", "十字", "架"], "ja", sentence=False)[0] == "百、十字架"
    assert join(["値", "1", "、", "366"], "ja", sentence=False)[0] == "値1, 366"
    assert join(["年", "FY2015", "-5"], "ja", sentence=False)[0] == "年FY2015 -5"


@pytest.mark.parametrize(
    ("pieces", "text"),
    [("返し 、 、 示す 。", "返し、示す。"), ("返し , 、 、 示す 、 。", "返し、示す。")],
)
def test_a_comma_before_another_mark_is_dropped(pieces, text):
    assert join(pieces.split(), "ja", sentence=True)[0] == text
