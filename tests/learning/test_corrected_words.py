import pytest

from patmt_engine import silent
from patmt_engine.learning.differences import Differences, Texts
from patmt_engine.learning.review import sentence_of
from patmt_engine.learning.verdicts import walk


def best(project, text, **options):
    return project.translate(text, **options).candidates[0]


def words(lesson):
    return [(rule.japanese, rule.english) for rule in lesson.rules if rule.kind == "word"]


@pytest.mark.parametrize(
    ("pair", "word", "source", "expected"),
    [
        (("これは犬です。", "This is a zorp."), ("犬", "zorp"), "犬はどこですか。", "the zorp?"),
        (("これは犬です。", "This is a zorp."), ("犬", "zorp"), "Where is the zorp?", "犬は"),
        (
            ("これは犬です。", "This is a glorpus."),
            ("犬", "glorpus"),
            "犬はどこですか。",
            "glorpus?",
        ),
        (("これは犬です。", "This is a Zorp."), ("犬", "Zorp"), "犬はどこですか。", "Zorp?"),
        (
            ("これは犬です。", "This is a zorp-beast."),
            ("犬", "zorp-beast"),
            "Where is the zorp-beast?",
            "犬は",
        ),
        (
            ("これは犬です。", "This is a guard hound."),
            ("犬", "guard hound"),
            "犬はどこですか。",
            "guard hound?",
        ),
        (("私は犬が好きです。", "I like zorps."), ("犬", "zorp"), "犬はどこですか。", "zorp?"),
        (("これは犬です。", "Here we have a zorp."), ("犬", "zorp"), "犬はどこですか。", "zorp"),
        (("これはワンコです。", "This is a dog."), ("ワンコ", "dog"), "I like dogs.", "ワンコ"),
        (
            ("私はパンを食べます。", "I devour bread."),
            ("食べる", "devour"),
            "彼はパンを食べた。",
            "devoured",
        ),
    ],
)
@pytest.mark.parametrize("mode", ["best", "inductive"])
def test_a_corrected_word_carries_over(project, pair, word, source, expected, mode):
    assert words(project.learn(*pair)) == [word]
    if mode == "best" or project.translate(source, mode=mode).candidates:
        candidate = best(project, source, mode=mode)
        assert expected in candidate.text
        assert "learned" in {rule.origin for rule in walk(candidate.derivation)}


def test_a_corrected_noun_takes_the_number_that_the_pattern_wants(project):
    project.learn("これは犬です。", "This is a zorp.")
    project.learn("彼は猫が苦手です。", "He is scared of cats.")
    assert project.translate("彼は犬が苦手です。").text == "He is scared of zorps."


def test_it_carries_over_in_an_empty_project_and_into_a_stored_example(empty_project):
    empty_project.examples.add("猫はどこですか。", "Where is the cat?")
    empty_project.examples.add("犬はどこですか。", "Where is the dog?")
    empty_project.learn("猫がいる。", "There is a zorp.")
    assert "zorp" in empty_project.translate("猫はどこですか。").text


def test_the_newest_word_wins_also_going_back(project):
    sentences = [
        "これは犬です。",
        "これは犬です。",
        "犬がいます。",
        "これは犬です。",
        "犬がいます。",
    ]
    for japanese, word in zip(sentences, ["zorp", "hound", "zorp", "hound", "dog"], strict=True):
        project.learn(japanese, f"{'This' if 'これ' in japanese else 'There'} is a {word}.")
        assert project.translate("犬はどこですか。").text == f"Where is the {word}?"


@pytest.mark.parametrize(
    "pair",
    [
        ("これは犬です。", "That is a dog."),
        ("これは犬です。", "What you see here is a dog."),
        ("私は犬が好きです。", "Dogs are the best."),
    ],
)
def test_a_rephrasing_binds_no_word(project, pair):
    assert words(project.learn(*pair, to="en")) == []


def test_a_candidate_of_another_text_is_ignored(project):
    lesson = project.learn(
        "これは犬です。", "This is a zorp.", shown=best(project, "私は猫が好きです。")
    )
    assert words(lesson) == [("犬", "zorp")]


@pytest.mark.parametrize("mode", ["best", "inductive"])
def test_a_sentence_outranks_a_term_which_outranks_a_word(project, mode):
    project.learn("これは犬です。", "This is a zorp.")
    project.phrases.add("犬", "canine")
    confirmed, other = (best(project, t, mode=mode) for t in ("これは犬です。", "犬はどこですか。"))
    assert (confirmed.text, other.text) == ("This is a zorp.", "Where is the canine?")
    assert [(flag.kind, flag.source_span) for flag in confirmed.flags] == [("conflict", (3, 4))]
    assert "犬 = canine" in confirmed.flags[0].message
    assert "犬 = zorp" in other.flags[0].message
    assert "犬 = canine" in project.learn("犬がいます。", "There is a pooch.").summary
    assert not project.learn("犬はどこですか。", other.text).conflicts


