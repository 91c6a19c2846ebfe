"""What the user's entries, bans and examples do to the very next translation."""

import re

import pytest

from patmt_engine import PhrasePair
from patmt_engine.lab.lab import Lab


def nodes(derivation):
    return [derivation, *(n for filler in derivation.variables.values() for n in nodes(filler))]


def general(project, *pairs):
    project.dictionaries.create("General")
    project.dictionaries.change("General", priority=0, enforced=False)
    project.phrases.add_many(list(pairs), dictionary="General")


def test_an_added_pair_beats_the_examples_at_once_and_can_be_undone(project):
    assert project.translate("酒は米から作られる。").text == "Sake is made from rice."
    project.phrases.add("米", "Yamada Nishiki")
    candidate = project.translate("酒は米から作られる。").candidates[0]
    assert candidate.text == "Sake is made from Yamada Nishiki."
    used = [node for node in nodes(candidate.derivation) if node.dictionary == "My dictionary"]
    assert [node.entry for node in used] == [("米", "Yamada Nishiki")]
    project.history.undo()
    assert project.translate("酒は米から作られる。").text == "Sake is made from rice."


def test_a_pair_serves_both_directions(project):
    project.phrases.add("珊瑚", "coral")
    assert project.translate("She likes coral.").text.startswith("彼女は珊瑚が好き")


def test_the_newest_of_two_rival_terms_wins(project):
    project.phrases.add("猫", "moggy")
    project.phrases.add("猫", "feline")
    assert "feline" in project.translate("彼は猫が好きです。").text


@pytest.mark.parametrize(
    ("to", "source", "term", "wanted"),
    [
        ("en", "彼は珊瑚が好きです。", ("珊瑚", "zork"), "zork"),
        ("ja", "He likes coral.", ("ゾルク", "coral"), "ゾルク"),
    ],
)
def test_a_term_wins_however_much_the_score_prefers_another_entry(
    project, to, source, term, wanted
):
    general(project, PhrasePair("珊瑚", "coral"))
    project.phrases.add(*term)
    Lab(project).save_weights(to, {"priority": -40.0})
    assert wanted in project.translate(source).text


def test_a_corrected_word_wins_however_much_the_score_prefers_another(project):
    project.learn("彼はゾルクが好きです。", "He likes cats.", to="ja")
    Lab(project).save_weights("ja", {"language_model": 60.0})
    assert "ゾルク" in project.translate("She likes cats.").text


def test_the_longest_term_wins(project):
    project.phrases.add("会議", "powwow")
    project.phrases.add("国際会議", "summit")
    text = project.translate("国際会議は明日です。").text.lower()
    assert "summit" in text
    assert "powwow" not in text


@pytest.mark.parametrize(
    ("term", "sentence"),
    [
        ("会", "彼は会社へ行った。"),
        ("京都", "彼は東京都に住んでいる。"),
        ("図書", "彼は図書館へ行った。"),
    ],
)
def test_a_term_never_matches_inside_another_word(project, term, sentence):
    project.phrases.add(term, "zork")
    assert "zork" not in project.translate(sentence).text.lower()


def test_an_english_term_matches_whole_words_and_plurals(project):
    project.phrases.add("美術", "art")
    project.phrases.add("珊瑚", "coral")
    assert "美術" not in project.translate("The party will start.").text
    assert "珊瑚" in project.translate("She likes corals.").text


def test_other_widths_find_the_term_and_spans_cover_the_word(project):
    project.phrases.add("データ・ベース", "the DB")
    source = "ﾃﾞｰﾀ･ﾍﾞｰｽを開く"
    candidate = project.translate(source).candidates[0]
    (term,) = [node for node in nodes(candidate.derivation) if node.dictionary == "My dictionary"]
    assert source[slice(*term.source_span)] == "ﾃﾞｰﾀ･ﾍﾞｰｽ"
    assert candidate.text[slice(*term.target_span)].lower() == "the db"


