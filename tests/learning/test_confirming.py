import random
import shlex
import sqlite3

import pytest
from click.testing import CliRunner

from patmt_engine import PatmtError, Project, evaluate
from patmt_engine.cli import patmt
from patmt_engine.decoder.weights import shipped_profile
from patmt_engine.errors import CancelledError, DoubtfulPairError

PAIR = "この橋は来年の春に完成します。", "This bridge opens next spring."
LONG = "、".join(["山に登って川を渡り"] * 12) + "、家に帰った。"


def best(project, text, **options):
    return project.translate(text, **options).candidates[0]


def contents(project):
    with sqlite3.connect(project.folder / "project.sqlite") as connection:
        dump = list(connection.iterdump())
    connection.close()
    return dump, {path: path.read_bytes() for path in project.folder.glob("model/**/*.*")}


@pytest.mark.parametrize("fixture", ["project", "empty_project"])
@pytest.mark.parametrize("mode", ["best", "inductive"])
def test_a_confirmed_sentence_comes_back_exactly_in_both_directions(request, fixture, mode):
    project = request.getfixturevalue(fixture)
    pairs = [
        PAIR,
        ("研究開発部の予算[案]", "The R&D team's budget [draft]"),
        ("[X1]を押す", "press  [X1]"),
        ("AとB ||| <s>", "A ||| B <s>"),
        ("おはよう。今日は寒いね。", "morning!Cold,  isn’t it"),
        ("一行目\n二行目", "First line\nsecond line"),
        ("超小型の装置です。", "It's an ultra-small-scale gizmo."),
        ("前半です\0後半です。", "Both\0halves."),
        (LONG, "I went up hill and down dale, " * 12 + "and came home."),
    ]
    for pair in pairs:
        project.learn(*pair)
    for japanese, english in pairs:
        for count in (1, 3):
            there = best(project, japanese, to="en", mode=mode, n=count)
            assert (there.text, there.derivation.origin) == (english, "learned")
            assert best(project, english, to="ja", mode=mode, n=count).text == japanese


def test_the_newest_translation_wins_and_undo_brings_back_the_one_before(project):
    chance, confirmed = random.Random(1), []
    for _ in range(12):
        if confirmed[1:] and chance.random() < 0.3:
            project.history.undo()
            confirmed.pop()
        else:
            confirmed.append(chance.choice(["It opens in spring.", "it opens in spring.", PAIR[1]]))
            project.learn(PAIR[0], confirmed[-1])
        assert project.translate(PAIR[0]).text == confirmed[-1]
        assert project.translate(PAIR[0][:-1]).text == confirmed[-1][:-1]


def test_a_similar_sentence_uses_the_newest_pattern(project):
    for english in ("Cats are my thing.", "I am very fond of cats.", "Cats are my thing."):
        project.learn("私は猫が好きです。", english)
        similar = best(project, "私は馬が好きです。")
        assert similar.text.lower() == english.lower().replace("cats", "horses")
        assert similar.derivation.origin == "learned"


@pytest.mark.parametrize(
    ("pair", "source"),
    [
        (("心配しないで。", "Don't worry."), "Don't run."),
        (("あなたはテニスをしますか。", "Do you play tennis?"), "Do you read books?"),
        (("トムは疲れている。", "Tom is tired."), "Tom is running."),
    ],
)
def test_a_sentence_with_another_predicate_is_not_similar(project, pair, source):
    project.learn(*pair)
    assert "similar confirmed" not in best(project, source).derivation.note


def test_what_one_has_decides_the_verb_if_the_examples_know_it(empty_project):
    for number in range(20, 50):
        for japanese, english in (("車がある", "have a car"), ("車を見る", "see a car")):
            empty_project.examples.add(f"{number}人は{japanese}。", f"{number} people {english}.")
    empty_project.examples.add("私は妹を見る。", "I see a sister.")
    empty_project.examples.add("私は車を見る。", "I see a car.")
    empty_project.learn("私は妹がいる。", "I have a sister.", to="ja")
    assert "similar confirmed" not in best(empty_project, "I have a car.").derivation.note


