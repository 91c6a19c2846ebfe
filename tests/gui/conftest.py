"""Opens the real window, off screen, on real projects."""

import os
import warnings

import pytest
from PySide6.QtCore import QEvent, QMimeData, QPointF, QSettings, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QInputMethodEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabBar

from patmt_gui.language import use_language
from patmt_gui.shell.window import MainWindow

os.environ["QT_QPA_PLATFORM"] = "offscreen"

PATIENCE_MS = 240_000  # The first translation on a machine waits for the compiler.


class User:
    """Does to the window what a person would."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    @property
    def bench(self):
        return self.window.workbench

    @property
    def focus(self):
        return QApplication.focusWidget()

    @property
    def error(self):
        banner = self.window.banner
        return banner.message.text() if banner.isVisible() else ""

    @property
    def candidates(self):
        return [candidate.text for candidate in self.bench.translate.candidates.rows]

    def wait_until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        for _ in range(3):
            QApplication.processEvents()
            self.wait_until(
                lambda: self.bench.is_idle if self.bench else not self.window.start.lane.jobs
            )
        if not QApplication.activeModalWidget():
            self.activate(self.window)

    def activate(self, window):
        window.activateWindow()
        self.wait_until(window.isActiveWindow)

    def press(self, keys):
        combination = QKeySequence(keys)[0]
        QTest.keyClick(self.focus, combination.key(), combination.keyboardModifiers())

    def compose(self, preedit):
        QApplication.sendEvent(self.focus, QInputMethodEvent(preedit, []))

    def type(self, text):
        """Commit text, as an input method does."""
        event = QInputMethodEvent()
        event.setCommitString(text)
        QApplication.sendEvent(self.focus, event)

    def translate(self, text):
        self.press("Ctrl+L")
        self.press("Ctrl+A")
        self.type(text)
        self.settle()

    def search(self, text):
        self.press("Ctrl+F")
        with self.qtbot.waitSignal(self.focus.searched):
            self.type(text)
        self.settle()

    def dialog(self):
        self.wait_until(QApplication.activeModalWidget)
        self.settle()
        dialog = QApplication.activeModalWidget()
        self.activate(dialog)
        return dialog

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        how = (
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
        under = self.bench.translate.source.editor.viewport() if self.bench else self.window.page
        place = under.rect().center()
        with warnings.catch_warnings(action="ignore"):  # Older Qt has only this constructor.
            QApplication.sendEvent(under, QDragEnterEvent(place, *how))
        QApplication.sendEvent(under, QDropEvent(QPointF(place), *how))

    def each_view(self):
        """Brings forward every workspace, and each of its tabs."""
        for workspace in self.bench.workspaces:
            self.bench.go_to(workspace)
            self.settle()
            yield workspace
            if workspace is self.bench.documents:
                path = self.bench.session.project.folder / "手紙.txt"
                path.write_text("私は猫が好きです。", "utf-8")
                self.drop(path)
                self.settle()
            for tabs in workspace.findChildren(QTabBar):
                for number in range(tabs.count()):
                    tabs.setCurrentIndex(number)
                    self.settle()
                    yield workspace

    def cells(self, table, column):
        model = table.model()
        return [model.index(row, column).data() for row in range(model.rowCount())]


@pytest.fixture
def launch(qtbot, tmp_path):
    """Opens a window on a folder. All windows of a test share their settings."""
    windows = []

    def launch(folder):
        settings = QSettings(str(tmp_path / "window.ini"), QSettings.Format.IniFormat)
        if not settings.contains("language"):
            settings.setValue("language", "en")  # Whatever the developer's system speaks.
        window = MainWindow(settings)
        windows.append(window)
        window.resize(1280, 720)
        window.start.open(folder)
        window.show()
        user = User(qtbot, window)
        user.settle()
        return user

    yield launch
    for window in windows:
        window.close()
        assert window.wait_closed(PATIENCE_MS / 1000)
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    use_language("en")


@pytest.fixture
def user(launch, project):
    """At a window on the sample. `project` is a second connection, as another program's is."""
    return launch(project.folder)


@pytest.fixture
def open_document(user, tmp_path):
    def open_document(text, name="原稿.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        user.press("Alt+4")
        user.drop(tmp_path / name)
        user.settle()
        assert not user.error
        return user.bench.documents.desk

    return open_document


def pytest_collection_modifyitems(items):
    # The off-screen platform warns of each window feature that it lacks.
    for item in items:
        if "qtbot" in item.fixturenames:
            item.add_marker(pytest.mark.qt_log_ignore("This plugin does not support", extend=True))
