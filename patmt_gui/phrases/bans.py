"""Shows what is banned, and lifts bans."""

from functools import partial

from PySide6.QtWidgets import QWidget

from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Card, label, shorten
from patmt_gui.widgets.dialogs import Dialog, fill, listing


class BansDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, tr("Banned pairs"), 84)
        self._session = session
        self._lane = session.lane(self)
        self._bans: list[tuple[str, str]] = []
        self._explanation = label(role="muted", wrap=True)
        self.table = listing(tr("Banned pairs"), [tr("Japanese"), tr("English")])
        self.lift = self.add_side_button(tr("&Lift the ban"), self._lift)
        self.add_close_button()
        card = Card(self.table)
        self.lay_out(self._explanation, card, grow=card, lines=22)
        session.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._lane.replace(lambda _: self._session.project.phrases.banned(), self._show)

    def _show(self, bans: list[tuple[str, str]]) -> None:
        self._bans = bans[::-1]
        fill(self.table, self._bans)
        self.table.setCurrentIndex(self.table.model().index(0, 0))
        self.lift.setEnabled(bool(bans))
        self._explanation.setText(
            tr("These pairs and patterns are never used in a translation.")
            if bans
            else tr(
                "Nothing is banned. "
                "To ban a pair, select it under “How it was built” and choose Ban."
            )
        )

    def _lift(self) -> None:
        if (number := self.table.currentIndex().row()) >= 0:
            japanese, english = self._bans[number]
            self._session.edit(
                partial(self._session.project.phrases.unban, japanese, english),
                tr("Lifted the ban on {pair}.", pair=f"{shorten(japanese)} = {shorten(english)}"),
            )
