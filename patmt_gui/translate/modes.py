"""The choice of a mode, which says what each one does."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from patmt_engine import MODES
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP, Index, QuietCombo, tooltip
from patmt_gui.widgets.marks import MarkedText, em, paint_line
from patmt_gui.widgets.rows import paint_selection

_EXPLANATION = Qt.ItemDataRole.AccessibleDescriptionRole
_WIDTH_EMS = 27
_NAME_EMS = 1.6


def _title(mode: str) -> str:
    return {
        "best": tr("Best mode"),
        "handmade": tr("Handmade mode"),
        "automatic": tr("Automatic mode"),
        "hybrid": tr("Hybrid mode"),
        "inductive": tr("Inductive mode"),
        "structure": tr("Structure mode"),
    }.get(mode, mode)


def explanation(mode: str) -> str:
    return {
        "best": tr(
            "Combines patterns, phrases, dictionaries and all that you have confirmed, "
            "and always gives a translation."
        ),
        "handmade": tr("One whole-sentence pattern, made and filled with dictionary pairs only."),
        "automatic": tr("One whole-sentence pattern, made and filled with automatic pairs only."),
        "hybrid": tr(
            "One whole-sentence pattern made with automatic pairs, filled from dictionaries."
        ),
        "inductive": tr(
            "Only rules learned from your confirmations: the most concrete first, then the most "
            "certain. An unknown noun is left as a [slot]."
        ),
        "structure": tr(
            "Follows the structure of a Japanese sentence: each predicate with its cases."
        ),
    }.get(mode, "")


class ModeChoice(QuietCombo):
    def __init__(self) -> None:
        super().__init__(tr("Mode"), [(_title(mode), mode) for mode in MODES])
        self.setItemDelegate(_ExplainedItem(self))
        for number, mode in enumerate(MODES):
            self.setItemData(number, explanation(mode), _EXPLANATION)
            self.setItemData(number, tooltip(explanation(mode)), Qt.ItemDataRole.ToolTipRole)


class _ExplainedItem(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        size = em(option.font)
        height = _NAME_EMS * size + _explained(option, index).height + 1.5 * GAP
        return QSize(round(_WIDTH_EMS * size + 2 * GAP), round(height))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        box, font = QRectF(option.rect), option.font
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            paint_selection(painter, box, focused=False)
        name = QRectF(box.x() + GAP, box.y() + GAP / 2, box.width(), _NAME_EMS * em(font))
        paint_line(painter, name, index.data(), scaled(font, 1, bold=True), colours().text)
        _explained(option, index).paint(painter, name.x(), name.bottom(), colours().muted)
        painter.restore()


def _explained(option: QStyleOptionViewItem, index: Index) -> MarkedText:
    width = _WIDTH_EMS * em(option.font)
    return MarkedText(index.data(_EXPLANATION) or "", scaled(option.font, 0.9), width, pitch=1.4)
