"""Several threads and programs on one project, and programs that die."""

import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from benchmarks import kills
from patmt_engine import PatmtError, Project
from patmt_engine.store.db import database


@contextmanager
def long_import(project):
    """Holds the write lock, with rows written but not committed, until the block ends."""
    writing, finish = threading.Event(), threading.Event()

    def pairs():
        yield from ((f"語{n}", "word") for n in range(17_000))
        writing.set()
        finish.wait()

    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(project.phrases.add_many, pairs(), "large")
        try:
            assert writing.wait(60)
            yield finish
        finally:
            finish.set()
        job.result()


def test_during_an_import_readers_go_on_and_writers_wait(empty_project, store, monkeypatch):
    empty_project.phrases.add("犬", "dog")
    revision, steps = store.revision(), []
    with long_import(empty_project) as finish:
        assert store.revision() == revision
        assert len(store.lookup(["犬", "語1"], "ja")) == len(empty_project.phrases.search()) == 1
        with monkeypatch.context() as patch:
            patch.setattr(database, "PATIENCE_SECONDS", 0)
            with pytest.raises(PatmtError, match="busy with another change"):
                empty_project.phrases.add("猫", "cat")

        def waiting(step, done):
            steps.append(step)
            finish.set()

        with Project.open(empty_project.folder, waiting=waiting) as other:
            other.phrases.add("猫", "cat")
    assert "Waiting" in steps[0]
    assert empty_project.phrases.count() == 17_002
    assert empty_project.phrases.count("cat") == 1


def test_threads_that_edit_and_search_lose_nothing(empty_project):
    def edit(number):
        entry = empty_project.phrases.add(f"語{number}", f"word {number}.")
        return empty_project.phrases.search(f"word {number}.") == [entry]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(edit, range(60)))
    assert empty_project.phrases.count("word") == 60


def test_a_closed_project_says_so(empty_project):
    empty_project.close()
    with pytest.raises(PatmtError, match="closed"):
        empty_project.phrases.count()


@pytest.mark.parametrize(("activity", "seed"), [("edit", 1), ("edit", 2), ("import", 3)])
def test_a_kill_loses_nothing(tmp_path, activity, seed):
    Project.create(tmp_path / "project").close()
    assert kills.kill_once(activity, tmp_path / "project", random.Random(seed)) == []


def test_a_kill_during_training_leaves_a_working_project(project):
    project.close()
    assert kills.kill_once("train", project.folder, random.Random(4)) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_is_named_and_harms_nothing(tmp_path):
    Project.create(tmp_path / "project").close()
    assert kills.fill_disk(tmp_path / "project") == []
