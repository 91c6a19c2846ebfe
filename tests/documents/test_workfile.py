import random
import sqlite3
from contextlib import closing

import pytest

from patmt_engine import CancelledError, PatmtError, Project
from patmt_engine.documents.library import Documents
from patmt_engine.documents.searching import Search

TEXT = """パンは小麦から作られる。会議は月曜日に始まり、火曜日に終わる。

パンは小麦から作られる。私は猫が好きです。
"""
PO = """msgid "Save %s now"
msgstr ""

msgid "Open"
msgstr "開く"

#, fuzzy
msgid "Close"
msgstr "閉"
"""


@pytest.fixture
def documents(project):
    return Documents(project)


@pytest.fixture
def original(tmp_path):
    path = tmp_path / "原稿.txt"
    path.write_text(TEXT, "utf-8")
    return path


@pytest.fixture
def file(documents, original):
    return documents.open(original)


def shown(file):
    return [(each.target, each.status) for each in file.segments]


def confirm(file, index, target):
    file.confirm(file.segments[index], target)
    return file.learn()[0]


def test_work_is_there_for_another_connection_without_the_original(project, file, original):
    file.edit(file.segments[1], "前半\0half 𠮷")
    file.go_to(file.segments[3])
    original.unlink()
    with Project.open(project.folder) as other:
        again = Documents(other).get(file.id)
        assert (again.segments, again.position, again.to) == (file.segments, 3, "en")
        again.edit(again.segments[0], "Theirs")
    file.edit(file.segments[3], "Ours")
    assert [each.target for each in file.segments] == ["Theirs", "前半\0half 𠮷", "", "Ours"]


def test_the_same_file_is_taken_up_again_and_a_changed_one_is_new(documents, file, original):
    file.edit(file.segments[0], "Kept")
    assert documents.open(original).segments[0].target == "Kept"
    original.write_text("別の文です。", "utf-8")
    assert documents.open(original).id != file.id
    assert documents.reverse(file.id).to == "ja"
    assert [each.segments for each in documents.all()] == [4, 1, 4]


def test_pasted_text_is_named_and_empty_text_refused(documents):
    assert documents.paste("Re: a/b?\nHello there.").name == "Re a b.txt"
    with pytest.raises(PatmtError, match="no text to translate"):
        documents.paste(" \n123\n")
    assert len(documents.all()) == 1


def test_drafts_follow_the_project_but_never_replace_the_users_text(project, file):
    file.edit(file.segments[0], "")
    file.draft()
    assert shown(file)[2:] == [("Bread is made from wheat.", "draft"), ("I like cats.", "draft")]
    assert file.draft_next() == 0
    project.phrases.add("小麦", "spelt")
    file.draft()
    assert shown(file)[0] == ("", "edited")
    assert "spelt" in file.segments[2].target
    file.reset(file.segments[0])
    file.draft()
    assert shown(file)[0] == shown(file)[2]


def test_a_draft_that_ends_after_the_user_began_is_dropped(project, file, monkeypatch):
    translate = project.translate

    def overtaken(*arguments, **options):
        file.edit(file.segments[3], "Mine")
        return translate(*arguments, **options)

    monkeypatch.setattr(project, "translate", overtaken)
    file.draft_next([3])
    assert shown(file)[3] == ("Mine", "edited")


def test_drafting_starts_at_the_position_and_can_be_cancelled(file):
    def cancel(step, done):
        raise CancelledError

    file.go_to(file.segments[3])
    assert file.draft_next() == 4
    with pytest.raises(CancelledError):
        file.draft(progress=cancel)
    assert [each.status for each in file.segments] == ["empty", "empty", "empty", "draft"]


def test_one_undo_takes_back_the_lesson_the_confirmation_and_the_repetitions(project, file):
    examples, earlier = project.examples.count(), project.history.next_undo
    confirm(file, 0, "Loaves come from wheat.")
    after = shown(file)
    assert after[2] == ("Loaves come from wheat.", "repeated")
    assert project.translate(file.segments[0].source).text == "Loaves come from wheat."
    assert project.history.undo() == "Confirm segment 1 of 原稿.txt"
    assert file.refresh() == file.segments[0]
    assert shown(file)[:3:2] == [("Loaves come from wheat.", "edited"), ("", "empty")]
    assert (project.examples.count(), project.history.next_undo) == (examples, earlier)
    file.draft()
    project.history.redo()
    file.refresh()
    assert (shown(file)[:3:2], project.examples.count()) == (after[:3:2], examples + 1)


