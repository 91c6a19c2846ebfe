"""Kills patmt at random moments of import, editing and training, and fills its disk.

    python -m benchmarks.kills [--kills N] [--seed N]

After each kill the project must open and be sound, hold every change that was acknowledged,
and hold either all of an import or none of it. The full disk is a limit on file size.
"""

import itertools
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from pathlib import Path

import click

from patmt_engine import PatmtError, Project

ACTIVITIES = ("edit", "import", "train")
IMPORT_ROWS = 1500
SENTENCE = "酒は米から作られる。"

_ROOT = Path(__file__).resolve().parents[1]
_WORKER = "import sys; from benchmarks.kills import work; work(*sys.argv[1:])"


def write_files(folder: Path, name: str, rows: int = IMPORT_ROWS) -> list[Path]:
    """A glossary and a memory, every row of which holds `name`."""
    glossary, memory = folder / f"{name}.tsv", folder / f"{name}.tmx"
    glossary.write_text("".join(f"用語{n}\t{name} term {n}\n" for n in range(rows)), "utf-8")
    units = "".join(
        f'<tu><tuv xml:lang="ja"><seg>これは{n}番目の文です。</seg></tuv>'
        f'<tuv xml:lang="en"><seg>This is sentence {n} of {name}.</seg></tuv></tu>'
        for n in range(rows)
    )
    memory.write_text(f'<tmx version="1.4"><header/><body>{units}</body></tmx>', "utf-8")
    return [glossary, memory]


def work(activity: str, folder: str) -> None:
    """The victim. It prints a line after each round, of which the first is a warm-up."""
    project = Project.open(folder)
    for number in itertools.count():
        name = f"round{number:05}"
        if activity == "import":
            project.import_files(write_files(project.folder.parent, name))
        else:
            entry = project.phrases.add(f"語{number}", "draft")
            project.phrases.edit(entry.id, english=name)
            project.examples.add(f"文{number}です。", f"It is {name}.")
            project.phrases.delete([entry.id])
            project.history.undo()
        if activity == "train":
            project.train()
        print(number, flush=True)


def kill_once(activity: str, folder: Path, chance: random.Random) -> list[str]:
    """Kill a worker on the project in `folder`, and return what is wrong afterwards."""
    command = [sys.executable, "-c", _WORKER, activity, str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=_ROOT) as worker:
        assert worker.stdout is not None
        try:
            output = worker.stdout.readline()
            started = time.perf_counter()
            output += worker.stdout.readline()
            # Two rounds' time, so that every moment of a round is as likely.
            time.sleep(chance.uniform(0, 2 * (time.perf_counter() - started)))
            if worker.poll() is not None:
                return ["the worker ended by itself"]
        finally:
            worker.kill()
        acknowledged = (output + worker.stdout.read()).count(b"\n")
    try:
        with Project.open(folder) as project:
            return _faults(project, activity, acknowledged)
    except PatmtError as error:
        return [str(error)]


def _faults(project: Project, activity: str, acknowledged: int) -> list[str]:
    faults = _unsound(project)
    whole = (IMPORT_ROWS, IMPORT_ROWS) if activity == "import" else (1, 1)
    for number in range(acknowledged + 1):
        name = f"round{number:05}"
        found = project.phrases.count(name), project.examples.count(name)
        if number < acknowledged and found != whole:
            faults.append(f"{name} was acknowledged, but {found} of {whole} rows are there")
        elif activity == "import" and found not in (whole, (0, 0)):
            faults.append(f"half an import: {found} of {whole} rows")
    if activity == "train" and not project.translate(SENTENCE).text:
        faults.append("no translation")
    project.phrases.add("後", "afterwards")
    return faults


def _unsound(project: Project) -> list[str]:
    with closing(sqlite3.connect(project.folder / "project.sqlite")) as connection:
        (verdict,) = connection.execute("PRAGMA integrity_check").fetchone()
        rows = tuple(
            connection.execute(f"SELECT count(*) FROM {table} WHERE NOT removed").fetchone()[0]
            for table in ("entries", "examples")
        )
    indexed = project.phrases.count(), project.examples.count()
    faults = [] if rows == indexed else [f"{rows} rows, but {indexed} in the index"]
    return faults if verdict == "ok" else [*faults, verdict]


def run_with_limit(limit: int, *arguments: object) -> subprocess.CompletedProcess[str]:
    """Run a command that can make no file larger than `limit` bytes."""
    import resource

    return subprocess.run(
        [sys.executable, "-B", "-m", "patmt_engine.cli", *map(str, arguments)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        capture_output=True,
        encoding="utf-8",
        cwd=_ROOT,
        check=False,
    )


def fill_disk(folder: Path) -> list[str]:
    """Import, export and back up without room, and return what is wrong afterwards."""
    files = write_files(folder.parent, "large", 5000)
    older = folder.parent / "older.tsv"
    older.write_text("older")
    faults = []

    def expect_full(*arguments: object) -> None:
        result = run_with_limit(100_000, *arguments, "-p", folder)
        if result.returncode != 1 or "disk is full" not in result.stderr:
            faults.append(f"{arguments[0]} ended with {result.returncode}: {result.stderr}")

    expect_full("import", *files)
    with Project.open(folder) as project:
        faults += _unsound(project)
        if project.phrases.count("large term") or project.import_files(files).added != 10_000:
            faults.append("the failed import left something behind")
    expect_full("export", older, "--as", "examples")
    expect_full("backup", older)
    return faults if older.read_bytes() == b"older" else [*faults, "the older file was changed"]


@click.command()
@click.option("--kills", default=200, show_default=True)
@click.option("--seed", default=1, show_default=True)
def main(kills: int, seed: int) -> None:
    chance = random.Random(seed)
    tried: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        sample, folder = Path(scratch, "sample"), Path(scratch, "project")
        Project.create(sample, "sample").close()
        for activity in [*itertools.islice(itertools.cycle(ACTIVITIES), kills), "full disk"]:
            shutil.copytree(sample, folder)
            is_kill = activity in ACTIVITIES
            faults = kill_once(activity, folder, chance) if is_kill else fill_disk(folder)
            shutil.rmtree(folder)
            tried[activity] += 1
            failed[activity] += bool(faults)
            for fault in faults:
                click.echo(f"{activity}: {fault}", err=True)
    for activity, count in tried.items():
        click.echo(f"{activity}: {count} tried, {failed[activity]} with a fault")
    sys.exit(failed.total() > 0)


if __name__ == "__main__":
    main()
