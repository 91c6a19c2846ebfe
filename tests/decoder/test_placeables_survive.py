"""Placeables and quantities through the whole engine, and through learning."""

import random
import shutil

import pytest

from patmt_engine import Project
from patmt_engine.text.differences import find_differences
from patmt_engine.text.normalise import direction_of
from patmt_engine.text.placeables import find_placeables
from tests.text.placeable_samples import PAIRS, SINGLES

FRAMES = {
    "ja": ["I like {}.", "He put {} on the desk and read {}.", "{} is not in the <>big room</>."],
    "en": [
        "私は{}が好きです。",
        "彼は{}を机に置いて、{}を読んだ。",
        "{}は <>大きな部屋</> にありません。",
    ],
}


@pytest.fixture(scope="module")
def sample(sample_folder, tmp_path_factory):
    with Project.open(shutil.copytree(sample_folder, tmp_path_factory.mktemp("p") / "p")) as copy:
        yield copy


def best(project, text, mode="best"):
    return project.translate(text, to=direction_of(text), mode=mode).candidates[0]


def placeables(text):
    return sorted(text[start:end] for _, start, end in find_placeables(text))


@pytest.mark.parametrize(("to", "mode"), [("ja", "best"), ("en", "best"), ("en", "structure")])
def test_placeables_in_ordinary_sentences_survive_in_every_candidate(sample, to, mode):
    chance = random.Random(13)
    singles = [each for written in SINGLES.values() for each in written if each != "&amp;"]
    for number, single in enumerate(singles):
        opening, closing = chance.choice(PAIRS)
        frame = FRAMES[to][number % 3].replace("<>", "\0").replace("</>", "\1")
        other = chance.choice(["``other``", "{other}", "/tmp/other"])
        source = frame.format(single, other).replace("\0", opening).replace("\1", closing)
        for candidate in sample.translate(source, to=to, mode=mode, n=3).candidates:
            for written in placeables(source):
                assert candidate.text.count(written) == source.count(written), candidate.text
            assert not [flag for flag in candidate.flags if flag.kind == "placeable"]


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("1.2 万人が来た。", ("12,000", "twelve thousand")),
        ("利益は△500万円でした。", ("-5 million", "minus 5 million", "minus five million")),
        ("Add 2 1/2 cups of water.", ("2.5", "2と1/2", "２と１/２", "２.５")),
        ("この部屋は20m²です。", ("20m²",)),
        ("H₂Oを飲む。", ("h₂o",)),
        ("The angle is 30°.", ("30°",)),
        ("水は80℃です。", ("80°c",)),
        ("平成27年度の予算は増えた。", ("fiscal 2015", "fy2015", "fiscal year 2015")),
        ("1 + 1 = 2", ("1 + 1 = 2",)),
        ("The type is 'image/png'.", ("'image/png'",)),
        ("価格は500円¹です。", ("yen¹",)),
        ("E&xit", ("(&x)",)),
    ],
)
def test_values_come_through(sample, source, wanted):
    candidate = best(sample, source)
    assert any(each in candidate.text.lower() for each in wanted), candidate.text
    assert not [flag for flag in candidate.flags if flag.kind in ("number", "placeable")]


@pytest.mark.parametrize(
    ("source", "start"),
    [
        ("-これは犬です", "- "),
        ("-This is a dog.", "-"),
        ("ア．窓を開ける。", "ア. "),
        ("（２）窓を開ける。", "(2) "),
        ("JOHN: Open the window.", "JOHN: "),
        ("b) Open the window.", "b) "),
        ("1️⃣ ボタンを押す。", "1️⃣ "),
        ("<p>I like cats. I like dogs.</p>", "<p>"),
    ],
)
def test_a_marker_stays_in_front(sample, source, start):
    assert best(sample, source).text.startswith(start)


def test_no_word_crosses_a_break(sample):
    cat, dog = (best(sample, text).text for text in ("猫が好きです。", "犬が好きです。"))
    assert best(sample, "猫が好きです。\\N犬が好きです。").text == f"{cat}\\N{dog}"
    message = "{{n, plural, one {{{}}} other {{{}}}}}"
    assert best(sample, message.format("猫が好きです。", "犬が好きです。")).text == message.format(
        cat, dog
    )


def test_a_stressed_negation_stays_a_negation(sample):
    plain, stressed = (best(sample, f"I do {word} like cats.").text for word in ("not", "**not**"))
    assert stressed.count("**") == 2
    assert stressed.replace("**", "").replace(" ", "") == plain


def test_an_acronym_is_no_pronoun(project):
    project.learn("彼は私たちを見た。", "He saw us.")
    assert "私たち" not in best(project, "He saw the US.").text
    assert "私たち" in best(project, "HE SAW US.").text


@pytest.mark.parametrize("is_trained", [False, True])
def test_one_example_is_a_pattern_for_other_placeables(project, is_trained):
    project.learn("[F5]を押す", "Press [F5]")
    project.learn(":func:`a` は ``b`` を送出します。", "Raises ``b`` from :func:`a`.")
    if is_trained:
        project.train()
    assert best(project, "[F6]を押す").text == "Press [F6]"
    japanese, english = ":func:`x.y` は ``z`` を送出します。", "Raises ``z`` from :func:`x.y`."
    assert (best(project, japanese).text, best(project, english).text) == (english, japanese)


def test_a_stored_translation_that_differs_is_flagged(project):
    project.learn("``a`` は5 mWだ。", "``A`` is 6 mW.")
    candidate = best(project, "``a`` は5 mWだ。")
    differences = find_differences("``a`` は5 mWだ。", candidate.text, "ja")
    assert {each.kind for each in differences} == {"number", "placeable"}
    assert [flag.message for flag in candidate.flags] == [each.message for each in differences]
