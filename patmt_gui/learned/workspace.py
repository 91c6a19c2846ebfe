"""What patmt has found out by itself: rules from confirmations, expressions from examples."""

from functools import cached_property

from PySide6.QtWidgets import QTabWidget

from patmt_gui.language import tr
from patmt_gui.learned.expressions import ExpressionsTab
from patmt_gui.learned.rules import RulesTab
from patmt_gui.session import Session
from patmt_gui.widgets.basics import action, panel, row
from patmt_gui.workspace import MenuItems, Menus, TableWorkspace


class LearnedWorkspace(TableWorkspace):
    """Each tab is built when it is first shown."""

    title = "Learned"
    icon_name = "learned"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._layout, self._second_page = row(), row()
        self.setLayout(self._layout)

    @cached_property
    def rules(self) -> RulesTab:
        return RulesTab(self.session)

    @cached_property
    def expressions(self) -> ExpressionsTab:
        tab = ExpressionsTab(self.session)
        self._second_page.addWidget(tab)
        tab.show()
        return tab

    @cached_property
    def tabs(self) -> QTabWidget:
        tabs = QTabWidget()
        tabs.addTab(self.rules, tr("Rules from your corrections"))
        tabs.addTab(panel(self._second_page), tr("Expressions in the examples"))
        tabs.tabBar().setAccessibleName(tr("What was learned"))
        tabs.currentChanged.connect(self._follow_tab)
        self._layout.addWidget(tabs)
        self.setFocusProxy(self.rules)
        tabs.show()
        return tabs

    @property
    def current(self) -> RulesTab | ExpressionsTab:
        return self.expressions if self.tabs.currentIndex() else self.rules

    @property
    def holds_work(self) -> bool:
        return any(tab.holds_work for tab in self.findChildren(ExpressionsTab))

    def local_menus(self) -> Menus:
        return {"Learned": [*self._switches, None, *self.current.items]}

    def start_search(self) -> None:
        self.current.search.start()

    def refresh(self) -> None:
        self.current.refresh()

    @cached_property
    def _switches(self) -> MenuItems:
        return [
            action(self, tr("R&ules"), lambda: self._show_tab(0), "Ctrl+1"),
            action(self, tr("E&xpressions"), lambda: self._show_tab(1), "Ctrl+2"),
        ]

    def _show_tab(self, number: int) -> None:
        self.tabs.setCurrentIndex(number)
        self.current.setFocus()

    def _follow_tab(self) -> None:
        self.setFocusProxy(self.current)
        self.refresh()
        self.local_menus_changed.emit()
