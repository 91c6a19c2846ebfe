import random

import pytest

from patmt_engine import Lab, PatmtError, silent
from patmt_engine.decoder.chart_decoder import search_whole
from patmt_engine.lab.forced_target import ForcedTarget, place_among, spelling
from patmt_engine.lab.forcing import Forcing
from patmt_engine.translate.segments import segments

BEER, BARLEY = "ビールは大麦から作られる。", "Beer is made from barley."


def missing(explanation):
    return [(pair.japanese, pair.english) for pair in explanation.missing]


@pytest.mark.parametrize("source", [BEER, BARLEY])
def test_a_candidate_gets_its_rank_and_the_lines_on_which_it_lost(lab, project, source):
    first, _, third = project.translate(source, n=3).candidates
    assert lab.explain(source, first.text).outcome == "first"
    found = lab.explain(source, third.text)
    assert (found.outcome, found.rank, found.candidate.score) == ("outranked", 3, third.score)
    gains = [line.gain for line in found.differences]
    assert sum(gains) == pytest.approx(third.score - first.score, abs=0.05)
    assert gains == sorted(gains, key=abs, reverse=True)


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (BEER, "  beer IS made   from barley"),
        (BEER, "Beer is made from barley!"),
        (BEER, "Ｂｅｅｒ is made from barley．"),
        (BARLEY, "ビール は 大麦 から 作ら れる"),
    ],
)
def test_case_spacing_and_final_punctuation_do_not_count(lab, source, target):
    assert lab.explain(source, target).outcome == "first"


@pytest.mark.parametrize("to", ["en", "ja"])
def test_forcing_finds_what_the_search_found_and_scores_it_alike(project, to):
    alike = 0
    for example in random.Random(7).sample(project.examples.search(limit=500), 10):
        source = ("今日、" + example.japanese) if to == "en" else ("Today " + example.english)
        with project._engine.live(silent) as live:
            translator = live.translator(to)
            sentence = segments(source, translator.context)[0].sentence
            solution = search_whole(translator.context, sentence, translator.ranker.weights)
            roots, measured = solution.finalists(4)
            texts, scores = solution.rough_texts(measured), measured.values @ solution.weights.final
            for item, text, score in zip(solution.chart.items[roots], texts, scores, strict=True):
                forcing = Forcing(solution, ForcedTarget(text, to, marks=True))
                root = forcing.best(silent)
                # The search may have pruned the best way to the same words.
                gain = root.score - (item["score"] - item["fluency"])
                assert gain > -1e-3, text
                if gain < 1e-3:
                    forced = translator.ranker.score(forcing.hypothesis(root))
                    assert forced == pytest.approx(score, abs=1e-3), text
                    alike += 1
    assert alike >= 10


@pytest.mark.parametrize("target", ["From barley beer is made.", "from barley, beer is made"])
def test_what_the_search_never_reached_is_derived_and_called_pruned(lab, project, target):
    found = lab.explain(BEER, target)
    assert (found.outcome, found.candidate.text) == ("pruned", "From barley beer is made.")
    assert found.candidate.features.keys() == found.winner.features.keys()
    assert found.candidate.score < found.winner.score
    assert found.pruned[0] in BEER
    assert found.pruned[1] in found.candidate.text


@pytest.mark.parametrize(
    ("source", "target", "pairs"),
    [
        (BEER, "Beer is made from malt.", [("大麦", "malt")]),
        (BEER, "Beer is made from rice", [("大麦", "rice")]),
        (BEER, "Beer is made from two-row barley.", [("大麦", "two-row barley")]),
        (BEER, "Lager is made from malt.", [("ビール", "lager"), ("大麦", "malt")]),
        (BARLEY, "ビールは麦芽から作られる。", [("麦芽", "barley")]),
        ("彼は医者です。" + BEER, "He is a doctor, beer is made from malt.", [("大麦", "malt")]),
    ],
)
def test_the_smallest_missing_pairs_are_named(lab, project, source, target, pairs):
    revision, before = project.revision, project.translate(source).text
    found = lab.explain(source, target)
    assert (found.outcome, found.candidate, sorted(missing(found))) == ("missing", None, pairs)
    assert (project.revision, project.translate(source + " ").text) == (revision, before)
    project.phrases.add_many(pairs)
    assert lab.explain(source, target).outcome == "first"


def test_adding_the_missing_pairs_always_makes_the_target_possible(lab, project):
    chance, examples = random.Random(3), project.examples.search(limit=500)
    for _ in range(12):
        own, other = chance.sample(examples, 2)
        source, target = chance.choice(
            [(own.japanese, other.english), (own.english, other.japanese)]
        )
        if pairs := missing(lab.explain(source, target)):
            project.phrases.add_many(pairs)
            found = lab.explain(source, target)
            assert found.candidate, (source, target, pairs)
            plain = (spelling(t, marks=False).rstrip(".") for t in (found.candidate.text, target))
            assert len(set(plain)) == 1
            project.history.undo()


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("A zork-like cat.", "ゾーク風の猫。"),
        ("私は卵を食べません。", "I do not eat eggs."),
        ("「待って」と猫は言った😀", "“Wait,” said the kitten 😀"),
    ],
)
def test_pairs_for_awkward_texts_work_and_keep_the_negation(lab, project, source, target):
    pairs = missing(lab.explain(source, target))
    assert all(("not" in english) == ("ません" in japanese) for japanese, english in pairs)
    project.phrases.add_many(pairs)
    assert lab.explain(source, target).candidate