@pytest.mark.parametrize(
    ("pair", "source", "expected"),
    [
        (
            ("「待って」と彼は言った。", "“Wait,” he said."),
            "「待って」と彼女は言った。",
            "“Wait,” she said.",
        ),
        (("彼女は来ないでしょう。", "She won’t come."), "彼は来ないでしょう。", "He won’t come."),
        (("私は泳げません。", "I can't swim."), "彼は泳げません。", "He can't swim."),
    ],
)
def test_near_copies_keep_quotes_and_apostrophes(project, pair, source, expected):
    project.learn(*pair)
    assert project.translate(source).text == expected


def test_undo_takes_back_everything_and_redo_restores_it(project):
    def state():
        found = [
            project.translate(text, n=3).to_json()
            for text in ("犬はどこですか。", "これは犬です。")
        ]
        return found, project.examples.count(), project.learned.search()

    before = state()
    project.learn("これは犬です。", "This is a zorp.")
    after = state()
    assert project.history.undo() == "Learn これは犬です。 = This is a zorp."
    assert state() == before != after
    project.history.redo()
    assert state() == after


def test_another_process_a_training_a_restore_and_compacting_keep_it(project, tmp_path):
    with Project.open(project.folder) as other:
        other.translate("犬はどこですか。")
        project.learn("これは犬です。", "This is a zorp.")
        steps = [
            project.prepare,
            project.train,
            project.compact,
            lambda: project.backup(tmp_path / "kept"),
            lambda: project.restore(tmp_path / "kept"),
        ]
        for step in steps:
            step()
            assert other.translate("これは犬です。").text == "This is a zorp."
            assert other.translate("犬はどこですか。").text == "Where is the zorp?"


def test_deleting_or_editing_the_example_takes_its_rules_along(project):
    before = project.translate("犬はどこですか。").text
    example = project.learn("これは犬です。", "This is a zorp.").example
    project.examples.edit(example.id, english="Behold: a dog.")
    assert project.translate("これは犬です。").text == "Behold: a dog."
    assert (project.translate("犬はどこですか。").text, project.learned.count()) == (before, 0)
    project.history.undo()
    assert project.learned.count("zorp")
    project.examples.delete([example.id])
    assert (project.translate("犬はどこですか。").text, project.learned.count()) == (before, 0)
    project.compact()
    assert b"zorp" not in (project.folder / "project.sqlite").read_bytes()


def test_a_large_import_does_not_push_confirmed_pairs_out_of_use(project, tmp_path):
    project.learn("私は猫が好きです。", "Cats are my thing.")
    memory = tmp_path / "memory.tsv"
    memory.write_text("".join(f"部品{n}番です。\tPart {n}.\n" for n in range(1100)), "utf-8")
    project.import_files(memory)
    with Project.open(project.folder) as restarted:
        for each in (project, restarted):
            translation = each.translate("私は馬が好きです。")
            assert translation.text == "Horses are my thing."
            assert "only after training" in translation.message
    project.history.undo()
    assert project.translate("私は馬が好きです。").message == ""


def test_new_words_align_in_an_empty_project(empty_project):
    japanese, english = "彼は灯台を描いた。", "He painted the lighthouse."
    empty_project.learn(japanese, english)
    found = empty_project.align(japanese, english)
    links = {
        (japanese[slice(*found.japanese[a])], english[slice(*found.english[b])])
        for a, b in found.links
    }
    assert links == {("彼", "He"), ("灯台", "lighthouse"), ("描い", "painted"), ("。", ".")}


def test_the_language_model_takes_in_a_confirmed_wording(project):
    project.learn("私は猫が好きです。", "I am awfully fond of cats.")
    assert best(project, "私は馬が好きです。").features["recent_wording"].contribution > 1


def test_a_small_model_is_trained_again_once_it_is_outgrown(empty_project):
    for number in range(25):
        empty_project.learn(f"部屋は{number}番です。", f"The room is number {number}.")
    with empty_project._engine.live(lambda *_: None) as live:
        assert (live.model.size, live.shards.untrained) == (20, 5)


@pytest.mark.parametrize(
    ("japanese", "english", "cause"),
    [
        ("It is a cat.", "猫です。", "swapped"),
        ("The word 猫 means cat.", "猫という語です。", "swapped"),
        ("猫です。", "猫です。", "same as its source"),
        ("ＯＫ", "ok", "same as its source"),
        ("猫です。", "ねこだよ。", "written in Japanese"),
        ("Hello.", "Hi.", "no kana or kanji"),
    ],
)
def test_a_doubtful_pair_is_learned_only_if_forced(empty_project, japanese, english, cause):
    with pytest.raises(DoubtfulPairError, match=cause):
        empty_project.learn(japanese, english)
    assert empty_project.history.next_undo is None
    empty_project.learn(japanese, english, force=True)
    assert empty_project.translate(japanese, to="en").text == english


