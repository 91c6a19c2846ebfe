import random
import re
import threading

import numpy as np
import pytest

from patmt_engine import MODES, PatmtError, resource_path, silent
from patmt_engine.decoder.chart_decoder import search_whole
from patmt_engine.text.normalise import fold
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.translate.segments import segments

SAMPLE = [
    line.split("\t")
    for line in resource_path("sample/examples.tsv").read_text("utf-8").splitlines()
]
ODDITIES = [
    "😀",
    " X1 ",
    "𠮷",
    "\0",
    "\n",
    "「",
    '"',
    "３５",
    " http://a.example/b ",
    "ｶﾞ",
    "'s",
    "-",
    "\u200b",
]


def spliced(seed, side):
    rng = random.Random(seed)
    first, second = (rng.choice(SAMPLE)[side] for _ in range(2))
    middle = rng.choice(ODDITIES) if seed % 2 else ""
    return first[: rng.randint(1, len(first))] + middle + second[rng.randrange(len(second)) :]


def expanded(node, side):
    words = node[side].split(" ")
    return "".join(
        expanded(node["variables"][w], side) if w in node["variables"] else w for w in words
    )


def squeezed(text):
    return "".join(fold(text).split())


def check_spans(node, parent):
    for side in ("source_span", "target_span"):
        assert parent[side][0] <= node[side][0] <= node[side][1] <= parent[side][1]
    for filler in node["variables"].values():
        check_spans(filler, node)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("side", "to"), [(0, "en"), (1, "ja")])
def test_candidates_keep_the_contract(project, mode, side, to):
    for seed in range(60 if mode == "best" else 15):
        source = spliced(seed, side)
        candidates = project.translate(source, to=to, mode=mode, n=4).to_json()["candidates"]
        assert candidates or mode != "best", source
        assert len({each["text"] for each in candidates}) == len(candidates)
        scores = [each["score"] for each in candidates]
        assert scores == sorted(scores, reverse=True)
        for each in candidates:
            lines = each["features"].values()
            assert each["score"] == pytest.approx(sum(f["value"] * f["weight"] for f in lines))
            assert squeezed(expanded(each["derivation"], "source")) == squeezed(source)
            assert squeezed(expanded(each["derivation"], "target")) == squeezed(each["text"])
            whole = {"source_span": (0, len(source)), "target_span": (0, len(each["text"]))}
            check_spans(each["derivation"], whole)


def test_the_searchs_scores_are_those_worked_out_afresh(project):
    with project._engine.live(silent) as live:
        translator = live.translator("en")
        weights = translator.ranker.weights
        for seed in range(0, 40, 2):
            sentence = segments(spliced(seed, 0), translator.context)[0][0]
            solution = search_whole(translator.context, sentence, weights)
            roots, measured = solution.finalists(30)
            scores = solution.chart.items["score"][roots]
            assert np.allclose(scores, measured.values @ weights.search, atol=0.01)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("ワインは米から作られる。", "Wine is made from rice."),
        ("彼はチーズが好きです。", "He likes cheese."),
        ("He likes cheese.", "彼はチーズが好きです。"),
    ],
)
def test_new_sentences_are_translated(project, source, expected):
    assert not project.examples.search(source)
    assert project.translate(source).text == expected


def test_a_pronoun_takes_the_case_of_its_slot(project):
    assert project.translate("彼は先生に会った。").text.startswith("He ")
    assert " him" in project.translate("先生は彼に会った。").text
    assert "his " in project.translate("これは彼の傘です。").text


def test_sentences_are_split_and_joined_and_blank_lines_survive(project):
    first, second = "彼はチーズが好きです。", "ワインは米から作られる。"
    assert project.translate(first + second).text == "He likes cheese. Wine is made from rice."
    assert (
        project.translate(f"{first}\n\n\n{second}\n").text
        == "He likes cheese.\n\n\nWine is made from rice.\n"
    )


