import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine.project.concordance import find_spans
from patmt_engine.text.normalise import lookup_key


def pieces(text, spans):
    return [text[start:end] for start, end in spans]


@pytest.mark.parametrize(
    ("text", "wanted", "language", "expected"),
    [
        ("𠮷のﾃﾞｰﾀ･ﾍﾞｰｽを開く", "データ・ベース", "ja", ["ﾃﾞｰﾀ･ﾍﾞｰｽ"]),
        ("か\u3099っこうと学校", "がっ", "ja", ["か\u3099っ"]),
        ("㈱山 田と山田", "山田", "ja", ["山 田", "山田"]),
        ("Die Straße won’t  end", "won't end", "en", ["won’t  end"]),
        ("100% of a_b", "%", "en", ["%"]),
    ],
)
def test_spans_cover_the_text_as_written(text, wanted, language, expected):
    assert pieces(text, find_spans(text, wanted, language)) == expected


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.text("ﾃﾞてか\u3099゛aAß ㈱\n½é\u0301", max_size=6), min_size=2, max_size=2))
def test_whatever_a_search_finds_is_highlighted(texts):
    text, wanted = texts
    for language in ("ja", "en"):
        needle = lookup_key(wanted, language)
        found = bool(needle) and needle in lookup_key(text, language)
        assert bool(find_spans(text, wanted, language)) == found


def test_hits_show_the_aligned_translation_in_both_directions(project):
    hits = project.examples.concordance("犬")
    assert len(hits) == project.examples.count("犬") > 1
    assert all(pieces(hit.example.japanese, hit.matched) == ["犬"] for hit in hits)
    assert "dog" in pieces(hits[0].example.english, hits[0].aligned)[0]

    hit = project.examples.concordance("DOG", limit=1)[0]
    assert (hit.language, pieces(hit.example.japanese, hit.aligned)) == ("en", ["犬"])
    assert project.examples.concordance(" ") == []


def test_a_concordance_needs_no_model(empty_project):
    empty_project.examples.add("犬だ。", "A dog.")
    (hit,) = empty_project.examples.concordance("犬")
    assert (hit.matched, hit.aligned) == (((0, 1),), ())
