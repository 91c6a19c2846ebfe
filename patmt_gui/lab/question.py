"""One question of a judging, answered with a key."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QPushButton, QScrollArea, QWidget

from patmt_engine import Question
from patmt_gui.language import tr
from patmt_gui.shell.status import announce
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    button,
    column,
    label,
    panel,
    restyle,
    row,
    rule,
)

_BACK_KEYS = (Qt.Key.Key_Left, Qt.Key.Key_Backspace)


class _Choice(NamedTuple):
    answer: str
    title: str
    meaning: str = ""


def _choices(kind: str) -> list[_Choice]:
    if kind == "pairwise":
        return [
            _Choice("A", tr("A is better")),
            _Choice("B", tr("B is better")),
            _Choice("same", tr("No difference")),
        ]
    return [
        _Choice("AA", "AA", tr("Complete, grammatical, and as a native speaker would write it")),
        _Choice("A", "A", tr("Complete and grammatical, but not native")),
        _Choice("B", "B", tr("Complete but ungrammatical; easy to understand")),
        _Choice("C", "C", tr("Complete but ungrammatical; understood with effort")),
        _Choice("F", "F", tr("Important information is lost, or the meaning cannot be understood")),
    ]


class QuestionView(QWidget):
    answered = Signal(str)
    moved = Signal(int)

    def __init__(self, kind: str) -> None:
        super().__init__()
        self._choices = _choices(kind)
        self.source, self.reference = _sentence(), label(role="muted", wrap=True)
        self.outputs = [_sentence() for _ in range(2 if kind == "pairwise" else 1)]
        self.with_reference = QCheckBox(tr("Show the reference"))
        self.with_reference.setChecked(True)
        self.with_reference.toggled.connect(self.reference.setVisible)
        self.buttons = [self._button(key, choice) for key, choice in enumerate(self._choices, 1)]
        self.setAccessibleName(tr("Question"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._lay_out()

    def show_question(self, question: Question) -> None:
        texts = question.source, question.reference, *question.outputs
        for line, text in zip((self.source, self.reference, *self.outputs), texts, strict=True):
            line.setText(text)
        for choice, each in zip(self._choices, self.buttons, strict=True):
            restyle(each, "role", "primary" if choice.answer == question.answer else "")
        self.setAccessibleDescription("\n".join((question.source, *question.outputs)))
        announce(self, self.accessibleDescription())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        number = event.key() - Qt.Key.Key_1
        if 0 <= number < len(self._choices):
            if not event.isAutoRepeat():  # A held key would answer questions unseen.
                self.answered.emit(self._choices[number].answer)
        elif event.key() in (*_BACK_KEYS, Qt.Key.Key_Right):
            self.moved.emit(-1 if event.key() in _BACK_KEYS else 1)
        else:
            super().keyPressEvent(event)

    def _button(self, key: int, choice: _Choice) -> QPushButton:
        made = button(f"{key}   {choice.title}", partial(self.answered.emit, choice.answer))
        made.setAccessibleDescription(choice.meaning)
        made.setMinimumHeight(5 * GAP)
        made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The keys stay with the question.
        return made

    def _lay_out(self) -> None:
        titles = ("A", "B") if len(self.outputs) == 2 else (tr("Translation"),)
        lines = [
            part
            for title, output in zip(titles, self.outputs, strict=True)
            for part in (rule(), label(title, "muted"), output)
        ]
        top = row(label(tr("Source"), "muted"), STRETCH, self.with_reference)
        texts = QScrollArea()
        texts.setWidgetResizable(True)
        texts.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        body = column(top, self.source, self.reference, *lines, STRETCH, gap=12, margin=2 * GAP)
        texts.setWidget(page := panel(body))
        page.setAutoFillBackground(False)
        answers = row(gap=2 * GAP)
        for choice, each in zip(self._choices, self.buttons, strict=True):
            meaning = label(choice.meaning, "small", wrap=True)
            meaning.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
            answers.addLayout(column(each, meaning, grow=meaning, gap=GAP // 2), 1)
        card = Card(texts, watched=self, grow=texts)
        self.setLayout(column(card, answers, grow=card))


def _sentence() -> QLabel:
    return label(role="title", wrap=True)
