"""Asks what to export, and in which format."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from patmt_engine import Dictionary, Kind
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import Combo, shorten

_FORMATS = [
    ("Excel workbook (.xlsx)", "xlsx"),
    ("CSV that Excel opens (.csv)", "csv"),
    ("Tab-separated text (.tsv)", "tsv"),
    ("TBX term base (.tbx)", "tbx"),
    ("TMX translation memory (.tmx)", "tmx"),
]
_UNSAFE_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|]')


class ExportDialog(dialogs.Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        kind: Kind,
        dictionary: str | None,
        on_export: Callable[[Path, Kind, str | None], object],
    ) -> None:
        super().__init__(parent, "Export", 60)
        self._on_export = on_export
        self._subjects: list[tuple[Kind, str | None]] = [("examples", None), ("phrases", None)]
        self.subject = Combo("What to export")
        self.subject.addItems(["The examples", "The phrase pairs of all dictionaries"])
        self.format = Combo("Format", _FORMATS)
        self.format.setCurrentIndex(self.format.findData("tmx" if kind == "examples" else "xlsx"))
        self.save = self.add_main_button("Save as…", self._save)
        self.save.setEnabled(False)
        self.lay_out(dialogs.form(("&What", self.subject), ("&Format", self.format)))

        def offer(dictionaries: list[Dictionary]) -> None:
            for each in dictionaries:
                self._subjects.append(("phrases", each.name))
                self.subject.addItem(f"The dictionary {shorten(each.name)}")
            self.subject.setCurrentIndex(self._subjects.index((kind, dictionary)))
            self.save.setEnabled(True)

        session.lane(self).submit(lambda _: session.project.dictionaries.all(), offer)

    def _save(self) -> None:
        kind, dictionary = self._subjects[self.subject.currentIndex()]
        name = f"{_UNSAFE_IN_FILE_NAMES.sub('_', dictionary or kind)}.{self.format.currentData()}"
        if path := dialogs.choose_destination(self, "Export", name):
            self.accept()
            self._on_export(path, kind, dictionary)
