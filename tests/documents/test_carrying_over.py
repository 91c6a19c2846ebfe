"""Documents as version 0.2.0 cut and stored them."""

from pathlib import Path

import pytest

from patmt_engine import Documents
from patmt_engine.project.access import store_of
from patmt_engine.store.repositories import documents
from patmt_engine.store.repositories.documents import StoredSegment
from tests.documents.samples import sources

FILES = Path(__file__).with_name("files")


@pytest.fixture
def stored(empty_project):
    def store(name, *rows):
        data = (FILES / name).read_bytes()
        with store_of(empty_project).database.write_aside() as connection:
            id = documents.add(connection, name, "", data, "en")
            segments = [StoredSegment(unit, 0, len(rest[0]), *rest) for unit, *rest in rows]
            documents.put(connection, id, segments)
            connection.execute("UPDATE documents SET reading = 0")
        file = Documents(empty_project).get(id)
        assert Documents(empty_project).get(id).segments == file.segments
        return file

    return store


def work(file):
    return [(each.target, each.status) for each in file.segments]


def test_work_follows_its_units_and_the_files_states_are_read_anew(stored):
    file = stored(
        "memoq-status.mqxliff",
        (0, "私の車はとても新しいです。", "My car is very old.", "confirmed"),
        (1, "このワインは安くありません。", "It is not cheap.", "confirmed"),
        (2, "音楽が好きですか。", "Music?", "edited"),
        (3, "私の車はとても新しいです。", "It is new.", "confirmed"),
    )
    assert work(file) == [
        ("My car is very old.", "existing"),
        ("It is not cheap.", "confirmed"),
        ("Music?", "edited"),
        ("My father is 65.", "confirmed"),
        ("It is new.", "confirmed"),
    ]
    assert [each.locked for each in file.segments] == [False, False, False, True, False]
    assert 'mq:status="PreTranslated"' in file.to_bytes().decode()


def test_a_targets_tags_follow_those_of_its_source(stored):
    file = stored(
        "caption-bookmark.docx",
        (0, "図 ‹1:1›\u3000私の車はとても古いです。", "Figure ‹1:1› My old car", "confirmed"),
        (1, "‹1:図 1›を見てください。", "See ‹1:図 1›.", "confirmed"),
    )
    assert work(file) == [("Figure ‹2:1› My old car", "edited"), ("See ‹1:図 1›.", "confirmed")]
    assert sources("a.docx", file.to_bytes())[1].startswith("See ‹1:")


def test_a_source_that_has_changed_is_to_be_confirmed_again(stored):
    ruby = stored(
        "ruby-as-eq-field.docx", (0, "トムは‹1/›が好きです。", "Tom likes ‹1/›it.", "confirmed")
    )
    assert work(ruby) == [("Tom likes it.", "edited")]
    halves = [(0, "私の車は", "My car", "confirmed"), (1, "とても古いです。", "is old.", "edited")]
    assert work(stored("tracked-paragraph-mark.docx", *halves)) == [("My car is old.", "edited")]


def test_work_on_what_is_no_longer_text_is_kept_as_a_comment(stored):
    file = stored("vertical-text.docx", (0, "layout: post", "レイアウト", "confirmed"))
    assert [(each.target, each.comment) for each in file.segments] == [
        ("", "layout: post → レイアウト")
    ]
