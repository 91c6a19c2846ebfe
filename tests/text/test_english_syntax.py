import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine.text.analysis import analyse
from patmt_engine.text.english_syntax.parsing import outline_of


def outline(text):
    return outline_of(text, analyse(text, "en"))


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("This update fixes two problems.", [("main", "fixes")]),
        ("Press Start to record a message.", [("main", "press"), ("infinitive", "record")]),
        ("The store closes when the light fades.", [("main", "closes"), ("conjunction", "fades")]),
        ("Files that were changed are listed.", [("relative", "changed"), ("main", "listed")]),
        ("Check the oil and close the cover.", [("main", "check"), ("main", "close")]),
        ("The power supply of the test device", []),
    ],
)
def test_verbs_are_told_from_nouns(text, clauses):
    assert [(each.role, each.group.head.key) for each in outline(text).clauses] == clauses


def test_a_verb_group_knows_what_its_auxiliaries_say():
    (clause,) = outline("The seal must not be broken.").clauses
    assert (clause.group.helpers, clause.group.negative, clause.group.passive) == (
        ["must"],
        True,
        True,
    )


WORDS = (
    'the a that which if to of by and , . ? ( ) " is was not can do have been saved saving save '
    "file files we it them new quickly Save please 's because in order"
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=20))
def test_any_words_give_constituents_inside_the_sentence(words):
    text = " ".join(words)
    size = len(analyse(text, "en"))
    assert all(0 <= start < end <= size for start, end in outline(text).constituents)
