"""Shows which memory confirmations go to, and lets the translator pick another."""

from PySide6.QtWidgets import QWidget

from patmt_gui.language import tr
from patmt_gui.messages import memory_title
from patmt_gui.session import Session
from patmt_gui.widgets.basics import QuietCombo, label, row, shorten, tooltip
from patmt_gui.widgets.settings_dialogs import NameDialog

_LONGEST_TITLE = 28


class ReceivingMemory(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._memories = session, session.project.memories
        self._lane = session.lane(self)
        self._receiving = ""
        self.choice = QuietCombo(tr("The memory that confirmed translations go to"), ())
        self.setToolTip(tooltip(self.choice.accessibleName()))
        self.setLayout(row(label(tr("Confirm into"), "muted"), self.choice, gap=0))
        self.choice.activated.connect(self._pick)
        session.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        def read(_: object) -> tuple[str, list[str]]:
            usable = (each for each in self._memories.all() if each.enabled and not each.is_starter)
            return self._memories.receiving, [each.name for each in usable]

        self._lane.replace(read, lambda found: self._show(*found))

    def _show(self, receiving: str, names: list[str]) -> None:
        choice, titles = self.choice, {name: memory_title(name) for name in names}
        titles.setdefault(receiving, memory_title(receiving))
        if [choice.itemData(n) for n in range(choice.count())] != [*titles, None]:
            choice.clear()
            for name, title in titles.items():
                choice.addItem(shorten(title, _LONGEST_TITLE), name)
            choice.addItem(tr("A new memory…"))
        choice.setCurrentIndex(choice.findData(receiving))
        self._receiving = receiving

    def _pick(self) -> None:
        name, memories = self.choice.currentData(), self._memories
        if name is None:
            self._refresh()
            NameDialog(self._session, self, tr("New memory"), self._create, _notice).open()
        elif name != self._receiving:
            self._receiving = name
            self._session.edit(lambda: memories.receive_in(name), _notice(memory_title(name)))

    def _create(self, name: str) -> None:
        self._memories.create(name)
        self._memories.receive_in(name)


def _notice(name: str) -> str:
    return tr("Confirmed translations now go to {name}.", name=shorten(name))
