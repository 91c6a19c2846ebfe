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


XLIFF = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file original="a" source-language="ja" target-language="en" datatype="plaintext"><body>
<trans-unit id="1"><source>猫です。</source></trans-unit>
<trans-unit id="2"><source>犬です。</source><target state="new">A dgo.</target></trans-unit>
<trans-unit id="3"><source>馬です。</source><target>A horse.</target></trans-unit>
<trans-unit id="4"><source>牛です。</source></trans-unit>
</body></file></xliff>"""


@pytest.fixture
def bilingual(project, tmp_path):
    (tmp_path / "a.xlf").write_text(XLIFF, "utf-8")
    return Documents(project).open(tmp_path / "a.xlf")


def test_comments_locks_and_reviews_travel_in_xliff(project, bilingual, tmp_path):
    confirm(bilingual, 0, "A cat.", reviewed=True)
    bilingual.lock([bilingual.segments[2]])
    bilingual.comment(bilingual.segments[3], "Cow <or> ox?")
    bilingual.export(tmp_path / "b.xlf")
    again = Documents(project).open(tmp_path / "b.xlf").segments
    assert [(each.target, each.reviewed, each.locked, each.comment) for each in again] == [
        ("A cat.", True, False, ""),
        ("A dgo.", False, False, ""),
        ("A horse.", False, True, ""),
        ("", False, False, "Cow <or> ox?"),
    ]


def test_exporting_what_is_confirmed_leaves_the_rest_as_it_came(project, bilingual, tmp_path):
    bilingual.draft()
    confirm(bilingual, 0, "A cat.")
    bilingual.edit(bilingual.segments[1], "Half done")
    bilingual.export(tmp_path / "b.xlf", confirmed_only=True)
    again = Documents(project).open(tmp_path / "b.xlf").segments
    assert [each.target for each in again] == ["A cat.", "A dgo.", "A horse.", ""]
