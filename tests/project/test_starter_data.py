import pytest

from patmt_engine import CancelledError, PatmtError, Project

SENTENCES = {"雨です。": "It rains.", "雪です。": "It snows.", "晴れです。": "It is fine."}
WORDS = {"いぬ": "dog", "ねこ": "cat", "とり": "bird", "うま": "horse", "さる": "monkey"}


def texts(pairs):
    return sorted((pair.japanese, pair.english) for pair in pairs.search())


@pytest.fixture
def starter(empty_project, publish_starter):
    publish_starter(SENTENCES, WORDS)
    empty_project.add_starter()
    return empty_project


def test_the_first_data_is_credited_and_cannot_be_undone(starter):
    assert starter.history.undo() is None
    assert "Tatoeba" in starter.examples.search()[0].credit
    assert any("Tatoeba" in credit for credit in starter.credits())
    assert len(starter.credits()) == 2
    assert [(d.name, d.size, d.enforced) for d in starter.dictionaries.all()][1:] == [
        ("JMdict", 5, False)
    ]


def test_data_added_to_a_project_in_use_can_be_undone(empty_project):
    empty_project.examples.add("雨です。", "It rains.")
    assert empty_project.add_sample().added > 900
    assert empty_project.history.undo() == "Add the sample"
    assert (empty_project.examples.count(), empty_project.credits()) == (1, [])


def test_an_update_keeps_what_the_user_did(starter, publish_starter):
    phrases, examples = starter.phrases, starter.examples
    phrases.add("うし", "cow", dictionary="JMdict")
    phrases.edit(phrases.search("いぬ")[0].id, english="hound")
    phrases.remove("ねこ", "cat", "JMdict")
    phrases.ban("とり", "bird")
    examples.add("曇りです。", "It is cloudy.")
    examples.edit(examples.search("雨")[0].id, english="It is raining.")
    examples.delete([examples.search("雪")[0].id])
    starter.dictionaries.change("JMdict", new_name="Big", priority=7)
    starter.compact()
    before = texts(phrases), texts(examples)

    words = {**WORDS, "うま": "steed", "しか": "deer"}
    del words["さる"]
    publish_starter({**SENTENCES, "晴れです。": "It is sunny."}, words)
    summary = starter.update_starter()
    assert (summary.added, summary.withdrawn) == (3, 3)
    assert dict(texts(phrases)) == {
        "いぬ": "hound", "とり": "bird", "うま": "steed", "しか": "deer", "うし": "cow"
    }  # fmt: skip
    assert phrases.count() == 5
    assert sorted(english for _, english in texts(examples)) == [
        "It is cloudy.", "It is raining.", "It is sunny."
    ]  # fmt: skip
    assert phrases.banned() == [("とり", "bird")]
    assert starter.dictionaries.all()[1][:2] == ("Big", 7)

    revision = starter.revision
    assert (starter.update_starter().added, starter.revision) == (0, revision)
    assert starter.history.undo() == "Update the starter data"
    assert (texts(phrases), texts(examples)) == before
    assert starter.update_starter().added == 3


def test_an_update_does_not_bring_back_a_deleted_dictionary(starter):
    starter.dictionaries.delete("JMdict")
    starter.update_starter()
    assert starter.phrases.count() == 0
    assert starter.add_starter().phrases_added == len(WORDS)


def test_an_empty_edition_is_refused(starter, publish_starter):
    publish_starter({"風です。": "It is windy."}, {})
    revision = starter.revision
    with pytest.raises(PatmtError, match="no pair"):
        starter.update_starter()
    assert starter.revision == revision


def test_a_failed_or_cancelled_start_leaves_nothing_in_the_way(tmp_path, publish_starter):
    def cancel_the_training(step, done):
        if done and done > 0.5:
            raise CancelledError

    with pytest.raises(PatmtError, match="Cannot download"):
        Project.create(tmp_path / "new", "starter")
    publish_starter(SENTENCES, WORDS)
    with pytest.raises(CancelledError):
        Project.create(tmp_path / "new", "starter", progress=cancel_the_training)
    assert list(tmp_path.iterdir()) == []

    killed = tmp_path / "new" / ".unfinished-project"
    Project.create(killed).close()
    with Project.create(tmp_path / "new", "starter") as project:
        assert not project.training_due
        assert not killed.exists()
        assert project.translate("雨です。").text == "It rains."
