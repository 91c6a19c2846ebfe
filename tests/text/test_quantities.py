from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine.text.analysis import analyse
from patmt_engine.text.numerals import english_value, japanese_value
from patmt_engine.text.quantities import find_quantities, numbers_agree
from patmt_engine.text.quantities.spelling import english_numbers, japanese_numbers

SEEDED = settings(derandomize=True, max_examples=300, deadline=None, database=None)


def quantities(text, language):
    tokens = analyse(text, language)
    return {
        text[tokens[quantity.start].start : tokens[quantity.end - 1].end]: quantity
        for quantity in find_quantities(text, tokens, language)
    }


@pytest.mark.parametrize(
    ("language", "text", "first", "locked"),
    [
        ("ja", "三万五千", "35,000", False),
        ("ja", "3", "three", False),
        ("ja", "1億2000万", "120 million", False),
        ("ja", "007", "007", False),
        ("ja", "三万五千円", "35,000 yen", False),
        ("ja", "$1,200", "$1,200", False),
        ("ja", "2.5％", "2.5%", False),
        ("ja", "3割5分", "35%", True),
        ("ja", "1999年", "1999", False),
        ("ja", "令和3年", "2021", True),
        ("ja", "平成元年", "1989", True),
        ("ja", "１２月３日", "December 3", True),
        ("ja", "2020年4月1日(水)", "Wednesday, April 1, 2020", True),
        ("ja", "午後3時半", "3:30 p.m.", True),
        ("ja", "7時5分", "7:05", True),
        ("ja", "7時15分前", "a quarter to seven", True),
        ("ja", "18時", "18:00", False),
        ("ja", "1時間", "one hour", False),
        ("ja", "2時間半", "two and a half hours", True),
        ("ja", "20歳", "20 years old", False),
        ("ja", "3冊の", "three", False),
        ("ja", "3番目", "third", False),
        ("ja", "10キロ", "ten kilometers", False),
        ("ja", "3分の2", "two-thirds", True),
        ("ja", "3〜5日", "three to five days", False),
        ("ja", "3〜5万", "30,000 to 50,000", True),
        ("ja", "０３－１２３４－５６７８", "03-1234-5678", True),
        ("ja", "マイナス5", "minus five", True),
        ("ja", "2割引", "20% off", True),
        ("ja", "090(1234)5678", "090(1234)5678", True),
        ("ja", ".5%", "0.5%", False),
        ("en", ".5", "0.5", False),
        ("en", "$5m", "500万ドル", True),
        ("en", "10.30 am", "午前10時半", True),
        ("en", "3 million", "300万", False),
        ("en", "35,000 yen", "3万5000円", False),
        ("en", "$3.50", "3.50ドル", False),
        ("en", "25 percent", "25%", False),
        ("en", "December 3rd, 2020", "2020年12月3日", True),
        ("en", "3 May", "5月3日", True),
        ("en", "the 1990s", "1990年代", False),
        ("en", "3:30 p.m.", "午後3時半", True),
        ("en", "12:15 p.m.", "午後0時15分", True),
        ("en", "seven o'clock", "7時", False),
        ("en", "half past two", "2時半", True),
        ("en", "a quarter to six", "6時15分前", True),
        ("en", "six-thirty", "6時半", True),
        ("en", "an hour and a half", "1時間半", True),
        ("en", "half a million", "50万", True),
        ("en", "two point five", "2.5", True),
        ("en", "ten-year-old", "10歳の", False),
        ("en", "two thirds", "3分の2", True),
        ("en", "3rd floor", "3階", False),
        ("en", "3-5 days", "3〜5日", False),
        ("en", "3 to 5 million", "300万〜500万", True),
        ("en", "-5", "-5", True),
        ("ja", "1.2 万", "12,000", False),
        ("ja", "1 億 2000 万", "120 million", False),
        ("ja", "12万5千", "125,000", False),
        ("ja", "△500万", "-5 million", True),
        ("ja", "▲3.2", "-3.2", True),
        ("ja", "±3", "±3", True),
        ("ja", "1・5メートル", "1.5 meters", False),
        ("ja", "2と1/2", "2 1/2", True),
        ("ja", "½", "1/2", True),
        ("ja", "平成27年度", "fiscal 2015", True),
        ("ja", "令和元年度", "fiscal 2019", True),
        ("ja", "平成27〜30年", "2015 to 2018", True),
        ("ja", "昭和40年代", "1965-1974", True),
        ("en", "2 1/2", "2.5", True),
        ("en", "3.5bn", "35億", True),
        ("en", "16:9", "16:9", True),
        ("ja", "－５度", "-5 degrees", True),
        ("en", "2½", "2.5", True),
        ("en", "1-3/4", "1と3/4", True),
        ("en", "-$5 million", "-500万ドル", True),
        ("en", "12\u202f345", "12,345", False),
        ("en", "10 000", "10000", False),
        ("en", "fiscal year 2015", "2015年度", True),
        ("en", "Heisei 27", "平成27年", True),
        ("en", "29 Dec 2003", "2003年12月29日", True),
    ],
)
def test_renderings(language, text, first, locked):
    quantity = quantities(text, language)[text]
    assert (quantity.renderings[0], quantity.locked) == (first, locked)
    assert all(numbers_agree(text, rendering, language) for rendering in quantity.renderings)


