import json
import random

import pytest

from patmt_engine import PatmtError
from patmt_engine.text.analysis import analyse
from patmt_engine.transfer.analysis import parser
from patmt_engine.workers import Worker

LONG = (
    "制御部１２は、温度センサ１４が検出した温度が閾値を超えた場合に、モータ１６の回転を停止する。"
)
ENGLISH = (
    "If the temperature that the temperature sensor 14 detected exceeds the threshold, "
    "the control unit 12 stops the rotation of the motor 16."
)
VERY_LONG = (
    "、".join(f"センサ{n}は容器{n + 1}の温度を測定し" for n in range(10, 80, 10))
    + "、処理を終了する。"
)


@pytest.fixture
def own_parser(monkeypatch):
    """A parser that has not been loaded yet."""
    new = parser.Parser()
    for module in ("project.engine", "transfer.generator"):
        monkeypatch.setattr(f"patmt_engine.{module}.PARSER", new)
    yield new
    new.close()


def test_best_ranks_the_tree_among_the_patterns(unchanged, check_derivation):
    candidates = unchanged.translate(LONG, n=9).candidates
    assert candidates[0].text == unchanged.translate(LONG).text == ENGLISH
    assert [each.score for each in candidates] == sorted(
        (c.score for c in candidates), reverse=True
    )
    assert {bool(unchanged.tree(each)) for each in candidates} == {True, False}
    for each in candidates:
        check_derivation(LONG, each)
        json.dumps(each.to_json(), allow_nan=False)


def test_a_sentence_too_long_for_one_search_is_still_one_tree(unchanged, check_derivation):
    assert len(analyse(VERY_LONG, "ja")) > 62
    candidates = unchanged.translate(VERY_LONG, n=6).candidates
    assert sum(node.head is None for node in unchanged.tree(candidates[0])) == 1
    assert "the sensor 70 measures the temperature of the container 71" in candidates[0].text
    by_patterns = next(each for each in candidates if not unchanged.tree(each))
    check_derivation(VERY_LONG, by_patterns)
    last_piece = list(by_patterns.derivation.variables.values())[-1]
    others = unchanged.alternatives(by_patterns, next(iter(last_piece.variables.values())))
    assert others
    check_derivation(VERY_LONG, others[0].candidate)


@pytest.mark.parametrize("mode", ["best", "structure"])
def test_enforced_terms_hold_in_every_form(project, mode):
    project.phrases.add("制御部", "governor")
    project.phrases.add("検出する", "sniff out", pos="verb")
    project.phrases.add("閾値を超える", "trip", pos="verb")
    text = project.translate(LONG, mode=mode).text
    assert "the temperature sensor 14 sniffed out trips, the governor 12 stops" in text


@pytest.mark.parametrize("mode", ["best", "structure"])
def test_a_term_that_cuts_across_the_tree_still_holds(project, mode):
    project.phrases.add("場合に、モータ", "zorp")
    assert "zorp" in project.translate(LONG, mode=mode).text.lower()


@pytest.mark.parametrize("mode", ["best", "structure"])
def test_a_correction_holds_and_carries_over(project, mode):
    corrected = ENGLISH.replace("threshold", "cutoff")
    project.learn(LONG, corrected, to="en", shown=project.translate(LONG).candidates[0])
    assert project.translate(LONG, mode=mode).text == corrected
    other = (
        "判定部２０は、記憶部２２から読み出した閾値を表示部２４に表示し、その後、処理を終了する。"
    )
    assert "cutoff" in project.translate(other, mode=mode).text


def test_a_near_copy_of_a_confirmed_sentence_takes_its_pattern(project):
    project.learn(LONG, "Should sensor 14 read over the threshold, controller 12 halts motor 16.")
    assert project.translate(LONG.replace("モータ", "犬")).text.endswith("halts dog 16.")


def test_a_banned_word_is_not_chosen(project):
    project.phrases.ban("検出", "detect")
    assert "detected" not in project.translate(LONG, mode="structure").text


def test_a_term_that_is_a_noun_is_not_bent_into_a_verb(project):
    project.phrases.add("検出", "pickup")
    text = project.translate("装置は信号を検出した。", mode="structure").text
    assert text == "The device performed pickup of the signal."


def test_the_tree_shows_words_relations_and_alternatives(unchanged):
    candidate = unchanged.translate(LONG).candidates[0]
    nodes = {LONG[slice(*node.source_span)]: node for node in unchanged.tree(candidate)}
    subject, verb = nodes["制御部１２は、"], nodes["停止する。"]
    assert (subject.head, subject.case, subject.relation) == (verb.id, "が", "subject")
    assert nodes["検出した"].grammar == ("past",)
    assert verb.head is None
    assert "for X" in dict(nodes["モータ１６の"].relations)


def test_a_linguist_changes_the_tree_step_by_step(unchanged, check_derivation):
    source = "装置は、新しいセンサの信号を画面に表示する。"
    candidate = unchanged.translate(source, mode="structure").candidates[0]
    nodes = {source[slice(*node.source_span)]: node.id for node in unchanged.tree(candidate)}
    for head, phrase in (("センサの", "new sensor"), ("信号を", "new signal")):
        candidate = unchanged.reshape(candidate, nodes["新しい"], head=nodes[head])
        assert phrase in candidate.text
    candidate = unchanged.reshape(candidate, nodes["画面に"], relation="through X")
    candidate = unchanged.reshape(candidate, nodes["装置は、"], word=(0, "apparatus"))
    assert (
        candidate.text == "The apparatus displays the new signal of the sensor through the screen."
    )
    check_derivation(source, candidate)
    for wrong in ({"head": nodes["装置は、"]}, {"relation": "{0}"}, {"word": (3, "x")}):
        with pytest.raises(PatmtError):
            unchanged.reshape(candidate, nodes["画面に"], **wrong)


