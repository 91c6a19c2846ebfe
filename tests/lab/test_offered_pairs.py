import pytest

from patmt_engine import Lab, PatmtError
from patmt_engine.text.inflection import english_forms

BEER = "ビールは大麦から作られる。"


def missing(explanation):
    return [(pair.japanese, pair.english) for pair in explanation.missing]


@pytest.mark.parametrize(
    ("source", "target", "pair"),
    [
        ("彼はパンを食べた。", "He devoured bread.", ("食べる", "devour")),
        ("彼はパンを食べました。", "He devoured bread.", ("食べる", "devour")),
        ("彼はパンを廃棄した。", "He scrapped bread.", ("廃棄", "scrap")),
    ],
)
def test_a_verb_is_offered_in_its_dictionary_form(lab, source, target, pair):
    assert missing(lab.explain(source, target)) == [pair]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (
            "電源を切らずにカバーを外さないでください。",
            "Do not remove the cover without turning off the power.",
        ),
        ("窓を開けずに寝た。", "I slept without opening the window."),
        ("Do not polish the cover.", "カバーを磨かないでください。"),
    ],
)
def test_no_offered_pair_ends_in_a_stem(lab, project, source, target):
    pairs = missing(lab.explain(source, target))
    assert not [
        japanese for japanese, _ in pairs if japanese.endswith(("切ら", "外さ", "磨か", "開け"))
    ]
    project.phrases.add_many(pairs)
    assert lab.explain(source, target).candidate


def test_a_common_verb_is_offered_with_its_object(empty_project):
    things = {"野菜": "vegetables", "紙": "paper", "肉": "meat"}
    for number in range(20, 45):
        for japanese, english in things.items():
            empty_project.examples.add(
                f"{number}人が{japanese}を切る。", f"{number} people cut the {english}."
            )
            empty_project.examples.add(
                f"{number}人が電源を見る。", f"{number} people see the power."
            )
    empty_project.train()
    found = Lab(empty_project).explain("20人が電源を切る。", "20 people kill the power.")
    ((japanese, english),) = missing(found)
    assert (japanese.endswith("電源を切る"), english.endswith("kill the power")) == (True, True)
    found = Lab(empty_project).explain("20人が電源を見る。", "20 people see the batteries.")
    assert ("電源", "batteries") not in missing(found)


def test_an_inflected_entry_is_not_inflected_again():
    assert english_forms("turning off", "verb") == [("turning off", "VBG")]
    assert ("founded", "VBD") in english_forms("found", "verb")


def test_pairs_are_tried_here_and_in_the_examples_without_being_added(lab, project):
    revision, before = project.revision, project.translate(BEER).text
    trial = lab.try_pairs(BEER, [("大麦", "malt"), ("猫", "tiger"), ("犬", "dog")])
    assert "malt" in trial.first
    _, harmful, harmless = trial.reaches
    assert harmful.contrary == harmful.examples > 0
    assert "猫" in harmful.sample[0]
    assert "tiger" in harmful.sample[1]
    assert harmless.examples > harmless.contrary
    assert (project.revision, project.translate(BEER).text) == (revision, before)


def test_a_pair_that_no_dictionary_takes_is_not_tried(lab):
    with pytest.raises(PatmtError):
        lab.try_pairs(BEER, [("大麦", " ")])
