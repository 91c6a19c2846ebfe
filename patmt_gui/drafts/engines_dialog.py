"""Lists the project's engines, adds them, and chooses the one that drafts on this computer."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from patmt_engine import Progress
from patmt_engine.api.drafts import (
    ARGOS_URL,
    DraftEngine,
    Engines,
    can_run_models,
    fetch_argos,
    install_model_runner,
)
from patmt_gui.drafts.server_dialog import KeyDialog, ServerDialog
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, STRETCH, action, button, label, row
from patmt_gui.widgets.dialogs import (
    Dialog,
    choose_file,
    choose_folder,
    confirm,
    fill,
    listing,
    say,
)


class _Row(NamedTuple):
    engine: DraftEngine
    in_use: bool
    unagreed: str
    """The address that the user has yet to agree to."""


def _rows(engines: Engines) -> list[_Row]:
    in_use = engines.in_use
    return [_Row(e, e.name == in_use, engines.awaiting_consent(e.name)) for e in engines.all()]


def _about_libraries() -> str:
    return tr(
        "To run a model, pip installs CTranslate2 (MIT licence) and SentencePiece (Apache licence "
        "2.0) beside patmt."
    )


class EnginesDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, tr("Engines"), 84)
        self._session, self._engines = session, session.project.engines
        self._lane, self._fetching = session.lane(self), session.lane()
        self._rows: list[_Row] = []
        self.table = listing(tr("Engines"), [tr("Name"), tr("Where"), tr("State")])
        self.use = button(tr("Use"), self._toggle)
        self.key = button(tr("Key…"), self._ask_for_key)
        self.remove = button(tr("Remove"), self._remove)
        self.get_argos = button(tr("Get free models…"), self._offer_argos)
        self.add_server = action(self, tr("A chat &server…"), self._ask_for_server)
        self.add_folder = action(self, tr("A model's &folder…"), self._choose_folder)
        self.add_package = action(self, tr("An Argos &package…"), self._choose_package)
        menu, add = QMenu(self), QPushButton(tr("Add"))
        menu.addActions([self.add_server, self.add_folder, self.add_package])
        add.setMenu(menu)
        add.setAutoDefault(False)
        self.remark = label(role="muted", wrap=True)
        about = tr(
            "The engine in use drafts each sentence. patmt then puts in your terms and "
            "corrections, checks the draft, and shows what it changed."
        )
        buttons = row(self.get_argos, add, STRETCH, self.use, self.key, self.remove, gap=GAP)
        self.add_close_button()
        self.lay_out(
            label(about, wrap=True), self.table, buttons, self.remark, grow=self.table, lines=22
        )
        self.table.currentItemChanged.connect(self._show_buttons)
        self.table.itemActivated.connect(self._toggle)
        session.changed.connect(self._load)
        self._show_buttons()
        self._load()

    @property
    def _current(self) -> _Row | None:
        number = self.table.currentIndex().row()
        return self._rows[number] if 0 <= number < len(self._rows) else None

    def _load(self) -> None:
        engines = self._engines
        self._lane.replace(lambda _: _rows(engines), self._show)

    def _show(self, rows: list[_Row]) -> None:
        number = self.table.currentIndex().row() if len(rows) == len(self._rows) else len(rows) - 1
        self._rows = rows
        fill(self.table, ((e.name, e.model or e.url, _state(on, far)) for e, on, far in rows))
        if item := self.table.topLevelItem(number):
            self.table.setCurrentItem(item)
        say(self.remark, "" if rows else tr("There is none yet, so patmt translates by itself."))
        self._show_buttons()

    def _show_buttons(self) -> None:
        current = self._current
        is_on = current and current.in_use and not current.unagreed
        self.use.setText(tr("Stop using") if is_on else tr("Use"))
        for each in (self.use, self.remove):
            each.setEnabled(current is not None)
        self.key.setEnabled(bool(current and current.engine.url))

    def _change(self, work: Callable[[Progress], object]) -> None:
        """What this computer has chosen is no change to the project, so nobody else would tell."""
        session = self._session
        refuse = self.while_open(lambda e: say(self.remark, explain(e), "danger"), session.report)
        session.write("", work, lambda _: session.changed.emit(), refuse)

    def _toggle(self) -> None:
        if (current := self._current) and current.in_use and not current.unagreed:
            self._change(lambda _: self._engines.use(None))
        elif current:
            self._start(current.engine.name)

    def _start(self, name: str) -> None:
        engines = self._engines
        self._session.write(
            "",
            lambda _: _Row(engines.get(name), False, engines.awaiting_consent(name)),
            self.while_open(self._start_if_agreed),
        )

    def _start_if_agreed(self, chosen: _Row) -> None:
        engines, name = self._engines, chosen.engine.name

        def use(_: Progress) -> None:
            if chosen.unagreed:
                engines.agree(name)
            engines.use(name)

        if chosen.unagreed:
            consequence = tr(
                "Everything that you translate in this project goes there as you work, with your "
                "terms and the nearest matches of your memories. Agree only if your client allows "
                "it. Your answer is kept on this computer, not in the project."
            )
            if chosen.unagreed.startswith("http:"):
                consequence += "\n\n" + tr("The connection is not encrypted.")
            question = tr("Send your text to {address}?", address=chosen.unagreed)
            confirm(self, question, consequence, tr("Agree"), partial(self._change, use))
        elif chosen.engine.model and not can_run_models():
            install = partial(self._install, use)
            confirm(self, tr("Install CTranslate2?"), _about_libraries(), tr("Install"), install)
        else:
            self._change(use)

    def _install(self, then: Callable[[Progress], object]) -> None:
        """It goes on if the dialog is closed, and shows among the tasks."""
        session, lane = self._session, self._fetching

        def work(progress: Progress) -> None:
            install_model_runner(progress)
            then(progress)

        def finish(error: Exception | None) -> None:
            session.chores.remove(job)
            session.changed.emit()
            if error:
                session.report(error)
            else:
                session.noticed.emit(tr("The engine is ready, and in use."), False)

        job = lane.submit(work, finish, finish, tr("Setting up the engine"))
        session.chores.append(job)
        self.accept()

    def _offer_argos(self) -> None:
        engines = self._engines

        def fetch(progress: Progress) -> None:
            folder = fetch_argos(progress)
            listed = (each for each in engines.all() if each.model == str(folder))
            engines.use((next(listed, None) or engines.add("Argos", model=folder)).name)

        about = tr(
            "patmt fetches Argos Translate's two packages, for Japanese to English and English to "
            "Japanese, from {site}. Each is about 115 MB. They are the work of Argos Open "
            "Technologies, free of charge, under the terms in each package's README.md. They run "
            "on this computer, so your text goes nowhere.",
            site=ARGOS_URL,
        )
        about += "" if can_run_models() else f"\n\n{_about_libraries()}"
        confirm(self, tr("Fetch two models?"), about, tr("Fetch"), partial(self._install, fetch))

    def _ask_for_server(self) -> None:
        ServerDialog(self._session, self, self._start).open()

    def _choose_folder(self) -> None:
        self._add_model(choose_folder(self, tr("Choose a model's folder")))

    def _choose_package(self) -> None:
        self._add_model(choose_file(self, tr("Choose an Argos package"), "*.argosmodel"))

    def _add_model(self, path: Path | None) -> None:
        engines, report = self._engines, self._session.report
        refuse = self.while_open(lambda error: say(self.remark, explain(error), "danger"), report)
        if path:
            name = path.name.removesuffix(".argosmodel")
            start = self.while_open(lambda added: self._start(added.name))
            self._session.write("", lambda _: engines.add(name, model=path), start, refuse)

    def _ask_for_key(self) -> None:
        if current := self._current:
            KeyDialog(self._session, self, current.engine.name).open()

    def _remove(self) -> None:
        if current := self._current:
            name = current.engine.name
            notice = tr("Removed the engine {name}.", name=name)
            self._session.edit(partial(self._engines.remove, name), notice)


def _state(in_use: bool, unagreed: str) -> str:
    if unagreed:
        return tr("Needs your consent")
    return tr("In use") if in_use else tr("Not in use")
