"""Where the window speaks: the status bar for routine news, a banner for errors."""

import traceback
from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QGuiApplication
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy, QStatusBar, QWidget

from patmt_engine import PatmtError
from patmt_engine.api.setup import log_error
from patmt_gui.background import Task
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Details
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    action,
    action_button,
    button,
    label,
    panel,
    row,
    shorten,
    tooltip,
)

DISMISS_KEY = "Shift+Esc"
_NOTICE_MS = 12_000
_PROGRESS_MS = 150


def announce(widget: QWidget, text: str) -> None:
    """Have a screen reader say this, though the focus is elsewhere."""
    if QAccessible.isActive():
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(widget, text))


class JobBar(QProgressBar):
    def __init__(self) -> None:
        super().__init__()
        self.setTextVisible(False)
        self.setAccessibleName(tr("Progress"))

    def show_job(self, job: Task) -> None:
        self.setMaximum(0 if job.share is None else 1000)
        self.setValue(round(1000 * (job.share or 0)))


class Banner(QFrame):
    """A message that stays until it is dismissed, and never takes the focus from the text."""

    def __init__(self, role: str) -> None:
        super().__init__()
        self._on_details: Callable[[], object] = self.hide
        self.setProperty("role", role)
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.details = button("", lambda: self._on_details(), "quiet")
        dismiss = button(tr("Dismiss"), self.hide, "quiet")
        dismiss.setToolTip(tooltip(f"{dismiss.text()} ({DISMISS_KEY})"))
        line = row(self.message, self.details, dismiss, grow=self.message)
        line.setContentsMargins(2 * GAP, GAP - 2, GAP, GAP - 2)
        self.setLayout(line)
        self.hide()

    def tell(self, text: str, details: Details | None = None) -> None:
        self.message.setText(text)
        self.details.setVisible(details is not None)
        if details:
            title, self._on_details = details
            self.details.setText(title)
        self.show()
        announce(self, text)

    def show_error(self, error: BaseException) -> None:
        log_error(error)
        report = "".join(traceback.format_exception(error))
        copy = (tr("&Copy details"), lambda: QGuiApplication.clipboard().setText(report))
        self.tell(explain(error), None if isinstance(error, PatmtError) else copy)


class StatusBar(QStatusBar):
    def __init__(self, tasks: Callable[[], list[Task]], undo: Callable[[], object]) -> None:
        super().__init__()
        self._tasks = tasks
        self.setSizeGripEnabled(False)
        self.notice = label(role="muted")
        self.undo = button(tr("Undo"), undo, "quiet")
        self.step = label(role="muted")
        self.bar = JobBar()
        self.bar.setFixedWidth(18 * GAP)
        self.cancel = action(self, tr("&Cancel the running task"), self._cancel, "Ctrl+.")
        self._task = panel(row(self.step, self.bar, action_button(tr("Cancel"), self.cancel)))
        news = panel(row(self.notice, self.undo, STRETCH))
        news.setContentsMargins(GAP, 0, 0, 0)
        news.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        news.setMinimumHeight(self.fontMetrics().height() + GAP)
        self.addWidget(news, 1)
        self.addPermanentWidget(self._task)
        self._fade = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._fade.timeout.connect(lambda: self.tell(""))
        self._watch = QTimer(self, interval=_PROGRESS_MS)
        self._watch.timeout.connect(self._show_task)
        self._watch.start()
        self.tell("")
        self._show_task()

    def tell(self, text: str, undoable: bool = False) -> None:
        self.notice.setText(text)
        self.undo.setVisible(undoable)
        if text:
            self._fade.start()
            announce(self, text)

    def _show_task(self) -> None:
        tasks = self._tasks()
        self._task.setVisible(bool(tasks))
        self.cancel.setEnabled(bool(tasks) and not tasks[0].cancelled)
        if tasks:
            task = tasks[0]
            step = tr("Cancelling") if task.cancelled else from_engine(task.step)
            self.step.setText(shorten(f"{task.title}: {step}" if step else task.title, 64))
            self.bar.show_job(task)

    def _cancel(self) -> None:
        for task in self._tasks()[:1]:
            task.cancel()
