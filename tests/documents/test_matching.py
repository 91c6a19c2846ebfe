import json
import random

import pytest

from patmt_engine import Documents, PatmtError, Project, translate_document
from patmt_engine.api.documents import analyse_files, count_text, look_up
from patmt_engine.documents.matches import Matcher

PUMP = "Close the inlet valve before you start the main pump for the first time."
PUMP_JA = "主ポンプを初めて起動する前に、吸入弁を閉じてください。"
NEAR = PUMP.replace("inlet", "outlet")
OTHER = "Zebras graze quietly."


def import_memory(project, name, *pairs):
    path = project.folder / f"{name}.tsv"
    path.write_text("".join(f"{japanese}\t{english}\n" for japanese, english in pairs), "utf-8")
    project.import_files(path, memory=name)


@pytest.fixture
def client(project):
    import_memory(project, "Client", (PUMP_JA, PUMP), ("弁を開けます。", "Open the valve."))
    return project


def origins(file):
    return [(each.origin, each.rate, each.memory) for each in file.segments]


def test_each_row_knows_where_its_text_came_from(client):
    file = Documents(client).paste(f"{PUMP}\n{NEAR}\nI like cats.")
    file.draft()
    exact, near, starter = file.segments
    assert (exact.target, exact.origin, exact.rate, exact.memory) == (
        PUMP_JA,
        "match",
        100,
        "Client",
    )
    assert "初めて起動する前に" in near.target
    assert (starter.rate, starter.confidence) == (0, "medium")
    client.memories.change("Client", enabled=False)
    file.draft()
    assert [rate for _, rate, _ in origins(file)] == [0, 0, 0]
    assert "初めて起動する前に" not in file.segments[0].target


def test_the_user_chooses_what_is_filled_in_and_the_next_document_follows(client):
    documents = Documents(client)
    file = documents.paste(f"{PUMP}\n{NEAR}\nI like cats.")
    file.draft()
    file.set_prefill("memory")
    file.draft()
    assert [each.rate for each in file.segments] == [100, 90, 0]
    assert file.segments[2].target == ""
    file.edit(file.segments[0], "私の訳")
    file.set_prefill("nothing")
    file.draft()
    assert [each.target for each in file.segments] == ["私の訳", "", ""]
    assert documents.paste(OTHER).prefill == "nothing"
    with pytest.raises(PatmtError, match="Choose drafts"):
        file.set_prefill("all")


def test_a_file_is_filled_from_the_memories_alone(client, tmp_path):
    (tmp_path / "a.txt").write_text(f"{PUMP}\n\n{NEAR}\n\nI like cats.\n", "utf-8")
    done = translate_document(client, tmp_path / "a.txt", tmp_path / "b.txt", prefill="memory")
    exact, near, starter = (tmp_path / "b.txt").read_text("utf-8").strip().split("\n\n")
    assert (exact, starter, done.translated) == (PUMP_JA, "I like cats.", 2)
    assert "初めて起動する前に" in near


def test_among_exact_matches_the_priority_decides_and_then_a_confirmation(client):
    def best():
        return Matcher(client, "ja", starter=True).matches(PUMP, 100)[0].target

    import_memory(client, "Old", ("古い訳です。", PUMP), ("猫です。", "A cat."))
    client.memories.change("Old", priority=1)
    assert best() == PUMP_JA
    client.memories.change("Old", priority=99)
    assert best() == "古い訳です。"
    lesson = client.learn("新しい訳です。", PUMP)
    assert best() == "新しい訳です。"
    client.examples.delete([lesson.example.id])
    assert best() == "古い訳です。"


def test_a_quote_needs_no_model_and_counts_across_files(tmp_path):
    with Project.create(tmp_path / "project") as project:
        project.add_sample()
        import_memory(project, "Client", (PUMP_JA, PUMP), ("弁を開けます。", "Open the valve."))
        (tmp_path / "a.md").write_text(f"{PUMP} {NEAR}\n\nI like **cats**.\n", "utf-8")
        (tmp_path / "b.txt").write_text(f"I like cats. {PUMP[:-1]}!", "utf-8")
        found = analyse_files(project, [tmp_path / "a.md", tmp_path / "b.txt"])
    counted = json.loads(json.dumps(found.to_json()))
    assert {band: each["words"] for band, each in counted["bands"].items() if each["words"]} == {
        "repetition": 3,
        "100": 14,
        "95-99": 14,
        "85-94": 14,
        "none": 3,
    }
    assert (counted["segments"], counted["words"]) == (5, 48)
    assert [each["segments"] for each in counted["files"]] == [3, 2]


@pytest.mark.parametrize(
    ("source", "words", "characters"),
    [
        ("It's un‹1›usual‹/1› - very‹2:↵›odd ‹3:%s›.", 4, 20),
        ("私は　猫が好きです。", 6, 9),
        ("𠮷", 1, 1),
    ],
)
def test_words_and_characters_are_counted_without_tags_and_spaces(source, words, characters):
    assert count_text(source) == (1, words, characters)


@pytest.mark.parametrize("to", ["ja", "en"])
def test_a_sentence_with_one_word_changed_finds_its_example_among_thousands(empty_project, to):
    chance = random.Random(1)
    nouns = [
        (ja, en)
        for ja, en in zip(
            "犬猫馬牛鳥魚山川海空",
            ["dog", "cat", "horse", "cow", "bird", "fish", "hill", "river", "sea", "sky"],
            strict=True,
        )
    ]

    def pair(words):
        return "と".join(ja for ja, _ in words) + "。", " and ".join(en for _, en in words) + "."

    lists = [chance.choices(nouns, k=8) for _ in range(3000)]
    import_memory(empty_project, "Lists", *map(pair, lists))
    matcher = Matcher(empty_project, to, starter=False)
    for words in chance.sample(lists, 20):
        assert matcher.matches(pair(words)[to == "ja"], 50)[0].percent == 100
        changed = pair([*words[:-1], ("星", "star")])[to == "ja"]
        assert matcher.matches(changed, 50)[0].percent >= 90


def test_the_users_terms_are_found_inflected_and_the_longest_wins(project):
    for japanese, english in (("弁", "valve"), ("吸入弁", "inlet valve"), ("閉じる", "shut")):
        project.phrases.add(japanese, english)
    file = Documents(project).paste("吸入弁を閉じて、猫を見る。")
    terms = file.suggest(file.segments[0]).terms
    assert [(each.text, each.entries[0].english) for each in terms] == [
        ("吸入弁", "inlet valve"),
        ("閉じ", "shut"),
    ]


def test_any_word_gives_its_reading_and_meanings(project):
    (word,) = look_up(project, "𠮷は大麦が好きだ。", 3, "ja")
    assert (word.text, word.reading, word.entries[0].english) == ("大麦", "おおむぎ", "barley")
    assert look_up(project, "I like cats.", 8, "en")[-1].entries[0].japanese == "猫"
    assert look_up(project, "", 0, "ja") == []


def test_candidates_do_not_wait_for_a_large_memory_to_be_read(client, monkeypatch):
    file = Documents(client).paste("パンは小麦から作られる。")
    monkeypatch.setattr("patmt_engine.documents.memory_index._QUICKLY_READ", 10)
    early = file.suggest(file.segments[0], wait=False)
    assert (early.provisional, early.matches) == (True, ())
    file.suggest(file.segments[0])
    later = file.suggest(file.segments[0], wait=False)
    assert (later.provisional, later.matches[0].percent) == (False, 100)