def test_undo_keeps_what_was_typed_since(project, file):
    confirm(file, 0, "First.")
    file.edit(file.segments[2], "Second.")
    file.split(file.segments[1], 11)
    file.edit(file.segments[1], "It starts on Monday")
    file.edit(file.segments[2], "and ends.")
    project.history.undo()
    project.history.undo()
    file.refresh()
    assert [each.target for each in file.segments] == [
        "First.",
        "It starts on Monday and ends.",
        "Second.",
        "",
    ]


def test_a_confirmation_cut_off_before_its_lesson_is_learned_later(project, documents, file):
    file.confirm(file.segments[3], "Cats are my thing.")
    again = documents.get(file.id)
    assert again.segments[3].status == "confirmed"
    assert [each.target for each in again.learn()] == ["Cats are my thing."]
    assert project.translate("私は猫が好きです。").text == "Cats are my thing."
    assert again.learn() == []


def test_a_join_made_while_learning_stays_a_step_of_its_own(project, file, monkeypatch):
    learn, examples = project.learn, project.examples.count()

    def overtaken(*arguments, **options):
        lesson = learn(*arguments, **options)
        file.join(file.segments[0])
        return lesson

    monkeypatch.setattr(project, "learn", overtaken)
    confirm(file, 3, "Cats are my thing.")
    project.history.undo()
    assert project.examples.count() == examples
    assert project.history.next_undo.startswith("Join segments 1 and 2")


def test_a_slip_is_confirmed_but_not_learned(project, file):
    examples = project.examples.count()
    confirm(file, 3, file.segments[3].source)
    assert (file.segments[3].status, project.examples.count()) == ("confirmed", examples)
    with pytest.raises(PatmtError, match="empty"):
        file.confirm(file.segments[0], " ")


def test_segments_are_joined_only_within_a_paragraph(file):
    stale = file.segments[0]
    file.join(stale)
    assert len(file.segments) == 3
    for segment in (file.segments[0], file.segments[-1], stale):
        with pytest.raises(PatmtError, match="joined"):
            file.join(segment)


@pytest.mark.parametrize("seed", range(4))
def test_any_run_of_changes_is_undone_and_redone_exactly(project, documents, file, seed):
    chance = random.Random(seed)
    for number, segment in enumerate(file.segments):
        file.edit(segment, f"Text a{number}.")
    states = [file.segments]
    while len(states) < 9:
        segment = chance.choice(file.segments)
        try:
            match chance.randrange(4):
                case 0:
                    file.split(segment, chance.randrange(len(segment.source)))
                case 1:
                    file.join(segment)
                case 2:
                    file.replace(Search("a"), "aa")
                case 3 if segment.status == "edited":
                    confirm(file, file.segments.index(segment), segment.target)
        except PatmtError:
            assert file.segments == states[-1]
        if file.segments != states[-1]:
            states.append(file.segments)
    for state in states[-2::-1]:
        project.history.undo()
        file.refresh()
        assert file.segments == state
    while project.history.redo():
        pass
    assert documents.get(file.id).segments == states[-1]


@pytest.mark.parametrize(
    ("search", "text", "expected"),
    [
        (Search("cat"), "Cat, category", "X, Xegory"),
        (Search("cat", whole_words=True), "Cat, category", "X, category"),
        (Search("cat", exact=True), "Cat cat", "Cat X"),
        (Search("データ"), "ﾃﾞｰﾀデータを", "XXを"),
        (Search("1"), "‹1›1‹/1› ‹2:%1›", "‹1›X‹/1› ‹2:%1›"),
        (Search("red car"), "a red ‹1›car‹/1›", "a ‹1›X‹/1›"),
        (Search("  "), "a  b c", "aXb c"),
        (Search(".*"), "a.*b", "aXb"),
        (Search(r"\d+|\p{Katakana}+", regex=True), "12 ‹1:%1› カタ", "X ‹1:%1› X"),
        (Search("^|$", regex=True), "a ‹1›b‹/1›", "Xa ‹1›b‹/1›X"),
    ],
)
def test_replacing(search, text, expected):
    assert search.replaced(text, "X") == expected