def test_other_words_can_still_be_picked_and_a_ban_stops_it(project):
    project.learn("これは犬です。", "This is a zorp.")
    candidate = best(project, "犬はどこですか。")
    (word,) = (rule for rule in walk(candidate.derivation) if rule.entry)
    assert any("dog" in each.candidate.text for each in project.alternatives(candidate, word))
    project.phrases.ban("犬", "zorp")
    assert "dog" in project.translate("犬はどこですか。").text


def test_rules_count_what_was_kept_and_what_was_corrected(project):
    project.learn("これは犬です。", "This is a zorp.")
    shown = best(project, "犬はどこですか。")
    project.learn("犬はどこですか。", shown.text, shown=shown)
    other = best(project, "猫はどこですか。")
    project.learn("猫はどこですか。", other.text, shown=other)
    candidate = best(project, "馬はどこですか。")
    pattern = next(rule for rule in walk(candidate.derivation) if "どこ" in rule.source)
    assert pattern.confirmed > pattern.corrected == 0
    assert candidate.features["certainty"].contribution > 0
    project.learn("犬がいます。", "There is a hound.", to="en")
    (word,) = (rule for rule in project.learned.search("zorp") if rule.kind == "word")
    assert (word.confirmed, word.corrected, len(word.examples)) == (1, 1, 2)


@pytest.fixture
def wavering(empty_project):
    """A project whose examples often translate 店 as `shop`, and often as `store`."""
    for number in range(1, 61):
        word = "store" if number % 3 == 0 else "shop"
        empty_project.examples.add(f"その店は{number}時に開く。", f"The {word} opens at {number}.")
    empty_project.examples.add("店は近い。", "The shop is near.")
    empty_project.examples.add("店は遠い。", "The shop is far.")
    return empty_project


def test_one_common_word_for_another_binds_the_second_time(wavering):
    assert words(wavering.learn("店は近い。", "The store is near.", to="en")) == []
    assert words(wavering.learn("店は遠い。", "The store is far.", to="en")) == [("店", "store")]


def test_going_back_to_a_usual_word_frees_the_statistics(wavering):
    wavering.learn("店は近い。", "The zorp is near.", to="en")
    assert wavering.translate("店は遠い。").text == "The zorp is far."
    wavering.learn("店は近い。", "The shop is near.", to="en")
    assert wavering.translate("店は遠い。").text == "The shop is far."
    assert wavering.translate("その店は3時に開く。").text == "The store opens at 3."
    wavering.history.undo()
    assert wavering.translate("店は遠い。").text == "The zorp is far."


def test_a_verb_of_many_senses_is_not_bound_by_one_correction(empty_project):
    senses = {"piano": "ピアノを弾く", "flute": "フルートを吹く", "drum": "ドラムを叩く"}
    senses |= {"hero": "英雄を演じる", "record": "レコードを流す"}
    for number in range(20, 32):
        for thing, phrase in senses.items():
            empty_project.examples.add(
                f"{number}人が{phrase}。", f"{number} people play the {thing}."
            )
            noun = phrase.partition("を")[0]
            empty_project.examples.add(
                f"{number}人が{noun}を見る。", f"{number} people see the {thing}."
            )
    empty_project.train()

    def learn(japanese, english):
        return words(empty_project.learn(japanese, english, to="ja"))

    assert learn("5人がピアノを奏でる。", "5 people play the piano.") == []
    assert learn("5人がピアノを眺める。", "5 people see the piano.") == [("眺める", "see")]
    assert learn("6人がドラムを見守る。", "6 people see the drum.") == [("見守る", "see")]


def test_a_learned_word_does_not_begin_with_the_counter_before_it(empty_project):
    for noun, english in (("町", "town"), ("川", "river")):
        empty_project.examples.add(f"{noun}を見た。", f"I saw the {english}.")
        empty_project.examples.add(f"二の{noun}を見た。", f"I saw two {english}s.")
    lesson = empty_project.learn("二つの集落を見た。", "I saw two towns.", to="ja")
    assert words(lesson) == [("集落", "town")]


def test_a_compound_is_not_taken_for_one_of_its_words(empty_project):
    things = {"青空": "blue sky", "青い車": "blue car", "空": "sky", "車": "car"}
    for number in range(20, 30):
        for japanese, english in things.items():
            empty_project.examples.add(
                f"{number}人が{japanese}を見た。", f"{number} people saw the {english}."
            )
    empty_project.train()

    def is_shared(english, japanese, run):
        with empty_project._engine.live(silent) as live:
            context = live.translator("ja").context
            source, target = (
                sentence_of(context, english, "en"),
                sentence_of(context, japanese, "ja"),
            )
            texts = Texts(source, target, target, [set(), set()], [set(), set()])
            return Differences(context, texts).is_shared((1, 2), run)

    assert is_shared("blue sky", "青空", (0, 1))
    assert not is_shared("blue car", "青い車", (1, 2))


@pytest.mark.parametrize("source", ["私は犬を二匹飼っています。", "三匹の犬がいます。"])
def test_a_counted_word_is_plural(project, source):
    project.learn("これは犬です。", "This is a zorp.")
    assert "zorps" in project.translate(source).text
