"""`patmt document` and its function."""

import json
import os
from pathlib import Path

import pytest

from patmt_engine import CancelledError, PhrasePair
from patmt_engine.documents.one_step import translate_document
from tests.documents.samples import BUILDERS, build, read


@pytest.fixture
def document(run, project):
    project.phrases.add_many([PhrasePair("青写真", "blueprint")])
    Path("in.txt").write_text("青写真\n\nAs it is\n青写真\n", encoding="utf-8")
    return lambda line, status=0: run(f'document {line} -p "{project.folder}"', status)


def test_text_in_the_target_language_is_left_alone(document):
    result = document("in.txt out.txt --to en")
    assert Path("out.txt").read_text() == "Blueprint\n\nAs it is\nBlueprint\n"
    assert "Translated 2 of 3 segments into English, and left 1 as found" in result.stdout
    assert "Checks: nothing found." in result.stderr


def test_every_format_is_translated_and_can_become_tmx(document):
    for name in BUILDERS:
        Path(name).write_bytes(build(name, ["青写真"]))
        document(f"{name} out-{name}")
        (segment,) = read(name, Path(f"out-{name}").read_bytes()).segments
        assert (segment.target or segment.source) == "Blueprint"
    document("a.docx out.tmx")
    assert "<seg>Blueprint</seg>" in Path("out.tmx").read_text(encoding="utf-8")


def test_existing_translations_are_kept_reused_and_checked(document):
    entries = 'msgid "3個"\nmsgstr "4 pcs"\n\nmsgctxt "b"\nmsgid "3個"\nmsgstr ""\n'
    Path("in.po").write_text(entries, encoding="utf-8")
    result = document("in.po out.po")
    assert Path("out.po").read_text(encoding="utf-8").count('msgstr "4 pcs"') == 2
    assert "Segment 1 (3個): The numbers differ" in result.stderr
    assert "Checks: number 2." in result.stderr


def test_the_input_is_never_overwritten(document):
    before = Path("in.txt").read_bytes()
    Path("soft.txt").symlink_to("in.txt")
    os.link("in.txt", "hard.txt")
    Path("sub").mkdir()
    for name in ("in.txt", "soft.txt", "hard.txt", "sub/../in.txt", Path("in.txt").resolve()):
        assert "being translated" in document(f'in.txt "{name}"', 1).stderr
    assert Path("in.txt").read_bytes() == before


def test_a_read_only_folder_is_refused(document, monkeypatch):
    Path("locked").mkdir()
    # The superuser may write anywhere, so permissions would prove nothing.
    monkeypatch.setattr(os, "access", lambda path, mode: Path(path).name != "locked")
    assert "locked is read-only" in document("in.txt locked/out.txt", 1).stderr


def test_bad_paths_are_named(document):
    Path("in.docx").write_bytes(build("a.docx", ["青写真"]))
    for line, cause in [
        ("none.txt out.txt", "none.txt does not exist"),
        (". out.txt", "is a folder"),
        ("in.txt .", "is a folder"),
        ("in.txt no/out.txt", "does not exist"),
        ("in.txt out.docx", "not as .docx"),
        ("in.txt project.sqlite", "not as .sqlite"),
        ("in.docx out.dotx", "not as .dotx"),
    ]:
        assert cause in document(line, 1).stderr


def test_repetitions_are_translated_once_and_cancelling_writes_nothing(document, project):
    steps = []
    translate_document(project, "in.txt", "out.txt", to="en", progress=lambda s, _: steps.append(s))
    assert steps.count("Translating in.txt") == 1

    def cancel(step, done):
        raise CancelledError

    Path("out.txt").write_text("older")
    with pytest.raises(CancelledError):
        translate_document(project, "in.txt", "out.txt", progress=cancel)
    assert Path("out.txt").read_text() == "older"


def test_a_quote_and_a_pre_translation_come_from_the_users_memories(run, document, project):
    project.examples.add("弁を開けます。", "Open the valve.")
    Path("a.txt").write_text("弁を開けます。私は猫が好きです。弁を開けます。", "utf-8")
    counted = json.loads(run(f'analyse a.txt --json -p "{project.folder}"').stdout)
    bands = {band: each["characters"] for band, each in counted["bands"].items() if each["words"]}
    assert (counted["characters"], bands) == (23, {"repetition": 7, "100": 7, "none": 9})
    assert "Repetitions" in run(f'analyse a.txt -p "{project.folder}"').stdout
    document("a.txt b.txt --prefill memory")
    assert Path("b.txt").read_text("utf-8") == "Open the valve. 私は猫が好きです。Open the valve."
