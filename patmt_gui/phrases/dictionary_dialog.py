"""A dictionary's settings."""

from PySide6.QtWidgets import QCheckBox, QWidget

from patmt_engine import Dictionary
from patmt_gui.language import tr
from patmt_gui.messages import count_phrase_pairs
from patmt_gui.session import Session
from patmt_gui.widgets.basics import shorten
from patmt_gui.widgets.settings_dialogs import SettingsDialog


def enforce_box() -> QCheckBox:
    return QCheckBox(tr("En&force: its terms always appear in the first candidate"))


class DictionaryDialog(SettingsDialog):
    def __init__(self, session: Session, parent: QWidget, dictionary: Dictionary) -> None:
        enforced = enforce_box()
        enforced.setChecked(dictionary.enforced)
        advice = tr("Where dictionaries disagree, the higher priority wins.")
        super().__init__(session, parent, tr("Dictionary settings"), dictionary, advice, enforced)
        self.enforced = enforced

    def save(self) -> None:
        dictionaries, name = self.session.project.dictionaries, self.old.name
        enforced = self.enforced.isChecked()
        self._save(
            lambda settings: dictionaries.change(name, enforced=enforced, **settings),
            tr("Changed the dictionary {name}.", name=shorten(self.name.text())),
        )

    def ask_to_delete(self) -> None:
        self._confirm_deleting(
            self.session.project.dictionaries.delete,
            tr(
                "Its {pairs} will go with it. Undo brings everything back.",
                pairs=count_phrase_pairs(self.old.size),
            ),
            tr("Deleted the dictionary {name}.", name=shorten(self.old.name)),
        )
