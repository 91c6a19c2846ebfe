"""What the window expects of a workspace."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QSettings, Signal
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QMenu, QWidget

from patmt_gui.session import Session

MenuItems = Sequence[QAction | QMenu | None]
"""None stands for a separator."""
Menus = Mapping[str, MenuItems]
"""Items for the menu bar, by the menu's title."""


class Workspace(QWidget):
    title: ClassVar[str]
    """In English: it is the key of its menu and its settings."""
    icon_name: ClassVar[str]

    local_menus_changed = Signal()
    state_changed = Signal()
    """What `save_state` keeps should not wait for the next autosave."""

    @property
    def holds_work(self) -> bool:
        """Whether building it anew would lose something that `save_state` does not keep."""
        return False

    def menus(self) -> Menus:
        """Commands that work from anywhere, and bring this workspace forward. Asked for once."""
        return {}

    def local_menus(self) -> Menus:
        """Commands that exist only while this workspace is current.

        Asked for each time it has come forward, so return the same actions each time. They take
        the place of other workspaces' commands in the same menus, and of any with the same keys.
        """
        return {}

    def drop_hint(self, paths: Sequence[Path]) -> str:
        """What `take_files` would do with dropped files. Empty leaves them to be imported."""
        return ""

    def take_files(self, paths: Sequence[Path]) -> None:
        raise NotImplementedError

    def selected_texts(self) -> list[str]:
        """The text that the user has picked out, the focused field's first."""
        return []

    def start_search(self) -> None:
        self.setFocus()

    def restore_state(self, settings: QSettings) -> None:
        """Take up where the user left this project."""

    def save_state(self, settings: QSettings) -> None:
        """Keep what `restore_state` needs."""


class TableWorkspace(Workspace):
    """Shows the project's records, and reads them again only while it is in view."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        session.changed.connect(self._refresh_if_visible)

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def _refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()
