"""Asks what to export, and in which format."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from patmt_engine import Dictionary, Kind
from patmt_engine.api.memories import Memory
from patmt_gui.language import tr
from patmt_gui.messages import memory_title
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import Combo, shorten

_UNSAFE_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|]')


class ExportDialog(dialogs.Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        kind: Kind,
        name: str | None,
        on_export: Callable[[Path, Kind, str | None], object],
    ) -> None:
        super().__init__(parent, tr("Export"), 60)
        self._on_export = on_export
        self._subjects: list[tuple[Kind, str | None]] = [("examples", None), ("phrases", None)]
        self.subject = Combo(tr("What to export"))
        self.subject.addItems(
            [tr("The examples of all memories"), tr("The phrase pairs of all dictionaries")]
        )
        self.format = Combo(
            tr("Format"),
            [
                (tr("Excel workbook (.xlsx)"), "xlsx"),
                (tr("CSV that Excel opens (.csv)"), "csv"),
                (tr("Tab-separated text (.tsv)"), "tsv"),
                (tr("TBX term base (.tbx)"), "tbx"),
                (tr("TMX translation memory (.tmx)"), "tmx"),
            ],
        )
        self.format.setCurrentIndex(self.format.findData("tmx" if kind == "examples" else "xlsx"))
        self.save = self.add_main_button(tr("Save as…"), self._save)
        self.save.setEnabled(False)
        self.lay_out(dialogs.form((tr("&What"), self.subject), (tr("&Format"), self.format)))

        def offer(memories: list[Memory], dictionaries: list[Dictionary]) -> None:
            for memory in memories:
                self._subjects.append(("examples", memory.name))
                title = shorten(memory_title(memory.name))
                self.subject.addItem(tr("The memory {name}", name=title))
            for each in dictionaries:
                self._subjects.append(("phrases", each.name))
                self.subject.addItem(tr("The dictionary {name}", name=shorten(each.name)))
            self.subject.setCurrentIndex(self._subjects.index((kind, name)))
            self.save.setEnabled(True)

        project = session.project
        session.lane(self).submit(
            lambda _: (project.memories.all(), project.dictionaries.all()),
            lambda both: offer(*both),
        )

    def _save(self) -> None:
        kind, name = self._subjects[self.subject.currentIndex()]
        stem = _UNSAFE_IN_FILE_NAMES.sub("_", name or kind)
        if path := dialogs.choose_destination(
            self, tr("Export"), f"{stem}.{self.format.currentData()}"
        ):
            self.accept()
            self._on_export(path, kind, name)