def test_a_regular_expression_gives_its_groups_or_says_what_is_wrong():
    price = Search(r"(\d+) YEN", regex=True)
    assert price.replaced("‹1›500‹/1› yen", r"¥\1") == "‹1›¥500‹/1›"
    for search, replacement, cause in (
        (Search("(", regex=True), "", "not a regular expression"),
        (price, r"\2", "does not fit"),
        (Search("(a|aa)+b(?<!ab)", regex=True), "", "too long"),
    ):
        with pytest.raises(PatmtError, match=cause):
            search.replaced("5 yen " + "a" * 60 + "b", replacement)


def test_nearest_examples_have_a_percentage_and_their_differences(documents):
    file = documents.paste("パンは小麦から作られる。パンは米から作られる。")
    same, near = (file.suggest(each) for each in file.segments)
    assert (same.matches[0].percent, same.matches[0].target) == (100, "Bread is made from wheat.")
    match = next(each for each in near.matches if each.source == "パンは小麦から作られる。")
    assert 60 < match.percent < 100
    assert match.differences == (((3, 5), (3, 4)),)


def test_checks_compare_repetitions_but_not_with_machine_drafts(file):
    file.draft()
    file.edit(file.segments[0], "Loaves come from wheat.")
    assert file.check(file.segments[:1]) == []
    file.edit(file.segments[2], "Bread comes from wheat.")
    assert [each.segment for each in file.check() if each.check == "consistency"] == [0, 2]


def test_export_never_replaces_the_original_and_tmx_takes_what_is_confirmed(file, original):
    folder = original.parent
    with pytest.raises(PatmtError, match="none yet"):
        file.export(folder / "a.tmx")
    confirm(file, 3, "I love cats.")
    file.edit(file.segments[0], "Unsure.")
    assert file.export(folder / "a.txt").count == 2
    assert (folder / "a.txt").read_text("utf-8").endswith("作られる。I love cats.\n")
    assert file.export(folder / "a.tmx").count == 1
    assert "Unsure" not in (folder / "a.tmx").read_text("utf-8")
    (folder / "moved").mkdir()
    moved = folder / "moved" / original.name
    moved.write_bytes(original.read_bytes())
    for path in (original, moved, folder / "a.docx"):
        with pytest.raises(PatmtError):
            file.export(path)
    assert original.read_text("utf-8") == moved.read_text("utf-8") == TEXT


def test_a_template_is_exported_as_a_catalogue(documents, tmp_path):
    (tmp_path / "a.pot").write_text(PO, "utf-8")
    documents.open(tmp_path / "a.pot").export(tmp_path / "ja.po")
    assert (tmp_path / "ja.po").read_text("utf-8") == PO


def test_a_bilingual_files_translations_are_not_drafted_over(documents, tmp_path):
    (tmp_path / "a.po").write_text(PO, "utf-8")
    file = documents.open(tmp_path / "a.po")
    file.draft()
    assert shown(file)[1:] == [("開く", "confirmed"), ("閉", "existing")]
    assert "‹1:%s›" in file.segments[0].target


def test_documents_survive_backup_and_compacting_and_removed_ones_are_erased(
    project, documents, file, tmp_path
):
    confirm(file, 0, "Kept.")
    kept = file.segments
    project.backup(tmp_path / "backup.sqlite")
    file.edit(file.segments[0], "Later.")
    project.restore(tmp_path / "backup.sqlite")
    file.refresh()
    assert file.segments == kept
    documents.remove(file.id)
    assert documents.all() == []
    project.history.undo()
    documents.remove(documents.paste("A confidential zebra.").id)
    project.compact()
    assert documents.get(file.id).segments == kept
    assert b"confidential zebra" not in (project.folder / "project.sqlite").read_bytes()


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE document_segments SET status = 'odd'",
        "UPDATE document_segments SET stop = 'far'",
        "UPDATE document_changes SET removed = 2, old_segments = '{\"a\": 1}'",
        "UPDATE document_changes SET removed = 2, new_segments = '[]'",
    ],
)
def test_odd_stored_values_get_a_message(project, documents, file, damage):
    file.join(file.segments[0])
    with closing(sqlite3.connect(project.folder / "project.sqlite")) as connection, connection:
        connection.execute(damage)
    with pytest.raises(PatmtError, match="damaged"):
        documents.get(file.id)
