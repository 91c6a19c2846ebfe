import random
import sqlite3
from itertools import pairwise

import pytest

from patmt_engine import PatmtError, silent
from patmt_engine.grammar.extraction.retrieval import find_ranges
from patmt_engine.inductive.aligned_example import AlignedExample, Cut
from patmt_engine.learning import extraction
from patmt_engine.models.corpus.overlay import read_examples
from patmt_engine.store.rule_rows import Rule

KEYS = ("鍵はどこですか。", "Where is the key?"), ("地図はどこですか。", "Where is the map?")


def taught(project, *pairs):
    lessons = [project.learn(*pair, to="en") for pair in pairs]
    return {rule[1:4] for rule in lessons[-1].rules}


def specimen(project, japanese, english):
    with project._engine.live(silent) as live:
        _, *sides = read_examples(live.model, [(0, japanese, english)])
        return AlignedExample(live.translator("en").context, 0, [side.forms[:-1] for side in sides])


def test_differing_parts_give_a_sentence_rule_and_partial_rules(empty_project):
    taught(empty_project, *KEYS)
    rules = {rule[1:4] for rule in empty_project.learned.search()}
    assert {("sentence", "X1はどこですか。", "Where is the X1?"), ("partial", "鍵", "key")} <= rules


def test_common_parts_are_taken_where_they_pair_in_fewer_ways(empty_project):
    rules = taught(
        empty_project,
        ("あの倉庫を閉めた。", "We closed the depot today."),
        ("明日倉庫へ行く。", "I visit the depot tomorrow."),
    )
    assert ("sentence", "明日X1へ行く。", "I visit X1 tomorrow.") in rules
    assert any(rule[1:] == ("倉庫", "the depot") for rule in rules)


def test_similarity_is_the_mean_of_each_words_best_dice_both_ways(empty_project):
    for pair in [("赤い傘", "red umbrella"), ("傘", "umbrella"), ("傘", "parasol")]:
        empty_project.examples.add(*pair)
    example = specimen(empty_project, "赤い傘", "red umbrella")
    umbrella, crosswise = 2 * 3 / (4 + 3), 2 * 2 / (2 + 3)
    assert example.similarity(Cut((0, 2), (0, 2))) == pytest.approx((1 + umbrella) / 2)
    assert example.similarity(Cut((0, 1), (0, 2))) == pytest.approx((1 + (1 + crosswise) / 2) / 2)


def test_the_bigram_test_finds_the_omissible_part(empty_project):
    empty_project.examples.add("私は傘を買った。", "I bought an umbrella.")
    empty_project.examples.add("私は走る。", "I run.")
    example = specimen(empty_project, "私は古い傘を捨てた。", "I dumped an old umbrella.")
    whole, added = extraction.omissible(example, Rule("partial", ("傘",), ("an", "umbrella")))
    assert example.rule("first_extraction", whole, [added])[1:3] == (
        (0, "傘"),
        ("an", 0, "umbrella"),
    )


def test_extraction_rules_of_both_kinds_are_acquired_and_used(empty_project):
    rules = taught(
        empty_project,
        ("彼は箱を運んだ。", "He carried a box."),
        ("箱が要る。", "I need a box."),
        ("私は赤い箱を売った。", "I sold a red box."),
    )
    assert ("first_extraction", "X1箱", "a X1 box") in rules
    rules = taught(empty_project, ("彼女は青い箱を開けた。", "She opened a blue box."))
    assert ("partial", "青い箱", "a blue box") in rules
    taught(
        empty_project,
        ("港から歩く。", "I walk from Minato."),
        ("森から歩く。", "I walk from Mori."),
    )
    rules = taught(
        empty_project, ("海から来た。", "He came from Umi."), ("谷から来た。", "He came from Tani.")
    )
    assert ("second_extraction", "X1から", "from X1") in rules


def test_rules_of_the_first_kind_generalise(empty_project):
    box = Rule("first_extraction", (0, "箱"), ("a", 0, "box"))
    bag = Rule("first_extraction", (0, "袋"), ("a", 0, "bag"))
    general = extraction.generalised(box, bag)
    assert general[1:3] == ((0,), ("a", 0))
    empty_project.examples.add("彼は帽子を見た。", "He saw hats.")
    empty_project.examples.add("帽子", "hat")
    example = specimen(empty_project, "帽子を編んだ。", "We knitted a hat.")
    (cut,) = extraction.extracted(example, [general])
    assert example.rule("partial", cut)[1:3] == (("帽子",), ("a", "hat"))


def test_a_rule_of_the_second_kind_takes_out_only_the_variable(empty_project):
    empty_project.examples.add("工場", "factory")
    example = specimen(empty_project, "荷物は工場から届く。", "Parcels come from factory stock.")
    (cut,) = extraction.extracted(example, [Rule("second_extraction", (0, "から"), ("from", 0))])
    assert example.rule("partial", cut)[1:3] == (("工場",), ("factory",))


@pytest.mark.parametrize("confirmed", [True, False])
def test_an_unknown_noun_is_left_as_a_marked_slot(empty_project, confirmed):
    for pair in KEYS:
        (empty_project.learn if confirmed else empty_project.examples.add)(*pair)
    candidate = empty_project.translate("灯台はどこですか。", mode="inductive").candidates[0]
    assert candidate.text == "Where is the [灯台]?"
    assert candidate.derivation.variables["X1"].unknown
    assert [flag.kind for flag in candidate.flags] == ["unknown_word"]
    assert (
        empty_project.translate("Where is the kiln?", mode="inductive").text
        == "[kiln]はどこですか。"
    )
    nothing = empty_project.translate("早く走れ。", mode="inductive")
    assert not nothing.candidates
    assert "no sentence rule" in nothing.message


