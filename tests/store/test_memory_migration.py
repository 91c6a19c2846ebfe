"""A project from before there were memories.

`before_memories.sqlite.gz` was written by version 0.2.0, from model-written sentences: starter
data (rain, snow); dropped.tsv (moon, rain), undone; pets.tsv (dog, cat); a confirmation (cow);
PETS.tsv (bird, cat, rain); the dog deleted; and sea.tsv (fish, bird), undone.
"""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from patmt_engine import Project

RELEASED = Path(__file__).with_name("before_memories.sqlite.gz")
HELD = {
    "My memory": "牛",
    "pets.tsv": "猫",
    "PETS.tsv (2)": "鳥雨猫",
    "Starter data": "雨雪",
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "project.sqlite").write_bytes(gzip.decompress(RELEASED.read_bytes()))
    return tmp_path


def held(project):
    found = {}
    for memory in project.memories.all():
        examples = project.examples.search("。", memory=memory.name)
        assert len(examples) == memory.size
        assert {each.memory for each in examples} <= {memory.name}
        found[memory.name] = "".join(each.japanese[0] for each in sorted(examples))
    return found


def test_each_file_becomes_a_memory_with_all_that_it_held(folder):
    with Project.open(folder) as project:
        assert held(project) == HELD
        assert [each.is_starter for each in project.memories.all()] == [False, False, False, True]
        assert project.credits() == ["Tatoeba (tatoeba.org), CC BY 2.0 FR", "EDRDG"]
        assert [rule[2:6] for rule in project.learned.search()] == [("牛", "cow", 2, 1)]
        assert project.export(folder / "all.tsv", "examples").count == 5


def test_memories_come_and_go_with_the_old_steps(folder):
    with Project.open(folder) as project:
        assert project.history.redo() == "Import sea.tsv"
        everything = HELD | {"sea.tsv": "魚鳥"}
        assert held(project) == everything
        assert len(list(iter(project.history.undo, None))) == 5
        assert held(project) == {"My memory": "", "Starter data": "雨雪"}
        assert len(list(iter(project.history.redo, None))) == 5
        assert held(project) == everything


@pytest.mark.parametrize(
    ("erased", "pets"), [("steps WHERE 0", "pets.tsv"), ("changes", "Examples 4 to 5")]
)
def test_the_first_format_names_memories_from_its_history_or_by_number(folder, erased, pets):
    with closing(sqlite3.connect(folder / "project.sqlite")) as connection, connection:
        connection.execute(f"DELETE FROM {erased}")
        connection.execute("DROP TABLE memory_ranges")
        connection.execute("DROP TABLE rejected_expressions")
        connection.execute("DELETE FROM _sqlite_migrations WHERE name = 'add_expressions'")
    with Project.open(folder) as project:
        assert held(project)[pets] == "猫"
