"""What the window needs from a Linux distribution: some of Qt's libraries, and a Japanese font."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys

from console import say

_INSTALLERS = {
    "apt-get": "apt-get update && apt-get install -y --no-install-recommends",
    "dnf": "dnf install -y",
    "pacman": "pacman -S --needed --noconfirm",
}
# Each library has its package for each of the installers.
QT = {
    "libEGL.so.1": "libegl1 libglvnd-egl libglvnd",
    "libGL.so.1": "libgl1 libglvnd-glx libglvnd",
    "libdbus-1.so.3": "libdbus-1-3 dbus-libs dbus",
    "libfontconfig.so.1": "libfontconfig1 fontconfig fontconfig",
    "libglib-2.0.so.0": "libglib2.0-0 glib2 glib2",
    "libxkbcommon.so.0": "libxkbcommon0 libxkbcommon libxkbcommon",
}
X11 = {
    "libxcb-cursor.so.0": "libxcb-cursor0 xcb-util-cursor xcb-util-cursor",
    "libxcb-icccm.so.4": "libxcb-icccm4 xcb-util-wm xcb-util-wm",
    "libxcb-keysyms.so.1": "libxcb-keysyms1 xcb-util-keysyms xcb-util-keysyms",
    "libxcb-randr.so.0": "libxcb-randr0 libxcb libxcb",
    "libxcb-shape.so.0": "libxcb-shape0 libxcb libxcb",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0 libxkbcommon-x11 libxkbcommon-x11",
}
_FONT = {
    "fontconfig": "fontconfig fontconfig fontconfig",
    "a Japanese font": "fonts-noto-cjk google-noto-sans-cjk-fonts noto-fonts-cjk",
}


def provide(libraries: dict[str, str]) -> None:
    """Goes on without those that it may not install."""
    if sys.platform != "linux":
        return
    missing = {name: packages for name, packages in libraries.items() if not _loads(name)}
    if not (shutil.which("fc-list") and _output("fc-list", ":lang=ja").stdout):
        missing.update(_FONT)
    if not missing:
        return
    for column, installer in enumerate(_INSTALLERS):
        if shutil.which(installer):
            _install(installer, sorted({each.split()[column] for each in missing.values()}))
            return
    say(f"The window needs these from your package manager: {', '.join(missing)}")


def install_with_apt(package: str) -> bool:
    return bool(shutil.which("apt-get")) and _install("apt-get", [package])


def _loads(library: str) -> bool:
    import ctypes

    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _output(*command: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)


def _install(installer: str, packages: list[str]) -> bool:
    line = " ".join([_INSTALLERS[installer], *packages])
    sudo = ["sudo", "-n"] if os.geteuid() else []
    if not sudo or (shutil.which("sudo") and not _output(*sudo, "true").returncode):
        say(f"Installing system packages: {line}")
        command = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", line]
        if not subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr):
            return True
    say(
        f"patmt needs system packages that are missing. Install them with:\n    sudo sh -c '{line}'"
    )
    return False
