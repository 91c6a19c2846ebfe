"""The light and the dark set of colours."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QGuiApplication

# Okabe and Ito's set, which stays distinct under colour blindness.
_VARIABLES = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00")


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    hover: str
    line: str
    border: str
    text: str
    muted: str
    accent: str
    accent_fill: str
    selection: str
    good: str
    warning: str
    danger: str
    danger_fill: str
    mark_strength: float


LIGHT = Colours(
    window="#f3f4f7",
    base="#ffffff",
    hover="#e9ebf0",
    line="#e2e5eb",
    border="#c9ced8",
    text="#1b2029",
    muted="#5f6878",
    accent="#2f57c9",
    accent_fill="#3560d6",
    selection="#e9effd",
    good="#17703f",
    warning="#8f5400",
    danger="#b3261e",
    danger_fill="#fdeceb",
    mark_strength=0.22,
)
DARK = Colours(
    window="#181a1f",
    base="#22252c",
    hover="#2e323b",
    line="#30343d",
    border="#484e5b",
    text="#e7e9ee",
    muted="#a0a8b7",
    accent="#92aefc",
    accent_fill="#3f68d9",
    selection="#2a3550",
    good="#72d29b",
    warning="#efb860",
    danger="#ffa39b",
    danger_fill="#42262a",
    mark_strength=0.34,
)


def colours() -> Colours:
    """The set that the application's palette was made from."""
    return DARK if QGuiApplication.palette().base().color().lightness() < 128 else LIGHT


def variable_colour(index: int | None) -> QColor:
    """The colour of the variable with this index; None is neutral."""
    return QColor(colours().muted if index is None else _VARIABLES[index % len(_VARIABLES)])


def tint(colour: QColor | str, strength: float) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(strength)
    return tinted
