import shutil
import sqlite3
from contextlib import closing

import pytest

from patmt_engine import CancelledError, PatmtError, Project
from patmt_engine.store.db import schema


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


@pytest.fixture
def database(tmp_path):
    """The file of a closed project with one pair."""
    with Project.create(tmp_path / "a ?#% 翻訳") as project:
        project.phrases.add("犬", "dog")
    return project.folder / "project.sqlite"


def replace_by_foreign(path):
    path.unlink()
    run_sql(path, "CREATE TABLE recipes (name)")


NEWER = "INSERT INTO _sqlite_migrations (migration_set, name, applied_at) VALUES ('patmt', 'x', '')"
TRIGGER = "CREATE TRIGGER t AFTER INSERT ON entries BEGIN DELETE FROM examples; END"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(b"not a database" * 100), "damaged"),
        (lambda path: path.write_bytes(b""), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "damaged"),
        (lambda path: run_sql(path, "DROP TABLE project"), "damaged"),
        (replace_by_foreign, "not a patmt project"),
        (lambda path: run_sql(path, NEWER), "newer version"),
        (lambda path: run_sql(path, TRIGGER), "triggers"),
    ],
)
def test_an_unusable_database_is_reported_and_left_alone(database, spoil, message):
    spoil(database)
    before = database.read_bytes()
    with pytest.raises(PatmtError, match=message):
        Project.open(database.parent)
    with pytest.raises(PatmtError, match="already a project"):
        Project.create(database.parent)
    assert database.read_bytes() == before


@pytest.mark.parametrize("data", ["x'00'", "'text'", "7"])
def test_a_damaged_search_index_is_reported(database, data):
    run_sql(database, f"UPDATE search_blocks SET data = {data} WHERE field = 'english'")
    with Project.open(database.parent) as project:
        with pytest.raises(PatmtError, match="damaged"):
            project.phrases.search("dog")
        with pytest.raises(PatmtError, match="damaged"):
            project.phrases.add("猫", "cat")


@pytest.mark.parametrize(
    "spoil",
    ["table_name = 'project'", """old_values = '{"removed = 1, note": 0}'""", "id_ranges = '['"],
)
def test_a_damaged_history_is_not_replayed(database, spoil):
    run_sql(database, f"UPDATE changes SET {spoil}")
    with Project.open(database.parent) as project:
        with pytest.raises(PatmtError, match="damaged"):
            project.history.undo()
        assert project.phrases.count() == 1


def test_a_migration_follows_a_backup_and_is_all_or_nothing(database, monkeypatch):
    def add_table(connection):
        connection.execute("CREATE TABLE later (x)")

    def fail(connection):
        connection.execute("not SQL")

    with monkeypatch.context() as patch:
        patch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, add_table, fail])
        with pytest.raises(PatmtError):
            Project.open(database.parent)
    Project.open(database.parent).close()  # Still of the old format.
    shutil.rmtree(database.parent / "backups")

    monkeypatch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, add_table])
    Project.open(database.parent).close()
    with Project.open(database.parent) as project:
        (backup,) = (database.parent / "backups").iterdir()
        with pytest.raises(sqlite3.OperationalError, match="no such table"):
            run_sql(backup, "SELECT * FROM later")
        project.restore(backup)
        assert project.phrases.count() == 1
    run_sql(database, "SELECT * FROM later")


def test_a_restore_is_seen_by_others_and_can_be_reversed(empty_project, store, tmp_path):
    empty_project.phrases.add("犬", "dog")
    empty_project.backup(tmp_path / "backup")
    empty_project.phrases.edit(1, english="hound")
    assert empty_project.phrases.count("hound") == len(store.lookup(["hound"], "en")) == 1
    identity, revision = store.identity(), store.revision()

    replaced = empty_project.restore(tmp_path / "backup")
    assert store.identity() != identity
    assert store.revision() > revision
    assert empty_project.phrases.count("hound") == len(store.lookup(["hound"], "en")) == 0
    assert empty_project.history.next_undo == "Add 犬 = dog"
    empty_project.restore(replaced)
    assert empty_project.phrases.count("hound") == 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["backup", "空の 作業"]


def test_a_bad_backup_changes_nothing(empty_project, tmp_path):
    empty_project.phrases.add_many((f"語{n}", f"word {n}") for n in range(2000))
    backup = tmp_path / "backup"
    empty_project.backup(backup)
    sound = backup.read_bytes()
    for content in (b"", b"text", sound[:9000], sound[:-20_000] + bytes(20_000)):
        backup.write_bytes(content)
        with pytest.raises(PatmtError, match="Cannot restore"):
            empty_project.restore(backup)
    with pytest.raises(PatmtError, match="no such file"):
        empty_project.restore(tmp_path / "missing")
    assert empty_project.phrases.count("word") == 2000
    assert not list(empty_project.folder.glob(".*"))


def test_a_cancelled_restore_changes_nothing(empty_project, tmp_path):
    def cancel(step, done):
        raise CancelledError

    empty_project.backup(tmp_path / "backup")
    empty_project.phrases.add("犬", "dog")
    with pytest.raises(CancelledError):
        empty_project.restore(tmp_path / "backup", cancel)
    assert empty_project.phrases.count() == 1


def test_a_backup_never_replaces_a_projects_database(empty_project, database):
    for target in (database, empty_project.folder / "project.sqlite"):
        with pytest.raises(PatmtError, match="own database"):
            empty_project.backup(target)


def test_recovery_keeps_the_damaged_file(database, tmp_path):
    with Project.open(database.parent) as project:
        project.backup(tmp_path / "backup")
    database.write_bytes(b"ruined" * 100)
    assert Project.recover(database.parent, tmp_path / "backup").read_bytes() == b"ruined" * 100
    assert Project.recover(tmp_path / "elsewhere", tmp_path / "backup") is None
    for folder in (database.parent, tmp_path / "elsewhere"):
        with Project.open(folder) as project:
            assert project.phrases.count("犬") == 1
