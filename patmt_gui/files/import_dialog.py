"""Previews files before they are imported."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QWidget

from patmt_engine import ImportOptions, PhrasePair, Preview
from patmt_gui.files.options import OptionsForm
from patmt_gui.messages import explain, for_the_window
from patmt_gui.phrases.dictionary_dialog import ENFORCE
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Card, Combo, counted, label, panel, row, shorten
from patmt_gui.widgets.dialogs import Dialog, fill, listing, say
from patmt_gui.widgets.editors import LineEdit, finish_composing


@dataclass(frozen=True)
class ImportRequest:
    paths: Sequence[Path]
    options: ImportOptions
    dictionary: str | None
    enforced: bool


class ImportDialog(Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        paths: Sequence[Path],
        on_import: Callable[[ImportRequest], object],
    ) -> None:
        subject = shorten(paths[0].name, 50) if len(paths) == 1 else counted(len(paths), "file")
        super().__init__(parent, f"Import {subject}", 116)
        self._session, self._paths, self._on_import = session, paths, on_import
        self._lane = session.lane(self)
        self._previews: list[Preview] = []
        self.files = Combo("File to preview")
        self.options = OptionsForm()
        self.table = listing("The first pairs", ["Japanese", "English"])
        self.verdict = label("Reading…", "muted", wrap=True)
        self.dictionary = LineEdit("Dictionary", "One for each file")
        self.enforced = QCheckBox(ENFORCE)
        title = label("Into the &dictionary")
        title.setBuddy(self.dictionary)
        self._home = panel(row(title, self.dictionary, self.enforced, gap=12, grow=self.dictionary))
        self.start = self.add_main_button("Import", self._start)
        card = Card(self.table)
        self.lay_out(self.files, self.options, card, self.verdict, self._home, grow=card, lines=30)
        self.files.hide()
        self.files.activated.connect(self._show_preview)
        self.options.changed.connect(self._read)
        self._read()

    def _read(self) -> None:
        options = self.options.chosen
        self.start.setEnabled(False)
        self._lane.replace(
            lambda _: self._session.project.previews(self._paths, options),
            self._take,
            lambda error: say(self.verdict, explain(error), "danger"),
        )

    def _take(self, previews: list[Preview]) -> None:
        self._previews = previews
        troubled = [number for number, each in enumerate(previews) if each.problem]
        shown = troubled[0] if troubled else min(self.files.currentIndex(), len(previews) - 1)
        self.files.clear()
        self.files.addItems([f"Preview of {each.path.name}" for each in previews])
        self.files.setCurrentIndex(max(shown, 0))
        self.files.setVisible(len(previews) > 1)
        # Naming a dictionary makes phrase pairs of every file, so it is not offered for a mix.
        self._home.setVisible(all(each.options.kind == "phrases" for each in previews))
        if len(previews) == 1 and not self.dictionary.isModified():
            self.dictionary.setText(previews[0].dictionary)
        self.start.setEnabled(not troubled)
        self._show_preview()

    def _show_preview(self) -> None:
        preview = self._previews[self.files.currentIndex()]
        self.options.show_preview(preview)
        titles, rows = _table(preview)
        self.table.setColumnCount(len(titles))
        self.table.setHeaderLabels(titles)
        fill(self.table, rows)
        if preview.problem:
            problem = preview.problem.replace(str(preview.path), preview.path.name)
            advice = " A setting above may settle it." if " --" in problem else ""
            say(self.verdict, for_the_window(problem) + advice, "danger")
        elif preview.skipped:
            place, reason = preview.skipped[0]
            words = f"Some rows will be skipped, such as {place}: {shorten(reason, 120)}"
            say(self.verdict, words, "warning")
        else:
            kind = "phrase pairs" if preview.options.kind == "phrases" else "examples"
            say(
                self.verdict,
                f"The first {kind}, as they will be stored. {shorten(preview.credit, 160)}",
            )

    def _start(self) -> None:
        finish_composing()
        is_phrases = self._home.isVisible()
        name = self.dictionary.text().strip() if is_phrases and self.dictionary.isModified() else ""
        enforced = is_phrases and self.enforced.isChecked()
        self.accept()
        self._on_import(ImportRequest(self._paths, self.options.chosen, name or None, enforced))


def _table(preview: Preview) -> tuple[list[str], Sequence[Sequence[str]]]:
    """The pairs if there are any, and otherwise the file's own rows."""
    if not preview.pairs and preview.rows:
        width = max(map(len, preview.rows))
        return [f"Column {number + 1}" for number in range(width)], preview.rows
    columns = {
        "Japanese": [pair.japanese for pair in preview.pairs],
        "English": [pair.english for pair in preview.pairs],
    }
    optional = {
        "Part of speech": [p.pos if isinstance(p, PhrasePair) else "" for p in preview.pairs],
        "Note": [pair.note for pair in preview.pairs],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return list(columns), list(zip(*columns.values(), strict=True))
