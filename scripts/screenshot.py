"""Makes the pictures in docs/images from the real window and the sample.

Run `python scripts/screenshot.py [FOLDER]` where patmt is installed. It needs no display.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QWidget

from patmt_engine import Project
from patmt_gui.app import make_application, open_window
from patmt_gui.files.import_dialog import ImportDialog
from patmt_gui.shell.window import MainWindow

SENTENCE = "ビールは大麦から作られる。"
GLOSSARY = """用語集
日本語,英語,品詞,備考
見積書,quotation,noun,Never "estimate"
請求書,invoice,noun,
納期,,noun,
議事録,minutes,noun,Always plural
検収,acceptance inspection,noun,
"""
_SETTLING_SECONDS = 0.4


def settle(window: MainWindow) -> None:
    """Run the window until it has had nothing to do for a moment."""
    quiet_since = time.monotonic()
    while time.monotonic() - quiet_since < _SETTLING_SECONDS:
        QApplication.processEvents()
        time.sleep(0.005)
        if window.workbench and not window.workbench.is_idle:
            quiet_since = time.monotonic()
    if window.banner.isVisible():
        raise SystemExit(window.banner.message.text())


def save(widget: QWidget, path: Path) -> None:
    widget.grab().save(str(path))
    if mogrify := shutil.which("mogrify"):  # ImageMagick, if present, makes the file far smaller.
        options = ["-strip", "+dither", "-colors", "255", "-define", "png:compression-level=9"]
        subprocess.run([mogrify, *options, str(path)], check=True)


def photograph(window: MainWindow, scratch: Path, images: Path) -> None:
    workbench = window.workbench
    assert workbench
    translate, phrases = workbench.translate, workbench.phrases
    translate.source.editor.set_text(SENTENCE)
    settle(window)
    translate.commands.insert_selected.trigger()
    translate.source.editor.setFocus()
    settle(window)
    save(window, images / "translate.png")

    window.appearance.set_theme("dark")
    translate.look_up("会議")
    settle(window)
    save(window, images / "concordance.png")
    window.appearance.set_theme("light")

    workbench.go_to(phrases)
    phrases.search.start("会議")
    settle(window)
    phrases.table.selectRow(0)
    settle(window)
    save(window, images / "phrases.png")

    glossary = scratch / "用語集.csv"
    glossary.write_text(GLOSSARY, encoding="cp932")
    workbench.files.preview([glossary])
    settle(window)
    dialog = window.findChildren(ImportDialog)[0]
    dialog.resize(820, 560)  # The off-screen platform's screen is smaller than any real one.
    settle(window)
    save(dialog, images / "import.png")


def main() -> None:
    images = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs" / "images"
    images.mkdir(parents=True, exist_ok=True)
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["QT_SCALE_FACTOR"] = "1.5"
    make_application()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        Project.create(scratch / "Sample", "sample").close()
        settings = QSettings(str(scratch / "window.ini"), QSettings.Format.IniFormat)
        window = open_window(settings, scratch / "Sample")
        window.resize(1200, 700)
        try:
            photograph(window, scratch, images)
        finally:
            window.close()
            window.wait_closed(60)


if __name__ == "__main__":
    main()
