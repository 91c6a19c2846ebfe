import random
from collections import Counter
from itertools import product

import pytest

from patmt_engine import CancelledError, silent
from patmt_engine.terms import pairing
from patmt_engine.terms.edges import CLOSES, OPENS, english_edges, japanese_edges
from patmt_engine.terms.ngrams import repeated_ngrams
from patmt_engine.terms.sides import read_sides
from patmt_engine.text.analysis import analyse

FRAMES = [
    ("{}を確認してください。", "Please check the {}."),
    ("{}が壊れました。", "The {} broke."),
    ("新しい{}はどこですか。", "Where is the new {}?"),
    ("昨日、{}を交換した。", "We replaced the {} yesterday."),
]
TERMS = {
    "制御盤": "control panel",
    "冷却ファン": "cooling fan",
    "非常停止ボタン": "emergency stop button",
    "ゼルコバ弁": "Zelkova valve",
    "取扱説明書": "manual",
}


def teach(project, pairs):
    for japanese, english in pairs:
        project.examples.add(japanese, english)


def manual(terms=TERMS):
    return [(a.format(ja), b.format(en)) for ja, en in terms.items() for a, b in FRAMES]


def pairs_of(project, **options):
    return {each[:2] for each in project.expressions.extract(**options)}


def by_the_paper(japanese, english):
    """A pass for each cap, then merged: the slow and obvious way."""
    found = set()
    for cap in range(2, 7):
        sides = []
        for sentences in (japanese, english):
            homes = {}
            for number, words in enumerate(sentences):
                for start, length in product(range(len(words)), range(1, cap + 1)):
                    if start + length <= len(words):
                        homes.setdefault(" ".join(words[start : start + length]), set()).add(number)
            repeated = {text: where for text, where in homes.items() if len(where) >= 2}
            sides.append(
                {
                    text: where
                    for text, where in repeated.items()
                    if not any(
                        other != text and f" {text} " in f" {other} " and there == where
                        for other, there in repeated.items()
                    )
                }
            )
        for (ja, here), (en, there) in product(sides[0].items(), sides[1].items()):
            both = len(here & there)
            dice = 2 * both / (len(here) + len(there))
            if both >= 2 and dice >= 0.5 and abs(ja.count(" ") - en.count(" ")) < 3:
                found.add((ja, en, both, dice))
    return found


@pytest.mark.parametrize("seed", range(6))
def test_one_pass_finds_what_a_pass_for_each_cap_finds(seed, monkeypatch):
    monkeypatch.setattr(pairing, "_MEETINGS_AT_ONCE", 500)
    chance = random.Random(seed)
    nouns = ["stone", "river", "tiger", "piano"]
    chunks = [chance.choices(nouns, k=chance.randint(1, 5)) for _ in range(6)]
    english = [[w for chunk in chance.choices(chunks, k=2) for w in chunk] for _ in range(25)]
    codes = [[f"Q{word}" for word in words if chance.random() < 0.9] for words in english]
    sides = read_sides([" ".join(s) for s in codes], [" ".join(s) for s in english], silent)
    ja, en = map(repeated_ngrams, sides)

    def text(ngrams, number):
        return ngrams.side.written(ngrams.places_of(number)[0], ngrams.lengths[number])

    rows = zip(*pairing.frequent_pairs(ja, en, False, silent), strict=True)
    found = {(text(ja, a), text(en, b), both, dice) for a, b, both, dice in rows}
    assert found == by_the_paper(codes, english) != set()


@pytest.mark.parametrize(
    ("text", "word", "opens", "closes"),
    [
        ("この机は重い", "この", True, False),
        ("ゆっくり歩く", "ゆっくり", True, False),
        ("しかし高い", "しかし", True, False),
        ("お茶を飲む", "お", True, False),
        ("子供たちが遊ぶ", "たち", False, True),
        ("読んでいる", "いる", False, True),
        ("読んでみる", "みる", False, True),
        ("映画をみる", "みる", True, True),
        ("泳ぐことが好き", "こと", False, True),
        ("手紙を書いた", "書い", True, False),
        ("手紙を書いた", "た", False, True),
        ("駅から歩く", "から", False, True),
        ("We need to go", "to", True, False),
        ("It is the key", "the", True, False),
        ("You must go", "must", True, False),
        ("I know where it is", "where", True, False),
        ("It is Ann's key", "'s", False, False),
        ("It is their key", "their", False, False),
        ("Never give up", "up", True, True),
    ],
)
def test_first_and_last_words(text, word, opens, closes):
    language, edges = ("en", english_edges) if text.isascii() else ("ja", japanese_edges)
    tokens = analyse(text, language)
    found = {text[t.start : t.end]: e for t, e in zip(tokens, edges(text, tokens), strict=True)}
    assert (bool(found[word] & OPENS), bool(found[word] & CLOSES)) == (opens, closes)


@pytest.mark.parametrize("broad", [False, True])
def test_a_small_memory_gives_its_terms_whole_with_no_dictionary(empty_project, broad):
    teach(empty_project, manual())
    found = pairs_of(empty_project, broad=broad)
    assert found >= set(TERMS.items())
    assert not {japanese for japanese, _ in found} & {"制御", "冷却", "停止ボタン", "説明書"}


def test_the_memory_may_overrule_a_dictionary(empty_project):
    empty_project.phrases.add("制御盤", "switchboard")
    teach(empty_project, manual())
    assert ("制御盤", "control panel") in pairs_of(empty_project)


