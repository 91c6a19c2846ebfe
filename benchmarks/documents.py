"""Measures the Documents workspace in a real window: opening, drafting, moving, and kills.

    python -m benchmarks.documents [--project DIR] [--sentences TSV] [--seconds N] [--kills N]

Works on a copy of the given project, or else on a new one made from the train split. The document
is a DOCX of 5,000 different sentences, made from the dev split or the first column of the TSV file.
Some long ones, which need the parser, are mixed in.
Without a display, run it under xvfb-run, or with QT_QPA_PLATFORM=offscreen.
"""

import itertools
import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import click
from PySide6.QtCore import QEvent, QEventLoop, QObject, QSettings, Qt, QTimer
from PySide6.QtGui import QInputMethodEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks import corpus
from patmt_engine import Project
from patmt_engine.documents.library import Documents
from patmt_gui.app import make_application, open_window
from patmt_gui.documents.desk import Desk

Times = tuple[float, float]
"""By the clock, and by the processor time of the window's thread."""
SEGMENTS = 5000
_OFFICE = "http://schemas.openxmlformats.org"
_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.'
    'relationships+xml"/><Override PartName="/word/document.xml" ContentType="application/'
    'vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships"><Relationship '
    f'Id="r1" Type="{_OFFICE}/officeDocument/2006/relationships/officeDocument" '
    'Target="word/document.xml"/></Relationships>',
}


def write_document(path: Path, sentences: Sequence[str]) -> None:
    """Each round through the sentences gives them another opening; one in ten has bold text."""
    openings = ["", "しかし、", "そして、", "実は、", "たぶん、", "今日、", "だから、", "つまり、"]
    single = [each for each in sentences if each.count("。") == 1 and each.endswith("。")]
    for number, long in enumerate(sorted(single, key=len)[-40:]):
        single.insert(20 * number + 7, f"{long[:-1]}が、{single[20 * number]}")
    texts = (opening + each for opening in itertools.cycle(openings) for each in single)
    body = "".join(
        f"<w:p><w:r>{'' if number % 10 else '<w:rPr><w:b/></w:rPr>'}<w:t>{escape(text[:2])}</w:t>"
        f"</w:r><w:r><w:t>{escape(text[2:])}</w:t></w:r></w:p>"
        for number, text in enumerate(itertools.islice(texts, SEGMENTS))
    )
    opening = f'<w:document xmlns:w="{_OFFICE}/wordprocessingml/2006/main"><w:body>'
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in _PARTS.items():
            archive.writestr(name, part)
        archive.writestr("word/document.xml", f"{opening}{body}</w:body></w:document>")


def now() -> Times:
    return time.perf_counter(), time.thread_time()


def since(start: Times) -> Times:
    wall, own = now()
    return 1000 * (wall - start[0]), 1000 * (own - start[1])


