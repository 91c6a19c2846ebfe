"""Shows the pages of `docs` in a window of their own, without a browser or a network."""

import re
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QListWidget, QTextBrowser, QWidget

from patmt_engine import resource_path
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.widgets.basics import GAP, Card, action, column, row
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.editors import LineEdit

_FIRST_PAGES = ("first-steps", "window", "documents", "learning", "expressions", "lab")
_PLACES = {
    "Phrases": "window.md#phrases-and-examples",
    "Examples": "window.md#phrases-and-examples",
    "Documents": "documents.md",
    "Learned": "learning.md",
    "Lab": "lab.md",
}
_PICTURE_WIDTH = 800
_CONTENTS_WIDTH = 210


def manual_folder() -> Path:
    """A wheel has it among the resources, and a checkout beside them."""
    installed = resource_path("docs")
    return installed if installed.is_dir() else installed.parents[1] / "docs"


def as_html(markdown: str) -> str:
    """Headings get the anchors that GitHub gives them, which the pages' links name."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(markdown)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", re.sub(r"[^\w -]", "", following.content.lower()).replace(" ", "-"))
    html: str = parser.renderer.render(tokens, parser.options, {})
    return html


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Qt would scale a picture coarsely."""
        picture, ratio = QImage(str(manual_folder() / QUrl(name).path())), self.devicePixelRatioF()
        if picture.isNull():
            return None
        smooth = Qt.TransformationMode.SmoothTransformation
        width = min(_PICTURE_WIDTH, self.viewport().width() - 4 * GAP)
        picture = picture.scaledToWidth(round(width * ratio), smooth)
        picture.setDevicePixelRatio(ratio)
        self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
        return picture


class Manual(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Manual"), 130)
        found = {path.stem: path.read_text("utf-8") for path in manual_folder().glob("*.md")}
        names = dict.fromkeys([*(name for name in _FIRST_PAGES if name in found), *sorted(found)])
        self._texts = {name: found[name] for name in names}
        self.contents = QListWidget()
        self.contents.setAccessibleName(tr("Pages of the manual"))
        self.contents.setFixedWidth(_CONTENTS_WIDTH)
        self.contents.setWordWrap(True)
        self.contents.addItems([text.splitlines()[0].lstrip("# ") for text in self._texts.values()])
        self.search = LineEdit(tr("Search the manual"), tr("Search, then press Enter"))
        self.page = _Page()
        self.page.setAccessibleName(tr("Manual"))
        self.page.setOpenLinks(False)
        self.heading.hide()
        self.add_close_button()
        self.addAction(action(self, "", self.search.setFocus, "Ctrl+F"))
        page = Card(self.page)
        body = row(column(self.search, Card(self.contents)), page, grow=page)
        self.search.setFixedWidth(_CONTENTS_WIDTH + 18)
        self.lay_out(body, grow=body, lines=36)
        for each in self.buttons.buttons():
            each.setProperty("autoDefault", False)  # Enter searches.
        self.contents.currentRowChanged.connect(self._show_page)
        self.page.anchorClicked.connect(self.follow)
        self.search.returnPressed.connect(self._find)

    def open_at(self, workspace: str) -> None:
        """Beside the window, which stays usable."""
        self.show()
        self.follow(QUrl(_PLACES.get(workspace, "window.md")))
        self.activateWindow()
        self.page.setFocus()

    def follow(self, link: QUrl) -> None:
        name = Path(link.path()).stem
        if link.scheme() == "https":
            QDesktopServices.openUrl(link)
        elif name in self._texts:
            self.contents.setCurrentRow(list(self._texts).index(name))
        if link.hasFragment():
            self.page.scrollToAnchor(link.fragment())

    def _show_page(self, number: int) -> None:
        shades = colours()
        self.page.document().setDefaultStyleSheet(
            f"a {{ color: {shades.accent} }} th {{ text-align: left }}"
            f"table {{ border-collapse: collapse; margin: 8px 0 }}"
            f"td, th {{ padding: 4px 8px; border-bottom: 1px solid {shades.line} }}"
            f"pre {{ white-space: pre-wrap; background: {shades.window} }}"
        )
        self.page.setHtml(as_html(list(self._texts.values())[number]))

    def _find(self) -> None:
        """From the cursor on, through the following pages and round to this one."""
        wanted, start, texts = self.search.text().strip(), self.contents.currentRow(), self._texts
        if not wanted or self.page.find(wanted):
            return
        for number in (*range(start + 1, len(texts)), *range(start + 1)):
            if wanted.lower() in " ".join(list(texts.values())[number].lower().split()):
                self.contents.setCurrentRow(number)
                self.page.moveCursor(QTextCursor.MoveOperation.Start)
                if self.page.find(wanted):
                    return
        self.search.selectAll()
