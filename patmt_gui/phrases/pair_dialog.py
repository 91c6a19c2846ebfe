"""Adds a phrase pair from anywhere in the window."""

from PySide6.QtWidgets import QCheckBox, QWidget

from patmt_engine import Dictionary, Entry, Language, PairCheck
from patmt_gui.language import tr
from patmt_gui.phrases.pair_form import PairForm
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Combo, shorten, without_mnemonic
from patmt_gui.widgets.dialogs import Dialog, form, say


class PairDialog(Dialog):
    """With `correcting`, the pair given is a wrong one, and that side of it is to be retyped."""

    def __init__(
        self,
        session: Session,
        parent: QWidget,
        japanese: str = "",
        english: str = "",
        correcting: Language | None = None,
    ) -> None:
        super().__init__(
            parent, tr("Correct this pair") if correcting else tr("Add a phrase pair"), 76
        )
        self._wrong = (japanese, english) if correcting else None
        self._corrected: tuple[Entry, ...] = ()
        self._conflicts: tuple[Entry, ...] = ()
        self._rival: Entry | None = None
        self.form = fields = PairForm(session, self)
        self.dictionary = Combo(tr("Dictionary"))
        self.replace = QCheckBox()
        self.replace.setChecked(True)
        self.save = self.add_main_button(tr("Save"), self._save)
        self._lay_out()
        fields.validity_changed.connect(self.save.setEnabled)
        fields.checked.connect(self._note_conflicts)
        self.dictionary.currentIndexChanged.connect(self._offer_to_replace)
        fields.japanese.setText(japanese)
        fields.english.setText(english)
        fields.check_fields()
        first = fields.japanese if correcting == "ja" or not japanese else fields.english
        first.setFocus()
        first.selectAll()
        project, lane = session.project, session.lane(self)
        lane.submit(lambda _: project.dictionaries.all(), self._offer_dictionaries)
        if correcting:
            lane.submit(lambda _: project.phrases.check(japanese, english), self._note_corrected)

    def _lay_out(self) -> None:
        fields = self.form
        fields.pos.setPlaceholderText(tr("Optional"))
        fields.note.setPlaceholderText(tr("Optional"))
        fields.advice.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        rows = form(
            (tr("&Japanese"), fields.japanese),
            (tr("&English"), fields.english),
            (tr("&Part of speech"), fields.pos),
            (tr("&Note"), fields.note),
            (tr("&Dictionary"), self.dictionary),
        )
        self.lay_out(rows, fields.advice, self.replace)
        self.replace.hide()

    def _offer_dictionaries(self, dictionaries: list[Dictionary]) -> None:
        """The enforced one with the highest priority comes first: there the pair is sure to win."""
        enforcing = [each for each in dictionaries if each.enabled and each.enforced]
        if not enforcing:
            self.dictionary.addItem(tr("Your own dictionary"), None)
        for each in dict.fromkeys([*enforcing, *dictionaries]):
            title = each.name if each.enabled else tr("{name} (off)", name=each.name)
            self.dictionary.addItem(title, each.name)

    def _note_corrected(self, check: PairCheck) -> None:
        self._corrected = check.duplicates
        self._offer_to_replace()

    def _note_conflicts(self, check: PairCheck) -> None:
        if self._wrong == (self.form.japanese.text(), self.form.english.text()):
            say(self.form.advice, tr("Type the right translation. It counts at once."))
        self._conflicts = check.conflicts
        self._offer_to_replace()

    def _offer_to_replace(self) -> None:
        """Two enforced translations of one term would compete, so the old one should go."""
        rivals = [*self._corrected, *(each for each in self._conflicts if each.enforced)]
        home = self.dictionary.currentData()
        self._rival = next((each for each in rivals if each.dictionary == home), None)
        self.replace.setVisible(self._rival is not None)
        if rival := self._rival:
            pair = f"{shorten(rival.japanese, 14)} = {shorten(rival.english, 28)}"
            self.replace.setText(tr("&Replace {pair}", pair=without_mnemonic(pair)))

    def _save(self) -> None:
        replaced = self._rival if self.replace.isChecked() else None
        self.form.save(self.dictionary.currentData(), self.accept, replaced)
