"""The language of the interface. The Japanese texts are in `resources/interface`."""

import re
import sys
from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from patmt_engine import resource_path

LANGUAGES = {"en": "English", "ja": "日本語"}
_MNEMONIC = re.compile(r"&([A-Za-z])")
_MNEMONIC_MARKS = re.compile(r"\(&[A-Z]\)|&(.)")
_ELLIPSIS = "…"
_language = "en"


def tr(english: str, /, **values: object) -> str:
    """A text of the interface, with `{name}` fields filled from `values`."""
    text = _in_japanese(english) if _language == "ja" else english
    if sys.platform == "darwin":
        text = text.replace("Ctrl+", "Command+").replace("Alt+", "Option+")
    return text.format(**values) if values else text


def tr_count(one: str, many: str, count: int, /, **values: object) -> str:
    """A text about a `{count}`. Japanese has one form, which the catalogue lists under `many`."""
    return tr(one if count == 1 and _language == "en" else many, count=count, **values)


def current_language() -> str:
    return _language


def system_language() -> str:
    """The first that patmt has among the languages which the user prefers."""
    codes = (name.split("-")[0] for name in QLocale.system().uiLanguages())
    return next((code for code in codes if code in LANGUAGES), "en")


def use_language(code: str) -> None:
    """For whatever is built from now on, Qt's own dialogs and menus included."""
    global _language
    if code != _language:
        _language = code
        if code == "ja":
            QCoreApplication.installTranslator(_qt_in_japanese())
        else:
            QCoreApplication.removeTranslator(_qt_in_japanese())


def plain_title(title: str) -> str:
    """A command's title without its mnemonic, in the English or the Japanese style."""
    return _MNEMONIC_MARKS.sub(r"\1", title).removesuffix(_ELLIPSIS)


def catalogue_key(english: str) -> str:
    """A menu item shares its entry with a button or a heading of the same words."""
    return _MNEMONIC.sub(r"\1", english).removesuffix(_ELLIPSIS)


@cache
def catalogue(name: str) -> dict[str, str]:
    text = resource_path(f"interface/{name}.ja.tsv").read_text(encoding="utf-8")
    lines = (line for line in text.splitlines() if line and not line.startswith("#"))
    return dict(line.replace("\\n", "\n").split("\t") for line in lines)


@cache
def _in_japanese(english: str) -> str:
    japanese = catalogue("window").get(catalogue_key(english))
    if japanese is None:
        return english
    if mnemonic := _MNEMONIC.search(english):
        japanese += f"(&{mnemonic[1].upper()})"
    return japanese + _ELLIPSIS * english.endswith(_ELLIPSIS)


@cache
def _qt_in_japanese() -> QTranslator:
    translator = QTranslator(QCoreApplication.instance())
    translator.load("qtbase_ja", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
