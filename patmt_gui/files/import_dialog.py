"""Previews files before they are imported."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtWidgets import QWidget

from patmt_engine import ImportOptions, PhrasePair, Preview
from patmt_engine.api.memories import Memory
from patmt_gui.engine_text import from_engine
from patmt_gui.files.options import OptionsForm
from patmt_gui.language import tr
from patmt_gui.messages import explain, for_the_window, memory_title
from patmt_gui.phrases.dictionary_dialog import enforce_box
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Card, Combo, label, panel, row, shorten
from patmt_gui.widgets.dialogs import Dialog, fill, listing, say
from patmt_gui.widgets.editors import LineEdit, finish_composing


@dataclass(frozen=True)
class ImportRequest:
    paths: Sequence[Path]
    options: ImportOptions
    dictionary: str | None
    enforced: bool
    memory: str | None


class _MemoryChoice(Combo):
    """One of the user's memories, or the name of a new one."""

    def __init__(self, session: Session, suggestion: str) -> None:
        super().__init__(tr("Memory"))
        self.setLineEdit(LineEdit(tr("Memory"), tr("One for each file")))
        self.setInsertPolicy(Combo.InsertPolicy.NoInsert)
        self.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setCompleter(None)  # type: ignore[arg-type]
        self._suggestion = suggestion
        self.setEditText(suggestion)
        session.lane(self).submit(lambda _: session.project.memories.all(), self._offer)

    @property
    def name(self) -> str | None:
        """None leaves the name to the file."""
        text = self.currentText().strip()
        if text in ("", self._suggestion):
            return None
        return str(self.itemData(self.findText(text)) or text)

    def _offer(self, memories: list[Memory]) -> None:
        typed = self.currentText()
        for each in memories:
            if not each.is_starter:
                self.addItem(memory_title(each.name), each.name)
        self.setCurrentIndex(-1)
        self.setEditText(typed)


class ImportDialog(Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        paths: Sequence[Path],
        on_import: Callable[[ImportRequest], object],
    ) -> None:
        title = tr("Import {name}", name=shorten(paths[0].name, 50))
        if len(paths) > 1:
            title = tr("Import {count:,} files", count=len(paths))
        super().__init__(parent, title, 116)
        self._session, self._paths, self._on_import = session, paths, on_import
        self._lane = session.lane(self)
        self._previews: list[Preview] = []
        self.files = Combo(tr("File to preview"))
        self.options = OptionsForm()
        self.table = listing(tr("The first pairs"), [tr("Japanese"), tr("English")])
        self.verdict = label(tr("Reading…"), "muted", wrap=True)
        self.dictionary = LineEdit(tr("Dictionary"), tr("One for each file"))
        self.enforced = enforce_box()
        into = label(tr("Into the &dictionary"))
        into.setBuddy(self.dictionary)
        self._home = panel(row(into, self.dictionary, self.enforced, gap=12, grow=self.dictionary))
        self.memory = _MemoryChoice(session, paths[0].name if len(paths) == 1 else "")
        into_memory = label(tr("Into the &memory"))
        into_memory.setBuddy(self.memory)
        self._memory_row = panel(row(into_memory, self.memory, gap=12, grow=self.memory))
        self._memory_row.hide()
        self.start = self.add_main_button(tr("Import"), self._start)
        card = Card(self.table)
        homes = self._home, self._memory_row
        self.lay_out(self.files, self.options, card, self.verdict, *homes, grow=card, lines=30)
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
        self.files.addItems([tr("Preview of {name}", name=each.path.name) for each in previews])
        self.files.setCurrentIndex(max(shown, 0))
        self.files.setVisible(len(previews) > 1)
        # Naming a dictionary makes phrase pairs of every file, so it is not offered for a mix.
        kinds = {each.options.kind for each in previews if not each.is_passed_over}
        self._home.setVisible(kinds == {"phrases"})
        self._memory_row.setVisible(kinds == {"examples"})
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
            advice = tr("A setting above may settle it.") if " --" in problem else ""
            say(self.verdict, f"{for_the_window(problem)} {advice}".strip(), "danger")
        elif preview.skipped:
            place, reason = map(from_engine, preview.skipped[0])
            words = tr(
                "Some rows will be skipped, such as {place}: {reason}",
                place=place,
                reason=shorten(reason, 120),
            )
            say(self.verdict, words, "warning")
        else:
            words = (
                tr("The first phrase pairs, as they will be stored.")
                if preview.options.kind == "phrases"
                else tr("The first examples, as they will be stored.")
            )
            say(self.verdict, f"{words} {shorten(preview.credit, 160)}")

    def _start(self) -> None:
        finish_composing()
        is_phrases = self._home.isVisible()
        name = self.dictionary.text().strip() if is_phrases and self.dictionary.isModified() else ""
        enforced = is_phrases and self.enforced.isChecked()
        memory = self.memory.name if self._memory_row.isVisible() else None
        self.accept()
        options = self.options.chosen
        self._on_import(ImportRequest(self._paths, options, name or None, enforced, memory))


def _table(preview: Preview) -> tuple[list[str], Sequence[Sequence[str]]]:
    """The pairs if there are any, and otherwise the file's own rows."""
    if not preview.pairs and preview.rows:
        width = max(map(len, preview.rows))
        return [tr("Column {number}", number=number + 1) for number in range(width)], preview.rows
    columns = {
        tr("Japanese"): [pair.japanese for pair in preview.pairs],
        tr("English"): [pair.english for pair in preview.pairs],
    }
    optional = {
        tr("Part of speech"): [p.pos if isinstance(p, PhrasePair) else "" for p in preview.pairs],
        tr("Note"): [pair.note for pair in preview.pairs],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return list(columns), list(zip(*columns.values(), strict=True))
