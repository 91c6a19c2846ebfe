"""Applies a set of colours and a text size to the whole application."""

from dataclasses import asdict
from pathlib import Path
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from patmt_gui.look.colours import DARK, LIGHT, Colours
from patmt_gui.look.fonts import interface_font

_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
_FOLDER = Path(__file__).parent


def icon(name: str) -> QIcon:
    return QIcon(str(_FOLDER / "icons" / f"{name}.svg"))


def apply_theme(theme: str, zoom: float = 1.0) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    hints = app.styleHints()
    # This colours the title bar, on the platforms that heed it.
    hints.setColorScheme(_SCHEMES.get(theme, Qt.ColorScheme.Unknown))
    is_dark = _SCHEMES.get(theme, hints.colorScheme()) == Qt.ColorScheme.Dark
    chosen = DARK if is_dark else LIGHT
    font = interface_font(zoom)
    size = font.pointSizeF()
    sheet = Template((_FOLDER / "style.qss").read_text(encoding="utf-8")).substitute(
        asdict(chosen),
        icons=(_FOLDER / "icons").as_posix(),
        small=f"{size * 0.9:.1f}pt",
        normal=f"{size:.1f}pt",
        medium=f"{size * 1.15:.1f}pt",
        large=f"{size * 1.3:.1f}pt",
        huge=f"{size * 2:.1f}pt",
    )
    if sheet != app.styleSheet():
        app.setPalette(_palette(chosen))
        app.setFont(font)
        app.setStyleSheet(sheet)


def _palette(chosen: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.base), QColor(chosen.window))
    for colour, roles in (
        (chosen.base, [role.Base, role.AlternateBase, role.ToolTipBase]),
        (chosen.text, [role.Text, role.WindowText, role.ButtonText, role.ToolTipText]),
        (chosen.muted, [role.PlaceholderText]),
        (chosen.accent_fill, [role.Highlight, role.Accent]),
        (chosen.accent, [role.Link]),
        ("#ffffff", [role.HighlightedText]),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#8a919e"))
    return palette
