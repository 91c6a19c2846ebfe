"""The frame that every dialog shares, and the file choosers."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHeaderView,
    QLabel,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)
from shiboken6 import isValid

from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, Part, button, column, label, restyle, shorten, tooltip


class Dialog(QDialog):
    """Shown with `open`, so that no event loop is nested; it deletes itself when closed."""

    def __init__(self, parent: QWidget, title: str, width_in_characters: int = 64) -> None:
        super().__init__(parent.window())
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.heading = label(title, "title", wrap=True)
        self.buttons = QDialogButtonBox()
        self.buttons.rejected.connect(self.reject)
        self._main_button: QPushButton | None = None
        self._width = width_in_characters * self.fontMetrics().horizontalAdvance("0")

    def add_main_button(self, text: str, on_click: Callable[[], object]) -> QPushButton:
        self.add_close_button(tr("Cancel"))
        made = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.AcceptRole)
        made.setProperty("role", "primary")
        self._main_button = made
        made.clicked.connect(lambda: on_click())
        return made

    def add_side_button(self, text: str, on_click: Callable[[], object]) -> QPushButton:
        made = button(text, on_click)
        self.buttons.addButton(made, QDialogButtonBox.ButtonRole.ResetRole)
        return made

    def add_close_button(self, text: str = "") -> None:
        self.buttons.addButton(text or tr("Close"), QDialogButtonBox.ButtonRole.RejectRole)

    def while_open(
        self, callback: Callable[..., object], otherwise: Callable[..., object] | None = None
    ) -> Callable[..., None]:
        """Guard a callback for an answer that may come after the dialog has gone."""

        def guarded(*arguments: object) -> None:
            if isValid(self) and self.isVisible():
                callback(*arguments)
            elif otherwise:
                otherwise(*arguments)

        return guarded

    def lay_out(self, *parts: Part, grow: Part = None, lines: int = 0) -> None:
        layout = column(self.heading, *parts, self.buttons, gap=12, margin=20, grow=grow)
        self.setLayout(layout)
        if self._main_button:
            self._main_button.setDefault(True)  # It counts only once the button is in the dialog.
        room = self.screen().availableSize() * 0.9
        width = min(self._width, room.width())
        height = max(layout.totalHeightForWidth(width), lines * self.fontMetrics().height())
        self.resize(width, min(height, room.height()))


def form(*fields: tuple[str, QWidget]) -> QFormLayout:
    layout = QFormLayout()
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setHorizontalSpacing(2 * GAP)
    layout.setVerticalSpacing(GAP)
    for title, field in fields:
        layout.addRow(title, field)
    return layout


def say(line: QLabel, text: str, role: str = "muted") -> None:
    line.setText(text)
    restyle(line, "role", role)


def listing(name: str, titles: Sequence[str]) -> QTreeWidget:
    """A read-only table for `fill`."""
    tree = QTreeWidget()
    tree.setAccessibleName(name)
    tree.setHeaderLabels(list(titles))
    tree.setRootIsDecorated(False)
    tree.setUniformRowHeights(True)
    tree.setAllColumnsShowFocus(True)
    tree.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    tree.header().setSectionsMovable(False)
    tree.setProperty("role", "listing")
    return tree


def fill(tree: QTreeWidget, rows: Iterable[Sequence[str]]) -> None:
    tree.clear()
    for cells in rows:
        item = QTreeWidgetItem(tree, [shorten(cell, 400) for cell in cells])
        for number in range(len(cells)):
            item.setToolTip(number, tooltip(item.text(number)))


def confirm(
    parent: QWidget, question: str, consequence: str, verb: str, on_yes: Callable[[], object]
) -> None:
    dialog = Dialog(parent, question, 58)
    dialog.add_main_button(verb, dialog.accept)
    dialog.accepted.connect(on_yes)
    dialog.lay_out(label(consequence, wrap=True))
    dialog.open()


def choose_files(parent: QWidget, title: str, filters: str) -> list[Path]:
    return [Path(name) for name in QFileDialog.getOpenFileNames(parent, title, "", filters)[0]]


def choose_file(parent: QWidget, title: str, filters: str) -> Path | None:
    name = QFileDialog.getOpenFileName(parent, title, "", filters)[0]
    return Path(name) if name else None


def choose_folder(parent: QWidget, title: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title)
    return Path(name) if name else None


def choose_destination(parent: QWidget, title: str, name: str) -> Path | None:
    """Where to save a file with the extension of the suggested `name`."""
    suffix = Path(name).suffix
    dialog = QFileDialog(parent, title, "", f"*{suffix}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen
