"""The derivation as a tree: a pattern, and under it what filled each variable."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from patmt_gui.language import tr, tr_count
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.translate.outline import Node, Outline, Path, provenance
from patmt_gui.widgets.basics import GAP, Index, shorten
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import paint_selection

_NODE_NUMBER = Qt.ItemDataRole.UserRole
_DEEPEST_WIDE = 6
_LONGEST_FOLDED = 120
_LABEL_EMS = 2.6
_PADDING = 4


class DerivationTree(QTreeWidget):
    node_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.outline: Outline | None = None
        self._nodes: list[Node] = []
        self._items: dict[Node, QTreeWidgetItem] = {}
        self.setAccessibleName(tr("Pattern and phrase pairs of the selected candidate"))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setExpandsOnDoubleClick(False)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_NodeDelegate(self))
        self.currentItemChanged.connect(self.node_changed)
        for signal in (self.itemExpanded, self.itemCollapsed):
            signal.connect(lambda: self.scheduleDelayedItemsLayout())

    @property
    def node(self) -> Node | None:
        index = self.currentIndex()
        return self.node_at(index) if index.isValid() else None

    def node_at(self, index: Index) -> Node:
        return self._nodes[int(index.data(_NODE_NUMBER))]

    def select(self, node: Node) -> None:
        """And unfold it, so that its own pair shows."""
        above: Node | None = node
        while above:
            self._items[above].setExpanded(True)
            above = above.parent
        self.setCurrentItem(self._items[node])

    def is_folded(self, node: Node) -> bool:
        return bool(node.children) and not self._items[node].isExpanded()

    def show_outline(self, outline: Outline | None, selected: Path = ()) -> None:
        self.blockSignals(True)
        self.clear()
        self.outline = outline
        self._nodes = list(outline.root.walk()) if outline else []
        self._items = {}
        if outline:
            depth = max(len(node.path) for node in self._nodes)
            self.setIndentation(2 * GAP + 2 if depth <= _DEEPEST_WIDE else GAP + 4)
            for number, node in enumerate(self._nodes):
                # Never invisibleRootItem: its wrapper outlives the tree, which can crash PySide.
                above = self._items[node.parent] if node.parent else self
                item = self._items[node] = QTreeWidgetItem(above, [outline.summary(node)])
                item.setData(0, _NODE_NUMBER, number)
                if node.derivation.probability is not None:
                    item.setToolTip(
                        0, tr("The percentage is how likely the examples make this translation.")
                    )
                item.setExpanded(outline.is_unfolded(node))
            self.select(outline.find(selected))
        self.blockSignals(False)
        self.node_changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()

    def drawRow(self, painter: QPainter, options: QStyleOptionViewItem, index: Index) -> None:
        # Qt's own would paint a square selection behind the rounded one.
        option = QStyleOptionViewItem(options)
        option.rect = self.visualRect(index)
        if index == self.currentIndex():
            option.state |= QStyle.StateFlag.State_Selected
        self.drawBranches(
            painter, QRect(0, option.rect.y(), option.rect.x(), round(2.3 * em(self.font()))), index
        )
        self.itemDelegate().paint(painter, option, index)


class _NodeDelegate(QStyledItemDelegate):
    def __init__(self, tree: DerivationTree) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        lines = self._lines(self._tree.node_at(index))
        return QSize(1, round(sum(line.height for line in lines)) + 2 * _PADDING)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        node, box, font = self._tree.node_at(index), QRectF(option.rect), self._tree.font()
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            paint_selection(painter, box, focused=self._tree.hasFocus())
        x, y = box.x() + GAP, box.y() + _PADDING - 1
        if node.label:
            name = f"\u00a0{node.label}\u00a0"
            marks = [Mark((0, len(name)), node.colour)]
            MarkedText(name, scaled(font, 1.05), box.width(), marks, 1.65).paint(painter, x, y)
        if origin := self._origin(node):
            colour = colours().danger if node.derivation.unknown else colours().muted
            width = self._origin_width(node)
            side = QRectF(box.right() - GAP - width, y + 2, width, 1.7 * em(font))
            paint_line(painter, side, origin, scaled(font, 0.9), colour)
        is_remark = node.is_glue and not self._tree.is_folded(node)
        for line in self._lines(node):
            line.paint(painter, x + self._label_width(node), y, colours().muted * is_remark)
            y += line.height
        painter.restore()

    def _label_width(self, node: Node) -> float:
        extra = 0.6 * (len(node.label) - 2)
        return (_LABEL_EMS + extra) * em(self._tree.font()) if node.label else 0

    def _origin(self, node: Node) -> str:
        if self._tree.is_folded(node):
            pairs = sum(not each.is_glue for each in node.walk())
            return tr_count("{count:,} pair", "{count:,} pairs", pairs)
        return "" if node.is_glue else provenance(node.derivation)

    def _origin_width(self, node: Node) -> float:
        metrics = QFontMetricsF(scaled(self._tree.font(), 0.9))
        return min(metrics.horizontalAdvance(self._origin(node)), 0.4 * self._tree.width())

    def _lines(self, node: Node) -> list[MarkedText]:
        tree, derivation = self._tree, node.derivation
        room = tree.viewport().width() - len(node.path) * tree.indentation() - 2 * GAP
        width = room - self._label_width(node)
        beside_origin = width - self._origin_width(node) - GAP
        font = scaled(tree.font(), 1.05 if node.parent else 1.2)
        if tree.is_folded(node) and tree.outline:
            text = "  →  ".join(shorten(each, _LONGEST_FOLDED) for each in tree.outline.texts(node))
            return [MarkedText(text, font, width, pitch=1.65, kept_free=width - beside_origin)]
        if node.is_glue and tree.outline:
            return [MarkedText(tree.outline.summary(node), tree.font(), width, pitch=1.65)]
        source, source_marks = node.pattern(derivation.source)
        if node.parent:
            pair, marks = node.pattern(derivation.target or tr("(left out)"), f"{source}  →  ")
            if QFontMetricsF(font).horizontalAdvance(pair) < beside_origin:
                return [MarkedText(pair, font, beside_origin, source_marks + marks, 1.65)]
        target, target_marks = node.pattern(derivation.target, "→  " if node.parent else "")
        return [
            MarkedText(source, font, beside_origin, source_marks, 1.65),
            MarkedText(target, font, width, target_marks, 1.65),
        ]
