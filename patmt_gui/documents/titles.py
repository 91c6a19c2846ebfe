"""The languages over the grid's columns, and the memory that confirmations go to."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.rows import SegmentRows
from patmt_gui.language import tr
from patmt_gui.messages import memory_title
from patmt_gui.widgets.basics import GAP


class Titles(QWidget):
    def __init__(self, rows: SegmentRows, document: OpenDocument) -> None:
        super().__init__()
        self._rows, self._document = rows, document
        self._memory = ""

    def show_memory(self, name: str) -> None:
        self._memory = tr("confirmed into {memory}", memory=memory_title(name))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + GAP // 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        if file := self._document.file:
            source, target = (tr("Japanese"), tr("English"))[:: 1 if file.to == "en" else -1]
            target = " · ".join(filter(None, [target, self._memory]))
            with QPainter(self) as painter:
                self._rows.painter.paint_titles(painter, self.height(), source, target)