@pytest.mark.parametrize(
    ("pair", "source", "expected"),
    [
        (("磨く", "polish", "verb"), "彼は車を磨いた。", "polished"),
        (("食べる", "devour", ""), "彼はパンを食べた。", "devoured"),
        (("査読", "review", "suru noun"), "彼は本を査読した。", "reviewed"),
        (("技師", "engineer", "noun"), "技師たちは駅へ行った。", "ngineers"),
        (("磨く", "polish", "verb"), "He polished the car.", "磨いた。"),
    ],
)
def test_an_entry_is_inflected_to_fit(project, pair, source, expected):
    project.phrases.add(*pair[:2], pos=pair[2])
    candidate = project.translate(source).candidates[0]
    assert re.search(expected, candidate.text)
    assert pair[:2] in [node.entry for node in nodes(candidate.derivation)]


def test_a_general_dictionary_is_found_by_reading_and_by_variant(project):
    general(project, PhrasePair("珊瑚", "coral", "noun", reading="さんご", variants=("サンゴ",)))
    assert "coral" in project.translate("彼女はサンゴが好きです。").text
    project.dictionaries.change("General", enabled=False)
    assert "coral" not in project.translate("彼女はサンゴが好きです。").text


def test_the_examples_choose_among_a_general_dictionarys_senses(project):
    general(
        project, PhrasePair("米", "United States", "noun"), PhrasePair("彼", "boyfriend", "noun")
    )
    assert project.translate("ビールは米から作られる。").text == "Beer is made from rice."


def test_a_handmade_pattern_is_used_both_ways(project):
    project.phrases.add("X1をお願いします", "X1, if you please")
    english = project.translate("パンをお願いします。").text
    assert english in ("Bread, if you please.", "The bread, if you please.")
    assert project.translate("Bread, if you please.").text == "パンをお願いします。"


@pytest.mark.parametrize("mode", ["best", "automatic", "hybrid"])
def test_a_banned_pair_is_in_no_candidate(project, mode):
    assert "cheese" in project.translate("彼女はチーズが好きです。", mode=mode).text
    project.phrases.ban("チーズ", "cheese")
    found = project.translate("彼女はチーズが好きです。", mode=mode, n=10).candidates
    used = [node for candidate in found for node in nodes(candidate.derivation)]
    assert not any("チーズ" in node.source and "cheese" in node.target for node in used)
    assert not any("cheese" in candidate.text for candidate in found[:1])
    assert found or mode != "best"


def test_a_banned_pattern_is_not_used_again(project):
    root = project.translate("彼女はチーズが好きです。").candidates[0].derivation
    assert root.variables
    project.phrases.ban(root.source, root.target)
    for candidate in project.translate("彼女はチーズが好きです。", n=10).candidates:
        assert (root.source, root.target) not in [
            (n.source, n.target) for n in nodes(candidate.derivation)
        ]


def test_examples_count_without_training(project):
    added = project.examples.add("彼女は珊瑚が好きです。", "She likes coral.")
    assert project.translate("彼は珊瑚が好きです。").text == "He likes coral."
    project.examples.edit(added.id, english="She likes corals.")
    assert project.translate("彼女は珊瑚が好きです。").text == "She likes corals."
    project.examples.delete([added.id])
    assert "coral" not in project.translate("彼女は珊瑚が好きです。").text


def test_a_deleted_example_is_no_longer_cited(project):
    (cited,) = project.translate("酒は米から作られる。").candidates[0].derivation.examples
    project.examples.delete([cited])
    for candidate in project.translate("酒は米から作られる。", n=10).candidates:
        assert all(cited not in node.examples for node in nodes(candidate.derivation))


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("研究開発部の予算[案]", "The R&D team's budget [draft]"),
        ("[X1]を押す", "Press [X1]"),
        ("<s>と A ||| B です", "It is <s> and A ||| B"),
        ("「待って」と彼は言った。", "“Wait,” he said."),
        ("雨だ。傘がない。", "Rain, and no umbrella."),
    ],
)
def test_a_stored_example_comes_back_as_written(project, japanese, english):
    project.examples.add(japanese, english)
    assert project.translate(japanese).text == english
    assert project.translate(english, to="ja").text == japanese


def test_a_pair_added_to_a_new_dictionary_wins_too(project):
    project.phrases.add("犬", "hound", dictionary="Client")
    assert "hound" in project.translate("彼は犬が好きです。").text