def run_for(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def run_until(condition: Callable[[], object]) -> float:
    """Returns the seconds that it took."""
    started = time.perf_counter()
    while not condition():
        run_for(0.002)
    return time.perf_counter() - started


class Translator(QObject):
    """Works the window by keyboard, and notes how long its thread goes without answering."""

    def __init__(self, scratch: Path) -> None:
        make_application()
        super().__init__()
        settings = QSettings(str(scratch / "window.ini"), QSettings.Format.IniFormat)
        self.window = open_window(settings, scratch / "project")
        self.window.resize(1280, 720)
        self.window.activateWindow()
        assert self.window.workbench
        self.bench = self.window.workbench
        self._freezes: list[Times] = []
        self._beat = now()
        self._painted = False
        self._pulse = QTimer(self, interval=5, timerType=Qt.TimerType.PreciseTimer)
        self._pulse.timeout.connect(self._note_beat)
        self._pulse.start()
        run_until(lambda: self.bench.session.is_ready and self.window.isActiveWindow())

    @property
    def desk(self) -> Desk:
        assert self.bench.documents.desk
        return self.bench.documents.desk

    def press(self, keys: str) -> None:
        key = QKeySequence(keys)[0]  # type: ignore[index]
        QTest.keyClick(
            QApplication.focusWidget() or self.window, key.key(), key.keyboardModifiers()
        )

    def type(self, text: str) -> None:
        event = QInputMethodEvent()
        event.setCommitString(text)
        QApplication.sendEvent(QApplication.focusWidget() or self.window, event)

    def move(self, keys: str) -> Times:
        """The milliseconds until the candidates of the segment moved to have been painted."""
        view = self.desk.advice.candidates.viewport()
        view.installEventFilter(self)
        self._painted, started = False, now()
        self.press(keys)
        run_until(lambda: self._painted)
        view.removeEventFilter(self)
        return since(started)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:  # noqa: N802 (Qt's name)
        self._painted |= event.type() == QEvent.Type.Paint and bool(self.desk.advice.suggestions)
        return False

    def report(self, label: str, figure: str = "") -> None:
        """Prints a figure with the longest freeze since the last one."""
        run_for(0.05)
        wall, own = (max(each) for each in zip(*self._freezes, strict=True))
        click.echo(f"{label:<34}{figure:<54}longest freeze {wall:4.0f} ms (CPU {own:.0f})")
        self.forget_freezes()

    def forget_freezes(self) -> None:
        self._freezes, self._beat = [], now()

    def _note_beat(self) -> None:
        self._freezes.append(since(self._beat))
        self._beat = now()


def spread(times: list[Times]) -> str:
    wall, own = zip(*times, strict=True)
    high = statistics.quantiles(wall, n=20, method="inclusive")[-1]
    median, used = statistics.median(wall), statistics.median(own)
    return f"median {median:.0f} ms (CPU {used:.0f}), p95 {high:.0f} ms, worst {max(wall):.0f} ms"


def measure_opening(user: Translator, path: Path) -> None:
    space = user.bench.documents
    run_for(0.5)
    user.forget_freezes()
    user.press("Alt+4")
    run_for(1)
    user.report("showing the workspace")
    for label in ("opening", "opening it again"):
        user.press("Ctrl+W")
        run_for(0.3)
        started = time.process_time()
        space.take_files([path])
        seconds = run_until(lambda: space.document.file and user.desk.advice.suggestions)
        count, used = len(space.document.segments), time.process_time() - started
        user.report(label, f"{count:,} segments, {seconds:.2f} s to candidates (CPU {used:.2f})")


def measure_work(user: Translator, seconds: float) -> None:
    def drafted() -> int:
        return sum(each.status == "draft" for each in user.desk.document.segments)

    before = drafted()
    run_for(seconds)
    user.report("drafting", f"{(drafted() - before) / seconds:.0f} segments a second")
    for label, keys in (("next segment", "Alt+Down"), ("confirm and go on", "Ctrl+Return")):
        times = []
        for _ in range(25):
            run_for(0.4)
            times.append(user.move(keys))
        user.report(f"{label}, while drafting", spread(times))
    for letter in "typing goes on while drafts are made":
        user.type(letter)
        run_for(0.08)
    user.report("typing")
    times = []
    for keys in [*["PgDown"] * 8, "Ctrl+End", "Ctrl+Home"]:
        run_for(0.3)
        times.append(user.move(keys))
    user.report("jumping, with nothing prefetched", spread(times))
    bar = user.desk.grid.rows.verticalScrollBar()
    for step in range(40):
        bar.setValue(bar.maximum() * step // 40)
        run_for(0.03)
    user.report("scrolling")
    user.press("Ctrl+F")
    user.type("e")
    found = run_until(lambda: user.desk.find_bar.found.text())
    user.desk.find_bar.replacement.setText("é")
    user.desk.find_bar.replace_all.click()
    run_for(1)
    user.press("Esc")
    user.press("Ctrl+Alt+Z")
    run_for(1)
    user.report("find, replace all, undo", f"found in {found:.2f} s")
    user.press("F8")
    user.report("checking", f"{run_until(lambda: user.desk.checker.has_checked_all):.1f} s")
    user.press("Ctrl+.")
    user.report("cancelling the drafts", f"{run_until(lambda: not user.bench.session.tasks):.2f} s")


def confirm_until_killed(scratch: Path) -> None:
    """Prints where the window reopened, and each segment once it shows as confirmed."""
    user = Translator(scratch)
    document = user.bench.documents.document
    run_until(lambda: document.file or not user.bench.documents.was_left_open)
    click.echo(json.dumps(document.index if user.desk.isVisible() else -1))
    document.confirmed.connect(lambda each: click.echo(json.dumps([each.place, each.target])))
    while True:
        user.press("Ctrl+A")
        user.type(f"This was typed at {time.time():.3f}.")
        user.press("Ctrl+Return")
        run_for(random.uniform(0, 0.15))


def measure_kills(scratch: Path, kills: int) -> bool:
    chance = random.Random(1)
    confirmed: dict[tuple[int, ...], str] = {}
    lost = misplaced = 0
    position = None
    command = [sys.executable, "-m", "benchmarks.documents", "--victim", str(scratch)]
    for _ in range(kills):
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as victim:
            assert victim.stdout
            reopened, first = json.loads(victim.stdout.readline()), victim.stdout.readline()
            time.sleep(chance.uniform(0.2, 1.5))
            victim.kill()
            lines = (line for line in (first, *victim.stdout) if line.endswith("\n"))
            confirmed |= {tuple(place): target for place, target in map(json.loads, lines)}
        misplaced += position not in (None, reopened)
        with Project.open(scratch / "project") as project:
            documents = Documents(project)
            file = documents.get(documents.all()[0].id)
        kept = {(each.place, each.target) for each in file.segments if each.status == "confirmed"}
        lost, position = len(confirmed.items() - kept), file.position
    click.echo(
        f"{kills} kills: {lost} of {len(confirmed)} confirmed segments lost, "
        f"{misplaced} starts at the wrong place"
    )
    return not (lost or misplaced)


@click.command()
@click.option("--project", type=click.Path(exists=True, path_type=Path))
@click.option("--sentences", type=click.Path(exists=True, path_type=Path))
@click.option("--seconds", default=8.0, show_default=True, help="How long to watch the drafting.")
@click.option("--kills", default=8, show_default=True)
@click.option("--victim", type=click.Path(path_type=Path), hidden=True)
def main(
    project: Path | None, sentences: Path | None, seconds: float, kills: int, victim: Path | None
) -> None:
    if victim:
        confirm_until_killed(victim)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        if project:
            shutil.copytree(project, scratch / "project")
        else:
            corpus.build(scratch / "project", corpus.splits().train)
        lines = sentences.read_text("utf-8").splitlines() if sentences else None
        pairs = [line.split("\t") for line in lines] if lines else corpus.splits().dev
        write_document(scratch / "long.docx", [pair[0] for pair in pairs])
        user = Translator(scratch)
        measure_opening(user, scratch / "long.docx")
        measure_work(user, seconds)
        has_failed = user.window.banner.isVisible()
        if has_failed:
            click.echo(user.window.banner.message.text(), err=True)
        user.window.close()
        user.window.wait_closed(60)
        sys.exit(not measure_kills(scratch, kills) or has_failed)


if __name__ == "__main__":
    main()
