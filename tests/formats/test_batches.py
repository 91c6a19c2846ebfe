"""Several files and whole folders in one import."""

import pytest

from patmt_engine import PatmtError, Project

DONE = 'msgid "Close the window."\nmsgstr "窓を閉めてください。"\n'
NEW = 'msgid "Open the door."\nmsgstr ""\n\n'


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("new.po", NEW),
        ("long.po", NEW * 300),
        ("empty.tsv", ""),
        ("headed.csv", "日本語,英語\n"),
        ("bare.tmx", "<tmx><header/><body/></tmx>"),
    ],
    ids=lambda value: value[:8],
)
def test_a_file_without_pairs_is_reported_and_stops_nothing(empty_project, save, name, text):
    lacking = save(name, text)
    summary = empty_project.import_files([lacking, save("done.po", DONE)])
    assert summary.examples_added == 1
    assert [row[:2] for row in summary.skipped] == [(lacking, "whole file")]
    with pytest.raises(PatmtError, match=r"no pair|is empty"):
        empty_project.import_files([lacking, save("other.po", NEW)])


def test_a_pair_far_down_is_not_passed_over(empty_project, save):
    files = [save("long.po", NEW * 300 + DONE), save("dog.tsv", "犬\tdog\n")]
    assert empty_project.import_files(files).added == 2


def test_a_damaged_file_that_was_named_still_stops_the_import(empty_project, save):
    with pytest.raises(PatmtError, match=r"bad\.tmx"):
        empty_project.import_files([save("done.po", DONE), save("bad.tmx", "<tmx><body>")])


def test_a_folder_is_imported_at_any_depth(empty_project, tmp_path):
    folder = tmp_path / "client"
    files = {
        "ja/app.po": DONE,
        "ja/deep/new.po": NEW,
        "book.ja": "雨です。\n",
        "book.en": "It is raining.\n",
        "README.txt": "Read this.\nAnd this.\n",
        "memo.txt": "読んでください。\n",
        "logo.png": "",
        ".git/old.po": 'msgid "Old"\nmsgstr "古い"\n',
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    summary = empty_project.import_files(folder)
    assert (summary.added, summary.already_there) == (2, 0)
    assert summary.memories == ("client",)
    assert {row.file.name for row in summary.skipped} == {"new.po", "README.txt", "memo.txt"}


def test_a_folder_with_nothing_to_import_says_so(tmp_path):
    assert "no file that patmt imports" in Project.previews([tmp_path])[0].problem
