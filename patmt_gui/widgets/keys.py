"""Other keys for those that a system or an input method takes before the window sees them."""

import sys

from PySide6.QtGui import QKeySequence

Keys = str | QKeySequence.StandardKey

# Anthy, IBus and fcitx take these while they are on. The key that always works comes first.
_EVERYWHERE: dict[Keys, tuple[Keys, ...]] = {
    "Ctrl+J": ("Ctrl+Alt+J", "Ctrl+J"),
    "Ctrl+.": ("Ctrl+Alt+.", "Ctrl+."),
}
# To Qt, Ctrl is Command, Alt is Option and Meta is Control.
_ON_MACOS: dict[Keys, tuple[Keys, ...]] = {
    "Ctrl+H": ("Ctrl+Alt+F",),  # Hides the program.
    "Ctrl+M": ("Meta+M",),  # Minimises the window.
    "Ctrl+Alt+M": ("Meta+Alt+M",),  # Minimises them all.
    "Ctrl+Up": ("Ctrl+Alt+Up",),  # These four move in a text.
    "Ctrl+Down": ("Ctrl+Alt+Down",),
    "Alt+Up": ("Meta+Alt+Up",),
    "Alt+Down": ("Meta+Alt+Down",),
    "Ins": ("Ctrl+Alt+N",),  # The keyboard has neither this key nor a forward delete.
    QKeySequence.StandardKey.Delete: ("Backspace", "Ctrl+Backspace", "Del"),
    **{f"Alt+{digit}": (f"Ctrl+Alt+{digit}",) for digit in range(10)},  # They type signs.
}


def is_macos() -> bool:
    return sys.platform == "darwin"


def usable_keys(*keys: Keys) -> list[QKeySequence]:
    others = _EVERYWHERE | (_ON_MACOS if is_macos() else {})
    return [QKeySequence(each) for key in keys for each in others.get(key, (key,))]
