import pytest

from patmt_engine.text.titles import with_fitting_titles


@pytest.mark.parametrize(
    ("sentence", "title"),
    [
        ("Mr. Tanaka is my mother .", "Ms."),
        ("she is Mr Tanaka .", "Ms"),
        ("Mrs. Sato was a kind old man .", "Mr."),
        ("Mr. Tanaka knows my mother .", "Mr."),
        ("Mr. Tanaka is my mother 's friend .", "Mr."),
        ("Mr. Tanaka is with my sister .", "Mr."),
        ("she is Mr. Tanaka 's wife .", "Mr."),
    ],
)
def test_a_title_follows_what_the_sentence_says_of_its_bearer(sentence, title):
    assert title in with_fitting_titles(sentence.split())
