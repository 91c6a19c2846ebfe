import pytest

from patmt_engine import Documents, PatmtError, Search

BEER = "ビールは大麦から作られる。"


@pytest.fixture
def file(project):
    return Documents(project).paste(f"{BEER}私は猫が好きです。\n{BEER}")


def confirm(file, index, target, **options):
    file.confirm(file.segments[index], target, **options)
    return file.learn()[0]


def translations(project, source=BEER):
    return sorted(each.english for each in project.examples.search(source))


def rules(project):
    return sorted(rule[1:6] for rule in project.learned.search())


def test_a_revision_leaves_what_the_right_translation_alone_would(project, file, tmp_path):
    def state():
        found = project.translate("酒は大麦から作られる。", n=3).candidates
        return rules(project), translations(project), [each.text for each in found]

    def confirm_the_draft_as(target):
        confirm(file, 0, target, shown=project.translate(BEER).candidates[0])

    confirm_the_draft_as("Beer is made from malt.")
    right = state()
    project.history.undo()
    file.refresh()
    confirm_the_draft_as("Beer is made from mlat.")
    wrong = state()
    confirm_the_draft_as("Beer is made from malt.")
    assert state() == right != wrong
    project.export(tmp_path / "all.tsv", "examples")
    assert "mlat" not in (tmp_path / "all.tsv").read_text("utf-8")
    assert project.examples.concordance("mlat") == []
    project.history.undo()
    assert state() == wrong
    project.history.redo()
    assert state() == right


def test_a_pair_stays_while_an_import_or_another_segment_has_it(project, file):
    confirm(file, 1, "I like cats.")
    assert confirm(file, 1, "I love cats.").replaced
    assert translations(project, "私は猫が好きです。") == ["I like cats.", "I love cats."]
    for index in (0, 2):
        confirm(file, index, "Beer is barley.")
    confirm(file, 0, "Ale is barley.")
    assert translations(project) == ["Ale is barley.", "Beer is barley."]
    confirm(file, 2, "Ale is barley.")
    assert translations(project) == ["Ale is barley."]


def test_the_earlier_pair_is_found_after_a_join_and_after_compacting(project, file):
    confirm(file, 0, "Beer is bad.")
    confirm(file, 1, "Cats are bad.")
    file.join(file.segments[0])
    project.compact()
    confirm(Documents(project).get(file.id), 0, "Beer is good. Cats are good.")
    assert project.examples.count("Beer is bad") == project.examples.count("Cats are bad") == 0


def test_reviewing_teaches_nothing_twice_and_typing_ends_it(project, file):
    confirm(file, 0, "Beer is barley.")
    revision = project.revision
    confirm(file, 0, "Beer is barley.", reviewed=True)
    assert (file.segments[0].reviewed, project.revision) == (True, revision)
    file.edit(file.segments[0], "Ale.")
    assert not file.segments[0].reviewed


def test_nothing_alters_a_locked_segment(project, file):
    file.draft()
    file.lock(file.segments[2:])
    locked = file.segments[2]
    confirm(file, 0, "Beer is barley.")
    file.replace(Search("Beer"), "Ale")
    file.draft()
    for change in (file.reset, lambda s: file.edit(s, "x"), lambda s: file.confirm(s, "x")):
        with pytest.raises(PatmtError, match="Segment 3 is locked"):
            change(locked)
    assert file.segments[2] == locked


def test_comments_outlast_other_changes_and_are_undone_alone(project, file):
    file.comment(file.segments[0], "Ask the client.")
    file.comment(file.segments[1], "Which cat?")
    file.edit(file.segments[1], "Typed since.")
    project.history.undo()
    file.refresh()
    assert (file.segments[1].comment, file.segments[1].target) == ("", "Typed since.")
    file.join(file.segments[0])
    file.split(file.segments[0], len(BEER))
    file.reset(file.segments[0])
    assert [each.comment for each in file.segments] == ["Ask the client.", "", ""]
