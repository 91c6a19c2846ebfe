"""What the desktop must provide for Japanese, checked at the start."""

import shutil
import sys
from collections.abc import MutableMapping
from pathlib import Path

from PySide6.QtCore import QLibraryInfo

from patmt_gui.language import tr
from patmt_gui.look.fonts import japanese_family


def choose_input_method(environment: MutableMapping[str, str]) -> bool:
    """PySide6 has no plug-in for fcitx, which however speaks IBus too. True if IBus was chosen."""
    asked = environment.get("QT_IM_MODULE", "")
    if not (
        asked.startswith("fcitx") or (not asked and "fcitx" in environment.get("XMODIFIERS", ""))
    ):
        return False
    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    if any(plugins.glob("platforminputcontexts/*fcitx*")):
        return False
    environment["QT_IM_MODULE"] = "ibus"
    if not shutil.which("ibus-daemon"):
        environment.setdefault("IBUS_USE_PORTAL", "1")  # Else Qt insists on that program.
    return True


def input_method_advice() -> str:
    return tr(
        "If Japanese cannot be typed, switch on the IBus Frontend add-on in fcitx: "
        "patmt reaches it through QT_IM_MODULE=ibus."
    )


def font_problem() -> str:
    if japanese_family():
        return ""
    if sys.platform == "linux":
        return tr(
            "No Japanese font is installed, so Japanese may show as boxes. "
            "Install one, such as the package fonts-noto-cjk."
        )
    return tr(
        "No Japanese font is installed, so Japanese may show as boxes. "
        "Add Japanese in the system's language settings."
    )
