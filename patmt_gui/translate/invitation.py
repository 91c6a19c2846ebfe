"""What stands in place of the candidates until something is typed."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, STRETCH, button, column, label, row

# Everyday words, which the sample and the starter data both know.
_SENTENCES = ("ビールは大麦から作られる。", "My father likes green tea.")


class Invitation(QWidget):
    accepted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        words = label(tr("Translations appear here as you type. Or try one of these:"), "muted")
        words.setWordWrap(True)
        words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.buttons = [button(text, partial(self.accepted.emit, text)) for text in _SENTENCES]
        choices = (row(STRETCH, each, STRETCH) for each in self.buttons)
        self.setLayout(column(STRETCH, words, *choices, STRETCH, margin=GAP))
