import random
import re

import pytest

from patmt_engine import Lab, silent

BEER = "ビールは大麦から作られる。"


def sources(project, count):
    for example in random.Random(5).sample(project.examples.search(limit=500), count):
        yield from ("今日、" + example.japanese, "Today " + example.english)


def all_candidates(project, source, to):
    with project._engine.live(silent) as live:
        return live.translator(to).translate(source, "best", 24, silent, variants=True).candidates


def test_a_list_of_any_length_starts_alike_and_descends(project):
    for source in (*sources(project, 4), BEER + "彼は医者です。"):
        one, three, many = (project.translate(source, n=n).candidates for n in (1, 3, 20))
        texts, scores = [each.text for each in many], [each.score for each in many]
        assert [each.text for each in (*one, *three)] == [texts[0], *texts[:3]]
        assert scores == pytest.approx(sorted(scores, reverse=True))


def test_a_long_list_has_no_two_that_differ_in_articles_alone(project):
    def bare(candidates):
        return [re.sub(r"\b(an?|the) |[,.]", "", each.text.lower()) for each in candidates]

    sifted = 0
    for source in list(sources(project, 8))[::2]:
        listed = bare(project.translate(source, n=20).candidates)
        every = bare(all_candidates(project, source, "en"))
        if len(listed) > 5:
            assert len(set(listed)) == len(listed)
            sifted += len(set(every)) < len(every)
    assert sifted


def test_stored_translations_are_all_listed(project):
    stored = [f"Bring {start}." for start in ("a kettle", "the kettle", "kettles", "the kettles")]
    for english in stored:
        project.examples.add("薬缶を持って来て。", english)
    found = project.translate("薬缶を持って来て。", n=9).candidates
    assert {each.text for each in found[:4]} == set(stored)


def test_the_lab_names_the_candidate_that_stands_for_a_variant(project):
    named = 0
    for source in sources(project, 4):
        found = project.translate(source, n=20)
        listed = [each.text for each in found.candidates]
        hidden = [c for c in all_candidates(project, source, found.to) if c.text not in listed]
        for variant in hidden[:1] if len(listed) < 20 else ():
            explained = Lab(project).explain(source, variant.text)
            assert explained.outcome == "outranked"
            assert found.candidates[explained.variant_of - 1].score >= variant.score
            assert explained.variant_of < explained.rank
            named += 1
    assert named


def test_a_candidate_far_behind_the_first_has_low_confidence(project):
    first, *others = project.translate("ビールは大麦から作られる。", n=5).candidates
    assert {each.confidence for each in others if first.score - each.score > 15} == {"low"}
