"""The Lab workspace. Its tabs are made when it is first opened."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QFocusEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit

from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import row
from patmt_gui.widgets.editors import LineEdit
from patmt_gui.workspace import Menus, Workspace

if TYPE_CHECKING:
    from patmt_gui.lab.tabs import LabTabs


class LabWorkspace(Workspace):
    title = "Lab"
    icon_name = "lab"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._layout = row()
        self.setLayout(self._layout)

    @cached_property
    def tabs(self) -> "LabTabs":
        from patmt_gui.lab.tabs import LabTabs

        tabs = LabTabs(self._session)
        self._layout.addWidget(tabs)
        return tabs

    @property
    def holds_work(self) -> bool:
        is_typed_in = any(each.text() for each in self.findChildren(LineEdit))
        return is_typed_in or ("tabs" in vars(self) and self.tabs.holds_work)

    def local_menus(self) -> Menus:
        return {"Lab": self.tabs.menu}

    def selected_texts(self) -> list[str]:
        fields = self.tabs.pane.findChildren(QLineEdit)
        return [field.selectedText() for field in fields if field.hasSelectedText()]

    def start_search(self) -> None:
        self.tabs.go_to("browse")
        self.tabs.browse.search.start()

    def drop_hint(self, paths: Sequence[Path]) -> str:
        is_wanted = self.tabs.pane.takes_files
        return tr("Drop to evaluate these pairs. Nothing is imported.") if is_wanted else ""

    def take_files(self, paths: Sequence[Path]) -> None:
        self.tabs.evaluate.read(paths)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.tabs.show()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.tabs.pane.setFocus()
