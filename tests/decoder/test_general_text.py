"""Text that is unlike the examples. The sentences are model-written."""

from itertools import pairwise

import numpy as np
import pytest

from patmt_engine import Project
from patmt_engine.decoder.weights import Weights, shipped_profile
from patmt_engine.grammar import translation_context
from patmt_engine.grammar.loanwords import guess_loanword
from patmt_engine.lab.lab import Lab
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse
from patmt_engine.text.fragments import fragment_starts
from patmt_engine.text.frequencies import UNLISTED, zipf
from patmt_engine.text.placeables import find_placeables
from patmt_engine.translate import rankers

EVERYDAY = "パンは小麦から作られる。"
TECHNICAL = "当該装置の制御基板における電圧変動を検出した場合、警報を出力する。"


@pytest.fixture
def project(tmp_path):
    with Project.create(tmp_path / "project") as made:
        made.add_sample()
        made.train()
        yield made


@pytest.fixture
def large(project, monkeypatch):
    """The sample stands in for the starter data."""
    monkeypatch.setattr(translation_context, "LARGE_PROJECT", 1)
    monkeypatch.setattr(rankers, "LARGE_PROJECT", 1)
    return project


def values(project, text, name):
    candidates = project.translate(text, n=20).candidates
    return {each.text: each.features[name].value for each in candidates if name in each.features}


def test_the_weights_move_towards_the_general_ones_as_the_text_gets_unfamiliar(large):
    ends = [Weights.from_json(shipped_profile(f"en-{name}")) for name in ("starter", "general")]
    shares = []
    with live_model(large) as live:
        for text in (EVERYDAY, TECHNICAL):
            translator = live.translator("en").focused(text)
            shares.append(share := translator.context.mixture.unfamiliarity)
            wanted = (1 - share) * ends[0].final + share * ends[1].final
            assert np.allclose(translator.ranker.weights.final, wanted)
    assert shares[0] < 0.5 < shares[1]


def test_a_changed_weight_leaves_the_others_following_the_text(large):
    def weights(name):
        firsts = (large.translate(text).candidates[0] for text in (EVERYDAY + "パン", TECHNICAL))
        return [each.features[name].weight for each in firsts]

    before = weights("length")
    Lab(large).save_weights("en", {"joins": -7.0})
    assert weights("joins") == [-7, -7]
    assert weights("length") == before


def test_the_wording_of_similar_examples_is_credited(large):
    found = values(large, "酒は小麦から作られる。", "precedent_phrases")
    usual = [value for text, value in found.items() if "is made from wheat" in text]
    others = [value for text, value in found.items() if "is made from" not in text]
    assert min(usual) > max(others)


def test_of_two_senses_the_common_word_comes_first(project):
    project.dictionaries.create("General")
    project.dictionaries.change("General", priority=0, enforced=False)
    project.phrases.add_many([("感覚", "vedana"), ("感覚", "sensation")], "General")
    rarer = values(project, "感覚", "rarer_words")
    assert rarer["vedana"] > rarer["sensation"]
    assert project.translate("感覚").text == "sensation"


def test_the_users_own_rare_word_costs_nothing_for_being_rare(project):
    project.phrases.add("感覚", "vedana")
    assert values(project, "感覚", "rarer_words")["vedana"] == 0


def test_frequencies_cover_both_languages():
    assert zipf("the") > zipf("battery") > zipf("vedana") == UNLISTED
    assert zipf("機能") > zipf("官能") > UNLISTED


@pytest.mark.parametrize(
    ("katakana", "english"),
    [
        ("ケーブルホルダー", "cable holder"),
        ("ヤマザキケーブル", "Yamazaki cable"),
        ("ギザギザギザ", ""),
        ("漢字の言葉", ""),
    ],
)
def test_a_loanword_is_guessed_from_its_parts(project, katakana, english):
    project.phrases.add_many([("ケーブル", "cable"), ("ホルダー", "holder")])
    with live_model(project) as live:
        assert guess_loanword(katakana, live.translator("en").context.glossary) == english


def test_a_guessed_loanword_is_flagged(project):
    project.phrases.add("ケーブル", "cable")
    best = project.translate("私はゾルブルケーブルが好きです。").candidates[0]
    assert "Zoruburu cable" in best.text
    assert [flag.kind for flag in best.flags] == ["unknown_word"]


def test_a_british_spelling_finds_the_american_entry_unless_it_has_its_own(project):
    project.phrases.add("味わい", "flavor")
    assert "味わい" in project.translate("I like the flavour.").text
    project.phrases.add("フレーバー", "flavour")
    assert "フレーバー" in project.translate("I like the flavour.").text


@pytest.mark.parametrize(
    ("text", "fragments"),
    [
        ("速報：台風が上陸｜天気", ["速報：", "台風が上陸｜", "天気"]),
        ("【重要】料金を改定", ["【重要】", "料金を改定"]),
        ("新型機を発表 出荷は来月", ["新型機を発表", "出荷は来月"]),
        ("入力/出力を切り替える。", ["入力/出力を切り替える。"]),
        ("私 は 学生 です", ["私 は 学生 です"]),
        ("山田 太郎の報告", ["山田 太郎の報告"]),
        ("「注意：高温」の表示", ["「注意：高温」の表示"]),
    ],
)
def test_a_heading_is_cut_at_its_separators(text, fragments):
    tokens = analyse(text, "ja")
    starts = [0, *(tokens[place].start for place in fragment_starts(tokens)), len(text)]
    assert [text[a:b].strip() for a, b in pairwise(starts)] == fragments


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("パンは小麦から作られる……", "Bread is made from wheat……"),
        ("パンは小麦から作られる♪", "Bread is made from wheat♪"),
        ("「パンは小麦から作られる。", '"Bread is made from wheat.'),
        ("パンは小麦から作られる。」", 'Bread is made from wheat."'),
        ('Bread is made from wheat."', "パンは小麦から作られる。」"),
    ],
)
def test_loose_marks_stay_outside_the_sentence(project, source, target):
    assert project.translate(source).text == target


def test_a_name_between_hashes_is_a_placeable():
    text = "Dear #FIRST_NAME#, learn C# and F# from issue #12."
    assert [text[start:end] for _, start, end in find_placeables(text)] == ["#FIRST_NAME#"]


def test_a_title_comes_before_its_name(project):
    assert project.translate("佐藤教授").text == "Professor Sato"


def test_a_capital_a_inside_a_sentence_is_a_letter_and_no_article(project):
    assert "A" in project.translate("I like vitamin A.").text
    assert "A" not in project.translate("A cat likes bread.").text
    assert [token.word.key for token in analyse("Once In A While", "en")][2] == "a"
