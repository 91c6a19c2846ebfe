import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine import PatmtError, PhrasePair, Project
from patmt_engine.store.search.lines import MISS, Lines
from patmt_engine.store.search.ordering import sorted_slice
from patmt_engine.store.search.segments import SEGMENT_ROWS
from patmt_engine.text.normalise import lookup_key

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)


def test_exact_matches_come_first_then_words_then_parts(empty_project):
    glosses = ["education", "black catfish", "catalogue", "black cat", "cat"]
    empty_project.phrases.add_many([("語", gloss) for gloss in glosses] + [("犬", "dog")])
    assert [entry.english for entry in empty_project.phrases.search("CAT")] == glosses[::-1]


def test_common_first_senses_lead_among_equal_matches(empty_project):
    empty_project.phrases.add_many(
        [
            PhrasePair("狗", "dog"),
            PhrasePair("密偵", "dog", rank=20, common=True),
            PhrasePair("犬", "dog", common=True),
        ]
    )
    assert [entry.japanese for entry in empty_project.phrases.search("dog")] == ["犬", "密偵", "狗"]


@pytest.mark.parametrize(
    "text", ["%", "_", '"', "'", "\0", "<b>", "*", "\\", "X1", "𠮷", "本", "本屋"]
)
def test_any_string_is_ordinary_text(empty_project, text):
    for japanese in (f"あ[{text}]い", "あい"):
        empty_project.phrases.add(japanese, "one")
        empty_project.examples.add(japanese, "one")
    for pairs in (empty_project.phrases, empty_project.examples):
        assert [pair.japanese for pair in pairs.search(text)] == [f"あ[{text}]い"]
        assert pairs.count(text) == 1


def test_a_match_never_spans_two_rows_or_fields(empty_project):
    empty_project.phrases.add_many([PhrasePair("山", "a", reading="やま"), ("川", "b")])
    assert [empty_project.phrases.count(text) for text in ("山や", "ま川", "a\nb", "山a")] == [
        0
    ] * 4


def test_notes_are_searched_last(empty_project):
    empty_project.phrases.add_many([PhrasePair("甲", "x", note="law"), ("乙", "lawn")])
    assert [entry.japanese for entry in empty_project.phrases.search("law")] == ["乙", "甲"]


def test_containing_needs_both_sides_and_all_of_a_pattern(empty_project):
    examples = empty_project.examples
    rice = examples.add("酒は米から作られる。", "Sake is made from rice.")
    examples.add("米国に行く。", "I go to America.")
    assert examples.containing("米", "rice") == [rice]
    assert examples.containing("X1 は X2 から 作ら れる", "X1 is made from X2") == [rice]
    assert examples.containing("", "") == []


def test_bad_search_arguments_are_refused(empty_project):
    with pytest.raises(PatmtError, match="Cannot sort by size"):
        empty_project.phrases.search(order="size")
    with pytest.raises(PatmtError, match="negative"):
        empty_project.examples.search(offset=-1)
    assert empty_project.phrases.search("\ud800", offset=5) == []


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """More than one segment of entries with many ties, gaps and long common beginnings."""
    chance = random.Random(4)

    def words(choices, most):
        return "".join(chance.choices(choices, k=chance.randint(1, most)))

    with Project.create(tmp_path_factory.mktemp("large")) as project:
        for name, size in (("b", SEGMENT_ROWS), ("a", 3000)):
            pairs = [
                PhrasePair(
                    words(["あ", "い", "𠮷", "ｱ", "長い言葉"], 6)
                    + chance.choice([""] * 50 + ["E"]),
                    words(["e", "E", "t", " t", "a long beginning "], 6)
                    + chance.choice([""] * 99 + ["あ"]),
                    chance.choice(["", "noun", "expression", "expressions"]),
                    chance.choice([""] * 20 + ["note"]),
                )
                for _ in range(size + size // 8)
            ]
            project.phrases.add_many(pairs, name)
        project.phrases.delete(chance.sample(range(1, 3000), 200))
        yield project, project.phrases.get(range(50_000))


@pytest.mark.parametrize("order", ["added", "japanese", "english", "pos", "note", "dictionary"])
@pytest.mark.parametrize("text", ["", "e", "あ", "t t"])
def test_pages_agree_with_a_plain_sort(large, order, text):
    project, entries = large
    assert entries[-1].id > SEGMENT_ROWS
    expected = [
        entry
        for entry in entries
        if text.replace(" ", "") in entry.japanese.lower()
        or text in " ".join(entry.english.lower().split())
        or text in entry.note
    ]
    if order != "added":
        keys = {value: lookup_key(value, "en") for value in {getattr(e, order) for e in expected}}
        expected.sort(key=lambda entry: keys[getattr(entry, order)])
    assert project.phrases.count(text) == len(expected)
    for offset in (0, len(expected) // 3, len(expected) - 50):
        for descending, listed in ((False, expected), (True, expected[::-1])):
            page = project.phrases.search(text, order=order, descending=descending, offset=offset)
            assert page == listed[offset : offset + 200]


def test_pages_by_relevance_hold_every_hit_once(large):
    project, entries = large
    expected = [e.id for e in entries if e.dictionary == "a" and "𠮷" in e.japanese]
    pages = [project.phrases.search("𠮷", dictionary="a", offset=n) for n in range(0, 4000, 200)]
    assert sorted(entry.id for page in pages for entry in page) == expected


@seeded
@given(
    st.lists(st.text("ab あア\x01", max_size=12), min_size=1, max_size=30),
    st.text("ab あア\x01", min_size=1, max_size=3),
    st.sampled_from(["", "z" * 5000, "ん" * 2000]),
)
def test_lines_match_as_python_does(lines, needle, filler):
    lines = [*lines, filler][:: 1 if len(needle) % 2 else -1]
    quality = Lines("".join(f"{line}\n" for line in lines).encode(), len(lines)).match(
        needle.encode()
    )
    matched = [False] * len(lines) if quality is None else (quality < MISS).tolist()
    assert matched == [needle in line for line in lines]


@seeded
@given(st.integers(1, 20_000), st.sampled_from([1, 3, 10**9]), st.floats(0, 0.999), st.booleans())
def test_sorted_slice_is_a_slice_of_the_sorted_keys(size, spread, where, misleading):
    keys = np.random.default_rng(size).integers(spread, size=size)
    if misleading:
        keys[:: max(1, size // 2048)] = 0
    start = int(where * size)
    stop = min(start + 200, size)
    assert sorted_slice(keys, start, stop).tolist() == np.sort(keys)[start:stop].tolist()
