"""How far a segment has come and where its text is from, in words and in the grid's last column."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from patmt_engine import StoredSegment
from patmt_engine.api.documents import GOOD_MATCH
from patmt_gui.language import tr
from patmt_gui.look.colours import colours, tint
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import memory_title
from patmt_gui.widgets.basics import GAP
from patmt_gui.widgets.marks import em, paint_line

_LEVELS = ("low", "medium", "high")
_TICK = ((-4, 0), (-1, 3), (5, -4))


def state_of(segment: StoredSegment) -> str:
    """Its status, with locks, reviews and matches told apart."""
    if segment.locked:
        return "locked"
    if not segment.target.strip():
        return "empty"
    if segment.reviewed:
        return "reviewed"
    return "match" if segment.status == "draft" and segment.rate else segment.status


def is_done(segment: StoredSegment) -> bool:
    return segment.locked or segment.status == "confirmed"


def state_names() -> dict[str, str]:
    return {
        "empty": tr("Empty"),
        "draft": tr("Draft"),
        "match": tr("Match"),
        "repeated": tr("Repeated"),
        "existing": tr("From file"),
        "edited": tr("Edited"),
        "confirmed": tr("Confirmed"),
        "reviewed": tr("Reviewed"),
        "locked": tr("Locked"),
    }


def describe_origin(segment: StoredSegment) -> str:
    rate, memory = segment.rate, memory_title(segment.memory)
    if segment.origin == "match":
        return tr("{rate}% match from {memory}", rate=rate, memory=memory)
    if segment.origin == "repaired":
        return tr("{rate}% match from {memory}, repaired", rate=rate, memory=memory)
    kinds = {
        "machine": tr("Machine draft"),
        "engine": tr("Another engine's draft"),
    }
    levels = tr("Low confidence"), tr("Medium confidence"), tr("High confidence")
    confidence = dict(zip(_LEVELS, levels, strict=True)).get(segment.confidence)
    return " · ".join(filter(None, [kinds.get(segment.origin), confidence]))


def describe_standing(segment: StoredSegment) -> str:
    state, origin = state_names()[state_of(segment)], describe_origin(segment)
    if origin and not segment.is_untouched:
        return tr("{state}. Began as: {origin}", state=state, origin=origin)
    return origin or state


def column_width(font: QFont) -> float:
    names = [*state_names().values(), *(_draft_name("machine", level) for level in _LEVELS)]
    widest = max(map(QFontMetricsF(font).horizontalAdvance, names))
    return max(widest + 2 * GAP, 9 * em(font))


def paint_rate(painter: QPainter, line: QRectF, rate: int, font: QFont) -> float:
    """A match's badge, at the start of a line. Returns where it ends."""
    shades, bold = colours(), scaled(font, 1, bold=True)
    ink = shades.good if rate == 100 else shades.warning if rate >= GOOD_MATCH else shades.muted
    width, height = QFontMetricsF(bold).horizontalAdvance("100%") + GAP, 1.45 * em(font)
    badge = QRectF(line.left(), line.center().y() - height / 2 + 1, width, height)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint(ink, 0.18))
    painter.drawRoundedRect(badge, 4, 4)
    painter.setPen(QColor(ink))
    painter.setFont(bold)
    painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, f"{rate}%")
    return badge.right()


def paint_standing(
    painter: QPainter, segment: StoredSegment, line: QRectF, font: QFont, *, is_tall: bool
) -> None:
    """A shape and a word, so that colour is never all there is to go by."""
    shades, state = colours(), state_of(segment)
    below = line.translated(0, 1.5 * em(font))
    if state == "match":
        words = line.adjusted(paint_rate(painter, line, segment.rate, font) - line.x() + 4, 0, 0, 0)
        memory, is_repaired = memory_title(segment.memory), segment.origin == "repaired"
        if is_repaired or is_tall:
            paint_line(
                painter, words, tr("Repaired") if is_repaired else tr("Match"), font, shades.text
            )
        if is_tall or not is_repaired:
            paint_line(painter, below if is_tall else words, memory, font, shades.muted)
        return
    ink = {"confirmed": shades.good, "reviewed": shades.good}.get(state, shades.accent)
    ink = shades.muted if state in ("empty", "draft", "locked") else ink
    _paint_symbol(
        painter, state, segment.confidence, line.topLeft() + QPointF(5, line.height() / 2 + 1), ink
    )
    name = (
        _draft_name(segment.origin, segment.confidence)
        if state == "draft"
        else state_names()[state]
    )
    paint_line(painter, line.adjusted(2 * GAP, 0, 0, 0), name, font, ink)
    if is_tall and segment.origin and state in ("edited", "confirmed", "reviewed"):
        began = tr("from {rate}%", rate=segment.rate) if segment.rate else tr("from a draft")
        paint_line(painter, below.adjusted(2 * GAP, 0, 0, 0), began, font, shades.muted)


def _draft_name(origin: str, confidence: str) -> str:
    kind = {"": tr("Copied"), "engine": tr("Engine")}.get(origin, tr("Draft"))
    level = dict(zip(_LEVELS, (tr("Low"), tr("Medium"), tr("High")), strict=True)).get(confidence)
    return f"{kind} · {level}" if level else kind


def _paint_symbol(painter: QPainter, state: str, confidence: str, at: QPointF, ink: str) -> None:
    painter.setPen(QPen(QColor(ink), 1.8 if state in ("confirmed", "reviewed") else 1.1))
    painter.setBrush(QColor(ink) if state == "edited" else Qt.BrushStyle.NoBrush)
    if state in ("confirmed", "reviewed"):
        for shift in (-2, 3) if state == "reviewed" else (0,):
            painter.drawPolyline([at + QPointF(x, y + shift) for x, y in _TICK])
    elif state == "locked":
        painter.drawRoundedRect(QRectF(at.x() - 2.5, at.y() - 5.5, 5, 7), 2.5, 2.5)
        painter.fillRect(QRectF(at.x() - 4, at.y() - 1.5, 8, 6), QColor(ink))
    elif state == "draft" and confidence in _LEVELS:
        for step in range(3):
            bar = QRectF(at.x() - 5 + 4 * step, at.y() + 1 - 3 * step, 3, 3 + 3 * step)
            is_lit = step <= _LEVELS.index(confidence)
            painter.fillRect(bar, QColor(ink if is_lit else colours().border))
    elif state != "empty":
        painter.drawEllipse(at, 3, 3)
