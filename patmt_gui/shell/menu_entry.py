"""Puts patmt among the user's programs: the Start menu, Applications, or the desktop's menu."""

import platform
import plistlib
import re
import shlex
import shutil
import sys
from pathlib import Path

from PySide6.QtCore import QBuffer, QFile, QStandardPaths
from PySide6.QtGui import QIcon

from patmt_engine import PatmtError, resource_path
from patmt_gui.language import tr


class MenuEntry:
    def __init__(self, system: str = sys.platform) -> None:
        self._system = system
        kind = QStandardPaths.StandardLocation.ApplicationsLocation
        if system == "darwin":
            self.path = Path.home() / "Applications" / "patmt.app"
        else:
            name = "patmt.lnk" if system == "win32" else "patmt.desktop"
            self.path = Path(QStandardPaths.writableLocation(kind), name)

    @property
    def exists(self) -> bool:
        return self.path.exists()

    def set(self, wanted: bool) -> None:
        write = {"win32": _write_shortcut, "darwin": _write_bundle}.get(self._system, _write_entry)
        try:
            if self.path.is_dir():
                shutil.rmtree(self.path)
            self.path.unlink(missing_ok=True)
            if wanted:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                write(self.path)
        except OSError as error:
            message = tr("Cannot change {path}: {cause}", path=self.path, cause=error.strerror)
            raise PatmtError(message) from error


def _command() -> list[str]:
    """A checkout starts through its script, which installs again when that is due."""
    script = Path(sys.prefix).parent / "scripts" / "run"
    is_checkout = script.is_file() and Path(__file__).resolve().is_relative_to(script.parents[1])
    return [str(script)] if is_checkout else [sys.executable, "-P", "-m", "patmt_gui"]


def _write_shortcut(path: Path) -> None:
    program = QFile(str(Path(sys.executable).with_name("patmt-gui.exe")))
    if not (program.exists() and program.link(str(path))):
        raise OSError(0, f"{program.fileName()}: {program.errorString()}")


def _write_bundle(path: Path) -> None:
    program, icon = path / "Contents/MacOS/patmt", path / "Contents/Resources/patmt.icns"
    for file in (program, icon):
        file.parent.mkdir(parents=True)
    program.write_text(f"#!/bin/sh\nexec {shlex.join(_command())}\n", "utf-8")
    program.chmod(0o755)
    png = QBuffer()
    QIcon(str(resource_path("icon.svg"))).pixmap(256, 256).scaled(256, 256).save(png, "PNG")
    icon.write_bytes(_chunk(b"icns", _chunk(b"ic08", bytes(png.data().data()))))
    details = {
        "CFBundleName": "patmt",
        "CFBundleIdentifier": "local.patmt",
        "CFBundleExecutable": program.name,
        "CFBundleIconFile": icon.name,
        "CFBundlePackageType": "APPL",
        # A script has no processor of its own, and would be started under Rosetta.
        "LSArchitecturePriority": [platform.machine()],
    }
    (path / "Contents/Info.plist").write_bytes(plistlib.dumps(details))


def _chunk(kind: bytes, data: bytes) -> bytes:
    return kind + (len(data) + 8).to_bytes(4) + data


def _write_entry(path: Path) -> None:
    """A desktop entry. Its command is escaped twice: as arguments, and then as a value."""
    words = ('"' + re.sub(r'(["`$\\])', r"\\\1", word) + '"' for word in _command())
    fields = {
        "Type": "Application",
        "Name": "patmt",
        "Comment": "Translate between Japanese and English",
        "Exec": " ".join(words).replace("%", "%%"),
        "Icon": str(resource_path("icon.svg")),
        "Categories": "Office;",
        "StartupWMClass": "patmt",
    }
    lines = (f"{key}={value}".replace("\\", "\\\\") for key, value in fields.items())
    path.write_text("\n".join(["[Desktop Entry]", *lines, ""]), "utf-8")
