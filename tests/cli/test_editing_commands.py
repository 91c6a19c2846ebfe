import json
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _in_project(empty_project, monkeypatch):
    monkeypatch.setenv("PATMT_PROJECT", str(empty_project.folder))


def test_add_search_remove_undo_redo(run):
    assert "My dictionary" in run("phrases add 犬 dog --pos noun --note 'a\tpet\x1b'").stdout
    assert "already has" in run("phrases add 犬 dog").stdout
    assert "also has 犬 = dog" in run("phrases add 犬 hound").stderr
    assert run("phrases search DOG").stdout == "犬\tdog\tMy dictionary\tnoun\ta\\tpet\\x1b\n"
    cut = run("phrases search 犬 --limit 1 --json")
    assert json.loads(cut.stdout)["note"] == "a\tpet\x1b"
    assert "1 of 2" in cut.stderr
    run("phrases remove 犬 dog")
    assert run("phrases search dog").stdout == ""
    assert run("undo").stdout == "Undone: Remove 犬 = dog\n"
    assert run("redo").stdout == "Redone: Remove 犬 = dog\n"
    assert "nothing to redo" in run("redo", 1).stderr
    run("compact")
    assert "nothing to undo" in run("undo", 1).stderr


def test_remove_points_to_the_dictionary_that_has_the_pair(run):
    run("phrases add 犬 dog --dictionary Pets")
    assert '"Pets"' in run("phrases remove 犬 dog", 1).stderr
    run("phrases remove 犬 dog --dictionary pets")


def test_patterns_are_checked(run):
    assert "pattern" in run("phrases add X1をお願いします 'X1, please'").stdout
    assert "X2" in run("phrases add X1とX2 'X1 and'", 1).stderr


def test_bans(run):
    run("phrases ban 米 America")
    assert run("phrases banned").stdout == "米\tAmerica\n"
    run("phrases unban 米 America")
    assert "not banned" in run("phrases unban 米 America", 1).stderr


def test_dictionaries(run):
    run("dictionaries create Law")
    run("dictionaries change Law --rename 法律 --priority 200 --off --enforce --credit Firm")
    assert "switched off" in run("phrases add 甲 'Party A' --dictionary 法律").stderr
    assert run("dictionaries").stdout.splitlines()[0] == "法律\t1\t200\toff\tenforced\tFirm"
    run("dictionaries delete 法律")
    assert json.loads(run("dictionaries --json").stdout)["own"]


def test_import_reports_and_export_writes_plain_tsv(run):
    text = '雨が降っています。\tIt is "raining" now.\n雪が降っています。\t\n'
    Path("memory.tsv").write_text(text, encoding="utf-8")
    assert run("import memory.tsv --dry-run").stdout.startswith("Would add 1 example;")
    result = run("import memory.tsv")
    assert result.stdout == "Added 1 example; 0 already there, 1 skipped.\n"
    assert "memory.tsv, line 2: no English" in result.stderr
    assert "patmt train" in result.stderr
    run("export out.tsv --as examples")
    assert Path("out.tsv").read_text(encoding="utf-8").splitlines() == text.splitlines()[:1]


def test_import_options_override_detection(run, empty_project):
    Path("terms.dat").write_bytes("名前|語|訳\n1|dog|犬\n".encode("euc_jp"))
    options = "--format csv --encoding euc_jp --delimiter | --columns 3,2,0,1 --header --enforce"
    run(f"import terms.dat {options} --dictionary Pets")
    (entry,) = empty_project.phrases.search()
    assert (*entry[1:5], entry.dictionary, entry.enforced) == ("犬", "dog", "", "1", "Pets", True)


def test_examples(run, empty_project):
    empty_project.examples.add("犬が好きだ。", "I like dogs.", credit="me")
    run("examples edit 1 --english 'I love dogs.'")
    assert run("examples search 好").stdout == "1\t犬が好きだ。\tI love dogs.\t\tme\tMy memory\n"
    assert "I 【love】 dogs." in run("examples concordance LOVE").stdout
    assert json.loads(run("examples concordance 好 --json").stdout)["matched"] == [[2, 3]]
    assert "no example 2" in run("examples delete 1 2", 1).stderr
    assert run("examples delete 1").stdout == "Deleted 1 example.\n"


def test_restore_mends_a_damaged_project(run, empty_project):
    run("phrases add 犬 dog")
    run("backup saved.sqlite")
    empty_project.close()
    (empty_project.folder / "project.sqlite").write_bytes(b"ruined" * 100)
    assert "patmt restore" in run("phrases search 犬", 1).stderr
    assert "damaged" in run("restore saved.sqlite").stdout
    assert "dog" in run("phrases search 犬").stdout


def test_update(run, publish_starter):
    assert "Cannot download" in run("update", 1).stderr
    publish_starter({"雨です。": "It rains."}, {"いぬ": "dog"})
    assert 'Added 1 example and 1 phrase pair to "JMdict"' in run("update").stdout


@pytest.mark.parametrize(
    "line",
    [
        "init --starter --sample",
        "init --from publishers",
        "import a.csv --columns 1",
        "import a.csv --columns 0,1",
        "import a.csv --delimiter ab",
        "import a.csv --as examples --dictionary x",
        "export a.csv",
        "phrases add 犬",
        "dictionaries change x",
        "examples edit 1",
    ],
)
def test_wrong_usage_exits_with_2(run, line):
    assert "Usage:" in run(line, 2).stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("init", "already a project"),
        ("init --sample", "already a project"),
        ("undo -p missing", "patmt init"),
        ("phrases add 犬 dog -p missing", "patmt init"),
        ("import missing.csv", "missing.csv"),
        ("export a.doc --as phrases", "a.doc"),
        ("export a.tsv --as phrases --dictionary Law", "Law"),
        ("backup no/folder/a", "no/folder/a"),
        ("restore missing", "no such file"),
    ],
)
def test_a_failure_is_one_plain_message(run, line, cause):
    result = run(line, 1)
    assert (result.stdout, result.stderr.count("\n")) == ("", 1)
    assert cause in result.stderr.replace("\\", "/")


def test_import_lists_the_first_skipped_rows_and_every_empty_file(run, empty_project):
    Path("terms.csv").write_text("犬,dog\n" + "猫,\n" * 25, encoding="utf-8")
    Path("new.po").write_text('msgid "Open"\nmsgstr ""\n', encoding="utf-8")
    *rows, rest, file = run("import terms.csv new.po --dry-run").stderr.splitlines()
    assert (len(rows), rest) == (10, "Skipped 15 more (no English: 15). --all-skipped lists them.")
    assert "new.po: there is no pair" in file
    assert run("import terms.csv --dry-run --all-skipped").stderr.count("no English") == 25
