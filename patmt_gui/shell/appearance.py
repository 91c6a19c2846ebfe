"""The user's choice of theme and text size."""

from functools import partial

from PySide6.QtCore import QObject, QSettings
from PySide6.QtGui import QActionGroup, QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from patmt_gui.look.theme import THEMES, apply_theme
from patmt_gui.widgets.basics import action
from patmt_gui.workspace import MenuItems

_ZOOM_STEP = 1.1
_ZOOM_LEVELS = range(-2, 8)


class Appearance(QObject):
    def __init__(self, settings: QSettings, owner: QWidget) -> None:
        super().__init__(owner)
        self._settings = settings
        self._theme = str(settings.value("theme", "system"))
        saved = str(settings.value("zoom", 0))
        self._zoom = next((level for level in _ZOOM_LEVELS if str(level) == saved), 0)
        themes, group = QMenu("The&me", owner), QActionGroup(self)
        for name, title in THEMES.items():
            choice = group.addAction(action(owner, title, partial(self.set_theme, name)))
            choice.setCheckable(True)
            choice.setChecked(name == self._theme)
        themes.addActions(group.actions())
        self.items: MenuItems = [
            themes,
            action(
                owner, "&Larger text", lambda: self._set_zoom(self._zoom + 1), "Ctrl++", "Ctrl+="
            ),
            action(owner, "Sm&aller text", lambda: self._set_zoom(self._zoom - 1), "Ctrl+-"),
            action(owner, "&Normal text size", lambda: self._set_zoom(0), "Ctrl+0"),
        ]
        self._apply()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def set_theme(self, name: str) -> None:
        self._theme = name
        self._settings.setValue("theme", name)
        self._apply()

    def _set_zoom(self, level: int) -> None:
        if level in _ZOOM_LEVELS:
            self._zoom = level
            self._settings.setValue("zoom", level)
            self._apply()

    def _follow_system(self) -> None:
        if self._theme == "system":
            self._apply()

    def _apply(self) -> None:
        apply_theme(self._theme, _ZOOM_STEP**self._zoom)
