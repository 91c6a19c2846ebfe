import subprocess
import sys
from pathlib import Path

import pytest

from patmt_engine.text.analysis import analyse
from patmt_engine.text.english import is_common_word
from patmt_engine.text.tokens import Pos


def only_word(text):
    (token,) = analyse(text, "en")
    return token.word


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("I can't, she won’t, we cannot.", "I|can't|,|she|won’t|,|we|cannot|."),
        ("I'm sure Tom's boys' dog'll go", "I|'m|sure|Tom|'s|boys|'|dog|'ll|go"),
        ("Mr. Li left the U.S. at 9 a.m.", "Mr.|Li|left|the|U.S.|at|9|a.m."),
        ("The R&D team's budget [draft]", "The|R&D|team|'s|budget|[|draft|]"),
        ("a well-known six o'clock show", "a|well-known|six|o'clock|show"),
        ("a 10-year-old ran 5km", "a|10|-year-old|ran|5|km"),
        ("open 9am-5pm", "open|9|am|-|5|pm"),
        ("See https://example.com/a?b=1.", "See|https://example.com/a?b=1|."),
        ("between two hundred and three hundred", "between|two hundred|and|three hundred"),
        ("at seven thirty, one and two", "at|seven|thirty|,|one|and|two"),
    ],
)
def test_tokens(text, pieces):
    assert "|".join(text[start:end] for _, start, end in analyse(text, "en")) == pieces


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("1,000", 1000), ("2.5", 2.5), ("3rd", 3), ("Twenty-five", 25), ("two hundred", 200)],
        *[("3 million", 3e6), ("one thousand two hundred and five", 1205), ("１２", 12), ("0", 0)],
    ],
)
def test_numerals(text, value):
    assert (only_word(text).value, only_word(text).numeral) == (value, True)


@pytest.mark.parametrize(
    ("text", "value"), [("one", 1), ("an", 1), ("twice", 2), ("third", 3), ("December", 12)]
)
def test_implied_values(text, value):
    assert (only_word(text).value, only_word(text).numeral) == (value, False)


@pytest.mark.parametrize("text", ["3:30", "AB-123", "v2.0.1", "😀", "東京"])
def test_verbatim(text):
    assert (only_word(text).pos, only_word(text).value) == (Pos.VERBATIM, None)


@pytest.mark.parametrize(
    ("text", "lemma", "pos", "form"),
    [
        ("children", "child", Pos.NOUN, "NNS"),
        ("Books", "book", Pos.NOUN, "NNS"),
        ("saw", "see", Pos.VERB, "VBD"),
        ("written", "write", Pos.VERB, "VBN"),
        ("likes", "like", Pos.VERB, "VBZ"),
        ("bigger", "big", Pos.ADJECTIVE, "JJR"),
        ("his", "he", Pos.PRONOUN, "PRP$"),
        ("was", "be", Pos.AUXILIARY, "VBD"),
        ("Tom", "tom", Pos.NAME, "NNP"),
        ("zorblats", "zorblat", Pos.NOUN, "NNS"),
    ],
)
def test_words(text, lemma, pos, form):
    assert only_word(text)[1:4] == (lemma, pos, form)


def test_kinds_of_quote_share_keys():
    assert {only_word(quote).key for quote in '"“”'} == {'"'}
    assert only_word("Won’t") == only_word("won't")


def test_negatives():
    assert all(only_word(text).negative for text in ("not", "isn’t", "never", "nobody", "without"))
    assert not only_word("note").negative


def test_common_words():
    assert all(map(is_common_word, ("rice", "the", "don't", "three", "well-known", "went")))
    assert not any(map(is_common_word, ("i", "tom", "tokyo", "monday", "japan", "mr.", "")))


def test_the_lexicon_loads_no_heavy_library():
    script = (
        "import sys; from patmt_engine.text.analysis import analyse; analyse('Cats ran.', 'en')\n"
        "print(sorted({'lemminflect', 'numpy', 'spacy'} & set(sys.modules)))"
    )
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root).strip() == b"[]"


@pytest.mark.parametrize(
    ("text", "key"),
    [("to the US", "u.s."), ("HELP US", "us"), ("C O N T E N T S", "contents"), ("E&xit", "exit")],
)
def test_capitals_and_marks_inside_words(text, key):
    assert analyse(text, "en")[-1].word.key == key
