import pytest

from patmt_engine import PatmtError, silent
from patmt_engine.lab.evaluating import among_examples
from patmt_engine.store.db import changes
from patmt_engine.store.paragraphs import example_of
from patmt_engine.store.repositories import lessons, memories
from patmt_engine.store.rule_rows import Counts, Rule

DOG = "犬が走る。", "The dog runs."
CAT = "猫が寝る。", "The cat sleeps."
SENTENCES = [
    ("`open` を呼びます。", "Call `open`."),
    ("失敗したら 3 回までやり直します。", "If it fails, try up to 3 more times."),
]
PARAGRAPH = "".join(ja for ja, _ in SENTENCES), " ".join(en for _, en in SENTENCES)
HOUND = Rule("word", ("犬",), ("hound",), "noun")


def id_of(store, name):
    return next(each.id for each in store.memories() if each.name == name)


def confirm_hound(store, memory):
    with changes.step(store.database, "Learn") as step:
        memory_id = memories.ensure(step, memory).id
        example = lessons.confirm(step, memory_id, "犬が走る。", "The hound runs.")
        lessons.add_rule(step, HOUND, example, 0, "en")
        lessons.add_counts(step, memory_id, HOUND.key, Counts(2, 1))
    return example


def taught(store, example):
    feedback = store.feedback
    return [
        feedback.newest_confirmation(),
        feedback.confirmed_after(0),
        feedback.confirmed("犬が走る。", "ja"),
        feedback.standing([example], "ja"),
        feedback.rules(["犬"], "ja", ["word"], 5),
        feedback.newest_rules("word", 5),
        feedback.rules_from([example], "word", 5),
        feedback.counts([HOUND.key]),
        feedback.example_ids([("犬が走る。", "The hound runs.")]),
        feedback.word_pairs(),
        store.examples([example]),
    ]


def test_a_pair_may_be_in_two_memories_but_once_in_each(empty_project):
    examples = empty_project.examples
    first, second = (examples.add(*DOG, memory=name) for name in ("A", "B"))
    assert (first.memory, second.memory, examples.add(*DOG, memory="ａ")) == ("A", "B", first)
    empty_project.memories.change("B", priority=60)
    assert examples.search("dog") == [second, first]
    empty_project.memories.change("B", enabled=False)
    assert (examples.search("dog"), examples.search("dog", memory="B")) == ([first], [second])
    empty_project.memories.delete("A")
    assert (examples.count(), examples.get([first.id])) == (0, [])


@pytest.mark.parametrize("how", ["switch off", "delete"])
def test_nothing_is_recalled_from_a_memory_out_of_use(empty_project, store, how):
    example = confirm_hound(store, "Client")
    before = taught(store, example)
    assert all(before)
    if how == "delete":
        empty_project.memories.delete("Client")
    else:
        empty_project.memories.change("Client", enabled=False)
    assert not any(taught(store, example))
    empty_project.history.undo()
    assert taught(store, example) == before


def test_counts_add_up_over_the_memories_that_are_on(empty_project, store):
    for name in ("A", "B"):
        confirm_hound(store, name)
    assert store.feedback.counts([HOUND.key]) == {HOUND.key: (4, 2)}
    empty_project.memories.change("A", enabled=False)
    assert [each.counts for each in store.feedback.newest_rules("word", 5)] == [(2, 1)]


def test_compacting_keeps_what_is_switched_off_and_erases_what_is_deleted(empty_project, store):
    example = confirm_hound(store, "Zorp Ltd")
    before = taught(store, example)
    empty_project.memories.change("Zorp Ltd", enabled=False)
    assert store.feedback.word_pairs(memory_id=id_of(store, "Zorp Ltd")) == [("犬", "hound")]
    empty_project.compact()
    empty_project.memories.change("Zorp Ltd", enabled=True)
    assert taught(store, example) == before
    empty_project.memories.delete("Zorp Ltd")
    empty_project.compact()
    stored = b"".join(file.read_bytes() for file in empty_project.folder.glob("project.*"))
    assert b"hound" not in stored
    assert b"Zorp" not in stored


def test_confirmations_go_to_the_picked_memory_while_it_is_on(empty_project):
    all_memories = empty_project.memories
    all_memories.create("Client")
    all_memories.receive_in("client")
    all_memories.change("Client", new_name="Acme")
    assert all_memories.receiving == empty_project.examples.add(*DOG).memory == "Acme"
    all_memories.change("Acme", enabled=False)
    all_memories.delete("My memory")
    assert all_memories.receiving == empty_project.examples.add(*CAT).memory == "My memory"


def test_bad_names_are_refused(empty_project):
    with pytest.raises(PatmtError, match=r'no memory named "x".*"My memory"'):
        empty_project.memories.delete("x")
    with pytest.raises(PatmtError, match="already a memory"):
        empty_project.memories.create("MY MEMORY")
    with pytest.raises(PatmtError, match="needs a name"):
        empty_project.examples.add(*DOG, memory=" ")


def test_each_memory_has_its_own_changes(empty_project, store):
    examples = empty_project.examples
    ids = [examples.add(*pair, memory=name).id for pair in (DOG, CAT) for name in "AB"]
    a, b, mark = id_of(store, "A"), id_of(store, "B"), store.revision()
    empty_project.memories.change("A", new_name="C", priority=1, enabled=False)
    assert store.revision() > mark
    assert store.memories_changed(mark) == set()
    examples.delete(ids[:3])
    added = examples.add("鳥だ。", "A bird.", memory="B")
    assert store.memories_changed(mark) == {a, b}
    assert store.examples_changed(mark, 9, a) == ([ids[0], ids[2]], [], 2)
    assert store.examples_changed(mark, 9, b) == ([ids[1]], [added[:3]], 2)


def test_a_paragraph_is_streamed_as_sentences_and_listed_whole(empty_project, store):
    examples = empty_project.examples
    paragraph, dog = examples.add(*PARAGRAPH, memory="A"), examples.add(*DOG, memory="A")
    streamed = list(store.sentences(id_of(store, "A")))
    ids = [each[0] for each in streamed]
    assert [each[1:] for each in streamed] == [DOG, *SENTENCES]
    assert ids == sorted(ids)
    assert [example_of(each) for each in ids] == [dog.id, paragraph.id, paragraph.id]
    assert [(*each[:3], each.memory) for each in store.examples(ids)] == [
        (*each, "A") for each in streamed
    ]
    assert sorted(store.examples_changed(0, 9).fresh) == streamed
    assert examples.search() == [paragraph, dog]
    with pytest.raises(PatmtError, match=f"one sentence of example {paragraph.id}"):
        examples.edit(ids[1], english="Call it.")
    assert examples.delete(ids[1:]) == 1
    assert store.examples(ids) == [dog]


def test_a_test_sentence_is_found_inside_a_stored_paragraph(empty_project):
    paragraph = empty_project.examples.add(*PARAGRAPH)
    assert among_examples(empty_project, [DOG, SENTENCES[1]], silent) == {1: [paragraph.id]}
