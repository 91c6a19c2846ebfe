import json

import pytest

from patmt_engine import PatmtError

DOG, CAT = "犬が走る。\tThe dog runs.\n", "猫が寝る。\tThe cat sleeps.\n"


@pytest.fixture(autouse=True)
def files(empty_project, tmp_path, monkeypatch):
    monkeypatch.setenv("PATMT_PROJECT", str(empty_project.folder))
    (tmp_path / "zoo").mkdir()
    for name, text in {"pets.tsv": DOG + CAT, "zoo/a.tsv": DOG, "zoo/b.tsv": CAT}.items():
        (tmp_path / name).write_text(text, "utf-8")


def sizes(run):
    listed = map(json.loads, run("memories --json").stdout.splitlines())
    return {each["name"]: each["size"] for each in listed}


def test_a_memory_is_named_by_the_option_the_folder_or_the_file(run):
    assert 'The memory "pets.tsv" has 2 examples.' in run("import pets.tsv").stderr
    run("import zoo")
    run("import zoo/a.tsv --memory Acme")
    assert "1 already there" in run("import pets.tsv --memory ACME").stdout
    assert sizes(run) == {"My memory": 0, "pets.tsv": 2, "zoo": 2, "Acme": 2}
    run("import pets.tsv --memory Other --dry-run")
    run("undo")
    run("undo")
    assert list(sizes(run)) == ["My memory", "pets.tsv", "zoo"]


def test_one_memory_is_changed_searched_exported_and_deleted(run, tmp_path):
    run("import pets.tsv")
    run("import zoo/a.tsv")
    run("memories change a.tsv --rename Acme --priority 200 --off --credit 'Acme Ltd'")
    assert run("memories").stdout.splitlines()[:2] == [
        "Acme\t1\t200\toff\t\tAcme Ltd",
        "My memory\t0\t100\ton\tconfirmations\t",
    ]
    assert json.loads(run("examples search 犬 --json").stdout)["memory"] == "pets.tsv"
    assert run("examples concordance 犬 --memory acme").stdout.endswith("\tAcme\n")
    for option, text in (("--memory Acme", DOG), ("", DOG + CAT)):
        run(f"export out.tsv --as examples {option}")
        assert (tmp_path / "out.tsv").read_text("utf-8") == text
    run("memories delete pets.tsv")
    assert run("export out.tsv --as examples").stdout.startswith("Wrote 1 example ")


def test_learned_pairs_go_where_they_are_sent(run):
    run("memories create Acme")
    run("memories receive acme")
    run("learn 犬が走る。 'The dog runs.'")
    run("learn 猫が寝る。 'The cat sleeps.' --memory Zenith")
    assert sizes(run) == {"My memory": 0, "Acme": 1, "Zenith": 1}
    (candidate,) = json.loads(run("translate 猫が寝る。 --json").stdout)["candidates"]
    assert candidate["derivation"]["memories"] == ["Zenith"]
    run("memories change Zenith --off")
    assert "switched off" in run("learn 鳥だ。 'A bird.' --memory Zenith").stdout


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("import pets.tsv --memory A --dictionary B", 2, "applies to examples"),
        ("export out.tsv --as phrases --memory A", 2, "applies to examples"),
        ("export out.tsv --as examples --memory A", 1, 'no memory named "A"'),
        ("import pets.tsv --memory ' '", 1, "needs a name"),
        ("memories change 'My memory'", 2, "at least one"),
        ("style --register humble", 2, "polite"),
    ],
)
def test_mistakes_are_named(run, line, status, message):
    assert message in run(line, status).stderr


def test_the_style_is_set_cleared_and_undone(run, empty_project):
    assert "register\tmemory" in run("style").stdout
    assert "brackets\twide" in run("style --register plain --brackets wide --comma western").stdout
    chosen = {"register": "plain", "narrow_brackets": False}
    assert json.loads(run("style --comma memory --json").stdout) == chosen
    run("undo")
    assert empty_project.style.chosen() == chosen | {"comma": "，"}
    for mistake in ({"tone": "plain"}, {"digits": "either"}):
        with pytest.raises(PatmtError, match="A style"):
            empty_project.style.change(**mistake)
