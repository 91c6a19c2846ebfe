"""The window on other desktops: their keys and menus, and reports of faults."""

import configparser
import os
import plistlib
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QKeySequence
from PySide6.QtWidgets import QApplication

from patmt_engine import PatmtError
from patmt_gui.shell import menu_entry
from patmt_gui.shell.menu_entry import MenuEntry
from patmt_gui.shell.menus import commands
from patmt_gui.widgets import keys

OF_INPUT_METHODS = "Ctrl+Space Ctrl+J Ctrl+. Ctrl+, Ctrl+; Ctrl+/ Ctrl+Shift+U Ctrl+Shift+E"
OF_MACOS = (
    "Ctrl+H Ctrl+Alt+H Ctrl+M Ctrl+Alt+M Ctrl+Alt+D Ctrl+Tab Ctrl+` Ctrl+Up Ctrl+Down Ctrl+Left "
    "Ctrl+Right Alt+Up Alt+Down Alt+Left Alt+Right Meta+Up Meta+Down Ins Del F11 Alt+1 Alt+2 Alt+3"
)
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="writes a desktop entry")


def help_item(user, words):
    menu = user.window.menuBar().actions()[-1].menu()
    return next(item for item in menu.actions() if words in item.text())


@pytest.mark.parametrize("system", ["macos", "other"])
def test_every_command_has_a_key_of_its_own_that_reaches_it(launch, project, monkeypatch, system):
    monkeypatch.setattr(keys, "is_macos", lambda: system == "macos")
    taken = OF_INPUT_METHODS.split() + (OF_MACOS.split() if system == "macos" else [])
    user = launch(project.folder)
    for _ in user.each_view():
        items = {item for item in commands(user.window.menuBar().actions()) if item.shortcuts()}
        assert [item.text() for item in items if item.shortcut().toString() in taken] == []
        anywhere = [i for i in items if i.shortcutContext() != Qt.ShortcutContext.WidgetShortcut]
        bound = Counter(key.toString() for item in anywhere for key in item.shortcuts())
        assert [key for key, count in bound.items() if count > 1] == []


def test_the_macs_delete_key_deletes_rows(monkeypatch, qapp):
    monkeypatch.setattr(keys, "is_macos", lambda: True)
    assert QKeySequence("Backspace") in keys.usable_keys(QKeySequence.StandardKey.Delete)


def test_help_copies_the_last_error_without_the_users_text(launch, tmp_path):
    user = launch(tmp_path / "new")
    try:
        {}["極秘の文"]
    except KeyError as error:
        user.window.show_error(error)
    help_item(user, "bug report").trigger()
    report = QApplication.clipboard().text()
    assert "PySide6" in report
    assert "KeyError" in report
    assert "極秘" not in report


@linux_only
def test_help_puts_patmt_in_the_menu_and_takes_it_out(launch, tmp_path, user_data, monkeypatch):
    monkeypatch.setattr(menu_entry, "_command", lambda: ['/My 100% "$tools"/run'])
    item = help_item(launch(tmp_path / "new"), "system's")
    item.trigger()
    entry = configparser.RawConfigParser()
    entry.read(path := user_data / "data/applications/patmt.desktop", "utf-8")
    assert entry["Desktop Entry"]["Exec"] == r'"/My 100%% \\"\\$tools\\"/run"'
    assert Path(entry["Desktop Entry"]["Icon"]).is_file()
    item.trigger()
    assert (item.isChecked(), path.exists()) == (False, False)


@pytest.mark.skipif(os.name != "posix", reason="runs a shell script")
def test_the_mac_application_starts_patmt(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    MenuEntry("darwin").set(True)
    contents = tmp_path / "Applications/patmt.app/Contents"
    details = plistlib.loads((contents / "Info.plist").read_bytes())
    icon = (contents / "Resources" / details["CFBundleIconFile"]).read_bytes()
    assert (int.from_bytes(icon[4:8]), QImage.fromData(icon[16:]).width()) == (len(icon), 256)
    monkeypatch.setattr(menu_entry, "_command", lambda: ["echo", "it's $here"])
    MenuEntry("darwin").set(True)
    program = contents / "MacOS" / details["CFBundleExecutable"]
    assert subprocess.check_output([program]) == b"it's $here\n"


@linux_only
def test_the_start_menu_gets_a_link_to_the_program_without_a_console(qapp, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python.exe"))
    entry = MenuEntry("win32")
    with pytest.raises(PatmtError, match=r"patmt-gui\.exe"):
        entry.set(True)
    shutil.copy(__file__, tmp_path / "patmt-gui.exe")
    entry.set(True)
    assert (entry.path.name, entry.path.resolve().name) == ("patmt.lnk", "patmt-gui.exe")
