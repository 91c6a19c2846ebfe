"""What the window shows until there is a project to work in."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QPushButton, QScrollArea

from patmt_engine import resource_path
from patmt_gui.background import Job
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.theme import icon
from patmt_gui.shell.status import JobBar
from patmt_gui.widgets.basics import GAP, STRETCH, Card, Part, button, column, label, panel, row
from patmt_gui.widgets.editors import ENTER_KEYS

_WIDTH_IN_CHARACTERS = 90
_PROGRESS_MS = 150


class Choice(QPushButton):
    """A large button with an explanation."""

    def __init__(
        self, icon_name: str, title: str, explanation: str, on_click: Callable[[], object]
    ) -> None:
        super().__init__()
        self.setProperty("role", "choice")
        self.setAccessibleName(title)
        self.setAccessibleDescription(explanation)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda: on_click())
        picture = label()
        picture.setPixmap(icon(icon_name).pixmap(QSize(28, 28)))
        words = column(label(title, "heading"), label(explanation, "muted", wrap=True), gap=2)
        self._content = row(picture, words, gap=2 * GAP, margin=2 * GAP, grow=words)
        self.setLayout(self._content)

    def sizeHint(self) -> QSize:
        return self._content.totalSizeHint()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self.setFixedHeight(self._content.totalHeightForWidth(self.width()))
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)


class Page(QScrollArea):
    """A narrow column in the middle of the window, under the icon and a title."""

    def __init__(self, title: str, subtitle: str, *parts: Part) -> None:
        super().__init__()
        logo = label()
        logo.setPixmap(QIcon(str(resource_path("icon.svg"))).pixmap(QSize(56, 56)))
        self.subtitle = label(subtitle, "muted", wrap=True)
        words = column(label(title, "display"), self.subtitle, gap=0)
        top = row(logo, words, gap=2 * GAP, grow=words)
        top.setContentsMargins(0, 0, 0, 2 * GAP)
        content = panel(column(STRETCH, top, *parts, STRETCH, gap=GAP + 2))
        content.setFixedWidth(_WIDTH_IN_CHARACTERS * self.fontMetrics().horizontalAdvance("0"))
        self.setWidget(panel(row(STRETCH, content, STRETCH)))
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)


class ProgressPage(Page):
    def __init__(self, job: Job, reassurance: str) -> None:
        self._job = job
        self.step = label(wrap=True)
        self._percent = label(role="muted")
        self._bar = JobBar()
        self.cancel = button(tr("Cancel"), job.cancel)
        line = row(self.step, self._percent, grow=self.step)
        card = Card(column(line, self._bar, margin=2 * GAP, gap=GAP + 4))
        super().__init__(tr("Setting up"), reassurance, card, row(STRETCH, self.cancel))
        timer = QTimer(self, interval=_PROGRESS_MS)
        timer.timeout.connect(self._show_progress)
        timer.start()
        self._show_progress()

    def _show_progress(self) -> None:
        job = self._job
        step = tr("Cancelling") if job.cancelled else from_engine(job.step) or tr("Starting")
        self.step.setText(f"{step}…")
        self._percent.setText("" if job.share is None else f"{job.share:.0%}")
        self._bar.show_job(job)
        self.cancel.setEnabled(not job.cancelled)
