"""A dictionary's settings."""

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from patmt_engine import Dictionary
from patmt_gui.language import tr
from patmt_gui.messages import count_phrase_pairs, explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import label, shorten
from patmt_gui.widgets.dialogs import Dialog, confirm, form, say
from patmt_gui.widgets.editors import LineEdit

_HIGHEST_PRIORITY = 1_000_000


def enforce_box() -> QCheckBox:
    return QCheckBox(tr("En&force: its terms always appear in the first candidate"))


class NewDictionaryDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, tr("New dictionary"), 56)
        self.name = LineEdit(tr("Name"))
        problem = label(role="danger", wrap=True)

        def create() -> None:
            name = self.name.text()
            session.edit(
                lambda: session.project.dictionaries.create(name),
                tr("Created the dictionary {name}.", name=shorten(name)),
                self.while_open(self.accept),
                self.while_open(lambda error: problem.setText(explain(error)), session.report),
            )

        self.add_main_button(tr("Create"), create)
        self.lay_out(form((tr("&Name"), self.name)), problem)


class DictionaryDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, dictionary: Dictionary) -> None:
        super().__init__(parent, tr("Dictionary settings"), 76)
        self._session, self._dictionary = session, dictionary
        self.name = LineEdit(tr("Name"))
        self.name.setText(dictionary.name)
        self.priority = QSpinBox()
        self.priority.setAccessibleName(tr("Priority"))
        self.priority.setRange(-_HIGHEST_PRIORITY, _HIGHEST_PRIORITY)
        self.priority.setValue(dictionary.priority)
        self.credit = LineEdit(tr("Credit"), tr("Who made it, and under which licence"))
        self.credit.setText(dictionary.credit)
        self.credit.setCursorPosition(0)
        self.enabled = QCheckBox(tr("&Use it in translations"))
        self.enabled.setChecked(dictionary.enabled)
        self.enforced = enforce_box()
        self.enforced.setChecked(dictionary.enforced)
        self._advice = label(
            tr("Where dictionaries disagree, the higher priority wins."), "muted", wrap=True
        )
        self.add_main_button(tr("Save"), self._save)
        self.delete = self.add_side_button(tr("&Delete…"), self._ask_to_delete)
        rows = form(
            (tr("&Name"), self.name), (tr("&Priority"), self.priority), (tr("&Credit"), self.credit)
        )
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
            tr("Changed the dictionary {name}.", name=shorten(name)),
            self.while_open(self.accept),
            self.while_open(
                lambda error: say(self._advice, explain(error), "danger"), self._session.report
            ),
        )

    def _ask_to_delete(self) -> None:
        session, old, owner = self._session, self._dictionary, self.parentWidget()
        self.reject()
        assert owner
        confirm(
            owner,
            tr("Delete {name}?", name=shorten(old.name)),
            tr(
                "Its {pairs} will go with it. Undo brings everything back.",
                pairs=count_phrase_pairs(old.size),
            ),
            tr("Delete"),
            lambda: session.edit(
                lambda: session.project.dictionaries.delete(old.name),
                tr("Deleted the dictionary {name}.", name=shorten(old.name)),
            ),
        )
