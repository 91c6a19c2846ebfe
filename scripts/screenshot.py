"""Makes the pictures in docs/images from the real window, the sample and model-written text.

Run `python scripts/screenshot.py [FOLDER]` where patmt and GiNZA are installed.
It needs no display.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from patmt_engine import MODES, Project
from patmt_gui.app import make_application, open_window
from patmt_gui.shell.window import MainWindow
from patmt_gui.shell.workbench import Workbench

SENTENCE = "ビールは大麦から作られる。"
LONG_SENTENCE = "制御部は、センサが異常を検出した場合、モータを停止し、警告を画面に表示する。"
LETTER = """# 私の好きなもの

私は**パン**が好きです。毎週20個買います。当店のパンは、大麦と天然酵母だけで毎朝焼いています。
ご注文は前日の正午までにお願いします。父は酒が好きです。私は肉が好きではありません。

商品は発送から5日以内にお届けします。毎週20個買います。
"""
CONFIRMED = ("My favourite things", "I like ‹1›bread‹/1›.", "I buy 30 every week.")
MEMORY = (
    (
        "当店のパンは、小麦と天然酵母だけで毎朝焼いています。",
        "Our bread is baked every morning from wheat and natural yeast.",
    ),
    ("ご注文は前日の正午までにお願いします。", "Please order by noon on the day before."),
    ("商品は発送から3日以内にお届けします。", "Goods arrive within 3 days of dispatch."),
)
CORRECTED = (
    ("彼女は陶芸が好きです。", "She likes pottery."),
    ("彼女は盆栽が好きです。", "She likes bonsai."),
    ("兄は陶芸を習っています。", "My brother is learning pottery."),
)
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


def save(window: MainWindow, path: Path) -> None:
    window.status.tell("")
    window.grab().save(str(path))
    if mogrify := shutil.which("mogrify"):  # ImageMagick, if present, makes the file far smaller.
        options = ["-strip", "+dither", "-colors", "128", "-define", "png:compression-level=9"]
        subprocess.run([mogrify, *options, str(path)], check=True)


def translating(workbench: Workbench, _: Path) -> Iterator[str]:
    translate = workbench.translate
    translate.source.editor.set_text(SENTENCE)
    yield ""
    translate.commands.insert_selected.trigger()
    translate.source.editor.setFocus()
    yield "translate"
    translate.candidates.select(1)
    translate.show_side(1)
    yield "score"
    translate.source.modes.setCurrentIndex(MODES.index("structure"))
    translate.source.editor.set_text(LONG_SENTENCE)
    yield ""
    translate.target.set_text(translate.candidates.rows[0].text)
    translate.side.setCurrentWidget(translate.structure)
    translate.structure.nodes.select(2)
    yield "structure"


def in_the_lab(workbench: Workbench, _: Path) -> Iterator[str]:
    workbench.go_to(workbench.lab)
    workbench.lab.tabs.compare.source.setText(SENTENCE)
    workbench.lab.tabs.compare.refresh()
    yield "lab"
    workbench.lab.tabs.compare.source.clear()


def in_a_document(workbench: Workbench, scratch: Path) -> Iterator[str]:
    documents, letter = workbench.documents, scratch / "手紙.md"
    letter.write_text(LETTER, encoding="utf-8")
    project, memory = workbench.session.project, scratch / "Bakery.tsv"
    memory.write_text("".join(f"{ja}\t{en}\n" for ja, en in MEMORY), encoding="utf-8")
    project.import_files(memory, memory="Bakery")
    project.phrases.add("天然酵母", "natural yeast")
    project.phrases.add("大麦", "barley")
    workbench.go_to(documents)
    documents.take_files([letter])
    yield ""
    for number, translation in enumerate(CONFIRMED):
        documents.document.confirm(translation, None)
        documents.document.go_to(number + 1)
        yield ""
    segment = documents.document.segments[4]
    documents.document.change(
        lambda file: file.comment(segment, "Is it still noon?"), lambda _: None
    )
    yield "documents"


def learning(workbench: Workbench, _: Path) -> Iterator[str]:
    learned, project = workbench.learned, workbench.session.project
    for japanese, english in CORRECTED:
        project.learn(japanese, english, shown=project.translate(japanese).candidates[0])
    workbench.go_to(learned)
    yield ""
    learned.rules.table.selectRow(2)
    yield "learned"


def finding_expressions(workbench: Workbench, _: Path) -> Iterator[str]:
    workbench.learned.tabs.setCurrentIndex(1)
    workbench.learned.expressions.finder.start.trigger()
    yield ""
    workbench.learned.expressions.table.selectRow(3)
    yield "expressions"
    # So that changing the language has nothing to wait for.
    workbench.learned.expressions.finder.found.emit([])


def browsing_phrases(workbench: Workbench, _: Path) -> Iterator[str]:
    workbench.go_to(workbench.phrases)
    workbench.phrases.search.start("会議")
    yield ""
    workbench.phrases.table.selectRow(0)
    yield "phrases"


def browsing_examples(workbench: Workbench, _: Path) -> Iterator[str]:
    workbench.go_to(workbench.examples)
    workbench.examples.search.start("ます")
    yield ""
    workbench.examples.table.selectRow(2)
    yield "examples"


def photograph(window: MainWindow, scratch: Path, images: Path) -> None:
    """A scene yields a picture's name, or nothing when it only waits for the window."""
    english = (
        translating,
        in_the_lab,
        in_a_document,
        learning,
        finding_expressions,
        browsing_phrases,
    )
    for language, theme, scenes in (("en", "light", english), ("ja", "dark", (browsing_examples,))):
        window.appearance.set_language(language)
        window.appearance.set_theme(theme)
        settle(window)
        for scene in scenes:
            assert window.workbench
            for name in scene(window.workbench, scratch):
                settle(window)
                if name:
                    save(window, images / f"{name}.png")


def main() -> None:
    images = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs" / "images"
    images.mkdir(parents=True, exist_ok=True)
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["QT_SCALE_FACTOR"] = "1.25"
    make_application()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        Project.create(scratch / "Sample", "sample").close()
        settings = QSettings(str(scratch / "window.ini"), QSettings.Format.IniFormat)
        window = open_window(settings, scratch / "Sample")
        window.resize(1280, 720)
        try:
            photograph(window, scratch, images)
        finally:
            window.close()
            window.wait_closed(60)


if __name__ == "__main__":
    main()
