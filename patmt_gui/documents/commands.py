"""The menus and keys of an open document."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from patmt_gui.documents.desk import Desk
from patmt_gui.documents.editing import Editing
from patmt_gui.documents.exporting import ask_export, copy_translation
from patmt_gui.documents.quoting import Quoting
from patmt_gui.documents.revising import Revising
from patmt_gui.documents.segment_edit import SegmentEdit
from patmt_gui.documents.terms import KEYED_TERMS
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.translate.confirming import CONFIRM_KEYS
from patmt_gui.translate.live import CANDIDATE_COUNT
from patmt_gui.widgets.basics import action
from patmt_gui.workspace import MenuItems


class Commands:
    def __init__(self, session: Session, desk: Desk, quoting: Quoting) -> None:
        self._desk = desk
        self._editing = Editing(session, desk.document, desk.grid, desk.assistant, desk.advice)
        export = partial(ask_export, session, desk.document, desk)
        self.export = action(desk, tr("&Export the translation…"), export, "Ctrl+S")
        self.export_tmx = action(desk, tr("Export as TM&X…"), partial(export, tmx=True))
        confirmed = partial(export, confirmed_only=True)
        self.export_confirmed = action(desk, tr("Export the confirmed segments onl&y…"), confirmed)
        self._revising = Revising(session, desk)
        self.count = action(desk, tr("Count for a &quote…"), partial(self._count, quoting), "F7")
        copy = partial(copy_translation, session, desk.document)
        self.copy = action(desk, tr("Copy the &whole translation"), copy, "Ctrl+Shift+T")
        self.check = action(desk, tr("Chec&k the document"), desk.checker.check_all, "F8")
        self.replace = action(
            desk,
            tr("Find and re&place"),
            lambda: desk.find_bar.start(desk.selected_text(), replacing=True),
            "Ctrl+H",
        )
        self.confirm = self._on_segment(
            tr("Con&firm and go on"), self._editing.confirm, *CONFIRM_KEYS
        )
        look_up = action(
            desk, tr("&Concordance"), lambda: desk.advice.look_up(desk.selected_text()), "Ctrl+K"
        )
        word = self._on_segment(tr("Look up the &word"), desk.tips.explain_at_cursor, "F2")
        self._comment = self._on_segment(tr("Co&mment…"), self._revising.ask_comment, "Ctrl+Alt+M")
        self._lock = self._on_segment(
            tr("Lock or &unlock"), self._revising.toggle_lock, "Ctrl+Shift+L"
        )
        self._dismiss = self._on_segment(
            tr("&Dismiss the finding"), desk.dismiss_findings, "Ctrl+F8"
        )
        self._in_place = [word, look_up, self._comment, self._lock, self._dismiss]
        for editor in (desk.grid.source, desk.grid.target):
            editor.menu_wanted.connect(partial(self._show_menu, editor))
        self.buttons = [
            (tr("Find"), self.replace, "quiet"),
            (tr("Count"), self.count, "quiet"),
            (tr("Check"), self.check, "quiet"),
            (tr("Export…"), self.export, "quiet"),
            (tr("Confirm"), self.confirm, "primary"),
        ]
        self.edit: MenuItems = [self.replace, look_up, word]
        self.document, self.translate, self.view = self._document(), self._translate(), self._view()

    def _on_segment(self, title: str, command: Callable[[], object], *keys: str) -> QAction:
        """A command that does nothing while the filter leaves no segment to work on."""
        grid = self._desk.grid
        return action(self._desk, title, lambda: grid.current_row is None or command(), *keys)

    def _count(self, quoting: Quoting) -> None:
        if file := self._desk.document.file:
            quoting.start(file.analyse)

    def _show_menu(self, editor: SegmentEdit, place: QPoint) -> None:
        menu = editor.createStandardContextMenu()
        for each in menu.actions():
            each.setVisible(each.objectName() not in ("edit-undo", "edit-redo"))
        first = menu.actions()[0]
        menu.insertActions(first, self._in_place)
        menu.insertSeparator(first)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(place)

    def _revision(self) -> QMenu:
        desk, revising, menu = self._desk, self._revising, QMenu(tr("&Revise"), self._desk)
        review = partial(self._editing.confirm, reviewed=True)
        keys = [key.replace("Ctrl", "Ctrl+Shift") for key in CONFIRM_KEYS]
        menu.addActions(
            [
                self._on_segment(tr("Mark as &reviewed and go on"), review, *keys),
                self._comment,
                self._lock,
                action(desk, tr("&Lock all that are shown"), partial(revising.lock_shown, True)),
                action(desk, tr("U&nlock all that are shown"), partial(revising.lock_shown, False)),
                self._dismiss,
                action(desk, tr("&Bring back dismissed findings"), desk.checker.restore),
            ]
        )
        return menu

    def _document(self) -> MenuItems:
        desk, editing, grid, item = self._desk, self._editing, self._desk.grid, self._on_segment
        moves = QMenu(tr("&Go to"), desk)
        moves.addActions(
            [
                item(tr("&Next segment"), partial(grid.step, 1), "Alt+Down"),
                item(tr("&Previous segment"), partial(grid.step, -1), "Alt+Up"),
                item(tr("Next &unconfirmed segment"), editing.go_to_unconfirmed, "Ctrl+U"),
                item(tr("&First segment"), lambda: grid.go_to(grid.rows.shown[0]), "Ctrl+Home"),
                item(tr("&Last segment"), lambda: grid.go_to(grid.rows.shown[-1]), "Ctrl+End"),
                action(desk, tr("Segment by nu&mber…"), editing.ask_number, "Ctrl+Shift+N"),
                action(desk, tr("Next fin&ding"), desk.go_to_next_finding, "Shift+F8"),
            ]
        )
        return [
            moves,
            self._revision(),
            action(
                desk, tr("Fi&lter the segments"), desk.find_bar.filter.showPopup, "Ctrl+Shift+F"
            ),
            None,
            item(tr("&Split at the cursor in the source"), editing.split, "Ctrl+Shift+J"),
            item(tr("&Join with the next segment"), editing.join, "Ctrl+J"),
            item(tr("&Back to the machine draft"), editing.reset, "Ctrl+Shift+D"),
            action(desk, tr("&Draft all"), desk.assistant.resume),
            self._revising.prefill_menu,
            None,
            self.count,
            self.check,
            self.export,
            self.export_confirmed,
            self.export_tmx,
            self.copy,
        ]

    def _translate(self) -> MenuItems:
        advice, editing, item = self._desk.advice, self._editing, self._on_segment
        numbered = QMenu(tr("Insert by n&umber"), self._desk)
        for number in range(1, CANDIDATE_COUNT + 1):
            insert = partial(advice.insert_candidate, number - 1)
            title = tr("Candidate &{number}", number=number)
            numbered.addAction(item(title, insert, f"Ctrl+{number}"))

        terms = QMenu(tr("Insert a ter&m"), self._desk)
        for number in range(1, KEYED_TERMS + 1):
            title, insert = (
                tr("Term &{number}", number=number),
                partial(advice.insert_term, number - 1),
            )
            terms.addAction(item(title, insert, f"Ctrl+Shift+{number}"))

        def insert_selected() -> None:
            advice.insert_candidate(max(advice.candidates.currentIndex().row(), 0))

        return [
            self.confirm,
            None,
            item(tr("&Next candidate"), partial(advice.step, 1), "Ctrl+Down"),
            item(tr("&Previous candidate"), partial(advice.step, -1), "Ctrl+Up"),
            None,
            item(tr("&Insert the selected candidate"), insert_selected, "Ctrl+I"),
            numbered,
            terms,
            item(tr("Insert the best matc&h"), partial(advice.insert_match, 0), "Ctrl+M"),
            item(tr("Insert the &source"), editing.insert_source, "Ctrl+Shift+I"),
            item(tr("Insert the next &tag"), editing.insert_tag, "F9", "Ctrl+,"),
            None,
            advice.inspector.correct,
            advice.inspector.adopt,
            advice.inspector.ban,
        ]

    def _view(self) -> MenuItems:
        desk, advice = self._desk, self._desk.advice
        return [
            action(desk, tr("S&ource"), desk.grid.source.setFocus, "Ctrl+L"),
            action(desk, tr("&Your translation"), desk.grid.target.setFocus, "Ctrl+T"),
            action(desk, tr("Show or hide the &panes"), desk.toggle_panes, "Ctrl+Shift+P"),
            action(desk, tr("Match&es"), partial(advice.show_pane, advice.matches), "Ctrl+Shift+M"),
            action(desk, tr("Te&rms"), partial(advice.show_pane, advice.terms), "Ctrl+Shift+R"),
            action(
                desk, tr("&How it was built"), partial(advice.show_pane, advice.inspector), "Ctrl+B"
            ),
            action(desk, tr("S&core"), partial(advice.show_pane, advice.score), "Ctrl+G"),
            action(
                desk, tr("Str&ucture"), partial(advice.show_pane, advice.structure), "Ctrl+Shift+G"
            ),
            action(desk, tr("Chec&ks"), partial(advice.show_pane, desk.findings), "Ctrl+Shift+K"),
        ]
