import math
import random

import pytest

from patmt_engine import PhrasePair, silent
from patmt_engine.translate.pipeline import hypotheses
from tests.decoder.paper_oracle import Oracle

NOUNS = {"犬": "dogs", "猫": "cats", "魚": "fish", "鳥": "birds", "肉": "meat"}
VERBS = {"食べる": "eat", "見る": "watch", "探す": "seek"}
FRAMES = [
    ("{a}は{b}を{v}。", "{a} {v} {b}."),
    ("{a}も{v}。", "{a} also {v}."),
    ("{a}と{b}。", "{a} and {b}."),
    ("{a}が{b}を{v}。", "the {a} {v} some {b}."),
]
DICTIONARY = [*NOUNS.items(), *VERBS.items(), ("犬", "hounds"), ("馬", "horses"), ("魚を", "fish")]


def made_up_pair(rng, nouns=NOUNS):
    words = dict(zip("ab", rng.sample(sorted(nouns), 2), strict=True), v=rng.choice(sorted(VERBS)))
    japanese, english = rng.choice(FRAMES)
    translated = {name: {**nouns, **VERBS}[word] for name, word in words.items()}
    return japanese.format(**words), english.format(**translated)


def train(project, examples, dictionary):
    for example in dict.fromkeys(examples):
        project.examples.add(*example)
    project.phrases.add_many([PhrasePair(*pair) for pair in dictionary])
    project.train()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("mode", ["handmade", "automatic", "hybrid"])
def test_the_ranking_is_that_of_writing_out_every_pattern(empty_project, mode, seed):
    rng = random.Random(seed)
    train(empty_project, [made_up_pair(rng) for _ in range(14)], DICTIONARY)
    compared = 0
    with empty_project._engine.live(silent) as live:
        oracle, translator = Oracle(live.model, DICTIONARY, mode), live.translator("en")
        method = translator.methods[mode]
        for _ in range(25):
            text, _ = made_up_pair(rng, {**NOUNS, "馬": "horses"})
            expected = oracle.ranking(text)[:5]
            found = hypotheses(
                translator.task(translator.context, translator.context.sentence(text), method, 5),
                method,
            )
            literals = [method.ranker.features(each.values)["literals"] for each in found]
            assert [line.value for line in literals] == [count for count, _ in expected]
            totals = [
                method.ranker.score(h) - line.contribution
                for h, line in zip(found, literals, strict=True)
            ]
            assert totals == pytest.approx([total for _, total in expected], abs=1e-3)
            compared += len(expected)
    assert compared >= 15


def test_scores_worked_out_by_hand(empty_project):
    # Each word is always linked to the same partner, so all its probabilities are 1.
    examples = [
        ("犬と猫", "dogs and cats"),
        ("猫と鳥", "cats and birds"),
        ("鳥と犬", "birds and dogs"),
    ]
    train(
        empty_project,
        [*examples, ("犬", "dogs"), ("猫", "cats"), ("鳥", "birds")],
        [("馬", "horses")],
    )
    candidate = empty_project.translate("馬と猫", mode="hybrid").candidates[0]
    values = {name: line.value for name, line in candidate.features.items()}
    assert (candidate.derivation.source, candidate.derivation.target) == ("X1 と 猫", "X1 and cats")
    assert values["literals"] == 2
    assert values["pattern"] == pytest.approx(0)
    assert values["phrases"] == pytest.approx(2 * math.log(0.02))
    # Unigrams: the nouns have 2 left neighbours, `and` and the end 3, which saves 6 of 12 for six
    # words. Bigrams: three nouns open 2 sentences each (saves 3 of 6); each noun has `and` after
    # 1 word and the end after 2 (saves 1.5 of 3); `and` has each noun once (saves half).
    noun, conjunction, end, unseen = 1 / 12 + 1 / 12, 1.5 / 12 + 1 / 12, 1.5 / 12 + 1 / 12, 1 / 12
    cats_after_and = 0.5 / 3 + 0.5 * noun
    end_after_and_cats = 0.5 + 0.5 * (1 / 3 + 0.5 * end)
    expected = 0.5 * unseen * conjunction * cats_after_and * end_after_and_cats
    assert values["language_model"] == pytest.approx(math.log(expected), abs=1e-4)


def test_variables_may_be_adjacent_and_five(empty_project):
    words = [*NOUNS.items(), ("馬", "horses")]
    example = "犬 魚 猫 肉 鳥。", "birds meat cats fish dogs."
    train(empty_project, [example], words)
    candidate = empty_project.translate("馬 馬 馬 馬 馬。", mode="handmade").candidates[0]
    assert candidate.derivation.source == "X1 X2 X3 X4 X5 。"
    assert candidate.derivation.target == "X5 X4 X3 X2 X1 ."


@pytest.mark.parametrize("mode", ["handmade", "automatic", "hybrid"])
def test_a_mode_that_finds_nothing_says_so(project, mode):
    result = project.translate("珊瑚礁が白化した。", mode=mode)
    assert result.candidates == ()
    assert mode in result.message


def test_a_handmade_pattern_is_a_sentence_pattern(project):
    project.phrases.add("X1を賜りたく存じます", "I would be honoured to receive X1")
    result = project.translate("パンを賜りたく存じます", mode="handmade")
    assert result.text == "I would be honoured to receive bread"
