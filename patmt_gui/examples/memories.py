"""The list of memories beside the table of examples, and a memory's settings."""

from PySide6.QtWidgets import QWidget

from patmt_engine.api.memories import Memory
from patmt_gui.language import tr
from patmt_gui.messages import count_examples, memory_title
from patmt_gui.session import Session
from patmt_gui.widgets.basics import shorten
from patmt_gui.widgets.settings_dialogs import NameDialog, SettingsDialog
from patmt_gui.widgets.switch_list import SwitchList


class MemoryList(SwitchList[Memory]):
    def __init__(self, session: Session) -> None:
        titles = tr("&New memory…"), tr("Memory &settings…")
        super().__init__(session, session.project.memories, *titles)
        self.setAccessibleName(tr("Memories. Space switches one on or off."))

    def describe_all(self) -> tuple[str, str]:
        size = sum(each.size for each in self.rows if each.enabled)
        return tr("All memories that are on"), count_examples(size)

    def describe(self, item: Memory) -> tuple[str, ...]:
        return memory_title(item.name), count_examples(item.size), "" if item.enabled else tr("off")

    def ask_for_new(self) -> None:
        NameDialog(
            self.session,
            self,
            tr("New memory"),
            self.session.project.memories.create,
            lambda name: tr("Created the memory {name}.", name=name),
        ).open()

    def open_settings(self, item: Memory) -> None:
        MemoryDialog(self.session, self, item).open()


class MemoryDialog(SettingsDialog):
    def __init__(self, session: Session, parent: QWidget, memory: Memory) -> None:
        advice = tr(
            "The higher the priority, the more its examples count. "
            "A memory that is switched off gives no match, wording or learned word."
        )
        super().__init__(session, parent, tr("Memory settings"), memory, advice)

    def save(self) -> None:
        memories, name = self.session.project.memories, self.old.name
        self._save(
            lambda settings: memories.change(name, **settings),
            tr("Changed the memory {name}.", name=shorten(self.name.text())),
        )

    def ask_to_delete(self) -> None:
        self._confirm_deleting(
            self.session.project.memories.delete,
            tr(
                "Its {examples} will go with it, and all that was learned from them. "
                "Undo brings everything back.",
                examples=count_examples(self.old.size),
            ),
            tr("Deleted the memory {name}.", name=shorten(self.old.name)),
        )
