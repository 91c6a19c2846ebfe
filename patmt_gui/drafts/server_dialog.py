"""Asks for a chat server's address, and for a key."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QWidget

from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import label
from patmt_gui.widgets.dialogs import Dialog, form, say
from patmt_gui.widgets.editors import LineEdit

_OLLAMA = "http://localhost:11434/v1"


def _key_field() -> LineEdit:
    field = LineEdit(tr("Key"), tr("Only if the server asks for one"))
    field.setEchoMode(QLineEdit.EchoMode.Password)
    return field


def _about_keys() -> str:
    return tr(
        "A key is forgotten when the project closes. To keep it, set the environment variable "
        "PATMT_API_KEY."
    )


class ServerDialog(Dialog):
    def __init__(
        self, session: Session, parent: QWidget, on_added: Callable[[str], object]
    ) -> None:
        super().__init__(parent, tr("Add a chat server"), 62)
        self._session, self._on_added = session, on_added
        self.name = LineEdit(tr("Name"))
        self.address = LineEdit(tr("Address"), _OLLAMA)
        self.model = LineEdit(tr("Model"), tr("The first that the server lists"))
        self.key = _key_field()
        self.remark = label(_about_keys(), "muted", wrap=True)
        self.add = self.add_main_button(tr("Add"), self._add)
        about = tr("Any server with OpenAI's chat protocol will do: Ollama, LM Studio, llama.cpp.")
        fields = form(
            (tr("&Name"), self.name),
            (tr("&Address"), self.address),
            (tr("&Model"), self.model),
            (tr("&Key"), self.key),
        )
        self.lay_out(label(about, wrap=True), fields, self.remark)

    def _add(self) -> None:
        engines, key, model = self._session.project.engines, self.key.text(), self.model.text()
        name, url = self.name.text().strip() or model, self.address.text().strip() or _OLLAMA

        def add(_: object) -> str:
            added = engines.add(name, url=url, model_name=model).name
            engines.set_key(added, key)
            return added

        def finish(added: str) -> None:
            self.accept()
            self._on_added(added)

        def refuse(error: Exception) -> None:
            say(self.remark, explain(error), "danger")

        self._session.write("", add, self.while_open(finish), self.while_open(refuse))


class KeyDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, name: str) -> None:
        super().__init__(parent, tr("Key for {name}", name=name), 56)
        self._session, self._name, self.key = session, name, _key_field()
        self.add_main_button(tr("Use"), self._use)
        self.lay_out(form((tr("&Key"), self.key)), label(_about_keys(), "muted", wrap=True))

    def _use(self) -> None:
        session, name, key = self._session, self._name, self.key.text()
        self.accept()
        session.write(
            "",
            lambda _: session.project.engines.set_key(name, key),
            lambda _: session.changed.emit(),
        )
