"""The lab's five tabs, each made when it is first needed, and its menu."""

from functools import cached_property, partial
from typing import TypeVar

from PySide6.QtWidgets import QTabWidget

from patmt_engine import JudgingKind, Run
from patmt_gui.lab.browse import BrowsePane
from patmt_gui.lab.compare import ComparePane
from patmt_gui.lab.evaluate import EvaluatePane
from patmt_gui.lab.judge import JudgePane
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.why_not import WhyNotPane
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, action, panel, row, tooltip
from patmt_gui.workspace import MenuItems

P = TypeVar("P", bound=Pane)
_PANES = ("compare", "why_not", "browse", "evaluate", "judge")


class LabTabs(QTabWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._pages = {name: row() for name in _PANES}
        self._main = action(self, "", self._do_main, "Ctrl+Return", "Ctrl+Enter")
        self._export = action(self, tr("E&xport as TSV…"), lambda: self.pane.export(), "Ctrl+S")
        hold_out = action(self, tr("&Hold out a test set…"), self._ask_hold_out)
        titles = tr("Compare"), tr("Why not this?"), tr("Browse"), tr("Evaluate"), tr("Judge")
        switches = []
        for place, (name, title) in enumerate(zip(_PANES, titles, strict=True)):
            self._pages[name].setContentsMargins(0, GAP, 0, 0)
            self.addTab(panel(self._pages[name]), title)
            self.setTabToolTip(place, tooltip(key := f"Ctrl+{place + 1}"))
            switches.append(action(self, title, partial(self.go_to, name), key))
        self.menu: MenuItems = [*switches, None, self._main, self._export, None, hold_out]
        self.tabBar().setAccessibleName(tr("Parts of the lab"))
        self.currentChanged.connect(self._note_tab)
        self._show_commands()

    @cached_property
    def compare(self) -> ComparePane:
        return self._placed("compare", ComparePane(self._session))

    @cached_property
    def why_not(self) -> WhyNotPane:
        return self._placed("why_not", WhyNotPane(self._session))

    @cached_property
    def browse(self) -> BrowsePane:
        return self._placed("browse", BrowsePane(self._session))

    @cached_property
    def evaluate(self) -> EvaluatePane:
        pane = EvaluatePane(self._session)
        pane.results.judging_wanted.connect(self._start_judging)
        return self._placed("evaluate", pane)

    @cached_property
    def judge(self) -> JudgePane:
        return self._placed("judge", JudgePane(self._session, partial(self.go_to, "evaluate")))

    @property
    def pane(self) -> Pane:
        current: Pane = getattr(self, _PANES[self.currentIndex()])
        return current

    @property
    def holds_work(self) -> bool:
        return any(pane.holds_work for pane in self.findChildren(Pane))

    def go_to(self, name: str) -> None:
        self.setCurrentIndex(_PANES.index(name))
        self.pane.setFocus()

    def _placed(self, name: str, pane: P) -> P:
        self._pages[name].addWidget(pane)
        pane.commands_changed.connect(self._show_commands)
        return pane

    def _note_tab(self) -> None:
        if isinstance(pane := self.pane, WhyNotPane) and not pane.source.text():
            pane.source.setText(self.compare.source.text())
        pane.show()
        if not self.tabBar().hasFocus():
            pane.setFocus()
        self._show_commands()

    def _show_commands(self) -> None:
        command = self.pane.main_command()
        self._main.setText(command[0] if command else tr("&Run"))
        self._main.setEnabled(command is not None)
        self._export.setEnabled(self.pane.exporter() is not None)

    def _do_main(self) -> None:
        if command := self.pane.main_command():
            command[1]()

    def _start_judging(self, kind: JudgingKind, first: Run, second: Run | None) -> None:
        self.judge.start(kind, first, second, partial(self.go_to, "judge"))

    def _ask_hold_out(self) -> None:
        self.go_to("evaluate")
        self.evaluate.ask_hold_out()
