"""A slider for each weight of the mode `best`."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QScrollArea, QSlider, QWidget

from patmt_engine import Weight
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, STRETCH, column, label, panel, restyle, signed, tooltip

_FIRST_SHOWN = 8
_STEPS = 100
"""In a weight of one."""
_LEAST_RANGE = 4.0


class WeightSlider(QSlider):
    def __init__(self, weight: Weight, value: float) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.weight = weight
        reach = round(_STEPS * max(_LEAST_RANGE, 2 * abs(weight.shipped), abs(weight.value)))
        self.setRange(-reach, reach)
        self.setSingleStep(reach // 40)
        self.setPageStep(reach // 4)
        self.setValue(round(_STEPS * value))
        self.setAccessibleName(from_engine(weight.label))
        self.setFixedWidth(17 * GAP)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setToolTip(tooltip(tr("Shipped weight: {value}", value=signed(weight.shipped))))

    @property
    def changed_to(self) -> float | None:
        return None if self.value() == round(_STEPS * self.weight.value) else self.value() / _STEPS

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling through the list must not move the sliders that it passes."""
        event.ignore()


class Sliders(QScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.changes: dict[str, float] = {}
        """The weights that were moved and not saved."""
        self.weights: Sequence[Weight] = ()
        self.sliders: list[WeightSlider] = []
        self.show_all = QCheckBox(tr("Show all"))
        self.show_all.toggled.connect(self._lay_out)
        self.setAccessibleName(tr("Weights"))
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._lay_out()

    def show_weights(self, weights: Sequence[Weight]) -> None:
        self.weights = weights
        self._lay_out()

    def _lay_out(self) -> None:
        focused = next((each.weight.name for each in self.sliders if each.hasFocus()), None)
        shown = [
            weight
            for place, weight in enumerate(self.weights)
            if place < _FIRST_SHOWN
            or self.show_all.isChecked()
            or weight.name in (*self.changes, focused)
        ]
        self.sliders = [
            WeightSlider(each, self.changes.get(each.name, each.value)) for each in shown
        ]
        grid = QGridLayout()
        grid.setColumnStretch(0, 1)
        grid.setVerticalSpacing(GAP // 2)
        for place, slider in enumerate(self.sliders):
            self._add_line(grid, place, slider)
        hint = tr("The weights that matter most for the sentence will be here.")
        parts = (grid, STRETCH) if shown else (label(hint, "muted", wrap=True), STRETCH)
        self.setWidget(body := panel(column(*parts, margin=GAP)))
        body.setAutoFillBackground(False)
        before: QWidget = self.show_all
        for slider in self.sliders:
            QWidget.setTabOrder(before, before := slider)
            if slider.weight.name == focused:
                slider.setFocus()

    def _add_line(self, grid: QGridLayout, place: int, slider: WeightSlider) -> None:
        figure, name = label(), slider.weight.name
        figure.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        figure.setMinimumWidth(self.fontMetrics().horizontalAdvance("−00.00"))

        def show_value() -> None:
            figure.setText(signed(slider.value() / _STEPS))
            restyle(figure, "role", "heading" if name in self.changes else "muted")

        def note_move() -> None:
            self.changes.pop(name, None)
            if slider.changed_to is not None:
                self.changes[name] = slider.changed_to
            show_value()
            self.moved.emit()

        show_value()
        slider.valueChanged.connect(note_move)
        for number, part in enumerate((label(slider.accessibleName(), wrap=True), slider, figure)):
            grid.addWidget(part, place, number)
