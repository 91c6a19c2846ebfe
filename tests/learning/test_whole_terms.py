import pytest

from patmt_engine.learning.verdicts import walk
from patmt_engine.text.analysis import analyse
from patmt_engine.text.headings import is_heading


def words(lesson):
    return [(rule.japanese, rule.english) for rule in lesson.rules if rule.kind == "word"]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (("拝観料", "Admission Fees"), "admission fee"),
        (("利用規約", "Terms of Use"), "terms of use"),
        (("天蓋", "CANOPY"), "canopy"),
        (("手数料", "Fees"), "fee"),
        (("接続端子", "USB Sockets"), "USB socket"),
        (("京都駅", "Kyoto Terminal"), "Kyoto Terminal"),
    ],
)
def test_a_heading_teaches_its_term_as_running_text_has_it(project, heading, expected):
    assert words(project.learn(*heading, to="en")) == [(heading[0], expected)]
    for _ in ("before training", "after it"):
        assert f" {expected}" in project.translate(f"{heading[0]}はどこですか。").text
        assert project.translate(heading[0]).text == heading[1]
        project.train()


def test_an_imported_heading_gives_no_capitals_to_a_sentence(empty_project):
    for japanese, english in [("水道料金", "Water Fees"), ("電話料金", "Telephone Fees")]:
        empty_project.examples.add(japanese, english)
    empty_project.examples.add("水道はどこですか。", "Where is the water?")
    assert " fee" in empty_project.translate("料金はどこですか。").text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, True) for text in ("Terms of Use", "FEES", "Open the Control Panel")),
        *((text, False) for text in ("2024", "Open the panel", "Tom Smith.", "")),
    ],
)
def test_what_counts_as_a_heading(text, expected):
    assert is_heading(text, analyse(text, "en")) == expected


@pytest.mark.parametrize("to", ["en", "ja"])
@pytest.mark.parametrize(
    ("japanese", "english"),
    [("検収書", "acceptance slip"), ("制御盤", "switch cabinet"), ("会議室", "huddle room")],
)
def test_a_compound_is_learned_whole(project, japanese, english, to):
    lesson = project.learn(f"{japanese}はどこですか。", f"Where is the {english}?", to=to)
    assert set(words(lesson)) <= {(japanese, english)}
    if to == "en":
        assert words(lesson)
        text = project.translate(f"これは{japanese}です。").text
        assert english in text
        assert f"{english}s" not in text
    else:
        assert japanese in project.translate(f"This is the {english}.").text


def test_a_neighbour_that_is_translated_elsewhere_stays_out(project):
    lesson = project.learn("昨日犬を見ました。", "Yesterday I saw a zorp.", to="en")
    assert words(lesson) == [("犬", "zorp")]


def test_a_known_plural_is_learned_in_the_singular_unless_a_dictionary_has_it(project):
    assert words(project.learn("私は犬が好きです。", "I like hounds.")) == [("犬", "hound")]
    project.phrases.add("眼鏡", "goggles", dictionary="General")
    project.phrases.add("眼鏡", "glasses", dictionary="General")
    assert words(project.learn("眼鏡", "Glasses", to="en")) in ([], [("眼鏡", "glasses")])
    assert words(project.learn("眼鏡", "Goggles", to="en")) == [("眼鏡", "goggles")]


def test_no_plural_that_the_source_does_not_ask_for(empty_project):
    for japanese, english in [
        ("港はどこですか。", "Where is the harbor?"),
        ("塔はどこですか。", "Where is the tower?"),
        ("港が好きです。", "I like the harbor."),
        ("城が好きです。", "I like the castle."),
    ]:
        empty_project.learn(japanese, english)
    for mode in ("best", "inductive"):
        assert empty_project.translate("塔が好きです。", mode=mode).text == "I like the tower."
        assert empty_project.translate("城はどこですか。", mode=mode).text == "Where is the castle?"


def test_patterns_with_placeables_hold_before_and_after_training(project):
    project.learn("[F5]を押す", "Press [F5]")
    project.learn("`foo`を削除します。", "Deletes `foo`.")
    lesson = project.learn("{dir}に{name}を保存しました。", "Saved {name} in {dir}.")
    rules = [(rule.japanese, rule.english) for rule in lesson.rules]
    assert ("X1にX2を保存しました。", "Saved X2 in X1.") in rules
    assert not any("{" in side for rule in rules for side in rule)
    expected = {
        "[F6]を押す": "Press [F6]",
        "Press [F7]": "[F7]を押す",
        "`bar`を削除します。": "Deletes `bar`.",
        "{a}に{b}を保存しました。": "Saved {b} in {a}.",
        "Saved {x} in {y}.": "{y}に{x}を保存しました。",
    }
    for _ in ("before training", "after it"):
        for mode in ("best", "inductive"):
            assert {text: project.translate(text, mode=mode).text for text in expected} == expected
        project.train()


def test_a_confirmation_leaves_alone_a_sentence_that_shares_only_small_words(project):
    sources = ["ビールは大麦から作られる。", "My brother likes green tea."]
    before = [project.translate(source).text for source in sources]
    lesson = project.learn("その灯台は岬から見える。", "The lighthouse is seen from the cape.")
    after = [project.translate(source, n=9) for source in sources]
    assert [each.text for each in after] == before
    for candidate in (each for found in after for each in found.candidates):
        assert not any(lesson.example.id in rule.examples for rule in walk(candidate.derivation))
        lines = ("recent_wording", "certainty", "near_confirmed", "learned_words")
        assert not any(candidate.features[line].value for line in lines)
    assert project.translate("灯台は高い。").candidates[0].features["recent_wording"].value


def test_a_quantity_is_no_part_of_a_learned_word(project):
    lesson = project.learn("千円札はどこですか。", "Where is the 1,000-yen note?", to="en")
    assert not [english for _, english in words(lesson) if "yen" in english]