def test_plurals_count_together_and_the_usual_spelling_is_shown(empty_project):
    teach(
        empty_project,
        [
            ("ﾎﾞﾙﾄが緩い。", "Bolts come loose."),
            ("ボルトを締めた。", "I tightened the bolts."),
            ("ボルトは何本ですか。", "How many bolts?"),
            ("ボルトも錆びた。", "One bolt rusted too."),
        ],
    )
    (found,) = empty_project.expressions.extract()
    assert found[:4] == ("ボルト", "bolts", 4, 1.0)
    marked = Counter(
        (each.example.japanese[slice(*each.japanese[0])], each.example.english[slice(*span)])
        for each in empty_project.expressions.occurrences(found)
        for span in each.english
    )
    assert marked == {("ボルト", "bolts"): 2, ("ボルト", "bolt"): 1, ("ﾎﾞﾙﾄ", "Bolts"): 1}


def test_a_name_that_is_also_a_word_keeps_its_capital(empty_project):
    pairs = {
        "ローズが来た。": "Rose came.",
        "ローズは若い。": "Rose is young.",
        "ローズに聞け。": "Ask Rose.",
    }
    teach(empty_project, pairs.items())
    assert pairs_of(empty_project) == {("ローズ", "Rose")}


def test_a_run_of_words_is_looked_up_as_one(empty_project):
    empty_project.phrases.add_many([("電子", "electron"), ("レンジ", "range"), ("古い", "old")])
    teach(
        empty_project,
        [
            ("古い電子レンジを捨てた。", "I threw an old microwave away."),
            ("古い電子レンジが光る。", "That old microwave glows."),
        ],
    )
    assert ("古い電子レンジ", "old microwave") not in pairs_of(empty_project)
    empty_project.phrases.add("電子レンジ", "microwave")
    assert ("古い電子レンジ", "old microwave") in pairs_of(empty_project)


def test_only_the_broad_setting_finds_a_rare_synonym(empty_project):
    empty_project.phrases.add_many([("本", "book"), ("書物", "book")])
    teach(empty_project, manual({"書物": "book"})[:2])
    teach(empty_project, [(f"本が{n}冊ある。", f"I own {n} books.") for n in range(2, 12)])
    assert ("書物", "book") in pairs_of(empty_project, broad=True) - pairs_of(empty_project)


@pytest.mark.parametrize(
    ("japanese", "right", "wrong"),
    [
        ("肉を食べない", "don't eat meat", "eat meat"),
        ("肉を食べた", "ate meat", "eat meat"),
        ("肉を食べる", "eat meat", "eat raw meat"),
        ("肉を食べたい", "want to eat meat", "eat meat"),
        ("肉を３回食べる", "eat meat 3 times", "eat meat 4 times"),
    ],
)
def test_half_a_translation_is_no_expression(empty_project, japanese, right, wrong):
    empty_project.phrases.add_many([("肉", "meat"), ("食べる", "eat"), ("回", "times")])
    for english, expected in ((wrong, False), (right, True)):
        teach(
            empty_project,
            [(f"猫は{japanese}。", f"Cats {english}."), (f"熊も{japanese}。", f"Bears {english}.")],
        )
        assert ((japanese, english) in pairs_of(empty_project, broad=True)) is expected
        empty_project.examples.delete(each.id for each in empty_project.examples.search())


@pytest.mark.parametrize("broad", [False, True])
def test_what_is_found_in_the_sample_stands_in_its_examples(project, broad):
    found = project.expressions.extract(broad=broad)
    assert {("会議室", "meeting room"), ("バスで", "by bus")} <= {each[:2] for each in found}
    assert [each.frequency for each in found] == sorted((e.frequency for e in found), reverse=True)
    for each in found:
        shown = project.expressions.occurrences(each)
        assert len(shown) == len(each.examples) >= 2
        assert each.japanese in shown[0].example.japanese
        assert each.english.lower() in shown[0].example.english.lower()
        assert broad or each.dice >= 0.5


@pytest.mark.parametrize(
    "pairs",
    [
        [],
        [("猫。", "A cat.")],
        [("。", "."), ("！", "!")],
        [("猫だ。", "Red."), ("猫が鳴く。", "Blue."), ("山。", "Dog one."), ("川。", "Dog two.")],
        [("山と川" * 5000, "hill " * 5000), ("山と川" * 4000, "hill " * 4000)],
        [("X1を押す。", "Press X1."), ("X1を押す！", "Press X1!")],
    ],
    ids=["none", "one", "marks", "unrelated", "huge", "variables"],
)
def test_examples_with_nothing_in_them_give_nothing(empty_project, pairs):
    teach(empty_project, pairs)
    assert pairs_of(empty_project) == pairs_of(empty_project, broad=True) == set()


def test_progress_rises_and_can_cancel(project):
    shares = []
    project.expressions.extract(progress=lambda _, done: shares.append(done))
    assert shares == sorted(shares)
    assert shares[0] == 0 < shares[-1] <= 1

    def stop(step, done):
        if done > 0.6:
            raise CancelledError

    with pytest.raises(CancelledError):
        project.expressions.extract(progress=stop)


def test_of_equally_common_spellings_the_plainest_is_shown(empty_project):
    teach(
        empty_project,
        [
            ("冷却ファンを交換する。", "Replace both cooling fans."),
            ("冷却ファンが止まった。", "The cooling fan stopped."),
            ("ﾃﾞｰﾀﾍﾞｰｽを開く。", "Open a database."),
            ("データベースは壊れた。", "Our database broke."),
            ("安全弁に触れない。", "Never touch any safety\n valve."),
            ("安全弁の点検", "Safety  valve check"),
        ],
    )
    found = pairs_of(empty_project)
    assert {("冷却ファン", "cooling fan"), ("データベース", "database")} <= found
    assert ("安全弁", "safety valve") in found
