import pytest

from patmt_engine import CancelledError, Project, default_project_folder

DATA = {"雨です。": "It rains.", "犬です。": "It is a dog."}, {"いぬ": "dog"}


def test_the_first_translation_sets_up_the_default_project(run, publish_starter):
    assert "Cannot download" in run("translate 雨です。", 1).stderr
    publish_starter(*DATA)
    first = run("translate 雨です。")
    assert first.stdout == "It rains.\n"
    assert "Tatoeba" in first.stderr
    assert "Tatoeba" not in run("translate 雨です。").stderr
    run("undo", 1)


def test_a_pair_added_first_is_kept_and_the_data_still_comes(run, publish_starter):
    publish_starter(*DATA)
    run("phrases add 犬 hound")
    assert "hound" in run("translate 犬です。").stdout
    assert run("undo").stdout == "Undone: Add 犬 = hound\n"
    run("undo", 1)
    assert run("translate 犬です。").stdout == "It is a dog.\n"


def test_init_can_fill_a_project_made_in_passing_even_at_a_second_try(run, monkeypatch):
    def cancel(*arguments):
        raise CancelledError

    run("phrases add 犬 hound")
    with monkeypatch.context() as patch:
        patch.setattr(Project, "train", cancel)
        run("init --sample", 130)
    run("init --sample")
    run("init --sample", 1)
    assert "hound" in run("phrases search 犬").stdout


@pytest.mark.parametrize("first", ["init", "import own.tsv --as examples"])
def test_nothing_is_fetched_for_someone_who_chose_otherwise(run, tmp_path, publish_starter, first):
    publish_starter(*DATA)
    (tmp_path / "own.tsv").write_text("雪です。\tIt snows.\n", encoding="utf-8")
    run(first)
    run("translate 雪です。")
    assert run("examples search 雨").stdout == ""


def test_looking_makes_no_project(run):
    assert "patmt init" in run("phrases search 犬", 1).stderr
    assert not default_project_folder().exists()
