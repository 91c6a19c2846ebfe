"""Conditions of other computers, imitated."""

import ast
import errno
import gc
import os
import re
import sqlite3
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import patmt_engine
from patmt_engine import MODES, Documents, Lab, PatmtError, Project
from patmt_engine.garbage import collector_off
from patmt_engine.log import bug_report, log_error, log_event, log_path

NEWER_THAN_SQLITE_3_34 = re.compile(
    r"\bRETURNING\b|\bDROP COLUMN\b|\bMATERIALIZED\b|\) STRICT\b|\b(RIGHT|FULL) (OUTER )?JOIN\b"
    r"|\bDISTINCT FROM\b|\w ?->> ?'|\b(unixepoch|octet_length|concat)\("
)


def command(project, *arguments, input=b"", **variables):
    line = [sys.executable, "-m", "patmt_engine.cli", *arguments, "-p", project.folder]
    done = subprocess.run(line, input=input, capture_output=True, env={**os.environ, **variables})
    return done.stdout.decode().splitlines(), done.stderr.decode()


def test_no_statement_needs_a_newer_sqlite_than_the_oldest_allowed():
    texts = [
        node.value
        for path in Path(patmt_engine.__file__).parent.rglob("*.py")
        if "execute" in (source := path.read_text("utf-8")) or "store" in path.parts
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    assert any("INSERT INTO" in text for text in texts)
    assert list(filter(NEWER_THAN_SQLITE_3_34.search, texts)) == []


def test_an_older_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    with pytest.raises(PatmtError, match=r"needs SQLite 3\.34"):
        Project.create(tmp_path / "new")
    assert not (tmp_path / "new").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's maps")
def test_replaced_models_are_released_without_the_garbage_collector(project):
    """macOS allows 256 descriptors, Windows locks mapped files, and the window seldom collects."""

    def mapped():
        return [each.path for each in process.memory_maps() if str(project.folder) in each.path]

    def work(number):
        project.learn(f"猫が{number}匹いる。", f"There are {number} cats.")
        project.train()
        for mode in MODES:
            project.translate("基板の表面に絶縁膜が形成される。", mode=mode, n=2)
        project.translate("I like beer.")
        Lab(project).explain("酒は米から作られる。", "Sake comes from rice.")
        Documents(project).paste(f"犬が{number}匹いる。").draft()
        return len(mapped())

    process = psutil.Process()
    work(2)
    gc.collect()  # Compiling leaves cycles, once.
    with collector_off():
        counts = [work(number) for number in (3, 4, 5)]
        assert counts == [counts[0]] * 3
        assert 0 < counts[0] < 10
        project.close()
        assert mapped() == []


def test_a_file_that_windows_powershell_wrote_can_be_piped_in(project):
    text = "酒は米から作られる。\r\n私は猫が好きです。\r\n".encode("utf-16")
    lines, _ = command(project, "translate", input=text)
    assert lines == ["Sake is made from rice.", "I like cats."]


@pytest.mark.parametrize(
    ("encoding", "advice"), [("ascii", "$OutputEncoding"), ("cp932", "not UTF-8")]
)
def test_input_that_the_shell_spoiled_is_remarked_once(empty_project, encoding, advice):
    text = "酒は米から作られる。\r\n".encode(encoding, "replace") * 2
    arguments = ["translate", "--mode", "structure", "--to", "ja"]  # It needs no model.
    lines, remarks = command(empty_project, *arguments, input=text, OS="Windows_NT")
    assert (len(lines), remarks.count(advice)) == (2, 1)


def test_the_log_has_a_failed_commands_place_but_none_of_its_text(empty_project):
    _, remarks = command(empty_project, "import", "Acme 極秘.tmx")
    assert "極秘" in remarks
    if sys.platform == "linux":  # Elsewhere the test cannot tell another process where to log.
        assert "patmt_engine.cli" in bug_report()
        assert not re.search("Acme|極秘|/", log_path().read_text("utf-8"))


def test_the_log_stays_small_and_keeps_the_last_error():
    assert "No error" in bug_report()
    for _ in range(300):
        log_event("x" * 1000)
    failure = PatmtError("極秘")
    failure.__cause__ = OSError(errno.ENOSPC, "full", "極秘.docx")
    log_error(failure)
    log_event("started")
    assert log_path().stat().st_size <= 100_000
    assert bug_report().endswith("error PatmtError\ncaused by OSError ENOSPC\n")


def test_a_log_that_cannot_be_written_stops_nothing():
    log_path().mkdir(parents=True)
    log_error(ValueError())
    assert sqlite3.sqlite_version in bug_report()
