"""The list of dictionaries beside the phrase table."""

from patmt_engine import Dictionary
from patmt_gui.language import tr
from patmt_gui.messages import count_pairs, dictionary_title
from patmt_gui.phrases.dictionary_dialog import DictionaryDialog
from patmt_gui.session import Session
from patmt_gui.widgets.settings_dialogs import NameDialog
from patmt_gui.widgets.switch_list import SwitchList


class DictionaryList(SwitchList[Dictionary]):
    def __init__(self, session: Session) -> None:
        titles = tr("&New dictionary…"), tr("Dictionary &settings…")
        super().__init__(session, session.project.dictionaries, *titles)
        self.setAccessibleName(tr("Dictionaries. Space switches one on or off."))

    def credit(self, name: str) -> str:
        return next((each.credit for each in self.rows if each.name == name), "")

    def describe_all(self) -> tuple[str, str]:
        return tr("All dictionaries"), count_pairs(sum(each.size for each in self.rows))

    def describe(self, item: Dictionary) -> tuple[str, ...]:
        state = tr("off") if not item.enabled else tr("enforced") if item.enforced else ""
        return dictionary_title(item.name), count_pairs(item.size), state

    def ask_for_new(self) -> None:
        NameDialog(
            self.session,
            self,
            tr("New dictionary"),
            self.session.project.dictionaries.create,
            lambda name: tr("Created the dictionary {name}.", name=name),
        ).open()

    def open_settings(self, item: Dictionary) -> None:
        DictionaryDialog(self.session, self, item).open()
