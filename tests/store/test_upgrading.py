"""Projects and backups in the first format, which had no learning, documents or judgements."""

import sqlite3
from contextlib import closing

import pytest

from patmt_engine import Documents, Lab, Project
from patmt_engine.store.db import schema
from patmt_engine.store.db.database import connect

PAIRS = "犬が走る。\tThe dog runs.\n猫が走る。\tThe cat runs.\n"


def rows_of(path, tables):
    with closing(sqlite3.connect(path)) as connection:
        return {table: connection.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


@pytest.fixture
def used(tmp_path):
    """The database of a project on which only the first format's features were used."""
    (tmp_path / "pets.tsv").write_text(PAIRS, "utf-8")
    with Project.create(tmp_path / "used") as project:
        project.import_files(tmp_path / "pets.tsv")
        entry = project.phrases.add("馬", "hors", dictionary="Farm")
        project.phrases.edit(entry.id, english="horse")
        project.phrases.ban("猫", "puss")
        project.phrases.add("牛", "cow")
        project.history.undo()
    return project.folder / "project.sqlite"


@pytest.fixture
def old(used, tmp_path, monkeypatch):
    """The same rows, in a database that the first migration alone has made."""
    path = tmp_path / "old" / "project.sqlite"
    path.parent.mkdir()
    path.touch()
    with closing(connect(path)) as connection, monkeypatch.context() as patch:
        patch.setattr(schema, "MIGRATIONS", schema.MIGRATIONS[:1])
        schema.migrate(connection)
        connection.execute("ATTACH ? AS used", [str(used)])
        for table in tables_of(path):
            connection.execute(f"DELETE FROM main.{table}")
            columns = ", ".join(row[1] for row in connection.execute(f"PRAGMA table_info({table})"))
            connection.execute(f"INSERT INTO main.{table} SELECT {columns} FROM used.{table}")
        connection.execute("DELETE FROM main.changes WHERE table_name = 'memories'")
    assert "documents" not in tables_of(path)
    return path


def tables_of(path):
    rows = rows_of(path, ["sqlite_master"])["sqlite_master"]
    return [name for kind, name, *_ in rows if kind == "table" and "sqlite" not in name]


def test_upgrading_changes_no_row_and_keeps_a_copy(old):
    before = rows_of(old, tables := tables_of(old))
    Project.open(old.parent).close()
    (copy,) = (old.parent / "backups").iterdir()
    assert tables_of(copy) == tables
    assert rows_of(copy, tables) == before
    for table, rows in rows_of(old, set(tables) - {"search_blocks"}).items():
        kept = before[table]  # Rows and columns may have been added.
        assert [row[: len(same)] for row, same in zip(rows, kept, strict=False)] == kept
        assert len(rows) >= len(kept)


@pytest.mark.parametrize("is_backup", [False, True])
def test_old_work_goes_on_beside_the_new_features(old, tmp_path, is_backup):
    folder = tmp_path / "restored" if is_backup else old.parent
    if is_backup:
        Project.recover(folder, old)
    with Project.open(folder) as project:
        assert project.history.redo() == "Add 牛 = cow"
        assert project.expressions.memories() == {"pets.tsv": 2}
        assert "horse" in project.translate("馬が走る。").text
        assert Lab(project).judgings() == []
        file = Documents(project).paste("鳥が飛ぶ。")
        file.confirm(file.segments[0], "Birds fly.")
        file.learn()
        assert project.translate("鳥が飛ぶ。").text == "Birds fly."
        labels = list(iter(project.history.undo, None))
        assert [label.split()[0] for label in labels] == [
            "Confirm",
            "Add",
            "Ban",
            "Edit",
            "Add",
            "Import",
        ]
        assert (project.examples.count(), project.phrases.count()) == (0, 0)
        assert list(iter(project.history.redo, None)) == labels[::-1]
        assert (project.examples.count(), project.phrases.count()) == (3, 2)