@pytest.mark.parametrize(
    "kept",
    [
        "Blue Harbor Cafe",
        "https://example.org/a_b?c=1",
        "AB-1234",
        "iPhone 15",
        "😀",
        "R&D",
        " ".join(["Lorem ipsum"] * 9),
    ],
)
def test_latin_text_passes_through_unchanged(project, kept):
    assert kept in project.translate(f"昨日{kept}で昼食をとった。").text


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("この本は三万五千円です。", "35,000 yen"),
        ("会議は１２月３日です。", "December 3"),
        ("会議は午後3時半に始まります。", "3:30 p.m."),
        ("値段は2.5%上がった。", "2.5"),
        ("The meeting starts at 3:30 p.m.", "午後3時"),
        ("彼は長谷川さんに会った。", "Hasegawa"),
    ],
)
def test_numbers_and_names_are_made_by_rule(project, source, expected):
    assert expected in project.translate(source).text


def test_no_candidate_changes_drops_or_invents_a_number(project):
    rng = random.Random(0)
    numbered = [pair for pair in SAMPLE if re.search(r"\d", "".join(pair))]
    for pair in rng.sample(numbered, 15):
        for text, language in zip(pair, ("ja", "en"), strict=True):
            source = re.sub(r"\d+", lambda _: str(rng.randint(2, 12)), text)
            for candidate in project.translate(source, n=5).candidates:
                assert numbers_agree(source, candidate.text, language), (source, candidate.text)


def test_unknown_words_are_marked_and_lower_the_confidence(project):
    source = "彼女は顕微鏡が好きです。"
    candidate = project.translate(source).candidates[0]
    unknown = [source[slice(*f.source_span)] for f in candidate.flags if f.kind == "unknown_word"]
    assert "".join(unknown) == "顕微鏡"
    assert candidate.confidence == "low"
    assert project.translate("酒は米から作られる。").candidates[0].confidence == "high"


def test_unknown_english_words_are_resolved(project):
    assert {"パン", "チーズ"} <= set(
        re.findall("パン|チーズ", project.translate("She likes cheese-bread.").text)
    )
    assert "ワイン" in project.translate("He likes Wines.").text
    assert "RAM23" in project.translate("He likes RAM23.").text


def test_a_lost_negation_is_flagged(empty_project):
    empty_project.phrases.add("泳げない", "swimmer")
    flags = empty_project.translate("泳げない").candidates[0].flags
    assert [flag.kind for flag in flags] == ["negation"]


def test_a_dropped_content_word_is_flagged(project):
    flagged = [
        (source[slice(*flag.source_span)], candidate.text)
        for source in (spliced(seed, 0) for seed in range(0, 60, 2))
        for candidate in project.translate(source, n=20).candidates
        for flag in candidate.flags
        if flag.kind == "dropped_word"
    ]
    english = {entry.japanese: entry.english for entry in project.phrases.search(limit=1000)}
    assert flagged
    assert sum(english.get(word, "\0") in text for word, text in flagged) < len(flagged) / 10


@pytest.mark.parametrize("mode", ["best", "hybrid"])
def test_another_filler_can_be_picked(project, mode):
    for english in ("coral", "corals"):
        project.phrases.add("珊瑚", english, dictionary="Sample")
    source = "彼は珊瑚が好きです。"
    candidate = project.translate(source, mode=mode).candidates[0]
    variable = candidate.derivation
    while variable.source_span != (2, 4):
        fillers = variable.variables.values()
        variable = next(v for v in fillers if v.source_span[0] <= 2 < v.source_span[1])
    other = "corals" if variable.target == "coral" else "coral"
    picked = {
        each.filler.target: each.candidate for each in project.alternatives(candidate, variable)
    }
    assert picked[other].text == f"He likes {other}."
    assert picked[other].score <= candidate.score
    again = project.alternatives(picked[other], variable)[0].candidate
    assert (again.text, again.score) == (candidate.text, pytest.approx(candidate.score))


