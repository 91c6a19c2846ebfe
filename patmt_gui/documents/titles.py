"""The languages over the grid's columns."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.rows import SegmentRows
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP


class Titles(QWidget):
    def __init__(self, rows: SegmentRows, document: OpenDocument) -> None:
        super().__init__()
        self._rows, self._document = rows, document

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + GAP // 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        if file := self._document.file:
            source, target = (tr("Japanese"), tr("English"))[:: 1 if file.to == "en" else -1]
            with QPainter(self) as painter:
                self._rows.painter.paint_titles(painter, self.height(), source, target)
