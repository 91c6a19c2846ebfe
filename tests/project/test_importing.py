import sys

import pytest

from patmt_engine import CancelledError, ImportOptions, PatmtError, Project, SkippedRow
from patmt_engine.project import read_ahead

GLOSSARY = "Japanese,English,Note\n犬,dog,a pet\n猫,,\n鳥,bird,\n犬,dog,a pet\n"
MEMORY = '雨が降っています。\tIt is raining now.\n彼は「待て」と言った。\t"Wait," he said to me.\n'


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write_file


@pytest.fixture(params=["one process", "two processes"])
def either_way(request, monkeypatch):
    if request.param == "two processes":
        monkeypatch.setattr(read_ahead, "WORTHWHILE_BYTES", 0)


@pytest.mark.usefixtures("either_way")
def test_files_come_in_as_one_step_with_a_summary(empty_project, write):
    glossary = write("動物.csv", GLOSSARY)
    summary = empty_project.import_files([glossary, write("memory.tsv", MEMORY)])
    assert (summary.phrases_added, summary.examples_added, summary.already_there) == (2, 2, 1)
    assert summary.skipped == (SkippedRow(glossary, "line 3", "no English"),)
    assert [(e.note, e.dictionary, e.enforced) for e in empty_project.phrases.search("犬")] == [
        ("a pet", "動物", False)
    ]
    assert empty_project.history.undo() == "Import 動物.csv, memory.tsv"
    assert (empty_project.examples.count(), len(empty_project.dictionaries.all())) == (0, 1)
    empty_project.history.redo()
    assert empty_project.phrases.count("bird") == empty_project.examples.count("待て") == 1


def test_a_second_import_finds_everything_there(empty_project, write):
    files = [write("animals.csv", GLOSSARY), write("memory.tsv", MEMORY)]
    empty_project.import_files(files)
    revision = empty_project.revision
    again = empty_project.import_files(files)
    assert (again.added, again.already_there, empty_project.revision) == (0, 5, revision)


def test_duplicates_are_found_however_far_apart(empty_project, write, monkeypatch):
    monkeypatch.setattr("patmt_engine.store.repositories.loading._BATCH", 3)
    path = write("words.tsv", "".join(f"語{n % 7}\tword {n % 7}\n" for n in range(20)))
    for kind in ("phrases", "examples"):
        summary = empty_project.import_files(path, ImportOptions(kind=kind))
        assert (summary.added, summary.already_there) == (7, 13)


def test_a_dry_run_counts_and_changes_nothing(empty_project, write):
    empty_project.phrases.add("犬", "hound")
    empty_project.history.undo()
    revision = empty_project.revision
    assert empty_project.import_files(write("animals.csv", GLOSSARY), dry_run=True).added == 2
    assert (empty_project.revision, empty_project.history.next_redo) == (revision, "Add 犬 = hound")


def test_naming_a_dictionary_means_phrases(empty_project, write):
    path = write("memory.tsv", MEMORY)
    empty_project.import_files(path, dictionary="Set phrases", enforced=True)
    assert [entry.enforced for entry in empty_project.phrases.search()] == [True, True]
    with pytest.raises(PatmtError, match="no dictionary"):
        empty_project.import_files(path, ImportOptions(kind="examples"), dictionary="x")


@pytest.mark.usefixtures("either_way")
def test_a_file_that_breaks_late_takes_the_whole_import_with_it(empty_project, write):
    side = '<tuv xml:lang="{}"><seg>{}</seg></tuv>'.format
    unit = f"<tu>{side('ja', '犬だ。')}{side('en', 'A dog.')}</tu>\n"
    broken = write("broken.tmx", f'<tmx version="1.4"><header/><body>{unit * 3000}<tu></body>')
    assert not Project.preview(broken).problem
    with pytest.raises(PatmtError, match=r"broken\.tmx"):
        empty_project.import_files([write("animals.csv", GLOSSARY), broken])
    assert empty_project.revision == 0


@pytest.mark.usefixtures("either_way")
def test_a_cancelled_import_leaves_nothing(empty_project, write):
    def cancel(step, done):
        raise CancelledError

    with pytest.raises(CancelledError):
        empty_project.import_files(write("animals.csv", GLOSSARY), progress=cancel)
    assert empty_project.revision == 0


def test_a_large_import_works_where_no_second_python_starts(empty_project, write, monkeypatch):
    monkeypatch.setattr(read_ahead, "WORTHWHILE_BYTES", 0)
    monkeypatch.setattr(sys, "executable", "no-such-python")
    assert empty_project.import_files(write("animals.csv", GLOSSARY)).added == 2


def test_two_aligned_files_are_one_job(empty_project, write):
    files = [write("a.ja", "雨です。\n晴れです。\n"), write("a.en", "It is rainy.\nIt is sunny.\n")]
    assert len(Project.previews(files)) == 1
    assert empty_project.import_files(files).examples_added == 2


@pytest.mark.parametrize("extension", ["tsv", "csv", "xlsx", "tbx", "tmx"])
def test_exported_phrases_come_back_the_same(empty_project, tmp_path, extension):
    phrases, path = empty_project.phrases, tmp_path / f"out.{extension}"
    phrases.add("ﾃﾞｰﾀ", "data", pos="noun", note="<b>100%</b>")
    phrases.add("X1をお願いします", "X1, please")
    phrases.delete([phrases.add("削除", "deleted").id])
    phrases.add("別", "other", dictionary="other")
    assert empty_project.export(path, "phrases", dictionary="My dictionary").count == 2
    empty_project.import_files(path, dictionary="back")
    original, back = (phrases.search(dictionary=name) for name in ("My dictionary", "back"))
    assert [entry[1:9] for entry in back] == [entry[1:9] for entry in original]


def test_exported_examples_are_all_already_there(project, tmp_path):
    count = project.export(tmp_path / "all.tmx", "examples").count
    summary = project.import_files(tmp_path / "all.tmx", memory="Sample")
    assert (summary.added, summary.already_there) == (0, count)
    assert count == project.examples.count()
