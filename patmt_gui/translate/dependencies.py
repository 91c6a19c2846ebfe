"""Draws a dependency tree: a row for each node, and an arc from each to its head."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from patmt_engine import TreeNode
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP
from patmt_gui.widgets.marks import em, paint_line
from patmt_gui.widgets.rows import RowList

_ROW_EMS = 1.75
_LEVEL_EMS = 0.65
_WIDEST_GUTTER_EMS = 5
_COLUMN_SHARES = (0.3, 0.14, 0.38, 0.18)
_ARROW = 3.5


def term(name: str) -> str:
    """A relation or a trait. Those that are words of the translation, such as `to X`, stay."""
    return {
        "subject": tr("subject"),
        "object": tr("object"),
        "owner of the subject": tr("owner of the subject"),
        "past": tr("past"),
        "negative": tr("negative"),
        "passive": tr("passive"),
        "causative": tr("causative"),
        "continuous": tr("continuous"),
        "perfect": tr("perfect"),
        "imperative": tr("imperative"),
        "question": tr("question"),
    }.get(name, name)


def arc_levels(nodes: Sequence[TreeNode]) -> dict[int, int]:
    """For each head, how far out its arcs run: beyond those of the heads that they pass."""
    levels: dict[int, int] = {}
    for head in sorted({node.head for node in nodes if node.head is not None}):
        first = min(node.id for node in nodes if node.head == head)
        levels[head] = 1 + max((n for other, n in levels.items() if other > first), default=0)
    return levels


class DependencyList(RowList[TreeNode]):
    shows_selection_unfocused = True

    def __init__(self) -> None:
        super().__init__(tr("Dependency tree. Press Enter to change a node."))
        self._source = ""
        self._levels: dict[int, int] = {}
        self.current_changed.connect(self.viewport().update)

    def show_tree(self, source: str, nodes: Sequence[TreeNode], placeholder: str = "") -> None:
        self._source, self._levels = source, arc_levels(nodes)
        self.show_rows(nodes, placeholder)

    def japanese(self, id: int | None) -> str:
        return next((self._source[slice(*n.source_span)] for n in self.rows if n.id == id), "")

    def describe(self, number: int) -> str:
        node = self.rows[number]
        head = self.japanese(node.head)
        place = tr("depends on {head}", head=head) if head else tr("root")
        return ", ".join(filter(None, [*self._cells(node), place]))

    def row_height(self, number: int, width: float) -> float:
        return round(_ROW_EMS * em(self.font()))

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        font, small, shades = self.font(), scaled(self.font(), 0.9), colours()
        styles = (
            (font, shades.text),
            (small, shades.muted),
            (font, shades.text),
            (small, shades.accent),
        )
        cells, boxes = self._cells(self.rows[number]), self.columns(self.row_height(number, width))
        for text, box, style in zip(cells, boxes, styles, strict=True):
            paint_line(painter, box, text, *style)

    def columns(self, height: float) -> Iterator[QRectF]:
        x = self._gutter()
        room = self.row_width - x + GAP
        for share in _COLUMN_SHARES:
            yield QRectF(x, 0, share * room - GAP, height)
            x += share * room

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        middles = {
            node.id: QRectF(self.visualRect(self.model().index(number, 0))).center().y()
            for number, node in enumerate(self.rows)
        }
        current, shades = self.current, colours()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for node in sorted(self.rows, key=lambda each: each is current):
                if node.head is not None and node.head in middles:
                    colour, weight = (shades.accent, 2) if node is current else (shades.muted, 1)
                    arc = self._arc(middles[node.id], middles[node.head], self._levels[node.head])
                    painter.strokePath(arc, QPen(QColor(colour), weight))

    def _arc(self, start: float, end: float, level: int) -> QPainterPath:
        """Arcs leave a row below its middle and arrive above it, so that the two never meet."""
        right = self._gutter() + GAP / 2
        left = right - GAP - (right - 2 * GAP) * (level - 1) / max(self._levels.values()) - 2
        start, end, bend = start + _ARROW, end - _ARROW, 5 if end > start else -5
        path = QPainterPath(QPointF(right, start))
        path.lineTo(left + abs(bend), start)
        path.quadTo(left, start, left, start + bend)
        path.lineTo(left, end - bend)
        path.quadTo(left, end, left + abs(bend), end)
        for side in (-_ARROW, _ARROW):
            path.lineTo(right, end)
            path.lineTo(right - _ARROW, end + side)
        return path

    def _gutter(self) -> float:
        ems = 1 + _LEVEL_EMS * max(self._levels.values(), default=0)
        return min(ems, _WIDEST_GUTTER_EMS) * em(self.font())

    def wording(self, node: TreeNode) -> str:
        """Its English words, with their grammar."""
        english = " ".join(word.english for word in node.words)
        return f"{english} ({', '.join(map(term, node.grammar))})" if node.grammar else english

    def _cells(self, node: TreeNode) -> tuple[str, str, str, str]:
        japanese = self._source[slice(*node.source_span)]
        return japanese, node.case, self.wording(node), term(node.relation)


class Headings(QWidget):
    """Stands above the list, and names its columns."""

    def __init__(self, nodes: DependencyList) -> None:
        super().__init__()
        self._nodes = nodes
        nodes.model().modelReset.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(1, self.fontMetrics().height() + GAP // 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        titles = (tr("Japanese"), tr("Case"), tr("English"), tr("Relation"))
        if self._nodes.rows:
            with QPainter(self) as painter:
                painter.translate(GAP, 0)
                for title, box in zip(titles, self._nodes.columns(self.height()), strict=True):
                    paint_line(painter, box, title, scaled(self.font(), 0.85), colours().muted)
