"""The line that starts an extraction, and shows how far it has come."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from patmt_engine import Expression
from patmt_gui.background import Job
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import memory_title
from patmt_gui.session import Session
from patmt_gui.shell.status import JobBar
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Combo,
    action,
    action_button,
    label,
    panel,
    row,
    shorten,
    tooltip,
)

_PROGRESS_MS = 150


class Finder(QWidget):
    found = Signal(object)
    """A list of expressions."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._expressions = session, session.project.expressions
        self._lane, self._listing = session.lane(self), session.lane(self)
        self._job: Job | None = None
        self.memory = Combo(tr("Examples to search"), [(tr("All examples"), None)])
        self.memory.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToContents)
        self.setting = Combo(tr("Setting"), [(tr("Precise"), False), (tr("Broad"), True)])
        explanations = (
            tr("Pairs that seldom stand apart. Nearly all are right."),
            tr("Also looser pairs: more are found, more are wrong, and it takes longer."),
        )
        for number, text in enumerate(explanations):
            self.setting.setItemData(number, tooltip(text), Qt.ItemDataRole.ToolTipRole)
        self.start = action(self, tr("&Find expressions"), self._start, "F5")
        self.cancel = action(self, tr("&Stop finding"), self._cancel, "Shift+F5")
        self.step, self.bar = label(role="muted"), JobBar()
        self.bar.setFixedWidth(18 * GAP)
        self._running = panel(row(self.step, self.bar, action_button(tr("Cancel"), self.cancel)))
        self._button = action_button(tr("Find expressions"), self.start, "primary")
        self.setLayout(row(self.memory, self.setting, self._button, STRETCH, self._running))
        self._watch = QTimer(self, interval=_PROGRESS_MS)
        self._watch.timeout.connect(self._show_progress)
        self.setFocusProxy(self.memory)
        self._follow(None)

    def refresh(self) -> None:
        self._listing.replace(lambda _: self._expressions.memories(), self._offer)

    def _offer(self, sizes: dict[str, int]) -> None:
        offered = [
            (f"{shorten(memory_title(name))} ({size:,})", name) for name, size in sizes.items()
        ]
        memory = self.memory
        if offered != [(memory.itemText(n), memory.itemData(n)) for n in range(1, memory.count())]:
            chosen = memory.currentData()
            while memory.count() > 1:
                memory.removeItem(1)
            for text, name in offered:
                memory.addItem(text, name)
            memory.setCurrentIndex(max(memory.findData(chosen), 0))

    def _start(self) -> None:
        memory, broad = self.memory.currentData(), self.setting.currentData()
        self._follow(
            self._lane.replace(
                lambda report: self._expressions.extract(
                    broad=broad, memory=memory, progress=report
                ),
                self._finish,
                self._fail,
            )
        )

    def _cancel(self) -> None:
        if self._job:
            self._job.cancel()

    def _finish(self, found: list[Expression]) -> None:
        self._follow(None)
        self.found.emit(found)

    def _fail(self, error: Exception) -> None:
        self._follow(None)
        self._session.report(error)

    def _follow(self, job: Job | None) -> None:
        self._job = job
        self.start.setEnabled(job is None)
        self.cancel.setEnabled(job is not None)
        self._running.setVisible(job is not None)
        if job:
            self._watch.start()
            self._show_progress()
        else:
            self._watch.stop()

    def _show_progress(self) -> None:
        if job := self._job:
            self.step.setText(tr("Cancelling") if job.cancelled else from_engine(job.step))
            self.bar.show_job(job)