@pytest.mark.parametrize("text", ["", "  \n　"])
def test_empty_input_has_no_candidates(project, text):
    assert project.translate(text).candidates == ()


def test_english_in_the_japanese_box_is_passed_through_with_a_remark(project):
    result = project.translate("This is English, isn't it?", to="en")
    assert result.text == "This is English, isn't it?"
    assert "no Japanese" in result.message


def test_a_very_long_line_loses_nothing(project):
    assert project.translate("犬と猫と" * 300).text.lower().count("dog") == 300


def test_a_text_over_the_limit_is_refused_with_the_limit(project):
    with pytest.raises(PatmtError, match="limit is 50,000"):
        project.translate("山と川" * 700_000)


def test_an_empty_project_gives_an_output_and_says_what_is_missing(empty_project):
    empty_project.phrases.add("犬", "dog")
    result = empty_project.translate("犬が走る。")
    assert "dog" in result.text.lower()
    assert "no examples" in result.message


def test_translation_goes_on_unchanged_during_training(project):
    expected = project.translate("雨が降っています。", n=3)
    training = threading.Thread(target=project.train)
    training.start()
    while training.is_alive():
        assert project.translate("雨が降っています。", n=3) == expected
    assert project.translate("雨が降っています。", n=3) == expected


@pytest.mark.parametrize(
    ("source", "marks"),
    [
        ("彼は「パンが好きです」と言った。", '""'),
        ("彼は本（辞書）を買った。", "()"),
        ('She said "I like tea."', "「」"),
    ],
)
def test_brackets_stay_in_pairs(project, source, marks):
    for candidate in project.translate(source, n=5).candidates:
        assert "".join(re.findall('["()「」]', fold(candidate.text))) == marks


def test_a_term_on_its_own_gets_no_article_or_capital(project):
    project.phrases.add("珊瑚", "coral")
    assert [project.translate(term).text for term in ("珊瑚", "駅")] == ["coral", "station"]


def test_a_stored_sentence_is_found_before_its_full_stop_is_typed(project):
    project.examples.add("恐れ入ります。", "Much obliged.")
    assert project.translate("恐れ入ります").text == "Much obliged"


def test_the_parts_of_a_hyphenated_word_are_looked_up(project):
    project.phrases.add("電子", "electron")
    project.phrases.add("光線", "beam")
    assert "電子光線" in project.translate("He likes the electron-beam.").text


def test_no_word_is_said_twice_in_a_row(project):
    for candidate in project.translate("ビールは大麦から作られる。", n=5).candidates:
        assert not re.search(r"\b(\w+) \1\b", candidate.text)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("（私は肉が好きです。）", "({})"),
        ("・私は肉が好きです。", "• {}"),
        ("（１）私は肉が好きです。\n（２）私は肉が好きです。", "(1) {0}\n(2) {0}"),
        ("１．「私は肉が好きです。私は肉が好きです。」", '1. "{0} {0}"'),
        ("- I like meat.", "- {}"),
        ("“I like meat.”", "「{}」"),
    ],
)
def test_markers_and_brackets_stay_around_their_sentence(project, source, expected):
    plain = project.translate("I like meat." if "meat" in source else "私は肉が好きです。").text
    best = project.translate(source).to_json()["candidates"][0]
    assert best["text"] == expected.format(plain)
    assert squeezed(expanded(best["derivation"], "source")) == squeezed(source)
    assert squeezed(expanded(best["derivation"], "target")) == squeezed(best["text"])
    whole = {"source_span": (0, len(source)), "target_span": (0, len(best["text"]))}
    check_spans(best["derivation"], whole)


def test_a_sentence_confirmed_with_its_marker_comes_back_exactly(project):
    project.learn("１．私は肉が好きです。", "First, meat is my thing.")
    assert project.translate("１．私は肉が好きです。").text == "First, meat is my thing."
