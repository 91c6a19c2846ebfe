import os
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest

from patmt_engine import PatmtError, Project
from patmt_engine.store.db.failures import DamagedError
from patmt_engine.workers import Worker, WorkerError, results, worker_processes


@pytest.fixture
def worker():
    with closing(Worker()) as started:
        yield started


def test_a_worker_outlives_jobs_that_print_or_fail(worker):
    def damaged():
        raise DamagedError("猫.sqlite", "it is empty")

    assert worker.call(lambda: os.write(1, b"noise")) == 5
    with pytest.raises(ZeroDivisionError):
        worker.call(lambda: 1 / 0)
    with pytest.raises(PatmtError, match=r"猫\.sqlite"):
        worker.call(damaged)
    assert list(worker.start(lambda send: [send(n) for n in range(1000)])) == list(range(1000))


def test_a_worker_that_dies_is_a_plain_failure(worker):
    for _ in range(2):
        with pytest.raises(WorkerError, match="stopped"):
            worker.call(lambda: os._exit(1))


def test_a_pool_keeps_the_order_and_leaves_no_process():
    with worker_processes() as pool:
        squares = results((pool.submit(pow, n, 2) for n in range(50)), lambda: None)
        assert list(squares) == [n * n for n in range(50)]
        worker = pool.submit(os.getpid).result()
        for _ in range(20):
            pool.submit(time.sleep, 3600)
    assert not psutil.pid_exists(worker)


def test_a_worker_ends_when_its_parent_is_killed():
    script = (
        "import os, patmt_engine.workers as w; a = w.Worker(); print(a.call(os.getpid)); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-uc", script], **pipes) as parent:
        orphan = psutil.Process(int(parent.stdout.readline()))
        parent.kill()

    def is_alive():
        try:
            return orphan.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + 60
    while is_alive() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_alive()


def test_training_needs_no_standard_streams_as_under_pythonw(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.stdin=sys.stdout=sys.stderr=None")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("patmt_engine.models.corpus.tokenising._BATCH", 20)
    for name in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, name, None)
    with closing(Worker()) as worker:
        assert worker.call(lambda: sys.stderr) is None
    with Project.create(tmp_path / "project", "sample") as project:
        assert project.translate("パンは小麦から作られる。").text == "Bread is made from wheat."