def test_damaged_sentences_lose_no_word(unchanged, check_derivation):
    chance = random.Random(6)
    tokens = [LONG[start:end] for _, start, end in analyse(LONG, "ja")]
    extras = [*"「」（）、。・：%[]😀𠮷", "X1", "10a", "こと", "か", "ください", "ない", "お"]
    for _ in range(60):
        damaged = [t for t in tokens if chance.random() > 0.15]
        for _ in range(3):
            damaged.insert(chance.randrange(len(damaged)), chance.choice(extras))
        source = "".join(damaged)
        candidate = unchanged.translate(source, mode="structure").candidates[0]
        check_derivation(source, candidate)
        node = chance.choice([each for each in unchanged.tree(candidate) if each.heads])
        head = chance.choice(node.heads)
        changed = unchanged.reshape(candidate, node.id, head=head)
        assert next(each.head for each in unchanged.tree(changed) if each.id == node.id) == head
        check_derivation(source, changed)


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("雨の影響で、工事は東京から一部中止", "Tokyo"),
        ("特に子どもには触らせないよう注意", "child"),
    ],
)
def test_a_headline_says_each_phrase_once(unchanged, check_derivation, japanese, english):
    best = unchanged.translate(japanese, mode="structure").candidates[0]
    assert unchanged.tree(best)
    assert best.text.count(english) == 1
    check_derivation(japanese, best)


def test_short_input_never_loads_the_parser_and_long_input_need_not_wait(project, own_parser):
    assert not project.translate("パンは小麦から作られる。", n=9, wait=False).provisional
    assert not own_parser.settled
    quick = project.translate(LONG, wait=False)
    assert quick.provisional
    assert project.tree(quick.candidates[0]) == []
    assert project.translate(LONG).text == ENGLISH
    assert not project.translate(LONG, wait=False).provisional


def test_without_the_parser_best_works_and_structure_says_what_to_do(
    project, own_parser, monkeypatch
):
    monkeypatch.setattr(parser, "MODEL", "not_installed")
    assert project.translate(LONG).text
    assert project.translate(VERY_LONG).text
    missing = project.translate(LONG, mode="structure")
    assert not missing.candidates
    assert "pip install" in missing.message


def test_a_broken_parser_falls_back_to_patterns(project, own_parser, monkeypatch, tmp_path):
    (tmp_path / "spacy.py").write_text("raise ImportError('built for another NumPy')")
    monkeypatch.syspath_prepend(tmp_path)
    assert project.tree(project.translate(LONG).candidates[0]) == []
    flags = project.translate(LONG, mode="structure").candidates[0].flags
    assert any("built for another NumPy" in flag.message for flag in flags)


def test_a_parser_that_dies_is_started_again(project, own_parser, monkeypatch):
    def start_dead():
        monkeypatch.setattr(parser, "Worker", Worker)
        worker = Worker()
        worker.close()
        return worker

    monkeypatch.setattr(parser, "Worker", start_dead)
    assert project.translate(LONG).text == ENGLISH


def test_structure_is_one_way(unchanged):
    translation = unchanged.translate("This is a book.", mode="structure")
    assert not translation.candidates
    assert "Japanese into English" in translation.message


def test_your_examples_outrank_the_vocabulary_and_your_dictionary_outranks_them(project):
    def noun():
        return project.translate("装置は基板を洗浄する。", mode="structure").text.split()[-1]

    assert noun() == "substrate."
    project.examples.add("この装置は基板を運ぶ。", "This device carries the panel.")
    project.examples.add("私は基板を買った。", "I bought a panel.")
    assert noun() == "panel."
    project.phrases.add("基板", "wafer", dictionary="Client")
    project.dictionaries.change("Client", enforced=False, priority=10)
    assert noun() == "wafer."


SHORT = "基板の表面に絶縁膜が形成される。"


def test_a_short_formal_sentence_gets_a_tree_without_the_parser(
    project, own_parser, check_derivation
):
    best = project.translate(SHORT).candidates[0]
    assert best.text == "An insulating film is formed on the surface of the substrate."
    assert project.tree(best)
    check_derivation(SHORT, best)
    assert project.translate("ばね２４は基板２２を押す。").text.endswith("substrate 22.")
    assert not own_parser.settled


def test_everyday_sentences_get_no_tree(unchanged):
    for text in ("パンは小麦から作られる。", "私は会議の資料を作成します。"):
        assert not any(map(unchanged.tree, unchanged.translate(text, n=20).candidates))


def test_your_own_example_outranks_the_tree_of_a_short_sentence(project):
    source = "ケーブルを本体に接続します。"
    assert project.tree(project.translate(source).candidates[0])
    project.examples.add("水を本体に接続します。", "Hook the water up to the unit.")
    project.phrases.add("ケーブル", "lead")
    assert "hook the lead up" in project.translate(source).text.lower()