def test_a_year_has_no_comma_but_a_span_of_years_has():
    assert quantities("1999年に", "ja")["1999"].renderings == ("1999",)
    assert quantities("2000年前に", "ja")["2000"].renderings[0] == "2,000"


def test_a_scale_stays_with_its_digits():
    assert quantities("12万5千石の大名", "ja")["12万5千"].renderings[0] == "125,000"


def test_only_the_longest_of_nested_quantities_is_locked():
    found = quantities("令和3年4月1日に", "ja")
    assert [text for text, quantity in found.items() if quantity.locked] == ["令和3年4月1日"]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("ja", "9時-5時"),
        ("ja", "新しい波- 2007"),
        ("ja", "13月40日"),
        ("en", "In May two people left."),
        ("en", "It takes five to six days."),
        ("en", "You may 3 times."),
        ("en", "Give 0 to 5 stars."),
        ("en", "two third graders"),
    ],
)
def test_lookalikes_are_not_locked(language, text):
    assert not any(quantity.locked for quantity in quantities(text, language).values())


@pytest.mark.parametrize(
    ("japanese", "english", "agree"),
    [
        ("3万5000円", "35,000 yen", True),
        ("3万5000円", "3,500 yen", False),
        ("12月3日", "the third of December", True),
        ("12月3日", "November 3", False),
        ("3冊買った", "I bought books", False),
        ("本を買った", "I bought 3 books", False),
        ("三冊買った", "I bought 3 books", True),
        ("15時半", "3:30 p.m.", True),
        ("3時", "3:30", False),
        ("3時", "3:00", True),
        ("-5度", "5 degrees", False),
        ("3割", "3 percent", False),
        ("令和3年", "3", False),
        ("AB-123", "AB-124", False),
        ("2.5倍", "25 times", False),
        ("1.2 万人", "1.2 people", False),
        ("△500万円", "5 million yen", False),
        ("△500万円", "a loss of 5 million yen", True),
        ("マイナス5度", "5 degrees", False),
        ("1/2杯2", "2 1/2 cups", False),
        ("三万五千円", "thirty thousand yen", False),
        ("平成27年度", "fiscal 27", False),
        ("天正9年（1581年）", "in 1581", True),
    ],
)
def test_numbers_agree(japanese, english, agree):
    assert numbers_agree(japanese, english, "ja") is agree
    assert numbers_agree(english, japanese, "en") is agree


@SEEDED
@given(st.integers(0, 99_999), st.integers(0, 9))
def test_every_spelling_reads_back_as_its_value(digits, zeros):
    value = Decimal(digits * 10**zeros)
    assert {japanese_value(text) for text in japanese_numbers(value)} == {value}
    spellings = english_numbers(value, in_digits=True)
    assert {english_value(text.removeprefix("a ")) for text in spellings} == {value}


PARTS = {
    "ja": [*"0137十百万半年月日時分割円の前第目-〜、.:/$%", "12", "2020", "令和", "午後", "時間"],
    "en": [
        *["0", "1", "3", "12", "2.5", "2020", "3rd", "1.5th", "90s", "two", "twenty", "hundred"],
        *["million", "half", "quarter", "a", "and", "to", "past", "May", "p.m.", "o'clock"],
        *["hours", "point", "third", "minus", "the", "-", "/", "$", "%", ",", "3:30", "99:99"],
    ],
}


@pytest.mark.parametrize("language", ["ja", "en"])
@SEEDED
@given(data=st.data())
def test_every_numeral_is_rendered_and_locks_never_overlap(language, data):
    parts = data.draw(st.lists(st.sampled_from(PARTS[language]), max_size=8))
    text = ("" if language == "ja" else " ").join(parts)
    tokens = analyse(text, language)
    found = find_quantities(text, tokens, language)
    spans = {(quantity.start, quantity.end) for quantity in found if all(quantity.renderings)}
    assert all((at, at + 1) in spans for at, token in enumerate(tokens) if token.word.numeral)
    locked = [at for each in found if each.locked for at in range(each.start, each.end)]
    assert len(locked) == len(set(locked))