def test_a_pair_that_would_change_a_number_says_so(lab):
    assert "numbers differ" in lab.explain("3.5キロです。", "It is 35 km.").missing[0].note


def test_a_ban_or_an_enforced_term_in_the_way_is_named(lab, project):
    project.phrases.ban("大麦", "barley")
    assert "banned" in lab.explain(BEER, BARLEY).missing[0].note
    project.history.undo()
    project.phrases.add("大麦", "malt")
    assert lab.explain(BEER, BARLEY).differences[0].name == "enforced"
    found = lab.explain(BEER, "Beer is made from rye.")
    assert missing(found) == [("大麦", "rye")]
    assert "大麦 = malt" in found.missing[0].note


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        (" ", BARLEY, "Give both"),
        (BEER, "", "Give both"),
        (BEER, "ビールです。", "should be English"),
        (BARLEY, "Beer it is.", "should be Japanese"),
        (BEER, "?!", "no words"),
        (BEER * 100, BARLEY, "1,000 characters"),
        (BEER * 3, "Beer.", "more sentences"),
        (BEER, "c\ud800t", "not valid Unicode"),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(lab, source, target, message):
    with pytest.raises(PatmtError, match=message):
        lab.explain(source, target)


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (f"・{BEER}", "• Beer is made from malt."),
        (f"・{BEER}", "Beer is made from malt."),
        (f"（２）「{BEER}」", "(2) “Beer is made from malt”."),
        (f"「彼は医者です。{BEER}」", '"He is a doctor. Beer is made from malt."'),
        (f"1. 彼は医者です。\n2. {BEER}", "1. He is a doctor.\n2. Beer is made from malt."),
    ],
)
def test_list_markers_and_quotes_are_no_part_of_a_missing_pair(lab, project, source, target):
    assert missing(lab.explain(source, target)) == [("大麦", "malt")]
    project.phrases.add("大麦", "malt")
    assert lab.explain(source, target).outcome == "first"


@pytest.mark.parametrize(
    "source", [f"・{BEER}", f"「{BEER}彼は医者です。」", f"- {BARLEY}", "大麦", "😀𠮷X1"]
)
def test_every_listed_candidate_gets_its_own_rank(lab, project, source):
    texts = [each.text for each in project.translate(source, n=3).candidates]
    assert [lab.explain(source, text).rank for text in texts] == [1, 2, 3][: len(texts)]


def test_a_candidate_may_be_longer_than_a_target_that_has_to_be_searched_for(lab):
    assert lab.explain(BEER * 60, " ".join([BARLEY] * 60)).outcome == "first"


def test_an_ending_tells_two_candidates_apart_only_if_it_can():
    assert place_among("Wait", ["Wait!", "Wait"]) == 1
    assert place_among("wait", ["Wait!", "Wait"]) == 0
    assert place_among("wait.", ["Wait!", "Wait."]) == 1
    assert place_among("Wait?", ["Go.", "Wait."]) == 1


def test_a_confirmed_sentence_is_first_and_others_lose_to_it(lab, project):
    project.learn(BEER, "Barley goes into beer.")
    assert lab.explain(BEER, "barley goes into beer").outcome == "first"
    assert lab.explain(BEER, BARLEY).differences[0].name == "confirmed"


def test_a_pair_for_one_sentence_does_not_spoil_another(lab, project):
    source = f"{BEER}大麦から作られる。"
    second = project.translate("大麦から作られる。").text
    for target in (f"Beer is made from malt. {second}", "Beer is made from malt. Made from rye."):
        project.phrases.add_many(missing(lab.explain(source, target)))
        assert lab.explain(source, target).candidate
        project.history.undo()


def test_a_translation_that_joins_two_sentences_is_cut_between_phrases(lab, project):
    source, target = f"{BARLEY} I like it.", "大麦製のビールが好きだ。"
    project.phrases.add_many(missing(lab.explain(source, target)))
    text = lab.explain(source, target).candidate.text
    assert text in ("大麦製の。ビールが好きだ。", "大麦製のビールが。好きだ。")


def test_a_pair_that_no_dictionary_can_hold_says_what_to_do(lab):
    assert "Confirm the sentence" in lab.explain("X1を押す。", "Hit the button.").missing[0].note


def test_a_dictionary_that_is_switched_off_is_named(lab, project):
    project.phrases.add("大麦", "malt", dictionary="Brewing")
    project.dictionaries.change("Brewing", enabled=False)
    note = lab.explain(BEER, "Beer is made from malt.").missing[0].note
    assert note == "Brewing has it, but is switched off."


def test_an_empty_project_explains_too(empty_project):
    lab = Lab(empty_project)
    empty_project.phrases.add_many(missing(lab.explain(BEER, BARLEY)))
    assert lab.explain(BEER, BARLEY).candidate.text == BARLEY