def test_inductive_ranks_by_concreteness_then_certainty(project):
    shown = project.translate("私は馬が好きです。", mode="inductive").candidates[0]
    project.learn("私は馬が好きです。", "Horses rule.", shown=shown)
    candidates = project.translate("私は机が好きです。", mode="inductive", n=20).candidates
    ranks = [
        tuple(each.features[n].value for n in ("concreteness", "certainty")) for each in candidates
    ]
    assert ranks == sorted(ranks, reverse=True)
    assert len({rank[0] for rank in ranks}) > 1
    assert ranks[0][1] > min(certainty for level, certainty in ranks if level == ranks[0][0])
    assert all(first.score >= second.score for first, second in pairwise(candidates))


@pytest.mark.parametrize("mode", ["best", "inductive"])
def test_a_deleted_rule_is_neither_used_nor_learned_again(empty_project, mode):
    taught(empty_project, *KEYS)
    (rule,) = empty_project.learned.search("where is the X1")
    assert empty_project.learned.delete([rule.id, 999]) == 1
    taught(empty_project, ("傘はどこですか。", "Where is the umbrella?"))
    assert not empty_project.learned.search("where is the X1")
    for candidate in empty_project.translate("灯台はどこですか。", mode=mode).candidates:
        assert candidate.derivation.target.lower() != "where is the x1 ?"


def test_adopting_moves_rules_to_the_own_dictionary_as_one_step(empty_project):
    taught(empty_project, *KEYS)
    learned = empty_project.learned
    rules = learned.search()
    assert learned.search(offset=1, limit=1) == rules[1:2]
    assert learned.adopt(rule.id for rule in rules) == len(rules)
    entries = {entry[1:3]: entry.is_pattern for entry in empty_project.phrases.search()}
    assert entries == {rule[2:4]: rule.kind == "sentence" for rule in rules}
    assert learned.count() == 0
    empty_project.history.undo()
    assert (learned.search(), empty_project.phrases.count()) == (rules, 0)


def test_text_that_looks_like_a_variable_stays_text(empty_project):
    taught(
        empty_project,
        ("鍵でX1を押す。", "Press X1 with the key."),
        ("棒でX1を押す。", "Press X1 with the rod."),
    )
    assert (
        empty_project.translate("筆でX1を押す。", mode="inductive").text
        == "Press X1 with the [筆]."
    )
    (rule,) = empty_project.learned.search("press")
    assert rule.japanese == "X2でX1を押す。"
    with pytest.raises(PatmtError, match="cannot go into a dictionary"):
        empty_project.learned.adopt([rule.id])


@pytest.mark.parametrize(
    "parts", ["{", "[1, 2]", '[["は", 7], [0]]', '[[null], ["a"]]', "[[], []]"]
)
def test_a_damaged_rule_gives_a_plain_error(empty_project, parts):
    taught(empty_project, *KEYS)
    with sqlite3.connect(empty_project.folder / "project.sqlite") as connection:
        connection.execute("UPDATE learned_rules SET parts = ?", [parts])
    connection.close()
    with pytest.raises(PatmtError, match="malformed learned rule"):
        empty_project.translate("灯台はどこですか。")


def test_the_growing_index_finds_exactly_the_examples_in_use(empty_project):
    chance, texts = random.Random(0), {}
    empty_project.prepare()
    for number in range(40):
        english = " ".join(chance.choices(["red", "box", "sky"], k=chance.randint(1, 10)))
        texts[empty_project.examples.add(f"例{number}", english).id] = english.split()
        if chance.random() < 0.3:
            gone = chance.choice(list(texts))
            empty_project.examples.delete([gone])
            del texts[gone]
        wanted = chance.choices(["red", "box", "sky"], k=chance.randint(1, 3))
        expected = sum(
            words[n : n + len(wanted)] == wanted for words in texts.values() for n in range(10)
        )
        with empty_project._engine.live(silent) as live:
            _, _, side = read_examples(live.model, [(0, "例", " ".join(wanted))])
            words = side.table["word"][side.forms[:-1]].copy()
            found = [
                find_ranges(shard.corpus.english, words)[0, len(wanted) - 1]
                for shard in live.shards.current()
            ]
        assert sum(high - low for low, high in found) == expected


def test_unknown_katakana_is_a_slot_however_it_is_analysed(empty_project):
    taught(empty_project, *KEYS)
    text = empty_project.translate("ズンドコはどこですか。", mode="inductive").text
    assert text == "Where is the [ズンドコ]?"


@pytest.mark.parametrize("mode", ["best", "inductive"])
def test_a_pattern_and_its_filler_never_both_bring_an_article(empty_project, mode):
    taught(
        empty_project,
        *KEYS,
        ("彼は箱を運んだ。", "He carried a box."),
        ("箱が要る。", "I need a box."),
    )
    empty_project.phrases.add("峠", "summit")
    for noun, word in (("箱", "box"), ("峠", "summit")):
        assert (
            empty_project.translate(f"{noun}はどこですか。", mode=mode).text
            == f"Where is the {word}?"
        )
