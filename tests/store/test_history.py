import random
from contextlib import suppress

import pytest

from patmt_engine import PatmtError, Project

JAPANESE = ["犬", "猫", "ｲﾇ", "X1の本"]
ENGLISH = ["dog", "cat", "Dog", "X1's book"]


def everything(project, store):
    """All that can be seen of a project, through every index."""
    return (
        (project.dictionaries.all(), project.memories.all(), project.memories.receiving),
        [project.phrases.search(text, order="english") for text in ["", *JAPANESE, "dog"]],
        [project.examples.search(text) for text in ["", *JAPANESE]],
        (project.phrases.count(), store.example_count()),
        store.lookup(["犬", "猫", "イヌ", "の本"], "ja"),
        store.lookup(["dog", "cat"], "en"),
        store.training_examples()[1],
        (store.bans(), store.setting("weights")),
    )


def change_something(project, store, chance):
    japanese, english = chance.choice(JAPANESE), chance.choice(ENGLISH)
    name, row = chance.choice(["My dictionary", "a", "b"]), chance.randint(1, 8)
    action = chance.choice(
        [
            lambda: project.phrases.add(japanese, english),
            lambda: project.phrases.add_many([("犬", "dog"), (japanese, english)], name),
            lambda: project.phrases.edit(row, japanese=japanese, english=english, note=name),
            lambda: project.phrases.delete([row, row + 2]),
            lambda: project.phrases.ban(japanese, english),
            lambda: project.phrases.unban(japanese, english),
            lambda: project.examples.add(japanese, english),
            lambda: project.examples.add(japanese, english, memory=name),
            lambda: project.memories.change(name, priority=row, enabled=row > 2),
            lambda: project.memories.receive_in(name),
            lambda: project.memories.delete(name),
            lambda: project.examples.edit(row, japanese=japanese),
            lambda: project.examples.delete([row]),
            lambda: project.dictionaries.change(name, priority=row, enabled=row > 2),
            lambda: project.dictionaries.change(name, new_name="b"),
            lambda: project.dictionaries.delete(name),
            lambda: store.set_setting("weights", {"a": row} if row > 2 else None, "Tune"),
        ]
    )
    with suppress(PatmtError):
        action()


@pytest.mark.parametrize("seed", range(3))
def test_undo_and_redo_retrace_any_run_of_changes(empty_project, store, seed):
    chance = random.Random(seed)
    states, now = [everything(empty_project, store)], 0
    for _ in range(150):
        revision, roll = store.revision(), chance.random()
        if roll < 0.25:
            now -= empty_project.history.undo() is not None
        elif roll < 0.4:
            now += empty_project.history.redo() is not None
        else:
            change_something(empty_project, store, chance)
            if store.revision() != revision:
                now += 1
                states[now:] = [everything(empty_project, store)]
        assert everything(empty_project, store) == states[now]
    empty_project.compact()
    assert everything(empty_project, store) == states[now]
    assert (empty_project.history.next_undo, empty_project.history.next_redo) == (None, None)


def test_history_survives_a_restart(tmp_path):
    with Project.create(tmp_path) as project:
        project.phrases.add("犬", "dog")
    with Project.open(tmp_path) as project:
        assert project.history.next_undo == project.history.undo() == "Add 犬 = dog"
        assert project.history.undo() is None
    with Project.open(tmp_path) as project:
        assert project.history.next_redo == project.history.redo() == "Add 犬 = dog"
        assert project.phrases.count() == 1


def test_compacting_erases_deleted_text_and_reuses_no_id(empty_project):
    entry = empty_project.phrases.add("秘密", "confidential", dictionary="client")
    example = empty_project.examples.add("秘密です。", "It is confidential.")
    empty_project.dictionaries.delete("client")
    empty_project.examples.delete([example.id])
    empty_project.compact()
    assert all(b"confidential" not in file.read_bytes() for file in empty_project.folder.iterdir())
    assert empty_project.phrases.add("犬", "dog").id > entry.id
    assert empty_project.examples.add("犬だ。", "A dog.").id > example.id
    assert empty_project.examples.count("dog") == 1


def test_changes_to_examples_since_a_mark(empty_project, store):
    examples = empty_project.examples
    for number in range(1, 5):
        examples.add(f"文{number}", f"sentence {number}")
    mark, trained = store.training_examples()
    assert [row[0] for row in trained] == [1, 2, 3, 4]
    assert store.examples_changed(mark, 10) == ([], [], 0)

    examples.edit(4, note="only a note")
    examples.delete([1])
    examples.edit(2, english="corrected")
    examples.add("新", "new")
    current = [(5, "新", "new"), (2, "文2", "corrected")]
    assert store.examples_changed(mark, 10) == ([1, 2], current, 3)
    assert store.examples_changed(mark, 1)[1] == current[:1]

    for _ in range(3):
        empty_project.history.undo()
    assert store.examples_changed(mark, 10) == ([1, 2, 5], trained[:2], 2)
    assert examples.add("別", "another").id == 6
