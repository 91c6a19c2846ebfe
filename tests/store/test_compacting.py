"""Compacting erases what was deleted, from every table, and nothing else."""

import sqlite3
from contextlib import closing

import pytest

from patmt_engine import Documents

SECRET = "ゾルプは犬です。", "The zorp is a dog."


def tables_with_the_secret(project):
    """The file's name counts as a table, since freed pages may hold text too."""
    path, words = project.folder / "project.sqlite", ("zorp", "ゾルプ")
    with closing(sqlite3.connect(path)) as connection:
        lines = [line.lower() for line in connection.iterdump()]
    tables = {line.split('"')[1] for line in lines if any(word in line for word in words)}
    files = {file.name: file.read_bytes().lower() for file in project.folder.glob("project.*")}
    return tables | {name for name in files for word in words if word.encode() in files[name]}


def confirmed_twice(project):
    project.learn(*SECRET, to="en")
    project.examples.delete([project.learn(*SECRET, to="en").example.id])


def confirmed_and_corrected(project):
    project.learn(*SECRET, to="en")
    example = project.learn(*SECRET, to="en").example
    project.examples.edit(example.id, japanese="あれは犬です。", english="That is a dog.")


def undone(project):
    project.learn(*SECRET)
    project.history.undo()


def term_that_was_overruled(project):
    project.phrases.add("犬", "zorp", dictionary="Zorp Ltd")
    project.learn("犬がいます。", "There is a dog.", to="en")
    project.dictionaries.delete("Zorp Ltd")


def memory_with_a_rejected_expression(project):
    path = project.folder.parent / "zorp.tsv"
    path.write_text("\t".join(SECRET), "utf-8")
    project.import_files(path)
    project.expressions.reject([("ゾルプ", "zorps")])
    project.memories.delete("zorp.tsv")


def drafted_from_a_deleted_example(project):
    example = project.examples.add("あれは犬です。", SECRET[1])
    Documents(project).paste(example.japanese).draft()
    project.examples.delete([example.id])


def confirmed_in_a_removed_document(project):
    file = Documents(project).paste(SECRET[0])
    file.confirm(file.segments[0], SECRET[1])
    file.learn()
    project.history.undo()
    Documents(project).remove(file.id)


@pytest.mark.parametrize(
    "story",
    [
        confirmed_twice,
        confirmed_and_corrected,
        undone,
        term_that_was_overruled,
        memory_with_a_rejected_expression,
        drafted_from_a_deleted_example,
        confirmed_in_a_removed_document,
    ],
)
def test_no_trace_is_left(project, story):
    story(project)
    assert tables_with_the_secret(project)
    project.compact()
    assert tables_with_the_secret(project) == set()


def test_what_is_in_use_stays(project):
    for pair in (SECRET, ("ゾルプは猫です。", "The zorp is a cat."), SECRET):
        project.learn(*pair, to="en")
    project.examples.delete([project.examples.add("秘密です。", "It is secret.").id])
    rules, translation = project.learned.search(), project.translate("ゾルプは馬です。").to_json()
    assert any(rule.confirmed for rule in rules)
    project.compact()
    assert project.learned.search() == rules
    assert project.translate("ゾルプは馬です。").to_json() == translation
