import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine import PatmtError
from patmt_gui.phrases.pasting import pasted_pairs
from patmt_gui.widgets.cells import as_clipboard_rows, from_clipboard_rows

cells = st.text('あa"\t\n=,𠮷 ', min_size=1).map(str.strip).filter(bool)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.lists(cells, min_size=2, max_size=4), min_size=1, max_size=4))
def test_copied_rows_paste_back(rows):
    assert [row for row in from_clipboard_rows(as_clipboard_rows(rows)) if any(row)] == rows


def test_a_copied_cell_is_no_formula():
    assert as_clipboard_rows([["=1+1", "@a"]]) == " =1+1\t @a\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("犬\tdog\n\n", ("犬", "dog", "", "")),
        ("dog\t犬\tnoun", ("犬", "dog", "noun", "")),
        ("犬\tdog\ta pet", ("犬", "dog", "", "a pet")),
        ('「待て」\t"Wait," he said', ("「待て」", '"Wait," he said', "", "")),
        ('「待て」\t"Wait"', ("「待て」", '"Wait"', "", "")),
        ('犬\tdog\t\t"two\nlines"', ("犬", "dog", "", "two\nlines")),
        ("日本語\tEnglish\n犬\tdog", ("犬", "dog", "", "")),
        ("日本語\tJapanese", ("日本語", "Japanese", "", "")),
    ],
)
def test_pasted_rows(text, expected):
    assert [pair[:4] for pair in pasted_pairs(text)] == [expected]


@pytest.mark.parametrize(("text", "cause"), [("", "no rows"), ("犬\tdog\n猫\n", "row 2")])
def test_unusable_rows_are_refused_by_number(text, cause):
    with pytest.raises(PatmtError, match=cause):
        pasted_pairs(text)
