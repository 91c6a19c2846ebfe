"""Where another system's translation is pasted, beside the source."""

from PySide6.QtCore import Signal

from patmt_gui.language import tr
from patmt_gui.widgets.basics import STRETCH, Card, action, button, header, label
from patmt_gui.widgets.editors import SentenceEdit


class DraftPane(Card):
    changed = Signal()

    def __init__(self) -> None:
        self.editor = SentenceEdit(
            tr("Draft to repair"), tr("Paste another system's translation of the source")
        )
        self.toggle = action(
            self.editor, tr("R&epair a pasted draft"), self._follow, "Ctrl+Shift+H"
        )
        self.toggle.setCheckable(True)
        close = button(tr("Close"), self.toggle.trigger, "quiet")
        top = header(label(tr("Draft to repair"), "heading"), STRETCH, close)
        super().__init__(top, self.editor, watched=self.editor)
        self.editor.edited.connect(self.changed)
        self.hide()

    @property
    def draft(self) -> str:
        return self.editor.text() if self.toggle.isChecked() else ""

    def _follow(self) -> None:
        self.setVisible(self.toggle.isChecked())
        if self.toggle.isChecked():
            self.editor.setFocus()
            self.editor.selectAll()
        self.changed.emit()
