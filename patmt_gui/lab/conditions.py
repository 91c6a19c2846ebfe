"""What to evaluate: the pairs, the direction, the modes and the dictionaries."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from patmt_engine import MODES, Dictionary, Language, Mode, Seen
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, Combo, button, column, label, panel, row

_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class Test(NamedTuple):
    """Runs can be held against each other if this is the same."""

    pairs: tuple[tuple[str, str], ...]
    to: Language
    seen: Seen


class Conditions(QWidget):
    changed = Signal()

    def __init__(self, choose_file: Callable[[], object]) -> None:
        super().__init__()
        self._pairs: Sequence[tuple[str, str]] = ()
        self._known: Collection[int] = ()
        self._in_project: dict[str, bool] = {}
        self.choose = button(tr("Choose a file of pairs…"), choose_file)
        self.file = label(role="small", wrap=True)
        directions = [(tr("Japanese → English"), "en"), (tr("English → Japanese"), "ja")]
        self.direction = Combo(tr("Direction"), directions)
        self.count = QSpinBox()
        self.count.setAccessibleName(tr("How many pairs, from the first on"))
        self.count.setToolTip(self.count.accessibleName())
        self.modes = {mode: QCheckBox(mode) for mode in MODES}
        self.dictionaries = QListWidget()
        self.dictionaries.setAccessibleName(tr("Dictionaries to switch on"))
        self.dictionaries.setMinimumHeight(2 * self.fontMetrics().height())
        self.warning = label(role="warning", wrap=True)
        treatments = [
            (tr("Leave those examples out"), "hide"),
            (tr("Skip those test pairs"), "skip"),
            (tr("Keep both"), "keep"),
        ]
        self.seen = Combo(tr("What to do about test pairs among the examples"), treatments)
        self.caveat = label(role="small", wrap=True)
        self._lay_out()
        self.count.valueChanged.connect(self._show_overlap)
        self.seen.currentIndexChanged.connect(self._show_overlap)
        for box in self.modes.values():
            box.setChecked(True)
            box.toggled.connect(self.changed)
        self.show_pairs("", (), 0)

    @property
    def pairs(self) -> Sequence[tuple[str, str]]:
        return self._pairs

    @property
    def test(self) -> Test:
        seen: Seen = self.seen.currentData() if self._overlap() else "keep"
        return Test(tuple(self._pairs[: self.count.value()]), self.direction.currentData(), seen)

    @property
    def chosen_modes(self) -> list[Mode]:
        return [mode for mode, box in self.modes.items() if box.isChecked()]

    @property
    def chosen_dictionaries(self) -> list[str] | None:
        """None if they are as in the project."""
        ticks = self._ticks()
        return None if ticks == self._in_project else [name for name in ticks if ticks[name]]

    def show_pairs(self, name: str, pairs: Sequence[tuple[str, str]], skipped: int) -> None:
        self._pairs, self._known = pairs, ()
        about = tr("{name}. Pairs: {count:,}.", name=name, count=len(pairs))
        if skipped:
            about = tr(
                "{name}. Pairs: {count:,}. Rows that gave none: {skipped:,}.",
                name=name,
                count=len(pairs),
                skipped=skipped,
            )
        self.file.setText(about)
        self.file.setVisible(bool(pairs))
        self.count.setRange(min(1, len(pairs)), len(pairs))
        self.count.setValue(len(pairs))
        self.count.setEnabled(bool(pairs))
        self._show_overlap()

    def show_known(self, places: Collection[int]) -> None:
        self._known = places
        self._show_overlap()

    def show_dictionaries(self, dictionaries: Sequence[Dictionary]) -> None:
        """What the user ticked otherwise than the project stays so."""
        own = {name: on for name, on in self._ticks().items() if on != self._in_project[name]}
        self._in_project = {each.name: each.enabled for each in dictionaries if each.size}
        self.dictionaries.clear()
        for name, enabled in self._in_project.items():
            item = QListWidgetItem(name, self.dictionaries)
            item.setCheckState(_CHECKED if own.get(name, enabled) else _UNCHECKED)

    def _ticks(self) -> dict[str, bool]:
        items = map(self.dictionaries.item, range(self.dictionaries.count()))
        return {item.text(): item.checkState() == _CHECKED for item in items}

    def _overlap(self) -> int:
        return sum(place < self.count.value() for place in self._known)

    def _show_overlap(self) -> None:
        caveats = {
            "hide": tr(
                "Confirmed sentences and their learned rules go too. The language models, word "
                "probabilities and networks still remember them, so scores stay too high."
            ),
            "skip": tr("Only the other pairs are translated."),
            "keep": tr("Stored sentences are simply looked up, so the scores say little."),
        }
        self.warning.setText(tr("Test pairs among the examples: {count:,}.", count=self._overlap()))
        self.caveat.setText(caveats[self.seen.currentData()])
        self._overlap_panel.setVisible(self._overlap() > 0)
        self.changed.emit()

    def _lay_out(self) -> None:
        modes = QGridLayout()
        modes.setVerticalSpacing(GAP // 2)
        for place, box in enumerate(self.modes.values()):
            modes.addWidget(box, place // 3, place % 3)
        self._overlap_panel = panel(column(self.warning, self.seen, self.caveat, gap=GAP // 2))
        self.setLayout(
            column(
                self.choose,
                self.file,
                row(
                    self.direction, label(tr("The first"), "muted"), self.count, grow=self.direction
                ),
                self._overlap_panel,
                label(tr("Modes"), "heading"),
                modes,
                label(tr("Dictionaries"), "heading"),
                self.dictionaries,
                grow=self.dictionaries,
            )
        )