@pytest.mark.parametrize("pair", [("", "Cat."), ("猫。", " \u3000\n"), ("猫\ud800", "Cat.")])
def test_an_empty_or_broken_side_is_refused_even_if_forced(empty_project, pair):
    with pytest.raises(PatmtError, match=r"is empty|not valid Unicode"):
        empty_project.learn(*pair, force=True)
    assert empty_project.examples.count() == 0


def test_english_may_quote_some_japanese(empty_project):
    assert empty_project.learn("「猫」と書く。", "It is written 猫.").example.id


def test_weights_tuned_before_learning_existed_get_its_shipped_lines(project):
    old = {
        stage: {
            name: weight
            for name, weight in shipped_profile("en-small")[stage].items()
            if name not in ("confirmed", "learned_words")
        }
        for stage in ("search", "final")
    }
    project._store.set_setting("weights.en", old, "Tune the weights")
    project.learn("これは犬です。", "This is a zorp.")
    assert best(project, "犬はどこですか。").features["learned_words"].contribution > 0


def test_evaluating_with_learning_leaves_the_project_as_it_was(project):
    def stop(step, done):
        if step == "Translating":
            raise CancelledError

    before = contents(project)
    assert evaluate(project, [PAIR, PAIR], learn=True).outputs[1] == PAIR[1]
    with pytest.raises(CancelledError):
        evaluate(project, [PAIR, PAIR], learn=True, progress=stop)
    assert contents(project) == before
    assert evaluate(project, [PAIR, PAIR]).outputs[1] != PAIR[1]


def test_the_command_line_learns_queries_and_undoes(project, tmp_path):
    def run(line, status=0):
        result = CliRunner().invoke(patmt, [*shlex.split(line), "-p", str(project.folder)])
        assert result.exit_code == status, result.output
        return result.output

    assert "犬 = zorp" in run("learn これは犬です。 'This is a zorp.'")
    assert "Where is the zorp?\n" in run("translate 犬はどこですか。")
    assert "--force" in run("learn 'A dog.' 犬。", status=1)
    run("undo")
    assert "zorp" not in run("translate 犬はどこですか。")
    (tmp_path / "pairs.tsv").write_text("\t".join(PAIR) + "\n", "utf-8")
    assert "chrf" in run(f"evaluate --learn {shlex.quote(str(tmp_path / 'pairs.tsv'))}")


def test_numbers_codes_and_loanwords_link_wherever_they_stand(project):
    japanese = "センサ１２は、ＬＥＤが点灯した場合に、ポンプ１６を停止する。"
    english = "Pump 16 is halted by sensor 12 if the LED lights up."
    assert not [
        rule for rule in project.learn(japanese, english).rules if rule[2:4] == ("ポンプ", "light")
    ]
    found = project.align(japanese, english)
    links = {
        (japanese[slice(*found.japanese[a])], english[slice(*found.english[b])])
        for a, b in found.links
    }
    assert links >= {
        ("１２", "12"),
        ("１６", "16"),
        ("ＬＥＤ", "LED"),
        ("センサ", "sensor"),
        ("ポンプ", "Pump"),
    }
    assert not links & {("１２", "16"), ("１６", "12")}


def test_a_known_loanword_is_not_linked_by_a_chance_likeness_of_sound(project):
    japanese, english = "ビールは大麦から作られる。", "Beer is made from barley."
    found = project.align(japanese, english)
    assert [english[slice(*found.english[en])] for ja, en in found.links if ja == 0] == ["Beer"]


def test_a_confirmed_pattern_puts_no_a_before_a_plural(project):
    project.learn("彼は家を買った。", "He purchased a house.", to="en")
    assert project.translate("彼は車を買った。").text == "He purchased a car."
    for candidate in project.translate("彼は靴を買った。", n=2).candidates:
        assert "a shoes" not in candidate.text


def test_a_variable_takes_all_of_a_compound(project):
    project.learn("私たちは申請書をご提出します。", "We submit the application.", to="ja")
    assert project.translate("I submit the application.").text == "私は申請書をご提出します。"
