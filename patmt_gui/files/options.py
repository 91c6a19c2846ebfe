"""The settings of an import, each of which starts as what was detected."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from patmt_engine import ImportOptions, Preview
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, Combo, column, label, panel, shorten

Choices = list[tuple[str, object]]
_ENCODINGS: Choices = [
    ("UTF-8", "utf-8"),
    ("UTF-16 LE", "utf-16-le"),
    ("UTF-16 BE", "utf-16-be"),
    ("Shift JIS", "cp932"),
    ("EUC-JP", "euc_jis_2004"),
    ("ISO-2022-JP", "iso2022_jp"),
]
_SIDES = ("japanese_column", "english_column")
_PER_LINE = 4


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.chosen = ImportOptions()
        """Only what the user has set."""
        self._detected = ImportOptions()
        self.boxes = {name: Combo(title) for name, title in _titles().items()}
        self._cells: dict[str, QWidget] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(GAP)
        for number, (name, box) in enumerate(self.boxes.items()):
            box.setPlaceholderText(tr("Choose…"))
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.activated.connect(partial(self._choose, name))
            title = label(box.accessibleName(), "small")
            title.setBuddy(box)
            self._cells[name] = panel(column(title, box, gap=2))
            grid.addWidget(self._cells[name], *divmod(number, _PER_LINE))
            grid.setColumnStretch(number % _PER_LINE, 1)

    def show_preview(self, preview: Preview) -> None:
        options = self._detected = preview.options
        is_table = bool(preview.rows)
        visible = {
            "kind": True,
            "encoding": bool(options.encoding or preview.problem),
            "delimiter": bool(options.delimiter) or (bool(preview.problem) and not is_table),
            "pos_column": is_table and options.kind != "examples",
        }
        for name, box in self.boxes.items():
            value = getattr(options, name)
            choices = _fixed_choices().get(name) or _columns(preview, optional=name not in _SIDES)
            if value is None and name in ("pos_column", "note_column"):
                value = 0
            if value is not None and value not in [each for _, each in choices]:
                choices = [*choices, (str(value), value)]
            box.clear()
            for text, each in choices:
                box.addItem(text, each)
            box.setCurrentIndex(-1 if value is None else box.findData(value))
            self._cells[name].setVisible(visible.get(name, is_table))

    def _choose(self, name: str, _number: int) -> None:
        changes = {name: self.boxes[name].currentData()}
        if name in _SIDES:
            other = _SIDES[1 - _SIDES.index(name)]
            kept = self.boxes[other].currentData()
            changes[other] = getattr(self._detected, name) if kept == changes[name] else kept
        self.chosen = replace(self.chosen, **changes)
        self.changed.emit()


def _titles() -> dict[str, str]:
    return {
        "kind": tr("Import as"),
        "encoding": tr("Encoding"),
        "delimiter": tr("Separator"),
        "header": tr("First row"),
        "japanese_column": tr("Japanese"),
        "english_column": tr("English"),
        "pos_column": tr("Part of speech"),
        "note_column": tr("Note"),
    }


def _fixed_choices() -> dict[str, Choices]:
    return {
        "kind": [(tr("Phrase pairs"), "phrases"), (tr("Examples"), "examples")],
        "encoding": _ENCODINGS,
        "delimiter": [(tr("Tab"), "\t"), (tr("Comma"), ","), (tr("Semicolon"), ";")],
        "header": [(tr("Headings"), True), (tr("A pair"), False)],
    }


def _columns(preview: Preview, *, optional: bool) -> Choices:
    widest = max(preview.rows, key=len, default=())
    named: Choices = [(f"{n}: {shorten(cell, 20)}", n) for n, cell in enumerate(widest, 1)]
    return [(tr("None"), 0), *named] if optional else named
