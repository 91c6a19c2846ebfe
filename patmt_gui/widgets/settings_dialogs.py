"""The dialogs that make a dictionary or a memory, and that change its settings."""

from collections.abc import Callable
from typing import TypedDict

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from patmt_engine import Dictionary
from patmt_engine.api.memories import Memory
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import label, shorten
from patmt_gui.widgets.dialogs import Dialog, confirm, form, say
from patmt_gui.widgets.editors import LineEdit

_HIGHEST_PRIORITY = 1_000_000


class Settings(TypedDict):
    new_name: str
    priority: int
    enabled: bool
    credit: str


class NameDialog(Dialog):
    """Asks for a name, and stays open if `create` refuses it."""

    def __init__(
        self,
        session: Session,
        parent: QWidget,
        title: str,
        create: Callable[[str], object],
        notice: Callable[[str], str],
    ) -> None:
        super().__init__(parent, title, 56)
        self.name = LineEdit(tr("Name"))
        problem = label(role="danger", wrap=True)

        def finish() -> None:
            name = self.name.text()
            session.edit(
                lambda: create(name),
                notice(shorten(name)),
                self.while_open(self.accept),
                self.while_open(lambda error: problem.setText(explain(error)), session.report),
            )

        self.add_main_button(tr("Create"), finish)
        self.lay_out(form((tr("&Name"), self.name)), problem)


class SettingsDialog(Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        title: str,
        old: Dictionary | Memory,
        advice: str,
        *more: QWidget,
    ) -> None:
        super().__init__(parent, title, 76)
        self.session, self.old = session, old
        self.name = LineEdit(tr("Name"))
        self.name.setText(old.name)
        self.priority = QSpinBox()
        self.priority.setAccessibleName(tr("Priority"))
        self.priority.setRange(-_HIGHEST_PRIORITY, _HIGHEST_PRIORITY)
        self.priority.setValue(old.priority)
        self.credit = LineEdit(tr("Credit"), tr("Who made it, and under which licence"))
        self.credit.setText(old.credit)
        self.credit.setCursorPosition(0)
        self.enabled = QCheckBox(tr("&Use it in translations"))
        self.enabled.setChecked(old.enabled)
        self._advice = label(advice, "muted", wrap=True)
        self.add_main_button(tr("Save"), self.save)
        self.delete = self.add_side_button(tr("&Delete…"), self.ask_to_delete)
        rows = form(
            (tr("&Name"), self.name), (tr("&Priority"), self.priority), (tr("&Credit"), self.credit)
        )
        self.lay_out(rows, self.enabled, *more, self._advice)

    def save(self) -> None:
        raise NotImplementedError

    def ask_to_delete(self) -> None:
        raise NotImplementedError

    def _save(self, change: Callable[[Settings], object], notice: str) -> None:
        settings = Settings(
            new_name=self.name.text(),
            priority=self.priority.value(),
            enabled=self.enabled.isChecked(),
            credit=self.credit.text(),
        )
        self.session.edit(
            lambda: change(settings),
            notice,
            self.while_open(self.accept),
            self.while_open(
                lambda error: say(self._advice, explain(error), "danger"), self.session.report
            ),
        )

    def _confirm_deleting(self, delete: Callable[[str], object], loss: str, notice: str) -> None:
        session, name, owner = self.session, self.old.name, self.parentWidget()
        self.reject()
        assert owner
        confirm(
            owner,
            tr("Delete {name}?", name=shorten(name)),
            loss,
            tr("Delete"),
            lambda: session.edit(lambda: delete(name), notice),
        )
