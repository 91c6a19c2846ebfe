"""Fonts that draw kanji in their Japanese shapes."""

from PySide6.QtGui import QFont, QFontDatabase

_JAPANESE_FAMILIES = (
    "Yu Gothic UI",
    "Meiryo",
    "Hiragino Sans",
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Source Han Sans JP",
    "IPAexGothic",
    "IPAPGothic",
    "TakaoPGothic",
)
_SMALLEST_POINT_SIZE = 10.0


def japanese_family() -> str | None:
    preferred = next(filter(QFontDatabase.hasFamily, _JAPANESE_FAMILIES), None)
    return preferred or next(
        iter(QFontDatabase.families(QFontDatabase.WritingSystem.Japanese)), None
    )


def interface_font(zoom: float) -> QFont:
    """The system's size in a Japanese family, since any label may hold Japanese."""
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)
    if family := japanese_family():
        font.setFamilies([family, font.family()])
    font.setPointSizeF(max(font.pointSizeF(), _SMALLEST_POINT_SIZE) * zoom)
    return font


def scaled(font: QFont, factor: float, *, bold: bool = False) -> QFont:
    result = QFont(font)
    result.setPointSizeF(font.pointSizeF() * factor)
    result.setBold(bold)
    return result
