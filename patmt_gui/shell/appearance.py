"""The user's choice of theme, text size and language."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QActionGroup, QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from patmt_gui.language import LANGUAGES, system_language, tr, use_language
from patmt_gui.look.theme import apply_theme
from patmt_gui.widgets.basics import action
from patmt_gui.workspace import MenuItems

_ZOOM_STEP = 1.1
_ZOOM_LEVELS = range(-2, 8)


class Appearance(QObject):
    language_chosen = Signal()

    def __init__(self, settings: QSettings, owner: QWidget) -> None:
        super().__init__(owner)
        self._settings = settings
        self._theme = str(settings.value("theme", "system"))
        saved = str(settings.value("zoom", 0))
        self._zoom = next((level for level in _ZOOM_LEVELS if str(level) == saved), 0)
        self._chosen_language = str(settings.value("language", "system"))
        self._apply()
        use_language(self.language)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    @property
    def language(self) -> str:
        return self._chosen_language if self._chosen_language in LANGUAGES else system_language()

    def items(self, owner: QWidget) -> MenuItems:
        system = {"system": tr("Follow the &system")}
        themes = system | {"light": tr("&Light"), "dark": tr("&Dark")}
        languages = system | LANGUAGES
        return [
            _choices(owner, tr("The&me"), themes, self._theme, self.set_theme),
            _choices(owner, tr("Lan&guage"), languages, self._chosen_language, self.set_language),
            action(
                owner,
                tr("&Larger text"),
                lambda: self._set_zoom(self._zoom + 1),
                "Ctrl++",
                "Ctrl+=",
            ),
            action(owner, tr("Sm&aller text"), lambda: self._set_zoom(self._zoom - 1), "Ctrl+-"),
            action(owner, tr("&Normal text size"), lambda: self._set_zoom(0), "Ctrl+0"),
        ]

    def set_language(self, code: str) -> None:
        self._chosen_language = code
        self._settings.setValue("language", code)
        self.language_chosen.emit()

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


def _choices(
    owner: QWidget,
    title: str,
    titles: Mapping[str, str],
    chosen: str,
    choose: Callable[[str], object],
) -> QMenu:
    menu = QMenu(title, owner)
    group = QActionGroup(menu)
    for name, text in titles.items():
        choice = group.addAction(action(owner, text, partial(choose, name)))
        choice.setCheckable(True)
        choice.setChecked(name == chosen)
    menu.addActions(group.actions())
    return menu
