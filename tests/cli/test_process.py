"""The command as a real process: locales, pipes, signals and progress."""

import io
import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from patmt_engine import Project
from patmt_engine.cli.progress_bar import progress_bar

posix_only = pytest.mark.skipif(os.name != "posix", reason="uses POSIX pipes and signals")


def start(project, *arguments, **variables):
    return subprocess.Popen(
        [sys.executable, "-m", "patmt_engine.cli", *arguments, "-p", project.folder],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, **variables},
        cwd=Path(__file__).parents[2],
    )


def test_text_is_utf8_in_an_ascii_locale(empty_project):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    output, _ = start(empty_project, "phrases", "add", "犬", "dog", **ascii_only).communicate()
    assert "犬 = dog" in output.decode()
    assert empty_project.phrases.count("犬") == 1


@posix_only
def test_a_closed_pipe_ends_the_command_quietly(empty_project):
    empty_project.phrases.add_many((f"語{n}", "word " * 50) for n in range(1000))
    with start(empty_project, "phrases", "search", "--limit", "1000") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.fixture
def interruptible():
    """A shell starts its background jobs with SIGINT ignored, which their children inherit."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@posix_only
def test_a_waiting_command_says_so_and_can_be_interrupted(empty_project, interruptible):
    with closing(sqlite3.connect(empty_project.folder / "project.sqlite")) as writer:
        writer.execute("BEGIN IMMEDIATE")
        with start(empty_project, "phrases", "add", "犬", "dog") as process:
            assert b"Waiting" in process.stderr.readline()
            process.send_signal(signal.SIGINT)
            assert (process.stderr.read(), process.wait()) == (b"Interrupted.\n", 130)
    assert empty_project.phrases.count() == 0


def test_an_unforeseen_fault_shows_no_traceback(run, monkeypatch):
    monkeypatch.setattr(Project, "create", lambda folder: 1 / 0)
    assert "ZeroDivisionError" in run("init", 1).stderr
    monkeypatch.setenv("PATMT_DEBUG", "1")
    with pytest.raises(ZeroDivisionError):
        run("init")


def test_progress_is_plain_lines_away_from_a_terminal(capsys):
    with progress_bar() as progress:
        for _ in range(100):
            progress("Fetching", None)
    assert capsys.readouterr() == ("", "Fetching\n")


def test_progress_is_a_bar_on_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar() as progress:
        progress("Fetching", None)
        progress("Reading [/red].csv", 0.5)
    assert "Reading [/red].csv" in screen.getvalue()
    assert "50%" in screen.getvalue()
