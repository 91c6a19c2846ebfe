import math
import random
from itertools import combinations as subsets

import pytest

from patmt_engine import PatmtError
from patmt_engine.lab import steps
from patmt_engine.lab.listings import Listing, WordPair
from patmt_engine.lab.templates import TemplateSide, Worked, combinations


@pytest.fixture
def example(project):
    return project.examples.search("彼女は猫が好きです")[0]


def texts(listing):
    return [row[:2] for row in listing.rows]


def test_the_word_dictionary_has_both_probabilities_and_their_product(lab):
    rows = lab.words("ＣＡＴＳ").rows
    assert rows[0][:2] == ("猫", "cats")
    assert rows[0].product == pytest.approx(rows[0].to_english * rows[0].to_japanese)
    whole = lab.words(limit=None)
    assert not whole.cut
    assert sum(row.to_english for row in whole.rows if row.japanese == "猫") <= 1 + 1e-6
    assert lab.words(limit=10).cut == f"The first 10 of {len(whole.rows):,}."
    assert lab.words("zzz").rows == ()


def test_word_based_patterns_come_in_all_combinations_with_the_papers_score(lab, project, example):
    found = lab.steps(example.id, threshold=0.2)
    assert {("彼女", "she"), ("猫", "cats")} <= set(texts(found.word_pairs))
    count = len(found.word_pairs.rows)
    sizes = [row.variables for row in found.word_patterns.rows]
    assert [sizes.count(n) for n in range(count + 1)] == [
        math.comb(count, n) for n in range(count + 1)
    ]
    for row in found.word_patterns.rows[:4]:
        assert row.score == pytest.approx(project.pair_score(row.japanese, row.english), abs=1e-4)


def test_patterns_extract_phrase_pairs_which_become_variables(lab, project, example):
    project.examples.add("彼女は古い映画が好きです。", "She likes old movies.")
    found = lab.steps(example.id)
    pair = next(row for row in found.phrase_pairs.rows if row[:2] == ("古い 映画", "old movies"))
    assert pair.pattern == "彼女 は X1 が 好き です 。 = she likes X1 ."
    assert pair.score == pytest.approx(project.pair_score("古い映画", "old movies"), abs=1e-4)
    longer = lab.steps(project.examples.search("古い映画が好き")[0].id)
    assert ("彼女 は X1 が 好き です 。", "she likes X1 .") in texts(longer.phrase_patterns)
    assert ("彼女 は X1 が 好き です 。", "she likes X1 .") not in texts(longer.dictionary_patterns)
    project.phrases.add("古い映画", "old movies")
    by_hand = lab.steps(project.examples.search("古い映画が好き")[0].id).dictionary_patterns
    assert ("彼女 は X1 が 好き です 。", "she likes X1 .") in texts(by_hand)


def matches(symbols, words, start=0):
    if not symbols:
        yield from [{}] * (start == len(words))
    elif symbols[0] < 0:
        for end in range(start + 1, len(words) + 1):
            yield from ({symbols[0]: (start, end), **m} for m in matches(symbols[1:], words, end))
    elif words[start : start + 1] == symbols[:1]:
        yield from matches(symbols[1:], words, start + 1)


def test_matching_agrees_with_trying_every_split():
    chance, matched = random.Random(1), 0
    for _ in range(1500):
        variables = [-1 - n for n in range(chance.randrange(1, 4))]
        sides = [tuple(chance.choices((1, 2), k=chance.randrange(1, 8))) for _ in range(2)]
        loose = [[*variables, *chance.choices((1, 2), k=chance.randrange(3))] for _ in sides]
        pattern = [tuple(chance.sample(each, len(each))) for each in loose]
        japanese, english = (list(matches(*each)) for each in zip(pattern, sides, strict=True))
        expected = {(a[n], b[n]) for a in japanese for b in english for n in variables}
        example = Worked(0, *(TemplateSide(words, (), None) for words in sides), None)
        assert set(example.extracted(pattern)) == expected
        matched += bool(expected)
    assert matched > 100


def test_combinations_are_all_sets_of_variables_that_do_not_overlap():
    chance = random.Random(2)

    def span():
        return (start := chance.randrange(6)), start + chance.randrange(1, 3)

    def apart(first, second):
        return all(a[1] <= b[0] or b[1] <= a[0] for a, b in zip(first, second, strict=True))

    for _ in range(50):
        slots = sorted({(span(), span()) for _ in range(7)})
        every = (each for size in range(8) for each in subsets(slots, size))
        expected = [each for each in every if all(apart(*two) for two in subsets(each, 2))]
        assert list(combinations(slots)) == expected


def test_a_list_that_is_cut_says_so(lab, example, monkeypatch):
    assert "Cut" not in lab.steps(example.id).word_patterns.cut
    monkeypatch.setattr(steps, "_MOST_PATTERNS", 3)
    listing = lab.steps(example.id).word_patterns
    assert [row.variables for row in listing.rows] == [0, 1, 1]
    assert "Cut to the 3" in listing.cut


@pytest.mark.parametrize("word", ["好き", "Likes"])
def test_patterns_are_found_by_a_word_that_they_keep(lab, word):
    rows = lab.patterns(word).rows
    assert all(word.lower() in row.japanese + row.english and row.variables for row in rows)
    assert ("X1 は X2 が 好き です 。", "X1 likes X2 .") in [row[:2] for row in rows[:5]]
    assert rows[0].examples > 1
    assert lab.patterns("xylophone").rows == lab.patterns(" ").rows == ()


def test_an_example_that_is_gone_is_reported(lab, project, example):
    project.examples.delete([example.id])
    with pytest.raises(PatmtError, match="no example"):
        lab.steps(example.id)


def test_an_export_keeps_text_as_text_and_numbers_as_numbers(tmp_path, read_table):
    rows = (WordPair("=1+1", 'a\t"b"\nc', 3, -0.5, 1e-7, 1.0), WordPair("𠮷", "-ish", 1, 1, 1, 1))
    Listing(WordPair._fields, rows).export(tmp_path / "表.tsv")
    assert read_table(tmp_path / "表.tsv")[1:] == [
        ["'=1+1", 'a\t"b"\nc', "3", "-0.5", "1e-07", "1"],
        ["𠮷", "'-ish", "1", "1", "1", "1"],
    ]
    with pytest.raises(PatmtError, match="does not exist"):
        Listing((), ()).export(tmp_path / "absent" / "a.tsv")


def test_a_variable_never_takes_a_name_that_the_example_uses(lab, project):
    project.examples.add("猫がX1を見た。", "The cat saw X1.")
    patterns = lab.steps(project.examples.search("X1")[0].id).word_patterns
    assert ("X2 が X1 を 見 た 。", "the X2 saw X1 .") in texts(patterns)


def test_an_export_never_replaces_the_database(lab, project):
    with pytest.raises(PatmtError, match="database"):
        lab.words().export(project.folder / "project.sqlite")
