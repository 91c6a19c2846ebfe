"""The project's Japanese style."""

from PySide6.QtWidgets import QWidget

from patmt_engine.api.memories import STYLE_CHOICES
from patmt_gui.language import plain_title, tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Combo, label
from patmt_gui.widgets.dialogs import Dialog, form


def _fields() -> dict[str, tuple[str, str, str]]:
    """For each part of the style: its title, and a sample of each of its `STYLE_CHOICES`."""
    return {
        "register": (tr("&Register"), "です・ます", "である"),
        "digits": (tr("&Digits"), tr("Half-width 123"), tr("Full-width １２３")),
        "narrow_brackets": (tr("&Brackets"), tr("Half-width ( )"), tr("Full-width （ ）")),
        "narrow_colon": (tr("C&olon"), tr("Half-width :"), tr("Full-width ：")),
        "spaced_latin": (
            tr("Around &Latin words"),
            tr("Spaced: この PDF を"),
            tr("Tight: このPDFを"),
        ),
        "spaced_digits": (tr("Around &numbers"), tr("Spaced: 第 3 章"), tr("Tight: 第3章")),
        "comma": (tr("&Comma"), "これは、", "これは，"),
        "full_stop": (tr("&Full stop"), "終わり。", "終わり．"),
        "name_order": (tr("Names in &English"), "Taro Yamada", "Yamada Taro"),
    }


class StyleDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, tr("Japanese style"), 56)
        self._session = session
        self._before: object = None
        self.choices: dict[str, Combo] = {}
        rows = []
        for name, (title, *samples) in _fields().items():
            offered = zip(samples, STYLE_CHOICES[name], strict=True)
            self.choices[name] = Combo(plain_title(title), [(tr("As the memory"), None), *offered])
            rows.append((title, self.choices[name]))
        self.save = self.add_main_button(tr("Save"), self._save)
        self.save.setEnabled(False)
        advice = tr("This is for new Japanese. Your stored translations stay as you wrote them.")
        self.lay_out(form(*rows), label(advice, "muted", wrap=True))
        session.lane(self).submit(lambda _: session.project.style.chosen(), self._show)

    def _show(self, chosen: dict[str, str | bool]) -> None:
        for name, value in chosen.items():
            self.choices[name].setCurrentIndex(1 + STYLE_CHOICES[name].index(value))
        self._before = self._chosen()
        self.save.setEnabled(True)

    def _chosen(self) -> dict[str, str | bool | None]:
        return {name: combo.currentData() for name, combo in self.choices.items()}

    def _save(self) -> None:
        style, chosen = self._session.project.style, self._chosen()
        self.accept()
        if chosen != self._before:  # Or Undo would be offered for the step before.
            self._session.edit(lambda: style.change(**chosen), tr("Changed the Japanese style."))
