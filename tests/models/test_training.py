import math
import random
import shutil

import numpy as np
import pytest

from patmt_engine import CancelledError, Project, silent
from patmt_engine.models import trainer
from patmt_engine.models.alignment.symmetrisation import LINK
from patmt_engine.models.alignment.word_dictionary import NOTHING, count_word_pairs, paper_score
from patmt_engine.models.copy_classifier import RareWords, is_copied, train_spelling
from patmt_engine.models.corpus import tokenising
from patmt_engine.models.corpus.vocabulary import Vocabulary

NEW_SENTENCE = "彼女はチーズが好きです。"


def no_words():
    return {"ja": Vocabulary.empty(), "en": Vocabulary.empty()}


def linked_words(project, japanese, english):
    found = project.align(japanese, english)
    return {
        (japanese[slice(*found.japanese[j])], english[slice(*found.english[e])])
        for j, e in found.links
    }


def test_words_of_a_new_sentence_are_aligned(project):
    links = linked_words(project, "ワインは米から作られる。", "Wine is made from rice.")
    assert {("ワイン", "Wine"), ("米", "rice"), ("から", "from"), ("作ら", "made")} <= links
    assert not {("米", "Wine"), ("ワイン", "rice"), ("は", ".")} & links


def test_unseen_words_align_with_each_other(project):
    assert ("珊瑚", "coral") in linked_words(project, "彼女は珊瑚が好きです。", "She likes coral.")


def test_the_word_dictionary_has_both_probabilities_and_their_product():
    japanese, english = np.array([70, 70, 70, 71, 70]), np.array([80, 80, 81, 80])
    links = np.array([(0, 0, 1), (1, 1, 1), (2, 2, 1), (3, 3, 1)], LINK)
    pairs = count_word_pairs(japanese, english, links).pairs
    rows = {row[:2]: row[3:] for row in pairs.tolist()}
    assert rows[70, 80] == pytest.approx((2 / 4, 2 / 3, 1 / 3))
    assert rows[71, 80] == pytest.approx((1, 1 / 3, 1 / 3))
    assert rows[70, NOTHING][0] == pytest.approx(1 / 4)


def test_the_papers_score_takes_each_words_best_partner_both_ways():
    # 多く, の, 学生 against many, students.
    forward = [[0.8, 0.01], [0.05, 0.02], [0.001, 0.5]]
    backward = [[0.4, 0.002], [0.1, 0.03], [0.003, 0.9]]
    expected = math.log(0.8 * 0.05 * 0.5) + math.log(0.4 * 0.9)
    assert paper_score(np.array([forward, backward])) == pytest.approx(expected)


def test_pair_scores_are_smoothed_for_words_that_the_corpus_lacks(project):
    attested, unseen, wrong = (
        project.pair_score(*p) for p in [("米", "rice"), ("珊瑚", "coral"), ("米", "she")]
    )
    assert 0 >= attested > unseen > wrong > -math.inf


def test_worker_processes_read_the_corpus_as_one_process_does(monkeypatch):
    examples = [(n, f"犬が{n}匹いる。", f"Tom has {n} dogs.") for n in range(2, 60)]
    alone = tokenising.read_corpus(examples, no_words(), silent)
    monkeypatch.setattr(tokenising, "_BATCH", 20)
    shared = tokenising.read_corpus(examples, no_words(), silent)
    assert shared.ids.tolist() == list(range(2, 60))
    assert all(np.array_equal(alone.forms[name], shared.forms[name]) for name in ("ja", "en"))


def test_the_index_is_sorted():
    rng = random.Random(0)
    examples = [(n, "犬", " ".join(rng.choices(["dog", "cat"], k=9))) for n in range(60)]
    data = trainer.TrainingData(examples, [], dict.fromkeys(range(60), 1))
    text = trainer.train_component(data, trainer.Evidence(), no_words(), silent)[0].corpus.english
    words = text.tokens["word"].tolist()
    suffixes = [words[place : place + 8] for place in text.suffixes]
    assert suffixes == sorted(suffixes)
    assert sorted(text.suffixes) == list(range(len(words)))


def test_spelling_tells_codes_from_words():
    rng = random.Random(0)
    codes = ["".join(rng.choices("ABCDMNPSTX0123", k=4)) for _ in range(80)]
    words = ["nation", "station", "stationery", "rational", "lesson", "tension", "relation"]
    spelling = train_spelling(RareWords(codes, words, wide=False))
    assert is_copied(spelling, "TX23")
    assert not is_copied(spelling, "sensation")


@pytest.mark.parametrize("step", ["Analysing", "Aligning", "Learning", "Saving"])
def test_a_cancelled_training_leaves_the_old_model(project, step):
    pointer = (project.folder / "model" / "current.json").read_bytes()

    def cancel(doing, done):
        if doing.startswith(step):
            raise CancelledError

    with pytest.raises(CancelledError):
        project.train(cancel)
    assert (project.folder / "model" / "current.json").read_bytes() == pointer
    assert project.translate(NEW_SENTENCE).text == "She likes cheese."


def test_training_is_reproducible_and_reports_rising_progress(project):
    before, shares = project.translate(NEW_SENTENCE, n=5), []
    project.train(lambda step, done: shares.append(done))
    assert project.translate(NEW_SENTENCE, n=5) == before
    assert shares == sorted(shares)
    assert len(list((project.folder / "model").glob("*.arrays"))) == 2


def flip_a_byte(model):
    path = max(model.glob("*.arrays"), key=lambda path: path.stat().st_size)
    data = bytearray(path.read_bytes())
    data[999] ^= 0x7F
    path.write_bytes(data)


DAMAGE = {
    "deleted": shutil.rmtree,
    "a file in its place": lambda model: (shutil.rmtree(model), model.write_text("x")),
    "a flipped byte": flip_a_byte,
    "a missing array": lambda model: max(model.glob("*.arrays")).unlink(),
    "an empty array": lambda model: max(model.glob("*.arrays")).write_bytes(b""),
    "a garbled pointer": lambda model: (model / "current.json").write_bytes(b"\xff{"),
    "a pointer of another kind": lambda model: (model / "current.json").write_text("[1]"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_model_is_rebuilt_and_the_user_is_told(sample_folder, tmp_path, damage):
    folder, steps = shutil.copytree(sample_folder, tmp_path / "copy"), []
    DAMAGE[damage](folder / "model")
    with Project.open(folder) as project:
        result = project.translate(NEW_SENTENCE, progress=lambda step, done: steps.append(step))
    assert result.text == "She likes cheese."
    assert steps[0].startswith("Training, because")


def test_another_programs_training_is_picked_up(project):
    project.translate(NEW_SENTENCE)
    with Project.open(project.folder) as other:
        other.examples.add("珊瑚は海で育つ。", "Coral grows in the sea.")
        assert project.training_due
        other.train()
    assert not project.training_due
    assert "coral" in project.translate("彼女は珊瑚が好きです。").text
