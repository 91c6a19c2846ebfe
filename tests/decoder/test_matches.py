import pytest

from patmt_engine.grammar.grammar_builder import reach
from patmt_engine.models.lm.language_model import END
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse
from patmt_engine.translate.segments import segments

CLAUSE = "朝に古い弁を閉め、昼に大きな窓を開け、"
LONG = f"技師は{CLAUSE * 5}夜に猫を調べる。"
LONG_ENGLISH = "At night the fitter vets the cat" + ", having shut valves and aired rooms" * 5 + "."


def test_an_exact_match_comes_first_at_any_length(project):
    assert len(analyse(LONG, "ja")) > 62
    project.examples.add(LONG, LONG_ENGLISH)
    assert project.translate(LONG, n=3).text == LONG_ENGLISH
    assert project.translate(LONG_ENGLISH).text == LONG


@pytest.mark.parametrize("times", [1, 5])
def test_a_close_match_keeps_its_wording_at_any_length(project, times):
    japanese = f"技師は{CLAUSE * times}夜に猫を調べる。"
    english = "At night the fitter vets the cat" + ", having shut valves and aired rooms" * times
    project.examples.add(japanese, english + ".")
    best = project.translate(japanese.replace("猫", "犬")).candidates[0]
    assert best.text.replace("dogs", "dog") == english.replace("cat", "dog") + "."
    assert best.features["repaired_match"].value == 1


def test_a_repair_leaves_no_old_number_behind(project):
    project.examples.add("作業の前に弁を3回まわして圧力を下げます。", "Give it 3 turns first.")
    text = project.translate("作業の前に弁を7回まわして圧力を下げます。").text
    assert "3" not in text
    assert "7" in text or "seven" in text


def test_an_example_with_other_placeables_is_a_pattern_and_no_exact_match(project):
    project.examples.add("``a`` を ``b`` に変換します。", "Produce ``b`` out of ``a``.")
    for trained in (False, True):
        if trained:
            project.train()
        best = project.translate("``old`` を ``new`` に変換します。").candidates[0]
        assert best.text == "Produce ``new`` out of ``old``."
        assert not best.features["stored_example"].value
        back = project.translate("Produce ``y`` out of ``x``.").text
        assert back == "``x`` を ``y`` に変換します。"


def test_an_example_that_lost_a_placeable_gives_no_rule_that_loses_one(project):
    project.examples.add("``a`` を保存します。", "Save it.")
    candidates = project.translate("``b`` を保存します。", n=10).candidates
    assert all(each.text.count("``b``") == 1 for each in candidates)


def test_a_very_short_exact_match_is_sure_only_if_it_is_the_users(project):
    (starter,) = (each.name for each in project.memories.all() if each.is_starter)
    project.examples.add("どうも。", "Cheers.", memory=starter)
    project.examples.add("まさか。", "No way.")
    found = [project.translate(text).candidates[0] for text in ("どうも。", "まさか。")]
    assert [(each.text, each.confidence) for each in found] == [
        ("Cheers.", "medium"),
        ("No way.", "high"),
    ]


def test_a_repaired_match_with_no_warning_is_never_of_low_confidence(project):
    project.examples.add(LONG.replace(CLAUSE * 4, ""), "At night the fitter vets the cat.")
    best = project.translate(LONG.replace(CLAUSE * 4, "").replace("猫", "犬")).candidates[0]
    assert best.features["close_match"].value
    assert (best.flags, best.confidence) in (((), "medium"), ((), "high"))


def test_an_example_left_out_of_the_sample_is_no_evidence_for_a_tree(project):
    source = "ばね２４は基板２２を押す。"
    for english in ("A zorp " + "very " * 40 + "firmly blicks the wug.", "It pushes."):
        project.learn("ばねは基板を押す。", english, force=True)
    with live_model(project) as live:
        context = live.translator("en").context
        examples = context.retrieve(segments(source, context)[0].sentence, reach(40))
    for side in ("source", "target"):
        words = getattr(examples, side)["word"].copy()
        for row in examples.rows:
            words[row[side] :][: row[f"{side}_length"]] = END
        assert set(words) == {END}
