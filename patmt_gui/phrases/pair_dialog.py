"""Adds a phrase pair from anywhere in the window."""

from PySide6.QtWidgets import QWidget

from patmt_engine import Dictionary, Language
from patmt_gui.phrases.pair_form import PairForm
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Combo
from patmt_gui.widgets.dialogs import Dialog, form


class PairDialog(Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        japanese: str = "",
        english: str = "",
        focus: Language | None = None,
    ) -> None:
        super().__init__(parent, "Add a phrase pair", 76)
        self.form = fields = PairForm(session, self)
        self.dictionary = Combo("Dictionary", [("Your own dictionary", None)])
        self.add = self.add_main_button(
            "Add", lambda: fields.save(self.dictionary.currentData(), self.accept)
        )
        fields.pos.setPlaceholderText("Optional")
        fields.note.setPlaceholderText("Optional")
        fields.advice.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        rows = form(
            ("&Japanese", fields.japanese),
            ("&English", fields.english),
            ("&Part of speech", fields.pos),
            ("&Note", fields.note),
            ("&Dictionary", self.dictionary),
        )
        self.lay_out(rows, fields.advice)
        fields.validity_changed.connect(self.add.setEnabled)
        fields.japanese.setText(japanese)
        fields.english.setText(english)
        fields.check_fields()
        first = fields.japanese if focus == "ja" or not japanese else fields.english
        first.setFocus()
        first.selectAll()
        session.lane(self).submit(lambda _: session.project.dictionaries.all(), self._offer)

    def _offer(self, dictionaries: list[Dictionary]) -> None:
        for each in dictionaries:
            self.dictionary.addItem(each.name, each.name)
