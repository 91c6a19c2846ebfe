"""A dictionary's settings."""

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from patmt_engine import Dictionary
from patmt_gui.session import Session
from patmt_gui.widgets.basics import counted, label, shorten
from patmt_gui.widgets.dialogs import Dialog, confirm, form, say
from patmt_gui.widgets.editors import LineEdit

ENFORCE = "En&force: its terms always appear in the first candidate"
_HIGHEST_PRIORITY = 1_000_000


class NewDictionaryDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "New dictionary", 56)
        self.name = LineEdit("Name")
        problem = label(role="danger", wrap=True)

        def create() -> None:
            name = self.name.text()
            session.edit(
                lambda: session.project.dictionaries.create(name),
                f"Created the dictionary {shorten(name)}.",
                self.while_open(self.accept),
                self.while_open(lambda error: problem.setText(str(error)), session.report),
            )

        self.add_main_button("Create", create)
        self.lay_out(form(("&Name", self.name)), problem)


class DictionaryDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, dictionary: Dictionary) -> None:
        super().__init__(parent, "Dictionary settings", 76)
        self._session, self._dictionary = session, dictionary
        self.name = LineEdit("Name")
        self.name.setText(dictionary.name)
        self.priority = QSpinBox()
        self.priority.setAccessibleName("Priority")
        self.priority.setRange(-_HIGHEST_PRIORITY, _HIGHEST_PRIORITY)
        self.priority.setValue(dictionary.priority)
        self.credit = LineEdit("Credit", "Who made it, and under which licence")
        self.credit.setText(dictionary.credit)
        self.credit.setCursorPosition(0)
        self.enabled = QCheckBox("&Use it in translations")
        self.enabled.setChecked(dictionary.enabled)
        self.enforced = QCheckBox(ENFORCE)
        self.enforced.setChecked(dictionary.enforced)
        self._advice = label(
            "Where dictionaries disagree, the higher priority wins.", "muted", wrap=True
        )
        self.add_main_button("Save", self._save)
        self.delete = self.add_side_button("&Delete…", self._ask_to_delete)
        rows = form(("&Name", self.name), ("&Priority", self.priority), ("&Credit", self.credit))
        self.lay_out(rows, self.enabled, self.enforced, self._advice)

    def _save(self) -> None:
        old, dictionaries = self._dictionary, self._session.project.dictionaries
        name, priority, credit = self.name.text(), self.priority.value(), self.credit.text()
        enabled, enforced = self.enabled.isChecked(), self.enforced.isChecked()
        self._session.edit(
            lambda: dictionaries.change(
                old.name,
                new_name=name,
                priority=priority,
                enabled=enabled,
                enforced=enforced,
                credit=credit,
            ),
            f"Changed the dictionary {shorten(name)}.",
            self.while_open(self.accept),
            self.while_open(
                lambda error: say(self._advice, str(error), "danger"), self._session.report
            ),
        )

    def _ask_to_delete(self) -> None:
        session, old, owner = self._session, self._dictionary, self.parentWidget()
        self.reject()
        assert owner
        confirm(
            owner,
            f"Delete {shorten(old.name)}?",
            f"Its {counted(old.size, 'phrase pair')} will go with it. Undo brings everything back.",
            "Delete",
            lambda: session.edit(
                lambda: session.project.dictionaries.delete(old.name),
                f"Deleted the dictionary {shorten(old.name)}.",
            ),
        )
